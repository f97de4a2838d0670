//! Computes the columns of a saturation table.

use super::keys::{Keys, SaturationColumn, units};
use crate::audit::Point;
use crate::compose::{Context, Rounding, Series};
use crate::locale::say;
use crate::physics::constants::{SUBLIMATION, TRIPLE_POINT, VAPOUR_GAS_CONSTANT, latent_heat};
use crate::physics::{Formula, Phase};
use crate::settings::Over;
use crate::units::{Dimension, ONE, PERCENT, Unit, ZERO_CELSIUS};

/// Up to here the linear latent heat and the ideal vapour are within 2 %.
pub const APPROXIMATIONS_END_C: f64 = 100.0;
/// By default the difference between water and ice is given to this.
const DIFFERENCE_RESOLUTION_PA: f64 = 0.01;

pub fn phases(over: Over) -> Vec<Phase> {
    match over {
        Over::One(phase) => vec![phase],
        Over::Both => vec![Phase::Water, Phase::Ice],
    }
}

pub struct Columns<'a> {
    pub keys: &'a Keys,
    pub context: &'a Context<'a>,
    pub formulas: Vec<Formula>,
    pub units: Vec<Unit>,
    pub over: Over,
}

/// One formula, with what tells its columns from those of the others.
struct NamedFormula<'a> {
    formula: &'a Formula,
    /// Ends the names of the columns in CSV.
    suffix: String,
    /// Printed over the columns.
    group: String,
}

impl<'a> Columns<'a> {
    pub fn new(keys: &'a Keys, context: &'a Context<'a>) -> Self {
        Self {
            keys,
            context,
            formulas: context.formulas(),
            units: units(keys, context.system),
            over: context.over(),
        }
    }

    pub fn compares_formulas(&self) -> bool {
        self.formulas.len() > 1
    }

    /// The phase of the further columns, such as the slope.
    pub fn first_phase(&self) -> Phase {
        phases(self.over)[0]
    }

    /// At least as many as the table has.
    pub fn most_columns(&self) -> usize {
        let pressures = self.formulas.len() * self.units.len() * phases(self.over).len();
        // Errors, differences and ratios at most double these.
        let has_comparisons = self.compares_formulas() || self.over == Over::Both;
        self.keys.columns.len() + if has_comparisons { 2 * pressures } else { pressures }
    }

    pub fn results(&self, points: &[Point]) -> Vec<Series> {
        let temperatures: Vec<f64> = points.iter().map(|point| point[0]).collect();
        let mut results = Vec::new();
        for index in 0..self.formulas.len() {
            let named = self.named_formula(index);
            for phase in phases(self.over) {
                results.extend(
                    self.units.iter().map(|&unit| self.pressures(&named, phase, unit, &temperatures)),
                );
                if self.compares_formulas() && !named.formula.is_reference() {
                    results.push(self.errors(&named, phase, &temperatures));
                }
            }
        }
        if self.over == Over::Both && !self.compares_formulas() {
            results.extend(self.water_against_ice(&temperatures));
        }
        for column in &self.keys.columns {
            results.push(match column {
                SaturationColumn::Slope => self.slopes(&temperatures),
                SaturationColumn::LatentHeat => self.latent_heats(&temperatures),
                SaturationColumn::AbsoluteHumidity => self.absolute_humidities(&temperatures),
            });
        }
        results
    }

