//! The transfer rule engine. `docs/rules.md` describes the notation.

mod action;
mod action_syntax;
mod file;
mod pass;
mod pattern;
mod pattern_syntax;
mod sieve;

use std::path::Path;

use rustc_hash::FxHashMap;

use super::declarations::Declarations;
use super::tree::Tree;
use crate::error::{Error, Result};
use file::{Example, RuleFile};
pub use pass::Firing;
use pass::Pass;

/// The name and text of each file of `transfer_rules/`.
const EMBEDDED: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/rule_files.rs"));

/// The files of term patterns in a folder that is older than the line which marks them.
const UNMARKED_PATTERNS: [&str; 4] = ["quantities", "prepositions", "terms", "noun-phrases"];

/// Rule files, compiled.
#[derive(Default)]
pub struct RuleSet {
    pub declarations: Declarations,
    passes: Vec<Pass>,
    examples: Vec<Example>,
    /// The file that first declared each list.
    lists: FxHashMap<String, String>,
    /// What is allowed but seldom meant, each with its file and line.
    pub remarks: Vec<String>,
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
        let mut by_name = Vec::new();
        for path in paths {
            rules.add_file(&path.to_string_lossy(), &crate::files::read_text(&path)?)?;
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            by_name
                .resize(rules.passes.len(), UNMARKED_PATTERNS.iter().any(|own| name.contains(own)));
        }
        if !rules.passes.iter().any(|pass| pass.has_term_patterns) {
            rules
                .passes
                .iter_mut()
                .zip(by_name)
                .for_each(|(pass, has)| pass.has_term_patterns = has);
        }
        Ok(rules)
    }

    /// Adds a file's rules as the next pass.
    fn add_file(&mut self, name: &str, text: &str) -> Result<()> {
        let RuleFile { pass, examples, lists } = file::read(&mut self.declarations, name, text)?;
        self.passes.extend((!pass.blocks.is_empty()).then_some(pass));
        self.examples.extend(examples);
        for (line, list) in lists {
            let first = self.lists.entry(list.clone()).or_insert_with(|| name.to_owned());
            if first != name {
                self.remarks.push(format!("{name}:{line}: the list '{list}' is declared in {first} too, and has the words of both"));
            }
        }
        Ok(())
    }

    /// The examples of every rule.
    pub fn examples(&self) -> &[Example] {
        &self.examples
    }

    /// Whether a rule has this name.
    pub fn has(&self, name: &str) -> bool {
        self.passes.iter().any(|pass| pass.has(name))
    }

    /// Whether a rule is a pattern of nested terms. Those named `term-…` only give a term its form.
    pub fn is_term_pattern(&self, name: &str) -> bool {
        !name.starts_with("term-")
            && self.passes.iter().any(|pass| pass.has_term_patterns && pass.has(name))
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
