//! What must stand around a word for an entry to apply, and the named classes of words.

use std::fmt;

use compact_str::{CompactString, format_compact};
use enumset::{EnumSet, EnumSetType};
use strum::{EnumString, IntoStaticStr, VariantNames};

use super::traits::Trait;

/// Where a [`Condition`] looks.
#[derive(Clone, Copy, Debug, PartialEq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Context {
    Obj,
    Subj,
    Head,
    Mod,
    Has,
    Prep,
    Near,
    Is,
    Pred,
    Conj,
    Prev,
    Next,
    Verb,
}

/// What `if:is=` can say of the word itself.
#[derive(Debug, EnumSetType, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum State {
    Plural,
    Singular,
    Passive,
    Predicate,
    Modifier,
    Subject,
    Object,
    Ing,
    Participle,
    Imperative,
    Labelled,
    Counted,
    Definite,
    Indefinite,
    Negated,
    Capitalized,
}

/// The name of a class of words, held as the key under which its members are listed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class(CompactString);

impl Class {
    /// Reads a name with no `$`: lower-case words with hyphens between them.
    pub fn named(name: &str) -> Option<Self> {
        let is_letter = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
        let is_name = name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.split('-').all(|word| !word.is_empty() && word.bytes().all(is_letter));
        is_name.then(|| Self(format_compact!("${}", name.replace('-', " "))))
    }

    /// Reads `$name`.
    pub fn read(text: &str) -> Option<Self> {
        Self::named(text.strip_prefix('$')?)
    }

    /// The key of the entries that list its members.
    pub fn key(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0[1..].replace(' ', "-"))
    }
}

/// Whether a listed word is this key, letter case and hyphens aside.
pub fn is_same_word(listed: &str, key: &str) -> bool {
    let plain = |byte: u8| if byte == b'-' { b' ' } else { byte.to_ascii_lowercase() };
    listed.len() == key.len() && listed.bytes().map(plain).eq(key.bytes().map(plain))
}

/// One test of a word's surroundings.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub context: Context,
    /// The `with` of `if:has:with=`, whose object is what must fit.
    pub preposition: Option<CompactString>,
    /// Whether it holds where none of the values fits.
    pub is_negated: bool,
    /// The values as written, less any `!`: English lemmas, or names of classes.
    pub values: Vec<CompactString>,
    /// Those of the values that name a built-in class or a hierarchy.
    pub traits: EnumSet<Trait>,
    /// Those that name a declared class.
    pub classes: Vec<Class>,
}

impl Condition {
    /// Reads the two sides of `if:NAME=VALUES`. Values with `!` make a condition of their own.
    pub fn read(name: &str, values: &str) -> Option<Vec<Self>> {
        let spaced = |text: &str| CompactString::from(text.replace('_', " "));
        let (context, preposition) = match name.strip_prefix("has:") {
            Some("") => return None,
            Some(preposition) => (Context::Has, Some(spaced(preposition))),
            None => (name.parse().ok()?, None),
        };
        let condition = |is_negated: bool| {
            let own = values.split(',').filter_map(|value| {
                // A lone "!" is the punctuation mark.
                let barred = value.strip_prefix('!').filter(|rest| !rest.is_empty());
                (barred.is_some() == is_negated).then(|| spaced(barred.unwrap_or(value)))
            });
            let values: Vec<_> = own.collect();
            (!values.is_empty()).then(|| Self {
                context,
                preposition: preposition.clone(),
                is_negated,
                traits: values.iter().filter_map(|value| value.parse::<Trait>().ok()).collect(),
                classes: values.iter().filter_map(|value| Class::read(value)).collect(),
                values,
            })
        };
        Some([false, true].into_iter().filter_map(condition).collect())
    }

    /// Whether this very word is among the values.
    pub fn lists(&self, word: &str) -> bool {
        self.values.iter().any(|value| value == word)
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "if:{}", <&str>::from(self.context))?;
        if let Some(preposition) = &self.preposition {
            write!(f, ":{}", preposition.replace(' ', "_"))?;
        }
        let sign = if self.is_negated { "!" } else { "" };
        self.values.iter().enumerate().try_for_each(|(index, value)| {
            write!(f, "{}{sign}{}", if index == 0 { '=' } else { ',' }, value.replace(' ', "_"))
        })
    }
}
