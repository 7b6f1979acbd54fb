//! Decides what each judge sees next, and takes the votes.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use super::items::Item;
use super::votes::{Choice, Ledger, Record, Vote};

/// One question in this many is a control.
const CONTROL_EVERY: usize = 5;
/// Judges go through the same batches, each in an order of their own, so that their votes overlap.
const BATCH: usize = 20;

/// A translation, as the judge sees it.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    First,
    Second,
    Neither,
}

/// What a judge is shown. It tells neither the systems nor a control from an item.
#[derive(Serialize)]
pub struct Question<'a> {
    /// Names this question, for this judge, for one vote.
    ticket: String,
    english: &'a str,
    basque: [&'a str; 2],
}

#[derive(Default)]
struct Judge {
    record: Record,
    /// The numbers of the items that have their vote.
    done: HashSet<usize>,
}

pub struct Campaign {
    /// Shuffled.
    items: Vec<Item>,
    controls: Vec<Item>,
    votes_each: usize,
    seed: u32,
    judges: HashMap<String, Judge>,
    ledger: Ledger,
}

fn draw(seed: u32, what: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    (seed, what).hash(&mut hasher);
    hasher.finish()
}

impl Campaign {
    /// Starts a campaign, or goes on with the one whose votes the file has.
    pub fn open(
        path: &Path,
        systems: [String; 2],
        mut items: Vec<Item>,
        controls: Vec<Item>,
        votes_each: usize,
    ) -> Result<Self> {
        let (ledger, opening, votes) = Ledger::open(path, systems.clone())?;
        let (name, [a, b]) = (path.display(), &opening.systems);
        let file_names = |own: &[String; 2]| {
            own.clone().map(|own| Path::new(&own).file_name().map(ToOwned::to_owned))
        };
        ensure!(
            file_names(&systems) == file_names(&opening.systems),
            "{name} has the votes on {a} and {b}, in that order; give those, or another --votes file"
        );
        items.sort_by_cached_key(|item| draw(opening.seed, &item.english));
        let numbers: HashMap<_, _> = items.iter().zip(0..).collect();
        let mut judges = HashMap::<String, Judge>::new();
        for vote in &votes {
            let number = numbers.get(&vote.item).copied().filter(|_| !vote.control);
            ensure!(
                vote.control || number.is_some(),
                "{name} has a vote on other Basque for '{}'; give another --votes file",
                vote.item.english
            );
            let judge = judges.entry(vote.judge.clone()).or_default();
            judge.record.add(vote);
            judge.done.extend(number);
        }
        Ok(Self { items, controls, votes_each, seed: opening.seed, judges, ledger })
    }

    fn record(&self, judge: &str) -> Record {
        self.judges.get(judge).map(|own| own.record).unwrap_or_default()
    }

    /// How many questions the judge has answered.
    pub fn answered(&self, judge: &str) -> usize {
        let record = self.record(judge);
        record.votes + record.controls
    }

    /// The items that lack votes, and that this judge has not had. A dropped judge's don't count.
    fn open_items(&self, judge: &str) -> impl Iterator<Item = usize> {
        let mut votes = vec![0; self.items.len()];
        for own in self.judges.values().filter(|own| !own.record.is_dropped()) {
            own.done.iter().for_each(|&number| votes[number] += 1);
        }
        let done = self.judges.get(judge).map(|own| &own.done);
        (0..self.items.len()).filter(move |number| {
            votes[*number] < self.votes_each && done.is_none_or(|done| !done.contains(number))
        })
    }

    /// The control that is due, if one is. Its place among each five differs, so it can't be counted to.
    fn control(&self, judge: &str) -> Option<&Item> {
        let answered = self.answered(judge);
        let (round, place) = (answered / CONTROL_EVERY, answered % CONTROL_EVERY);
        let due = draw(self.seed, ("place", judge, round)) as usize % CONTROL_EVERY;
        let mut controls: Vec<_> = self.controls.iter().filter(|_| place == due).collect();
        controls.sort_by_cached_key(|control| draw(self.seed, (judge, control)));
        controls.get(round.checked_rem(controls.len())?).copied()
    }

    fn ticket(&self, judge: &str, item: &Item) -> String {
        format!("{:016x}", draw(self.seed, ("ticket", judge, self.answered(judge), item)))
    }

    /// The systems in the order in which a judge is shown them.
    fn sides(&self, judge: &str, item: &Item) -> [Choice; 2] {
        match draw(self.seed, ("side", judge, self.answered(judge), item)) % 2 {
            0 => [Choice::A, Choice::B],
            _ => [Choice::B, Choice::A],
        }
    }

    /// The judge's next question, until every item has their vote or enough of others'.
    pub fn question(&self, judge: &str) -> Option<Question<'_>> {
        let mut open = self.open_items(judge).peekable();
        let batch = open.peek()? / BATCH;
        let own = open.take_while(|number| number / BATCH == batch);
        let number = own.min_by_key(|number| draw(self.seed, (judge, number)))?;
        let item = self.control(judge).unwrap_or(&self.items[number]);
        let basque = self.sides(judge, item).map(|side| match side {
            Choice::A => item.a.as_str(),
            _ => item.b.as_str(),
        });
        Some(Question { ticket: self.ticket(judge, item), english: &item.english, basque })
    }

    /// Puts a vote on the disk. It gives `false` for a ticket that is used, or is not this judge's.
    ///
    /// An item that others have filled meanwhile still takes the vote.
    pub fn vote(&mut self, judge: &str, ticket: &str, side: Side) -> io::Result<bool> {
        let control = self.control(judge).map(|control| (control, None));
        let mut asked = control.into_iter().chain(self.items.iter().zip((0..).map(Some)));
        let Some((item, number)) = asked.find(|(item, _)| self.ticket(judge, item) == ticket)
        else {
            return Ok(false);
        };
        let [first, second] = self.sides(judge, item);
        let choice = match side {
            Side::First => first,
            Side::Second => second,
            Side::Neither => Choice::Neither,
        };
        let (judge, item) = (judge.to_owned(), item.clone());
        let vote = Vote { judge, item, control: number.is_none(), first, choice };
        self.ledger.add(&vote)?;
        let own = self.judges.entry(vote.judge.clone()).or_default();
        own.record.add(&vote);
        own.done.extend(number);
        Ok(true)
    }
}
