//! Chooses the data that a translator works with.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::files;
use crate::lexicon::{self, Lexicon, Opened, Source, Table};
use crate::lm::LanguageModel;
use crate::neoterm::{Coiner, Learned};
use crate::pipeline::Pipeline;
use crate::risk;
use crate::terminology::Release;
use crate::transfer::{Numbers, RuleSet};
use crate::translator::Translator;
use crate::translator::factory::TranslatorFactory;
use crate::translator::risk::checked_risk;

#[derive(Clone, Debug, Default)]
enum ModelChoice {
    #[default]
    Embedded,
    File(PathBuf),
    None,
}

/// Settings for a [`Translator`]. With none, it uses the embedded data and the `med` domain.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    domains: Vec<String>,
    dictionaries: Vec<PathBuf>,
    dictionary_folder: Option<PathBuf>,
    releases: Vec<PathBuf>,
    memories: Vec<PathBuf>,
    rules: Option<PathBuf>,
    learned: Option<PathBuf>,
    model: ModelChoice,
    numbers: Numbers,
    marks_unknown: bool,
    risk_model: Option<PathBuf>,
    max_risk: Option<f64>,
    marks_uncertain: bool,
}

impl Translator {
    /// Starts on a translator's settings.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl Builder {
    /// Adds a domain, ranked after those added before. `general` uses no special domain.
    pub fn domain(mut self, name: impl Into<String>) -> Self {
        self.domains.push(name.into());
        self
    }

    /// Adds a dictionary file, whose entries go ahead of the built-in ones.
    pub fn dictionary(mut self, path: impl Into<PathBuf>) -> Self {
        self.dictionaries.push(path.into());
        self
    }

    /// Adds an RF2 folder or zip, or a Global Patient Set table, whose terms are then recognised.
    pub fn snomed(mut self, path: impl Into<PathBuf>) -> Self {
        self.releases.push(path.into());
        self
    }

    /// Adds a translation memory: a TMX file, or the reviewed units of an XLIFF file.
    ///
    /// A sentence that it has gets its translation, with [`Origin::Memory`](crate::Origin::Memory).
    /// A memory goes ahead of those added before.
    pub fn memory(mut self, path: impl Into<PathBuf>) -> Self {
        self.memories.push(path.into());
        self
    }

    /// Uses a folder laid out like `dictionaries/` in place of the built-in entries.
    pub fn dictionary_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.dictionary_folder = Some(folder.into());
        self
    }

    /// Uses the `.rules` files of a folder in place of the built-in rules.
    pub fn rules(mut self, folder: impl Into<PathBuf>) -> Self {
        self.rules = Some(folder.into());
        self
    }

    /// Adds the rewriting rules that `matxinmed learn` wrote to NeoTerm.
    pub fn learned(mut self, path: impl Into<PathBuf>) -> Self {
        self.learned = Some(path.into());
        self
    }

    /// Uses an ARPA or KenLM binary model in place of the embedded one.
    pub fn language_model(mut self, path: impl Into<PathBuf>) -> Self {
        self.model = ModelChoice::File(path.into());
        self
    }

    /// Uses no language model, so that the first synonym always wins.
    pub fn no_language_model(mut self) -> Self {
        self.model = ModelChoice::None;
        self
    }

    /// Whether to leave the separators of numbers as they were typed.
    pub fn keep_numbers(mut self, keep: bool) -> Self {
        self.numbers = if keep { Numbers::AsTyped } else { Numbers::Basque };
        self
    }

    /// Whether to put `*` before words that are left in English.
    pub fn mark_unknown(mut self, mark: bool) -> Self {
        self.marks_unknown = mark;
        self
    }

    /// Uses the weights that `matxinmed risk fit` printed in place of the embedded ones.
    pub fn risk_model(mut self, path: impl Into<PathBuf>) -> Self {
        self.risk_model = Some(path.into());
        self
    }

    /// Gives any sentence whose [risk](crate::Sentence::risk) is above this a warning.
    pub fn max_risk(mut self, risk: f64) -> Self {
        self.max_risk = Some(risk);
        self
    }

    /// Whether to show [flagged](crate::Sentence::is_flagged) sentences in the text or document.
    ///
    /// Their [`target`](crate::Sentence::target) stays unmarked.
    pub fn mark_uncertain(mut self, mark: bool) -> Self {
        self.marks_uncertain = mark;
        self
    }

    /// Reads the files and makes the translator.
    ///
    /// # Errors
    /// If a file is missing or has a fault, a domain is unknown, or a risk is not from 0 to 1.
    pub fn build(self) -> Result<Translator> {
        Ok(self.load()?.base)
    }

    pub(crate) fn load(mut self) -> Result<TranslatorFactory> {
        if self.domains.is_empty() {
            self.domains.push("med".into());
        }
        let mut dictionaries = Vec::new();
        for path in &self.dictionaries {
            dictionaries.extend(Opened::new(path)?.read()?);
        }
        let table =
            self.dictionary_folder.as_deref().map_or(Ok(lexicon::EMBEDDED), compile_folder)?;
        let model = match &self.model {
            ModelChoice::Embedded => Some(LanguageModel::embedded()),
            ModelChoice::File(path) => Some(LanguageModel::open(path)),
            ModelChoice::None => None,
        };
        let model = model.transpose().map_err(|error| Error::LanguageModel(error.to_string()))?;
        let model = model.map(Arc::new);
        let usage = match self.model {
            ModelChoice::Embedded => model.clone(),
            // Whoever can't load the embedded model must still be able to do without it.
            _ => LanguageModel::embedded().ok().map(Arc::new),
        };
        let risk = match &self.risk_model {
            Some(path) => risk::Model::read(&path.to_string_lossy(), &files::read_text(path)?),
            None => risk::Model::embedded(),
        };
        let mut lexicon = Lexicon::new(table.clone(), &self.domains, &dictionaries)?;
        lexicon.coiner = Coiner::new(self.learned.as_deref().map(open_learned).transpose()?);
        let mut base = Translator::new(Pipeline {
            lexicon,
            rules: self.rules.as_deref().map_or_else(RuleSet::embedded, RuleSet::open)?.into(),
            model,
            numbers: self.numbers,
            marks_unknown: self.marks_unknown,
            risk: risk?.into(),
            usage,
            max_risk: checked_risk(self.max_risk)?,
            marks_uncertain: self.marks_uncertain,
        })
        .with_release(Release::open(&self.releases)?)?;
        self.memories.iter().try_for_each(|path| base.memory.add_file(path))?;
        Ok(TranslatorFactory { base, table, domains: self.domains, dictionaries })
    }
}

/// Reads a file of learned rules.
pub fn open_learned(path: &Path) -> Result<Learned> {
    Learned::read(&path.to_string_lossy(), &files::read_text(path)?)
}

/// The entry files of a folder laid out like `dictionaries/`.
pub(crate) fn dictionary_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for domain in files::list(folder, "")? {
        if domain.is_dir() && !domain.ends_with("neoterm") {
            paths.extend(files::list(&domain, "tsv")?);
        }
    }
    Ok(paths)
}

fn compile_folder(folder: &Path) -> Result<Table> {
    let mut texts = Vec::new();
    for path in dictionary_files(folder)? {
        let text = files::read_text(&path)?;
        lexicon::tsv::read(&path.to_string_lossy(), &text, Source::BuiltIn)?;
        texts.push(text);
    }
    Ok(Table::compile(texts.iter().map(String::as_str)))
}
