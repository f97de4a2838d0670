//! The worked example, which uses only the lines that are drawn.

use super::PsychrometricChart;
use crate::compose::line_keys::LineChoice;
use crate::locale::say;
use crate::math::lerp;
use crate::physics::{Property, State};
use crate::plot::ticks::round_step;
use crate::states::quote;

/// How far along the range of temperature the example is tried, in turn.
const WARMTHS: [f64; 4] = [0.58, 0.7, 0.8, 0.9];
/// How much of the room for vapour it takes.
const MOISTNESS: f64 = 0.5;
/// It keeps off the chart's dry and wet edges, and clear of saturation.
const HEIGHTS: std::ops::Range<f64> = 0.1..0.8;
const MOST_HUMID: f64 = 0.85;
const EVERYDAY_HUMIDITIES: std::ops::Range<f64> = 0.38..0.72;

impl PsychrometricChart<'_> {
    /// What the example starts from, besides the dry bulb. The humidity ratio always has its scale.
    fn second_property(&self) -> Property {
        let drawn = [Property::WetBulb, Property::RelativeHumidity]
            .into_iter()
            .find(|&property| self.draws(property));
        drawn.unwrap_or(Property::HumidityRatio)
    }

    /// The step of a family's lines in its printed unit, if the spec states one.
    fn stated_step(&self, property: Property) -> Option<f64> {
        let LineChoice::Step(step, _) = self.choice(property) else { return None };
        Some(step.base() / property.unit(self.context.system).scale)
    }

    /// Where two lines cross: at the air of a mild day, or else near the middle of the chart.
    pub fn example_state(&self) -> Option<State> {
        let air = &self.air;
        let window = self.window;
        let system = self.context.system;
        let second = self.second_property();
        let rounded = |property: Property, value: f64, step: f64| {
            let unit = property.unit(system);
            property.is(unit.base((unit.of(value) / step).round() * step))
        };
        let coarse = round_step((window.t.to - window.t.from) / system.temperature().scale / 20.0);
        let near = |warmth: f64, step: f64| {
            let dry_step = self.stated_step(Property::DryBulb).filter(|_| step >= 1.0);
            let t = lerp(window.coldest(air), window.t.to, warmth);
            let dry = rounded(Property::DryBulb, t, dry_step.unwrap_or(coarse.min(5.0 * step)));
            let e = lerp(window.e.from, air.saturation(dry.value).min(window.e.to), MOISTNESS);
            let state = air.state(dry, rounded(second, air.property(second, dry.value, e)?, step)).ok()?;
            let height = (state.e - window.e.from) / (window.e.to - window.e.from);
            let is_clear = HEIGHTS.contains(&height) && state.e < MOST_HUMID * air.saturation(state.t);
            (window.holds(state.t, state.e) && is_clear).then_some(state)
        };
        let usual_step = if second == Property::RelativeHumidity { 10.0 } else { 5.0 };
        let steps = [self.stated_step(second).unwrap_or(usual_step), 1.0, 0.1, 0.01];
        let mild =
            (self.context.everyday_temperature() - window.coldest(air)) / (window.t.to - window.coldest(air));
        let is_everyday = |state: &State| EVERYDAY_HUMIDITIES.contains(&(state.e / air.saturation(state.t)));
        let everyday = steps[..2]
            .iter()
            .filter(|_| (0.2..0.9).contains(&mild))
            .find_map(|&step| near(mild, step).filter(is_everyday));
        everyday.or_else(|| {
            steps.into_iter().find_map(|step| WARMTHS.into_iter().find_map(|warmth| near(warmth, step)))
        })
    }

    pub fn example_text(&self, state: &State) -> String {
        let words = &self.context.words;
        let second = self.second_property();
        let value = |property: Property| quote(state, property, self.context);
        let named = |property: Property| {
            format!("{} {}", say!(words, format!("inline.{}", property.key())), value(property))
        };
        let has_scale = |property: Property| matches!(property, Property::HumidityRatio | Property::DewPoint);
        let properties = [
            Property::RelativeHumidity,
            Property::HumidityRatio,
            Property::DewPoint,
            Property::Enthalpy(self.context.system),
            Property::SpecificVolume,
        ];
        let readable = properties
            .into_iter()
            .filter(|&property| property != second && (has_scale(property) || self.draws(property)));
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
