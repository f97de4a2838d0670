//! What every sheet is made with: its site, settings and words, and a place for its warnings.
//!
//! Each group of [`Context`]'s methods has a file of its own.

mod default_ranges;
mod formula_notes;
mod headings;
pub mod kind;
mod overrides;
mod physics;
mod setting_use;
mod user_text;

use std::cell::RefCell;

use super::messages;
use crate::error::Warning;
use crate::locale::Words;
use crate::physics::{Formula, Gas, Phase};
use crate::plot::Fonts;
use crate::settings::Settings;
use crate::site::Site;
use crate::units::System;
use kind::SheetSpec;
pub use overrides::PhysicsOverrides;
use setting_use::{PhysicalSetting, SettingUse};

pub struct Context<'a> {
    pub settings: &'a Settings,
    pub site: &'a Site,
    pub words: Words,
    pub system: System,
    /// Whether CSV is asked for. If not, a sheet need not gather numbers that only CSV would show.
    pub wants_data: bool,
    formula: Formula,
    /// `None` if nothing is printed, so that any character will do.
    fonts: Option<&'a Fonts>,
    warnings: RefCell<Vec<Warning>>,
    setting_use: SettingUse,

    /// For a worksheet: the other sheets that a student has with it, the nearest in the spec first.
    pub siblings: &'a [&'a SheetSpec],
    /// For a handout: the contexts of the sheets inside it.
    pub parts: &'a [Context<'a>],
    /// For an audit: the physics that it tries in place of the spec's.
    pub overrides: Option<&'a PhysicsOverrides>,
}

impl<'a> Context<'a> {
    pub fn new(
        siblings: &'a [&'a SheetSpec],
        settings: &'a Settings,
        site: &'a Site,
        words: Words,
        fonts: Option<&'a Fonts>,
    ) -> Self {
        Self {
            settings,
            site,
            words,
            system: settings.system,
            wants_data: false,
            formula: settings.formula(),
            fonts,
            warnings: RefCell::default(),
            setting_use: SettingUse::default(),
            siblings,
            parts: &[],
            overrides: None,
        }
    }

    /// The context of another sheet of the spec, at the same site.
    pub fn sibling(&self, sheet: &'a SheetSpec) -> Self {
        Self::new(self.siblings, &sheet.settings, self.site, self.words.clone(), self.fonts)
    }

    /// The context of the same sheet with other physics, which an audit compares with a printed table.
    pub fn with_physics<'b>(&self, physics: &'b PhysicsOverrides) -> Context<'b>
    where
        'a: 'b,
    {
        let same = Context::new(self.siblings, self.settings, &physics.site, self.words.clone(), self.fonts);
        Context { formula: physics.formula.clone(), overrides: Some(physics), ..same }
    }

    pub fn warn(&self, warning: Warning) {
        self.warnings.borrow_mut().push(warning);
    }

    pub fn warn_all(&self, warnings: impl IntoIterator<Item = Option<Warning>>) {
        self.warnings.borrow_mut().extend(warnings.into_iter().flatten());
    }

    /// The warnings so far, with those of a handout's parts first.
    pub fn take_warnings(&self) -> Vec<Warning> {
        self.parts.iter().flat_map(Self::take_warnings).chain(self.warnings.take()).collect()
    }

    /// Warns of each setting that a sheet states itself, and that was never read while it was composed.
    pub fn warn_of_unused_settings(&self, sheet: &SheetSpec) {
        for setting in PhysicalSetting::ALL {
            if let Some(place) = sheet.place_of(setting.key())
                && !self.has_used(setting)
                && !self.holds_even_if_unused(setting)
            {
                self.warn(Warning::no_effect(place, messages::setting_has_no_effect(setting.key())));
            }
        }
    }

    fn has_used(&self, setting: PhysicalSetting) -> bool {
        self.setting_use.contains(setting) || self.parts.iter().any(|part| part.setting_use.contains(setting))
    }

    /// A sheet that never reads `over` or `gas` works over water, with an ideal gas.
    fn holds_even_if_unused(&self, setting: PhysicalSetting) -> bool {
        match setting {
            PhysicalSetting::Over => self.settings.phase(Phase::Ice) == Phase::Water,
            PhysicalSetting::Gas => self.settings.gas == Gas::Ideal,
            PhysicalSetting::Formula | PhysicalSetting::Psychrometer => false,
        }
    }
}
