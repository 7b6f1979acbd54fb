//! What the review page asks of a translator.

use serde::Serialize;

use crate::document::{self, bilingual};
use crate::english::{ChunkKind, Parse};
use crate::lexicon::{self, Dictionary, Entry, Opened, Pos, infer, tsv};
use crate::translation::{Origin, Place, Sentence};
use crate::translator::factory::TranslatorFactory;
use crate::{Result, Translator, memory};

/// A translator with the entries of `glossary`, in our own format, ahead of all others.
pub fn with_glossary(factory: &TranslatorFactory, glossary: &str) -> Result<Translator> {
    let glossary = (!glossary.is_empty()).then(|| Dictionary::read("glossary", glossary));
    factory.with(&[], glossary.transpose()?, None)
}

/// Puts pairs of English and Basque ahead of a translator's memory.
pub fn remember(translator: &mut Translator, pairs: &[(String, String)]) {
    if !pairs.is_empty() {
        translator.memory.add_pairs(pairs.iter().map(|(source, target)| (&**source, &**target)));
    }
}

/// Gives the sentences at these places of a document this Basque, if they have this English.
pub fn keep_edits<'e>(
    translator: &mut Translator,
    edits: impl Iterator<Item = (Place, &'e str, &'e str)>,
) {
    translator.memory.add_edits(edits);
}

/// A person's translation, checked, with its words tied to the English.
pub fn revised(translator: &Translator, source: &str, target: &str) -> Sentence {
    translator.revised(source, memory::tidy(target), true)
}

/// The English and the Basque of the memory's most similar sentence, unless it gave this one.
pub fn suggestion<'t>(translator: &'t Translator, sentence: &Sentence) -> Option<[&'t str; 2]> {
    let is_remembered = sentence.units.first().is_some_and(|unit| unit.origin == Origin::Memory);
    (!is_remembered).then(|| translator.memory.most_similar(&sentence.source))?.map(Into::into)
}

/// The reviewed pairs of a TMX or XLIFF file, and how many others it has.
pub fn reviewed_pairs(name: &str, bytes: &[u8]) -> Result<(Vec<(String, String)>, usize)> {
    let (mut pairs, mut unreviewed) = (Vec::new(), 0);
    bilingual::read_pairs(name, bytes, &mut |pair| match pair.is_reviewed {
        true => pairs.push((memory::tidy(&pair.source), memory::tidy(&pair.target))),
        false => unreviewed += 1,
    })?;
    Ok((pairs, unreviewed))
}

/// A dictionary entry as the page lists and keeps it.
#[derive(Serialize)]
pub struct ListedEntry {
    english: String,
    basque: String,
    pos: &'static str,
    domain: Option<String>,
    line: String,
}

impl From<&Entry> for ListedEntry {
    fn from(entry: &Entry) -> Self {
        Self {
            english: entry.english.to_string(),
            basque: entry.basque.join("|"),
            pos: entry.pos.into(),
            domain: entry.domain.as_ref().map(ToString::to_string),
            line: tsv::write_entry(entry),
        }
    }
}

/// The entries of a file in any format that `--dict` reads, and what was passed over or guessed.
pub fn glossary_entries(name: &str, bytes: &[u8]) -> Result<(Vec<ListedEntry>, Vec<String>)> {
    let dictionaries = Opened::of_bytes(name.into(), bytes)?.read()?;
    let entries = dictionaries.iter().flat_map(|own| &own.entries).map(Into::into).collect();
    Ok((entries, dictionaries.into_iter().flat_map(|own| own.notes).collect()))
}

/// The entry that gives `english` other Basque, of the part of speech that it has in `sentence`.
///
/// `replaces` is its present Basque. There is none for a word that the grammar translates.
pub fn correction(
    translator: &Translator,
    sentence: &str,
    [english, basque, replaces]: [&str; 3],
) -> Option<ListedEntry> {
    let [english, basque] = [english, basque].map(|term| memory::tidy(&document::normalize(term)));
    let lexicon = &translator.pipeline.lexicon;
    let key = lexicon.us_key(&lexicon::key(&english));
    let listed = lexicon.entries(&key);
    let in_sentence = Parse::new(lexicon, sentence).chunks().and_then(|tree| {
        let mut chunks = tree.graph.node_weights();
        let chunk = chunks.find(|chunk| chunk.head.lemma == key || chunk.head.key == key)?;
        part_of_speech(chunk.kind)
    });
    let in_use = listed.iter().filter(|entry| entry.basque.iter().any(|own| own == replaces));
    let in_use = in_use.map(|entry| entry.pos).min_by_key(|&pos| Some(pos) != in_sentence);
    let pos = in_use.or(in_sentence);
    let grammatical = Pos::Prep | Pos::Det | Pos::Conj | Pos::Pron;
    let is_grammatical =
        pos.is_none() && listed.iter().any(|entry| grammatical.contains(entry.pos));
    if is_grammatical || pos.is_some_and(|pos| (Pos::Prep | Pos::Expand | Pos::Typo).contains(pos))
    {
        return None;
    }
    let synonyms: Vec<_> = basque.split('|').collect();
    infer::entry(&english, &synonyms, pos).as_ref().map(Into::into)
}

fn part_of_speech(kind: ChunkKind) -> Option<Pos> {
    match kind {
        ChunkKind::Noun => Some(Pos::Noun),
        ChunkKind::Verb => Some(Pos::Verb),
        ChunkKind::Adjective => Some(Pos::Adj),
        ChunkKind::Adverb => Some(Pos::Adv),
        _ => None,
    }
}
