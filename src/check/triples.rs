//! Three joined numbers keep their order: a schedule such as *1-0-0*, or a date.

use super::pair::Pair;
use super::scan::Kind;
use super::text::Text;
use crate::translation::{Warning, WarningKind};

type Triple = [u32; 3];

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let mut written = triples(pair.basque);
    for (index, typed) in triples(pair.english) {
        if let Some(at) = written.iter().position(|&(_, own)| is_same(typed, own)) {
            written.remove(at);
        } else if !written.is_empty() {
            // With no triple left, it is written out, and its numbers are checked one by one.
            let fault = "has its numbers changed or in another order";
            warnings.push(pair.warning_about(WarningKind::LostNumber, index..index + 3, fault));
        }
    }
}

/// Each triple, with the index of its first number.
fn triples(text: &Text) -> Vec<(usize, Triple)> {
    let is_joined = |at: usize| {
        text.get(at).is_some_and(|item| item.kind == Kind::Number && matches!(item.gap, "-" | "/"))
            && text.get(at.wrapping_sub(1)).is_some_and(|last| last.kind == Kind::Number)
    };
    let is_first = |&at: &usize| {
        is_joined(at + 1) && is_joined(at + 2) && !is_joined(at) && !is_joined(at + 3)
    };
    let read = |first: usize| {
        let number = |offset: usize| text[first + offset].text.parse().ok();
        Some((first, [number(0)?, number(1)?, number(2)?]))
    };
    (0..text.len()).filter(is_first).filter_map(read).collect()
}

/// A date may put its year first, with the month after it.
fn is_same(typed: Triple, written: Triple) -> bool {
    let [a, b, year] = typed;
    let is_date = year > 1000 && written[1] <= 12;
    typed == written || is_date && (written == [year, a, b] || written == [year, b, a])
}
