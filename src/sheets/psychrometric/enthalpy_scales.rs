//! The scales of enthalpy: one outside the saturation curve, and two beyond the far edges, for a ruler.
//!
//! Lengths are in millimetres. A scale's reach is how far it lies from the chart along the lines of enthalpy.

use super::family_table::pen;
use super::keys::Style;
use super::sized_chart::{Edge, SizedChart};
use crate::error::Result;
use crate::physics::{Given, Property, StatePoint};
use crate::plot::geometry::{length, simplify, unit};
use crate::plot::theme::{LABEL, RUST, SCALE, SCALE_GAP, TICK, TITLE};
use crate::plot::ticks::{self, Tick};
use crate::plot::{Figure, LabelPosition, LabelSearch, Pen, Point, Vec2};

const LONGEST_REACH: f64 = 30.0;
/// The same beyond the dry edge, where a scale can run on past the corner under the other edge's scales.
const LONGEST_DRY_REACH: f64 = 46.0;
/// The same beside the saturation curve, which the lines of a narrow chart meet at a shallow angle.
const LONGEST_CURVE_REACH: f64 = 36.0;
/// Beyond the numbers on the saturation curve: the near scale's least reach, and its longest at a straight edge.
const LEAST_EXTRA_REACH: f64 = 5.0;
const LEAST_EXTRA_MOLLIER_REACH: f64 = 2.0;
const LONGEST_EXTRA_REACH: f64 = 9.5;
/// Square to the edge: from the near scale to other numbers, to a bare edge, and to a Mollier chart's curve.
const NUMBER_CLEARANCE: f64 = 0.8;
const EDGE_CLEARANCE: f64 = 3.0;
const FOG_CLEARANCE: f64 = 6.0;
/// Keeps a line that runs along an edge from dividing by zero.
const LEAST_COSINE: f64 = 1e-3;
/// A shorter scale has no room for its title, and is left out.
const SHORTEST_SCALE: f64 = 14.0;
/// A scale breaks off where its reach would jump by this much, and a piece needs so many ticks.
const LEAST_JUMP: f64 = 2.5;
const LEAST_TICKS: usize = 4;
/// Two ticks that are this far apart are in different pieces.
const BREAK_LENGTH: f64 = 12.0;
const LEAST_TICK_GAP: f64 = 1.05;
const MAJOR_TICK: f64 = 2.2;
const MINOR_TICK: f64 = 1.1;
/// A label is tried so far out from the end of its tick, in turn.
const LABEL_OFFSETS: [f64; 3] = [0.0, 0.5, 1.0];
/// The near scale's title is tried so far from it, and may slide so far along the saturation curve.
const TITLE_OFFSETS: [f64; 3] = [7.5, 9.0, 10.5];
const TITLE_SLIDE: f64 = 45.0;
/// A far scale's title sits this much closer than other titles.
const TITLE_CLOSER: f64 = 0.4;
const SPINE_PEN: Pen = Pen::new(RUST, 0.18);
const SPINE_TOLERANCE: f64 = 0.02;

/// A scale of enthalpy as it was drawn.
#[derive(Default)]
pub struct EnthalpyScale {
    marks: Vec<Mark>,
    /// The values whose labels had room.
    pub labelled: Vec<f64>,
}

impl EnthalpyScale {
    /// The place of a value in the printed unit; `None` beyond the scale's ends, or where it breaks off.
    pub fn at(&self, value: f64) -> Option<Point> {
        self.marks.windows(2).find_map(|pair| {
            let [low, high] = [pair[0].exit.tick.value, pair[1].exit.tick.value];
            let is_between =
                (low..=high).contains(&value) && pair[0].foot.distance(pair[1].foot) < BREAK_LENGTH;
            is_between.then(|| pair[0].foot.lerp(pair[1].foot, (value - low) / (high - low)))
        })
    }
}

/// Where a line of constant enthalpy leaves the chart.
#[derive(Clone, Copy)]
struct Exit {
    tick: Tick,
    at: Point,
    /// The line's direction, away from the chart.
    along: Vec2,
    /// Square to the edge.
    outward: Vec2,
    is_saturated: bool,
}

impl Exit {
    fn extended(&self, reach: f64) -> Point {
        self.at + self.along * reach
    }
}

/// The two ends of one line.
pub struct Exits {
    moist: Exit,
    dry: Exit,
}

/// A tick, with the place where it stands on its scale.
#[derive(Clone, Copy)]
struct Mark {
    exit: Exit,
    foot: Point,
}

#[derive(Clone, Copy, PartialEq)]
enum MajorLines {
    ExtendToScale,
    EndAtChart,
}

