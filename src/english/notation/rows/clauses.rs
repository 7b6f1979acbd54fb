//! Lists of conditions and of denials, each member of which is parsed by itself.

use std::ops::Range;

use super::fields::{Field, Rows, beside};
use crate::english::notation::line::Line;
use crate::english::row::Place;
use crate::english::token::{Token, TokenKind};
use crate::english::word_lists::{BEFORE_QUESTIONS, DOSING_VERBS, FUNCTION_WORDS};
use crate::lexicon::{Pos, Sort, Trait};

/// `if A or if B`, at either end of a sentence, stays at that end and in its order.
pub fn take_conditions(line: &mut Line, rows: &mut Rows) {
    let is_marker = |at: usize| {
        line.is(at, &["if", "unless"]) && !line.is(at.wrapping_sub(1), &BEFORE_QUESTIONS)
    };
    let found = (0..line.tokens.len()).filter(|&at| is_marker(at)).find_map(|start| {
        let tokens = start..line.condition_end(start);
        let is_first = start == 0 && line.is(tokens.end, &[","]) && tokens.end < line.content_end();
        let is_last = start > 0
            && tokens.end == line.content_end()
            && !line.is(start - 1, &[":", ";", "or", "and", "but"]);
        Some((line.conditions(tokens.clone()).filter(|_| is_first || is_last)?, tokens))
    });
    let Some((mut fields, tokens)) = found else { return };
    if tokens.start == 0 {
        fields.push(line.mark(tokens.end));
        rows.push(line.take(0..tokens.end + 1, tokens.end + 1, beside(Place::First), fields));
    } else if let Some(host) = (0..tokens.start).rfind(|&at| !line.is(at, &[","])) {
        if host + 1 < tokens.start {
            fields.insert(0, line.mark(host + 1));
        }
        // A direction will become a field itself, and nothing may stand inside it.
        if (1..=host).any(|at| line.direction(at).is_some_and(|(_, own)| own.end == host + 1)) {
            fields.insert(0, line.phrase(0..host + 1));
            return rows.push(line.take_whole(0..tokens.end, fields));
        }
        rows.push(line.take(host + 1..tokens.end, host, beside(Place::Last), fields));
    }
}

/// The `not` of `but not if A` denies what came before it, and no word of the condition.
pub fn take_exception(line: &mut Line, rows: &mut Rows) {
    let end = line.content_end();
    let opens_clause = |at: usize| {
        line.is(at, &["if", "when"])
            || line.is(at, &["until", "while", "before", "after"]) && !line.is_verbless(at..end)
    };
    let found = (1..end).filter(|&at| !line.is(at, &["unless"])).find_map(|at| {
        Some((at, line.formula(Sort::Exception, at).filter(|but| opens_clause(but.end))?))
    });
    let Some((first, but)) = found.filter(|(_, but)| but.end + 1 < end) else { return };
    line.read_when_as_if(but.end..end);
    let fields = vec![line.phrase(0..first), but.field, line.phrase(but.end..end)];
    rows.push(line.take_whole(0..end, fields));
}

/// `until A and until B`, at the end of a sentence, stays there and in its order.
pub fn take_ends(line: &mut Line, rows: &mut Rows) {
    let end = line.content_end();
    let Some(first) = (1..end).find(|&at| line.is(at, &["until"])) else { return };
    let (mut fields, mut start) = (vec![line.phrase(0..first)], first);
    for at in first + 2..end {
        // Only an "until" that was said again is known to open a clause.
        let is_repeated = line.is(at + 1, &["until"]) && line.tokens[at + 1].range.is_empty();
        if let Some(link) = line.formula(Sort::Link, at).filter(|_| is_repeated) {
            fields.extend([line.phrase(start..at), link.field]);
            start = link.end;
        }
    }
    if start > first && !line.is_kind(first - 1, TokenKind::Punctuation) {
        // One word before "until" is an order, which the parser can't see once it stands alone.
        if first == 1 && line.classes(0).contains(Pos::Verb) {
            line.make_verb(0);
            fields[0] = line.phrase(0..1);
        }
        fields.push(line.phrase(start..end));
        rows.push(line.take_whole(0..end, fields));
    }
}

