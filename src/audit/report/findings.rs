//! Says in words what an audit found about one column.

use crate::audit::audited_column::AuditedColumn;
use crate::audit::best_fit::Fit;
use crate::compose::atmosphere::profile_name;
use crate::compose::{Context, notes};
use crate::locale::{TIE, Words, say};
use crate::math::{decimals_for_digits, extent};
use crate::physics::{Phase, Psychrometer};
use crate::units::{Dimension, PERCENT};

/// A mean difference of up to this share of the last digit counts as none.
const NEGLIGIBLE_DIFFERENCE: f64 = 0.25;
const DIFFERENCE_DIGITS: usize = 2;
const MOST_DIFFERENCE_DECIMALS: usize = 6;
/// If more choices than this fit as well as the best, they are counted instead of named.
const MOST_ALTERNATIVES_NAMED: usize = 4;
/// These have no true zero, or are shares themselves, so a difference in them is not given in per cent.
const WITH_ABSOLUTE_DIFFERENCES: [Dimension; 4] =
    [Dimension::Temperature, Dimension::Fraction, Dimension::Height, Dimension::Enthalpy];

/// One line on how the column differs from the sheet, and one on what it was computed with.
pub fn describe(column: &AuditedColumn, context: &Context<'_>) -> String {
    let words = &context.words;
    let fit = &column.fit;
    let mut differences = vec![systematic_difference(column, words)];
    if fit.is_for_sea_level {
        differences.push(say!(words, "audit.sea-level"));
    }
    let zero = context.temperature(0.0, 0);
    for (key, phase) in [("over", fit.over), ("bulb", fit.bulb)] {
        if let Some(phase) = phase {
            differences.push(say!(words, format!("audit.{key}-{}", phase.keyword()), zero = zero));
        }
    }
    let mut sources = best_fit_sentences(fit, context);
    if !sources.is_empty() && !trend_agrees_with(column, &fit.values) {
        sources.push(say!(words, "audit.none-exact"));
    }
    [differences.join(" "), sources.join(" ")].join("\n").trim_end().to_owned()
}

/// One figure by the old table's trend, beside a computed value.
struct Compared {
    expected: f64,
    computed: f64,
    /// The size of the figure's last digit.
    resolution: f64,
}

/// Leaves out the figures that have no verdict or no value.
fn compare(column: &AuditedColumn, values: &[Option<f64>]) -> Vec<Compared> {
    let mut compared = Vec::new();
    for (index, entry) in column.matched.entries.iter().enumerate() {
        if let (Some(verdict), Some(computed)) = (column.verdicts[index], values[index]) {
            compared.push(Compared { expected: verdict.expected, computed, resolution: entry.resolution });
        }
    }
    compared
}

/// Whether the old table has no systematic difference from `values`.
fn trend_agrees_with(column: &AuditedColumn, values: &[Option<f64>]) -> bool {
    let figures = compare(column, values);
    let in_last_digits = |figure: &Compared| ((figure.expected - figure.computed) / figure.resolution).abs();
    figures.iter().map(in_last_digits).sum::<f64>() <= NEGLIGIBLE_DIFFERENCE * figures.len() as f64
}

/// A sentence on how far the old table's trend lies from the sheet's values.
fn systematic_difference(column: &AuditedColumn, words: &Words) -> String {
    if trend_agrees_with(column, &column.computed) {
        return say!(words, "audit.no-difference");
    }
    let unit = column.matched.unit;
    let is_relative = !WITH_ABSOLUTE_DIFFERENCES.contains(&unit.dimension);
    let difference = |figure: &Compared| {
        let absolute = figure.expected - figure.computed;
        if is_relative { 100.0 * absolute / figure.computed.abs().max(figure.resolution) } else { absolute }
    };
    let differences: Vec<f64> = compare(column, &column.computed).iter().map(difference).collect();
    let range = extent(differences.iter().copied()).unwrap_or_default();
    let largest = range.from.abs().max(range.to.abs());
    let decimals = decimals_for_digits(largest, DIFFERENCE_DIGITS).min(MOST_DIFFERENCE_DECIMALS);
    let with_unit = |value: f64| {
        let number = words.signed(value, decimals);
        match unit.dimension {
            Dimension::Fraction => say!(words, "audit.points", number = number),
            _ => words.with_unit(number, if is_relative { PERCENT } else { unit }),
        }
    };
    let mean = differences.iter().sum::<f64>() / differences.len() as f64;
    say!(
        words,
        "audit.difference",
        mean = with_unit(mean),
        least = words.signed(range.from, decimals),
        greatest = with_unit(range.to)
    )
}

fn best_fit_sentences(fit: &Fit, context: &Context<'_>) -> Vec<String> {
    let words = &context.words;
    let atmospheres = fit.profiles.iter().map(|&profile| profile_name(profile, context));
    let psychrometers =
        fit.psychrometers.iter().map(|&psychrometer| name_and_coefficient(psychrometer, context));
    let formulas = fit.formulas.iter().map(|formula| say!(words, format!("formula.{}", formula.keyword())));
    [
        ranking_sentences("audit.best-atmosphere", atmospheres, words),
        ranking_sentences("audit.best-psychrometer", psychrometers, words),
        ranking_sentences("audit.best-formula", formulas, words),
    ]
    .concat()
}

/// Names the first choice as the best, and the others as fitting about as well.
fn ranking_sentences(
    best_phrase: &str,
    mut names: impl Iterator<Item = String>,
    words: &Words,
) -> Vec<String> {
    let Some(best) = names.next() else { return Vec::new() };
    let alternatives: Vec<String> = names.collect();
    let mut sentences = vec![say!(words, best_phrase, name = best)];
    match alternatives.len() {
        0 => {}
        1..=MOST_ALTERNATIVES_NAMED => {
            sentences.push(say!(words, "audit.alike", names = alternatives.join("; ")))
        }
        count => sentences.push(say!(words, "audit.many-alike", count = count)),
    }
    sentences
}

fn name_and_coefficient(psychrometer: Psychrometer, context: &Context<'_>) -> String {
    let words = &context.words;
    let name = notes::psychrometer_name(psychrometer, words);
    match psychrometer.coefficient(0.0, Phase::Water) {
        Some(value) => format!("{name}, A{TIE}={TIE}{}", notes::coefficient(value, words, context.system)),
        None => name,
    }
}
