//! What an audit found, in words.

use super::Audited;
use crate::compose::atmosphere::profile_name;
use crate::compose::{Context, notes};
use crate::locale::{TIE, Words, say};
use crate::math::{Interval, decimals_for_digits, extent};
use crate::physics::{Formula, Phase, Psychrometer};
use crate::units::{Dimension, PERCENT};

/// A steady difference below this share of the last digit is none.
const NEGLIGIBLE: f64 = 0.25;
/// So many that fit as well as the best are named.
const MOST_ALIKE: usize = 4;
/// These have no true zero, or are shares themselves, so a difference in them is not given as a share.
const ABSOLUTE: [Dimension; 4] =
    [Dimension::Temperature, Dimension::Fraction, Dimension::Height, Dimension::Enthalpy];

/// Its difference from the sheet, and what the old table was worked with: a line for each.
pub fn of_column(column: &Audited, context: &Context<'_>) -> String {
    let words = &context.words;
    let mut sentences = vec![steady_difference(column, words)];
    sentences.extend(column.fit.is_for_sea_level.then(|| say!(words, "audit.sea-level")));
    let zero = context.temperature(0.0, 0);
    for (key, phase) in [("over", column.fit.over), ("bulb", column.fit.bulb)] {
        sentences
            .extend(phase.map(|phase| say!(words, format!("audit.{key}-{}", phase.keyword()), zero = zero)));
    }
    let mut fit = best_fit(column, context);
    if !fit.is_empty() && !runs_with(column, &column.fit.values) {
        fit.push(say!(words, "audit.none-exact"));
    }
    [sentences.join(" "), fit.join(" ")].join("\n").trim_end().to_owned()
}

/// For each figure that has both: the old table's own run there, the one of `values`, and the last digit.
fn compared<'c>(
    column: &'c Audited,
    values: &'c [Option<f64>],
) -> impl Iterator<Item = (f64, f64, f64)> + 'c {
    column.matched.entries.iter().enumerate().filter_map(|(index, entry)| {
        Some((column.judgements[index].as_ref()?.expected, values[index]?, entry.resolution))
    })
}

/// Whether the old table has no steady difference from `values`.
fn runs_with(column: &Audited, values: &[Option<f64>]) -> bool {
    let last_digits: Vec<f64> =
        compared(column, values).map(|(old, value, digit)| ((old - value) / digit).abs()).collect();
    last_digits.iter().sum::<f64>() <= NEGLIGIBLE * last_digits.len() as f64
}

/// Of the old table's own run from this sheet's.
fn steady_difference(column: &Audited, words: &Words) -> String {
    if runs_with(column, &column.computed) {
        return say!(words, "audit.no-difference");
    }
    let unit = column.matched.unit;
    let is_share = !ABSOLUTE.contains(&unit.dimension);
    let difference = |(old, computed, digit): (f64, f64, f64)| {
        if is_share { 100.0 * (old - computed) / computed.abs().max(digit) } else { old - computed }
    };
    let differences: Vec<f64> = compared(column, &column.computed).map(difference).collect();
    let Interval { from: least, to: greatest } = extent(differences.iter().copied()).unwrap_or_default();
    let decimals = decimals_for_digits(least.abs().max(greatest.abs()), 2).min(6);
    let text = |value: f64| {
        let number = words.signed(value, decimals);
        match unit.dimension {
            Dimension::Fraction => say!(words, "audit.points", number = number),
            _ => words.with_unit(number, if is_share { PERCENT } else { unit }),
        }
    };
    let mean = differences.iter().sum::<f64>() / differences.len() as f64;
    say!(
        words,
        "audit.difference",
        mean = text(mean),
        least = words.signed(least, decimals),
        greatest = text(greatest)
    )
}

fn best_fit(column: &Audited, context: &Context<'_>) -> Vec<String> {
    let words = &context.words;
    let fit = &column.fit;
    let instrument = |&psychrometer: &Psychrometer| {
        let name = notes::psychrometer_name(psychrometer, words);
        match psychrometer.coefficient(0.0, Phase::Water) {
            Some(value) => {
                format!("{name}, A{TIE}={TIE}{}", notes::coefficient(value, words, context.system))
            }
            None => name,
        }
    };
    let formula = |formula: &Formula| say!(words, format!("formula.{}", formula.keyword()));
    let ranked: [(&str, Vec<String>); 3] = [
        (
            "audit.best-atmosphere",
            fit.profiles.iter().map(|&profile| profile_name(profile, context)).collect(),
        ),
        ("audit.best-psychrometer", fit.psychrometers.iter().map(instrument).collect()),
        ("audit.best-formula", fit.formulas.iter().map(formula).collect()),
    ];
    let mut sentences = Vec::new();
    for (key, names) in ranked {
        let Some((best, alike)) = names.split_first() else { continue };
        sentences.push(say!(words, key, name = best));
        match alike.len() {
            0 => {}
            1..=MOST_ALIKE => sentences.push(say!(words, "audit.alike", names = alike.join("; "))),
            count => sentences.push(say!(words, "audit.many-alike", count = count)),
        }
    }
    sentences
}
