//! The uses of a word, phrase or rule in a corpus, and what the corpus uses most.

mod pattern;
mod ranking;

use std::io::Read;
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::{Error, Result, Translator, document};
use pattern::Pattern;
pub use ranking::Ranked;

/// The most that one compressed file may unpack to.
const MOST_BYTES: u64 = 1 << 30;
/// How many sentences are searched before asking whether the sample is full.
const STEP: usize = 512;

/// The sentences of some files.
pub struct Corpus<'t> {
    translator: &'t Translator,
    sentences: Vec<String>,
}

/// A sentence that uses the pattern.
pub struct Use {
    /// The sentence, with the use in square brackets.
    pub english: String,
    pub basque: String,
}

/// Some uses, and what the search for them saw.
pub struct Sample {
    pub uses: Vec<Use>,
    /// How many of the sentences that were searched use the pattern.
    pub found: usize,
    pub searched: usize,
    /// How many distinct sentences the corpus has.
    pub sentences: usize,
}

impl<'t> Corpus<'t> {
    /// Reads plain or gzipped text. A line `=== ID` only parts two documents.
    pub fn read(translator: &'t Translator, paths: &[PathBuf]) -> Result<Self> {
        let mut sentences = Vec::new();
        for path in paths {
            let text = read_file(path)?;
            let lines = text.lines().map(|line| if line.starts_with("=== ") { "" } else { line });
            sentences.extend(translator.split(&lines.collect::<Vec<_>>().join("\n")));
        }
        Ok(Self { translator, sentences })
    }

    /// Up to `size` distinct sentences that use `pattern`. The same seed picks the same ones.
    pub fn sample(&self, pattern: &str, size: usize, seed: u64) -> Result<Sample> {
        let pipeline = &self.translator.pipeline;
        let pattern = Pattern::read(pipeline, pattern)?;
        let mut seen = FxHashSet::default();
        let mut order: Vec<_> = (0..).zip(&self.sentences).filter(|s| seen.insert(s.1)).collect();
        order.sort_by_cached_key(|(index, _)| scramble(scramble(seed) ^ index));
        let (mut found, mut searched) = (Vec::new(), 0);
        for step in order.chunks(STEP) {
            // Only a translation shows where a rule fires, which is too slow to do for a count.
            if matches!(pattern, Pattern::Rule(_)) && found.len() >= size {
                break;
            }
            let find = |&(_, text): &(u64, &String)| pattern.find(pipeline, text);
            let places: Vec<_> = step.par_iter().map(find).collect();
            found.extend(step.iter().zip(places).filter_map(|((_, text), at)| Some((*text, at?))));
            searched += step.len();
        }
        let show = |(text, at): &(&String, std::ops::Range<usize>)| Use {
            english: match (text.get(..at.start), text.get(at.clone()), text.get(at.end..)) {
                (Some(before), Some(word), Some(after)) => format!("{before}[{word}]{after}"),
                _ => text.to_string(),
            },
            basque: self.translator.line(text, None).text,
        };
        let uses = found.par_iter().take(size).map(show).collect();
        Ok(Sample { uses, found: found.len(), searched, sentences: order.len() })
    }
}

/// The finaliser of SplitMix64, which is the same on every platform and in every release.
fn scramble(number: u64) -> u64 {
    let mix = |bits: u64, shift: u32, factor: u64| (bits ^ bits >> shift).wrapping_mul(factor);
    let bits = mix(number.wrapping_add(0x9e37_79b9_7f4a_7c15), 30, 0xbf58_476d_1ce4_e5b9);
    mix(mix(bits, 27, 0x94d0_49bb_1331_11eb), 31, 1)
}

fn read_file(path: &Path) -> Result<String> {
    let named = |fault: String| Error::Input(format!("{}: {fault}", path.display()));
    let mut bytes = std::fs::read(path).map_err(|cause| Error::file(path, cause))?;
    if bytes.starts_with(&[0x1f, 0x8b]) {
        let packed = std::mem::take(&mut bytes);
        let unpacked =
            MultiGzDecoder::new(&packed[..]).take(MOST_BYTES + 1).read_to_end(&mut bytes);
        let size = unpacked.map_err(|cause| named(format!("damaged gzip data: {cause}")))?;
        if size as u64 > MOST_BYTES {
            return Err(named("it unpacks to more than the limit of 1 GiB".into()));
        }
    }
    document::decode(&bytes).map_err(|error| named(error.to_string()))
}
