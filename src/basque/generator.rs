//! Puts a Basque chunk tree in order and inflects its words.

use std::ops::Range;

use petgraph::graph::NodeIndex;
use smallvec::SmallVec;

use super::morphology::{Case, NonFinite, Number, Stem, StemKind, attributive, decline, graded};
use super::text::{Word, WordKind};
use super::tree::{Chunk, Letters, Tree, VerbChain, VerbForm, Zone};
use super::verb_chain::conjugate;

/// Other words for a stretch of a draft.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub replaces: Range<usize>,
    pub words: Vec<Word>,
    /// 1 for a second synonym or a rule's alternative, 2 for a third synonym, and so on.
    pub rank: u8,
}

/// A sentence in its first choice of words, with the choices that are left open.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub words: Vec<Word>,
    pub alternatives: Vec<Alternative>,
}

/// The ending of a phrase, which goes on its last word.
#[derive(Clone, Copy)]
struct Ending {
    case: Option<Case>,
    number: Number,
    animate: bool,
    attributive: bool,
}

/// Generates the sentence.
pub fn generate(tree: &mut Tree) -> Draft {
    let words = Vec::with_capacity(2 * tree.graph.node_count());
    let draft = Draft { words, ..Draft::default() };
    let mut generator =
        Generator { tree, draft, in_variant: false, text: String::with_capacity(64) };
    let root = generator.tree.root;
    generator.phrase(root, None);
    for mark in generator.tree.closing.split_inclusive(|_| true) {
        generator.mark(root, mark, false);
    }
    generator.draft
}

struct Generator<'t, 'a> {
    tree: &'t mut Tree<'a>,
    draft: Draft,
    /// Choices do not nest, so that their number stays linear.
    in_variant: bool,
    text: String,
}

type Dependents = SmallVec<[(Zone, NodeIndex); 8]>;

impl Generator<'_, '_> {
    fn phrase(&mut self, node: NodeIndex, inherited: Option<Ending>) {
        let start = self.draft.words.len();
        self.plain_phrase(node, inherited);
        for index in 0..self.tree.variants.len() {
            if self.tree.variants[index].anchor == node && !self.in_variant {
                self.variant(index, start, inherited);
            }
        }
    }

    /// Says the phrase again with a variant's chunks, and keeps the words that differ.
    fn variant(&mut self, index: usize, start: usize, inherited: Option<Ending>) {
        let swap = |tree: &mut Tree| {
            for (node, chunk) in &mut tree.variants[index].chunks {
                std::mem::swap(&mut tree.graph[*node], chunk);
            }
        };
        let before = start.checked_sub(1).map(|last| self.draft.words[last].clone());
        let first = std::mem::take(&mut self.draft);
        // Punctuation depends on the word before, so that word is there for the second saying too.
        self.draft.words.extend(before);
        let context = self.draft.words.len();
        swap(self.tree);
        self.in_variant = true;
        self.plain_phrase(self.tree.variants[index].anchor, inherited);
        self.in_variant = false;
        swap(self.tree);
        let second = std::mem::replace(&mut self.draft, first).words;
        let (Some(old), Some(new)) = (self.draft.words.get(start..), second.get(context..)) else {
            return;
        };
        let same_start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
        let (old, new) = (&old[same_start..], &new[same_start..]);
        let same_end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
        if same_end < old.len() && same_end < new.len() {
            let first = start + same_start;
            self.draft.alternatives.push(Alternative {
                replaces: first..first + old.len() - same_end,
                words: new[..new.len() - same_end].to_vec(),
                rank: 1,
            });
        }
    }

    fn dependents(&self, node: NodeIndex) -> Dependents {
        let graph = &self.tree.graph;
        let mut dependents: Dependents =
            graph.neighbors(node).map(|n| (graph[n].slot.zone, n)).collect();
        dependents.sort_unstable_by_key(|&(_, node)| (graph[node].slot, node));
        dependents
    }

    fn zone(&mut self, dependents: &Dependents, zone: Zone, ending: Option<Ending>) {
        for &(_, node) in dependents.iter().filter(|(own, _)| *own == zone) {
            self.phrase(node, ending);
        }
    }

