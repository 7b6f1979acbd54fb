//! Decodes input, finds what there is to translate, and keeps its layout. It knows no grammar.

pub mod bilingual;
mod cells;
mod docx;
mod encoding;
mod field;
mod format;
mod html;
mod light;
pub mod limits;
mod markdown;
pub mod marking;
mod marks;
mod markup;
mod normalize;
mod odt;
mod package;
mod place;
mod report;
mod rtf;
mod symbols;
mod text;
mod wiki;
mod wrapping;
mod xml;

use std::io::Read;

pub use cells::{Segment, cells};
pub use encoding::{Encoding, decode, decode_line, is_guessed};
pub use format::{Format, refuse_record};
pub use marks::{Marks, translate_marked};
pub use markup::Writer;
pub use normalize::normalize;
pub use package::{Kind, Package};
pub use place::{Locator, Passage, Typed};
pub use text::{Line, LineReader, align, split_lines, unwrap, whole_paragraphs};
pub use wrapping::Evidence;

use crate::error::{Error, Result};
use markup::Sink;

/// Translates a document that has markup into the same format.
pub fn translate(
    input: &mut dyn Read,
    format: Format,
    encoding: Option<Encoding>,
    writer: &mut Writer,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if input.take(limits::LARGEST_DOCUMENT + 1).read_to_end(&mut bytes)? as u64
        > limits::LARGEST_DOCUMENT
    {
        return Err(limits::document_too_large());
    }
    match format {
        _ if bytes.is_empty() => Ok(bytes),
        Format::Docx => docx::translate(&bytes, writer),
        Format::Rtf => rtf::translate(&bytes, writer),
        Format::Html => html::translate(&bytes, encoding, writer),
        Format::Xliff => bilingual::translate_xliff(&bytes, encoding, writer),
        Format::Odt => odt::translate(&bytes, writer),
        Format::Md => typed(&bytes, encoding, markdown::read, writer),
        Format::Wiki => typed(&bytes, encoding, wiki::read, writer),
        Format::Txt => Err(Error::Input("plain text is streamed, and has no markup".into())),
    }
}

/// Translates text that has markup typed into it.
fn typed(
    bytes: &[u8],
    encoding: Option<Encoding>,
    read: fn(&str, &mut dyn Sink) -> Result<()>,
    writer: &mut Writer,
) -> Result<Vec<u8>> {
    let (source, report) = encoding::decode_whole(bytes, encoding)?;
    if source.split(['\n', '\r']).any(|line| line.len() > limits::LONGEST_LINE) {
        return Err(limits::line_too_long());
    }
    read(&source, writer)?;
    writer.report(report)?;
    Ok(writer.take()?.into())
}
