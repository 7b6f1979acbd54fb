//! Finds the dictionary's multiword units, longest first.

use compact_str::{CompactString, CompactStringExt};
use enumset::EnumSet;

use crate::english::lemma::lemma_candidates;
use crate::english::tags::{Relation, Upos, UposSet};
use crate::english::token::{Capitals, Reading, Token, TokenKind};
use crate::english::word_lists::{
    BEFORE_GERUNDS, OBJECT_OPENERS, PLACE_PREPOSITIONS, PREPOSITIONS,
};
use crate::english::words::{allowed_tags, has_trait};
use crate::lexicon::{Entry, Lexicon, Pos, Trait};

/// A run of tokens that has an entry.
struct Unit {
    length: usize,
    key: CompactString,
    classes: EnumSet<Pos>,
    /// Whether the text has the plural of the entry.
    inflected: bool,
}

/// Replaces each unit but a verb's with one token. Verbs wait for the parse.
pub fn join_units(lexicon: &Lexicon, sentence: &str, tokens: &mut Vec<Token>) {
    let mut index = 0;
    while index < tokens.len() {
        if let Some(unit) = longest_unit(lexicon, tokens, index) {
            let words = index..index + unit.length;
            let token = unit_token(lexicon, sentence, &tokens[words.clone()], unit);
            tokens.splice(words, [token]);
        }
        index += 1;
    }
}

fn singulars(key: &str) -> impl Iterator<Item = CompactString> {
    lemma_candidates(key, Upos::Noun).into_iter()
}

fn extend(key: &mut CompactString, token: &Token) {
    if token.kind != TokenKind::Punctuation && !key.is_empty() {
        key.push(' ');
    }
    for (_, part) in &token.parts {
        key.push_str(&part.key);
        key.push(' ');
    }
    match token.key.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
        true => key.push_str(&token.key),
        false => key.push_str(&token.key.to_lowercase()),
    }
    if !token.unit.is_empty() {
        key.push(' ');
        key.push_str(&token.unit.to_lowercase());
    }
}

fn longest_unit(lexicon: &Lexicon, tokens: &[Token], first: usize) -> Option<Unit> {
    let mut key = CompactString::default();
    let mut inflected = false;
    let mut longest = None;
    for (last, token) in tokens.iter().enumerate().skip(first) {
        if token.is(&["'s", "'", "-"]) && last > first {
            continue;
        }
        if token.parts.iter().any(|(_, part)| !part.parts.is_empty()) {
            break;
        }
        extend(&mut key, token);
        let stem = key.len().saturating_sub(token.key.len());
        let with = |singular: CompactString| {
            compact_str::format_compact!("{}{singular}", key.get(..stem).unwrap_or_default())
        };
        let fitting = |key: &str, only: EnumSet<Pos>| -> EnumSet<Pos> {
            let entries = lexicon.entries(key).iter().filter(|entry| only.contains(entry.pos));
            let fits = |entry: &&Entry| fits(lexicon, entry, tokens, first, last);
            entries.filter(fits).map(|entry| entry.pos).collect()
        };
        let wanted = match (last == first, inflected) {
            (true, _) => Pos::Phrase.into(),
            (false, true) => Pos::Noun.into(),
            (false, false) => !(Pos::Verb | Pos::Expand | Pos::Typo),
        };
        let length = last - first + 1;
        let classes = fitting(&key, wanted);
        if !classes.is_empty() {
            let key = key.clone();
            longest = Some(Unit { length, key, classes, inflected });
        } else if last > first && token.kind == TokenKind::Word {
            let is_noun = |key: &CompactString| !fitting(key, Pos::Noun.into()).is_empty();
            if let Some(key) = singulars(&token.key).map(with).find(is_noun) {
                let classes = Pos::Noun.into();
                longest = Some(Unit { length, key, classes, inflected: true });
            }
        }
        let Some(next) = tokens.get(last + 1) else { break };
        let singular = next
            .is(&["of"])
            .then(|| singulars(&token.key).map(with).find(|key| lexicon.continues(key)));
        match singular.flatten() {
            // "loops of bowel" is the plural of "loop of bowel".
            Some(singular) if !lexicon.continues(&key) => (key, inflected) = (singular, true),
            _ if lexicon.continues(&key)
                || next.is(&[","]) && lexicon.continues(&format!("{key},")) => {}
            _ => break,
        }
    }
    longest
}

