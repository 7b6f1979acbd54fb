//! The transfer rule engine. `docs/rules.md` describes the notation.

mod action;
mod action_syntax;
mod file;
mod pass;
mod pattern;
mod pattern_syntax;
mod sieve;

use std::path::Path;

use petgraph::graph::NodeIndex;

use super::declarations::Declarations;
use super::features::Feature;
use super::tree::Tree;
use crate::error::{Error, Result};
use crate::lexicon::Lexicon;
use file::Example;
use pass::Pass;

/// The name and text of each file of `transfer_rules/`.
const EMBEDDED: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/rule_files.rs"));

/// A rule that applies, with its anchor and the anchor's English.
pub struct Firing<'a> {
    pub rule: &'a str,
    pub node: NodeIndex,
    pub word: &'a str,
}

/// Rule files, compiled.
#[derive(Default)]
pub struct RuleSet {
    pub declarations: Declarations,
    passes: Vec<Pass>,
    examples: Vec<Example>,
}

impl RuleSet {
    /// The rules of `transfer_rules/`.
    pub fn embedded() -> Result<Self> {
        let mut rules = Self::default();
        for (name, text) in EMBEDDED {
            rules.add_file(name, text)?;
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
            rules.add_file(&path.to_string_lossy(), &crate::files::read_text(&path)?)?;
        }
        Ok(rules)
    }

    /// Adds a file's rules as the next pass.
    fn add_file(&mut self, name: &str, text: &str) -> Result<()> {
        let (pass, examples) = file::read(&mut self.declarations, name, text)?;
        self.passes.extend((!pass.blocks.is_empty()).then_some(pass));
        self.examples.extend(examples);
        Ok(())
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
