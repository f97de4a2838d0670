//! The scales of enthalpy: one outside the saturation curve, and two beyond the far edges, for a ruler.

use super::family_table::pen;
use super::keys::Style;
use super::sized_chart::SizedChart;
use crate::error::Result;
use crate::physics::{Property, StatePoint};
use crate::plot::geometry::{length, simplify, unit};
use crate::plot::theme::{LABEL, RUST, SCALE, SCALE_GAP, TICK, TITLE};
use crate::plot::ticks::{self, Tick};
use crate::plot::{Figure, Pen, Point, Spot, Vec2};

/// The furthest that an enthalpy scale may lie along its lines from the chart.
const LONGEST_REACH: f64 = 30.0;
/// The same beyond the dry edge, where it can run on past the corner under the other edge's scales.
const LONGEST_DRY_REACH: f64 = 46.0;
/// The same beside the saturation curve, which the lines of a narrow chart only graze.
const LONGEST_GRAZING_REACH: f64 = 36.0;
/// A shorter scale of enthalpy has no room for its title, and is left out.
const SHORTEST_RAIL: f64 = 14.0;

/// A scale of enthalpy as it was drawn.
#[derive(Default)]
pub struct Rail {
    /// Each tick's value and place.
    ticks: Vec<(f64, Point)>,
    /// The values whose labels had room.
    pub labelled: Vec<f64>,
}

impl Rail {
    /// `None` beyond its ends, or where it breaks off.
    pub fn at(&self, value: f64) -> Option<Point> {
        let holds = |pair: &&[(f64, Point)]| {
            (pair[0].0..=pair[1].0).contains(&value) && pair[0].1.distance(pair[1].1) < 12.0
        };
        let [(low, from), (high, to)] = self.ticks.windows(2).find(holds)? else { return None };
        Some(from.lerp(*to, (value - low) / (high - low)))
    }
}

/// Where a line of constant enthalpy leaves the chart.
#[derive(Clone, Copy)]
pub struct Exit {
    tick: Tick,
    at: Point,
    along: Vec2,
    /// Square to the edge.
    out: Vec2,
    is_saturated: bool,
}

impl SizedChart<'_> {
    /// Where the line of each tick of enthalpy leaves the chart, at its moist end and its dry end.
    pub fn enthalpy_exits(&self) -> Result<Vec<[Exit; 2]>> {
        let enthalpy = Property::Enthalpy(self.model.context.system);
        let projection = self.projection;
        let air = &self.model.air;
        let window = self.model.window;
        let spread = self.spread(enthalpy);
        let lines = self.values(enthalpy)?;
        let step = lines.windows(2).map(|pair| pair[1].value - pair[0].value).next().unwrap_or(1.0);
        let fine = [10.0, 5.0, 2.0].map(|parts| step / parts).into_iter().find(|&fine| {
            fine * spread.per_unit >= 1.05 && ticks::is_multiple(ticks::round_step(fine), fine)
        });
        let dry_out = projection.dry_outward();
        let hot_out = projection.hot_outward();
        let ends = |value: f64| {
            let line = enthalpy.is(spread.unit.base(value));
            let span = projection.span(line)?;
            let is_major = lines.iter().any(|tick| tick.is_major && (tick.value - value).abs() < 1e-9);
            let exit = |t: f64, sign: f64, out: Vec2, is_saturated: bool| {
                let e = air.along(line, t);
                Exit {
                    tick: Tick { value, is_major },
                    at: projection.point(t, e),
                    along: projection.drying(StatePoint::new(t, e)) * sign,
                    is_saturated,
                    out,
                }
            };
            let e = air.along(line, span.from);
            let at = projection.saturated(span.from);
            let is_saturated = e >= air.saturation(span.from) * (1.0 - 1e-6);
            let moist_out = if is_saturated {
                unit(projection.saturated(span.from + 0.005) - at).turn_90()
                    * if self.model.style == Style::Mollier { 1.0 } else { -1.0 }
            } else if span.from <= window.t.from {
                -hot_out
            } else {
                -dry_out
            };
            Some([
                exit(span.from, -1.0, moist_out, is_saturated),
                exit(span.to, 1.0, if span.to >= window.t.to { hot_out } else { dry_out }, false),
            ])
        };
        Ok(ticks::multiples(spread.range, fine.unwrap_or(step)).filter_map(ends).collect())
    }

    /// The scale outside the saturation curve, with the major lines carried out to it.
    /// Figures take `band` beside the curve, and `wet_edge_depth` beside the wet edge.
    pub fn near_enthalpy_scale(
        &self,
        exits: &[[Exit; 2]],
        band: f64,
        wet_edge_depth: f64,
        figure: &mut Figure<'_>,
    ) -> Rail {
        let exits: Vec<Exit> = exits.iter().map(|[moist, _]| *moist).collect();
        let is_mollier = self.model.style == Style::Mollier;
        let wet_out = -self.projection.dry_outward();
        let reach = |exit: &Exit| {
            let slant = exit.along.dot(exit.out).max(1e-3);
            // Fog isotherms run nearly along the lines of enthalpy, so their length is not divided.
            let needed = match (exit.is_saturated, is_mollier) {
                (true, false) => (band + 0.8) / slant,
                (true, true) => 6.0 / slant,
                (false, _) if exit.out == wet_out => (wet_edge_depth + 0.8).max(3.0) / slant,
                (false, _) => 3.0 / slant,
            };
            let longest = if exit.is_saturated { LONGEST_GRAZING_REACH } else { band + 9.5 };
            (needed <= longest).then(|| needed.max(band + if is_mollier { 2.0 } else { 5.0 }))
        };
        let drawn = self.enthalpy_rails(&exits, reach, true, figure);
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
                    return drawn;
                }
            }
        }
        drawn
    }

    fn enthalpy_title(&self) -> String {
        let context = self.model.context;
        let enthalpy = Property::Enthalpy(context.system);
        context.words.heading(enthalpy.key(), enthalpy.unit(context.system))
    }

    /// The scale beyond a straight edge, for a ruler, clear of what lies within `depth` of that edge.
    /// Returns the depth beyond its title.
    pub fn far_enthalpy_scale(
        &self,
        exits: &[[Exit; 2]],
        edge: (Point, Point),
        out: Vec2,
        depth: f64,
        figure: &mut Figure<'_>,
    ) -> f64 {
        let exits: Vec<Exit> = exits.iter().map(|[_, dry]| *dry).filter(|exit| exit.out == out).collect();
        let [first, _, _, .., last] = exits.as_slice() else { return depth };
        let square = unit(edge.1 - edge.0).turn_90();
        let square = square * square.dot(out).signum();
        let reach = |exit: &Exit| {
            (depth + SCALE_GAP / 2.0 - (exit.at - edge.0).dot(square)) / exit.along.dot(square).max(1e-3)
        };
        let ends = [first, last].map(|exit| exit.at + exit.along * reach(exit));
        let longest = if out == self.projection.dry_outward() { LONGEST_DRY_REACH } else { LONGEST_REACH };
        if reach(first).max(reach(last)) > longest || ends[0].distance(ends[1]) < SHORTEST_RAIL {
            return depth;
        }
        let before = figure.occupied().len();
        self.enthalpy_rails(&exits, |exit| Some(reach(exit)), false, figure);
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
        figure: &mut Figure<'_>,
    ) -> Rail {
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
        let mut drawn = Rail {
            ticks: marks.iter().map(|(exit, foot)| (exit.tick.value, *foot)).collect(),
            labelled: Vec::new(),
        };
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
            drawn.labelled.extend(is_printed.then_some(exit.tick.value));
        }
        drawn
    }
}
