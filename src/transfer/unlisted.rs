//! Entries for words that no dictionary lists: derived from a listed base or relative, or coined.

use enumset::EnumSet;

use crate::basque::morphology::{
    Case, NonFinite, Number, Stem, StemKind, attributive, decline, non_finite,
};
use crate::english::tags::Upos;
use crate::english::{ChunkKind, Token, TokenKind, lemma_candidates, listed_spelling};
use crate::lexicon::{
    Derivation, Entry, Lexicon, Pos, Provenance, Source, Trait, derivations, relatives,
};
use crate::neoterm::{Class, Coinage, NeoTerm};
use crate::translation::{Origin, WarningKind};

/// Shorter words often look like relatives by chance: "metal" and "mete".
const SHORTEST_RELATIVE: usize = 5;

/// An entry made for one word.
pub struct Made {
    pub entry: Entry,
    pub origin: Origin,
    /// Whether the English word turned out to be a plural.
    pub plural: bool,
}

/// Makes an entry for the token, if its shape allows one.
pub fn make_entry(lexicon: &Lexicon, token: &Token, kind: ChunkKind) -> Option<Made> {
    let neoterm = NeoTerm::embedded();
    if token.kind == TokenKind::Name {
        return neoterm
            .coin(&token.key)
            .filter(|_| token.parts.is_empty())
            .map(|c| coined(token, c));
    }
    let is_hyphenated = token.key.contains(' ');
    let coin = || lexicon.coiner.coin(&token.key.replace(' ', "")).map(|c| coined(token, c));
    let derive = || derived(lexicon, token, kind);
    let relative = guessed(lexicon, token).filter(|_| kind != ChunkKind::Verb);
    if relative.as_ref().is_some_and(|(_, source)| *source == Source::User) {
        return relative.map(|(made, _)| made);
    }
    let found = if is_hyphenated { derive().or_else(coin) } else { coin().or_else(derive) };
    found.or(relative.map(|(made, _)| made)).or_else(|| {
        let is_lower_case = token.text.chars().skip(1).all(char::is_lowercase);
        let coinage = neoterm
            .transliterate_learned(&token.key)
            .filter(|_| is_lower_case && kind != ChunkKind::Name)?;
        Some(coined(token, coinage))
    })
}

fn coined(token: &Token, coinage: Coinage) -> Made {
    Made {
        plural: coinage.plural,
        entry: coined_entry(&token.key, coinage),
        origin: Origin::Neoterm,
    }
}

fn coined_entry(english: &str, coinage: Coinage) -> Entry {
    let pos = match coinage.class {
        Class::Noun => Pos::Noun,
        Class::Adjective => Pos::Adj,
    };
    let best = coinage.candidates.first().map_or(english, String::as_str);
    let mut entry = Entry::new(english, best, pos, Source::BuiltIn);
    entry.traits.extend(coinage.hierarchy.and_then(|name| name.parse::<Trait>().ok()));
    entry.traits.extend(coinage.drug.then_some(Trait::Drug));
    entry
}

/// A guess from a listed word of the same family, and who wrote that word's entry.
fn guessed(lexicon: &Lexicon, token: &Token) -> Option<(Made, Source)> {
    let singulars = lemma_candidates(&token.key, Upos::Noun);
    let mut keys = [token.key.as_str()].into_iter().chain(singulars.iter().map(|key| key.as_str()));
    keys.find_map(|key| {
        relatives().iter().find_map(|ending| {
            let plural = key != token.key.as_str();
            let relative = ending.base_of(key).filter(|word| word.len() >= SHORTEST_RELATIVE)?;
            let relative = listed_base(lexicon, ending, &relative, key)?;
            // A modifier such as "urtaroko" makes no noun in -tasun.
            let is_modifier = relative.pos == Pos::Adj && relative.is(Trait::Pre);
            let is_sound = !is_modifier
                && !relative.has_capitals()
                && relative.unreviewed().is_none()
                && (!plural || ending.pattern.pos == Pos::Noun);
            let mut entry = build(ending, relative, key).filter(|_| is_sound)?;
            let doubt = (WarningKind::DerivedTerm, token.key.as_str().into());
            entry.provenance = Some(Provenance::new(Origin::Derived, "", vec![doubt]).into());
            Some((Made { entry, origin: Origin::Derived, plural }, relative.source))
        })
    })
}

