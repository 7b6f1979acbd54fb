//! The form of a SNOMED CT concept id.

/// Multiplication in the dihedral group of order 10, on which Verhoeff's check digit rests.
fn multiply(a: u8, b: u8) -> u8 {
    match (a < 5, b < 5) {
        (true, true) => (a + b) % 5,
        (true, false) => 5 + (a + b) % 5,
        (false, true) => 5 + (a - b) % 5,
        (false, false) => (5 + a - b) % 5,
    }
}

fn has_right_check_digit(id: u64) -> bool {
    const PERMUTATION: [u8; 10] = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];
    let digits = std::iter::successors(Some(id), |rest| Some(rest / 10).filter(|&rest| rest > 0));
    let permuted = digits.enumerate().map(|(place, rest)| {
        (0..place % 8).fold((rest % 10) as u8, |digit, _| PERMUTATION[usize::from(digit)])
    });
    permuted.fold(0, multiply) == 0
}

/// Why `id` can't be a concept's id; `None` if it can.
pub fn concept_id_fault(id: u64) -> Option<&'static str> {
    if !(100_000..10u64.pow(18)).contains(&id) {
        Some("it must have 6 to 18 digits")
    } else if !has_right_check_digit(id) {
        Some("its check digit is wrong")
    } else if !matches!(id / 10 % 100, 0 | 10) {
        Some("its partition is not that of a concept")
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::concept_id_fault;

    #[test]
    fn any_one_wrong_digit_is_caught() {
        for id in [22298006u64, 138875005, 900000000000207008, 100801000119107] {
            assert_eq!(concept_id_fault(id), None);
            for place in 0..id.ilog10() {
                let digit = id / 10u64.pow(place) % 10;
                for other in (0..10).filter(|&other| other != digit) {
                    let changed = id - digit * 10u64.pow(place) + other * 10u64.pow(place);
                    assert!(concept_id_fault(changed).is_some(), "{changed}");
                }
            }
        }
    }

    #[test]
    fn a_description_id_is_no_concept_id() {
        assert_eq!(concept_id_fault(101013), Some("its partition is not that of a concept"));
    }
}
