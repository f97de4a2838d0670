//! Finds the table in a file, and reads its cells as quantities.

use super::TextFile;
use super::headings::{Heading, Role, recognise, unit_in};
use super::rows::{Row, Separator};
use crate::error::{Error, Result, Warning, quoted};
use crate::units::{Dimension, Unit, may_be_thousands, parse_number, split_number};

const MISSING_WORDS: [&str; 12] =
    ["na", "n/a", "#n/a", "nan", "null", "none", "m", "nd", "s/d", "missing", "x", "nat"];
/// How far down a file its headings may stand.
const PREAMBLE_LINES: usize = 300;

#[derive(Clone, Copy, Debug)]
struct Column {
    index: usize,
    heading: Heading,
}

/// A table's columns by role, and the text of its rows.
pub struct Columns<'a> {
    file: &'a TextFile,
    separator: Separator,
    columns: [Option<Column>; Role::COUNT],
    headings: Vec<String>,
    edges: Vec<usize>,
    header: &'a str,
    body: &'a str,
    /// The file's decimal mark, if any cell gives it away.
    decimal_mark: Option<char>,
    pub warnings: Vec<Warning>,
}

impl<'a> Columns<'a> {
    /// The table in `text`, a part of `file`, that has a role from each of the `needed` groups.
    pub fn find(file: &'a TextFile, text: &'a str, needed: &[&[Role]]) -> Option<Self> {
        let mut found: Option<Self> = None;
        let are_rows_named = needed.iter().any(|group| group.contains(&Role::Name));
        for line in text.lines().take(PREAMBLE_LINES).filter(|line| line.len() < 20_000) {
            let rest = &text[file.offset_of(line) - file.offset_of(text)..];
            if let Some(table) = &mut found {
                let cells = table.separator.split(line, &table.edges);
                let is_number = !is_comment(line) && table.holds_a_number(&cells);
                if !is_number && table.take_units(&cells) {
                    table.body = "";
                    continue;
                }
                // The first rows may lack their numbers, and must not pass for more headings.
                if table.body.is_empty()
                    && (is_number || !is_comment(line) && table.may_be_a_row(&cells, are_rows_named))
                {
                    table.body = rest;
                }
                if is_number {
                    break;
                }
            }
            // A title may happen to use the words, so the last candidate before the numbers wins.
            let has_all = |table: &Self| needed.iter().all(|group| group.iter().any(|&role| table.has(role)));
            let mut candidates =
                Separator::ALL.into_iter().map(|separator| Self::under(file, line, separator));
            found = candidates.find(has_all).or(found);
        }
        found.map(Self::with_decimal_mark)
    }

    /// A table with no headings, whose first columns have the given roles.
    pub fn without_headings(file: &'a TextFile, text: &'a str, roles: &[Role]) -> Option<Self> {
        let line = text.lines().find(|line| !line.trim().is_empty() && !is_comment(line))?;
        let separator =
            Separator::ALL.into_iter().filter(|&s| s != Separator::WideSpace).find(|separator| {
                let cells = separator.split(line, &[]);
                cells.len() >= 2 && cells.iter().take(roles.len()).all(|cell| parse_number(cell).is_some())
            })?;
        let mut table = Self::under(file, &line[..0], separator);
        for (index, &role) in roles.iter().enumerate() {
            table.columns[role as usize] =
                Some(Column { index, heading: Heading { role, unit: None, is_qualified: false } });
        }
        table.body = &text[file.offset_of(line) - file.offset_of(text)..];
        Some(table.with_decimal_mark())
    }

