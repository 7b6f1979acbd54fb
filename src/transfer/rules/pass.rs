//! Compiled rules, in the passes that run them.

use super::action::Action;
use super::pattern::Pattern;
use super::sieve::Sieve;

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
}

impl Pass {
    pub fn push(&mut self, rule: Rule) {
        if self.blocks.last().is_none_or(|block| block.rules.len() == 64) {
            self.blocks.push(Block::default());
        }
        let Some(block) = self.blocks.last_mut() else { return };
        block.sieve.add(1 << block.rules.len(), &rule.pattern);
        block.rules.push(rule);
    }
}
