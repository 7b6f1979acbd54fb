//! Fitting the risk model to judged sentences, and measuring it on others.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, Subcommand};
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use crate::Translator;
use crate::console::report;
use crate::files::read_text;
use crate::risk::fit;
use crate::risk::fit::{Fit, Judged};
use crate::risk::table;
use crate::risk::table::Label;
use crate::translator::risk;

const HASH_DIGITS: usize = 16;

#[derive(Subcommand)]
pub enum RiskCommand {
    /// Print new weights for --risk-model, and their cross-validated table on standard error
    Fit(Sentences),
    /// Print how many of the wrong sentences are flagged, and how true the risks are
    Table(Sentences),
    /// Print the labels with hashes in place of their sentences
    Hash {
        /// Rows of `English TAB Basque TAB label`
        labels: PathBuf,
    },
}

#[derive(Args)]
pub struct Sentences {
    /// Rows of `English TAB Basque TAB label`, or with hashes in place of the first two.
    /// A label is correct, clumsy, wrong or critical
    labels: PathBuf,
    /// The English that the hashes stand for: a sentence a line, after any last tab
    #[arg(value_name = "TEXT")]
    texts: Vec<PathBuf>,
}

/// A row of a file of labels, whose texts may be hashes.
struct Row {
    english: String,
    basque: String,
    label: Label,
}

impl RiskCommand {
    pub fn run(self, translator: &Translator) -> Result<()> {
        let text = match self {
            Self::Fit(sentences) => {
                let Fit { model, penalties: [dense, sparse], held_out } =
                    fit::fit(&sentences.judged(translator)?)?;
                let table = table::table(&held_out, model.threshold);
                report(format_args!("cross-validated:\n{}", table.trim_end()));
                format!(
                    "# Made by `matxinmed risk fit` from {} judged sentences, with penalties of \
                     {dense} and {sparse}.\n# The log odds that a sentence is wrong are the bias, \
                     and each weight times ln(1 + its sign).\n{model}",
                    held_out.len()
                )
            }
            Self::Table(sentences) => {
                let judged = sentences.judged(translator)?;
                let outcomes: Vec<_> = judged.iter().map(|own| own.outcome).collect();
                table::table(&outcomes, risk::threshold(translator))
            }
            Self::Hash { labels } => {
                let line = |Row { english, basque, label }| {
                    format!("{}\t{}\t{label}\n", name(&english), name(&basque))
                };
                read_rows(&labels)?.into_iter().map(line).collect()
            }
        };
        Ok(io::stdout().write_all(text.as_bytes())?)
    }
}

impl Sentences {
    /// The sentences whose Basque is still what was judged. It says how many others there are.
    fn judged(&self, translator: &Translator) -> Result<Vec<Judged>> {
        let texts = self.texts.iter().map(|path| read_text(path)).collect::<Result<Vec<_>, _>>()?;
        let lines = texts.iter().flat_map(|text| text.lines());
        let lines = lines.filter_map(|line| line.rsplit('\t').next()).map(str::trim);
        let by_hash: HashMap<_, _> = lines.map(|line| (name(line), line)).collect();
        let rows = read_rows(&self.labels)?;
        // A sentence that stood on both sides of a cross-validation would flatter the fit.
        let key = |row: &Row| (name(&row.english), name(&row.basque));
        let last: HashMap<_, _> = rows.iter().map(key).zip(0..).collect();
        let distinct = (0..).zip(&rows).filter(|(at, row)| last[&key(row)] == *at);
        let found: Vec<_> = distinct
            .filter_map(|(_, row)| match is_hash(&row.english) {
                true => Some((*by_hash.get(&row.english)?, row)),
                false => Some((row.english.as_str(), row)),
            })
            .collect();
        let observe = |(english, row): &(&str, &Row)| {
            let (basque, judged) = risk::observe(translator, english, row.label);
            (name(basque.trim()) == name(&row.basque)).then_some(judged)
        };
        let judged: Vec<_> = found.par_iter().filter_map(observe).collect();
        report(format_args!(
            "{} of {} rows are used: {} have other Basque now, {} are in no text, {} are repeated",
            judged.len(),
            rows.len(),
            found.len() - judged.len(),
            last.len() - found.len(),
            rows.len() - last.len(),
        ));
        ensure!(!judged.is_empty(), "{}: no row can be used", self.labels.display());
        Ok(judged)
    }
}

fn read_rows(path: &Path) -> Result<Vec<Row>> {
    let text = read_text(path)?;
    let is_comment = |line: &str| line.starts_with('#') && !line.contains('\t');
    let lines =
        (1..).zip(text.lines()).filter(|(_, own)| !own.trim().is_empty() && !is_comment(own));
    let row = |line: &str| {
        let [english, basque, label] = line.split('\t').map(str::trim).collect::<Vec<_>>()[..]
        else {
            bail!("a row is the English, the Basque and a label, with tabs between");
        };
        let Ok(label) = label.parse() else {
            bail!("'{label}' is not correct, clumsy, wrong or critical");
        };
        Ok(Row { english: english.into(), basque: basque.into(), label })
    };
    lines.map(|(at, line)| row(line).with_context(|| format!("{}:{at}", path.display()))).collect()
}

fn is_hash(text: &str) -> bool {
    text.len() == HASH_DIGITS && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// The first digits of a text's SHA-256, unless it is such a hash already.
fn name(text: &str) -> String {
    if is_hash(text) {
        return text.into();
    }
    Sha256::digest(text).iter().take(HASH_DIGITS / 2).map(|byte| format!("{byte:02x}")).collect()
}
