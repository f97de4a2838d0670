//! The units that files use. Beside those of a spec, there are tenths, fractions and geopotential.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Role;
use crate::physics::constants::GRAVITY;
use crate::units::{self, ALL_UNITS, Dimension, Unit, fold_unit};

/// The spellings that only files use, as `fold_unit` writes them.
const MORE_SPELLINGS: [(Unit, &str); 9] = [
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
const UNRELATED_UNITS: &str = "v mv vdc volt volts a ma w kw w/m2 wm-2 kj/m2 mj/m2 lux lx ppm ppb ppmv s sec min ohm \
    g/m3 kg/m3 %vol vol% m3/m3 code flag mm/h mm/día mm/day j/kg kj/kg";

/// A number in a file, times `factor`, is in `unit`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub unit: Unit,
    factor: f64,
    /// Shown in place of the factor and the unit's symbol.
    name: Option<&'static str>,
}

impl From<Unit> for Scale {
    fn from(unit: Unit) -> Self {
        Self { unit, factor: 1.0, name: None }
    }
}

static BY_SPELLING: LazyLock<HashMap<String, Vec<Scale>>> = LazyLock::new(|| {
    let mut scales = HashMap::<String, Vec<Scale>>::new();
    for &unit in ALL_UNITS.iter().filter(|unit| unit.dimension != Dimension::Other) {
        for spelling in unit.folded_spellings() {
            scales.entry(spelling).or_default().push(unit.into());
        }
    }
    let of_units = MORE_SPELLINGS.map(|(unit, spellings)| (Scale::from(unit), spellings));
    let of_other_scales = [
        (Scale::FRACTION, "fraction frac 0-1"),
        (Scale::GEOPOTENTIAL, "m2/s2 m2s-2 m**2s**-2"),
        (Scale::times(10.0, units::METRE), "dam gpdm"),
        (units::ONE.into(), UNRELATED_UNITS),
    ];
    for (scale, spellings) in of_units.into_iter().chain(of_other_scales) {
        for spelling in spellings.split_whitespace() {
            scales.entry(spelling.to_owned()).or_default().push(scale);
        }
    }
    scales
});

impl Scale {
    pub const FRACTION: Self = Self { unit: units::PERCENT, factor: 100.0, name: Some("fraction") };
    pub const GEOPOTENTIAL: Self = Self { unit: units::METRE, factor: 1.0 / GRAVITY, name: Some("m²/s²") };
    pub const DEGREES: Self = Self { unit: units::ONE, factor: 1.0, name: Some("°") };

    pub const fn times(factor: f64, unit: Unit) -> Self {
        Self { unit, factor, name: None }
    }

    /// Reads text such as `°F`, `fraction`, `0.1 °C` or `in 0.1 degrees Celsius`.
    pub fn parse(text: &str, role: Role) -> Option<Self> {
        Spelling::of(text).scale(role)
    }

    /// Whether a text is a unit of anything, an angle included.
    pub fn is_unit(text: &str) -> bool {
        let Spelling { folded, .. } = Spelling::of(text);
        // Folding leaves nothing of `°`, `deg` or `degrees`.
        let is_angle = folded.is_empty() && text.contains(['°', 'º', 'd']);
        is_angle || BY_SPELLING.contains_key(&folded)
    }

    /// A number of the file in base units.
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

/// A text that may be a unit. It is folded once, and can then be tried for many roles.
pub struct Spelling {
    factor: f64,
    folded: String,
    is_blank: bool,
}

impl Spelling {
    pub fn of(text: &str) -> Self {
        let is_blank = text.trim().is_empty();
        let text = text.trim().trim_start_matches("unit=").trim_matches('"');
        let text = text.strip_prefix("in ").unwrap_or(text);
        // What is left of a degree sign that was saved in one code page and read in another.
        let text = text.trim_start_matches(['Â', '\u{fffd}', '?', 'ï', '¿', '½']);
        let after_tenths =
            ["0.1", "0,1", "1/10", "tenths of"].into_iter().find_map(|start| text.strip_prefix(start));
        match after_tenths {
            Some(unit) => Self { factor: 0.1, folded: fold_unit(unit), is_blank },
            None => Self { factor: 1.0, folded: fold_unit(text), is_blank },
        }
    }

    /// The unit that the text names, if it is one that the role can have.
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
