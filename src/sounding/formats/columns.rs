//! A sounding as columns under headings, which is how Wyoming, NCAR EOL and the sondes' makers give theirs.

use super::launches::{self, Glance};
use super::sections::{self, Section};
use super::{Source, hemisphere, preamble};
use crate::error::{Error, Result};
use crate::input::dates::When;
use crate::input::{Account, Clock, Faults, Role, Row, Scale, Table, Time};
use crate::math::median;
use crate::physics::Atmosphere;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{self, System};

const NEEDED: [&[Role]; 2] = [&[Role::Pressure], &[Role::Temperature]];
/// In order of preference.
const HUMIDITIES: [Role; 5] =
    [Role::DewPoint, Role::DewDepression, Role::RelativeHumidity, Role::MixingRatio, Role::SpecificHumidity];
const HEADINGS_HINT: &str =
    "start the table with a line such as `pressure (hPa),temperature (°C),dew point (°C)`";

pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    let mut sections = sections::wyoming(file);
    if sections.is_empty() {
        sections = sections::eol(file);
    } else {
        source.account.format = Some("University of Wyoming".into());
    }
    let is_one_table = sections.is_empty();
    let section = if is_one_table {
        Section {
            station: None,
            time: None,
            latitude: hemisphere::stated_latitude(&file.text),
            text: sections::wyoming_table(&file.text),
        }
    } else {
        source.chooser.pick(sections, |section| section.time)?
    };
    let mut table = Table::find(file, section.text, &NEEDED, source.stated).ok_or_else(|| {
        Error::new(
            "this is not a sounding in a known format: no headings for pressure and temperature were found",
        )
        .hint(HEADINGS_HINT)
        .at(file.location_of(section.text))
    })?;
    if let Some(maker) = preamble::maker(table.head()).filter(|_| source.account.format.is_none()) {
        source.account.format = Some(format!("{maker} columns").into());
    }
    let chosen = choose(&mut table, source.stated.system, source.account);
    table.describe(source.account);
    chosen?;
    let release = preamble::dropsonde_release(section.text).map(|line| file.offset_of(line));
    let (rows, time) = match release {
        Some(offset) => (None, preamble::launch_time_after(&file.text[offset..])),
        None if is_one_table => choose_rows(&table, source)?,
        None => (None, section.time),
    };
    let altitude = preamble::altitude(table.head());
    let is_above_ground = table.column(Role::Height).is_some_and(|column| {
        let heading = table.heading(column.index).text.to_lowercase();
        ["agl", "above ground", "sobre el suelo", "acima do solo"]
            .iter()
            .any(|phrase| heading.contains(phrase))
    });
    let mut ascent = RawAscent {
        latitude: latitude_column(&table).or(section.latitude),
        has_southern_number: section.station.as_deref().is_some_and(hemisphere::is_southern_station),
        station: section.station.or_else(|| preamble::station(table.head())),
        time,
        is_above_ground: is_above_ground && altitude.is_none(),
        offset: file.offset_of(section.text),
        ..RawAscent::default()
    };
    let ground = altitude.filter(|_| is_above_ground).unwrap_or(0.0);
    let mut positions = 0..;
    table.each_row(&mut source.faults, |row, faults| {
        let is_wanted = positions
            .next()
            .is_some_and(|position| rows.as_ref().is_none_or(|rows| rows.binary_search(&position).is_ok()));
        if !is_wanted {
            return Ok(());
        }
        if release.is_some_and(|release| file.offset_of(row.line) < release) {
            ascent.before_launch += 1;
            return Ok(());
        }
        if release.is_some() && !row.line.starts_with(preamble::DROPSONDE_DATA) {
            return Ok(());
        }
        let level = level(&table, row, faults);
        ascent
            .push(RawLevel { height: level.height.map(|height| height + ground), ..level })
            .map_err(|error| error.at(file.location_of(row.line)))
    })?;
    Ok(ascent)
}

/// The first value under such a heading.
fn latitude_column(table: &Table<'_>) -> Option<f64> {
    let is_latitude = |word: &str| ["lat", "latitude", "latitud", "breite"].contains(&word);
    let index = table.headings().position(|heading| {
        heading.text.to_lowercase().split(|c: char| !c.is_alphabetic()).any(is_latitude)
    })?;
    table.sample().iter().find_map(|row| hemisphere::latitude(row.cell(index)))
}

