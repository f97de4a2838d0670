//! A sounding's analysis in words, for the panel of a diagram and for the command line.

use crate::locale::{DASH, Words, say};
use crate::sounding::{Heights, ParcelChoice, ParcelDepth, Sounding, Summary};
use crate::units::{self, System, Unit};

/// Forms and forecasts give pressure aloft in hectopascals, whatever their other units.
pub fn pressure(pascals: f64, words: &Words) -> String {
    words.quantity(pascals, units::HECTOPASCAL, 0)
}

pub fn rows(choice: ParcelChoice, summary: &Summary, words: &Words, system: System) -> Vec<(String, String)> {
    let or_dash = |text: Option<String>| text.unwrap_or(DASH.into());
    let level = |hectopascals: Option<f64>, height: Option<f64>| {
        let height = height.map(|height| {
            words.with_unit(
                words.number((system.height().of(height) / 10.0).round() * 10.0, 0),
                system.height(),
            )
        });
        or_dash(hectopascals.map(|level| {
            [Some(pressure(100.0 * level, words)), height]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(" · ")
        }))
    };
    let value = |value: Option<f64>, unit: Unit, decimals: usize| {
        or_dash(value.map(|value| words.quantity(value, unit, decimals)))
    };
    let depth = match choice {
        ParcelChoice::MixedLayer(ParcelDepth::Pressure(depth)) => {
            format!(", {}", pressure(depth, words))
        }
        ParcelChoice::MixedLayer(ParcelDepth::Height(depth)) => {
            format!(", {}", words.quantity(depth, system.height(), 0))
        }
        ParcelChoice::MostUnstable | ParcelChoice::Stated { .. } => {
            format!(", {}", level(summary.parcel_hpa, None))
        }
        ParcelChoice::Surface if summary.parcel_hpa.is_some_and(|start| start < summary.surface_hpa) => {
            format!(", {}", level(summary.parcel_hpa, None))
        }
        _ => String::new(),
    };
    let lifted = [
        ("parcel", say!(words, format!("parcel.{}", choice.keyword())) + &depth),
        ("panel.lcl", level(summary.lcl_hpa, summary.lcl_m)),
        ("panel.lfc", level(summary.lfc_hpa, summary.lfc_m)),
        ("panel.el", level(summary.el_hpa, summary.el_m)),
        ("panel.cape", value(summary.cape_j_kg, units::JOULE_PER_KILOGRAM, 0)),
        ("panel.cin", value(summary.cin_j_kg, units::JOULE_PER_KILOGRAM, 0)),
        ("panel.lifted-index", value(summary.lifted_index_k, system.difference(), 1)),
        ("wet-bulb-potential", value(summary.wet_bulb_potential_c, system.temperature(), 1)),
    ];
    let column = [
        ("panel.freezing-level", level(summary.freezing_level_hpa, summary.freezing_level_m)),
        (
            "precipitable-water",
            value(
                summary.precipitable_water_mm.map(|millimetres| millimetres / 1e3),
                system.depth(),
                system.pick(1, 2),
            ),
        ),
    ];
    lifted
        .into_iter()
        .filter(|_| choice != ParcelChoice::None)
        .chain(column)
        .map(|(key, text)| (say!(words, key), text))
        .collect()
}

/// How many levels were kept, and how many were dropped or altered, and why.
pub fn levels_note(sounding: &Sounding, words: &Words) -> String {
    let dropped = sounding.dropped;
    let counts = [
        ("note.dropped-incomplete", dropped.incomplete),
        ("note.dropped-not-rising", dropped.not_rising),
        ("note.dropped-before-launch", dropped.before_launch),
        ("note.levels-saturated", dropped.saturated),
        ("note.levels-without-dew-point", dropped.without_dew_point),
    ];
    let reasons = counts
        .into_iter()
        .filter(|(_, count)| *count > 0)
        .map(|(key, count)| say!(words, key, count = count));
    let remarks = [
        ("note.assumed-heights", sounding.heights == Heights::Standard),
        ("note.heights-above-ground", sounding.heights == Heights::AboveGround),
        ("note.no-surface", sounding.lacks_surface),
    ];
    let remarks = remarks.into_iter().filter(|(_, holds)| *holds).map(|(key, _)| say!(words, key));
    [say!(words, "note.levels-kept", count = sounding.levels.len())]
        .into_iter()
        .chain(reasons)
        .chain(remarks)
        .collect::<Vec<_>>()
        .join(" ")
}
