//! The units that files use. They are more than a spec's: tenths of a degree, fractions, geopotential.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Role;
use crate::physics::constants::GRAVITY;
use crate::units::{self, ALL_UNITS, Dimension, Unit, fold_unit};

/// Other spellings, in folded form.
const SPELLINGS: [(Unit, &str); 9] = [
    (units::CELSIUS, "oc *c ¡c degreec degreesc grdc gradc gradosc grausc gradencelsius deg-c 摄氏度 度"),
    (units::FAHRENHEIT, "of *f deg-f"),
    (units::KELVIN_DIFFERENCE, "oc *c"),
    (units::PERCENT, "rh% %hr hr% %rf %ur %rel %rel% procenten procents percents percentage prozent"),
    (units::METRE, "gpm mamsl masl mmsl msl magl agl mabovesealevel m/msl msnmm mètres"),
    (units::FOOT, "ftagl ftmsl ftamsl"),
    (units::METRE_PER_SECOND, "m/seg ms**-1 ms^-1 m/sek"),
    (units::HECTOPASCAL, "mbars"),
    (units::KILOGRAM_PER_KILOGRAM, "kgkg-1 kgkg**-1"),
];
/// Units of things that are not read, which rule a column out.
const FOREIGN: &str = "v mv vdc volt volts a ma w kw w/m2 wm-2 kj/m2 mj/m2 lux lx ppm ppb ppmv s sec min ohm \
    g/m3 kg/m3 %vol vol% m3/m3 code flag mm/h mm/día mm/day j/kg kj/kg";

/// A number in a file, times `factor`, is in `unit`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub unit: Unit,
    factor: f64,
    /// If the unit's symbol and the factor do not say it best.
    name: Option<&'static str>,
}

impl From<Unit> for Scale {
    fn from(unit: Unit) -> Self {
        Self { unit, factor: 1.0, name: None }
    }
}

static BY_SPELLING: LazyLock<HashMap<String, Vec<Scale>>> = LazyLock::new(|| {
    let read = ALL_UNITS.iter().filter(|unit| unit.dimension != Dimension::Other);
    let own = read.flat_map(|&unit| unit.folded_spellings().map(move |spelling| (spelling, unit.into())));
    let listed = |(scale, spellings): (Scale, &'static str)| {
        spellings.split_whitespace().map(move |spelling| (spelling.to_owned(), scale))
    };
    let special = [
        (Scale::FRACTION, "fraction frac 0-1"),
        (Scale::GEOPOTENTIAL, "m2/s2 m2s-2 m**2s**-2"),
        (Scale::times(10.0, units::METRE), "dam gpdm"),
        (units::ONE.into(), FOREIGN),
    ];
    let others = SPELLINGS.map(|(unit, spellings)| (unit.into(), spellings)).into_iter().chain(special);
    let mut all = HashMap::<String, Vec<Scale>>::new();
    for (spelling, scale) in own.chain(others.flat_map(listed)) {
        all.entry(spelling).or_default().push(scale);
    }
    all
});

impl Scale {
    pub const FRACTION: Self = Self { unit: units::PERCENT, factor: 100.0, name: Some("fraction") };
    pub const GEOPOTENTIAL: Self = Self { unit: units::METRE, factor: 1.0 / GRAVITY, name: Some("m²/s²") };
    pub const DEGREES: Self = Self { unit: units::ONE, factor: 1.0, name: Some("°") };

    pub const fn times(factor: f64, unit: Unit) -> Self {
        Self { unit, factor, name: None }
    }

    /// `°F`, `fraction`, `0.1 °C` or `in 0.1 degrees Celsius`.
    pub fn parse(text: &str, role: Role) -> Option<Self> {
        Spelling::of(text).scale(role)
    }

    /// Whether it is a unit of anything, an angle included.
    pub fn is_unit(text: &str) -> bool {
        let Spelling { folded, .. } = Spelling::of(text);
        BY_SPELLING.contains_key(&folded) || folded.is_empty() && text.contains(['°', 'º', 'd'])
    }

    pub fn base(self, value: f64) -> f64 {
        // Dividing keeps 212 tenths at exactly 21.2.
        self.unit.base(if self.factor < 1.0 { value / self.factor.recip() } else { value * self.factor })
    }

    pub fn symbol(self) -> String {
        match self.name {
            Some(name) => name.into(),
            None if self.factor == 1.0 => self.unit.symbol.into(),
            None => format!("{} {}", self.factor, self.unit.symbol),
        }
    }
}

/// A text that may be a unit, made ready to be tried for many roles.
pub struct Spelling {
    factor: f64,
    folded: String,
    is_blank: bool,
}

impl Spelling {
    pub fn of(text: &str) -> Self {
        let is_blank = text.trim().is_empty();
        let text = text.trim().trim_start_matches("unit=").trim_matches('"');
        // What is left of a degree sign that was saved in one code page and read in another.
        let text = text
            .strip_prefix("in ")
            .unwrap_or(text)
            .trim_start_matches(['Â', '\u{fffd}', '?', 'ï', '¿', '½']);
        let tenths =
            ["0.1", "0,1", "1/10", "tenths of"].into_iter().find_map(|start| text.strip_prefix(start));
        Self {
            factor: if tenths.is_some() { 0.1 } else { 1.0 },
            folded: fold_unit(tenths.unwrap_or(text)),
            is_blank,
        }
    }

    pub fn scale(&self, role: Role) -> Option<Scale> {
        let dimension = role.dimension()?;
        let scale = match (role, self.folded.as_str()) {
            (Role::WindDirection, "" | "t" | "true" | "truedeg" | "n") if !self.is_blank => Scale::DEGREES,
            (Role::Pressure, "in" | "inches") => units::INCH_OF_MERCURY.into(),
            _ => *BY_SPELLING
                .get(&self.folded)?
                .iter()
                .find(|scale| scale.unit.dimension == dimension && scale.unit != units::ONE)?,
        };
        Some(Scale { factor: scale.factor * self.factor, ..scale })
    }
}
