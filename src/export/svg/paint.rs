//! Writes fills and strokes as attributes, and defines the gradients that they use.

use kurbo::{Affine, Rect, Size};
use svg::Node;
use svg::node::element::{Definitions, Element};
use typst::layout::{self, Abs, Ratio};
use typst::visualize::{
    Color, FillRule, FixedStroke, Gradient, LineCap, LineJoin, Paint, RatioOrAngle, RelativeTo, Shape,
};

use super::numbers::{LENGTH_DECIMALS, matrix};
use crate::locale::short_number;
use crate::math::lerp;
use crate::page::{Container, Mark, channels};
use crate::plot::geometry::heading;
use crate::plot::{Colour, MM_PER_POINT};

/// SVG blends in plain red, green and blue, so other blends are followed in this many steps.
const STEPS_BETWEEN_STOPS: u32 = 16;
const GRADIENT_DECIMALS: usize = 5;
const OPACITY_DECIMALS: usize = 3;

/// What a paint is used for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Fill,
    Stroke,
}

impl Target {
    fn attribute(self) -> &'static str {
        match self {
            Self::Fill => "fill",
            Self::Stroke => "stroke",
        }
    }
}

pub struct Style<'a> {
    pub fill: Option<&'a Paint>,
    pub stroke: Option<&'a FixedStroke>,
    /// `None` for text.
    pub shape: Option<&'a Shape>,
}

#[derive(Default)]
pub struct Paints {
    gradient_count: usize,
}

impl Paints {
    /// `to_written` leads from the mark's own millimetres to those that its path is written in.
    /// Returns false if SVG cannot express one of the paints.
    pub fn apply(
        &mut self,
        element: &mut Element,
        style: &Style<'_>,
        mark: &Mark<'_>,
        to_written: Affine,
        definitions: &mut Definitions,
    ) -> bool {
        let stroke = style.stroke.filter(|stroke| stroke.thickness.to_mm() > 0.0);
        for (target, paint) in
            [(Target::Fill, style.fill), (Target::Stroke, stroke.map(|stroke| &stroke.paint))]
        {
            let name = target.attribute();
            match paint {
                None => {}
                Some(Paint::Solid(colour)) => solid(element, name, colour),
                Some(Paint::Gradient(gradient)) => {
                    let Container { size, transform: to_mark } =
                        gradient_box(gradient, style.shape, target, mark);
                    let Some(mut definition) = gradient_element(gradient, size) else { return false };
                    let id = format!("paint{}", self.gradient_count);
                    self.gradient_count += 1;
                    element.assign(name, format!("url(#{id})"));
                    let from_unit_square =
                        to_written * to_mark * Affine::scale_non_uniform(size.width, size.height);
                    definition.assign("gradientTransform", matrix(from_unit_square));
                    definition.assign("id", id);
                    definitions.append(definition);
                }
                Some(Paint::Tiling(_)) => return false,
            }
        }
        if style.fill.is_none() {
            element.assign("fill", "none");
        }
        if style.shape.is_some_and(|shape| shape.fill_rule == FillRule::EvenOdd) {
            element.assign("fill-rule", "evenodd");
        }
        if let Some(stroke) = stroke {
            assign_stroke(element, stroke, to_written.determinant().abs().sqrt());
        }
        true
    }
}

/// `name` is `fill` or `stroke`.
pub fn solid(element: &mut Element, name: &str, colour: &Color) {
    assign_colour(element, name, &format!("{name}-opacity"), colour);
}

fn assign_colour(element: &mut Element, name: &str, opacity_name: &str, colour: &Color) {
    let [red, green, blue, opacity] = channels(colour);
    element.assign(name, Colour(red, green, blue).hex());
    if opacity < u8::MAX {
        element.assign(opacity_name, short_number(f64::from(opacity) / 255.0, OPACITY_DECIMALS));
    }
}

