//! `airsheet watch`

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use airsheet::Spec;
use notify::{Event, RecursiveMode, Watcher};

use super::specs::{Arguments, is_spec};
use super::{Status, build, console};

/// Editors save in several steps; they are taken as one.
const QUIET: Duration = Duration::from_millis(150);

pub fn run(arguments: &Arguments) -> Status {
    watch(arguments)
        .unwrap_or_else(|error| console::fail(&format!("error: cannot watch for changes: {error}")))
}

fn watch(arguments: &Arguments) -> notify::Result<Status> {
    let (sender, events) = mpsc::channel::<notify::Result<Event>>();
    let mut watcher = notify::recommended_watcher(sender)?;
    let templates = arguments
        .templates
        .iter()
        .flat_map(|folder| [folder.clone(), folder.join("languages")])
        .filter(|folder| folder.is_dir());
    let templates: Vec<PathBuf> = templates.map(|folder| absolute(&folder)).collect();
    // Editors replace a file rather than write to it, so its folder is watched.
    let folder_of =
        |path: &Path| if path.is_dir() { path.to_owned() } else { path.parent().unwrap_or(path).to_owned() };
    let mut wanted: BTreeSet<PathBuf> = arguments.paths.iter().map(|path| absolute(path)).collect();
    for path in wanted.iter().chain(&templates) {
        watcher.watch(&folder_of(path), RecursiveMode::NonRecursive)?;
    }
    loop {
        let inputs = arguments.files().0.into_iter().flat_map(Spec::inputs).map(|path| absolute(&path));
        for input in inputs.filter(|input| folder_of(input).is_dir() && wanted.insert(input.clone())) {
            watcher.watch(&folder_of(&input), RecursiveMode::NonRecursive)?;
        }
        let status = build::run(arguments);
        console::tell(&"Watching for changes; press Ctrl+C to stop.");
        let matters = |path: &PathBuf| {
            let parent = path.parent().unwrap_or(path);
            wanted.contains(path)
                || wanted.contains(parent) && is_spec(path)
                || templates.iter().any(|folder| folder == parent)
        };
        let is_change = |event: &Event| !event.kind.is_access() && event.paths.iter().any(matters);
        if !events.iter().flatten().any(|event| is_change(&event)) {
            return Ok(status);
        }
        while events.recv_timeout(QUIET).is_ok() {}
    }
}

fn absolute(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}
