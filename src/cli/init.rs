//! `airsheet init`

use std::path::PathBuf;

use airsheet::Error;

use super::{Status, console, stated_flags};

#[derive(clap::Args)]
pub struct Arguments {
    /// The spec to write; it must not exist yet
    #[arg(default_value = "airsheet.yaml")]
    file: PathBuf,
    /// The site's name
    #[arg(long)]
    name: Option<String>,
    /// The site's altitude, such as 3640m or 5280ft
    #[arg(long, allow_hyphen_values = true)]
    altitude: Option<String>,
    /// The language of the sheets, such as en or es
    #[arg(long)]
    language: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<Status, Error> {
    let flags = stated_flags(&[
        ("name", &arguments.name),
        ("altitude", &arguments.altitude),
        ("language", &arguments.language),
    ]);
    let status = console::list("wrote", &airsheet::init(&arguments.file, &flags)?);
    console::print_message(&format!("Edit it, then run: airsheet build {}", arguments.file.display()));
    Ok(status)
}
