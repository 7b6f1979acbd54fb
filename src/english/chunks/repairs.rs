//! Mends attachments of function words and numbers that no English sentence has.

use crate::english::tags::{Relation, Upos};
use crate::english::token::{Token, TokenKind};
use crate::english::word_lists::QUESTION_WORDS;

/// Makes every repair.
pub fn repair(tokens: &mut [Token]) {
    part_at_prepositions(tokens);
    free_stranded_words(tokens);
    rejoin_stranded_preposition(tokens);
    rejoin_loose_prepositions(tokens);
    rejoin_hearer(tokens);
    lower_prepositions(tokens);
    rejoin_owners(tokens);
}

/// In "lost 5 kg in three months" or "got worse over time", the word before the preposition is no
/// part of its phrase.
fn free_stranded_words(tokens: &mut [Token]) {
    for index in 0..tokens.len() {
        let token = &tokens[index];
        let is_adjective = token.relation == Relation::Amod && token.tag.upos == Upos::Adj;
        let is_stranded = token.kind == TokenKind::Number || is_adjective;
        let Some(noun) = token.head.filter(|_| is_stranded) else { continue };
        let is_preposition = |word: &Token| {
            word.head == Some(noun)
                && word.relation == Relation::Case
                && word.is(&["in", "on", "at", "for", "with", "over", "per", "of", "without"])
        };
        let Some(head) =
            tokens[noun].head.filter(|_| tokens.get(index + 1).is_some_and(is_preposition))
        else {
            continue;
        };
        let has_object =
            tokens.iter().any(|word| word.head == Some(head) && word.relation == Relation::Obj);
        let is_object = tokens[head].tag.upos == Upos::Verb && !has_object;
        let relation = match (is_adjective, is_object) {
            (true, true) => Relation::Xcomp,
            (true, false) => Relation::Amod,
            (false, true) => Relation::Obj,
            (false, false) => Relation::Nmod,
        };
        (tokens[index].head, tokens[index].relation) = (Some(head), relation);
    }
}

/// In "Who do you live with", the preposition at the end belongs to the question word.
fn rejoin_stranded_preposition(tokens: &mut [Token]) {
    let Some(question) = tokens.first().filter(|first| first.is(&QUESTION_WORDS)) else { return };
    let stands_alone = question.relation != Relation::Det && question.head.is_some();
    let last = tokens.len() - 1;
    let is_stranded = tokens[last].tag.upos == Upos::Adp
        && !matches!(tokens[last].relation, Relation::Fixed | Relation::CompoundPrt);
    if is_stranded
        && stands_alone
        && tokens[last].head.is_some()
        && tokens.iter().all(|token| token.head != Some(last))
    {
        (tokens[last].head, tokens[last].relation) = (Some(0), Relation::Case);
        tokens[0].relation = Relation::Obl;
    }
}

/// A preposition that hangs beside the noun phrase after it is that phrase's.
fn rejoin_loose_prepositions(tokens: &mut [Token]) {
    for index in 0..tokens.len().saturating_sub(1) {
        let (token, has) = (&tokens[index], |head, relation: Option<Relation>| {
            tokens.iter().any(|word| {
                word.head == Some(head) && relation.is_none_or(|relation| word.relation == relation)
            })
        });
        let is_placed = matches!(
            token.relation,
            Relation::Case | Relation::Mark | Relation::Fixed | Relation::CompoundPrt
        );
        if token.tag.upos != Upos::Adp || is_placed || token.head.is_none() || has(index, None) {
            continue;
        }
        let above = std::iter::successors(Some(index + 1), |&word| tokens[word].head);
        let phrase =
            above.take_while(|&word| word > index && tokens[word].tag.upos != Upos::Verb).last();
        let is_bare_noun = |&noun: &usize| {
            tokens[noun].tag.upos == Upos::Noun
                && tokens[noun].head == token.head
                && !has(noun, Some(Relation::Case))
        };
        if let Some(noun) = phrase.filter(is_bare_noun) {
            (tokens[index].head, tokens[index].relation) = (Some(noun), Relation::Case);
        }
    }
}

