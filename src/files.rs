//! Reading data files, and writing files whole or not at all.

use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::document::decode;
use crate::error::{Error, Result};

/// The text of a file, in whichever encoding it was saved, with LF line ends.
pub fn read_text(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(|cause| Error::file(path, cause))?;
    decode(&bytes).map_err(|error| Error::Input(format!("{}: {error}", path.display())))
}

/// The files of a folder that have this extension, sorted.
pub fn list(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let paths =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = paths.map_err(|cause| Error::file(folder, cause))?;
    paths.retain(|path| path.extension().unwrap_or_default() == extension);
    paths.sort();
    Ok(paths)
}

/// Writes beside `path` and then renames, so that a failure leaves any earlier file whole.
pub fn write_whole<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let fault = |cause| Error::file(path, cause);
    if fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir()) {
        // A device or a pipe can't be replaced.
        return write(&mut fs::File::create(path).map_err(fault)?);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(
        fs::metadata(path)
            .map_or(std::os::unix::fs::PermissionsExt::from_mode(0o666), |file| file.permissions()),
    );
    let file = builder
        .tempfile_in(folder.unwrap_or(Path::new(".")))
        .map_err(|cause| fault(cause.kind().into()))?;
    let mut writer = BufWriter::new(file);
    let result = write(&mut writer)?;
    let file = writer.into_inner().map_err(|error| fault(error.into_error()))?;
    file.persist(path).map_err(|error| fault(error.error))?;
    Ok(result)
}
