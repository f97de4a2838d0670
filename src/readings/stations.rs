//! Keeps the stations of one file apart.

use std::collections::HashMap;

use crate::error::{Error, Result, quoted};
use crate::input::dates::Stamp;
use crate::input::{Role, Row, Table};
use crate::units::parse_number;

const MOST_LISTED: usize = 20;

pub struct Stations {
    /// Of the column that tells them apart, if any does.
    index: Option<usize>,
    /// Whether its heading says outright that they are stations.
    is_named: bool,
    wanted: Option<String>,
    names: Vec<String>,
    positions: HashMap<String, u32>,
    /// For each reading, its station's position in `names`.
    of_rows: Vec<u32>,
}

impl Stations {
    pub fn new(table: &mut Table<'_>, wanted: Option<&str>) -> Result<Self> {
        let mut columns = table.candidates(Role::Station);
        columns
            .retain(|column| column.score.is_infinite() || !table.heading(column.index).names_a_quantity());
        let cells = |index: usize| table.sample().iter().map(move |row| row.cell(index));
        let holds_wanted =
            |index: usize| cells(index).any(|cell| wanted.is_some_and(|wanted| is_same(cell, wanted)));
        let is_label = |index: usize| {
            let is_word = |cell: &str| {
                cell.contains(char::is_alphabetic)
                    && parse_number(cell).is_none()
                    && Stamp::parse(cell).is_none()
            };
            table.is_free(index)
                && cells(index).all(is_word)
                && cells(index).any(|cell| Some(cell) != cells(index).next())
        };
        let all = || 0..table.headings().count();
        let named = || columns.iter().map(|column| column.index);
        let index = named()
            .chain(all().filter(|&index| table.is_free(index)))
            .find(|&index| holds_wanted(index))
            .or(named().next())
            .or(all().rfind(|&index| is_label(index)));
        let column = columns.iter().find(|column| Some(column.index) == index);
        let is_named = column.is_some_and(|column| !table.is_hinted(column, Role::Station));
        if wanted.is_some() && index.is_none() {
            return Err(table.lack(Role::Station, "the station"));
        }
        if let Some(column) = column.filter(|_| wanted.is_some()) {
            table.take_column(Role::Station, column.clone());
        }
        Ok(Self {
            index,
            is_named,
            wanted: wanted.map(String::from),
            names: Vec::new(),
            positions: HashMap::new(),
            of_rows: Vec::new(),
        })
    }

    /// The position of a row's station, and whether it is wanted. A blank means the `last`.
    pub fn of(&mut self, row: &Row<'_>, last: u32) -> (u32, bool) {
        let name = self.index.map_or("", |index| row.cell(index));
        let position = if name.is_empty() || self.names.get(last as usize).is_some_and(|known| known == name)
        {
            last
        } else {
            *self.positions.entry(name.to_owned()).or_insert_with(|| {
                self.names.push(name.to_owned());
                self.names.len() as u32 - 1
            })
        };
        let is_wanted =
            |wanted: &String| self.names.get(position as usize).is_some_and(|name| is_same(name, wanted));
        (position, self.wanted.as_ref().is_none_or(is_wanted))
    }

    pub fn note_reading(&mut self, station: u32) {
        self.of_rows.extend(self.index.map(|_| station));
    }

    /// Refuses to run several stations' readings together. One reading from each of many places is a survey.
    pub fn require_one(&self, table: &Table<'_>, stamps: &[Option<Stamp>]) -> Result<()> {
        let message = match &self.wanted {
            Some(wanted) if self.of_rows.is_empty() => {
                format!("this file has no readings of a station {}", quoted(wanted))
            }
            None if self.are_several(stamps) => {
                format!("this file holds the readings of {} stations", self.names.len())
            }
            _ => return Ok(()),
        };
        let mut names: Vec<String> = self.names.iter().take(MOST_LISTED).map(|name| quoted(name)).collect();
        names.extend((self.names.len() > MOST_LISTED).then(|| "…".into()));
        let first = self.names.first().map_or("", String::as_str);
        let hint = format!(
            "{}\nthe stations are: {}\nchoose one beside `file` with a line such as `station: {first}`, or with `--station`",
            table.listing(),
            names.join(", ")
        );
        Err(table.at_heading(Role::Station, Error::new(message).hint(hint)))
    }

    fn are_several(&self, stamps: &[Option<Stamp>]) -> bool {
        let mut used = self.of_rows.clone();
        used.sort_unstable();
        used.dedup();
        if used.len() < 2 || self.of_rows.len() < 2 * used.len() {
            return false;
        }
        // Any other label marks stations if it is all that tells apart the rows of one time.
        let mut first_at = HashMap::new();
        let (mut shared, mut repeated) = (0, 0);
        for (stamp, station) in stamps
            .iter()
            .zip(&self.of_rows)
            .filter(|_| !self.is_named)
            .filter_map(|(stamp, station)| Some(((*stamp)?, *station)))
        {
            match first_at.insert(stamp, station) {
                Some(earlier) if earlier == station => repeated += 1,
                Some(_) => shared += 1,
                None => {}
            }
        }
        self.is_named || 5 * shared > self.of_rows.len() && shared > 9 * repeated
    }
}

fn is_same(name: &str, wanted: &str) -> bool {
    name == wanted || name.len() == wanted.len() && name.to_lowercase() == wanted.to_lowercase()
}
