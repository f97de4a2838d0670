//! A commented spec to start from.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::keys::{Amount, Flags, Text, of, record};
use crate::locale::Language;
use crate::math::Interval;
use crate::site::SiteKeys;
use crate::site::climate::Climate;
use crate::spec::Spec;
use crate::templates::Templates;
use crate::templates::folder::write_new;

const SCHEMA_FILE: &str = "airsheet.schema.json";

record! {
    StarterFlags {
        /// Of the site.
        name: Option<Text>,
        /// Of the site.
        altitude: Option<Amount<of::Height>>,
        /// Of the sheets.
        language: Option<Language>,
    }
}

/// Writes a starter spec, and beside it the schema that it points editors to. Never overwrites.
///
/// `flags` may give `name`, `altitude` and `language`, as the command line does. Returns what was written.
pub fn init(path: impl AsRef<Path>, flags: &[(&str, &str)]) -> Result<Vec<PathBuf>> {
    let (context, _) = Flags(flags).read(|flags: StarterFlags, reader| {
        let site = SiteKeys { name: None, altitude: flags.altitude, pressure: None, climate: None }
            .settle(reader)?;
        let mut context = tera::Context::new();
        let Interval { from: coldest, to: warmest } = Climate::ByAltitude.at(site.height().unwrap_or(0.0));
        context.insert("climate", &format!("{{ from: {coldest} °C, to: {warmest} °C }}"));
        // JSON's quoting is also YAML's, and keeps any name as text.
        context.insert("name", &flags.name.map(|name| serde_json::json!(name.value).to_string()));
        let altitude = flags.altitude.map(|altitude| {
            format!(
                "{} {}",
                crate::math::round_to(
                    altitude.quantity.value,
                    if altitude.quantity.unit.scale > 1.0 { 5 } else { 2 }
                ),
                altitude.quantity.unit.symbol
            )
        });
        context.insert("altitude", altitude.as_deref().unwrap_or("0 m"));
        context.insert("language", flags.language.unwrap_or_default().code());
        context.insert("schema", SCHEMA_FILE);
        Ok(context)
    })?;
    let (path, schema) = (path.as_ref(), path.as_ref().with_file_name(SCHEMA_FILE));
    write_new(path, &Templates::default().render("starter.yaml", &context)?)?;
    if schema.exists() {
        return Ok(vec![path.to_owned()]);
    }
    write_new(&schema, &Spec::schema())?;
    Ok(vec![path.to_owned(), schema])
}
