//! Rules out most rules for a node at once, so that few patterns have to be tried.
//!
//! A set of rules is a `u64`, with a bit for each. A sieve may let through a rule that does not
//! match, but never holds back one that does.

use petgraph::graph::NodeIndex;
use strum::VariantNames;

use super::pattern::{Condition, NodeTest, Path, Pattern, Places};
use crate::english::ChunkKind;
use crate::transfer::features::Flags;
use crate::transfer::symbols::Symbol;
use crate::transfer::tree::{Node, Tree};

/// What up to 64 patterns ask of their anchor, of its head and of one of its dependents.
#[derive(Default)]
pub struct Sieve {
    /// The rules that can match an anchor in each place.
    by_place: ByPlace,
    /// The rules whose dependent can be in each place.
    by_dependent: ByPlace,
    anchor: NodeSieve,
    head: NodeSieve,
    dependent: NodeSieve,
}

type ByPlace = [u64; Places::ROOT + 1];

impl Sieve {
    /// Notes what the pattern of the rule with this bit asks for.
    pub fn add(&mut self, rule: u64, pattern: &Pattern) {
        let admit = |table: &mut ByPlace, places: Places| {
            let admitted = table.iter_mut().enumerate().filter(|(place, _)| places.has(*place));
            admitted.for_each(|(_, rules)| *rules |= rule);
        };
        admit(&mut self.by_place, pattern.anchor_places());
        self.anchor.add(rule, &pattern.anchor);
        for step in pattern.steps.iter().filter(|step| step.from == 0) {
            match step.path {
                Path::Same => self.anchor.add(rule, &step.test),
                Path::Up(_) => self.head.add(rule, &step.test),
                // A second such step may be about another dependent.
                Path::Down(places) if self.dependent.rules & rule == 0 => {
                    admit(&mut self.by_dependent, places);
                    self.dependent.add(rule, &step.test);
                }
                _ => {}
            }
        }
    }

    /// Those of `rules` that may match with `node` as their anchor.
    #[inline]
    pub fn sift(&self, rules: u64, tree: &Tree, node: NodeIndex) -> u64 {
        let head = tree.head(node);
        let place = head.map_or(Places::ROOT, |(_, dependency)| dependency as usize);
        let mut rules = self.anchor.sift(rules & self.by_place[place], &tree.graph[node]);
        if let Some((head, _)) = head.filter(|_| rules & self.head.rules != 0) {
            rules = self.head.sift(rules, &tree.graph[head]);
        }
        let waiting = rules & self.dependent.rules;
        if waiting != 0 {
            rules &= !waiting;
            for (dependent, place) in tree.dependents(node) {
                let possible = waiting & self.by_dependent[place as usize];
                rules |= self.dependent.sift(possible, &tree.graph[dependent]);
            }
        }
        rules
    }
}

/// What patterns ask of one node. Each table gives the rules that a fact about the node bars.
#[derive(Default)]
struct NodeSieve {
    /// The rules that ask anything of it.
    rules: u64,
    /// The rules that want another kind.
    by_kind: [u64; ChunkKind::VARIANTS.len()],
    by_flag: FlagSieve,
    /// A feature, and the rules that the values in each bucket bar.
    by_value: Vec<(usize, [u64; Symbol::BUCKETS])>,
}

/// What patterns ask of a node's flags. A node has few, so only those that it has are looked up.
#[derive(Default)]
struct FlagSieve {
    /// The flags that have a row.
    asked: Flags,
    /// The rules that need a flag. Only one flag of each is sifted.
    needy: u64,
    /// By a flag's index, the rules whose need it meets, and those that it bars.
    rows: Vec<[u64; 2]>,
}

impl FlagSieve {
    fn add(&mut self, rule: u64, test: &NodeTest) {
        let [mut required, mut forbidden] = [test.required, test.forbidden];
        required.remove(Flags::KINDS);
        forbidden.remove(Flags::KINDS);
        let need = required.indexes().last().filter(|_| self.needy & rule == 0);
        self.needy |= need.map_or(0, |_| rule);
        self.asked = self.asked | required | forbidden;
        let last = self.asked.indexes().last().map_or(0, usize::from);
        self.rows.resize(last + 1, [0; 2]);
        need.into_iter().for_each(|flag| self.rows[usize::from(flag)][0] |= rule);
        forbidden.indexes().for_each(|flag| self.rows[usize::from(flag)][1] |= rule);
    }

    #[inline]
    fn sift(&self, rules: u64, flags: Flags) -> u64 {
        let (mut met, mut barred) = (!self.needy, 0);
        flags.each_shared(self.asked, |flag| {
            met |= self.rows[flag][0];
            barred |= self.rows[flag][1];
        });
        rules & met & !barred
    }
}

impl NodeSieve {
    fn add(&mut self, rule: u64, test: &NodeTest) {
        self.rules |= rule;
        let kinds = test.kinds();
        for (kind, barred) in self.by_kind.iter_mut().enumerate() {
            *barred |= if kinds >> kind & 1 == 0 { rule } else { 0 };
        }
        self.by_flag.add(rule, test);
        let unset = 1 << Symbol::NONE.bucket();
        for (condition, holds) in &test.conditions {
            let (feature, buckets): (_, u64) = match (condition, holds) {
                (Condition::IsSet(feature), true) => (feature, !unset),
                (Condition::IsSet(feature), false) => (feature, unset),
                (Condition::Value(feature, values), true) => {
                    (feature, values.iter().fold(0, |all, value| all | 1 << value.bucket()))
                }
                _ => continue,
            };
            for (bucket, barred) in row(&mut self.by_value, *feature).iter_mut().enumerate() {
                *barred |= rule * (!buckets >> bucket & 1);
            }
        }
    }

    #[inline]
    fn sift(&self, mut rules: u64, node: &Node) -> u64 {
        let Some(barred) = self.by_kind.get(node.flags.kinds().trailing_zeros() as usize) else {
            return rules;
        };
        rules &= !barred;
        if rules == 0 {
            return 0;
        }
        for (feature, barred) in &self.by_value {
            rules &= !barred[node.values[*feature].bucket()];
        }
        if rules == 0 {
            return 0;
        }
        self.by_flag.sift(rules, node.flags)
    }
}

/// The row under `key`, which is added if there is none.
fn row<K: PartialEq, const N: usize>(rows: &mut Vec<(K, [u64; N])>, key: K) -> &mut [u64; N] {
    let index = rows.iter().position(|(own, _)| *own == key).unwrap_or_else(|| {
        rows.push((key, [0; N]));
        rows.len() - 1
    });
    &mut rows[index].1
}
