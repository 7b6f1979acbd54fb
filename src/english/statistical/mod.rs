//! The statistical tagger and dependency parser: three averaged perceptrons over hashed features.
//!
//! `examples/train_english` trains them with the code of these modules, which is why the decoders
//! are generic over their weights. Any change to a feature needs a new `models/english.bin`.

pub(crate) mod classes;
mod groups;
pub(crate) mod labeller;
pub(crate) mod parser;
pub(crate) mod parser_features;
pub(crate) mod tagger;
#[cfg(test)]
mod tests;
pub(crate) mod tokens;
pub(crate) mod transitions;
pub(crate) mod vocabulary;
pub(crate) mod weights;
pub(crate) mod word;

use super::tags::{Tag, UposSet};
use tokens::Tokens;
use vocabulary::Vocabulary;
use weights::Quantised;
use word::Word;

pub use super::tags::Attachment;

/// Starts a model file. Four sections follow, each after its length as a little-endian `u32`.
pub(crate) const MAGIC: &[u8] = b"matxinmed english 1\n";

static EMBEDDED: Model = match Model::from_bytes(include_bytes!("../../../models/english.bin")) {
    Some(model) => model,
    None => panic!("models/english.bin is damaged"),
};

/// Trained weights, read in place.
pub struct Model {
    vocabulary: Vocabulary<'static>,
    tagger: Quantised<'static>,
    parser: Quantised<'static>,
    labeller: Quantised<'static>,
}

impl Model {
    /// The model that is compiled into the program.
    pub fn embedded() -> &'static Self {
        &EMBEDDED
    }

    /// Views the bytes of a model file, if they are one.
    pub(crate) const fn from_bytes(bytes: &'static [u8]) -> Option<Self> {
        if let Some((_, bytes)) = bytes.split_at_checked(MAGIC.len())
            && let Some((vocabulary, bytes)) = section(bytes)
            && let Some((tagger, bytes)) = section(bytes)
            && let Some((parser, bytes)) = section(bytes)
            && let Some((labeller, [])) = section(bytes)
        {
            return Some(Self {
                vocabulary: Vocabulary(vocabulary),
                tagger: Quantised(tagger),
                parser: Quantised(parser),
                labeller: Quantised(labeller),
            });
        }
        None
    }

    /// Tags the words of one sentence.
    ///
    /// `allowed` restricts the word at each index; a missing or empty set restricts nothing.
    pub fn tag(&self, words: &[&str], allowed: &[UposSet]) -> Vec<Tag> {
        let words: Vec<Word> = self.describe(words).collect();
        tagger::tag(&self.tagger, &words, allowed)
    }

    /// Parses one sentence, given a tag for each word, into a projective tree with one root.
    ///
    /// No head has two subjects or two objects. Punctuation, articles and coordinators head
    /// nothing, unless the sentence has no other word.
    pub fn parse(&self, words: &[&str], tags: &[Tag]) -> Vec<Attachment> {
        let tokens = Tokens::new(self.describe(words), tags);
        let heads = parser::parse(&self.parser, &tokens);
        labeller::label(&self.labeller, &tokens, &heads)
    }

    fn describe(&self, words: &[&str]) -> impl Iterator<Item = Word> {
        words.iter().map(|text| Word::new(text, self.vocabulary))
    }
}

/// Splits a section off the front. It must hold at least one row of weights.
const fn section(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    match bytes.split_first_chunk() {
        Some((length, rest)) if u32::from_le_bytes(*length) as usize >= classes::COUNT => {
            rest.split_at_checked(u32::from_le_bytes(*length) as usize)
        }
        _ => None,
    }
}
