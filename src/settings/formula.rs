//! The `formula` and `psychrometer` keys: a name, or the user's own coefficients.

use serde_json::{Value as Json, json};

use crate::error::{Error, Result};
use crate::keys::amount::{Amount, of};
use crate::keys::read::{Either, Read, Reader, keyword, read_via, scalar};
use crate::keys::record::record;
use crate::keys::schema::{self, any_of};
use crate::physics::formulas::{Equation, Form, SOURCES};
use crate::physics::{Formula, Phase, Psychrometer};
use crate::units::{parse_number, split_number};
use crate::yaml::Node;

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
        base: Option<Base>,
        /// The coefficients over ice.
        ice: Option<IceCoefficients>,
    }
}

#[derive(Clone, Debug)]
pub struct Base(Form);

impl Read for Base {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        keyword(node, &[("e", Form::Magnus), ("10", Form::MagnusBaseTen)]).map(Self)
    }

    fn schema() -> Json {
        schema::words(&["e", "10"])
    }
}

pub struct Named(Formula);

impl Read for Named {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let names = SOURCES.each_ref().map(|source| (source.keyword, source.keyword));
        Ok(Self(Formula::named(keyword(node, &names)?).unwrap_or_default()))
    }

    fn schema() -> Json {
        schema::named("FormulaName", schema::words(&SOURCES.each_ref().map(|source| source.keyword)))
    }
}

read_via!(Formula, Either<Named, Textbook>, |written, _| match written {
    Either::Short(named) => Ok(named.0),
    Either::Full(book) => {
        let form = book.base.map_or(Form::Magnus, |base| base.0);
        let water = plausible(Equation::new(form, &[book.e0.base(), book.a, book.b]), Phase::Water)?;
        let ice = book.ice.map(|ice| Equation::new(form, &[ice.e0.unwrap_or(book.e0).base(), ice.a, ice.b]));
        Ok(Formula::textbook(water, ice.map(|ice| plausible(ice, Phase::Ice)).transpose()?))
    }
});

/// A formula as a spec or a flag would state it.
pub fn written(formula: &Formula) -> String {
    if Formula::named(formula.keyword()).is_some() {
        return formula.keyword().into();
    }
    let coefficients = |equation: &Equation| {
        let c = equation.coefficients();
        format!("e0: {} Pa, a: {}, b: {}", c[0], c[1], c[2])
    };
    let source = formula.source();
    let base = if source.water.form == Form::MagnusBaseTen { "10" } else { "e" };
    let ice = source.ice.map_or(String::new(), |ice| format!(", ice: {{ {} }}", coefficients(&ice)));
    format!("{{ {}, base: {base}{ice} }}", coefficients(&source.water))
}

pub fn written_psychrometer(psychrometer: Psychrometer) -> String {
    match PSYCHROMETERS.iter().find(|(_, named)| *named == psychrometer) {
        Some((name, _)) => (*name).into(),
        None => psychrometer.coefficient(0.0, Phase::Water).unwrap_or_default().to_string(),
    }
}

/// Catches a wrong unit or base, which would otherwise print a whole table of nonsense.
fn plausible(equation: Equation, over: Phase) -> Result<Equation> {
    let trials = if over == Phase::Water { [30.0, 1.0] } else { [-20.0, -1.0] };
    let hint =
        "check the unit of `e0`; `a` is near 17.3 and `b` near 237, or with `base: 10`, `a` is near 7.5";
    for t in trials {
        let found = equation.pressure(t);
        let expected = Formula::default().at(t, over);
        if !(0.8..1.25).contains(&(found / expected)) {
            return Err(Error::new(format!(
                "these coefficients give {found:.0} Pa at {t} °C, far from the true {expected:.0} Pa"
            ))
            .hint(hint));
        }
    }
    if equation.coefficients()[2] < 180.0 {
        return Err(Error::new("with `b` below 180 the formula fails in cold air").hint(hint));
    }
    Ok(equation)
}

const PSYCHROMETERS: [(&str, Psychrometer); 7] = [
    ("assmann", Psychrometer::ASSMANN),
    ("sling", Psychrometer::SLING),
    ("whirling", Psychrometer::SLING),
    ("screen", Psychrometer::SCREEN),
    ("still-air", Psychrometer::STILL_AIR),
    ("wmo", Psychrometer::WMO),
    ("thermodynamic", Psychrometer::THERMODYNAMIC),
];

impl Read for Psychrometer {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let (digits, unit) = split_number(scalar(node)?);
        let Some(number) = parse_number(digits) else {
            return keyword(node, &PSYCHROMETERS);
        };
        let unit: String =
            unit.to_lowercase().replace("per", "").chars().filter(|c| c.is_ascii_alphabetic()).collect();
        match unit.as_str() {
            "" | "k" | "c" | "kelvin" => Self::with_coefficient(number),
            "f" => Self::with_coefficient(number * 1.8),
            _ => Err(Error::new("a psychrometer coefficient is per kelvin")
                .hint("write it like `0.000662`; divide a constant in kPa/K by the pressure in kPa")),
        }
    }

    fn schema() -> Json {
        let names = schema::words(&PSYCHROMETERS.map(|(name, _)| name));
        let coefficient = json!({ "type": "number", "minimum": 1e-4, "maximum": 1e-2 });
        let with_unit = schema::number_text(r"[^A-Za-z]*([Pp]er)?[^A-Za-z]*([KkCcFf]|[Kk]elvin)?[^A-Za-z]*");
        schema::named("Psychrometer", any_of([names, coefficient, with_unit]))
    }
}