    fn under(file: &'a TextFile, header: &'a str, separator: Separator) -> Self {
        let is_spaced = !matches!(separator, Separator::Mark(_));
        let names = if is_spaced { header.trim_start_matches('#') } else { header };
        let headings = separator.split(names, &[]);
        let shift = header.len() - names.len();
        let edges = if is_spaced {
            separator.words(names).iter().map(|word| word.1 + shift).collect()
        } else {
            Vec::new()
        };
        let mut columns: [Option<Column>; Role::COUNT] = [None; Role::COUNT];
        let mut rivals = Vec::new();
        for (index, heading) in
            headings.iter().enumerate().filter_map(|(i, text)| Some((i, recognise(text)?)))
        {
            match &mut columns[heading.role as usize] {
                Some(first) if first.heading.is_qualified == heading.is_qualified => {
                    rivals.push((*first, index))
                }
                Some(_) if heading.is_qualified => {}
                slot => *slot = Some(Column { index, heading }),
            }
        }
        let is_contested = |first: &Column| {
            first.heading.role.dimension().is_some()
                && columns[first.heading.role as usize].is_some_and(|c| c.index == first.index)
        };
        let warn = |(first, second): &(Column, usize)| {
            let used = quoted(&headings[first.index]);
            let other = quoted(&headings[*second]);
            Error::new(format!(
                "columns {used} and {other} seem to hold the same quantity; the first was read"
            ))
            .hint("rename or remove the one that is not wanted")
            .at(file.location_of(header))
            .into_warning()
        };
        let warnings = rivals.iter().filter(|(first, _)| is_contested(first)).take(3).map(warn).collect();
        Self { file, separator, columns, headings, edges, header, body: "", decimal_mark: None, warnings }
    }

    fn numeric(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().flatten().filter(|column| column.heading.role.dimension().is_some())
    }

    fn holds_a_number(&self, cells: &[String]) -> bool {
        let is_number = |cell: &String| parse_number(split_number(cell).0).is_some();
        self.numeric().any(|column| cells.get(column.index).is_some_and(is_number))
    }

    fn may_be_a_row(&self, cells: &[String], are_rows_named: bool) -> bool {
        let cell = |column: &Column| cells.get(column.index).map_or("", String::as_str);
        let tells = |column: &Column| match column.heading.role {
            Role::Name => are_rows_named && cell(column).contains(char::is_alphanumeric),
            Role::Date | Role::Time => cell(column).starts_with(char::is_numeric),
            _ => {
                cells.len() == self.headings.len()
                    && (cell(column).contains(char::is_numeric) || is_missing_word(cell(column)))
            }
        };
        self.columns.iter().flatten().any(tells)
    }

    fn take_units(&mut self, cells: &[String]) -> bool {
        let mut took = false;
        for column in self.columns.iter_mut().flatten() {
            let cell = cells
                .get(column.index)
                .filter(|cell| cell.len() < 12 && recognise(cell).is_none_or(|h| h.is_qualified));
            if let Some(unit) = cell.and_then(|cell| unit_in(cell, column.heading.role)) {
                column.heading.unit = Some(unit);
                took = true;
            }
        }
        took
    }

    fn with_decimal_mark(mut self) -> Self {
        let mut mark = None;
        let mut seen = 0;
        let _: std::result::Result<(), ()> = self.separator.each_row(self.body, &self.edges, |row| {
            let numbers = row.cells.iter().map(str::trim).filter(|cell| parse_number(cell).is_some());
            let last_mark = |cell: &str| cell.chars().rfind(|c| ",.".contains(*c));
            mark = numbers.filter(|cell| !may_be_thousands(cell)).find_map(last_mark);
            seen += 1;
            if mark.is_some() || seen > 500 { Err(()) } else { Ok(()) }
        });
        self.decimal_mark = mark;
        self
    }

    pub fn has(&self, role: Role) -> bool {
        self.columns[role as usize].is_some()
    }

    pub fn unit(&self, role: Role) -> Option<Unit> {
        self.columns[role as usize]?.heading.unit
    }

    /// Gives a unit to a column whose heading has none.
    pub fn assume(&mut self, role: Role, unit: Unit) {
        if let Some(column) = &mut self.columns[role as usize] {
            column.heading.unit.get_or_insert(unit);
        }
    }

    pub fn forget(&mut self, role: Role) {
        self.columns[role as usize] = None;
    }

    /// The greatest bare number in a column with no unit, which often tells the unit.
    pub fn greatest_bare(&self, role: Role) -> Option<f64> {
        let index = self.columns[role as usize].filter(|column| column.heading.unit.is_none())?.index;
        let mut greatest: Option<f64> = None;
        let _: std::result::Result<(), ()> = self.separator.each_row(self.body, &self.edges, |row| {
            let value = parse_number(row.cell(index)).filter(|&value| !is_sentinel(role, value));
            greatest = value.into_iter().chain(greatest).reduce(f64::max);
            Ok(())
        });
        greatest
    }

