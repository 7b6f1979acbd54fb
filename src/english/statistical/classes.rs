//! The pairs of tags that the tagger chooses from. A class is an index into [`TAGS`].

use crate::english::tags::{Penn, Tag, Upos, UposSet};

/// The width of a row of tagger weights: the classes, padded for vector instructions.
pub const COUNT: usize = 64;

/// The set of all classes, one bit each.
pub const ANY: u64 = (1 << TAGS.len()) - 1;

/// The classes. The first of each part of speech stands in for its rare pairs.
pub const TAGS: [Tag; 60] = [
    Tag::new(Upos::Noun, Penn::Nn),
    Tag::new(Upos::Noun, Penn::Nns),
    Tag::new(Upos::Propn, Penn::Nnp),
    Tag::new(Upos::Propn, Penn::Nnps),
    Tag::new(Upos::Propn, Penn::Add),
    Tag::new(Upos::Adj, Penn::Jj),
    Tag::new(Upos::Adj, Penn::Jjr),
    Tag::new(Upos::Adj, Penn::Jjs),
    Tag::new(Upos::Adj, Penn::Nnp),
    Tag::new(Upos::Adv, Penn::Rb),
    Tag::new(Upos::Adv, Penn::Rbr),
    Tag::new(Upos::Adv, Penn::Rbs),
    Tag::new(Upos::Adv, Penn::Wrb),
    Tag::new(Upos::Verb, Penn::Vb),
    Tag::new(Upos::Verb, Penn::Vbd),
    Tag::new(Upos::Verb, Penn::Vbg),
    Tag::new(Upos::Verb, Penn::Vbn),
    Tag::new(Upos::Verb, Penn::Vbp),
    Tag::new(Upos::Verb, Penn::Vbz),
    Tag::new(Upos::Aux, Penn::Vb),
    Tag::new(Upos::Aux, Penn::Vbd),
    Tag::new(Upos::Aux, Penn::Vbg),
    Tag::new(Upos::Aux, Penn::Vbn),
    Tag::new(Upos::Aux, Penn::Vbp),
    Tag::new(Upos::Aux, Penn::Vbz),
    Tag::new(Upos::Aux, Penn::Md),
    Tag::new(Upos::Adp, Penn::In),
    Tag::new(Upos::Adp, Penn::Rp),
    Tag::new(Upos::Sconj, Penn::In),
    Tag::new(Upos::Cconj, Penn::Cc),
    Tag::new(Upos::Det, Penn::Dt),
    Tag::new(Upos::Det, Penn::Pdt),
    Tag::new(Upos::Det, Penn::Wdt),
    Tag::new(Upos::Pron, Penn::Prp),
    Tag::new(Upos::Pron, Penn::PrpPoss),
    Tag::new(Upos::Pron, Penn::Dt),
    Tag::new(Upos::Pron, Penn::Ex),
    Tag::new(Upos::Pron, Penn::Nn),
    Tag::new(Upos::Pron, Penn::Wdt),
    Tag::new(Upos::Pron, Penn::Wp),
    Tag::new(Upos::Pron, Penn::WpPoss),
    Tag::new(Upos::Part, Penn::Rb),
    Tag::new(Upos::Part, Penn::To),
    Tag::new(Upos::Part, Penn::Pos),
    Tag::new(Upos::Num, Penn::Cd),
    Tag::new(Upos::Num, Penn::Ls),
    Tag::new(Upos::Intj, Penn::Uh),
    Tag::new(Upos::Sym, Penn::Sym),
    Tag::new(Upos::Sym, Penn::Nn),
    Tag::new(Upos::Sym, Penn::Dollar),
    Tag::new(Upos::X, Penn::Fw),
    Tag::new(Upos::Punct, Penn::Comma),
    Tag::new(Upos::Punct, Penn::Period),
    Tag::new(Upos::Punct, Penn::Colon),
    Tag::new(Upos::Punct, Penn::Hyph),
    Tag::new(Upos::Punct, Penn::Nfp),
    Tag::new(Upos::Punct, Penn::OpenQuote),
    Tag::new(Upos::Punct, Penn::CloseQuote),
    Tag::new(Upos::Punct, Penn::OpenBracket),
    Tag::new(Upos::Punct, Penn::CloseBracket),
];

/// The classes of these parts of speech. An empty set restricts nothing.
pub fn within(allowed: UposSet) -> u64 {
    if allowed == UposSet::ALL || allowed.is_empty() {
        return ANY;
    }
    TAGS.iter().rev().fold(0, |set, tag| set << 1 | u64::from(allowed.contains(tag.upos)))
}
