//! Turns a handout's parts into the entries of its flow: blocks of text, and pieces.

use typst::foundations::Bytes;

use super::template::Item;
use crate::compose::{Body, Chart, Draw, Exercises, HandoutPart, Section, Table};
use crate::error::{Error, Result};
use crate::message::{Remedy, Scope};
use crate::plot::{Size, Vec2};
use crate::prose::markdown::Block;
use crate::prose::{Picture, Prose};
use crate::typeset::measures::{chart, handout};
use crate::typeset::messages;
use crate::typeset::picture::MeasuredPicture;
use crate::typeset::piece::{Caption, Piece};
use crate::typeset::setup::Setup;
use crate::typeset::surround::capitalised;
use crate::units::MILLIMETRE;

const MILLIMETRES_PER_INCH: f64 = 25.4;

/// One thing in the flow.
#[derive(Clone)]
pub enum Entry<'a> {
    Text(Item<'a>),
    /// Tables that stand side by side, each with its own caption.
    Tables(Piece),
    Chart(Piece, Option<Shrinkable<'a>>),
    Question(Piece),
    /// Each version of a worksheet's questions. One version takes its place before the flow.
    Questions(&'a [Exercises]),
    /// Room for the notes at the foot of the last page.
    Notes(Piece),
}

impl Entry<'_> {
    pub fn piece(&self) -> Option<&Piece> {
        match self {
            Self::Tables(piece) | Self::Chart(piece, _) | Self::Question(piece) | Self::Notes(piece) => {
                Some(piece)
            }
            Self::Text(_) | Self::Questions(_) => None,
        }
    }
}

/// What is needed to draw a chart again with less height.
#[derive(Clone)]
pub struct Shrinkable<'a> {
    pub caption: Caption<'a>,
    pub draw: &'a Draw<'a>,
    pub example: Option<&'a str>,
    pub least_height: f64,
}

/// Everything that is to be flowed.
pub struct Content<'a> {
    pub setup: &'a Setup<'a>,
    /// The size of the body on every page but the first, which starts lower.
    pub room: Size,
    entries: Vec<Entry<'a>>,
    pub picture_files: Vec<Bytes>,
    pub picture_widths: Vec<f64>,
}

