//! Word classes and dependency relations, as in Universal Dependencies v2.

use std::fmt;
use std::ops::BitOr;

/// Declares an enum whose variants each have a name in the treebanks.
macro_rules! named_enum {
    ($(#[$doc:meta])* $type:ident { $($variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(dead_code, reason = "the trainer reads tags that the translator never names")]
        pub enum $type {
            $(#[doc = concat!("`` ", $name, " ``")] $variant,)*
        }

        #[allow(dead_code, reason = "only the trainer reads names")]
        impl $type {
            /// Every value, in the order of declaration.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that CoNLL-U uses.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The value with exactly this name.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|value| value.name() == name)
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(self.name())
            }
        }
    };
}

named_enum! {
    /// A universal part of speech.
    Upos {
        Adj = "ADJ",
        Adp = "ADP",
        Adv = "ADV",
        Aux = "AUX",
        Cconj = "CCONJ",
        Det = "DET",
        Intj = "INTJ",
        Noun = "NOUN",
        Num = "NUM",
        Part = "PART",
        Pron = "PRON",
        Propn = "PROPN",
        Punct = "PUNCT",
        Sconj = "SCONJ",
        Sym = "SYM",
        Verb = "VERB",
        X = "X",
    }
}

named_enum! {
    /// A Penn Treebank tag, which adds number, tense and degree to the part of speech.
    Penn {
        Add = "ADD",
        Afx = "AFX",
        Cc = "CC",
        Cd = "CD",
        Dt = "DT",
        Ex = "EX",
        Fw = "FW",
        Gw = "GW",
        Hyph = "HYPH",
        In = "IN",
        Jj = "JJ",
        Jjr = "JJR",
        Jjs = "JJS",
        Ls = "LS",
        Md = "MD",
        Nfp = "NFP",
        Nn = "NN",
        Nnp = "NNP",
        Nnps = "NNPS",
        Nns = "NNS",
        Pdt = "PDT",
        Pos = "POS",
        Prp = "PRP",
        Rb = "RB",
        Rbr = "RBR",
        Rbs = "RBS",
        Rp = "RP",
        Sym = "SYM",
        To = "TO",
        Uh = "UH",
        Vb = "VB",
        Vbd = "VBD",
        Vbg = "VBG",
        Vbn = "VBN",
        Vbp = "VBP",
        Vbz = "VBZ",
        Wdt = "WDT",
        Wp = "WP",
        Wrb = "WRB",
        PrpPoss = "PRP$",
        WpPoss = "WP$",
        Comma = ",",
        Period = ".",
        Colon = ":",
        Dollar = "$",
        OpenQuote = "``",
        CloseQuote = "''",
        OpenBracket = "-LRB-",
        CloseBracket = "-RRB-",
    }
}

named_enum! {
    /// What a word is to its head.
    Relation {
        Root = "root",
        Nsubj = "nsubj",
        NsubjPass = "nsubj:pass",
        Csubj = "csubj",
        Obj = "obj",
        Iobj = "iobj",
        Obl = "obl",
        OblUnmarked = "obl:unmarked",
        Nmod = "nmod",
        NmodPoss = "nmod:poss",
        Amod = "amod",
        Advmod = "advmod",
        Nummod = "nummod",
        Compound = "compound",
        CompoundPrt = "compound:prt",
        Flat = "flat",
        Fixed = "fixed",
        Det = "det",
        DetPredet = "det:predet",
        Case = "case",
        Mark = "mark",
        Aux = "aux",
        AuxPass = "aux:pass",
        Cop = "cop",
        Cc = "cc",
        CcPreconj = "cc:preconj",
        Conj = "conj",
        Appos = "appos",
        Acl = "acl",
        AclRelcl = "acl:relcl",
        Advcl = "advcl",
        Ccomp = "ccomp",
        Xcomp = "xcomp",
        Expl = "expl",
        Parataxis = "parataxis",
        List = "list",
        Discourse = "discourse",
        Vocative = "vocative",
        Punct = "punct",
        Dep = "dep",
    }
}

/// Both tags of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tag {
    /// The universal part of speech.
    pub upos: Upos,
    /// The Penn Treebank tag.
    pub penn: Penn,
}

impl Tag {
    /// Pairs two tags.
    pub const fn new(upos: Upos, penn: Penn) -> Self {
        Self { upos, penn }
    }
}

/// The place of a word in a dependency tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachment {
    /// The index of the head among the words of the sentence; `None` for the root.
    pub head: Option<usize>,
    /// What the word is to its head.
    pub relation: Relation,
}

/// A set of parts of speech. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct UposSet(u32);

impl UposSet {
    /// No part of speech.
    pub const EMPTY: Self = Self(0);
    /// Every part of speech.
    pub const ALL: Self = Self((1 << Upos::ALL.len()) - 1);

    /// The set of these members.
    pub const fn of(members: &[Upos]) -> Self {
        match members {
            [] => Self::EMPTY,
            [first, rest @ ..] => Self(1 << *first as u32 | Self::of(rest).0),
        }
    }

    /// Whether `upos` is a member.
    pub const fn contains(self, upos: Upos) -> bool {
        self.0 & (1 << upos as u32) != 0
    }

    /// Whether the set has no member.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl BitOr for UposSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
