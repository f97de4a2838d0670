//! States of moist air, as a spec gives them.

use super::messages;
use crate::error::Result;
use crate::keys::amount::{Amount, Measure, of};
use crate::keys::read::{At, Text, keywords};
use crate::keys::record::record;
use crate::physics::{Air, Given, Property, State};
use crate::units::{BTU_PER_POUND, System};

/// A property with the value that the spec gives it, if it gives one.
pub fn given<M: Measure>(property: Property, amount: Option<Amount<M>>) -> Option<At<Given>> {
    let amount = amount?;
    let mut property = property;
    if let Property::Enthalpy(datum) = &mut property {
        // The unit that an enthalpy is written in also tells where its zero lies.
        *datum = if amount.quantity.unit == BTU_PER_POUND { System::InchPound } else { System::Si };
    }
    Some(At { value: property.is(amount.base()), place: amount.place })
}

record! {
    StateKeys {
        /// The air's temperature.
        dry_bulb: Option<Amount<of::Temperature>>,
        /// The wet-bulb temperature.
        wet_bulb: Option<Amount<of::Temperature>>,
        /// The dew point.
        dew_point: Option<Amount<of::Temperature>>,
        /// In per cent.
        relative_humidity: Option<Amount<of::Fraction>>,
        /// With its unit, such as `12 g/kg`.
        humidity_ratio: Option<Amount<of::HumidityRatio>>,
        /// With its unit, such as `2.1 kPa`.
        vapour_pressure: Option<Amount<of::Pressure>>,
        /// Per unit mass of dry air.
        enthalpy: Option<Amount<of::Enthalpy>>,
        /// Per unit mass of dry air.
        specific_volume: Option<Amount<of::SpecificVolume>>,
    }
}

impl StateKeys {
    pub fn givens(&self) -> Vec<At<Given>> {
        let all = [
            given(Property::DryBulb, self.dry_bulb),
            given(Property::WetBulb, self.wet_bulb),
            given(Property::DewPoint, self.dew_point),
            given(Property::RelativeHumidity, self.relative_humidity),
            given(Property::HumidityRatio, self.humidity_ratio),
            given(Property::VapourPressure, self.vapour_pressure),
            given(Property::Enthalpy(System::Si), self.enthalpy),
            given(Property::SpecificVolume, self.specific_volume),
        ];
        all.into_iter().flatten().collect()
    }

    pub fn solve(&self, air: &Air) -> Result<State> {
        match self.givens().as_slice() {
            [first, second] => air.state(first.value, second.value).map_err(|error| error.at(second.place)),
            others => Err(messages::needs_two_properties(others.len())),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WetBulb {
    Thermodynamic,
    Instrument,
}

keywords!(WetBulb { "thermodynamic" => WetBulb::Thermodynamic, "instrument" => WetBulb::Instrument });

record! {
    Point + state: StateKeys {
        /// Printed beside the point, and used by processes; a letter by default.
        name: Option<Text>,
    }
}
