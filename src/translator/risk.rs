//! A translator's risks: what a model is fitted on, and the settings that a request may change.

use crate::Translator;
use crate::error::{Error, Result};
use crate::risk::Signs;
use crate::risk::fit::Judged;
use crate::risk::table::{Label, Outcome};
use crate::translation::{Severity, WarningKind};

/// A line's Basque, as `--lines` gives it, and its signs and risk beside a judge's label.
pub fn observe(translator: &Translator, line: &str, label: Label) -> (String, Judged) {
    let translation = translator.translate(line);
    let sentences = &translation.sentences;
    let sources: Vec<_> = sentences.iter().map(|sentence| sentence.source.as_str()).collect();
    let signs = translator
        .pipeline
        .with_signs(&sources, &Signs::default, None)
        .into_iter()
        .map(|own| own.1);
    let mut warnings = sentences.iter().flat_map(|sentence| &sentence.warnings);
    let outcome = Outcome {
        label,
        risk: sentences.iter().map(|sentence| sentence.risk).fold(0.0, f64::max),
        is_warned: warnings
            .any(|own| own.severity == Severity::Warning && own.kind != WarningKind::Uncertain),
        words: line.split_whitespace().count(),
    };
    let signs = signs.fold(Signs::default(), Signs::merge);
    (translation.text, Judged { signs, outcome })
}

/// The risk above which a translator's sentences are flagged.
pub fn threshold(translator: &Translator) -> f64 {
    let pipeline = &translator.pipeline;
    pipeline.risk.threshold.min(pipeline.max_risk.unwrap_or(1.0))
}

/// The same translator, but for any of these settings that is given.
pub fn adjusted(
    translator: &Translator,
    max_risk: Option<f64>,
    marks_uncertain: Option<bool>,
) -> crate::Result<Translator> {
    let mut pipeline = translator.pipeline.clone();
    pipeline.max_risk = checked_risk(max_risk)?.or(pipeline.max_risk);
    pipeline.marks_uncertain = marks_uncertain.unwrap_or(pipeline.marks_uncertain);
    let (terminology, memory) = (translator.terminology.clone(), translator.memory.clone());
    Ok(Translator { pipeline, terminology, memory })
}

pub(crate) fn checked_risk(risk: Option<f64>) -> Result<Option<f64>> {
    match risk.filter(|risk| !(0.0..=1.0).contains(risk)) {
        Some(risk) => Err(Error::Input(format!("a risk is from 0 to 1, and {risk} is not"))),
        None => Ok(risk),
    }
}
