//! Finds the formula, psychrometer, atmosphere and pressure that an old table was most likely computed with.

use super::matched_column::MatchedColumn;
use super::misprints::{misfit, roughness};
use super::subject::Subject;
use crate::compose::Context;
use crate::compose::context::PhysicsOverrides;
use crate::physics::formulas::SOURCES;
use crate::physics::{Formula, Phase, Profile, Psychrometer};
use crate::site::Site;

const PSYCHROMETERS: [Psychrometer; 5] = [
    Psychrometer::ASSMANN,
    Psychrometer::WMO,
    Psychrometer::THERMODYNAMIC,
    Psychrometer::SCREEN,
    Psychrometer::STILL_AIR,
];
/// `None` is the sheet's own.
const PROFILES: [Option<Profile>; 5] = [
    None,
    Some(Profile::Standard),
    Some(Profile::Isothermal),
    Some(Profile::Adiabatic),
    Some(Profile::Homogeneous),
];

struct Tolerance {
    absolute: f64,
    relative: f64,
}

/// Two candidates whose misfits differ by less than this fit equally well.
const MISFIT_TOLERANCE: Tolerance = Tolerance { absolute: 1.0, relative: 0.03 };
/// A candidate that is this many times rougher than the sheet's own physics is not chosen, however small
/// its misfit.
const LARGEST_ROUGHNESS_RATIO: f64 = 1.5;
/// The most figures sampled for a fit.
const SAMPLE_SIZE: usize = 500;

/// Each list has the best choice first, then those that fit about as well. A list is empty if that choice
/// makes no difference to the table.
pub struct Fit {
    pub formulas: Vec<Formula>,
    pub psychrometers: Vec<Psychrometer>,
    pub profiles: Vec<Profile>,
    /// Whether only sea-level pressure fits, though the site has another.
    pub is_for_sea_level: bool,
    /// What saturation is over below freezing, if that differs from the sheet.
    pub over: Option<Phase>,
    /// What covers the wet bulb below freezing, if that differs from the sheet.
    pub bulb: Option<Phase>,
    /// The value of each entry by the best candidate, in the old table's unit.
    pub values: Vec<Option<f64>>,
}

/// The physics that the sheet itself is computed with.
pub fn sheet_physics(context: &Context<'_>) -> PhysicsOverrides {
    PhysicsOverrides {
        formula: context.settings.formula(),
        psychrometer: context.stated_psychrometer().unwrap_or(Psychrometer::ASSMANN),
        site: context.site.clone(),
        profile: None,
        over: None,
        bulb: None,
    }
}

pub fn find(subject: &Subject<'_>, column: &MatchedColumn, context: &Context<'_>) -> Fit {
    let own = sheet_physics(context);
    let mut search = Search::new(subject, column.sample(SAMPLE_SIZE), &own, context);
    let formula_matters = search.vary(&formulas(&own.formula), |physics, formula| physics.formula = formula);
    let psychrometer_matters = search
        .vary(&psychrometers(own.psychrometer), |physics, psychrometer| physics.psychrometer = psychrometer);
    let profile_matters = search.vary(&PROFILES, |physics, profile| physics.profile = profile);
    search.vary(&[own.site.clone(), Site::default()], |physics, site| physics.site = site);
    search.vary_phase(|physics, phase| physics.over = phase);
    search.vary_phase(|physics, phase| physics.bulb = phase);

    let best = search.best_candidates();
    let mut fit = Fit {
        formulas: Vec::new(),
        psychrometers: Vec::new(),
        profiles: Vec::new(),
        is_for_sea_level: best.iter().all(|physics| physics.site.pressure != own.site.pressure),
        over: common_phase(&best, |physics| physics.over),
        bulb: common_phase(&best, |physics| physics.bulb),
        values: column.computed_values(subject, &context.with_physics(best[0])),
    };
    if formula_matters {
        fit.formulas = distinct(best.iter().map(|physics| physics.formula.clone()));
    }
    if psychrometer_matters {
        fit.psychrometers = distinct(best.iter().map(|physics| physics.psychrometer));
    }
    if profile_matters {
        fit.profiles = distinct(best.iter().filter_map(|physics| physics.profile));
    }
    fit
}

/// The phase that the candidates have in place of the sheet's, if all of them do.
fn common_phase(
    candidates: &[&PhysicsOverrides],
    phase_of: fn(&PhysicsOverrides) -> Option<Phase>,
) -> Option<Phase> {
    if candidates.iter().all(|physics| phase_of(physics).is_some()) { phase_of(candidates[0]) } else { None }
}

