//! A benchmark for each stage of the pipeline. Throughput is in English words.

use std::error::Error;
use std::fs;
use std::path::Path;

use criterion::{Criterion, Throughput};
use matxinmed::{Translator, internals};

/// The sample report, and the sentences of the clinical treebank less their labels.
fn text() -> Result<String, Box<dyn Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut text = fs::read_to_string(root.join("samples/report.txt"))?;
    for name in ["case-reports.txt", "fragments.txt", "gp-notes.txt", "instructions.txt"] {
        let treebank = fs::read_to_string(root.join("models/treebank").join(name))?;
        for line in treebank.lines().filter(|line| !line.starts_with('#')) {
            let words: Vec<_> = line.split(' ').filter_map(|word| word.split('|').next()).collect();
            text += &words.join(" ").replace(" ,", ",").replace(" .", ".");
            text.push('\n');
        }
    }
    Ok(text)
}

fn main() -> Result<(), Box<dyn Error>> {
    let (translator, text) = (Translator::builder().build()?, text()?);
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let mut group = criterion.benchmark_group("stages");
    group.throughput(Throughput::Elements(text.split_whitespace().count() as u64));
    internals::each_stage(&translator, &text, &mut |name, run| {
        group.bench_function(name, |bencher| bencher.iter(run));
    });
    group.finish();
    criterion.final_summary();
    Ok(())
}
