//! Saturation vapour pressure by temperature.

use std::rc::Rc;

use crate::audit::{Audit, NO_ARGUMENT, Point, Subject};
use crate::compose::table_keys::{Decimals, Layout, PressureUnit};
use crate::compose::{
    Body, Context, Kind, Note, Rank, Records, Rounding, Series, Sheet, Table, equations, kind, require_cells,
};
use crate::error::Result;
use crate::keys::amount::Steps;
use crate::keys::{At, Range, StepRange, keywords, of, record};
use crate::locale::say;
use crate::math::{Interval, tidy};
use crate::physics::constants::{
    CRITICAL_POINT, SUBLIMATION, TRIPLE_POINT, VAPOUR_GAS_CONSTANT, latent_heat,
};
use crate::physics::{Formula, Phase};
use crate::settings::Over;
use crate::units::{self, Dimension, System, Unit, ZERO_CELSIUS};

pub const KIND: Kind = Kind { sets_side_by_side: true, ..kind!("saturation-table", Keys, WORDS, compose) };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaturationColumn {
    Slope,
    LatentHeat,
    AbsoluteHumidity,
}

keywords!(SaturationColumn {
    "slope" => SaturationColumn::Slope, "latent-heat" => SaturationColumn::LatentHeat,
    "absolute-humidity" => SaturationColumn::AbsoluteHumidity,
});

