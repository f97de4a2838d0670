//! Coordinates as attribute values.

use kurbo::{Affine, BezPath, PathEl, Point};

use crate::locale::{push_short_number, short_number};

/// Absolute commands, to a micrometre.
pub fn commands(outline: &BezPath) -> String {
    let mut text = String::with_capacity(18 * outline.elements().len());
    let mut add = |command: char, points: &[Point]| {
        text.push(command);
        for coordinate in points.iter().flat_map(|point| [point.x, point.y]) {
            text.push(' ');
            push_short_number(&mut text, coordinate, 3);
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

/// The short form, for a glyph in its font's units. These are whole or half, so no error adds up.
pub fn relative_commands(outline: &BezPath) -> String {
    let mut text = String::with_capacity(16 * outline.elements().len());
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
            push_short_number(&mut text, step, 2);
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
    format!("matrix({})", transform.as_coeffs().map(|value| short_number(value, 4)).join(" "))
}

/// Adds ` name="value"`, to a hundredth of a millimetre.
pub fn push_attribute(element: &mut String, name: &str, value: f64) {
    element.push(' ');
    element.push_str(name);
    element.push_str("=\"");
    push_short_number(element, value, 2);
    element.push('"');
}

/// Whether it only moves.
pub fn is_translation(transform: Affine) -> bool {
    transform.as_coeffs()[..4] == [1.0, 0.0, 0.0, 1.0]
}
