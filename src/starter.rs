//! A commented spec to start from.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::keys::read::Reader;
use crate::keys::{Amount, Flags, Text, of, record};
use crate::locale::Language;
use crate::math::round_to;
use crate::site::SiteKeys;
use crate::site::climate::Climate;
use crate::spec::Spec;
use crate::templates::Templates;
use crate::templates::folder::write_new;

const SCHEMA_FILE: &str = "airsheet.schema.json";

record! {
    StarterFlags {
        /// The name of the site.
        name: Option<Text>,
        /// The altitude of the site.
        altitude: Option<Amount<of::Height>>,
        /// The language of the sheets.
        language: Option<Language>,
    }
}

/// Writes a starter spec, and beside it the schema that it points editors to. Never overwrites.
///
/// `flags` may give `name`, `altitude` and `language`, as the command line does. Returns what was written.
pub fn init(path: impl AsRef<Path>, flags: &[(&str, &str)]) -> Result<Vec<PathBuf>> {
    let (context, _) = Flags(flags).read(template_values)?;
    let path = path.as_ref();
    let schema = path.with_file_name(SCHEMA_FILE);
    write_new(path, &Templates::default().render("starter.yaml", &context)?)?;
    if schema.exists() {
        return Ok(vec![path.to_owned()]);
    }
    write_new(&schema, &Spec::schema())?;
    Ok(vec![path.to_owned(), schema])
}

/// The values that `starter.yaml` is filled with.
fn template_values(flags: StarterFlags, reader: Reader<'_>) -> Result<tera::Context> {
    let site =
        SiteKeys { name: None, altitude: flags.altitude, pressure: None, climate: None }.resolve(reader)?;
    let climate = Climate::ByAltitude.at(site.height().unwrap_or(0.0));
    let mut context = tera::Context::new();
    context.insert("climate", &format!("{{ from: {} °C, to: {} °C }}", climate.from, climate.to));
    // JSON's quoting is also YAML's, and keeps any name as text.
    context.insert("name", &flags.name.map(|name| serde_json::json!(name.value).to_string()));
    context.insert("altitude", &flags.altitude.map_or("0 m".into(), altitude_text));
    context.insert("language", flags.language.unwrap_or_default().code());
    context.insert("schema", SCHEMA_FILE);
    Ok(context)
}

/// The altitude in the unit that it was given in, to about a centimetre.
fn altitude_text(altitude: Amount<of::Height>) -> String {
    let unit = altitude.quantity.unit;
    let decimals = if unit.scale > 1.0 { 5 } else { 2 };
    format!("{} {}", round_to(altitude.quantity.value, decimals), unit.symbol)
}
