//! What follows from the table of quantities: their names and units, and their values in given air.

use super::air::{Air, StatePoint};
use super::declaration::{Offer, Offered, Precision, Trend, Validity};
use super::quantities::Property;
use crate::math::{Interval, decimals_for_digits, root};
use crate::units::{self, Dimension, Pressure, System, Temperature, Unit};

const MOST_QUOTED_DECIMALS: usize = 6;
/// The least relative humidity that a root tries, since dry air has no dew point.
const DRIEST_SEARCHED: f64 = 1e-6;
/// The greatest share of the air's pressure that a root tries for the vapour's.
pub(super) const MOST_VAPOUR_SEARCHED: f64 = 0.999;
/// So that rounding does not blank a cell at the very edge of a formula's validity.
const VALIDITY_TOLERANCE: f64 = 1e-9;

impl Property {
    /// The quantities that describe a state, in the order that they are printed.
    pub fn of_a_state(system: System) -> [Self; 14] {
        [
            Self::DryBulb,
            Self::WetBulb,
            Self::DewPoint,
            Self::RelativeHumidity,
            Self::HumidityRatio,
            Self::Enthalpy(system),
            Self::SpecificVolume,
            Self::VapourPressure,
            Self::SaturationPressure,
            Self::VapourDeficit,
            Self::Density,
            Self::AbsoluteHumidity,
            Self::SpecificHumidity,
            Self::DegreeOfSaturation,
        ]
    }

    /// The quantities that one place in a spec offers, in that place's order.
    pub fn offered(place: fn(Offered) -> Offer, system: System) -> Vec<Self> {
        let offer = |property: &Self| place(property.declaration().offered);
        let mut offered = Self::declared(system);
        offered.retain(|property| offer(property) != Offer::No);
        offered.sort_by_key(offer);
        offered
    }

    /// The name in specs, language files and SVG.
    pub fn key(self) -> &'static str {
        self.declaration().key
    }

    pub fn dimension(self) -> Dimension {
        self.declaration().dimension
    }

    pub fn unit(self, system: System) -> Unit {
        self.special_unit(system).unwrap_or_else(|| system.unit(self.dimension()))
    }

    /// The decimals in a list of a state's properties.
    pub fn decimals(self, system: System) -> usize {
        self.declaration().decimals.in_system(system)
    }

    /// The decimals that a sentence gives to a value, which is in base units.
    pub fn quoted_decimals(self, base: f64, system: System) -> usize {
        match self.declaration().quoted {
            Precision::Fixed(decimals) => decimals.in_system(system),
            Precision::ThreeDigits => {
                decimals_for_digits(self.unit(system).of(base), 3).min(MOST_QUOTED_DECIMALS)
            }
            Precision::WholePercent if base < 0.1 => 1,
            Precision::WholePercent => 0,
        }
    }

    /// Whether it fixes the amount of vapour, whatever the temperature.
    pub fn is_moisture(self) -> bool {
        self.declaration().fixes_moisture
    }

    pub fn trend(self) -> Trend {
        self.declaration().trend
    }

    pub fn validity(self) -> Validity {
        self.declaration().validity
    }

    pub fn is(self, value: f64) -> Given {
        Given { property: self, value }
    }
}

impl Air {
    /// A property of air at `t` °C with vapour pressure `e`, if it exists and its formula holds there.
    pub(crate) fn property(&self, property: Property, t: f64, e: f64) -> Option<f64> {
        if property.validity().is_limited() {
            let valid = self.nearest_valid(property, StatePoint::new(t, e));
            if (valid.t - t).abs() > VALIDITY_TOLERANCE || (valid.e - e).abs() > VALIDITY_TOLERANCE * e {
                return None;
            }
        }
        self.unchecked_property(property, t, e)
    }

    /// As [`Self::property`], but also beyond the air that the formula holds for.
    pub(crate) fn unchecked_property(&self, property: Property, t: f64, e: f64) -> Option<f64> {
        property.formula(self, t, e).filter(|value| value.is_finite())
    }

    /// The vapour pressures at `t` for which a property's formula holds.
    pub(crate) fn valid_vapour(&self, property: Property, t: f64) -> Interval {
        let saturation = self.saturation(t);
        property.validity().relative_humidity.map(|humidity| humidity * saturation)
    }

    /// The same air if a property's formula holds for it, or else air at the edge of where it holds.
    pub(crate) fn nearest_valid(&self, property: Property, point: StatePoint) -> StatePoint {
        let validity = property.validity();
        if !validity.is_limited() {
            return point;
        }
        let t = point.t.clamp(validity.dry_bulb.from, validity.dry_bulb.to);
        let vapour = self.valid_vapour(property, t);
        StatePoint::new(t, point.e.max(vapour.from).min(vapour.to))
    }

    /// The vapour pressure at which air at `t` has the `given` property. It may be negative or
    /// beyond saturation; NaN for a property that does not depend on the vapour.
    pub(crate) fn along(&self, given: Given, t: f64) -> f64 {
        given.property.closed_inverse(self, t, given.value).unwrap_or_else(|| self.along_by_root(given, t))
    }

