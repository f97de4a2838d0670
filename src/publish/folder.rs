//! Paths inside a spec's output folder, and never outside it.

use std::path::{Path, PathBuf};

use super::messages;
use crate::error::messages::cannot_read;
use crate::error::{Error, Result};
use crate::message::Text;
use crate::spec::Spec;

pub struct Folder {
    pub root: PathBuf,
}

impl Folder {
    pub fn of(spec: &Spec, out: &Path) -> Result<Self> {
        let name = spec.name();
        if name.trim_matches(['.', ' ']).is_empty() {
            return Err(messages::bad_folder_name(name));
        }
        Ok(Self { root: out.join(name) })
    }

    /// The full path of a file, unless a link on the way could lead out of the folder.
    pub fn path(&self, file: &str) -> Result<PathBuf> {
        let mut path = self.root.clone();
        for part in file.split('/') {
            if path != self.root && path.is_symlink() {
                return Err(messages::link_in_folder(Text::path(&path)));
            }
            path.push(part);
        }
        Ok(path)
    }

    /// A file's content; `None` if no plain file is there.
    pub fn read(&self, file: &str) -> Result<Option<Vec<u8>>> {
        let path = self.path(file)?;
        if !path.symlink_metadata().is_ok_and(|metadata| metadata.is_file()) {
            return Ok(None);
        }
        std::fs::read(&path).map(Some).map_err(|cause| Error::io(cannot_read, &path, &cause))
    }
}
