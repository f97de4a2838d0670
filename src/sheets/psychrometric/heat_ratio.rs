//! The long scale of sensible heat ratio on a rectangular chart. A ruler through its alignment point gives the slope.

use super::chart::PsychrometricChart;
use super::keys::Style;
use super::sized_chart::SizedChart;
use crate::locale::say;
use crate::math::{Interval, root};
use crate::physics::{Property, State};
use crate::plot::geometry::RIGHT;
use crate::plot::theme::{INK, LABEL, SCALE, TICK};
use crate::plot::ticks::{self, Gaps};
use crate::plot::{Figure, Marker, Point, Ruler};

/// The customary alignment points of SI and inch-pound charts.
const CUSTOMARY_CELSIUS: f64 = 24.0;
const CUSTOMARY_FAHRENHEIT: f64 = 80.0;
const CUSTOMARY_HUMIDITY: f64 = 0.5;
/// Where the point goes if the customary one does not suit: shares of the way along the chart and up to saturation.
const FALLBACK_WARMTH: f64 = 0.45;
const FALLBACK_MOISTNESS: f64 = 0.3;
/// That point's values are rounded to about this part of their ranges.
const ROUNDING_PARTS: f64 = 12.0;
const FINEST_STEP: f64 = 0.01;
/// How far up each range the alignment point may lie, and still give a long scale.
const FURTHEST: f64 = 0.7;
const GAPS: Gaps = Gaps { minor: 0.65, major: 3.0 };

impl PsychrometricChart<'_> {
    /// `None` if the chart has no such scale.
    pub fn alignment_point(&self) -> Option<State> {
        if self.keys.style != Some(Style::Carrier) {
            return None;
        }
        let system = self.context.system;
        let window = self.window;
        let t = system.temperature().base(system.pick(CUSTOMARY_CELSIUS, CUSTOMARY_FAHRENHEIT));
        let customary =
            self.air.state(Property::DryBulb.is(t), Property::RelativeHumidity.is(CUSTOMARY_HUMIDITY)).ok();
        let is_well_placed = |state: &State| {
            window.contains(state.t, state.e)
                && state.t < window.t.at(FURTHEST)
                && state.e < window.e.at(FURTHEST)
        };
        customary.filter(is_well_placed).or_else(|| self.fallback_alignment_point())
    }

    /// Where round lines of dry bulb and humidity ratio cross.
    fn fallback_alignment_point(&self) -> Option<State> {
        let air = &self.air;
        let window = self.window;
        let rounded = |property: Property, range: Interval, share: f64| {
            let step =
                ticks::round_step(range.length() / property.unit(self.context.system).scale / ROUNDING_PARTS);
            self.rounded(property, range.at(share), step)
        };
        let dry =
            rounded(Property::DryBulb, Interval::new(window.coldest(air), window.t.to), FALLBACK_WARMTH);
        let ratios = Interval::new(
            air.humidity_ratio(window.e.from),
            air.humidity_ratio(window.wettest_at(dry.value, air)),
        );
        air.state(dry, rounded(Property::HumidityRatio, ratios, FALLBACK_MOISTNESS)).ok()
    }
}

impl SizedChart<'_> {
    /// Draws the scale `depth` beyond the hot edge.
    pub fn draw_heat_ratios(&self, state: &State, depth: f64, figure: &mut Figure<'_>) {
        let model = self.model;
        let words = &model.context.words;
        let rect = self.projection.rect;
        let pivot = self.projection.point(state.t, state.e);
        let x = rect.x1 + depth;
        let latent = model.air.enthalpy_terms(state.t, state.e, model.context.system).vapour;
        let foot = |ratio: f64| {
            let direction =
                self.projection.process_direction(state.point(), latent / (1.0 - ratio).max(1e-12));
            Point::new(x, pivot.y + (x - pivot.x) * direction.y / direction.x)
        };
        let Some(least) = root(1e-4, 1.0, |ratio| foot(ratio).y - rect.y0) else { return };
        let values =
            ticks::sectioned(Interval::new(least, 1.0), FINEST_STEP, GAPS, |a, b| foot(a).distance(foot(b)));
        let marks = values
            .iter()
            .map(|tick| (foot(tick.value), RIGHT, tick.is_major.then(|| words.number(tick.value, 2))));
        figure.line(vec![foot(1.0), foot(least)], &TICK);
        let width = Ruler::new(LABEL, marks).draw(figure);
        figure.scale_title(
            &say!(words, "sensible-heat-ratio"),
            SCALE,
            (foot(1.0), foot(least)),
            RIGHT,
            width,
        );
        figure.marker(pivot, Marker::Target, INK);
    }
}
