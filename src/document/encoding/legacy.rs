//! Tells which code page text is in, when it is not in Unicode and does not say.
//!
//! English has few bytes above ASCII, too few for statistics alone. So a reading is first judged
//! by whether its characters stand where such characters can.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::Encoding;
use crate::document::report::Report;
use crate::translation::WarningKind;

/// The letters of the languages whose names are commonest in a report.
const COMMON_LETTERS: &str = "áéíóúñüçàèâêôöäßãõïëîµºªÁÉÍÓÚÑÜÇÀÖÄ";
/// With fewer bytes above ASCII, a guess of two bytes a character would only swallow letters.
const FEWEST_FOR_WIDE: usize = 4;

/// The likeliest code page, with a report unless the text reads well in Windows-1252.
pub fn guess(sample: &[u8]) -> (Encoding, Option<Report>) {
    let usual = Encoding::WESTERN.decode(sample);
    let is_common = |text: &str| {
        text.chars().all(|c| c.is_ascii() || !c.is_alphabetic() || COMMON_LETTERS.contains(c))
    };
    let fits = !has_misplaced(&usual);
    if fits && is_common(&usual) {
        return (Encoding::WESTERN, None);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let likeliest = detector.guess(None, Utf8Detection::Deny);
    let is_credible = likeliest.is_single_byte()
        || sample.iter().filter(|byte| !byte.is_ascii()).count() >= FEWEST_FOR_WIDE;
    let likeliest = if is_credible { likeliest.into() } else { Encoding::WESTERN };
    if fits && likeliest.decode(sample) == usual {
        return (Encoding::WESTERN, None);
    }
    // The detector knows neither the Macintosh's code page nor those of DOS.
    let mut others = [10000, 850, 437].into_iter().filter_map(Encoding::of_code_page);
    let reads_well = |page: &Encoding| {
        let text = page.decode(sample);
        !fits && !has_misplaced(&text) && is_common(&text)
    };
    // The two pages for Central Europe share most letters, but only Windows's has µ and ±.
    let central = Encoding::from(encoding_rs::WINDOWS_1250);
    let is_central =
        likeliest == encoding_rs::ISO_8859_2.into() && has_misplaced(&likeliest.decode(sample));
    let chosen = others.find(reads_well).unwrap_or(if is_central { central } else { likeliest });
    let message = format!(
        "the text is not in UTF-8, and was read as {chosen}; if its signs or accents are wrong, \
         name the right one with --encoding"
    );
    (chosen, Some(Report::new(WarningKind::Encoding, "", message)))
}

fn has_misplaced(text: &str) -> bool {
    let padded: Vec<char> = "  ".chars().chain(text.chars()).chain("  ".chars()).collect();
    let has_guillemets = text.contains('«') && text.contains('»');
    padded.windows(5).any(|around| match around {
        [.., '«' | '»', _, _] => !has_guillemets,
        &[first, before, character, after, last] => {
            !character.is_ascii() && !can_stand(character, [first, before], [after, last])
        }
        _ => false,
    })
}

fn can_stand(character: char, [first, before]: [char; 2], [after, last]: [char; 2]) -> bool {
    let follows_number = before.is_ascii_digit() || before == ' ' && first.is_ascii_digit();
    let is_in_word = before.is_alphabetic() && after.is_alphabetic();
    match character {
        '’' | '‘' | '“' | '”' | '–' | '—' | '…' | '·' | '×' | '´' | '®' | '™' | '\u{a0}'
        | '\u{ad}' => true,
        'µ' => !before.is_alphabetic(),
        'º' | 'ª' => follows_number || before.is_alphabetic() && !after.is_alphabetic(),
        '¹' | '²' | '³' if before.is_whitespace() => {
            after.is_uppercase() || "¹²³/".contains(after)
        }
        '¹' | '²' | '³' => !after.is_lowercase(),
        '¡' | '¿' => after.is_alphabetic() && !before.is_alphanumeric() && !follows_number,
        '£' | '¥' => !before.is_alphabetic() && !after.is_alphabetic(),
        '•' | '°' | '±' | '÷' | '©' | '§' | '¶' | '€' | '½' | '¼' | '¾' | '†' | '‡' | '‰' | '≥'
        | '≤' => !is_in_word,
        'ƒ' | 'ˆ' => false,
        _ if !character.is_alphabetic() => false,
        'à' | 'é' if !before.is_alphanumeric() => true,
        'è' if "aeo".contains(before) => false,
        _ => {
            let is_alone = !before.is_alphabetic() && !after.is_alphabetic();
            let is_like_a_unit = follows_number
                && !before.is_alphabetic()
                && (!last.is_alphabetic() || !COMMON_LETTERS.contains(character));
            let is_crowded = [before, after].iter().all(|c| !c.is_ascii() && c.is_alphabetic());
            let is_inner_capital = character.is_uppercase() && before.is_lowercase();
            !(is_alone || is_like_a_unit || is_crowded || is_inner_capital)
        }
    }
}
