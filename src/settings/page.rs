//! The `page` settings: how a sheet is put on paper.

use super::messages;
use super::paper::{A4, Orientation, Paper, PaperSize};
use crate::error::Result;
use crate::keys::amount::{Amount, of};
use crate::keys::read::{At, keywords};
use crate::keys::record::record;
use crate::math::{Interval, tidy};
use crate::message::Remedy;
use crate::units::MILLIMETRE;

const LEAST_MARGIN_MM: f64 = 8.0;
/// The least margin of a card that is cut out of larger paper, and so is far from the printer's edge.
const LEAST_CUT_MARGIN_MM: f64 = 3.0;
/// The widest margin, as a share of the paper's short side.
const WIDEST_MARGIN_SHARE: f64 = 0.2;
/// Narrower paper is pocket-sized: it gets smaller headings and fewer notes.
const POCKET_WIDTH_LIMIT_MM: f64 = 135.0;
const SMALLEST_TILE_MM: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Colour,
    Mono,
}

keywords!(Ink { "colour" => Ink::Colour, "mono|monochrome" => Ink::Mono });

record! {
    PageKeys {
        /// The paper: its name, or a width and height such as `120 x 80 mm`.
        size: Option<PaperSize>,
        /// By default, whichever suits the sheet.
        orientation: Option<Orientation>,
        /// Clear space at the edges, at least 8 mm.
        margin: Option<Amount<of::PaperLength>>,
        /// `mono` prints in black and grey.
        ink: Option<Ink>,
        /// Splits a large chart across pages of this smaller paper.
        tile: Option<At<PaperSize>>,
        /// Repeats a small page on this larger paper, with cutting marks.
        copies_on: Option<At<PaperSize>>,
        /// Gives the table or figure alone, cropped, for a report.
        bare: Option<At<bool>>,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PageSettings {
    pub paper: Paper,
    /// The orientation that the size implies, if that was given as a width and a height.
    implied_orientation: Orientation,
    /// The `orientation` key.
    orientation: Orientation,
    /// The margin in millimetres, if stated.
    pub margin: Option<At<f64>>,
    pub ink: Ink,
    pub tile: Option<At<Paper>>,
    pub copies_on: Option<At<Paper>>,
    pub bare: Option<At<bool>>,
}

impl Default for PageSettings {
    fn default() -> Self {
        Self {
            paper: A4,
            implied_orientation: Orientation::Auto,
            orientation: Orientation::Auto,
            margin: None,
            ink: Ink::Colour,
            tile: None,
            copies_on: None,
            bare: None,
        }
    }
}

impl PageSettings {
    pub fn orientation(&self) -> Orientation {
        if self.orientation == Orientation::Auto { self.implied_orientation } else { self.orientation }
    }

    pub fn is_bare(&self) -> bool {
        self.bare.is_some_and(|bare| bare.value)
    }

    pub fn is_pocket_sized(&self) -> bool {
        self.paper.short < POCKET_WIDTH_LIMIT_MM
    }

    /// The least margin that is allowed, in millimetres.
    pub fn least_margin(&self) -> f64 {
        if self.is_bare() {
            0.0
        } else if self.copies().is_some() {
            LEAST_CUT_MARGIN_MM
        } else {
            LEAST_MARGIN_MM
        }
    }

    /// The widest margin that is allowed, in millimetres.
    pub fn widest_margin(&self) -> f64 {
        WIDEST_MARGIN_SHARE * self.paper.short
    }

    /// The paper to split the page across, if that is smaller.
    pub fn tiles(&self) -> Option<Paper> {
        let tile = self.tile?.value;
        (tile.area() < self.paper.area()).then_some(tile)
    }

    /// The paper to repeat the page on, if that is larger and the page is not split into tiles.
    pub fn copies(&self) -> Option<Paper> {
        let large = self.copies_on?.value;
        let has_room = large.holds(self.paper) && large != self.paper;
        if has_room && self.tiles().is_none() { Some(large) } else { None }
    }

    /// These settings, with each that `keys` states in place of its own.
    pub fn overridden(self, keys: &PageKeys) -> Result<Self> {
        if let Some(tile) = keys.tile
            && tile.paper.short < SMALLEST_TILE_MM
        {
            return Err(messages::tile_too_small(MILLIMETRE.amount(SMALLEST_TILE_MM))
                .remedies([Remedy::replace("a4"), Remedy::replace("letter")])
                .at(tile.place));
        }
        let paper_of = |size: At<PaperSize>| At { value: size.paper, place: size.place };
        let mut page = Self {
            paper: keys.size.map_or(self.paper, |size| size.paper),
            implied_orientation: keys.size.map_or(self.implied_orientation, |size| size.orientation),
            orientation: keys.orientation.unwrap_or(self.orientation),
            margin: self.margin,
            ink: keys.ink.unwrap_or(self.ink),
            tile: keys.tile.map(paper_of).or(self.tile),
            copies_on: keys.copies_on.map(paper_of).or(self.copies_on),
            bare: keys.bare.or(self.bare),
        };
        // The limits of the margin depend on the other settings, so it comes last.
        if let Some(stated) = keys.margin {
            let limits_mm = Interval::new(page.least_margin(), page.widest_margin());
            let margin = stated.within(limits_mm.map(|limit| MILLIMETRE.base(limit)))?;
            let margin_mm = tidy(MILLIMETRE.of(margin)).min(limits_mm.to);
            page.margin = Some(At { value: margin_mm, place: stated.place });
        }
        Ok(page)
    }
}
