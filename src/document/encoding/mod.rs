//! Works out how text was saved, and refuses what is not text.

mod legacy;
mod pages;

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::report::Report;
use crate::error::{Error, Result};

pub use pages::Encoding;

/// How a file starts, what it is, and how to get text out of it.
const SIGNATURES: [(&[u8], &str, &str); 9] = [
    (
        b"%PDF-",
        "a PDF",
        "; get its text with `pdftotext -raw FILE.pdf FILE.txt` (from Poppler), or copy it from a \
         viewer. A scan needs OCR first",
    ),
    (b"PK\x03\x04", "a zip archive", ""),
    (b"\xd0\xcf\x11\xe0", "an old Office file (.doc or .xls)", "; save it as .docx or .xlsx"),
    (b"\x89PNG", "a PNG image", ""),
    (b"\xff\xd8\xff", "a JPEG image", ""),
    (b"GIF8", "a GIF image", ""),
    (b"\x1f\x8b", "a gzip archive", ""),
    (b"\xff\xfe\0\0", "UTF-32", "; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32", "; save it as UTF-8"),
];
/// How many bytes at the start of the input decide what it is.
const SAMPLE: usize = 4096;
/// How many bytes decide a code page.
const LEGACY_SAMPLE: usize = 64 << 10;

/// The encoding that the start of the input shows. `None` leaves it to [`Unmarked`].
pub fn detect(start: &[u8]) -> Result<Option<Encoding>> {
    let refuse = |what: &str, advice: &str| {
        Err(Error::Input(format!("the input is {what}, not text{advice}")))
    };
    if let Some((_, what, advice)) = SIGNATURES.iter().find(|known| start.starts_with(known.0)) {
        return refuse(what, advice);
    }
    if let Some((encoding, _)) = encoding_rs::Encoding::for_bom(start) {
        return Ok(Some(encoding.into()));
    }
    let sample = &start[..start.len().min(SAMPLE)];
    let zeros = |offset| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let is_control = |byte: &&u8| **byte < 0x20 && !b"\t\n\r\x0b\x0c\x1b".contains(byte);
    let controls = sample.iter().filter(is_control).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > sample.len() / 4 && even < odd / 4 + 1 => Ok(Some(UTF_16LE.into())),
        (even, odd) if even > sample.len() / 4 && odd < even / 4 + 1 => Ok(Some(UTF_16BE.into())),
        _ if controls > 2 && controls > sample.len() / 20 => refuse("binary data", ""),
        _ => Ok(None),
    }
}

/// Reads text that names no encoding: as UTF-8 where it is that, and otherwise in a code page.
#[derive(Default)]
pub struct Unmarked {
    /// Set once the text has shown that it may not be in Windows-1252.
    guess: Option<Encoding>,
}

impl Unmarked {
    /// Looks at more whole lines. It reports once, when it has to guess their code page.
    pub fn survey(&mut self, bytes: &[u8]) -> Option<Report> {
        if self.guess.is_some() || str::from_utf8(bytes).is_ok() {
            return None;
        }
        let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
        let legacy = lines.filter(|line| str::from_utf8(line).is_err() && !is_mostly_utf8(line));
        let sample: Vec<_> = legacy.flatten().copied().take(LEGACY_SAMPLE).collect();
        let (encoding, report) = legacy::guess(&sample);
        self.guess = report.is_some().then_some(encoding);
        report
    }

    pub fn decode<'b>(&self, bytes: &'b [u8]) -> Cow<'b, str> {
        let legacy = |bytes| self.guess.unwrap_or(Encoding::WESTERN).decode(bytes);
        match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) if !is_mostly_utf8(bytes) => legacy(bytes),
            Err(_) => {
                let chunks = bytes.utf8_chunks();
                chunks.map(|chunk| chunk.valid().to_owned() + &legacy(chunk.invalid())).collect()
            }
        }
    }
}

/// A code page can pass for UTF-8 by chance, but hardly for these letters and marks.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let is_likely = |c| matches!(c, '\u{a0}'..='ſ' | 'Α'..='ω' | '\u{2010}'..='≥');
    bytes.utf8_chunks().any(|chunk| chunk.valid().contains(is_likely))
}

/// Reads a line as UTF-8 if it is that, stray bytes aside, and otherwise as Windows-1252.
pub fn decode_line(bytes: &[u8]) -> Cow<'_, str> {
    Unmarked::default().decode(bytes)
}

/// The first characters of a file, well enough to tell its format.
pub fn decode_start(bytes: &[u8]) -> String {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    detect(sample).ok().flatten().unwrap_or(Encoding::WESTERN).decode(sample).into_owned()
}

/// The text of a whole file, with a report if its code page had to be guessed.
pub fn decode_whole(
    bytes: &[u8],
    given: Option<Encoding>,
) -> Result<(Cow<'_, str>, Option<Report>)> {
    if let Some(encoding) = given.map_or_else(|| detect(bytes), |given| Ok(Some(given)))? {
        return Ok((encoding.decode(bytes), None));
    }
    let mut unmarked = Unmarked::default();
    let report = unmarked.survey(bytes);
    Ok((unmarked.decode(bytes), report))
}

/// The text of a whole data file, with LF line ends.
pub fn decode(bytes: &[u8]) -> Result<String> {
    Ok(super::normalize(&decode_whole(bytes, None)?.0).replace("\r\n", "\n").replace('\r', "\n"))
}

/// Whether [`decode`] has to guess at the code page of these bytes.
pub fn is_guessed(bytes: &[u8]) -> bool {
    matches!(detect(bytes), Ok(None)) && Unmarked::default().survey(bytes).is_some()
}
