//! Translation memory: sentences that people have reviewed, and when one may be used again.
//!
//! It knows nothing of the engine. See `docs/reviewing.md`.

pub mod alignment;
mod capitals;
mod numbers;
mod recall;
mod similar;
mod store;
#[cfg(test)]
mod tests;
mod tokens;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

pub use recall::{Locate, Source};
pub use store::tidy;

use crate::document::bilingual::{self, Anchor};
use crate::error::{Error, Result};
use crate::translation::Place;
use store::{Store, Stored, anchored};
use tokens::{Kind, Token, are_same, hashes, tokens};

/// The largest file, in bytes. It holds a few million units.
const LARGEST_FILE: u64 = 1 << 30;
/// A longer sentence must match as it is, since fitting one takes quadratic time.
const LONGEST_FITTED: usize = 4096;

/// Reviewed pairs, in layers of which a later one goes ahead. A clone shares them.
#[derive(Clone, Default)]
pub struct Memory {
    layers: Vec<Arc<Layer>>,
    /// For each file with units that were passed over, a line that says so.
    pub remarks: Vec<String>,
}

struct Layer {
    store: Store,
    /// Whether a pair holds only at its own place in the document.
    is_of_one_document: bool,
}

/// A sentence to look up.
#[derive(Clone, Copy, Default)]
pub struct Query<'a> {
    pub text: &'a str,
    pub anchor: Option<Anchor>,
    pub is_line_in_capitals: bool,
    /// Whether new numbers keep their English separators.
    pub keeps_separators: bool,
}

pub struct Match {
    pub target: String,
    /// The layer that it is from, counted from the first.
    pub layer: usize,
}

impl Memory {
    /// Adds the reviewed pairs of a TMX or XLIFF file.
    pub fn add_file(&mut self, path: &Path) -> Result<()> {
        let (name, mut bytes) = (path.to_string_lossy(), Vec::new());
        let read = File::open(path).and_then(|file| {
            let size = file.metadata()?.len();
            bytes.reserve_exact(if size > LARGEST_FILE { 0 } else { size as usize + 1 });
            let room = if size > LARGEST_FILE { 0 } else { LARGEST_FILE + 1 };
            Ok(size.max(file.take(room).read_to_end(&mut bytes)? as u64))
        });
        if read.map_err(|cause| Error::file(path, cause))? > LARGEST_FILE {
            return Err(Error::Input(format!("{name}: over the memory size limit of 1 GiB")));
        }
        let (mut store, mut all, mut unreviewed) = (Store::default(), 0, 0);
        bilingual::read_pairs(&name, &bytes, &mut |pair| {
            all += 1;
            match pair.is_reviewed {
                true => store.add(&pair.source, &pair.target, pair.anchor),
                false => unreviewed += 1,
            }
        })?;
        drop(bytes);
        if unreviewed > 0 {
            self.remarks.push(format!(
                "{name}: {unreviewed} of {all} units are not marked as reviewed, and are not used"
            ));
        }
        self.add(store, false);
        Ok(())
    }

    /// Adds pairs of English and Basque.
    pub fn add_pairs<'p>(&mut self, pairs: impl Iterator<Item = (&'p str, &'p str)>) {
        let mut store = Store::default();
        pairs.for_each(|(source, target)| store.add(source, target, None));
        self.add(store, false);
    }

    /// Adds a reviser's edits of one document, each of which holds at its own place alone.
    pub fn add_edits<'p>(&mut self, edits: impl Iterator<Item = (Place, &'p str, &'p str)>) {
        let mut store = Store::default();
        edits.for_each(|(place, source, target)| store.add(source, target, Some(place.into())));
        self.add(store, true);
    }

    fn add(&mut self, store: Store, is_of_one_document: bool) {
        self.layers.push(Arc::new(Layer { store: store.indexed(), is_of_one_document }));
    }

    pub fn is_empty(&self) -> bool {
        self.layers.is_empty()
    }

    /// The translation of the same sentence, or else of one that can safely be fitted to it.
    pub fn find(&self, query: Query) -> Option<Match> {
        if self.is_empty() {
            return None;
        }
        let hashes = hashes(query.text);
        let layers = || self.layers.iter().enumerate().rev();
        let same = layers().find_map(|(layer, own)| {
            let here = query.anchor.into_iter().flat_map(|anchor| {
                let filed = own.store.under(anchored(hashes.whole, anchor));
                filed.filter(move |stored| stored.anchor == Some(anchor))
            });
            let anywhere = own.store.under(hashes.whole).filter(|_| !own.is_of_one_document);
            let stored = here.chain(anywhere).find(|stored| are_same(stored.source, query.text))?;
            Some(Match { target: stored.target.to_owned(), layer })
        });
        let fitted = |hash| {
            layers().filter(|(_, own)| !own.is_of_one_document).find_map(|(layer, own)| {
                let target = own.store.under(hash).find_map(|stored| fit(stored, query))?;
                Some(Match { target, layer })
            })
        };
        same.or_else(|| fitted(hashes.whole)).or_else(|| fitted(hashes.without_numbers?))
    }

    /// The English and the Basque of the pair that is most like a sentence, if one is like enough.
    pub fn most_similar(&self, sentence: &str) -> Option<(&str, &str)> {
        let found =
            self.layers.iter().filter_map(|own| similar::most_similar(&own.store, sentence));
        found.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, stored)| (stored.source, stored.target))
    }
}

/// A pair's Basque with the numbers and capitals of the query, if nothing else differs.
fn fit(stored: Stored, query: Query) -> Option<String> {
    if stored.source.len().max(stored.target.len()).max(query.text.len()) > LONGEST_FITTED {
        return None;
    }
    let [old, new] = [stored.source, query.text].map(|text| tokens(text).collect::<Vec<_>>());
    let is_alike = |(a, b): (&Token, &Token)| {
        a.kind == b.kind && (a.kind == Kind::Number || a.lower_case().eq(b.lower_case()))
    };
    if old.len() != new.len() || !old.iter().zip(&new).all(is_alike) {
        return None;
    }
    let both = [&old[..], &new[..]];
    let target = numbers::replace(stored.source, both, stored.target, query.keeps_separators)?;
    capitals::fit(stored.source, both, target, query.is_line_in_capitals)
}
