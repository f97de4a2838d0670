//! Writes a spec's files. All are first made whole in a hidden folder, and only then moved into
//! place, so that a build that fails or is killed harms nothing.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::TempDir;

use super::folder::Folder;
use super::manifest::{self, Manifest, digest};
use crate::error::{Error, Result, Warning};
use crate::render::{File, Options, stream};
use crate::spec::Spec;

const STAGING_PREFIX: &str = ".airsheet-staging-";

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
pub fn build(spec: &Spec, options: &Options, out: impl AsRef<Path>) -> Result<Built> {
    let folder = Folder::of(spec, out.as_ref())?;
    let new_folders: Vec<&Path> =
        folder.0.ancestors().take_while(|path| !path.as_os_str().is_empty() && !path.exists()).collect();
    let built = fs::create_dir_all(&folder.0)
        .map_err(|cause| Error::io("create", &folder.0, &cause))
        .and_then(|()| fill(spec, options, &folder));
    if built.is_err() {
        // These go only if they are empty.
        new_folders.into_iter().for_each(|path| drop(fs::remove_dir(path)));
    }
    built
}

fn fill(spec: &Spec, options: &Options, folder: &Folder) -> Result<Built> {
    // Builds of one folder take turns, where the system can lock a folder.
    let _lock = fs::File::open(&folder.0).and_then(|handle| handle.lock().map(|()| handle));
    let earlier = Manifest::read(folder)?;
    let staging = Staging::new(folder)?;
    let mut built =
        Built { warnings: stream(spec, options, &|file| staging.add(&file))?, ..Built::default() };
    let current = Manifest(
        staging.files().iter().map(|(path, staged)| (path.clone(), staged.sha256.clone())).collect(),
    );
    staging.add(&File::new(manifest::NAME.into(), current.to_bytes()))?;
    let mut files: Vec<(String, Staged)> = std::mem::take(&mut *staging.files()).into_iter().collect();
    // The manifest moves last: until then the earlier one still lists what is stale.
    files.sort_by_key(|(path, _)| path == manifest::NAME);
    for parent in files.iter().filter_map(|(_, staged)| staged.target.parent()) {
        fs::create_dir_all(parent).map_err(|cause| Error::io("create", parent, &cause))?;
    }
    for (path, Staged { target, source, .. }) in files {
        if path == manifest::NAME {
            remove_stale(folder, &earlier, &current, &mut built)?;
        }
        match source {
            Some(source) => {
                fs::rename(source, &target).map_err(|cause| Error::io("write", &target, &cause))?;
                built.written.push(target);
            }
            None => built.unchanged.push(target),
        }
    }
    Ok(built)
}

fn remove_stale(folder: &Folder, earlier: &Manifest, current: &Manifest, built: &mut Built) -> Result<()> {
    // Where case is ignored, a sheet renamed from `Table` to `table` is still the same file.
    let spellings: HashSet<String> = current.0.keys().map(|path| path.to_uppercase()).collect();
    for (path, sha256) in earlier.stale(current) {
        let Ok(Some(bytes)) = folder.read(path) else { continue };
        let (target, found) = (folder.path(path)?, digest(&bytes));
        if spellings.contains(&path.to_uppercase()) && !is_listed_twice(&target) {
            continue;
        }
        if found != *sha256 {
            let kept = Error::new(format!(
                "{} is no longer made, but it has been edited, so it was kept",
                target.display()
            ));
            built.warnings.push(kept.hint("delete it yourself if you do not need it").into_warning());
            continue;
        }
        fs::remove_file(&target).map_err(|cause| Error::io("remove", &target, &cause))?;
        // A site's folder goes with its last file.
        target
            .parent()
            .filter(|parent| *parent != folder.0)
            .into_iter()
            .for_each(|parent| drop(fs::remove_dir(parent)));
        built.removed.push(target);
    }
    Ok(())
}

/// Whether the folder lists the old and the new spelling of a name as two files.
fn is_listed_twice(target: &Path) -> bool {
    let name = target.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
    let entries =
        target.parent().and_then(|parent| fs::read_dir(parent).ok()).into_iter().flatten().flatten();
    entries.filter(|entry| entry.file_name().to_string_lossy().to_uppercase() == name).count() > 1
}

struct Staged {
    sha256: String,
    target: PathBuf,
    /// `None` if the target is already right.
    source: Option<PathBuf>,
}

struct Staging<'a> {
    folder: &'a Folder,
    place: TempDir,
    files: Mutex<BTreeMap<String, Staged>>,
}

impl<'a> Staging<'a> {
    /// Also clears away what a killed build left.
    fn new(folder: &'a Folder) -> Result<Self> {
        let failed = |cause: std::io::Error| Error::io("write in", &folder.0, &cause);
        for entry in fs::read_dir(&folder.0).map_err(failed)?.flatten() {
            if entry.file_name().to_string_lossy().starts_with(STAGING_PREFIX)
                && entry.file_type().is_ok_and(|kind| kind.is_dir())
            {
                fs::remove_dir_all(entry.path()).map_err(failed)?;
            }
        }
        let place = tempfile::Builder::new().prefix(STAGING_PREFIX).tempdir_in(&folder.0).map_err(failed)?;
        Ok(Self { folder, place, files: Mutex::default() })
    }

    fn files(&self) -> std::sync::MutexGuard<'_, BTreeMap<String, Staged>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, file: &File) -> Result<()> {
        let target = self.folder.path(&file.path)?;
        if target.is_dir() && !target.is_symlink() {
            return Err(Error::new(format!("cannot write {}: a folder is in its place", target.display()))
                .hint("move that folder away"));
        }
        let is_right = self.folder.read(&file.path)?.is_some_and(|bytes| bytes == file.bytes);
        let source = (!is_right).then(|| self.place.path().join(digest(file.path.as_bytes())));
        if let Some(source) = &source {
            // Some file systems report a full disk only when the data are flushed.
            let written = fs::File::create(source)
                .and_then(|mut handle| handle.write_all(&file.bytes).and_then(|()| handle.sync_data()));
            written.map_err(|cause| Error::io("write", &target, &cause))?;
        }
        self.files().insert(file.path.clone(), Staged { sha256: digest(&file.bytes), target, source });
        Ok(())
    }
}
