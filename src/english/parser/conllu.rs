//! Reads and writes [CoNLL-U](https://universaldependencies.org/format.html).

use std::fmt;

use super::Output;

/// A line that is not CoNLL-U.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ConlluError {
    /// A token line has the wrong number of columns.
    #[error("line {line}: expected 10 tab-separated columns, found {found}")]
    Columns {
        /// The line, from one.
        line: usize,
        /// How many columns it has.
        found: usize,
    },
    /// A word is not numbered one more than the word before it.
    #[error("line {line}: expected word number {expected}, found `{found}`")]
    Id {
        /// The line, from one.
        line: usize,
        /// The number that was due.
        expected: usize,
        /// The first column.
        found: String,
    },
}

/// The columns of a word line that the reader keeps, as they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The word.
    pub form: String,
    /// Its lemma.
    pub lemma: String,
    /// Its universal part of speech.
    pub upos: String,
    /// Its Penn tag.
    pub xpos: String,
    /// The number of its head.
    pub head: String,
    /// Its relation to the head.
    pub relation: String,
    /// Anything else, such as `SpaceAfter=No`.
    pub misc: String,
}

/// A sentence. It displays as CoNLL-U, with the blank line that ends it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    /// The words.
    pub rows: Vec<Row>,
    /// Comments and multiword-token lines, each with the index of the word it precedes.
    verbatim: Vec<(usize, String)>,
}

impl Sentence {
    /// A sentence of these words, not yet analysed.
    pub fn from_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        let blank = || "_".to_owned();
        let row = |word: &str| Row {
            form: one_line(word),
            lemma: blank(),
            upos: blank(),
            xpos: blank(),
            head: blank(),
            relation: blank(),
            misc: blank(),
        };
        Self { rows: words.into_iter().map(row).collect(), verbatim: Vec::new() }
    }

    /// Adds the comment `# key = value` above the words.
    pub fn add_comment(&mut self, key: &str, value: &str) {
        let comments = self.verbatim.iter();
        let place = comments.take_while(|(_, line)| line.starts_with('#')).count();
        self.verbatim.insert(place, (0, format!("# {key} = {}", one_line(value))));
    }

    /// The forms of the words.
    pub fn words(&self) -> Vec<&str> {
        self.rows.iter().map(|row| row.form.as_str()).collect()
    }

    /// Replaces the analysis. Each slice has one item a word.
    pub fn annotate(&mut self, outputs: &[Output], lemmas: &[String]) {
        for (row, (output, lemma)) in self.rows.iter_mut().zip(outputs.iter().zip(lemmas)) {
            row.lemma = one_line(lemma);
            row.upos = output.tag.upos.to_string();
            row.xpos = output.tag.penn.to_string();
            row.head = output.head.map_or(0, |head| head + 1).to_string();
            row.relation = output.relation.to_string();
        }
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut verbatim = self.verbatim.iter().peekable();
        for (index, row) in self.rows.iter().enumerate() {
            while let Some((_, line)) = verbatim.next_if(|(before, _)| *before <= index) {
                writeln!(out, "{line}")?;
            }
            let Row { form, lemma, upos, xpos, head, relation, misc } = row;
            let id = index + 1;
            writeln!(
                out,
                "{id}\t{form}\t{lemma}\t{upos}\t{xpos}\t_\t{head}\t{relation}\t_\t{misc}"
            )?;
        }
        verbatim.try_for_each(|(_, line)| writeln!(out, "{line}"))?;
        writeln!(out)
    }
}

/// Reads every sentence. Features, enhanced dependencies and their empty nodes are dropped.
pub fn read(text: &str) -> Result<Vec<Sentence>, ConlluError> {
    let mut sentences = Vec::new();
    let mut sentence = Sentence::default();
    let lines = text.trim_start_matches('\u{feff}').lines().chain([""]);
    for (line, content) in (1..).zip(lines) {
        let words = sentence.rows.len();
        if content.trim().is_empty() {
            if words > 0 {
                sentences.push(std::mem::take(&mut sentence));
            }
            continue;
        }
        if content.starts_with('#') {
            sentence.verbatim.push((words, content.to_owned()));
            continue;
        }
        let columns: Vec<&str> = content.split('\t').collect();
        let &[id, form, lemma, upos, xpos, _, head, relation, _, misc] = columns.as_slice() else {
            let found = columns.len();
            return Err(ConlluError::Columns { line, found });
        };
        if id.parse() == Ok(words + 1) {
            sentence.rows.push(Row {
                form: form.to_owned(),
                lemma: lemma.to_owned(),
                upos: upos.to_owned(),
                xpos: xpos.to_owned(),
                head: head.to_owned(),
                relation: relation.to_owned(),
                misc: misc.to_owned(),
            });
        } else if is_number_pair(id, '-') {
            sentence.verbatim.push((words, content.to_owned()));
        } else if !is_number_pair(id, '.') {
            let (expected, found) = (words + 1, id.to_owned());
            return Err(ConlluError::Id { line, expected, found });
        }
    }
    Ok(sentences)
}

fn is_number_pair(id: &str, separator: char) -> bool {
    id.split_once(separator).is_some_and(|(first, second)| {
        first.parse::<u32>().is_ok() && second.parse::<u32>().is_ok()
    })
}

fn one_line(text: &str) -> String {
    text.replace(['\t', '\n', '\r'], " ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::english::tags::{Penn, Relation, Tag, Upos};

    const BLANK: &str = "\t_\t_\t_\t_\t_\t_\t_\t_\n";

    #[test]
    fn comments_and_multiword_tokens_survive() {
        let text = format!("# text = Don't\n1-2\tDon't{BLANK}1\tDo{BLANK}2\tn't{BLANK}\n");
        let sentences = read(&text.repeat(2).replace('\n', "\r\n")).unwrap();
        assert_eq!(sentences.len(), 2);
        assert_eq!(sentences[1].words(), ["Do", "n't"]);
        assert_eq!(sentences[1].to_string(), text);
    }

    #[test]
    fn empty_nodes_are_dropped_and_the_last_blank_line_is_optional() {
        let sentences = read(&format!("1\tWell{BLANK}1.1\tis{BLANK}")).unwrap();
        assert_eq!(sentences[0].to_string(), format!("1\tWell{BLANK}\n"));
    }

    #[test]
    fn faults_name_their_line() {
        assert_eq!(read("# a\n1\tNo\n"), Err(ConlluError::Columns { line: 2, found: 2 }));
        let error = read(&format!("1\tNo{BLANK}3\tpain{BLANK}")).unwrap_err();
        assert_eq!(error.to_string(), "line 2: expected word number 2, found `3`");
    }

    #[test]
    fn an_analysis_fills_the_columns() {
        let mut sentence = Sentence::from_words(["No", "rales"]);
        sentence.add_comment("text", "No\nrales");
        let outputs = [
            (Tag::new(Upos::Det, Penn::Dt), Some(1), Relation::Det),
            (Tag::new(Upos::Noun, Penn::Nns), None, Relation::Root),
        ];
        let output =
            |(tag, head, relation)| Output { tag, head, relation, sureness: Default::default() };
        sentence.annotate(&outputs.map(output), &["no".into(), "rale".into()]);
        let expected = "# text = No rales\n\
            1\tNo\tno\tDET\tDT\t_\t2\tdet\t_\t_\n\
            2\trales\trale\tNOUN\tNNS\t_\t0\troot\t_\t_\n\n";
        assert_eq!(sentence.to_string(), expected);
    }
}
