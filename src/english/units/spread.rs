//! Shows the parser a unit's own words, and keeps the unit only if they turn out to be a phrase.

use std::ops::Range;

use crate::english::tags::{Penn, Relation, Tag, Upos, UposSet};
use crate::english::token::{Token, TokenKind};

/// The parser must be this sure of a tag or an arc before a unit gives way to it.
const SURE: f32 = 0.8;

/// A multiword unit, and where its words stand in the sentence.
pub struct Spread {
    pub token: Token,
    pub words: Range<usize>,
}

/// Puts each unit's words in its place. Function words, and units tied to a value, stay whole.
pub fn spread(tokens: Vec<Token>) -> (Vec<Token>, Vec<Spread>) {
    let (mut words, mut units) = (Vec::with_capacity(tokens.len() + 8), Vec::new());
    for mut token in tokens {
        let own = std::mem::take(&mut token.words);
        let is_content = [Upos::Noun, Upos::Adj, Upos::Adv].map(|u| token.classes.contains(u));
        if own.len() > 1
            && is_content.contains(&true)
            && token.classes != UposSet::ALL
            && token.kind == TokenKind::Word
            && token.parts.is_empty()
            && own.iter().all(|word| word.kind != TokenKind::Punctuation && !word.is(&["=", "→"]))
        {
            let start = words.len();
            let is_non_finite = token.is_non_finite;
            words.extend(own.into_iter().map(|word| Token { is_non_finite, ..word }));
            units.push(Spread { token, words: start..words.len() });
        } else {
            words.push(token);
        }
    }
    (words, units)
}

/// Joins the parsed words of each unit that holds. Also gives each word's place among the tokens.
pub fn gather(mut words: Vec<Token>, units: Vec<Spread>) -> (Vec<Token>, Vec<usize>) {
    let mut is_absorbed = vec![false; words.len()];
    for Spread { mut token, words: span } in units {
        let depth = |word: &usize| {
            std::iter::successors(Some(*word), |&word| words[word].head).take(words.len()).count()
        };
        let top = span.clone().rev().min_by_key(depth).unwrap_or(span.start);
        if gives_way(&token, &words, &span, top) {
            continue;
        }
        join_whole_conjunct(&mut words, &span, top);
        let word = &words[top];
        (token.head, token.relation, token.sureness) = (word.head, word.relation, word.sureness);
        token.tag = tag_of(&token, word);
        if token.tag.upos == Upos::Adv && is_circumstance(token.relation) {
            token.relation = Relation::Advmod;
        }
        words[span.start] = token;
        is_absorbed[span.start + 1..span.end].fill(true);
        for head in words.iter_mut().filter_map(|word| word.head.as_mut()) {
            *head = if span.contains(head) { span.start } else { *head };
        }
    }
    let mut count = 0;
    let place = |is_absorbed: &bool| {
        count += usize::from(!is_absorbed);
        count - 1
    };
    let places: Vec<usize> = is_absorbed.iter().map(place).collect();
    let mut absorbed = is_absorbed.into_iter();
    words.retain(|_| absorbed.next() == Some(false));
    for token in &mut words {
        token.head = token.head.map(|head| places[head]);
        token.sureness.second_head = token.sureness.second_head.map(|head| places[head]);
    }
    (words, places)
}

/// Whether the unit would cut across a phrase, as "at all" does in "at all sites", or hide a verb.
fn gives_way(unit: &Token, words: &[Token], span: &Range<usize>, top: usize) -> bool {
    let is_noun = unit.classes.contains(Upos::Noun);
    let is_modifier = |word: &Token| {
        matches!(word.relation, Relation::Amod | Relation::Compound | Relation::Flat)
    };
    let leaves = |word: &Token| {
        let is_outside = word.head.is_none_or(|head| !span.contains(&head));
        // "chest pain episodes" may be parsed as one flat row.
        let is_in_row = is_modifier(word) && is_modifier(&words[top]) && word.head > Some(top);
        is_outside && !is_in_row && word.sureness.head > if is_noun { SURE } else { 0.5 }
    };
    let Token { tag, sureness, .. } = &words[top];
    let is_clause = tag.upos == Upos::Verb
        && matches!(tag.penn, Penn::Vb | Penn::Vbd | Penn::Vbp | Penn::Vbz)
        && sureness.tag > SURE;
    is_noun && is_clause || span.clone().any(|word| word != top && leaves(&words[word]))
}

/// In "biopsy and blood culture" the term holds, so all of it is the conjunct, and not "blood" alone.
fn join_whole_conjunct(words: &mut [Token], span: &Range<usize>, top: usize) {
    let conjuncts = span.clone().filter(|&word| words[word].relation == Relation::Conj);
    let mut firsts = conjuncts.filter_map(|word| words[word].head);
    if let Some(first) = firsts.find(|&first| first < span.start && words[first].head == Some(top))
    {
        (words[first].head, words[first].relation) = (words[top].head, words[top].relation);
        (words[top].head, words[top].relation) = (Some(first), Relation::Conj);
        for word in words[..first].iter_mut().filter(|word| word.head == Some(top)) {
            word.head = Some(first);
        }
    }
}

/// The unit's class that is nearest to what its topmost word was taken for.
fn tag_of(unit: &Token, top: &Token) -> Tag {
    let noun = Tag::new(Upos::Noun, if unit.plural { Penn::Nns } else { Penn::Nn });
    let (adjective, adverb) = (Tag::new(Upos::Adj, Penn::Jj), Tag::new(Upos::Adv, Penn::Rb));
    let is_led_by_preposition = unit.classes.contains(Upos::Adv) && is_circumstance(top.relation);
    let nearest = match top.tag.upos {
        _ if is_led_by_preposition => [adverb, adjective, noun],
        Upos::Adj | Upos::Verb | Upos::Adv => [adjective, adverb, noun],
        _ => [noun, adjective, adverb],
    };
    nearest.into_iter().find(|tag| unit.classes.contains(tag.upos)).unwrap_or(noun)
}

fn is_circumstance(relation: Relation) -> bool {
    use Relation::*;
    matches!(relation, Obl | OblUnmarked | Nmod | Advcl | Acl | Advmod | Xcomp | Obj)
}
