//! Ties a number to the word that it belongs to, so that the parser can't part them.

use crate::english::dependency::Dependency;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Token, TokenKind};
use crate::english::word_lists::{FUNCTION_WORDS, LABELS, SIZE_LABELS};
use crate::english::words::has_trait;
use crate::lexicon::{Lexicon, Trait};

/// Makes one token of `grade 3` or `stage IIIA`, with the number as its part.
pub fn join_labels(lexicon: &Lexicon, tokens: &mut Vec<Token>) {
    for index in (1..tokens.len()).rev() {
        let (label, number) = (&tokens[index - 1], &tokens[index]);
        let numeral = number.text.trim_end_matches(['A', 'B', 'C', 'a', 'b', 'c']);
        let is_roman =
            numeral.len() < 8 && numeral.chars().all(|c| "IVX-".contains(c)) && number.text != "a";
        let is_number = match number.kind {
            TokenKind::Number => {
                number.unit.is_empty() && number.text.starts_with(|c: char| c.is_ascii_digit())
            }
            TokenKind::Code => number.text.len() < 9,
            _ => is_roman,
        };
        if !is_number || !number.parts.is_empty() {
            continue;
        }
        let counts = |next: &Token| {
            has_trait(lexicon, next, Trait::Time)
                || has_trait(lexicon, next, Trait::Unit)
                || number.text == "I"
                    && number.kind != TokenKind::Code
                    && next.is(&["have", "am", "was", "will"])
        };
        let is_label = label.parts.is_empty()
            && label.kind == TokenKind::Word
            && label.key.rsplit(' ').next().is_some_and(|word| LABELS.contains(&word));
        let is_size = label.is(&SIZE_LABELS)
            && number.integer().is_some()
            && (index < 2
                || !tokens[index - 2].classes.contains(Upos::Noun)
                || tokens[index - 2].is(&["a", "the"]))
            && tokens
                .get(index + 1)
                .is_some_and(|next| next.kind == TokenKind::Word && !next.is(&FUNCTION_WORDS));
        let is_rate = index > 1
            && tokens[index - 2].is(&["a", "per", "every"])
            && has_trait(lexicon, label, Trait::Time);
        if (is_label || is_size) && !is_rate && !tokens.get(index + 1).is_some_and(counts) {
            let mut number = tokens.remove(index);
            if number.kind != TokenKind::Number {
                number = Token::new(&number.text, number.range.start, TokenKind::Code);
            }
            tokens[index - 1].classes = UposSet::of(&[Upos::Noun]);
            tokens[index - 1].parts.push((Dependency::Label, number));
        }
    }
}

/// Makes one token of two drugs or two abbreviations with a slash between them.
pub fn join_slashed(lexicon: &Lexicon, tokens: &mut Vec<Token>) {
    let is_drug = |token: &Token| has_trait(lexicon, token, Trait::Drug);
    let is_short = |token: &Token| {
        token.kind == TokenKind::Code && token.text.starts_with(char::is_uppercase)
            || token.kind == TokenKind::Word
                && token.capitals == Capitals::All
                && token.text.len() < 5
    };
    for index in (2..tokens.len()).rev() {
        let [first, slash, last] = &tokens[index - 2..=index.min(tokens.len() - 1)] else {
            continue;
        };
        let is_pair = slash.is(&["/"])
            && first.touches(slash)
            && slash.touches(last)
            && first.parts.is_empty();
        if is_pair
            && (is_drug(first) || is_short(first) || first.is_unlisted)
            && (is_drug(last) || is_short(last) || last.is_unlisted)
        {
            let (mut last, slash) = (tokens.remove(index), tokens.remove(index - 1));
            let further = last
                .parts
                .extract_if(.., |(link, _)| *link == Dependency::Conj)
                .collect::<Vec<_>>();
            last.parts.push((Dependency::Dep, slash));
            tokens[index - 2].parts.extend([(Dependency::Conj, last)].into_iter().chain(further));
            tokens[index - 2].classes = UposSet::of(&[Upos::Noun, Upos::Propn]);
        }
    }
}

/// Makes one token of a drug and its dose, or an analyte and its value, so that nothing can part them.
pub fn join_values(lexicon: &Lexicon, tokens: &mut Vec<Token>) {
    for index in (1..tokens.len()).rev() {
        let (name, value) = (&tokens[index - 1], &tokens[index]);
        if value.kind != TokenKind::Number || !value.parts.is_empty() {
            continue;
        }
        let is = |feature| has_trait(lexicon, name, feature);
        let is_drug = is(Trait::Drug);
        let is_closed = tokens
            .get(index + 1)
            .is_none_or(|next| next.kind == TokenKind::Punctuation || next.is(&["and"]));
        let is_value = is_closed || !value.unit.is_empty();
        let may_be_verb = name.classes.contains(Upos::Verb) && !is_closed;
        if is_value
            && name.parts.is_empty()
            && !may_be_verb
            && (is_drug || is(Trait::Substance) || is(Trait::Observable))
        {
            let value = tokens.remove(index);
            tokens[index - 1].classes = UposSet::of(&[Upos::Noun, Upos::Propn]);
            tokens[index - 1].parts.push((Dependency::Nummod, value));
            while is_drug && is_regimen(lexicon, &tokens[index..]) {
                let adverbial = tokens.remove(index);
                let dependency =
                    if adverbial.parts.is_empty() { Dependency::Advmod } else { Dependency::Nmod };
                tokens[index - 1].parts.push((dependency, adverbial));
            }
        }
    }
}

/// Whether `rest` opens with how or how often a drug is taken.
fn is_regimen(lexicon: &Lexicon, rest: &[Token]) -> bool {
    let Some(token) = rest
        .first()
        .filter(|token| token.classes != UposSet::ALL && token.classes.contains(Upos::Adv))
    else {
        return false;
    };
    let is_adjective = token.classes.contains(Upos::Adj)
        && rest
            .get(1)
            .is_some_and(|next| next.classes != UposSet::ALL && next.classes.contains(Upos::Noun));
    let is_frequency = (token.stand_in == "daily"
        || !token.words.is_empty()
            && token.classes == UposSet::of(&[Upos::Adv])
            && !has_trait(lexicon, token, Trait::Degree))
        && !token.key.ends_with("ago")
        && !token.key.starts_with("as well");
    (is_frequency || has_trait(lexicon, token, Trait::Abbr)) && !is_adjective
}
