//! The long scale of sensible heat ratio on a rectangular chart. A rule through its alignment point gives the slope.

use super::PsychrometricChart;
use super::keys::Style;
use super::sized_chart::SizedChart;
use crate::locale::say;
use crate::math::{Interval, lerp, root};
use crate::physics::{Property, State};
use crate::plot::geometry::RIGHT;
use crate::plot::theme::{INK, LABEL, SCALE, TICK};
use crate::plot::ticks::{self, Gaps};
use crate::plot::{Figure, Marker, Point, Ruler};

/// The customary alignment points, in the sheet's degrees, both at half saturation.
const USUAL_DRY_BULBS: (f64, f64) = (24.0, 80.0);
const USUAL_HUMIDITY: f64 = 0.5;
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
        let t = system.temperature().base(system.pick(USUAL_DRY_BULBS.0, USUAL_DRY_BULBS.1));
        let usual =
            self.air.state(Property::DryBulb.is(t), Property::RelativeHumidity.is(USUAL_HUMIDITY)).ok();
        let is_well_placed = |state: &State| {
            window.holds(state.t, state.e)
                && state.t < lerp(window.t.from, window.t.to, FURTHEST)
                && state.e < lerp(window.e.from, window.e.to, FURTHEST)
        };
        usual.filter(is_well_placed).or_else(|| self.round_state(0.45, 0.3))
    }

    /// Where lines of dry bulb and humidity ratio cross, near shares of the way along the chart and up to saturation.
    fn round_state(&self, warmth: f64, moistness: f64) -> Option<State> {
        let air = &self.air;
        let window = self.window;
        let rounded = |property: Property, Interval { from, to }: Interval, share: f64| {
            let unit = property.unit(self.context.system);
            let step = ticks::round_step((to - from) / unit.scale / 12.0);
            property.is(unit.base((unit.of(lerp(from, to, share)) / step).round() * step))
        };
        let dry = rounded(Property::DryBulb, Interval::new(window.coldest(air), window.t.to), warmth);
        let ratios = Interval::new(
            air.humidity_ratio(window.e.from),
            air.humidity_ratio(window.wettest_at(dry.value, air)),
        );
        air.state(dry, rounded(Property::HumidityRatio, ratios, moistness)).ok()
    }
}

impl SizedChart<'_> {
    /// Draws it `depth` beyond the hot edge.
    pub fn draw_heat_ratios(&self, state: &State, depth: f64, figure: &mut Figure<'_>) {
        let model = self.model;
        let words = &model.context.words;
        let rect = self.projection.rect;
        let pivot = self.projection.point(state.t, state.e);
        let x = rect.x1 + depth;
        let latent = model.air.enthalpy_terms(state.t, state.e, model.context.system).vapour;
        let foot = |ratio: f64| {
            let way = self.projection.process_direction(state.point(), latent / (1.0 - ratio).max(1e-12));
            Point::new(x, pivot.y + (x - pivot.x) * way.y / way.x)
        };
        let Some(least) = root(1e-4, 1.0, |ratio| foot(ratio).y - rect.y0) else { return };
        let values =
            ticks::sectioned(Interval::new(least, 1.0), 0.01, GAPS, |a, b| foot(a).distance(foot(b)));
        let marks = values
            .iter()
            .map(|tick| (foot(tick.value), RIGHT, tick.is_major.then(|| words.number(tick.value, 2))));
        figure.line(vec![foot(1.0), foot(least)], &TICK);
        let reach = Ruler::new(LABEL, marks).draw(figure);
        figure.scale_title(
            &say!(words, "sensible-heat-ratio"),
            SCALE,
            (foot(1.0), foot(least)),
            RIGHT,
            reach,
        );
        figure.marker(pivot, Marker::Target, INK);
    }
}