impl<'a> Content<'a> {
    pub fn new(
        setup: &'a Setup<'a>,
        parts: &'a [HandoutPart<'a>],
        room: Size,
        notes_height: f64,
    ) -> Result<Self> {
        let mut content =
            Self { setup, room, entries: Vec::new(), picture_files: Vec::new(), picture_widths: Vec::new() };
        for part in parts {
            content.add_part(part)?;
        }
        content
            .entries
            .push(Entry::Notes(Piece { size: Size::new(room.width, notes_height), ..Piece::default() }));
        Ok(content)
    }

    /// The entries with the questions of one version. Versions count from 1, and start again when they run out.
    pub fn entries_of_version(&self, version: usize) -> Vec<Entry<'a>> {
        let mut entries = Vec::new();
        for entry in &self.entries {
            let Entry::Questions(versions) = entry else {
                entries.push(entry.clone());
                continue;
            };
            let exercises = &versions[(version - 1) % versions.len()];
            for (number, exercise) in (exercises.first_number..).zip(&exercises.items) {
                entries.push(Entry::Question(self.setup.question_piece(
                    number,
                    exercise,
                    self.room.width,
                    0.0,
                )));
            }
        }
        entries
    }

    pub fn gutter(&self) -> f64 {
        handout::GUTTER * self.setup.scale()
    }

    /// The width, if it leaves room for text beside it.
    pub fn width_if_narrow(&self, width: f64) -> Option<f64> {
        let beside = self.room.width - width - self.gutter();
        if beside >= handout::LEAST_TEXT_WIDTH * self.setup.scale() { Some(width) } else { None }
    }

    fn add_part(&mut self, part: &'a HandoutPart<'a>) -> Result<()> {
        match part {
            HandoutPart::NewPage => self.entries.push(Entry::Text(Item::NewPage)),
            HandoutPart::Prose(prose) => self.add_prose(prose)?,
            HandoutPart::Questions(versions) => self.entries.push(Entry::Questions(versions)),
            HandoutPart::Inset { section, height, place } => {
                let added = match &section.body {
                    Body::Table(table) => self.add_table(&caption(section), table),
                    Body::Chart(chart) => self.add_chart(caption(section), chart, *height),
                    Body::Exercises(_) | Body::Handout(_) => Ok(()),
                };
                added.map_err(|error| error.at(*place))?;
            }
        }
        Ok(())
    }

    fn add_prose(&mut self, prose: &'a Prose) -> Result<()> {
        let first_picture = self.picture_files.len();
        for picture in &prose.pictures {
            self.add_picture(picture)?;
        }
        for block in &prose.blocks {
            let narrow = match block {
                Block::Picture { index, .. } => {
                    self.width_if_narrow(self.picture_widths[first_picture + index])
                }
                _ => None,
            };
            self.entries.push(Entry::Text(Item::Prose { block, first_picture, narrow }));
        }
        Ok(())
    }

    fn add_picture(&mut self, stated: &Picture) -> Result<()> {
        let picture = MeasuredPicture::new(&stated.file)?;
        let dpi = if picture.is_vector() { handout::SVG_DPI } else { handout::PICTURE_DPI };
        let natural_width = MILLIMETRES_PER_INCH * picture.pixels.width / dpi;
        let default_width =
            natural_width.min(picture.width_at_height(handout::TALLEST_PICTURE * self.setup.scale()));
        let widest =
            self.room.width.min(picture.width_at_height(handout::TALLEST_PICTURE_SHARE * self.room.height));
        self.picture_widths.push(stated.width.unwrap_or(default_width).min(widest));
        self.picture_files.push(picture.bytes);
        Ok(())
    }

    /// A table stands beside the one before it, if there is room.
    fn add_table(&mut self, caption: &Caption<'_>, table: &Table<'_>) -> Result<()> {
        let gutter = self.gutter();
        for piece in self.setup.table_pieces(caption, table, self.room)? {
            match self.entries.last_mut() {
                Some(Entry::Tables(row)) if row.size.width + gutter + piece.size.width <= self.room.width => {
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
        caption: Caption<'a>,
        chart: &'a Chart<'a>,
        stated_height: Option<f64>,
    ) -> Result<()> {
        let width = self.room.width;
        let mut example = chart.example.as_deref();
        let tallest = self.room.height - self.setup.height_around_chart(&caption, example, width);
        let default_share = if chart.prefers_landscape {
            handout::LANDSCAPE_CHART_SHARE
        } else {
            handout::PORTRAIT_CHART_SHARE
        };
        let height = match stated_height {
            Some(height) if height > tallest => return Err(self.chart_too_tall(tallest.floor())),
            Some(height) => height,
            None => (width * default_share).min(tallest),
        };
        let size = Size::new(width, height);
        let drawings = chart.drawings(&self.setup.canvas(size));
        let may_shrink = stated_height.is_none() && drawings.len() == 1;
        for draw in drawings {
            // Only the first figure has the example.
            let example = example.take();
            let piece = self.setup.chart_piece(&caption, draw, example, size)?;
            let least_height = handout::LEAST_CHART_SHARE * height;
            let shrinkable =
                may_shrink.then(|| Shrinkable { caption: caption.clone(), draw, example, least_height });
            self.entries.push(Entry::Chart(piece, shrinkable));
        }
        for table in &chart.tables {
            self.add_table(&Caption::default(), table)?;
        }
        Ok(())
    }

    fn chart_too_tall(&self, tallest: f64) -> Error {
        let error = messages::chart_too_tall(MILLIMETRE.amount(tallest));
        if tallest < chart::LEAST_SIDE * self.setup.scale() {
            return error;
        }
        error.remedies([Remedy::set(Scope::Sheet, "height", MILLIMETRE.amount(tallest).to_string())])
    }
}

fn caption<'a>(section: &'a Section<'_>) -> Caption<'a> {
    Caption {
        title: &section.title,
        detail: capitalised(&section.conditions.join(" · ")),
        remark: section.remark.as_deref().unwrap_or(""),
    }
}
