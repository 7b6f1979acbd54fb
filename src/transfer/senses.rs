//! Picks the entry for a chunk: by part of speech, domain, context and sense.

use std::cell::OnceCell;
use std::fmt::Write;

use petgraph::graph::NodeIndex;

use super::surroundings::Surroundings;
use crate::english::tags::Upos;
use crate::english::{Chunk, ChunkKind, ChunkTree, TokenKind, lemma_candidates};
use crate::lexicon::{Condition, Context, Entry, Lexicon, Pos, is_same_word, key};

/// Chooses entries for the chunks of one sentence.
pub struct Senses<'a> {
    lexicon: &'a Lexicon,
    tree: &'a ChunkTree,
    /// Each chunk's first sense, whose classes are what its neighbours' conditions see.
    first_senses: Vec<OnceCell<Option<&'a Entry>>>,
}

/// The parts of speech that a chunk may turn out to have, likeliest first.
fn parts_of_speech(chunk: &Chunk) -> &'static [Pos] {
    use Pos::*;
    match (chunk.head.kind, chunk.kind) {
        (TokenKind::Phrase, _) => &[Phrase],
        (TokenKind::Name, _) => &[Name],
        (TokenKind::Symbol, _) => &[Adv, Conj],
        (TokenKind::Word, ChunkKind::Noun) => &[Noun, Name, Pron, Num, Adj, Verb, Adv, Det, Intj],
        (TokenKind::Word, ChunkKind::Name) => &[Name, Noun, Adj, Verb, Adv, Pron, Det, Intj],
        (TokenKind::Word, ChunkKind::Pronoun) => &[Pron, Det, Noun, Adv],
        (TokenKind::Word, ChunkKind::Adjective) => &[Det, Adj, Verb, Noun, Adv, Num, Name, Pron],
        (TokenKind::Word, ChunkKind::Adverb) => &[Adv, Adj, Det, Intj, Noun, Conj, Pron, Prep],
        (TokenKind::Word, ChunkKind::Verb) => &[Verb, Adj, Noun, Prep],
        (TokenKind::Word, ChunkKind::Numeral) => &[Num, Noun, Det, Adj, Pron],
        (TokenKind::Word, ChunkKind::Determiner) => &[Det, Pron, Adj, Adv, Noun],
        (TokenKind::Word, ChunkKind::Other) => &[Intj, Adv, Conj, Prep, Noun, Adj, Verb, Det, Pron],
        _ => &[],
    }
}

impl<'a> Senses<'a> {
    pub fn new(lexicon: &'a Lexicon, tree: &'a ChunkTree) -> Self {
        Self { lexicon, tree, first_senses: vec![OnceCell::new(); tree.graph.node_count()] }
    }

