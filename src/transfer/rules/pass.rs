//! Compiled rules, in the passes that run them.

use petgraph::graph::NodeIndex;

use super::action::Action;
use super::pattern::Pattern;
use super::sieve::Sieve;
use crate::transfer::features::Feature;
use crate::transfer::tree::Tree;

/// A rule that applies, with its anchor and the anchor's English.
pub struct Firing<'a> {
    pub rule: &'a str,
    pub node: NodeIndex,
    pub word: &'a str,
}

pub struct Rule {
    pub name: String,
    pub pattern: Pattern,
    pub actions: Vec<Action>,
}

/// Up to 64 rules, and the sieve that says which of them to try on a node.
#[derive(Default)]
pub struct Block {
    pub rules: Vec<Rule>,
    pub sieve: Sieve,
}

/// The rules of one file.
#[derive(Default)]
pub struct Pass {
    pub blocks: Vec<Block>,
    pub bottom_up: bool,
    pub has_term_patterns: bool,
}

impl Pass {
    pub fn has(&self, name: &str) -> bool {
        self.blocks.iter().flat_map(|block| &block.rules).any(|rule| rule.name == name)
    }

    pub fn push(&mut self, rule: Rule) {
        if self.blocks.last().is_none_or(|block| block.rules.len() == 64) {
            self.blocks.push(Block::default());
        }
        let Some(block) = self.blocks.last_mut() else { return };
        block.sieve.add(1 << block.rules.len(), &rule.pattern);
        block.rules.push(rule);
    }

    /// Tries the rules on the nodes, which come heads first, and says whether any node moved.
    pub fn apply(
        &self,
        tree: &mut Tree,
        nodes: &[NodeIndex],
        fired: &mut impl FnMut(Firing),
    ) -> bool {
        let mut has_moved = false;
        for step in 0..nodes.len() {
            let node = nodes[if self.bottom_up { nodes.len() - 1 - step } else { step }];
            for block in &self.blocks {
                let mut left = block.sieve.sift(u64::MAX, tree, node);
                while left != 0 {
                    let index = left.trailing_zeros();
                    let later = u64::MAX << index << 1;
                    let rule = &block.rules[index as usize];
                    if let Some(mut bindings) = rule.pattern.matches(tree, node) {
                        let word = tree.text(node, Feature::Text);
                        fired(Firing { rule: &rule.name, node, word });
                        for action in &rule.actions {
                            has_moved |= action.run(tree.lexicon, tree, &mut bindings);
                        }
                        left = block.sieve.sift(later, tree, node);
                    }
                    left &= later;
                }
            }
        }
        has_moved
    }
}
