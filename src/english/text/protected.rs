//! The runs of characters that are one piece whatever marks they hold. Each function gives a length.

use crate::english::word_lists::{ADDRESS_ENDINGS, COMPOUND_SYMBOLS, PLACEHOLDER_WORDS};

/// No address is looked for beyond this, which keeps scanning linear.
const LONGEST_PROTECTED: usize = 2048;
const LONGEST_PLACEHOLDER: usize = 80;

/// `+ve`, `-VE`, `+ ve`, `+'ve`, `-ive`.
pub fn verdict(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(['+', '-', '−', '–'])?;
    let rest = rest.strip_prefix([' ', '\'', 'i']).unwrap_or(rest);
    let after = ["ve", "VE", "Ve"].iter().find_map(|ending| rest.strip_prefix(ending))?;
    (!after.starts_with(char::is_alphanumeric)).then_some(text.len() - after.len())
}

/// A sign or a tick box of several characters: `(+)`, `+/-`, `->`, `[x]`, `[ ]`.
pub fn symbol(text: &str) -> Option<usize> {
    if let Some(inside) = text.strip_prefix(['[', '(']) {
        let mark = inside.trim_start_matches(' ');
        let rest = mark.strip_prefix(['x', 'X', '✓', '✔', '√', '✗', '✘', '_']).unwrap_or(mark);
        let close = if text.starts_with('[') { ']' } else { ')' };
        if let Some(after) = rest.trim_start_matches(' ').strip_prefix(close) {
            return Some(text.len() - after.len());
        }
    }
    if text.starts_with(char::is_alphanumeric) {
        return None;
    }
    // A blank with a cross in it: "_x_".
    let blank = text.strip_prefix('_').map(|rest| rest.trim_start_matches('_'));
    if let Some(rest) = blank.and_then(|rest| rest.strip_prefix(['x', 'X', '✓'])?.strip_prefix('_'))
    {
        return Some(text.len() - rest.trim_start_matches('_').len());
    }
    COMPOUND_SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)).map(|symbol| symbol.len())
}

/// `{name}`, `<PERSON>`, `[DATE]`, `%1$s`, `$NAME`, `@NAME@`, `____`, `***`.
pub fn placeholder(text: &str, after_word: bool) -> Option<usize> {
    let closed_by = |closing: &str| {
        let window = text.as_bytes().get(1..text.len().min(LONGEST_PLACEHOLDER))?;
        let at = (window.windows(closing.len())).position(|w| w == closing.as_bytes())?;
        Some(1 + at + closing.len())
    };
    let run =
        |is_inside: fn(char) -> bool| text.len() - text[1..].trim_start_matches(is_inside).len();
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    match text.as_bytes() {
        [b'{', b'{', ..] => closed_by("}}"),
        [b'{', ..] | [b'$' | b'%' | b'#', b'{', ..] => closed_by("}"),
        [b'[', b'*', b'*', ..] => closed_by("**]"),
        [b'[', b'[', b'A'..=b'Z' | b'a'..=b'z', ..] => closed_by("]]"),
        [b'<', b'<', b'A'..=b'Z' | b'a'..=b'z', ..] => closed_by(">>"),
        [b'[', ..] => closed_by("]").filter(|&end| is_label(&text[1..end - 1])),
        [b'<', b'/' | b'A'..=b'Z' | b'a'..=b'z', ..] => {
            closed_by(">").filter(|&end| is_tag(&text[1..end - 1]))
        }
        [b'%', b'A'..=b'Z', ..] if text[run(is_name)..].starts_with('%') => closed_by("%"),
        [b'@', b'A'..=b'Z', ..] if text[run(is_name)..].starts_with('@') => closed_by("@"),
        [b'%', ..] if !after_word => format_slot(text),
        [b'$', b'A'..=b'Z' | b'a'..=b'z', ..] if !after_word => Some(run(is_name)),
        [b'_', b'_', ..] => Some(run(|c| matches!(c, '_' | '/'))),
        [b'*', b'*', b'*', ..] | [b'#', b'#', ..] | [b'*', b'*', b'/', ..] if !after_word => {
            let length = run(|c| matches!(c, '*' | '#' | '/' | '-'));
            (!text[length..].starts_with(char::is_alphabetic)).then_some(length)
        }
        _ => None,
    }
}

/// Whether the words in square brackets name a gap. "[4]" cites a paper, and is an aside.
fn is_label(label: &str) -> bool {
    let is_inside = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || "_ ,-".contains(c);
    label.chars().all(is_inside) && label.contains(|c: char| c.is_ascii_uppercase() || c == '_')
        || names_a_gap(label)
}

fn names_a_gap(label: &str) -> bool {
    let label = label.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ' || c == '_');
    let last = label.rsplit([' ', '_', '-']).next().unwrap_or_default();
    label.split(' ').count() <= 3
        && PLACEHOLDER_WORDS.iter().any(|word| last.eq_ignore_ascii_case(word))
}

/// Whether what stands between `<` and `>` is a tag, and not two comparisons.
fn is_tag(inside: &str) -> bool {
    let is_plain = inside.chars().all(|c| c.is_ascii_alphanumeric() || "_-/:. =\"".contains(c));
    let is_shouted = !inside.contains(char::is_lowercase) && inside.split(' ').count() <= 3;
    let is_one = !inside.trim_end_matches([' ', '/']).contains(' ') || inside.contains("=\"");
    is_plain && !inside.ends_with(' ') && (is_one || is_shouted || names_a_gap(inside))
}

