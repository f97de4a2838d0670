//! A handout's pages. Its tables, charts and questions are set here as pieces; Typst flows them with the text.

use typst::foundations::Bytes;
use typst::layout::Frame;
use typst::visualize::ImageFormat;

use super::flow::{self, FlowInput, Flowed, Item};
use super::layout::{Align, Blocks, Drawn, Heading, Layout, Lines};
use super::measures::{foot, handout};
use super::piece::{Caption, Piece};
use super::{Setup, picture};
use crate::compose::{Body, Chart, Draw, Handout, HandoutPart, Section, Table};
use crate::error::{Error, Result};
use crate::locale::say;
use crate::page;
use crate::plot::{Point, Rect, Size, Vec2};
use crate::prose::markdown::Block;
use crate::prose::{Picture, Prose};

/// In ems, above and below.
const AROUND_INSET: f64 = 1.4;

/// One thing in the flow.
#[derive(Clone)]
enum Entry<'a> {
    Text(Item<'a>),
    /// Tables that stand side by side, each with its own caption.
    Tables(Piece),
    Chart(Piece, Option<Shrinkable<'a>>),
    Question(Piece),
    /// The questions of a worksheet, which differ by version.
    Questions(&'a [crate::compose::Exercises]),
    /// Room for the notes at the foot of the last page.
    Notes(Piece),
}

/// What it takes to draw a chart again, lower.
#[derive(Clone)]
struct Shrinkable<'a> {
    section: &'a Section<'a>,
    draw: &'a Draw<'a>,
    example: Option<&'a str>,
    least_height: f64,
}

impl Entry<'_> {
    fn piece(&self) -> Option<&Piece> {
        match self {
            Self::Tables(piece) | Self::Chart(piece, _) | Self::Question(piece) | Self::Notes(piece) => {
                Some(piece)
            }
            Self::Text(_) | Self::Questions(_) => None,
        }
    }
}

struct Flow<'a> {
    setup: &'a Setup<'a>,
    /// The body of every page but the first, which starts lower.
    room: Rect,
    entries: Vec<Entry<'a>>,
    picture_files: Vec<Bytes>,
    picture_widths: Vec<f64>,
}

