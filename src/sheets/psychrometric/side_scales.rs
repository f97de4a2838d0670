//! The scales beside the hot edge, of quantities that follow from the humidity ratio alone.

use super::sized_chart::{Edge, SizedChart};
use crate::math::{Interval, decimals_of};
use crate::physics::Property;
use crate::plot::theme::{LABEL, SCALE, SCALE_GAP, TICK};
use crate::plot::ticks::{self, Gaps};
use crate::plot::{Figure, Ruler};
use crate::units::{Dimension, PASCAL, System, Unit};

/// A chart with less vapour pressure than this, in Pa, gives it in Pa and not in kPa.
const LOW_VAPOUR_PRESSURE: f64 = 200.0;
/// Stands for the dew point of dry air, in °C.
const NO_DEW_POINT: f64 = -150.0;
const MOST_DECIMALS: usize = 8;

pub struct SideScale {
    pub property: Property,
    graduation: Graduation,
}

/// Gaps are in millimetres.
enum Graduation {
    /// One step all along, and labels with equal decimals.
    Even(Gaps),
    /// For a scale that crowds towards dry air. It starts at `driest_share` of the top vapour pressure.
    Uneven { finest_step: f64, driest_share: f64, level_gaps: Gaps, upright_gaps: Gaps },
}

/// From the chart outwards. A small chart has room only for the first, or for none.
pub const SIDE_SCALES: [SideScale; 2] = [
    SideScale {
        property: Property::DewPoint,
        graduation: Graduation::Uneven {
            finest_step: 0.1,
            driest_share: 0.004,
            level_gaps: Gaps { minor: 1.1, major: 6.0 },
            upright_gaps: Gaps { minor: 1.1, major: 4.2 },
        },
    },
    SideScale {
        property: Property::VapourPressure,
        graduation: Graduation::Even(Gaps { minor: 1.6, major: 11.0 }),
    },
];

impl SizedChart<'_> {
    /// Draws a scale beyond those that the hot edge has, and returns the depth beyond its title.
    pub fn draw_side_scale(&self, scale: &SideScale, edge: &Edge, figure: &mut Figure<'_>) -> f64 {
        let air = &self.model.air;
        let window = self.model.window;
        let words = &self.model.context.words;
        let property = scale.property;
        let unit = self.side_scale_unit(property);
        let outward = edge.outward;
        let depth = edge.depth + SCALE_GAP;
        let offset = outward * depth;
        let foot = |value: f64| {
            self.projection.on_hot_edge(air.along(property.is(unit.base(value)), window.t.to)) + offset
        };
        let value = |e: f64| unit.of(air.property(property, window.t.to, e).unwrap_or(NO_DEW_POINT));
        let (values, decimals) = match scale.graduation {
            Graduation::Even(gaps) => {
                let range = window.e.map(value);
                let near_start = range.at(0.01);
                let per_unit = foot(range.from).distance(foot(near_start)) / (near_start - range.from);
                let values = ticks::even(range, per_unit, gaps);
                let majors = values.iter().filter(|tick| tick.is_major);
                let decimals = majors.map(|tick| decimals_of(tick.value, MOST_DECIMALS)).max();
                (values, decimals)
            }
            Graduation::Uneven { finest_step, driest_share, level_gaps, upright_gaps } => {
                let gaps = if outward.x == 0.0 { level_gaps } else { upright_gaps };
                let range =
                    Interval::new(window.e.from.max(driest_share * window.e.to), window.e.to).map(value);
                (ticks::sectioned(range, finest_step, gaps, |a, b| foot(a).distance(foot(b))), None)
            }
        };
        let label = |value: f64| match decimals {
            Some(decimals) => words.number(value, decimals),
            None => words.short(value),
        };
        figure.line(vec![edge.ends.0 + offset, edge.ends.1 + offset], &TICK);
        let marks =
            values.iter().map(|tick| (foot(tick.value), outward, tick.is_major.then(|| label(tick.value))));
        let width = Ruler::new(LABEL, marks).draw(figure);
        figure.scale_title(&words.heading(property.key(), unit), SCALE, edge.ends, outward, depth + width)
    }

    fn side_scale_unit(&self, property: Property) -> Unit {
        let system = self.model.context.system;
        let is_low = self.model.window.e.to < LOW_VAPOUR_PRESSURE && system == System::Si;
        if property.dimension() == Dimension::Pressure && is_low { PASCAL } else { property.unit(system) }
    }
}
