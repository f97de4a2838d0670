//! What a column's heading says it holds, and in which unit.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::units::{self, Dimension, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Pressure,
    Temperature,
    DewPoint,
    DewDepression,
    WetBulb,
    RelativeHumidity,
    Height,
    WindDirection,
    WindSpeed,
    Date,
    Time,
    Name,
}

impl Role {
    pub const COUNT: usize = Self::Name as usize + 1;

    /// `None` for a column of text.
    pub fn dimension(self) -> Option<Dimension> {
        Some(match self {
            Self::Pressure => Dimension::Pressure,
            Self::Temperature | Self::DewPoint | Self::WetBulb => Dimension::Temperature,
            Self::DewDepression => Dimension::TemperatureDifference,
            Self::RelativeHumidity => Dimension::Fraction,
            Self::Height => Dimension::Height,
            Self::WindDirection => Dimension::Other,
            Self::WindSpeed => Dimension::Speed,
            Self::Date | Self::Time | Self::Name => return None,
        })
    }
}

/// Words that make a column something else, as "potential" does to "temperature".
const OTHER_QUANTITIES: &str = "ice frost potential virtual equivalent theta vapour vapor saturation soil water \
    mixing specific absolute battery internal gust apparent feels sealevel slp qnh ascent potencial mezcla";
/// Words that make a column a second choice.
const QUALIFIERS: &str =
    "min max minimum maximum std sd flag qc id code number no level station site h u elapsed";

/// In order of precedence, without accents: a "dew point temperature" is a dew point.
const WORDS: [(Role, &str); 12] = [
    (Role::DewDepression, "dpdp depression spread"),
    (
        Role::DewPoint,
        "dew dewpoint dewpt dwpt td tdew dp dpt dwpc dwpf rocio orvalho δροσου росы taupunkt rosee",
    ),
    (Role::WetBulb, "wet wetbulb tw twb wb wbt twet humedo umido υγρο υγρου смоченныи смоченного"),
    (
        Role::RelativeHumidity,
        "rh relh humidity hum humid hr ur u humedad umidade υγρασια влажность feuchte humidite",
    ),
    (Role::WindDirection, "dir direction drct wdir wd winddir direccion direcao διευθυνση направление"),
    (Role::WindSpeed, "speed spd sknt sped wspd ws windspeed velocidad velocidade ταχυτητα скорость"),
    (Role::Pressure, "p pres press pressure baro presion pressao πιεση давление druck luftdruck pression"),
    (
        Role::Temperature,
        "t temp temperature tmpc tmpf dry drybulb tair ta tdb db dbt tdry airtemp seco temperatura θερμοκρασια ξηρο \
         температура сухои temperatur",
    ),
    (
        Role::Height,
        "z h hght hgt height alt altitude elev elevation gph geopotential altura altitud elevacion υψομετρο υψος высота hohe",
    ),
    (Role::Date, "date datetime timestamp day fecha data ημερομηνια дата datum"),
    (Role::Time, "time hour hora ωρα время zeit uhrzeit heure"),
    (
        Role::Name,
        "name station site place city nombre estacion nome estacao local ονομα σταθμος название станция имя",
    ),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heading {
    pub role: Role,
    pub unit: Option<Unit>,
    /// Yields to a plainer heading of the same role.
    pub is_qualified: bool,
}

pub fn recognise(text: &str) -> Option<Heading> {
    if text.len() > 200 {
        return None;
    }
    let words = words(text.split(['(', '[']).next().filter(|name| !name.trim().is_empty()).unwrap_or(text));
    let has = |list: &str| words.iter().any(|word| list.split_whitespace().any(|known| known == word));
    let is_reduced = has("sea msl") && !has("height altitude elevation alt");
    if has(OTHER_QUANTITIES) || is_reduced {
        return None;
    }
    // A single letter counts only at the start: in "km/h" it is no height.
    let names = |list: &str| {
        let counts = |(i, word): (usize, &String)| {
            (i == 0 || word.len() > 1) && list.split_whitespace().any(|known| known == word)
        };
        words.iter().enumerate().any(counts)
    };
    let by_word = WORDS.iter().find(|(_, list)| names(list)).map(|(role, _)| *role);
    let by_unit =
        || [Role::Pressure, Role::WindSpeed].into_iter().find(|&role| unit_in(text, role).is_some());
    let role = by_word.or(has("level").then_some(Role::Pressure)).or_else(by_unit)?;
    if role == Role::DewDepression && has(WORDS[2].1) {
        return None;
    }
    let implied = [("sknt", units::KNOT), ("tmpf dwpf", units::FAHRENHEIT), ("tmpc dwpc", units::CELSIUS)];
    let implied =
        implied.into_iter().find(|(list, unit)| has(list) && Some(unit.dimension) == role.dimension());
    let unit = unit_in(text, role).or(implied.map(|(_, unit)| unit));
    let is_qualified = by_word.is_none() || has(QUALIFIERS) && !has("name");
    Some(Heading { role, unit, is_qualified })
}

/// The unit in `Temp (°C)`, `pressure_hPa`, `wind_m_s`, `TempF` or a cell of a row of units.
pub fn unit_in(text: &str, role: Role) -> Option<Unit> {
    let dimension = role.dimension().filter(|&dimension| dimension != Dimension::Other)?;
    let parse = |part: &str| Unit::parse(part.trim_start_matches(['*', '\u{fffd}', '?']), dimension);
    let bracketed = text.split(['(', '[']).skip(1).filter_map(|part| part.split([')', ']']).next());
    let name = text.split(['(', '[']).next().unwrap_or(text).trim();
    let mut starts = vec![0];
    let mut previous = ' ';
    for (i, c) in name.char_indices() {
        if !previous.is_alphanumeric() || !c.is_alphanumeric() || previous.is_lowercase() && c.is_uppercase()
        {
            starts.push(i);
        }
        previous = c;
    }
    let tails = starts.into_iter().map(|start| &name[start..]);
    bracketed
        .chain(tails)
        .find_map(|part| parse(part).or_else(|| parse(&part.trim_matches('_').replace('_', "/"))))
}

/// Lower-case words without accents; `AirTemp2` is `air`, `temp`.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in text.nfd().filter(|&c| !is_combining_mark(c)) {
        if previous.is_lowercase() && c.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphabetic() && c != 'º' { c } else { ' ' });
        previous = c;
    }
    spaced.to_lowercase().split_whitespace().map(String::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recognises_headings_and_their_units() {
        for (text, expected) in [
            ("Filtered Dewpoint (K)", Some((Role::DewPoint, "K"))),
            ("dew point temperature_C", Some((Role::DewPoint, "°C"))),
            ("geopotential height_m", Some((Role::Height, "m"))),
            ("wind speed_m/s", Some((Role::WindSpeed, "m/s"))),
            ("wind_km_h", Some((Role::WindSpeed, "km/h"))),
            ("Presión [hPa]", Some((Role::Pressure, "hPa"))),
            ("Temp, °F (LGR S/N: 1234)", Some((Role::Temperature, "°F"))),
            ("Влажность, %", Some((Role::RelativeHumidity, "%"))),
            ("SKNT", Some((Role::WindSpeed, "kt"))),
            ("ice point temperature_C", None),
            ("vapour pressure (hPa)", None),
            ("longitude", None),
        ] {
            let found = recognise(text).map(|h| (h.role, h.unit.map_or("", |unit| unit.symbol)));
            assert_eq!(found, expected, "{text}");
        }
    }
}
