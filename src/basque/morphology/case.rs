//! Case and number.

/// A case of the Basque declension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// Absolutive: *etxea*.
    Abs,
    /// Ergative: *etxeak*.
    Erg,
    /// Dative: *etxeari*.
    Dat,
    /// Possessive genitive: *etxearen*.
    Gen,
    /// Comitative: *etxearekin*.
    Com,
    /// Instrumental: *etxeaz*.
    Ins,
    /// Inessive: *etxean*.
    Ine,
    /// Ablative: *etxetik*.
    Abl,
    /// Allative: *etxera*.
    All,
    /// Local genitive: *etxeko*.
    Loc,
    /// Benefactive: *etxearentzat*.
    Ben,
    /// Causal: *etxeagatik*.
    Cau,
    /// Partitive: *etxerik*.
    Par,
    /// Prolative: *etxetzat*.
    Pro,
    /// Terminative: *etxeraino*.
    Ter,
    /// Directional: *etxerantz*.
    Dir,
}

impl Case {
    /// Every case, in the order of declaration.
    pub const ALL: [Self; 16] = {
        use Case::*;
        [Abs, Erg, Dat, Gen, Com, Ins, Ine, Abl, All, Loc, Ben, Cau, Par, Pro, Ter, Dir]
    };

    /// The name used in dictionaries, in rules and on the command line.
    pub fn name(self) -> &'static str {
        const NAMES: [&str; 16] = [
            "abs", "erg", "dat", "gen", "com", "ins", "ine", "abl", "all", "loc", "ben", "cau",
            "par", "pro", "ter", "dir",
        ];
        NAMES[self as usize]
    }

    /// The inverse of [`Case::name`].
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|case| case.name() == name)
    }

    /// The ending of a case of place after a vowel: *etxe-tik*, *etxeeta-tik*.
    pub(super) fn place_ending(self) -> Option<&'static str> {
        Some(match self {
            Self::Ine => "n",
            Self::Abl => "tik",
            Self::All => "ra",
            Self::Loc => "ko",
            Self::Ter => "raino",
            Self::Dir => "rantz",
            _ => return None,
        })
    }

    /// The ending of a case of place on an animate: *amaren-gandik*.
    /// Animates use the plain genitive in place of *-ko*, so it has none.
    pub(super) fn animate_ending(self) -> Option<&'static str> {
        Some(match self {
            Self::Ine => "gan",
            Self::Abl => "gandik",
            Self::All => "gana",
            Self::Ter => "ganaino",
            Self::Dir => "ganantz",
            _ => return None,
        })
    }
}

/// The number of a noun phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    /// Singular, with the article.
    Sg,
    /// Plural, with the article.
    Pl,
    /// Indefinite (*mugagabea*): no article, as after a numeral.
    Ind,
}

impl Number {
    /// Every number.
    pub const ALL: [Self; 3] = [Self::Sg, Self::Pl, Self::Ind];

    /// The name used in dictionaries, in rules and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sg => "sg",
            Self::Pl => "pl",
            Self::Ind => "ind",
        }
    }

    /// The inverse of [`Number::name`].
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|number| number.name() == name)
    }
}
