//! Imports run one way, in the order that the architecture page gives.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::root;

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let nested = entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    nested.filter(|path| path.extension().is_some_and(|ending| ending == "rs")).collect()
}

/// The names that follow `prefix` in a file, its tests left out.
fn names_after(prefix: &str, path: &Path) -> BTreeSet<String> {
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests").next().unwrap();
    let name = |rest: &str| rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    code.split(prefix).skip(1).map(name).collect()
}

#[test]
fn a_module_uses_only_those_listed_before_it() {
    let page = std::fs::read_to_string(root().join("docs/contributing/architecture.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `")?.split_once(" |"));
    let order: Vec<&str> =
        rows.flat_map(|(names, _)| names.split(['`', ',', ' '])).filter(|name| !name.is_empty()).collect();
    let rank = |name: &str| order.iter().position(|listed| *listed == name);
    for path in sources(&root().join("src")) {
        let top = path.strip_prefix(root().join("src")).unwrap().iter().next().unwrap();
        let module = top.to_str().unwrap().trim_end_matches(".rs");
        if ["lib", "main", "test_sheet"].contains(&module) {
            continue;
        }
        let own = rank(module).unwrap_or_else(|| panic!("`{module}` is not in the architecture page"));
        for used in names_after("crate::", &path) {
            assert!(rank(&used).is_none_or(|other| other <= own), "{} uses `{used}`", path.display());
        }
    }
}

#[test]
fn no_files_of_a_folder_import_each_other_in_a_circle() {
    let paths = sources(&root().join("src"));
    let siblings = |path: &PathBuf| -> BTreeSet<PathBuf> {
        let named =
            names_after("super::", path).into_iter().map(|name| path.with_file_name(format!("{name}.rs")));
        named.filter(|other| other.exists() && other != path).collect()
    };
    let mut imports: BTreeMap<PathBuf, BTreeSet<PathBuf>> =
        paths.iter().map(|path| (path.clone(), siblings(path))).collect();
    // Files that import none of those that remain are taken away, until only circles would be left.
    while let Some(free) =
        imports.iter().find(|(_, used)| used.iter().all(|path| !imports.contains_key(path)))
    {
        imports.remove(&free.0.clone());
    }
    assert!(imports.is_empty(), "{:#?}", imports.keys());
}
