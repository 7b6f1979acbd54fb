//! Reads capitals: tells names and abbreviations from ordinary words in a heading or in emphasis.

use enumset::EnumSet;

use crate::english::dependency::Dependency;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Reading, Token, TokenKind};
use crate::english::word_lists::EPONYM_HEADS;
use crate::english::words::{allowed_tags, classes_of, has_trait};
use crate::lexicon::{Lexicon, Pos, Trait};

/// The longest word in capitals that is still taken for an abbreviation in a line of capitals.
const LONGEST_ABBREVIATION: usize = 4;

/// Sets each word's reading, classes and stand-in, and joins the words of a name.
pub fn read_capitals(lexicon: &Lexicon, tokens: &mut Vec<Token>) {
    let mut start = 0;
    while start < tokens.len() {
        let length = tokens[start..].iter().position(|token| token.is(&[":", ";", "(", ")", "\""]));
        let end = length.map_or(tokens.len(), |length| start + length + 1);
        let style = style_of(&tokens[start..end]);
        for index in start..end {
            read_word(lexicon, tokens, index, index == start, style);
        }
        if style == Capitals::All {
            super::shouted::settle(lexicon, &mut tokens[start..end]);
        }
        start = end;
    }
    join_names(lexicon, tokens);
}

/// The letter case of a stretch as a whole: `All` and `Initial` mark a heading.
fn style_of(tokens: &[Token]) -> Capitals {
    let words = || tokens.iter().filter(|token| token.kind == TokenKind::Word);
    let long = || words().filter(|word| word.text.len() > LONGEST_ABBREVIATION);
    let all_capitals = words().all(|word| {
        word.capitals == Capitals::All || word.text.len() < 3 || word.range.len() != word.text.len()
    });
    if all_capitals
        && (long().any(|word| word.capitals == Capitals::All)
            || words().count() > 2
                && words().filter(|word| word.capitals == Capitals::All).count() > 1)
    {
        Capitals::All
    } else if words().count() > 1
        && words().all(|w| {
            w.capitals != Capitals::None
                || w.is(&["of", "and", "the", "for", "in", "on", "to", "with", "at", "or", "a"])
        })
    {
        Capitals::Initial
    } else {
        Capitals::None
    }
}

