//! Reads a sounding from columns under headings, as Wyoming, NCAR EOL and the makers of sondes give them.

use super::launches::{self, RowOutline};
use super::sections::{self, Section};
use super::source::Source;
use super::{column_roles, hemisphere, preamble};
use crate::error::{Error, Result};
use crate::input::dates::When;
use crate::input::{Clock, Faults, Role, Row, Table, Time};
use crate::sounding::messages;
use crate::sounding::raw::{PRESSURES, RawAscent, RawLevel, dew_point_from_depression};

const NEEDED: [&[Role]; 2] = [&[Role::Pressure], &[Role::Temperature]];
const ABOVE_GROUND_PHRASES: [&str; 4] = ["agl", "above ground", "sobre el suelo", "acima do solo"];
const LATITUDE_WORDS: [&str; 4] = ["lat", "latitude", "latitud", "breite"];

/// The rows of a table that are the wanted ascent's.
enum WantedRows {
    All,
    /// By their indices, in rising order.
    Listed(Vec<usize>),
    /// A dropsonde's rows of data after this offset in the file's text.
    AfterRelease(usize),
}

struct Launch {
    rows: WantedRows,
    time: Option<When>,
}

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let mut sections = sections::wyoming(file);
    if sections.is_empty() {
        sections = sections::eol(file);
    } else {
        source.account.format = Some(messages::wyoming_format());
    }
    let is_one_table = sections.is_empty();
    let section = if is_one_table {
        Section::whole(file)
    } else {
        source.chooser.pick(sections, |section| section.time)?
    };
    let table = find_table(section.text, source)?;

    let launch = if let Some(line) = preamble::dropsonde_release(section.text) {
        let offset = file.offset_of(line);
        Launch {
            rows: WantedRows::AfterRelease(offset),
            time: preamble::launch_time_after(&file.text[offset..]),
        }
    } else if is_one_table {
        choose_launch(&table, source)?
    } else {
        Launch { rows: WantedRows::All, time: section.time }
    };

    let mut ascent = RawAscent {
        latitude: latitude_in_column(&table).or(section.latitude),
        has_southern_number: section.station.as_deref().is_some_and(hemisphere::is_southern_station),
        station: section.station.or_else(|| preamble::station(table.head())),
        time: launch.time,
        offset: file.offset_of(section.text),
        ..RawAscent::default()
    };
    let mut added_height = 0.0;
    if has_heights_above_ground(&table) {
        match preamble::altitude(table.head()) {
            Some(altitude) => added_height = altitude,
            None => ascent.is_above_ground = true,
        }
    }
    add_levels(&mut ascent, &table, &launch.rows, added_height, &mut source.faults)?;
    Ok(ascent)
}

/// The table in `text`, with its columns assigned.
fn find_table<'a>(text: &'a str, source: &mut Source<'a>) -> Result<Table<'a>> {
    let file = source.file;
    let Some(mut table) = Table::find(file, text, &NEEDED, source.stated) else {
        let error = Error::new(messages::unknown_format()).hint(messages::how_to_write_headings());
        return Err(error.at(file.location_of(text)));
    };
    if source.account.format.is_none() {
        source.account.format = preamble::maker(table.head()).map(messages::maker_format);
    }
    let assigned = column_roles::assign(&mut table, source.stated.system, source.account);
    // The account lists the headings even of a file that is refused.
    table.describe(source.account);
    assigned?;
    Ok(table)
}

fn has_heights_above_ground(table: &Table<'_>) -> bool {
    let Some(column) = table.column(Role::Height) else { return false };
    let heading = table.heading(column.index).text.to_lowercase();
    ABOVE_GROUND_PHRASES.iter().any(|phrase| heading.contains(phrase))
}

/// The first value under a heading that means latitude.
fn latitude_in_column(table: &Table<'_>) -> Option<f64> {
    let means_latitude = |heading: &str| {
        heading.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| LATITUDE_WORDS.contains(&word))
    };
    let index = table.headings().position(|heading| means_latitude(&heading.text))?;
    table.sample().iter().find_map(|row| hemisphere::latitude(row.cell(index)))
}

