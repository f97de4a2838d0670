//! Sizes of paper, and how a spec states one.

use serde_json::{Value as Json, json};

use super::messages;
use crate::error::Result;
use crate::keys::amount::check_limits;
use crate::keys::read::{Read, Reader, keyword, keywords, scalar};
use crate::keys::schema;
use crate::math::{Interval, tidy};
use crate::units::{Dimension, MILLIMETRE, Quantity, System, split_number};
use crate::yaml::Node;

const SIDE_LIMITS_MM: Interval = Interval::new(50.0, 2000.0);
/// What may stand between a width and a height. The last is a Cyrillic letter.
const TIMES_SIGNS: [char; 5] = ['x', 'X', '×', '*', 'х'];

/// The sides are in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    pub short: f64,
    pub long: f64,
}

impl Paper {
    pub fn area(self) -> f64 {
        self.short * self.long
    }

    pub fn holds(self, other: Self) -> bool {
        self.short >= other.short && self.long >= other.long
    }
}

pub const A4: Paper = Paper { short: 210.0, long: 297.0 };
const NAMED: [(&str, Paper); 10] = [
    ("a4", A4),
    ("a0", Paper { short: 841.0, long: 1189.0 }),
    ("a1", Paper { short: 594.0, long: 841.0 }),
    ("a2", Paper { short: 420.0, long: 594.0 }),
    ("a3", Paper { short: 297.0, long: 420.0 }),
    ("a5", Paper { short: 148.0, long: 210.0 }),
    ("a6", Paper { short: 105.0, long: 148.0 }),
    ("letter", Paper { short: 215.9, long: 279.4 }),
    ("legal", Paper { short: 215.9, long: 355.6 }),
    ("tabloid", Paper { short: 279.4, long: 431.8 }),
];

/// A paper by its name, or by its width and height, which also say how it is turned.
#[derive(Clone, Copy, Debug)]
pub struct PaperSize {
    pub paper: Paper,
    pub orientation: Orientation,
}

impl PaperSize {
    /// Reads a size such as `120 x 80 mm` or `4 in x 6 in`.
    fn from_measures(text: &str) -> Result<Self> {
        let Some((width, height)) = text.split_once(TIMES_SIGNS) else {
            return Err(messages::not_a_paper_size(text));
        };
        let (_, width_unit) = split_number(width.trim());
        let (_, height_unit) = split_number(height.trim());
        if height_unit.is_empty() {
            return Err(messages::not_a_paper_size(text));
        }
        let width = if width_unit.is_empty() {
            side_in_mm(&format!("{width} {height_unit}"))?
        } else {
            side_in_mm(width)?
        };
        let height = side_in_mm(height)?;
        let orientation = if width > height { Orientation::Landscape } else { Orientation::Portrait };
        Ok(Self { paper: Paper { short: width.min(height), long: width.max(height) }, orientation })
    }
}

impl Read for PaperSize {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        if text.starts_with(|first: char| first.is_ascii_digit()) {
            return Self::from_measures(text);
        }
        keyword(node, &NAMED).map(|paper| Self { paper, orientation: Orientation::Auto })
    }

    fn schema() -> Json {
        let measured = json!({ "type": "string", "pattern": r"^[0-9][0-9.,]*\s*[A-Za-z]*\s*[xX×*х]\s*[0-9][0-9.,]*\s*[^0-9\s]+$" });
        let forms = [schema::words(&NAMED.map(|(name, _)| name)), schema::named("measures", measured)];
        schema::named("Paper", schema::any_of(forms))
    }
}

fn side_in_mm(text: &str) -> Result<f64> {
    let length = Quantity::parse(text.trim(), Dimension::PaperLength, System::Si)?;
    check_limits(length.value, length.unit, SIDE_LIMITS_MM.map(|limit| MILLIMETRE.base(limit)))?;
    Ok(tidy(length.in_unit(MILLIMETRE)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    Auto,
    Portrait,
    Landscape,
}

keywords!(Orientation { "auto" => Orientation::Auto, "portrait" => Orientation::Portrait, "landscape" => Orientation::Landscape });
