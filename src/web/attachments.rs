//! The files that were sent with a spec. They are all that it can name.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::messages;
use super::packet::PacketFile;
use crate::files::Files;

/// A browser tells a file's name but not its folder, so `data/a.csv` is the file sent as `a.csv`.
pub struct Attachments<'a> {
    files: &'a [PacketFile<'a>],
    opened: RefCell<Vec<OpenedFile<'a>>>,
}

/// A file that the spec has named.
pub struct OpenedFile<'a> {
    /// As the spec gives it.
    pub path: PathBuf,
    pub bytes: &'a [u8],
}

impl<'a> Attachments<'a> {
    pub fn new(files: &'a [PacketFile<'a>]) -> Self {
        Self { files, opened: RefCell::default() }
    }

    pub fn into_opened(self) -> Vec<OpenedFile<'a>> {
        self.opened.into_inner()
    }
}

impl Files for Attachments<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let path = path.strip_prefix(".").unwrap_or(path);
        let name = path.file_name();
        let Some(file) = self.files.iter().find(|file| name == Some(file.name.as_ref())) else {
            return Err(io::Error::new(io::ErrorKind::NotFound, messages::file_not_added().to_string()));
        };
        let mut opened = self.opened.borrow_mut();
        match opened.iter().find(|earlier| earlier.path.file_name() == name) {
            None => opened.push(OpenedFile { path: path.to_owned(), bytes: file.bytes }),
            Some(earlier) if earlier.path == path => {}
            Some(earlier) => {
                let cause = messages::same_file_name(earlier.path.to_string_lossy());
                return Err(io::Error::other(cause.to_string()));
            }
        }
        Ok(Box::new(file.bytes))
    }
}