record! {
    Keys {
        /// The temperatures.
        temperature: Range<of::Temperature>,
        /// The unit of pressure, or several side by side.
        unit: Vec<PressureUnit>,
        /// Decimals of the pressures; by default they suit the values.
        decimals: Decimals,
        /// `grid` has ten values to a row.
        layout: Option<At<Layout>>,
        /// Further columns.
        columns: Vec<SaturationColumn>,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

const WORDS: &str = "\
title.saturation-water = Saturation vapour pressure over water
title.saturation-ice = Saturation vapour pressure over ice
title.saturation-both = Saturation vapour pressure over water and ice
latent-heat = Latent heat
slope = Slope
error = Error
over-water = Over water
over-ice = Over ice
water-to-ice = Ratio of water to ice
example.saturation = At {t} the saturation vapour pressure is {pressure}.
note.ice-table = Below {zero} saturation is taken over ice.
note.both = Below {zero} the water is supercooled; above it there is no ice.
note.pure-vapour = For pure vapour over a flat surface; valid at any altitude.
note.error = Errors are relative to IAPWS.
note.approximations = Latent heat and absolute humidity are approximations, and are left out above {t}.
";

/// The linear latent heat and the ideal vapour are within 2 % up to here, in °C.
const APPROXIMATIONS_END: f64 = 100.0;

const LIMITS: Interval = Interval::new(-100.0, CRITICAL_POINT);

struct ColumnSource<'a> {
    context: &'a Context<'a>,
    temperatures: Vec<f64>,
    formulas: Vec<Formula>,
    units: Vec<Unit>,
    over: Over,
    rounding: Rounding,
}

pub fn temperatures(keys: &Keys, context: &Context<'_>) -> Result<Steps> {
    let settings = context.settings;
    let system = context.system;
    let has_several = settings.formulas.len() > 1 || keys.unit.len() > 1 || !keys.columns.is_empty();
    let usual = if settings.over.is_some_and(|over| over.value == Over::Both) {
        let StepRange { from, to, step } =
            system.pick(StepRange::new(-50.0, 0.0, 1.0), StepRange::new(-60.0, 32.0, 2.0));
        StepRange::new(
            context.usual_steps(StepRange::new(from, to, step)).from.min(to - 10.0 * step),
            to,
            step,
        )
    } else if has_several || keys.layout.is_some_and(|layout| layout.value == Layout::List) {
        context.usual_steps(system.pick(StepRange::new(0.0, 50.0, 1.0), StepRange::new(32.0, 120.0, 2.0)))
    } else if keys.temperature.place.is_some() {
        context.usual_steps(system.pick(StepRange::new(0.0, 49.0, 1.0), StepRange::new(30.0, 129.0, 1.0)))
    } else {
        // Whole rows of the grid, which count away from zero.
        let StepRange { from: first_row, to: last_row, step } =
            system.pick(StepRange::new(-9.0, 49.0, 0.1), StepRange::new(-30.0, 210.0, 1.0));
        let Interval { from, to } =
            context.usual_temperatures(Interval::new(first_row, last_row), 10.0 * step);
        let rest_of_row = 9.0 * step;
        StepRange::new(
            if from < 0.0 { tidy(from - rest_of_row) } else { from },
            if to < 0.0 { to } else { tidy(to + rest_of_row) },
            step,
        )
    };
    keys.temperature.steps(system.temperature(), usual, LIMITS)
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let over = context.over();
    let formulas = context.formulas();
    let units = units(keys, system);
    let steps = temperatures(keys, context)?;
    let sides = phases(over).len() * if formulas.len() > 1 || over == Over::Both { 2 } else { 1 };
    require_cells(steps.values.len() * (formulas.len() * units.len() * sides + keys.columns.len()))
        .map_err(|error| keys.temperature.point_at(error))?;
    let range = steps.extent();
    let phases = phases(over);
    formulas.iter().try_for_each(|formula| context.require(formula, phases[phases.len() - 1], range.from))?;
    let source = ColumnSource::new(keys, context, &steps.points());
    let records = Rc::new(Records {
        arguments: vec![Series::of_steps("temperature", &steps).titled("temperature", words)],
        results: source.results(keys),
    });
    // Some tenths, so that the example of a grid uses a column.
    let everyday = context.everyday_temperature().round() + 0.4;
    let table = Table::by_layout(&records, &steps, keys.layout, everyday, words, move |records, index| {
        say!(
            words,
            "example.saturation",
            t = records.arguments[0].quote(index, words),
            pressure = records.results[0].quote(index, words)
        )
    })?;
    let title = match over {
        Over::Both => "title.saturation-both",
        Over::One(Phase::Ice) if range.to <= 0.0 => "title.saturation-ice",
        Over::One(Phase::Ice) if range.from < 0.0 => "title.saturation-both",
        Over::One(_) => "title.saturation-water",
    };
    let notes = source.notes(keys, range, records.results.iter().any(Series::has_ice));
    let title = table.titled(say!(words, title), source.units[0], words);
    let rule = match over {
        Over::One(phase) => context.saturation_rule(phase, range.from),
        Over::Both => None,
    };
    let section = context.section(title, Body::Table(table), notes)?.with_condition(rule);
    let sheet = Sheet::from(section).with_data(records);
    let results =
        |context: &Context<'_>, points: &[Point]| ColumnSource::new(keys, context, points).results(keys);
    Subject { limits: [LIMITS, NO_ARGUMENT], results: &results }.audited(sheet, keys.audit.as_ref(), context)
}

pub fn units(keys: &Keys, system: System) -> Vec<Unit> {
    if keys.unit.is_empty() { vec![system.pressure()] } else { keys.unit.iter().map(|unit| unit.0).collect() }
}

pub fn phases(over: Over) -> Vec<Phase> {
    if let Over::One(phase) = over { vec![phase] } else { vec![Phase::Water, Phase::Ice] }
}

impl<'a> ColumnSource<'a> {
    fn new(keys: &Keys, context: &'a Context<'a>, points: &[Point]) -> Self {
        Self {
            context,
            temperatures: points.iter().map(|point| point[0]).collect(),
            formulas: context.formulas(),
            units: units(keys, context.system),
            over: context.over(),
            rounding: Rounding::Digits(5).unless(keys.decimals),
        }
    }

    fn results(&self, keys: &Keys) -> Vec<Series> {
        let pressures =
            self.formulas.iter().enumerate().flat_map(|(index, formula)| self.pressures(index, formula));
        pressures.chain(keys.columns.iter().map(|&column| self.extra(column))).collect()
    }

