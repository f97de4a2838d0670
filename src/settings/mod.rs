//! The settings that a spec gives and a sheet may override.

mod format;
pub mod formula;
mod language;
pub mod messages;
mod page;
mod paper;
mod psychrometer;

pub use format::Format;
pub use page::{Ink, PageSettings};
pub use paper::{Orientation, Paper};

use crate::error::{Error, Place, Result};
use crate::keys::read::{At, Count, keywords};
use crate::keys::record::record;
use crate::locale::Language;
use crate::physics::{Formula, Gas, Phase, Psychrometer};
use crate::site::Site;
use crate::units::System;
use language::AnyLanguage;
use page::PageKeys;

/// What saturation means below freezing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Over {
    One(Phase),
    Both,
}

keywords!(Over { "water" => Over::One(Phase::Water), "ice" => Over::One(Phase::Ice), "both" => Over::Both });
keywords!(Phase { "ice" => Phase::Ice, "water" => Phase::Water });
keywords!(Gas { "ideal" => Gas::Ideal, "real" => Gas::Real });
keywords!(System { "si|metric" => System::Si, "ip|inch-pound" => System::InchPound });

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notes {
    Brief,
    Full,
    None,
}

keywords!(Notes { "brief" => Notes::Brief, "full" => Notes::Full, "none|false" => Notes::None });
keywords!(char { "point|.|dot|period" => '.', "comma|," => ',' });

record! {
    SettingKeys {
        /// The language of every word on a sheet.
        language: Option<At<AnyLanguage>>,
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
        /// `brief` names the formulas and gives those that can be used by hand; `full` gives every equation.
        notes: Option<Notes>,
        /// `false` leaves out the worked example.
        example: Option<bool>,
        /// The files to write; `[pdf, svg]` by default.
        formats: Vec<Format>,
        /// The resolution of PNG files; 150 by default.
        dpi: Option<At<Count<10, 1200>>>,
    }
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub language: Language,
    pub language_place: Option<Place>,
    pub decimal_mark: Option<char>,
    pub system: System,
    pub page: PageSettings,
    /// `None` if none is stated, since the default depends on the sheet.
    pub psychrometer: Option<Psychrometer>,
    /// Whether the sheet itself states the psychrometer. A station's own instrument then does not replace it.
    pub has_own_psychrometer: bool,
    pub formulas: Vec<At<Formula>>,
    pub over: Option<At<Over>>,
    pub gas: Gas,
    notes: Option<Notes>,
    example: Option<bool>,
    pub formats: Vec<Format>,
    pub dpi: Option<At<usize>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: Language::default(),
            language_place: None,
            decimal_mark: None,
            system: System::default(),
            page: PageSettings::default(),
            psychrometer: None,
            has_own_psychrometer: false,
            formulas: Vec::new(),
            over: None,
            gas: Gas::default(),
            notes: None,
            example: None,
            formats: vec![Format::Pdf, Format::Svg],
            dpi: None,
        }
    }
}

impl Settings {
    /// These settings, with each that `keys` states in place of its own.
    pub fn overridden(&self, keys: &SettingKeys) -> Result<Self> {
        let page = match &keys.page {
            Some(page_keys) => self.page.overridden(page_keys)?,
            None => self.page,
        };
        Ok(Self {
            language: keys.language.map_or(self.language, |language| language.value.0),
            language_place: keys.language.map(|language| language.place).or(self.language_place),
            decimal_mark: keys.decimal_mark.or(self.decimal_mark),
            system: keys.units.unwrap_or(self.system),
            page,
            psychrometer: keys.psychrometer.or(self.psychrometer),
            has_own_psychrometer: false,
            formulas: or_inherited(&keys.formula, &self.formulas),
            over: keys.over.or(self.over),
            gas: keys.gas.unwrap_or(self.gas),
            notes: keys.notes.or(self.notes),
            example: keys.example.or(self.example),
            formats: or_inherited(&keys.formats, &self.formats),
            dpi: keys.dpi.map(|dpi| At { value: dpi.0, place: dpi.place }).or(self.dpi),
        })
    }

    pub fn notes(&self) -> Notes {
        self.notes.unwrap_or(if self.page.is_bare() { Notes::None } else { Notes::Brief })
    }

    /// Whether the example may be left out to save a page.
    pub fn is_example_optional(&self) -> bool {
        self.example.is_none() && self.page.is_pocket_sized()
    }

    pub fn has_example(&self) -> bool {
        self.example.unwrap_or(!self.page.is_bare())
    }

    /// The first formula that is stated, or else the default.
    pub fn formula(&self) -> Formula {
        self.formulas.first().map(|formula| formula.value.clone()).unwrap_or_default()
    }

    /// The one phase that `over` states, or else `default`.
    pub fn phase(&self, default: Phase) -> Phase {
        if let Some(At { value: Over::One(phase), .. }) = self.over { phase } else { default }
    }

    /// Refuses several formulas and `over: both`, which only a saturation table can show.
    pub fn require_single(&self) -> Result<()> {
        let hint = messages::only_for_saturation_table;
        if let Some(second) = self.formulas.get(1) {
            return Err(Error::new(messages::several_formulas()).hint(hint()).at(second.place));
        }
        if let Some(At { value: Over::Both, place }) = self.over {
            return Err(Error::new(messages::both_phases()).hint(hint()).at(place));
        }
        Ok(())
    }
}

fn or_inherited<T: Clone>(stated: &[T], inherited: &[T]) -> Vec<T> {
    if stated.is_empty() { inherited.to_vec() } else { stated.to_vec() }
}
