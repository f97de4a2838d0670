//! Errors and warnings that give the place, the problem and a likely fix.

mod location;
pub mod messages;
mod suggest;

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::message::{Message, Remedy, Step, Text};
pub use location::{Location, Origin, Place};
pub use suggest::{Allowed, nearest};

pub type Result<T> = std::result::Result<T, Error>;

pub type IoFailure = fn(Text, String) -> Message;

/// More warnings than this about one spec would hide the first ones.
pub const MOST_WARNINGS: usize = 50;

/// One thing that is wrong, in parts, for a program that shows it in its own way.
///
/// ```
/// let error = airsheet::Spec::parse("sheets:\n  - kind: tefigram", "class.yaml").unwrap_err();
/// let problem = &error.problems()[0];
/// assert_eq!((problem.file(), problem.line(), problem.column()), (Some("class.yaml"), Some(2), Some(11)));
/// assert!(problem.hint().is_some_and(|hint| hint.contains("tephigram")));
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) message: Message,
    pub(crate) hint: Option<Message>,
    pub(crate) remedies: Vec<Remedy>,
    origin: Origin,
    field: Field,
}

/// The value in the spec that a problem is about. For a problem inside a data file, the value that names the file.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Field {
    Unknown,
    Place(Place),
    Path(Vec<Step>),
}

/// The field is left out, so that a fault in a file is one problem however many sheets name the file.
impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        self.message() == other.message() && self.hint() == other.hint() && self.origin == other.origin
    }
}

impl Eq for Problem {}

impl Problem {
    /// What is wrong.
    pub fn message(&self) -> &str {
        self.message.english()
    }

    /// A likely fix.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_ref().map(Message::english)
    }

    /// The file that it is in, by the path that the file was read with.
    pub fn file(&self) -> Option<&str> {
        self.location().map(|at| at.file.as_str())
    }

    /// Counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.location().map(|at| at.line)
    }

    /// In characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.location().map(|at| at.column)
    }

    /// The path of a spec's key, such as `sheets[2].dry-bulb.step`.
    pub fn key(&self) -> Option<&str> {
        self.location().map(|at| at.key.as_str()).filter(|key| !key.is_empty())
    }

    fn location(&self) -> Option<&Location> {
        match &self.origin {
            Origin::File(location) => Some(location),
            Origin::Unknown | Origin::Spec(_) => None,
        }
    }

    /// The way to its field in the spec. It is empty if there is none.
    pub(crate) fn path(&self) -> &[Step] {
        match &self.field {
            Field::Path(path) => path,
            Field::Unknown | Field::Place(_) => &[],
        }
    }

    fn set_field_if_unknown(&mut self, place: Place) {
        if self.field == Field::Unknown {
            self.field = Field::Place(place);
        }
    }

    fn set_origin_if_unknown(&mut self, origin: &Origin) {
        if self.origin == Origin::Unknown {
            self.origin = origin.clone();
        }
        if let Origin::Spec(place) = origin {
            self.set_field_if_unknown(*place);
        }
    }

    /// Turns its places into a line and a path.
    fn locate(&mut self, find: impl Fn(Place) -> Location) {
        if let Field::Place(place) = self.field {
            self.field = Field::Path(find(place).path);
        }
        if let Origin::Spec(place) = self.origin {
            self.origin = find(place).into();
        }
    }

    fn render(&self, level: Level<'_>, colour: bool) -> String {
        let mut group = Group::with_title(level.primary_title(self.message()));
        if let Origin::File(at) = &self.origin {
            let mark = AnnotationKind::Primary.span(at.span()).label(self.key());
            group =
                group.element(Snippet::source(&at.text).path(&at.file).line_start(at.line).annotation(mark));
        }
        if let Some(hint) = self.hint() {
            group = group.element(Level::HELP.with_name("hint").message(hint));
        }
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

/// Why something could not be done: one or more problems, each with its place and a hint.
///
/// `{}` writes them as the command line does; `{:#}` adds a terminal's colours.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Vec<Problem>);

impl Error {
    /// At least one, in the order that they are written in.
    pub fn problems(&self) -> &[Problem] {
        &self.0
    }

    pub(crate) fn new(message: Message) -> Self {
        Self(vec![Problem {
            message,
            hint: None,
            remedies: Vec::new(),
            origin: Origin::Unknown,
            field: Field::Unknown,
        }])
    }

    /// `failure` is a message such as [`messages::cannot_read`], which takes the path and the cause.
    pub(crate) fn io(failure: IoFailure, path: &Path, cause: &io::Error) -> Self {
        let hint = match cause.kind() {
            ErrorKind::NotFound => messages::check_spelling_of_path(),
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => messages::free_disk_space(),
            _ => messages::check_path(),
        };
        Self::new(failure(Text::path(path), cause.to_string())).hint(hint)
    }

    pub(crate) fn hint(mut self, hint: Message) -> Self {
        self.0[0].hint = Some(hint);
        self
    }

    /// Offers changes to the spec, the likeliest first.
    pub(crate) fn remedies(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.0[0].remedies.extend(remedies);
        self
    }

    /// The problems of both.
    #[cfg(feature = "disk")]
    pub(crate) fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// Gives a place to the problems that have none yet.
    pub(crate) fn at(mut self, origin: impl Into<Origin>) -> Self {
        let origin = origin.into();
        for problem in &mut self.0 {
            problem.set_origin_if_unknown(&origin);
        }
        self
    }

    /// Says which of a spec's sites has the problems.
    pub(crate) fn for_site(mut self, site: &str) -> Self {
        for problem in &mut self.0 {
            problem.message = messages::for_site(site, problem.message.clone());
        }
        self
    }

    pub(crate) fn located(mut self, find: impl Fn(Place) -> Location) -> Self {
        for problem in &mut self.0 {
            problem.locate(&find);
        }
        self
    }

    pub(crate) fn into_warning(mut self) -> Warning {
        Warning(self.0.swap_remove(0))
    }

    /// All the values, or the distinct problems among them.
    pub(crate) fn gather<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
        const MOST: usize = 20;
        let mut values = Vec::new();
        let mut problems = Vec::new();
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(error) => {
                    for problem in error.0 {
                        if problems.len() < MOST && !problems.contains(&problem) {
                            problems.push(problem);
                        }
                    }
                }
            }
        }
        if problems.is_empty() { Ok(values) } else { Err(Self(problems)) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<String> = self.0.iter().map(|p| p.render(Level::ERROR, f.alternate())).collect();
        f.write_str(&texts.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl std::error::Error for Error {}

/// Something the user should know that did not stop the work. Written like an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(Problem);

impl Warning {
    /// Its message, place and hint.
    pub fn problem(&self) -> &Problem {
        &self.0
    }

    /// Says that what is at `place` has no effect, and offers to remove it.
    pub(crate) fn no_effect(place: Place, message: Message) -> Self {
        Error::new(message).hint(messages::leave_it_out()).remedies([Remedy::Remove]).at(place).into_warning()
    }

    /// Gives it a place if it has none yet.
    pub(crate) fn at(mut self, origin: impl Into<Origin>) -> Self {
        self.0.set_origin_if_unknown(&origin.into());
        self
    }

    /// Names the value in the spec that it is about. The place that is printed stays as it is.
    pub(crate) fn in_field(mut self, place: Place) -> Self {
        self.0.set_field_if_unknown(place);
        self
    }

    pub(crate) fn located(mut self, find: impl Fn(Place) -> Location) -> Self {
        self.0.locate(find);
        self
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.render(Level::WARNING, f.alternate()))
    }
}
