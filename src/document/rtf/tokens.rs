//! The tokens of RTF. The source has one character for each byte of the file.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Open,
    Close,
    /// A control word or symbol, with its number.
    Control(&'a str, Option<i32>),
    /// A byte of text in the font's code page, whether or not it was escaped.
    Byte(u8),
}

/// Tokens, each with its bytes in the source. Line ends mean nothing, and go with the next token.
#[derive(Clone)]
pub struct Tokens<'a> {
    source: &'a str,
    pub at: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, at: 0 }
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = &self.source[self.at..];
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn character(&mut self) -> Option<char> {
        let next = self.source[self.at..].chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn control(&mut self) -> Option<Token<'a>> {
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        let start = self.at;
        if name.is_empty() {
            return Some(match self.character()? {
                symbol @ ('\\' | '{' | '}') => Token::Byte(symbol as u8),
                '\r' | '\n' => Token::Control("par", None),
                '\'' => {
                    let digits = self.source.get(self.at..self.at + 2);
                    let byte = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
                    self.at += if byte.is_some() { 2 } else { 0 };
                    Token::Byte(byte.unwrap_or(b'?'))
                }
                _ => Token::Control(&self.source[start..self.at], None),
            });
        }
        let is_negative = matches!(self.source.as_bytes()[start..], [b'-', b'0'..=b'9', ..]);
        self.at += usize::from(is_negative);
        self.take_while(|c| c.is_ascii_digit());
        let number = self.source[start..self.at].parse().ok();
        self.at += usize::from(self.source[self.at..].starts_with(' '));
        if name == "bin" {
            (0..number.unwrap_or(0)).map_while(|_| self.character()).count();
        }
        Some(Token::Control(name, number))
    }

    /// Passes the rest of the group that was just opened, and gives its bytes from `start` on.
    pub fn finish_group(&mut self, start: usize) -> &'a str {
        let mut depth = 1;
        while depth > 0 {
            match self.next() {
                Some((Token::Open, _)) => depth += 1,
                Some((Token::Close, _)) => depth -= 1,
                Some(_) => {}
                None => break,
            }
        }
        &self.source[start..self.at]
    }

    /// The word that names the group that was just opened, and whether `\*` lets readers skip it.
    pub fn destination(&self) -> (&'a str, bool) {
        let mut ahead = self.clone().map(|(token, _)| token);
        match (ahead.next(), ahead.next()) {
            (Some(Token::Control("*", _)), Some(Token::Control(name, _))) => (name, true),
            (Some(Token::Control(name, _)), _) => (name, name == "*"),
            _ => ("", false),
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = (Token<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let start = self.at;
        self.take_while(|c| matches!(c, '\r' | '\n' | '\0'));
        let token = match self.character()? {
            '{' => Token::Open,
            '}' => Token::Close,
            '\\' => self.control()?,
            '\t' => Token::Control("tab", None),
            byte => Token::Byte(byte as u8),
        };
        Some((token, start..self.at))
    }
}
