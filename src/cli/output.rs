//! What the commands that write a file share.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::Format;
use crate::console::report;
use crate::lexicon::TermBaseFormat;

pub fn format(name: &str) -> Result<TermBaseFormat, &'static str> {
    name.parse().map_err(|_| "the formats are tsv and tbx")
}

/// Refuses an output that is one of the inputs.
pub fn refuse_overwrite<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    let is_input = inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|i| i == target));
    ensure!(!is_input, "{} is an input, so it is not written over", output.display());
    Ok(())
}

/// Says so if a term base is written under the name of another format.
pub fn mention_other_format(output: &Path, format: TermBaseFormat) {
    let extension = output.extension().unwrap_or_default().to_ascii_lowercase();
    let is_other = TermBaseFormat::of(output).is_some_and(|named| named != format)
        || extension == "csv"
        || Format::Txt.is_belied_by(output)
            && (extension != "xml" || format == TermBaseFormat::Tsv);
    if is_other {
        let written = format!("{format:?}").to_uppercase();
        report(format_args!(
            "{} is named like another format, but holds {written}",
            output.display()
        ));
    }
}
