//! The outline, and the scales round it.

use super::families::{Chooser, FOG_PEN, SATURATION_PEN, pen};
use super::keys::Style;
use crate::error::Result;
use crate::physics::Property;
use crate::physics::constants::{FUSION, ICE_HEAT, WATER_HEAT};
use crate::plot::geometry::{length, simplify, unit};
use crate::plot::theme::{FRAME, LABEL, RUST, SCALE, SCALES_LAYER, TICK, TITLE};
use crate::plot::ticks::{self, Gaps, Tick};
use crate::plot::{Figure, Pen, Point, Ruler, Size, Spot, Vec2};

/// How far a fog isotherm runs beyond the saturation curve, in millimetres.
const FOG_LENGTH: f64 = 7.0;
/// The furthest that an enthalpy scale may lie along its lines from the chart.
const LONGEST_REACH: f64 = 26.0;
/// The same beyond the dry edge, where it can run on past the corner under the other edge's scales.
const LONGEST_DRY_REACH: f64 = 46.0;
/// The same beside the saturation curve, which the lines of a narrow chart only graze.
const LONGEST_GRAZING_REACH: f64 = 36.0;

/// Between a scale's title and the next scale, so that the title is plainly nearer its own.
const SCALE_GAP: f64 = 2.0;
/// A shorter scale of enthalpy has no room for its title, and is left out.
const SHORTEST_RAIL: f64 = 14.0;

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

/// The ticks of the scale of enthalpy outside the curve: each one's value and place.
#[derive(Default)]
pub struct Rail(Vec<(f64, Point)>);

impl Rail {
    /// `None` beyond its ends, or where it breaks off.
    pub fn at(&self, value: f64) -> Option<Point> {
        let holds = |pair: &&[(f64, Point)]| {
            (pair[0].0..=pair[1].0).contains(&value) && pair[0].1.distance(pair[1].1) < 12.0
        };
        let [(low, from), (high, to)] = self.0.windows(2).find(holds)? else { return None };
        Some(from.lerp(*to, (value - low) / (high - low)))
    }
}

