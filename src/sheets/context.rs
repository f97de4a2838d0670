//! What every sheet is made with: its site, settings and words.

use std::cell::RefCell;

use super::{Body, Note, Section, equations, notes};
use crate::error::{Error, Origin, Result, Warning};
use crate::locale::{Words, say};
use crate::physics::{Air, Formula, Phase, Psychrometer};
use crate::plot::Fonts;
use crate::spec::amount::MOST_CELLS;
use crate::spec::{Settings, SheetSpec, Site, Spec, Text};
use crate::units::{self, System};

pub struct Context<'a> {
    pub spec: &'a Spec,
    pub settings: &'a Settings,
    pub site: &'a Site,
    pub words: Words,
    pub system: System,
    pub formula: Formula,
    /// Whether CSV is asked for; a sheet need not gather numbers that only CSV would show.
    pub wants_data: bool,
    /// `None` if nothing is printed, so that any character will do.
    fonts: Option<&'a Fonts>,
    warnings: RefCell<Vec<Warning>>,
}

impl<'a> Context<'a> {
    pub fn new(
        spec: &'a Spec,
        settings: &'a Settings,
        site: &'a Site,
        words: Words,
        fonts: Option<&'a Fonts>,
    ) -> Self {
        Self {
            spec,
            settings,
            site,
            words,
            system: settings.system,
            formula: settings.formula(),
            wants_data: false,
            fonts,
            warnings: RefCell::default(),
        }
    }

    /// The context of another sheet of the spec, at the same site.
    pub fn sibling(&self, sheet: &'a SheetSpec) -> Self {
        Self::new(self.spec, &sheet.settings, self.site, self.words.clone(), self.fonts)
    }

    pub fn warn(&self, warning: Warning) {
        self.warnings.borrow_mut().push(warning);
    }

    pub fn take_warnings(&self) -> Vec<Warning> {
        self.warnings.take()
    }

    /// Users' text, if the fonts can print it.
    pub fn text(&self, text: &Text) -> Result<String> {
        self.printable(text, text.place.into())
    }

    fn printable(&self, text: &str, origin: Origin) -> Result<String> {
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
        let (formula, over, gas) = (self.formula.clone(), self.settings.phase(usual), self.settings.gas);
        Air {
            pressure: self.site.pressure,
            formula,
            over,
            gas,
            psychrometer: Psychrometer::THERMODYNAMIC,
            bulb: None,
        }
    }

    pub fn psychrometer(&self) -> Psychrometer {
        self.settings.psychrometer.unwrap_or(Psychrometer::ASSMANN)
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

    pub fn temperature(&self, t: f64, decimals: usize) -> String {
        self.words.quantity(t, self.system.temperature(), decimals)
    }

    /// With no more decimals than it needs.
    pub fn round_temperature(&self, t: f64) -> String {
        self.words.rounded(t, self.system.temperature(), 2)
    }

    pub fn site_pressure(&self) -> String {
        let is_standard = self.site.pressure == crate::physics::constants::SEA_LEVEL_PRESSURE;
        self.words.quantity(self.site.pressure, self.system.pressure(), if is_standard { 3 } else { 2 })
    }

    pub fn site_name(&self) -> Result<Option<String>> {
        self.site.name.as_ref().map(|(name, origin)| self.printable(name, origin.clone())).transpose()
    }

    /// `La Paz · altitude 3640 m · pressure 64.59 kPa (645.9 hPa)`
    pub fn site_line(&self) -> Result<String> {
        let (site, words) = (self.site, &self.words);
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
        let pressure = say!(words, key, pressure = format!("{} ({other})", self.site_pressure()));
        Ok([name, altitude, Some(pressure)].into_iter().flatten().collect::<Vec<_>>().join(" · "))
    }

    pub fn section(&self, title: String, body: Body<'a>, notes: Vec<Note>) -> Result<Section<'a>> {
        Ok(Section { title, subtitle: self.site_line()?, body, notes })
    }

    /// Names a formula, says how far it can be trusted from one temperature to another, and typesets it.
    pub fn formula_notes(&self, formula: &Formula, range: (f64, f64), over: Phase) -> Vec<Note> {
        let (words, mut sentences) = (&self.words, vec![notes::formula_name(formula, &self.words)]);
        if !formula.is_reference() {
            let (departure, t) = formula.largest_departure(range, over);
            let decimals = crate::locale::decimals_for_digits(100.0 * departure, 2).min(4);
            let departure = words.with_unit(words.signed(100.0 * departure, decimals), units::PERCENT);
            sentences.push(say!(
                words,
                "note.departure",
                departure = departure,
                t = words.rounded(t, self.system.temperature(), 1)
            ));
        }
        if let Some((from, to)) = formula.exceeded_range(range, over) {
            sentences.push(say!(
                words,
                "note.out-of-range",
                from = self.round_temperature(from),
                to = self.round_temperature(to)
            ));
            let stated = self.settings.formulas.iter().find(|stated| stated.value == *formula);
            notes::range_warning(formula, range, over).into_iter().for_each(|warning| {
                self.warn(stated.into_iter().fold(warning, |warning, stated| warning.at(stated.place)))
            });
        }
        sentences
            .into_iter()
            .map(Note::Text)
            .chain(equations::saturation(formula, range, over, words))
            .collect()
    }

    /// The notes of a sheet with one formula and one rule below freezing.
    pub fn saturation_notes(&self, range: (f64, f64), over: Phase) -> Vec<Note> {
        let mut notes = self.formula_notes(&self.formula, range, over);
        notes.push(Note::Text(notes::below_freezing(&self.formula, over, &self.words, self.system)));
        notes.push(Note::Text(say!(self.words, "note.symbols")));
        notes
    }

    pub fn note(&self, key: &str) -> Note {
        Note::Text(say!(self.words, key))
    }
}

pub fn require_cells(count: usize) -> Result<()> {
    if count <= MOST_CELLS {
        return Ok(());
    }
    Err(Error::new(format!("this table would have {count} cells, more than the limit of 250,000"))
        .hint("use larger steps or shorter ranges"))
}
