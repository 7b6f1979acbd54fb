//! Cuts words into the pieces that the network has vectors for.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::matrix::Numbers;

const UNKNOWN: usize = 0;
/// No piece has more bytes.
const LONGEST_PIECE: usize = 24;
const FNV_START: u32 = 0x811c_9dc5;

/// The FNV-1a hash of several texts in a row.
pub fn hash(texts: &[&str]) -> u32 {
    let bytes = texts.iter().flat_map(|text| text.bytes());
    bytes.fold(FNV_START, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// An open hash table from pieces to their rows.
pub struct Pieces {
    pub slots: &'static [[u8; 2]],
    pub hashes: Numbers,
}

impl Pieces {
    /// The rows of the word's first and last piece.
    pub fn ends(&self, word: &str) -> [usize; 2] {
        let plain = plain(word);
        let text = plain.trim();
        let is_mark = |character: char| !character.is_alphanumeric();
        let first = text.split(is_mark).next().filter(|run| !run.is_empty());
        let first = first.or_else(|| text.matches(is_mark).next()).unwrap_or_default();
        if first.len() == text.len() {
            return self.cut(text);
        }
        let last = text.rsplit(is_mark).next().filter(|run| !run.is_empty());
        let last = last.or_else(|| text.rmatches(is_mark).next()).unwrap_or_default();
        [self.cut(first)[0], self.cut(last)[1]]
    }

    /// Whether the word is one piece.
    pub fn has(&self, word: &str) -> bool {
        self.row(&[word]).is_some()
    }

    /// Takes the longest piece from the front of a run of letters and digits, again and again.
    fn cut(&self, mut run: &str) -> [usize; 2] {
        let mut ends: Option<[usize; 2]> = None;
        while !run.is_empty() {
            let mark = if ends.is_some() { "##" } else { "" };
            let mut lengths = (1..=run.len().min(LONGEST_PIECE)).rev();
            let found = lengths.find_map(|end| Some((self.row(&[mark, run.get(..end)?])?, end)));
            let Some((row, end)) = found else { return [UNKNOWN; 2] };
            ends = Some([ends.map_or(row, |[first, _]| first), row]);
            run = &run[end..];
        }
        ends.unwrap_or([UNKNOWN; 2])
    }

    fn row(&self, piece: &[&str]) -> Option<usize> {
        let hash = hash(piece);
        let slots = (hash as usize >> 16..).map(|slot| self.slots[slot % self.slots.len()]);
        let mut rows = slots.map(|row| usize::from(u16::from_le_bytes(row)));
        rows.find(|&row| row == UNKNOWN || u32::from_le_bytes(self.hashes[row]) == hash)
            .filter(|&row| row != UNKNOWN)
    }
}

/// In lower case, with no accents and with typewriter marks.
fn plain(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    let typed = |character| match character {
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '–' | '—' => '-',
        _ => character,
    };
    word.to_lowercase().nfd().filter(|&letter| !is_combining_mark(letter)).map(typed).collect()
}
