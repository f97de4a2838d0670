//! The hidden folder where a build makes its files whole before any is moved into place.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

use super::folder::Folder;
use super::manifest::{Manifest, digest};
use super::messages;
use crate::error::messages::cannot_write;
use crate::error::{Error, Result};
use crate::message::Text;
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
    temporary: TempDir,
    files: Mutex<BTreeMap<String, Staged>>,
}

/// Clears away what killed builds left. Call it only while holding the folder's lock.
pub fn clear_abandoned(folder: &Folder) -> Result<()> {
    let failed = |cause: std::io::Error| Error::io(messages::cannot_write_in, &folder.root, &cause);
    for entry in fs::read_dir(&folder.root).map_err(failed)?.flatten() {
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        if is_folder && entry.file_name().to_string_lossy().starts_with(PREFIX) {
            fs::remove_dir_all(entry.path()).map_err(failed)?;
        }
    }
    Ok(())
}

impl<'a> Staging<'a> {
    pub fn new(folder: &'a Folder) -> Result<Self> {
        let temporary = tempfile::Builder::new().prefix(PREFIX).tempdir_in(&folder.root);
        let temporary =
            temporary.map_err(|cause| Error::io(messages::cannot_write_in, &folder.root, &cause))?;
        Ok(Self { folder, temporary, files: Mutex::default() })
    }

    pub fn path(&self) -> &Path {
        self.temporary.path()
    }

    pub fn add(&self, file: &File) -> Result<()> {
        let target = self.folder.path(&file.path)?;
        if target.is_dir() && !target.is_symlink() {
            return Err(messages::folder_in_place_of_file(Text::path(&target)));
        }
        let mut source = None;
        if self.folder.read(&file.path)?.is_none_or(|bytes| bytes != file.bytes) {
            let path = self.path().join(digest(file.path.as_bytes()));
            write_and_flush(&path, &file.bytes).map_err(|cause| Error::io(cannot_write, &target, &cause))?;
            source = Some(path);
        }
        self.files().insert(file.path.clone(), Staged { sha256: digest(&file.bytes), target, source });
        Ok(())
    }

    /// The manifest of the files added so far.
    pub fn manifest(&self) -> Manifest {
        let digests =
            self.files().iter().map(|(path, staged)| (path.clone(), staged.sha256.clone())).collect();
        Manifest { digests }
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
fn write_and_flush(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let mut file = fs::File::create(path)?;
    file.write_all(bytes)?;
    file.sync_data()
}
