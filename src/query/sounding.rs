//! Answers `airsheet sounding`: the analysis of one ascent, as numbers and as text.

use std::path::Path;

use super::flags::SoundingFlags;
use super::{Report, table};
use crate::error::Result;
use crate::files::{Files, Opened};
use crate::input::Account;
use crate::keys::Flags;
use crate::keys::read::Reader;
use crate::locale::{Words, say};
use crate::physics::Formula;
use crate::site::ALTITUDE_LIMITS;
use crate::sounding::panel::{Panel, levels_note};
use crate::sounding::{Analysis, Layer, ParcelChoice, Sounding, Summary, messages};
use crate::templates::Templates;
use crate::units::{HECTOPASCAL, System};

/// The analysis of a radiosonde file. `flags` are those of `airsheet sounding`, such as `("index", "2")`.
#[cfg(feature = "disk")]
pub fn sounding(path: impl AsRef<Path>, flags: &[(&str, &str)]) -> Result<Report<Summary>> {
    analyse(Opened::named(path.as_ref())?, flags, &mut Account::default())
}

/// The analysis of a radiosonde file that is among `files`.
pub fn sounding_with(
    path: impl AsRef<Path>,
    flags: &[(&str, &str)],
    files: &dyn Files,
) -> Result<Report<Summary>> {
    analyse(Opened::new(files, path.as_ref())?, flags, &mut Account::default())
}

pub fn analyse(file: Opened<'_>, flags: &[(&str, &str)], account: &mut Account) -> Result<Report<Summary>> {
    let ((values, text), warnings) = Flags(flags).read_with_columns(|flags: SoundingFlags, reader| {
        let sounding = load(&flags, file, reader, account)?;
        let formula = Formula::default();
        let choice = parcel_choice(&flags, &formula, &sounding)?;
        let analysis = Analysis::new(sounding.into(), &formula, choice, flags.buoyancy.unwrap_or_default());
        let words = Templates::default().words(flags.language.unwrap_or_default(), None);
        let summary = analysis.summary();
        let analysis_text = analysis_text(&analysis, &summary, &words, flags.units.unwrap_or_default());
        let file_text = table(&[account.rows(), account.skipped_rows()].concat(), &[]);
        Ok((summary, format!("{analysis_text}\n{file_text}")))
    })?;
    Ok(Report { values, text, warnings })
}

/// The chosen ascent, with its heights counted from `--altitude` if the file needs that.
fn load(
    flags: &SoundingFlags,
    file: Opened<'_>,
    reader: Reader<'_>,
    account: &mut Account,
) -> Result<Sounding> {
    let sounding = flags.choice.load(file, reader, account)?;
    reader.warn(account.warnings.iter().cloned());
    let Some(altitude) = flags.altitude else { return Ok(sounding) };
    match sounding.with_ground_at(altitude.within(ALTITUDE_LIMITS)?) {
        Ok(raised) => Ok(raised.unwrap_or(sounding)),
        Err(mismatch) => {
            reader.warn([mismatch.into_warning()]);
            Ok(sounding)
        }
    }
}

fn parcel_choice(flags: &SoundingFlags, formula: &Formula, sounding: &Sounding) -> Result<ParcelChoice> {
    let ground = sounding.ground().pressure;
    let stated = match &flags.parcel {
        Some(parcel) => Some(parcel.resolve(formula, ground).map_err(|error| error.at(parcel.place))?),
        None => None,
    };
    match (stated, flags.depth) {
        (None | Some(ParcelChoice::MixedLayer(_)), Some(depth)) => Ok(ParcelChoice::MixedLayer(depth.value)),
        (Some(_), Some(depth)) => Err(messages::depth_without_mixed_layer().at(depth.place)),
        (Some(choice), None) => Ok(choice),
        (None, None) => Ok(ParcelChoice::Surface),
    }
}

fn analysis_text(analysis: &Analysis<'_>, summary: &Summary, words: &Words, system: System) -> String {
    let mut heading = Vec::new();
    heading.extend(summary.station.clone());
    heading.extend(analysis.sounding.time.map(|time| time.with_zone()));

    let panel = Panel { analysis, words, system, is_above_ground: false };
    let rows = [panel.rows(), panel.index_rows(), panel.shear_rows()].concat();
    let rows: Vec<_> = rows.into_iter().map(|row| (row.name, row.values.concat())).collect();

    let layers: Vec<_> = summary.stability.iter().map(|layer| layer_row(layer, words)).collect();
    let notes = [levels_note(&analysis.sounding, words), panel.conventions()];
    let text = format!(
        "{}\n\n{}\n{}\n{}",
        heading.join(" · "),
        table(&rows, &[]),
        say!(words, "stability"),
        table(&layers, &notes)
    );
    text.trim_start().to_owned()
}

/// The layer's pressures, and its stability.
fn layer_row(layer: &Layer, words: &Words) -> (String, String) {
    let bottom = words.number(layer.bottom_hpa, 0);
    let top = words.with_unit(words.number(layer.top_hpa, 0), HECTOPASCAL);
    (format!("{bottom}–{top}"), say!(words, format!("stability.{}", layer.class)))
}
