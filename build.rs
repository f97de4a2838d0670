//! Lists the languages, and says how the binary is linked.

use std::path::Path;
use std::{env, fs, io};

const FOLDER: &str = "templates/languages";

fn main() -> io::Result<()> {
    // Typst's tables hold 150,000 addresses. Fixing them up at each start would take a tenth of a
    // sheet's time, and listing them 4 MB.
    if env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    list_languages()
}

/// So that a new language needs nothing but its file.
fn list_languages() -> io::Result<()> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut codes = Vec::new();
    for entry in fs::read_dir(FOLDER)? {
        codes.extend(entry?.file_name().to_string_lossy().strip_suffix(".txt").map(String::from));
    }
    // English is the default, and comes first.
    codes.sort_by_key(|code| (code != "en", code.clone()));
    let entry = |code: &String| {
        format!(
            "({code:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{FOLDER}/{code}.txt\"))),\n"
        )
    };
    let list = format!("&[\n{}]\n", codes.iter().map(entry).collect::<String>());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("languages.rs"), list)
}
