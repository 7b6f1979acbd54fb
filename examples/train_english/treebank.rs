//! Reads treebanks and deals out their sentences for an epoch.

use std::io::Read;
use std::path::Path;

use crate::english::conllu::{self, Sentence};
use crate::english::tags::{Penn, Upos};
use crate::example::{Example, class_bit};
use crate::random::Random;
use crate::{FOLDS, Result, augment, combine};

/// How often a clinical sentence is offered another to join with.
const COMBINED_PERCENT: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The project's own treebank, one sentence a line.
    Clinical,
    Craft,
    Genia,
    General,
}

impl Source {
    /// How many times in a hundred epochs each sentence is shown.
    fn weight(self) -> usize {
        match self {
            Self::Clinical => 400,
            Self::General => 100,
            Self::Craft => 30,
            Self::Genia => 20,
        }
    }
}

pub struct Treebank {
    pub name: String,
    pub source: Source,
    pub sentences: Vec<Sentence>,
    pub examples: Vec<Example>,
}

impl Treebank {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(path).map_err(|error| format!("{}: {error}", path.display()).into())
    }

    fn parse(path: &Path) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let source = match &name {
            name if name.ends_with(".txt") => Source::Clinical,
            name if name.contains("craft") => Source::Craft,
            name if name.contains("genia") => Source::Genia,
            _ => Source::General,
        };
        let (mut file, mut text) = (std::fs::File::open(path)?, String::new());
        if name.ends_with(".gz") {
            flate2::read::MultiGzDecoder::new(file).read_to_string(&mut text)?;
        } else {
            file.read_to_string(&mut text)?;
        }
        let sentences = match source {
            Source::Clinical => read_lines(&text)?,
            _ => conllu::read(&text)?,
        };
        let mut examples = Vec::new();
        for (index, sentence) in sentences.iter().enumerate() {
            // Runs of sentences share a fold, as neighbours share their rare words.
            let mut example = Example::new(sentence, index / 100 % FOLDS)
                .ok_or_else(|| format!("not a tagged tree: {}", sentence.words().join(" ")))?;
            if source == Source::Genia {
                reconcile_genia(&mut example);
            }
            examples.push(example);
        }
        Ok(Self { name, source, sentences, examples })
    }

    pub fn is_held_out(&self) -> bool {
        self.name.starts_with("heldout")
            || self.name.contains("-dev")
            || self.name.contains("-test")
    }
}

/// A weighted, shuffled sample of the sentences that pass `include`, each varied at random.
pub fn epoch(
    treebanks: &[Treebank],
    include: impl Fn(&Example) -> bool,
    mut random: Random,
) -> impl Iterator<Item = Example> {
    let mut sample = Vec::new();
    for treebank in treebanks {
        let weight = treebank.source.weight();
        for example in treebank.examples.iter().filter(|example| include(example)) {
            let times = weight / 100 + usize::from(random.percent(weight % 100));
            sample.extend(std::iter::repeat_n((example, treebank.source), times));
        }
    }
    random.shuffle(&mut sample);
    // A partner comes from the same fold, so that the fold's tagger has seen neither sentence.
    let mut partners: [Option<&Example>; FOLDS] = [None; FOLDS];
    sample.into_iter().map(move |(original, source)| {
        let mut example = original.clone();
        if source == Source::Clinical
            && let Some(partner) = partners[original.fold].replace(original)
            && random.percent(COMBINED_PERCENT)
        {
            combine::combine(&mut example, partner, &mut random);
        }
        augment::vary(example, source, &mut random)
    })
}

/// GENIA tags names as nouns and the preposition "to" as `TO`.
fn reconcile_genia(example: &mut Example) {
    for (index, node) in example.nodes.iter_mut().enumerate() {
        if node.tag.upos == Upos::Noun && index > 0 && node.form.starts_with(char::is_uppercase) {
            node.classes |= class_bit(Upos::Propn, Penn::Nnp);
        }
        if node.tag.upos == Upos::Adp && node.tag.penn == Penn::To {
            node.set_tag(Upos::Adp, Penn::In);
        }
    }
}

/// Reads one sentence a line, with tokens written `form|PENN|head|relation`.
fn read_lines(text: &str) -> Result<Vec<Sentence>> {
    let lines = (1..).zip(text.lines());
    lines
        .filter(|(_, line)| !line.trim().is_empty() && !line.starts_with("# "))
        .map(|(number, line)| {
            read_line(line)
                .ok_or_else(|| format!("line {number}: expected form|PENN|head|relation").into())
        })
        .collect()
}

pub fn read_line(line: &str) -> Option<Sentence> {
    let mut sentence = Sentence::from_words(line.split_whitespace());
    for row in &mut sentence.rows {
        let token = std::mem::take(&mut row.form);
        let [relation, head, penn, form] =
            token.rsplitn(4, '|').collect::<Vec<_>>().try_into().ok()?;
        row.upos = upos_of(&form.to_lowercase(), Penn::from_name(penn)?, relation).to_string();
        (row.form, row.xpos) = (form.into(), penn.into());
        (row.head, row.relation) = (head.into(), relation.into());
    }
    Some(sentence)
}

/// The part of speech that the English Web Treebank would give.
fn upos_of(word: &str, penn: Penn, relation: &str) -> Upos {
    use Penn::*;
    let is_indefinite = ["some", "any", "every", "no"]
        .iter()
        .any(|start| matches!(word.strip_prefix(start), Some("thing" | "one" | "body" | "ne")));
    match penn {
        Nn if is_indefinite => Upos::Pron,
        Nn if word == "%" => Upos::Sym,
        Nn | Nns => Upos::Noun,
        Nnp | Nnps | Add => Upos::Propn,
        Jj | Jjr | Jjs | Afx => Upos::Adj,
        Rb if matches!(word, "not" | "n't") => Upos::Part,
        Rb | Rbr | Rbs | Wrb => Upos::Adv,
        Vb | Vbd | Vbg | Vbn | Vbp | Vbz if matches!(relation, "aux" | "aux:pass" | "cop") => {
            Upos::Aux
        }
        Vb | Vbd | Vbg | Vbn | Vbp | Vbz => Upos::Verb,
        Md => Upos::Aux,
        In if relation == "mark" => Upos::Sconj,
        To if relation == "case" => Upos::Adp,
        In | Rp => Upos::Adp,
        To | Pos => Upos::Part,
        Dt if relation != "det" && matches!(word, "this" | "that" | "these" | "those") => {
            Upos::Pron
        }
        Wdt if relation != "det" => Upos::Pron,
        Dt | Pdt | Wdt => Upos::Det,
        Prp | PrpPoss | Wp | WpPoss | Ex => Upos::Pron,
        Cc => Upos::Cconj,
        Cd | Ls => Upos::Num,
        Uh => Upos::Intj,
        Sym | Dollar => Upos::Sym,
        Fw | Gw => Upos::X,
        Comma | Period | Colon | Hyph | Nfp | OpenQuote | CloseQuote | OpenBracket
        | CloseBracket => Upos::Punct,
    }
}
