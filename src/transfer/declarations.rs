//! The flags, features, slots and word lists that rules may name.

use compact_str::CompactString;
use rustc_hash::FxHashMap;
use strum::VariantNames;

use super::features::{Feature, Flag, Flags, MOST_FEATURES};
use super::symbols::{Interner, Symbol};
use crate::basque::{Slot, Zone};

/// What is wrong with a line of a rule file.
pub type Fault = String;

/// Built-in flags that are newer than format 1, whose names a file may have declared for itself.
const LATER_FLAGS: [Flag; 1] = [Flag::UnsureHead];

pub struct FeatureDeclaration {
    pub name: CompactString,
    /// `None` if it takes any text.
    values: Option<Vec<CompactString>>,
}

struct SlotDeclaration {
    name: Symbol,
    zone: Zone,
    /// Whether its chunks stand in the opposite order to the English.
    mirrored: bool,
}

pub struct Declarations {
    pub symbols: Interner,
    pub flags: FxHashMap<CompactString, Flags>,
    /// In the order of a node's values.
    pub features: Vec<FeatureDeclaration>,
    slots: Vec<SlotDeclaration>,
    lists: FxHashMap<CompactString, Vec<CompactString>>,
    declared_flags: usize,
}

impl Default for Declarations {
    fn default() -> Self {
        let features = Feature::VARIANTS.iter().map(|&name| FeatureDeclaration {
            name: name.into(),
            values: (name.parse().ok().and_then(Feature::values))
                .map(|values| values.into_iter().map(Into::into).collect()),
        });
        Self {
            symbols: Interner::default(),
            flags: Flags::built_in().map(|(name, flag)| (name.into(), flag)).collect(),
            features: features.collect(),
            slots: Vec::new(),
            lists: FxHashMap::default(),
            declared_flags: 0,
        }
    }
}

impl Declarations {
    /// `flag NAME...`
    pub fn declare_flags(&mut self, names: &str) -> Result<(), Fault> {
        for name in names.split_whitespace() {
            if self.declared_flags == Flags::MOST_DECLARED {
                return Err(format!("more than {} flags are declared", Flags::MOST_DECLARED));
            }
            let earlier = self.flags.insert(name.into(), Flags::declared(self.declared_flags));
            if earlier.is_some_and(|earlier| !LATER_FLAGS.iter().any(|&flag| earlier.has_any(flag)))
            {
                return Err(format!("the flag '{name}' exists already"));
            }
            self.declared_flags += 1;
        }
        Ok(())
    }

    /// `feature NAME = VALUE...`, or `feature NAME` for any text.
    pub fn declare_feature(&mut self, text: &str) -> Result<(), Fault> {
        let (name, values) = match text.split_once('=') {
            Some((name, values)) => {
                (name.trim(), Some(values.split_whitespace().map(Into::into).collect()))
            }
            None => (text, None),
        };
        if self.feature(name).is_ok() {
            return Err(format!("the feature '{name}' exists already"));
        }
        if self.features.len() == MOST_FEATURES {
            return Err(format!("there is room for only {MOST_FEATURES} features"));
        }
        let name = name.into();
        self.features.push(FeatureDeclaration { name, values });
        Ok(())
    }

    /// `slot NAME ZONE [mirrored]`
    pub fn declare_slot(&mut self, text: &str) -> Result<(), Fault> {
        let (name, zone, mirrored) = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [name, zone] => (name, zone, false),
            [name, zone, "mirrored"] => (name, zone, true),
            _ => return Err("expected 'slot NAME ZONE', and perhaps 'mirrored'".into()),
        };
        let zone = zone.parse().map_err(|_| {
            format!("unknown zone '{zone}'; the zones are {}", Zone::VARIANTS.join(", "))
        })?;
        self.features[Feature::Slot as usize].values.get_or_insert_default().push(name.into());
        let name = self.symbols.intern(name);
        self.slots.push(SlotDeclaration { name, zone, mirrored });
        Ok(())
    }

    /// `list NAME = WORD...`; a second line of the same name adds to the first. It gives the name.
    pub fn declare_list<'t>(&mut self, text: &'t str) -> Result<&'t str, Fault> {
        let (name, words) = text.split_once('=').ok_or("expected 'list NAME = WORD...'")?;
        let list = self.lists.entry(name.trim().into()).or_default();
        list.extend(words.split_whitespace().map(Into::into));
        Ok(name.trim())
    }

    pub fn flag(&self, name: &str) -> Result<Flags, Fault> {
        self.flags.get(name).copied().ok_or_else(|| format!("undeclared flag '{name}'"))
    }

    pub fn feature(&self, name: &str) -> Result<usize, Fault> {
        let found = self.features.iter().position(|feature| feature.name == name);
        found.ok_or_else(|| format!("undeclared feature '{name}'"))
    }

    /// The symbol for a value, if the feature may have it.
    pub fn value(&mut self, feature: usize, value: &str) -> Result<Symbol, Fault> {
        let FeatureDeclaration { name, values } = &self.features[feature];
        match values {
            Some(values) if !values.iter().any(|own| own == value) => {
                Err(format!("'{value}' is no value of '{name}', which has {}", values.join(", ")))
            }
            _ => Ok(self.symbols.intern(value)),
        }
    }

    /// The sorted symbols of `a|b|$list`, in which `_` stands for a space.
    pub fn values(&mut self, feature: usize, text: &str) -> Result<Vec<Symbol>, Fault> {
        let mut symbols = Vec::new();
        for item in text.split('|') {
            let words = match item.strip_prefix('$') {
                Some(name) => {
                    self.lists.get(name).ok_or_else(|| format!("undeclared list '{name}'"))?.clone()
                }
                None => vec![item.into()],
            };
            for word in words {
                symbols.push(self.value(feature, &word.replace('_', " "))?);
            }
        }
        symbols.sort_unstable();
        Ok(symbols)
    }

    /// Where a chunk stands. One that no rule placed comes after its head, in English order.
    pub fn slot(&self, name: Symbol, position: usize) -> Slot {
        let rank = self.slots.iter().position(|slot| slot.name == name);
        let declared = rank.map(|rank| &self.slots[rank]);
        let is_mirrored = declared.is_some_and(|slot| slot.mirrored);
        Slot {
            zone: declared.map_or(Zone::After, |slot| slot.zone),
            rank: rank.unwrap_or(self.slots.len()),
            position: if is_mirrored { -(position as isize) } else { position as isize },
        }
    }
}
