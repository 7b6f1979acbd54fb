//! What the parser and the labeller see of a tagged sentence.

use super::groups::Group;
use super::transitions::Position;
use super::weights::combine;
use super::word::Word;
use crate::english::tags::{Penn, Relation, Tag, Upos};

/// A tagged word, at several levels of detail. The default stands for no word.
#[derive(Clone, Copy, Default)]
pub struct Token {
    /// The word itself, or the ending of an unknown one.
    pub word: u32,
    /// The word itself for a function word, else its tag.
    pub role: u32,
    /// Both tags, and the group.
    pub tag: u32,
    /// The part of speech, from one, with names among the nouns and "today" among the adverbs.
    pub kind: u32,
    /// The last two letters.
    pub ending: u32,
    pub shape: u32,
    pub can_head: bool,
    /// The relation of punctuation or an article, which needs no labeller.
    pub only_relation: Option<Relation>,
    /// The likely head of the phrase that starts here: the end of the next run of nouns, or a verb.
    pub phrase_head: Position,
    /// The next verb or auxiliary, from here on.
    pub next_verb: Position,
    /// What ends the comma-separated item that starts here: a coordinator, a comma, or the end.
    pub item_end: Position,
    /// The number of verbs up to here.
    pub verbs: u32,
    /// The number of commas up to here.
    pub commas: u32,
}

const fn kind(upos: Upos) -> u32 {
    upos as u32 + 1
}

impl Token {
    fn new(word: &Word, tag: Tag) -> Self {
        use Upos::*;
        let group = match tag.upos {
            Noun | Det => Group::of(word.hash),
            _ => Group::Other,
        };
        let both = combine(0, [tag.upos as u32, tag.penn as u32, group as u32]);
        let is_function_word =
            matches!(tag.upos, Adp | Aux | Cconj | Det | Part | Pron | Punct | Sconj | Sym)
                || tag.penn == Penn::Wrb;
        let is_article = tag.upos == Det && group == Group::Article;
        Self {
            word: word.identity_or_ending(),
            role: both ^ if is_function_word { word.identity } else { 0 },
            tag: both,
            kind: match tag.upos {
                _ if group == Group::RelativeDay => kind(Adv),
                Propn => kind(Noun),
                upos => kind(upos),
            },
            ending: word.suffixes[1],
            shape: word.shape,
            can_head: !(matches!(tag.upos, Punct | Cconj) || is_article),
            only_relation: (tag.upos == Punct)
                .then_some(Relation::Punct)
                .or(is_article.then_some(Relation::Det)),
            ..Self::default()
        }
    }

    /// Whether it may introduce a phrase or a clause.
    pub fn is_marker(&self) -> bool {
        [Upos::Adp, Upos::Sconj, Upos::Part].map(kind).contains(&self.kind)
    }
}

/// The tokens of a sentence by position, with padding at both ends.
pub struct Tokens(Vec<Token>);

const LOOKAHEAD: usize = 3;

impl Tokens {
    /// Joins words and tags. A word without a tag counts as a noun.
    pub fn new(words: impl Iterator<Item = Word>, tags: &[Tag]) -> Self {
        let tag_at =
            |index: usize| tags.get(index).copied().unwrap_or(Tag::new(Upos::Noun, Penn::Nn));
        let mut tokens = Vec::with_capacity(tags.len() + 1 + LOOKAHEAD);
        tokens.push(Token::default());
        for (index, word) in words.enumerate() {
            let (tag, before) = (tag_at(index), tokens[index]);
            tokens.push(Token {
                verbs: before.verbs + u32::from(matches!(tag.upos, Upos::Verb | Upos::Aux)),
                commas: before.commas + u32::from(tag.penn == Penn::Comma),
                ..Token::new(&word, tag)
            });
        }
        let count = tokens.len() - 1;
        tokens.extend([Token::default(); LOOKAHEAD]);
        for position in (1..=count).rev() {
            let (tag, after) = (tag_at(position - 1), tokens[position + 1]);
            let here_if = |condition, later| {
                if condition { position as Position } else { later }
            };
            let continues = after.kind == kind(Upos::Noun) || tag_at(position).penn == Penn::Hyph;
            let modifies = continues || [Upos::Adj, Upos::Num].map(kind).contains(&after.kind);
            let ends_phrase = match tag.upos {
                Upos::Noun | Upos::Propn => !continues,
                Upos::Adj | Upos::Num => !modifies,
                Upos::Pron => tag.penn != Penn::PrpPoss,
                upos => upos == Upos::Verb,
            };
            let token = &mut tokens[position];
            token.phrase_head = here_if(ends_phrase, after.phrase_head);
            token.next_verb = here_if(matches!(tag.upos, Upos::Verb | Upos::Aux), after.next_verb);
            token.item_end = here_if(
                matches!(tag.penn, Penn::Cc | Penn::Comma | Penn::Period | Penn::Colon),
                after.item_end,
            );
        }
        Self(tokens)
    }

    /// The number of words.
    pub fn count(&self) -> u32 {
        (self.0.len() - 1 - LOOKAHEAD) as u32
    }

    /// The token at a position.
    pub fn at(&self, position: Position) -> &Token {
        &self.0[position as usize]
    }
}

/// How far apart two words are, coarsely; 0 if either is missing.
pub fn distance(one: Position, other: Position) -> u32 {
    match one.abs_diff(other) {
        _ if one == 0 || other == 0 => 0,
        near @ ..5 => near,
        5..8 => 5,
        8..14 => 6,
        _ => 7,
    }
}