fn assign_stroke(element: &mut Element, stroke: &FixedStroke, scale: f64) {
    let length = |length: Abs| short_number(length.to_mm() * scale, LENGTH_DECIMALS);
    element.assign("stroke-width", length(stroke.thickness));
    if let Some(dash) = stroke.dash.as_ref().filter(|dash| !dash.array.is_empty()) {
        element
            .assign("stroke-dasharray", dash.array.iter().copied().map(length).collect::<Vec<_>>().join(" "));
        if dash.phase.to_mm() != 0.0 {
            element.assign("stroke-dashoffset", length(dash.phase));
        }
    }
    match stroke.cap {
        LineCap::Butt => {}
        LineCap::Round => element.assign("stroke-linecap", "round"),
        LineCap::Square => element.assign("stroke-linecap", "square"),
    }
    match stroke.join {
        LineJoin::Round => {}
        LineJoin::Miter => element.assign("stroke-linejoin", "miter"),
        LineJoin::Bevel => element.assign("stroke-linejoin", "bevel"),
    }
}

/// The box that a gradient fills, with the transform from that box to the mark's own millimetres.
fn gradient_box(gradient: &Gradient, shape: Option<&Shape>, target: Target, mark: &Mark<'_>) -> Container {
    let is_text = shape.is_none();
    if gradient.unwrap_relative(is_text) == RelativeTo::Parent {
        return Container {
            transform: mark.transform.inverse() * mark.container.transform,
            ..mark.container
        };
    }
    let mut rect = Rect::ZERO;
    if let Some(shape) = shape {
        let layout::Rect { min, max } = shape.bbox(target == Target::Stroke);
        rect = Rect::new(min.x.to_mm(), min.y.to_mm(), max.x.to_mm(), max.y.to_mm());
    }
    // As in the PDF, a box of no width or height is taken to measure one point.
    let side = |length: f64| if length == 0.0 { MM_PER_POINT } else { length };
    let size = Size::new(side(rect.width()), side(rect.height()));
    Container { size, transform: Affine::translate(rect.origin().to_vec2()) }
}

/// The gradient over a unit square. `None` for a kind that SVG does not have.
fn gradient_element(gradient: &Gradient, size: Size) -> Option<Element> {
    let (name, attributes) = match gradient {
        Gradient::Linear(linear) => {
            let angle = Gradient::correct_aspect_ratio(linear.angle, Ratio::new(size.width / size.height));
            let direction = heading(angle.to_rad());
            // From the corner that the colours start in, as far as the opposite corner reaches.
            let [x, y] = [direction.x, direction.y].map(|part| if part < 0.0 { 1.0 } else { 0.0 });
            let reach = direction * (direction.x.abs() + direction.y.abs());
            ("linearGradient", vec![("x1", x), ("y1", y), ("x2", x + reach.x), ("y2", y + reach.y)])
        }
        Gradient::Radial(radial) if radial.focal_radius.get() == 0.0 => {
            let centre = radial.center;
            let focus = radial.focal_center;
            let ratios =
                [("cx", centre.x), ("cy", centre.y), ("r", radial.radius), ("fx", focus.x), ("fy", focus.y)];
            ("radialGradient", ratios.map(|(name, ratio)| (name, ratio.get())).to_vec())
        }
        _ => return None,
    };
    let mut element = Element::new(name);
    element.assign("gradientUnits", "userSpaceOnUse");
    for (name, value) in attributes {
        element.assign(name, short_number(value, GRADIENT_DECIMALS));
    }
    for (colour, offset) in stops(gradient) {
        let mut stop = Element::new("stop");
        stop.assign("offset", short_number(offset, GRADIENT_DECIMALS));
        assign_colour(&mut stop, "stop-color", "stop-opacity", &colour);
        element.append(stop);
    }
    Some(element)
}

/// Each colour with its offset. Further ones stand between those that the gradient names.
fn stops(gradient: &Gradient) -> Vec<(Color, f64)> {
    let mut stops: Vec<(Color, f64)> = Vec::new();
    for (colour, offset) in gradient.stops_ref() {
        let offset = offset.get();
        if let Some(&(_, last)) = stops.last()
            && last < offset
        {
            for step in 1..STEPS_BETWEEN_STOPS {
                let at = lerp(last, offset, f64::from(step) / f64::from(STEPS_BETWEEN_STOPS));
                stops.push((gradient.sample(RatioOrAngle::Ratio(Ratio::new(at))), at));
            }
        }
        stops.push((colour.clone(), offset));
    }
    stops
}
