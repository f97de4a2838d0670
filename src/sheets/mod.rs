//! The kinds of sheet. Each module holds a kind's keys, its English words, what it makes, and a test.

mod aerological;
mod altitude_table;
mod atmosphere_chart;
mod constants_table;
mod droplet_table;
mod handout;
mod humidity_table;
mod lapse_rate_table;
pub mod messages;
mod moist_air_table;
mod phase_diagram;
mod precipitable_water_table;
mod psychrometric;
pub mod reader;
mod readings_chart;
mod saturation_table;
mod vapour_pressure_chart;
mod worksheet;

use crate::compose::{Kind, SheetSpec};
use crate::message::Templates;

/// The messages of all the kinds.
pub const MESSAGES: &[Templates] = &[
    aerological::messages::TEMPLATES,
    handout::messages::TEMPLATES,
    humidity_table::messages::TEMPLATES,
    messages::TEMPLATES,
    moist_air_table::messages::TEMPLATES,
    psychrometric::messages::TEMPLATES,
    readings_chart::messages::TEMPLATES,
    vapour_pressure_chart::messages::TEMPLATES,
    worksheet::messages::TEMPLATES,
];

/// In the order that the manual and the hints give them.
pub static KINDS: &[Kind] = &[
    saturation_table::KIND,
    humidity_table::KIND,
    altitude_table::KIND,
    moist_air_table::KIND,
    lapse_rate_table::KIND,
    precipitable_water_table::KIND,
    droplet_table::KIND,
    constants_table::KIND,
    psychrometric::KIND,
    aerological::TEPHIGRAM,
    aerological::SKEW_T,
    aerological::EMAGRAM,
    aerological::STUVE,
    vapour_pressure_chart::KIND,
    phase_diagram::KIND,
    atmosphere_chart::KIND,
    readings_chart::KIND,
    worksheet::KIND,
    handout::KIND,
];

/// The sheets inside a handout. Other kinds have none.
pub fn parts_of(sheet: &SheetSpec) -> Vec<&SheetSpec> {
    match sheet.keys_as::<handout::Keys>() {
        Some(keys) => keys.sheets().collect(),
        None => Vec::new(),
    }
}
