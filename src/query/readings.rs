//! Answers `airsheet readings`: how a file of readings is read, and what it holds.

use std::path::Path;

use super::flags::ReadingsFlags;
use super::report::{Report, table};
use crate::error::Result;
use crate::files::{Files, Opened};
use crate::input::Account;
use crate::keys::Flags;
use crate::keys::read::Reader;
use crate::locale::{DASH, Words};
use crate::physics::{Air, Phase, Property, Psychrometer};
use crate::readings::{self, Purpose, Readings, Summary};
use crate::templates::Templates;
use crate::units::{PERCENT, System};

/// How a logger's file is read. `flags` are those of `airsheet readings`, and `column` may be repeated.
#[cfg(feature = "disk")]
pub fn readings(path: impl AsRef<Path>, flags: &[(&str, &str)]) -> Result<Report<Summary>> {
    summarise(Opened::named(path.as_ref())?, flags, &mut Account::default())
}

/// The same for a file that is among `files`.
///
/// ```
/// let files = airsheet::MemoryFiles::default().with("yard.csv", "dry bulb,wet bulb\n20,10\n");
/// let report = airsheet::readings_with("yard.csv", &[("altitude", "3640 m")], &files)?;
/// assert_eq!(report.values.max_rh.map(f64::round), Some(34.0));
/// # Ok::<(), airsheet::Error>(())
/// ```
pub fn readings_with(
    path: impl AsRef<Path>,
    flags: &[(&str, &str)],
    files: &dyn Files,
) -> Result<Report<Summary>> {
    summarise(Opened::new(files, path.as_ref())?, flags, &mut Account::default())
}

fn summarise(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Report<Summary>> {
    answer(file, flags, Purpose::Series, account, |readings, air, system, account| {
        let summary = readings.summary(air, account)?;
        let mut rows = account.rows();
        for row in summary_rows(&summary, readings, air, system) {
            rows.push((row.label.to_owned(), row.value));
        }
        rows.extend(account.skipped_rows());
        Ok((summary, table(&rows, &[])))
    })
}

/// Reads the flags and loads the file. `work` then gives the values and the text of the report.
pub fn answer<T>(
    file: Opened<'_>,
    flags: &[(&str, &str)],
    purpose: Purpose,
    account: &mut Account,
    work: impl FnOnce(&Readings, &Air, System, &mut Account) -> Result<(T, String)>,
) -> Result<Report<T>> {
    let ((values, text), warnings) = Flags(flags).read_with_columns(|flags: ReadingsFlags, reader| {
        let over = flags.air.over.unwrap_or(Phase::Water);
        let readings = readings::load(file, &flags.file.stated(reader)?, over, purpose, account)?;
        let answered = work(&readings, &air_of_readings(&flags, &readings, reader)?, reader.system, account)?;
        reader.warn(account.warnings.iter().cloned());
        Ok(answered)
    })?;
    Ok(Report { values, text, warnings })
}

/// The air that the flags state. Without them, a wet bulb is an Assmann's and the site is the file's own.
fn air_of_readings(flags: &ReadingsFlags, readings: &Readings, reader: Reader<'_>) -> Result<Air> {
    let mut air = flags.air.resolve(reader)?.over(readings.over);
    if flags.air.psychrometer.is_none() && readings.measure == Property::WetBulb {
        air = air.with_psychrometer(Psychrometer::ASSMANN);
    }
    let is_site_stated = flags.air.altitude.is_some() || flags.air.pressure.is_some();
    if !is_site_stated && let Some(pressure) = readings.pressure_of_recording_site() {
        air.pressure = pressure;
    }
    Ok(air)
}

/// One thing that a file of readings holds.
pub struct SummaryRow {
    /// The page finds its own label by this.
    pub id: &'static str,
    /// The terminal's label.
    pub label: &'static str,
    pub value: String,
}

/// The summary for a person to read, as names and values.
pub fn summary_rows(summary: &Summary, readings: &Readings, air: &Air, system: System) -> Vec<SummaryRow> {
    let words = Templates::default().words(Default::default(), None);
    let temperature = |t: f64| words.quantity(t, system.temperature(), 1);
    let humidity = |percent: f64| words.quantity(PERCENT.base(percent), PERCENT, 1);
    let row = |id, label, value| SummaryRow { id, label, value };
    let mut rows = vec![
        row("readings", "Readings", summary.readings.to_string()),
        row("times", "Times", times_text(summary)),
        row("temperatures", "Temperatures", range_text(summary.min_c, summary.max_c, temperature)),
        row("humidities", "Humidities", range_text(summary.min_rh, summary.max_rh, humidity)),
    ];
    if let Some(site) = &readings.recorded_at {
        let altitude = words.rounded(site.altitude, system.height(), 1);
        rows.push(row("site", "Site", format!("{}, at {altitude}", site.name)));
    }
    if readings.measure == Property::WetBulb {
        rows.push(row("worked-for", "Worked for", instrument_text(readings, air, system, &words)));
    }
    rows
}

fn range_text(least: Option<f64>, greatest: Option<f64>, text: impl Fn(f64) -> String) -> String {
    match (least, greatest) {
        (Some(least), Some(greatest)) => format!("{} to {}", text(least), text(greatest)),
        _ => DASH.into(),
    }
}

fn times_text(summary: &Summary) -> String {
    let mut text = match (&summary.first_time, &summary.last_time) {
        (Some(first), Some(last)) => format!("{first} to {last}"),
        _ => "none".into(),
    };
    if let Some(order) = summary.date_order {
        text += &format!(", from dates that are {order}");
    }
    if summary.typical_year {
        text += ", as one typical year";
    }
    text
}

/// The psychrometer and the pressure that a wet bulb was worked out for.
fn instrument_text(readings: &Readings, air: &Air, system: System, words: &Words) -> String {
    let instrument = words.fill(&format!("psychrometer.{}", air.psychrometer.keyword()), &[]);
    if readings.vapour(air).is_ok_and(|vapour| vapour.has_own_pressure) {
        format!("the {instrument}, at the file's pressure")
    } else {
        format!("the {instrument}, at {}", words.quantity(air.pressure, system.pressure(), 2))
    }
}
