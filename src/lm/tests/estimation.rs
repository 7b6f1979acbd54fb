use super::*;
use crate::lm::ngram::Tokeniser;

fn tokens(text: &str, scheme: Scheme) -> Vec<String> {
    let mut tokens = Vec::new();
    Tokeniser::new(scheme).tokenise(text, |token, _| tokens.push(token.to_owned()));
    tokens
}

fn assert_contexts_sum_to_one(model: &NgramModel) {
    let text = "Ez du bularreko minik izan, ezta sukarrik ere. Xyzzy hartu pilula bat goizero.";
    let tokens = tokens(text, model.scheme());
    let sentence: Vec<_> = ["<s>"].into_iter().chain(tokens.iter().map(String::as_str)).collect();
    for end in 0..=sentence.len() {
        for start in end.saturating_sub(model.order())..=end {
            let context = &sentence[start..end];
            let sum: f64 =
                model.tokens().map(|token| 10f64.powf(model.log_prob(context, token).into())).sum();
            assert!((sum - 1.0).abs() < 1e-4, "{context:?} sums to {sum}");
        }
    }
}

/// Two halves of the reports, and lines held out from both.
fn split_reports() -> [String; 3] {
    let mut parts = <[String; 3]>::default();
    let lines: Vec<_> = prose_lines(REPORTS).collect();
    for (index, line) in lines.iter().enumerate() {
        let part = if index % 5 == 0 { 2 } else { usize::from(index > lines.len() / 2) };
        parts[part].extend([line, "\n"]);
    }
    parts
}

#[test]
fn tokens_ignore_case_digits_and_hyphens() {
    assert_eq!(
        tokens("Sabel-mina (12.000,5 mg).", Scheme::Words),
        ["sabel", "mina", "(", "0", "mg", ")", "."]
    );
    assert_eq!(tokens("2012ko", Scheme::Stems), ["0", "+ko"]);
}

#[test]
fn the_forms_of_a_word_share_a_stem() {
    for forms in [
        "gela gelan gelako gelak geletan gelara gelarik",
        "sukar sukarra sukarrik sukarrarekin sukarraren",
        "azalpen azalpena azalpenak azalpenik",
        "tratamendu tratamendua tratamenduaren tratamendurik",
        "aztertu aztertzen aztertuko aztertzeko aztertutako",
    ] {
        let mut stems: Vec<_> =
            forms.split(' ').map(|form| tokens(form, Scheme::Stems).remove(0)).collect();
        stems.dedup();
        assert_eq!(stems.len(), 1, "{stems:?}");
    }
}

#[test]
fn contexts_sum_to_one() {
    for text in [REPORTS, "ez", "ez du\nez du"] {
        for (order, scheme) in [(2, Scheme::Words), (5, Scheme::Stems), (6, Scheme::Words)] {
            let model = train(text, order, scheme);
            assert_contexts_sum_to_one(&model);
            assert_eq!(load(&model).scheme(), scheme);
        }
    }
}

#[test]
fn a_word_with_many_predecessors_is_likelier_in_a_new_context() {
    let model = train(&("a x\nb x\nc x\n".to_owned() + &"d y\n".repeat(9)), 2, Scheme::Words);
    assert!(model.log_prob(&["x"], "x") > model.log_prob(&["x"], "y"));
}

#[test]
fn arpa_survives_a_round_trip() {
    let written = arpa(&train(REPORTS, 4, Scheme::Stems));
    assert!(arpa(&read_arpa(written.as_slice()).unwrap()) == written);
    assert!(read_arpa(&written[..written.len() / 2]).is_err());
    assert!(read_arpa(REPORTS.as_bytes()).is_err());
}

#[test]
fn a_mixture_sums_to_one_and_beats_either_part() {
    let [first, second, held_out] = split_reports();
    let parts = [train(&first, 5, Scheme::Stems), train(&second, 3, Scheme::Stems)];
    let weights = tune_weights(&parts, &corpus(&held_out, Scheme::Stems));
    let mixed = mix(&parts, &weights, |_| {});
    assert_contexts_sum_to_one(&mixed);
    let perplexity = |model| score_lines(&load(model), &held_out).perplexity();
    for part in &parts {
        assert!(
            perplexity(&mixed) < perplexity(part),
            "{} against {}",
            perplexity(&mixed),
            perplexity(part)
        );
    }
}

#[test]
fn tuning_favours_the_model_that_fits() {
    let [first, second, _] = split_reports();
    let parts = [train(&first, 3, Scheme::Words), train(&second, 3, Scheme::Words)];
    assert!(tune_weights(&parts, &corpus(&second, Scheme::Words))[1] > 0.9);
}