    /// Settles the units of temperatures and humidity where the headings give none.
    pub fn assume_usual_units(&mut self, temperature: Unit) -> Result<()> {
        let stated =
            [Role::Temperature, Role::DewPoint, Role::WetBulb].into_iter().find_map(|role| self.unit(role));
        for role in [Role::Temperature, Role::DewPoint, Role::WetBulb] {
            let is_kelvin = self.greatest_bare(role).is_some_and(|greatest| greatest > 200.0);
            let usual = stated.filter(|&unit| unit != crate::units::KELVIN).unwrap_or(temperature);
            self.assume(role, if is_kelvin { crate::units::KELVIN } else { usual });
        }
        if self
            .greatest_bare(Role::RelativeHumidity)
            .is_some_and(|greatest| greatest > 0.0 && greatest <= 1.0)
        {
            return Err(self.at_heading(
                Role::RelativeHumidity,
                Error::new("no humidity in this column is above 1: they could be fractions or per cent")
                    .hint("write them in per cent, and put `%` in the heading"),
            ));
        }
        self.assume(Role::RelativeHumidity, crate::units::PERCENT);
        Ok(())
    }

    /// Calls `visit` with each row of data. Blank lines, rules, comments and repeated headings hold
    /// none; a line of words below the data earns a warning.
    pub fn each_row(&self, mut visit: impl FnMut(&Row<'a>) -> Result<()>) -> Result<Option<Warning>> {
        let mut remark: Option<&str> = None;
        self.separator.each_row(self.body, &self.edges, |row| {
            let is_empty = !row.line.contains(char::is_alphanumeric);
            if is_empty || is_comment(row.line) || row.line.trim() == self.header.trim() {
                return Ok(());
            }
            let filled = row.cells.iter().filter(|cell| !cell.trim().is_empty()).count();
            let is_prose = filled == 1 || !matches!(self.separator, Separator::Mark(_));
            if is_prose && !self.has(Role::Name) && row.line.trim_start_matches([' ', '"']).starts_with(char::is_alphabetic) {
                let numbers = self.numeric().filter(|column| parse_number(row.cell(column.index)).is_some());
                if numbers.count() < 2 {
                    remark.get_or_insert(row.line);
                    return Ok(());
                }
            }
            if let Some(line) = remark {
                return Err(Error::new("this line is in the middle of the table but is not a row of it")
                    .hint("remove it, or start it with `#`")
                    .at(self.file.location_of(line)));
            }
            let width = self.headings.len();
            if width > 0 && row.cells.iter().skip(width).any(|cell| !cell.trim().is_empty()) {
                return Err(Error::new(format!("this row has {} cells, but there are {width} headings", row.cells.len()))
                    .hint("a comma inside a number or name splits it: put that cell in quotes, or separate with semicolons")
                    .at(self.file.location_of(row.line)));
            }
            visit(row)
        })?;
        let warn = |line: &str| {
            Error::new("the text from here on was not read as data").at(self.file.location_of(line))
        };
        Ok(remark.map(|line| warn(line).into_warning()))
    }

    pub fn text<'r>(&self, row: &'r Row<'_>, role: Role) -> Option<&'r str> {
        Some(row.cell(self.columns[role as usize]?.index)).filter(|cell| !cell.is_empty())
    }

    /// A cell in base units; `None` if it is blank or marked as missing.
    pub fn value(&self, row: &Row<'_>, role: Role) -> Result<Option<f64>> {
        let (Some(cell), Some(dimension)) = (self.text(row, role), role.dimension()) else { return Ok(None) };
        let (digits, suffix) = split_number(cell);
        let Some(mut value) = parse_number(digits) else {
            let is_missing = !cell.contains(char::is_alphanumeric) || is_missing_word(cell);
            let error = || {
                Error::new(format!("{} is not a number", quoted(cell)))
                    .hint("correct it, or leave the cell empty")
            };
            return if is_missing { Ok(None) } else { Err(self.at(row, role, error())) };
        };
        let unit = match (suffix, dimension) {
            ("" | "°", Dimension::Other) => Some(crate::units::ONE),
            ("" | "°", _) => self.unit(role),
            _ => Unit::parse(suffix, dimension),
        };
        let Some(unit) = unit else {
            let problem =
                if suffix.is_empty() { "needs a unit" } else { "is not a number with a unit that fits here" };
            let error = Error::new(format!("{} {problem}", quoted(cell)));
            return Err(self.at(
                row,
                role,
                error.hint("write plain numbers, with the unit in the heading, as in `pressure (hPa)`"),
            ));
        };
        if matches!(role, Role::Pressure | Role::Height) && unit.scale <= 100.0 && may_be_thousands(digits) {
            match self.decimal_mark {
                // No station's altitude is given to the millimetre.
                Some(mark)
                    if digits.contains(mark) && (role == Role::Pressure || self.has(Role::Temperature)) => {}
                Some(mark) if !digits.contains(mark) => value = (value * 1e3).round(),
                _ => {
                    let error =
                        Error::new(format!("`{digits}` could be {} or {value}", (value * 1e3).round()));
                    return Err(self.at(
                        row,
                        role,
                        error.hint("write it without a mark between the thousands"),
                    ));
                }
            }
        }
        Ok((!is_sentinel(role, value)).then(|| unit.base(value)))
    }

    pub fn at(&self, row: &Row<'_>, role: Role, error: Error) -> Error {
        error.at(self
            .file
            .location_of(self.columns[role as usize].map_or(row.line, |column| row.text_from(column.index))))
    }

    pub fn at_heading(&self, role: Role, error: Error) -> Error {
        let name = self.columns[role as usize].and_then(|column| self.headings.get(column.index));
        let start = name.and_then(|name| self.header.find(name.as_str())).unwrap_or(0);
        error.at(self.file.location_of(&self.header[start..]))
    }
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with('#') && !line.starts_with("#N/A") || line.starts_with("//")
}

fn is_missing_word(cell: &str) -> bool {
    MISSING_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// The numbers that archives and loggers write for "no value".
fn is_sentinel(role: Role, value: f64) -> bool {
    let is_nines = [999.0, 999.9, 999.99, 9999.0, 9999.9].contains(&value);
    value <= -999.0
        || value == 999_999.0
        || role != Role::Pressure && (value == 99_999.0 || is_nines && role != Role::Height)
}

#[cfg(test)]
mod tests {
    use super::*;

    const NEEDED: [&[Role]; 2] = [&[Role::Pressure], &[Role::Temperature]];

    fn file(text: &str) -> TextFile {
        TextFile::decode("t.csv".as_ref(), text.into(), 10_000, "a test").unwrap()
    }

    /// Pressure in pascals and temperature in °C, row by row.
    fn read(text: &str) -> Option<Vec<[Option<f64>; 2]>> {
        let file = file(text);
        let columns = Columns::find(&file, &file.text, &NEEDED)?;
        let mut rows = Vec::new();
        let read_row = |row: &Row<'_>| {
            rows.push([columns.value(row, Role::Pressure)?, columns.value(row, Role::Temperature)?]);
            Ok(())
        };
        columns.each_row(read_row).unwrap();
        Some(rows)
    }

    #[test]
    fn columns_are_found_in_any_order_between_any_separators() {
        for text in [
            "pressure (hPa),temperature (C)\n850,12.5",
            "note;Temperatura (°C);Presión (kPa)\ncalm;12,5;85",
            "temp [C]\tpres [Pa]\n12.5\t85000",
            "  PRES   HGHT   TEMP\n   hPa      m      C\n 850.0   1500   12.5",
        ] {
            assert_eq!(read(text), Some(vec![[Some(85e3), Some(12.5)]]), "{text}");
        }
    }

    #[test]
    fn a_title_that_uses_the_words_is_not_the_heading() {
        let text = "Temperature, pressure\n\npressure (hPa),temperature (C)\n850,12.5";
        assert_eq!(read(text), Some(vec![[Some(85e3), Some(12.5)]]));
    }

    #[test]
    fn first_rows_without_numbers_are_rows_all_the_same() {
        let text = "pressure (hPa),temperature (C)\nNA,NA\n850,12.5";
        assert_eq!(read(text), Some(vec![[None, None], [Some(85e3), Some(12.5)]]));
    }

    #[test]
    fn no_table_is_found_without_a_needed_column() {
        assert_eq!(read("pressure (hPa),wind speed (kt)\n850,12"), None);
    }

    #[test]
    fn the_first_of_two_like_columns_is_read_with_a_warning() {
        let text = "pressure (hPa),temperature (C),temp (C)\n850,12.5,99";
        assert_eq!(read(text), Some(vec![[Some(85e3), Some(12.5)]]));
        let file = file(text);
        assert_eq!(Columns::find(&file, &file.text, &NEEDED).unwrap().warnings.len(), 1);
    }
}
