//! What HTML's elements mean for translation, and which of them are open.

use super::css::{Look, Names, Sheet};
use super::tag::{Tag, is_among};
use crate::document::limits::{DEEPEST_NESTING, nested_too_deep};
use crate::document::symbols::SymbolFont;
use crate::error::Result;

/// Elements that no sentence runs into or out of. Any other, even an unknown one, is inline.
const BLOCKS: &str = "address article aside base blockquote body button caption center col \
    colgroup dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 \
    head header hgroup hr html legend li link main menu meta nav ol optgroup option p pre section \
    select summary table tbody td textarea tfoot th thead title tr ul";
/// Elements whose content is code, or is not shown as text.
const UNTRANSLATED: &str = "code del iframe kbd math noembed noscript plaintext s samp script \
    strike style svg textarea tt var xmp";
const UNSEEN: &str = "del iframe noembed noscript s script strike style svg";

/// How many of an element's classes are looked up.
const MOST_CLASSES: usize = 16;

/// Start tags, the open elements that they end, and the elements past which they end nothing.
const IMPLIED_ENDS: [(&str, &str, &str); 6] = [
    ("li", "li", "ul ol menu"),
    ("dd dt", "dd dt", "dl"),
    ("td th", "td th", "table"),
    ("tr", "tr", "table"),
    ("tbody tfoot thead", "tbody tfoot thead", "table"),
    ("option optgroup", "option", "select"),
];

pub fn is_block(name: &str) -> bool {
    is_among(name, BLOCKS)
}

/// Whether an element's text is no part of the sentence around it.
pub fn is_unseen(name: &str) -> bool {
    is_among(name, UNSEEN)
}

/// How the text at some point is treated.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub is_protected: bool,
    pub keeps_spaces: bool,
    /// Whether a `mark` element would not show here as a highlight.
    pub is_text_only: bool,
    pub font: Option<SymbolFont>,
    /// What it is inside, if that shows text which is not translated.
    pub holder: Option<&'static str>,
    /// What is said of the innermost element.
    pub look: Look,
}

struct Element {
    name: String,
    names: Names,
    is_block: bool,
    context: Context,
}

/// The elements that are open, outermost first, and the rules that style them.
#[derive(Default)]
pub struct OpenElements {
    all: Vec<Element>,
    pub sheet: Sheet,
}

impl OpenElements {
    pub fn context(&self) -> Context {
        self.all.last().map(|element| element.context).unwrap_or_default()
    }

    /// Opens an element, and gives the context of its content.
    pub fn start(&mut self, tag: &Tag) -> Result<Context> {
        let is_block = is_block(&tag.name);
        if is_block {
            self.end_implied(&tag.name);
        }
        let mut context = self.context();
        let classes = tag.attribute("class").unwrap_or_default();
        let of_classes =
            classes.split_whitespace().take(MOST_CLASSES).map(|class| format!(".{class}"));
        let id = tag.attribute("id").map(|id| format!("#{id}"));
        let names: Names = of_classes.chain(id).chain([tag.name.clone()]).collect();
        let mut look = tag.look();
        self.sheet.apply(&names, self.all.iter().rev().map(|open| &open.names), &mut look);
        look.declare(tag.attribute("style").unwrap_or_default());
        context.look = look;
        context.keeps_spaces = look.keeps_lines.unwrap_or(context.keeps_spaces);
        context.font = look.font.unwrap_or(context.font);
        context.is_text_only |=
            matches!(tag.name.as_str(), "title" | "option" | "textarea" | "svg");
        context.holder = match tag.name.as_str() {
            "svg" if !context.is_protected => Some("a drawing"),
            "textarea" if !context.is_protected => Some("a text area"),
            "style" | "script" | "metadata" => None,
            _ => context.holder,
        };
        context.is_protected = match tag.attribute("translate") {
            _ if is_among(&tag.name, UNTRANSLATED) || is_among("notranslate", classes) => true,
            Some(value) => value.eq_ignore_ascii_case("no"),
            None => context.is_protected,
        };
        if !tag.is_empty() {
            self.all.push(Element { name: tag.name.clone(), names, is_block, context });
        }
        if self.all.len() > DEEPEST_NESTING { Err(nested_too_deep()) } else { Ok(context) }
    }

    /// Closes an element, and says whether its style made it a block.
    pub fn end(&mut self, name: &str) -> bool {
        let index = self.all.iter().rposition(|element| element.name == name);
        index
            .and_then(|index| self.all.drain(index..).next())
            .is_some_and(|own| own.context.look.is_block)
    }

    fn end_implied(&mut self, name: &str) {
        let block = self.all.iter().rposition(|element| element.is_block);
        if let Some(index) = block.filter(|&index| self.all[index].name == "p") {
            self.all.truncate(index);
        }
        for (_, ended, scope) in IMPLIED_ENDS.iter().filter(|(starts, ..)| is_among(name, starts)) {
            let matters =
                |open: &Element| is_among(&open.name, ended) || is_among(&open.name, scope);
            let index = self.all.iter().rposition(matters);
            if let Some(index) = index.filter(|&index| is_among(&self.all[index].name, ended)) {
                self.all.truncate(index);
            }
        }
    }
}
