//! The kinds of sign. A sign's name in a weights file is `kind` or `kind:detail`.

use std::fmt;

use compact_str::CompactString;
use strum::{Display, EnumCount, EnumString};

/// What a sign counts. A detail is named in brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumCount, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Kind {
    // Measures.
    /// The words of the English.
    Words,
    /// The words beyond the twentieth, in tens.
    ExtraWords,
    /// Punctuation, signs and numbers in the English (which).
    Mark,
    /// The most links between the root and a chunk.
    Depth,
    /// Chunks (their kind).
    Chunk,
    /// English dependencies (which).
    Link,
    /// The sentence's head (its kind).
    Root,
    /// The sentence has no closing mark.
    NoFullStop,
    /// Rows of notation.
    Notation,
    /// Words (what supplied their Basque).
    Origin,
    /// Multiword entries.
    Term,
    /// Words that have a clinical or a user's entry (part of speech).
    SpecialEntry,
    /// Senses that their context chose.
    SenseByContext,
    /// Prepositions whose case their head's entry gave.
    GovernedCase,
    /// The chance of a second-best head that would give the same Basque.
    HarmlessDoubt,
    /// The characters of the Basque for each of the English.
    LengthRatio,

    // Doubts.
    /// The chance that a head is wrong (relation).
    HeadDoubt,
    /// The same, for the most doubtful head alone.
    WorstHead,
    /// Minus the log probability of the whole parse.
    ParseSurprise,
    /// The square roots of all doubts, since the network's faint ones are too faint (of what).
    FaintDoubt,
    /// The chance that a relation is wrong (relation).
    RelationDoubt,
    /// The chance that a tag is wrong (part of speech).
    TagDoubt,
    /// Tags that the dictionary forced against the network.
    ForcedTag,
    /// The chance of a second-best head that would give other Basque (in its order, or its words).
    RivalParse,
    /// The parser's doubt, in a sentence that has a negation.
    NegationInDoubt,
    /// Negations that have a list in reach.
    NegatedList,
    /// Conjuncts of another kind than the first.
    UnlikeConjuncts,
    /// Conjuncts with modifiers that they may or may not share.
    SharedModifier,
    /// Dependents far from their heads.
    LongArc,
    /// A noun's modifiers beyond the second.
    ModifierRow,
    /// Noun compounds that are built word by word (whether both words are general).
    BuiltCompound,
    /// The words of a long sentence that has no finite verb.
    LongFragment,
    /// Function words that found no head.
    StrayWord,
    /// Senses that won because no rival's condition held (part of speech).
    DefaultSense,
    /// The other senses of those words, in threes.
    RivalSenses,
    /// Senses that hide another with no condition.
    HiddenSense,
    /// Senses whose own condition fails.
    ForcedSense,
    /// Entries of another part of speech than the tag (the chunk's kind).
    OtherClass,
    /// Words that have only a general entry (part of speech).
    GeneralEntry,
    /// The same, for words outside the parser's vocabulary.
    RareGeneralWord,
    /// Words with a general entry whose Basque the language model lacks.
    UnseenGeneralWord,
    /// Words that are listed in several parts of speech.
    ManyClasses,
    /// Abbreviations (listed, spelled out, or kept).
    Abbreviation,
    /// Warnings and notices (kind).
    Warning,
    /// Prepositions that took their default case (what they depend on).
    DefaultCase,
    /// The most places that a word moved (forward or back), in fives.
    LongestMove,
    /// How far all the words moved, in twenties.
    Movement,
    /// Neighbours in the English that are far apart in the Basque.
    PartedWords,
    /// Different English words that get the same Basque.
    SameBasque,
    /// The words before the main verb, in fives.
    LateVerb,
    /// The words of long phrases that stand before their noun.
    HeavyModifier,
    /// Genitives and *-ko* phrases inside others.
    GenitiveChain,
    /// Faults in the Basque tree (which).
    IllFormed,
    /// The language model's surprise for each token, over that of common text.
    Surprise,
    /// Tokens that the language model lacks.
    UnseenToken,

    // Records.
    /// Firings (rule).
    Rule,
    /// Default cases (preposition and dependency).
    Preposition,
    /// Clauses (conjunction or modal).
    Marker,
    /// Dependencies (kind of head, dependency and kind of dependent).
    Arc,
    /// Features of English chunks (which).
    Feature,
    /// Features of entries (which).
    Class,
    /// Built-in entries (English and Basque).
    Lemma,
}

/// What is believed of a weight before any sentence is seen.
#[derive(Clone, Copy, PartialEq)]
pub enum Prior {
    /// It may have either sign.
    Measure,
    /// It can only raise the risk.
    Doubt,
    /// It is one of very many, each seldom seen, and so is held nearer to 0.
    Record,
}

impl Kind {
    pub fn prior(self) -> Prior {
        match self {
            _ if self < Self::HeadDoubt => Prior::Measure,
            _ if self < Self::Rule => Prior::Doubt,
            _ => Prior::Record,
        }
    }
}

/// What a weight belongs to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    pub kind: Kind,
    pub detail: CompactString,
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.kind, if self.detail.is_empty() { "" } else { ":" }, self.detail)
    }
}
