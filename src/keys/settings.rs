//! The settings that a spec gives and a sheet may override.

use std::str::FromStr;

use super::amount::{Amount, of};
use super::read::{At, Count, Read, Reader, keyword, keywords};
use super::record::record;
use super::schema;
use super::site::Site;
use super::yaml::Node;
use crate::error::{Error, Result};
use crate::locale::Language;
use crate::physics::{Formula, Gas, Phase, Psychrometer};
use crate::units::{MILLIMETRE, System};

/// In millimetres.
const LEAST_MARGIN: f64 = 8.0;
/// As a share of the paper's short side.
const WIDEST_MARGIN: f64 = 0.2;

/// A kind of file that a build writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Format {
    /// PDF/A-2b.
    Pdf,
    /// One file for each page.
    Svg,
    /// One file for each page.
    Png,
    /// A sheet's numbers, where it has any.
    Csv,
    /// A chart with each family of lines on a layer of its own.
    LayeredPdf,
    /// An index of the spec's sheets.
    Html,
}

keywords!(Format {
    "pdf" => Format::Pdf, "svg" => Format::Svg, "png" => Format::Png, "csv" => Format::Csv,
    "layered-pdf" => Format::LayeredPdf, "html" => Format::Html,
});

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        super::flags::read_word(name)
    }
}

/// Short and long side, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper(pub f64, pub f64);

const A4: Paper = Paper(210.0, 297.0);

keywords!(Paper {
    "a4" => A4, "a0" => Paper(841.0, 1189.0), "a1" => Paper(594.0, 841.0), "a2" => Paper(420.0, 594.0),
    "a3" => Paper(297.0, 420.0), "a5" => Paper(148.0, 210.0), "letter" => Paper(215.9, 279.4),
    "legal" => Paper(215.9, 355.6), "tabloid" => Paper(279.4, 431.8),
});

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Over {
    One(Phase),
    Both,
}

keywords!(Over { "water" => Over::One(Phase::Water), "ice" => Over::One(Phase::Ice), "both" => Over::Both });
keywords!(Phase { "ice" => Phase::Ice, "water" => Phase::Water });
keywords!(Gas { "ideal" => Gas::Ideal, "real" => Gas::Real });
keywords!(System { "si|metric" => System::Si, "ip|inch-pound" => System::InchPound });
/// Each language's names, as [`keyword`] takes them.
fn language_names() -> Vec<String> {
    Language::all().map(|language| language.names().collect::<Vec<_>>().join("|")).collect()
}

impl Read for Language {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let names = language_names();
        keyword(node, &names.iter().map(String::as_str).zip(Self::all()).collect::<Vec<_>>())
    }

    fn schema() -> serde_json::Value {
        schema::named(
            "Language",
            schema::words(&language_names().iter().map(String::as_str).collect::<Vec<_>>()),
        )
    }
}

keywords!(char { "point|.|dot|period" => '.', "comma|," => ',' });

record! {
    PageKeys {
        /// The paper.
        size: Option<Paper>,
        /// By default, whichever suits the sheet.
        orientation: Option<Orientation>,
        /// Clear space at the edges, at least 8 mm.
        margin: Option<Amount<of::PaperLength>>,
        /// `mono` prints in black and grey.
        ink: Option<Ink>,
        /// Splits a large chart across pages of this smaller paper.
        tile: Option<At<Paper>>,
    }
}

