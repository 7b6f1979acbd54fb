//! The transfer rule engine. `docs/rules.md` describes the notation.

mod action;
mod action_syntax;
mod declarations;
mod file;
mod pattern;
mod pattern_syntax;
mod sieve;

use std::path::Path;

use petgraph::graph::NodeIndex;

use action::Action;
pub(super) use action::Change;
use declarations::Declarations;
use pattern::Pattern;
use sieve::Sieve;

use super::features::{Feature, Flags};
use super::symbols::{Interner, Symbol, Symbols};
use super::tree::{Node, Tree};
use crate::basque::Slot;
use crate::error::{Error, Result};
use crate::lexicon::Lexicon;

/// The name and text of each file of `transfer_rules/`.
const EMBEDDED: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/rule_files.rs"));

/// A sentence that shows a rule at work.
#[derive(Clone, Debug)]
pub struct Example {
    pub file: String,
    pub line: usize,
    pub rule: String,
    pub english: String,
    pub basque: String,
}

/// A rule that applies, with its anchor and the anchor's English.
pub struct Firing<'a> {
    pub rule: &'a str,
    pub node: NodeIndex,
    pub word: &'a str,
}

struct Rule {
    name: String,
    pattern: Pattern,
    actions: Vec<Action>,
}

/// Up to 64 rules, and the sieve that says which of them to try on a node.
#[derive(Default)]
struct Block {
    rules: Vec<Rule>,
    sieve: Sieve,
}

/// The rules of one file.
#[derive(Default)]
struct Pass {
    blocks: Vec<Block>,
    bottom_up: bool,
}

impl Pass {
    fn push(&mut self, rule: Rule) {
        if self.blocks.last().is_none_or(|block| block.rules.len() == 64) {
            self.blocks.push(Block::default());
        }
        let Some(block) = self.blocks.last_mut() else { return };
        block.sieve.add(1 << block.rules.len(), &rule.pattern);
        block.rules.push(rule);
    }
}

/// Rule files, compiled.
#[derive(Default)]
pub struct RuleSet {
    declarations: Declarations,
    passes: Vec<Pass>,
    examples: Vec<Example>,
}

impl RuleSet {
    /// The rules of `transfer_rules/`.
    pub fn embedded() -> Result<Self> {
        let mut rules = Self::default();
        for (name, text) in EMBEDDED {
            file::read(&mut rules, name, text)?;
        }
        Ok(rules)
    }

    /// The `.rules` files of a folder, in the order of their names.
    pub fn open(folder: &Path) -> Result<Self> {
        let mut rules = Self::default();
        let paths = crate::files::list(folder, "rules")?;
        if paths.is_empty() {
            return Err(Error::Input(format!(
                "{}: no .rules file is in this folder",
                folder.display()
            )));
        }
        for path in paths {
            file::read(&mut rules, &path.to_string_lossy(), &crate::files::read_text(&path)?)?;
        }
        Ok(rules)
    }

    /// The examples of every rule.
    pub fn examples(&self) -> &[Example] {
        &self.examples
    }

    /// Whether a rule has this name.
    pub fn has(&self, name: &str) -> bool {
        let blocks = self.passes.iter().flat_map(|pass| &pass.blocks);
        blocks.flat_map(|block| &block.rules).any(|rule| rule.name == name)
    }

    /// The name of the file that holds a rule.
    pub fn file_of(&self, rule: &str) -> Option<&str> {
        let example = self.examples.iter().find(|example| example.rule == rule)?;
        example.file.rsplit(['/', '\\']).next()
    }

    pub(super) fn symbols(&self) -> &Interner {
        &self.declarations.symbols
    }

    pub(super) fn slot(&self, name: Symbol, position: usize) -> Slot {
        self.declarations.slot(name, position)
    }

    /// A node's flags and features, as a pattern would name them.
    pub(super) fn describe(&self, node: &Node, symbols: &Symbols) -> Vec<String> {
        let flags = self.declarations.flags.iter().filter(|(_, flag)| node.is(**flag));
        let mut flags: Vec<_> =
            flags.map(|(name, flag)| (!flag.has_any(Flags::KINDS), name.to_string())).collect();
        flags.sort();
        let features =
            self.declarations.features.iter().zip(node.values).skip(Feature::Written as usize + 1);
        let features = features.filter(|(_, value)| *value != Symbol::NONE);
        let features =
            features.map(|(feature, value)| format!("{}={}", feature.name, symbols.text(value)));
        flags.into_iter().map(|(_, name)| name).chain(features).collect()
    }

    /// Runs each pass over the tree. In a pass, each rule is tried once on each node.
    pub(super) fn apply<'a>(
        &self,
        lexicon: &'a Lexicon,
        tree: &mut Tree<'a>,
        fired: &mut dyn FnMut(Firing),
    ) {
        let mut order = Vec::with_capacity(tree.graph.node_count() + 4);
        let mut is_stale = true;
        for pass in &self.passes {
            if std::mem::take(&mut is_stale) {
                tree.top_down(&mut order);
            }
            for step in 0..order.len() {
                let node = order[if pass.bottom_up { order.len() - 1 - step } else { step }];
                for block in &pass.blocks {
                    let mut left = block.sieve.sift(u64::MAX, tree, node);
                    while left != 0 {
                        let index = left.trailing_zeros();
                        let later = u64::MAX << index << 1;
                        let rule = &block.rules[index as usize];
                        if let Some(mut bindings) = rule.pattern.matches(tree, node) {
                            let word = tree.text(node, Feature::Text);
                            fired(Firing { rule: &rule.name, node, word });
                            for action in &rule.actions {
                                is_stale |= action.run(lexicon, tree, &mut bindings);
                            }
                            left = block.sieve.sift(later, tree, node);
                        }
                        left &= later;
                    }
                }
            }
        }
    }
}
