//! Takes one sentence through every stage.

mod alignment;
mod choice;
mod fallback;
mod remarks;
mod stages;
mod term;

use std::fmt::Write;
use std::sync::Arc;

use crate::basque;
use crate::english::{self, ChunkTree, Parse};
use crate::lexicon::Lexicon;
use crate::lm::LanguageModel;
use crate::transfer::{self, Numbers, RuleSet};
use crate::translation::{Origin, Sentence, Warning, WarningKind};

pub use remarks::kept_warning;
pub use term::MOST_CANDIDATES;

/// The data and settings of every stage.
#[derive(Clone)]
pub struct Pipeline {
    pub lexicon: Lexicon,
    pub rules: Arc<RuleSet>,
    pub model: Option<Arc<LanguageModel>>,
    pub numbers: Numbers,
    pub marks_unknown: bool,
}

/// Where the stages describe their work, if anyone asked.
pub type Trace<'t> = Option<&'t mut String>;

fn note(trace: &mut Trace, text: impl FnOnce() -> String) {
    if let Some(trace) = trace {
        trace.push_str(&text());
    }
}

impl Pipeline {
    /// Translates and checks one sentence.
    pub fn sentence(&self, source: &str, mut trace: Trace) -> Sentence {
        note(&mut trace, || format!("sentence {source}\n"));
        let parse = Parse::new(&self.lexicon, source);
        let mut sentence = match (english::other_language(&self.lexicon, &parse), parse.chunks()) {
            (None, Some(chunks)) => self.checked(source, &parse, &chunks, &mut trace),
            (language, _) => copy(source, language),
        };
        sentence.warnings.sort_by_key(|warning| warning.range.start);
        sentence.count_characters();
        sentence
    }

    /// Transfers and generates a chunk tree. The ranges of the result count bytes.
    pub fn realize(&self, source: &str, chunks: &ChunkTree, trace: &mut Trace) -> Sentence {
        note(trace, || format!("english\n{}rules\n", chunks.describe()));
        let mut fired = |rule: &str, word: &str| {
            if let Some(trace) = trace {
                let _ = writeln!(trace, "  {rule} on {word}");
            }
        };
        let tree = transfer::transfer(&self.lexicon, &self.rules, chunks, self.numbers, &mut fired);
        note(trace, || format!("basque\n{}", tree.describe()));
        let draft = basque::generate(&mut tree.to_basque());
        let mut words = choice::choose(self.model.as_deref(), draft, trace);
        if self.marks_unknown {
            for word in &mut words {
                let entry = tree.graph[word.chunk].entry.as_ref();
                match entry.and_then(|entry| entry.unreviewed()) {
                    Some(made) => word.text = made.mark_english(&word.text).into(),
                    None if alignment::origin(&tree, word) == Origin::Unknown => {
                        word.text.insert(0, '*')
                    }
                    None => {}
                }
            }
        }
        let (target, ranges) = basque::write(&words, chunks.is_capitalized(source));
        note(trace, || format!("target {target}\n\n"));
        Sentence {
            source: source.to_owned(),
            target,
            units: alignment::units(&tree, &words, &ranges),
            warnings: remarks::warnings(source, &tree),
        }
    }
}

/// A sentence that is left as it is: it has no words, or is in another language.
fn copy(source: &str, language: Option<&str>) -> Sentence {
    let warning = |language| {
        Warning::new(
            WarningKind::NotEnglish,
            0..source.len(),
            format!("copied, since it seems to be in {language}"),
        )
    };
    Sentence {
        source: source.to_owned(),
        target: source.to_owned(),
        units: Vec::new(),
        warnings: language.map(warning).into_iter().collect(),
    }
}
