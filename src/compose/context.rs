//! What every sheet is made with: its site, settings and words.

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

use super::{Body, Note, Section, SheetSpec};
use crate::error::{Error, Origin, Result, Warning};
use crate::keys::amount::MOST_CELLS;
use crate::keys::{At, StepRange, Text, unused};
use crate::locale::{Words, say};
use crate::math::{Interval, lerp, tidy};
use crate::physics::{Air, Formula, Gas, Phase, Profile, Psychrometer};
use crate::plot::Fonts;
use crate::plot::ticks::widened;
use crate::readings::Readings;
use crate::settings::{Over, Settings};
use crate::site::Site;
use crate::sounding::Sounding;
use crate::units::{self, System};

/// The settings that only some kinds of sheet depend on.
const PHYSICAL_SETTINGS: [&str; 4] = ["formula", "over", "gas", "psychrometer"];

/// In °C at sea level, and its fall in K/m.
const MILD_DAY: (f64, f64) = (24.0, 0.0025);

/// What a table's figures depend on, besides its own keys.
#[derive(Clone, Debug)]
pub struct Physics {
    pub formula: Formula,
    pub psychrometer: Psychrometer,
    pub site: Site,
    // For these, `None` is the sheet's own.
    pub profile: Option<Profile>,
    pub over: Option<Phase>,
    pub bulb: Option<Phase>,
}

