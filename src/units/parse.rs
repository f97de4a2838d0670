//! Numbers and quantities as people type them.

use unicode_normalization::UnicodeNormalization;

use super::table::*;
use super::{Dimension, System, Unit};
use crate::error::{Error, Result, offer, quoted};

const MINUS_SIGNS: [char; 6] = ['-', '−', '–', '—', '‐', '‑'];
const QUOTES: [char; 6] = ['“', '”', '„', '«', '»', '‘'];

/// A number with the unit it was written in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub value: f64,
    pub unit: Unit,
}

impl Quantity {
    /// Reads `3640 m`, `77F` or `64,6 kPa`. A bare number is in `system`, where that leaves no doubt.
    pub fn parse(text: &str, dimension: Dimension, system: System) -> Result<Self> {
        let (digits, suffix) = split_number(text.trim().trim_matches(QUOTES));
        let Some(value) = parse_number(digits) else {
            return Err(Error::new(format!("{} is not a number", quoted(text)))
                .hint(format!("write it like `{}`", example(dimension))));
        };
        let unit = if fold_unit(suffix).is_empty() {
            bare_unit(digits, value, dimension, system)?
        } else {
            Unit::parse(suffix, dimension).ok_or_else(|| unknown_unit(suffix, dimension))?
        };
        let either_mark = [
            METRE,
            FOOT,
            CUBIC_METRE_PER_HOUR,
            CUBIC_FOOT_PER_MINUTE,
            LITRE_PER_SECOND,
            KILOGRAM_PER_HOUR,
            POUND_PER_HOUR,
            WATT,
            BTU_PER_HOUR,
        ]
        .contains(&unit);
        if may_be_thousands(digits)
            && (either_mark || unit == PASCAL && digits.contains(',') && value < 100.0)
        {
            let whole = digits.replace([',', '.'], "");
            let symbol = unit.symbol;
            return Err(Error::new(format!("`{digits}` could be {whole} or {value}"))
                .hint(format!("write `{whole} {symbol}`, without a mark between the thousands")));
        }
        Ok(Self { value, unit })
    }

    pub fn base(self) -> f64 {
        self.unit.base(self.value)
    }

    /// The value in another unit; exactly as written if that is its own.
    pub fn in_unit(self, unit: Unit) -> f64 {
        if unit == self.unit { self.value } else { crate::math::tidy(unit.of(self.base())) }
    }
}

impl Unit {
    pub fn parse(text: &str, dimension: Dimension) -> Option<Self> {
        let text = fold_unit(text);
        let mut candidates = ALL_UNITS.iter().filter(|unit| unit.dimension == dimension);
        candidates
            .find(|unit| unit.spellings.contains(&text.as_str()) || fold_unit(unit.symbol) == text)
            .copied()
    }

    /// All that it may be written as, without what varies between typists.
    pub fn folded_spellings(self) -> impl Iterator<Item = String> {
        let symbol = Some(fold_unit(self.symbol)).filter(|symbol| !self.spellings.contains(&symbol.as_str()));
        symbol.into_iter().chain(self.spellings.iter().map(|&spelling| spelling.to_owned()))
    }
}

/// Drops what varies between typists: case, spaces, dots, degree signs and superscripts.
pub fn fold_unit(text: &str) -> String {
    let unmarked = text.chars().filter(|c| !"º˚°^.·_".contains(*c));
    let plain =
        unmarked.nfkc().filter(|c| !c.is_whitespace() && *c != '°').collect::<String>().to_lowercase();
    let rest = ["degrees", "degree", "deg"].iter().find_map(|word| plain.strip_prefix(word));
    rest.unwrap_or(&plain).replace('−', "-")
}

fn bare_unit(digits: &str, value: f64, dimension: Dimension, system: System) -> Result<Unit> {
    let needs_unit = |what: &str, units: &str| {
        Err(Error::new(format!("{what} needs its unit")).hint(format!("write {units} after `{digits}`")))
    };
    match dimension {
        Dimension::Pressure if value != 0.0 => {
            needs_unit("a pressure", "hPa, kPa, Pa, mbar, mmHg, inHg or psi")
        }
        Dimension::HumidityRatio if value != 0.0 => needs_unit("a humidity ratio", "g/kg, kg/kg or gr/lb"),
        Dimension::Flow if value != 0.0 => needs_unit("a flow", "m³/h, m³/s, L/s, cfm or kg/s"),
        Dimension::Power if value != 0.0 => needs_unit("a load", "kW, W, Btu/h or tons"),
        Dimension::AirSpeed if system == System::InchPound && value > 0.0 && value <= 1.0 => {
            needs_unit("so low a speed", "m/s or ft/min")
        }
        Dimension::Fraction if value > 0.0 && value <= 1.0 => {
            let percent = crate::math::tidy(value * 100.0);
            Err(Error::new(format!("`{digits}` could be {percent} % or {value} %"))
                .hint(format!("write `{percent} %` or `{value} %`")))
        }
        _ => Ok(system.unit(dimension)),
    }
}

fn unknown_unit(suffix: &str, dimension: Dimension) -> Error {
    let symbols = ALL_UNITS.iter().filter(|unit| unit.dimension == dimension).map(|unit| unit.symbol);
    Error::new(format!("{} is not a unit that fits here", quoted(suffix))).hint(offer(suffix, symbols))
}