    fn series(
        &self,
        name: &str,
        unit: Unit,
        rounding: Rounding,
        value: impl Fn(f64) -> Option<f64>,
    ) -> Series {
        Series::new(name, unit, rounding, self.temperatures.iter().map(|&t| value(t)))
    }

    /// One formula's columns.
    fn pressures(&self, index: usize, formula: &Formula) -> Vec<Series> {
        let words = &self.context.words;
        let is_both = self.over == Over::Both;
        let is_compared = self.formulas.len() > 1;
        let repeats =
            self.formulas[..index].iter().filter(|other| other.keyword() == formula.keyword()).count();
        let suffix = match (is_compared, repeats) {
            (false, _) => String::new(),
            (true, 0) => format!("_{}", formula.keyword()),
            (true, _) => format!("_{}_{}", formula.keyword(), repeats + 1),
        };
        let name = if is_compared {
            say!(words, format!("formula.{}", formula.keyword()))
        } else {
            say!(words, "saturation-pressure")
        };
        let exists = |t: f64, phase: Phase| !is_both || phase == Phase::Water || t <= TRIPLE_POINT;
        let mut columns = Vec::new();
        for phase in phases(self.over) {
            let key = phase.keyword();
            let label = format!("over-{}", phase.keyword());
            for &unit in &self.units {
                let series = self.series(&format!("{key}{suffix}"), unit, self.rounding, |t| {
                    exists(t, phase).then(|| formula.at(t, phase))
                });
                // Only a table that passes from ice to water needs to mark which is which.
                let series = series.iced(|row| {
                    !is_both
                        && phase == Phase::Ice
                        && self.temperatures[row] < TRIPLE_POINT
                        && self.temperatures[0] < 0.0
                        && self.temperatures.last().is_some_and(|&t| t >= TRIPLE_POINT)
                });
                columns.push(match (is_both, is_compared || self.units.len() > 1) {
                    (true, _) => series.titled(&label, words).grouped(name.clone()),
                    (false, true) => series.headed(words.symbol(unit).into()).grouped(name.clone()),
                    (false, false) => series.titled("saturation-pressure", words),
                });
            }
            if is_compared && !formula.is_reference() {
                let reference = Formula::default();
                let error =
                    |t: f64| exists(t, phase).then(|| formula.at(t, phase) / reference.at(t, phase) - 1.0);
                columns.push(
                    self.series(
                        &format!("{key}{suffix}_error"),
                        units::PERCENT,
                        Rounding::Decimals(3),
                        error,
                    )
                    .titled("error", words)
                    .grouped(name.clone()),
                );
            }
        }
        if is_both && !is_compared {
            let pair = |t: f64| {
                exists(t, Phase::Ice).then(|| (formula.at(t, Phase::Water), formula.at(t, Phase::Ice)))
            };
            let rounding = if let Rounding::Digits(_) = self.rounding {
                Rounding::Decimals(self.units[0].decimals_for(0.01))
            } else {
                self.rounding
            };
            columns.push(
                self.series("difference", self.units[0], rounding, |t| {
                    pair(t).map(|(water, ice)| water - ice)
                })
                .titled("water-minus-ice", words),
            );
            columns.push(
                self.series("ratio", units::ONE, Rounding::Decimals(4), |t| {
                    pair(t).map(|(water, ice)| water / ice)
                })
                .headed(say!(words, "water-to-ice")),
            );
        }
        columns
    }