    fn named_formula(&self, index: usize) -> NamedFormula<'_> {
        let words = &self.context.words;
        let formula = &self.formulas[index];
        if !self.compares_formulas() {
            return NamedFormula {
                formula,
                suffix: String::new(),
                group: say!(words, "saturation-pressure"),
            };
        }
        let keyword = formula.keyword();
        let repeats = self.formulas[..index].iter().filter(|other| other.keyword() == keyword).count();
        let suffix = if repeats == 0 { format!("_{keyword}") } else { format!("_{keyword}_{}", repeats + 1) };
        NamedFormula { formula, suffix, group: say!(words, format!("formula.{keyword}")) }
    }

    /// Where ice has a column beside water, that column ends at the triple point.
    fn has_value(&self, t: f64, phase: Phase) -> bool {
        self.over != Over::Both || phase == Phase::Water || t <= TRIPLE_POINT
    }

    fn pressures(&self, named: &NamedFormula<'_>, phase: Phase, unit: Unit, temperatures: &[f64]) -> Series {
        let words = &self.context.words;
        let name = format!("{}{}", phase.keyword(), named.suffix);
        let pressure = |&t: &f64| self.has_value(t, phase).then(|| named.formula.at(t, phase));
        let rounding = Rounding::Digits(5).unless_stated(self.keys.decimals);
        // Only a column that passes from ice to water needs to mark which is which.
        let passes_from_ice_to_water = self.over == Over::One(Phase::Ice)
            && temperatures.first().is_some_and(|&t| t < 0.0)
            && temperatures.last().is_some_and(|&t| t >= TRIPLE_POINT);
        let series = Series::new(&name, unit, rounding, temperatures.iter().map(pressure))
            .mark_ice(|row| passes_from_ice_to_water && temperatures[row] < TRIPLE_POINT);
        if self.over == Over::Both {
            series.titled(&format!("over-{}", phase.keyword()), words).grouped(named.group.clone())
        } else if self.compares_formulas() || self.units.len() > 1 {
            series.headed(words.symbol(unit).into()).grouped(named.group.clone())
        } else {
            series.titled("saturation-pressure", words)
        }
    }

    /// Relative to the default formula.
    fn errors(&self, named: &NamedFormula<'_>, phase: Phase, temperatures: &[f64]) -> Series {
        let reference = Formula::default();
        let error = |&t: &f64| {
            self.has_value(t, phase).then(|| named.formula.at(t, phase) / reference.at(t, phase) - 1.0)
        };
        let name = format!("{}{}_error", phase.keyword(), named.suffix);
        let series = Series::new(&name, PERCENT, Rounding::Decimals(3), temperatures.iter().map(error));
        series.titled("error", &self.context.words).grouped(named.group.clone())
    }

    /// The difference and the ratio.
    fn water_against_ice(&self, temperatures: &[f64]) -> [Series; 2] {
        let words = &self.context.words;
        let unit = self.units[0];
        let water = |t: f64| self.formulas[0].at(t, Phase::Water);
        let ice = |t: f64| self.has_value(t, Phase::Ice).then(|| self.formulas[0].at(t, Phase::Ice));
        let differences = temperatures.iter().map(|&t| ice(t).map(|ice| water(t) - ice));
        let ratios = temperatures.iter().map(|&t| ice(t).map(|ice| water(t) / ice));
        let rounding =
            Rounding::Decimals(unit.decimals_for(DIFFERENCE_RESOLUTION_PA)).unless_stated(self.keys.decimals);
        [
            Series::new("difference", unit, rounding, differences).titled("water-minus-ice", words),
            Series::new("ratio", ONE, Rounding::Decimals(4), ratios).headed(say!(words, "water-to-ice")),
        ]
    }

    fn slopes(&self, temperatures: &[f64]) -> Series {
        let words = &self.context.words;
        let unit = self.units[0];
        let degree = self.context.system.difference();
        let phase = self.first_phase();
        let slopes = temperatures.iter().map(|&t| Some(self.formulas[0].slope(t, phase) * degree.scale));
        let series = Series::new("slope", unit, Rounding::Digits(4), slopes);
        let heading = format!("{} ({}/{})", say!(words, "slope"), words.symbol(unit), words.symbol(degree));
        Series { name: format!("{}_{}", series.name, degree.key), ..series }.headed(heading)
    }

    fn latent_heats(&self, temperatures: &[f64]) -> Series {
        let phase = self.first_phase();
        let heat =
            |t: f64| if phase == Phase::Ice && t < TRIPLE_POINT { SUBLIMATION } else { latent_heat(t) };
        let unit = self.context.system.unit(Dimension::Enthalpy);
        Series::new("latent_heat", unit, Rounding::Decimals(0), approximated(temperatures, heat))
            .titled("latent-heat", &self.context.words)
    }

    fn absolute_humidities(&self, temperatures: &[f64]) -> Series {
        let phase = self.first_phase();
        let density = |t: f64| self.formulas[0].at(t, phase) / (VAPOUR_GAS_CONSTANT * (t + ZERO_CELSIUS));
        let unit = self.context.system.absolute_humidity();
        Series::new("absolute_humidity", unit, Rounding::Digits(4), approximated(temperatures, density))
            .titled("absolute-humidity", &self.context.words)
    }
}

/// The values of an approximation, with none where it is too rough.
fn approximated(temperatures: &[f64], value: impl Fn(f64) -> f64) -> impl Iterator<Item = Option<f64>> {
    temperatures.iter().map(move |&t| if t <= APPROXIMATIONS_END_C { Some(value(t)) } else { None })
}
