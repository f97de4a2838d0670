//! The chart's outline, and the scales round it.
//!
//! Lengths are in millimetres. A depth is the distance from an edge of the chart, outwards.

use super::enthalpy_scales::EnthalpyScale;
use super::family_table::{FOG_PEN, SATURATION_PEN, pen};
use super::keys::Style;
use super::side_scales::SIDE_SCALES;
use super::sized_chart::{Edge, SizedChart};
use crate::error::Result;
use crate::math::Interval;
use crate::physics::constants::{FUSION, ICE_HEAT, WATER_HEAT};
use crate::physics::{Phase, Property};
use crate::plot::geometry::unit;
use crate::plot::theme::{FINE_GRID, FRAME, LABEL, SCALE, SCALE_GAP, SCALES_LAYER, TITLE};
use crate::plot::ticks::Tick;
use crate::plot::{Figure, LabelPosition, PathTag, Point, Ruler, Size, Vec2};

/// A chart that runs hotter than this, in °C, has its isotherms numbered at both ends.
const HOT: f64 = 65.0;
/// A shorter wet edge is not numbered.
const SHORTEST_NUMBERED_EDGE: f64 = 30.0;
/// How far a fog isotherm runs beyond the saturation curve, and the room for its label after that.
const FOG_LENGTH: f64 = 7.0;
const FOG_LABEL_ROOM: f64 = 4.5;
/// The least depth that is kept for the numbers along the saturation curve.
const LEAST_CURVE_DEPTH: f64 = 4.0;
/// In kelvins.
const TOLERANCE: f64 = 1e-6;

/// A small chart keeps its room for the lines, and has fewer scales.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Room {
    Pocket,
    Tight,
    Ample,
}

impl Room {
    /// In mm².
    const LEAST_TIGHT_AREA: f64 = 14_000.0;
    const LEAST_AMPLE_AREA: f64 = 24_000.0;

    pub fn of(size: Size) -> Self {
        if size.area() < Self::LEAST_TIGHT_AREA {
            Self::Pocket
        } else if size.area() < Self::LEAST_AMPLE_AREA {
            Self::Tight
        } else {
            Self::Ample
        }
    }

    fn side_scales(self) -> usize {
        match self {
            Self::Pocket => 0,
            Self::Tight => 1,
            Self::Ample => SIDE_SCALES.len(),
        }
    }
}

/// What the scales show.
#[derive(Default)]
pub struct Printed {
    /// The values that the scales print, which their lines then need not.
    pub values: Vec<(Property, f64)>,
    pub enthalpy_scale: EnthalpyScale,
}

