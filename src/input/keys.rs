//! The keys that say how a file of readings, of a sounding or of stations is to be read.

use serde_json::{Value as Json, json};

use super::{Pick, Role, Scale, Stated, StatedColumn, messages};
use crate::error::{Error, Place, Result};
use crate::keys::read::{Either, Read, Reader, Text, read};
use crate::keys::record::record;
use crate::keys::schema;
use crate::yaml::Node;

record! {
    ColumnKeys {
        /// Its heading, or its number from 1.
        heading: Option<Text>,
        /// Such as `°F`, `0.1 °C` or `fraction`.
        unit: Option<Text>,
    }
}

/// A column by its heading or number, and perhaps its unit; or `none`.
#[derive(Clone, Debug)]
pub struct ColumnChoice {
    keys: ColumnKeys,
    place: Place,
}

impl Read for ColumnChoice {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let keys = match read::<Either<Text, ColumnKeys>>(node, reader)? {
            Either::Short(heading) => ColumnKeys { heading: Some(heading), unit: None },
            Either::Full(keys) => keys,
        };
        Ok(Self { keys, place: node.place })
    }

    fn schema() -> Json {
        schema::named("Column", json!({ "allOf": [Either::<Text, ColumnKeys>::schema()] }))
    }
}

impl ColumnChoice {
    fn stated(&self, role: Role) -> Result<StatedColumn> {
        let pick = match &self.keys.heading {
            Some(heading) => Pick::parse(heading),
            None => Pick::Any,
        };
        let scale = match &self.keys.unit {
            Some(unit) => Some(read_scale(unit, role)?),
            None => None,
        };
        Ok(StatedColumn { role, pick, scale, origin: self.place.into() })
    }
}

fn read_scale(unit: &Text, role: Role) -> Result<Scale> {
    Scale::parse(unit, role).ok_or_else(|| messages::not_a_unit(unit.as_str(), role.key()).at(unit.place))
}

/// A record whose keys are the columns that one kind of file may have.
pub trait Columns {
    fn choices(&self) -> Vec<(Role, &Option<ColumnChoice>)>;
}

/// Declares such a record. The doc comments of its keys are their descriptions in the schema.
macro_rules! columns {
    ($name:ident { $($(#[doc = $doc:literal])+ $key:ident: $role:ident,)* }) => {
        record! {
            $name { $($(#[doc = $doc])+ $key: Option<ColumnChoice>,)* }
        }

        impl Columns for $name {
            fn choices(&self) -> Vec<(Role, &Option<ColumnChoice>)> {
                vec![$((Role::$role, &self.$key)),*]
            }
        }
    };
}

columns!(ReadingsColumns {
    /// Of the air.
    temperature: Temperature,
    /// One measure of humidity is read: this, or one of the next seven.
    relative_humidity: RelativeHumidity,
    /// As the spec's psychrometer reads it.
    wet_bulb: WetBulb,
    /// Of the wet bulb below the dry.
    depression: WetDepression,
    /// The dew point.
    dew_point: DewPoint,
    /// Of the dew point below the temperature.
    dew_point_depression: DewDepression,
    /// Or humidity ratio.
    mixing_ratio: MixingRatio,
    /// Vapour for each unit of moist air.
    specific_humidity: SpecificHumidity,
    /// With its unit.
    vapour_pressure: VapourPressure,
    /// At the station, for a wet bulb; `none` to use the site's.
    pressure: Pressure,
    /// The date and time, or the time of day alone.
    time: Time,
    /// If it has a column of its own.
    date: Date,
    /// Of a date in parts.
    year: Year,
    /// Of a date in parts.
    month: Month,
    /// Of the month.
    day: Day,
    /// From 1.
    day_of_year: DayOfYear,
    /// Such as `9`, `9.5` or `0930`.
    hour: Hour,
    /// Of that hour.
    minute: Minute,
    /// What tells several stations apart; `none` to read them as one.
    station: Station,
});

columns!(SoundingColumns {
    /// Of each level.
    pressure: Pressure,
    /// Of the air.
    temperature: Temperature,
    /// One measure of humidity is read: this, or one of the next four.
    dew_point: DewPoint,
    /// Of the dew point below the temperature.
    dew_point_depression: DewDepression,
    /// Over water.
    relative_humidity: RelativeHumidity,
    /// Vapour for each unit of dry air.
    mixing_ratio: MixingRatio,
    /// Vapour for each unit of moist air.
    specific_humidity: SpecificHumidity,
    /// Above the sea, unless its heading says `AGL`.
    height: Height,
    /// That it blows from.
    wind_direction: WindDirection,
    /// With its unit.
    wind_speed: WindSpeed,
    /// Towards the east.
    u_wind: EastWind,
    /// Towards the north.
    v_wind: NorthWind,
    /// The date and time, or the time of day alone.
    time: Time,
    /// If it has a column of its own.
    date: Date,
});

columns!(StationColumns {
    /// Printed under each title.
    name: Name,
    /// Above sea level.
    altitude: Height,
    /// At the station.
    pressure: Pressure,
    /// Names the station's folder.
    id: Id,
    /// The station's own instrument.
    psychrometer: Psychrometer,
});

/// What the `columns` and `part` of a file state.
pub fn stated(columns: Option<&impl Columns>, part: Option<&Text>, reader: Reader<'_>) -> Result<Stated> {
    let choices = columns.map_or_else(Vec::new, Columns::choices);
    let given = choices.into_iter().filter_map(|(role, choice)| Some(choice.as_ref()?.stated(role)));
    Ok(Stated {
        system: reader.system,
        columns: Error::gather(given)?,
        part: part.map(|part| part.value.clone()),
        ..Stated::default()
    })
}
