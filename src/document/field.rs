//! What a field of Word is, by its instruction. Word files and RTF have the same ones.

use super::report::Report;
use super::symbols;

/// Fields that show a number, a name or a reference, which has no English to report.
const WORDLESS: &str = "ADDIN AUTHOR CITATION FILENAME LASTSAVEDBY NOTEREF NUMPAGES PAGE PAGEREF \
    SECTIONPAGES SEQ USERINITIALS USERNAME";

/// How a field is treated.
pub enum Field {
    /// Its result is a person's text, which Word does not work out again.
    Text,
    /// It draws one character, in the font of this name.
    Symbol(char, String),
    CheckBox,
    /// It is kept as it is.
    Kept,
}

fn name(instruction: &str) -> String {
    instruction.split_whitespace().next().unwrap_or_default().to_ascii_uppercase()
}

impl Field {
    pub fn of(instruction: &str) -> Self {
        match (name(instruction).as_str(), symbols::of_field(instruction)) {
            (_, Some((character, font))) => Self::Symbol(character, font),
            ("HYPERLINK" | "FORMTEXT", _) => Self::Text,
            ("FORMCHECKBOX", _) => Self::CheckBox,
            _ => Self::Kept,
        }
    }
}

/// What an `EQ` field shows, near enough: it draws a fraction or a root, and stores no result.
pub fn formula(instruction: &str) -> Option<String> {
    let (switch, terms) = instruction.split_once('(').filter(|_| name(instruction) == "EQ")?;
    let between = if switch.trim_end().ends_with(['f', 'F']) { "/" } else { " " };
    Some(terms.trim_end().trim_end_matches(')').replace([',', ';'], between))
}

/// The report for a field that is kept, if it shows or offers any words.
pub fn report(instruction: &str, shown: &str) -> Option<Report> {
    match name(instruction).as_str() {
        "FORMDROPDOWN" => Report::untranslated("a drop-down list", shown),
        // These show the end of their instruction.
        "MACROBUTTON" | "GOTOBUTTON" => {
            let prompt: Vec<_> = instruction.split_whitespace().skip(2).collect();
            Report::untranslated("a button", &prompt.join(" "))
        }
        name if WORDLESS.split(' ').any(|own| own == name) => None,
        _ => Report::untranslated("a field", shown),
    }
}