fn level(table: &Table<'_>, row: &Row<'_>, faults: &mut Faults) -> RawLevel {
    let mut value = |role: Role| table.value(row, role, faults);
    let pressure = value(Role::Pressure);
    let t = value(Role::Temperature);
    let level = RawLevel {
        pressure,
        t,
        dew_point: value(Role::DewPoint).or(t.zip(value(Role::DewDepression)).map(|(t, spread)| t - spread)),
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

fn choose(table: &mut Table<'_>, system: System, account: &mut Account) -> Result<()> {
    table.require_fit()?;
    table.take_stated()?;
    if !table.has_headings() && !table.has(Role::Pressure) {
        take_first_columns(table, account)?;
    }
    table.take_times();
    for (role, what) in [(Role::Pressure, "a pressure"), (Role::Temperature, "a temperature")] {
        if !table.take(role, account) {
            return Err(table.lack(role, what));
        }
    }
    table.settle_pressure_unit();
    take_wind(table, account);
    take_humidity(table, account);
    table.settle_air_units(account)?;
    if table.take(Role::Height, account) {
        settle_height_unit(table, system);
    }
    Ok(())
}

fn take_first_columns(table: &mut Table<'_>, account: &mut Account) -> Result<()> {
    for (index, role) in [Role::Pressure, Role::Temperature, Role::DewPoint]
        .into_iter()
        .enumerate()
        .take(table.headings().count())
    {
        if !table.take_position(index, role) {
            return Err(table.lack(role, format!("a {}", role.name())));
        }
    }
    let assumed = Error::new(
        "this file has no headings; its first columns were read as pressure, temperature and dew point",
    );
    account.warn(table.at_heading(Role::Pressure, assumed.hint(HEADINGS_HINT)));
    Ok(())
}

/// A speed with its unit is surer than components, and components than a speed without.
fn take_wind(table: &mut Table<'_>, account: &mut Account) {
    const COMPONENTS: [Role; 2] = [Role::EastWind, Role::NorthWind];
    let has = |role: Role| !table.candidates(role).is_empty();
    let has_speed = has(Role::WindDirection)
        && table.candidates(Role::WindSpeed).first().is_some_and(|speed| speed.scale.is_some());
    if COMPONENTS.into_iter().all(has) && (!has_speed || table.has(Role::EastWind)) {
        for role in COMPONENTS {
            table.take(role, account);
        }
        if table.bare_numbers(Role::EastWind).is_some() {
            let hint = format!(
                "for knots, write `columns: {{ u-wind: {}, v-wind: … }}`",
                table.with_unit(Role::EastWind, "kt")
            );
            account.warn(table.at_heading(
                Role::EastWind,
                Error::new("the wind's components have no unit, and were read as m/s").hint(hint),
            ));
        }
        COMPONENTS.into_iter().for_each(|role| table.assume(role, units::METRE_PER_SECOND, "that is usual"));
    } else if has(Role::WindDirection) && has(Role::WindSpeed) {
        table.take(Role::WindDirection, account);
        table.take(Role::WindSpeed, account);
        if table.bare_numbers(Role::WindSpeed).is_some() {
            let hint = format!(
                "add `(kt)` or `(m/s)` to its heading, or write `columns: {{ wind-speed: {} }}`",
                table.with_unit(Role::WindSpeed, "kt")
            );
            account.warn(table.at_heading(
                Role::WindSpeed,
                Error::new("the wind speed has no unit, so no wind is drawn").hint(hint),
            ));
            table.forget(Role::WindSpeed);
            table.forget(Role::WindDirection);
        }
    }
}

fn take_humidity(table: &mut Table<'_>, account: &mut Account) {
    let is_usable = |role: &Role| {
        table.candidates(*role).first().is_some_and(|column| {
            column.score > 1.2 && !table.is_strange(column, *role) && !table.is_east_wind(column, *role)
        })
    };
    let stated = HUMIDITIES.into_iter().find(|&role| table.has(role));
    if let Some(role) = stated.or(HUMIDITIES.into_iter().find(is_usable)) {
        table.take(role, account);
        // Some archives give the humidity where they have no depression.
        if role == Role::DewDepression && stated.is_none() {
            table.take(Role::RelativeHumidity, account);
        }
    }
}

/// By how fast the heights grow as the pressure falls.
fn settle_height_unit(table: &mut Table<'_>, system: System) {
    let Some(index) = table.column(Role::Height).map(|column| column.index) else { return };
    let pair = |row: &Row<'_>| {
        let standard = Atmosphere::standard().height_of(table.quantity(row, Role::Pressure).ok()??)?;
        Some((
            standard,
            units::parse_number(row.cell(index))
                .filter(|&height| !crate::input::is_sentinel(Role::Height, height))?,
        ))
    };
    let pairs: Vec<(f64, f64)> = table.sample().iter().filter_map(pair).collect();
    let slopes = pairs
        .iter()
        .zip(pairs.iter().rev())
        .filter(|(a, b)| a.0 - b.0 > 300.0)
        .map(|(a, b)| (a.1 - b.1) / (a.0 - b.0));
    let scales = [
        units::METRE.into(),
        units::FOOT.into(),
        units::KILOMETRE.into(),
        Scale::GEOPOTENTIAL,
        Scale::times(10.0, units::METRE),
    ];
    match median(slopes.collect())
        .and_then(|slope| scales.into_iter().find(|scale| (0.75..1.3).contains(&scale.base(slope))))
    {
        Some(scale) => table.assume(Role::Height, scale, "from its values"),
        None => table.assume(Role::Height, system.height(), "of bare numbers"),
    }
}

/// The positions of the chosen ascent's rows, if it has not all of them, and its time.
fn choose_rows(table: &Table<'_>, source: &mut Source<'_>) -> Result<(Option<Vec<usize>>, Option<When>)> {
    let (rows, whens) = glances(table)?;
    if launches::is_on_the_ground(&rows) {
        let error = Error::new("this is a series of readings on the ground, not an ascent")
            .hint("use it as `readings`");
        return Err(table.at_heading(Role::Pressure, error));
    }
    let ascents = launches::ascents(&rows);
    let is_alone = ascents.len() == 1;
    let time = |ascent: &Vec<usize>| {
        // The rows before a launch have the pressure of the last one on the ground.
        let first = rows[*ascent.first()?].pressure;
        let launch = ascent.iter().take_while(|&&index| rows[index].pressure == first).last()?;
        whens[*launch]
    };
    let time = |ascent: &Vec<usize>| {
        time(ascent).or_else(|| preamble::launch_time(table.head()).filter(|_| is_alone))
    };
    let ascent = source.chooser.pick(ascents, time)?;
    Ok((Some(ascent.clone()).filter(|_| !is_alone), time(&ascent)))
}

fn glances(table: &Table<'_>) -> Result<(Vec<Glance>, Vec<Option<When>>)> {
    let text = &table.file.text;
    let station = table
        .candidates(Role::Station)
        .into_iter()
        .map(|column| column.index)
        .find(|&index| !table.heading(index).names_a_quantity());
    let mut clock = Clock::of(table);
    let (mut rows, mut whens) = (Vec::new(), Vec::new());
    let mut last: Option<(usize, String)> = None;
    table.each_row(&mut Faults::default(), |row, _| {
        let start = table.file.offset_of(row.line);
        let name = station.map_or("", |index| row.cell(index));
        let is_after_break = last
            .as_ref()
            .is_some_and(|(end, last)| last != name || text[*end..start].contains(char::is_alphanumeric));
        last = Some((start + row.line.len(), name.to_owned()));
        let when = match clock.as_mut().map(|clock| clock.read(table, row)) {
            Some(Time::Known(stamp)) => stamp.when(),
            _ => None,
        };
        let value = |role: Role| table.quantity(row, role).ok().flatten();
        let pressure = value(Role::Pressure).filter(|&pressure| pressure < 120e3);
        rows.push(Glance {
            pressure,
            t: value(Role::Temperature),
            time: when.map(|when| when.moment),
            is_after_break,
        });
        whens.push(when);
        Ok(())
    })?;
    Ok((rows, whens))
}