pub struct Context<'a> {
    /// The sheets that a student has in hand with it, the nearest first.
    pub siblings: &'a [&'a SheetSpec],
    /// Of the sheets inside it, if it is a handout.
    pub parts: &'a [Context<'a>],
    pub settings: &'a Settings,
    pub site: &'a Site,
    pub words: Words,
    pub system: System,
    formula: Formula,
    /// What an audit tries in place of the spec's.
    pub tried: Option<&'a Physics>,
    /// Whether CSV is asked for; a sheet need not gather numbers that only CSV would show.
    pub wants_data: bool,
    /// `None` if nothing is printed, so that any character will do.
    fonts: Option<&'a Fonts>,
    /// Holds the sheet's sounding for as long as the sheet, if its heights were raised by the site's altitude.
    pub raised_sounding: OnceCell<Sounding>,
    warnings: RefCell<Vec<Warning>>,
    /// Whether each of `PHYSICAL_SETTINGS` has been asked for.
    consulted: [Cell<bool>; PHYSICAL_SETTINGS.len()],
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
            siblings,
            parts: &[],
            settings,
            site,
            words,
            system: settings.system,
            formula: settings.formula(),
            tried: None,
            wants_data: false,
            fonts,
            raised_sounding: OnceCell::new(),
            warnings: RefCell::default(),
            consulted: Default::default(),
        }
    }

    /// The context of another sheet of the spec, at the same site.
    pub fn sibling(&self, sheet: &'a SheetSpec) -> Self {
        Self::new(self.siblings, &sheet.settings, self.site, self.words.clone(), self.fonts)
    }

    /// The same sheet with other physics, to try how that fits.
    pub fn with_physics<'b>(&self, physics: &'b Physics) -> Context<'b>
    where
        'a: 'b,
    {
        let same = Context::new(self.siblings, self.settings, &physics.site, self.words.clone(), self.fonts);
        Context { formula: physics.formula.clone(), tried: Some(physics), ..same }
    }

    pub fn warn(&self, warning: Warning) {
        self.warnings.borrow_mut().push(warning);
    }

    pub fn warn_all(&self, warnings: impl IntoIterator<Item = Option<Warning>>) {
        self.warnings.borrow_mut().extend(warnings.into_iter().flatten());
    }

    fn consult(&self, setting: &str) {
        if let Some(index) = PHYSICAL_SETTINGS.iter().position(|&known| known == setting) {
            self.consulted[index].set(true);
        }
    }

    /// Warns of each setting that a sheet states itself, and that composing it never asked for.
    pub fn warn_of_unused_settings(&self, sheet: &SheetSpec) {
        for (index, (setting, consulted)) in PHYSICAL_SETTINGS.into_iter().zip(&self.consulted).enumerate() {
            let is_so_anyway = match setting {
                "over" => self.settings.phase(Phase::Ice) == Phase::Water,
                "gas" => self.settings.gas == Gas::Ideal,
                _ => false,
            };
            let is_used = consulted.get() || self.parts.iter().any(|part| part.consulted[index].get());
            if let Some(place) = sheet.place_of(setting).filter(|_| !is_used && !is_so_anyway) {
                self.warn(unused(place, &format!("`{setting}` has no effect on this sheet")));
            }
        }
    }

    pub fn formula(&self) -> &Formula {
        self.consult("formula");
        &self.formula
    }

    /// Every formula of a sheet that sets several side by side.
    pub fn formulas(&self) -> Vec<Formula> {
        let others = self.settings.formulas.iter().skip(1).map(|formula| &formula.value);
        [self.formula()].into_iter().chain(others).cloned().collect()
    }

    /// The rule below freezing of a sheet that can show both.
    pub fn over(&self) -> Over {
        self.consult("over");
        match self.settings.over.map_or(Over::One(Phase::Water), |over| over.value) {
            Over::One(stated) => Over::One(self.tried.and_then(|tried| tried.over).unwrap_or(stated)),
            Over::Both => Over::Both,
        }
    }

    pub fn take_warnings(&self) -> Vec<Warning> {
        self.parts.iter().flat_map(Self::take_warnings).chain(self.warnings.take()).collect()
    }

    /// Users' text, if the fonts can print it.
    pub fn text(&self, text: &Text) -> Result<String> {
        self.printable(text, text.place.into())
    }

    pub fn printable(&self, text: &str, origin: Origin) -> Result<String> {
        match self.fonts.and_then(|fonts| fonts.missing(text)) {
            None => Ok(text.to_owned()),
            Some(c) => Err(Error::new(format!(
                "the fonts have no character `{}` (U+{:04X})",
                c.escape_debug(),
                u32::from(c)
            ))
            .hint("remove it, or add a font that has it with `fonts: [my-font.ttf]` at the top of the spec")
            .at(origin)),
        }
    }

    /// The site's air, with the thermodynamic wet bulb. `usual` is the sheet's default for `over`.
    pub fn air(&self, usual: Phase) -> Air {
        self.consult("over");
        self.consult("gas");
        Air {
            pressure: self.site.pressure,
            formula: self.formula().clone(),
            over: self.tried.and_then(|tried| tried.over).unwrap_or(self.settings.phase(usual)),
            gas: self.settings.gas,
            psychrometer: Psychrometer::THERMODYNAMIC,
            bulb: None,
        }
    }

    pub fn psychrometer(&self) -> Psychrometer {
        self.consult("psychrometer");
        self.tried
            .map(|tried| tried.psychrometer)
            .or(self.stated_psychrometer())
            .unwrap_or(Psychrometer::ASSMANN)
    }

    /// The sheet's, or else the site's, or else the spec's.
    pub fn stated_psychrometer(&self) -> Option<Psychrometer> {
        self.site.psychrometer.filter(|_| !self.settings.has_own_psychrometer).or(self.settings.psychrometer)
    }

    /// The vapour pressure of each of a file's readings, in `air`. What is set aside is warned of.
    pub fn vapour_pressures(&self, readings: &At<Arc<Readings>>, air: &Air) -> Result<Vec<Option<f64>>> {
        let vapour = readings.vapour(air)?;
        let elsewhere = readings.elsewhere(air.pressure).map(|doubt| doubt.at(readings.place).into_warning());
        self.warn_all(vapour.account.warnings.into_iter().map(Some).chain([elsewhere]));
        Ok(vapour.pressures)
    }

    /// Refuses ice where the formula has none, pointing at the key that asked for it.
    pub fn require(&self, formula: &Formula, over: Phase, coldest: f64) -> Result<()> {
        let places = self
            .settings
            .over
            .iter()
            .map(|over| over.place)
            .chain(self.settings.formulas.first().map(|formula| formula.place));
        formula.require(over, coldest).map_err(|error| places.fold(error, Error::at))
    }

    /// The ends of a default range, in the printed unit: the site's climate in whole steps, or else `usual`.
    pub fn usual_temperatures(&self, usual: Interval, step: f64) -> Interval {
        let degrees = self.system.temperature();
        let in_steps = |Interval { from, to }: Interval| {
            widened(Interval::new(tidy(degrees.of(from)), tidy(degrees.of(to))), step)
        };
        self.site.climate.map_or(usual, in_steps)
    }

    /// The same for a range with a step.
    pub fn usual_steps(&self, StepRange { from, to, step }: StepRange) -> StepRange {
        let Interval { from, to } = self.usual_temperatures(Interval::new(from, to), step);
        StepRange::new(from, to, step)
    }

    /// That of a mild day at the site, for an example.
    pub fn everyday_temperature(&self) -> f64 {
        let by_altitude = MILD_DAY.0 - MILD_DAY.1 * self.site.height().unwrap_or(0.0).clamp(0.0, 5500.0);
        self.site
            .climate
            .map_or(by_altitude, |Interval { from: coldest, to: warmest }| lerp(coldest, warmest, 0.62))
    }

    pub fn temperature(&self, t: f64, decimals: usize) -> String {
        self.words.quantity(t, self.system.temperature(), decimals)
    }

    /// With no more decimals than it needs.
    pub fn round_temperature(&self, t: f64) -> String {
        self.words.rounded(t, self.system.temperature(), 2)
    }

    pub fn site_pressure(&self) -> String {
        self.words.quantity(self.site.pressure, self.system.pressure(), self.site_pressure_decimals())
    }

    pub fn site_pressure_decimals(&self) -> usize {
        if self.site.pressure == crate::physics::constants::SEA_LEVEL_PRESSURE { 3 } else { 2 }
    }

    pub fn site_name(&self) -> Result<Option<String>> {
        self.site.name.as_ref().map(|(name, origin)| self.printable(name, origin.clone())).transpose()
    }

    /// `La Paz · altitude 3640 m · pressure 64.59 kPa (645.9 hPa)`
    pub fn site_line(&self) -> Result<String> {
        let site = self.site;
        let words = &self.words;
        let name =
            self.site_name()?.or_else(|| (site.altitude == Some(0.0)).then(|| say!(words, "site.sea-level")));
        let key = if site.altitude.is_some() { "site.altitude" } else { "site.standard-altitude" };
        let decimals = usize::from(site.altitude.is_some() && self.system == System::Si);
        let altitude = site
            .height()
            .map(|height| say!(words, key, altitude = words.rounded(height, self.system.height(), decimals)));
        let other = match self.system {
            System::Si => words.rounded(
                site.pressure,
                units::HECTOPASCAL,
                if site.altitude == Some(0.0) { 2 } else { 1 },
            ),
            System::InchPound => words.quantity(site.pressure, units::POUND_PER_SQUARE_INCH, 3),
        };
        let key = if site.is_pressure_stated { "site.pressure" } else { "site.standard-pressure" };
        let other = if self.settings.page.is_pocket_sized() { String::new() } else { format!(" ({other})") };
        let pressure = say!(words, key, pressure = self.site_pressure() + &other);
        Ok([name, altitude, Some(pressure)].into_iter().flatten().collect::<Vec<_>>().join(" · "))
    }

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

    /// `humidity over ice below 0 °C`, for beside the title of a sheet that reaches `coldest` °C.
    pub fn humidity_rule(&self, over: Phase, coldest: f64) -> Option<String> {
        self.rule("humidity", over, coldest)
    }

    /// The same for a sheet that shows only saturation.
    pub fn saturation_rule(&self, over: Phase, coldest: f64) -> Option<String> {
        self.rule("saturation", over, coldest)
    }

    fn rule(&self, subject: &str, over: Phase, coldest: f64) -> Option<String> {
        let key = format!("rule.{subject}-over-{}", self.formula.available(over).keyword());
        (coldest < 0.0).then(|| say!(self.words, key, zero = self.temperature(0.0, 0)))
    }

    pub fn note(&self, key: &str) -> Note {
        Note::Text(say!(self.words, key))
    }
}

pub fn require_cells(count: usize) -> Result<()> {
    if count <= MOST_CELLS {
        return Ok(());
    }
    Err(Error::new(format!("this table would have {count} values, more than the limit of 250,000 cells"))
        .hint("use larger steps or shorter ranges"))
}
