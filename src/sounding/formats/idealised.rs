//! The `input_sounding` of CM1 and WRF. Its first line has the surface's pressure (hPa), potential temperature
//! (K) and mixing ratio (g/kg); each later one a height above ground (m), those two, and u and v (m/s).

use super::Source;
use crate::error::Result;
use crate::math::pow;
use crate::physics::constants::{GRAVITY, PARCEL_HEAT};
use crate::physics::parcel::virtual_temperature;
use crate::physics::parcel::{KAPPA, REFERENCE_PRESSURE};
use crate::sounding::raw::{RawAscent, RawLevel};
use crate::units::{HECTOPASCAL, ZERO_CELSIUS};

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty())
}

fn numbers<const N: usize>(line: &str) -> Option<[f64; N]> {
    let fields = line.split([' ', '\t', ',']).filter(|field| !field.is_empty());
    fields
        .map(|field| field.parse().ok().filter(|number: &f64| number.is_finite()))
        .collect::<Option<Vec<f64>>>()?
        .try_into()
        .ok()
}

pub fn is_input_sounding(text: &str) -> bool {
    let mut lines = lines(text);
    let is_surface = |[pressure, theta, _]: [f64; 3]| {
        (300.0..1200.0).contains(&pressure) && (200.0..400.0).contains(&theta)
    };
    lines.next().and_then(numbers).is_some_and(is_surface) && lines.next().and_then(numbers::<5>).is_some()
}

/// The pressures follow from hydrostatic balance, as they do in the models.
pub fn read(source: &mut Source<'_>) -> Result<RawAscent> {
    let file = source.file;
    source.chooser.pick(vec![()], |()| None)?;
    let mut lines = lines(&file.text);
    let first = lines.next().unwrap_or("");
    let [pressure, theta, grams] = numbers(first).unwrap_or_default();
    let virtual_theta =
        |theta: f64, grams: f64| virtual_temperature(theta - ZERO_CELSIUS, grams / 1e3) + ZERO_CELSIUS;
    let level = |line: &str, exner: f64, height: f64, theta: f64, grams: f64| RawLevel {
        pressure: Some(REFERENCE_PRESSURE * pow(exner, 1.0 / KAPPA)),
        t: Some(theta * exner - ZERO_CELSIUS),
        mixing_ratio: Some(grams / 1e3).filter(|&ratio| ratio != 0.0),
        height: Some(height),
        offset: file.offset_of(line),
        ..RawLevel::default()
    };
    let mut exner = pow(HECTOPASCAL.base(pressure) / REFERENCE_PRESSURE, KAPPA);
    let mut ascent = RawAscent { is_above_ground: true, ..RawAscent::default() };
    ascent.push(RawLevel {
        pressure: Some(HECTOPASCAL.base(pressure)),
        ..level(first, exner, 0.0, theta, grams)
    })?;
    let (mut last_height, mut last_warmth) = (0.0, virtual_theta(theta, grams));
    for line in lines {
        let is_possible = |[height, theta, grams, ..]: &[f64; 5]| {
            (last_height..1e5).contains(height)
                && (150.0..5000.0).contains(theta)
                && (0.0..100.0).contains(grams)
        };
        let Some([height, theta, grams, east, north]) = numbers(line).filter(is_possible) else {
            source.fault(
                line,
                "this line is not five numbers that go on from the line before, and was set aside",
            );
            continue;
        };
        if height == 0.0 {
            ascent.levels[0] = ascent.levels[0].with_components(Some(east), Some(north));
            continue;
        }
        let warmth = virtual_theta(theta, grams);
        exner -= GRAVITY * (height - last_height) / (PARCEL_HEAT * 0.5 * (warmth + last_warmth));
        (last_height, last_warmth) = (height, warmth);
        ascent.push(
            level(line, exner.max(0.0), height, theta, grams).with_components(Some(east), Some(north)),
        )?;
    }
    Ok(ascent)
}
