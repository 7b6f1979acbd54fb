//! How far an English negation reaches. It goes by word order, so that a wrong parse shows up.

use super::conditions;
use super::cues::Cue;
use super::text::Text;

/// How many items one negation may reach over.
const LONGEST_LIST: usize = 80;

/// What the English says of a word.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Polarity {
    Affirmed,
    /// Affirmed, in a clause that Basque makes negative: the subject of *the mass shows no growth*.
    Beside,
    /// Basque may well negate it: the second item of *no X, Y*.
    Open,
    Negated,
}

/// The polarity of each item, given which are negative in meaning.
pub fn polarities(english: &Text, is_negative: impl Fn(usize) -> bool) -> Vec<Polarity> {
    let mut scope = Scope { english, polarities: vec![Polarity::Affirmed; english.len()] };
    for index in (0..english.len()).filter(|&index| is_negative(index)) {
        let end = scope.open_after(index);
        scope.open_before(index);
        if negates(english, index) {
            scope.negate_items(index, end);
        }
    }
    scope.polarities
}

/// The ends of the stops and commas that stand outside brackets, negated lists and conditions.
pub fn cuts(english: &Text) -> Vec<usize> {
    let polarities = polarities(english, |at| english[at].has(Cue::NEGATIONS | Cue::Negative));
    let mut is_held: Vec<_> = polarities.iter().map(|&own| own >= Polarity::Open).collect();
    for index in english.with(Cue::If) {
        // "if you have fever, pain or a rash"
        let (start, end) = (conditions::reach(english, index).end, english.stretch(index).end);
        let last = (start..end).take(LONGEST_LIST).find(|&at| english[at].has(Cue::Or));
        is_held[index..last.map_or(start, |last| last + 1)].fill(true);
    }
    let cut = |index: usize| {
        let (item, last) = (&english[index], index - 1);
        let mark =
            item.gap.rfind([',', ';', ':']).filter(|&at| item.gap[at + 1..].starts_with(' '))?;
        let is_inside = |at: usize| english.places[at].is_in_brackets;
        let is_joined = is_inside(last) && is_inside(index) || is_held[last] && is_held[index];
        (!is_joined || item.gap.contains(';') && !is_inside(index))
            .then_some(english[last].range.end + mark + 1)
    };
    (1..english.len()).filter_map(cut).collect()
}

/// Whether the word negates others. *No. 5* and *whether or not* do not.
pub fn negates(english: &Text, index: usize) -> bool {
    let (item, next) = (&english[index], english.get(index + 1));
    let is_number = item.key == "no"
        && next.is_some_and(|next| next.has(Cue::Figure) && next.gap.starts_with(['.', ':']));
    let is_question = english.has_before(index, Cue::Or)
        && (english.piece(index).end == index + 1
            || english[index.saturating_sub(2)].key == "whether");
    item.has(Cue::NEGATIONS) && !is_number && !is_question
        || item.has(Cue::Negative) && next.is_some_and(|next| next.key == "for")
}

struct Scope<'a> {
    english: &'a Text<'a>,
    polarities: Vec<Polarity>,
}

impl Scope<'_> {
    fn mark(&mut self, items: impl IntoIterator<Item = usize>, polarity: Polarity) {
        for index in items {
            if self.polarities[index] < polarity {
                self.polarities[index] = polarity;
            }
        }
    }

    fn opens_item(&self, index: usize) -> bool {
        self.english[index].gap.contains(',') || self.english.has_before(index, Cue::LINKS)
    }

    /// Opens the words up to the end of the clause, and gives that end.
    fn open_after(&mut self, cue: usize) -> usize {
        let english = self.english;
        let limit = english.len().min(cue + LONGEST_LIST);
        // "Negative for: fever".
        let is_announcing = |&at: &usize| english[at].gap.contains(':');
        let list = (cue + 1..limit).take(4).find(is_announcing).unwrap_or(cue);
        let is_over = |&at: &usize| {
            let place = english.places[at];
            place.stretch != english.places[list].stretch && !place.is_in_brackets
        };
        let stop = (list + 1..limit).find(is_over).unwrap_or(limit);
        let last_or = (cue..stop).rfind(|&at| english[at].has(Cue::Or)).unwrap_or(cue);
        let starts_anew = |&at: &usize| {
            self.opens_item(at)
                && at > last_or + 1
                && english[at].has(Cue::Finite | Cue::Subject | Cue::Affirming)
        };
        let end = (cue + 2..stop).find(starts_anew).unwrap_or(stop);
        self.mark(cue..end, Polarity::Open);
        end
    }

    /// Opens the subject, which Basque may put in the partitive, and the label of *Fever: no*.
    fn open_before(&mut self, cue: usize) {
        let english = self.english;
        let item = &english[cue];
        let mut start = english.stretch(cue).start;
        if start > 0 && english[start].gap.contains(':') || english.places[cue].is_in_brackets {
            let label = english.stretch(start.saturating_sub(1)).start;
            let is_answer = english.piece(cue).end <= cue + 2 || !item.has(Cue::No | Cue::Deny);
            self.mark(label..start, if is_answer { Polarity::Open } else { Polarity::Beside });
        }
        let has_object = english.get(cue + 1).is_some_and(|next| next.follows_closely());
        let looks_ahead = item.has(Cue::No | Cue::Deny | Cue::Without) && has_object;
        let opens_clause =
            (start..=cue).rev().take_while(|&at| !english[at].is_content() || at == cue);
        let chain = opens_clause.last().unwrap_or(cue);
        if english[chain].has(Cue::LINKS) || english[chain].gap.contains(',') && looks_ahead {
            start = chain;
        } else if let Some(verb) = (start..chain).rfind(|&at| english[at].has(Cue::Finite)) {
            start = (verb..chain).find(|&at| self.opens_item(at)).unwrap_or(start);
        }
        self.mark(start..cue, if looks_ahead { Polarity::Beside } else { Polarity::Open });
    }

    /// Negates the first word after the cue, and the first of each item of a list that is surely its own.
    fn negate_items(&mut self, cue: usize, end: usize) {
        let english = self.english;
        let is_item = |&at: &usize| english[at].is_content() && !english[at].key.ends_with("ly");
        let own = english.piece(cue).end.min(end);
        let Some(first) = (cue + 1..own).take(4).find(is_item) else { return };
        self.mark([first], Polarity::Negated);
        let ends_list = |&at: &usize| {
            english[at].has(Cue::Finite | Cue::Opening | Cue::Subject | Cue::NEGATIONS)
                && !english[at].has(Cue::Or)
                || english.places[at].is_in_brackets != english.places[cue].is_in_brackets
        };
        let end = (first + 1..end).find(ends_list).unwrap_or(end);
        let takes_any_list = english[cue].has(Cue::Deny | Cue::Negative);
        let closes =
            |&at: &usize| english[at].has(Cue::Or) || takes_any_list && english[at].has(Cue::And);
        let Some(last) = (first..end).rfind(closes) else { return };
        // The object of "does not take X or Y".
        let object = (first + 1..own).take(3).find(is_item);
        self.mark(object.filter(|_| english[cue].has(Cue::Not)), Polarity::Negated);
        for start in first + 1..end.min(last + 2) {
            if self.opens_item(start) {
                self.mark((start..end).take(3).find(is_item), Polarity::Negated);
            }
        }
    }
}
