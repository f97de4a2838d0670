//! `airsheet readings`

use std::path::PathBuf;

use airsheet::Error;

use super::{Status, console, stated_flags};

#[derive(clap::Args)]
pub struct Arguments {
    /// A logger's file or a notebook: text, a workbook or EPW, perhaps in a zip or gzip
    file: PathBuf,
    #[command(flatten)]
    columns: ColumnArguments,
    /// day-first, month-first or year-first, if the dates do not settle it
    #[arg(long, alias = "date_order", value_name = "ORDER")]
    date_order: Option<String>,
    /// Which station, if the file holds several
    #[arg(long, value_name = "NAME")]
    station: Option<String>,
    /// Of the site, such as 700m [default: the file's own, or sea level]
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    altitude: Option<String>,
    /// At the site, with its unit, such as 94kPa
    #[arg(long, value_name = "PRESSURE")]
    pressure: Option<String>,
    /// assmann, screen, still-air, wmo, thermodynamic, or a coefficient [default: assmann for a wet bulb that was read]
    #[arg(long, value_name = "KIND")]
    psychrometer: Option<String>,
    /// For saturation pressure [default: iapws]
    #[arg(long, value_name = "NAME")]
    formula: Option<String>,
    /// What humidity is over below freezing, in the file and in the result: water or ice [default: water]
    #[arg(long, value_name = "PHASE")]
    over: Option<String>,
    /// Of the result, and of columns that name no unit: si or ip [default: si]
    #[arg(long, value_name = "SYSTEM")]
    units: Option<String>,
    /// Print JSON, in SI
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print the file's own rows and columns, with every property of the air added
    #[arg(long)]
    csv: bool,
}

/// The flags that any file of columns takes.
#[derive(clap::Args)]
pub struct ColumnArguments {
    /// Which column holds a quantity, by heading or number: temperature=T2M, time=1, 'temperature={ heading: T, unit: F }'
    #[arg(long, value_name = "QUANTITY=HEADING")]
    column: Vec<String>,
    /// Which sheet of a workbook, or file of a zip
    #[arg(long, value_name = "NAME")]
    part: Option<String>,
}

impl ColumnArguments {
    pub fn flags(&self) -> Vec<(&str, &str)> {
        let columns = self.column.iter().map(|column| ("column", column.as_str()));
        columns.chain(stated_flags(&[("part", &self.part)])).collect()
    }
}

pub fn run(arguments: &Arguments) -> Result<Status, Error> {
    let mut flags = stated_flags(&[
        ("date-order", &arguments.date_order),
        ("station", &arguments.station),
        ("altitude", &arguments.altitude),
        ("pressure", &arguments.pressure),
        ("psychrometer", &arguments.psychrometer),
        ("formula", &arguments.formula),
        ("over", &arguments.over),
        ("units", &arguments.units),
    ]);
    flags.extend(arguments.columns.flags());
    Ok(if arguments.csv {
        console::report(&airsheet::reduce(&arguments.file, &flags)?, false)
    } else {
        console::report(&airsheet::readings(&arguments.file, &flags)?, arguments.json)
    })
}
