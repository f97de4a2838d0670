//! Paths as SVG elements, with one user unit to the millimetre.

use kurbo::{BezPath, PathEl, Point, Size};
use svg::node::element::Path as PathElement;
use svg::{Document, Node};

use super::Path;
use crate::locale::plain_number;

/// With at most so many decimals, and no trailing zeros.
pub fn number(value: f64, decimals: usize) -> String {
    let mut text = plain_number(value, decimals);
    if decimals > 0 {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    text
}

pub fn document(size: Size) -> Document {
    let (width, height) = (number(size.width, 4), number(size.height, 4));
    Document::new()
        .set("viewBox", format!("0 0 {width} {height}"))
        .set("width", format!("{width}mm"))
        .set("height", format!("{height}mm"))
        .set("stroke-linejoin", "round")
}

/// Absolute commands, to a micrometre.
pub fn commands(outline: &BezPath) -> String {
    let mut text = String::new();
    let mut add = |command: char, points: &[Point]| {
        text.push(command);
        for point in points {
            text.extend([" ", &number(point.x, 3), " ", &number(point.y, 3)]);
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

pub fn path(path: &Path) -> PathElement {
    let mut element = PathElement::new()
        .set("d", commands(&path.outline))
        .set("fill", path.fill.map_or("none".into(), |fill| fill.hex()));
    if let Some(pen) = &path.pen {
        element.assign("stroke", pen.colour.hex());
        element.assign("stroke-width", number(pen.width, 3));
        if !pen.dashes.is_empty() {
            element.assign(
                "stroke-dasharray",
                pen.dashes.iter().map(|&length| number(length, 3)).collect::<Vec<_>>().join(" "),
            );
        }
    }
    match path.tag {
        Some((family, Some(value))) => element.set("data-line", family).set("data-value", number(value, 9)),
        Some((name, None)) => element.set("data-name", name),
        None => element,
    }
}
