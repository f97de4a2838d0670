//! The worked example, which uses only the lines that are drawn.

use std::ops::Range;

use super::chart::PsychrometricChart;
use super::side_scales::SIDE_SCALES;
use crate::compose::line_keys::LineChoice;
use crate::locale::say;
use crate::math::lerp;
use crate::physics::{Given, Property, State};
use crate::plot::ticks::round_step;
use crate::states::quote;

/// How far along the range of temperature the example is tried, in turn.
const WARMTHS: [f64; 4] = [0.58, 0.7, 0.8, 0.9];
/// A mild day's air is tried first, if it lies within these shares of that range.
const EVERYDAY_WARMTHS: Range<f64> = 0.2..0.9;
const EVERYDAY_HUMIDITIES: Range<f64> = 0.38..0.72;
/// The share that the example has of the vapour that air on the chart can hold.
const MOISTNESS: f64 = 0.5;
/// The example keeps off the chart's dry and wet edges, and clear of saturation.
const HEIGHTS: Range<f64> = 0.1..0.8;
const MOST_HUMID: f64 = 0.85;
/// The second value is a multiple of one of these, in its printed unit, if it can be.
const HUMIDITY_STEP: f64 = 10.0;
const OTHER_STEP: f64 = 5.0;
/// The dry bulb's step is at most so many times the second value's, and about this part of its range.
const DRY_BULB_STEP_FACTOR: f64 = 5.0;
const DRY_BULB_PARTS: f64 = 20.0;

impl PsychrometricChart<'_> {
    /// What the example starts from, besides the dry bulb.
    fn second_property(&self) -> Property {
        let drawn = [Property::WetBulb, Property::RelativeHumidity]
            .into_iter()
            .find(|&property| self.draws(property));
        drawn.unwrap_or(Property::HumidityRatio)
    }

    /// Whether the chart has a property's lines or a scale of it.
    fn can_read(&self, property: Property) -> bool {
        property == Property::HumidityRatio
            || SIDE_SCALES.iter().any(|scale| scale.property == property)
            || self.draws(property)
    }

    /// The step of a family's lines in its printed unit, if the spec states one.
    fn stated_step(&self, property: Property) -> Option<f64> {
        let LineChoice::Step(step, _) = self.choice(property) else { return None };
        Some(step.base() / property.unit(self.context.system).scale)
    }

    /// A value in base units, rounded to a `step` in the printed unit.
    pub fn rounded(&self, property: Property, value: f64, step: f64) -> Given {
        let unit = property.unit(self.context.system);
        property.is(unit.base((unit.of(value) / step).round() * step))
    }

    /// Where two lines cross: at the air of a mild day, or else near the middle of the chart.
    pub fn example_state(&self) -> Option<State> {
        let second = self.second_property();
        let default_step = if second == Property::RelativeHumidity { HUMIDITY_STEP } else { OTHER_STEP };
        let coarsest = self.stated_step(second).unwrap_or(default_step);
        let coldest = self.window.coldest(&self.air);
        let mild = (self.context.example_temperature() - coldest) / (self.window.t.to - coldest);
        if EVERYDAY_WARMTHS.contains(&mild) {
            for step in [coarsest, 1.0] {
                if let Some(state) = self.crossing_near(mild, step)
                    && EVERYDAY_HUMIDITIES.contains(&(state.e / self.air.saturation(state.t)))
                {
                    return Some(state);
                }
            }
        }
        let any_crossing =
            |step: f64| WARMTHS.into_iter().find_map(|warmth| self.crossing_near(warmth, step));
        [coarsest, 1.0, 0.1, 0.01].into_iter().find_map(any_crossing)
    }

    /// A state with round values that is well inside the chart, about `warmth` along its temperatures.
    fn crossing_near(&self, warmth: f64, step: f64) -> Option<State> {
        let air = &self.air;
        let window = self.window;
        let dry_step = match self.stated_step(Property::DryBulb) {
            Some(stated) if step >= 1.0 => stated,
            _ => {
                let degrees = window.t.length() / self.context.system.temperature().scale;
                round_step(degrees / DRY_BULB_PARTS).min(DRY_BULB_STEP_FACTOR * step)
            }
        };
        let dry = self.rounded(Property::DryBulb, lerp(window.coldest(air), window.t.to, warmth), dry_step);
        let e = lerp(window.e.from, air.saturation(dry.value).min(window.e.to), MOISTNESS);
        let second = self.second_property();
        let state = air.state(dry, self.rounded(second, air.property(second, dry.value, e)?, step)).ok()?;
        let height = (state.e - window.e.from) / window.e.length();
        let is_clear = HEIGHTS.contains(&height) && state.e < MOST_HUMID * air.saturation(state.t);
        (window.contains(state.t, state.e) && is_clear).then_some(state)
    }

    pub fn example_text(&self, state: &State) -> String {
        let words = &self.context.words;
        let second = self.second_property();
        let value = |property: Property| quote(state, property, self.context);
        let named = |property: Property| {
            format!("{} {}", say!(words, format!("inline.{}", property.key())), value(property))
        };
        let wanted = [
            Property::RelativeHumidity,
            Property::HumidityRatio,
            Property::DewPoint,
            Property::Enthalpy(self.context.system),
            Property::SpecificVolume,
        ];
        let readable = wanted.into_iter().filter(|&property| property != second && self.can_read(property));
        let results = readable.map(named).collect::<Vec<_>>().join("; ");
        let dry = value(Property::DryBulb);
        let text = if second == Property::WetBulb {
            say!(words, "example.chart", dry = dry, wet = value(second), results = results)
        } else {
            say!(words, "example.chart-from", dry = dry, other = named(second), results = results)
        };
        match self.plotted.points.first() {
            Some(point) => format!("{} {}. {text}", say!(words, "point"), point.name),
            None => text,
        }
    }
}