/// Whether the tokens around `first..=last` let them be this entry.
fn fits(lexicon: &Lexicon, entry: &Entry, tokens: &[Token], first: usize, last: usize) -> bool {
    let previous = first.checked_sub(1).map(|index| &tokens[index]);
    let next = tokens.get(last + 1);
    let next_is = |keys: &[&str]| next.is_some_and(|next| next.is(keys));
    match entry.pos {
        // The "MS." that ends a sentence is not "Ms.".
        _ if tokens[last].is(&["."]) && entry.has_capitals() => false,
        Pos::Phrase => {
            let has_other_use = lexicon.entries(&crate::lexicon::key(&entry.english)).len() > 1;
            let is_edge = |token: &Token| {
                token.kind == TokenKind::Punctuation
                    && (!token.is(&[","]) || last > first && !has_other_use)
            };
            previous.is_none_or(is_edge) && next.is_none_or(is_edge)
        }
        // "in the past" is no unit before "6 months".
        Pos::Adv
            if tokens[last].is(&["past"])
                && next.is_some_and(|next| {
                    next.kind == TokenKind::Number
                        || lexicon.has(&next.key, Pos::Num)
                        || next.is(&["few", "several", "couple"])
                        || has_trait(lexicon, next, Trait::Time)
                }) =>
        {
            false
        }
        // "at home" is no unit in "at home oxygen", nor "on examination" before "of".
        Pos::Adv if tokens[last].classes.contains(Upos::Noun) => {
            let is_noun = |next: &Token| {
                next.classes == UposSet::of(&[Upos::Noun]) && next.kind == TokenKind::Word
            };
            let modifies_next =
                tokens[first].is(&PREPOSITIONS) && next.is_some_and(is_noun) && first > 0;
            !(modifies_next || next_is(&["of", "'s"]))
        }
        // "if your mood changes".
        Pos::Noun if last > first && tokens[last].classes == UposSet::of(&[Upos::Verb]) => false,
        Pos::Noun if entry.unreviewed().is_some() && !is_whole(lexicon, tokens, first, last) => {
            false
        }
        Pos::Noun => {
            let may_be_verb =
                |token: &Token| token.classes.contains(Upos::Verb) && token.classes != UposSet::ALL;
            let takes_gerund =
                |word: &Token| word.is(&BEFORE_GERUNDS) || word.is(&["by", "and", "be"]);
            if tokens[first].key.ends_with("ing")
                && previous.is_some_and(takes_gerund)
                && may_be_verb(&tokens[first])
            {
                return false;
            }
            // In "upper and lower extremities", "lower" belongs with "upper".
            let is_adjective = |token: &Token| {
                token.classes == UposSet::of(&[Upos::Adj])
                    || token.is(&["left", "right", "upper", "lower"])
            };
            let follows_adjective = first > 1
                && is_adjective(&tokens[first - 2])
                && !tokens[first - 2].key.ends_with("ed");
            if follows_adjective
                && previous.is_some_and(|word| word.is(&["and", "or", "/"]))
                && is_adjective(&tokens[first])
            {
                return false;
            }
            let mut earlier = tokens[..first].iter().rev();
            let follows_subject =
                earlier.find(|word| !word.is(&["then", "also"])).is_some_and(|word| {
                    word.is(&[
                        "he", "she", "we", "i", "they", "will", "should", "n't", "can", "please",
                    ])
                });
            !(may_be_verb(&tokens[last])
                && next_is(&OBJECT_OPENERS)
                && !tokens[first].is(&PREPOSITIONS)
                || follows_subject && may_be_verb(&tokens[first]))
        }
        // "in case 2" names a patient, but "in case 2 tablets are lost" does not.
        Pos::Conj if tokens[last].is(&["case"]) => {
            let is_counted = |word: &Token| has_trait(lexicon, word, Trait::Form);
            next.is_none_or(|next| next.integer().is_none())
                || tokens.get(last + 2).is_some_and(is_counted)
        }
        // "was followed by" is a passive, not the preposition.
        Pos::Prep if tokens[first].key.ends_with("ed") => !previous
            .is_some_and(|word| word.is(&["is", "are", "was", "were", "be", "been", "being"])),
        Pos::Name => tokens[first].capitals != Capitals::None || !entry.is(Trait::Place),
        // "new onset of pain" is no adjective.
        Pos::Adj
            if next_is(&["of"])
                && tokens[last].classes.contains(Upos::Noun)
                && !tokens[first].is(&PREPOSITIONS) =>
        {
            false
        }
        Pos::Adj => {
            !tokens[last].is(&PREPOSITIONS)
                || next.is_none_or(|next| next.kind == TokenKind::Punctuation)
        }
        _ => true,
    }
}

