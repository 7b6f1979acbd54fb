//! A source and its Basque, and the tests of whether a mark has stayed beside its partner.

use std::cell::OnceCell;
use std::ops::Range;

use super::cues::{Cue, Cues};
use super::glosses::{Finder, Gloss, Places};
use super::text::Text;
use crate::lexicon::Lexicon;
use crate::translation::{Warning, WarningKind};

/// What every check reads.
pub struct Pair<'a> {
    pub lexicon: &'a Lexicon,
    pub english: &'a Text<'a>,
    pub basque: &'a Text<'a>,
    /// Most sentences have nothing that needs a partner, and are spared the look-ups.
    glosses: OnceCell<Vec<Gloss>>,
}

/// A sign, side or number: where it may be in the Basque, and the English words that it goes with.
pub struct Mark {
    pub places: Places,
    pub partners: Range<usize>,
}

impl<'a> Pair<'a> {
    pub fn new(lexicon: &'a Lexicon, english: &'a Text<'a>, basque: &'a Text<'a>) -> Self {
        Self { lexicon, english, basque, glosses: OnceCell::new() }
    }

    pub fn finder(&self) -> Finder<'a> {
        Finder { lexicon: self.lexicon, basque: self.basque }
    }

    pub fn glosses(&self) -> &[Gloss] {
        self.glosses.get_or_init(|| self.finder().glosses(self.english))
    }

    pub fn gloss(&self, index: usize) -> &Gloss {
        &self.glosses()[index]
    }

    /// Whether the Basque of some English word may have one of these cues.
    pub fn hints(&self, cues: impl Into<Cues>) -> bool {
        let cues = cues.into();
        self.glosses().iter().any(|gloss| !gloss.hints.is_disjoint(cues))
    }

    /// The English items that a Basque item may translate.
    pub fn sources(&self, place: usize) -> impl Iterator<Item = usize> + Clone {
        (0..self.english.len()).filter(move |&index| self.gloss(index).places.contains(&place))
    }

    /// Whether the English item is a word that can be a partner, and is found in the Basque.
    pub fn is_partner(&self, index: usize) -> bool {
        let item = &self.english[index];
        item.is_content()
            && item.meaning.unit.is_none()
            && item.meaning.value.is_none()
            && !self.gloss(index).places.is_empty()
    }

    /// Where a mark's partners are in the Basque, but for those that it shares with `other`.
    fn own_places(&self, mark: &Mark, other: &Mark) -> Places {
        let places = |mark: &Mark| {
            let partners = mark.partners.clone().filter(|&index| self.is_partner(index));
            let places = partners.flat_map(|index| self.gloss(index).places.iter().copied());
            places.collect::<Places>()
        };
        let (mut own, shared) = (places(mark), places(other));
        own.retain(|at| ![&shared, &mark.places, &other.places].iter().any(|all| all.contains(at)));
        own
    }

    /// Whether two marks are nearer to each other's partners than to their own.
    pub fn are_exchanged(&self, a: &Mark, b: &Mark) -> bool {
        let (of_a, of_b) = (self.own_places(a, b), self.own_places(b, a));
        let at = |index: &usize| self.basque.places[*index].distance;
        let apart = |mark: &Mark, partners: &Places| {
            let places = mark.places.iter().map(at);
            places.flat_map(|own| partners.iter().map(move |other| own.abs_diff(at(other)))).min()
        };
        let (own, crossed) =
            ([apart(a, &of_a), apart(b, &of_b)], [apart(a, &of_b), apart(b, &of_a)]);
        !own.contains(&None) && crossed[0] <= own[0] && crossed[1] <= own[1] && crossed != own
    }

    /// The English words that a mark may go with, if Basque puts it after a whole list.
    pub fn with_list(&self, index: usize) -> Range<usize> {
        let (piece, stretch) = (self.english.piece(index), self.english.stretch(index));
        let is_predicate = (piece.start..index).any(|at| self.english[at].has(Cue::Finite));
        let is_in_list = is_predicate || self.english[piece.start].has(Cue::Or);
        let start = if is_in_list { stretch.start } else { piece.start };
        start..if index + 1 < piece.end { stretch.end } else { piece.end }
    }

    /// Whether a mark stands in a list item with other words, and with none of its partners.
    pub fn has_strayed(&self, mark: &Mark) -> bool {
        let is_with_others = |&place: &usize| {
            let others = self.basque.piece(place).filter(|&other| other != place);
            let sources = others.flat_map(|other| self.sources(other));
            let mut sources = sources.filter(|&index| self.is_partner(index)).peekable();
            sources.peek().is_some() && sources.all(|index| !mark.partners.contains(&index))
        };
        let is_apart = |index: usize| {
            self.is_partner(index)
                && !self.english[index].has(Cue::SIDES)
                && !self.gloss(index).places.iter().any(|at| mark.places.contains(at))
        };
        !mark.places.is_empty()
            && mark.partners.clone().any(is_apart)
            && mark.places.iter().all(is_with_others)
    }

    /// A warning about an English item.
    pub fn warning(&self, kind: WarningKind, index: usize, fault: &str) -> Warning {
        self.warning_about(kind, index..index + 1, fault)
    }

    pub fn warning_about(&self, kind: WarningKind, items: Range<usize>, fault: &str) -> Warning {
        let range = self.english.bytes(items);
        let message = format!("'{}' {fault}", &self.english.text[range.clone()]);
        Warning::new(kind, range, message)
    }

    /// A warning about a Basque item that the English gives no ground for.
    pub fn addition(&self, kind: WarningKind, place: usize) -> Warning {
        let message = format!("'{}' is added", self.basque[place].text);
        Warning::new(kind, 0..self.english.text.len(), message)
    }
}
