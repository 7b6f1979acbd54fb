//! Mends clauses and conjunctions whose place in the parse no English sentence allows.

use crate::english::parser::segments::Segment;
use crate::english::tags::{Penn, Relation, Upos};
use crate::english::token::Token;

const SUBJECTS: [Relation; 3] = [Relation::Nsubj, Relation::NsubjPass, Relation::Expl];

/// What the two sides of a conjunction have in common.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Clause,
    Verb,
    Circumstance,
    Nominal,
    Adjective,
}

/// Questions about the parse as it stands.
struct View<'t>(&'t [Token]);

impl View<'_> {
    fn dependents(&self, head: usize) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&index| self.0[index].head == Some(head))
    }

    fn dependent(&self, head: usize, relations: &[Relation]) -> Option<usize> {
        self.dependents(head).find(|&index| relations.contains(&self.0[index].relation))
    }

    /// The token and those above it.
    fn path(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |&word| self.0[word].head).take(self.0.len())
    }

    /// The first word of the token's phrase, commas and conjunctions aside.
    fn start(&self, head: usize) -> usize {
        let counts = |index: &usize| !self.0[*index].is(&[",", "and", "or", "nor", "but"]);
        (0..head).filter(counts).find(|&word| self.path(word).any(|up| up == head)).unwrap_or(head)
    }

    fn word_before(&self, index: usize) -> Option<usize> {
        (0..index).rev().find(|&word| !self.0[word].is(&[","]))
    }

    fn is_finite(&self, index: usize) -> bool {
        let has_tense =
            |token: &Token| matches!(token.tag.penn, Penn::Vbz | Penn::Vbp | Penn::Vbd | Penn::Md);
        let is_tensed_auxiliary = |word: usize| {
            matches!(self.0[word].relation, Relation::Aux | Relation::AuxPass)
                && has_tense(&self.0[word])
        };
        matches!(self.0[index].tag.upos, Upos::Verb | Upos::Aux)
            && (has_tense(&self.0[index]) || self.dependents(index).any(is_tensed_auxiliary))
    }

    fn sort(&self, index: usize) -> Option<Sort> {
        match self.0[index].tag.upos {
            Upos::Verb | Upos::Aux if self.is_finite(index) => Some(Sort::Clause),
            Upos::Verb | Upos::Aux => Some(Sort::Verb),
            Upos::Adv => Some(Sort::Circumstance),
            Upos::Adj => Some(Sort::Adjective),
            Upos::Noun | Upos::Propn | Upos::Pron | Upos::Num => {
                let has_preposition = self.dependent(index, &[Relation::Case]).is_some();
                Some(if has_preposition { Sort::Circumstance } else { Sort::Nominal })
            }
            _ => None,
        }
    }

    /// Whether a whole clause follows a comma and hangs on a word that is no verb.
    fn is_spliced(&self, verb: usize) -> bool {
        let token = &self.0[verb];
        let is_under_phrase =
            token.head.is_some_and(|head| !matches!(self.0[head].tag.upos, Upos::Verb | Upos::Aux));
        matches!(token.tag.upos, Upos::Verb | Upos::Aux)
            && is_under_phrase
            && self.dependent(verb, &[Relation::Mark]).is_none()
            && self.dependent(verb, &SUBJECTS).is_some_and(|subject| {
                let start = self.start(subject);
                start == self.start(verb)
                    && start > 0
                    && self.0[start - 1].is(&[","])
                    && self.0[subject].tag.upos != Upos::Det
                    && !self.0[start..=subject]
                        .iter()
                        .any(|word| word.is(&["who", "which", "that", "whose"]))
                    && self.dependents(subject).all(|word| self.0[word].relation != Relation::Nmod)
            })
    }

    /// Where a finite clause belongs, by the word that opens it.
    fn place_of_clause(&self, verb: usize) -> Option<(usize, Relation)> {
        let start = self.start(verb);
        let before = self.word_before(start)?;
        let above = self.path(verb).skip(1).find(|&head| self.is_finite(head));
        let subject = self.dependent(verb, &SUBJECTS);
        let opens = |word: usize| word <= start && self.0[word].tag.upos == Upos::Cconj;
        if subject == Some(start) && self.0[start].is(&["who", "which", "that"]) {
            let is_noun = matches!(self.0[before].tag.upos, Upos::Noun | Upos::Propn);
            let is_free = self.path(before).all(|head| head != verb);
            return match is_noun && is_free {
                true => Some((before, Relation::AclRelcl)),
                false => Some((above?, Relation::Advcl)),
            };
        }
        let Some(above) = above.filter(|&above| above < verb) else {
            let top = self.path(verb).take_while(|&head| head <= verb).last();
            return top
                .filter(|&top| top != verb && self.0[top].head.is_none() && self.is_spliced(verb))
                .map(|top| (top, Relation::Parataxis));
        };
        if self.dependents(verb).any(opens) || self.0[before].tag.upos == Upos::Cconj {
            Some((above, Relation::Conj))
        } else if let Some(mark) = self.dependent(verb, &[Relation::Mark]) {
            let relation =
                if self.0[mark].is(&["that"]) { Relation::Ccomp } else { Relation::Advcl };
            let adjective = self.0[verb].head.filter(|&head| {
                self.0[head].tag.upos == Upos::Adj && self.0[mark].is(&["if", "whether"])
            });
            subject.map(|_| (adjective.unwrap_or(above), relation))
        } else if self.0[start].is(&["when"]) {
            subject.map(|_| (above, Relation::Advcl))
        } else {
            let is_parted = self.0[start - 1].is(&[","]) || self.0[start].is(&["so"]);
            subject.map(|_| (above, if is_parted { Relation::Conj } else { Relation::Ccomp }))
        }
    }

    /// The two phrases that the conjunction at `index` stands between, if they are of a sort.
    fn sides_of(&self, index: usize) -> Option<(usize, usize)> {
        let follows = |word: &usize| *word > index && self.start(*word) > index;
        let right = self.path(index + 1).take_while(follows).last()?;
        let sort = self.sort(right)?;
        let fits = |left: &usize| match sort {
            Sort::Nominal => matches!(self.0[*left].tag.upos, Upos::Noun | Upos::Propn),
            sort => self.sort(*left) == Some(sort),
        };
        let mut earlier = self.path(self.word_before(index)?).take_while(|&word| word < index);
        Some((earlier.find(fits)?, right))
    }

    /// The phrase that starts a subject of which the parser saw only the part after `left`.
    fn true_subject(&self, left: usize, verb: usize) -> Option<usize> {
        let phrases: Vec<usize> = self.path(left).take_while(|&head| head != verb).collect();
        let top = *phrases.last().filter(|&&top| self.0[top].head == Some(verb))?;
        let follows_comma = |phrase: &usize| {
            self.start(*phrase).checked_sub(1).is_some_and(|comma| self.0[comma].is(&[","]))
        };
        let candidate = match self.sort(top)? {
            Sort::Nominal => top,
            Sort::Circumstance => phrases.iter().copied().rfind(follows_comma)?,
            _ => return None,
        };
        (self.sort(candidate) == Some(Sort::Nominal)).then_some(candidate)
    }
}

