//! Draws the ticks, labels and title of a scale, along an edge of any shape.
//!
//! A depth is a distance outwards from that edge, in millimetres.

use kurbo::{Point, Vec2};

use super::figure::Figure;
use super::geometry::{unit, upright};
use super::labels::LabelPosition;
use super::pen::Pen;
use super::text::TextStyle;
use super::theme::{SMALLEST, TICK};

const MAJOR_TICK_MM: f64 = 1.4;
const MINOR_TICK_MM: f64 = 0.8;
/// The gaps between a tick and its label that are tried, in order.
const LABEL_GAPS_MM: [f64; 3] = [0.0, 0.4, 0.9];
/// The depth of a family's scale on which no label had room.
const LEAST_FAMILY_DEPTH_MM: f64 = 2.0;

/// A title may be this wide even if its edge is shorter.
const LEAST_TITLE_WIDTH_MM: f64 = 30.0;
/// A title that is too wide by no more than this is not wrapped.
const TITLE_OVERHANG_MM: f64 = 1.0;
/// The gap before each line of a title, and after the last.
const TITLE_GAP_MM: f64 = 0.4;
/// A line of a title moves outwards in such steps until it is clear.
const TITLE_STEP_MM: f64 = 0.5;
const TITLE_ATTEMPTS: u8 = 24;
/// From the near side of a line of a title to its middle.
const TITLE_MIDDLE_EM: f64 = 0.75;
const TITLE_LINE_HEIGHT_EM: f64 = 1.2;

pub struct RulerTick {
    /// Where it starts, on the edge.
    foot: Point,
    outward: Vec2,
    /// Only a major tick has one.
    label: Option<String>,
}

impl RulerTick {
    fn line(&self) -> Vec<Point> {
        let length = if self.label.is_some() { MAJOR_TICK_MM } else { MINOR_TICK_MM };
        vec![self.foot, self.foot + self.outward * length]
    }
}

pub struct Ruler {
    pub ticks: Vec<RulerTick>,
    pub style: TextStyle,
    /// Whether labels run in the direction of their ticks. If not, they are horizontal.
    pub is_radial: bool,
}

impl Ruler {
    /// Each tick is given by its foot, its outward direction and, if it is major, its label.
    pub fn new(style: TextStyle, ticks: impl IntoIterator<Item = (Point, Vec2, Option<String>)>) -> Self {
        let ticks = ticks.into_iter().map(|(foot, outward, label)| RulerTick { foot, outward, label });
        Self { ticks: ticks.collect(), style, is_radial: false }
    }

    /// Returns the depth that the labels reach.
    pub fn draw(&self, figure: &mut Figure<'_>) -> f64 {
        self.draw_ticks(figure);
        let depths = self.ticks.iter().filter_map(|tick| self.draw_label(figure, tick));
        depths.fold(MAJOR_TICK_MM, f64::max)
    }

    /// Draws the scale of a family of lines, and calls `on_labelled` with the index of each tick whose
    /// label had room. Returns the depth that the labels reach.
    pub fn draw_for_family(&self, figure: &mut Figure<'_>, mut on_labelled: impl FnMut(usize)) -> f64 {
        self.draw_ticks(figure);
        let mut depth = LEAST_FAMILY_DEPTH_MM;
        for (index, tick) in self.ticks.iter().enumerate() {
            if let Some(label_depth) = self.draw_label(figure, tick) {
                on_labelled(index);
                depth = depth.max(label_depth);
            }
        }
        depth
    }

    fn draw_ticks(&self, figure: &mut Figure<'_>) {
        let lines: Vec<Vec<Point>> = self.ticks.iter().map(RulerTick::line).collect();
        figure.lines(&lines, &Pen { colour: self.style.colour, ..TICK }, None);
    }

    /// Returns the depth that the label reaches, or `None` if the tick has no label or there is no room.
    fn draw_label(&self, figure: &mut Figure<'_>, tick: &RulerTick) -> Option<f64> {
        let text = tick.label.as_ref()?;
        let spot = if self.is_radial { LabelPosition::Outward } else { LabelPosition::Beside };
        let spots =
            LABEL_GAPS_MM.map(|gap| spot(tick.foot + tick.outward * (MAJOR_TICK_MM + gap), tick.outward));
        let quad = figure.try_label(text, self.style, spots)?;
        Some((quad.centre - tick.foot).dot(tick.outward) + quad.reach(tick.outward))
    }
}

impl Figure<'_> {
    /// Draws a scale's title parallel to the edge between `from` and `to`, beyond `depth`. A long title is
    /// made smaller, and then wrapped. Returns the depth beyond the title.
    pub fn scale_title(
        &mut self,
        text: &str,
        style: TextStyle,
        (from, to): (Point, Point),
        outward: Vec2,
        mut depth: f64,
    ) -> f64 {
        let width = from.distance(to).max(LEAST_TITLE_WIDTH_MM);
        let style = self.shaper.shrunk(text, style, width, SMALLEST);
        let mut lines = self.shaper.wrap(text, style, width + TITLE_OVERHANG_MM);

        let along = upright(unit(to - from));
        let below_text = along.turn_90();
        // A title above its edge has its last line nearest to the edge.
        if outward.dot(below_text) < 0.0 {
            lines.reverse();
        }
        let away = below_text * outward.dot(below_text).signum();
        for line in lines {
            let spot_after = |gap: f64| {
                LabelPosition::Along(
                    from.midpoint(to) + away * (depth + gap + TITLE_MIDDLE_EM * style.size()),
                    along,
                )
            };
            let gap = (0..TITLE_ATTEMPTS)
                .map(|attempt| TITLE_GAP_MM + TITLE_STEP_MM * f64::from(attempt))
                .find(|&gap| !self.overlaps_obstacle(&self.footprint(&line, style, spot_after(gap))))
                .unwrap_or(TITLE_GAP_MM);
            self.force_label(&line, style, spot_after(gap));
            depth += gap + TITLE_LINE_HEIGHT_EM * style.size();
        }
        depth + TITLE_GAP_MM
    }
}
