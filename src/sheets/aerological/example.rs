//! The worked example.

use super::families::Line;
use super::{Lesson, UpperAirChart};
use crate::locale::say;
use crate::physics::parcel::{Parcel, REFERENCE_PRESSURE, dew_point, dry_adiabat, saturation_ratio};
use crate::plot::ticks::round_step;

impl UpperAirChart<'_> {
    /// A round pressure a little above the ground, and a round temperature that is on the diagram there.
    fn round_point(&self) -> (f64, f64) {
        let unit = self.unit(Line::Isobar);
        let degrees = self.context.system.temperature();
        let bottom = self.pressures.to.min(self.ground).max(self.pressures.from * 1.05);
        let step = round_step(unit.of(bottom - self.pressures.from) / 30.0);
        let pressure =
            unit.base((unit.of(crate::math::lerp(bottom, self.pressures.from, 0.08)) / step).floor() * step);
        let t = crate::math::lerp(
            self.temperatures.from.max(self.temperatures.to - 60.0),
            self.temperatures.to,
            0.62,
        );
        (pressure, degrees.base((degrees.of(t) / 5.0).round() * 5.0))
    }

    pub fn sketch(&self) -> Option<Parcel> {
        let (pressure, t) = self.round_point();
        let formula = self.context.formula();
        let ratio = saturation_ratio(formula, t - 10.0, pressure);
        Parcel::new(formula, pressure, t, ratio).filter(|parcel| {
            (0.0..0.1).contains(&ratio)
                && parcel.lcl_pressure > 1.1 * self.pressures.from
                && t - 10.0 > self.temperatures.from
        })
    }

    pub fn reading(&self) -> Lesson {
        let (pressure, t) = self.round_point();
        Lesson::Reading(
            pressure,
            self.analysis
                .as_ref()
                .and_then(|analysis| analysis.profile.temperature.at(pressure))
                .unwrap_or(t),
        )
    }

    pub fn example(&self) -> Option<String> {
        let context = self.context;
        let words = &self.context.words;
        let formula = self.context.formula();
        let ratio = |ratio: f64| words.significant(ratio, self.unit(Line::MixingRatio), 3);
        let potential =
            |t: f64, pressure: f64| context.temperature(dry_adiabat(t, pressure, REFERENCE_PRESSURE), 1);
        let parcel = match &self.lesson {
            Lesson::Lifted => self.parcel.as_ref()?,
            Lesson::Sketch(parcel) => parcel,
            &Lesson::Reading(pressure, t) => {
                let saturated = Some(saturation_ratio(formula, t, pressure)).filter(|ratio| *ratio > 0.0)?;
                let key = match (self.draws(Line::DryAdiabat), self.draws(Line::MixingRatio)) {
                    (true, true) => "example.aloft",
                    (true, false) => "example.aloft-adiabat",
                    (false, true) => "example.aloft-ratio",
                    (false, false) => "example.aloft-point",
                };
                return Some(say!(
                    words,
                    key,
                    pressure = self.pressure(pressure),
                    t = context.temperature(t, 1),
                    theta = potential(t, pressure),
                    ratio = ratio(saturated)
                ));
            }
        };
        Some(say!(
            words,
            if self.draws_parcel_lines() { "example.parcel" } else { "example.parcel-path" },
            pressure = self.pressure(parcel.pressure),
            t = context.temperature(parcel.t, 1),
            dew = context.temperature(dew_point(formula, parcel.ratio, parcel.pressure)?, 1),
            theta = potential(parcel.t, parcel.pressure),
            ratio = ratio(parcel.ratio),
            level = self.pressure(parcel.lcl_pressure),
            cooled = context.temperature(parcel.lcl_t, 1),
            label = context.temperature(parcel.wet_bulb_potential(), 1),
        ))
    }
}
