//! Reads the `do` lines of a rule.

use super::action::{Action, Edit, Term};
use super::pattern_syntax::{Variables, read_dependency, read_places};
use crate::english::ChunkKind;
use crate::transfer::declarations::{Declarations, Fault};
use crate::transfer::features::{Flag, Flags};

/// The words of a line. Quoted text is one word with its quotes, and `;` and `,` are words.
pub fn words(line: &str) -> Result<Vec<&str>, Fault> {
    let mut words = Vec::new();
    let mut rest = line.trim();
    while !rest.is_empty() {
        let length = match rest.strip_prefix('"') {
            Some(quoted) => quoted.find('"').ok_or("a '\"' is not closed")? + 2,
            None => rest.find([' ', '\t', ';', ',']).unwrap_or(rest.len()).max(1),
        };
        words.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    Ok(words)
}

pub fn unquote(word: &str) -> Option<&str> {
    word.strip_prefix('"')?.strip_suffix('"')
}

/// Reads actions with `;` between them.
pub fn read_actions<'t>(
    declarations: &mut Declarations,
    variables: &mut Variables<'t>,
    line: &'t str,
) -> Result<Vec<Action>, Fault> {
    let mut actions = Vec::new();
    for words in words(line)?.split(|word| *word == ";") {
        let quoted =
            |word| unquote(word).ok_or_else(|| format!("expected quoted text, not {word}"));
        let pos = |name: &str| name.parse().map_err(|_| format!("unknown part of speech '{name}'"));
        actions.push(match *words {
            ["copy", ref flags @ .., "from", from, "to", to] => Action::Copy {
                flags: flags.iter().try_fold(Flags::default(), |all, name| {
                    Ok::<_, Fault>(all | declarations.flag(name)?)
                })?,
                from: variables.get(from)?,
                to: variables.get(to)?,
            },
            ["merge", node, "into", into] => {
                Action::Merge { node: variables.get(node)?, into: variables.get(into)? }
            }
            ["attach", node, "to", head, "as", dependency] => Action::Attach {
                node: variables.get(node)?,
                head: variables.get(head)?,
                dependency: read_dependency(dependency)?,
            },
            ["raise", node, "over", over, "as", dependency] => Action::Raise {
                node: variables.get(node)?,
                over: variables.get(over)?,
                dependency: read_dependency(dependency)?,
            },
            ["hand", places, "of", from, "to", to] => Action::Hand {
                from: variables.get(from)?,
                to: variables.get(to)?,
                places: read_places(places)?,
            },
            ["insert", node, word, "under", head, "as", dependency] => Action::Insert {
                head: variables.get(head)?,
                node: variables.add(node)?,
                word: declarations.symbols.intern(quoted(word)?),
                dependency: read_dependency(dependency)?,
            },
            ["translate", node, "as", name, ref lemma @ ..] if lemma.len() < 2 => {
                Action::Translate {
                    node: variables.get(node)?,
                    pos: pos(name)?,
                    lemma: lemma.first().map(|&lemma| quoted(lemma)).transpose()?.map(Into::into),
                }
            }
            ["either", ref edits @ ..] => {
                let edits = edits
                    .split(|word| *word == ",")
                    .map(|edit| read_edit(declarations, variables, edit));
                Action::Either(edits.collect::<Result<_, _>>()?)
            }
            ["clear", ref targets @ ..] if !targets.is_empty() => {
                for target in targets {
                    let (node, feature) = read_target(declarations, variables, target)?;
                    let (value, if_unset) = (Vec::new(), false);
                    actions.push(Action::Edit(node, Edit::Set { feature, value, if_unset }));
                }
                continue;
            }
            _ => {
                let (node, edit) = read_edit(declarations, variables, words)?;
                Action::Edit(node, edit)
            }
        });
    }
    Ok(actions)
}

fn read_target(
    declarations: &Declarations,
    variables: &Variables,
    word: &str,
) -> Result<(usize, usize), Fault> {
    let (node, feature) =
        word.split_once('.').ok_or_else(|| format!("expected NODE.FEATURE, not '{word}'"))?;
    Ok((variables.get(node)?, declarations.feature(feature)?))
}

fn read_edit(
    declarations: &mut Declarations,
    variables: &Variables,
    words: &[&str],
) -> Result<(usize, Edit), Fault> {
    let (mut add, mut remove) = (Flags::default(), Flags::default());
    let node = match *words {
        [target, sign @ ("=" | "?="), ref value @ ..] if !value.is_empty() => {
            let (node, feature) = read_target(declarations, variables, target)?;
            let mut read_term = |words: &[&str]| match words {
                ["\"\""] => Ok(Term::Text(Default::default())),
                [word] if word.contains('.') && !word.starts_with('"') => {
                    let (node, feature) = read_target(declarations, variables, word)?;
                    Ok(Term::Feature(node, feature))
                }
                [word] => {
                    Ok(Term::Text(declarations.value(feature, unquote(word).unwrap_or(word))?))
                }
                _ => Err(format!("expected one value, not '{}'", words.join(" "))),
            };
            let value =
                value.split(|word| *word == "+").map(&mut read_term).collect::<Result<_, _>>()?;
            return Ok((node, Edit::Set { feature, value, if_unset: sign == "?=" }));
        }
        ["hide", node] => {
            add.add(Flag::Hidden);
            node
        }
        ["make", node, kind] => {
            remove = Flags::KINDS;
            add.add(kind.parse::<ChunkKind>().map_err(|_| format!("unknown kind '{kind}'"))?);
            node
        }
        [node, ref flags @ ..]
            if !flags.is_empty() && flags.iter().all(|flag| flag.starts_with(['+', '-'])) =>
        {
            for word in flags {
                let flag = declarations.flag(&word[1..])?;
                if flag.has_any(Flags::KINDS) {
                    return Err(format!("'{}' is a kind; use 'make'", &word[1..]));
                }
                if word.starts_with('+') { add.add(flag) } else { remove.add(flag) }
            }
            node
        }
        _ => return Err(format!("unknown action '{}'", words.join(" "))),
    };
    Ok((variables.get(node)?, Edit::Flags { add, remove }))
}