    fn extra(&self, column: SaturationColumn) -> Series {
        let words = &self.context.words;
        let system = self.context.system;
        let formula = &self.formulas[0];
        let phase = phases(self.over)[0];
        let is_ice = |t: f64| phase == Phase::Ice && t < TRIPLE_POINT;
        let holds = |t: f64| t <= APPROXIMATIONS_END;
        match column {
            SaturationColumn::Slope => {
                let unit = self.units[0];
                let degree = system.difference();
                let series = self.series("slope", unit, Rounding::Digits(4), |t| {
                    Some(formula.slope(t, phase) * degree.scale)
                });
                let heading =
                    format!("{} ({}/{})", say!(words, "slope"), words.symbol(unit), words.symbol(degree));
                Series { name: format!("{}_{}", series.name, degree.key), ..series }.headed(heading)
            }
            SaturationColumn::LatentHeat => {
                let heat = |t: f64| holds(t).then(|| if is_ice(t) { SUBLIMATION } else { latent_heat(t) });
                self.series("latent_heat", system.unit(Dimension::Enthalpy), Rounding::Decimals(0), heat)
                    .titled("latent-heat", words)
            }
            SaturationColumn::AbsoluteHumidity => {
                let density = |t: f64| {
                    holds(t).then(|| formula.at(t, phase) / (VAPOUR_GAS_CONSTANT * (t + ZERO_CELSIUS)))
                };
                self.series("absolute_humidity", system.absolute_humidity(), Rounding::Digits(4), density)
                    .titled("absolute-humidity", words)
            }
        }
    }

    fn notes(&self, keys: &Keys, range: Interval, has_ice: bool) -> Vec<Note> {
        let context = self.context;
        let words = &self.context.words;
        let phases = phases(self.over);
        let mut notes = vec![context.note("note.pure-vapour")];
        for formula in &self.formulas {
            let name = || Note::Caption(say!(words, format!("formula.{}", formula.keyword())));
            notes.extend((self.formulas.len() > 1).then(name));
            notes.extend(context.formula_notes(formula, range, phases[0]));
            if self.over == Over::Both && range.from < TRIPLE_POINT {
                let cold = Interval::new(range.from, range.to.min(0.0));
                notes.extend(context.doubts(
                    formula,
                    cold,
                    Phase::Ice,
                    &format!("{}: ", say!(words, "over-ice")),
                ));
                notes.extend(equations::saturation(formula, cold, Phase::Ice, context.system, words));
            }
        }
        notes.push(Note::Text(match self.over {
            Over::Both => say!(words, "note.both", zero = context.temperature(0.0, 0)),
            Over::One(phase) => {
                let is_ice = self.formulas[0].available(phase) == Phase::Ice;
                say!(
                    words,
                    if is_ice { "note.ice-table" } else { "note.over-water" },
                    zero = context.temperature(0.0, 0)
                )
            }
        }));
        notes.extend(has_ice.then(|| context.note("note.ice-cells").ranked(Rank::Essential)));
        notes.extend((self.formulas.len() > 1).then(|| context.note("note.error")));
        let system = context.system;
        let has = |column: SaturationColumn| keys.columns.contains(&column);
        if range.to > APPROXIMATIONS_END
            && (has(SaturationColumn::LatentHeat) || has(SaturationColumn::AbsoluteHumidity))
        {
            let end = context.round_temperature(APPROXIMATIONS_END);
            notes.push(Note::Text(say!(words, "note.approximations", t = end)));
        }
        if has(SaturationColumn::LatentHeat) {
            notes.push(equations::latent_heat(system, words));
            if phases[0] == Phase::Ice && range.from < TRIPLE_POINT {
                notes.push(equations::sublimation(system, words));
            }
        }
        if has(SaturationColumn::AbsoluteHumidity) {
            let constant = equations::gas_constant(VAPOUR_GAS_CONSTANT, system);
            notes.push(equations::maths("rho_v = e_s/({0} T)", &[constant], words));
        }
        notes.extend(equations::conversions(&self.units, system, words));
        notes.push(context.symbols_note());
        notes
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn agrees_with_the_steam_tables() {
        // IAPWS-95 gives 2.3393 kPa at 20 °C.
        TestSheet::of("kind: saturation-table").assert_figure("20.0", "water_kpa", 2.3393, 6e-4);
    }
}
