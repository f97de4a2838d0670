//! Puts figures and cells into the page that Typst set. The templates place a stand-in for each,
//! so they still decide where a figure goes, what lies over it, and the colour of the cells.

use std::borrow::Cow;

use kurbo::Affine;
use typst::foundations::Bytes;
use typst::layout::{Abs, Em, Frame, FrameItem, GroupItem, Size};
use typst::text::TextItem;
use typst::visualize::ImageKind;

use super::template_changes::Changes;
use super::{cells, reading_order};
use crate::math::round_to;
use crate::page::{self, Page, SharedFrames};
use crate::plot::{CAP_HEIGHT, Face, MM_PER_POINT, Shaper, missing_kerning};
use crate::typeset::layout::{Align, CellRun, Layout, TableBlock};

/// The stand-in for cells is this text in this size. No other text is so small.
const STAND_IN_TEXT: &str = "0";
const STAND_IN_POINTS: f64 = 1.0;
/// A figure's scale is rounded, so that one at its own size has a scale of exactly 1.
const SCALE_DECIMALS: usize = 5;

/// An empty picture of the figure's size.
pub fn for_figure(layout: &Layout) -> Option<Bytes> {
    let area = layout.figure?;
    Some(Bytes::from_string(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" id="airsheet-figure" width="{:.4}mm" height="{:.4}mm"/>"#,
        area.width, area.height
    )))
}

/// The layout that the templates receive. Unless they set the cells, one digit stands in for all its tables.
pub fn for_cells(layout: &Layout, changes: Changes) -> Cow<'_, Layout> {
    if changes == Changes::MayReachCells || layout.blocks.tables.is_empty() {
        return Cow::Borrowed(layout);
    }
    // The digit's baseline starts at the corner of the page.
    let run = CellRun {
        x: 0.0,
        y: -CAP_HEIGHT * STAND_IN_POINTS * MM_PER_POINT,
        width: layout.width,
        align: Align::Left,
        face: Face::Regular,
        groups: vec![STAND_IN_TEXT.into()],
    };
    let mut layout = layout.clone();
    layout.blocks.tables =
        vec![TableBlock { size: STAND_IN_POINTS, runs: vec![run], ..TableBlock::default() }];
    Cow::Owned(layout)
}

/// Replaces each stand-in on a page with what it stands for.
pub fn replace(
    page: &mut Page,
    layout: &Layout,
    changes: Changes,
    shaper: &Shaper<'_>,
    shared: &SharedFrames,
) {
    let replacer = Replacer {
        layout,
        figure_stand_in: for_figure(layout),
        draws_cells: changes != Changes::MayReachCells && !layout.blocks.tables.is_empty(),
        keeps_tags: changes != Changes::None || layout.bookmark.is_some() || !layout.blocks.links.is_empty(),
        shaper,
        shared,
    };
    replacer.replace_in(&mut page.frame);
    if changes == Changes::MayReachCells {
        reading_order::sort_cells(&mut page.frame, &layout.blocks.tables);
    }
}

struct Replacer<'a> {
    layout: &'a Layout,
    figure_stand_in: Option<Bytes>,
    draws_cells: bool,
    /// Typst's tags tie marks to their source, so frames with tags are never alike and cannot be shared.
    /// The built-in templates need them only for bookmarks and links.
    keeps_tags: bool,
    shaper: &'a Shaper<'a>,
    shared: &'a SharedFrames,
}

impl Replacer<'_> {
    /// Returns whether the frame held a stand-in.
    fn replace_in(&self, frame: &mut Frame) -> bool {
        let mut held_stand_in = false;
        frame.retain(|item| {
            if let Some(replacement) = self.replacement(item) {
                *item = replacement;
                held_stand_in = true;
                return true;
            }
            match item {
                FrameItem::Group(group) => {
                    if self.replace_in(&mut group.frame) {
                        held_stand_in = true;
                    } else if !self.keeps_tags {
                        group.frame = self.shared.share(group.frame.clone());
                    }
                }
                FrameItem::Text(text) => add_missing_kerning(text),
                FrameItem::Tag(_) => return self.keeps_tags,
                _ => {}
            }
            true
        });
        held_stand_in
    }

    /// What the item stands for, if it is a stand-in.
    fn replacement(&self, item: &FrameItem) -> Option<FrameItem> {
        if let FrameItem::Image(image, size, _) = item
            && let ImageKind::Svg(svg) = image.kind()
            && Some(svg.data()) == self.figure_stand_in.as_ref()
        {
            return Some(scaled_to(&self.layout.drawn.as_ref()?.frame, *size));
        }
        if let FrameItem::Text(text) = item
            && self.draws_cells
            && text.size == Abs::pt(STAND_IN_POINTS)
            && text.text == STAND_IN_TEXT
        {
            let cells = cells::draw(&self.layout.blocks.tables, &text.fill, self.shaper);
            return Some(FrameItem::Group(GroupItem::new(cells)));
        }
        None
    }
}

/// The figure at the size that the template gave its stand-in.
fn scaled_to(figure: &Frame, size: Size) -> FrameItem {
    let across = round_to(size.x / figure.width(), SCALE_DECIMALS);
    let down = round_to(size.y / figure.height(), SCALE_DECIMALS);
    let transform = page::to_transform(Affine::scale_non_uniform(across, down));
    FrameItem::Group(GroupItem { transform, ..GroupItem::new(figure.clone()) })
}

/// Gives Typst's text the same added kerning as it was measured with.
pub fn add_missing_kerning(text: &mut TextItem) {
    if !text.text.is_ascii() {
        for glyph in &mut text.glyphs {
            glyph.x_advance += Em::new(missing_kerning(&text.text, glyph.range().start));
        }
    }
}
