//! Writes coordinates as the values of attributes.

use kurbo::{Affine, BezPath, PathEl, Point};

use crate::locale::{push_short_number, short_number};

/// Outlines and pictures are placed to a micrometre.
pub const LENGTH_DECIMALS: usize = 3;
/// Text is placed to a hundredth of a millimetre, which keeps a long table's file small.
const TEXT_DECIMALS: usize = 2;
const FONT_UNIT_DECIMALS: usize = 2;
const GLYPH_SCALE_DECIMALS: usize = 8;
const MATRIX_DECIMALS: usize = 4;
/// About the length of one path command.
const COMMAND_BYTES: usize = 18;

/// A path's commands, with absolute coordinates in millimetres.
pub fn commands(outline: &BezPath) -> String {
    let mut text = String::with_capacity(COMMAND_BYTES * outline.elements().len());
    let mut add = |command: char, points: &[Point]| {
        text.push(command);
        for coordinate in points.iter().flat_map(|point| [point.x, point.y]) {
            text.push(' ');
            push_short_number(&mut text, coordinate, LENGTH_DECIMALS);
        }
        text.push(' ');
    };
    for element in outline.elements() {
        match *element {
            PathEl::MoveTo(to) => add('M', &[to]),
            PathEl::LineTo(to) => add('L', &[to]),
            PathEl::QuadTo(control, to) => add('Q', &[control, to]),
            PathEl::CurveTo(first, second, to) => add('C', &[first, second, to]),
            PathEl::ClosePath => add('Z', &[]),
        }
    }
    text.pop();
    text
}

/// A glyph's commands, with relative coordinates, which are shorter. They are whole or half units of the
/// font, so no rounding error adds up.
pub fn relative_commands(outline: &BezPath) -> String {
    let mut text = String::with_capacity(COMMAND_BYTES * outline.elements().len());
    let mut start = Point::ZERO;
    let mut pen = Point::ZERO;
    for element in outline.elements() {
        let (command, points): (char, &[Point]) = match *element {
            PathEl::MoveTo(to) => {
                start = to;
                ('m', &[to])
            }
            PathEl::LineTo(to) => ('l', &[to]),
            PathEl::QuadTo(control, to) => ('q', &[control, to]),
            PathEl::CurveTo(first, second, to) => ('c', &[first, second, to]),
            PathEl::ClosePath => ('z', &[]),
        };
        text.push(command);
        for step in points.iter().flat_map(|point| [point.x - pen.x, point.y - pen.y]) {
            push_short_number(&mut text, step, FONT_UNIT_DECIMALS);
            text.push(' ');
        }
        if !points.is_empty() {
            text.pop();
        }
        pen = points.last().copied().unwrap_or(start);
    }
    text
}

pub fn matrix(transform: Affine) -> String {
    format!("matrix({})", transform.as_coeffs().map(|value| short_number(value, MATRIX_DECIMALS)).join(" "))
}

/// The transform from a font's units, whose y points up, to millimetres.
pub fn glyph_scale(font_unit: f64) -> String {
    let scale = short_number(font_unit, GLYPH_SCALE_DECIMALS);
    format!("scale({scale} -{scale})")
}

/// Adds ` name="value"` for a position or size of text.
pub fn push_attribute(element: &mut String, name: &str, value: f64) {
    element.push(' ');
    element.push_str(name);
    element.push_str("=\"");
    push_short_number(element, value, TEXT_DECIMALS);
    element.push('"');
}

/// Whether the transform only moves, and neither turns nor scales.
pub fn is_translation(transform: Affine) -> bool {
    transform.as_coeffs()[..4] == [1.0, 0.0, 0.0, 1.0]
}
