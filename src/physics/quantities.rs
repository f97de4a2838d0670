//! The table of the quantities of moist air. One entry makes a quantity a humidity table's cell,
//! a family of lines on the psychrometric chart, and a zone's bound.
//!
//! In the formulas `t` is the dry bulb in °C and `e` the vapour pressure in Pa. Values are in base units.

use super::air::Air;
use super::constants::MOLAR_MASS_RATIO;
use super::declaration::Offer::{At, No};
use super::declaration::{Decimals, Declaration, Offered, Possible, Precision, Trend};
use crate::units::{Dimension, System, Unit};

/// Makes the enum [`Property`] from entries of this form:
///
/// ```text
/// Name = Declaration::new("key", dimension, trend),
///     value = |air, t, e| the quantity, or `None` if this air has none,
///     inverse = |air, t, value| e,    // optional: without it, e is found numerically
///     unit = |system| the printed unit;    // optional: by default that of the dimension
/// ```
macro_rules! quantities {
    ($(
        $(#[$attribute:meta])*
        $name:ident $(($datum:ident: $datum_type:ty))? = $declaration:expr,
        value = $value:expr $(, inverse = $inverse:expr)? $(, unit = $unit:expr)?;
    )*) => {
        /// A quantity of moist air.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Property {
            $($(#[$attribute])* $name $(($datum_type))?,)*
        }

        impl Property {
            /// Every quantity, in the order of the table.
            pub fn declared(system: System) -> Vec<Self> {
                vec![$(Self::$name $((<$datum_type>::from(system)))?),*]
            }

            pub fn declaration(self) -> &'static Declaration {
                match self {
                    $(Self::$name { .. } => &const { $declaration },)*
                }
            }

            #[inline]
            pub(super) fn formula(self, air: &Air, t: f64, e: f64) -> Option<f64> {
                match self {
                    $(Self::$name $(($datum))? => evaluate($value, air, t, e),)*
                }
            }

            #[inline]
            pub(super) fn closed_inverse(self, air: &Air, t: f64, value: f64) -> Option<f64> {
                match self {
                    $(Self::$name $(($datum))? => optional!($(evaluate($inverse, air, t, value))?),)*
                }
            }

            pub(super) fn special_unit(self, system: System) -> Option<Unit> {
                match self {
                    $(Self::$name $(($datum))? => optional!($(unit_in($unit, system))?),)*
                }
            }
        }
    };
}

macro_rules! optional {
    () => {
        None
    };
    ($value:expr) => {
        Some($value)
    };
}

// These two give the table's closures the types of their arguments.
fn evaluate<T>(formula: impl Fn(&Air, f64, f64) -> T, air: &Air, t: f64, other: f64) -> T {
    formula(air, t, other)
}

fn unit_in(unit: impl Fn(System) -> Unit, system: System) -> Unit {
    unit(system)
}

quantities! {
    DryBulb = Declaration {
        offered: Offered { cells: No, lines: At(1), bounds: At(1) },
        lines_help: "A step, or `false` to hide the family.",
        bounds_help: "Bounds on the dry bulb.",
        ..Declaration::new("dry-bulb", Dimension::Temperature, Trend::Unchanged)
    },
    value = |_, t, _| Some(t);

    WetBulb = Declaration {
        possible: Possible::SaturationTemperature,
        offered: Offered { cells: No, lines: At(4), bounds: At(2) },
        lines_help: "A step, or `false`.",
        bounds_help: "Bounds on the wet bulb.",
        ..Declaration::new("wet-bulb", Dimension::Temperature, Trend::Rises)
    },
    value = |air, t, e| air.wet_bulb(t, e),
    inverse = |air, t, wet| air.vapour_from_bulbs(t, wet, air.bulb_phase(wet));

    DewPoint = Declaration {
        fixes_moisture: true,
        possible: Possible::SaturationTemperature,
        offered: Offered { cells: At(2), lines: No, bounds: At(3) },
        bounds_help: "Bounds on the dew point.",
        ..Declaration::new("dew-point", Dimension::Temperature, Trend::Rises)
    },
    value = |air, _, e| air.dew_point(e),
    inverse = |air, _, dew| air.saturation(dew);

    RelativeHumidity = Declaration {
        possible: Possible::ZeroToHundredPercent,
        quoted: Precision::WholePercent,
        offered: Offered { cells: At(1), lines: At(3), bounds: At(4) },
        lines_help: "A step, or `false`.",
        bounds_help: "Bounds on the relative humidity.",
        ..Declaration::new("relative-humidity", Dimension::Fraction, Trend::Rises)
    },
    value = |air, t, e| Some(e / air.saturation(t)),
    inverse = |air, t, humidity| humidity * air.saturation(t);

    HumidityRatio = Declaration {
        fixes_moisture: true,
        possible: Possible::NotNegative,
        decimals: Decimals { si: 2, inch_pound: 1 },
        is_tiny_in_cold_air: true,
        quoted: Precision::ThreeDigits,
        offered: Offered { cells: No, lines: At(2), bounds: At(5) },
        lines_help: "A step with its unit, or `false`.",
        bounds_help: "Bounds on the humidity ratio.",
        ..Declaration::new("humidity-ratio", Dimension::HumidityRatio, Trend::Rises)
    },
    value = |air, _, e| Some(air.humidity_ratio(e)),
    inverse = |air, _, ratio| air.vapour_pressure(ratio);

    VapourPressure = Declaration {
        fixes_moisture: true,
        possible: Possible::NotNegative,
        decimals: Decimals::both(3),
        is_tiny_in_cold_air: true,
        quoted: Precision::ThreeDigits,
        offered: Offered { cells: At(3), lines: No, bounds: At(6) },
        bounds_help: "Bounds on the vapour pressure.",
        ..Declaration::new("vapour-pressure", Dimension::Pressure, Trend::Rises)
    },
    value = |_, _, e| Some(e),
    inverse = |_, _, e| e;

    /// Dry air has no enthalpy at 0 °C in SI and at 0 °F in inch-pound units.
    Enthalpy(datum: System) = Declaration {
        decimals: Decimals::both(2),
        offered: Offered { cells: No, lines: At(5), bounds: At(8) },
        lines_help: "A step, or `false`.",
        bounds_help: "Bounds on the enthalpy.",
        ..Declaration::new("enthalpy", Dimension::Enthalpy, Trend::Rises)
    },
    value = |air, t, e| Some(air.enthalpy(t, e, datum)),
    inverse = |air, t, enthalpy| air.iterate_vapour(|e| {
        let terms = air.enthalpy_terms(t, e, datum);
        air.vapour_pressure((enthalpy - terms.dry_air) / terms.vapour)
    }),
    unit = |_| datum.unit(Dimension::Enthalpy);

    SpecificVolume = Declaration {
        possible: Possible::Positive,
        decimals: Decimals { si: 4, inch_pound: 2 },
        quoted: Precision::Fixed(Decimals { si: 3, inch_pound: 2 }),
        offered: Offered { cells: No, lines: At(6), bounds: At(9) },
        lines_help: "A step, or `false`.",
        bounds_help: "Bounds on the specific volume.",
        ..Declaration::new("specific-volume", Dimension::SpecificVolume, Trend::Rises)
    },
    value = |air, t, e| Some(air.specific_volume(t, e)),
    inverse = |air, t, volume| air.iterate_vapour(|e| air.pressure - air.flow_work(t, e) / volume);

    SaturationPressure = Declaration {
        decimals: Decimals::both(3),
        is_tiny_in_cold_air: true,
        quoted: Precision::ThreeDigits,
        offered: Offered::NOWHERE,
        ..Declaration::new("saturation-pressure", Dimension::Pressure, Trend::Unchanged)
    },
    value = |air, t, _| Some(air.saturation(t));

    VapourDeficit = Declaration {
        decimals: Decimals::both(3),
        is_tiny_in_cold_air: true,
        quoted: Precision::ThreeDigits,
        offered: Offered { cells: At(4), lines: At(9), bounds: At(7) },
        lines_help: "A step with its unit, or `true`, adds the family.",
        bounds_help: "Bounds on the vapour deficit.",
        ..Declaration::new("vapour-deficit", Dimension::Pressure, Trend::Falls)
    },
    value = |air, t, e| Some(air.saturation(t) - e),
    inverse = |air, t, deficit| air.saturation(t) - deficit;

    Density = Declaration {
        decimals: Decimals { si: 3, inch_pound: 4 },
        offered: Offered { cells: No, lines: At(7), bounds: No },
        lines_help: "A step, `true` or `false`; shown on a Mollier chart.",
        ..Declaration::new("density", Dimension::Density, Trend::Falls)
    },
    value = |air, t, e| Some((1.0 + air.humidity_ratio(e)) / air.specific_volume(t, e)),
    inverse = |air, t, density| {
        air.iterate_vapour(|e| (air.pressure - density * air.flow_work(t, e)) / (1.0 - MOLAR_MASS_RATIO))
    };

    AbsoluteHumidity = Declaration {
        decimals: Decimals::both(2),
        is_tiny_in_cold_air: true,
        offered: Offered::NOWHERE,
        ..Declaration::new("absolute-humidity", Dimension::Density, Trend::Rises)
    },
    value = |air, t, e| Some(air.humidity_ratio(e) / air.specific_volume(t, e)),
    inverse = |air, t, humidity| air.iterate_vapour(|e| humidity * air.flow_work(t, e) / MOLAR_MASS_RATIO),
    unit = System::absolute_humidity;

    SpecificHumidity = Declaration {
        fixes_moisture: true,
        decimals: Decimals { si: 2, inch_pound: 1 },
        is_tiny_in_cold_air: true,
        offered: Offered::NOWHERE,
        ..Declaration::new("specific-humidity", Dimension::HumidityRatio, Trend::Rises)
    },
    value = |air, _, e| {
        let ratio = air.humidity_ratio(e);
        Some(ratio / (1.0 + ratio))
    },
    inverse = |air, _, humidity| air.vapour_pressure(humidity / (1.0 - humidity));

    DegreeOfSaturation = Declaration {
        offered: Offered { cells: No, lines: At(8), bounds: No },
        lines_help: "A step in per cent, or `true`, adds the family.",
        ..Declaration::new("degree-of-saturation", Dimension::Fraction, Trend::Rises)
    },
    value = |air, t, e| {
        // Above the boiling point, saturated air would be all vapour.
        let saturated = air.humidity_ratio(air.saturation(t));
        saturated.is_finite().then(|| air.humidity_ratio(e) / saturated)
    },
    inverse = |air, t, degree| air.vapour_pressure(degree * air.humidity_ratio(air.saturation(t)));
}
