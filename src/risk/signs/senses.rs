//! How each word came by its Basque.

use std::borrow::Cow;

use enumset::EnumSet;
use petgraph::graph::NodeIndex;

use super::{Kind, Reason, Signs, Why, because, joined};
use crate::english::parser::is_common_word;
use crate::english::{Capitals, Chunk, ChunkKind, Dependency, TokenKind};
use crate::lexicon::{Entry, Lexicon, Pos, Source, Trait};
use crate::lm::LanguageModel;
use crate::transfer::{Flag, Tree};
use crate::translation::Origin;

/// Reads the choice of words in a tree that the rules are done with.
pub fn read(
    signs: &mut Signs,
    source: &str,
    tree: &Tree,
    lexicon: &Lexicon,
    usage: Option<&LanguageModel>,
) {
    for node in tree.english.graph.node_indices() {
        let (chunk, own) = (&tree.english.graph[node], &tree.graph[node]);
        let range = &chunk.head.range;
        let doubt = match own.origin {
            Origin::Derived => Some(because(range, "is not listed, and is built from its parts")),
            _ => None,
        };
        signs.push(Kind::Origin, own.origin.into(), 1.0, doubt);
        read_abbreviation(signs, source, chunk, own.entry.as_deref());
        read_preposition(signs, tree, node, chunk);
        let Some(Cow::Borrowed(entry)) = own.entry else { continue };
        entry.traits.iter().for_each(|class| signs.add(Kind::Class, class.into(), 1.0));
        if entry.source == Source::BuiltIn {
            let reason = because(range, "is often in sentences that come out wrong");
            signs.push(Kind::Lemma, &joined(&[&entry.english, entry.best()]), 1.0, Some(reason));
        }
        if (Pos::Noun | Pos::Verb | Pos::Adj | Pos::Adv).contains(entry.pos) {
            read_rivals(signs, lexicon, chunk, entry);
            read_entry(signs, chunk, entry, usage.filter(|_| !own.is(Flag::Hidden)));
            read_compound(signs, tree, node, entry);
        }
    }
    for node in tree.forced_senses() {
        let reason = because(&tree.english.graph[node].head.range, "has no sense that fits here");
        signs.blame(Kind::ForcedSense, "", 1.0, reason);
    }
}

fn is_general(entry: &Entry) -> bool {
    entry.source == Source::BuiltIn && entry.domain.as_deref().is_none_or(|own| own == "general")
}

fn read_abbreviation(signs: &mut Signs, source: &str, chunk: &Chunk, entry: Option<&Entry>) {
    let token = &chunk.head;
    let typed = source.get(token.range.clone()).unwrap_or_default();
    let (how, why) = match entry {
        _ if !matches!(token.kind, TokenKind::Word | TokenKind::Name) => return,
        Some(entry) if entry.is(Trait::Abbr) => ("listed", "may stand for something else"),
        Some(_) if typed.len() + 2 < token.text.len() => {
            ("spelled-out", "may stand for something else")
        }
        None if token.capitals == Capitals::All => ("kept", "is kept as it is written"),
        _ => return,
    };
    signs.blame(Kind::Abbreviation, how, 1.0, because(&token.range, why));
}

fn read_preposition(signs: &mut Signs, tree: &Tree, node: NodeIndex, chunk: &Chunk) {
    if chunk.preposition.is_empty() {
        return;
    }
    if tree.graph[node].is(Flag::Governed) {
        return signs.add(Kind::GovernedCase, "", 1.0);
    }
    let place = match tree.head(node) {
        Some((_, own @ (Dependency::Nmod | Dependency::Obl))) => own.into(),
        _ => "other",
    };
    let starts = chunk.function_words.iter().map(|word| word.start);
    let range = starts.fold(chunk.head.range.start, usize::min)..chunk.head.range.end;
    let reason = because(&range, "has its preposition's usual case, which may not fit here");
    let detail = joined(&[&chunk.preposition, place]);
    signs.push(Kind::Preposition, &detail, 1.0, Some(reason.clone()));
    if chunk.preposition != "of" {
        signs.blame(Kind::DefaultCase, place, 1.0, reason);
    }
}

