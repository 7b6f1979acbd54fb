//! Translates generated RF2 releases of two sizes, and reports the time and the peak memory.
//!
//! `cargo bench --bench snomed [-- DESCRIPTIONS]`; the larger release has a million by default.

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use matxinmed::Translator;
use matxinmed::internals::{self, Sources, TermBaseFormat};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Picks English words of the built-in dictionaries, the same on every run.
struct Words {
    lists: [Vec<&'static str>; 4],
    state: u64,
}

impl Words {
    fn new() -> Self {
        let mut text = Vec::new();
        internals::Dictionaries::built_in()
            .export(&["med".into()], TermBaseFormat::Tsv, &mut text)
            .expect("the built-in entries can be written");
        let text: &'static str = String::from_utf8_lossy(&text).into_owned().leak();
        let english = |(pos, class): (&str, &str)| {
            let fits = |row: &Vec<&str>| {
                let mut features = row.get(3).unwrap_or(&"").split(' ');
                row.get(2) == Some(&pos)
                    && row[0].matches(' ').count() < 2
                    && (class.is_empty() || features.any(|feature| feature == class))
            };
            let rows = text.lines().map(|line| line.split('\t').collect::<Vec<_>>());
            rows.filter(fits).map(|row| row[0]).collect()
        };
        let kinds = [("adj", ""), ("noun", "body"), ("noun", "disorder"), ("noun", "procedure")];
        Self { lists: kinds.map(english), state: 1 }
    }

    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    /// A concept's tag, preferred term and synonym.
    fn concept(&mut self) -> (&'static str, String, String) {
        let [adjective, body, disorder, procedure, cause] = [0, 1, 2, 3, 2].map(|list| {
            let index = self.below(self.lists[list].len());
            self.lists[list][index]
        });
        match self.below(5) {
            0 => (
                "body structure",
                format!("structure of {adjective} {body}"),
                format!("{adjective} {body}"),
            ),
            1 => ("procedure", format!("{procedure} of {body}"), format!("{body} {procedure}")),
            2 => ("disorder", format!("{disorder} of {body}"), format!("{body} {disorder}")),
            3 => (
                "disorder",
                format!("{adjective} {disorder} of {body}"),
                format!("{adjective} {body} {disorder}"),
            ),
            _ => (
                "disorder",
                format!("{disorder} of {body} due to {cause}"),
                format!("{body} {disorder} with {cause}"),
            ),
        }
    }
}

/// Writes three descriptions a concept, with the concept and language files.
fn generate(folder: &Path, descriptions: usize) -> Result<()> {
    let create = |name: &str, columns: &str| -> Result<_> {
        let mut file = BufWriter::new(File::create(folder.join(name))?);
        writeln!(file, "id\teffectiveTime\tactive\t{columns}")?;
        Ok(file)
    };
    let mut concepts = create("sct2_Concept_Snapshot_INT.txt", "moduleId")?;
    let mut terms =
        create("sct2_Description_Snapshot-en_INT.txt", "conceptId\tlanguageCode\ttypeId\tterm")?;
    let mut language = create(
        "der2_cRefset_LanguageSnapshot-en_INT.txt",
        "refsetId\treferencedComponentId\tacceptabilityId",
    )?;
    let mut words = Words::new();
    for concept in 1_000_000..1_000_000 + descriptions.div_ceil(3) {
        let (tag, preferred, synonym) = words.concept();
        writeln!(concepts, "{concept}\t20240101\t1\t900000000000207008")?;
        let rows = [
            ("900000000000003001", format!("{preferred} ({tag})"), "900000000000548007"),
            ("900000000000013009", preferred, "900000000000548007"),
            ("900000000000013009", synonym, "900000000000549004"),
        ];
        for (id, (kind, term, acceptability)) in (3 * concept..).zip(rows) {
            writeln!(terms, "{id}\t20240101\t1\t{concept}\ten\t{kind}\t{term}")?;
            writeln!(language, "m{id}\t20240101\t1\t900000000000509007\t{id}\t{acceptability}")?;
        }
    }
    Ok([concepts, terms, language].iter_mut().try_for_each(Write::flush)?)
}

/// The process's peak memory and its processor time so far, where Linux tells them.
fn usage() -> Option<(f64, f64)> {
    let (status, stat) = (
        fs::read_to_string("/proc/self/status").ok()?,
        fs::read_to_string("/proc/self/stat").ok()?,
    );
    let peak: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    let ticks = stat.rsplit_once(')')?.1.split_whitespace().skip(11).take(2);
    Some((peak / 1024.0, ticks.filter_map(|ticks| ticks.parse::<f64>().ok()).sum::<f64>() / 100.0))
}

fn main() -> Result<()> {
    let largest = std::env::args().find_map(|word| word.parse().ok()).unwrap_or(1_000_000);
    for descriptions in [largest / 10, largest] {
        let folder = tempfile::tempdir()?;
        generate(folder.path(), descriptions)?;
        let (start, before) = (Instant::now(), usage());
        let translator = Translator::builder().snomed(folder.path()).build()?;
        let loaded = start.elapsed();
        internals::write_whole(&folder.path().join("terms.tsv"), |out| {
            let (sources, format) = (Sources::default(), TermBaseFormat::Tsv);
            internals::write_term_base(&translator, &sources, format, out, &mut |_, _| {})
        })?;
        print!(
            "{descriptions} descriptions: loaded in {loaded:.1?}, done in {:.1?}",
            start.elapsed()
        );
        if let Some(((_, earlier), (peak, processor))) = before.zip(usage()) {
            print!(", {:.1}s of processor time, peak {peak:.0} MiB", processor - earlier);
        }
        println!();
    }
    Ok(())
}
