//! Reads the `input_sounding` of CM1 and WRF. Its first line has the surface's pressure (hPa), potential
//! temperature (K) and mixing ratio (g/kg). Each later line has a height above ground (m), potential
//! temperature, mixing ratio, and the wind's u and v (m/s).

use std::ops::Range;

use super::source::Source;
use crate::error::Result;
use crate::math::pow;
use crate::physics::constants::{GRAVITY, PARCEL_HEAT};
use crate::physics::parcel::{KAPPA, REFERENCE_PRESSURE, virtual_temperature};
use crate::sounding::messages;
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{HECTOPASCAL, ZERO_CELSIUS};

// The values that such a file can have, in its own units.
const SURFACE_PRESSURES: Range<f64> = 300.0..1200.0;
const SURFACE_THETAS: Range<f64> = 200.0..400.0;
const THETAS: Range<f64> = 150.0..5000.0;
const MIXING_RATIOS: Range<f64> = 0.0..100.0;
const GREATEST_HEIGHT: f64 = 1e5;

/// The air of one line.
#[derive(Clone, Copy)]
struct ModelLevel {
    height: f64,
    /// The potential temperature, in kelvins.
    theta: f64,
    grams_per_kilogram: f64,
}

impl ModelLevel {
    fn mixing_ratio(self) -> f64 {
        self.grams_per_kilogram / 1e3
    }

    fn virtual_theta(self) -> f64 {
        virtual_temperature(self.theta - ZERO_CELSIUS, self.mixing_ratio()) + ZERO_CELSIUS
    }

    fn can_follow(self, below: Self) -> bool {
        (below.height..GREATEST_HEIGHT).contains(&self.height)
            && THETAS.contains(&self.theta)
            && MIXING_RATIOS.contains(&self.grams_per_kilogram)
    }

    /// `exner` is the Exner function, `(p / p₀)^κ`.
    fn to_raw(self, exner: f64, offset: usize) -> RawLevel {
        let ratio = self.mixing_ratio();
        RawLevel {
            pressure: Some(REFERENCE_PRESSURE * pow(exner, 1.0 / KAPPA)),
            t: Some(self.theta * exner - ZERO_CELSIUS),
            mixing_ratio: if ratio == 0.0 { None } else { Some(ratio) },
            height: Some(self.height),
            offset,
            ..RawLevel::default()
        }
    }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty())
}

/// `None` unless the line is exactly `N` numbers.
fn numbers<const N: usize>(line: &str) -> Option<[f64; N]> {
    let fields = line.split([' ', '\t', ',']).filter(|field| !field.is_empty());
    let parse = |field: &str| field.parse().ok().filter(|number: &f64| number.is_finite());
    let numbers: Vec<f64> = fields.map(parse).collect::<Option<_>>()?;
    numbers.try_into().ok()
}

pub fn is_input_sounding(text: &str) -> bool {
    let mut lines = lines(text);
    let Some([pressure, theta, _]) = lines.next().and_then(numbers) else { return false };
    SURFACE_PRESSURES.contains(&pressure)
        && SURFACE_THETAS.contains(&theta)
        && lines.next().and_then(numbers::<5>).is_some()
}

/// The pressures follow from hydrostatic balance, as they do in the models.
pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    // The file holds one ascent, without a time.
    if !source.chooser.wants(None) {
        return Err(source.chooser.not_found());
    }
    let mut lines = lines(&file.text);
    let first = lines.next().unwrap_or("");
    let [hectopascals, theta, grams_per_kilogram] = numbers(first).unwrap_or_default();
    let surface_pressure = HECTOPASCAL.base(hectopascals);
    let mut below = ModelLevel { height: 0.0, theta, grams_per_kilogram };
    let mut exner = pow(surface_pressure / REFERENCE_PRESSURE, KAPPA);
    let mut ascent = RawAscent { is_above_ground: true, ..RawAscent::default() };
    ascent
        .push(RawLevel { pressure: Some(surface_pressure), ..below.to_raw(exner, file.offset_of(first)) })?;

    for line in lines {
        let Some([height, theta, grams_per_kilogram, east, north]) = numbers(line) else {
            source.add_fault(line, messages::idealised_line_wrong);
            continue;
        };
        let level = ModelLevel { height, theta, grams_per_kilogram };
        if !level.can_follow(below) {
            source.add_fault(line, messages::idealised_line_wrong);
        } else if height == 0.0 {
            ascent.levels[0] = ascent.levels[0].with_components(Some(east), Some(north));
        } else {
            let theta_sum = level.virtual_theta() + below.virtual_theta();
            exner -= GRAVITY * (height - below.height) / (PARCEL_HEAT * 0.5 * theta_sum);
            ascent.push(
                level.to_raw(exner.max(0.0), file.offset_of(line)).with_components(Some(east), Some(north)),
            )?;
            below = level;
        }
    }
    Ok(ascent)
}
