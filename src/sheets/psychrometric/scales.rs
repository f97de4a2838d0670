//! The outline, and the scales round it.

use super::enthalpy_scales::Rail;
use super::families::{Chooser, FOG_PEN, SATURATION_PEN, pen};
use super::keys::Style;
use crate::error::Result;
use crate::math::Interval;
use crate::physics::Property;
use crate::physics::constants::{FUSION, ICE_HEAT, WATER_HEAT};
use crate::plot::geometry::unit;
use crate::plot::theme::{FINE_GRID, FRAME, LABEL, SCALE, SCALE_GAP, SCALES_LAYER, TICK, TITLE};
use crate::plot::ticks::{self, Gaps};
use crate::plot::{Figure, Point, Ruler, Size, Spot, Vec2};

/// A chart that runs hotter than this, in °C, has its isotherms numbered at both ends.
const HOT: f64 = 65.0;
/// How far a fog isotherm runs beyond the saturation curve, in millimetres.
const FOG_LENGTH: f64 = 7.0;

/// A small chart keeps its room for the lines, and has so many scales beside that of humidity ratio.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Room {
    Pocket = 0,
    Tight = 1,
    Ample = 2,
}

impl Room {
    pub fn of(size: Size) -> Self {
        match size.area() {
            ..14_000.0 => Self::Pocket,
            ..24_000.0 => Self::Tight,
            _ => Self::Ample,
        }
    }
}

#[derive(Default)]
pub struct Printed {
    /// The values that the scales print, which their lines then need not.
    pub values: Vec<(Property, f64)>,
    pub enthalpy_rail: Rail,
}

