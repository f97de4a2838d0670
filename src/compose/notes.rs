//! Sentences that say which conventions a number rests on.

use super::{Note, Rank};
use crate::error::{Error, Warning};
use crate::locale::{Words, say};
use crate::math::Interval;
use crate::physics::{Air, Formula, Gas, Phase, Property, Psychrometer};
use crate::readings::{Reading, Readings};
use crate::units::{self, System};

/// `is_cited` gives the reference formula's three sources.
pub fn formula_name(formula: &Formula, is_cited: bool, words: &Words) -> String {
    if formula.is_reference() && is_cited {
        return say!(words, "note.iapws");
    }
    say!(words, "note.formula", formula = say!(words, format!("formula.{}", formula.keyword())))
}

pub fn range_warning(formula: &Formula, range: Interval, over: Phase) -> Option<Warning> {
    let Interval { from, to } = formula.exceeded_range(range, over)?;
    let message = format!(
        "the `{}` formula is stated for {from} to {to} °C, but is used from {:.0} to {:.0} °C",
        formula.keyword(),
        range.from,
        range.to
    );
    Some(Error::new(message).hint("`iapws` holds at every temperature").into_warning())
}

pub fn below_freezing(formula: &Formula, over: Phase, words: &Words, system: System) -> String {
    let key = if formula.available(over) == Phase::Ice { "note.over-ice" } else { "note.over-water" };
    say!(words, key, zero = words.quantity(0.0, system.temperature(), 0))
}

/// Says so if a logger's cold readings were converted to the sheet's rule below freezing.
pub fn readings_rule(readings: &Readings, air: &Air, words: &Words) -> Option<String> {
    let coldest = |row: &Reading| if readings.measure == Property::DewPoint { row.humidity } else { row.t };
    let is_cold = readings.rows.iter().filter_map(coldest).any(|t| t < 0.0);
    let is_converted =
        readings.measure != Property::WetBulb && readings.over != air.formula.available(air.over);
    (is_cold && is_converted).then(|| say!(words, format!("note.readings-over-{}", readings.over.keyword())))
}

pub fn gas(air: &Air, words: &Words) -> String {
    say!(words, if air.gas == Gas::Real { "note.real-gas" } else { "note.ideal-gas" })
}

pub fn coefficient(value: f64, words: &Words, system: System) -> String {
    let unit = system.pick(units::PER_KELVIN, units::PER_FAHRENHEIT);
    words.with_unit(words.scientific(unit.of(value), 4), unit)
}

pub fn psychrometer_name(psychrometer: Psychrometer, words: &Words) -> String {
    say!(words, format!("psychrometer.{}", psychrometer.keyword()))
}

/// Which wet bulb is meant, and its coefficient.
pub fn wet_bulb(air: &Air, words: &Words, system: System) -> String {
    let name = psychrometer_name(air.psychrometer, words);
    let Some(value) = air.psychrometer.coefficient(0.0, Phase::Water) else {
        return say!(words, "note.thermodynamic");
    };
    let growth = air.psychrometer.growth();
    let growth = match system {
        _ if growth == 0.0 => String::new(),
        System::Si => format!(" × (1 + {} t′)", words.short(growth)),
        System::InchPound => {
            format!(" × (1 + {} (t′ − 32))", words.number(growth * system.difference().scale, 7))
        }
    };
    say!(
        words,
        "note.instrument",
        psychrometer = name,
        coefficient = coefficient(value, words, system) + &growth
    )
}

/// What covers the wet bulb below freezing.
pub fn cold_bulb(air: &Air, words: &Words, system: System) -> String {
    let zero = words.quantity(0.0, system.temperature(), 0);
    match (air.bulb_phase(-1.0), air.psychrometer.coefficient(-1.0, Phase::Ice)) {
        (Phase::Water, _) => say!(words, "note.water-bulb", zero = zero),
        (Phase::Ice, None) => say!(words, "note.ice-bulb", zero = zero),
        (Phase::Ice, Some(value)) => say!(
            words,
            "note.ice-bulb-coefficient",
            zero = zero,
            coefficient = coefficient(value, words, system)
        ),
    }
}

/// Which of a file's readings were chosen.
pub fn period(readings: &Readings, words: &Words) -> Vec<Note> {
    let Some((period, _)) = &readings.period else { return Vec::new() };
    let mut notes = Vec::new();
    if !period.months.is_empty() {
        let months: Vec<String> = period.months.iter().map(u8::to_string).collect();
        notes.push(say!(words, "note.months", months = months.join(", ")));
    }
    if let Some((from, to)) = period.hours {
        let clock = |seconds: i64| format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
        notes.push(say!(words, "note.hours", from = clock(from), to = clock(to)));
    }
    notes.into_iter().map(|text| Note::Text(text).ranked(Rank::Always)).collect()
}
