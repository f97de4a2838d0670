//! Errors and warnings that give the place, the problem and a likely fix.

use std::fmt;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

pub type Result<T> = std::result::Result<T, Error>;

/// More than this of one spec would bury the first, and each costs a search for its place.
pub const MOST_WARNINGS: usize = 50;

/// A value's number in its spec, counted in reading order. Only the spec can turn it into a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place(pub u32);

/// A position in a text file, with the line it is on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    file: String,
    line: usize,
    column: usize,
    text: String,
    key: String,
}

impl Location {
    /// `line` and `column` count from 1.
    pub fn new(file: &Path, line: usize, column: usize, text: &str) -> Self {
        // A binary file is one endless line of control characters.
        let shown = text.trim_end().chars().take(column + 200);
        let text = shown.map(|c| if c.is_control() && c != '\t' { '\u{fffd}' } else { c }).collect();
        Self { file: file.display().to_string(), line, column, text, key: String::new() }
    }

    pub fn in_text(file: &Path, whole: &str, line: usize, column: usize) -> Self {
        let last = whole.lines().count().max(1);
        let text = whole.lines().nth(line.clamp(1, last) - 1).unwrap_or("");
        let column = if line > last { text.chars().count() + 1 } else { column };
        Self::new(file, line.clamp(1, last), column, text)
    }

    /// Adds the path of the key, such as `sheets[2].dry-bulb.step`.
    pub fn with_key(self, key: String) -> Self {
        Self { key, ..self }
    }

    /// The bytes of the word that starts at the column.
    fn span(&self) -> std::ops::Range<usize> {
        let start = self.text.char_indices().nth(self.column.saturating_sub(1));
        let start = start.map_or(self.text.len(), |(i, _)| i);
        let rest = &self.text[start..];
        let ends = [", ", ": ", " }", "}", "]", ";", "  ", " #", " --"];
        start..start + ends.iter().filter_map(|end| rest.find(end)).min().unwrap_or(rest.len())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Unknown,
    Spec(Place),
    File(Box<Location>),
}

impl From<Place> for Origin {
    fn from(place: Place) -> Self {
        Self::Spec(place)
    }
}

impl From<Option<Place>> for Origin {
    fn from(place: Option<Place>) -> Self {
        place.map_or(Self::Unknown, Self::Spec)
    }
}

impl From<Location> for Origin {
    fn from(location: Location) -> Self {
        Self::File(Box::new(location))
    }
}

/// One thing that is wrong, in parts, for a program that shows it in its own way.
///
/// ```
/// let error = airsheet::Spec::parse("sheets:\n  - kind: tefigram", "class.yaml").unwrap_err();
/// let problem = &error.problems()[0];
/// assert_eq!((problem.file(), problem.line(), problem.column()), (Some("class.yaml"), Some(2), Some(11)));
/// assert!(problem.hint().is_some_and(|hint| hint.contains("tephigram")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    message: String,
    hint: Option<String>,
    origin: Origin,
}

impl Problem {
    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// A likely fix.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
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
    fn locate(&mut self, find: impl Fn(Place) -> Location) {
        if let Origin::Spec(place) = self.origin {
            self.origin = find(place).into();
        }
    }

    fn render(&self, level: Level<'_>, colour: bool) -> String {
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Origin::File(at) = &self.origin {
            let mark =
                AnnotationKind::Primary.span(at.span()).label(Some(&at.key).filter(|key| !key.is_empty()));
            group =
                group.element(Snippet::source(&at.text).path(&at.file).line_start(at.line).annotation(mark));
        }
        if let Some(hint) = &self.hint {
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
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(vec![Problem { message: message.into(), hint: None, origin: Origin::Unknown }])
    }

    pub(crate) fn io(verb: &str, path: &Path, cause: &std::io::Error) -> Self {
        use std::io::ErrorKind;
        let hint = match cause.kind() {
            ErrorKind::NotFound => "check the spelling; a path in a spec starts from the spec's own folder",
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some disk space and try again",
            _ => "check what is at that path, and that you are allowed to use it",
        };
        Self::new(format!("cannot {verb} {}: {cause}", path.display())).hint(hint)
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0[0].hint = Some(hint.into());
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
        self.0.iter_mut().filter(|p| p.origin == Origin::Unknown).for_each(|p| p.origin = origin.clone());
        self
    }

    pub(crate) fn prefixed(mut self, prefix: &str) -> Self {
        self.0.iter_mut().for_each(|p| p.message = format!("{prefix}: {}", p.message));
        self
    }

    pub(crate) fn located(mut self, find: impl Fn(Place) -> Location) -> Self {
        self.0.iter_mut().for_each(|p| p.locate(&find));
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
    /// Gives it a place if it has none yet.
    pub(crate) fn at(self, origin: impl Into<Origin>) -> Self {
        Error(vec![self.0]).at(origin).into_warning()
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

/// The one of `known` that `written` may be a slip for.
pub fn nearest<'a>(written: &str, known: &[&'a str]) -> Option<&'a str> {
    let written: String = written.to_lowercase().chars().take(60).collect();
    let likeness = |name: &str| {
        let name = name.to_lowercase();
        let is_prefix = written.len() > 3 && name.starts_with(&written);
        strsim::normalized_damerau_levenshtein(&written, &name).max(if is_prefix { 0.6 } else { 0.0 })
    };
    let best = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    (likeness(best) >= 0.5).then_some(best)
}

/// A hint that offers the nearest of `known`, or lists them all when none is near.
pub fn suggest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    match nearest(written, &known) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => "there is nothing to choose from here".into(),
        None => format!("use one of: {}", known.join(", ")),
    }
}

/// A hint that lists every choice, after the nearest if one is near.
pub fn offer<'a>(written: &str, choices: impl IntoIterator<Item = &'a str>) -> String {
    let choices: Vec<&str> = choices.into_iter().collect();
    match nearest(written, &choices) {
        Some(nearest) => format!("did you mean `{nearest}`? The choices are: {}", choices.join(", ")),
        None => format!("use one of: {}", choices.join(", ")),
    }
}

/// `` `a`, `b` or `c` ``
pub fn listed(names: &[&str]) -> String {
    let names: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// Users' text, short enough to quote in a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(60).is_some() { "…" } else { "" })
}