/// Gathers every combination of the choices that change a table's figures.
struct Search<'a> {
    subject: &'a Subject<'a>,
    context: &'a Context<'a>,
    sample: MatchedColumn,
    /// The values of the sample by the sheet's own physics.
    sheet_values: Vec<Option<f64>>,
    /// The first is the sheet's own, so that it wins a tie.
    candidates: Vec<PhysicsOverrides>,
}

impl<'a> Search<'a> {
    fn new(
        subject: &'a Subject<'a>,
        sample: MatchedColumn,
        own: &PhysicsOverrides,
        context: &'a Context<'a>,
    ) -> Self {
        let sheet_values = sample.computed_values(subject, &context.with_physics(own));
        Self { subject, context, sample, sheet_values, candidates: vec![own.clone()] }
    }

    fn values(&self, physics: &PhysicsOverrides) -> Vec<Option<f64>> {
        self.sample.computed_values(self.subject, &self.context.with_physics(physics))
    }

    fn changes_values<T>(&self, choice: T, set: fn(&mut PhysicsOverrides, T)) -> bool {
        let mut physics = self.candidates[0].clone();
        set(&mut physics, choice);
        self.values(&physics) != self.sheet_values
    }

    /// Combines each candidate with each choice, of which the first must be the sheet's own. Returns
    /// `false`, and does nothing, if no choice changes the values.
    fn vary<T: Clone>(&mut self, choices: &[T], set: fn(&mut PhysicsOverrides, T)) -> bool {
        if !choices.iter().any(|choice| self.changes_values(choice.clone(), set)) {
            return false;
        }
        for candidate in std::mem::take(&mut self.candidates) {
            for choice in choices {
                let mut physics = candidate.clone();
                set(&mut physics, choice.clone());
                self.candidates.push(physics);
            }
        }
        true
    }

    fn vary_phase(&mut self, set: fn(&mut PhysicsOverrides, Option<Phase>)) {
        let other =
            [Phase::Water, Phase::Ice].into_iter().find(|&phase| self.changes_values(Some(phase), set));
        self.vary(&[None, other], set);
    }

    /// The candidate with the least misfit that is not rough, and then those that fit about as well.
    fn best_candidates(&self) -> Vec<&PhysicsOverrides> {
        let entries = &self.sample.entries;
        let mut ranked: Vec<Ranked<'_>> = Vec::new();
        for physics in &self.candidates {
            ranked.push(Ranked { physics, misfit: misfit(entries, &self.values(physics)) });
        }
        ranked.sort_by(|a, b| a.misfit.total_cmp(&b.misfit));

        // If the table is far off, a wrong candidate may lie nearer by chance. It then leaves a bend at freezing.
        let roughest =
            LARGEST_ROUGHNESS_RATIO * roughness(entries, &self.sheet_values) + MISFIT_TOLERANCE.absolute;
        let is_rough = |physics: &PhysicsOverrides| roughness(entries, &self.values(physics)) > roughest;
        let best = ranked.iter().position(|candidate| !is_rough(candidate.physics)).unwrap_or(0);

        let worst_misfit =
            ranked[best].misfit * (1.0 + MISFIT_TOLERANCE.relative) + MISFIT_TOLERANCE.absolute;
        let as_good =
            ranked[best..].iter().take_while(|candidate| candidate.misfit.total_cmp(&worst_misfit).is_le());
        as_good.map(|candidate| candidate.physics).collect()
    }
}

struct Ranked<'a> {
    physics: &'a PhysicsOverrides,
    misfit: f64,
}

/// The sheet's own formula, and then all the named ones.
fn formulas(own: &Formula) -> Vec<Formula> {
    let named = SOURCES.iter().filter_map(|source| Formula::named(source.keyword));
    distinct([own.clone()].into_iter().chain(named))
}

/// The sheet's own psychrometer, and then the named ones that have another coefficient.
fn psychrometers(own: Psychrometer) -> Vec<Psychrometer> {
    const COMPARED_AT_CELSIUS: f64 = 20.0;
    let coefficient =
        |psychrometer: &Psychrometer| psychrometer.coefficient(COMPARED_AT_CELSIUS, Phase::Water);
    let others = PSYCHROMETERS.into_iter().filter(|other| coefficient(other) != coefficient(&own));
    [own].into_iter().chain(others).collect()
}

/// The first of each value, in order.
fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
