//! Keeps apart the readings of several stations in one file.

use std::collections::HashMap;

use super::messages;
use crate::error::{Error, Result, nearest};
use crate::input::dates::Stamp;
use crate::input::{Column, Role, Row, Table};
use crate::message::{List, Quoted, Remedy, Scope, Text, Value};
use crate::units::parse_number;

const MOST_LISTED: usize = 20;

/// A station's position in `Stations::names`.
type StationId = u32;

pub struct Stations {
    /// The index of the column that names each row's station, if there is one.
    column: Option<usize>,
    /// Whether that column's heading says clearly that it holds stations.
    is_headed_as_stations: bool,
    /// The station that the user asks for.
    wanted: Option<String>,
    names: Vec<String>,
    ids: HashMap<String, StationId>,
    /// The station of the last row that was read.
    current: StationId,
    /// The station of each reading. It stays empty if there is no column of stations.
    by_reading: Vec<StationId>,
}

impl Stations {
    pub fn new(table: &mut Table<'_>, wanted: Option<&str>) -> Result<Self> {
        let mut candidates = table.candidates(Role::Station);
        candidates.retain(|column| column.is_certain() || !table.heading(column.index).names_a_quantity());
        let index = find_column(table, &candidates, wanted);
        let candidate = candidates.into_iter().find(|column| Some(column.index) == index);
        let is_headed_as_stations =
            candidate.as_ref().is_some_and(|column| !table.is_hinted(column, Role::Station));
        if wanted.is_some() {
            if index.is_none() {
                return Err(table.missing_column_error(Role::Station, messages::the_station()));
            }
            if let Some(column) = candidate {
                table.take_column(Role::Station, column);
            }
        }
        Ok(Self {
            column: index,
            is_headed_as_stations,
            wanted: wanted.map(String::from),
            names: Vec::new(),
            ids: HashMap::new(),
            current: 0,
            by_reading: Vec::new(),
        })
    }

    /// Makes a row's station the current one. A blank cell means the same station as above.
    pub fn read_row(&mut self, row: &Row<'_>) {
        let Some(column) = self.column else { return };
        let name = row.cell(column);
        if name.is_empty() || self.current_name() == Some(name) {
            return;
        }
        self.current = *self.ids.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() as StationId - 1
        });
    }

    fn current_name(&self) -> Option<&str> {
        self.names.get(self.current as usize).map(String::as_str)
    }

    pub fn is_current_wanted(&self) -> bool {
        let Some(wanted) = &self.wanted else { return true };
        self.current_name().is_some_and(|name| is_same_name(name, wanted))
    }

    /// Counts a reading as the current station's.
    pub fn add_reading(&mut self) {
        if self.column.is_some() {
            self.by_reading.push(self.current);
        }
    }

    /// Refuses readings of several stations, and a wanted station that has none.
    pub fn require_one(&self, table: &Table<'_>, stamps: &[Option<Stamp>]) -> Result<()> {
        let message = match &self.wanted {
            Some(wanted) if self.by_reading.is_empty() => messages::station_not_found(wanted),
            None if self.are_several(stamps) => messages::several_stations(self.names.len()),
            _ => return Ok(()),
        };
        let example = self.names.first().map_or("", String::as_str);
        let hint = messages::how_to_choose_station(table.column_list(), self.name_list(), example);
        Err(table.at_heading(Role::Station, Error::new(message).hint(hint).remedies(self.remedies())))
    }

    fn name_list(&self) -> List {
        let listed = self.names.iter().take(MOST_LISTED);
        let mut items: Vec<Value> = listed.map(|name| Quoted::from(name).into()).collect();
        if self.names.len() > MOST_LISTED {
            items.push(Text::from("…").into());
        }
        List::commas(items)
    }

    /// One for each of the first stations. One whose name is near to the wanted one comes first.
    fn remedies(&self) -> Vec<Remedy> {
        let mut names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        if let Some(near) = self.wanted.as_ref().and_then(|wanted| nearest(wanted, &names)) {
            names.retain(|name| *name != near);
            names.insert(0, near);
        }
        names.into_iter().take(MOST_LISTED).map(|name| Remedy::set(Scope::File, "station", name)).collect()
    }

    fn are_several(&self, stamps: &[Option<Stamp>]) -> bool {
        let mut distinct = self.by_reading.clone();
        distinct.sort_unstable();
        distinct.dedup();
        // About one reading from each of many places is a survey, which may be drawn together.
        let is_survey = self.by_reading.len() < 2 * distinct.len();
        distinct.len() > 1 && !is_survey && (self.is_headed_as_stations || self.labels_share_times(stamps))
    }

    /// Any other label marks stations if many rows have the same time, and nearly always another label.
    fn labels_share_times(&self, stamps: &[Option<Stamp>]) -> bool {
        let mut last_label_at = HashMap::new();
        let (mut with_other_label, mut with_same_label) = (0, 0);
        for (stamp, &label) in stamps.iter().zip(&self.by_reading) {
            let Some(stamp) = stamp else { continue };
            match last_label_at.insert(*stamp, label) {
                Some(earlier) if earlier == label => with_same_label += 1,
                Some(_) => with_other_label += 1,
                None => {}
            }
        }
        5 * with_other_label > self.by_reading.len() && with_other_label > 9 * with_same_label
    }
}

/// The index of a column that holds the wanted name, or else of the likeliest candidate, or else of the last
/// column of labels.
fn find_column(table: &Table<'_>, candidates: &[Column], wanted: Option<&str>) -> Option<usize> {
    let free = || table.indices().filter(|&index| table.is_free(index));
    if let Some(wanted) = wanted {
        let holds_wanted = |&index: &usize| table.sampled_cells(index).any(|cell| is_same_name(cell, wanted));
        if let Some(index) = candidates.iter().map(|column| column.index).chain(free()).find(holds_wanted) {
            return Some(index);
        }
    }
    match candidates.first() {
        Some(likeliest) => Some(likeliest.index),
        None => free().rfind(|&index| holds_labels(table, index)),
    }
}

/// Whether a column has only words, and not always the same.
fn holds_labels(table: &Table<'_>, index: usize) -> bool {
    let is_word = |cell: &str| {
        cell.contains(char::is_alphabetic) && parse_number(cell).is_none() && Stamp::parse(cell).is_none()
    };
    let first = table.sampled_cells(index).next();
    table.sampled_cells(index).all(is_word) && table.sampled_cells(index).any(|cell| Some(cell) != first)
}

fn is_same_name(name: &str, wanted: &str) -> bool {
    // The lengths are compared first, since every row comes here.
    name == wanted || (name.len() == wanted.len() && name.to_lowercase() == wanted.to_lowercase())
}
