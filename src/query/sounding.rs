//! The analysis of one sounding.

use std::path::Path;

use super::flags::SoundingFlags;
use super::{Report, table};
use crate::error::{Error, Result};
use crate::files::{Files, Opened};
use crate::input::Account;
use crate::keys::Flags;
use crate::locale::{Words, say};
use crate::physics::Formula;
use crate::site::ALTITUDE_LIMITS;
use crate::sounding::{Analysis, ParcelChoice, Summary, panel};
use crate::templates::Templates;
use crate::units::System;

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
        let system = flags.units.unwrap_or_default();
        let formula = Formula::default();
        let sounding = flags.choice.load(file, reader, account)?;
        reader.warn(account.warnings.iter().cloned());
        let altitude = flags.altitude.map(|altitude| altitude.within(ALTITUDE_LIMITS)).transpose()?;
        let raised = altitude.map_or(Ok(None), |altitude| sounding.standing_at(altitude));
        reader.warn(raised.as_ref().err().map(|doubt| doubt.clone().into_warning()));
        let sounding = raised.ok().flatten().unwrap_or(sounding);
        let settled = |parcel: &crate::keys::At<crate::sounding::keys::ParcelSpec>| {
            parcel.settle(&formula, sounding.levels[0].pressure).map_err(|error| error.at(parcel.place))
        };
        let choice = match (flags.parcel.as_ref().map(settled).transpose()?, flags.depth) {
            (None | Some(ParcelChoice::MixedLayer(_)), Some(depth)) => ParcelChoice::MixedLayer(depth.value),
            (Some(_), Some(depth)) => {
                return Err(Error::new("only a mixed layer has a depth")
                    .hint("add `--parcel mixed-layer`")
                    .at(depth.place));
            }
            (choice, None) => choice.unwrap_or(ParcelChoice::Surface),
        };
        let analysis = Analysis::new(&sounding, &formula, choice, flags.buoyancy.unwrap_or_default());
        let words = Templates::default().words(flags.language.unwrap_or_default(), None);
        let summary = analysis.summary();
        let text = sounding_text(&analysis, &summary, &words, system);
        Ok((summary, format!("{text}\n{}", table(&[account.rows(), account.skipped_rows()].concat(), &[]))))
    })?;
    Ok(Report { values, text, warnings })
}

fn sounding_text(analysis: &Analysis<'_>, summary: &Summary, words: &Words, system: System) -> String {
    let heading = [summary.station.clone(), analysis.sounding.time.map(|time| time.with_zone())]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" · ");
    let layers = summary.stability.iter().map(|layer| {
        let span = format!(
            "{}–{}",
            words.number(layer.bottom_hpa, 0),
            words.with_unit(words.number(layer.top_hpa, 0), crate::units::HECTOPASCAL)
        );
        (span, say!(words, format!("stability.{}", layer.class)))
    });
    let panel = panel::Panel { analysis, words, system, is_above_ground: false };
    let rows = [panel.rows(), panel.index_rows(), panel.shear_rows()].concat();
    let rows: Vec<_> = rows.into_iter().map(|(name, values)| (name, values.concat())).collect();
    let remarks = [panel::levels_note(analysis.sounding, words), panel.conventions()];
    let stability = table(&layers.collect::<Vec<_>>(), &remarks);
    let text = format!("{heading}\n\n{}\n{}\n{stability}", table(&rows, &[]), say!(words, "stability"));
    text.trim_start().to_owned()
}
