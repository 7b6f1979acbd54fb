//! Word classes and dependency relations, as in Universal Dependencies v2.

use std::fmt;
use std::ops::BitOr;

/// Declares an enum whose variants each have a name in the treebanks.
macro_rules! named_enum {
    ($(#[$doc:meta])* $type:ident { $($variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $type {
            $(#[doc = concat!("`` ", $name, " ``")] $variant,)*
        }

        #[allow(dead_code, reason = "not every enum needs its list of values")]
        impl $type {
            /// Every value, in the order of declaration.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that CoNLL-U uses.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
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
        Cc = "CC",
        Cd = "CD",
        Dt = "DT",
        Ex = "EX",
        Fw = "FW",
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
    /// What a word is to its head, in the order of the network's scores.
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
        Orphan = "orphan",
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
    /// The pairs that the network chooses from, in the order of its scores.
    pub const ALL: [Self; 60] = [
        Self::new(Upos::Noun, Penn::Nn),
        Self::new(Upos::Noun, Penn::Nns),
        Self::new(Upos::Propn, Penn::Nnp),
        Self::new(Upos::Propn, Penn::Nnps),
        Self::new(Upos::Propn, Penn::Add),
        Self::new(Upos::Adj, Penn::Jj),
        Self::new(Upos::Adj, Penn::Jjr),
        Self::new(Upos::Adj, Penn::Jjs),
        Self::new(Upos::Adj, Penn::Nnp),
        Self::new(Upos::Adv, Penn::Rb),
        Self::new(Upos::Adv, Penn::Rbr),
        Self::new(Upos::Adv, Penn::Rbs),
        Self::new(Upos::Adv, Penn::Wrb),
        Self::new(Upos::Verb, Penn::Vb),
        Self::new(Upos::Verb, Penn::Vbd),
        Self::new(Upos::Verb, Penn::Vbg),
        Self::new(Upos::Verb, Penn::Vbn),
        Self::new(Upos::Verb, Penn::Vbp),
        Self::new(Upos::Verb, Penn::Vbz),
        Self::new(Upos::Aux, Penn::Vb),
        Self::new(Upos::Aux, Penn::Vbd),
        Self::new(Upos::Aux, Penn::Vbg),
        Self::new(Upos::Aux, Penn::Vbn),
        Self::new(Upos::Aux, Penn::Vbp),
        Self::new(Upos::Aux, Penn::Vbz),
        Self::new(Upos::Aux, Penn::Md),
        Self::new(Upos::Adp, Penn::In),
        Self::new(Upos::Adp, Penn::Rp),
        Self::new(Upos::Sconj, Penn::In),
        Self::new(Upos::Cconj, Penn::Cc),
        Self::new(Upos::Det, Penn::Dt),
        Self::new(Upos::Det, Penn::Pdt),
        Self::new(Upos::Det, Penn::Wdt),
        Self::new(Upos::Pron, Penn::Prp),
        Self::new(Upos::Pron, Penn::PrpPoss),
        Self::new(Upos::Pron, Penn::Dt),
        Self::new(Upos::Pron, Penn::Ex),
        Self::new(Upos::Pron, Penn::Nn),
        Self::new(Upos::Pron, Penn::Wdt),
        Self::new(Upos::Pron, Penn::Wp),
        Self::new(Upos::Pron, Penn::WpPoss),
        Self::new(Upos::Part, Penn::Rb),
        Self::new(Upos::Part, Penn::To),
        Self::new(Upos::Part, Penn::Pos),
        Self::new(Upos::Num, Penn::Cd),
        Self::new(Upos::Num, Penn::Ls),
        Self::new(Upos::Intj, Penn::Uh),
        Self::new(Upos::Sym, Penn::Sym),
        Self::new(Upos::Sym, Penn::Nn),
        Self::new(Upos::Sym, Penn::Dollar),
        Self::new(Upos::X, Penn::Fw),
        Self::new(Upos::Punct, Penn::Comma),
        Self::new(Upos::Punct, Penn::Period),
        Self::new(Upos::Punct, Penn::Colon),
        Self::new(Upos::Punct, Penn::Hyph),
        Self::new(Upos::Punct, Penn::Nfp),
        Self::new(Upos::Punct, Penn::OpenQuote),
        Self::new(Upos::Punct, Penn::CloseQuote),
        Self::new(Upos::Punct, Penn::OpenBracket),
        Self::new(Upos::Punct, Penn::CloseBracket),
    ];

    /// Pairs two tags.
    pub const fn new(upos: Upos, penn: Penn) -> Self {
        Self { upos, penn }
    }
}

/// How sure the parser was of a word. The default is certainty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sureness {
    /// The probability of its tag.
    pub tag: f32,
    /// The probability of its head.
    pub head: f32,
    /// The likeliest other head, unless the word would rather be the root.
    pub second_head: Option<usize>,
    /// The probability of its relation, given its head.
    pub relation: f32,
    /// Its relation to the second head.
    pub second_relation: Relation,
}

impl Default for Sureness {
    fn default() -> Self {
        Self {
            tag: 1.0,
            head: 1.0,
            second_head: None,
            relation: 1.0,
            second_relation: Relation::Dep,
        }
    }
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
}

impl BitOr for UposSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