/// Where a line of constant enthalpy leaves the chart.
#[derive(Clone, Copy)]
struct Exit {
    tick: Tick,
    at: Point,
    along: Vec2,
    /// Square to the edge.
    out: Vec2,
    is_saturated: bool,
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
            axis(Property::DryBulb, dry_out, &|t| projection.point(t, window.e.0))?,
            axis(Property::HumidityRatio, hot_out, &|ratio| {
                projection.point(window.t.1, air.vapour_pressure(ratio))
            })?,
        ];
        let dry_edge =
            (projection.point(window.coldest(air), window.e.0), projection.point(window.t.1, window.e.0));
        let hot_edge = (dry_edge.1, projection.point(window.t.1, window.e.1));
        let title = |property: Property| words.heading(property.key(), property.unit(system));
        depths[0] = figure.scale_title(&title(Property::DryBulb), TITLE, dry_edge, dry_out, depths[0]);
        depths[1] = figure.scale_title(&title(Property::HumidityRatio), TITLE, hot_edge, hot_out, depths[1]);
        let band = self.saturation_temperatures(figure)?;
        let enthalpy = Property::Enthalpy(system);
        if model.draws(enthalpy) {
            let (near, far): (Vec<Exit>, Vec<Exit>) =
                self.enthalpy_exits(enthalpy)?.into_iter().map(<(Exit, Exit)>::from).unzip();
            self.near_enthalpy_scale(near, band, &mut printed, figure);
            if room == Room::Ample {
                depths[1] = self.far_enthalpy_scale(&far, hot_edge, hot_out, depths[1], figure);
                self.far_enthalpy_scale(&far, dry_edge, dry_out, depths[0], figure);
            }
        }
        figure.layer = SCALES_LAYER;
        for property in [Property::DewPoint, Property::VapourPressure].into_iter().take(room as usize) {
            depths[1] = self.side_scale(property, depths[1] + SCALE_GAP, hot_edge, figure);
        }
        Ok(printed)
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
        let is_faint = window.e.1 < 200.0 && context.system == crate::units::System::Si;
        let unit = if property == Property::VapourPressure && is_faint {
            crate::units::PASCAL
        } else {
            property.unit(context.system)
        };
        let out = self.projection.exits().1;
        // `depth` is square to the edge, which slopes on a Mollier chart.
        let offset = out * depth / crate::plot::geometry::unit(edge.1 - edge.0).cross(out).abs();
        let foot = |value: f64| {
            self.projection.point(window.t.1, air.along(property.is(unit.base(value)), window.t.1)) + offset
        };
        let value = |e: f64| unit.of(air.property(property, window.t.1, e).unwrap_or(-150.0));
        let gaps = Gaps { minor: 1.3, major: if out.x == 0.0 { 5.6 } else { 3.2 } };
        let values = if property == Property::DewPoint {
            let mut values = ticks::graded(
                (value(window.e.0.max(0.004 * window.e.1)), value(window.e.1)),
                0.1,
                gaps,
                |a, b| foot(a).distance(foot(b)),
            );
            let labelled =
                ticks::graded_step((value(window.e.1) - value(window.e.0.max(0.5 * window.e.1))) / 9.0);
            values.iter_mut().for_each(|tick| tick.is_major &= ticks::is_multiple(tick.value, labelled));
            values
        } else {
            let range = (value(window.e.0), value(window.e.1));
            let near = crate::math::lerp(range.0, range.1, 0.01);
            ticks::even(
                range,
                foot(range.0).distance(foot(near)) / (near - range.0),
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
        for tick in
            values.iter().filter(|tick| (span.0 - 1e-6..=span.1 + 1e-6).contains(&degrees.base(tick.value)))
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

    /// Where the line of each tick of enthalpy leaves the chart, at its moist end and its dry end.
    fn enthalpy_exits(&self, enthalpy: Property) -> Result<Vec<[Exit; 2]>> {
        let projection = self.projection;
        let air = &self.model.air;
        let window = self.model.window;
        let spread = self.spread(enthalpy);
        let lines = self.values(enthalpy)?;
        let step = lines.windows(2).map(|pair| pair[1].value - pair[0].value).next().unwrap_or(1.0);
        let fine = [10.0, 5.0, 2.0].map(|parts| step / parts).into_iter().find(|&fine| {
            fine * spread.per_unit >= 1.05 && ticks::is_multiple(ticks::round_step(fine), fine)
        });
        let (dry_out, hot_out) = projection.exits();
        let ends = |value: f64| {
            let line = enthalpy.is(spread.unit.base(value));
            let span = projection.span(line)?;
            let is_major = lines.iter().any(|tick| tick.is_major && (tick.value - value).abs() < 1e-9);
            let exit = |t: f64, sign: f64, out: Vec2, is_saturated: bool| {
                let e = air.along(line, t);
                Exit {
                    tick: Tick { value, is_major },
                    at: projection.point(t, e),
                    along: projection.drying(t, e) * sign,
                    is_saturated,
                    out,
                }
            };
            let e = air.along(line, span.0);
            let at = projection.saturated(span.0);
            let is_saturated = e >= air.saturation(span.0) * (1.0 - 1e-6);
            let moist_out = if is_saturated {
                unit(projection.saturated(span.0 + 0.005) - at).turn_90()
                    * if self.model.style == Style::Mollier { 1.0 } else { -1.0 }
            } else if span.0 <= window.t.0 {
                -hot_out
            } else {
                -dry_out
            };
            Some([
                exit(span.0, -1.0, moist_out, is_saturated),
                exit(span.1, 1.0, if span.1 >= window.t.1 { hot_out } else { dry_out }, false),
            ])
        };
        Ok(ticks::multiples(spread.range, fine.unwrap_or(step)).filter_map(ends).collect())
    }

    /// The scale outside the saturation curve, with the major lines carried out to it.
    fn near_enthalpy_scale(
        &self,
        exits: Vec<Exit>,
        band: f64,
        printed: &mut Printed,
        figure: &mut Figure<'_>,
    ) {
        let is_mollier = self.model.style == Style::Mollier;
        let reach = |exit: &Exit| {
            let slant = exit.along.dot(exit.out).max(1e-3);
            // Fog isotherms run nearly along the lines of enthalpy, so their length is not divided.
            let needed = match (exit.is_saturated, is_mollier) {
                (true, false) => (band + 0.8) / slant,
                (true, true) => 6.0 / slant,
                (false, _) => 3.0 / slant,
            };
            let longest = if exit.is_saturated { LONGEST_GRAZING_REACH } else { band + 9.5 };
            (needed <= longest).then(|| needed.max(band + if is_mollier { 2.0 } else { 5.0 }))
        };
        self.enthalpy_rails(&exits, reach, true, printed, figure);
        let beside_curve = exits.iter().filter(|exit| exit.is_saturated);
        let rail: &Vec<Point> =
            &beside_curve.filter_map(|exit| Some(exit.at + exit.along * reach(exit)?)).collect();
        // A hot chart has little or no saturation curve, and its scale runs along the top instead.
        let whole_rail: Vec<Point> =
            exits.iter().filter_map(|exit| Some(exit.at + exit.along * reach(exit)?)).collect();
        let side = if is_mollier { -1.0 } else { 1.0 };
        for (rail, slide) in [(rail, 45.0), (&whole_rail, f64::INFINITY)] {
            for lift in [7.5, 9.0, 10.5] {
                let place = (0.5 * length(rail), slide);
                if figure.label_left_of(
                    rail,
                    &self.enthalpy_title(),
                    TITLE.coloured(RUST),
                    place,
                    side * lift,
                ) {
                    return;
                }
            }
        }
    }

    fn enthalpy_title(&self) -> String {
        let context = self.model.context;
        let enthalpy = Property::Enthalpy(context.system);
        context.words.heading(enthalpy.key(), enthalpy.unit(context.system))
    }

    /// The scale beyond a straight edge, for a ruler, clear of what lies within `depth` of that edge.
    /// Returns the depth beyond its title.
    fn far_enthalpy_scale(
        &self,
        exits: &[Exit],
        edge: (Point, Point),
        out: Vec2,
        depth: f64,
        figure: &mut Figure<'_>,
    ) -> f64 {
        let exits: Vec<Exit> = exits.iter().filter(|exit| exit.out == out).copied().collect();
        let [first, _, _, .., last] = exits.as_slice() else { return depth };
        let square = unit(edge.1 - edge.0).turn_90();
        let square = square * square.dot(out).signum();
        let slant = exits.iter().map(|exit| exit.along.dot(square)).fold(1.0, f64::min);
        let reach = (depth + SCALE_GAP / 2.0) / slant.max(1e-3);
        let ends = [first, last].map(|exit| exit.at + exit.along * reach);
        let longest = if out == self.projection.exits().0 { LONGEST_DRY_REACH } else { LONGEST_REACH };
        if reach > longest || ends[0].distance(ends[1]) < SHORTEST_RAIL {
            return depth;
        }
        let before = figure.occupied().len();
        self.enthalpy_rails(&exits, |_| Some(reach), false, &mut Printed::default(), figure);
        let depths = figure.occupied()[before..]
            .iter()
            .map(|quad| (quad.centre - edge.0).dot(square) + quad.reach(square));
        let depth = depths.fold(depth, f64::max);
        // The title stands at the middle of the scale, which its lines carry along the edge.
        let [from, to] = ends.map(|end| end - square * (end - edge.0).dot(square));
        figure.scale_title(&self.enthalpy_title(), SCALE.coloured(RUST), (from, to), out, depth - 0.4)
    }

    /// Draws a scale through the exits, each moved along its line by `reach`.
    fn enthalpy_rails(
        &self,
        exits: &[Exit],
        reach: impl Fn(&Exit) -> Option<f64>,
        extends_lines: bool,
        printed: &mut Printed,
        figure: &mut Figure<'_>,
    ) {
        let enthalpy = Property::Enthalpy(self.model.context.system);
        figure.layer = Some(enthalpy.key());
        // A scale breaks off where it would have to jump along the lines.
        let reaches: Vec<(Exit, Option<f64>)> = exits.iter().map(|exit| (*exit, reach(exit))).collect();
        let runs: Vec<Vec<(Exit, Point)>> = reaches
            .chunk_by(|a, b| a.1.zip(b.1).is_some_and(|(a, b)| (a - b).abs() < 2.5))
            .filter(|run| run.len() > 3)
            .map(|run| {
                run.iter()
                    .filter_map(|(exit, reach)| Some((*exit, exit.at + exit.along * (*reach)?)))
                    .collect()
            })
            .collect();
        let rail =
            |run: &Vec<(Exit, Point)>| simplify(&run.iter().map(|mark| mark.1).collect::<Vec<_>>(), 0.02);
        figure.firm_lines(runs.iter().map(rail).collect(), &Pen::new(RUST, 0.18));
        let marks = runs.concat();
        printed.enthalpy_rail = Rail(marks.iter().map(|(exit, foot)| (exit.tick.value, *foot)).collect());
        let ticks = marks
            .iter()
            .map(|(exit, foot)| vec![*foot, *foot + exit.along * if exit.tick.is_major { 2.2 } else { 1.1 }]);
        figure.firm_lines(ticks.collect(), &Pen { colour: RUST, ..TICK });
        for (exit, foot) in marks.into_iter().filter(|(exit, _)| exit.tick.is_major) {
            let spots = [0.0, 0.5, 1.0].map(|extra| {
                Spot::Beside(foot + exit.along * 2.2 + exit.out * extra, unit(exit.out * 2.0 + exit.along))
            });
            let is_printed = figure
                .label(&self.model.context.words.short(exit.tick.value), LABEL.coloured(RUST), spots)
                .is_some();
            if extends_lines {
                figure.soft_line(vec![vec![exit.at, foot]], &pen(enthalpy), None);
            }
            printed.values.extend((is_printed && extends_lines).then_some((enthalpy, exit.tick.value)));
        }
    }
}