impl SizedChart<'_> {
    fn enthalpy(&self) -> Property {
        Property::Enthalpy(self.model.context.system)
    }

    /// One for each tick of the scales, which may be finer than the lines that are drawn.
    pub fn enthalpy_exits(&self) -> Result<Vec<Exits>> {
        let spread = self.spread(self.enthalpy());
        let lines = self.values(self.enthalpy())?;
        let line_step = match &lines[..] {
            [first, second, ..] => second.value - first.value,
            _ => 1.0,
        };
        let is_usable = |step: &f64| {
            step * spread.per_unit >= LEAST_TICK_GAP && ticks::is_multiple(ticks::round_step(*step), *step)
        };
        let tick_step =
            [10.0, 5.0, 2.0].map(|parts| line_step / parts).into_iter().find(is_usable).unwrap_or(line_step);
        let exits = ticks::multiples(spread.range, tick_step).filter_map(|value| {
            let is_major = lines.iter().any(|line| line.is_major && (line.value - value).abs() < 1e-9);
            self.exits_of(self.enthalpy().is(spread.unit.base(value)), Tick { value, is_major })
        });
        Ok(exits.collect())
    }

    fn exits_of(&self, line: Given, tick: Tick) -> Option<Exits> {
        let projection = self.projection;
        let air = &self.model.air;
        let window = self.model.window;
        let span = projection.span(line)?;
        let [moist, dry] = span.ends().map(|t| StatePoint::new(t, air.along(line, t)));
        let is_saturated = moist.e >= air.saturation(moist.t) * (1.0 - 1e-6);
        let moist_outward = if is_saturated {
            let side = if self.model.style == Style::Mollier { 1.0 } else { -1.0 };
            projection.along_saturation(moist.t).turn_90() * side
        } else if moist.t <= window.t.from {
            -projection.hot_outward()
        } else {
            -projection.dry_outward()
        };
        let dry_outward =
            if dry.t >= window.t.to { projection.hot_outward() } else { projection.dry_outward() };
        Some(Exits {
            moist: Exit {
                tick,
                at: projection.at(moist),
                along: -projection.drying(moist),
                outward: moist_outward,
                is_saturated,
            },
            dry: Exit {
                tick,
                at: projection.at(dry),
                along: projection.drying(dry),
                outward: dry_outward,
                is_saturated: false,
            },
        })
    }

    /// The scale outside the saturation curve, with the major lines extended to it.
    /// Other numbers take `curve_depth` beside the curve, and `wet_edge_depth` beside the wet edge.
    pub fn near_enthalpy_scale(
        &self,
        exits: &[Exits],
        curve_depth: f64,
        wet_edge_depth: f64,
        figure: &mut Figure<'_>,
    ) -> EnthalpyScale {
        let exits: Vec<Exit> = exits.iter().map(|exits| exits.moist).collect();
        let is_mollier = self.model.style == Style::Mollier;
        let wet_outward = -self.projection.dry_outward();
        let least = curve_depth + if is_mollier { LEAST_EXTRA_MOLLIER_REACH } else { LEAST_EXTRA_REACH };
        let reach = |exit: &Exit| {
            let depth = match (exit.is_saturated, is_mollier) {
                (true, false) => curve_depth + NUMBER_CLEARANCE,
                // Fog isotherms run nearly along the lines of enthalpy, so their length does not count here.
                (true, true) => FOG_CLEARANCE,
                (false, _) if exit.outward == wet_outward => {
                    (wet_edge_depth + NUMBER_CLEARANCE).max(EDGE_CLEARANCE)
                }
                (false, _) => EDGE_CLEARANCE,
            };
            let needed = depth / exit.along.dot(exit.outward).max(LEAST_COSINE);
            let longest =
                if exit.is_saturated { LONGEST_CURVE_REACH } else { curve_depth + LONGEST_EXTRA_REACH };
            (needed <= longest).then(|| needed.max(least))
        };
        let scale = self.draw_enthalpy_scale(&exits, reach, MajorLines::ExtendToScale, figure);
        let foot = |exit: &Exit| Some(exit.extended(reach(exit)?));
        let beside_curve: Vec<Point> =
            exits.iter().filter(|exit| exit.is_saturated).filter_map(foot).collect();
        if !self.title_near_scale(&beside_curve, TITLE_SLIDE, figure) {
            // A hot chart has little or no saturation curve, and its scale runs along the top instead.
            let whole: Vec<Point> = exits.iter().filter_map(foot).collect();
            self.title_near_scale(&whole, f64::INFINITY, figure);
        }
        scale
    }

    /// Says whether the title had room within `slide` of the middle of `spine`.
    fn title_near_scale(&self, spine: &[Point], slide: f64, figure: &mut Figure<'_>) -> bool {
        let side = if self.model.style == Style::Mollier { -1.0 } else { 1.0 };
        let title = self.enthalpy_title();
        let place = LabelSearch::within(0.5 * length(spine), slide);
        TITLE_OFFSETS
            .into_iter()
            .any(|offset| figure.label_left_of(spine, &title, TITLE.coloured(RUST), place, side * offset))
    }

    fn enthalpy_title(&self) -> String {
        let context = self.model.context;
        context.words.heading(self.enthalpy().key(), self.enthalpy().unit(context.system))
    }

    /// The scale beyond a straight edge and its other scales. Returns the depth beyond its title.
    pub fn far_enthalpy_scale(&self, exits: &[Exits], edge: &Edge, figure: &mut Figure<'_>) -> f64 {
        let exits: Vec<Exit> =
            exits.iter().map(|exits| exits.dry).filter(|exit| exit.outward == edge.outward).collect();
        let [first, _, _, .., last] = exits.as_slice() else { return edge.depth };
        let (start, end) = edge.ends;
        let normal = unit(end - start).turn_90();
        let normal = normal * normal.dot(edge.outward).signum();
        let depth_of = |point: Point| (point - start).dot(normal);
        let reach = |exit: &Exit| {
            (edge.depth + SCALE_GAP / 2.0 - depth_of(exit.at)) / exit.along.dot(normal).max(LEAST_COSINE)
        };
        let ends = [first, last].map(|exit| exit.extended(reach(exit)));
        let longest =
            if edge.outward == self.projection.dry_outward() { LONGEST_DRY_REACH } else { LONGEST_REACH };
        if reach(first).max(reach(last)) > longest || ends[0].distance(ends[1]) < SHORTEST_SCALE {
            return edge.depth;
        }
        let before = figure.occupied().len();
        self.draw_enthalpy_scale(&exits, |exit| Some(reach(exit)), MajorLines::EndAtChart, figure);
        let depths =
            figure.occupied()[before..].iter().map(|quad| depth_of(quad.centre) + quad.reach(normal));
        let depth = depths.fold(edge.depth, f64::max);
        // The title stands at the middle of the scale, which its slanting lines shift along the edge.
        let [from, to] = ends.map(|end| end - normal * depth_of(end));
        figure.scale_title(
            &self.enthalpy_title(),
            SCALE.coloured(RUST),
            (from, to),
            edge.outward,
            depth - TITLE_CLOSER,
        )
    }

    /// Draws a scale through the exits, each moved along its line by `reach`.
    fn draw_enthalpy_scale(
        &self,
        exits: &[Exit],
        reach: impl Fn(&Exit) -> Option<f64>,
        lines: MajorLines,
        figure: &mut Figure<'_>,
    ) -> EnthalpyScale {
        figure.layer = Some(self.enthalpy().key());
        let pieces = pieces(exits, reach);
        let spine = |piece: &Vec<Mark>| {
            let feet: Vec<Point> = piece.iter().map(|mark| mark.foot).collect();
            simplify(&feet, SPINE_TOLERANCE)
        };
        figure.firm_lines(pieces.iter().map(spine).collect(), &SPINE_PEN);
        let marks = pieces.concat();
        let tip = |mark: &Mark| {
            mark.foot + mark.exit.along * if mark.exit.tick.is_major { MAJOR_TICK } else { MINOR_TICK }
        };
        figure.firm_lines(
            marks.iter().map(|mark| vec![mark.foot, tip(mark)]).collect(),
            &Pen { colour: RUST, ..TICK },
        );
        let mut labelled = Vec::new();
        for mark in marks.iter().filter(|mark| mark.exit.tick.is_major) {
            let exit = mark.exit;
            let side = unit(exit.outward * 2.0 + exit.along);
            let spots =
                LABEL_OFFSETS.map(|offset| LabelPosition::Beside(tip(mark) + exit.outward * offset, side));
            let text = self.model.context.words.short(exit.tick.value);
            if figure.try_label(&text, LABEL.coloured(RUST), spots).is_some() {
                labelled.push(exit.tick.value);
            }
            if lines == MajorLines::ExtendToScale {
                figure.soft_line(vec![vec![exit.at, mark.foot]], &pen(self.enthalpy()), None);
            }
        }
        EnthalpyScale { marks, labelled }
    }
}

/// The unbroken pieces of a scale. It breaks off where it would have to jump along the lines.
fn pieces(exits: &[Exit], reach: impl Fn(&Exit) -> Option<f64>) -> Vec<Vec<Mark>> {
    let mut pieces: Vec<Vec<Mark>> = Vec::new();
    let mut previous: Option<f64> = None;
    for &exit in exits {
        let current = reach(&exit);
        if let Some(reach) = current {
            let mark = Mark { exit, foot: exit.extended(reach) };
            let continues = previous.is_some_and(|previous| (previous - reach).abs() < LEAST_JUMP);
            match pieces.last_mut() {
                Some(piece) if continues => piece.push(mark),
                _ => pieces.push(vec![mark]),
            }
        }
        previous = current;
    }
    pieces.retain(|piece| piece.len() >= LEAST_TICKS);
    pieces
}
