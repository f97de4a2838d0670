//! The part of a drawing inside a window, really cut and not just hidden.

use std::sync::Arc;

use kurbo::{BezPath, PathEl, Point, Rect};

use super::geometry::{Quad, clip_line, clip_ring};
use super::{Drawing, Glyph, Item, Mark, Path, Run, TextRun};

impl Drawing {
    /// Glyphs that the window's edge would cut are left out, so neighbouring windows should overlap.
    pub fn cropped(&self, window: Rect) -> Self {
        let mut items = Vec::new();
        for item in &self.items {
            let marks = match &item.mark {
                Mark::Path(path) => crop_path(path, window),
                Mark::Text(text) => crop_text(text, window).into_iter().collect(),
                Mark::Picture(picture) => {
                    window.contains_rect(picture.rect).then(|| item.mark.clone()).into_iter().collect()
                }
            };
            items.extend(marks.into_iter().map(|mark| Item { layer: item.layer, mark }));
        }
        Self { size: window.size(), items }.transformed(1.0, -window.origin().to_vec2())
    }
}

fn polylines(outline: &BezPath) -> Vec<Vec<Point>> {
    let mut parts: Vec<Vec<Point>> = Vec::new();
    kurbo::flatten(outline, 0.01, |element| match (element, parts.last_mut()) {
        (PathEl::MoveTo(point), _) => parts.push(vec![point]),
        (PathEl::LineTo(point), Some(part)) => part.push(point),
        (PathEl::ClosePath, Some(part)) => part.push(part[0]),
        _ => {}
    });
    parts
}

fn crop_path(path: &Path, window: Rect) -> Vec<Mark> {
    let parts = polylines(&path.outline);
    let area = path
        .fill
        .map(|fill| Path::areas(&parts.iter().map(|ring| clip_ring(ring, window)).collect::<Vec<_>>(), fill));
    let line = path.pen.clone().map(|pen| {
        Path::lines(&parts.iter().flat_map(|part| clip_line(part, window)).collect::<Vec<_>>(), pen)
    });
    let kept = area.into_iter().chain(line).filter(|part| !part.outline.elements().is_empty());
    kept.map(|part| Mark::Path(Path { tag: path.tag, ..part })).collect()
}

fn crop_text(text: &TextRun, window: Rect) -> Option<Mark> {
    let is_inside = |glyph: &&Glyph| {
        let centre = text.origin
            + (text.direction * (glyph.x + glyph.advance / 2.0) - text.direction.turn_90() * 0.3) * text.size;
        window.contains_rect(
            Quad {
                centre,
                axis: text.direction,
                half: kurbo::Vec2::new(glyph.advance / 2.0, 0.5) * text.size,
            }
            .bounds(),
        )
    };
    let kept: Vec<&Glyph> = text.run.glyphs.iter().filter(is_inside).collect();
    let (left, start, end) =
        (kept.first()?.x, kept.iter().map(|g| g.text.start).min()?, kept.iter().map(|g| g.text.end).max()?);
    let shifted = |glyph: &Glyph| Glyph {
        x: glyph.x - left,
        text: glyph.text.start - start..glyph.text.end - start,
        ..glyph.clone()
    };
    let run = Run {
        font: text.run.font.clone(),
        text: text.run.text[start..end].to_owned(),
        glyphs: kept.into_iter().map(shifted).collect(),
    };
    Some(Mark::Text(TextRun {
        run: Arc::new(run),
        origin: text.origin + text.direction * left * text.size,
        ..text.clone()
    }))
}
