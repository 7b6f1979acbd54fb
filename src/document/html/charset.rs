//! Reads a page in the encoding that it declares, and makes the translation declare its own.

use std::borrow::Cow;

use crate::document::encoding::{self, Encoding};
use crate::document::report::Report;
use crate::error::Result;

/// The label after `charset=` in a `meta`, or after `encoding=` in an XML declaration.
fn label(head: &str) -> Option<&str> {
    let mut tags = head.split('<').filter_map(|tag| tag.split('>').next());
    tags.find_map(|tag| {
        let name = if tag.starts_with("?xml") { "encoding" } else { "charset" };
        let rest =
            tag.split_once(name).filter(|_| tag.starts_with("?xml") || tag.starts_with("meta"))?.1;
        let value = rest.trim_start().strip_prefix('=')?.trim_start_matches([' ', '"', '\'']);
        value.split(['"', '\'', ' ', ';', '/', '?']).next()
    })
}

pub fn decode(bytes: &[u8], given: Option<Encoding>) -> Result<(Cow<'_, str>, Option<Report>)> {
    let declared = || {
        let head = encoding::decode_start(bytes).to_ascii_lowercase();
        // Bytes that are not UTF-8, and that could be read as ASCII, are not in any UTF.
        label(&head).filter(|label| !label.starts_with("utf"))?.parse().ok()
    };
    let shown = given.map_or_else(|| encoding::detect(bytes), |given| Ok(Some(given)))?;
    encoding::decode_whole(
        bytes,
        shown.or_else(|| str::from_utf8(bytes).err().and_then(|_| declared())),
    )
}

/// The translation of `input`, such that a browser reads its bytes as they are meant.
pub fn declare(mut output: String, input: &[u8]) -> String {
    let head = output.to_ascii_lowercase();
    let is_xml = head.trim_start().starts_with("<?xml");
    if is_xml && let Some(old) = head.split_inclusive('>').next().and_then(label) {
        let start = old.as_ptr().addr() - head.as_ptr().addr();
        if old != "utf-8" {
            output.replace_range(start..start + old.len(), "UTF-8");
        }
    }
    if encoding_rs::Encoding::for_bom(input).is_some() {
        // The mark may be all that tells a browser the encoding.
        return format!("\u{feff}{output}");
    }
    if is_xml || output.is_ascii() || label(&head).is_some() {
        return output;
    }
    let after = |name: &str| {
        let is_whole =
            |&(at, _): &(usize, &str)| head[at + name.len()..].starts_with([' ', '>', '\r', '\n']);
        let start = head.match_indices(name).find(is_whole)?.0;
        Some(start + head[start..].find('>')? + 1)
    };
    let is_part = !head.contains("<body") && str::from_utf8(input).is_ok();
    match after("<head").or_else(|| after("<html")).or_else(|| after("<!doctype")) {
        // A part of a page has the encoding of the page that it goes into, so it stays as it came.
        None if is_part && input.is_ascii() && input.contains(&b'&') => {
            let write =
                |c: char| if c.is_ascii() { c.into() } else { format!("&#{};", u32::from(c)) };
            output.chars().map(write).collect()
        }
        None if is_part => output,
        place => {
            output.insert_str(place.unwrap_or(0), "<meta charset=\"utf-8\"/>");
            output
        }
    }
}
