//! Reads input as lines, each as soon as it has come.

use std::io::{ErrorKind, Read};
use std::sync::Arc;

use crate::document::encoding::{Encoding, Unmarked, detect};
use crate::document::limits::{LONGEST_LINE, line_too_long};
use crate::document::normalize;
use crate::document::report::Report;
use crate::error::Result;

/// How much is read at once, which is also how much the threads share out.
const BATCH: usize = 128 << 10;

/// A line of normalised text.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub text: String,
    /// LF, CRLF or CR; nothing if the input ends without one.
    pub ending: &'static str,
    /// The text as it was typed, if normalising changed it.
    pub typed: Option<String>,
    /// The doubts about how it was read.
    pub reports: Vec<Report>,
    /// The columns of its table, if that is lined up with spaces.
    pub row: Option<Arc<Columns>>,
}

/// The lines of a text.
pub fn split_lines(text: &str) -> Vec<Line> {
    split_bytes(text.as_bytes(), &Unmarked::default())
}

fn split_bytes(mut bytes: &[u8], unmarked: &Unmarked) -> Vec<Line> {
    let mut lines = Vec::new();
    while !bytes.is_empty() {
        let length = bytes.iter().position(is_line_end).unwrap_or(bytes.len());
        let ending = ["\r\n", "\n", "\r"]
            .into_iter()
            .find(|ending| bytes[length..].starts_with(ending.as_bytes()));
        let decoded = unmarked.decode(&bytes[..length]);
        let text = normalize(&decoded).into_owned();
        let typed = (text != decoded).then(|| decoded.into_owned());
        let ending = ending.unwrap_or_default();
        lines.push(Line { text, ending, typed, reports: Vec::new(), row: None });
        bytes = &bytes[length + ending.len()..];
    }
    lines
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Lines from a stream in any encoding.
pub struct LineReader<'r> {
    input: &'r mut dyn Read,
    /// Set once the start of the input has been looked at.
    is_detected: bool,
    encoding: Option<Encoding>,
    decoder: Option<encoding_rs::Decoder>,
    unmarked: Unmarked,
    buffer: Vec<u8>,
    /// Bytes of lines that are not whole yet.
    pending: Vec<u8>,
    is_finished: bool,
}

impl<'r> LineReader<'r> {
    pub fn new(input: &'r mut dyn Read, encoding: Option<Encoding>) -> Self {
        Self {
            input,
            is_detected: encoding.is_some(),
            encoding,
            decoder: encoding.and_then(Encoding::decoder),
            unmarked: Unmarked::default(),
            buffer: vec![0; BATCH],
            pending: Vec::new(),
            is_finished: false,
        }
    }

    /// The lines that one read makes whole, which may be none; `None` at the end of the input.
    pub fn read_available(&mut self) -> Result<Option<Vec<Line>>> {
        if self.is_finished {
            return Ok(None);
        }
        let searched = self.pending.len().saturating_sub(1);
        self.fill()?;
        // A CR at the very end may yet be followed by its LF.
        let settled = self.pending.len() - usize::from(self.pending.ends_with(b"\r"));
        let last_end = self.pending[searched.min(settled)..settled].iter().rposition(is_line_end);
        let whole = if self.is_finished {
            self.pending.len()
        } else {
            last_end.map_or(0, |end| searched + end + 1)
        };
        let first_line = self.pending[searched..].iter().position(is_line_end);
        if first_line.map_or(self.pending.len(), |end| searched + end) > LONGEST_LINE {
            return Err(line_too_long());
        }
        let bytes = &self.pending[..whole];
        let report = self.unmarked.survey(bytes);
        let mut lines = split_bytes(bytes, &self.unmarked);
        if let Some(report) = report {
            let first = lines.iter().position(|line| !line.text.is_ascii()).unwrap_or(0);
            lines[first].reports.push(report);
        }
        self.pending.drain(..whole);
        Ok(Some(lines))
    }

    fn read(&mut self, from: usize) -> Result<usize> {
        loop {
            match self.input.read(&mut self.buffer[from..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                read => return Ok(read?),
            }
        }
    }

    fn fill(&mut self) -> Result<()> {
        let mut length = self.read(0)?;
        self.is_finished = length == 0;
        if !std::mem::replace(&mut self.is_detected, true) {
            // A byte-order mark or a signature may come in pieces.
            while !self.is_finished && length < 5 && !self.buffer[..length].contains(&b'\n') {
                let more = self.read(length)?;
                (length, self.is_finished) = (length + more, more == 0);
            }
            self.encoding = detect(&self.buffer[..length])?;
            self.decoder = self.encoding.and_then(Encoding::decoder);
        }
        let bytes = &self.buffer[..length];
        match (&mut self.decoder, self.encoding) {
            (Some(decoder), _) => {
                let mut text =
                    String::with_capacity(decoder.max_utf8_buffer_length(length).unwrap_or(BATCH));
                let _ = decoder.decode_to_string(bytes, &mut text, self.is_finished);
                self.pending.extend(text.bytes());
            }
            (None, Some(page)) => self.pending.extend(page.decode(bytes).bytes()),
            (None, None) => self.pending.extend(bytes),
        }
        Ok(())
    }
}

/// Where the columns of a table meet, in characters: at a bar, or at the last of some spaces.
#[derive(Debug, PartialEq)]
pub struct Columns {
    pub stops: Vec<usize>,
    pub has_bars: bool,
}
