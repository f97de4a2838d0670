//! Changes to an output folder that are all undone if one of them fails.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::messages;
use crate::error::messages::cannot_write;
use crate::error::{Error, IoFailure, Result};

enum Undo {
    Rename { from: PathBuf, to: PathBuf },
    RemoveFile(PathBuf),
    RemoveFolder(PathBuf),
}

pub struct Journal<'a> {
    /// Holds what was replaced or removed, until the build has succeeded.
    backups: &'a Path,
    undo: Vec<Undo>,
}

impl<'a> Journal<'a> {
    pub fn new(backups: &'a Path) -> Self {
        Self { backups, undo: Vec::new() }
    }

    /// Moves `source` to `target`. A file there is replaced in one step, so that it is never missing.
    pub fn put(&mut self, source: &Path, target: &Path) -> Result<()> {
        self.try_put(source, target).map_err(|cause| move_failed(cannot_write, target, &cause))
    }

    fn try_put(&mut self, source: &Path, target: &Path) -> io::Result<()> {
        if let Some(parent) = target.parent()
            && !parent.is_dir()
        {
            fs::create_dir(parent)?;
            self.undo.push(Undo::RemoveFolder(parent.to_owned()));
        }
        let undo = if target.exists() {
            let copy = self.next_backup_path();
            if fs::hard_link(target, &copy).is_err() {
                fs::copy(target, &copy)?;
            }
            Undo::Rename { from: copy, to: target.to_owned() }
        } else {
            Undo::RemoveFile(target.to_owned())
        };
        fs::rename(source, target)?;
        self.undo.push(undo);
        Ok(())
    }

    pub fn rename(&mut self, from: &Path, to: &Path) -> Result<()> {
        fs::rename(from, to).map_err(|cause| move_failed(messages::cannot_move, from, &cause))?;
        self.undo.push(Undo::Rename { from: to.to_owned(), to: from.to_owned() });
        Ok(())
    }

    pub fn remove(&mut self, path: &Path) -> Result<()> {
        self.rename(path, &self.next_backup_path())
    }

    fn next_backup_path(&self) -> PathBuf {
        self.backups.join(format!("earlier-{}", self.undo.len()))
    }

    /// Puts the folder back as it was. Returns `cause`, with anything that could not be put back.
    pub fn roll_back(self, cause: Error) -> Error {
        let mut error = cause;
        for step in self.undo.into_iter().rev() {
            let (path, outcome) = match &step {
                Undo::Rename { from, to } => (to, fs::rename(from, to)),
                Undo::RemoveFile(path) => (path, fs::remove_file(path)),
                Undo::RemoveFolder(path) => (path, fs::remove_dir(path)),
            };
            if let Err(cause) = outcome {
                error = error.and(Error::io(messages::cannot_restore, path, &cause));
            }
        }
        error
    }
}

fn move_failed(failure: IoFailure, path: &Path, cause: &io::Error) -> Error {
    let error = Error::io(failure, path, cause);
    match cause.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => error,
        _ => error.hint(messages::close_the_file()),
    }
}
