//! Finds the entries under a key, among those of every dictionary in use.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use compact_str::{CompactString, CompactStringExt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{ClassSketch, Members};
use super::condition::{Class, is_same_word};
use super::dictionary::Dictionary;
use super::domains::Ranking;
use super::entry::{Entry, Pos, Source};
use super::keys::Keys;
use super::spelling::us_candidates;
use super::table::{Table, key};
use super::traits::Trait;
use super::tsv;
use crate::error::Result;
use crate::neoterm::Coiner;
use crate::translation::Origin;

/// The table that the build script made of `dictionaries/`.
pub const EMBEDDED: Table = Table {
    keys: Keys(Cow::Borrowed(include_bytes!(concat!(env!("OUT_DIR"), "/keys.bin")))),
    offsets: Cow::Borrowed(include_bytes!(concat!(env!("OUT_DIR"), "/offsets.bin"))),
    lines: Cow::Borrowed(include_str!(concat!(env!("OUT_DIR"), "/entries.tsv"))),
    domains: Cow::Borrowed(include_str!(concat!(env!("OUT_DIR"), "/domains.txt"))),
};

/// Terms from outside the dictionaries, whose entries are made when they are asked for.
pub trait TermSource: Send + Sync {
    /// The listed entries and its own under a key of its own that has at most `most_words`.
    fn entries(&self, key: &str, most_words: usize) -> Option<&[Entry]>;
    /// Whether `key` is the first word or words of a longer term.
    fn continues(&self, key: &str) -> bool;
    /// Gives listed entries the ids and hierarchies that they lack.
    fn annotate(&self, key: &str, group: &mut [Entry]);
}

