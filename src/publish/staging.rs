//! The hidden folder where a build makes its files whole before any is moved into place.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

use super::folder::Folder;
use super::manifest::{Manifest, digest};
use crate::error::{Error, Result};
use crate::render::File;

const PREFIX: &str = ".airsheet-staging-";

pub struct Staged {
    pub sha256: String,
    pub target: PathBuf,
    /// `None` if the target is already right.
    pub source: Option<PathBuf>,
}

pub struct Staging<'a> {
    folder: &'a Folder,
    place: TempDir,
    files: Mutex<BTreeMap<String, Staged>>,
}

/// Clears away what killed builds left. Only the holder of the folder's lock may.
pub fn clear_abandoned(folder: &Folder) -> Result<()> {
    let failed = |cause: std::io::Error| Error::io("write in", &folder.0, &cause);
    for entry in fs::read_dir(&folder.0).map_err(failed)?.flatten() {
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        if is_folder && entry.file_name().to_string_lossy().starts_with(PREFIX) {
            fs::remove_dir_all(entry.path()).map_err(failed)?;
        }
    }
    Ok(())
}

impl<'a> Staging<'a> {
    pub fn new(folder: &'a Folder) -> Result<Self> {
        let place = tempfile::Builder::new().prefix(PREFIX).tempdir_in(&folder.0);
        let place = place.map_err(|cause| Error::io("write in", &folder.0, &cause))?;
        Ok(Self { folder, place, files: Mutex::default() })
    }

    pub fn path(&self) -> &Path {
        self.place.path()
    }

    pub fn add(&self, file: &File) -> Result<()> {
        let target = self.folder.path(&file.path)?;
        if target.is_dir() && !target.is_symlink() {
            return Err(Error::new(format!("cannot write {}: a folder is in its place", target.display()))
                .hint("move that folder away"));
        }
        let mut source = None;
        if self.folder.read(&file.path)?.is_none_or(|bytes| bytes != file.bytes) {
            let path = self.path().join(digest(file.path.as_bytes()));
            write_through(&path, &file.bytes).map_err(|cause| Error::io("write", &target, &cause))?;
            source = Some(path);
        }
        self.files().insert(file.path.clone(), Staged { sha256: digest(&file.bytes), target, source });
        Ok(())
    }

    /// Of the files so far.
    pub fn manifest(&self) -> Manifest {
        Manifest(self.files().iter().map(|(path, staged)| (path.clone(), staged.sha256.clone())).collect())
    }

    /// Hands over the files so far, by their path in the folder.
    pub fn take(&self) -> BTreeMap<String, Staged> {
        std::mem::take(&mut *self.files())
    }

    fn files(&self) -> MutexGuard<'_, BTreeMap<String, Staged>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Some file systems report a full disk only when the data are flushed.
fn write_through(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let mut file = fs::File::create(path)?;
    file.write_all(bytes)?;
    file.sync_data()
}
