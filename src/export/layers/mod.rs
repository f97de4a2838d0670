//! Writes pages as a PDF in which each family of lines is a layer that a viewer can show or hide.

mod file;
mod operations;

use kurbo::Rect;
use printpdf::{LayerInternalId, Mm, Op, PdfPage};
use typst::layout::FrameItem;

use crate::error::Result;
use crate::locale::{Words, say};
use crate::page::{self, Mark, Page, Patch, Step};
use crate::plot::theme::{DATA_LAYER, SCALES_LAYER};
use file::File;
use operations::Operations;

/// Viewers list layers in the order of their ids: the scales first, and the plotted data last.
const SCALES_RANK: usize = 0;
const DATA_RANK: usize = 99;

pub fn write(pages: &[Page], title: &str, words: &Words) -> Result<Vec<u8>> {
    let mut writer = Writer { file: File::new(title), layers: Vec::new(), words };
    for page in pages {
        writer.page(page);
    }
    writer.file.finish()
}

struct Writer<'a> {
    file: File,
    /// The phrase key of each layer's name, in order of appearance.
    layers: Vec<String>,
    words: &'a Words,
}

impl Writer<'_> {
    fn page(&mut self, page: &Page) {
        let size = page::from_size(page.frame.size());
        let mut operations = Operations::new(size.height);
        page::walk(page, &mut |step| match step {
            Step::Mark(mark) => self.mark(&mark, size.to_rect(), &mut operations),
            Step::Clip(outline) => operations.clip(&outline),
            Step::EndClip => operations.list.push(Op::RestoreGraphicsState),
            Step::Layer(key) => operations.list.push(Op::BeginLayer { layer_id: self.layer(key) }),
            Step::EndLayer => operations.list.push(Op::EndLayer),
        });
        let page = PdfPage::new(Mm(size.width as f32), Mm(size.height as f32), operations.list);
        self.file.document.pages.push(page);
    }

    /// Pictures, gradients, patterns and transparent colours go in as pixels.
    fn mark(&mut self, mark: &Mark<'_>, paper: Rect, operations: &mut Operations) {
        let is_drawn = match mark.item {
            FrameItem::Shape(shape, _) => operations.shape(mark, shape),
            FrameItem::Text(text) => operations.text(mark, text, &mut self.file),
            _ => false,
        };
        if !is_drawn && let Some(patch) = Patch::new(mark, paper) {
            operations.picture(self.file.add_picture(&patch), patch.rect);
        }
    }

    fn layer(&mut self, key: &str) -> LayerInternalId {
        let position = self.layers.iter().position(|known| known == key).unwrap_or_else(|| {
            self.layers.push(key.to_owned());
            self.layers.len() - 1
        });
        let rank = match Some(key) {
            SCALES_LAYER => SCALES_RANK,
            DATA_LAYER => DATA_RANK,
            _ => SCALES_RANK + 1 + position,
        };
        let id = LayerInternalId(format!("L{rank:02}"));
        let layer =
            || printpdf::Layer { creator: "airsheet".into(), ..printpdf::Layer::new(&say!(self.words, key)) };
        self.file.document.resources.layers.map.entry(id.clone()).or_insert_with(layer);
        id
    }
}
