//! Reads its input as a term, in which nothing is an order and little is a finite verb.

use crate::english::tags::{Penn, Tag, Upos, UposSet};
use crate::english::token::{Capitals, Token, TokenKind, lookup_form};
use crate::english::word_lists::{BEFORE_CLAUSES, LATIN_ENDINGS, TERM_EPONYM_HEADS};
use crate::english::words::{classes_of, has_trait, is_known};
use crate::lexicon::{Lexicon, Pos, Trait};
use crate::neoterm::NeoTerm;

/// Whether the word could be a Latin genus or species, and is no English word.
pub fn is_latin(lexicon: &Lexicon, word: &str) -> bool {
    let key = lookup_form(word);
    let is_genus = word.starts_with(char::is_uppercase);
    let is_english =
        !classes_of(lexicon, &key, |e| !(is_genus && e.is(Trait::Organism))).is_empty();
    word.chars().all(char::is_alphabetic)
        && LATIN_ENDINGS.iter().any(|ending| key.ends_with(ending))
        && !is_english
}

/// The term without the capital that only marks its start.
pub fn plain_case(lexicon: &Lexicon, term: &str) -> String {
    let end = term.find(|c: char| !c.is_alphanumeric()).unwrap_or(term.len());
    let (first, rest) = term.split_at(end);
    if Capitals::of(first) != Capitals::Initial || first.chars().count() == 1 && first != "A" {
        return term.to_owned();
    }
    let key = lookup_form(first);
    let next = rest.trim_start_matches([' ', '-']).split(' ').next().unwrap_or_default();
    let is_listed_so = lexicon.entries(&key).iter().any(|entry| entry.english == first);
    let ordinary = classes_of(lexicon, &lexicon.us_key(&key), |entry| !entry.has_capitals());
    let before_name = Capitals::of(next) == Capitals::Initial && next.len() > 1;
    let before_head = TERM_EPONYM_HEADS.contains(&next);
    let is_name = match (is_listed_so, ordinary.is_empty()) {
        _ if first == "A" => next.len() < 3,
        (true, true) => true,
        (true, false) => before_head || before_name && rest.starts_with('-'),
        (false, true) => (before_head || before_name) && NeoTerm::embedded().coin(&key).is_none(),
        (false, false) => false,
    };
    if is_name { term.to_owned() } else { first.to_lowercase() + rest }
}

/// The name of a procedure, with its object made plain: "clipping of nails" for "clipping nails".
pub fn gerund_with_of(lexicon: &Lexicon, term: &str) -> Option<String> {
    let (first, rest) = term.split_once(' ').filter(|(first, _)| first.ends_with("ing"))?;
    let classes = |word: &str| classes_of(lexicon, &lookup_form(word), |_| true);
    let is_content = |word: &&str| classes(word).is_disjoint(Pos::Prep | Pos::Conj);
    let object = rest.split(' ').take_while(is_content).last()?;
    let names_an_action = classes_of(lexicon, &lookup_form(object), |e| e.is(Trait::Procedure));
    let is_verb = classes(first).contains(Pos::Verb) && !classes(first).contains(Pos::Adj);
    (is_verb && names_an_action.is_empty()).then(|| format!("{first} of {rest}"))
}

