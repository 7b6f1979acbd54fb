//! The transfer rule engine. `docs/rules.md` describes the notation.

mod action;
mod action_syntax;
mod file;
mod pass;
mod pattern;
mod pattern_syntax;
mod sieve;

use std::path::Path;

use super::declarations::Declarations;
use super::tree::Tree;
use crate::error::{Error, Result};
use file::Example;
pub use pass::Firing;
use pass::Pass;

/// The name and text of each file of `transfer_rules/`.
const EMBEDDED: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/rule_files.rs"));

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

    /// Runs each pass over each tree. In a pass, each rule is tried once on each node.
    ///
    /// A pass does all the trees before the next begins, which keeps its sieve in the cache.
    pub(super) fn apply(&self, trees: &mut [Tree], fired: &mut dyn FnMut(usize, Firing)) {
        // An order is emptied when a rule moves a node.
        let mut orders = vec![Vec::new(); trees.len()];
        for pass in &self.passes {
            for (index, (tree, order)) in trees.iter_mut().zip(&mut orders).enumerate() {
                if order.is_empty() {
                    tree.top_down(order);
                }
                if pass.apply(tree, order, &mut |firing| fired(index, firing)) {
                    order.clear();
                }
            }
        }
    }
}