/// In `take it if the pain returns but do not repeat it`, the last order is outside the condition.
pub fn take_last_order(line: &mut Line, rows: &mut Rows) {
    let end = line.content_end();
    let Some(start) = (1..end).find(|&at| line.is(at, &["if"])) else { return };
    let but = (start + 3..end).find(|&at| {
        line.is(at, &["but"]) && line.is(at + 1, &["do"]) && line.is(at + 2, &["not", "n't"])
    });
    // "if you feel ill but do not have a fever" and "if they itch but do not hurt" go on.
    let Some(but) = but.filter(|&but| line.is(0, &DOSING_VERBS) && line.is(but + 3, &DOSING_VERBS))
    else {
        return;
    };
    let first = but - usize::from(line.is(but - 1, &[","]));
    let has_reader = (start..but).any(|at| line.is(at, &["you"]));
    if let Some(link) = line.formula(Sort::Link, first).filter(|_| !has_reader) {
        let fields = vec![link.field, line.phrase(but + 1..end)];
        rows.push(line.take(first..end, first - 1, beside(Place::Last), fields));
    }
}

/// The `only` of `only if A` and of `only take it if A` follows the condition, and no word of it.
pub fn take_restriction(line: &mut Line, rows: &mut Rows) {
    let end = line.content_end();
    let Some(only) = (0..end).find(|&at| line.is(at, &["only"])) else { return };
    let is_early = (only == 0 || line.is(only - 1, &["should", "must", "may", "can"]))
        && (line.is(only + 1, &DOSING_VERBS) || line.is(only + 1, &["be"]));
    let is_marker = |at: usize| {
        line.is(at, &["if", "when"])
            || line.is(at, &["after", "while", "once"]) && !line.is_verbless(at..end)
    };
    // In "only take 1 tablet if", it may be the amount that is limited.
    let is_plain = |&at: &usize| {
        at == only + 1
            || is_early
                && line.is_kind(at - 1, TokenKind::Word)
                && !line.is_count(at - 1)
                && !line.is(at - 1, &["half", "once", "twice", "at", "with", "for", "on", "in"])
    };
    let Some(start) = (only + 1..end).take_while(is_plain).find(|&at| is_marker(at)) else {
        return;
    };
    let is_last = line.segment(start).end == end
        && !(start..end).any(|at| {
            line.is(at, &["(", ")"])
                || line.is(at, &[","]) && line.is(at + 1, &["and", "but", "then"])
        });
    let mut first = if start == only + 1 { only } else { start };
    let but = (first.saturating_sub(2)..first).find_map(|at| {
        Some((
            at,
            line.formula(Sort::Link, at)
                .filter(|link| link.end == first && line.is(first - 1, &["but"]))?,
        ))
    });
    let mut fields = Vec::new();
    if let Some((at, link)) = but {
        first = at;
        fields.push(link.field);
    }
    let host = first.wrapping_sub(1);
    let has_host = first > 0
        && !line.is_kind(host, TokenKind::Punctuation)
        && (!line.is(host, &FUNCTION_WORDS) || line.is(host, &["this"]));
    let needed = line.formula(Sort::Needed, start);
    if !is_last || !has_host || needed.as_ref().is_some_and(|needed| needed.end < end) {
        return;
    }
    line.read_when_as_if(start..end);
    let conditions =
        needed.map(|needed| vec![needed.field]).or_else(|| line.conditions(start..end));
    fields.extend(conditions.unwrap_or_else(|| vec![line.phrase(start..end)]));
    fields.extend(line.formula(Sort::Restriction, only).map(|only| only.field));
    rows.push(line.take(first..end, host, beside(Place::Last), fields));
    if first > only {
        line.tokens.remove(only);
        line.make_verb(only);
    }
}

/// In `no meds, NKDA`, a set phrase that denies stands apart, so that no negation is added to it.
pub fn take_set_denials(line: &mut Line, rows: &mut Rows) {
    let end = line.content_end();
    let commas: Vec<_> = (0..end).filter(|&at| line.is(at, &[","])).collect();
    if commas.is_empty() || !line.is_verbless(0..end) {
        return;
    }
    let is_set = |first: usize, end: usize| {
        let keys: Vec<_> = line.tokens[first..end].iter().map(|token| token.key.as_str()).collect();
        let entries = line.lexicon.entries(&keys.join(" "));
        line.is(first, &["no"]) && entries.iter().any(|e| e.pos == Pos::Phrase && e.is(Trait::Neg))
    };
    let starts = [0].into_iter().chain(commas.iter().map(|comma| comma + 1));
    let members = starts.zip(commas.iter().copied().chain([end]));
    // In "no fever, chills or rash", the "no" covers what follows.
    let is_whole = |after: usize| after == end || line.is(after + 1, &["no", "nil", "not"]);
    let sets: Vec<_> =
        members.filter(|&(first, after)| is_set(first, after) && is_whole(after)).collect();
    if !sets.is_empty() {
        let fields = line
            .cut_up(0..end, |at| sets.iter().any(|&(first, after)| at + 1 == first || at == after));
        rows.push(line.take_whole(0..end, fields));
    }
}

