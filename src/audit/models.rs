//! Which formula, psychrometer, atmosphere and pressure an old table was most likely worked with.

use super::{Matched, Subject, misfit, roughness};
use crate::compose::Context;
use crate::compose::context::Physics;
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
const PROFILES: [Profile; 4] =
    [Profile::Standard, Profile::Isothermal, Profile::Adiabatic, Profile::Homogeneous];
/// A table cannot tell apart two whose misfits differ by less than so much, and this share.
const ALIKE: (f64, f64) = (1.0, 0.03);
/// A fit that is so many times rougher than the sheet's own is none, however near it lies.
const ROUGHER: f64 = 1.5;
/// So many figures settle what fits.
const SAMPLE: usize = 500;

/// Each list has the best first, then those that fit about as well. It is empty if the choice makes no
/// difference to the table.
pub struct Fit {
    pub formulas: Vec<Formula>,
    pub psychrometers: Vec<Psychrometer>,
    pub profiles: Vec<Profile>,
    /// Whether only sea-level pressure fits, though the site has another.
    pub is_for_sea_level: bool,
    /// What saturation is over, and what covers the bulb, below freezing: where that is not as on the sheet.
    pub over: Option<Phase>,
    pub bulb: Option<Phase>,
    /// By the best of each, in the printed unit.
    pub values: Vec<Option<f64>>,
}

pub fn own(context: &Context<'_>) -> Physics {
    Physics {
        formula: context.settings.formula(),
        psychrometer: context.stated_psychrometer().unwrap_or(Psychrometer::ASSMANN),
        site: context.site.clone(),
        profile: None,
        over: None,
        bulb: None,
    }
}

pub fn best(subject: &Subject<'_>, matched: &Matched, context: &Context<'_>) -> Fit {
    let own = own(context);
    let sample = matched.sample(SAMPLE);
    let values = |physics: &Physics| subject.values(&context.with_physics(physics), &sample);
    let mut search = Search { usual: values(&own), values: &values, trials: vec![own.clone()] };
    let by_formula = search.vary(&formulas(&own.formula), |trial, formula| trial.formula = formula);
    let by_psychrometer =
        search.vary(&psychrometers(own.psychrometer), |trial, one| trial.psychrometer = one);
    let by_profile =
        search.vary(&[&[None][..], &PROFILES.map(Some)].concat(), |trial, one| trial.profile = one);
    search.vary(&[own.site.clone(), Site::default()], |trial, site| trial.site = site);
    search.vary_phase(|trial, phase| trial.over = phase);
    search.vary_phase(|trial, phase| trial.bulb = phase);

    // A trial may only happen to lie nearer a table that is far off, and leave a bend at freezing.
    let roughest = ROUGHER * roughness(&sample.entries, &search.usual) + ALIKE.0;
    let alike = ranked(
        search.trials,
        |trial| misfit(&sample.entries, &values(trial)),
        |trial| roughness(&sample.entries, &values(trial)) > roughest,
    );
    let agreed = |phase: fn(&Physics) -> Option<Phase>| {
        phase(&alike[0]).filter(|_| alike.iter().all(|trial| phase(trial).is_some()))
    };
    Fit {
        formulas: distinct(alike.iter().filter(|_| by_formula).map(|trial| trial.formula.clone())),
        psychrometers: distinct(alike.iter().filter(|_| by_psychrometer).map(|trial| trial.psychrometer)),
        profiles: distinct(alike.iter().filter(|_| by_profile).filter_map(|trial| trial.profile)),
        is_for_sea_level: alike.iter().all(|trial| trial.site.pressure != own.site.pressure),
        over: agreed(|trial| trial.over),
        bulb: agreed(|trial| trial.bulb),
        values: subject.values(&context.with_physics(&alike[0]), matched),
    }
}

/// Every combination of the choices that change a table's figures.
struct Search<'a> {
    values: &'a dyn Fn(&Physics) -> Vec<Option<f64>>,
    usual: Vec<Option<f64>>,
    /// The first is the sheet's own, so that it wins a tie.
    trials: Vec<Physics>,
}

impl Search<'_> {
    fn matters<T>(&self, choice: T, set: fn(&mut Physics, T)) -> bool {
        let mut trial = self.trials[0].clone();
        set(&mut trial, choice);
        (self.values)(&trial) != self.usual
    }

    /// The first choice is the sheet's own. Says whether they make any difference.
    fn vary<T: Clone>(&mut self, choices: &[T], set: fn(&mut Physics, T)) -> bool {
        if !choices.iter().any(|choice| self.matters(choice.clone(), set)) {
            return false;
        }
        for old in std::mem::take(&mut self.trials) {
            for choice in choices {
                let mut trial = old.clone();
                set(&mut trial, choice.clone());
                self.trials.push(trial);
            }
        }
        true
    }

    fn vary_phase(&mut self, set: fn(&mut Physics, Option<Phase>)) {
        let other = [Phase::Water, Phase::Ice].into_iter().find(|&phase| self.matters(Some(phase), set));
        self.vary(&[None, other], set);
    }
}

fn formulas(own: &Formula) -> Vec<Formula> {
    let named = SOURCES.iter().filter_map(|source| Formula::named(source.keyword));
    distinct([own.clone()].into_iter().chain(named))
}

fn psychrometers(own: Psychrometer) -> Vec<Psychrometer> {
    let coefficient = |psychrometer: &Psychrometer| psychrometer.coefficient(20.0, Phase::Water);
    let others = PSYCHROMETERS.into_iter().filter(|other| coefficient(other) != coefficient(&own));
    [own].into_iter().chain(others).collect()
}

/// The best that is not rough, and then those that fit about as well.
fn ranked(
    trials: Vec<Physics>,
    cost: impl Fn(&Physics) -> f64,
    is_rough: impl Fn(&Physics) -> bool,
) -> Vec<Physics> {
    let mut costs: Vec<(f64, Physics)> = trials.into_iter().map(|trial| (cost(&trial), trial)).collect();
    costs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let best = costs.iter().position(|(_, trial)| !is_rough(trial)).unwrap_or(0);
    let worst = costs[best].0 * (1.0 + ALIKE.1) + ALIKE.0;
    let alike = costs.into_iter().skip(best).take_while(|(cost, _)| cost.total_cmp(&worst).is_le());
    alike.map(|(_, trial)| trial).collect()
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
