//! Estimates the embedded language model from `lm/corpus`.

use std::error::Error;
use std::ffi::{CString, c_char, c_int};
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

#[allow(dead_code, unused_imports, reason = "the build only estimates and writes")]
#[path = "../src/lm/ngram/mod.rs"]
mod ngram;

const CORPUS: &str = "lm/corpus";
const ORDER: usize = 5;

/// Writes `language_model.bin`, a KenLM binary model, into `out_dir`.
pub fn compile(out_dir: &Path) -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={CORPUS}");
    let mut corpus = ngram::Corpus::new(ngram::Scheme::Stems);
    for file in ngram::text_files(Path::new(CORPUS))? {
        let text =
            fs::read_to_string(&file).map_err(|error| format!("{}: {error}", file.display()))?;
        corpus.add_text(&text);
    }
    if corpus.is_empty() {
        return Err(format!("{CORPUS} holds no text").into());
    }

    let arpa = out_dir.join("language_model.arpa");
    let mut out = BufWriter::new(File::create(&arpa)?);
    ngram::write_arpa(&ngram::estimate(&corpus, ORDER, |_| {}), &mut out, |_| {})?;
    out.flush()?;

    // The model is copied at every start, so it takes KenLM's smallest form: a quantised trie.
    let scratch = out_dir.join("sort");
    let binary = out_dir.join("language_model.bin");
    let [scratch, arpa, binary] = [&scratch, &arpa, &binary].map(|path| path.to_string_lossy());
    build_binary(&["-q", "10", "-b", "8", "-S", "64M", "-T", &scratch, "trie", &arpa, &binary])
}

// kenlm-rs 0.1.0 compiles this function as C++ but declares it as C, so its own
// `commands::build_binary` does not link. The function is reached by its C++ name.
use kenlm as _;
unsafe extern "C" {
    #[cfg_attr(not(target_env = "msvc"), link_name = "_Z25kenlmrs_build_binary_mainiPPc")]
    #[cfg_attr(target_env = "msvc", link_name = "?kenlmrs_build_binary_main@@YAHHPEAPEAD@Z")]
    fn build_binary_main(argc: c_int, argv: *mut *mut c_char) -> c_int;
}

/// Runs KenLM's `build_binary` program in this process.
fn build_binary(arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    let arguments =
        ["build_binary"].iter().chain(arguments).map(|&argument| CString::new(argument));
    let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
    let mut argv: Vec<_> = arguments.iter().map(|argument| argument.as_ptr().cast_mut()).collect();
    argv.push(std::ptr::null_mut());
    // SAFETY: `argv` is a null-terminated array of C strings that outlive the call. The
    // program may reorder the array, but does not write to the strings.
    match unsafe { build_binary_main(c_int::try_from(arguments.len())?, argv.as_mut_ptr()) } {
        0 => Ok(()),
        status => Err(format!("KenLM's build_binary failed with status {status}").into()),
    }
}
