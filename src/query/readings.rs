//! How a file of readings was read.

use std::path::Path;

use super::flags::ReadingsFlags;
use super::{Report, table};
use crate::error::Result;
use crate::files::{Files, Opened};
use crate::input::Account;
use crate::keys::Flags;
use crate::keys::read::Reader;
use crate::locale::DASH;
use crate::physics::{Air, Atmosphere, Phase, Property, Psychrometer};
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
        let rows =
            [account.rows(), summary_rows(&summary, readings, air, system), account.skipped_rows()].concat();
        Ok((summary, table(&rows, &[])))
    })
}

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
        let answered = work(&readings, &air(&flags, &readings, reader)?, reader.system, account)?;
        reader.warn(account.warnings.iter().cloned());
        Ok(answered)
    })?;
    Ok(Report { values, text, warnings })
}

fn air(flags: &ReadingsFlags, readings: &Readings, reader: Reader<'_>) -> Result<Air> {
    let mut air = flags.air.settle(reader)?.over(readings.over);
    if flags.air.psychrometer.is_none() && readings.measure == Property::WetBulb {
        air = air.with_psychrometer(Psychrometer::ASSMANN);
    }
    let own = readings.place.as_ref().and_then(|place| Atmosphere::standard().at(place.altitude));
    if let Some(level) = own.filter(|_| flags.air.altitude.is_none() && flags.air.pressure.is_none()) {
        air.pressure = level.pressure;
    }
    Ok(air)
}

pub fn summary_rows(
    summary: &Summary,
    readings: &Readings,
    air: &Air,
    system: System,
) -> Vec<(String, String)> {
    let words = Templates::default().words(Default::default(), None);
    let span = |least: Option<f64>, greatest: Option<f64>, text: &dyn Fn(f64) -> String| {
        least
            .zip(greatest)
            .map_or(DASH.into(), |(least, greatest)| format!("{} to {}", text(least), text(greatest)))
    };
    let mut times = summary
        .first_time
        .as_ref()
        .zip(summary.last_time.as_ref())
        .map_or("none".into(), |(first, last)| format!("{first} to {last}"));
    times.extend(summary.date_order.map(|order| format!(", from dates that are {order}")));
    times.extend(summary.typical_year.then_some(", as one typical year"));
    let mut rows = vec![
        ("Readings", summary.readings.to_string()),
        ("Times", times),
        ("Temperatures", span(summary.min_c, summary.max_c, &|t| words.quantity(t, system.temperature(), 1))),
        (
            "Humidities",
            span(summary.min_rh, summary.max_rh, &|percent| {
                words.quantity(PERCENT.base(percent), PERCENT, 1)
            }),
        ),
    ];
    rows.extend(readings.place.as_ref().map(|place| {
        ("Site", format!("{}, at {}", place.name, words.rounded(place.altitude, system.height(), 1)))
    }));
    if readings.measure == Property::WetBulb {
        let has_own = readings.vapour(air).is_ok_and(|vapour| vapour.has_own_pressure);
        let pressure = if has_own {
            "the file's pressure".into()
        } else {
            words.quantity(air.pressure, system.pressure(), 2)
        };
        let instrument = words.fill(&format!("psychrometer.{}", air.psychrometer.keyword()), &[]);
        rows.push(("Worked for", format!("the {instrument}, at {pressure}")));
    }
    rows.into_iter().map(|(name, value)| (name.into(), value)).collect()
}