/// Whether a generated term ends where its phrase does: "injury of hand" does not before "tendon".
fn is_whole(lexicon: &Lexicon, tokens: &[Token], first: usize, last: usize) -> bool {
    let Some(next) = tokens.get(last + 1) else { return true };
    let pair = format!("{} {}", tokens[last].key, next.key);
    let is_listed = |entry: &Entry| entry.unreviewed().is_none() && entry.pos == Pos::Noun;
    let is_open = |token: &Token| token.kind == TokenKind::Word && token.classes != UposSet::ALL;
    let is_part = |token: &Token| {
        token.is(&["left", "right"])
            || crate::english::words::has_trait(lexicon, token, Trait::Body)
    };
    let goes_on = next.is(&["of", "'s", "/"])
        || is_open(next) && (next.classes.contains(Upos::Noun) || next.classes.contains(Upos::Adj))
        || next.kind == TokenKind::Word && !crate::english::words::is_known(lexicon, &next.key)
        || next.is(&["and", "or", "and/or", ","]) && tokens[last + 1..].iter().take(4).any(is_part);
    let has_phrase =
        tokens[first..last].iter().any(|word| word.is(&PREPOSITIONS) || word.is(&["and", "or"]));
    !(has_phrase && goes_on || lexicon.entries(&pair).iter().any(is_listed))
}

fn unit_token(lexicon: &Lexicon, sentence: &str, words: &[Token], unit: Unit) -> Token {
    let (first, last) = (&words[0], &words[words.len() - 1]);
    let range = first.extent().start..last.extent().end;
    let mut token = Token::new(&sentence[range.clone()], range.start, TokenKind::Word);
    let preposition = words.iter().skip(1).position(|word| word.is(&PREPOSITIONS));
    let head = preposition.map_or(last, |before| &words[before]);
    let is_plural = |word: &Token| {
        !lexicon.has(&word.key, Pos::Noun)
            && singulars(&word.key).any(|key| lexicon.has(&key, Pos::Noun))
    };
    token.plural = unit.inflected || preposition.is_none() && is_plural(head);
    token.reading = Reading::Any;
    token.capitals = first.capitals;
    if token.capitals == Capitals::All
        && !words.iter().all(|w| w.capitals == Capitals::All || w.text.len() < 2)
    {
        token.capitals = Capitals::Mixed;
    }
    token.remark = words.iter().find_map(|word| word.remark);
    let only = |upos| UposSet::of(&[upos]);
    token.classes = match unit.classes {
        classes if classes.contains(Pos::Phrase) => {
            token.kind = TokenKind::Phrase;
            only(Upos::Noun)
        }
        classes if classes.contains(Pos::Prep) => UposSet::of(&[Upos::Adp, Upos::Sconj]),
        classes if classes.contains(Pos::Conj) => {
            let links = lexicon.entries(&unit.key).iter().any(|entry| entry.is(Trait::Link));
            only(if links { Upos::Cconj } else { Upos::Sconj })
        }
        classes if classes.contains(Pos::Det) => UposSet::of(&[Upos::Det, Upos::Pron]),
        classes if classes.contains(Pos::Pron) => only(Upos::Pron),
        classes if classes.contains(Pos::Num) => only(Upos::Num),
        classes if classes.contains(Pos::Intj) => only(Upos::Intj),
        classes if classes == Pos::Adv => only(Upos::Adv),
        classes => allowed_tags(&unit.key, classes),
    };
    token.stand_in = words.iter().map(|word| &word.stand_in).join_compact(" ");
    token.words = words.to_vec();
    (token.lemma, token.key) = (unit.key.clone(), unit.key);
    token
}

