//! Lists the languages and the browser page's files, and sets the size of the stack on Windows.

use std::path::Path;
use std::{env, fs, io};

const LANGUAGES: &str = "templates/languages";
const PAGE: &str = "web/page";

fn main() -> io::Result<()> {
    if let Some(argument) = stack_size_argument(&env::var("TARGET").unwrap_or_default()) {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    if env::var_os("CARGO_FEATURE_CLI").is_some() {
        list_page()?;
    }
    list_languages()
}

/// `--jobs 1` sets pages on the main thread, to which Windows gives 1 MB of stack and Linux 8.
fn stack_size_argument(target: &str) -> Option<&'static str> {
    if target.ends_with("windows-msvc") {
        Some("/STACK:8388608")
    } else if target.contains("windows-gnu") {
        Some("-Wl,--stack,8388608")
    } else {
        None
    }
}

/// So that a new language needs nothing but its file.
fn list_languages() -> io::Result<()> {
    let files = files_in(LANGUAGES)?;
    let mut codes: Vec<&str> = files.iter().filter_map(|file| file.strip_suffix(".txt")).collect();
    // English is the default, and comes first.
    codes.sort_by_key(|&code| (code != "en", code));
    let entries = codes.iter().map(|code| entry(code, "include_str", &format!("{LANGUAGES}/{code}.txt")));
    write_list("languages.rs", entries)
}

fn list_page() -> io::Result<()> {
    let files = files_in(PAGE)?;
    write_list("page.rs", files.iter().map(|file| entry(file, "include_bytes", &format!("{PAGE}/{file}"))))
}

/// The paths of all the files under a folder, from that folder, in order.
fn files_in(folder: &str) -> io::Result<Vec<String>> {
    println!("cargo::rerun-if-changed={folder}");
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            files.extend(files_in(&format!("{folder}/{name}"))?.iter().map(|file| format!("{name}/{file}")));
        } else {
            files.push(name);
        }
    }
    files.sort();
    Ok(files)
}

fn entry(name: &str, include: &str, path: &str) -> String {
    format!("({name:?}, {include}!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))),\n")
}

fn write_list(file: &str, entries: impl Iterator<Item = String>) -> io::Result<()> {
    let list = format!("&[\n{}]\n", entries.collect::<String>());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join(file), list)
}