/// In `Chest clear, no wheeze or crackles`, the denied list is parsed by itself.
pub fn take_denied_list(line: &mut Line, rows: &mut Rows) {
    let end = line.content_end();
    let Some(no) = (2..end).find(|&at| line.is(at, &["no"])) else { return };
    let is_listed = |at: usize| line.is_nominal(at) || line.is(at, &[",", "or"]);
    let is_denied = line.is(no - 1, &[","])
        && line.is(end.saturating_sub(2), &["or"])
        && (no + 1..end).all(is_listed)
        && line.is_verbless(0..end);
    if is_denied {
        let fields = vec![line.mark(no - 1), line.phrase(no..end)];
        rows.push(line.take(no - 1..end, no - 2, beside(Place::Last), fields));
    }
}

/// The end of "She was pale, not jaundiced, not cyanosed" follows the verb.
pub fn take_denials(line: &mut Line, rows: &mut Rows) {
    let end = line.content_end();
    let opens = |at: usize| line.is(at, &[",", "but"]) && line.is(at + 1, &["not"]);
    let cuts: Vec<_> = (1..end).filter(|&at| opens(at)).collect();
    let [first, _, ..] = cuts[..] else { return };
    let start = first - usize::from(line.is(first - 1, &[","]));
    if start == 0
        || !line.is_verbless(first..end)
        || (first..end).any(|at| line.is(at, &[";", ":"]))
    {
        return;
    }
    let mut fields = Vec::new();
    for (&cut, next) in cuts.iter().zip(cuts[1..].iter().copied().chain([end])) {
        let but = line.formula(Sort::Link, cut).filter(|_| line.is(cut, &["but"]));
        fields.push(but.map_or_else(|| line.mark(cut), |link| link.field));
        fields.push(line.echo(cut + 1..next));
    }
    let place = if line.is_verbless(0..start) { Place::Last } else { Place::AfterVerb };
    rows.push(line.take(start..end, start - 1, beside(place), fields));
}

impl Line<'_> {
    /// By itself, a clause with "when" would be a question.
    fn read_when_as_if(&mut self, tokens: Range<usize>) {
        for token in self.tokens[tokens].iter_mut().filter(|token| token.is(&["when"])) {
            *token = Token { range: token.range.clone(), ..Token::new("if", 0, TokenKind::Word) };
        }
    }

    /// The conditions among these tokens and the links between them, if there are several.
    fn conditions(&self, tokens: Range<usize>) -> Option<Vec<Field>> {
        let is_exception = self.is(tokens.start, &["unless"]);
        let link_at = |at: usize| {
            let comma = || self.is(at, &[","]).then(|| (self.mark(at), at + 1));
            let link = self.formula(Sort::Link, at).map(|link| (link.field, link.end));
            link.or_else(comma).filter(|(_, next)| self.is(*next, &["if"]))
        };
        let (mut fields, mut start, mut index) = (Vec::new(), tokens.start, tokens.start + 2);
        while index < tokens.end {
            if let Some((link, next)) = link_at(index) {
                fields.extend([self.phrase(start..index), link]);
                (start, index) = (next, next);
            } else if self.is(index, &[","]) && self.is(index + 1, &["and", "but", "then"]) {
                return None;
            }
            index += 1;
        }
        // A clipped condition was given its subject, and the parser has seen few such sentences.
        let was_clipped = self.tokens.get(tokens.start + 1)?.range.is_empty();
        (was_clipped && tokens.start == 0 || !fields.is_empty()).then_some(())?;
        fields.push(self.phrase(start..tokens.end.max(start + 1)));
        if is_exception {
            let unless = &mut fields[0].words.tokens[0];
            *unless = self.spell("if", unless.range.clone()).pop()?;
            fields.insert(0, self.formula(Sort::Exception, tokens.start)?.field);
        }
        Some(fields)
    }
}
