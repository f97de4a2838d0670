//! Turns a spec into files in memory.

mod all_sheets;
mod file;
pub mod messages;
mod options;
mod printed;
mod renderer;
mod single;
mod threads;
mod warnings;
mod writer;

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

pub use file::{File, Sink};
pub use options::Options;
pub use single::{Selection, single};
pub use writer::{BOOKLET, page_file};

use crate::error::messages::cannot_hand_over;
use crate::error::{Error, Result, Warning};
use crate::spec::Spec;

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
    let mut received = Ok(());
    let outcome = options.threads.receive_on_this_thread(
        |sink| stream(spec, options, sink),
        |file| {
            if received.is_ok() {
                let path = PathBuf::from(&file.path);
                received = receive(file).map_err(|cause| Error::io(cannot_hand_over, &path, &cause));
            }
            received.clone()
        },
    );
    received.and(outcome)
}

/// As [`render_each`], but `sink` may be called from several threads at once.
pub fn stream(spec: &Spec, options: &Options, sink: Sink<'_>) -> Result<Vec<Warning>> {
    match options.threads.run(|| all_sheets::run(spec, options, sink)) {
        Ok(from_sheets) => Ok(warnings::all(spec, options, from_sheets)),
        Err(error) => Err(error.located(|place| spec.locate(place))),
    }
}
