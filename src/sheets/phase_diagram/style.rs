//! How all three panels draw their axes and their curves.

use crate::compose::Context;
use crate::locale::{Words, say};
use crate::plot::theme::{BLUE, DATA_LAYER, INK, LABEL, PURPLE};
use crate::plot::{Axes, Figure, Pen, Point, Side};

/// How far a curve's name stands from the curve.
const NAME_OFFSET_MM: f64 = 2.3;
/// How far along a curve its name stands.
const NAME_POSITION_SHARE: f64 = 0.6;

pub struct CurveStyle {
    pub pen: Pen,
    /// The sign says on which side of the curve.
    name_offset_mm: f64,
}

pub const WATER: CurveStyle = CurveStyle { pen: Pen::new(BLUE, 0.55), name_offset_mm: NAME_OFFSET_MM };
pub const SUPERCOOLED: CurveStyle =
    CurveStyle { pen: Pen::dashed(BLUE, 0.4, &[1.4, 0.7]), name_offset_mm: NAME_OFFSET_MM };
pub const ICE: CurveStyle = CurveStyle { pen: Pen::new(PURPLE, 0.4), name_offset_mm: -NAME_OFFSET_MM };
pub const MELTING: CurveStyle = CurveStyle { pen: Pen::new(INK, 0.4), name_offset_mm: -NAME_OFFSET_MM };

pub struct Curve {
    /// The key of the curve's name.
    pub phrase: &'static str,
    pub parts: Vec<Vec<Point>>,
    pub style: CurveStyle,
}

impl Curve {
    pub fn draw_name(&self, words: &Words, figure: &mut Figure<'_>) {
        let style = LABEL.italic().coloured(self.style.pen.colour);
        let name = say!(words, self.phrase);
        figure.label_curve(&self.parts, &name, style, NAME_POSITION_SHARE, &[self.style.name_offset_mm]);
    }
}

/// Temperature along the bottom, and a pressure at the left.
pub fn draw_axes(
    axes: &Axes,
    left_title: &str,
    left_label: impl Fn(f64) -> String,
    context: &Context<'_>,
    figure: &mut Figure<'_>,
) {
    let words = &context.words;
    let bottom_title = words.heading("temperature", context.system.temperature());
    axes.draw_frame(figure);
    axes.draw_axis(figure, Side::Bottom, &bottom_title, |value| words.short(value));
    axes.draw_axis(figure, Side::Left, left_title, left_label);
    figure.layer = DATA_LAYER;
}
