//! A grid's columns as named quantities with units, each chosen on the evidence of its heading, its unit
//! and its values.

mod bare_units;
mod cells;
mod choose;
mod clock;
mod time_columns;
mod walk;

pub use cells::{is_missing_word, is_sentinel};
pub use clock::{Clock, Time, Times};

use super::grid::{self, Grid};
use super::headings::Heading;
use super::{Account, ColumnRead, Pick, Role, Row, Scale, Stated};
use crate::error::{Error, Result, quoted};
use crate::files::TextFile;
use crate::math::Interval;
use crate::message::Message;

const MOST_HEADINGS_LISTED: usize = 60;

#[derive(Clone, Debug)]
pub struct Column {
    pub index: usize,
    /// `None` until it is settled, if neither the heading nor the cells have a unit.
    pub scale: Option<Scale>,
    /// Among the columns that could be the same thing.
    pub score: f64,
    reason: Message,
    /// The least and the greatest of its sampled numbers, marks for a missing value left out.
    usual: Option<Interval>,
}

pub struct Table<'a> {
    pub file: &'a TextFile,
    stated: &'a Stated,
    grid: Grid<'a>,
    /// By role.
    columns: Vec<Option<Column>>,
    /// The file's decimal mark, if any cell gives it away.
    decimal_mark: Option<char>,
    /// Whether its rows are named, and need hold no number.
    is_of_stations: bool,
}

impl<'a> Table<'a> {
    /// The table in `text`, a part of `file`, that best has a role from each of the `needed` groups. It may
    /// still lack some; `None` if there are no rows of numbers at all.
    pub fn find(file: &'a TextFile, text: &'a str, needed: &[&[Role]], stated: &'a Stated) -> Option<Self> {
        let is_stated = |cell: &str| {
            stated
                .columns
                .iter()
                .any(|column| matches!(&column.pick, Pick::Heading(name) if name.eq_ignore_ascii_case(cell)))
        };
        let are_rows_named = needed.iter().any(|group| group.contains(&Role::Name));
        let ranked = grid::candidates(text, &is_stated, are_rows_named).into_iter().map(|(grid, size)| {
            let table = Self::new(file, grid, stated);
            let met = needed.iter().filter(|group| group.iter().any(|&role| table.could_have(role))).count();
            let known = table.grid.headings.iter().filter(|heading| !heading.claims.is_empty()).count();
            let is_marked = matches!(table.grid.separator, grid::Separator::Mark(_));
            // A small table above the large one is a summary of it.
            ((met, table.fits_its_rows(), (size + 1).ilog2() / 2, is_marked, known), table)
        });
        let best = ranked.rev().max_by_key(|(rank, _)| *rank);
        let table = match best {
            Some(((met, ..), table)) if met == needed.len() => Some(table),
            // Headings that are half known do better than none, if they stand right above the numbers.
            partial => match (partial, grid::without_headings(text)) {
                (Some((_, table)), Some(plain))
                    if table.grid.body.len() > plain.body.len() && !table.fits_its_rows() =>
                {
                    Some(Self::new(file, plain, stated))
                }
                (Some(((1.., ..), table)), _) | (Some((_, table)), None) => Some(table),
                (_, plain) => plain.map(|plain| Self::new(file, plain, stated)),
            },
        };
        table.map(|table| Self { is_of_stations: are_rows_named, ..table })
    }

    /// A table with no headings, whose columns a format lays down.
    pub fn laid_down(
        file: &'a TextFile,
        text: &'a str,
        stated: &'a Stated,
        columns: &[(usize, Role, Option<Scale>)],
    ) -> Option<Self> {
        let mut table = Self::new(file, grid::without_headings(text)?, stated);
        if columns.iter().any(|(index, ..)| *index >= table.grid.headings.len()) {
            return None;
        }
        for &(index, role, scale) in columns.iter().filter(|(_, role, _)| stated.column(*role).is_none()) {
            let column = table.column_at(index, role, scale, "by its position");
            table.take_column(role, column);
        }
        Some(table)
    }

    fn new(file: &'a TextFile, grid: Grid<'a>, stated: &'a Stated) -> Self {
        let decimal_mark = cells::decimal_mark(&grid.sample);
        Self { file, stated, grid, columns: vec![None; Role::ALL.len()], decimal_mark, is_of_stations: false }
    }

    pub fn column(&self, role: Role) -> Option<&Column> {
        self.columns[role as usize].as_ref()
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn forget(&mut self, role: Role) {
        self.columns[role as usize] = None;
    }

    pub fn has_headings(&self) -> bool {
        self.grid.has_headings()
    }

    pub fn heading(&self, index: usize) -> &Heading {
        &self.grid.headings[index]
    }

    pub fn headings(&self) -> impl Iterator<Item = &Heading> {
        self.grid.headings.iter()
    }

    /// All the lines above the rows.
    pub fn head(&self) -> &'a str {
        self.grid.head
    }

