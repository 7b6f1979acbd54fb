//! What is declined.

/// How a stem takes its endings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum StemKind {
    /// A common noun or an adjective.
    #[default]
    Common,
    /// A name, which takes no article: *Brownek*, *Bilbon*, *Madrilgo*.
    Name,
    /// A name within a term, set off by a hyphen: *Osler-en*.
    Eponym,
    /// An acronym, declined by how it is read: *GIBean*, *EKGan*, *OTAn*.
    Acronym,
    /// Digits, declined by how they are read: *2006an*, *2011n*, *2,5eko*.
    Number,
    /// A unit's symbol, which takes a hyphen and no article: *mm-ko*.
    Unit,
    /// A word kept in English, with a hyphen where an ending would blur its spelling.
    Foreign,
    /// A pronoun or determiner.
    Pronoun,
}

impl StemKind {
    /// The kind that a word's spelling suggests.
    pub fn of(word: &str) -> Self {
        match word.chars().next_back() {
            Some(last) if last.is_ascii_digit() => Self::Number,
            Some(last) if last.is_uppercase() => Self::Acronym,
            _ if word.starts_with(char::is_uppercase) => Self::Name,
            _ => Self::Common,
        }
    }
}

/// A word or phrase in its dictionary form. Only its last word is declined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stem<'a> {
    /// The dictionary form.
    pub text: &'a str,
    /// How it takes endings.
    pub kind: StemKind,
    /// Whether the cases of place are built on *-gan*.
    pub animate: bool,
    /// Whether a final *r* stays single. The commonest such words are known without this.
    pub soft_r: bool,
}

impl<'a> Stem<'a> {
    /// An inanimate stem of the given kind.
    pub fn new(text: &'a str, kind: StemKind) -> Self {
        Self { text, kind, animate: false, soft_r: false }
    }

    /// An inanimate common noun or an adjective.
    pub fn common(text: &'a str) -> Self {
        Self::new(text, StemKind::Common)
    }
}
