//! Fanger's predicted mean vote, as in ISO 7730, with the radiant temperature equal to the air's.

use crate::math::{Interval, exp, pow, root};

/// In W/m² and m²·K/W.
const MET: f64 = 58.15;
const CLO: f64 = 0.155;
/// The standard's own rounding of 0 °C in kelvins, on which its tables rest.
const FREEZING_IN_KELVINS: f64 = 273.0;
/// People are comfortable whose vote is within this of neutral.
const COMFORTABLE: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub struct Person {
    /// In clo.
    pub clothing: f64,
    /// In met.
    pub activity: f64,
    /// Relative to the body, in m/s.
    pub air_speed: f64,
}

impl Person {
    /// What the clothed body loses by radiation and convection to air at `t`, in W/m².
    fn dry_loss(self, t: f64) -> f64 {
        let insulation = CLO * self.clothing;
        let area = if insulation <= 0.078 { 1.0 + 1.29 * insulation } else { 1.05 + 0.645 * insulation };
        let skin = 35.7 - 0.028 * MET * self.activity;
        let loss = |surface: f64| {
            let convection = (2.38 * pow((surface - t).abs(), 0.25)).max(12.1 * self.air_speed.sqrt());
            area * (3.96e-8 * (pow(surface + FREEZING_IN_KELVINS, 4.0) - pow(t + FREEZING_IN_KELVINS, 4.0))
                + convection * (surface - t))
        };
        let balance = |surface: f64| skin - insulation * loss(surface) - surface;
        loss(root(t.min(skin) - 1.0, t.max(skin) + 1.0, balance).unwrap_or(skin))
    }

    /// The vapour pressures between which air at `t` is comfortable. They may lie beyond what air can hold.
    pub fn comfortable_vapour(self, t: f64) -> Interval {
        let heat = MET * self.activity;
        let sweat = 0.42 * (heat - MET).max(0.0);
        // In dry air. Each pascal of vapour then takes `per_pascal` off the losses by skin and breath.
        let diffusion = 3.05e-3 * (5733.0 - 6.99 * heat);
        let breath = 1.7e-5 * heat * 5867.0 + 0.0014 * heat * (34.0 - t);
        let per_pascal = 3.05e-3 + 1.7e-5 * heat;
        let surplus = heat - diffusion - sweat - breath - self.dry_loss(t);
        let sensitivity = 0.303 * exp(-0.036 * heat) + 0.028;
        let vapour = |vote: f64| (vote / sensitivity - surplus) / per_pascal;
        Interval::new(vapour(-COMFORTABLE), vapour(COMFORTABLE))
    }
}