fn attach(tokens: &mut [Token], index: usize, head: usize, relation: Relation) {
    (tokens[index].head, tokens[index].relation) = (Some(head), relation);
}

/// In "is in a hurry and will forget", the copula has a predicate before the conjunction.
pub fn free_copulas(tokens: &mut [Token], segments: &mut [Segment]) {
    for copula in 0..tokens.len() {
        let Some(verb) = tokens[copula].head.filter(|_| tokens[copula].relation == Relation::Cop)
        else {
            continue;
        };
        let view = View(tokens);
        let is_conjunction = |word: &usize| {
            tokens[*word].tag.upos == Upos::Cconj && tokens[*word].head == Some(verb)
        };
        let Some(conjunction) = (copula..verb).find(is_conjunction) else { continue };
        let is_between =
            |word: &usize| (copula + 1..conjunction).contains(word) && view.sort(*word).is_some();
        let predicate = view.dependents(verb).filter(is_between).last();
        let Some(predicate) = predicate.filter(|_| view.is_finite(verb)) else { continue };
        let earlier: Vec<usize> =
            view.dependents(verb).filter(|&word| word < conjunction).collect();
        for word in earlier {
            tokens[word].head = Some(predicate);
        }
        (tokens[predicate].head, tokens[predicate].relation) =
            (tokens[verb].head, tokens[verb].relation);
        attach(tokens, verb, predicate, Relation::Conj);
        attach(tokens, conjunction, verb, Relation::Cc);
        hand_segment(segments, verb, predicate);
    }
}

/// The parser labels "who is here" by its last word, as an adverb. A finite verb heads a clause.
pub fn place_clauses(tokens: &mut [Token], segments: &[Segment]) {
    use Relation::{Advmod, Amod, Appos, Compound, Dep, Nmod, NmodPoss, Obj, Obl, OblUnmarked};
    for verb in 0..tokens.len() {
        let is_phrase = matches!(
            tokens[verb].relation,
            Advmod | Amod | Appos | Compound | Dep | Nmod | NmodPoss | Obj | Obl | OblUnmarked
        );
        let view = View(tokens);
        if !(is_phrase || view.is_spliced(verb))
            || !view.is_finite(verb)
            || segments.iter().any(|(head, _)| *head == verb)
        {
            continue;
        }
        if let Some((head, relation)) = view.place_of_clause(verb) {
            attach(tokens, verb, head, relation);
        }
    }
}

