//! The files that a build reads, which it must never replace or remove.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::error::{Error, Result};
use crate::render::Options;
use crate::spec::Spec;

pub struct Inputs<'a> {
    own: Vec<PathBuf>,
    other_specs: &'a [PathBuf],
    /// Finding them means reading those specs, so it waits until a user's file is in the way.
    of_other_specs: OnceLock<Vec<PathBuf>>,
}

impl<'a> Inputs<'a> {
    pub fn new(spec: &Spec, options: &'a Options) -> Self {
        let own = spec.files_read().iter().chain(options.templates.files_read()).cloned().collect();
        Self { own, other_specs: &options.other_specs, of_other_specs: OnceLock::new() }
    }

    pub fn holds(&self, path: &Path) -> bool {
        is_among(path, &self.own)
    }

    /// Refuses to write over one of this spec's inputs.
    pub fn spare(&self, target: &Path) -> Result<()> {
        if self.holds(target) { Err(overwritten(target)) } else { Ok(()) }
    }

    /// Refuses to move aside what another spec of the run reads.
    pub fn spare_for_others(&self, target: &Path) -> Result<()> {
        let inputs =
            self.of_other_specs.get_or_init(|| self.other_specs.iter().flat_map(Spec::inputs).collect());
        if is_among(target, inputs) { Err(overwritten(target)) } else { Ok(()) }
    }
}

/// By identity, since links and letter case give one file many names.
fn is_among(path: &Path, files: &[PathBuf]) -> bool {
    path.is_file() && files.iter().any(|file| same_file::is_same_file(path, file).unwrap_or(false))
}

fn overwritten(target: &Path) -> Error {
    Error::new(format!("this would write over {}, which the build reads", target.display()))
        .hint("give the sheet another `name`, or build into another folder with `--out`")
}
