//! The files that a build reads, which it must never replace or remove.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::messages;
use crate::error::Result;
use crate::message::Text;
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

    pub fn contains(&self, path: &Path) -> bool {
        is_among(path, &self.own)
    }

    /// Refuses to write over one of this spec's inputs.
    pub fn ensure_not_input(&self, target: &Path) -> Result<()> {
        ensure_not_among(target, &self.own)
    }

    /// Refuses to move aside what another spec of the run reads.
    pub fn ensure_not_input_of_others(&self, target: &Path) -> Result<()> {
        let inputs =
            self.of_other_specs.get_or_init(|| self.other_specs.iter().flat_map(Spec::inputs).collect());
        ensure_not_among(target, inputs)
    }
}

/// Compares the files themselves, since links and letter case give one file many names.
fn is_among(path: &Path, files: &[PathBuf]) -> bool {
    path.is_file() && files.iter().any(|file| same_file::is_same_file(path, file).unwrap_or(false))
}

fn ensure_not_among(target: &Path, inputs: &[PathBuf]) -> Result<()> {
    if is_among(target, inputs) {
        return Err(messages::would_overwrite_input(Text::path(target)));
    }
    Ok(())
}
