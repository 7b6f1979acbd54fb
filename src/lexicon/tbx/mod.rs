//! TermBase eXchange: versions 2 and 3 are read, and version 2 is written.

mod read;
mod write;

pub use read::read;
pub use write::{FOOTER, HEADER, write_concept};

use super::entry::Pos;

/// What opens the note that holds the features for which TBX has no data category.
const FEATURES_NOTE: &str = "features:";

/// Holds the second column of an entry that has no Basque, beside its English term.
const SECOND_COLUMN: &str = "explanation";

/// The parts of speech that TBX has names for. Any other is `other`, and is named in the note.
const PARTS_OF_SPEECH: [(Pos, &str); 5] = [
    (Pos::Noun, "noun"),
    (Pos::Verb, "verb"),
    (Pos::Adj, "adjective"),
    (Pos::Adv, "adverb"),
    (Pos::Name, "properNoun"),
];
