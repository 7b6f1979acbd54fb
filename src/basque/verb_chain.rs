//! The words of a verb chain.

use super::morphology::{
    Agreement, Mood, NonFinite, auxiliary, non_finite, subordinate, synthetic,
};
use super::tree::{VerbChain, VerbForm};

/// The main verb, and the finite word. Either may be empty.
pub fn conjugate(participle: &str, chain: &VerbChain) -> (String, String) {
    let mut main = String::new();
    let (light, verb) = participle.rsplit_once(' ').unwrap_or(("", participle));
    let simple = match (chain.form, chain.mood) {
        (VerbForm::Simple, Some(mood)) if verb == "izan" => {
            Some(auxiliary_for(chain.agreement, mood))
        }
        (VerbForm::Simple, Some(mood)) => synthetic(verb, chain.agreement, mood),
        _ => None,
    };
    match chain.form {
        _ if simple.is_some() => main.push_str(light),
        _ if participle.is_empty() => {}
        VerbForm::Simple => non_finite(participle, NonFinite::Imperfective, &mut main),
        // "beharko du", not "behar izango du".
        VerbForm::NonFinite(NonFinite::Future)
            if verb == "izan" && matches!(light, "behar" | "nahi") =>
        {
            main.extend([light, "ko"]);
        }
        VerbForm::NonFinite(form) => non_finite(participle, form, &mut main),
    }
    let finite = simple.or_else(|| chain.mood.map(|mood| auxiliary_for(chain.agreement, mood)));
    let finite = match (finite, chain.subordinator) {
        (Some(finite), Some(subordinator)) => subordinate(&finite, subordinator),
        (finite, _) => finite.unwrap_or_default(),
    };
    (main, finite)
}

/// Basque has no form for some sets of persons; the dative, and then the object, give way.
fn auxiliary_for(agreement: Agreement, mood: Mood) -> String {
    let no_dative = Agreement { dat: None, ..agreement };
    let abs = super::morphology::Person::S3;
    let choices = [agreement, no_dative, Agreement { abs, ..no_dative }];
    let found = choices.into_iter().find_map(|agreement| auxiliary(agreement, mood));
    found.unwrap_or_default()
}
