//! Decodes input, finds what there is to translate, and keeps its layout. It knows no grammar.

pub mod bilingual;
mod docx;
mod encoding;
mod format;
mod html;
mod layout;
pub mod limits;
mod lines;
mod markup;
mod normalize;
mod place;
mod rtf;

use std::io::Read;

pub use encoding::{Encoding, decode, decode_line};
pub use format::Format;
pub use layout::{Evidence, Segment, cells, unwrap, whole_paragraphs};
pub use lines::{Line, LineReader, split_lines};
pub use markup::Writer;
pub use normalize::normalize;
pub use place::{Locator, Passage, Typed};

use crate::error::{Error, Result};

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
        Format::Txt => Err(Error::Input("plain text is streamed, and has no markup".into())),
    }
}
