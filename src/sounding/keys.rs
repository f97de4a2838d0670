//! The `sounding` key, which names a file or lists the levels.

use std::sync::Arc;

use super::ascent::Sounding;
use super::choose::Choice;
use super::convection::Buoyancy;
pub use super::parcel_keys::ParcelSpec;
use super::raw::{RawAscent, RawLevel};
use super::{formats, messages};
use crate::error::messages::{check_value_and_unit, leave_it_out};
use crate::error::{Error, Result, Warning};
use crate::files::Opened;
use crate::input::Account;
use crate::input::dates::When;
use crate::input::keys::{SoundingColumns, stated};
use crate::keys::amount::{Amount, of};
use crate::keys::read::{At, Count, Either, FileName, Reader, Text, keywords, read_via};
use crate::keys::record::record;
use crate::message::{Message, Remedy};

record! {
    LevelKeys {
        /// With its unit, such as `850 hPa`.
        pressure: Amount<of::Pressure>,
        /// The air's temperature.
        temperature: Option<Amount<of::Temperature>>,
        /// The dew point.
        dew_point: Option<Amount<of::Temperature>>,
        /// In place of the dew point.
        relative_humidity: Option<Amount<of::Fraction>>,
        /// Above sea level.
        height: Option<Amount<of::Height>>,
        /// Degrees from north that the wind blows from.
        wind_direction: Option<f64>,
        /// In knots unless it has a unit.
        wind_speed: Option<Amount<of::Speed>>,
    }
}

read_via!(RawLevel, LevelKeys, |keys, reader| keys.level(reader));

impl LevelKeys {
    fn level(&self, reader: Reader<'_>) -> Result<RawLevel> {
        if let (Some(_), Some(humidity)) = (self.dew_point, self.relative_humidity) {
            reader.warn([Warning::no_effect(humidity.place, messages::humidity_beside_dew_point())]);
        }
        if self.wind_direction.is_some() != self.wind_speed.is_some() {
            // It points at the level's pressure, so it must not offer to remove what it points at.
            let incomplete = Error::new(messages::incomplete_wind()).hint(leave_it_out());
            reader.warn([incomplete.at(self.pressure.place).into_warning()]);
        }
        let level = RawLevel {
            pressure: Some(self.pressure.base()),
            t: self.temperature.map(Amount::base),
            dew_point: self.dew_point.map(Amount::base),
            relative_humidity: self.relative_humidity.map(Amount::base),
            height: self.height.map(Amount::base),
            wind_direction: self.wind_direction,
            wind_speed: self.wind_speed.map(Amount::base),
            ..RawLevel::default()
        };
        match level.impossible_value() {
            Some(impossible) => Err(Error::new(impossible.rule).hint(check_value_and_unit())),
            None => Ok(level),
        }
    }
}

record! {
    ChoiceKeys {
        /// Which ascent of the file, counted from 1.
        index: Option<At<Count<1, 10_000_000>>>,
        /// Which ascent of the file, such as `2013-05-20 12:00`.
        time: Option<Text>,
        /// Which column is which, where the headings do not say.
        columns: Option<SoundingColumns>,
        /// Which sheet of a workbook, or file of a zip.
        part: Option<Text>,
    }
}

impl ChoiceKeys {
    pub fn load(&self, file: Opened<'_>, reader: Reader<'_>, account: &mut Account) -> Result<Sounding> {
        let choice = self.choice()?;
        let stated = stated(self.columns.as_ref(), self.part.as_ref(), reader)?;
        formats::load(file, choice, &stated, account)
    }

    fn choice(&self) -> Result<Choice> {
        match (self.index, &self.time) {
            (None, None) => Ok(Choice::Unstated),
            (Some(index), None) => Ok(Choice::Index(index.0)),
            (None, Some(time)) => Choice::time(time).map_err(|error| error.at(time.place)),
            (Some(index), Some(_)) => {
                Err(messages::index_and_time().remedies([Remedy::Remove]).at(index.place))
            }
        }
    }
}

record! {
    SoundingKeys + choice: ChoiceKeys {
        /// A radiosonde file or a model's profile, in any of the usual formats.
        file: Option<FileName>,
        /// The levels themselves, from the ground up.
        levels: Vec<At<RawLevel>>,
        /// Printed in place of the station's name.
        name: Option<Text>,
        /// For the wind barbs, if the file does not tell.
        hemisphere: Option<Hemisphere>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hemisphere {
    North,
    South,
}

keywords!(Hemisphere { "north|northern" => Hemisphere::North, "south|southern" => Hemisphere::South });
keywords!(Buoyancy { "virtual" => Buoyancy::Virtual, "plain|temperature" => Buoyancy::Plain });

/// A sounding with the name it is printed under.
#[derive(Clone, Debug)]
pub struct Ascent {
    pub sounding: Arc<Sounding>,
    pub name: Option<Text>,
}

read_via!(Ascent, Either<FileName, SoundingKeys>, |written, reader| match written {
    Either::Full(keys) => keys.ascent(reader),
    Either::Short(file) => SoundingKeys::for_file(file).ascent(reader),
});

impl SoundingKeys {
    fn for_file(file: FileName) -> Self {
        let choice = ChoiceKeys { index: None, time: None, columns: None, part: None };
        Self { file: Some(file), levels: Vec::new(), name: None, hemisphere: None, choice }
    }

    fn ascent(self, reader: Reader<'_>) -> Result<Ascent> {
        let has_levels = !self.levels.is_empty();
        let mut sounding = match &self.file {
            Some(file) if !has_levels => self.read_file(file, reader)?,
            None if has_levels => self.read_levels(reader)?,
            _ => return Err(messages::file_or_levels()),
        };
        if let Some(hemisphere) = self.hemisphere {
            sounding.is_southern = hemisphere == Hemisphere::South;
        }
        let name = match (self.name, &sounding.station, self.file) {
            (Some(name), ..) => Some(name),
            (None, Some(station), Some(file)) => Some(At { value: station.clone(), place: file.place }),
            _ => None,
        };
        Ok(Ascent { sounding: Arc::new(sounding), name })
    }

    fn read_file(&self, file: &FileName, reader: Reader<'_>) -> Result<Sounding> {
        let mut account = Account::default();
        let sounding = self.choice.load(reader.input(file)?, reader, &mut account)?;
        reader.warn(account.warnings.into_iter().map(|warning| warning.in_field(file.place).at(file.place)));
        Ok(sounding)
    }

    fn read_levels(&self, reader: Reader<'_>) -> Result<Sounding> {
        if let Some(index) = self.choice.index {
            reader.warn([Warning::no_effect(index.place, messages::index_without_file())]);
        }
        let time = match self.choice.choice()? {
            Choice::At(moment) => Some(When::new(moment, true)),
            Choice::Day(moment) => Some(When::new(moment, false)),
            Choice::Unstated | Choice::Index(_) => None,
        };
        // There is no file, so each level's index serves as its offset.
        let levels = self.levels.iter().enumerate().map(|(offset, level)| RawLevel { offset, ..level.value });
        let mut report = |index: usize, fault: Message| {
            reader.warn([Error::new(fault).at(self.levels[index].place).into_warning()]);
        };
        Sounding::from_raw(RawAscent { time, levels: levels.collect(), ..RawAscent::default() }, &mut report)
    }
}
