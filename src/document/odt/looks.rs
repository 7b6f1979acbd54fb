//! What the styles of an OpenDocument text mean for its words.

use rustc_hash::FxHashMap;

use crate::document::markup::Shift;
use crate::document::package::Kind;
use crate::document::symbols::SymbolFont;
use crate::document::xml::{self, Element};
use crate::error::Result;

/// How many styles one may inherit from, which also ends a circle of them.
const LONGEST_CHAIN: usize = 16;
/// Text that is moved by a smaller percentage of its height is only nudged.
const LEAST_SHIFT: f32 = 8.0;

#[derive(Clone, Default)]
struct Style {
    parent: Option<String>,
    is_unseen: Option<bool>,
    shift: Option<Option<Shift>>,
    font: Option<Option<SymbolFont>>,
}

/// The styles of characters and paragraphs, and the fonts that they name.
#[derive(Clone, Default)]
pub struct Looks {
    /// By family and name.
    styles: FxHashMap<(String, String), Style>,
    families: FxHashMap<String, String>,
}

fn shift(position: &str) -> Option<Shift> {
    let first = position.split_whitespace().next()?;
    match first.trim_end_matches('%').parse::<f32>() {
        Ok(percent) if percent.abs() < LEAST_SHIFT => None,
        Ok(percent) if percent < 0.0 => Some(Shift::Lowered),
        _ if first == "sub" => Some(Shift::Lowered),
        _ => Some(Shift::Raised),
    }
}

impl Looks {
    /// Adds the styles of a part.
    pub fn with(mut self, part: &str, kind: Kind) -> Result<Self> {
        xml::walk(part, kind, &["style:style", "style:font-face"], &mut |_, element| {
            let name = element.attribute("style:name").unwrap_or_default();
            if let Some(family) = element.attribute("svg:font-family") {
                self.families.insert(name, family);
            } else if let Some(family) = element.attribute("style:family") {
                let style = self.style(&element);
                self.styles.insert((family, name), style);
            }
            Ok(())
        })?;
        Ok(self)
    }

    fn style(&self, element: &Element) -> Style {
        let value = |name| element.child("style:text-properties")?.attribute(name);
        let is_hidden = value("text:display").map(|display| display == "none");
        let is_struck = value("style:text-line-through-style").map(|line| line != "none");
        let named =
            value("style:font-name").map(|name| self.families.get(&name).cloned().unwrap_or(name));
        Style {
            parent: element.attribute("style:parent-style-name"),
            is_unseen: is_hidden.max(is_struck),
            shift: value("style:text-position").map(|position| shift(&position)),
            font: named.or_else(|| value("fo:font-family")).map(|name| SymbolFont::named(&name)),
        }
    }

    fn find<T>(&self, span: &Element, property: impl Fn(&Style) -> Option<T>) -> Option<T> {
        let family = if matches!(span.name, "text:p" | "text:h") { "paragraph" } else { "text" };
        let named = |name: String| self.styles.get(&(family.into(), name));
        let own = named(span.attribute("text:style-name")?);
        let chain = std::iter::successors(own, |style| named(style.parent.clone()?));
        chain.take(LONGEST_CHAIN).find_map(property)
    }

    /// Whether the span is hidden or struck out, and so no part of its sentence.
    pub fn is_unseen(&self, span: &Element) -> bool {
        self.find(span, |style| style.is_unseen).unwrap_or(false)
    }

    pub fn shift(&self, span: &Element) -> Option<Shift> {
        self.find(span, |style| style.shift).flatten()
    }

    /// The span's symbol font or its lack of one, unless it leaves the font as it is.
    pub fn font(&self, span: &Element) -> Option<Option<SymbolFont>> {
        self.find(span, |style| style.font)
    }
}

/// Tells the spelling checker that the text is now in Basque.
pub fn with_basque(markup: &str) -> String {
    let change = |tag: &str| {
        let Some((before, after)) = tag.split_once("fo:language=\"en\"") else {
            return tag.to_owned();
        };
        let tag = format!("{before}fo:language=\"eu\"{after}");
        match tag.split_once("fo:country=\"") {
            Some((before, after)) => {
                format!("{before}fo:country=\"ES{}", after.trim_start_matches(|c| c != '"'))
            }
            None => tag,
        }
    };
    markup.split_inclusive('>').map(change).collect()
}
