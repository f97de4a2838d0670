//! Words a sheet's heading: its site, its pressure and its rule below freezing.

use super::Context;
use crate::compose::notes::note::Note;
use crate::compose::sheet::{Body, Section};
use crate::error::Result;
use crate::locale::say;
use crate::physics::Phase;
use crate::physics::constants::SEA_LEVEL_PRESSURE;
use crate::units::{HECTOPASCAL, POUND_PER_SQUARE_INCH, System};

impl<'a> Context<'a> {
    /// A section with the site under its title.
    pub fn section(&self, title: String, body: Body<'a>, notes: Vec<Note>) -> Result<Section<'a>> {
        Ok(Section {
            title,
            subtitle: self.site_line()?,
            conditions: Vec::new(),
            body,
            notes,
            remark: None,
            version: None,
        })
    }

    /// `La Paz · altitude 3640 m · pressure 64.59 kPa (645.9 hPa)`
    pub fn site_line(&self) -> Result<String> {
        let mut parts = Vec::new();
        if let Some(name) = self.site_name()? {
            parts.push(name);
        } else if self.is_at_sea_level() {
            parts.push(say!(self.words, "site.sea-level"));
        }
        if let Some(height) = self.site.height() {
            parts.push(self.altitude_phrase(height));
        }
        parts.push(self.pressure_phrase());
        Ok(parts.join(" · "))
    }

    /// The site's name, if it has one. Fails if the fonts cannot print it.
    pub fn site_name(&self) -> Result<Option<String>> {
        let Some((name, origin)) = &self.site.name else { return Ok(None) };
        self.printable(name, origin.clone()).map(Some)
    }

    fn is_at_sea_level(&self) -> bool {
        self.site.altitude == Some(0.0)
    }

    fn altitude_phrase(&self, height: f64) -> String {
        let is_stated = self.site.altitude.is_some();
        let key = if is_stated { "site.altitude" } else { "site.standard-altitude" };
        let decimals = if is_stated { self.system.pick(1, 0) } else { 0 };
        say!(self.words, key, altitude = self.words.rounded(height, self.system.height(), decimals))
    }

    fn pressure_phrase(&self) -> String {
        let key = if self.site.is_pressure_stated { "site.pressure" } else { "site.standard-pressure" };
        let mut pressure = self.site_pressure();
        if !self.settings.page.is_pocket_sized() {
            pressure += &format!(" ({})", self.site_pressure_in_second_unit());
        }
        say!(self.words, key, pressure = pressure)
    }

    /// The site's pressure, with its unit.
    pub fn site_pressure(&self) -> String {
        self.words.quantity(self.site.pressure, self.system.pressure(), self.site_pressure_decimals())
    }

    /// The standard pressure at sea level is exact, and is known as 101.325 kPa.
    pub fn site_pressure_decimals(&self) -> usize {
        if self.site.pressure == SEA_LEVEL_PRESSURE { 3 } else { 2 }
    }

    fn site_pressure_in_second_unit(&self) -> String {
        match self.system {
            System::Si => {
                let decimals = if self.is_at_sea_level() { 2 } else { 1 };
                self.words.rounded(self.site.pressure, HECTOPASCAL, decimals)
            }
            System::InchPound => self.words.quantity(self.site.pressure, POUND_PER_SQUARE_INCH, 3),
        }
    }

    /// A temperature in °C, written in the sheet's unit.
    pub fn temperature(&self, celsius: f64, decimals: usize) -> String {
        self.words.quantity(celsius, self.system.temperature(), decimals)
    }

    /// As [`Self::temperature`], with only the decimals that it needs, and at most two.
    pub fn round_temperature(&self, celsius: f64) -> String {
        self.words.rounded(celsius, self.system.temperature(), 2)
    }

    /// `humidity over ice below 0 °C`, to go beside the title, if the sheet's `coldest` °C is below freezing.
    pub fn humidity_rule(&self, over: Phase, coldest: f64) -> Option<String> {
        self.rule_below_freezing("humidity", over, coldest)
    }

    /// As [`Self::humidity_rule`], for a sheet that shows only saturation.
    pub fn saturation_rule(&self, over: Phase, coldest: f64) -> Option<String> {
        self.rule_below_freezing("saturation", over, coldest)
    }

    fn rule_below_freezing(&self, subject: &str, over: Phase, coldest: f64) -> Option<String> {
        let key = format!("rule.{subject}-over-{}", self.formula.available(over).keyword());
        if coldest < 0.0 { Some(say!(self.words, key, zero = self.temperature(0.0, 0))) } else { None }
    }
}
