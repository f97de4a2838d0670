//! The `parcel` key.

use serde_json::Value as Json;

use super::messages;
use super::parcel_choice::{ParcelChoice, ParcelDepth, ParcelStart};
use crate::error::Result;
use crate::keys::amount::{Amount, of};
use crate::keys::read::{Either, Read, Reader, keywords, scalar};
use crate::keys::record::record;
use crate::keys::schema::any_of;
use crate::math::Interval;
use crate::physics::parcel::{mixing_ratio, saturation_ratio};
use crate::physics::{Formula, Phase};
use crate::units::{Dimension, Quantity, Unit, split_number};
use crate::yaml::Node;

// The limits of a mixed layer's depth and of a stated parcel, in base units.
const HEIGHT_DEPTHS: Interval = Interval::new(10.0, 6000.0);
const PRESSURE_DEPTHS: Interval = Interval::new(100.0, 50_000.0);
const PRESSURES: Interval = Interval::new(20e3, 110e3);
const TEMPERATURES: Interval = Interval::new(-80.0, 55.0);
const DEW_POINTS: Interval = Interval::new(-100.0, 55.0);
const RELATIVE_HUMIDITIES: Interval = Interval::new(0.001, 1.0);
const MIXING_RATIOS: Interval = Interval::new(1e-6, 0.1);

#[derive(Clone, Copy, Debug)]
pub struct NamedParcel(pub ParcelChoice);

keywords!(NamedParcel {
    "surface" => NamedParcel(ParcelChoice::Surface),
    "mixed-layer" => NamedParcel(ParcelChoice::MixedLayer(ParcelDepth::DEFAULT)),
    "most-unstable" => NamedParcel(ParcelChoice::MostUnstable),
    "none|false" => NamedParcel(ParcelChoice::None),
});

impl Read for ParcelDepth {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        if Unit::parse(split_number(text).1, Dimension::Height).is_some() {
            return Amount::<of::Height>::read(node, reader)?.within(HEIGHT_DEPTHS).map(Self::Height);
        }
        // Parsed first only so that a mistake gets a hint that names both kinds of depth.
        Quantity::parse(text, Dimension::Pressure, reader.system)
            .map_err(|error| error.hint(messages::how_to_write_depth()))?;
        Amount::<of::Pressure>::read(node, reader)?.within(PRESSURE_DEPTHS).map(Self::Pressure)
    }

    fn schema() -> Json {
        any_of([Amount::<of::Pressure>::schema(), Amount::<of::Height>::schema()])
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

    /// `ground` is the pressure for a stated parcel that gives none.
    pub fn resolve(&self, formula: &Formula, ground: f64) -> Result<ParcelChoice> {
        match self {
            Self::Short(named) => Ok(named.0),
            Self::Full(keys) => keys.resolve(formula, ground),
        }
    }
}

impl ParcelKeys {
    fn resolve(&self, formula: &Formula, ground: f64) -> Result<ParcelChoice> {
        let kind = self.kind.map(|kind| kind.0);
        let depth = self.depth.or(self.mixed_layer);
        let humidities =
            [self.dew_point.is_some(), self.mixing_ratio.is_some(), self.relative_humidity.is_some()];
        let humidity_count = humidities.into_iter().filter(|&is_given| is_given).count();
        let states_air = self.pressure.is_some() || self.temperature.is_some() || humidity_count > 0;
        match (kind, depth, self.temperature) {
            (None | Some(ParcelChoice::MixedLayer(_)), Some(depth), _) if !states_air => {
                Ok(ParcelChoice::MixedLayer(depth))
            }
            (Some(choice), None, _) if !states_air => Ok(choice),
            (None, None, Some(temperature)) if humidity_count == 1 => {
                self.stated_start(formula, temperature, ground).map(ParcelChoice::Stated)
            }
            _ => Err(messages::not_one_parcel()),
        }
    }

    fn stated_start(
        &self,
        formula: &Formula,
        temperature: Amount<of::Temperature>,
        ground: f64,
    ) -> Result<ParcelStart> {
        let pressure = match self.pressure {
            Some(pressure) => pressure.within(PRESSURES)?,
            None => ground,
        };
        let t = temperature.within(TEMPERATURES)?;
        let ratio = if let Some(dew_point) = self.dew_point {
            saturation_ratio(formula, dew_point.within(DEW_POINTS)?, pressure)
        } else if let Some(humidity) = self.relative_humidity {
            mixing_ratio(humidity.within(RELATIVE_HUMIDITIES)? * formula.at(t, Phase::Water), pressure)
        } else if let Some(ratio) = self.mixing_ratio {
            ratio.within(MIXING_RATIOS)?
        } else {
            0.0
        };
        if ratio > saturation_ratio(formula, t, pressure) * (1.0 + 1e-9) {
            return Err(messages::parcel_supersaturated());
        }
        if ratio > MIXING_RATIOS.to {
            return Err(messages::parcel_too_moist());
        }
        Ok(ParcelStart { pressure, t, mixing_ratio: ratio })
    }
}
