//! The one way that the engine gets at files.

pub mod messages;
mod portable_name;
mod text;

pub use portable_name::is_portable;
pub use text::{TextFile, open_decoded};

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use crate::error::messages::cannot_read;
use crate::error::{Error, Result};

/// Where the files come from that a spec names: soundings, readings, station lists, a logo and fonts.
pub trait Files {
    /// `path` is what the spec names, joined to the folder of the spec's own path.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;
}

/// Files held in memory. A spec read with these can name no other.
///
/// ```
/// use airsheet::{MemoryFiles, Spec};
///
/// let files = MemoryFiles::default().with("stations.csv", "name,altitude (m)\nQuito,2850\n");
/// Spec::parse_with("sites: stations.csv\nsheets: [{ kind: humidity-table }]", "network.yaml", &files)?;
/// # Ok::<(), airsheet::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles(BTreeMap<PathBuf, Vec<u8>>);

impl MemoryFiles {
    /// With one more file, or with other bytes for one.
    pub fn with(mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> Self {
        self.0.insert(without_dots(path.as_ref()), bytes.into());
        self
    }
}

impl Files for MemoryFiles {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        match self.0.get(&without_dots(path)) {
            Some(bytes) => Ok(Box::new(bytes.as_slice())),
            None => Err(io::Error::new(io::ErrorKind::NotFound, "no such file was given with the spec")),
        }
    }
}

/// `a/./b/../c` is `a/c`.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => {
                plain.pop();
            }
            _ => plain.push(part),
        }
    }
    plain
}

/// The computer's own files.
#[cfg(feature = "disk")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

#[cfg(feature = "disk")]
impl Files for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        // A pipe or a device would never end.
        if !path.metadata()?.is_file() {
            return Err(io::Error::other("it is a folder or a device, not a file"));
        }
        Ok(Box::new(std::fs::File::open(path)?))
    }
}

/// A file that is ready to be read.
pub struct Opened<'a> {
    pub path: PathBuf,
    pub stream: Box<dyn Read + 'a>,
}

impl<'a> Opened<'a> {
    pub fn new(files: &'a dyn Files, path: &Path) -> Result<Self> {
        let stream = files.open(path).map_err(|cause| Error::io(cannot_read, path, &cause))?;
        Ok(Self { path: path.to_owned(), stream })
    }

    /// A file that the user names directly, which may be a pipe.
    #[cfg(feature = "disk")]
    pub fn named(path: &Path) -> Result<Self> {
        let file = std::fs::File::open(path).map_err(|cause| Error::io(cannot_read, path, &cause))?;
        Ok(Self { path: path.to_owned(), stream: Box::new(file) })
    }

    /// Reads at most `limit + 1` bytes, so that the caller can tell a file that is too large.
    pub fn bytes_up_to(&mut self, limit: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = self.stream.by_ref().take(limit + 1).read_to_end(&mut bytes);
        read.map_err(|cause| Error::io(cannot_read, &self.path, &cause))?;
        Ok(bytes)
    }
}