fn example(dimension: Dimension) -> &'static str {
    match dimension {
        Dimension::Temperature => "25 °C",
        Dimension::TemperatureDifference => "0.5",
        Dimension::Height => "3640 m",
        Dimension::Pressure => "850 hPa",
        Dimension::HumidityRatio => "12 g/kg",
        Dimension::Fraction => "60 %",
        Dimension::Enthalpy => "50 kJ/kg",
        Dimension::SpecificVolume => "0.85 m³/kg",
        Dimension::Density => "1.2 kg/m³",
        Dimension::LapseRate => "6.5 K/km",
        Dimension::Speed => "20 kt",
        Dimension::PaperLength => "12 mm",
        Dimension::Radius => "0.1 µm",
        Dimension::Flow => "1000 m³/h",
        Dimension::Power => "10 kW",
        Dimension::AirSpeed => "0.1 m/s",
        Dimension::Clothing => "0.5",
        Dimension::Activity => "1.1",
        Dimension::Other => "1.5",
    }
}

/// Whether the mark in a number such as `3,640` might separate thousands.
pub fn may_be_thousands(digits: &str) -> bool {
    let unsigned = digits.trim_start_matches(|c: char| !c.is_ascii_digit() && c != '.' && c != ',');
    unsigned.split_once([',', '.']).is_some_and(|(whole, rest)| {
        let all_digits = whole.bytes().chain(rest.bytes()).all(|b| b.is_ascii_digit());
        all_digits && (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    })
}

/// Splits `3 640 m` into `3 640` and `m`.
pub fn split_number(text: &str) -> (&str, &str) {
    let starts_with_digit = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    let belongs = |i: usize, c: char| {
        let rest = &text[i + c.len_utf8()..];
        match c {
            'e' | 'E' => starts_with_digit(rest.trim_start_matches(MINUS_SIGNS).trim_start_matches('+')),
            '\'' | '’' | '_' => starts_with_digit(rest),
            _ => c.is_ascii_digit() || c.is_whitespace() || ".,+".contains(c) || MINUS_SIGNS.contains(&c),
        }
    };
    let end = text.char_indices().find(|&(i, c)| !belongs(i, c)).map_or(text.len(), |(i, _)| i);
    (text[..end].trim(), text[end..].trim())
}

/// A finite number with either decimal mark, any minus sign, and perhaps grouped thousands.
pub fn parse_number(text: &str) -> Option<f64> {
    let text = text.trim().trim_matches(QUOTES);
    let value = text.parse::<f64>().ok().or_else(|| plain_form(text)?.parse().ok())?;
    value.is_finite().then_some(value + 0.0)
}

fn plain_form(text: &str) -> Option<String> {
    let text = text.replace(MINUS_SIGNS, "-");
    let (sign, unsigned) =
        text.strip_prefix('-').map_or(("", text.as_str()), |rest| ("-", rest.trim_start()));
    // The last mark is the decimal one, unless it repeats as in 1,000,000.
    let mark = unsigned.rfind([',', '.']).filter(|&i| unsigned.matches(&unsigned[i..=i]).count() == 1);
    let (whole, fraction) = mark.map_or((unsigned, None), |i| (&unsigned[..i], Some(&unsigned[i + 1..])));
    let groups: Vec<&str> = whole.split(|c: char| c.is_whitespace() || ",.'’_".contains(c)).collect();
    let leading = groups[0].trim_start_matches('+').len();
    if groups.len() > 1 && (!(1..=3).contains(&leading) || groups[1..].iter().any(|group| group.len() != 3)) {
        return None;
    }
    Some(format!(
        "{sign}{}{}",
        groups.concat(),
        fraction.map_or(String::new(), |digits| format!(".{digits}"))
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use Dimension::*;

    fn base(text: &str, dimension: Dimension) -> Result<f64> {
        Quantity::parse(text, dimension, System::Si).map(Quantity::base)
    }

    #[test]
    fn reads_quantities_as_people_type_them() {
        for (text, dimension, expected) in [
            ("3640 m", Height, 3640.0),
            ("3.64 km", Height, 3640.0),
            ("3,640 km", Height, 3640.0),
            ("3\u{a0}640 M", Height, 3640.0),
            ("11942ft", Height, 3639.9216),
            ("77 °F", Temperature, 25.0),
            ("77F", Temperature, 25.0),
            ("298.15 K", Temperature, 25.0),
            ("−10 ºC", Temperature, -10.0),
            ("25 ℃", Temperature, 25.0),
            ("25°", Temperature, 25.0),
            ("9 deg F", TemperatureDifference, 5.0),
            ("760 mm Hg", Pressure, 101_325.0),
            ("1013 mb", Pressure, 101_300.0),
            ("1,013.25 hPa", Pressure, 101_325.0),
            ("1.013,25 hPa", Pressure, 101_325.0),
            ("64,6 kPa", Pressure, 64_600.0),
            ("6.46e4 Pa", Pressure, 64_600.0),
            ("70 gr/lb", HumidityRatio, 0.01),
            ("0.85 m3/kg", SpecificVolume, 0.85),
            ("0.5 %", Fraction, 0.005),
            ("0", Fraction, 0.0),
        ] {
            let value = base(text, dimension).unwrap();
            assert!((value - expected).abs() < 1e-9, "{text}: {value}");
        }
    }

    #[test]
    fn refuses_what_is_ambiguous_or_no_number() {
        for (text, dimension) in [
            ("3,640", Height),
            ("3.640 m", Height),
            ("2,081 Pa", Pressure),
            ("850", Pressure),
            ("12", HumidityRatio),
            ("0.6", Fraction),
            ("1", Fraction),
            ("25 m", Temperature),
            ("2 5", Temperature),
            ("10-20", Temperature),
            (".nan", Temperature),
            ("1e999", Temperature),
            ("", Temperature),
        ] {
            assert!(base(text, dimension).is_err(), "{text}");
        }
    }
}