    /// The best entry for the chunk, in the likeliest part of speech that has one.
    pub fn choose(&self, node: NodeIndex) -> Option<&'a Entry> {
        let parts = parts_of_speech(&self.tree.graph[node]);
        self.choose_as(node, parts).or_else(|| self.find(node, parts, &|_| true))
    }

    /// The best entry among these parts of speech whose conditions hold.
    pub fn choose_as(&self, node: NodeIndex, parts: &[Pos]) -> Option<&'a Entry> {
        self.find(node, parts, &|entry| self.applies(entry, node))
    }

    /// Whether all the entry's conditions hold for the chunk.
    pub fn applies(&self, entry: &Entry, node: NodeIndex) -> bool {
        entry.conditions.iter().all(|condition| self.holds(condition, node))
    }

    /// The first entry of a preposition that applies to the chunk, which is its object.
    pub fn preposition(&self, key: &str, node: NodeIndex) -> Option<&'a Entry> {
        let holds = |condition: &Condition| match condition.context {
            Context::Obj => self.fits(condition, node) != condition.is_negated,
            _ => self.holds(condition, node),
        };
        let mut entries = self.lexicon.entries(key).iter().filter(|entry| entry.pos == Pos::Prep);
        let first = entries.clone().next();
        entries.find(|entry| entry.conditions.iter().all(holds)).or(first)
    }

    fn find(
        &self,
        node: NodeIndex,
        parts: &[Pos],
        applies: &dyn Fn(&Entry) -> bool,
    ) -> Option<&'a Entry> {
        let token = &self.tree.graph[node].head;
        let by_lemma = self.lexicon.entries(&token.lemma);
        let by_form = if token.key == token.lemma { &[] } else { self.lexicon.entries(&token.key) };
        parts.iter().find_map(|&pos| {
            let fits = |entry: &&Entry| entry.pos == pos && token.suits(entry) && applies(entry);
            let by_other_lemma = || {
                let upos = match pos {
                    _ if token.ends_in_an_initial() => return None,
                    Pos::Noun => Upos::Noun,
                    Pos::Verb => Upos::Verb,
                    _ => return None,
                };
                let lemmas = lemma_candidates(&token.key, upos);
                lemmas.iter().find_map(|lemma| self.lexicon.entries(lemma).iter().find(fits))
            };
            // As an adjective, "suspected" is its own word and no form of "suspect".
            let (first, second) =
                if pos == Pos::Adj { (by_form, by_lemma) } else { (by_lemma, by_form) };
            first.iter().chain(second).find(fits).or_else(by_other_lemma)
        })
    }

    fn first_sense(&self, node: NodeIndex) -> Option<&'a Entry> {
        let parts = parts_of_speech(&self.tree.graph[node]);
        let find = || self.find(node, parts, &|entry| entry.conditions.is_empty());
        *self.first_senses[node.index()].get_or_init(find)
    }

    fn fits(&self, condition: &Condition, node: NodeIndex) -> bool {
        let chunk = &self.tree.graph[node];
        let last_word = chunk.head.lemma.rsplit(' ').next().unwrap_or_default();
        let keys = [chunk.head.lemma.as_str(), &chunk.head.key, last_word];
        let is_named = condition.values.iter().any(|value| match value.as_str() {
            "any" if condition.context != Context::Mod => true,
            "number" if chunk.kind == ChunkKind::Numeral => true,
            "person" if chunk.kind == ChunkKind::Name && chunk.head.kind == TokenKind::Name => true,
            value => keys.iter().any(|key| is_same_word(value, key)),
        });
        let is_in = |class| self.lexicon.is_in_class(class, &keys, self.first_sense(node));
        is_named
            || !condition.traits.is_empty()
                && self.first_sense(node).is_some_and(|e| !e.traits.is_disjoint(condition.traits))
            || condition.classes.iter().any(is_in)
    }

    fn holds(&self, condition: &Condition, node: NodeIndex) -> bool {
        let around = Surroundings { tree: self.tree, node };
        let is_met = match around.words(condition) {
            Some(words) if words.is_empty() => {
                condition.lists("none")
                    && !matches!(condition.context, Context::Mod | Context::Near)
            }
            Some(words) => words.into_iter().any(|other| self.fits(condition, other)),
            None => around.shows(condition),
        };
        is_met != condition.is_negated
    }

    /// Why the chunk has `winner` and not an entry ahead of it, for `--trace`.
    pub fn explain(&self, node: NodeIndex, winner: &Entry) -> String {
        let name = |entry: &Entry| {
            let domain = entry.domain.as_deref().unwrap_or("any domain");
            let pos: &str = entry.pos.into();
            format!("{} ({pos}, {domain}, sense {})", entry.basque.join("|"), entry.sense)
        };
        let with_cue = |condition: &Condition| {
            let words = Surroundings { tree: self.tree, node }.words(condition);
            match words.into_iter().flatten().find(|&other| self.fits(condition, other)) {
                Some(cue) => format!("{condition} ('{}')", self.tree.graph[cue].head.text),
                None => condition.to_string(),
            }
        };
        let failure =
            |entry: &Entry| entry.conditions.iter().find(|c| !self.holds(c, node)).cloned();
        let token = &self.tree.graph[node].head;
        let reason = if self.choose(node) != Some(winner) {
            "a rule asked for it".into()
        } else if failure(winner).is_some() {
            "no entry applies, and it is the first".into()
        } else if winner.conditions.is_empty() {
            "the first that applies".into()
        } else {
            winner.conditions.iter().map(with_cue).collect::<Vec<_>>().join(" ")
        };
        let mut text = format!("  {} = {}: {reason}\n", token.text, name(winner));
        let ahead = self.lexicon.entries(&key(&winner.english)).iter().take_while(|e| *e != winner);
        for entry in ahead.filter(|entry| entry.pos == winner.pos && token.suits(entry)) {
            if let Some(condition) = failure(entry) {
                let _ = writeln!(text, "    not {}: fails {}", name(entry), with_cue(&condition));
            }
        }
        text
    }
}
