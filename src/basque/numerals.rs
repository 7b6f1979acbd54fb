//! How Basque writes numbers.

/// Rewrites numbers that have a decimal point and thousands commas: `12,000.5` is `12.000,5`.
pub fn basque_separators(number: &str) -> String {
    let mut written = String::with_capacity(number.len() + 1);
    let mut after_digit = false;
    for character in number.chars() {
        match character {
            '.' if after_digit => written.push(','),
            '.' => written.push_str("0,"),
            ',' => written.push('.'),
            _ => written.push(character),
        }
        after_digit = character.is_ascii_digit();
    }
    written
}

/// The word for a number that is small enough to be usually written out.
pub fn spelled_number(digits: &str) -> Option<&'static str> {
    let words = "zero bat bi hiru lau bost sei zazpi zortzi bederatzi hamar hamaika hamabi";
    words.split(' ').nth(digits.parse().ok()?)
}
