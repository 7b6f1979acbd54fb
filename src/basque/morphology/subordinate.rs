//! The affixes that subordinate a finite verb.

use super::table::is_vowel;

/// What a finite verb is subordinated by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subordinator {
    /// *-n*: relatives and indirect questions.
    Relative,
    /// *-la* "that".
    Complement,
    /// *-nik* "that", under negation.
    NegativeComplement,
    /// *-lako* "because".
    Causal,
    /// *-nean* "when".
    Temporal,
    /// *-netik* "since".
    Since,
    /// *-nez* "as".
    As,
    /// *ba-* "if".
    Conditional,
    /// *bait-* "for", "which".
    Bait,
}

/// A finite verb with its subordinating affix: *dut*, *dudan*.
pub fn subordinate(finite: &str, subordinator: Subordinator) -> String {
    let suffix = match subordinator {
        Subordinator::Relative => "n",
        Subordinator::Complement => "la",
        Subordinator::NegativeComplement => "nik",
        Subordinator::Causal => "lako",
        Subordinator::Temporal => "nean",
        Subordinator::Since => "netik",
        Subordinator::As => "nez",
        Subordinator::Conditional => return ["ba", finite].concat(),
        Subordinator::Bait => return with_bait(finite),
    };
    let (base, link) = suffixable(finite);
    [base, link, suffix].concat()
}

/// The shape that a finite verb has before a suffix, as a base and a link.
fn suffixable(finite: &str) -> (&str, &str) {
    let Some((index, last)) = finite.char_indices().next_back() else {
        return ("", "");
    };
    let shortened = &finite[..index];
    let ends_in_person = finite.ends_with("zu") || finite.ends_with("gu");
    match last {
        'n' => (shortened, ""),
        't' => (shortened, "da"),
        'r' => (finite, "re"),
        'a' if matches!(finite, "da" | "dira" | "gara" | "zara" | "lira" | "gina" | "zina") => {
            (shortened, "e")
        }
        'u' if !ends_in_person => (finite, "e"),
        'i' => (finite, "e"),
        _ if finite.ends_with("ke") || finite.ends_with("ago") || !is_vowel(last) => (finite, "e"),
        _ => (finite, ""),
    }
}

fn with_bait(finite: &str) -> String {
    match finite.split_at_checked(1) {
        Some(("d", rest)) => ["bait", rest].concat(),
        Some(("g", rest)) => ["baik", rest].concat(),
        Some(("n" | "l", _)) => ["bai", finite].concat(),
        _ => ["bait", finite].concat(),
    }
}