record! {
    SettingKeys {
        /// The language of every word on a sheet.
        language: Option<Language>,
        /// Overrides the language's decimal mark.
        decimal_mark: Option<char>,
        /// The units that are printed, and that bare numbers are in.
        units: Option<System>,
        /// Paper, orientation, margin and ink.
        page: Option<PageKeys>,
        /// Where the sheets are valid; sea level by default.
        site: Option<Site>,
        /// A kind of psychrometer, or its coefficient per kelvin.
        psychrometer: Option<Psychrometer>,
        /// The formula for saturation pressure, or a textbook's coefficients. A saturation table takes a list.
        formula: Vec<At<Formula>>,
        /// What saturation means below freezing. A saturation table takes `both`.
        over: Option<At<Over>>,
        /// The model of moist air.
        gas: Option<Gas>,
        /// The files to write; `[pdf, svg]` by default.
        formats: Vec<Format>,
        /// The resolution of PNG files; 150 by default.
        dpi: Option<At<Count<10, 1200>>>,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PageSettings {
    pub paper: Paper,
    pub orientation: Orientation,
    /// In millimetres, if stated.
    pub margin: Option<At<f64>>,
    pub ink: Ink,
    pub tile: Option<At<Paper>>,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub language: Language,
    pub decimal_mark: Option<char>,
    pub system: System,
    pub page: PageSettings,
    /// `None` if unstated, since its default depends on the sheet.
    pub psychrometer: Option<Psychrometer>,
    /// Whether that is a sheet's own, which a station's does not replace.
    pub has_own_psychrometer: bool,
    pub formulas: Vec<At<Formula>>,
    pub over: Option<At<Over>>,
    pub gas: Gas,
    pub formats: Vec<Format>,
    pub dpi: Option<At<usize>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: Language::default(),
            decimal_mark: None,
            system: System::default(),
            page: PageSettings {
                paper: A4,
                orientation: Orientation::Auto,
                margin: None,
                ink: Ink::Colour,
                tile: None,
            },
            psychrometer: None,
            has_own_psychrometer: false,
            formulas: Vec::new(),
            over: None,
            gas: Gas::default(),
            formats: vec![Format::Pdf, Format::Svg],
            dpi: None,
        }
    }
}

impl Settings {
    pub fn overridden(&self, keys: &SettingKeys) -> Result<Self> {
        fn or_inherited<T: Clone>(stated: &[T], inherited: &[T]) -> Vec<T> {
            if stated.is_empty() { inherited } else { stated }.to_vec()
        }
        Ok(Self {
            language: keys.language.unwrap_or(self.language),
            decimal_mark: keys.decimal_mark.or(self.decimal_mark),
            system: keys.units.unwrap_or(self.system),
            page: keys.page.as_ref().map_or(Ok(self.page), |keys| self.page.overridden(keys))?,
            psychrometer: keys.psychrometer.or(self.psychrometer),
            has_own_psychrometer: false,
            formulas: or_inherited(&keys.formula, &self.formulas),
            over: keys.over.or(self.over),
            gas: keys.gas.unwrap_or(self.gas),
            formats: or_inherited(&keys.formats, &self.formats),
            dpi: keys.dpi.map(|dpi| At { value: dpi.0, place: dpi.place }).or(self.dpi),
        })
    }

    pub fn formula(&self) -> Formula {
        self.formulas.first().map(|formula| formula.value.clone()).unwrap_or_default()
    }

    pub fn phase(&self, default: Phase) -> Phase {
        if let Some(At { value: Over::One(phase), .. }) = self.over { phase } else { default }
    }

    /// Only a saturation table sets formulas or phases side by side.
    pub fn require_single(&self) -> Result<()> {
        let hint = "only a `saturation-table` takes that; move it under that sheet";
        if let Some(second) = self.formulas.get(1) {
            return Err(Error::new("this needs one formula, not a list").hint(hint).at(second.place));
        }
        match self.over {
            Some(At { value: Over::Both, place }) => {
                Err(Error::new("this needs `water` or `ice`, not `both`").hint(hint).at(place))
            }
            _ => Ok(()),
        }
    }
}

impl PageSettings {
    /// In millimetres.
    pub fn widest_margin(&self) -> f64 {
        WIDEST_MARGIN * self.paper.0
    }

    /// The paper to split the page across, if that is smaller.
    pub fn tiles(&self) -> Option<Paper> {
        self.tile.map(|tile| tile.value).filter(|tile| tile.0 * tile.1 < self.paper.0 * self.paper.1)
    }

    fn overridden(self, keys: &PageKeys) -> Result<Self> {
        let paper = keys.size.unwrap_or(self.paper);
        let mut margin = self.margin;
        if let Some(stated) = keys.margin {
            let metres =
                stated.within((MILLIMETRE.base(LEAST_MARGIN), MILLIMETRE.base(WIDEST_MARGIN * paper.0)))?;
            margin = Some(At {
                value: crate::math::tidy(MILLIMETRE.of(metres)).min(WIDEST_MARGIN * paper.0),
                place: stated.place,
            });
        }
        Ok(Self {
            paper,
            orientation: keys.orientation.unwrap_or(self.orientation),
            margin,
            ink: keys.ink.unwrap_or(self.ink),
            tile: keys.tile.or(self.tile),
        })
    }
}
