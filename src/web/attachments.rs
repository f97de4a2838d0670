//! The files that were sent with a spec. They are all that it can name.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::message::Part;
use crate::files::Files;

/// A browser tells a file's name but not its folder, so `data/a.csv` is the file sent as `a.csv`.
pub struct Attachments<'a> {
    parts: &'a [Part<'a>],
    /// Each file that was opened, under the path that the spec gave it.
    opened: RefCell<Vec<(PathBuf, &'a [u8])>>,
}

impl<'a> Attachments<'a> {
    pub fn new(parts: &'a [Part<'a>]) -> Self {
        Self { parts, opened: RefCell::default() }
    }

    pub fn into_opened(self) -> Vec<(PathBuf, &'a [u8])> {
        self.opened.into_inner()
    }
}

impl Files for Attachments<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let path = path.strip_prefix(".").unwrap_or(path);
        let part = self.parts.iter().find(|part| path.file_name().is_some_and(|name| *name == *part.name));
        let part = part
            .ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "no such file was added to this page"))?;
        let mut opened = self.opened.borrow_mut();
        match opened.iter().find(|(other, _)| other.file_name() == path.file_name()) {
            None => opened.push((path.to_owned(), part.bytes)),
            Some((other, _)) if other == path => {}
            Some((other, _)) => {
                return Err(io::Error::other(format!(
                    "the page cannot tell it from {}; rename one",
                    other.display()
                )));
            }
        }
        Ok(Box::new(part.bytes))
    }
}