/// Takes a word with a capital that no entry has for a name, and joins a genus to its species.
///
/// The capital that only marks a term's start is gone by now, so *Baker* is no baker.
pub fn read_names(lexicon: &Lexicon, term: &str, tokens: &mut Vec<Token>) {
    let as_name = |token: &mut Token| {
        (token.kind, token.classes) = (TokenKind::Name, UposSet::of(&[Upos::Propn]));
    };
    if let [first, _, ..] = &mut tokens[..]
        && first.kind == TokenKind::Word
        && first.capitals == Capitals::Initial
        && !is_known(lexicon, &first.key)
    {
        as_name(first);
    }
    for index in 0..tokens.len() {
        let token = &tokens[index];
        let listed = classes_of(lexicon, &token.key, |entry| token.is_written_as(entry));
        let is_also_a_word = !classes_of(lexicon, &token.key, |e| !e.has_capitals()).is_empty();
        let is_listed_so = !(listed.is_empty() || listed == Pos::Name && is_also_a_word);
        let is_plain =
            token.kind == TokenKind::Word && token.text.len() > 2 && !token.key.contains(' ');
        // In a title every word that matters has a capital, and so has the next.
        let is_small = |word: &Token| word.capitals == Capitals::None && word.text.len() > 3;
        let is_marked = match tokens.get(index + 1) {
            Some(next) => next.is(&["'s"]) || is_small(next),
            None => matches!(&tokens[..index], [.., head, of] if of.is(&["of"]) && is_small(head)),
        };
        let is_function_word = !classes_of(lexicon, &token.key, |_| true)
            .is_disjoint(Pos::Prep | Pos::Conj | Pos::Pron);
        let follows_mark = index > 0 && tokens[index - 1].kind != TokenKind::Word;
        if token.capitals == Capitals::Initial
            && is_plain
            && is_marked
            && !is_listed_so
            && (!is_function_word && !follows_mark || index == 0)
            && !has_trait(lexicon, token, Trait::Organism)
        {
            as_name(&mut tokens[index]);
            if is_function_word {
                // The parser would take "Down" for the adverb all the same.
                tokens[index].stand_in = "Smith".into();
            }
        }
    }
    for index in (1..tokens.len()).rev() {
        let (genus, species) = (&tokens[index - 1], &tokens[index]);
        let is_genus = genus.capitals == Capitals::Initial
            && (genus.kind == TokenKind::Name || has_trait(lexicon, genus, Trait::Organism));
        let is_species = species.capitals == Capitals::None && is_latin(lexicon, &species.text);
        if is_genus && is_species && is_latin(lexicon, &genus.text) {
            let range = genus.range.start..species.range.end;
            let Some(text) = term.get(range.clone()) else { continue };
            tokens.splice(index - 1..=index, [Token::new(text, range.start, TokenKind::Name)]);
            as_name(&mut tokens[index - 1]);
        }
    }
}

/// Takes the verb's reading from each word that has another, up to where a clause starts.
pub fn forbid_clauses(lexicon: &Lexicon, tokens: &mut [Token]) {
    let mut in_clause = false;
    for index in 0..tokens.len() {
        let (token, next) = (&tokens[index], tokens.get(index + 1));
        let classes = classes_of(lexicon, &token.key, |entry| token.suits(entry));
        // "lives with daughter", though not "burns of hand".
        let may_open_clause = index == 0
            && token.key.ends_with('s')
            && classes.contains(Pos::Verb)
            && next.is_some_and(|next| !next.is(&["of", "and", "or", "due to", ",", "-"]))
            && ![Trait::Disorder, Trait::Morphology, Trait::Body, Trait::Event]
                .into_iter()
                .any(|hierarchy| has_trait(lexicon, token, hierarchy));
        // A word in -ing is a noun in "coping support", and a verb in "fear of having a fit".
        let is_nominal =
            |token: &Token| token.classes != UposSet::ALL && token.classes.contains(Upos::Noun);
        let opens_compound = index == 0
            && next.is_some_and(|next| next.is(&["of"]) || is_nominal(next) && tokens.len() == 2);
        let has_object = next.is_some_and(|next| next.is(&["the", "a", "an", "own"]));
        let is_opener = token.is(&BEFORE_CLAUSES);
        let is_free = in_clause || may_open_clause || is_opener;
        let is_participle = token.key.ends_with("ed") || token.key.ends_with("ing");
        let is_adverb = token.classes == UposSet::of(&[Upos::Adv, Upos::Part]);
        in_clause =
            is_opener || in_clause && (is_adverb || token.key != "to" && classes == Pos::Pron);
        let token = &mut tokens[index];
        if token.kind != TokenKind::Word || is_free {
            continue;
        }
        token.is_non_finite = true;
        let others = [Upos::Noun, Upos::Propn, Upos::Adj, Upos::Adv];
        let others: Vec<_> = others.into_iter().filter(|&u| token.classes.contains(u)).collect();
        let is_open = token.classes != UposSet::ALL || classes.is_empty();
        let is_noun = token.key.ends_with("ing")
            && (classes.contains(Pos::Noun) && !has_object || opens_compound);
        if is_open && !others.is_empty() && (!is_participle || is_noun) {
            token.classes = UposSet::of(&others);
        }
    }
}

/// The nearest tag that is neither finite nor an order.
pub fn non_finite(token: &Token, tag: Tag) -> Tag {
    match (tag.upos, tag.penn) {
        (Upos::Verb, Penn::Vbd) => Tag::new(Upos::Verb, Penn::Vbn),
        (Upos::Verb, Penn::Vb | Penn::Vbp) if token.key.ends_with("ed") => {
            Tag::new(Upos::Verb, Penn::Vbn)
        }
        (Upos::Verb, Penn::Vb | Penn::Vbp) => Tag::new(Upos::Noun, Penn::Nn),
        _ => tag,
    }
}
