//! Reads the `match` and `unless` lines of a rule.

use super::pattern::{Condition, MOST_VARIABLES, NodeTest, Path, Pattern, Places, Step};
use crate::english::Dependency;
use crate::lexicon::{Class, ClassSketch};
use crate::transfer::declarations::{Declarations, Fault};
use crate::transfer::features::Flags;

/// The names of a rule's variables, in the order of their bindings.
#[derive(Clone, Default)]
pub struct Variables<'t>(Vec<&'t str>);

impl<'t> Variables<'t> {
    pub fn get(&self, name: &str) -> Result<usize, Fault> {
        let found = self.0.iter().position(|own| *own == name && name != "_");
        found.ok_or_else(|| format!("'{name}' names no node that is matched by now"))
    }

    pub fn add(&mut self, name: &'t str) -> Result<usize, Fault> {
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err(format!("expected a node's name, not '{name}'"));
        }
        if self.0.len() == MOST_VARIABLES {
            return Err(format!("a rule can name at most {MOST_VARIABLES} nodes"));
        }
        self.0.push(name);
        Ok(self.0.len() - 1)
    }
}

/// Adds a `match` line. The first node of the first one is the rule's anchor.
pub fn read_match<'t>(
    declarations: &mut Declarations,
    pattern: &mut Pattern,
    variables: &mut Variables<'t>,
    line: &'t str,
) -> Result<(), Fault> {
    let is_first = variables.0.is_empty();
    if is_first {
        variables.add(line.split(['[', ' ']).next().unwrap_or_default())?;
    }
    let mut steps = read_steps(declarations, variables, line)?.into_iter();
    if is_first {
        pattern.anchor = steps.next().map(|step| step.test).unwrap_or_default();
    }
    pattern.steps.extend(steps);
    Ok(())
}

/// Reads `node[tests] -edge-> node[tests] ...`, whose first node must be known.
pub fn read_steps<'t>(
    declarations: &mut Declarations,
    variables: &mut Variables<'t>,
    line: &'t str,
) -> Result<Vec<Step>, Fault> {
    let mut steps: Vec<Step> = Vec::new();
    let (mut rest, mut path) = (line, Path::Same);
    loop {
        let (name, after) = rest.split_at(rest.find(['[', ' ']).unwrap_or(rest.len()));
        let (tests, after) = match after.strip_prefix('[') {
            Some(inside) => inside.split_once(']').ok_or("a '[' is not closed")?,
            None => ("", after),
        };
        let test = read_tests(declarations, variables, tests)?;
        let (to, is_bound) = match variables.get(name) {
            Ok(known) => (known, true),
            Err(fault) if steps.is_empty() => return Err(fault),
            Err(_) => (variables.add(name)?, false),
        };
        let from = steps.last().map_or(to, |step| step.to);
        steps.push(Step { from, path, to, is_bound, test });
        if after.trim().is_empty() {
            return Ok(steps);
        }
        let (edge, after) = after.trim().split_once(' ').ok_or("an edge needs a node after it")?;
        (rest, path) = (after.trim_start(), read_edge(edge)?);
    }
}

fn read_edge(edge: &str) -> Result<Path, Fault> {
    let between = |start, end| edge.strip_prefix(start)?.strip_suffix(end);
    if let Some(names) = between("<-", "-") {
        Ok(Path::Up(read_places(names)?))
    } else if let Some(names) = between("-", "+->") {
        Ok(Path::Below(read_places(names)?))
    } else if let Some(names) = between("-", "->") {
        Ok(Path::Down(read_places(names)?))
    } else {
        Err(format!("expected an edge such as -obj-> or <-obj-, not '{edge}'"))
    }
}

pub fn read_dependency(name: &str) -> Result<Dependency, Fault> {
    name.parse().map_err(|_| format!("unknown relation '{name}'"))
}

pub fn read_places(names: &str) -> Result<Places, Fault> {
    names.split('|').try_fold(Places(0), |places, name| {
        Ok(match name {
            "any" => Places::ALL,
            "root" => Places(places.0 | 1 << Places::ROOT),
            name => Places(places.0 | 1 << read_dependency(name)? as usize),
        })
    })
}

fn read_tests(
    declarations: &mut Declarations,
    variables: &Variables,
    tests: &str,
) -> Result<NodeTest, Fault> {
    let mut node = NodeTest::default();
    for test in tests.split_whitespace() {
        let (test, holds) = test.strip_prefix('!').map_or((test, true), |test| (test, false));
        match read_condition(declarations, variables, test)? {
            Condition::AnyFlag(flags) if !holds => node.forbidden.add(flags),
            Condition::AnyFlag(flags) if !test.contains('|') => node.required.add(flags),
            condition => node.conditions.push((condition, holds)),
        }
    }
    Ok(node)
}

fn read_condition(
    declarations: &mut Declarations,
    variables: &Variables,
    test: &str,
) -> Result<Condition, Fault> {
    let no_number = |text: &str| format!("expected a number, not '{text}'");
    if let Some(size) = test.strip_prefix("size>") {
        return Ok(Condition::SizeOver(size.parse().map_err(|_| no_number(size))?));
    }
    if let Some(value) = test.strip_prefix("value>") {
        return Ok(Condition::ValueOver(value.parse().map_err(|_| no_number(value))?));
    }
    let Some((name, values)) = test.split_once('=') else {
        let add = |flags, name| Ok::<_, Fault>(flags | declarations.flag(name)?);
        return Ok(Condition::AnyFlag(test.split('|').try_fold(Flags::default(), add)?));
    };
    Ok(match name {
        "rel" => Condition::Place(read_places(values)?),
        // A rule file may have a feature of its own with this name.
        "class" if declarations.feature(name).is_err() => {
            let classes: Option<_> = values.split('|').map(Class::named).collect();
            let classes: Vec<_> = classes.ok_or_else(|| format!("bad class name in '{test}'"))?;
            let sketch = ClassSketch::of(classes.iter().map(Class::key));
            Condition::AnyClass(classes, sketch)
        }
        "before" => Condition::Before(variables.get(values)?),
        "after" => Condition::After(variables.get(values)?),
        _ => {
            let feature = declarations.feature(name)?;
            if values == "*" {
                Condition::IsSet(feature)
            } else if let Some(part) =
                values.strip_prefix('*').and_then(|rest| rest.strip_suffix('*'))
            {
                Condition::Contains(feature, part.replace('_', " ").into())
            } else if values.starts_with('*') {
                let endings = values
                    .split('|')
                    .map(|ending| ending.trim_start_matches('*').replace('_', " ").into());
                Condition::EndsWith(feature, endings.collect())
            } else if let Some(other) = values.strip_prefix('@') {
                Condition::SameAs(feature, variables.get(other)?)
            } else {
                Condition::Value(feature, declarations.values(feature, values)?)
            }
        }
    })
}
