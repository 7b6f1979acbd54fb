//! A description, whichever kind of release it is read from.

/// What a term is to its concept, in the order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    FullName,
    PreferredInUs,
    Preferred,
    Synonym,
}

/// An active description.
pub struct Description {
    pub concept: u64,
    pub usage: Use,
    pub term: Box<str>,
    /// Whether the release says that the case of its first letter matters.
    pub is_cased: bool,
    pub is_spanish: bool,
}
