//! Cuts a word into a stem and an ending, with no dictionary.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// No cut leaves a stem of fewer bytes, except after a number.
const SHORTEST_STEM: usize = 3;

static RULES: LazyLock<Rules> = LazyLock::new(|| Rules::parse(include_str!("endings.txt")));

struct Rules {
    /// Shapes and their tokens, by the shape's last byte, longest first.
    endings: Vec<Vec<(&'static str, String)>>,
    trims: Vec<&'static str>,
    whole: FxHashSet<&'static str>,
}

impl Rules {
    fn parse(text: &'static str) -> Self {
        let mut rules =
            Self { endings: vec![Vec::new(); 256], trims: Vec::new(), whole: FxHashSet::default() };
        for line in text.lines() {
            let mut fields = line.split_whitespace();
            match fields.next() {
                Some("ending") => {
                    let token = format!("+{}", fields.next().unwrap_or_default());
                    fields.for_each(|shape| {
                        rules.endings[last_byte(shape)].push((shape, token.clone()))
                    });
                }
                Some("trim") => rules.trims.extend(fields),
                Some("whole") => rules.whole.extend(fields),
                _ => {}
            }
        }
        for shapes in &mut rules.endings {
            shapes.sort_by_key(|(shape, _)| std::cmp::Reverse(shape.len()));
        }
        rules.trims.sort_by_key(|trim| std::cmp::Reverse(trim.len()));
        rules
    }
}

fn last_byte(text: &str) -> usize {
    text.bytes().next_back().map_or(0, usize::from)
}

fn cut<'a>(word: &'a str, shape: &str) -> Option<&'a str> {
    let stem = word.strip_suffix(shape)?;
    (stem.len() >= SHORTEST_STEM || stem == "0").then_some(stem)
}

/// The stem of a lower-case word, and the token of its ending if it has one.
pub fn split(word: &str) -> (&str, Option<&'static str>) {
    let rules: &'static Rules = &RULES;
    if rules.whole.contains(word) {
        return (word, None);
    }
    let (mut stem, ending) = rules.endings[last_byte(word)]
        .iter()
        .find_map(|(shape, token)| Some((cut(word, shape)?, Some(token.as_str()))))
        .unwrap_or((word, None));
    while let Some(shorter) = rules.trims.iter().find_map(|trim| cut(stem, trim)) {
        stem = shorter;
    }
    if stem.ends_with("rr") {
        stem = &stem[..stem.len() - 1];
    }
    (stem, ending)
}