/// In "explained to her that it was broken", "to her" is no part of the clause that follows.
fn rejoin_hearer(tokens: &mut [Token]) {
    for index in 0..tokens.len().saturating_sub(2) {
        let (to, hearer) = (&tokens[index], &tokens[index + 1]);
        let is_hearer = hearer.is(&["her", "him", "them", "me", "us", "you"]);
        if !to.is(&["to"]) || !is_hearer || !tokens[index + 2].is(&["that"]) {
            continue;
        }
        let Some(clause) = to.head.filter(|&head| head > index + 2) else { continue };
        let Some(verb) = tokens[clause].head.filter(|&verb| verb < index) else { continue };
        (tokens[index].head, tokens[index].relation) = (Some(index + 1), Relation::Case);
        (tokens[index + 1].head, tokens[index + 1].relation) = (Some(verb), Relation::Obl);
        tokens[clause].relation = Relation::Ccomp;
    }
}

/// A noun with a possessive ending belongs to the noun that follows, whatever stands between.
fn rejoin_owners(tokens: &mut [Token]) {
    for owner in 0..tokens.len().saturating_sub(2) {
        let ending = &tokens[owner + 1];
        let is_possessive = ending.is(&["'s"]) && ending.tag.upos == Upos::Part;
        if !is_possessive || tokens[owner].relation == Relation::NmodPoss {
            continue;
        }
        let is_modifier =
            |word: &usize| matches!(tokens[*word].relation, Relation::Amod | Relation::Compound);
        let Some(noun) = (owner + 2..tokens.len()).find(|word| !is_modifier(word)) else {
            continue;
        };
        let mut above = std::iter::successors(Some(noun), |&word| tokens[word].head);
        if tokens[noun].tag.upos == Upos::Noun
            && above.all(|word| word != owner && word != owner + 1)
        {
            (tokens[owner].head, tokens[owner].relation) = (Some(noun), Relation::NmodPoss);
            (tokens[owner + 1].head, tokens[owner + 1].relation) = (Some(owner), Relation::Case);
        }
    }
}

/// A preposition heads no noun phrase: in "discussed with her", it hangs on "her".
fn lower_prepositions(tokens: &mut [Token]) {
    for index in 0..tokens.len().saturating_sub(1) {
        let token = &tokens[index];
        let is_placed = matches!(token.relation, Relation::Case | Relation::Mark | Relation::Fixed);
        if token.tag.upos != Upos::Adp || is_placed || token.head.is_none() {
            continue;
        }
        let mut dependents = (0..tokens.len()).filter(|&word| tokens[word].head == Some(index));
        let (Some(noun), None) = (dependents.next(), dependents.next()) else { continue };
        if noun > index && matches!(tokens[noun].tag.upos, Upos::Noun | Upos::Propn | Upos::Pron) {
            (tokens[noun].head, tokens[noun].relation) = (tokens[index].head, Relation::Obl);
            (tokens[index].head, tokens[index].relation) = (Some(noun), Relation::Case);
        }
    }
}

/// In "did a full squat without pain", the article shows a noun phrase that ends at the preposition.
fn part_at_prepositions(tokens: &mut [Token]) {
    for last in 1..tokens.len().saturating_sub(1) {
        let (word, preposition) = (&tokens[last], &tokens[last + 1]);
        let is_modifier = matches!(word.relation, Relation::Amod | Relation::Compound);
        let noun = word.head.filter(|&noun| {
            is_modifier
                && noun > last
                && tokens[noun].head.is_some()
                && preposition.head == Some(noun)
        });
        let Some(noun) = noun.filter(|_| {
            preposition.relation == Relation::Case && preposition.tag.upos == Upos::Adp
        }) else {
            continue;
        };
        let earlier: Vec<usize> =
            (0..last).filter(|&index| tokens[index].head == Some(noun)).collect();
        if word.tag.upos == Upos::Adj
            || !earlier.iter().any(|&index| tokens[index].relation == Relation::Det)
        {
            continue;
        }
        for index in earlier {
            tokens[index].head = Some(last);
        }
        (tokens[last].head, tokens[last].relation) = (tokens[noun].head, tokens[noun].relation);
        (tokens[noun].head, tokens[noun].relation) = (Some(last), Relation::Nmod);
        tokens[last].tag.upos = Upos::Noun;
    }
}
