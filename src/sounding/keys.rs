//! The `sounding` and `parcel` keys.

use std::sync::Arc;

use serde_json::Value as Json;

use super::{Buoyancy, Choice, ParcelChoice, ParcelDepth, RawAscent, RawLevel, Sounding};
use crate::error::{Error, Result};
use crate::files::Opened;
use crate::input::Account;
use crate::input::dates::When;
use crate::input::keys::{SoundingColumns, stated};
use crate::keys::amount::{Amount, of};
use crate::keys::read::{At, Count, Either, FileName, Read, Reader, Text, keywords, read_via, scalar};
use crate::keys::record::record;
use crate::math::Interval;
use crate::physics::parcel::{mixing_ratio, saturation_ratio};
use crate::physics::{Formula, Phase};
use crate::sounding;
use crate::units::{Dimension, Quantity, Unit, split_number};
use crate::yaml::Node;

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

read_via!(RawLevel, LevelKeys, |keys, reader| {
    if let (Some(_), Some(humidity)) = (keys.dew_point, keys.relative_humidity) {
        reader.warn_unused(humidity.place, "`relative-humidity` has no effect beside `dew-point`");
    }
    if keys.wind_direction.is_some() != keys.wind_speed.is_some() {
        reader.warn_unused(
            keys.pressure.place,
            "this level's wind has no effect without both its direction and its speed",
        );
    }
    let level = RawLevel {
        pressure: Some(keys.pressure.base()),
        t: keys.temperature.map(Amount::base),
        dew_point: keys.dew_point.map(Amount::base),
        relative_humidity: keys.relative_humidity.map(Amount::base),
        height: keys.height.map(Amount::base),
        wind_direction: keys.wind_direction,
        wind_speed: keys.wind_speed.map(Amount::base),
        ..RawLevel::default()
    };
    level.fault().map_or(Ok(level), |(_, rule)| Err(Error::new(rule).hint("check the value and its unit")))
});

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
        sounding::load(
            file,
            self.settle()?,
            &stated(self.columns.as_ref(), self.part.as_ref(), reader)?,
            account,
        )
    }

    fn settle(&self) -> Result<Choice> {
        match (self.index, &self.time) {
            (None, None) => Ok(Choice::Unstated),
            (Some(index), None) => Ok(Choice::Index(index.0)),
            (None, Some(time)) => Choice::time(time).map_err(|error| error.at(time.place)),
            (Some(index), Some(_)) => {
                Err(Error::new("an ascent is chosen by `index` or by `time`, not both")
                    .hint("remove one")
                    .at(index.place))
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

read_via!(Ascent, Either<FileName, SoundingKeys>, |written, reader| {
    let keys = match written {
        Either::Full(keys) => keys,
        Either::Short(file) => SoundingKeys { file: Some(file), levels: Vec::new(), name: None, hemisphere: None, choice: ChoiceKeys { index: None, time: None, columns: None, part: None } },
    };
    let mut sounding = match (&keys.file, keys.levels.is_empty()) {
        (Some(file), true) => {
            let mut account = Account::default();
            let sounding = keys.choice.load(reader.input(file)?, reader, &mut account)?;
            reader.warn(account.warnings.into_iter().map(|warning| warning.at(file.place)));
            sounding
        }
        (None, false) => {
            if let Some(index) = keys.choice.index {
                reader.warn_unused(index.place, "`index` has no effect without a `file`");
            }
            let time = match keys.choice.settle()? {
                Choice::At(moment) => Some(When::new(moment, true)),
                Choice::Day(moment) => Some(When::new(moment, false)),
                _ => None,
            };
            // Each level's number stands in for its place.
            let levels = keys.levels.iter().enumerate().map(|(offset, level)| RawLevel { offset, ..level.value }).collect();
            let set_aside = &mut |index: usize, message: String| reader.warn([Error::new(message).at(keys.levels[index].place).into_warning()]);
            Sounding::from_raw(RawAscent { time, levels, ..RawAscent::default() }, set_aside)?
        }
        _ => return Err(Error::new("a sounding needs either `file` or `levels`").hint("give one of the two")),
    };
    if let Some(hemisphere) = keys.hemisphere {
        sounding.is_southern = hemisphere == Hemisphere::South;
    }
    let station = sounding.station.clone().zip(keys.file).map(|(value, file)| At { value, place: file.place });
    Ok(Ascent { sounding: Arc::new(sounding), name: keys.name.or(station) })
});

#[derive(Clone, Copy, Debug)]
pub struct NamedParcel(pub ParcelChoice);

keywords!(NamedParcel {
    "surface" => NamedParcel(ParcelChoice::Surface),
    "mixed-layer" => NamedParcel(ParcelChoice::MixedLayer(ParcelDepth::USUAL)),
    "most-unstable" => NamedParcel(ParcelChoice::MostUnstable),
    "none|false" => NamedParcel(ParcelChoice::None),
});

impl Read for ParcelDepth {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        if Unit::parse(split_number(text).1, Dimension::Height).is_some() {
            return Amount::<of::Height>::read(node, reader)?
                .within(Interval::new(10.0, 6000.0))
                .map(Self::Height);
        }
        Quantity::parse(text, Dimension::Pressure, reader.system)
            .map_err(|error| error.hint("write a depth like `100 hPa` or `500 m`"))?;
        Amount::<of::Pressure>::read(node, reader)?.within(Interval::new(100.0, 50_000.0)).map(Self::Pressure)
    }

    fn schema() -> Json {
        crate::keys::schema::any_of([Amount::<of::Pressure>::schema(), Amount::<of::Height>::schema()])
    }
}

record! {
    ParcelKeys {
        /// A parcel taken from the sounding.
        kind: Option<NamedParcel>,
        /// Of the mixed layer, such as `100 hPa` or `500 m`.
        depth: Option<ParcelDepth>,
        /// Short for `kind: mixed-layer` with this depth.
        mixed_layer: Option<ParcelDepth>,
        /// Where a stated parcel starts; by default the ground.
        pressure: Option<Amount<of::Pressure>>,
        /// A stated parcel's temperature.
        temperature: Option<Amount<of::Temperature>>,
        /// Its dew point.
        dew_point: Option<Amount<of::Temperature>>,
        /// In place of the dew point, such as `6 g/kg`.
        mixing_ratio: Option<Amount<of::HumidityRatio>>,
        /// In place of the dew point.
        relative_humidity: Option<Amount<of::Fraction>>,
    }
}

pub type ParcelSpec = Either<NamedParcel, ParcelKeys>;

impl ParcelSpec {
    pub fn has_two_depths(&self) -> bool {
        matches!(self, Self::Full(keys) if keys.depth.is_some() && keys.mixed_layer.is_some())
    }

    /// `ground` is the pressure of a stated parcel that gives none.
    pub fn settle(&self, formula: &Formula, ground: f64) -> Result<ParcelChoice> {
        let keys = match self {
            Self::Short(named) => return Ok(named.0),
            Self::Full(keys) => keys,
        };
        let humidities =
            [keys.dew_point.is_some(), keys.mixing_ratio.is_some(), keys.relative_humidity.is_some()];
        let humidities = humidities.into_iter().filter(|&is_given| is_given).count();
        let is_stated = keys.pressure.is_some() || keys.temperature.is_some() || humidities > 0;
        match (keys.kind.map(|kind| kind.0), keys.depth.or(keys.mixed_layer), keys.temperature) {
            (None | Some(ParcelChoice::MixedLayer(_)), Some(depth), _) if !is_stated => Ok(ParcelChoice::MixedLayer(depth)),
            (Some(choice), None, _) if !is_stated => Ok(choice),
            (None, None, Some(temperature)) if humidities == 1 => keys.stated(formula, temperature, ground),
            _ => Err(Error::new("these keys do not describe one parcel").hint(
                "write `{ kind: mixed-layer, depth: 100 hPa }`, or `{ pressure: 1000 hPa, temperature: 20, dew-point: 10 }`",
            )),
        }
    }
}

impl ParcelKeys {
    fn stated(
        &self,
        formula: &Formula,
        temperature: Amount<of::Temperature>,
        ground: f64,
    ) -> Result<ParcelChoice> {
        let pressure =
            self.pressure.map_or(Ok(ground), |pressure| pressure.within(Interval::new(20e3, 110e3)))?;
        let t = temperature.within(Interval::new(-80.0, 55.0))?;
        let by_dew_point = self
            .dew_point
            .map(|dew| Ok(saturation_ratio(formula, dew.within(Interval::new(-100.0, 55.0))?, pressure)));
        let by_humidity = self.relative_humidity.map(|share| {
            Ok(mixing_ratio(share.within(Interval::new(0.001, 1.0))? * formula.at(t, Phase::Water), pressure))
        });
        let by_ratio = self.mixing_ratio.map(|ratio| ratio.within(Interval::new(1e-6, 0.1)));
        let ratio = by_dew_point.or(by_humidity).or(by_ratio).unwrap_or(Ok(0.0))?;
        if ratio > saturation_ratio(formula, t, pressure) * (1.0 + 1e-9) {
            return Err(Error::new("this parcel would be supersaturated")
                .hint("its dew point is at most its temperature"));
        }
        if ratio > 0.1 {
            return Err(
                Error::new("this parcel holds more than the limit of 100 g/kg").hint("lower its dew point")
            );
        }
        Ok(ParcelChoice::Stated { pressure, t, ratio })
    }
}
