//! What a translation is made of. These types serialise to the objects of `--json`.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A translated text.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Translation {
    /// The Basque, in the layout of the English.
    pub text: String,
    /// Its sentences, in order.
    pub sentences: Vec<Sentence>,
}

/// A translated document.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The Basque, in the format of the English. Text is in UTF-8.
    pub bytes: Vec<u8>,
    /// Its sentences, in order.
    pub sentences: Vec<Sentence>,
}

/// A sentence and its translation. Ranges count characters, not bytes.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Sentence {
    /// The English, with invisible characters and ligatures resolved.
    pub source: String,
    /// The Basque.
    pub target: String,
    /// Which words translate which, in the order of the Basque.
    pub units: Vec<Unit>,
    /// What a reviewer should look at.
    pub warnings: Vec<Warning>,
    /// Where the English stands in the input.
    pub place: Place,
    /// The estimated chance, from 0 to 1, that it is wrong in meaning.
    ///
    /// It is 0 for a sentence that is copied, or comes from a memory.
    pub risk: f64,
    /// Whether the output is to show that it is flagged.
    #[serde(skip)]
    pub(crate) is_marked: bool,
}

/// Where a sentence stands in the input. `start` and `end` count characters, not bytes.
///
/// In plain text they count from the start of the input, as it was typed. In a document that has
/// markup they count from the start of the paragraph's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// In plain text, the line that it starts on, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// In a document, its paragraph, counted from 1 among those that have text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paragraph: Option<usize>,
    /// Its first character.
    pub start: usize,
    /// The character after its last.
    pub end: usize,
}

/// A word or term of the translation, and where it comes from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Unit {
    /// Its characters in [`Sentence::source`].
    pub source: Range<usize>,
    /// Its characters in [`Sentence::target`].
    pub target: Range<usize>,
    /// What supplied the Basque.
    pub origin: Origin,
    /// The dictionary form of the English; empty for a grammatical word.
    pub source_lemma: String,
    /// The dictionary form of the Basque; empty for a grammatical word.
    pub target_lemma: String,
    /// Its other synonyms, in dictionary form.
    pub alternatives: Vec<String>,
    /// The SNOMED CT concept id. It is text because JSON numbers can't hold every id.
    pub snomed: Option<String>,
}

/// What supplied a unit's Basque.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    Serialize,
    strum::Display,
    strum::EnumString,
    strum::IntoStaticStr,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Origin {
    /// A built-in dictionary.
    Dictionary,
    /// A dictionary of the user's.
    User,
    /// An affix on a listed word.
    Derived,
    /// NeoTerm, which coined it.
    Neoterm,
    /// The nested-term patterns, which built a term from shorter ones.
    Pattern,
    /// The sentence engine, for a term that no pattern covers.
    Sentence,
    /// The label of the ICD-10 code that a concept maps to.
    Icd10,
    /// A transfer rule.
    Rule,
    /// A number, code or symbol of the source.
    Literal,
    /// A name, which stays as it is.
    Name,
    /// Nothing: it is left in English.
    Unknown,
    /// A translation memory, which supplied the whole sentence.
    Memory,
    /// A Spanish to Basque dictionary, which lists a Spanish description of the concept.
    Spanish,
}

/// Something in a translation that needs a person's eye.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// What sort of doubt it is.
    pub kind: WarningKind,
    /// How much it matters.
    pub severity: Severity,
    /// The characters of [`Sentence::source`] that it is about.
    pub range: Range<usize>,
    /// The same in words.
    pub message: String,
}

/// How much a [`Warning`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Severity {
    /// The translation may be wrong or incomplete. It trips `--strict`.
    Warning,
    /// A guess that is usually right, or a doubt with no fault to show for it.
    Notice,
}