impl Setup<'_> {
    pub fn handout_pages(&self, section: &Section<'_>, handout: &Handout<'_>) -> Result<Vec<Layout>> {
        let setup = Setup { margin_factor: handout::MARGIN_FACTOR, ..self.clone() };
        let is_landscape = setup.orientations(false)[0];
        let title = |version: usize| match handout.versions {
            1 => section.title.clone(),
            _ => format!("{} · {}", section.title, say!(setup.words, "version", number = version)),
        };
        let subtitle = setup.subtitle(section, is_landscape);
        let inner = setup.blank(is_landscape).1;
        let opening = |version: usize| setup.surround(&title(version), &subtitle, &[], is_landscape);
        let last_opening = opening(handout.versions)?;
        let running_bottom =
            setup.running_head(&title(handout.versions), &section.subtitle, inner).subtitle.bottom();
        let room =
            Rect { y0: running_bottom + handout::BELOW_RUNNING_HEAD * setup.scale(), ..last_opening.room };
        let mut lead = Blocks::default();
        let below_fields =
            if handout.fields.is_empty() { 0.0 } else { handout::BELOW_FIELDS * setup.scale() };
        let top = setup.lead(&handout.fields, section.remark.as_deref(), last_opening.body(), &mut lead)
            + below_fields;
        let noted_foot = setup.foot(&section.notes, inner);
        let notes_height = room.y1 + foot::BELOW_BODY * setup.scale() - noted_foot.area.y;
        if notes_height > room.height() / 2.0 {
            return Err(Error::new("the notes of this handout's parts would take more than half a page")
                .hint("write `notes: brief` or `notes: none`"));
        }

        let mut flow = Flow {
            setup: &setup,
            room,
            entries: Vec::new(),
            picture_files: Vec::new(),
            picture_widths: Vec::new(),
        };
        handout.parts.iter().try_for_each(|part| flow.add(part))?;
        flow.entries
            .push(Entry::Notes(Piece { size: Size::new(room.width(), notes_height), ..Piece::default() }));
        let mut layouts = Vec::new();
        for version in 1..=handout.versions {
            let mut entries = flow.for_version(version);
            let pages = flow.settled(&mut entries, top - room.y0)?;
            let first = opening(version)?.layout;
            let running = Layout {
                heading: Some(setup.running_head(&title(version), &section.subtitle, inner)),
                logo: None,
                ..first.clone()
            };
            let count = pages.len();
            for (index, page) in pages.into_iter().enumerate() {
                let mut layout = if index == 0 {
                    Layout { blocks: lead.clone(), ..first.clone() }
                } else {
                    running.clone()
                };
                if index + 1 == count {
                    layout.foot = Some(noted_foot.clone());
                }
                layout.version = (handout.versions > 1).then_some(version);
                layouts.push(filled(layout, room, page, &entries));
            }
        }
        Ok(layouts)
    }

    /// The title, and the site at the right of it or under it.
    fn running_head(&self, title: &str, site: &str, inner: Rect) -> Heading {
        let style = self.style(handout::RUNNING_POINTS);
        let set = |role, text: &str, style, top: f64| {
            Lines::new(
                role,
                &self.shaper.wrap(text, style, inner.width()),
                style,
                Point::new(inner.x0, top),
                inner.width(),
            )
        };
        let title_lines = set("title", title, style.bold(), inner.y0);
        let needed =
            self.shaper.width(title, style.bold()) + self.shaper.width(site, style) + handout::GUTTER;
        let subtitle = if needed <= inner.width() {
            set("subtitle", site, style, inner.y0).aligned(Align::Right)
        } else {
            set("subtitle", site, style, title_lines.bottom() + style.size() / 2.0)
        };
        Heading { title: title_lines, subtitle }
    }
}

/// Puts the flowed text and the pieces into a page.
fn filled(mut layout: Layout, room: Rect, flowed: Flowed, entries: &[Entry<'_>]) -> Layout {
    let mut frame = Frame::soft(flowed.frame.size());
    frame.push_frame(Default::default(), flowed.frame);
    for (piece, corner) in
        flowed.rooms.iter().filter_map(|(index, corner)| Some((entries[*index].piece()?, corner.to_vec2())))
    {
        layout.blocks.append(piece.blocks.clone().moved(room.origin().to_vec2() + corner));
        if let Some((at, drawn)) = &piece.drawn {
            frame.push_frame(page::to_point(*at + corner), drawn.frame.clone());
        }
    }
    Layout { figure: Some(room.into()), drawn: Some(Drawn { frame, mesh: None }), ..layout }
}

fn with_caption<T>(section: &Section<'_>, set: impl FnOnce(Caption<'_>) -> T) -> T {
    let detail = super::surround::capitalised(&section.conditions.join(" · "));
    set(Caption { title: &section.title, detail: &detail, remark: section.remark.as_deref().unwrap_or("") })
}

impl<'a> Flow<'a> {
    fn gutter(&self) -> f64 {
        handout::GUTTER * self.setup.scale()
    }

    /// The width, if it leaves room for text beside it.
    fn narrow(&self, width: f64) -> Option<f64> {
        (self.room.width() - width - self.gutter() >= handout::LEAST_TEXT_WIDTH * self.setup.scale())
            .then_some(width)
    }

    fn add(&mut self, part: &'a HandoutPart<'a>) -> Result<()> {
        match part {
            HandoutPart::NewPage => self.entries.push(Entry::Text(Item::NewPage)),
            HandoutPart::Prose(prose) => self.add_prose(prose)?,
            HandoutPart::Questions(versions) => self.entries.push(Entry::Questions(versions)),
            HandoutPart::Inset { section, height, place } => {
                let added = match &section.body {
                    Body::Table(table) => with_caption(section, |caption| self.add_table(caption, table)),
                    Body::Chart(chart) => self.add_chart(section, chart, *height),
                    Body::Exercises(_) | Body::Handout(_) => Ok(()),
                };
                added.map_err(|error| error.at(*place))?;
            }
        }
        Ok(())
    }

