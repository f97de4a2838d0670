//! The project's own source files, for the tests that read code.

use std::collections::BTreeMap;
use std::path::Path;

use crate::support::root;

/// Each file's text by its path.
pub type Sources = BTreeMap<String, String>;

/// The files with this ending under a folder of the project, by their path from that folder.
pub fn sources(folder: &str, ending: &str) -> Sources {
    fn collect(folder: &Path, prefix: &str, ending: &str, found: &mut Sources) {
        for entry in std::fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = format!("{prefix}{}", path.file_name().unwrap().to_str().unwrap());
            if path.is_dir() {
                collect(&path, &format!("{name}/"), ending, found);
            } else if name.ends_with(ending) {
                found.insert(name, std::fs::read_to_string(path).unwrap());
            }
        }
    }
    let mut found = Sources::new();
    collect(&root().join(folder), "", ending, &mut found);
    found
}

/// A Rust file up to its unit tests.
pub fn without_tests(text: &str) -> &str {
    text.split("#[cfg(test)]\nmod tests").next().unwrap()
}