/// Every entry of the domains in use, ranked. A clone shares the entries.
#[derive(Clone)]
pub struct Lexicon {
    keys: Arc<Keys>,
    offsets: Arc<Cow<'static, [u8]>>,
    lines: Arc<Cow<'static, str>>,
    /// A group's lines are read when it is first asked for, which keeps start-up short.
    groups: Arc<[OnceLock<Box<[Entry]>>]>,
    members: Arc<OnceLock<Members>>,
    ranking: Ranking,
    /// What was passed over or guessed in reading the users' dictionaries.
    pub notes: Arc<[String]>,
    /// Keys that users' dictionaries touch, with the built-in entries merged in.
    added: Arc<FxHashMap<CompactString, Vec<Entry>>>,
    added_beginnings: Arc<FxHashSet<CompactString>>,
    /// A release's terms, and the most words that one may have.
    terms: Option<(Arc<dyn TermSource>, usize)>,
    /// Coins terms for the words that have no entry.
    pub coiner: Coiner,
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
        let mut lexicon = Self {
            groups: (0..table.keys.count()).map(|_| OnceLock::new()).collect(),
            keys: table.keys.into(),
            offsets: table.offsets.into(),
            lines: table.lines.into(),
            ranking: Ranking::new(domains, &declared)?,
            notes: dictionaries.iter().flat_map(|own| own.notes.iter().cloned()).collect(),
            members: Arc::default(),
            added: Arc::default(),
            added_beginnings: Arc::default(),
            terms: None,
            coiner: Coiner::default(),
        };
        // A later file goes ahead of an earlier one, as a correction would.
        let entries = || dictionaries.iter().rev().flat_map(|d| &d.entries);
        for entry in entries().filter(|entry| entry.unreviewed().is_none()) {
            lexicon.add(entry);
        }
        let has_corrections = !lexicon.added.is_empty();
        let mut generated: Vec<_> = entries().filter(|e| e.unreviewed().is_some()).collect();
        generated.retain(|entry| !(has_corrections && lexicon.is_corrected(entry)));
        generated.into_iter().for_each(|entry| lexicon.add(entry));
        Ok(lexicon)
    }

    /// Whether a person has given this generated term, or a term within it, other Basque.
    fn is_corrected(&self, generated: &Entry) -> bool {
        let key = key(&generated.english);
        let spaces = || key.match_indices(' ').map(|(space, _)| space);
        let starts = std::iter::once(0).chain(spaces().map(|space| space + 1));
        let ends = |start| spaces().chain([key.len()]).filter(move |&end| end > start);
        let mut parts = starts.flat_map(|start| ends(start).map(move |end| start..end));
        parts.any(|part| {
            let is_whole = part.len() == key.len();
            let first = self.added.get(&key[part]).and_then(|group| group.first());
            first.filter(|own| own.source == Source::User).is_some_and(|own| {
                let stem = own.best().strip_suffix('a').unwrap_or(own.best());
                is_whole || own.pos == Pos::Noun && !generated.best().contains(stem)
            })
        })
    }

    /// A key with each British word in the US spelling that the built-in entries have.
    pub fn us_key(&self, key: &str) -> CompactString {
        let is_listed = |word: &str| {
            let has = |word| self.keys.number(word).is_some();
            has(word) || word.strip_suffix('s').is_some_and(has)
        };
        let respelled = |word: &str| match is_listed(word) {
            true => None,
            false => us_candidates(word).into_iter().find(|word| is_listed(word)),
        };
        let words = key.split(' ').map(|word| respelled(word).map_or(Cow::from(word), Cow::from));
        words.join_compact(" ")
    }

    fn add(&mut self, entry: &Entry) {
        if self.ranking.rank(entry).is_some() {
            let key = CompactString::from(key(&entry.english));
            let us_key = self.us_key(&key);
            if us_key != key {
                self.add_under(us_key, entry.clone());
            }
            self.add_under(key, entry.clone());
        }
    }

    fn add_under(&mut self, key: CompactString, mut entry: Entry) {
        let beginnings = key.match_indices(' ').map(|(end, _)| key[..end].into());
        Arc::make_mut(&mut self.added_beginnings).extend(beginnings);
        let mut group = match Arc::make_mut(&mut self.added).remove(&key) {
            Some(group) => group,
            None => self.built_in(&key).to_vec(),
        };
        let is_model = |other: &Entry| other.source == Source::BuiltIn && other.pos == entry.pos;
        let same = group.iter().position(|other| is_model(other) && other.best() == entry.best());
        let is_copy = entry.unreviewed().is_some_and(|made| made.origin == Origin::Dictionary);
        if let Some(same) = same.filter(|_| is_copy) {
            // A term base only repeats this entry, which keeps its place among the other senses.
            group[same].id = group[same].id.or(entry.id);
        } else {
            let first = || group.iter().position(|e| is_model(e) && e.conditions.is_empty());
            if let Some(model) = same.or_else(first) {
                entry.inherit(&group[model]);
            }
            if entry.pos == Pos::Verb && entry.traits.is_disjoint(Trait::FRAMES) {
                entry.traits |= Trait::Du;
            }
            group.push(entry);
            self.sort(&mut group);
        }
        Arc::make_mut(&mut self.added).insert(key, group);
    }

    fn sort(&self, group: &mut [Entry]) {
        group.sort_by_key(|e| (self.ranking.rank(e), e.conditions.is_empty(), e.sense));
    }

    /// The entries under a [`key`]: by domain, then those with conditions, then by sense.
    pub fn entries(&self, key: &str) -> &[Entry] {
        match self.added.get(key) {
            Some(group) => group,
            None => {
                let lent = self.terms.as_ref().and_then(|(terms, most)| terms.entries(key, *most));
                lent.unwrap_or_else(|| self.built_in(key))
            }
        }
    }

    /// Takes in a release: its terms, and its ids for the users' entries.
    pub fn lend(&mut self, terms: Arc<dyn TermSource>) {
        Arc::make_mut(&mut self.added).iter_mut().for_each(|(key, own)| terms.annotate(key, own));
        self.borrow_terms(terms, usize::MAX);
    }

    /// Uses those of a release's terms that have at most `most_words`.
    pub fn borrow_terms(&mut self, terms: Arc<dyn TermSource>, most_words: usize) {
        self.terms = Some((terms, most_words));
    }

    /// Changes how many words a release's term may have.
    pub fn limit_terms(&mut self, most_words: usize) {
        self.terms.iter_mut().for_each(|(_, most)| *most = most_words);
    }

    /// The English of an entry that has this concept id. It searches every entry.
    pub fn english_of(&self, id: u64) -> Option<&str> {
        let added = self.added.values().flatten().filter(|entry| entry.id == Some(id));
        let added = added.min_by_key(|e| (e.full_name.is_none(), e.is(Trait::Abbr), &e.english));
        let feature = format!("id={id}");
        let lines = self.lines.lines().filter(|line| line.split([' ', '\t']).any(|f| f == feature));
        let built_in = || lines.min_by_key(|line| line.contains("abbr"))?.split('\t').nth(1);
        added.map(|entry| entry.english.as_str()).or_else(built_in)
    }

    /// Every entry of the dictionaries, some of them twice, in no fixed order.
    pub fn listed(&self) -> impl Iterator<Item = &Entry> {
        let built_in = (0..self.groups.len()).flat_map(|number| self.group(number));
        self.added.values().flatten().chain(built_in)
    }

    fn built_in(&self, key: &str) -> &[Entry] {
        self.keys.number(key).map_or(&[], |number| self.group(number))
    }

    fn group(&self, number: usize) -> &[Entry] {
        let Some(group) = self.groups.get(number) else { return &[] };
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

    /// The classes that may list one of these keys.
    pub fn sketch_classes(&self, keys: &[&str]) -> ClassSketch {
        let members = self.members.get_or_init(|| {
            // The groups are sorted, so the `$` of a class comes before all letters and digits.
            let is_early =
                |group: &&[Entry]| group.iter().all(|entry| entry.english.as_str() < "%");
            let built_in = (0..self.groups.len()).map(|at| self.group(at)).take_while(is_early);
            Members::new(built_in.flatten().chain(self.added.values().flatten()))
        });
        members.classes_of(keys)
    }

    /// Whether a class lists one of these keys, or the entry says that it belongs there.
    pub fn is_in_class(&self, class: &Class, keys: &[&str], entry: Option<&Entry>) -> bool {
        let lists = self.entries(class.key()).iter().filter(|list| list.pos == Pos::Class);
        let mut members = lists.flat_map(|list| &list.basque);
        entry.is_some_and(|entry| entry.classes.contains(class))
            || members.any(|member| keys.iter().any(|key| is_same_word(member, key)))
    }

    /// Whether `key` is the first word or words of a longer unit.
    pub fn continues(&self, key: &str) -> bool {
        self.keys.continues(key)
            || self.added_beginnings.contains(key)
            || self.terms.as_ref().is_some_and(|(terms, _)| terms.continues(key))
    }
}

/// Whether some key of `fst` opens with the words of `key`.
pub fn continues_in(fst: &fst::raw::Fst<impl AsRef<[u8]>>, key: &str) -> bool {
    let step = |node: fst::raw::Node<'_>, byte| {
        let transition = node.find_input(byte)?;
        Some(fst.node(node.transition_addr(transition)))
    };
    key.bytes().chain(*b" ").try_fold(fst.root(), step).is_some()
}
