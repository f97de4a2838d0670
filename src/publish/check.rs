//! Compares an output folder with what its spec makes, and writes nothing.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::compare;
use super::folder::Folder;
use super::inputs::Inputs;
use super::manifest::{self, Manifest, digest};
use crate::error::{Result, Warning};
use crate::render::{File, Options, stream};
use crate::spec::Spec;

/// How a file differs from what the spec makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DifferenceKind {
    /// Its content is not what a build would write.
    Changed,
    /// A build would write it, but it is not there.
    Missing,
    /// An earlier build wrote it, but the spec no longer makes it.
    Stale,
}

/// A file that a build would write or remove.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub kind: DifferenceKind,
    /// For a changed CSV or SVG file, the values that differ, in words.
    pub details: Vec<String>,
}

/// What [`check`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// In order of path; empty if the folder is up to date.
    pub differences: Vec<Difference>,
    /// What the user should know.
    pub warnings: Vec<Warning>,
}

/// Says what [`build`](super::build) would change in `out`.
pub fn check(spec: &Spec, options: &Options, out: impl AsRef<Path>) -> Result<Checked> {
    let folder = Folder::of(spec, out.as_ref())?;
    let earlier = Manifest::read(&folder)?;
    // Sheets are made on several threads.
    let found = Mutex::new((Manifest::default(), Vec::new()));
    let inputs = Inputs::new(spec, options);
    let warnings = stream(spec, options, &|file| {
        inputs.ensure_not_input(&folder.path(&file.path)?)?;
        let difference = difference(&folder, &file)?;
        let sha256 = digest(&file.bytes);
        let (current, differences) = &mut *found.lock().unwrap_or_else(PoisonError::into_inner);
        current.digests.insert(file.path, sha256);
        differences.extend(difference);
        Ok(())
    })?;
    let (current, mut differences) = found.into_inner().unwrap_or_else(PoisonError::into_inner);
    differences.extend(difference(&folder, &File::new(manifest::NAME.into(), current.to_bytes()))?);
    for (path, _) in earlier.stale(&current) {
        if let Ok(path) = folder.path(path)
            && path.is_file()
            && !inputs.contains(&path)
        {
            differences.push(Difference { path, kind: DifferenceKind::Stale, details: Vec::new() });
        }
    }
    differences.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(Checked { differences, warnings })
}

fn difference(folder: &Folder, file: &File) -> Result<Option<Difference>> {
    let path = folder.path(&file.path)?;
    Ok(match folder.read(&file.path)? {
        None => Some(Difference { path, kind: DifferenceKind::Missing, details: Vec::new() }),
        Some(bytes) if bytes == file.bytes => None,
        Some(bytes) => Some(Difference {
            path,
            kind: DifferenceKind::Changed,
            details: compare::differences(&bytes, file),
        }),
    })
}
