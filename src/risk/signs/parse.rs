//! The parser's own doubts.

use super::{Kind, Reason, Signs, Why, because};
use crate::english::tags::{Relation, Upos};
use crate::english::{ChunkTree, Parse, Token, TokenKind};

/// A smaller chance of a fault is no sign.
const LEAST_DOUBT: f32 = 0.02;
/// A head that is this doubtful is worth a translation with its rival.
const WORTH_A_TRIAL: f32 = 0.3;
/// A second trial ranks sentences hardly better, and costs a twentieth of the speed.
const MOST_TRIALS: usize = 1;
/// A tag that the network gave less than this was not its own choice.
const FORCED: f32 = 0.15;
/// No one choice counts as less likely than this.
const LEAST_CHANCE: f32 = 0.02;
const NEGATORS: [&str; 7] = ["no", "not", "n't", "without", "never", "deny", "negative"];

/// How the Basque of another parse differs.
#[derive(Clone, Copy, PartialEq)]
pub enum Difference {
    None,
    Order,
    Words,
}

/// The most doubtful words, each with the tree in which it has its second-best head.
pub fn rivals(parse: &Parse) -> Vec<(usize, ChunkTree)> {
    let doubt = |word: usize| parse.tokens[word].head_doubt();
    let mut order: Vec<_> =
        (0..parse.tokens.len()).filter(|&word| doubt(word) > WORTH_A_TRIAL).collect();
    order.sort_by(|&a, &b| doubt(b).total_cmp(&doubt(a)));
    let rivals = order.into_iter().filter_map(|word| Some((word, parse.with_second_head(word)?)));
    rivals.take(MOST_TRIALS).collect()
}

/// Reads the doubts of a parse, given how the Basque of each of its [`rivals`] differs.
pub fn read(signs: &mut Signs, parse: &Parse, trials: impl Iterator<Item = (usize, Difference)>) {
    let mut heads: Vec<_> = parse.tokens.iter().map(Token::head_doubt).collect();
    for (word, difference) in trials {
        let (doubt, reason) = (heads[word], attachment(&parse.tokens, word));
        match difference {
            Difference::None => {
                signs.add(Kind::HarmlessDoubt, "", doubt);
                heads[word] = 0.0;
            }
            Difference::Order => signs.blame(Kind::RivalParse, "order", doubt, reason),
            Difference::Words => signs.blame(Kind::RivalParse, "words", doubt, reason),
        }
    }
    if let Some(word) = (0..heads.len()).max_by(|&a, &b| heads[a].total_cmp(&heads[b])) {
        signs.blame(Kind::WorstHead, "", heads[word], attachment(&parse.tokens, word));
    }
    if parse.tokens.iter().any(|token| NEGATORS.contains(&token.lemma.as_str())) {
        signs.add(Kind::NegationInDoubt, "", heads.iter().sum());
        let has_list = parse.tokens.iter().any(|token| token.relation == Relation::Conj);
        signs.add(Kind::NegatedList, "", has_list.into());
    }
    read_words(signs, &parse.tokens, &heads);
    for Parse { tokens, .. } in &parse.phrases {
        read_words(signs, tokens, &tokens.iter().map(Token::head_doubt).collect::<Vec<_>>());
    }
}

fn read_words(signs: &mut Signs, tokens: &[Token], heads: &[f32]) {
    let (mut unblamed, mut faint) = (0.0, [0.0; 3]);
    for (word, token) in tokens.iter().enumerate() {
        if token.kind == TokenKind::Punctuation {
            continue;
        }
        let (relation, tag) = (1.0 - token.sureness.relation, 1.0 - token.sureness.tag);
        for (sum, doubt) in faint.iter_mut().zip([heads[word], relation, tag]) {
            *sum += doubt.max(0.0).sqrt();
        }
        let surprise = |doubt: f32| -(1.0 - doubt).max(LEAST_CHANCE).ln();
        unblamed += surprise(relation);
        if heads[word] > LEAST_DOUBT {
            let reason = attachment(tokens, word);
            signs.blame(Kind::ParseSurprise, "", surprise(heads[word]), reason.clone());
            signs.blame(Kind::HeadDoubt, sort(token.relation), heads[word], reason);
        }
        if relation > LEAST_DOUBT {
            let reason = because(&token.range, "may play another part in the sentence");
            signs.blame(Kind::RelationDoubt, sort(token.relation), relation, reason);
        }
        if tag > LEAST_DOUBT && token.kind == TokenKind::Word {
            let (class, why) = match token.tag.upos {
                Upos::Verb | Upos::Aux => ("verb", "may be another form of the verb, or no verb"),
                Upos::Noun | Upos::Propn => ("noun", "is read as a noun, but may not be one"),
                Upos::Adj => ("adjective", "is read as an adjective, but may not be one"),
                _ => ("other", "may be another part of speech"),
            };
            let kind = if token.sureness.tag < FORCED { Kind::ForcedTag } else { Kind::TagDoubt };
            signs.blame(kind, class, tag, because(&token.range, why));
        }
    }
    signs.add(Kind::ParseSurprise, "", unblamed);
    for (detail, sum) in ["head", "relation", "tag"].into_iter().zip(faint) {
        signs.add(Kind::FaintDoubt, detail, sum);
    }
}

/// Relations whose faults do like harm.
fn sort(relation: Relation) -> &'static str {
    use Relation::*;
    match relation {
        Root => "root",
        Nsubj | NsubjPass | Csubj | Obj | Iobj | Expl => "argument",
        Obl | OblUnmarked | Nmod => "phrase",
        Amod | Compound | Nummod | NmodPoss | Flat => "modifier",
        Advmod | CompoundPrt => "adverb",
        Conj | Cc | CcPreconj => "conjunct",
        Acl | AclRelcl | Advcl | Ccomp | Xcomp => "clause",
        Det | DetPredet | Case | Mark | Aux | AuxPass | Cop | Fixed => "function",
        _ => "loose",
    }
}

/// Blames a word, with the words before it that depend on it, for its place in the tree.
fn attachment(tokens: &[Token], word: usize) -> Reason {
    let token = &tokens[word];
    let own = (0..word).rev().take_while(|&other| {
        tokens[other].head.is_some_and(|head| other < head && head <= word)
            && tokens[other].kind != TokenKind::Punctuation
    });
    let start = tokens[own.last().unwrap_or(word)].extent().start;
    let range = start.min(token.range.start)..token.range.end;
    let rival = token.sureness.second_head.filter(|&rival| rival != word);
    let place = |index: Option<usize>| {
        let other = tokens.get(index?).filter(|other| other.kind != TokenKind::Punctuation)?;
        Some(other.range.clone()).filter(|other| !range.contains(&other.start))
    };
    let text = |index: Option<usize>| Some(&tokens.get(index?)?.text);
    let is_telling = text(token.head) != text(rival)
        && sort(token.relation) != "function"
        && token.relation != Relation::Cc;
    match place(token.head).zip(place(rival)).filter(|_| is_telling) {
        Some(heads) => Reason { range, why: Why::Heads(heads.into()) },
        None => because(&range, "may belong elsewhere in the sentence"),
    }
}
