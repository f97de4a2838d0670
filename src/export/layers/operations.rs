//! Writes one page's marks as PDF operations.

use kurbo::{Affine, BezPath, PathEl, Point, Rect};
use printpdf::{
    Codepoint, Color, CurTransMat, Line, LineCapStyle, LineDashPattern, LineJoinStyle, LinePoint, Op,
    PaintMode, PdfFontHandle, Polygon, PolygonRing, Pt, Rgb, TextMatrix, TextRenderingMode, WindingOrder,
    XObjectId, XObjectTransform,
};
use typst::layout::Abs;
use typst::text::{Glyph, TextItem};
use typst::visualize::{FillRule, FixedStroke, LineCap, LineJoin, Paint, Shape};

use super::file::File;
use crate::math::round_to;
use crate::page::{Mark, channels, glyph_origins, is_similarity, shape_outline};
use crate::plot::MM_PER_POINT;

/// How far a curve may stray from the straight pieces that stand for it, in millimetres.
const FLATNESS: f64 = 0.005;
const POINT_DECIMALS: usize = 3;

pub struct Operations {
    pub list: Vec<Op>,
    /// A PDF measures y from the bottom of the page.
    page_height: f64,
}

fn points(millimetres: f64) -> f32 {
    round_to(millimetres / MM_PER_POINT, POINT_DECIMALS) as f32
}

/// `None` unless the paint is one colour that hides what is beneath it.
fn opaque(paint: &Paint) -> Option<Color> {
    let Paint::Solid(colour) = paint else { return None };
    let [red, green, blue, opacity] = channels(colour).map(|channel| f32::from(channel) / 255.0);
    (opacity == 1.0).then(|| Color::Rgb(Rgb::new(red, green, blue, None)))
}

fn polygon(parts: &[Line], mode: PaintMode, rule: FillRule) -> Op {
    let rings = parts.iter().map(|part| PolygonRing { points: part.points.clone() }).collect();
    let winding_order = match rule {
        FillRule::NonZero => WindingOrder::NonZero,
        FillRule::EvenOdd => WindingOrder::EvenOdd,
    };
    Op::DrawPolygon { polygon: Polygon { rings, mode, winding_order } }
}

impl Operations {
    pub fn new(page_height: f64) -> Self {
        Self { list: Vec::new(), page_height }
    }

    fn polylines(&self, outline: &BezPath) -> Vec<Line> {
        let at = |point: Point| LinePoint {
            p: printpdf::Point { x: Pt(points(point.x)), y: Pt(points(self.page_height - point.y)) },
            bezier: false,
        };
        let mut parts: Vec<Line> = Vec::new();
        kurbo::flatten(outline, FLATNESS, |element| match (element, parts.last_mut()) {
            (PathEl::MoveTo(point), _) => parts.push(Line { points: vec![at(point)], is_closed: false }),
            (PathEl::LineTo(point), Some(part)) => part.points.push(at(point)),
            (PathEl::ClosePath, Some(part)) => part.is_closed = true,
            _ => {}
        });
        parts
    }

    pub fn clip(&mut self, outline: &BezPath) {
        let clip = polygon(&self.polylines(outline), PaintMode::Clip, FillRule::NonZero);
        self.list.extend([Op::SaveGraphicsState, clip]);
    }

    /// Returns false, and writes nothing, if the shape must go in as pixels.
    pub fn shape(&mut self, mark: &Mark<'_>, shape: &Shape) -> bool {
        let stroke = shape.stroke.as_ref().filter(|stroke| stroke.thickness.to_mm() > 0.0);
        let fill_colour = shape.fill.as_ref().and_then(opaque);
        let stroke_colour = stroke.and_then(|stroke| opaque(&stroke.paint));
        if shape.fill.is_some() && fill_colour.is_none() {
            return false;
        }
        // A stroke that is stretched one way has no single width.
        if stroke.is_some() && (stroke_colour.is_none() || !is_similarity(mark.transform)) {
            return false;
        }
        let parts = self.polylines(&(mark.transform * shape_outline(shape)));
        if let Some(col) = fill_colour {
            self.list.extend([Op::SetFillColor { col }, polygon(&parts, PaintMode::Fill, shape.fill_rule)]);
        }
        if let (Some(stroke), Some(col)) = (stroke, stroke_colour) {
            self.list.push(Op::SetOutlineColor { col });
            self.set_pen(stroke, mark.scale());
            self.list.extend(parts.into_iter().map(|line| Op::DrawLine { line }));
        }
        true
    }

