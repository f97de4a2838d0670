//! Reads templates from a folder on disk, and writes the built-in ones into one.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::{LARGEST_FILE_BYTES, Templates, built_in_files, messages};
use crate::error::messages::{cannot_read, cannot_write};
use crate::error::{Error, Result};
use crate::files::{Disk, Opened, TextFile};

impl Templates {
    /// The built-in set, with each file that `folder` also has replaced. A language file needs
    /// only the phrases that it changes.
    pub fn with_overrides(folder: impl AsRef<Path>) -> Result<Self> {
        let mut templates = Self::default();
        for (name, path) in overrides(folder.as_ref())? {
            let file =
                TextFile::read(Opened::new(&Disk, &path)?, LARGEST_FILE_BYTES, messages::a_template())?;
            templates.replace(&name, file)?;
            templates.files_read.push(path);
        }
        Ok(templates)
    }

    /// The files that [`Self::with_overrides`] would read from `folder`.
    pub fn inputs(folder: impl AsRef<Path>) -> Vec<PathBuf> {
        overrides(folder.as_ref()).unwrap_or_default().into_iter().map(|(_, path)| path).collect()
    }

    /// Writes the built-in files into `folder` to start from, and returns their paths. Never overwrites.
    pub fn write_built_in(folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
        let files: Vec<(PathBuf, &str)> =
            built_in_files().map(|(name, text)| (folder.as_ref().join(name), text)).collect();
        if let Some((path, _)) = files.iter().find(|(path, _)| path.exists()) {
            return Err(messages::template_exists(path.display().to_string()));
        }
        for (path, text) in &files {
            write_new(path, text)?;
        }
        Ok(files.into_iter().map(|(path, _)| path).collect())
    }
}

/// The files in a folder that look like templates, by the name they would have.
fn overrides(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let mut files = files_ending_in(folder, &[".typ", ".html", "starter.yaml"])?;
    files.retain(|(name, _)| !name.ends_with(".yaml") || name == "starter.yaml");
    for (name, path) in files_ending_in(&folder.join("languages"), &[".txt"]).unwrap_or_default() {
        files.push((format!("languages/{name}"), path));
    }
    Ok(files)
}

/// The names and paths of a folder's files that are not hidden and have one of these endings.
fn files_ending_in(folder: &Path, endings: &[&str]) -> Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(|cause| Error::io(cannot_read, folder, &cause))?.flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') && endings.iter().any(|ending| name.ends_with(ending)) {
            files.push((name, entry.path()));
        }
    }
    files.sort();
    Ok(files)
}

/// Writes a file that must not exist yet.
pub fn write_new(path: &Path, text: &str) -> Result<()> {
    create_and_write(path, text).map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists => messages::file_exists(path.display().to_string()),
        _ => Error::io(cannot_write, path, &cause),
    })
}

fn create_and_write(path: &Path, text: &str) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::File::create_new(path)?.write_all(text.as_bytes())
}
