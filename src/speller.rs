//! Opens Hunspell dictionaries.

use std::path::Path;

use anyhow::{Result, anyhow};

use crate::files::read_text;

/// `path` is either file of the dictionary, or their name with no extension.
pub fn open_speller(path: &Path) -> Result<spellbook::Dictionary> {
    let [affixes, words] = ["aff", "dic"].map(|part| read_text(&path.with_extension(part)));
    spellbook::Dictionary::new(&affixes?, &words?)
        .map_err(|error| anyhow!("{}: {error}", path.display()))
}
