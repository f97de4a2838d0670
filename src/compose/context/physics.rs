//! Gives a sheet its formula, air and psychrometer, and records which settings it has read.

use std::sync::Arc;

use super::Context;
use super::setting_use::PhysicalSetting;
use crate::error::Result;
use crate::keys::At;
use crate::physics::{Air, Formula, Phase, Psychrometer};
use crate::readings::Readings;
use crate::settings::Over;

impl Context<'_> {
    /// The formula for saturation pressure.
    pub fn formula(&self) -> &Formula {
        self.setting_use.record(PhysicalSetting::Formula);
        &self.formula
    }

    /// Every formula of a sheet that sets several side by side.
    pub fn formulas(&self) -> Vec<Formula> {
        let mut formulas = vec![self.formula().clone()];
        formulas.extend(self.settings.formulas.iter().skip(1).map(|formula| formula.value.clone()));
        formulas
    }

    /// What saturation means below freezing, for a sheet that can show both water and ice.
    pub fn over(&self) -> Over {
        self.setting_use.record(PhysicalSetting::Over);
        match self.settings.over {
            Some(At { value: Over::Both, .. }) => Over::Both,
            _ => Over::One(self.phase_below_freezing(Phase::Water)),
        }
    }

    /// The site's air, with the thermodynamic wet bulb. `default_over` applies if the spec has no `over`.
    pub fn air(&self, default_over: Phase) -> Air {
        self.setting_use.record(PhysicalSetting::Over);
        self.setting_use.record(PhysicalSetting::Gas);
        Air {
            pressure: self.site.pressure,
            formula: self.formula().clone(),
            over: self.phase_below_freezing(default_over),
            gas: self.settings.gas,
            psychrometer: Psychrometer::THERMODYNAMIC,
            bulb: None,
        }
    }

    fn phase_below_freezing(&self, default: Phase) -> Phase {
        let overridden = self.overrides.and_then(|overrides| overrides.over);
        overridden.unwrap_or(self.settings.phase(default))
    }

    pub fn psychrometer(&self) -> Psychrometer {
        self.setting_use.record(PhysicalSetting::Psychrometer);
        match self.overrides {
            Some(overrides) => overrides.psychrometer,
            None => self.stated_psychrometer().unwrap_or(Psychrometer::ASSMANN),
        }
    }

    /// The psychrometer that the sheet states, or else the site, or else the spec.
    pub fn stated_psychrometer(&self) -> Option<Psychrometer> {
        if self.settings.has_own_psychrometer {
            self.settings.psychrometer
        } else {
            self.site.psychrometer.or(self.settings.psychrometer)
        }
    }

    /// The vapour pressure of each of a file's readings, in `air`. Warns of the readings that are left out.
    pub fn vapour_pressures(&self, readings: &At<Arc<Readings>>, air: &Air) -> Result<Vec<Option<f64>>> {
        let vapour = readings.vapour(air)?;
        for warning in vapour.account.warnings {
            self.warn(warning);
        }
        if let Some(problem) = readings.other_site_warning(air.pressure) {
            self.warn(problem.at(readings.place).into_warning());
        }
        Ok(vapour.pressures)
    }

    /// Refuses saturation over ice if the formula has none. The error points at `over`, or else at `formula`.
    pub fn require_phase(&self, formula: &Formula, over: Phase, coldest: f64) -> Result<()> {
        let over_place = self.settings.over.map(|over| over.place);
        let formula_place = self.settings.formulas.first().map(|formula| formula.place);
        formula.require(over, coldest).map_err(|error| error.at(over_place.or(formula_place)))
    }
}
