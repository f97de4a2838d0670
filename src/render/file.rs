//! A finished file, and where it is sent.

use crate::error::Result;

/// One file of a build.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Inside the spec's output folder, with `/` between folders.
    pub path: String,
    /// Its content.
    pub bytes: Vec<u8>,
    /// How many of a CSV file's leading columns are arguments.
    pub(crate) arguments: usize,
}

impl File {
    pub(crate) fn new(path: String, bytes: Vec<u8>) -> Self {
        Self { path, bytes, arguments: 0 }
    }
}

/// Takes each file as soon as it is made, from any thread. An error stops the sheet that sent the file.
pub type Sink<'a> = &'a (dyn Fn(File) -> Result<()> + Sync);
