//! Reads and writes the `formula` key: a formula's name, or the user's own coefficients.

use std::ops::Range;

use serde_json::Value as Json;

use super::messages;
pub use super::psychrometer::written_psychrometer;
use crate::error::{Error, Result};
use crate::keys::amount::{Amount, of};
use crate::keys::read::{Either, Read, Reader, keyword, read_via};
use crate::keys::record::record;
use crate::keys::schema;
use crate::message::Number;
use crate::physics::formulas::{Equation, Form, SOURCES};
use crate::physics::{Formula, Phase};
use crate::units::{CELSIUS, PASCAL};
use crate::yaml::Node;

/// The ratios that the pressure from the user's coefficients may have to the true one.
const PLAUSIBLE_RATIOS: Range<f64> = 0.8..1.25;
/// The formula divides by `t + b`, which must stay well above zero in the coldest air.
const LEAST_B_CELSIUS: f64 = 180.0;

record! {
    IceCoefficients {
        /// The pressure at 0 °C, with its unit; by default the same as over water.
        e0: Option<Amount<of::Pressure>>,
        /// The factor in the exponent.
        a: f64,
        /// The constant in the denominator, in °C.
        b: f64,
    }
}

record! {
    Textbook {
        /// The pressure at 0 °C, with its unit.
        e0: Amount<of::Pressure>,
        /// The factor in e0 exp(a t / (t + b)).
        a: f64,
        /// The constant in the denominator, in °C.
        b: f64,
        /// `10` for e0 × 10^(a t / (t + b)).
        base: Option<ExponentBase>,
        /// The coefficients over ice.
        ice: Option<IceCoefficients>,
    }
}

/// The base of the power in a textbook formula: e or 10.
#[derive(Clone, Debug)]
pub struct ExponentBase(Form);

impl Read for ExponentBase {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        keyword(node, &[("e", Form::Magnus), ("10", Form::MagnusBaseTen)]).map(Self)
    }

    fn schema() -> Json {
        schema::words(&["e", "10"])
    }
}

pub struct NamedFormula(Formula);

impl Read for NamedFormula {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let names = SOURCES.each_ref().map(|source| (source.keyword, source.keyword));
        Ok(Self(Formula::named(keyword(node, &names)?).unwrap_or_default()))
    }

    fn schema() -> Json {
        schema::named("FormulaName", schema::words(&SOURCES.each_ref().map(|source| source.keyword)))
    }
}

read_via!(Formula, Either<NamedFormula, Textbook>, |written, _| match written {
    Either::Short(named) => Ok(named.0),
    Either::Full(textbook) => textbook.formula(),
});

impl Textbook {
    fn formula(self) -> Result<Formula> {
        let form = self.base.map_or(Form::Magnus, |base| base.0);
        let water = Equation::new(form, &[self.e0.base(), self.a, self.b]);
        require_plausible(&water, Phase::Water)?;
        let ice = self.ice.map(|ice| Equation::new(form, &[ice.e0.unwrap_or(self.e0).base(), ice.a, ice.b]));
        if let Some(ice) = &ice {
            require_plausible(ice, Phase::Ice)?;
        }
        Ok(Formula::textbook(water, ice))
    }
}

/// A formula as a spec or a flag would state it.
pub fn written(formula: &Formula) -> String {
    if Formula::named(formula.keyword()).is_some() {
        return formula.keyword().into();
    }
    let source = formula.source();
    let base = if source.water.form == Form::MagnusBaseTen { "10" } else { "e" };
    let mut keys = format!("{}, base: {base}", written_coefficients(&source.water));
    if let Some(ice) = &source.ice {
        keys += &format!(", ice: {{ {} }}", written_coefficients(ice));
    }
    format!("{{ {keys} }}")
}

fn written_coefficients(equation: &Equation) -> String {
    let coefficients = equation.coefficients();
    format!("e0: {} Pa, a: {}, b: {}", coefficients[0], coefficients[1], coefficients[2])
}

/// Catches a wrong unit or base, which would otherwise print a whole table of nonsense.
fn require_plausible(equation: &Equation, over: Phase) -> Result<()> {
    let test_temperatures = if over == Phase::Water { [30.0, 1.0] } else { [-20.0, -1.0] };
    for celsius in test_temperatures {
        let found = equation.pressure(celsius);
        let expected = Formula::default().at(celsius, over);
        if !PLAUSIBLE_RATIOS.contains(&(found / expected)) {
            let [found, expected] = [found, expected].map(|pascals| PASCAL.amount(Number::fixed(pascals, 0)));
            let error = Error::new(messages::coefficients_far_off(found, CELSIUS.amount(celsius), expected));
            return Err(error.hint(messages::check_coefficients()));
        }
    }
    let b = equation.coefficients()[2];
    if b < LEAST_B_CELSIUS {
        return Err(Error::new(messages::coefficient_b_too_small(LEAST_B_CELSIUS))
            .hint(messages::check_coefficients()));
    }
    Ok(())
}