fn add_levels(
    ascent: &mut RawAscent,
    table: &Table<'_>,
    wanted: &WantedRows,
    added_height: f64,
    faults: &mut Faults,
) -> Result<()> {
    let file = table.file;
    let mut index = 0;
    table.each_row(faults, |row, faults| {
        let is_wanted = match wanted {
            WantedRows::All => true,
            WantedRows::Listed(indices) => indices.binary_search(&index).is_ok(),
            WantedRows::AfterRelease(release) if file.offset_of(row.line) < *release => {
                ascent.before_launch += 1;
                false
            }
            WantedRows::AfterRelease(_) => row.line.starts_with(preamble::DROPSONDE_DATA),
        };
        index += 1;
        if !is_wanted {
            return Ok(());
        }
        let mut level = level(table, row, faults);
        level.height = level.height.map(|height| height + added_height);
        ascent.push(level).map_err(|error| error.at(file.location_of(row.line)))
    })
}

/// Every cell is read, even one that is not needed, so that its faults are reported.
fn level(table: &Table<'_>, row: &Row<'_>, faults: &mut Faults) -> RawLevel {
    let mut value = |role: Role| table.value(row, role, faults);
    let pressure = value(Role::Pressure);
    let t = value(Role::Temperature);
    let level = RawLevel {
        pressure,
        t,
        dew_point: value(Role::DewPoint).or(dew_point_from_depression(t, value(Role::DewDepression))),
        relative_humidity: value(Role::RelativeHumidity),
        mixing_ratio: value(Role::MixingRatio).or(value(Role::SpecificHumidity).map(|q| q / (1.0 - q))),
        height: value(Role::Height),
        wind_direction: value(Role::WindDirection),
        wind_speed: value(Role::WindSpeed),
        offset: table.file.offset_of(row.line),
        is_short: row.is_short,
    };
    level.with_components(value(Role::EastWind), value(Role::NorthWind))
}

/// Picks one of the ascents that a single table may hold.
fn choose_launch(table: &Table<'_>, source: &mut Source<'_>) -> Result<Launch> {
    let rows = outline_rows(table)?;
    if launches::is_on_the_ground(&rows) {
        return Err(table.at_heading(Role::Pressure, messages::readings_not_ascent()));
    }
    let ascents = launches::ascents(&rows);
    let is_only_ascent = ascents.len() == 1;
    let time_of = |ascent: &Vec<usize>| match launches::launch_time(&rows, ascent) {
        None if is_only_ascent => preamble::launch_time(table.head()),
        time => time,
    };
    let ascent = source.chooser.pick(ascents, time_of)?;
    let time = time_of(&ascent);
    Ok(Launch { rows: if is_only_ascent { WantedRows::All } else { WantedRows::Listed(ascent) }, time })
}

fn outline_rows(table: &Table<'_>) -> Result<Vec<RowOutline>> {
    let text = &table.file.text;
    let mut station_columns = table.candidates(Role::Station).into_iter().map(|column| column.index);
    let station_column = station_columns.find(|&index| !table.heading(index).names_a_quantity());
    let mut clock = Clock::of(table);
    let mut rows = Vec::new();
    let mut last_station = String::new();
    let mut last_end: Option<usize> = None;
    table.each_row(&mut Faults::default(), |row, _| {
        let start = table.file.offset_of(row.line);
        let station = station_column.map_or("", |index| row.cell(index));
        let is_after_break = last_end
            .is_some_and(|end| station != last_station || text[end..start].contains(char::is_alphanumeric));
        last_end = Some(start + row.line.len());
        station.clone_into(&mut last_station);
        let time = match clock.as_mut().map(|clock| clock.read(table, row)) {
            Some(Time::Known(stamp)) => stamp.when(),
            _ => None,
        };
        let value = |role: Role| table.quantity(row, role).ok().flatten();
        let pressure = value(Role::Pressure).filter(|&pressure| pressure < PRESSURES.to);
        rows.push(RowOutline { pressure, t: value(Role::Temperature), time, is_after_break });
        Ok(())
    })?;
    Ok(rows)
}
