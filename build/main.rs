//! Compiles the project's data into tables that the library embeds.

#[path = "../src/lexicon/keys.rs"]
#[allow(dead_code, reason = "the library uses the rest")]
mod keys;
mod language_model;
#[path = "../src/lexicon/table.rs"]
#[allow(dead_code, reason = "the library uses the rest")]
mod table;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    compile_dictionaries(&out_dir)?;
    list_tables(&out_dir)?;
    list_rules(&out_dir)?;
    compile_word_lists(&out_dir)?;
    language_model::compile(&out_dir)
}

fn sorted_paths(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn compile_dictionaries(out_dir: &Path) -> Result<()> {
    println!("cargo:rerun-if-changed=dictionaries");
    let (mut texts, mut array) = (Vec::new(), String::from("["));
    for folder in sorted_paths(Path::new("dictionaries"))? {
        if folder.is_dir() && !folder.ends_with("neoterm") {
            for file in sorted_paths(&folder)? {
                let name = file.to_string_lossy();
                let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {name:?})");
                write!(array, "({name:?}, include_str!({path})),")?;
                texts.push(fs::read_to_string(file)?);
            }
        }
    }
    let table = table::Table::compile(texts.iter().map(String::as_str));
    // `dict check` names the file and line of an entry, which the table has forgotten.
    fs::write(out_dir.join("dictionary_files.rs"), array + "]")?;
    fs::write(out_dir.join("keys.bin"), table.keys.0)?;
    fs::write(out_dir.join("offsets.bin"), table.offsets)?;
    fs::write(out_dir.join("entries.tsv"), table.lines.as_bytes())?;
    fs::write(out_dir.join("domains.txt"), table.domains.as_bytes())?;
    Ok(())
}

/// Writes a Rust array of the name and text of each table of `dictionaries/` that has no entries.
fn list_tables(out_dir: &Path) -> Result<()> {
    let mut array = String::from("[");
    for folder in ["", "neoterm/"] {
        for path in sorted_paths(&Path::new("dictionaries").join(folder))? {
            if path.extension().is_some_and(|ending| ending == "tsv") {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                write!(array, "(\"{folder}{name}\", {:?}),", fs::read_to_string(&path)?)?;
            }
        }
    }
    Ok(fs::write(out_dir.join("tables.rs"), array + "]")?)
}

/// Writes a Rust array of each rule file's name and text, so that no file is registered by hand.
fn list_rules(out_dir: &Path) -> Result<()> {
    println!("cargo:rerun-if-changed=transfer_rules");
    let mut array = String::from("[");
    for path in sorted_paths(Path::new("transfer_rules"))? {
        if path.extension().is_some_and(|ending| ending == "rules") {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            write!(array, "({name:?}, {:?}),", fs::read_to_string(&path)?)?;
        }
    }
    Ok(fs::write(out_dir.join("rule_files.rs"), array + "]")?)
}

/// Writes each English word list as a constant, which compares faster than a list read at run time.
fn compile_word_lists(out_dir: &Path) -> Result<()> {
    const LISTS: &str = "dictionaries/english-word-lists.tsv";
    let mut code = String::new();
    for line in fs::read_to_string(LISTS)?.lines() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let (name, words) = line.split_once('\t').ok_or(format!("{LISTS}: no tab in '{line}'"))?;
        let words: Vec<&str> = words.split_whitespace().collect();
        writeln!(code, "pub const {name}: [&str; {}] = {words:?};", words.len())?;
    }
    Ok(fs::write(out_dir.join("word_lists.rs"), code)?)
}
