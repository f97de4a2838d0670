//! Paths inside a spec's output folder, and never outside it.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result, quoted};
use crate::spec::Spec;

pub struct Folder(pub PathBuf);

impl Folder {
    pub fn of(spec: &Spec, out: &Path) -> Result<Self> {
        let name = spec.name();
        if name.trim_matches(['.', ' ']).is_empty() {
            return Err(Error::new(format!("{} cannot name an output folder", quoted(&name)))
                .hint("rename the spec's file"));
        }
        Ok(Self(out.join(name)))
    }

    /// The full path of a file, unless a link on the way could lead out of the folder.
    pub fn path(&self, file: &str) -> Result<PathBuf> {
        let mut path = self.0.clone();
        for part in file.split('/') {
            if path != self.0 && path.is_symlink() {
                return Err(Error::new(format!(
                    "{} is a link, so files there would be outside the output folder",
                    path.display()
                ))
                .hint("remove the link"));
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
        std::fs::read(&path).map(Some).map_err(|cause| Error::io("read", &path, &cause))
    }
}