    fn set_pen(&mut self, stroke: &FixedStroke, scale: f64) {
        let length = |length: Abs| points(length.to_mm() * scale);
        let dash = match &stroke.dash {
            Some(dash) => LineDashPattern {
                offset: length(dash.phase),
                pattern: dash.array.iter().copied().map(length).collect(),
            },
            None => LineDashPattern { offset: 0.0, pattern: Default::default() },
        };
        let join = match stroke.join {
            LineJoin::Miter => LineJoinStyle::Miter,
            LineJoin::Round => LineJoinStyle::Round,
            LineJoin::Bevel => LineJoinStyle::Bevel,
        };
        let cap = match stroke.cap {
            LineCap::Butt => LineCapStyle::Butt,
            LineCap::Round => LineCapStyle::Round,
            LineCap::Square => LineCapStyle::ProjectingSquare,
        };
        self.list.extend([
            Op::SetOutlineThickness { pt: Pt(length(stroke.thickness)) },
            Op::SetLineDashPattern { dash },
            Op::SetLineJoinStyle { join },
            Op::SetLineCapStyle { cap },
        ]);
    }

    /// Returns false if the text must also go in as pixels. It is then written invisibly, so that it can be searched.
    pub fn text(&mut self, mark: &Mark<'_>, text: &TextItem, file: &mut File) -> bool {
        let colour = if text.stroke.is_none() { opaque(&text.fill) } else { None };
        let is_visible = colour.is_some();
        match colour {
            Some(col) => self.list.push(Op::SetFillColor { col }),
            None => self.list.push(Op::SetTextRenderingMode { mode: TextRenderingMode::Invisible }),
        }
        let font = PdfFontHandle::External(file.font(&text.font));
        self.list.extend([Op::StartTextSection, Op::SetFont { font, size: Pt(points(text.size.to_mm())) }]);
        let placed: Vec<(&Glyph, Point)> = text.glyphs.iter().zip(glyph_origins(text)).collect();
        for on_one_baseline in placed.chunk_by(|(_, a), (_, b)| a.y == b.y) {
            self.glyphs(on_one_baseline, text, mark.transform, file);
        }
        self.list.push(Op::EndTextSection);
        if !is_visible {
            self.list.push(Op::SetTextRenderingMode { mode: TextRenderingMode::Fill });
        }
        is_visible
    }

    /// Without its own layout feature printpdf neither subsets nor kerns, so it is given glyphs.
    fn glyphs(&mut self, placed: &[(&Glyph, Point)], text: &TextItem, transform: Affine, file: &mut File) {
        let thousandths = |ems: f64| 1e3 * ems;
        let mut codes = Vec::new();
        for (index, (glyph, origin)) in placed.iter().enumerate() {
            // printpdf rounds the font's widths down. With any other rounding, glyphs would drift along the line.
            let natural = thousandths(text.font.x_advance(glyph.id).unwrap_or_default().get()).floor();
            let kerning = match placed.get(index + 1) {
                Some((_, next)) => natural - thousandths((next.x - origin.x) / text.size.to_mm()),
                None => 0.0,
            };
            let letters = text.text.get(glyph.range()).unwrap_or("").to_owned();
            let code = file.glyph_code(&text.font, glyph.id);
            codes.push(Codepoint::with_cid(code, round_to(kerning, 1) as f32, letters));
        }
        let [a, b, c, d] = [0, 1, 2, 3].map(|index| transform.as_coeffs()[index] as f32);
        let start = transform * placed[0].1;
        let matrix = TextMatrix::Raw([a, -b, -c, d, points(start.x), points(self.page_height - start.y)]);
        self.list.extend([
            Op::SetTextMatrix { matrix },
            Op::ShowText { items: vec![printpdf::TextItem::GlyphIds(codes)] },
        ]);
    }

    pub fn picture(&mut self, id: XObjectId, rect: Rect) {
        let corner = Point::new(rect.x0, self.page_height - rect.y1);
        let matrix =
            CurTransMat::Raw([rect.width(), 0.0, 0.0, rect.height(), corner.x, corner.y].map(points));
        self.list.extend([
            Op::SaveGraphicsState,
            Op::SetTransformationMatrix { matrix },
            Op::UseXobject { id, transform: XObjectTransform::default() },
            Op::RestoreGraphicsState,
        ]);
    }
}