    fn add_prose(&mut self, prose: &'a Prose) -> Result<()> {
        let first_picture = self.picture_files.len();
        prose.pictures.iter().try_for_each(|picture| self.add_picture(picture))?;
        for block in &prose.blocks {
            let narrow = match block {
                Block::Picture { index, .. } => self.narrow(self.picture_widths[first_picture + index]),
                _ => None,
            };
            self.entries.push(Entry::Text(Item::Prose { block, first_picture, narrow }));
        }
        Ok(())
    }

    fn add_picture(&mut self, Picture { file, width }: &Picture) -> Result<()> {
        let bytes = Bytes::new(file.bytes.clone());
        let pixels = picture::pixels(&bytes, "file").map_err(|error| error.at(file.place))?;
        let is_svg = matches!(ImageFormat::detect(&bytes), Some(ImageFormat::Vector(_)));
        let natural = 25.4 * pixels.width / if is_svg { handout::SVG_DPI } else { handout::PICTURE_DPI };
        let at_height = |height: f64| height * pixels.width / pixels.height;
        let wanted = width.unwrap_or(natural.min(at_height(handout::TALLEST_PICTURE * self.setup.scale())));
        self.picture_widths.push(wanted.min(self.room.width()).min(at_height(0.85 * self.room.height())));
        self.picture_files.push(bytes);
        Ok(())
    }

    fn add_table(&mut self, caption: Caption<'_>, table: &Table<'_>) -> Result<()> {
        let gutter = self.gutter();
        for piece in self.setup.table_pieces(caption, table, self.room.size())? {
            match self.entries.last_mut() {
                Some(Entry::Tables(row))
                    if row.size.width + gutter + piece.size.width <= self.room.width() =>
                {
                    let left = row.size.width + gutter;
                    row.blocks.append(piece.blocks.moved(Vec2::new(left, 0.0)));
                    row.size = Size::new(left + piece.size.width, row.size.height.max(piece.size.height));
                }
                _ => self.entries.push(Entry::Tables(piece)),
            }
        }
        Ok(())
    }

    fn add_chart(
        &mut self,
        section: &'a Section<'a>,
        chart: &'a Chart<'a>,
        stated: Option<f64>,
    ) -> Result<()> {
        let width = self.room.width();
        let example = chart.example.as_deref();
        let tallest = self.room.height()
            - with_caption(section, |caption| self.setup.around_chart(caption, example, width));
        if stated.is_some_and(|height| height > tallest) {
            return Err(Error::new(format!(
                "a chart on this page can be at most {} mm high",
                tallest.floor()
            ))
            .hint("give a smaller `height`, or leave it out"));
        }
        let usual = width * if chart.prefers_landscape { handout::WIDE_CHART } else { handout::TALL_CHART };
        let size = Size::new(width, stated.unwrap_or(usual.min(tallest)));
        let drawings = chart.drawings(&self.setup.canvas(size));
        for (index, &draw) in drawings.iter().enumerate() {
            let example = example.filter(|_| index == 0);
            let piece =
                with_caption(section, |caption| self.setup.chart_piece(caption, draw, example, size))?;
            let shrinkable =
                Shrinkable { section, draw, example, least_height: handout::LEAST_CHART_SHARE * size.height };
            self.entries
                .push(Entry::Chart(piece, (stated.is_none() && drawings.len() == 1).then_some(shrinkable)));
        }
        chart.tables.iter().try_for_each(|table| self.add_table(Caption::default(), table))
    }

