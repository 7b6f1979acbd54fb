//! Works out how text was saved, and refuses what is not text.

use std::str::FromStr;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

/// A character encoding, named by any of its usual labels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        let spellings = [label.to_owned(), label.replace('-', ""), label.replace('_', "-")];
        let found = spellings
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        found.map(Self).ok_or_else(|| {
            format!("unknown encoding '{label}'; try utf-8, utf-16le or windows-1252")
        })
    }
}

const SIGNATURES: [(&[u8], &str); 7] = [
    (b"%PDF-", "a PDF"),
    (b"PK\x03\x04", "a zip archive"),
    (b"\xd0\xcf\x11\xe0", "an old Office file (.doc or .xls)"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"\x1f\x8b", "a gzip archive"),
];
/// How many bytes at the start of the input decide what it is.
const SAMPLE: usize = 4096;

/// The encoding that the start of the input shows. `None` leaves it to [`decode_line`].
pub fn detect(start: &[u8]) -> Result<Option<Encoding>> {
    let refuse = |what: &str| Err(Error::Input(format!("the input is {what}, not text")));
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature)) {
        return refuse(what);
    }
    if let Some((encoding, _)) = encoding_rs::Encoding::for_bom(start) {
        return Ok(Some(Encoding(encoding)));
    }
    let sample = &start[..start.len().min(SAMPLE)];
    let zeros = |offset| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let is_control = |byte: &&u8| **byte < 0x20 && !b"\t\n\r\x0b\x0c\x1b".contains(byte);
    let controls = sample.iter().filter(is_control).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > sample.len() / 4 && even < odd / 4 + 1 => Ok(Some(Encoding(UTF_16LE))),
        (even, odd) if even > sample.len() / 4 && odd < even / 4 + 1 => {
            Ok(Some(Encoding(UTF_16BE)))
        }
        _ if controls > 2 && controls > sample.len() / 20 => refuse("binary data"),
        _ => Ok(None),
    }
}

/// Reads a line as UTF-8 if it is that, stray bytes aside, and otherwise as Windows-1252.
pub fn decode_line(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    // Windows-1252 can pass for UTF-8 by chance, but hardly for these letters and marks.
    let is_likely = |c| matches!(c, '\u{a0}'..='ſ' | 'Α'..='ω' | '\u{2010}'..='≥');
    if !bytes.utf8_chunks().any(|chunk| chunk.valid().contains(is_likely)) {
        return legacy(bytes);
    }
    bytes.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &legacy(chunk.invalid())).collect()
}

/// The first characters of a file, well enough to tell its format.
pub fn decode_start(bytes: &[u8]) -> String {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let encoding = detect(sample).ok().flatten().map_or(WINDOWS_1252, |encoding| encoding.0);
    encoding.decode(sample).0.into_owned()
}

/// The text of a whole data file, with LF line ends.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = match detect(bytes)? {
        Some(Encoding(encoding)) => encoding.decode(bytes).0,
        None => decode_line(bytes),
    };
    Ok(super::normalize(&text).replace("\r\n", "\n").replace('\r', "\n"))
}
