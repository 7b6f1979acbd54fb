//! The little of CSS that changes what a text says: what is hidden, struck out, raised or broken.

use rustc_hash::FxHashMap;

use crate::document::markup::Shift;
use crate::document::symbols::SymbolFont;

/// How many rules may end in one name, and how many ancestors a rule may name.
const MOST_RULES: usize = 32;
const MOST_STEPS: usize = 4;
const PROPERTIES: [&str; 15] = [
    "display",
    "visibility",
    "mso-hide",
    "text-decoration",
    "text-decoration-line",
    "white-space",
    "white-space-collapse",
    "vertical-align",
    "font-family",
    "font",
    "font-size",
    "opacity",
    "position",
    "top",
    "bottom",
];

/// What is said of one element.
#[derive(Clone, Copy, Default)]
pub struct Look {
    is_undisplayed: bool,
    is_invisible: bool,
    is_transparent: bool,
    has_no_size: bool,
    is_struck: bool,
    pub is_block: bool,
    alignment: Option<Shift>,
    /// How `top` or `bottom` moves it, if its position is relative.
    offset: Option<Shift>,
    is_relative: bool,
    /// These two are inherited, and are `None` where nothing is said of them.
    pub keeps_lines: Option<bool>,
    pub font: Option<Option<SymbolFont>>,
}

/// The declarations that matter here, in lower case.
fn declarations(text: &str) -> Vec<(String, String)> {
    let read = |declaration: &str| {
        let (name, value) = declaration.split_once(':')?;
        let name = name.trim().to_ascii_lowercase();
        let value = value.split('!').next()?.trim().to_ascii_lowercase();
        PROPERTIES.contains(&&*name).then_some((name, value))
    };
    text.split(';').filter_map(read).take(MOST_RULES).collect()
}

/// The number of a length, and its unit.
fn length(value: &str) -> Option<(f32, &str)> {
    let number = value.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    Some((number.parse().ok()?, &value[number.len()..]))
}

/// How text is moved by a length, upwards if `sign` is positive, unless it is only nudged.
fn moved(value: &str, sign: f32) -> Option<Shift> {
    let (number, unit) = length(value)?;
    let least = match unit {
        "em" | "rem" => 0.2,
        "ex" => 0.4,
        "pt" => 2.0,
        "px" => 3.0,
        "%" => 20.0,
        _ => return None,
    };
    let way = if number * sign > 0.0 { Shift::Raised } else { Shift::Lowered };
    (number.abs() >= least).then_some(way)
}

impl Look {
    /// Whether the text is hidden or struck out, and so no part of the sentence around it.
    pub fn is_unseen(self) -> bool {
        let is_faded = self.is_invisible || self.is_transparent || self.has_no_size;
        self.is_undisplayed || is_faded || self.is_struck
    }

    pub fn shift(self) -> Option<Shift> {
        self.alignment.or(self.offset.filter(|_| self.is_relative))
    }

    /// Applies the declarations of a `style` attribute.
    pub fn declare(&mut self, text: &str) {
        declarations(text).iter().for_each(|(name, value)| self.set(name, value));
    }

    pub fn set(&mut self, name: &str, value: &str) {
        match name {
            "display" => {
                self.is_undisplayed = value == "none";
                self.is_block = matches!(value, "block" | "list-item" | "flex" | "grid")
                    || value.starts_with("table");
            }
            "visibility" | "mso-hide" => {
                self.is_invisible = matches!(value, "hidden" | "collapse" | "all")
            }
            "text-decoration" | "text-decoration-line" => {
                self.is_struck = value.contains("line-through")
            }
            "white-space" | "white-space-collapse" if value != "inherit" => {
                self.keeps_lines = Some(value.starts_with("pre") || value.contains("break-spaces"))
            }
            "opacity" => self.is_transparent = length(value).is_some_and(|own| own.0 == 0.0),
            "font-size" => self.has_no_size = length(value).is_some_and(|own| own.0 == 0.0),
            "vertical-align" if value == "super" => self.alignment = Some(Shift::Raised),
            "vertical-align" if value == "sub" => self.alignment = Some(Shift::Lowered),
            "vertical-align" => self.alignment = moved(value, 1.0).or(self.alignment),
            "position" => self.is_relative = value == "relative",
            "top" => self.offset = moved(value, -1.0),
            "bottom" => self.offset = moved(value, 1.0),
            // The families follow the size, and any height of line.
            "font" => {
                let first = value.split(',').next().unwrap_or_default();
                let words: Vec<_> = first.split_whitespace().collect();
                let is_size = |word: &&str| {
                    word.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                        && word.ends_with(|c: char| c.is_ascii_alphabetic() || c == '%')
                        || word.contains('/')
                };
                if let Some(size) = words.iter().rposition(is_size) {
                    self.font = Some(SymbolFont::named(&words[size + 1..].concat()));
                }
            }
            "font-family" if value != "inherit" => self.font = Some(SymbolFont::named(value)),
            _ => {}
        }
    }
}

