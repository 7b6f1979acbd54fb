//! Entries, domains, and the dictionary formats. It knows nothing of trees.

mod derivation;
mod domains;
mod entry;
mod matxin;
mod spelling;
mod table;
pub mod tsv;

use std::borrow::Cow;
use std::sync::OnceLock;

use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};

pub use derivation::{Derivation, derivations};
use domains::{Declaration, Ranking};
pub use entry::{CASES, Complement, Condition, Context, Entry, Pos, Role, Source, Trait};
pub use spelling::us_candidates;
pub use table::{Table, key};

use crate::error::{Error, Result};

/// The contents of one dictionary file.
#[derive(Clone, Debug, Default)]
pub struct Dictionary {
    pub entries: Vec<Entry>,
    pub domains: Vec<Declaration>,
}

impl Dictionary {
    /// Reads a user's dictionary in whichever format it has.
    pub fn read(file: &str, text: &str) -> Result<Self> {
        if text.trim_start().starts_with('<') {
            matxin::read(file, text)
        } else {
            tsv::read(file, text, Source::User)
        }
    }

    fn declare_used_domains(&mut self) {
        for domain in self.entries.iter().filter_map(|e| e.domain.as_ref()) {
            if !self.domains.iter().any(|(name, _)| name == domain) {
                self.domains.push((domain.clone(), None));
            }
        }
    }
}

/// The table that the build script made of `dictionaries/`.
pub const EMBEDDED: Table = Table {
    keys: Cow::Borrowed(include_bytes!(concat!(env!("OUT_DIR"), "/keys.fst"))),
    offsets: Cow::Borrowed(include_bytes!(concat!(env!("OUT_DIR"), "/offsets.bin"))),
    lines: Cow::Borrowed(include_str!(concat!(env!("OUT_DIR"), "/entries.tsv"))),
    domains: Cow::Borrowed(include_str!(concat!(env!("OUT_DIR"), "/domains.txt"))),
};

/// Every entry of the domains in use, ranked.
pub struct Lexicon {
    keys: fst::Map<Cow<'static, [u8]>>,
    offsets: Cow<'static, [u8]>,
    lines: Cow<'static, str>,
    /// A group's lines are read when it is first asked for, which keeps start-up short.
    groups: Box<[OnceLock<Box<[Entry]>>]>,
    ranking: Ranking,
    /// Keys that users' dictionaries touch, with the built-in entries merged in.
    added: FxHashMap<CompactString, Vec<Entry>>,
    added_beginnings: FxHashSet<CompactString>,
}

impl Lexicon {
    /// Ranks the entries of `table` and `dictionaries` by `domains`.
    pub fn new(table: Table, domains: &[String], dictionaries: &[Dictionary]) -> Result<Self> {
        let built_in = table.domains.lines().filter_map(|line| {
            let mut names = line.split_whitespace().map(CompactString::from);
            Some((names.next()?, names.next()))
        });
        let of_users = dictionaries.iter().flat_map(|d| d.domains.iter().cloned());
        let declared: Vec<_> = built_in.chain(of_users).collect();
        let keys = fst::Map::new(table.keys).map_err(|error| Error::Input(error.to_string()))?;
        let mut lexicon = Self {
            groups: (0..keys.len()).map(|_| OnceLock::new()).collect(),
            keys,
            offsets: table.offsets,
            lines: table.lines,
            ranking: Ranking::new(domains, &declared)?,
            added: FxHashMap::default(),
            added_beginnings: FxHashSet::default(),
        };
        // A later file goes ahead of an earlier one, as a correction would.
        for entry in dictionaries.iter().rev().flat_map(|d| &d.entries) {
            lexicon.add(entry.clone());
        }
        Ok(lexicon)
    }

    fn add(&mut self, mut entry: Entry) {
        if self.ranking.rank(&entry).is_none() {
            return;
        }
        let key = CompactString::from(key(&entry.english));
        let beginnings = key.match_indices(' ').map(|(end, _)| key[..end].into());
        self.added_beginnings.extend(beginnings);
        let mut group = match self.added.remove(&key) {
            Some(group) => group,
            None => self.built_in(&key).to_vec(),
        };
        let is_model = |other: &&Entry| {
            other.source == Source::BuiltIn && other.pos == entry.pos && other.conditions.is_empty()
        };
        if let Some(model) = group.iter().find(is_model) {
            entry.inherit(model);
        }
        if entry.pos == Pos::Verb && entry.traits.is_disjoint(Trait::FRAMES) {
            entry.traits |= Trait::Du;
        }
        group.push(entry);
        self.sort(&mut group);
        self.added.insert(key, group);
    }

    fn sort(&self, group: &mut [Entry]) {
        group.sort_by_key(|e| (self.ranking.rank(e), e.conditions.is_empty(), e.sense));
    }

    /// The entries under a [`key`]: by domain, then those with conditions, then by sense.
    pub fn entries(&self, key: &str) -> &[Entry] {
        match self.added.get(key) {
            Some(group) => group,
            None => self.built_in(key),
        }
    }

    fn built_in(&self, key: &str) -> &[Entry] {
        let number = self.keys.get(key).map(|number| number as usize);
        let Some((number, group)) = number.and_then(|n| Some((n, self.groups.get(n)?))) else {
            return &[];
        };
        group.get_or_init(|| self.read_group(number).unwrap_or_default().into())
    }

    fn read_group(&self, number: usize) -> Option<Vec<Entry>> {
        let offset = |index: usize| {
            let bytes = self.offsets.get(4 * index..)?.first_chunk()?;
            Some(u32::from_le_bytes(*bytes) as usize)
        };
        let lines = self.lines.get(offset(number)?..offset(number + 1)?)?;
        let read = |line: &str| {
            let (domain, line) = line.split_once('\t')?;
            let mut entry = tsv::read_entry(line, Source::BuiltIn).ok()?;
            entry.domain = Some(domain.into());
            self.ranking.rank(&entry).map(|_| entry)
        };
        let mut group: Vec<_> = lines.lines().filter_map(read).collect();
        self.sort(&mut group);
        Some(group)
    }

    /// Whether some entry of this part of speech has this key.
    pub fn has(&self, key: &str, pos: Pos) -> bool {
        self.entries(key).iter().any(|entry| entry.pos == pos)
    }

    /// Whether `key` is the first word or words of a longer unit.
    pub fn continues(&self, key: &str) -> bool {
        let fst = self.keys.as_fst();
        let mut bytes = key.bytes().chain(*b" ");
        let step = |node: fst::raw::Node<'_>, byte| {
            let transition = node.find_input(byte)?;
            Some(fst.node(node.transition_addr(transition)))
        };
        bytes.try_fold(fst.root(), step).is_some() || self.added_beginnings.contains(key)
    }
}
