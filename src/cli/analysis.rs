//! Shows the English analysis.

use serde::Serialize;

use crate::english::parser::conllu::{self, Sentence};
use crate::english::parser::{Input, Output, given};
use crate::english::tags::{Penn, Relation, Sureness, Tag, Upos, UposSet};
use crate::english::{self, Parse};
use crate::lexicon::Pos;
use crate::{Error, Result, Translator};

fn parses<'a>(translator: &'a Translator, line: &'a str) -> impl Iterator<Item = (&'a str, Parse)> {
    let sentences = english::sentences(line).into_iter().map(|range| &line[range]);
    sentences.map(|text| (text, Parse::new(&translator.pipeline.lexicon, text)))
}

/// A line of text as CoNLL-U, in which a literal or a multiword unit is one token.
pub fn parse_text(translator: &Translator, line: &str) -> String {
    let describe = |(text, parse): (&str, Parse)| {
        let tokens = &parse.tokens;
        let form = |token: &english::Token| match token.parts.is_empty() && token.unit.is_empty() {
            true => token.text.to_string(),
            false => text[token.extent()].to_owned(),
        };
        let mut forms: Vec<_> = tokens.iter().map(form).collect();
        let mut lemmas: Vec<_> = tokens.iter().map(|token| token.lemma.to_string()).collect();
        let output = |&english::Token { tag, head, relation, sureness, .. }: &_| Output {
            tag,
            head,
            relation,
            sureness,
        };
        let mut outputs: Vec<_> = tokens.iter().map(output).collect();
        if !parse.closing.is_empty() {
            forms.push(parse.closing.to_string());
            lemmas.push(parse.closing.to_string());
            outputs.push(Output {
                tag: Tag::new(Upos::Punct, Penn::Period),
                head: tokens.iter().position(|token| token.head.is_none()),
                relation: Relation::Punct,
                sureness: Sureness::default(),
            });
        }
        let mut sentence = Sentence::from_words(forms.iter().map(String::as_str));
        sentence.add_comment("text", text);
        sentence.annotate(&outputs, &lemmas);
        for (row, token) in sentence.rows.iter_mut().zip(tokens) {
            row.misc = doubts(token.sureness);
        }
        sentence.to_string()
    };
    parses(translator, line).map(describe).collect()
}

/// The last column of a word: its probabilities, where they are not near 1.
fn doubts(sureness: Sureness) -> String {
    const NEAR_ONE: f32 = 0.95;
    let is_doubtful = sureness.head < NEAR_ONE;
    let notes = [
        (sureness.tag < NEAR_ONE).then(|| format!("TagProb={:.2}", sureness.tag)),
        is_doubtful.then(|| format!("HeadProb={:.2}", sureness.head)),
        is_doubtful.then(|| format!("SecondHead={}", sureness.second_head.map_or(0, |at| at + 1))),
    ];
    notes.into_iter().flatten().reduce(|all, note| all + "|" + &note).unwrap_or("_".into())
}

/// The chunk trees of a line of text, in Graphviz's language.
pub fn parse_to_dot(translator: &Translator, line: &str) -> String {
    parses(translator, line).filter_map(|(_, parse)| Some(parse.chunks()?.to_dot())).collect()
}

/// Tags and parses CoNLL-U, and keeps its tokens.
pub fn parse_conllu(translator: &Translator, text: &str) -> Result<String> {
    let lexicon = &translator.pipeline.lexicon;
    let mut sentences = read_conllu(text)?;
    let annotate = |sentence: &mut Sentence| {
        let words = sentence.words();
        let outputs = given::parse(lexicon, &words);
        let lemma = |(word, &Output { tag, .. }): (&&str, &Output)| {
            let pos = match tag.upos {
                Upos::Verb | Upos::Aux => Pos::Verb,
                Upos::Adj => Pos::Adj,
                _ => Pos::Noun,
            };
            english::lemma(word, tag, &|key| lexicon.has(key, pos))
        };
        let lemmas: Vec<_> = words.iter().zip(&outputs).map(lemma).collect();
        sentence.annotate(&outputs, &lemmas);
        sentence.to_string()
    };
    Ok(sentences.iter_mut().map(annotate).collect())
}

fn read_conllu(text: &str) -> Result<Vec<Sentence>> {
    conllu::read(text).map_err(|error| Error::Input(error.to_string()))
}

/// A word as the network is shown it, for the trainer.
#[derive(Serialize)]
pub struct ShownWord {
    text: String,
    start: usize,
    end: usize,
    /// Empty if any will do.
    classes: Vec<&'static str>,
    features: Vec<u16>,
}

fn shown(input: Input, token: &english::Token) -> ShownWord {
    let is_named = |upos: &&Upos| input.classes != UposSet::ALL && input.classes.contains(**upos);
    ShownWord {
        text: input.text.into(),
        start: token.extent().start,
        end: token.extent().end,
        classes: Upos::ALL.iter().filter(is_named).map(|upos| upos.name()).collect(),
        features: input.features.to_vec(),
    }
}

/// What the network is shown of one sentence, stretch by stretch.
pub fn parser_inputs(translator: &Translator, sentence: &str) -> Vec<Vec<ShownWord>> {
    let lexicon = &translator.pipeline.lexicon;
    let mut stretches = Vec::new();
    for part in english::read(lexicon, sentence, false).parts {
        let word = |&index: &usize| shown(part.input(lexicon, index), &part.words[index]);
        stretches.extend(part.stretches().iter().map(|stretch| stretch.iter().map(word).collect()));
    }
    stretches
}

/// What the network is shown of each sentence of CoNLL-U.
pub fn conllu_inputs(translator: &Translator, text: &str) -> Result<Vec<Vec<ShownWord>>> {
    let lexicon = &translator.pipeline.lexicon;
    let words = |sentence: &Sentence| {
        let tokens = given::tokens(lexicon, &sentence.words());
        let inputs = given::inputs(lexicon, &tokens).into_iter().zip(&tokens);
        inputs.map(|(input, token)| shown(input, token)).collect()
    };
    Ok(read_conllu(text)?.iter().map(words).collect())
}
