//! Finds the files of a release, in a folder or a zip.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use crate::error::{Error, Result};

/// How many folders deep a release's files may lie, which also ends a loop of links.
const DEEPEST_FOLDERS: usize = 12;

/// A file on disk, or one inside a zip.
pub struct Member {
    path: PathBuf,
    inner: Option<String>,
}

fn is_zip(path: &Path) -> bool {
    let mut start = [0; 2];
    let is_file = path.is_file();
    is_file
        && File::open(path).and_then(|mut f| f.read_exact(&mut start)).is_ok()
        && &start == b"PK"
}

/// Whether the path is an RF2 release or one of its files, and so no Global Patient Set table.
pub fn holds_files(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    path.is_dir() || name.starts_with("sct2_") || name.ends_with(".zip") || is_zip(path)
}

fn open_zip(path: &Path) -> Result<ZipArchive<BufReader<File>>> {
    let file = File::open(path).map_err(|cause| Error::file(path, cause))?;
    ZipArchive::new(BufReader::new(file)).map_err(|error| bad_zip(path, &error))
}

fn bad_zip(path: &Path, error: &zip::result::ZipError) -> Error {
    Error::Input(format!("{}: the zip is cut off or corrupt: {error}", path.display()))
}

/// Every file under `path`, sorted. A zip in a folder counts as a folder.
pub fn members(path: &Path) -> Result<Vec<Member>> {
    let mut members = Vec::new();
    let mut pending = vec![(path.to_owned(), 0)];
    while let Some((path, depth)) = pending.pop() {
        if path.is_dir() && depth < DEEPEST_FOLDERS {
            let fault = |cause| Error::file(&path, cause);
            for entry in fs::read_dir(&path).map_err(fault)? {
                pending.push((entry.map_err(fault)?.path(), depth + 1));
            }
        } else if path.extension().is_some_and(|end| end == "zip") || depth == 0 && is_zip(&path) {
            let mut zip = open_zip(&path)?;
            for index in 0..zip.len() {
                let file = zip.by_index_raw(index).map_err(|error| bad_zip(&path, &error))?;
                let inner = Some(String::from_utf8_lossy(file.name_raw()).into());
                members.push(Member { path: path.clone(), inner });
            }
        } else {
            members.push(Member { path, inner: None });
        }
    }
    members.sort_by_cached_key(Member::place);
    Ok(members)
}

impl Member {
    /// The file's own name.
    pub fn name(&self) -> &str {
        let outer = || self.path.file_name()?.to_str();
        let inner = self.inner.as_deref().and_then(|inner| inner.rsplit(['/', '\\']).next());
        inner.or_else(outer).unwrap_or_default()
    }

    /// Where it is, for a message.
    pub fn place(&self) -> String {
        match &self.inner {
            Some(inner) => format!("{}/{inner}", self.path.display()),
            None => self.path.display().to_string(),
        }
    }

    /// Streams the file through `read`.
    pub fn read(&self, read: impl FnOnce(&mut dyn BufRead) -> Result<()>) -> Result<()> {
        let Some(inner) = &self.inner else {
            let file = File::open(&self.path).map_err(|cause| Error::file(&self.path, cause))?;
            return read(&mut BufReader::new(file));
        };
        let mut zip = open_zip(&self.path)?;
        let file = zip.by_name(inner).map_err(|error| bad_zip(&self.path, &error))?;
        read(&mut BufReader::new(file))
    }
}
