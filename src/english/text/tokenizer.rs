//! Turns the pieces of a sentence into tokens, asking the dictionary where a piece could be cut.

use super::scan::{Shape, scan};
use crate::english::dependency::Dependency;
use crate::english::token::{Capitals, Remark, Token, TokenKind, lookup_form};
use crate::english::word_lists::{AFTER_DASHES, CLITICS};
use crate::english::words::{is_known, listed_spelling};
use crate::lexicon::{Lexicon, Pos, Trait, derivations};

const APOSTROPHES: [char; 4] = ['\'', '’', '`', '´'];
/// An en dash between letters joins them as a hyphen does.
const HYPHENS: [char; 2] = ['-', '–'];
/// What is left of a modal before "n't".
const CLIPPED: [(&str, &str); 3] = [("ca", "can"), ("wo", "will"), ("sha", "shall")];
/// Negations that are often typed as one word, and where they divide.
const FUSED: [(&str, usize); 10] = [
    ("cannot", 3),
    ("cant", 2),
    ("dont", 2),
    ("doesnt", 4),
    ("didnt", 3),
    ("isnt", 2),
    ("hasnt", 3),
    ("havent", 4),
    ("wasnt", 3),
    ("wont", 2),
];
/// What a power or a fraction has after its first digits.
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉";
const AND_A_HALF: &str = "-and-a-half";
/// A longer piece is no word, and cutting it up would only make a sentence overlong.
const LONGEST_WORD: usize = 64;

/// The tokens of one sentence.
pub fn tokenize(lexicon: &Lexicon, sentence: &str) -> Vec<Token> {
    let mut tokenizer = Tokenizer { lexicon, tokens: Vec::with_capacity(sentence.len() / 4 + 2) };
    let mut read = 0;
    for piece in scan(sentence) {
        let (text, start) = (&sentence[piece.range.clone()], piece.range.start);
        if start < read {
            continue;
        }
        if let Some(run) = tokenizer.listed_run(&sentence[start..], text) {
            tokenizer.word(run, start);
            read = start + run.len();
            continue;
        }
        match piece.shape {
            Shape::Alphanumeric if text.len() <= LONGEST_WORD => tokenizer.cut(text, start),
            Shape::Alphanumeric | Shape::Protected => tokenizer.push(text, start, TokenKind::Code),
            Shape::Verdict => {
                let word = if text.starts_with('+') { "positive" } else { "negative" };
                let word = Token::new(word, start, TokenKind::Word);
                tokenizer.tokens.push(Token { range: piece.range, ..word });
            }
            Shape::Punctuation if text == "---" => {
                let dash = Token::new("—", start, TokenKind::Punctuation);
                tokenizer.tokens.push(Token { range: piece.range, ..dash });
            }
            Shape::Punctuation => tokenizer.push(text, start, TokenKind::Punctuation),
            Shape::Symbol => tokenizer.push(text, start, TokenKind::Symbol),
        }
    }
    tokenizer.tokens
}

/// Whether `text` is a unit symbol, or units with slashes between them: `mg`, `beats/min`.
pub fn is_unit(lexicon: &Lexicon, text: &str) -> bool {
    let has = |part: &str, wanted: &dyn Fn(&crate::lexicon::Entry) -> bool| {
        lexicon.entries(&lookup_form(part)).iter().any(wanted)
    };
    let is_symbol = |part: &str| has(part, &|entry| entry.is(Trait::Unit) && entry.is(Trait::Abbr));
    let text = text.trim_end_matches('.');
    match text.split_once('/') {
        _ if is_symbol(text) => true,
        Some((_, divisors)) => divisors.split('/').all(|part| {
            let part = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            part.len() > 1
                && has(part, &|e| e.is(Trait::Unit) || e.is(Trait::Time) && e.pos == Pos::Noun)
                || matches!(part, "l" | "L" | "h" | "hr" | "s" | "d" | "g" | "m" | "dose")
        }),
        None => false,
    }
}

/// Whether the letter is neither Latin nor Greek, so that its word can only be copied.
fn is_of_another_script(letter: char) -> bool {
    letter.is_alphabetic() && matches!(letter, '\u{400}'..='\u{1cff}' | '\u{2e80}'..='\u{d7ff}')
}

struct Tokenizer<'a> {
    lexicon: &'a Lexicon,
    tokens: Vec<Token>,
}