/// `%s`, `%1$s`, `%02d`, `%(name)s`, `%@`, `%1`.
fn format_slot(text: &str) -> Option<usize> {
    let named = text.strip_prefix("%(").and_then(|rest| {
        rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_').strip_prefix(')')
    });
    let rest = named.unwrap_or(&text[1..]);
    let kind = rest.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '$' | '.'));
    let numbered = || {
        rest.strip_prefix(|c: char| c.is_ascii_digit())
            .filter(|after| !after.starts_with(|c: char| c.is_ascii_digit()))
    };
    let after = kind.strip_prefix(['s', 'd', 'f', 'i', '@']).or_else(numbered)?;
    (!after.starts_with(char::is_alphabetic)).then_some(text.len() - after.len())
}

/// A variant of a gene or a chromosome: `c.354C > A`, `p.(Arg12Cys)`, `t(9;22)(q34;q11)`, `46,XY`.
pub fn variant(text: &str) -> Option<usize> {
    let is_inside = |c: char| c.is_ascii_alphanumeric() || "_+-*>=?".contains(c);
    let brackets = |mut rest: &'_ str| {
        let mut length = 0;
        while let Some(inside) = rest.strip_prefix('(') {
            let after = inside.trim_start_matches(|c| is_inside(c) || matches!(c, ';' | '.' | ':'));
            let Some(after) = after.strip_prefix(')') else { break };
            (length, rest) = (length + rest.len() - after.len(), after);
        }
        length
    };
    match text.as_bytes() {
        [b'c' | b'g' | b'm', b'.', rest @ ..] | [b'p', b'.', rest @ ..] => {
            let start = 2 + usize::from(matches!(rest, [b' ', b'0'..=b'9', ..]));
            let body = &text[start..];
            let length =
                (body.len() - body.trim_start_matches(is_inside).len()).max(brackets(body));
            let body = body[..length].trim_end_matches(['-', '?']);
            let is_variant = body.contains(char::is_numeric)
                && body.contains(|c: char| c.is_ascii_uppercase() || c == '_')
                || body.ends_with("del")
                || body.ends_with("dup");
            let end = start + body.len();
            let change = spaced_change(&text[end..]);
            (is_variant || change > 0 && body.contains(char::is_numeric)).then_some(end + change)
        }
        [b'4' | b'6' | b'7' | b'9', b'0'..=b'9', b',', rest @ ..] => {
            let start = 3 + usize::from(rest.starts_with(b" "));
            let after = text[start..].strip_prefix('X')?.trim_start_matches(['X', 'Y', '0', 'O']);
            (!after.starts_with(['-']) && !after.starts_with(char::is_alphanumeric))
                .then_some(())?;
            let run = after.split(char::is_whitespace).next().unwrap_or_default();
            let mut rest = run.trim_end_matches(['.', ',', ';', ':']);
            if rest.matches(')').count() > rest.matches('(').count() {
                rest = rest.strip_suffix(')').unwrap_or(rest);
            }
            Some(text.len() - after.len() + rest.len())
        }
        [b't' | b'd' | b'i', ..] => {
            let rest = ["t", "del", "dup", "der", "inv"]
                .iter()
                .find_map(|name| text.strip_prefix(name).filter(|rest| rest.starts_with('(')))?;
            let is_numbered = rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == 'X');
            Some(text.len() - rest.len() + brackets(rest))
                .filter(|_| is_numbered && brackets(rest) > 0)
        }
        _ => None,
    }
}

/// The end of a variant that was typed with spaces: ` > CT`, ` + 2 T > G`.
fn spaced_change(text: &str) -> usize {
    let is_base = |c: char| "ACGT".contains(c);
    let offset = text.strip_prefix(" + ").or(text.strip_prefix(" - ")).unwrap_or(text);
    let old = offset.trim_start_matches(|c: char| c.is_ascii_digit());
    let arrow = old.trim_start_matches(' ').trim_start_matches(is_base).trim_start_matches(' ');
    let new = arrow.strip_prefix('>').map(|new| new.trim_start_matches(' '));
    let after = new.filter(|new| new.starts_with(is_base)).map(|n| n.trim_start_matches(is_base));
    after.map_or(0, |after| text.len() - after.len())
}

/// Syllables before a closing bracket, of which the stressed one has capitals: `ke-LAY-shun)`.
pub fn pronunciation(text: &str) -> Option<usize> {
    let length = text.bytes().take_while(|&b| b.is_ascii_alphabetic() || b == b'-').count();
    let syllables = || text[..length].split('-');
    let is_stressed = |syllable: &str| syllable.len() > 1 && !syllable.contains(char::is_lowercase);
    let is_sounded = text[length..].starts_with(')')
        && syllables().count() > 2
        && syllables().any(is_stressed)
        && syllables().any(|syllable| syllable.starts_with(char::is_lowercase))
        && syllables().all(|part| part.len() < 6 && !matches!(part, "anti" | "non" | "post"));
    is_sounded.then_some(length)
}

/// A web or e-mail address, or a file's name.
pub fn address(text: &str) -> Option<usize> {
    // No address is letters and digits alone, as most runs are.
    if text.bytes().take(LONGEST_PROTECTED).find(|b| !b.is_ascii_alphanumeric()) == Some(b' ') {
        return None;
    }
    let ends = |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'"' | b'<' | b'>');
    let limit = text.len().min(LONGEST_PROTECTED);
    let run = text.get(..text.bytes().take(limit).position(ends).unwrap_or(limit))?;
    let run = run.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']', '\'']);
    if !run.contains(['.', ':']) || !run.starts_with(char::is_alphanumeric) {
        return None;
    }
    let is_mail = (run.split_once('@')).is_some_and(|(_, host)| host.contains('.'));
    let is_web = run.contains("://") || run.starts_with("www.");
    let is_named = ADDRESS_ENDINGS.iter().any(|ending| run.ends_with(ending));
    (is_mail || is_web || is_named).then_some(run.len())
}
