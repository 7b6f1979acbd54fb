//! Shows the English analysis.

use crate::english::conllu::{self, Sentence};
use crate::english::statistical::Model;
use crate::english::tags::{Attachment, Penn, Relation, Tag, Upos};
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
        let mut tags: Vec<_> = tokens.iter().map(|token| token.tag).collect();
        let mut attachments: Vec<_> =
            tokens.iter().map(|t| Attachment { head: t.head, relation: t.relation }).collect();
        if !parse.closing.is_empty() {
            forms.push(parse.closing.to_string());
            lemmas.push(parse.closing.to_string());
            tags.push(Tag::new(Upos::Punct, Penn::Period));
            let head = tokens.iter().position(|token| token.head.is_none());
            attachments.push(Attachment { head, relation: Relation::Punct });
        }
        let mut sentence = Sentence::from_words(forms.iter().map(String::as_str));
        sentence.add_comment("text", text);
        sentence.annotate(&tags, &lemmas, &attachments);
        sentence.to_string()
    };
    parses(translator, line).map(describe).collect()
}

/// The chunk trees of a line of text, in Graphviz's language.
pub fn parse_to_dot(translator: &Translator, line: &str) -> String {
    parses(translator, line).filter_map(|(_, parse)| Some(parse.chunks()?.to_dot())).collect()
}

/// Tags and parses CoNLL-U, and keeps its tokens.
pub fn parse_conllu(translator: &Translator, text: &str) -> Result<String> {
    let lexicon = &translator.pipeline.lexicon;
    let mut sentences = conllu::read(text).map_err(|error| Error::Input(error.to_string()))?;
    let annotate = |sentence: &mut Sentence| {
        let words = sentence.words();
        let tags = Model::embedded().tag(&words, &[]);
        let attachments = Model::embedded().parse(&words, &tags);
        let lemma = |(word, &tag): (&&str, &Tag)| {
            let pos = match tag.upos {
                Upos::Verb | Upos::Aux => Pos::Verb,
                Upos::Adj => Pos::Adj,
                _ => Pos::Noun,
            };
            english::lemma(word, tag, &|key| lexicon.has(key, pos))
        };
        let lemmas: Vec<_> = words.iter().zip(&tags).map(lemma).collect();
        sentence.annotate(&tags, &lemmas, &attachments);
        sentence.to_string()
    };
    Ok(sentences.iter_mut().map(annotate).collect())
}
