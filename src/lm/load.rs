//! Getting a model into KenLM, which loads only from a path.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use kenlm::{ArpaLoadComplain, Config, LoadMethod, Model};

use super::error::Error;

static EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/language_model.bin"));

const BINARY_MAGIC: &[u8] = b"mmap lm ";
/// Where the header of a binary model holds its number of unigrams.
const UNIGRAM_COUNT_OFFSET: usize = 108;

/// A KenLM model, and a bound on its word ids that guards against a damaged vocabulary.
pub struct Loaded {
    pub model: Model,
    pub highest_id: u32,
}

pub fn from_file(path: &Path) -> Result<Loaded, Error> {
    let invalid = || Error::Invalid { path: path.to_owned() };
    let (head, size) =
        read_head(path).map_err(|cause| Error::Unreadable { path: path.to_owned(), cause })?;
    let highest_id = if head.starts_with(BINARY_MAGIC) {
        let count = head
            .get(UNIGRAM_COUNT_OFFSET..)
            .and_then(|rest| rest.first_chunk())
            .ok_or_else(invalid)?;
        u32::try_from(u64::from_ne_bytes(*count)).map_err(|_| invalid())?
    } else if declared_ngrams(&head) > size {
        // KenLM would reserve memory for them all before it found the file too short.
        return Err(invalid());
    } else {
        u32::MAX
    };
    let model = quietly(path).map_err(|_| invalid())?;
    Ok(Loaded { model, highest_id })
}

fn read_head(path: &Path) -> io::Result<(Vec<u8>, u64)> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    let mut head = Vec::new();
    file.take(4096).read_to_end(&mut head)?;
    Ok((head, size))
}

fn declared_ngrams(head: &[u8]) -> u64 {
    String::from_utf8_lossy(head)
        .lines()
        .filter_map(|line| line.strip_prefix("ngram ")?.split_once('=')?.1.trim().parse().ok())
        .fold(0, u64::saturating_add)
}

pub fn embedded() -> Result<Loaded, Error> {
    let model = through_memory().or_else(|_| through_temporary_file()).map_err(Error::Embedded)?;
    Ok(Loaded { model, highest_id: u32::MAX })
}

#[cfg(target_os = "linux")]
fn through_memory() -> io::Result<Model> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{MemfdFlags, memfd_create};

    let mut file = File::from(memfd_create("matxinmed-lm", MemfdFlags::CLOEXEC)?);
    file.write_all(EMBEDDED)?;
    quietly(Path::new(&format!("/proc/self/fd/{}", file.as_raw_fd())))
}

#[cfg(not(target_os = "linux"))]
fn through_memory() -> io::Result<Model> {
    Err(io::ErrorKind::Unsupported.into())
}

/// The file is private, and is deleted as soon as KenLM has mapped it.
fn through_temporary_file() -> io::Result<Model> {
    let mut file = tempfile::NamedTempFile::new()?;
    file.write_all(EMBEDDED)?;
    quietly(file.path())
}

fn quietly(path: &Path) -> io::Result<Model> {
    let config = Config {
        load_method: LoadMethod::Lazy,
        arpa_complain: ArpaLoadComplain::None,
        show_progress: false,
        ..Config::default()
    };
    Model::with_config(path, config).map_err(io::Error::other)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_temporary_file_gives_the_same_model() {
        let score = |model: kenlm::Model| model.score("ez du min", true, true).unwrap();
        assert_eq!(
            score(super::through_temporary_file().unwrap()),
            score(super::embedded().unwrap().model)
        );
    }
}