/// What a selector can call an element by: `p`, `.note`, `#first`.
pub type Names = Vec<String>;

struct Rule {
    /// The element, and then its ancestors from the nearest.
    steps: Vec<Names>,
    /// Its specificity, and its place in the sheet.
    rank: (usize, usize),
    declarations: Vec<(String, String)>,
}

/// The rules of a page's `style` elements, under the last name of their selectors.
#[derive(Default)]
pub struct Sheet {
    rules: FxHashMap<String, Vec<Rule>>,
    count: usize,
}

/// A selector of names alone. One that tests a state or an attribute says nothing sure.
fn selector(text: &str) -> Option<Vec<Names>> {
    let step = |compound: &str| {
        let spaced = compound.replace('.', " .").replace('#', " #");
        let name = |name: &str| {
            if name.starts_with(['.', '#']) { name.into() } else { name.to_lowercase() }
        };
        spaced.split_whitespace().map(name).collect()
    };
    let is_plain =
        text.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || ".#-_>".contains(c));
    let steps = text.split(|c: char| c.is_whitespace() || c == '>').filter(|own| !own.is_empty());
    Some(steps.rev().map(step).collect::<Vec<_>>())
        .filter(|own| is_plain && own.len() <= MOST_STEPS)
}

impl Sheet {
    pub fn add(&mut self, text: &str) {
        let uncommented =
            text.split("*/").map(|piece| piece.split("/*").next().unwrap_or_default());
        let text = uncommented.collect::<String>().replace("<!--", "").replace("-->", "");
        let (mut depth, mut selectors) = (0usize, "");
        let is_always = |rule: &str| {
            let media = rule.trim().strip_prefix("@media").unwrap_or_default();
            media.split(',').any(|medium| matches!(medium.trim(), "all" | "screen" | "only screen"))
        };
        for piece in text.split_inclusive(['{', '}']) {
            if let Some(opening) = piece.strip_suffix('{') {
                // What is inside a rule such as `@media print` holds only sometimes.
                selectors =
                    if depth == 0 { opening.rsplit(';').next().unwrap_or_default() } else { "" };
                depth += usize::from(!is_always(selectors));
                continue;
            }
            depth = depth.saturating_sub(1);
            let declarations = declarations(piece.trim_end_matches('}'));
            let all =
                std::mem::take(&mut selectors).split(',').filter(|_| !declarations.is_empty());
            all.filter_map(selector).for_each(|steps| self.add_rule(steps, &declarations));
        }
    }

    fn add_rule(&mut self, steps: Vec<Names>, declarations: &[(String, String)]) {
        let Some(key) = steps.first().and_then(|names| names.last()) else { return };
        let weight = |name: &String| match name.as_bytes().first() {
            Some(b'#') => 1 << 16,
            Some(b'.') => 1 << 8,
            _ => 1,
        };
        self.count += 1;
        let rank = (steps.iter().flatten().map(weight).sum(), self.count);
        let rules = self.rules.entry(key.clone()).or_default();
        if rules.len() < MOST_RULES {
            rules.push(Rule { steps, rank, declarations: declarations.to_vec() });
        }
    }

    /// Applies the rules that fit an element, given its ancestors from the nearest.
    pub fn apply<'n>(
        &self,
        own: &Names,
        ancestors: impl Iterator<Item = &'n Names> + Clone,
        look: &mut Look,
    ) {
        let fits = |step: &Names, names: &Names| step.iter().all(|name| names.contains(name));
        let holds = |rule: &&Rule| {
            let mut ancestors = ancestors.clone();
            fits(&rule.steps[0], own)
                && rule.steps[1..].iter().all(|step| ancestors.any(|names| fits(step, names)))
        };
        let mut rules: Vec<_> =
            own.iter().filter_map(|name| self.rules.get(name)).flatten().filter(holds).collect();
        rules.sort_by_key(|rule| rule.rank);
        rules
            .iter()
            .flat_map(|rule| &rule.declarations)
            .for_each(|(name, value)| look.set(name, value));
    }
}
