//! Scores a model on a treebank: its own tags, punctuation counted, subtypes ignored.

use std::time::Instant;

use crate::english::lemma::lemma;
use crate::english::statistical::Model;
use crate::treebank::Treebank;

pub fn report(model: &Model, treebank: &Treebank) -> String {
    let mut tallies = ["upos", "penn", "lemma", "uas", "las"].map(|name| (name, 0u32, 0u32));
    let (mut total, mut speeds) = (0, Vec::new());
    for sentence in &treebank.sentences {
        let words = sentence.words();
        let start = Instant::now();
        let tags = model.tag(&words, &[]);
        let attachments = model.parse(&words, &tags);
        speeds.push(words.len() as f64 / start.elapsed().as_secs_f64());
        total += words.len();
        for ((row, &tag), attachment) in sentence.rows.iter().zip(&tags).zip(&attachments) {
            let found_lemma = lemma(&row.form, tag, &|_| false).to_lowercase();
            let same_head = row.head.parse() == Ok(attachment.head.map_or(0, |head| head + 1));
            let same_relation =
                row.relation.split(':').next() == attachment.relation.name().split(':').next();
            let results = [
                Some(row.upos == tag.upos.name()),
                Some(row.xpos == tag.penn.name()),
                (row.lemma != "_").then(|| row.lemma.to_lowercase() == found_lemma),
                Some(same_head),
                Some(same_head && same_relation),
            ];
            for ((_, right, counted), result) in tallies.iter_mut().zip(results) {
                *right += u32::from(result == Some(true));
                *counted += u32::from(result.is_some());
            }
        }
    }
    let mut line = format!("{:20} words={total}", treebank.name);
    for (name, right, counted) in tallies.into_iter().filter(|tally| tally.2 > 0) {
        line += &format!(" {name}={:.1}", 100.0 * f64::from(right) / f64::from(counted));
    }
    // The median sentence is little affected by other work on the machine.
    speeds.sort_by(f64::total_cmp);
    line + &format!(" words/s={:.0}", speeds.get(speeds.len() / 2).unwrap_or(&0.0))
}
