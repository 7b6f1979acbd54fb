//! The file of votes: a line of JSON that opens it, and then one for each vote. It only grows.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use serde::{Deserialize, Serialize};

use super::items::Item;
use crate::console::report;

const FORMAT: u32 = 1;

/// The first line.
#[derive(Serialize, Deserialize)]
pub struct Opening {
    /// The number of the file's format.
    medbaluatoia: u32,
    /// The names of A and B.
    pub systems: [String; 2],
    /// Shuffles the items and their sides. Judges never see it.
    pub seed: u32,
}

/// Which system's Basque is the better.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Choice {
    A,
    B,
    Neither,
}

#[derive(Serialize, Deserialize)]
pub struct Vote {
    pub judge: String,
    #[serde(flatten)]
    pub item: Item,
    pub control: bool,
    /// The system that was shown first.
    pub first: Choice,
    pub choice: Choice,
}

/// How a judge has done on the controls.
#[derive(Clone, Copy, Default, Serialize)]
pub struct Record {
    pub votes: usize,
    pub controls: usize,
    pub failed: usize,
}

impl Record {
    pub fn add(&mut self, vote: &Vote) {
        self.votes += usize::from(!vote.control);
        self.controls += usize::from(vote.control);
        self.failed += usize::from(vote.control && vote.choice != Choice::A);
    }

    /// Whether a third of the controls were failed, so that the judge's votes don't count.
    pub fn is_dropped(&self) -> bool {
        self.failed > 0 && 3 * self.failed >= self.controls
    }
}

/// The lines of a file, and how many of its bytes they take up.
///
/// A last line that a crash has cut off was never acknowledged, and is left out.
fn parse(path: &Path, bytes: &[u8]) -> Result<(Opening, Vec<Vote>, usize)> {
    let (name, mut lines) = (path.display(), bytes.split_inclusive(|&byte| byte == b'\n'));
    let opening: Opening = serde_json::from_slice(lines.next().unwrap_or_default())
        .map_err(|_| anyhow!("{name}:1: this is not a file of votes that `judge serve` wrote"))?;
    ensure!(opening.medbaluatoia == FORMAT, "{name}: the votes are in a later release's format");
    let (mut votes, mut length) = (Vec::new(), bytes.len());
    for (number, line) in (2..).zip(lines).filter(|(_, line)| !line.trim_ascii().is_empty()) {
        match serde_json::from_slice(line) {
            Ok(vote) => votes.push(vote),
            Err(_) if !line.ends_with(b"\n") => length -= line.len(),
            Err(error) => return Err(anyhow!("{name}:{number}: this is not a vote: {error}")),
        }
    }
    Ok((opening, votes, length))
}

pub fn read(path: &Path) -> Result<(Opening, Vec<Vote>)> {
    let bytes = fs::read(path).with_context(|| path.display().to_string())?;
    let (opening, votes, length) = parse(path, &bytes)?;
    if length < bytes.len() {
        report(format_args!("{}: the last line is cut off, and not counted", path.display()));
    }
    Ok((opening, votes))
}

/// A file of votes that is open for more.
pub struct Ledger {
    file: File,
    /// Where the last whole line ends.
    length: u64,
}

impl Ledger {
    /// Opens or makes the file, and gives what it holds.
    pub fn open(path: &Path, systems: [String; 2]) -> Result<(Self, Opening, Vec<Vote>)> {
        let name = || path.display().to_string();
        let file = File::options().read(true).append(true).create(true).open(path);
        let (mut file, mut bytes) = (file.with_context(name)?, Vec::new());
        ensure!(file.metadata()?.is_file(), "{}: votes need an ordinary file", name());
        #[cfg(target_os = "linux")]
        ensure!(
            rustix::fs::flock(&file, rustix::fs::FlockOperation::NonBlockingLockExclusive)
                != Err(rustix::io::Errno::WOULDBLOCK),
            "{}: another `judge serve` is using this file",
            name()
        );
        file.read_to_end(&mut bytes).with_context(name)?;
        if bytes.is_empty() {
            let seed = RandomState::new().hash_one(&systems) as u32;
            let opening = Opening { medbaluatoia: FORMAT, systems, seed };
            let mut ledger = Self { file, length: 0 };
            ledger.add(&opening).with_context(name)?;
            // The folder's entry has to outlast a crash too. Not every system can flush one.
            let folder = path.canonicalize().ok().and_then(|own| File::open(own.parent()?).ok());
            let _ = folder.map(|folder| folder.sync_all());
            return Ok((ledger, opening, Vec::new()));
        }
        let (opening, votes, length) = parse(path, &bytes)?;
        let mut ledger = Self { file, length: length as u64 };
        if !bytes[..length].ends_with(b"\n") {
            ledger.append(b"\n").with_context(name)?;
        }
        Ok((ledger, opening, votes))
    }

    /// Returns once the line is on the disk.
    pub fn add(&mut self, line: &impl Serialize) -> io::Result<()> {
        let mut bytes = serde_json::to_vec(line)?;
        bytes.push(b'\n');
        self.append(&bytes)
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        // This drops whatever a crash or a failed write has left.
        if self.file.metadata()?.len() > self.length {
            self.file.set_len(self.length)?;
        }
        self.file.write_all(bytes)?;
        self.file.sync_data()?;
        self.length += bytes.len() as u64;
        Ok(())
    }
}
