//! What `build`, `check` and `watch` share: their flags, and going through the specs.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use airsheet::{Error, Format, Options, Spec, Templates};
use indicatif::{ProgressBar, ProgressStyle};

use super::{Status, console};

#[derive(clap::Args)]
pub struct Arguments {
    /// Specs, or folders of .yaml and .yml files
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Each spec's files go in a folder of its name inside this one
    #[arg(long, value_name = "DIR", default_value = "output")]
    pub out: PathBuf,
    /// In place of the specs' formats: pdf, svg, png, csv, layered-pdf, html
    #[arg(long, alias = "formats", value_delimiter = ',', value_parser = format)]
    format: Vec<Format>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
    /// A folder of templates and language files that replace the built-in ones
    #[arg(long, value_name = "DIR")]
    pub templates: Option<PathBuf>,
}

fn format(name: &str) -> Result<Format, String> {
    name.parse().map_err(|error: Error| error.to_string().trim_start_matches("error: ").to_owned())
}

fn is_spec(path: &Path) -> bool {
    let is_hidden = path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'));
    !is_hidden
        && path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("yaml") || ending.eq_ignore_ascii_case("yml"))
}

impl Arguments {
    /// Does `work` on every spec, going on past bad ones so that one run reports them all.
    /// `work` must clear the progress bar, by calling its third argument, before it prints.
    pub fn each_spec(
        &self,
        mut work: impl FnMut(&Spec, &Options, &dyn Fn()) -> Result<Status, Error>,
    ) -> Status {
        let templates = match self.templates.as_ref().map(Templates::with_overrides).transpose() {
            Ok(templates) => templates.unwrap_or_default(),
            Err(error) => return console::fail(&error),
        };
        let SpecFiles { files, errors } = self.spec_files();
        let options = Options::default()
            .alongside(files.clone())
            .formats(self.format.iter().copied())
            .templates(templates);
        let options = match self.jobs {
            Some(1) => options.without_threads(),
            jobs => options.jobs(jobs.map_or(0, usize::from)),
        };
        let mut status = Status::Done;
        for error in &errors {
            status = console::fail(error);
        }
        for file in files {
            let bar = progress_bar(&file);
            let shown = bar.clone();
            let options = options.clone().on_progress(move |done, total| {
                shown.set_length(total as u64);
                shown.set_position(done as u64);
            });
            let outcome =
                Spec::load(&file).and_then(|spec| work(&spec, &options, &|| bar.finish_and_clear()));
            bar.finish_and_clear();
            status = status.max(outcome.unwrap_or_else(|error| console::fail(&error)));
        }
        status
    }

    pub fn spec_files(&self) -> SpecFiles {
        let mut files = Vec::new();
        let mut errors = Vec::new();
        // A spec's stem names its output folder, and some file systems ignore letter case.
        let mut by_stem: HashMap<String, PathBuf> = HashMap::new();
        for path in &self.paths {
            let found = specs_at(path);
            if found.is_empty() {
                errors.push(no_specs_in(path));
            }
            for file in found {
                let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_uppercase();
                match by_stem.get(&stem) {
                    Some(first) if first.canonicalize().ok() == file.canonicalize().ok() => {}
                    Some(first) => errors.push(same_output_folder(first, &file)),
                    None => {
                        by_stem.insert(stem, file.clone());
                        files.push(file);
                    }
                }
            }
        }
        SpecFiles { files, errors }
    }
}

/// What the paths on the command line lead to.
pub struct SpecFiles {
    /// Each spec once.
    pub files: Vec<PathBuf>,
    errors: Vec<String>,
}

/// The specs in a folder, in order. Any other path is taken for a spec itself.
fn specs_at(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = path.read_dir() else { return vec![path.to_owned()] };
    let paths = entries.flatten().map(|entry| entry.path());
    let mut specs: Vec<PathBuf> = paths.filter(|file| is_spec(file) && file.is_file()).collect();
    specs.sort();
    specs
}

fn no_specs_in(folder: &Path) -> String {
    format!(
        "error: there are no .yaml or .yml files in {}\n  = hint: `airsheet init` writes one to start from",
        folder.display()
    )
}

fn same_output_folder(first: &Path, second: &Path) -> String {
    format!(
        "error: {} and {} would share one output folder\n  = hint: rename one of them",
        first.display(),
        second.display()
    )
}

/// The bar is drawn only on a terminal.
fn progress_bar(file: &Path) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(1).with_style(style).with_message(file.display().to_string())
}
