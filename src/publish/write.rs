//! Writes a spec's files: all of them, or none. Nothing of the user's is lost on the way.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::inputs::Inputs;
use super::journal::Journal;
use super::lock::Lock;
use super::manifest::{self, Manifest, digest};
use super::messages;
use super::staging::{self, Staged, Staging};
use crate::error::{Result, Warning};
use crate::message::Text;
use crate::render::{File, Options, stream};
use crate::spec::Spec;

/// What [`build`] did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Built {
    /// New or changed files.
    pub written: Vec<PathBuf>,
    /// Files that were already right, and were not touched.
    pub unchanged: Vec<PathBuf>,
    /// Files of an earlier build that the spec no longer makes.
    pub removed: Vec<PathBuf>,
    /// What the user should know.
    pub warnings: Vec<Warning>,
}

/// Writes a spec's files, with a `manifest.json`, into the folder of its name inside `out`.
///
/// It refuses to write over a file that it reads. Any other file in its way that it did not write,
/// or that has been edited since, is moved aside with a warning. If it fails, the folder is as it was.
pub fn build(spec: &Spec, options: &Options, out: impl AsRef<Path>) -> Result<Built> {
    let folder = Folder::of(spec, out.as_ref())?;
    let new_folders: Vec<&Path> =
        folder.root.ancestors().take_while(|path| !path.as_os_str().is_empty() && !path.exists()).collect();
    let built = write_files(spec, options, &folder);
    if built.is_err() {
        for path in new_folders {
            // This removes only an empty folder.
            let _ = fs::remove_dir(path);
        }
    }
    built
}

fn write_files(spec: &Spec, options: &Options, folder: &Folder) -> Result<Built> {
    let lock = Lock::take(&folder.root)?;
    let earlier = Manifest::read(folder)?;
    let mut built = Built::default();
    if lock.is_held() {
        staging::clear_abandoned(folder)?;
    } else {
        built.warnings.push(messages::no_locks(Text::path(&folder.root)).into_warning());
    }

    let inputs = Inputs::new(spec, options);
    let staging = Staging::new(folder)?;
    built.warnings.extend(stream(spec, options, &|file| {
        inputs.ensure_not_input(&folder.path(&file.path)?)?;
        staging.add(&file)
    })?);
    let current = staging.manifest();

    let journal = Journal::new(staging.path());
    let mut update = Update { folder, earlier: &earlier, current: &current, inputs: &inputs, journal, built };
    if let Err(error) = update.apply(&staging) {
        return Err(update.journal.roll_back(error));
    }
    // A site's folder is removed with its last file.
    for parent in update.built.removed.iter().filter_map(|path| path.parent()) {
        let _ = fs::remove_dir(parent);
    }
    Ok(update.built)
}

/// Takes a folder from one manifest to the next.
struct Update<'a> {
    folder: &'a Folder,
    earlier: &'a Manifest,
    current: &'a Manifest,
    inputs: &'a Inputs<'a>,
    journal: Journal<'a>,
    built: Built,
}

impl Update<'_> {
    fn apply(&mut self, staging: &Staging<'_>) -> Result<()> {
        let files = staging.take();
        staging.add(&File::new(manifest::NAME.into(), self.current.to_bytes()))?;
        for (path, staged) in files {
            if staged.source.is_some() && self.is_users_file(&path, &staged)? {
                self.move_aside(&path, &staged.target)?;
            }
            self.put(staged)?;
        }
        self.remove_stale()?;
        // The manifest moves last: if the build is killed, the earlier one still lists what is stale.
        staging.take().into_values().try_for_each(|manifest| self.put(manifest))
    }

    fn put(&mut self, staged: Staged) -> Result<()> {
        match &staged.source {
            Some(source) => {
                self.journal.put(source, &staged.target)?;
                self.built.written.push(staged.target);
            }
            None => self.built.unchanged.push(staged.target),
        }
        Ok(())
    }

    /// Whether something is at a path that no build left there.
    fn is_users_file(&self, path: &str, staged: &Staged) -> Result<bool> {
        let Some(bytes) = self.folder.read(path)? else {
            return Ok(staged.target.symlink_metadata().is_ok());
        };
        let found = digest(&bytes);
        Ok(found != staged.sha256 && !self.earlier.lists(path, &found))
    }

    fn move_aside(&mut self, path: &str, target: &Path) -> Result<()> {
        self.inputs.ensure_not_input_of_others(target)?;
        let aside = self.free_name_beside(path)?;
        self.journal.rename(target, &aside)?;
        let moved = if self.earlier.digests.contains_key(path) {
            messages::edited_file_moved(Text::path(target), Text::path(&aside))
        } else {
            messages::foreign_file_moved(Text::path(target), Text::path(&aside))
        };
        self.built.warnings.push(moved.into_warning());
        Ok(())
    }

    /// `a.moved-aside.csv`, then `a.moved-aside-2.csv` and so on.
    fn free_name_beside(&self, path: &str) -> Result<PathBuf> {
        let (stem, ending) = path.rsplit_once('.').unwrap_or((path, ""));
        let mut name = format!("{stem}.moved-aside.{ending}");
        let mut number = 1;
        while self.current.digests.contains_key(&name) || self.folder.path(&name)?.symlink_metadata().is_ok()
        {
            number += 1;
            name = format!("{stem}.moved-aside-{number}.{ending}");
        }
        self.folder.path(&name)
    }

    fn remove_stale(&mut self) -> Result<()> {
        // Where case is ignored, a sheet renamed from `Table` to `table` is still the same file.
        let spellings: HashSet<String> =
            self.current.digests.keys().map(|path| path.to_uppercase()).collect();
        for (path, sha256) in self.earlier.stale(self.current) {
            let Ok(Some(bytes)) = self.folder.read(path) else { continue };
            let target = self.folder.path(path)?;
            let only_case_changed = spellings.contains(&path.to_uppercase()) && !is_listed_twice(&target);
            if only_case_changed || self.inputs.contains(&target) {
                continue;
            }
            if digest(&bytes) == *sha256 {
                self.journal.remove(&target)?;
                self.built.removed.push(target);
            } else {
                self.built.warnings.push(messages::edited_file_kept(Text::path(&target)).into_warning());
            }
        }
        Ok(())
    }
}

/// Whether the folder lists the old and the new spelling of a name as two files.
fn is_listed_twice(target: &Path) -> bool {
    let name = target.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
    let Some(Ok(entries)) = target.parent().map(fs::read_dir) else { return false };
    entries.flatten().filter(|entry| entry.file_name().to_string_lossy().to_uppercase() == name).count() > 1
}
