//! Sentences that say which conventions a sheet's numbers follow.

use super::note::{Note, Rank};
use crate::compose::messages;
use crate::error::{Error, Warning};
use crate::locale::{Words, say};
use crate::math::Interval;
use crate::message::Number;
use crate::physics::{Air, Formula, Gas, Phase, Property, Psychrometer};
use crate::readings::{Reading, Readings};
use crate::units::{self, System};

/// Any temperature below freezing would do.
const BELOW_FREEZING_CELSIUS: f64 = -1.0;

/// Names a formula. `with_sources` adds the three publications behind the reference formula.
pub fn formula_name(formula: &Formula, with_sources: bool, words: &Words) -> String {
    if formula.is_reference() && with_sources {
        return say!(words, "note.iapws");
    }
    say!(words, "note.formula", formula = say!(words, format!("formula.{}", formula.keyword())))
}

/// A warning, if a formula is used at temperatures that its source does not state it for.
pub fn range_warning(formula: &Formula, used: Interval, over: Phase) -> Option<Warning> {
    let valid = formula.exceeded_range(used, over)?;
    Some(out_of_range(formula, valid, used).into_warning())
}

/// The problem that [`range_warning`] reports. Both ranges are in °C.
pub fn out_of_range(formula: &Formula, valid: Interval, used: Interval) -> Error {
    messages::formula_out_of_range(
        formula.keyword(),
        valid.from,
        units::CELSIUS.amount(valid.to),
        Number::fixed(used.from, 0),
        units::CELSIUS.amount(Number::fixed(used.to, 0)),
    )
}

/// Says whether saturation below freezing is over water or over ice.
pub fn below_freezing(formula: &Formula, over: Phase, words: &Words, system: System) -> String {
    let key = if formula.available(over) == Phase::Ice { "note.over-ice" } else { "note.over-water" };
    say!(words, key, zero = words.quantity(0.0, system.temperature(), 0))
}

/// Says so if a logger's cold readings were converted to the sheet's rule below freezing.
pub fn readings_rule(readings: &Readings, air: &Air, words: &Words) -> Option<String> {
    let temperature =
        |row: &Reading| if readings.measure == Property::DewPoint { row.humidity } else { row.t };
    let is_cold = readings.rows.iter().filter_map(temperature).any(|celsius| celsius < 0.0);
    let is_converted =
        readings.measure != Property::WetBulb && readings.over != air.formula.available(air.over);
    if is_cold && is_converted {
        Some(say!(words, format!("note.readings-over-{}", readings.over.keyword())))
    } else {
        None
    }
}

/// Says whether the air is taken to be an ideal or a real gas.
pub fn gas(air: &Air, words: &Words) -> String {
    say!(words, if air.gas == Gas::Real { "note.real-gas" } else { "note.ideal-gas" })
}

/// A psychrometer coefficient, which is given per kelvin, in the sheet's unit.
pub fn coefficient(value: f64, words: &Words, system: System) -> String {
    let unit = system.pick(units::PER_KELVIN, units::PER_FAHRENHEIT);
    words.with_unit(words.scientific(unit.of(value), 4), unit)
}

pub fn psychrometer_name(psychrometer: Psychrometer, words: &Words) -> String {
    say!(words, format!("psychrometer.{}", psychrometer.keyword()))
}

/// Says which wet bulb is meant, and gives its coefficient.
pub fn wet_bulb(air: &Air, words: &Words, system: System) -> String {
    let Some(at_zero) = air.psychrometer.coefficient(0.0, Phase::Water) else {
        return say!(words, "note.thermodynamic");
    };
    say!(
        words,
        "note.instrument",
        psychrometer = psychrometer_name(air.psychrometer, words),
        coefficient = coefficient(at_zero, words, system) + &growth_factor(air.psychrometer, words, system)
    )
}

/// ` × (1 + 0.00115 t′)`, for a coefficient that grows with the wet bulb. It is empty for a constant one.
fn growth_factor(psychrometer: Psychrometer, words: &Words, system: System) -> String {
    let per_kelvin = psychrometer.growth();
    if per_kelvin == 0.0 {
        return String::new();
    }
    match system {
        System::Si => format!(" × (1 + {} t′)", words.short(per_kelvin)),
        System::InchPound => {
            format!(" × (1 + {} (t′ − 32))", words.number(per_kelvin * system.difference().scale, 7))
        }
    }
}

/// Says what covers the wet bulb below freezing.
pub fn bulb_below_freezing(air: &Air, words: &Words, system: System) -> String {
    let zero = words.quantity(0.0, system.temperature(), 0);
    match (
        air.bulb_phase(BELOW_FREEZING_CELSIUS),
        air.psychrometer.coefficient(BELOW_FREEZING_CELSIUS, Phase::Ice),
    ) {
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

/// Says from which months and hours a file's readings were chosen.
pub fn period(readings: &Readings, words: &Words) -> Vec<Note> {
    let Some((period, _)) = &readings.period else { return Vec::new() };
    let mut notes = Vec::new();
    if !period.months.is_empty() {
        let months: Vec<String> = period.months.iter().map(u8::to_string).collect();
        notes.push(say!(words, "note.months", months = months.join(", ")));
    }
    if let Some((from, to)) = period.hours {
        notes.push(say!(words, "note.hours", from = clock_time(from), to = clock_time(to)));
    }
    notes.into_iter().map(|text| Note::Text(text).ranked(Rank::Always)).collect()
}

fn clock_time(seconds_since_midnight: i64) -> String {
    let minutes = seconds_since_midnight / 60;
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}
