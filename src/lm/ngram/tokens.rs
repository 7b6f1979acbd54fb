//! The tokens that a model is trained on and asked about.

use super::stems;

/// A model of stems and endings has this word in its vocabulary.
pub const STEM_MARKER: &str = "<matxinmed:stems>";

/// What a token stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// A whole word.
    Words,
    /// A stem or an ending: *bihotzeko* is `bih +ko`.
    Stems,
}

/// The part that a token plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A word or a stem.
    Word,
    /// An ending.
    Ending,
    /// A punctuation mark or a symbol.
    Mark,
}

/// Turns text into tokens: lower case, every number as `0`, punctuation apart, no hyphens.
pub struct Tokeniser {
    scheme: Scheme,
    word: String,
}

impl Tokeniser {
    /// A tokeniser that can be used for many texts.
    pub fn new(scheme: Scheme) -> Self {
        Self { scheme, word: String::with_capacity(32) }
    }

    /// Calls `emit` with each token of `text`.
    pub fn tokenise(&mut self, text: &str, mut emit: impl FnMut(&str, TokenKind)) {
        let mut letters = text.chars().peekable();
        while let Some(letter) = letters.next() {
            if letter.is_ascii_alphabetic() {
                self.word.push(letter.to_ascii_lowercase());
            } else if letter.is_numeric() {
                if !self.word.ends_with('0') {
                    self.word.push('0');
                }
            } else if letter.is_alphabetic() {
                self.word.extend(letter.to_lowercase());
            } else {
                let within_number = matches!(letter, '.' | ',' | ':')
                    && self.word.ends_with('0')
                    && letters.peek().is_some_and(char::is_ascii_digit);
                if within_number
                    || matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{feff}')
                {
                    continue;
                }
                self.flush(&mut emit);
                if !letter.is_whitespace() && !letter.is_control() && letter != '-' {
                    emit(letter.encode_utf8(&mut [0; 4]), TokenKind::Mark);
                }
            }
        }
        self.flush(&mut emit);
    }

    fn flush(&mut self, emit: &mut impl FnMut(&str, TokenKind)) {
        if self.word.is_empty() {
            return;
        }
        let (word, ending) = match self.scheme {
            Scheme::Words => (self.word.as_str(), None),
            Scheme::Stems => stems::split(&self.word),
        };
        emit(word, TokenKind::Word);
        if let Some(ending) = ending {
            emit(ending, TokenKind::Ending);
        }
        self.word.clear();
    }
}

/// The sentences of a line. One ends at a full stop, `?` or `!` before a capitalised word.
pub fn sentences(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line.trim();
    std::iter::from_fn(move || {
        let starts_sentence = |&end: &usize| {
            rest[end..].strip_prefix(' ').is_some_and(|next| next.starts_with(char::is_uppercase))
        };
        let mut ends = rest.match_indices(['.', '?', '!']).map(|(index, _)| index + 1);
        let (sentence, after) = rest.split_at(ends.find(starts_sentence).unwrap_or(rest.len()));
        rest = after.trim_start();
        (!sentence.is_empty()).then_some(sentence)
    })
}
