//! `airsheet watch`
//!
//! It polls the files by their paths, several times a second. A system's notifications follow a
//! folder and not its name, so they stop when git replaces the folder; network drives send none.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;

use airsheet::Spec;

use super::specs::Arguments;
use super::{Status, build, console};

const POLL_INTERVAL: Duration = Duration::from_millis(150);
/// Editors save in several steps, so a build waits for quiet; but a logger may never stop writing.
const MOST_POLLS_UNTIL_QUIET: usize = 10;
/// Files up to this size are compared by content too, since a disk's clock may be too coarse.
const LARGEST_READ: u64 = 1_000_000;

/// A fingerprint of each file, by its path.
type Snapshot = BTreeMap<PathBuf, u64>;

pub fn run(arguments: &Arguments) -> Status {
    let working_folder = std::env::current_dir().ok();
    loop {
        // Each file is noted before it is read, so that a save during the build is not missed.
        let mut seen = snapshot(specs_and_templates(arguments));
        let inputs: Vec<PathBuf> = arguments.spec_files().files.into_iter().flat_map(Spec::inputs).collect();
        seen.extend(snapshot(inputs.clone()));
        build::run(arguments);
        console::print_message(&"Watching for changes; press Ctrl+C to stop.");

        let poll = || {
            std::thread::sleep(POLL_INTERVAL);
            if let Some(folder) = &working_folder {
                // The working folder too may have been replaced, or be missing for a moment.
                let _ = std::env::set_current_dir(folder);
            }
            snapshot([specs_and_templates(arguments), inputs.clone()].concat())
        };
        wait_for_change(&seen, poll);
    }
}

fn wait_for_change(seen: &Snapshot, poll: impl Fn() -> Snapshot) {
    let mut latest = poll();
    while latest == *seen {
        latest = poll();
    }
    for _ in 0..MOST_POLLS_UNTIL_QUIET {
        let next = poll();
        if next == latest {
            return;
        }
        latest = next;
    }
}

fn specs_and_templates(arguments: &Arguments) -> Vec<PathBuf> {
    let mut files = arguments.spec_files().files;
    if let Some(folder) = &arguments.templates {
        files.push(folder.clone());
        files.extend(airsheet::Templates::inputs(folder));
    }
    files
}

fn snapshot(files: Vec<PathBuf>) -> Snapshot {
    files.into_iter().map(|path| (path.clone(), fingerprint(&path))).collect()
}

fn fingerprint(path: &Path) -> u64 {
    let mut hasher = DefaultHasher::new();
    path.exists().hash(&mut hasher);
    if let Some(file) = path.metadata().ok().filter(|metadata| metadata.is_file()) {
        (file.len(), file.modified().ok()).hash(&mut hasher);
        if file.len() <= LARGEST_READ {
            std::fs::read(path).ok().hash(&mut hasher);
        }
    }
    hasher.finish()
}
