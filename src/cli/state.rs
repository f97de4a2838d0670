//! `airsheet state`

use airsheet::Error;

use super::{Status, console, stated_flags};

const ANY_TWO: &str = "Any two of";

#[derive(clap::Args)]
pub struct Arguments {
    /// The air's temperature, such as 25 or 77F
    #[arg(long, alias = "dry_bulb", value_name = "T", allow_hyphen_values = true, help_heading = ANY_TWO)]
    dry_bulb: Option<String>,
    /// Thermodynamic, unless --psychrometer names an instrument
    #[arg(long, alias = "wet_bulb", value_name = "T", allow_hyphen_values = true, help_heading = ANY_TWO)]
    wet_bulb: Option<String>,
    /// Over ice, the frost point
    #[arg(long, alias = "dew_point", value_name = "T", allow_hyphen_values = true, help_heading = ANY_TWO)]
    dew_point: Option<String>,
    /// From 0 to 100
    #[arg(long, alias = "relative_humidity", value_name = "PERCENT", allow_hyphen_values = true, help_heading = ANY_TWO)]
    relative_humidity: Option<String>,
    /// With its unit, such as 12g/kg
    #[arg(long, alias = "humidity_ratio", value_name = "RATIO", allow_hyphen_values = true, help_heading = ANY_TWO)]
    humidity_ratio: Option<String>,
    /// With its unit, such as 2.1kPa
    #[arg(long, aliases = ["vapor-pressure", "vapour_pressure"], value_name = "PRESSURE", help_heading = ANY_TWO)]
    vapour_pressure: Option<String>,
    /// In kJ/kg, or Btu/lb with --units ip
    #[arg(long, value_name = "H", allow_hyphen_values = true, help_heading = ANY_TWO)]
    enthalpy: Option<String>,
    /// In m³/kg, or ft³/lb with --units ip
    #[arg(long, alias = "specific_volume", value_name = "V", help_heading = ANY_TWO)]
    specific_volume: Option<String>,
    /// Of the site, such as 700m [default: sea level]
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    altitude: Option<String>,
    /// At the site, with its unit, such as 94kPa
    #[arg(long, value_name = "PRESSURE")]
    pressure: Option<String>,
    /// assmann, screen, still-air, wmo, thermodynamic, or a coefficient per kelvin
    #[arg(long, value_name = "KIND")]
    psychrometer: Option<String>,
    /// For saturation pressure: a name, or '{ e0: 610.8 Pa, a: 17.3, b: 237.3 }' [default: iapws]
    #[arg(long, value_name = "NAME")]
    formula: Option<String>,
    /// ideal or real [default: ideal]
    #[arg(long, value_name = "MODEL")]
    gas: Option<String>,
    /// What saturation means below freezing: ice or water [default: ice]
    #[arg(long, value_name = "PHASE")]
    over: Option<String>,
    /// Of bare numbers and of the table: si or ip [default: si]
    #[arg(long, value_name = "SYSTEM")]
    units: Option<String>,
    /// Of the table, such as en or es
    #[arg(long, value_name = "CODE")]
    language: Option<String>,
    /// Print JSON, in SI and unrounded
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status, Error> {
    let flags = stated_flags(&[
        ("dry-bulb", &arguments.dry_bulb),
        ("wet-bulb", &arguments.wet_bulb),
        ("dew-point", &arguments.dew_point),
        ("relative-humidity", &arguments.relative_humidity),
        ("humidity-ratio", &arguments.humidity_ratio),
        ("vapour-pressure", &arguments.vapour_pressure),
        ("enthalpy", &arguments.enthalpy),
        ("specific-volume", &arguments.specific_volume),
        ("altitude", &arguments.altitude),
        ("pressure", &arguments.pressure),
        ("psychrometer", &arguments.psychrometer),
        ("formula", &arguments.formula),
        ("gas", &arguments.gas),
        ("over", &arguments.over),
        ("units", &arguments.units),
        ("language", &arguments.language),
    ]);
    Ok(console::report(&airsheet::state(&flags)?, arguments.json))
}
