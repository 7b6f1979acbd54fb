//! No modules import each other in a circle, at any level of `src/`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

/// The steps of a path, such as `crate`, `english` and `Token`.
type Steps = Vec<String>;
/// Each module's code.
type Sources = BTreeMap<Steps, String>;

fn steps(path: &str) -> Steps {
    path.split("::").map(|step| step.trim().to_owned()).collect()
}

fn read(folder: &Path, module: &Steps, sources: &mut Sources) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let child = [module.clone(), vec![name.clone()]].concat();
        if name == "tests" {
            continue;
        } else if path.is_dir() {
            read(&path, &child, sources);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let owner = if name == "mod" || name == "lib" { module.clone() } else { child };
            sources.insert(owner, fs::read_to_string(path).unwrap());
        }
    }
}

/// The items that a module re-exports, and the paths that its own code depends on.
fn paths(sources: &Sources) -> BTreeMap<&Steps, (Vec<Steps>, Vec<Steps>)> {
    let ignored = Regex::new(r"//.*|mod \w+;|(?ms:^(pub\S* )?mod \w+ \{.*?^\})").unwrap();
    let group = Regex::new(r"([0-9A-Za-z_:]+)::\{([^{}]*)\}").unwrap();
    let export = Regex::new(r"(?m)^pub\S* use [^;]+;").unwrap();
    let path = Regex::new(r"[0-9A-Za-z_]+(::[0-9A-Za-z_]+)+").unwrap();
    let find = |code: &str| path.find_iter(code).map(|own| steps(own.as_str())).collect::<Vec<_>>();
    let of_module = |code: &str| {
        let mut code = ignored.replace_all(code, "").into_owned();
        while let Some(found) = group.captures(&code) {
            let items = found[2].split(',').map(|item| format!("{}::{},", &found[1], item.trim()));
            code = code.replacen(&found[0], &items.collect::<String>(), 1);
        }
        let exports: Vec<_> = export.find_iter(&code).flat_map(|own| find(own.as_str())).collect();
        let rest = export.replace_all(&code, "");
        let words: BTreeSet<_> = rest.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        let used = exports.iter().filter(|own| words.contains(&*own[own.len() - 1])).cloned();
        let used = used.chain(find(&rest)).collect();
        (exports, used)
    };
    sources.iter().map(|(module, code)| (module, of_module(code))).collect()
}

/// The imports that lie on a circle. A folder's `mod.rs` counts as one more file of the folder.
fn circles(sources: &Sources) -> Vec<String> {
    let paths = paths(sources);
    let owner = |from: &Steps, path: &Steps| {
        let (mut module, mut path) = (from.clone(), path);
        'follow: loop {
            for step in path {
                let child = [module.clone(), vec![step.clone()]].concat();
                match step.as_str() {
                    "crate" => module.truncate(1),
                    "super" => drop(module.pop()),
                    _ if sources.contains_key(&child) => module = child,
                    _ => match paths[&module].0.iter().find(|own| own.last() == Some(step)) {
                        Some(export) if module != *from => {
                            path = export;
                            continue 'follow;
                        }
                        _ => break,
                    },
                }
            }
            return module;
        }
    };
    let mut imports = BTreeSet::new();
    for (&from, (_, used)) in &paths {
        for to in used.iter().map(|path| owner(from, path)).filter(|to| to != from) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            imports.insert([from, &to].map(|module| match module.get(..=shared) {
                Some(branch) => branch.join("::"),
                None => module.join("::") + "::mod",
            }));
        }
    }
    loop {
        let before = imports.clone();
        imports.retain(|[from, to]| {
            before.iter().any(|own| own[0] == *to) && before.iter().any(|own| own[1] == *from)
        });
        if imports == before {
            return imports.iter().map(|pair| pair.join(" -> ")).collect();
        }
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut sources = Sources::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &steps("crate"), &mut sources);
    assert!(sources.contains_key(&steps("crate::english::token")));
    assert_eq!(circles(&sources), [""; 0]);
}

#[test]
fn a_circle_is_found_through_a_folder_a_re_export_and_a_parent() {
    let circles_with = |inner: &str| {
        let files = [
            ("crate", "pub use b::B;"),
            ("crate::a", "use inner::{One, Two};"),
            ("crate::a::inner", inner),
            ("crate::b", "fn b() { crate::a::run() }"),
        ];
        circles(&files.iter().map(|(name, code)| (steps(name), (*code).to_owned())).collect())
    };
    assert!(circles_with("// use crate::b::B;").is_empty());
    assert_eq!(circles_with("use crate::{B};"), ["crate::a -> crate::b", "crate::b -> crate::a"]);
    assert_eq!(circles_with("use super::run;").len(), 2);
}