    pub fn sample(&self) -> &[Row<'a>] {
        &self.grid.sample
    }

    fn is_too_wide(&self, row: &Row<'_>) -> bool {
        self.has_headings()
            && row.cells.len() > self.grid.headings.len()
            && row.texts().skip(self.grid.headings.len()).any(|cell| !cell.is_empty())
    }

    fn fits_its_rows(&self) -> bool {
        // Split at its decimal commas, a table has its true separator inside the cells.
        let has_gap = |cell: &str| {
            (cell.contains("   ") || cell.contains(['\t', ';', '|'])) && cells::starts_as_number(cell)
        };
        let is_unfit =
            |row: &&Row<'_>| self.is_too_wide(row) || row.filled().count() < 2 || row.filled().any(has_gap);
        2 * self.sample().iter().filter(is_unfit).count() <= self.sample().len()
    }

    /// Refuses headings that are fewer than the cells, unless the user has numbered the columns.
    pub fn require_fit(&mut self) -> Result<()> {
        let wide: Vec<&Row<'_>> = self.sample().iter().filter(|row| self.is_too_wide(row)).collect();
        let Some(first) = wide.first().filter(|_| 2 * wide.len() > self.sample().len()) else {
            return Ok(());
        };
        let width = self.grid.headings.len();
        if self.stated.columns.iter().any(|column| matches!(column.pick, Pick::Number(_))) {
            let widest = wide.iter().map(|row| row.cells.len()).max().unwrap_or(width);
            self.grid.headings.resize(widest, Heading::default());
            return Ok(());
        }
        Err(Error::new(format!("this row has {} cells, but there are {width} headings", first.cells.len()))
            .hint(
                "a comma inside a number or name splits it: put that cell in quotes, or separate with semicolons. \
                 Otherwise number the columns, as in `columns: { temperature: 2 }`",
            )
            .at(self.file.location_of(first.line)))
    }

    pub fn at_heading(&self, role: Role, error: Error) -> Error {
        let line = self.grid.heading_line;
        let name = self
            .column(role)
            .and_then(|column| self.heading(column.index).text.split(' ').find(|word| line.contains(word)));
        error.at(self.file.location_of(&line[name.and_then(|name| line.find(name)).unwrap_or(0)..]))
    }

    /// `3` or `"Temp 2"`, as the user would name a column.
    pub fn way_to_name(&self, index: usize) -> String {
        let text = &self.heading(index).text;
        let is_unique = self.headings().filter(|heading| heading.text == *text).count() == 1;
        if is_unique
            && (1..40).contains(&text.len())
            && text.parse::<f64>().is_err()
            && !text.contains(['"', '\\'])
        {
            format!("\"{text}\"")
        } else {
            (index + 1).to_string()
        }
    }

    /// Stops, and shows the file's headings with the `columns` that would settle the doubt.
    pub fn doubt(&self, role: Role, message: impl Into<Message>, setting: &str) -> Error {
        let hint = format!(
            "{}\nsettle it beside `file` with a line such as `columns: {{ {key}: {setting} }}`, or with `--column '{key}={setting}'`",
            self.listing(),
            key = self.key(role),
        );
        self.at_heading(role, Error::new(message).hint(hint))
    }

    /// A station's height is its `altitude`.
    fn key(&self, role: Role) -> &'static str {
        if role == Role::Height && self.is_of_stations { "altitude" } else { role.key() }
    }

    pub fn listing(&self) -> String {
        let first = |index: usize| self.sample().first().map_or("", |row| row.cell(index));
        let named = |(index, heading): (usize, &Heading)| {
            format!(
                "{} {}",
                index + 1,
                quoted(if self.has_headings() { &heading.text } else { first(index) })
            )
        };
        let mut names: Vec<String> =
            self.headings().enumerate().take(MOST_HEADINGS_LISTED).map(named).collect();
        names.extend((self.grid.headings.len() > MOST_HEADINGS_LISTED).then(|| "…".into()));
        let start = if self.has_headings() {
            "the columns are"
        } else {
            "there are no headings, and the first row is"
        };
        format!("{start}: {}", names.join(", "))
    }

    /// Says what has been found so far.
    pub fn describe(&self, account: &mut Account) {
        if account.format.is_none() {
            account.format =
                Some(if account.is_workbook { "columns" } else { self.grid.separator.description() }.into());
        }
        account.headings = self.headings().map(|heading| heading.text.clone()).collect();
        let read = |role: &Role| {
            let column = self.column(*role)?;
            Some(ColumnRead {
                quantity: self.key(*role),
                column: column.index + 1,
                heading: self.heading(column.index).text.clone(),
                unit: column.scale.filter(|_| role.is_quantity()).map(Scale::symbol),
                reason: column.reason.to_string(),
            })
        };
        account.columns = Role::ALL.iter().filter_map(read).collect();
        account.columns.sort_by_key(|column| column.column);
    }
}
