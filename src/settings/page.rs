//! Paper, and how a sheet is put on it.

use serde_json::{Value as Json, json};

use crate::error::{Error, Result, quoted};
use crate::keys::amount::{Amount, check_limits, of};
use crate::keys::read::{At, Read, Reader, keyword, keywords, scalar};
use crate::keys::record::record;
use crate::keys::schema;
use crate::math::{Interval, tidy};
use crate::units::{Dimension, MILLIMETRE, Quantity, System, split_number};
use crate::yaml::Node;

// In millimetres.
const LEAST_MARGIN: f64 = 8.0;
/// Of a card that is cut out of larger paper, where no printer's edge is near.
const LEAST_CUT_MARGIN: f64 = 3.0;
const SIDE_LIMITS: Interval = Interval::new(50.0, 2000.0);
/// Narrower paper gets smaller headings and fewer notes.
const NARROWEST_ROOMY: f64 = 135.0;
const SMALLEST_TILE: f64 = 100.0;
/// As a share of the paper's short side.
const WIDEST_MARGIN: f64 = 0.2;

/// Short and long side, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper(pub f64, pub f64);

const A4: Paper = Paper(210.0, 297.0);
const NAMED: [(&str, Paper); 10] = [
    ("a4", A4),
    ("a0", Paper(841.0, 1189.0)),
    ("a1", Paper(594.0, 841.0)),
    ("a2", Paper(420.0, 594.0)),
    ("a3", Paper(297.0, 420.0)),
    ("a5", Paper(148.0, 210.0)),
    ("a6", Paper(105.0, 148.0)),
    ("letter", Paper(215.9, 279.4)),
    ("legal", Paper(215.9, 355.6)),
    ("tabloid", Paper(279.4, 431.8)),
];

/// A paper by its name, or by its width and height, which also say how it is turned.
#[derive(Clone, Copy, Debug)]
pub struct PaperSize {
    paper: Paper,
    shape: Orientation,
}

impl Read for PaperSize {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        if !text.starts_with(|c: char| c.is_ascii_digit()) {
            return keyword(node, &NAMED).map(|paper| Self { paper, shape: Orientation::Auto });
        }
        let unclear = || {
            Error::new(format!("{} is not a width and a height", quoted(text)))
                .hint("write both, and their unit, as in `120 x 80 mm` or `4 x 6 in`")
        };
        let (width, height) = text.split_once(['x', 'X', '×', '*', 'х']).ok_or_else(unclear)?;
        let unit = split_number(height.trim()).1;
        if unit.is_empty() {
            return Err(unclear());
        }
        let width =
            if split_number(width.trim()).1.is_empty() { format!("{width} {unit}") } else { width.into() };
        let [width, height] = [side(&width)?, side(height)?];
        let shape = if width > height { Orientation::Landscape } else { Orientation::Portrait };
        Ok(Self { paper: Paper(width.min(height), width.max(height)), shape })
    }

    fn schema() -> Json {
        let measured = json!({ "type": "string", "pattern": r"^[0-9][0-9.,]*\s*[A-Za-z]*\s*[xX×*х]\s*[0-9][0-9.,]*\s*[^0-9\s]+$" });
        let forms = [schema::words(&NAMED.map(|(name, _)| name)), schema::named("measures", measured)];
        schema::named("Paper", schema::any_of(forms))
    }
}

/// In millimetres.
fn side(text: &str) -> Result<f64> {
    let length = Quantity::parse(text.trim(), Dimension::PaperLength, System::Si)?;
    check_limits(
        length.value,
        length.unit,
        Interval::new(MILLIMETRE.base(SIDE_LIMITS.from), MILLIMETRE.base(SIDE_LIMITS.to)),
    )?;
    Ok(tidy(length.in_unit(MILLIMETRE)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    Auto,
    Portrait,
    Landscape,
}

keywords!(Orientation { "auto" => Orientation::Auto, "portrait" => Orientation::Portrait, "landscape" => Orientation::Landscape });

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
    /// That of a size which was given as width and height.
    shape: Orientation,
    orientation: Orientation,
    /// In millimetres, if stated.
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
            shape: Orientation::Auto,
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
        if self.orientation == Orientation::Auto { self.shape } else { self.orientation }
    }

    pub fn is_bare(&self) -> bool {
        self.bare.is_some_and(|bare| bare.value)
    }

    pub fn is_pocket_sized(&self) -> bool {
        self.paper.0 < NARROWEST_ROOMY
    }

    /// In millimetres.
    pub fn widest_margin(&self) -> f64 {
        WIDEST_MARGIN * self.paper.0
    }

    /// The paper to split the page across, if that is smaller.
    pub fn tiles(&self) -> Option<Paper> {
        self.tile.map(|tile| tile.value).filter(|tile| tile.0 * tile.1 < self.paper.0 * self.paper.1)
    }

    /// The paper to repeat the page on, if that is larger.
    pub fn copies(&self) -> Option<Paper> {
        let holds =
            |large: &Paper| large.0 >= self.paper.0 && large.1 >= self.paper.1 && *large != self.paper;
        self.copies_on.map(|paper| paper.value).filter(holds).filter(|_| self.tiles().is_none())
    }

    pub fn overridden(self, keys: &PageKeys) -> Result<Self> {
        let paper_of = |size: At<PaperSize>| At { value: size.paper, place: size.place };
        if let Some(tile) = keys.tile.filter(|tile| tile.paper.0 < SMALLEST_TILE) {
            return Err(Error::new("a tile must be at least 100 mm each way")
                .hint("use `a4` or `letter`")
                .at(tile.place));
        }
        let mut page = Self {
            paper: keys.size.map_or(self.paper, |size| size.paper),
            shape: keys.size.map_or(self.shape, |size| size.shape),
            orientation: keys.orientation.unwrap_or(self.orientation),
            margin: self.margin,
            ink: keys.ink.unwrap_or(self.ink),
            tile: keys.tile.map(paper_of).or(self.tile),
            copies_on: keys.copies_on.map(paper_of).or(self.copies_on),
            bare: keys.bare.or(self.bare),
        };
        if let Some(stated) = keys.margin {
            let limits =
                Interval::new(page.least_margin(), page.widest_margin()).map(|limit| MILLIMETRE.base(limit));
            let value = tidy(MILLIMETRE.of(stated.within(limits)?)).min(page.widest_margin());
            page.margin = Some(At { value, place: stated.place });
        }
        Ok(page)
    }

    pub fn least_margin(&self) -> f64 {
        match self.copies() {
            _ if self.is_bare() => 0.0,
            Some(_) => LEAST_CUT_MARGIN,
            None => LEAST_MARGIN,
        }
    }
}