impl Chooser<'_> {
    pub fn draw_scales(&self, figure: &mut Figure<'_>, room: Room) -> Result<Printed> {
        let model = self.model;
        let projection = self.projection;
        let air = &model.air;
        let window = model.window;
        let words = &model.context.words;
        let system = model.context.system;
        let (dry_out, hot_out) = projection.exits();
        figure.layer = SCALES_LAYER;
        figure.line(projection.frame(), &FRAME);
        let curve = projection.line(Property::RelativeHumidity.is(1.0));
        figure.lines(&[curve], &SATURATION_PEN, Some((Property::RelativeHumidity.key(), Some(100.0))));
        let mut printed = Printed::default();
        let mut axis = |property: Property, out: Vec2, foot: &dyn Fn(f64) -> Point| -> Result<f64> {
            let values = self.values(property)?;
            let unit = property.unit(system);
            let ruler = Ruler::new(
                SCALE,
                values.iter().map(|tick| {
                    (foot(unit.base(tick.value)), out, tick.is_major.then(|| words.short(tick.value)))
                }),
            );
            Ok(ruler.draw_noting(figure, |index| printed.values.push((property, values[index].value))))
        };
        let mut depths = [
            axis(Property::DryBulb, dry_out, &|t| projection.point(t, window.e.from))?,
            axis(Property::HumidityRatio, hot_out, &|ratio| {
                projection.on_hot_edge(air.vapour_pressure(ratio))
            })?,
        ];
        let dry_edge = (
            projection.point(window.coldest(air), window.e.from),
            projection.point(window.t.to, window.e.from),
        );
        let hot_edge = (projection.on_hot_edge(window.e.from), projection.on_hot_edge(window.e.to));
        if model.style == Style::Mollier {
            self.carry_to_level_edge(hot_edge, figure)?;
        }
        let title = |property: Property| words.heading(property.key(), property.unit(system));
        depths[0] = figure.scale_title(&title(Property::DryBulb), TITLE, dry_edge, dry_out, depths[0]);
        depths[1] = figure.scale_title(&title(Property::HumidityRatio), TITLE, hot_edge, hot_out, depths[1]);
        let band = self.saturation_temperatures(figure)?;
        let wet_edge_depth = self.wet_edge_temperatures(figure)?;
        if model.draws(Property::Enthalpy(system)) {
            let exits = self.enthalpy_exits()?;
            printed.enthalpy_rail = self.near_enthalpy_scale(&exits, band, wet_edge_depth, figure);
            printed.values.extend(
                printed.enthalpy_rail.labelled.iter().map(|&value| (Property::Enthalpy(system), value)),
            );
            if room == Room::Ample {
                depths[1] = self.far_enthalpy_scale(&exits, hot_edge, hot_out, depths[1], figure);
                self.far_enthalpy_scale(&exits, dry_edge, dry_out, depths[0], figure);
            }
        }
        figure.layer = SCALES_LAYER;
        for property in [Property::DewPoint, Property::VapourPressure].into_iter().take(room as usize) {
            depths[1] = self.side_scale(property, depths[1] + SCALE_GAP, hot_edge, figure);
        }
        if let Some(state) = model.alignment_point().filter(|_| room == Room::Ample) {
            self.draw_heat_ratios(&state, depths[1] + SCALE_GAP, figure);
        }
        Ok(printed)
    }

    /// Carries the lines of humidity ratio on from a Mollier chart's top isotherm to their level scale.
    fn carry_to_level_edge(&self, edge: (Point, Point), figure: &mut Figure<'_>) -> Result<()> {
        let model = self.model;
        let unit = Property::HumidityRatio.unit(model.context.system);
        let carried =
            |e: f64| vec![self.projection.point(model.window.t.to, e), self.projection.on_hot_edge(e)];
        let values = self.values(Property::HumidityRatio)?;
        let lines = values.iter().map(|tick| carried(model.air.vapour_pressure(unit.base(tick.value))));
        figure.soft_line(lines.collect(), &FINE_GRID, None);
        figure.line([carried(model.window.e.from), vec![edge.1]].concat(), &FRAME);
        Ok(())
    }

    /// Numbers a hot chart's isotherms at the wet edge too; returns how much room that takes.
    fn wet_edge_temperatures(&self, figure: &mut Figure<'_>) -> Result<f64> {
        let model = self.model;
        let window = model.window;
        let words = &model.context.words;
        let degrees = model.context.system.temperature();
        let coldest = window.coldest_at(window.e.to, &model.air);
        let foot = |t: f64| self.projection.point(t, window.e.to);
        let edge = (foot(coldest), foot(window.t.to));
        if window.t.to <= HOT || edge.0.distance(edge.1) < 30.0 {
            return Ok(0.0);
        }
        let out = -self.projection.exits().0;
        let values = self.values(Property::DryBulb)?;
        // The corners belong to the scales that meet there.
        let on_edge =
            values.iter().filter(|tick| (coldest..window.t.to - 1e-6).contains(&degrees.base(tick.value)));
        let marks = on_edge.map(|tick| {
            (foot(degrees.base(tick.value)), out, tick.is_major.then(|| words.short(tick.value)))
        });
        let depth = Ruler::new(SCALE, marks).draw(figure);
        Ok(figure.scale_title(&words.heading(Property::DryBulb.key(), degrees), SCALE, edge, out, depth))
    }

    /// A scale beside the hot edge of something that follows from the humidity ratio.
    fn side_scale(
        &self,
        property: Property,
        depth: f64,
        edge: (Point, Point),
        figure: &mut Figure<'_>,
    ) -> f64 {
        let air = &self.model.air;
        let window = self.model.window;
        let context = self.model.context;
        let is_faint = window.e.to < 200.0 && context.system == crate::units::System::Si;
        let unit = if property == Property::VapourPressure && is_faint {
            crate::units::PASCAL
        } else {
            property.unit(context.system)
        };
        let out = self.projection.exits().1;
        let offset = out * depth;
        let foot = |value: f64| {
            self.projection.on_hot_edge(air.along(property.is(unit.base(value)), window.t.to)) + offset
        };
        let value = |e: f64| unit.of(air.property(property, window.t.to, e).unwrap_or(-150.0));
        let values = if property == Property::DewPoint {
            let gaps = Gaps { minor: 1.1, major: if out.x == 0.0 { 6.0 } else { 4.2 } };
            let range = Interval::new(value(window.e.from.max(0.004 * window.e.to)), value(window.e.to));
            ticks::sectioned(range, 0.1, gaps, |a, b| foot(a).distance(foot(b)))
        } else {
            let range = Interval::new(value(window.e.from), value(window.e.to));
            let near = crate::math::lerp(range.from, range.to, 0.01);
            ticks::even(
                range,
                foot(range.from).distance(foot(near)) / (near - range.from),
                Gaps { minor: 1.6, major: 11.0 },
            )
        };
        let decimals = values
            .iter()
            .filter(|tick| tick.is_major && property != Property::DewPoint)
            .map(|tick| crate::math::decimals_of(tick.value, 8))
            .max();
        let text = |value: f64| {
            decimals
                .map_or_else(|| context.words.short(value), |decimals| context.words.number(value, decimals))
        };
        figure.line(vec![edge.0 + offset, edge.1 + offset], &TICK);
        let reach = Ruler::new(
            LABEL,
            values.iter().map(|tick| (foot(tick.value), out, tick.is_major.then(|| text(tick.value)))),
        )
        .draw(figure);
        figure.scale_title(&context.words.heading(property.key(), unit), SCALE, edge, out, depth + reach)
    }

    /// Temperatures along the saturation curve; returns how much room they take beside it.
    fn saturation_temperatures(&self, figure: &mut Figure<'_>) -> Result<f64> {
        let model = self.model;
        let projection = self.projection;
        let air = &model.air;
        let words = &model.context.words;
        let degrees = model.context.system.temperature();
        let Some(span) = projection.saturation_span() else { return Ok(0.0) };
        let is_mollier = model.style == Style::Mollier;
        let values = self.values(if is_mollier { Property::DryBulb } else { Property::WetBulb })?;
        let mut marks = Vec::new();
        for tick in values
            .iter()
            .filter(|tick| (span.from - 1e-6..=span.to + 1e-6).contains(&degrees.base(tick.value)))
        {
            let t = degrees.base(tick.value);
            let label = tick.is_major.then(|| words.short(tick.value));
            let at = projection.saturated(t);
            let e = air.saturation(t);
            if !is_mollier {
                marks.push((at, unit(projection.saturated(t + 0.005) - at).turn_90() * -1.0, label));
            } else if tick.is_major {
                // Fog adds only the enthalpy of its droplets or crystals.
                let condensed = if air.bulb_phase(t) == crate::physics::Phase::Ice {
                    ICE_HEAT * t - FUSION
                } else {
                    WATER_HEAT * t
                };
                let along = unit(super::protractor::direction(model, projection, (t, e), condensed));
                figure.soft_line(
                    vec![vec![at, at + along * FOG_LENGTH]],
                    &FOG_PEN,
                    Some(("fog-isotherm", Some(tick.value))),
                );
                figure.label(
                    &label.unwrap_or_default(),
                    LABEL,
                    [Spot::Beside(at + along * FOG_LENGTH, along)],
                );
            }
        }
        let depth = Ruler::new(LABEL.bold().coloured(pen(Property::WetBulb).colour), marks).draw(figure);
        Ok(if is_mollier { FOG_LENGTH + 4.5 } else { depth.max(4.0) })
    }
}