fn read_word(
    lexicon: &Lexicon,
    tokens: &mut [Token],
    index: usize,
    is_first: bool,
    style: Capitals,
) {
    let token = &tokens[index];
    if token.kind != TokenKind::Word || token.classes != UposSet::ALL {
        return;
    }
    // The letter of "vitamin A" is no article.
    let is_letter =
        token.text.len() == 1 && token.capitals == Capitals::Initial && token.text != "I";
    if is_letter && !is_first && style != Capitals::All && token.is(&["a"]) {
        tokens[index].kind = TokenKind::Code;
        return;
    }
    let ordinary =
        classes_of(lexicon, &token.key, |entry| !entry.has_capitals() && entry.pos != Pos::Phrase);
    let exact = match token.capitals {
        Capitals::None => EnumSet::empty(),
        _ => classes_of(lexicon, &token.key, |entry| token.is_written_as(entry)),
    };
    let previous = index.checked_sub(1).map(|previous| &tokens[previous]);
    let next = tokens.get(index + 1);
    let is_function_word = !ordinary.is_disjoint(Pos::Prep | Pos::Conj | Pos::Pron | Pos::Det)
        || token.is(&["is", "am", "be", "do", "has", "had", "was", "are", "not", "may", "can"]);
    let prefers_exact = match token.capitals {
        _ if ordinary.is_empty() => true,
        Capitals::All if style == Capitals::All => {
            // "THE OR" is no conjunction.
            let follows_article = previous.is_some_and(|word| word.is(&["the", "an"]))
                || token.is(&["as"])
                    && previous
                        .is_some_and(|word| word.is(&["mild", "moderate", "severe", "critical"]))
                    && !tokens
                        .get(index.wrapping_sub(2))
                        .is_some_and(|word| word.is(&["as", "is", "was"]));
            (!is_function_word || follows_article) && token.text.len() < LONGEST_ABBREVIATION
        }
        Capitals::Initial if is_first || style != Capitals::None => {
            next.is_some_and(|next| {
                let is_given_name = exact.contains(Pos::Name)
                    && next.capitals == Capitals::Initial
                    && style == Capitals::None;
                next.is(&EPONYM_HEADS) || (next.is(&["'s"]) || is_given_name) && !is_function_word
            }) || !exact.contains(Pos::Name) && !is_function_word
        }
        _ => true,
    };
    let follows_name = previous.is_some_and(|previous| {
        let is_person = previous.kind == TokenKind::Name
            || previous.reading == Reading::Exact
                && has_trait(lexicon, previous, Trait::Person)
                && lexicon.has(&previous.key, Pos::Name);
        let is_term = || {
            let kinds = Trait::HIERARCHIES | Trait::Place | Trait::Service;
            is_function_word
                || lexicon
                    .entries(&token.key)
                    .iter()
                    .any(|e| e.pos != Pos::Name && !e.traits.is_disjoint(kinds))
        };
        previous.capitals != Capitals::None && has_trait(lexicon, previous, Trait::Title)
            || is_person && style != Capitals::All && !is_term()
    });
    let is_titled =
        previous.is_some_and(|p| p.text.ends_with('.') && has_trait(lexicon, p, Trait::Title));
    let is_name = match token.capitals {
        Capitals::None => false,
        Capitals::All => is_titled,
        _ => follows_name && !has_trait(lexicon, token, Trait::Title),
    };
    let is_bracketed = previous.is_some_and(|p| p.is(&["("])) && next.is_some_and(|n| n.is(&[")"]));
    // Among lower-case words, "COP" is an abbreviation that we lack, and no policeman.
    let is_unlisted_abbreviation = token.capitals == Capitals::All
        && (token.text.len() < LONGEST_ABBREVIATION
            || (is_bracketed
                || token.text.ends_with('S')
                    && lexicon.entries(&token.key).is_empty()
                    && !has_trait(lexicon, token, Trait::Body))
                && token.text.len() == LONGEST_ABBREVIATION)
        && ordinary.is_subset(Pos::Noun | Pos::Verb)
        && !is_function_word
        && !lexicon
            .entries(&token.key)
            .iter()
            .any(|entry| entry.is(Trait::Body) || entry.is(Trait::Abbr))
        && [previous, next, tokens.get(index.wrapping_sub(2)).filter(|_| is_bracketed)]
            .into_iter()
            .flatten()
            .any(|word| word.text.contains(char::is_lowercase));
    let (reading, classes) =
        if !exact.is_empty() && prefers_exact || is_unlisted_abbreviation && !ordinary.is_empty() {
            (Reading::Exact, exact)
        } else if !ordinary.is_empty() {
            (Reading::Ordinary, ordinary)
        } else {
            (Reading::Any, classes_of(lexicon, &token.key, |entry| entry.pos != Pos::Phrase))
        };
    let is_capitalized = matches!(token.capitals, Capitals::Initial | Capitals::Mixed);
    let opens_name = is_first && next.is_some_and(|next| next.capitals == Capitals::Initial);
    let is_unlisted_name = classes.is_empty()
        && is_capitalized
        && (!is_first || opens_name)
        && token.parts.is_empty()
        && !token.key.contains(' ');
    let token = &mut tokens[index];
    token.reading = reading;
    if is_unlisted_abbreviation && is_bracketed && reading == Reading::Exact && classes.is_empty() {
        token.classes = UposSet::of(&[Upos::Noun, Upos::Propn]);
        return;
    }
    if is_name || is_unlisted_name && style == Capitals::None {
        (token.kind, token.classes) = (TokenKind::Name, UposSet::of(&[Upos::Propn]));
        return;
    }
    if token.parts.is_empty() {
        token.classes = allowed_tags(&token.key, classes);
    }
    let is_shouted = style == Capitals::All && token.text.len() > LONGEST_ABBREVIATION;
    if reading == Reading::Ordinary && token.capitals != Capitals::None && token.key != "i"
        || classes.is_empty() && is_shouted
    {
        let keeps_initial = index == 0 && token.capitals == Capitals::Initial;
        if !keeps_initial {
            token.stand_in = token.stand_in.to_lowercase();
        }
    }
}

/// Makes one token of `Martha Collins`, with any title as its part.
fn join_names(lexicon: &Lexicon, tokens: &mut Vec<Token>) {
    let is_name = |token: &Token| {
        let is_listed = || {
            token.reading == Reading::Exact
                && token.classes == UposSet::of(&[Upos::Propn])
                && has_trait(lexicon, token, Trait::Person)
        };
        token.kind == TokenKind::Name || is_listed()
    };
    let mut index = tokens.len();
    while index > 1 {
        index -= 1;
        let (previous, token) = (&tokens[index - 1], &tokens[index]);
        if !is_name(token) || !previous.parts.is_empty() {
            continue;
        }
        let is_initial = previous.text.len() == 2 && previous.text.ends_with('.');
        if has_trait(lexicon, previous, Trait::Title) && previous.capitals != Capitals::None {
            let title = tokens.remove(index - 1);
            tokens[index - 1].kind = TokenKind::Name;
            tokens[index - 1].parts.push((Dependency::Title, title));
        } else if is_name(previous) || is_initial {
            let first = tokens.remove(index - 1);
            let name = &mut tokens[index - 1];
            name.text = compact_str::format_compact!("{} {}", first.text, name.text);
            name.key = crate::english::token::lookup_form(&name.text);
            (name.lemma, name.kind) = (name.key.clone(), TokenKind::Name);
            name.range.start = first.range.start;
        }
    }
}
