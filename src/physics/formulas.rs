//! The published equations of saturation pressure. Sheets typeset these very coefficients.

use super::constants::{CRITICAL_POINT, CRITICAL_PRESSURE, TRIPLE_POINT, TRIPLE_POINT_PRESSURE};
use crate::math::{Interval, exp, ln, log10, polynomial, pow, tanh};
use crate::units::ZERO_CELSIUS;

/// The algebraic form of an equation; [`Equation::pressure`] gives each coefficient its part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Wagner,
    WagnerIce,
    /// `ln e = a/T + b ln T +` a polynomial in `T`.
    Series,
    MurphyKoop,
    GoffGratch,
    Goff,
    GoffIce,
    Koutsoyiannis,
    Buck,
    Magnus,
    MagnusBaseTen,
    Asae,
    Kirchhoff,
    ConstantLatentHeat,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Equation {
    pub form: Form,
    padded: [f64; 10],
    count: usize,
    /// In °C, where the source states one.
    pub range: Option<Interval>,
}

impl Equation {
    pub const fn new(form: Form, coefficients: &[f64]) -> Self {
        let mut padded = [0.0; 10];
        padded.split_at_mut(coefficients.len()).0.copy_from_slice(coefficients);
        Self { form, padded, count: coefficients.len(), range: None }
    }

    const fn valid(mut self, from: f64, to: f64) -> Self {
        self.range = Some(Interval::new(from, to));
        self
    }

    pub fn coefficients(&self) -> &[f64] {
        &self.padded[..self.count]
    }

    /// Pascals at `t` °C.
    pub fn pressure(&self, t: f64) -> f64 {
        let c = &self.padded;
        let kelvins = t + ZERO_CELSIUS;
        let u = (ZERO_CELSIUS + TRIPLE_POINT) / kelvins;
        let ten = |exponent: f64| exp(exponent * std::f64::consts::LN_10);
        match self.form {
            Form::Wagner => {
                let x = (1.0 - kelvins / c[1]).max(0.0);
                let half = x.sqrt();
                let cube = x * x * x;
                let sum = x * (c[2] + c[3] * half)
                    + cube * (c[4] + c[5] * half + c[6] * x + c[7] * cube * x * half);
                c[0] * exp(c[1] / kelvins * sum)
            }
            Form::WagnerIce => {
                let log = -ln(u);
                c[0] * exp(u * (c[1] * exp(c[2] * log) + c[3] * exp(c[4] * log) + c[5] * exp(c[6] * log)))
            }
            Form::Series => exp(c[0] / kelvins + c[1] * ln(kelvins) + polynomial(&c[2..self.count], kelvins)),
            Form::MurphyKoop => {
                let log = ln(kelvins);
                let series = |c: &[f64]| c[0] + c[1] / kelvins + c[2] * log + c[3] * kelvins;
                exp(series(&c[..4]) + tanh(c[4] * (kelvins + c[5])) * series(&c[6..]))
            }
            Form::GoffGratch => {
                let s = c[7] / kelvins;
                let small = c[3] * (ten(c[4] * (1.0 - 1.0 / s)) - 1.0) + c[5] * (ten(c[6] * (s - 1.0)) - 1.0);
                c[0] * ten(c[1] * (s - 1.0) + c[2] * log10(s) + small)
            }
            Form::Goff => {
                let small = c[3] * (1.0 - ten(c[4] * (1.0 / u - 1.0))) + c[5] * (ten(c[6] * (1.0 - u)) - 1.0);
                c[0] * ten(c[1] * (1.0 - u) + c[2] * log10(u) + small + c[7])
            }
            Form::GoffIce => c[0] * ten(c[1] * (u - 1.0) + c[2] * log10(u) + c[3] * (1.0 - 1.0 / u) + c[4]),
            Form::Koutsoyiannis => c[0] * exp(c[1] * (1.0 - u)) * pow(u, c[2]),
            Form::Buck => c[0] * exp((c[1] - t / c[2]) * t / (c[3] + t)),
            Form::Magnus => c[0] * exp(c[1] * t / (t + c[2])),
            Form::MagnusBaseTen => c[0] * ten(c[1] * t / (t + c[2])),
            Form::Asae => c[0] * exp(polynomial(&c[1..6], kelvins) / (kelvins * (c[6] + c[7] * kelvins))),
            Form::Kirchhoff => c[0] * ten(c[1] + c[2] / kelvins + c[3] * log10(kelvins)),
            Form::ConstantLatentHeat => c[0] * ten(c[1] * t / kelvins),
        }
    }
}

/// A named pair of equations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Source {
    pub keyword: &'static str,
    pub water: Equation,
    /// Takes over from `water` below the triple point.
    pub supercooled: Option<Equation>,
    pub ice: Option<Equation>,
}

pub const fn source(keyword: &'static str, water: Equation, ice: Option<Equation>) -> Source {
    Source { keyword, water, supercooled: None, ice }
}

const MURPHY_KOOP_WATER: Equation = Equation::new(
    Form::MurphyKoop,
    &[54.842763, -6763.22, -4.210, 0.000367, 0.0415, -218.8, 53.878, -1331.22, -9.44523, 0.014025],
)
.valid(-150.15, 58.85);

