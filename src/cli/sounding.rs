//! `airsheet sounding`

use std::path::PathBuf;

use airsheet::Error;

use super::readings::ColumnArguments;
use super::{Status, console, stated_flags};

#[derive(clap::Args)]
pub struct Arguments {
    /// Wyoming, IGRA2, SPC, TEMP, BUFKIT, GSD, FSL, input_sounding, Open-Meteo, or columns under headings
    file: PathBuf,
    #[command(flatten)]
    columns: ColumnArguments,
    /// Of the ground, if the file's heights are above it or missing
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    altitude: Option<String>,
    /// Which ascent of the file, counted from 1
    #[arg(long, value_name = "N")]
    index: Option<String>,
    /// Which ascent of the file, such as "2013-05-20 12:00"
    #[arg(long)]
    time: Option<String>,
    /// surface, mixed-layer, most-unstable, none, or '{ pressure: 850 hPa, temperature: 15, dew-point: 10 }' [default: surface]
    #[arg(long)]
    parcel: Option<String>,
    /// Of the mixed layer, such as 500m [default: 100hPa]
    #[arg(long)]
    depth: Option<String>,
    /// By virtual or by plain temperature: virtual or plain [default: virtual]
    #[arg(long)]
    buoyancy: Option<String>,
    /// Of the table, and of columns that name no unit: si or ip [default: si]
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
    let Arguments { file, columns, altitude, index, time, parcel, depth, buoyancy, units, language, json } =
        arguments;
    let mut flags = stated_flags(&[
        ("altitude", altitude),
        ("index", index),
        ("time", time),
        ("parcel", parcel),
        ("depth", depth),
        ("buoyancy", buoyancy),
        ("units", units),
        ("language", language),
    ]);
    flags.extend(columns.flags());
    Ok(console::report(&airsheet::sounding(file, &flags)?, *json))
}