impl Tokenizer<'_> {
    fn push(&mut self, text: &str, start: usize, kind: TokenKind) {
        self.tokens.push(Token::new(text, start, kind));
    }

    fn knows(&self, text: &str) -> bool {
        listed_spelling(self.lexicon, &lookup_form(text)).is_some()
    }

    /// The listed word that opens `rest`, if a sign cuts it off after `first`: `D+V`, `w/`, `Ph.D.`
    fn listed_run<'t>(&self, rest: &'t str, first: &str) -> Option<&'t str> {
        let after = &rest[first.len()..];
        let is_cut = after.starts_with(['+', '/', '(', '%', '°'])
            || after.strip_prefix('.').is_some_and(|next| next.starts_with(char::is_alphabetic));
        if !is_cut {
            return None;
        }
        let window = rest.char_indices().take(LONGEST_WORD).take_while(|(_, c)| !c.is_whitespace());
        let ends = window.map(|(at, c)| at + c.len_utf8()).filter(|&end| end > first.len());
        let runs = ends.filter(|&end| !rest[end..].starts_with(char::is_alphanumeric));
        let is_listed = |run: &&str| !self.lexicon.entries(&lookup_form(run)).is_empty();
        runs.map(|end| &rest[..end]).filter(is_listed).last()
    }

    fn cut(&mut self, text: &str, start: usize) {
        let is_shorthand = || self.lexicon.has(&lookup_form(text), Pos::Expand);
        if let Some(at) =
            clitic_start(text).filter(|_| !text.ends_with(['d', 'D']) || !is_shorthand())
        {
            match CLIPPED.iter().find(|(clipped, _)| clipped.eq_ignore_ascii_case(&text[..at])) {
                Some((_, modal)) => self.tokens.push(Token {
                    range: start..start + at,
                    ..Token::new(modal, 0, TokenKind::Word)
                }),
                None => self.cut(&text[..at], start),
            }
            let mut clitic = Token::new(&text[at..], start + at, TokenKind::Word);
            clitic.key = clitic.key.replace(APOSTROPHES, "'").replace("nt", "n't").into();
            (clitic.stand_in, clitic.lemma) = (clitic.key.clone(), clitic.key.clone());
            return self.tokens.push(clitic);
        }
        let digits = numeric_length(text);
        if let Some(at) = text.to_ascii_lowercase().find(AND_A_HALF) {
            self.and_a_half(text, at, start);
        } else if digits == text.len() {
            self.push(text, start, TokenKind::Number);
        } else if text.len() > 1
            && text.bytes().all(|byte| b"IVX".contains(&byte))
            && !self.knows(text)
        {
            self.push(text, start, TokenKind::Code);
        } else if text.bytes().all(|byte| byte.is_ascii_alphabetic()) || self.knows(text) {
            self.word(text, start);
        } else if text.chars().count() == 1 && !text.contains(is_of_another_script) {
            // A Greek or mathematical letter is a symbol, and never a verb.
            self.push(text, start, TokenKind::Code);
        } else if text.contains(is_of_another_script) {
            self.push(text, start, TokenKind::Name);
        } else if digits > 0 {
            self.number_and_rest(text, digits, start);
        } else if text.contains('/') {
            self.slashed(text, start);
        } else if text.contains(HYPHENS) {
            self.hyphenated(text, start);
        } else if text.contains(|c: char| c.is_numeric() || "_&⁺⁻".contains(c)) {
            self.push(text, start, TokenKind::Code);
        } else {
            self.word(text, start);
        }
    }

    /// `two-and-a-half-year-old` is read as if its number had no hyphens.
    fn and_a_half(&mut self, text: &str, at: usize, start: usize) {
        let mut next = start;
        for word in [&text[..at]].into_iter().chain(text[at + 1..].splitn(4, '-')) {
            if !word.is_empty() {
                self.cut(word, next);
            }
            next += word.len() + 1;
        }
    }

    /// Adds a word under its listed spelling, or the words that its shorthand stands for.
    fn word(&mut self, text: &str, start: usize) {
        let mut token = Token::new(text, start, TokenKind::Word);
        let spelling = listed_spelling(self.lexicon, &token.key).or_else(|| {
            let undotted = token.key.contains('.').then(|| token.key.replace('.', ""))?;
            let is_short = |e: &crate::lexicon::Entry| e.has_capitals() || e.is(Trait::Abbr);
            // "P.A.D." is an abbreviation, and no pad.
            if self.lexicon.entries(&undotted).iter().any(is_short)
                && undotted.len() > 1
                && !text.contains(char::is_lowercase)
            {
                token.text = text.replace('.', "").into();
            }
            listed_spelling(self.lexicon, &undotted)
        });
        token.is_unlisted = spelling.is_none();
        if let Some(key) = spelling {
            (token.lemma, token.key) = (key.clone(), key);
        }
        let entries = self.lexicon.entries(&token.key);
        let exact = entries.iter().find(|entry| token.is_written_as(entry));
        let entry = exact.or_else(|| entries.iter().find(|entry| !entry.has_capitals()));
        let shorthand =
            (entry.or(entries.first().filter(|_| text.contains(|c| !"IVX".contains(c))))).filter(
                |entry| matches!(entry.pos, Pos::Expand | Pos::Typo) && entry.conditions.is_empty(),
            );
        let Some(shorthand) = shorthand else {
            return self.tokens.push(token);
        };
        for word in shorthand.best().replace(',', " ,").split_whitespace() {
            let kind = match word {
                "," => TokenKind::Punctuation,
                _ if numeric_length(word) == word.len() => TokenKind::Number,
                _ => TokenKind::Word,
            };
            let mut spelled = Token::new(word, start, kind);
            spelled.range = token.range.clone();
            if let Some(key) = listed_spelling(self.lexicon, &spelled.key) {
                (spelled.lemma, spelled.key) = (key.clone(), key);
            }
            spelled.remark = (shorthand.pos == Pos::Typo).then_some(Remark::Misspelled);
            self.tokens.push(spelled);
        }
    }

    /// `5mg`, `2nd`, `3-day`, or a code such as `7R`.
    fn number_and_rest(&mut self, text: &str, digits: usize, start: usize) {
        let (number, rest) = text.split_at(digits);
        let is_word = |word: &str| word.len() > 2 && self.knows(word);
        if matches!(rest.to_ascii_lowercase().as_str(), "st" | "nd" | "rd" | "th") {
            let mut ordinal = Token::new(number, start, TokenKind::Ordinal);
            (ordinal.range.end, ordinal.stand_in) = (start + text.len(), text.into());
            self.tokens.push(ordinal);
        } else if let Some(unit) = rest.strip_prefix('-').filter(|u| is_unit(self.lexicon, u)) {
            self.push(number, start, TokenKind::Number);
            self.push(unit, start + digits + 1, TokenKind::Unit);
        } else if is_unit(self.lexicon, rest) && (rest.len() > 1 || "ghlLmCFU".contains(rest)) {
            self.push(number, start, TokenKind::Number);
            self.push(rest, start + digits, TokenKind::Unit);
        } else if text.contains(HYPHENS) && text.split(HYPHENS).any(is_word) {
            self.hyphenated(text, start);
        } else if is_word(rest)
            || matches!(rest, "hr" | "am" | "pm" | "AM" | "PM" | "yo" | "yr" | "wk" | "x")
        {
            self.push(number, start, TokenKind::Number);
            self.cut(rest, start + digits);
        } else if text.contains('/')
            && text.split('/').any(|part| {
                is_word(part)
                    || numeric_length(part) < part.len()
                        && is_unit(self.lexicon, &part[numeric_length(part)..])
            })
        {
            self.slashed(text, start);
        } else {
            self.push(text, start, TokenKind::Code);
        }
    }

    /// Whether the hyphen between these is a dash after a complaint: `pain-Asked to rest`.
    fn ends_heading(&self, front: &str, last: &str) -> bool {
        let entries = self.lexicon.entries(&lookup_form(front));
        entries.iter().any(|entry| entry.is(Trait::Finding) || entry.is(Trait::Disorder))
            && Capitals::of(last) == Capitals::Initial
            && !(Capitals::of(front) == Capitals::Initial && last.ends_with("ed"))
            && last.len() > 1
            && self.knows(last)
            && !self.lexicon.has(&lookup_form(last), Pos::Name)
    }

    /// Whether a word such as `Smith-Magenis` joins a listed surname to a word that is not listed.
    fn is_double_name(&self, text: &str) -> bool {
        let is_capitalized =
            |part: &str| part.starts_with(char::is_uppercase) && part.ends_with(char::is_lowercase);
        let is_name = |part: &str| self.lexicon.has(&lookup_form(part), Pos::Name);
        text.split(HYPHENS).all(|part| is_capitalized(part) && (is_name(part) || !self.knows(part)))
            && text.split(HYPHENS).any(is_name)
            && !text.split(HYPHENS).all(is_name)
    }

    /// `mg/dl`, `nausea/vomiting`, or a code such as `FEV1/FVC`.
    fn slashed(&mut self, text: &str, start: usize) {
        let is_word =
            |part: &str| part.len() > 2 && (part.contains(char::is_lowercase) || self.knows(part));
        if is_unit(self.lexicon, text) {
            self.push(text, start, TokenKind::Unit);
        } else if let Some(rest) = text.strip_prefix("w/").filter(|rest| is_word(rest)) {
            self.word("w/", start);
            self.cut(rest, start + 2);
        } else if text.split('/').any(is_word) {
            let mut at = start;
            for part in text.split('/') {
                if at > start {
                    self.push("/", at - 1, TokenKind::Symbol);
                }
                self.cut(part, at);
                at += part.len() + 1;
            }
        } else {
            self.push(text, start, TokenKind::Code);
        }
    }

    /// An unlisted hyphenated word is one token, its last word, with the others as its parts.
    fn hyphenated(&mut self, text: &str, start: usize) {
        let key = lookup_form(text);
        let is_derived = derivations().iter().any(|derivation| {
            let base = derivation.base_of(&key);
            let affix = derivation.pattern.english.trim_matches(['*', ' ']);
            let is_whole_part = key.split(' ').any(|part| affix.split('*').next() == Some(part));
            is_whole_part
                && base.is_some_and(|base| !base.contains(' ') || is_known(self.lexicon, &base))
        });
        let is_word = |part: &str| {
            part.len() > 2 && self.knows(part) && part.contains(char::is_lowercase)
                || part.len() > 4 && self.knows(part)
                || self.lexicon.entries(&lookup_form(part)).iter().any(|entry| {
                    entry.is(Trait::Time) && entry.pos == Pos::Noun && !entry.is(Trait::Abbr)
                })
        };
        let has_number = text.starts_with(|c: char| c.is_ascii_digit());
        if is_derived && !has_number || self.knows(&text.replace(HYPHENS, "")) {
            let mut word = Token::new(text, start, TokenKind::Word);
            if let Some(key) = listed_spelling(self.lexicon, &key.replace(' ', "")) {
                (word.lemma, word.key) = (key.clone(), key);
            }
            return self.tokens.push(word);
        }
        if let Some((front, last)) = text.rsplit_once(HYPHENS).filter(|(_, last)| !last.is_empty())
        {
            let is_run_on = front.ends_with("-old") && self.knows(last) && last.len() > 2;
            let is_hanging = matches!(last, "or" | "and");
            let is_letter =
                matches!(last, "A" | "I") && front.len() > 4 && front.ends_with(char::is_lowercase);
            let is_run_on = is_run_on || is_letter;
            let is_heading = self.ends_heading(front, last);
            if is_run_on || is_hanging || is_heading || AFTER_DASHES.contains(&last) {
                self.cut(front, start);
                if !is_run_on {
                    self.push(
                        if is_hanging || is_heading { "-" } else { "," },
                        start + front.len(),
                        TokenKind::Punctuation,
                    );
                }
                return self.cut(last, start + text.len() - last.len());
            }
        }
        if self.is_double_name(text) {
            return self.push(text, start, TokenKind::Name);
        }
        // The "m" of "technetium-99m" is no metre.
        let bare = text.strip_suffix('m').filter(|_| !has_number).unwrap_or(text);
        let ends_in_number = bare.ends_with(|c: char| c.is_ascii_digit());
        let Some((front, last)) = text
            .rsplit_once(HYPHENS)
            .filter(|_| text.split(HYPHENS).any(is_word) && !ends_in_number)
        else {
            let is_code = text.contains(char::is_numeric) || !text.contains(char::is_lowercase);
            return self.push(text, start, if is_code { TokenKind::Code } else { TokenKind::Word });
        };
        let first = self.tokens.len();
        self.cut(front, start);
        self.cut(last, start + text.len() - last.len());
        let mut words = self.tokens.drain(first..);
        let joined = words.next().map(|first| {
            words.fold(first, |modifier, mut head| {
                head.parts.push((Dependency::Compound, modifier));
                head
            })
        });
        self.tokens.extend(joined.map(|mut token| {
            token.stand_in = text.into();
            token
        }));
    }
}

fn clitic_start(text: &str) -> Option<usize> {
    let Some(apostrophe) = text.rfind(APOSTROPHES) else {
        let fused = FUSED.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
        return fused.map(|&(_, at)| at);
    };
    let ending = text[apostrophe..].replace(APOSTROPHES, "'").to_lowercase();
    if ending == "'t" && text[..apostrophe].ends_with(['n', 'N']) && apostrophe > 1 {
        return Some(apostrophe - 1);
    }
    CLITICS.contains(&ending.as_str()).then_some(apostrophe)
}

/// How many bytes at the start of `text` are digits and the marks between them.
fn numeric_length(text: &str) -> usize {
    let mut length = 0;
    for (at, character) in text.char_indices() {
        if character.is_ascii_digit()
            || "½¼¾".contains(character)
            || at > 0 && RAISED.contains(character)
        {
            length = at + character.len_utf8();
        } else if !".,:/-–−x×^".contains(character) || at != length || at == 0 && character != '.'
        {
            break;
        }
    }
    length
}