    fn along_by_root(&self, given: Given, t: f64) -> f64 {
        if given.property.trend() == Trend::Unchanged {
            return f64::NAN;
        }
        let valid = self.valid_vapour(given.property, t);
        let wettest = valid.to.min(MOST_VAPOUR_SEARCHED * self.pressure);
        let driest = valid.from.max(DRIEST_SEARCHED * wettest);
        let excess = |e: f64| self.unchecked_property(given.property, t, e).unwrap_or(f64::NAN) - given.value;
        root(driest, wettest, excess).unwrap_or_else(|| {
            // No such air exists. The line runs on straight, so that a chart can find where it leaves.
            let share = excess(driest) / (excess(driest) - excess(wettest));
            Interval::new(driest, wettest).at(share)
        })
    }
}

/// One known property of moist air. Two independent ones fix a [`State`](super::State).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Given {
    pub(crate) property: Property,
    pub(crate) value: f64,
}

impl Given {
    /// The air's temperature.
    pub fn dry_bulb(temperature: Temperature) -> Self {
        Property::DryBulb.is(temperature.celsius())
    }

    /// The reading of the [`Air`](super::Air)'s psychrometer.
    pub fn wet_bulb(temperature: Temperature) -> Self {
        Property::WetBulb.is(temperature.celsius())
    }

    /// The dew point, or over ice the frost point.
    pub fn dew_point(temperature: Temperature) -> Self {
        Property::DewPoint.is(temperature.celsius())
    }

    /// Relative humidity, from 0 to 100.
    pub fn relative_humidity_percent(percent: f64) -> Self {
        Property::RelativeHumidity.is(units::PERCENT.base(percent))
    }

    /// Grams of vapour per kilogram of dry air.
    pub fn humidity_ratio_g_kg(grams: f64) -> Self {
        Property::HumidityRatio.is(units::GRAM_PER_KILOGRAM.base(grams))
    }

    /// The partial pressure of the vapour.
    pub fn vapour_pressure(pressure: Pressure) -> Self {
        Property::VapourPressure.is(pressure.pascals())
    }

    /// Kilojoules per kilogram of dry air, from dry air and liquid water at 0 °C.
    pub fn enthalpy_kj_kg(kilojoules: f64) -> Self {
        Property::Enthalpy(System::Si).is(units::KILOJOULE_PER_KILOGRAM.base(kilojoules))
    }

    /// Cubic metres per kilogram of dry air.
    pub fn specific_volume_m3_kg(cubic_metres: f64) -> Self {
        Property::SpecificVolume.is(cubic_metres)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::physics::Gas;

    /// Each quantity that depends on the vapour, with cold, mild and hot air that it is valid for.
    fn cases() -> Vec<(Air, Property, StatePoint)> {
        let mut cases = Vec::new();
        for (pascals, gas, system) in
            [(101_325.0, Gas::Ideal, System::Si), (65e3, Gas::Real, System::InchPound)]
        {
            let air = Air::new(Pressure::from_pascals(pascals)).unwrap().with_gas(gas);
            for property in Property::declared(system) {
                if property.trend() == Trend::Unchanged {
                    continue;
                }
                for t in [-20.0, 12.0, 30.0, 70.0] {
                    let t = air.nearest_valid(property, StatePoint::new(t, 0.0)).t;
                    for share in [0.05, 0.5, 0.95] {
                        let e = air.valid_vapour(property, t).at(share);
                        cases.push((air.clone(), property, StatePoint::new(t, e)));
                    }
                }
            }
        }
        cases
    }

    #[test]
    fn along_inverts_every_quantity_in_closed_form_and_by_the_root() {
        for (air, property, StatePoint { t, e }) in cases() {
            let given = property.is(air.property(property, t, e).unwrap());
            for found in [air.along(given, t), air.along_by_root(given, t)] {
                assert!((found / e - 1.0).abs() < 1e-6, "{given:?} at {t} °C: {found} Pa, not {e}");
            }
        }
    }

    #[test]
    fn every_quantity_has_its_declared_trend() {
        for (air, property, StatePoint { t, e }) in cases() {
            let rises = air.property(property, t, 1.001 * e) > air.property(property, t, e);
            assert_eq!(rises, property.trend() == Trend::Rises, "{property:?} at {t} °C");
        }
    }

    #[test]
    fn a_line_by_the_root_runs_on_beyond_real_air() {
        let air = Air::new(Pressure::from_pascals(101_325.0)).unwrap();
        for humidity in [-0.5, 1.5] {
            let e = air.along_by_root(Property::RelativeHumidity.is(humidity), 20.0);
            assert!((e / air.saturation(20.0) - humidity).abs() < 1e-9);
        }
    }

    #[test]
    fn lines_and_bounds_depend_on_the_vapour_or_are_the_dry_bulb() {
        let lines = Property::offered(|offered| offered.lines, System::Si);
        let bounds = Property::offered(|offered| offered.bounds, System::Si);
        for property in [lines, bounds].concat() {
            assert!(property == Property::DryBulb || property.trend() != Trend::Unchanged, "{property:?}");
        }
    }
}
