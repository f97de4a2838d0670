//! Makes a handout's pages, for each of its versions: their headings and foot, and what was flowed onto them.

use typst::layout::Frame;

use super::entries::{Content, Entry};
use super::template::FlowedPage;
use crate::compose::{Handout, Section};
use crate::error::{Error, Result};
use crate::locale::say;
use crate::message::{Remedy, Scope};
use crate::page;
use crate::plot::{Point, Rect};
use crate::settings::Notes;
use crate::typeset::layout::{Align, Blocks, DrawnFigure, Heading, Layout};
use crate::typeset::measures::{foot, handout};
use crate::typeset::messages;
use crate::typeset::setup::{Orientation, Setup};

impl Setup<'_> {
    pub fn handout_pages(&self, section: &Section<'_>, handout: &Handout<'_>) -> Result<Vec<Layout>> {
        let with_wide_margins = Setup { margin_factor: handout::MARGIN_FACTOR, ..self.clone() };
        with_wide_margins.pages_of_all_versions(section, handout)
    }

    fn pages_of_all_versions(&self, section: &Section<'_>, handout: &Handout<'_>) -> Result<Vec<Layout>> {
        let scale = self.scale();
        let orientation = self.orientation(Orientation::Portrait);
        let inner = self.inside_margins(orientation);
        let subtitle = self.subtitle(section, orientation);
        let title = |version: usize| match handout.versions {
            1 => section.title.clone(),
            _ => format!("{} · {}", section.title, say!(self.words, "version", number = version)),
        };

        // The last version has the longest title, so the room that it leaves does for all.
        let longest_title = title(handout.versions);
        let surround = self.surround(&longest_title, &subtitle, &[], orientation)?;
        let running_head_bottom =
            self.running_head(&longest_title, &section.subtitle, inner).subtitle.bottom();
        let room = Rect { y0: running_head_bottom + handout::BELOW_RUNNING_HEAD * scale, ..surround.room };
        let mut opening = Blocks::default();
        let mut below_opening = self.place_fields_and_remark(
            &handout.fields,
            section.remark.as_deref(),
            surround.body(),
            &mut opening,
        );
        if !handout.fields.is_empty() {
            below_opening += handout::BELOW_FIELDS * scale;
        }
        let last_foot = self.foot(&section.notes, inner);
        let notes_height = room.y1 + foot::BELOW_BODY * scale - last_foot.area.y;
        if notes_height > handout::TALLEST_NOTES_SHARE * room.height() {
            return Err(self.notes_too_long());
        }

        let content = Content::new(self, &handout.parts, room.size(), notes_height)?;
        let mut layouts = Vec::new();
        for version in 1..=handout.versions {
            let mut entries = content.entries_of_version(version);
            let pages = content.flow(&mut entries, below_opening - room.y0)?;
            let page_count = pages.len();
            let mut empty_page = self.surround(&title(version), &subtitle, &[], orientation)?.layout;
            if handout.versions > 1 {
                empty_page.version = Some(version);
            }
            for (index, page) in pages.into_iter().enumerate() {
                let mut layout = empty_page.clone();
                if index == 0 {
                    layout.blocks = opening.clone();
                } else {
                    layout.heading = Some(self.running_head(&title(version), &section.subtitle, inner));
                    layout.logo = None;
                }
                if index + 1 == page_count {
                    layout.foot = Some(last_foot.clone());
                }
                fill(&mut layout, room, page, &entries);
                layouts.push(layout);
            }
        }
        Ok(layouts)
    }

    fn notes_too_long(&self) -> Error {
        let shorter: &[&str] = if matches!(self.notes, Notes::Full) { &["brief", "none"] } else { &["none"] };
        let remedies = shorter.iter().map(|&notes| Remedy::set(Scope::Sheet, "notes", notes));
        messages::handout_notes_too_long().remedies(remedies)
    }

    /// The heading of every page but the first: the title, and the site to the right of it or under it.
    fn running_head(&self, title: &str, site: &str, inner: Rect) -> Heading {
        let style = self.style(handout::RUNNING_HEAD_POINTS);
        let title_lines = self.paragraph("title", title, style.bold(), inner.origin(), inner.width());
        let site_at =
            |top: f64| self.paragraph("subtitle", site, style, Point::new(inner.x0, top), inner.width());
        let one_line =
            self.shaper.width(title, style.bold()) + self.shaper.width(site, style) + handout::GUTTER;
        let subtitle = if one_line <= inner.width() {
            site_at(inner.y0).aligned(Align::Right)
        } else {
            site_at(title_lines.bottom() + style.size() / 2.0)
        };
        Heading { title: title_lines, subtitle }
    }
}

/// Puts the flowed text and the pieces into a page's body. The text and the charts become its one figure.
fn fill(layout: &mut Layout, body: Rect, flowed: FlowedPage, entries: &[Entry<'_>]) {
    let mut frame = Frame::soft(flowed.frame.size());
    frame.push_frame(Default::default(), flowed.frame);
    for room in flowed.rooms {
        let Some(piece) = entries[room.entry].piece() else { continue };
        let offset = room.corner.to_vec2();
        layout.blocks.append(piece.blocks.clone().moved(body.origin().to_vec2() + offset));
        if let Some(figure) = &piece.figure {
            frame.push_frame(page::to_point(figure.corner + offset), figure.drawn.frame.clone());
        }
    }
    layout.figure = Some(body.into());
    layout.drawn = Some(DrawnFigure { frame, mesh: None });
}
