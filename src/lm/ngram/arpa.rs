//! The ARPA text format.

use std::io::{self, BufRead, Write};

use super::model::{Entry, MAX_ORDER, NgramModel, Vocabulary};

/// Writes `model`, calling `progress` with each order as it is finished.
pub fn write_arpa(
    model: &NgramModel,
    out: &mut impl Write,
    mut progress: impl FnMut(usize),
) -> io::Result<()> {
    writeln!(out, "\\data\\")?;
    for (length, level) in (1..).zip(&model.levels) {
        writeln!(out, "ngram {length}={}", level.entries.len())?;
    }
    for (length, level) in (1..).zip(&model.levels) {
        writeln!(out, "\n\\{length}-grams:")?;
        let mut words = vec![0; length];
        for (index, entry) in (0..).zip(&level.entries) {
            write!(out, "{}", entry.log_prob)?;
            model.spell(index, &mut words);
            for (position, &word) in words.iter().enumerate() {
                out.write_all(if position == 0 { b"\t" } else { b" " })?;
                out.write_all(model.vocabulary.words[word as usize].as_bytes())?;
            }
            if length < model.order() {
                write!(out, "\t{}", entry.backoff)?;
            }
            out.write_all(b"\n")?;
        }
        progress(length);
    }
    writeln!(out, "\n\\end\\")
}

/// Reads a model. A fault in the text is an [`io::ErrorKind::InvalidData`] that names its line.
pub fn read_arpa(input: impl BufRead) -> io::Result<NgramModel> {
    let mut reader = Reader {
        model: NgramModel { vocabulary: Vocabulary::new(), levels: Vec::new() },
        section: Section::Preamble,
        declared: Vec::new(),
        entries: Vec::new(),
    };
    let invalid = |message: String| io::Error::new(io::ErrorKind::InvalidData, message);
    for (number, line) in (1..).zip(input.split(b'\n')) {
        let line = line?;
        let line = str::from_utf8(&line)
            .map_err(|_| invalid("not an ARPA model: it is not text".into()))?;
        reader
            .read_line(line.trim_ascii())
            .map_err(|fault| invalid(format!("line {number}: {fault}")))?;
        if reader.section == Section::End {
            return Ok(reader.model);
        }
    }
    Err(invalid(match reader.section {
        Section::Preamble => "not an ARPA model".into(),
        _ => "the model is cut off".into(),
    }))
}

#[derive(PartialEq)]
enum Section {
    Preamble,
    Counts,
    Ngrams,
    End,
}

struct Reader {
    model: NgramModel,
    section: Section,
    /// The size that the header gives for each level.
    declared: Vec<usize>,
    entries: Vec<Entry>,
}

impl Reader {
    fn read_line(&mut self, line: &str) -> Result<(), &'static str> {
        match self.section {
            Section::Preamble if line == "\\data\\" => self.section = Section::Counts,
            Section::Preamble | Section::End => {}
            _ if line.is_empty() => {}
            Section::Counts if line == "\\1-grams:" => {
                if !(2..=MAX_ORDER).contains(&self.declared.len()) {
                    return Err("the order must be between 2 and 6");
                }
                self.section = Section::Ngrams;
            }
            Section::Counts => {
                let count = line.split_once('=').and_then(|(_, count)| count.trim().parse().ok());
                self.declared.push(count.ok_or("expected a count of n-grams")?);
            }
            Section::Ngrams if line.starts_with('\\') => {
                self.finish_level()?;
                if self.model.order() == self.declared.len() {
                    self.section = Section::End;
                }
            }
            Section::Ngrams => self.read_ngram(line)?,
        }
        Ok(())
    }

    fn read_ngram(&mut self, line: &str) -> Result<(), &'static str> {
        let number = |field: &str| field.parse::<f32>().ok().filter(|number| number.is_finite());
        let mut fields = line.split_ascii_whitespace();
        let log_prob = fields.next().and_then(number).ok_or("expected a log probability")?;
        let known = self.model.order();
        let mut words = [0; MAX_ORDER];
        for id in &mut words[..=known] {
            let word = fields.next().ok_or("the n-gram is too short")?;
            *id = match known {
                0 => self.model.vocabulary.intern(word),
                _ => self.model.vocabulary.id(word).ok_or("a word is not among the unigrams")?,
            };
        }
        let backoff =
            fields.next().map_or(Some(0.0), number).ok_or("expected a back-off weight")?;
        let context = self.model.find(&words[..known]).ok_or("the n-gram's context is missing")?;
        self.entries.push(Entry { context, word: words[known], log_prob, backoff });
        Ok(())
    }

    fn finish_level(&mut self) -> Result<(), &'static str> {
        let mut entries = std::mem::take(&mut self.entries);
        entries.sort_unstable_by_key(Entry::key);
        entries.dedup_by_key(|entry| entry.key());
        if entries.len() != self.declared[self.model.order()] {
            return Err("the number of n-grams differs from the header's");
        }
        if self.model.levels.is_empty() {
            // Every word needs a unigram, and some tools leave out <unk>.
            let words = self.model.vocabulary.words.len() as u32;
            let mut all: Vec<_> = (0..words).map(|word| Entry::new(0, word)).collect();
            entries.iter().for_each(|entry| all[entry.word as usize] = *entry);
            entries = all;
        }
        self.model.push_level(entries);
        Ok(())
    }
}