    fn plain_phrase(&mut self, node: NodeIndex, inherited: Option<Ending>) {
        let chunk = self.tree.graph[node].clone();
        let dependents = self.dependents(node);
        let quotes = chunk.lead.find(['"', '“', '\'', '‘', '«']).unwrap_or(chunk.lead.len());
        self.marks(node, &chunk.lead[..quotes], true);
        self.function_word(node, chunk.link);
        self.marks(node, &chunk.lead[quotes..], true);
        self.function_word(node, chunk.opener);
        let ending = inherited.unwrap_or(Ending {
            case: chunk.case,
            number: chunk.number,
            animate: chunk.animate,
            attributive: chunk.attributive && chunk.postposition.is_empty(),
        });
        self.zone(&dependents, Zone::Opening, None);
        match &chunk.verb {
            Some(chain) => self.clause(node, &chunk, chain, &dependents, ending),
            None => self.nominal(node, &chunk, &dependents, ending),
        }
        self.zone(&dependents, Zone::Aside, None);
        self.zone(&dependents, Zone::Conjunct, inherited);
        if chunk.attributive && !chunk.postposition.is_empty() {
            let mut form = String::new();
            attributive(chunk.postposition, &mut form);
            self.function_word(node, &form);
        } else {
            self.function_word(node, chunk.postposition);
        }
        self.zone(&dependents, Zone::After, None);
        self.marks(node, chunk.trail, false);
        if chunk.hyphen {
            self.mark(node, "-", false);
        }
    }

    fn nominal(&mut self, node: NodeIndex, chunk: &Chunk, dependents: &Dependents, ending: Ending) {
        self.zone(dependents, Zone::Before, None);
        let inside = || dependents.iter().filter(|(zone, _)| *zone == Zone::Inside);
        let graph = &self.tree.graph;
        let takes_ending =
            |node: &NodeIndex| !graph[*node].invariable && !graph[*node].lemmas.is_empty();
        let last = inside().map(|&(_, node)| node).rfind(takes_ending);
        let own = last.is_none().then_some(ending);
        self.content_word(node, chunk, |lemma, out| {
            let graded = chunk.degree.map(|degree| graded(lemma, chunk.soft_r, degree));
            inflect(graded.as_deref().unwrap_or(lemma), chunk, own, out);
        });
        for &(_, dependent) in inside() {
            self.phrase(dependent, (last == Some(dependent)).then_some(ending));
        }
    }

    fn clause(
        &mut self,
        node: NodeIndex,
        chunk: &Chunk,
        chain: &VerbChain,
        dependents: &Dependents,
        ending: Ending,
    ) {
        let (main, mut finite) = conjugate(chunk.lemmas.first().unwrap_or(&""), chain);
        let is_finite = !finite.is_empty();
        if is_finite && ending.case.is_some() {
            let bare = std::mem::take(&mut finite);
            inflect(&bare, chunk, Some(ending), &mut finite);
        }
        let is_fronted = !chain.negator.is_empty() && !chain.in_place;
        if is_fronted {
            self.function_word(node, chain.negator);
            self.finite_word(node, &finite, main.is_empty());
        }
        self.zone(dependents, Zone::Before, None);
        let is_negated_inside =
            !is_fronted && !is_finite && chain.helper.is_empty() && !chain.negator.is_empty();
        if is_negated_inside && !main.contains(' ') {
            self.function_word(node, chain.negator);
        }
        let is_noun = chain.form == VerbForm::NonFinite(NonFinite::Noun);
        let own = (!is_finite && (is_noun || ending.case.is_some() || ending.attributive))
            .then_some(ending);
        let mut chunk = chunk.clone();
        if is_finite {
            // A synonym must go with the finite word that is already chosen.
            let first = chunk.lemmas.first().copied();
            let keeps_finite = |lemma: &&str| {
                Some(*lemma) == first
                    || chain.form != VerbForm::Simple
                    || conjugate(lemma, chain).1 == finite
            };
            chunk.lemmas.truncate(chunk.lemmas.iter().copied().take_while(keeps_finite).count());
        }
        if !main.is_empty() {
            self.content_word(node, &chunk, |lemma, out| {
                let mut form = conjugate(lemma, chain).0;
                // "ebakuntza ez egitea": the negation stands right before the light verb.
                if is_negated_inside && main.contains(' ') {
                    let last_word = form.rfind(' ').map_or(0, |space| space + 1);
                    form.insert_str(last_word, &format!("{} ", chain.negator));
                }
                inflect(&form, &chunk, own, out);
            });
        }
        self.function_word(node, chain.helper);
        self.zone(dependents, Zone::Inside, None);
        if !is_fronted && (is_finite || !chain.helper.is_empty()) {
            self.function_word(node, chain.negator);
            self.finite_word(node, &finite, main.is_empty());
        }
    }

