//! A spec to files in memory.

mod delivery;
mod idle;
mod options;
mod renderer;
mod schedule;
mod single;
mod threads;

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

pub use delivery::{BOOKLET, page_file};
pub use options::Options;
pub use single::{Selection, single};

use crate::error::{Error, MOST_WARNINGS, Result, Warning};
use crate::spec::Spec;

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

/// What [`render`] makes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// In order of path.
    pub files: Vec<File>,
    /// From reading the spec and from making its sheets.
    pub warnings: Vec<Warning>,
}

/// Makes a spec's files in memory. The same spec always gives the same bytes.
pub fn render(spec: &Spec, options: &Options) -> Result<Rendered> {
    let files = Mutex::new(Vec::new());
    let warnings = stream(spec, options, &|file| {
        files.lock().unwrap_or_else(PoisonError::into_inner).push(file);
        Ok(())
    })?;
    let mut files = files.into_inner().unwrap_or_else(PoisonError::into_inner);
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(Rendered { files, warnings })
}

/// Hands each file to `receive` as soon as it is made, so that memory does not grow with the sites,
/// and returns the warnings.
///
/// Files come on the calling thread, in no set order unless the options ask for no threads. Some may have
/// come before an error is found. Once `receive` fails it gets no more, and its error is returned.
///
/// ```
/// use airsheet::{Format, Options, Spec};
///
/// let spec = Spec::parse("sheets: [{ kind: constants-table }]", "constants.yaml")?;
/// let mut paths = Vec::new();
/// airsheet::render_each(&spec, &Options::default().formats([Format::Csv]), |file| {
///     paths.push(file.path);
///     Ok(())
/// })?;
/// assert_eq!(paths, ["constants-table.csv"]);
/// # Ok::<(), airsheet::Error>(())
/// ```
pub fn render_each(
    spec: &Spec,
    options: &Options,
    mut receive: impl FnMut(File) -> io::Result<()> + Send,
) -> Result<Vec<Warning>> {
    let mut refusal = Ok(());
    let outcome = options.threads.relay(
        |send| stream(spec, options, send),
        |file: File| {
            if refusal.is_ok() {
                let path = PathBuf::from(&file.path);
                refusal = receive(file).map_err(|cause| Error::io("hand over", &path, &cause));
            }
            refusal.clone()
        },
    );
    refusal.and(outcome)
}

pub type Sink<'a> = &'a (dyn Fn(File) -> Result<()> + Sync);

/// As [`render_each`], but `sink` may be called from several threads at once.
pub fn stream(spec: &Spec, options: &Options, sink: Sink<'_>) -> Result<Vec<Warning>> {
    let locate = |place| spec.locate(place);
    let found =
        options.threads.run(|| schedule::run(spec, options, sink)).map_err(|error| error.located(locate))?;
    Ok(report(spec, options, found))
}

/// The warnings of reading the spec and then those `found` in making it, each once and with its line.
fn report(spec: &Spec, options: &Options, found: Vec<Warning>) -> Vec<Warning> {
    let mut warnings = [spec.warnings.clone(), idle::warnings(spec, options), found].concat();
    let mut seen = HashSet::new();
    warnings.retain(|warning| seen.insert(format!("{warning:?}")));
    // Finding a place reads the spec again, so a flood of warnings is cut short, and says so.
    if warnings.len() > MOST_WARNINGS {
        let unshown = warnings.split_off(MOST_WARNINGS).len();
        warnings.push(Error::new(format!("and {unshown} more warnings")).into_warning());
    }
    warnings.into_iter().map(|warning| warning.located(|place| spec.locate(place))).collect()
}
