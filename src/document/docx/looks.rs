//! What the formats of a run mean for its text, whether they are its own or its style's.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::document::markup::Shift;
use crate::document::package::Kind;
use crate::document::symbols::SymbolFont;
use crate::document::xml::{self, Element};
use crate::error::Result;

/// How many styles one may be based on, which also ends a circle of them.
const LONGEST_CHAIN: usize = 16;
/// Text that is moved by fewer half-points is only nudged.
const LEAST_SHIFT: i32 = 4;

/// Each is `None` where nothing is said of it.
#[derive(Clone, Copy, Default)]
pub struct Look {
    is_hidden: Option<bool>,
    is_struck: Option<bool>,
    shift: Option<Option<Shift>>,
    font: Option<Option<SymbolFont>>,
}

pub fn value(properties: &Element, name: &str) -> Option<String> {
    Some(properties.child(name)?.attribute("w:val").unwrap_or_default())
}

pub fn switch(properties: &Element, name: &str) -> Option<bool> {
    value(properties, name).map(|on| !["0", "false", "off"].contains(&&*on))
}

impl Look {
    fn of(properties: &Element) -> Self {
        let alignment = value(properties, "w:vertAlign").map(|way| match way.as_str() {
            "superscript" => Some(Shift::Raised),
            "subscript" => Some(Shift::Lowered),
            _ => None,
        });
        let position = value(properties, "w:position").and_then(|half| half.parse::<i32>().ok());
        let position = position.filter(|half| half.saturating_abs() >= LEAST_SHIFT);
        let position =
            position.map(|half| Some(if half > 0 { Shift::Raised } else { Shift::Lowered }));
        let fonts = properties.child("w:rFonts");
        let name =
            fonts.and_then(|fonts| fonts.attribute("w:ascii").or(fonts.attribute("w:hAnsi")));
        Self {
            is_hidden: switch(properties, "w:vanish"),
            is_struck: switch(properties, "w:strike").max(switch(properties, "w:dstrike")),
            shift: alignment.filter(Option::is_some).or(position).or(alignment),
            font: name.map(|name| SymbolFont::named(&name)),
        }
    }

    fn over(self, base: Self) -> Self {
        Self {
            is_hidden: self.is_hidden.or(base.is_hidden),
            is_struck: self.is_struck.or(base.is_struck),
            shift: self.shift.or(base.shift),
            font: self.font.or(base.font),
        }
    }

    /// Whether the text is hidden or struck out, and so no part of its sentence.
    pub fn is_unseen(self) -> bool {
        self.is_hidden == Some(true) || self.is_struck == Some(true)
    }

    pub fn shift(self) -> Option<Shift> {
        self.shift.flatten()
    }

    /// The same look, in this font unless it names its own.
    pub fn or_font(self, font: Option<SymbolFont>) -> Self {
        Self { font: self.font.or(Some(font)), ..self }
    }

    pub fn font(self) -> Option<SymbolFont> {
        self.font.flatten()
    }
}

/// Each style's look, and the style that it is based on.
#[derive(Default)]
pub struct Looks(FxHashMap<String, (Look, Option<String>)>);

impl Looks {
    pub fn read(part: &str, kind: Kind) -> Result<Self> {
        let mut looks = Self::default();
        xml::walk(part, kind, &["w:style"], &mut |_, style| {
            let look = style.child("w:rPr").map(Look::of).unwrap_or_default();
            let id = style.attribute("w:styleId").unwrap_or_default();
            looks.0.insert(id, (look, value(&style, "w:basedOn")));
            Ok(())
        })?;
        Ok(looks)
    }

    /// The look of a run that has these properties.
    pub fn of(&self, properties: Option<&Element>) -> Look {
        let Some(properties) = properties else { return Look::default() };
        Look::of(properties).over(self.named(value(properties, "w:rStyle")))
    }

    /// The look that a paragraph with these properties gives its runs.
    pub fn of_paragraph(&self, properties: Option<&Element>) -> Look {
        self.named(properties.and_then(|properties| value(properties, "w:pStyle")))
    }

    fn named(&self, id: Option<String>) -> Look {
        let own = id.and_then(|id| self.0.get(&id));
        let chain = std::iter::successors(own, |(_, base)| self.0.get(base.as_ref()?));
        chain.take(LONGEST_CHAIN).fold(Look::default(), |look, (base, _)| look.over(*base))
    }
}

/// Tells the spelling checker that the text is now in Basque.
pub fn with_basque(markup: &str) -> Cow<'_, str> {
    const ENGLISH: &str = "<w:lang w:val=\"en";
    if !markup.contains(ENGLISH) {
        return markup.into();
    }
    let mut pieces = markup.split(ENGLISH);
    let mut changed = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        changed.extend(["<w:lang w:val=\"eu-ES", piece.trim_start_matches(|c| c != '"')]);
    }
    changed.into()
}
