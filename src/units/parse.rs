//! Numbers and quantities as people type them.

use unicode_normalization::UnicodeNormalization;

use super::table::*;
use super::{Dimension, System, Unit, messages};
use crate::error::{Allowed, Error, Result, nearest};
use crate::math::tidy;
use crate::message::{List, Remedy, Text};

const MINUS_SIGNS: [char; 6] = ['-', '−', '–', '—', '‐', '‑'];
const QUOTES: [char; 6] = ['“', '”', '„', '«', '»', '‘'];

/// Values in these units often run into thousands, so `3,640` and `3.640` could each mean two things.
const OFTEN_IN_THOUSANDS: [Unit; 9] = [
    METRE,
    FOOT,
    CUBIC_METRE_PER_HOUR,
    CUBIC_FOOT_PER_MINUTE,
    LITRE_PER_SECOND,
    KILOGRAM_PER_HOUR,
    POUND_PER_HOUR,
    WATT,
    BTU_PER_HOUR,
];
/// Below this, `2,081 Pa` is as likely to be 2081 Pa as 2.081 Pa.
const AMBIGUOUS_PASCALS: f64 = 100.0;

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
            return Err(messages::not_a_number(text, example(dimension)));
        };
        let unit = if fold_unit(suffix).is_empty() {
            unit_of_bare_number(digits, value, dimension, system)?
        } else {
            Unit::parse(suffix, dimension).ok_or_else(|| unknown_unit(digits, suffix, dimension))?
        };
        let quantity = Self { value, unit };
        quantity.ensure_mark_is_clear(digits)?;
        Ok(quantity)
    }

    /// Refuses `digits` if its mark could separate thousands as well as decimals.
    fn ensure_mark_is_clear(self, digits: &str) -> Result<()> {
        let Self { value, unit } = self;
        let is_small_pressure = unit == PASCAL && digits.contains(',') && value < AMBIGUOUS_PASCALS;
        if !may_be_thousands(digits) || !(OFTEN_IN_THOUSANDS.contains(&unit) || is_small_pressure) {
            return Ok(());
        }
        let whole = digits.replace([',', '.'], "");
        // A fourth decimal shows that the mark is a decimal one.
        let readings = [whole.clone(), format!("{value:.4}")];
        let remedies = readings.map(|number| Remedy::replace(format!("{number} {}", unit.symbol)));
        Err(messages::thousands_or_decimals(digits, whole, value, unit.symbol).remedies(remedies))
    }

    pub fn base(self) -> f64 {
        self.unit.base(self.value)
    }

    /// The value in another unit; exactly as written if that is its own.
    pub fn in_unit(self, unit: Unit) -> f64 {
        if unit == self.unit { self.value } else { tidy(unit.of(self.base())) }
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

    /// Every way to write it, each as [`fold_unit`] gives it.
    pub fn folded_spellings(self) -> impl Iterator<Item = String> {
        let mut spellings: Vec<String> = self.spellings.iter().map(|&spelling| spelling.to_owned()).collect();
        let symbol = fold_unit(self.symbol);
        if !spellings.contains(&symbol) {
            spellings.insert(0, symbol);
        }
        spellings.into_iter()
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

fn unit_of_bare_number(digits: &str, value: f64, dimension: Dimension, system: System) -> Result<Unit> {
    let missing_unit = |problem: fn(String, List) -> Error, units: &[Unit]| {
        let symbols = List::or(units.iter().map(|unit| Text::from(unit.symbol)));
        let remedies = units.iter().map(|unit| Remedy::replace(format!("{digits} {}", unit.symbol)));
        Err(problem(digits.to_owned(), symbols).remedies(remedies))
    };
    let is_up_to_one = value > 0.0 && value <= 1.0;
    match dimension {
        // Zero is the same in every unit of the dimensions below.
        _ if value == 0.0 => Ok(system.unit(dimension)),
        Dimension::Pressure => missing_unit(
            messages::pressure_needs_unit,
            &[
                HECTOPASCAL,
                KILOPASCAL,
                PASCAL,
                MILLIBAR,
                MILLIMETRE_OF_MERCURY,
                INCH_OF_MERCURY,
                POUND_PER_SQUARE_INCH,
            ],
        ),
        Dimension::HumidityRatio => missing_unit(
            messages::humidity_ratio_needs_unit,
            &[GRAM_PER_KILOGRAM, KILOGRAM_PER_KILOGRAM, GRAIN_PER_POUND],
        ),
        Dimension::Flow => missing_unit(
            messages::flow_needs_unit,
            &[
                CUBIC_METRE_PER_HOUR,
                CUBIC_METRE_PER_SECOND,
                LITRE_PER_SECOND,
                CUBIC_FOOT_PER_MINUTE,
                KILOGRAM_PER_SECOND,
            ],
        ),
        Dimension::Power => missing_unit(messages::load_needs_unit, &[KILOWATT, WATT, BTU_PER_HOUR, TON]),
        Dimension::AirSpeed if system == System::InchPound && is_up_to_one => {
            missing_unit(messages::low_speed_needs_unit, &[METRE_PER_SECOND_INDOORS, FOOT_PER_MINUTE])
        }
        Dimension::Fraction if is_up_to_one => {
            let [as_share, as_percent] = [tidy(value * 100.0), value].map(|percent| PERCENT.amount(percent));
            let remedies = [&as_share, &as_percent].map(|amount| Remedy::replace(amount.to_string()));
            Err(messages::share_or_percent(digits, as_share, as_percent).remedies(remedies))
        }
        _ => Ok(system.unit(dimension)),
    }
}

fn unknown_unit(digits: &str, written: &str, dimension: Dimension) -> Error {
    let units = ALL_UNITS.iter().filter(|unit| unit.dimension == dimension);
    let symbols: Vec<&str> = units.map(|unit| unit.symbol).collect();
    let remedy = nearest(written, &symbols).map(|symbol| Remedy::replace(format!("{digits} {symbol}")));
    Error::new(messages::unknown_unit(written))
        .hint(Allowed::Names.full_offer(written, &symbols))
        .remedies(remedy)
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

/// The number as Rust reads it: `−1.013,25` gives `-1013.25`. `None` if its groups are not thousands.
fn plain_form(text: &str) -> Option<String> {
    let text = text.replace(MINUS_SIGNS, "-");
    let (sign, unsigned) = match text.strip_prefix('-') {
        Some(rest) => ("-", rest.trim_start()),
        None => ("", text.as_str()),
    };
    // The last mark is the decimal one, unless it repeats as in 1,000,000.
    let (whole, decimals) = match unsigned.rfind([',', '.']) {
        Some(mark) if unsigned.matches(&unsigned[mark..=mark]).count() == 1 => {
            (&unsigned[..mark], format!(".{}", &unsigned[mark + 1..]))
        }
        _ => (unsigned, String::new()),
    };
    let groups: Vec<&str> = whole.split(|c: char| c.is_whitespace() || ",.'’_".contains(c)).collect();
    let leading_digits = groups[0].trim_start_matches('+').len();
    let are_thousands = (1..=3).contains(&leading_digits) && groups[1..].iter().all(|group| group.len() == 3);
    if groups.len() > 1 && !are_thousands {
        return None;
    }
    Some(format!("{sign}{}{decimals}", groups.concat()))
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
