//! Puts the heading and the foot on a page, and finds the room that they leave.

use super::formulas::is_long_formula;
use crate::compose::{Note, Section};
use crate::error::Result;
use crate::plot::{Rect, Size};
use crate::typeset::layout::Layout;
use crate::typeset::measures::{foot, heading, paper};
use crate::typeset::messages;
use crate::typeset::setup::{Orientation, Setup};

/// A page with nothing in its body yet, and the room on it.
#[derive(Clone)]
pub struct Surround {
    pub layout: Layout,
    /// From the top margin to the foot.
    pub room: Rect,
    /// The top left corner of `room` that the heading takes.
    pub heading: Size,
    gap_below_heading: f64,
}

impl Surround {
    /// The room below the heading.
    pub fn body(&self) -> Rect {
        Rect { y0: self.room.y0 + self.heading.height + self.gap_below_heading, ..self.room }
    }
}

impl Setup<'_> {
    pub fn surround(
        &self,
        title: &str,
        subtitle: &str,
        notes: &[Note],
        orientation: Orientation,
    ) -> Result<Surround> {
        let inner = self.inside_margins(orientation);
        let (heading, heading_size) = self.heading(title, subtitle, inner);
        let foot = self.foot(notes, inner);
        let room = Rect { y1: foot.area.y - foot::BELOW_BODY * self.scale(), ..inner };
        if room.height() - heading_size.height < paper::LEAST_BODY_SHARE * inner.height() {
            return Err(messages::no_room_for_sheet());
        }
        let layout = Layout {
            logo: self.logo_size().map(|size| Rect::from_origin_size(inner.origin(), size).into()),
            heading: Some(heading),
            foot: Some(foot),
            ..self.blank_page(orientation)
        };
        let gap_below_heading = heading::ABOVE_BODY * self.heading_scale();
        Ok(Surround { layout, room, heading: heading_size, gap_below_heading })
    }

    pub fn section_surround(&self, section: &Section<'_>, orientation: Orientation) -> Result<Surround> {
        self.surround(&section.title, &self.subtitle(section, orientation), &section.notes, orientation)
    }

    /// Leaves out the longest formulas on paper smaller than A4, where they would take a third of the
    /// chart's room. The notes still name their source.
    pub fn chart_surround(&self, section: &Section<'_>, orientation: Orientation) -> Result<Surround> {
        let mut notes = section.notes.clone();
        if self.scale() < 1.0 {
            notes.retain(|note| !is_long_formula(note));
        }
        self.surround(&section.title, &self.subtitle(section, orientation), &notes, orientation)
    }
}