/// Gives each parsed verb the lemma of its longest unit, whose other words become its particles.
pub fn join_verb_units(lexicon: &Lexicon, tokens: &mut [Token]) {
    for verb in 0..tokens.len() {
        let is_verb =
            matches!(tokens[verb].tag.upos, Upos::Verb) && tokens[verb].kind == TokenKind::Word;
        if !is_verb || !lexicon.continues(&tokens[verb].lemma) {
            continue;
        }
        let unit = adjacent_verb_unit(lexicon, tokens, verb)
            .or_else(|| split_verb_unit(lexicon, tokens, verb));
        let Some((key, words)) = unit else { continue };
        let last = words.end - 1;
        if let (Relation::Case, Some(noun)) = (tokens[last].relation, tokens[last].head) {
            (tokens[noun].head, tokens[noun].relation) = (Some(verb), Relation::Obj);
        }
        for token in tokens.iter_mut() {
            if token.head.is_some_and(|head| words.contains(&head)) {
                token.head = Some(verb);
            }
        }
        for word in words {
            (tokens[word].head, tokens[word].relation) = (Some(verb), Relation::Fixed);
        }
        tokens[verb].lemma = key;
    }
}

type VerbUnit = (CompactString, std::ops::Range<usize>);

fn adjacent_verb_unit(lexicon: &Lexicon, tokens: &[Token], verb: usize) -> Option<VerbUnit> {
    let mut key = tokens[verb].lemma.clone();
    let mut longest = None;
    for (last, token) in tokens.iter().enumerate().skip(verb + 1) {
        extend(&mut key, token);
        let inside = |index: usize| (verb..=last).contains(&index);
        let is_closed = match token.relation {
            Relation::Case => !token.is(&PLACE_PREPOSITIONS) || last > verb + 1,
            _ => token.head.is_some_and(inside) || token.tag.upos == Upos::Adp,
        };
        let is_above_verb = || {
            std::iter::successors(tokens[verb].head, |&i| tokens[i].head)
                .take(tokens.len())
                .any(|i| inside(i) || Some(i) == token.head && token.relation == Relation::Case)
        };
        let is_coordinated =
            || tokens.iter().any(|t| t.head == Some(last) && t.relation == Relation::Conj);
        if is_closed && lexicon.has(&key, Pos::Verb) && !is_above_verb() && !is_coordinated() {
            longest = Some((key.clone(), verb + 1..last + 1));
        }
        if !lexicon.continues(&key) {
            break;
        }
    }
    longest
}

/// "take it off": the particle stands after the object.
fn split_verb_unit(lexicon: &Lexicon, tokens: &[Token], verb: usize) -> Option<VerbUnit> {
    let particles = tokens.iter().enumerate().skip(verb + 1).filter(|(_, token)| {
        token.head == Some(verb)
            && matches!(token.relation, Relation::CompoundPrt | Relation::Advmod)
    });
    particles
        .map(|(index, token)| {
            (compact_str::format_compact!("{} {}", tokens[verb].lemma, token.key), index..index + 1)
        })
        .find(|(key, _)| lexicon.has(key, Pos::Verb))
}
