//! Word documents: the XML parts that hold text are translated, and the rest is copied.

mod paragraph;
mod xml;

use std::borrow::Cow;
use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::encoding;
use super::limits::{LARGEST_DOCUMENT, document_too_large};
use super::markup::Writer;
use crate::error::{Error, Result};

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::Input(format!("the input is not a sound Word document (.docx): {cause}"))
}

/// Whether a part may have paragraphs, or the language of their styles.
fn has_text(name: &str) -> bool {
    let stems = ["document", "header", "footer", "footnotes", "endnotes", "comments", "styles"];
    let stem = name.strip_prefix("word/").and_then(|name| name.strip_suffix(".xml"));
    stem.is_some_and(|stem| stems.contains(&stem.trim_end_matches(|c: char| c.is_ascii_digit())))
}

pub fn translate(bytes: &[u8], writer: &mut Writer) -> Result<Vec<u8>> {
    if !bytes.starts_with(b"PK") {
        encoding::detect(bytes)?;
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut names = Vec::with_capacity(archive.len());
    let mut declared = 0u64;
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        declared = declared.saturating_add(part.size().max(part.compressed_size()));
        names.push(String::from_utf8_lossy(part.name_raw()).into_owned());
    }
    if declared > LARGEST_DOCUMENT {
        return Err(document_too_large());
    }
    if !names.iter().any(|name| name.starts_with("word/document")) {
        let is_open_document = names.iter().any(|name| name == "content.xml");
        let what = if is_open_document { "an OpenDocument file" } else { "a zip archive" };
        return Err(Error::Input(format!("the input is {what}, not a Word document (.docx)")));
    }
    let mut output = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    let mut room = LARGEST_DOCUMENT;
    for (index, name) in names.iter().enumerate() {
        if !has_text(name) {
            output.raw_copy_file(archive.by_index_raw(index).map_err(damaged)?).map_err(damaged)?;
            continue;
        }
        // The declared size may be a lie, so what really comes out is counted too.
        let mut content = Vec::new();
        let part = archive.by_index(index).map_err(damaged)?;
        part.take(room + 1).read_to_end(&mut content).map_err(damaged)?;
        room = room.checked_sub(content.len() as u64).ok_or_else(document_too_large)?;
        let text = match encoding_rs::Encoding::for_bom(&content) {
            Some((encoding, _)) if encoding != encoding_rs::UTF_8 => {
                let text = encoding.decode(&content).0;
                text.replacen("UTF-16", "UTF-8", 1).replacen("utf-16", "UTF-8", 1).into()
            }
            _ => Cow::from(str::from_utf8(&content).map_err(damaged)?),
        };
        xml::read_part(&text, writer)?;
        output.start_file(name, options).map_err(damaged)?;
        output.write_all(writer.take()?.as_bytes())?;
    }
    Ok(output.finish().map_err(damaged)?.into_inner())
}
