//! One module for each kind of sheet. Each makes a table, a chart or exercises, and its notes.

mod aerological;
mod altitude_table;
mod atmosphere_chart;
mod constants_table;
mod context;
mod droplet_table;
mod equations;
mod form;
mod humidity_table;
mod lapse_rate_table;
mod line_steps;
mod model;
mod moist_air_table;
pub mod notes;
mod phase_diagram;
mod precipitable_water_table;
mod psychrometric;
mod readings_chart;
mod records;
mod saturation_table;
pub mod sounding_panel;
mod states;
mod table;
mod vapour_pressure_chart;
mod worksheet;

pub use context::Context;
pub use model::{Body, Canvas, Chart, Exercise, Exercises, Note, Section, Sheet, Strip};
pub use records::{Records, Value};
pub use table::{Cell, Column, Table};

use crate::error::Result;
use crate::locale::say;
use crate::spec::{Kind, SheetSpec};
use aerological::Diagram;

pub fn compose<'a>(spec: &'a SheetSpec, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let mut sheet = match &spec.kind {
        Kind::SaturationTable(keys) => saturation_table::compose(keys, context),
        Kind::HumidityTable(keys) => humidity_table::compose(keys, context),
        Kind::AltitudeTable(keys) => altitude_table::compose(keys, context),
        Kind::MoistAirTable(keys) => moist_air_table::compose(keys, context),
        Kind::LapseRateTable(keys) => lapse_rate_table::compose(keys, context),
        Kind::PrecipitableWaterTable(keys) => precipitable_water_table::compose(keys, context),
        Kind::DropletTable(keys) => droplet_table::compose(keys, context),
        Kind::ConstantsTable(keys) => constants_table::compose(keys, context),
        Kind::PsychrometricChart(keys) => psychrometric::compose(keys, context),
        Kind::Tephigram(keys) => aerological::compose(Diagram::Tephigram, keys, context),
        Kind::SkewT(keys) => aerological::compose(Diagram::SkewT, keys, context),
        Kind::Emagram(keys) => aerological::compose(Diagram::Emagram, keys, context),
        Kind::Stuve(keys) => aerological::compose(Diagram::Stuve, keys, context),
        Kind::VapourPressureChart(keys) => vapour_pressure_chart::compose(keys, context),
        Kind::PhaseDiagram(keys) => phase_diagram::compose(keys, context),
        Kind::AtmosphereChart(keys) => atmosphere_chart::compose(keys, context),
        Kind::ReadingsChart(keys) => readings_chart::compose(keys, context),
        Kind::Worksheet(keys) => worksheet::compose(keys, spec, context),
    }?;
    if let Some(title) = &spec.title {
        sheet.retitle(&context.text(title)?);
        // The usual title may have been the only place that said what the cells hold.
        for section in &mut sheet.sections {
            if let Body::Table(Table { contents: Some(contents), .. }) = &section.body {
                section.conditions.insert(0, say!(context.words, "table.contents", quantity = contents));
            }
        }
    }
    if let Some(note) = &spec.note {
        let note = Note::Text(context.text(note)? + "\n");
        sheet.sections.iter_mut().for_each(|section| section.notes.insert(0, note.clone()));
    }
    context.warn_of_unused_settings(spec);
    Ok(sheet)
}
