//! Converts Typst's lengths to and from plain millimetres.

use kurbo::{Affine, BezPath, PathEl, Point, QuadBez, Size};
use typst::layout::{self, Abs, Ratio, Transform};
use typst::visualize::{Curve, CurveItem};

pub fn from_point(point: layout::Point) -> Point {
    Point::new(point.x.to_mm(), point.y.to_mm())
}

pub fn to_point(point: Point) -> layout::Point {
    layout::Point::new(Abs::mm(point.x), Abs::mm(point.y))
}

pub fn from_size(size: layout::Size) -> Size {
    Size::new(size.x.to_mm(), size.y.to_mm())
}

pub fn to_size(size: Size) -> layout::Size {
    layout::Size::new(Abs::mm(size.width), Abs::mm(size.height))
}

pub fn from_transform(transform: Transform) -> Affine {
    let Transform { sx, ky, kx, sy, tx, ty } = transform;
    Affine::new([sx.get(), ky.get(), kx.get(), sy.get(), tx.to_mm(), ty.to_mm()])
}

pub fn to_transform(affine: Affine) -> Transform {
    let [sx, ky, kx, sy, tx, ty] = affine.as_coeffs();
    let [sx, ky, kx, sy] = [sx, ky, kx, sy].map(Ratio::new);
    Transform { sx, ky, kx, sy, tx: Abs::mm(tx), ty: Abs::mm(ty) }
}

pub fn from_curve(curve: &Curve) -> BezPath {
    let mut outline = BezPath::with_capacity(curve.0.len() + 1);
    if !matches!(curve.0.first(), Some(CurveItem::Move(_))) {
        outline.move_to(Point::ZERO);
    }
    for step in &curve.0 {
        match *step {
            CurveItem::Move(to) => outline.move_to(from_point(to)),
            CurveItem::Line(to) => outline.line_to(from_point(to)),
            CurveItem::Cubic(first, second, to) => {
                outline.curve_to(from_point(first), from_point(second), from_point(to));
            }
            CurveItem::Close => outline.close_path(),
        }
    }
    outline
}

/// Rounds to a hundredth of a point, which is finer than any printer. More digits only make the PDF larger.
fn rounded(millimetres: f64) -> Abs {
    Abs::pt((Abs::mm(millimetres).to_pt() * 100.0).round() / 100.0)
}

pub fn rounded_point(point: Point) -> layout::Point {
    layout::Point::new(rounded(point.x), rounded(point.y))
}

/// Typst has no quadratic curves, so they become cubic ones.
pub fn to_curve(outline: &BezPath) -> Curve {
    let mut steps = Vec::with_capacity(outline.elements().len());
    let mut pen = Point::ZERO;
    let cubic =
        |first, second, to| CurveItem::Cubic(rounded_point(first), rounded_point(second), rounded_point(to));
    for element in outline.elements() {
        steps.push(match *element {
            PathEl::MoveTo(to) => CurveItem::Move(rounded_point(to)),
            PathEl::LineTo(to) => CurveItem::Line(rounded_point(to)),
            PathEl::QuadTo(control, to) => {
                let raised = QuadBez::new(pen, control, to).raise();
                cubic(raised.p1, raised.p2, to)
            }
            PathEl::CurveTo(first, second, to) => cubic(first, second, to),
            PathEl::ClosePath => CurveItem::Close,
        });
        pen = element.end_point().unwrap_or(pen);
    }
    Curve(steps)
}