fn derived(lexicon: &Lexicon, token: &Token, kind: ChunkKind) -> Option<Made> {
    let upos = if kind == ChunkKind::Verb { Upos::Verb } else { Upos::Noun };
    let with = |key: &str, verbs: bool| {
        let fitting = derivations().iter().filter(|d| (d.pattern.pos == Pos::Verb) == verbs);
        fitting.into_iter().find_map(|derivation| derive(lexicon, derivation, key))
    };
    let is_verb = kind == ChunkKind::Verb;
    let as_written = || with(&token.key, is_verb).or_else(|| with(&token.key, false));
    as_written().or_else(|| derived_from_code(token)).or_else(|| {
        let mut made =
            lemma_candidates(&token.key, upos).iter().find_map(|lemma| with(lemma, is_verb))?;
        made.plural = !is_verb;
        Some(made)
    })
}

/// The base of `POLR3-related` stays as typed.
fn derived_from_code(token: &Token) -> Option<Made> {
    let (code, suffix) = token.text.rsplit_once('-')?;
    let is_code = code.contains(|c: char| c.is_ascii_digit() || c == '.')
        || code.chars().skip(1).any(char::is_uppercase);
    let pattern = format!("* {}", suffix.to_lowercase());
    let mut fitting = derivations().iter().filter(|d| is_code && d.base == Pos::Noun);
    let derivation = fitting.find(|derivation| derivation.pattern.english == pattern)?;
    let base = Entry::new(code, code, Pos::Name, Source::BuiltIn);
    let stem = Stem::new(code, StemKind::of(code));
    let entry = build_on(stem, derivation, &base, &token.key)?;
    Some(Made { entry, origin: Origin::Derived, plural: false })
}

fn derive(lexicon: &Lexicon, derivation: &Derivation, key: &str) -> Option<Made> {
    let base = derivation.base_of(key)?;
    let listed = listed_base(lexicon, derivation, &base, key).cloned();
    let origin = if listed.is_some() { Origin::Derived } else { Origin::Neoterm };
    let (coiner, neoterm) = (&lexicon.coiner, NeoTerm::embedded());
    let as_action = || neoterm.transliterate_learned(&base).filter(|_| base.ends_with("ation"));
    let coin = || Some(coined_entry(&base, coiner.coin(&base).or_else(as_action)?));
    let base = listed.or_else(|| coin().filter(|entry| entry.pos == derivation.base))?;
    Some(Made { entry: build(derivation, &base, key)?, origin, plural: false })
}

fn listed_base<'a>(
    lexicon: &'a Lexicon,
    derivation: &Derivation,
    base: &str,
    key: &str,
) -> Option<&'a Entry> {
    let is_base = |entry: &&Entry| {
        // A glossary seldom says what kind of thing its terms are.
        let fits = |feature| {
            entry.is(feature)
                || entry.source == Source::User && entry.traits.is_disjoint(Trait::HIERARCHIES)
        };
        entry.pos == derivation.base && derivation.needs.is_none_or(fits)
            || entry.pos == Pos::Name && key.contains(' ')
    };
    let entries = lexicon.entries(&listed_spelling(lexicon, base)?).iter().filter(is_base);
    entries.min_by_key(|entry| !entry.conditions.is_empty())
}

/// The entry of the derived word.
fn build(derivation: &Derivation, base: &Entry, key: &str) -> Option<Entry> {
    let stem = Stem { soft_r: base.is(Trait::SoftR), ..Stem::common(base.best()) };
    build_on(stem, derivation, base, key)
}

fn build_on(stem: Stem, derivation: &Derivation, base: &Entry, key: &str) -> Option<Entry> {
    let mut entry = derivation.pattern.clone();
    let (before, rest) = derivation.pattern.best().split_once('{')?;
    let (form, after) = rest.split_once('}')?;
    let mut word = String::from(before);
    match (form, Case::from_name(form)) {
        ("root", _) => non_finite(base.best(), NonFinite::Root, &mut word),
        ("tako", _) => non_finite(base.best(), NonFinite::Attributive, &mut word),
        ("tze", _) => non_finite(base.best(), NonFinite::Noun, &mut word),
        ("tu", _) => word.extend([base.best().strip_suffix("zio")?, "tu"]),
        ("rekiko", _) => {
            let mut with = String::new();
            decline(&stem, Case::Com, Number::Sg, &mut with);
            attributive(&with, &mut word);
        }
        (_, Some(case)) => decline(&stem, case, Number::Sg, &mut word),
        _ => word.push_str(base.best()),
    }
    if form == "bare" && after.is_empty() {
        // The base still ends the word, so it decides how the word behaves.
        entry.traits |=
            base.traits & (Trait::FRAMES | Trait::HIERARCHIES | EnumSet::from(Trait::Pre));
        entry.governs = base.governs.clone();
    }
    word.push_str(after);
    (entry.english, entry.basque) = (key.into(), vec![word.into()]);
    Some(entry)
}
