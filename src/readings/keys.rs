//! The keys that name a file of readings, say how to read it, and choose which of its readings are wanted.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::{Period, Purpose, Readings, load, messages};
use crate::error::{Place, Result};
use crate::input::dates::DateOrder;
use crate::input::keys::{ReadingsColumns, stated};
use crate::input::{Account, Stated};
use crate::keys::read::{
    Count, Either, FileName, Read, Reader, SiteOfFile, Text, keywords, read_via, scalar,
};
use crate::keys::record::record;
use crate::keys::schema;
use crate::physics::Phase;
use crate::yaml::Node;

keywords!(DateOrder {
    "day-first|dmy" => DateOrder::DayFirst, "month-first|mdy" => DateOrder::MonthFirst,
    "year-first|ymd" => DateOrder::YearFirst,
});

record! {
    ReadingsFileKeys {
        /// Which column is which, where the headings do not say.
        columns: Option<ReadingsColumns>,
        /// How to read a date such as 01/02/2024, if the file does not settle it.
        date_order: Option<DateOrder>,
        /// Which station, if the file holds several.
        station: Option<Text>,
        /// Which sheet of a workbook, or file of a zip.
        part: Option<Text>,
    }
}

impl ReadingsFileKeys {
    pub fn stated(&self, reader: Reader<'_>) -> Result<Stated> {
        let station = self.station.as_ref().map(|station| station.value.clone());
        Ok(Stated {
            date_order: self.date_order,
            station,
            ..stated(self.columns.as_ref(), self.part.as_ref(), reader)?
        })
    }
}

record! {
    ReadingsKeys + how: ReadingsFileKeys {
        /// A logger's file, a workbook or EPW: time, temperature, and some measure of humidity.
        file: FileName,
        /// What the file's humidity or dew point is over below freezing: water, as sensors report it, or ice.
        over: Option<Phase>,
        /// Only these months, from 1 to 12.
        months: Vec<Count<1, 12>>,
        /// Only these times of day, both ends included. They may run over midnight.
        hours: Option<HoursKeys>,
    }
}

/// In seconds from midnight.
#[derive(Clone, Copy, Debug)]
pub struct TimeOfDay(i64);

impl Read for TimeOfDay {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        let (hour, minute) = text.split_once(':').unwrap_or((text, "0"));
        match (hour.trim().parse::<u8>(), minute.trim().parse::<u8>()) {
            (Ok(hour), Ok(minute)) if (hour, minute) <= (24, 0) && minute < 60 => {
                Ok(Self(3600 * i64::from(hour) + 60 * i64::from(minute)))
            }
            _ => Err(messages::not_a_time_of_day(text)),
        }
    }

    fn schema() -> Json {
        let text = json!({ "type": "string", "pattern": "^[0-9]{1,2}(:[0-9]{1,2})?$" });
        schema::named(
            "time-of-day",
            schema::any_of([json!({ "type": "integer", "minimum": 0, "maximum": 24 }), text]),
        )
    }
}

record! {
    HoursKeys {
        /// The first time of day.
        from: TimeOfDay,
        /// The last.
        to: TimeOfDay,
    }
}

read_via!(Arc<Readings>, Either<FileName, ReadingsKeys>, |written, reader| match written {
    Either::Short(file) => from_file_name(&file, reader),
    Either::Full(keys) => from_keys(&keys, reader),
});

fn from_file_name(file: &FileName, reader: Reader<'_>) -> Result<Arc<Readings>> {
    let stated = Stated { system: reader.system, ..Stated::default() };
    load_readings(file, &stated, Phase::Water, &Period::default(), reader)
}

fn from_keys(keys: &ReadingsKeys, reader: Reader<'_>) -> Result<Arc<Readings>> {
    let period = Period {
        months: keys.months.iter().map(|month| month.0 as u8).collect(),
        hours: keys.hours.as_ref().map(|hours| (hours.from.0, hours.to.0)),
    };
    load_readings(&keys.file, &keys.how.stated(reader)?, keys.over.unwrap_or(Phase::Water), &period, reader)
}

/// Sheets that plot one file share one copy of it.
fn load_readings(
    file: &FileName,
    stated: &Stated,
    over: Phase,
    period: &Period,
    reader: Reader<'_>,
) -> Result<Arc<Readings>> {
    let cache_key = format!("{} {over:?} {period:?} {}", file.value, stated.fingerprint());
    let readings = reader.cached(cache_key, || {
        let mut account = Account::default();
        let readings =
            load(reader.input(file)?, stated, over, Purpose::Series, &mut account)?.named_at(file.place);
        reader.warn(readings.in_own_field(account.warnings));
        readings.within(period).map_err(|error| error.at(file.place))
    })?;
    reader.findings.borrow_mut().site_of_file = readings.recorded_at.as_ref().map(|site| SiteOfFile {
        name: site.name.clone(),
        altitude: site.altitude,
        place: file.place,
    });
    Ok(readings)
}

impl Readings {
    /// Says which value of the spec names the file, for the problems that a sheet reports later.
    fn named_at(mut self, field: Place) -> Self {
        self.field = Some(field);
        self.times = self.times.map_err(|error| error.at(field));
        self.time_faults.warnings = self.in_own_field(self.time_faults.warnings.clone());
        self
    }
}
