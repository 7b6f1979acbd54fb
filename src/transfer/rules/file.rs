//! Reads a rule file: declarations, and rules made of keyword lines.

use super::action_syntax::{read_actions, unquote, words};
use super::pass::{Pass, Rule};
use super::pattern::Pattern;
use super::pattern_syntax::{Variables, read_match, read_steps};
use crate::error::{Error, Result};
use crate::transfer::declarations::{Declarations, Fault};

/// The version of the notation. A file with no `format` line is in version 1.
const FORMAT: u32 = 1;

/// Marks a file of nested-term patterns. To the first readers of format 1 it is a comment.
const TERM_PATTERNS: &str = "#! term-patterns";

/// What a rule file holds, apart from its declarations.
#[derive(Default)]
pub struct RuleFile {
    pub pass: Pass,
    pub examples: Vec<Example>,
    /// The line and the name of each `list`.
    pub lists: Vec<(usize, String)>,
}

/// A rule whose lines are still being read.
struct OpenRule<'t> {
    rule: Rule,
    line: usize,
    variables: Variables<'t>,
    is_matched: bool,
}

struct Reader<'r, 't> {
    declarations: &'r mut Declarations,
    file: &'r str,
    read: RuleFile,
    open: Option<OpenRule<'t>>,
}

/// Reads a file, and adds what it declares to `declarations`.
pub fn read(declarations: &mut Declarations, file: &str, text: &str) -> Result<RuleFile> {
    let mut reader = Reader { declarations, file, read: RuleFile::default(), open: None };
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let (keyword, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        if keyword == "rule" {
            reader.close()?;
        }
        reader.read.pass.has_term_patterns |= line == TERM_PATTERNS;
        if !line.is_empty() && !line.starts_with('#') {
            let read = reader.line(number, keyword, rest.trim_start());
            read.map_err(|fault| Error::data(file, number, fault))?;
        }
    }
    reader.close()?;
    Ok(reader.read)
}

impl<'t> Reader<'_, 't> {
    fn close(&mut self) -> Result<()> {
        match self.open.take() {
            Some(open) if open.rule.actions.is_empty() => {
                let message =
                    format!("the rule '{}' needs a 'match' and a 'do' line", open.rule.name);
                return Err(Error::data(self.file, open.line, message));
            }
            Some(open) => self.read.pass.push(open.rule),
            None => {}
        }
        Ok(())
    }

    fn line(&mut self, line: usize, keyword: &str, rest: &'t str) -> Result<(), Fault> {
        let declarations = &mut *self.declarations;
        match (keyword, &mut self.open) {
            ("format", _) if rest.parse().is_ok_and(|version: u32| version <= FORMAT) => {}
            ("format", _) => {
                return Err(format!(
                    "format '{rest}' is newer than this release, which reads up to {FORMAT}"
                ));
            }
            ("flag", _) => declarations.declare_flags(rest)?,
            ("feature", _) => declarations.declare_feature(rest)?,
            ("slot", _) => declarations.declare_slot(rest)?,
            ("list", _) => {
                self.read.lists.push((line, declarations.declare_list(rest)?.to_owned()))
            }
            ("bottom-up", _) => self.read.pass.bottom_up = true,
            ("rule", _) if rest.is_empty() => return Err("a rule needs a name".into()),
            ("rule", _) => {
                let (name, pattern, actions) = (rest.to_owned(), Pattern::default(), Vec::new());
                self.open = Some(OpenRule {
                    rule: Rule { name, pattern, actions },
                    line,
                    variables: Variables::default(),
                    is_matched: false,
                });
            }
            ("match" | "unless", Some(open)) if !open.rule.actions.is_empty() => {
                return Err(format!("'{keyword}' must come before 'do'"));
            }
            ("match", Some(open)) if !open.rule.pattern.exceptions.is_empty() => {
                return Err("'match' must come before 'unless'".into());
            }
            ("match", Some(open)) => {
                read_match(declarations, &mut open.rule.pattern, &mut open.variables, rest)?;
                open.is_matched = true;
            }
            ("unless", Some(open)) if open.is_matched => {
                let steps = read_steps(declarations, &mut open.variables.clone(), rest)?;
                open.rule.pattern.exceptions.push(steps);
            }
            ("do", Some(open)) if open.is_matched => {
                open.rule.actions.extend(read_actions(declarations, &mut open.variables, rest)?);
            }
            ("example", Some(open)) => {
                let texts = match words(rest)?[..] {
                    [english, "=>", basque] => unquote(english).zip(unquote(basque)),
                    _ => None,
                };
                let (english, basque) =
                    texts.ok_or("expected example \"English\" => \"Basque\"")?;
                self.read.examples.push(Example {
                    file: self.file.to_owned(),
                    line,
                    rule: open.rule.name.clone(),
                    english: english.to_owned(),
                    basque: basque.to_owned(),
                });
            }
            ("match" | "example", None) => {
                return Err(format!("'{keyword}' must follow a 'rule' line"));
            }
            ("unless" | "do", _) => return Err(format!("'{keyword}' must follow a 'match' line")),
            _ => return Err(format!("unknown keyword '{keyword}'")),
        }
        Ok(())
    }
}

/// A sentence that shows a rule at work.
#[derive(Clone, Debug)]
pub struct Example {
    pub file: String,
    pub line: usize,
    pub rule: String,
    pub english: String,
    pub basque: String,
}