pub static SOURCES: [Source; 12] = [
    Source {
        keyword: "iapws",
        water: Equation::new(
            Form::Wagner,
            &[
                CRITICAL_PRESSURE,
                647.096,
                -7.85951783,
                1.84408259,
                -11.7866497,
                22.6807411,
                -15.9618719,
                1.80122502,
            ],
        )
        .valid(TRIPLE_POINT, CRITICAL_POINT),
        supercooled: Some(MURPHY_KOOP_WATER),
        ice: Some(
            Equation::new(
                Form::WagnerIce,
                &[
                    TRIPLE_POINT_PRESSURE,
                    -21.2144006,
                    0.00333333333,
                    27.3203819,
                    1.20666667,
                    -6.10598130,
                    1.70333333,
                ],
            )
            .valid(-223.15, TRIPLE_POINT),
        ),
    },
    source(
        "hyland-wexler",
        Equation::new(
            Form::Series,
            &[-5800.2206, 6.5459673, 1.3914993, -4.8640239e-2, 4.1764768e-5, -1.4452093e-8],
        )
        .valid(0.0, 200.0),
        Some(
            Equation::new(
                Form::Series,
                &[-5674.5359, 4.1635019, 6.3925247, -9.677843e-3, 6.2215701e-7, 2.0747825e-9, -9.484024e-13],
            )
            .valid(-100.0, TRIPLE_POINT),
        ),
    ),
    source(
        "murphy-koop",
        MURPHY_KOOP_WATER,
        Some(
            Equation::new(Form::Series, &[-5723.265, 3.53068, 9.550426, -0.00728332])
                .valid(-163.15, TRIPLE_POINT),
        ),
    ),
    source(
        "goff-gratch",
        Equation::new(
            Form::GoffGratch,
            &[101325.0, -7.90298, 5.02808, -1.3816e-7, 11.344, 8.1328e-3, -3.49149, 373.15],
        )
        .valid(-50.0, 102.0),
        Some(
            Equation::new(Form::GoffIce, &[610.71, -9.09718, -3.56654, 0.876793]).valid(-100.0, TRIPLE_POINT),
        ),
    ),
    source(
        "wmo",
        Equation::new(
            Form::Goff,
            &[100.0, 10.79574, 5.028, 1.50475e-4, -8.2969, 0.42873e-3, 4.76955, 0.78614],
        )
        .valid(-50.0, 100.0),
        Some(
            Equation::new(Form::GoffIce, &[100.0, -9.09685, -3.56654, 0.87682, 0.78614])
                .valid(-100.0, TRIPLE_POINT),
        ),
    ),
    source(
        "koutsoyiannis",
        Equation::new(Form::Koutsoyiannis, &[TRIPLE_POINT_PRESSURE, 24.921, 5.06]).valid(-40.0, 50.0),
        None,
    ),
    source(
        "buck",
        Equation::new(Form::Buck, &[611.21, 18.678, 234.5, 257.14]).valid(-80.0, 50.0),
        Some(Equation::new(Form::Buck, &[611.15, 23.036, 333.7, 279.82]).valid(-80.0, TRIPLE_POINT)),
    ),
    source(
        "magnus",
        Equation::new(Form::Magnus, &[610.94, 17.625, 243.04]).valid(-40.0, 50.0),
        Some(Equation::new(Form::Magnus, &[611.21, 22.587, 273.86]).valid(-80.0, TRIPLE_POINT)),
    ),
    source(
        "tetens",
        Equation::new(Form::Magnus, &[610.78, 17.27, 237.3]),
        Some(Equation::new(Form::Magnus, &[610.78, 21.875, 265.5])),
    ),
    source(
        "asae",
        // Some printed copies lose the minus signs of the third and fifth terms.
        Equation::new(
            Form::Asae,
            &[22105649.25, -27405.526, 97.5413, -0.146244, 0.12558e-3, -0.48502e-7, 4.34903, -0.39381e-2],
        )
        .valid(0.0, 260.0),
        Some(Equation::new(Form::Series, &[-6270.3605, -0.46057, 31.9602]).valid(-17.77, TRIPLE_POINT)),
    ),
    source("kirchhoff", Equation::new(Form::Kirchhoff, &[100.0, 26.25102, -3049.50, -5.86970]), None),
    source(
        "clausius-clapeyron",
        Equation::new(Form::ConstantLatentHeat, &[610.78, 8.61503]),
        Some(Equation::new(Form::ConstantLatentHeat, &[610.78, 9.76421])),
    ),
];

/// The pressure at which ordinary ice melts at `t` °C, from −22 °C to the triple point (IAPWS 2011).
pub fn melting_pressure(t: f64) -> f64 {
    let reduced = (t + ZERO_CELSIUS) / (TRIPLE_POINT + ZERO_CELSIUS);
    let terms = [(1_195_393.37, 3.0), (80_818.315_9, 25.75), (3_338.268_6, 103.75)];
    TRIPLE_POINT_PRESSURE * (1.0 + terms.iter().map(|(a, b)| a * (1.0 - pow(reduced, *b))).sum::<f64>())
}