/// Gives a conjunction that joins nothing the phrases on either side of it.
pub fn rejoin_conjunctions(tokens: &mut [Token], segments: &[Segment]) {
    let is_segment = |index: usize| segments.iter().any(|(head, _)| *head == index);
    for index in 1..tokens.len().saturating_sub(1) {
        let token = &tokens[index];
        let Some(head) = token.head.filter(|_| token.is(&["and", "or", "nor", "but"])) else {
            continue;
        };
        let view = View(tokens);
        let is_placed = token.relation == Relation::Cc
            && head > index
            && (tokens[head].relation == Relation::Conj
                || view.start(head) > index && is_segment(head));
        if is_placed || view.dependents(index).next().is_some() {
            continue;
        }
        let Some((mut left, right)) = view.sides_of(index).filter(|&(_, right)| !is_segment(right))
        else {
            continue;
        };
        let relation = tokens[right].relation;
        if let Some(verb) = tokens[right].head.filter(|_| SUBJECTS.contains(&relation)) {
            let subject = view.true_subject(left, verb).filter(|&subject| !is_segment(subject));
            let Some(subject) = subject else { continue };
            attach(tokens, subject, verb, relation);
            if tokens[index - 1].is(&[","]) {
                left = subject;
            }
        } else if matches!(relation, Relation::Cop | Relation::Compound)
            || relation == Relation::Amod && tokens[left].head != tokens[right].head
        {
            continue;
        }
        attach(tokens, right, left, Relation::Conj);
        attach(tokens, index, right, Relation::Cc);
    }
}

/// In "the patient has 8 wet diapers", "has" is the verb, and no auxiliary of its object.
pub fn raise_main_verbs(tokens: &mut [Token], segments: &mut [Segment]) {
    for verb in 0..tokens.len() {
        let token = &tokens[verb];
        let is_auxiliary =
            token.relation == Relation::Aux && ["have", "do"].contains(&token.lemma.as_str());
        let Some(noun) = token.head.filter(|&noun| is_auxiliary && noun > verb) else { continue };
        let view = View(tokens);
        if tokens[noun].tag.upos != Upos::Noun || view.dependent(noun, &[Relation::Cop]).is_some() {
            continue;
        }
        let of_clause = |word: &usize| {
            *word < verb
                || tokens[*word].lemma == "not"
                || view.is_finite(*word)
                    && *word != verb
                    && matches!(tokens[*word].relation, Relation::Conj | Relation::Advcl)
        };
        for word in view.dependents(noun).filter(of_clause).collect::<Vec<_>>() {
            tokens[word].head = Some(verb);
        }
        (tokens[verb].head, tokens[verb].relation) = (tokens[noun].head, tokens[noun].relation);
        tokens[verb].tag.upos = Upos::Verb;
        attach(tokens, noun, verb, Relation::Obj);
        hand_segment(segments, noun, verb);
    }
}

fn hand_segment(segments: &mut [Segment], from: usize, to: usize) {
    for (head, _) in segments.iter_mut().filter(|(head, _)| *head == from) {
        *head = to;
    }
}

/// In "said that two days earlier, he fell", all that follows "that" is the clause that it opens.
pub fn open_that_clauses(tokens: &mut [Token], segments: &[Segment]) {
    for that in 1..tokens.len() {
        let teller = that - 1;
        if !tokens[that].is(&["that"])
            || tokens[that].tag.upos != Upos::Sconj
            || tokens[teller].tag.upos != Upos::Verb
        {
            continue;
        }
        let view = View(tokens);
        let is_placed =
            |head: usize| head > that && matches!(tokens[head].tag.upos, Upos::Verb | Upos::Aux);
        if tokens[that].head.is_none_or(is_placed) {
            continue;
        }
        let is_clause =
            |verb: &usize| view.is_finite(*verb) && view.dependent(*verb, &SUBJECTS).is_some();
        let Some(verb) = (that + 1..tokens.len()).find(is_clause) else { continue };
        if tokens[that..verb]
            .iter()
            .any(|word| word.is(&["when", "while", "if", "although", "since", "because"]))
        {
            continue;
        }
        let is_free = |word: usize| segments.iter().all(|(head, _)| *head != word);
        if view.path(verb).all(|head| head != teller)
            || !is_free(verb)
            || view.path(verb).any(|head| head == that)
        {
            continue;
        }
        let between: Vec<usize> = view
            .dependents(teller)
            .filter(|&word| that < word && word < verb && is_free(word))
            .collect();
        attach(tokens, verb, teller, Relation::Ccomp);
        for word in between {
            let relation = if tokens[word].relation == Relation::Advcl {
                Relation::Advcl
            } else {
                Relation::Obl
            };
            attach(tokens, word, verb, relation);
        }
        attach(tokens, that, verb, Relation::Mark);
    }
}