    fn for_version(&self, version: usize) -> Vec<Entry<'a>> {
        let of_entry = |entry: &Entry<'a>| match entry {
            Entry::Questions(versions) => {
                let own = &versions[(version - 1) % versions.len()];
                let piece = |(number, item)| {
                    Entry::Question(self.setup.exercise_piece(number, item, self.room.width(), 0.0))
                };
                (own.first_number..).zip(&own.items).map(piece).collect()
            }
            other => vec![other.clone()],
        };
        self.entries.iter().flat_map(of_entry).collect()
    }

    /// Flows them, and again after each chart that can be shrunk into the rest of the page before it.
    fn settled(&self, entries: &mut [Entry<'a>], lead: f64) -> Result<Vec<Flowed>> {
        let mut pages = self.run(entries, lead)?;
        for index in 0..entries.len() {
            let Entry::Chart(_, Some(chart)) = &entries[index] else { continue };
            let Some(rest) = self.rest_before(index, &pages, entries) else { continue };
            let width = self.room.width();
            let shrunk = with_caption(chart.section, |caption| {
                let height = rest - self.setup.around_chart(caption, chart.example, width);
                let draw = || {
                    self.setup.chart_piece(caption, chart.draw, chart.example, Size::new(width, height)).ok()
                };
                (height >= chart.least_height).then(draw).flatten()
            });
            if let Some(piece) = shrunk {
                entries[index] = Entry::Chart(piece, None);
                pages = self.run(entries, lead)?;
            }
        }
        Ok(pages)
    }

    /// The room that is left on the page before an entry, if that is why it starts the next.
    fn rest_before(&self, index: usize, pages: &[Flowed], entries: &[Entry<'_>]) -> Option<f64> {
        let position =
            pages.iter().position(|page| page.rooms.first().is_some_and(|(first, _)| *first == index))?;
        let before = &pages[position.checked_sub(1)?];
        let bottom = |(index, corner): &(usize, Point)| {
            corner.y + entries[*index].piece().map_or(0.0, |piece| piece.size.height)
        };
        let used = before.rooms.iter().map(bottom).fold(before.text_bottom, f64::max);
        // Whatever text came over with it must go back too.
        let carried = pages[position].rooms[0].1.y;
        let is_wanted_there =
            entries[..index].iter().rev().take(2).any(|entry| matches!(entry, Entry::Text(Item::NewPage)));
        let rest = self.room.height() - used - carried - handout::ABOVE_CHART * self.setup.scale();
        (!is_wanted_there && used > 0.0).then_some(rest)
    }

    fn run(&self, entries: &[Entry<'a>], lead: f64) -> Result<Vec<Flowed>> {
        let item = |(index, entry): (usize, &Entry<'a>)| {
            let Some(&Piece { size: Size { width, height }, .. }) = entry.piece() else {
                return if let Entry::Text(item) = entry { Some(item.clone()) } else { None };
            };
            let is_inset = matches!(entry, Entry::Tables(_) | Entry::Chart(..));
            // The notes never have a page to themselves, if the piece before them can come along.
            let sticky = matches!(entries.get(index + 1), Some(Entry::Notes(notes)) if notes.size.height + height < self.room.height() / 2.0);
            let narrow = self.narrow(width).filter(|_| is_inset);
            Some(Item::Room {
                label: flow::label(index),
                width,
                height,
                spacing: if is_inset { AROUND_INSET } else { 0.0 },
                sticky,
                narrow,
            })
        };
        let (blank, _) = self.setup.blank(false);
        let input = FlowInput {
            width: self.room.width(),
            height: self.room.height(),
            lead,
            gutter: self.gutter(),
            size: handout::TEXT_POINTS * self.setup.scale(),
            language: &blank.language,
            mono: blank.mono,
            items: entries.iter().enumerate().filter_map(item).collect(),
            pictures: &self.picture_widths,
            picture_files: &self.picture_files,
        };
        Ok(self.setup.flows.flow(&input)?.into_iter().map(Flowed::from).collect())
    }
}
