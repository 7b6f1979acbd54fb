//! Training text, held as word ids.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::model::{BEGIN, END, Vocabulary, WordId};
use super::tokens::{STEM_MARKER, Scheme, Tokeniser, sentences};

/// Tokenised sentences to estimate or tune a model on.
pub struct Corpus {
    pub(super) vocabulary: Vocabulary,
    /// Every sentence, each between `<s>` and `</s>`.
    pub(super) tokens: Vec<WordId>,
    tokeniser: Tokeniser,
}

impl Corpus {
    /// An empty corpus.
    pub fn new(scheme: Scheme) -> Self {
        let mut vocabulary = Vocabulary::new();
        if scheme == Scheme::Stems {
            vocabulary.intern(STEM_MARKER);
        }
        Self { vocabulary, tokens: Vec::new(), tokeniser: Tokeniser::new(scheme) }
    }

    /// Adds text that has a sentence or a paragraph on each line.
    pub fn add_text(&mut self, text: &str) {
        for sentence in prose_lines(text).flat_map(sentences) {
            let start = self.tokens.len();
            self.tokens.push(BEGIN);
            self.tokeniser
                .tokenise(sentence, |token, _| self.tokens.push(self.vocabulary.intern(token)));
            if self.tokens.len() == start + 1 {
                self.tokens.pop();
            } else {
                self.tokens.push(END);
            }
        }
    }

    /// Whether there is no sentence.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }
}

/// The lines of a text that are neither blank nor `#` comments.
pub fn prose_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// `path` itself if it is not a folder, or else the `.txt` files under it, sorted.
pub fn text_files(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !fs::metadata(path)?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            files.extend(text_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt")) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
