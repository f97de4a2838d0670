//! Has Typst break a handout's entries into pages, and shrinks a chart that would leave a gap before it.

use super::entries::{Content, Entry, Shrinkable};
use super::template::{FlowInput, FlowedPage, Item, room_label};
use crate::error::Result;
use crate::plot::Size;
use crate::typeset::measures::handout;
use crate::typeset::piece::Piece;
use crate::typeset::setup::Orientation;

/// A chart stays on its page if the user started a new page within this many entries before it.
const ENTRIES_AFTER_NEW_PAGE: usize = 2;

impl<'a> Content<'a> {
    /// The first page starts lower by `first_page_offset`. A chart that is shrunk is replaced in `entries`.
    pub fn flow(&self, entries: &mut [Entry<'a>], first_page_offset: f64) -> Result<Vec<FlowedPage>> {
        let mut pages = self.run_typst(entries, first_page_offset)?;
        for index in 0..entries.len() {
            if let Entry::Chart(_, Some(chart)) = &entries[index]
                && let Some(gap) = self.gap_before(index, &pages, entries)
                && let Some(piece) = self.shrunk_to(chart, gap)
            {
                entries[index] = Entry::Chart(piece, None);
                pages = self.run_typst(entries, first_page_offset)?;
            }
        }
        Ok(pages)
    }

    /// If an entry starts a page because it did not fit the page before, the height that it could have there.
    fn gap_before(&self, index: usize, pages: &[FlowedPage], entries: &[Entry<'_>]) -> Option<f64> {
        let mut just_before = entries[..index].iter().rev().take(ENTRIES_AFTER_NEW_PAGE);
        if just_before.any(|entry| matches!(entry, Entry::Text(Item::NewPage))) {
            return None;
        }
        let page =
            pages.iter().position(|page| page.rooms.first().is_some_and(|room| room.entry == index))?;
        let previous_page = &pages[page.checked_sub(1)?];
        let mut used = previous_page.text_bottom;
        for room in &previous_page.rooms {
            let height = entries[room.entry].piece().map_or(0.0, |piece| piece.size.height);
            used = used.max(room.corner.y + height);
        }
        if used <= 0.0 {
            return None;
        }
        // The text above the entry on its page, such as its heading, must move back with it.
        let text_above = pages[page].rooms[0].corner.y;
        Some(self.room.height - used - text_above - handout::ABOVE_CHART * self.setup.scale())
    }

    /// The chart with its caption and example in this height, unless its figure would be too small.
    fn shrunk_to(&self, chart: &Shrinkable<'_>, height: f64) -> Option<Piece> {
        let width = self.room.width;
        let figure_height = height - self.setup.height_around_chart(&chart.caption, chart.example, width);
        if figure_height < chart.least_height {
            return None;
        }
        self.setup
            .chart_piece(&chart.caption, chart.draw, chart.example, Size::new(width, figure_height))
            .ok()
    }

    fn run_typst(&self, entries: &[Entry<'a>], first_page_offset: f64) -> Result<Vec<FlowedPage>> {
        let page = self.setup.blank_page(Orientation::Portrait);
        let input = FlowInput {
            width: self.room.width,
            height: self.room.height,
            lead: first_page_offset,
            gutter: self.gutter(),
            size: handout::TEXT_POINTS * self.setup.scale(),
            language: &page.language,
            mono: page.mono,
            items: (0..entries.len()).filter_map(|index| self.item(entries, index)).collect(),
            pictures: &self.picture_widths,
        };
        let frames = self.setup.engine.flow(&input, &self.picture_files)?;
        Ok(frames.into_iter().map(FlowedPage::from).collect())
    }

    /// What the template is given of one entry.
    fn item(&self, entries: &[Entry<'a>], index: usize) -> Option<Item<'a>> {
        let entry = &entries[index];
        if let Entry::Text(item) = entry {
            return Some(item.clone());
        }
        let Size { width, height } = entry.piece()?.size;
        // The notes never have a page to themselves, if the piece before them can come along.
        let sticky = match entries.get(index + 1) {
            Some(Entry::Notes(notes)) => {
                notes.size.height + height < handout::TALLEST_NOTES_SHARE * self.room.height
            }
            _ => false,
        };
        let is_inset = matches!(entry, Entry::Tables(_) | Entry::Chart(..));
        let spacing = if is_inset { handout::AROUND_INSET_EMS } else { 0.0 };
        let narrow = if is_inset { self.width_if_narrow(width) } else { None };
        Some(Item::Room { label: room_label(index), width, height, spacing, sticky, narrow })
    }
}