    /// Adds the chunk's own word, with its synonyms in the same form as alternatives.
    fn content_word(&mut self, node: NodeIndex, chunk: &Chunk, form: impl Fn(&str, &mut String)) {
        let at = self.draft.words.len();
        let synonyms = if self.in_variant { 1 } else { usize::from(u8::MAX) };
        for (rank, lemma) in (0..).zip(chunk.lemmas.iter().take(synonyms)) {
            self.text.clear();
            form(lemma, &mut self.text);
            let word = self.word(node, &self.text, WordKind::Content(rank));
            match rank {
                0 => self.draft.words.push(word),
                _ if word.text.is_empty() => {}
                _ => self.draft.alternatives.push(Alternative {
                    replaces: at..at + 1,
                    words: vec![word],
                    rank,
                }),
            }
        }
    }

    fn word(&self, chunk: NodeIndex, text: &str, kind: WordKind) -> Word {
        let letters = match self.tree.graph[chunk].letters {
            Letters::Capitalized if kind == WordKind::Function => Letters::AsListed,
            letters => letters,
        };
        let is_sign = matches!(text, "®" | "™" | "," | "." | ";" | ":" | ")" | "]" | "!" | "/");
        let is_compounding = text.ends_with('-')
            && text.contains(char::is_alphanumeric)
            && letters != Letters::Fixed;
        let spacing = self.tree.graph[chunk].spacing;
        Word {
            text: text.into(),
            chunk,
            kind,
            letters,
            joins_left: is_sign || spacing.joins_left,
            joins_right: is_compounding || spacing.joins_right || matches!(text, "(" | "[" | "/"),
            capitalizes_next: spacing.capitalizes_next,
        }
    }

    fn finite_word(&mut self, node: NodeIndex, text: &str, is_whole_verb: bool) {
        if !text.is_empty() {
            let kind = if is_whole_verb { WordKind::Content(0) } else { WordKind::Function };
            self.draft.words.push(self.word(node, text, kind));
        }
    }

    fn function_word(&mut self, node: NodeIndex, text: &str) {
        self.finite_word(node, text, false);
    }

    fn marks(&mut self, node: NodeIndex, marks: &str, leading: bool) {
        for mark in marks.split_inclusive(|_| true) {
            self.mark(node, mark, leading);
        }
    }

    /// Adds a punctuation mark, and sees that no comma is doubled or left hanging.
    fn mark(&mut self, node: NodeIndex, mark: &str, leading: bool) {
        let last = self.draft.words.last();
        let last_is = |marks: &[&str]| last.is_some_and(|word| marks.contains(&word.text.as_str()));
        if mark == "," && (last.is_none() || last_is(&[",", ";", ":", "("])) {
            return;
        }
        let repeats = last_is(&[mark]);
        if last_is(&[","]) && ".;:)]?!".contains(mark) {
            self.draft.words.pop();
        }
        let mut word = self.word(node, mark, WordKind::Punctuation);
        let opens = leading && "([\"“'‘«".contains(mark);
        word.joins_left = !leading || repeats || ",;:/".contains(mark);
        word.joins_right = opens || mark == "/" || mark == "-" && !leading;
        self.draft.words.push(word);
    }
}

fn inflect(lemma: &str, chunk: &Chunk, ending: Option<Ending>, out: &mut String) {
    let Some(ending) = ending.filter(|_| !chunk.invariable && !lemma.is_empty()) else {
        return out.push_str(lemma);
    };
    let start = out.len();
    let stem = Stem {
        text: lemma,
        kind: if chunk.verb.is_some() { StemKind::Common } else { chunk.stem },
        animate: ending.animate,
        soft_r: chunk.soft_r,
    };
    match ending.case {
        Some(Case::Ine) if ending.attributive => {
            return decline(&stem, Case::Loc, ending.number, out);
        }
        Some(case) => decline(&stem, case, ending.number, out),
        None => out.push_str(lemma),
    }
    if ending.attributive && !matches!(ending.case, Some(Case::Gen | Case::Loc)) {
        let form = out.split_off(start);
        attributive(&form, out);
    }
}