impl SizedChart<'_> {
    pub fn draw_scales(&self, figure: &mut Figure<'_>, room: Room) -> Result<Printed> {
        let model = self.model;
        let projection = self.projection;
        figure.layer = SCALES_LAYER;
        figure.line(projection.frame(), &FRAME);
        let curve = projection.line(Property::RelativeHumidity.is(1.0));
        figure.lines(
            &[curve],
            &SATURATION_PEN,
            Some(PathTag::with_value(Property::RelativeHumidity.key(), 100.0)),
        );
        let mut printed = Printed::default();
        let [dry, mut hot] = self.draw_axes(&mut printed, figure)?;
        let curve_depth = self.number_saturation_curve(figure)?;
        let wet_edge_depth = self.number_wet_edge(figure)?;
        let enthalpy = Property::Enthalpy(model.context.system);
        if model.draws(enthalpy) {
            let exits = self.enthalpy_exits()?;
            printed.enthalpy_scale = self.near_enthalpy_scale(&exits, curve_depth, wet_edge_depth, figure);
            printed.values.extend(printed.enthalpy_scale.labelled.iter().map(|&value| (enthalpy, value)));
            if room == Room::Ample {
                hot.depth = self.far_enthalpy_scale(&exits, &hot, figure);
                self.far_enthalpy_scale(&exits, &dry, figure);
            }
        }
        figure.layer = SCALES_LAYER;
        for scale in &SIDE_SCALES[..room.side_scales()] {
            hot.depth = self.draw_side_scale(scale, &hot, figure);
        }
        if room == Room::Ample
            && let Some(state) = model.alignment_point()
        {
            self.draw_heat_ratios(&state, hot.depth + SCALE_GAP, figure);
        }
        Ok(printed)
    }

    /// Draws the scale of dry bulb on the dry edge, and that of humidity ratio on the hot edge.
    fn draw_axes(&self, printed: &mut Printed, figure: &mut Figure<'_>) -> Result<[Edge; 2]> {
        let model = self.model;
        let projection = self.projection;
        let window = model.window;
        let on_dry_edge = |t: f64| projection.point(t, window.e.from);
        let on_hot_edge = |ratio: f64| projection.on_hot_edge(model.air.vapour_pressure(ratio));
        let mut dry = Edge {
            ends: (on_dry_edge(window.coldest(&model.air)), on_dry_edge(window.t.to)),
            outward: projection.dry_outward(),
            depth: 0.0,
        };
        let mut hot = Edge {
            ends: (projection.on_hot_edge(window.e.from), projection.on_hot_edge(window.e.to)),
            outward: projection.hot_outward(),
            depth: 0.0,
        };
        dry.depth = self.number_axis(Property::DryBulb, dry.outward, on_dry_edge, printed, figure)?;
        hot.depth = self.number_axis(Property::HumidityRatio, hot.outward, on_hot_edge, printed, figure)?;
        if model.style == Style::Mollier {
            self.extend_to_level_edge(hot.ends.1, figure)?;
        }
        for (property, edge) in [(Property::DryBulb, &mut dry), (Property::HumidityRatio, &mut hot)] {
            let title = model.context.words.heading(property.key(), property.unit(model.context.system));
            edge.depth = figure.scale_title(&title, TITLE, edge.ends, edge.outward, edge.depth);
        }
        Ok([dry, hot])
    }

    /// `foot` gives the place of a value in base units. Returns the depth that the numbers take.
    fn number_axis(
        &self,
        property: Property,
        outward: Vec2,
        foot: impl Fn(f64) -> Point,
        printed: &mut Printed,
        figure: &mut Figure<'_>,
    ) -> Result<f64> {
        let values = self.values(property)?;
        let unit = property.unit(self.model.context.system);
        let marks = values.iter().map(|tick| (foot(unit.base(tick.value)), outward, self.tick_label(tick)));
        Ok(Ruler::new(SCALE, marks)
            .draw_for_family(figure, |index| printed.values.push((property, values[index].value))))
    }

    fn tick_label(&self, tick: &Tick) -> Option<String> {
        tick.is_major.then(|| self.model.context.words.short(tick.value))
    }

    /// Extends the lines of humidity ratio from a Mollier chart's top isotherm to their level scale.
    fn extend_to_level_edge(&self, wet_end: Point, figure: &mut Figure<'_>) -> Result<()> {
        let model = self.model;
        let unit = Property::HumidityRatio.unit(model.context.system);
        let extension =
            |e: f64| vec![self.projection.point(model.window.t.to, e), self.projection.on_hot_edge(e)];
        let values = self.values(Property::HumidityRatio)?;
        let lines = values.iter().map(|tick| extension(model.air.vapour_pressure(unit.base(tick.value))));
        figure.soft_line(lines.collect(), &FINE_GRID, None);
        figure.line([extension(model.window.e.from), vec![wet_end]].concat(), &FRAME);
        Ok(())
    }

    /// Numbers a hot chart's isotherms at the wet edge too. Returns the depth that this takes.
    fn number_wet_edge(&self, figure: &mut Figure<'_>) -> Result<f64> {
        let model = self.model;
        let window = model.window;
        let degrees = model.context.system.temperature();
        let coldest = window.coldest_at(window.e.to, &model.air);
        let foot = |t: f64| self.projection.point(t, window.e.to);
        let edge = (foot(coldest), foot(window.t.to));
        if window.t.to <= HOT || edge.0.distance(edge.1) < SHORTEST_NUMBERED_EDGE {
            return Ok(0.0);
        }
        let outward = -self.projection.dry_outward();
        let mut values = self.values(Property::DryBulb)?;
        // The corners belong to the scales that meet there.
        values.retain(|tick| (coldest..window.t.to - TOLERANCE).contains(&degrees.base(tick.value)));
        let marks =
            values.iter().map(|tick| (foot(degrees.base(tick.value)), outward, self.tick_label(tick)));
        let depth = Ruler::new(SCALE, marks).draw(figure);
        let title = model.context.words.heading(Property::DryBulb.key(), degrees);
        Ok(figure.scale_title(&title, SCALE, edge, outward, depth))
    }

    /// Puts temperatures along the saturation curve. Returns the depth that they take.
    fn number_saturation_curve(&self, figure: &mut Figure<'_>) -> Result<f64> {
        let projection = self.projection;
        let degrees = self.model.context.system.temperature();
        let Some(span) = projection.saturation_span() else { return Ok(0.0) };
        let span = Interval::new(span.from - TOLERANCE, span.to + TOLERANCE);
        let is_mollier = self.model.style == Style::Mollier;
        let mut values = self.values(if is_mollier { Property::DryBulb } else { Property::WetBulb })?;
        values.retain(|tick| span.contains(degrees.base(tick.value)));
        let mut marks = Vec::new();
        for tick in &values {
            let t = degrees.base(tick.value);
            if !is_mollier {
                let outward = projection.along_saturation(t).turn_90() * -1.0;
                marks.push((projection.saturated(t), outward, self.tick_label(tick)));
            } else if tick.is_major {
                self.draw_fog_isotherm(tick.value, figure);
            }
        }
        let depth = Ruler::new(LABEL.bold().coloured(pen(Property::WetBulb).colour), marks).draw(figure);
        Ok(if is_mollier { FOG_LENGTH + FOG_LABEL_ROOM } else { depth.max(LEAST_CURVE_DEPTH) })
    }

    /// `value` is in the printed degrees.
    fn draw_fog_isotherm(&self, value: f64, figure: &mut Figure<'_>) {
        let air = &self.model.air;
        let context = self.model.context;
        let t = context.system.temperature().base(value);
        // Fog adds only the enthalpy of its droplets or crystals.
        let condensed = match air.bulb_phase(t) {
            Phase::Ice => ICE_HEAT * t - FUSION,
            Phase::Water => WATER_HEAT * t,
        };
        let direction = unit(self.projection.process_direction(air.saturated(t), condensed));
        let start = self.projection.saturated(t);
        let end = start + direction * FOG_LENGTH;
        figure.soft_line(vec![vec![start, end]], &FOG_PEN, Some(PathTag::with_value("fog-isotherm", value)));
        figure.try_label(&context.words.short(value), LABEL, [LabelPosition::Beside(end, direction)]);
    }
}
