//! Interned text, so that rules compare numbers.

use std::ops::Range;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

/// A piece of text. Two that both occur in the rules are equal only if their text is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// The empty text, which is what an unset feature has.
    pub const NONE: Self = Self(0);
    /// How many buckets there are.
    pub const BUCKETS: usize = 64;

    /// A coarse hash. [`Self::NONE`] has a bucket to itself.
    #[inline]
    pub fn bucket(self) -> usize {
        (self.0 as usize % Self::BUCKETS).max(usize::from(self != Self::NONE))
    }
}

/// The text that a set of rules mentions.
#[derive(Debug, Default)]
pub struct Interner {
    symbols: FxHashMap<CompactString, Symbol>,
    texts: Vec<CompactString>,
}

impl Interner {
    pub fn intern(&mut self, text: &str) -> Symbol {
        if text.is_empty() {
            return Symbol::NONE;
        }
        *self.symbols.entry(text.into()).or_insert_with(|| {
            self.texts.push(text.into());
            Symbol(self.texts.len() as u32)
        })
    }
}

/// The rules' symbols, and those of one sentence after them.
#[derive(Debug)]
pub struct Symbols<'a> {
    shared: &'a Interner,
    text: String,
    ranges: Vec<Range<usize>>,
}

impl<'a> Symbols<'a> {
    pub fn new(shared: &'a Interner) -> Self {
        Self { shared, text: String::with_capacity(512), ranges: Vec::with_capacity(64) }
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> Symbol {
        if text.is_empty() { Symbol::NONE } else { self.find_or_add(text) }
    }

    fn find_or_add(&mut self, text: &str) -> Symbol {
        self.shared.symbols.get(text).copied().unwrap_or_else(|| {
            self.ranges.push(self.text.len()..self.text.len() + text.len());
            self.text.push_str(text);
            Symbol((self.shared.texts.len() + self.ranges.len()) as u32)
        })
    }

    #[inline]
    pub fn text(&self, symbol: Symbol) -> &str {
        let Some(index) = (symbol.0 as usize).checked_sub(1) else {
            return "";
        };
        match self.shared.texts.get(index) {
            Some(text) => text,
            None => &self.text[self.ranges[index - self.shared.texts.len()].clone()],
        }
    }
}
