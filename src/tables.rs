//! The tables of `dictionaries/` that are no entries: spellings, wordings, affixes and the like.
//!
//! Each is read once and shared by every translator, so a folder of other ones serves a whole
//! process, and must be given before anything is translated.

use std::path::Path;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::files;

/// The name and the text of each built-in table.
static BUILT_IN: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/tables.rs"));
static REPLACED: OnceLock<FxHashMap<&str, String>> = OnceLock::new();
/// The build makes constants of this one, which nothing can replace later.
const COMPILED: &str = "english-word-lists.tsv";

/// The text of the table that has this path inside `dictionaries/`.
pub fn text(name: &str) -> &'static str {
    let replaced = REPLACED.get_or_init(FxHashMap::default).get(name).map(String::as_str);
    replaced.or(BUILT_IN.iter().find(|(own, _)| *own == name).map(|own| own.1)).unwrap_or_default()
}

/// Whether a file of a folder laid out like `dictionaries/` is one of these tables.
pub fn is_table(folder: &Path, path: &Path) -> bool {
    BUILT_IN.iter().any(|(name, _)| folder.join(name) == path)
}

/// Uses the tables that a folder has in place of the built-in ones, and says which it can't use.
pub fn replace(folder: &Path) -> Result<Vec<String>> {
    let (mut replaced, mut notes) = (FxHashMap::default(), Vec::new());
    for &(name, built_in) in BUILT_IN.iter().filter(|(name, _)| folder.join(name).is_file()) {
        let path = folder.join(name);
        // Some tables list the very characters that reading a user's file would straighten.
        let bytes = std::fs::read(&path).map_err(|cause| Error::file(&path, cause))?;
        let text = match String::from_utf8(bytes) {
            Ok(text) => text.trim_start_matches('\u{feff}').replace("\r\n", "\n"),
            Err(_) => files::read_text(&path)?,
        };
        if name == COMPILED && text != built_in {
            notes.push(format!("{}: not used, since it takes a rebuild", path.display()));
        }
        replaced.insert(name, text);
    }
    for inner in [folder.to_owned(), folder.join("neoterm")].iter().filter(|own| own.is_dir()) {
        let strays = files::list(inner, "tsv")?.into_iter().filter(|path| !is_table(folder, path));
        notes.extend(strays.map(|path| {
            format!(
                "{}: not used, since no table has this name; entries go in a domain's folder",
                path.display()
            )
        }));
    }
    let late = |_| Error::Input("the tables can't be replaced once they are in use".into());
    REPLACED.set(replaced).map_err(late).map(|()| notes)
}