/// The word's other entries.
fn read_rivals(signs: &mut Signs, lexicon: &Lexicon, chunk: &Chunk, entry: &Entry) {
    let token = &chunk.head;
    let listed = [&token.lemma, &token.key].into_iter().map(|key| lexicon.entries(key));
    let is_own = |other: &Entry| std::ptr::eq(other, entry);
    let listed = listed.into_iter().find(|all| all.iter().any(is_own)).unwrap_or_default();
    let classes: EnumSet<Pos> = listed.iter().map(|other| other.pos).collect();
    signs.add(Kind::ManyClasses, "", (classes.len() > 1).into());
    if !entry.conditions.is_empty() {
        return signs.add(Kind::SenseByContext, "", 1.0);
    }
    let rivals = listed.iter().filter(|other| {
        other.pos == entry.pos && token.suits(other) && !entry.basque.contains(&other.basque[0])
    });
    let reason = || Reason { range: token.range.clone(), why: Why::Sense(entry.best().into()) };
    for (kind, is_conditional) in [(Kind::DefaultSense, true), (Kind::HiddenSense, false)] {
        if rivals.clone().any(|own| own.conditions.is_empty() != is_conditional) {
            signs.blame(kind, entry.pos.into(), 1.0, reason());
        }
    }
    let mut others: Vec<_> = rivals.map(Entry::best).collect();
    others.sort_unstable();
    others.dedup();
    signs.push(Kind::RivalSenses, "", others.len() as f32 / 3.0, Some(reason()));
}

fn read_entry(signs: &mut Signs, chunk: &Chunk, entry: &Entry, usage: Option<&LanguageModel>) {
    let (range, pos) = (&chunk.head.range, entry.pos.into());
    let fits = match chunk.kind {
        ChunkKind::Noun | ChunkKind::Name => entry.pos == Pos::Noun,
        ChunkKind::Verb => entry.pos == Pos::Verb,
        ChunkKind::Adjective => entry.pos == Pos::Adj,
        ChunkKind::Adverb => entry.pos == Pos::Adv,
        _ => false,
    };
    if !fits {
        let reason = because(range, "is translated as another part of speech than it seems to be");
        signs.blame(Kind::OtherClass, chunk.kind.into(), 1.0, reason);
    }
    if entry.english.contains(' ') {
        return signs.add(Kind::Term, "", 1.0);
    }
    if !is_general(entry) {
        return signs.add(Kind::SpecialEntry, pos, 1.0);
    }
    let reason = || because(range, "has its everyday sense, but may have a clinical one");
    signs.blame(Kind::GeneralEntry, pos, 1.0, reason());
    if !is_common_word(&entry.english) {
        signs.blame(Kind::RareGeneralWord, "", 1.0, reason());
    }
    if usage.is_some_and(|usage| usage.score_phrase(entry.best()).unknown > 0) {
        signs.blame(Kind::UnseenGeneralWord, pos, 1.0, reason());
    }
}

fn read_compound(signs: &mut Signs, tree: &Tree, node: NodeIndex, entry: &Entry) {
    let Some((head, Dependency::Compound)) = tree.head(node) else { return };
    let Some((first, last)) = tree.graph[node].english.zip(tree.graph[head].english) else {
        return;
    };
    let is_everyday = |entry: &Entry| is_general(entry) && !entry.english.contains(' ');
    let detail =
        match (is_everyday(entry), tree.graph[head].entry.as_deref().is_some_and(is_everyday)) {
            (true, true) => "general",
            (false, false) => "clinical",
            _ => "mixed",
        };
    let (first, last) = (&first.head.range, &last.head.range);
    let range = first.start.min(last.start)..first.end.max(last.end);
    let reason = because(&range, "is not a listed term, and is translated word by word");
    signs.blame(Kind::BuiltCompound, detail, 1.0, reason);
}
