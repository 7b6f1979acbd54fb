//! A document that is a zip archive of parts.

use std::fmt::Display;
use std::io::{Cursor, Read, Write};

use rustc_hash::FxHashMap;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::encoding;
use super::limits::{LARGEST_DOCUMENT, document_too_large};
use crate::error::{Error, Result};

/// What an archive is meant to be, in the words of a message.
#[derive(Clone, Copy)]
pub struct Kind(pub &'static str);

impl Kind {
    pub fn damaged(self, cause: impl Display) -> Error {
        Error::Input(format!("the input is not a sound {}: {cause}", self.0))
    }
}

/// An archive that is within the limit on size.
pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    kind: Kind,
    pub names: Vec<String>,
    /// The place of each part, by its name in lower case.
    places: FxHashMap<String, usize>,
    /// How much more may be unpacked, and the parts that have been counted.
    room: u64,
    is_counted: Vec<bool>,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8], kind: Kind) -> Result<Self> {
        if !bytes.starts_with(b"PK") {
            encoding::detect(bytes)?;
        }
        let mut archive =
            ZipArchive::new(Cursor::new(bytes)).map_err(|cause| kind.damaged(cause))?;
        let (mut names, mut declared) = (Vec::with_capacity(archive.len()), 0u64);
        for index in 0..archive.len() {
            let part = archive.by_index_raw(index).map_err(|cause| kind.damaged(cause))?;
            declared = declared.saturating_add(part.size().max(part.compressed_size()));
            names.push(String::from_utf8_lossy(part.name_raw()).into_owned());
        }
        if declared > LARGEST_DOCUMENT {
            return Err(document_too_large());
        }
        let places =
            names.iter().map(|name| name.to_lowercase().replace('\\', "/")).zip(0..).collect();
        let is_counted = vec![false; names.len()];
        Ok(Self { archive, kind, names, places, room: LARGEST_DOCUMENT, is_counted })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.places.get(&name.to_lowercase()).copied()
    }

    pub fn bytes(&mut self, index: usize) -> Result<Vec<u8>> {
        let (mut content, kind) = (Vec::new(), self.kind);
        let is_counted = std::mem::replace(&mut self.is_counted[index], true);
        let room = if is_counted { LARGEST_DOCUMENT } else { self.room };
        let part = self.archive.by_index(index).map_err(|cause| kind.damaged(cause))?;
        // The declared size may be a lie, so what really comes out is counted too.
        part.take(room + 1).read_to_end(&mut content).map_err(|cause| kind.damaged(cause))?;
        if !is_counted {
            self.room = room.checked_sub(content.len() as u64).ok_or_else(document_too_large)?;
        }
        Ok(content)
    }

    /// A part's XML, which then declares UTF-8.
    pub fn text(&mut self, index: usize) -> Result<String> {
        let content = self.bytes(index)?;
        match encoding_rs::Encoding::for_bom(&content) {
            Some((encoding, _)) if encoding != encoding_rs::UTF_8 => {
                let text = encoding.decode(&content).0;
                Ok(text.replacen("UTF-16", "UTF-8", 1).replacen("utf-16", "UTF-8", 1))
            }
            _ => String::from_utf8(content).map_err(|cause| self.kind.damaged(cause)),
        }
    }

    /// The same archive, with new text for the parts that `is_changed` picks.
    pub fn rewrite(
        self,
        is_changed: impl Fn(usize) -> bool,
        mut change: impl FnMut(usize, &str) -> Result<String>,
    ) -> Result<Vec<u8>> {
        let new_text = |package: &mut Self, index| {
            is_changed(index).then(|| change(index, &package.text(index)?)).transpose()
        };
        self.write(new_text, Vec::new())
    }

    /// The same archive, with these names and texts as new parts or in place of its own.
    pub fn with_parts(self, parts: Vec<(String, String)>) -> Result<Vec<u8>> {
        let (mut replaced, mut added) = (FxHashMap::default(), Vec::new());
        for (name, text) in parts {
            match self.find(&name) {
                Some(index) => drop(replaced.insert(index, text)),
                None => added.push((name, text)),
            }
        }
        self.write(|_, index| Ok(replaced.remove(&index)), added)
    }

    fn write(
        mut self,
        mut new_text: impl FnMut(&mut Self, usize) -> Result<Option<String>>,
        added: Vec<(String, String)>,
    ) -> Result<Vec<u8>> {
        let kind = self.kind;
        let damaged = |cause| kind.damaged(cause);
        let mut output = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        for index in 0..self.names.len() {
            if let Some(text) = new_text(&mut self, index)? {
                output.start_file(&self.names[index], options).map_err(damaged)?;
                output.write_all(text.as_bytes())?;
            } else {
                let part = self.archive.by_index_raw(index).map_err(damaged)?;
                output.raw_copy_file(part).map_err(damaged)?;
            }
        }
        for (name, text) in added {
            output.start_file(name, options).map_err(damaged)?;
            output.write_all(text.as_bytes())?;
        }
        Ok(output.finish().map_err(damaged)?.into_inner())
    }
}