/// What a [`Warning`] is about.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    strum::Display,
    strum::EnumString,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum WarningKind {
    /// A word is left in English.
    UnknownWord,
    /// NeoTerm coined a term.
    CoinedTerm,
    /// An unlisted word with a capital was taken for a name.
    UnlistedName,
    /// A word was read as the one that it seems to misspell.
    Misspelling,
    /// An abbreviation has several readings, and nothing settled which.
    AmbiguousAbbreviation,
    /// A date's day and month could be either way round.
    AmbiguousDate,
    /// A number's point could mark decimals or thousands.
    AmbiguousNumber,
    /// The sentence is in Basque or Spanish, and was copied.
    NotEnglish,
    /// A content word has no place in the translation.
    LostWord,
    /// A number, unit or code is missing or changed.
    LostNumber,
    /// A negation or doubt is missing, added, or on another finding.
    Negation,
    /// Left or right, or hyper- or hypo-, is missing or on another finding.
    Opposite,
    /// A finding has moved to another person.
    Person,
    /// The sentence failed its check, and was redone chunk by chunk in English order.
    ChunkOrder,
    /// A sign or arrow, or *positive* or *negative*, is missing, reversed or on another finding.
    Sign,
    /// A tick box is missing, changed or beside another label.
    TickBox,
    /// A condition is missing, or covers less than it does in the English.
    Condition,
    /// A name or address is missing or translated.
    LostName,
    /// A placeholder, mask or web address is missing or changed.
    Placeholder,
    /// The text is too long to be checked.
    Unchecked,
    /// A part of the document, such as a field or a chart, keeps its English.
    Untranslated,
    /// A character is known only to its font, or was damaged, and is copied.
    Unreadable,
    /// A line was translated alone, though its sentence may go on in the next.
    LineBreak,
    /// The input is not in Unicode, and its code page was guessed.
    Encoding,
    /// The sentence's [risk](Sentence::risk) is high. Only a limit on risk makes this a warning.
    Uncertain,
    /// An unlisted word was guessed from a listed word of its family.
    DerivedTerm,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, range: Range<usize>, message: String) -> Self {
        let severity = match kind {
            WarningKind::CoinedTerm | WarningKind::DerivedTerm | WarningKind::UnlistedName => {
                Severity::Notice
            }
            _ => Severity::Warning,
        };
        Self { kind, severity, range, message }
    }

    pub(crate) fn flags(&self) -> bool {
        self.severity == Severity::Warning || self.kind == WarningKind::Uncertain
    }
}

impl Sentence {
    /// Whether it needs a look before others do: it has a warning, or is uncertain.
    pub fn is_flagged(&self) -> bool {
        self.warnings.iter().any(Warning::flags)
    }

    /// Changes ranges that count bytes into ranges that count characters.
    pub(crate) fn count_characters(&mut self) {
        let convert = |text: &str, range: &mut Range<usize>| {
            let characters =
                |bytes: usize| text.get(..bytes).map_or(0, |before| before.chars().count());
            *range = characters(range.start)..characters(range.end);
        };
        if !self.source.is_ascii() {
            let warnings = self.warnings.iter_mut().map(|warning| &mut warning.range);
            let ranges = self.units.iter_mut().map(|unit| &mut unit.source).chain(warnings);
            ranges.for_each(|range| convert(&self.source, range));
        }
        if !self.target.is_ascii() {
            self.units.iter_mut().for_each(|unit| convert(&self.target, &mut unit.target));
        }
    }
}

impl Translation {
    /// The whole text as one [`Sentence`], given the source from which it was made.
    pub(crate) fn into_one(self, source: String) -> Sentence {
        let mut whole = Sentence { source, target: self.text, ..Sentence::default() };
        let mut rests = [&whole.source, &whole.target].map(|text| (text.as_str(), 0));
        for sentence in self.sentences {
            whole.risk = whole.risk.max(sentence.risk);
            let source = find_again(&mut rests[0], &sentence.source);
            let target = find_again(&mut rests[1], &sentence.target);
            whole.units.extend(sentence.units.into_iter().map(|unit| Unit {
                source: source(unit.source),
                target: target(unit.target),
                ..unit
            }));
            let warnings = sentence.warnings.into_iter();
            whole.warnings.extend(
                warnings.map(|warning| Warning { range: source(warning.range), ..warning }),
            );
        }
        whole
    }
}

/// Finds a sentence in the rest of a line, which may have marks of emphasis among its characters.
///
/// It moves `rest` and its count of characters on, and gives what maps the sentence's ranges.
fn find_again(
    (rest, count): &mut (&str, usize),
    sentence: &str,
) -> impl Fn(Range<usize>) -> Range<usize> + use<> {
    // Between sentences there are only marks, spaces and list numbers.
    let starts =
        || rest.match_indices(sentence.chars().next().unwrap_or(' ')).take(4).map(|own| own.0);
    let is_whole = |&at: &usize| {
        rest[at..].starts_with(sentence)
            && rest[..at].chars().filter(|c| c.is_alphabetic()).count() < 3
    };
    let skipped = &rest[..starts().find(is_whole).or(starts().next()).unwrap_or(0)];
    (*rest, *count) = (&rest[skipped.len()..], *count + skipped.chars().count());
    let (mut places, start) = (Vec::with_capacity(sentence.len()), *count);
    for wanted in sentence.chars() {
        let near = rest.char_indices().take(LONGEST_MARKS).enumerate();
        let (passed, (at, found)) = near
            .clone()
            .find(|(_, (_, own))| *own == wanted)
            .or(near.clone().next())
            .unwrap_or_default();
        places.push(*count + passed);
        if !rest.is_empty() {
            (*rest, *count) = (&rest[at + found.len_utf8()..], *count + passed + 1);
        }
    }
    let end = *count;
    move |range| {
        let first = places.get(range.start).copied().unwrap_or(start).min(end);
        let last = range.end.checked_sub(1).and_then(|last| places.get(last));
        first..last.map_or(first, |last| (last + 1).clamp(first, end))
    }
}

/// How many characters of marks may stand between two of a sentence's own.
const LONGEST_MARKS: usize = 64;
