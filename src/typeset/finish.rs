//! Puts figures and cells into the page that Typst set. The templates place a stand-in for each,
//! so they still decide where a figure goes, what lies over it, and the colour of the cells.

use std::borrow::Cow;

use kurbo::Affine;
use typst::foundations::Bytes;
use typst::layout::{Abs, Em, Frame, FrameItem, GroupItem};
use typst::text::TextItem;
use typst::visualize::ImageKind;

use super::cells;
use super::layout::{Align, CellRun, Layout, TableBlock};
use crate::math::round_to;
use crate::page::{self, Page, SharedFrames};
use crate::plot::{CAP_HEIGHT, Face, POINT, Shaper, missing_kerning};

/// No other text is this small, so the size tells the stand-in for cells.
const STAND_IN_POINTS: f64 = 1.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cells {
    /// Straight into the page, where the built-in `table.typ` would put them, in a tenth of the time.
    Drawn,
    SetByTemplate,
}

/// An empty picture of the figure's size.
pub fn figure_stand_in(layout: &Layout) -> Option<Bytes> {
    let area = layout.figure?;
    Some(Bytes::from_string(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" id="airsheet-figure" width="{:.4}mm" height="{:.4}mm"/>"#,
        area.width, area.height
    )))
}

/// What the templates are given of a layout.
pub fn with_stand_ins(layout: &Layout, cells: Cells) -> Cow<'_, Layout> {
    if cells == Cells::SetByTemplate || layout.blocks.tables.is_empty() {
        return Cow::Borrowed(layout);
    }
    // One digit whose baseline starts at the corner of the page.
    let run = CellRun {
        x: 0.0,
        y: -CAP_HEIGHT * STAND_IN_POINTS * POINT,
        width: layout.width,
        align: Align::Left,
        face: Face::Regular,
        groups: vec!["0".into()],
    };
    let mut layout = layout.clone();
    layout.blocks.tables =
        vec![TableBlock { size: STAND_IN_POINTS, runs: vec![run], ..TableBlock::default() }];
    Cow::Owned(layout)
}

pub fn page(page: &mut Page, layout: &Layout, cells: Cells, shaper: &Shaper<'_>, shared: &SharedFrames) {
    let stand_in = figure_stand_in(layout);
    let replacement = |item: &FrameItem| match item {
        FrameItem::Image(image, size, _) => match (image.kind(), &layout.drawn) {
            (ImageKind::Svg(svg), Some(figure)) if Some(svg.data()) == stand_in.as_ref() => {
                Some(fitted(&figure.frame, *size))
            }
            _ => None,
        },
        FrameItem::Text(text) if cells == Cells::Drawn && text.size == Abs::pt(STAND_IN_POINTS) => {
            Some(FrameItem::Group(GroupItem::new(cells::drawn(&layout.blocks.tables, &text.fill, shaper))))
        }
        _ => None,
    };
    // Tags tie the marks to their source, and so make each page's differ from every other's. The
    // built-in templates need them only for bookmarks and links.
    let keeps_tags =
        cells == Cells::SetByTemplate || layout.bookmark.is_some() || !layout.blocks.links.is_empty();
    Finisher { replacement: &replacement, keeps_tags, shared }.finish(&mut page.frame);
    if cells == Cells::SetByTemplate {
        cells::put_in_rows(&mut page.frame, &layout.blocks.tables);
    }
}

struct Finisher<'a> {
    /// What a stand-in stands for.
    replacement: &'a dyn Fn(&FrameItem) -> Option<FrameItem>,
    keeps_tags: bool,
    shared: &'a SharedFrames,
}

impl Finisher<'_> {
    /// True if it held a stand-in.
    fn finish(&self, frame: &mut Frame) -> bool {
        let mut held_stand_in = false;
        frame.retain(|item| {
            if let Some(replacement) = (self.replacement)(item) {
                *item = replacement;
                held_stand_in = true;
                return true;
            }
            match item {
                FrameItem::Group(group) => {
                    if self.finish(&mut group.frame) {
                        held_stand_in = true;
                    } else if !self.keeps_tags {
                        group.frame = self.shared.share(group.frame.clone());
                    }
                }
                FrameItem::Text(text) => kern(text),
                FrameItem::Tag(_) => return self.keeps_tags,
                _ => {}
            }
            true
        });
        held_stand_in
    }
}

/// The figure at the size that the template gave its stand-in.
fn fitted(figure: &Frame, size: typst::layout::Size) -> FrameItem {
    let [across, down] = [size.x / figure.width(), size.y / figure.height()].map(|scale| round_to(scale, 5));
    let transform = page::to_transform(Affine::scale_non_uniform(across, down));
    FrameItem::Group(GroupItem { transform, ..GroupItem::new(figure.clone()) })
}

/// Gives Typst's text the same added kerning as it was measured with.
pub fn kern(text: &mut TextItem) {
    if !text.text.is_ascii() {
        for glyph in &mut text.glyphs {
            glyph.x_advance += Em::new(missing_kerning(&text.text, glyph.range().start));
        }
    }
}
