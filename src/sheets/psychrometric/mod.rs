//! The psychrometric chart, in its three styles.

mod corner;
mod example;
mod families;
mod keys;
mod overlay;
mod projection;
mod protractor;
mod scales;
mod window;
mod zones;

use std::rc::Rc;

pub use keys::Keys;
pub use window::Window;

use crate::compose::line_steps::overruled_step;
use crate::compose::states::{Plotted, datum_note};
use crate::compose::{
    Body, Canvas, Chart, Context, Kind, Note, Records, Section, Sheet, Table, equations, kind, notes,
};
use crate::error::{Error, Result};
use crate::keys::air::{ProcessKind, WetBulb};
use crate::locale::say;
use crate::physics::{Air, Phase, Property, State};
use crate::plot::Drawing;
use keys::Style;
use zones::Region;

pub const KIND: Kind = kind!("psychrometric-chart", Keys, WORDS, compose);
const WORDS: &str = include_str!("words.txt");

/// Everything that is settled before the paper is known.
pub struct PsychrometricChart<'a> {
    context: &'a Context<'a>,
    keys: Keys,
    pub air: Air,
    style: Style,
    pub window: Window,
    pub plotted: Plotted,
    zones: Vec<(String, Region)>,
    /// Temperature and vapour pressure of each reading on the chart.
    readings: Vec<(f64, f64)>,
    /// The states whose reading is drawn; the first is the worked example.
    pub constructions: Vec<State>,
    remarks: Vec<Note>,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let model = PsychrometricChart::new(keys, context, context)?;
    context.warn_all(keys.zones.iter().flat_map(|zone| zone.unused()).map(Some));
    if let Some(lines) = &keys.lines {
        context.warn_all([
            overruled_step(lines.dry_bulb.0, &keys.dry_bulb),
            overruled_step(lines.humidity_ratio.0, &keys.humidity_ratio),
        ]);
    }
    let points = (!model.plotted.points.is_empty())
        .then(|| Rc::new(model.plotted.point_records(&Property::all(context.system), context)));
    let legs = (!model.plotted.legs.is_empty())
        .then(|| Rc::new(model.plotted.leg_records(context, |kind| kind.keyword().into())));
    let mut sheet = Sheet { air: Some(model.air.clone()), ..Sheet::from(model.section(true)?) };
    sheet.data.extend(
        points.map(|records| ("", records)).into_iter().chain(legs.map(|records| ("-processes", records))),
    );
    Ok(sheet)
}

impl<'a> PsychrometricChart<'a> {
    /// The physics is that of `source`; the words and units are those of `context`.
    pub fn new(keys: &Keys, source: &Context<'_>, context: &'a Context<'a>) -> Result<Self> {
        let mut air = source.air(Phase::Ice);
        if keys.wet_bulb == Some(WetBulb::Instrument) {
            air = air.with_psychrometer(source.psychrometer());
        }
        let plotted = Plotted::solve(&keys.points, &keys.processes, &air, context)?;
        let zones = keys
            .zones
            .iter()
            .map(|zone| Ok((context.text(&zone.name)?, Region::new(zone, &air)?)))
            .collect::<Result<Vec<_>>>()?;
        let mut readings: Vec<(f64, f64)> = Vec::new();
        if let Some(file) = &keys.readings {
            let mut instrument = air.clone();
            if file.measure == Property::WetBulb {
                instrument = instrument.with_psychrometer(source.psychrometer());
            }
            readings.extend(
                file.rows
                    .iter()
                    .zip(context.vapour_pressures(file, &instrument)?)
                    .filter_map(|(row, e)| row.t.zip(e)),
            );
        }
        let corners = zones.iter().flat_map(|(_, region)| region.corners());
        let required: Vec<_> = plotted
            .points
            .iter()
            .map(|point| (point.state.t, point.state.e, point.origin.clone()))
            .chain(corners)
            .collect();
        let window = Window::new(keys, &air, source, &required, &readings)?;
        source.require(&air.formula, air.over, window.t.0)?;
        zones.iter().try_for_each(|(_, region)| region.require_visible(&window, &air))?;
        let mut remarks = Vec::new();
        if let Some(file) = &keys.readings {
            let complete = readings.len();
            readings.retain(|&(t, e)| window.holds(t, e));
            let outside = complete - readings.len();
            let incomplete = file.rows.len() - complete;
            remarks.push(Note::Text(say!(
                context.words,
                "note.readings-plotted",
                plotted = readings.len(),
                outside = outside,
                incomplete = incomplete
            )));
            remarks.extend(notes::readings_rule(file, &air, &context.words).map(Note::Text));
            if outside > 0 {
                let missed = Error::new(format!("{outside} readings lie outside the chart's stated range"))
                    .hint("widen the range, or leave it out");
                context.warn(missed.at(file.place).into_warning());
            }
        }
        let mut model = Self {
            context,
            keys: keys.clone(),
            air,
            style: keys.style.unwrap_or(Style::Ashrae),
            window,
            plotted,
            zones,
            readings,
            constructions: Vec::new(),
            remarks,
        };
        let first_point = model.plotted.points.first().map(|point| point.state.clone());
        model
            .constructions
            .extend(first_point.or_else(|| model.example_state()).filter(|_| context.settings.has_example()));
        Ok(model)
    }

    /// The same chart without the spec's points, zones and readings.
    pub fn cleared(self) -> Self {
        let constructions =
            self.example_state().into_iter().filter(|_| self.context.settings.has_example()).collect();
        Self {
            plotted: Plotted::default(),
            zones: Vec::new(),
            readings: Vec::new(),
            constructions,
            remarks: Vec::new(),
            ..self
        }
    }

    pub fn section(self, has_tables: bool) -> Result<Section<'a>> {
        let context = self.context;
        let words = &self.context.words;
        let title = say!(
            words,
            if self.style == Style::Mollier { "title.mollier" } else { "title.psychrometric-chart" }
        );
        let notes = self.notes();
        let example = self.constructions.first().map(|state| self.example_text(state));
        let records: [Records; 2] = [
            self.plotted.point_records(&Property::all(context.system), context),
            self.plotted.leg_records(context, |kind| say!(words, format!("process.{}", kind.keyword()))),
        ];
        let filled = records.iter().filter(|records| has_tables && records.rows() > 0);
        let tables = filled.map(|records| Table::list_in_fives(records, words)).collect();
        let rule = context.humidity_rule(
            self.air.over,
            self.air.dew_point(self.window.e.0).unwrap_or(f64::MIN).min(self.window.t.0),
        );
        let chart = Chart {
            tables,
            rises_beside_heading: self.style != Style::Mollier,
            ..Chart::new(self.style != Style::Mollier, example, move |canvas| self.draw(canvas))
        };
        Ok(context.section(title, Body::Chart(chart), notes)?.with_condition(rule))
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Result<Drawing> {
        let corner::Arranged { mut figure, projection, families, enthalpy_rail } =
            corner::arrange(self, canvas)?;
        overlay::draw(self, &projection, &enthalpy_rail, &mut figure);
        families::label_and_draw(self, &projection, families, &mut figure);
        Ok(Drawing { mesh: Some(Box::new(projection.mesh())), ..figure.finish() })
    }

    fn notes(&self) -> Vec<Note> {
        let context = self.context;
        let words = &self.context.words;
        let air = &self.air;
        let mut notes = vec![
            Note::Text(notes::gas(air, words)),
            datum_note(context),
            Note::Text(notes::wet_bulb(air, words, context.system)),
        ];
        let coldest_bulb = air.wet_bulb(self.window.t.0, self.window.e.0).unwrap_or(0.0);
        notes.extend((coldest_bulb < 0.0).then(|| Note::Text(notes::cold_bulb(air, words, context.system))));
        notes.extend((self.window.t.1 > air.boiling_point()).then(|| {
            Note::Text(say!(words, "note.boiling", t = context.temperature(air.boiling_point(), 1)))
        }));
        notes.extend(
            self.plotted
                .legs
                .iter()
                .any(|leg| leg.kind == ProcessKind::Steam)
                .then(|| context.note("note.steam")),
        );
        notes.extend(self.remarks.iter().cloned());
        notes.extend(equations::moist_air(air, context.system, words));
        if air.psychrometer.is_instrument() {
            notes.extend(equations::psychrometer(air, coldest_bulb, context.system, words));
        }
        let quoted = self.constructions.iter().chain(self.plotted.points.iter().map(|point| &point.state));
        let coldest =
            quoted.filter_map(|state| state.get(Property::DewPoint)).fold(self.window.t.0, f64::min);
        notes.extend(context.saturation_notes((coldest, self.window.t.1), air.over));
        notes.extend(context.by_hand(self.window.t, &[air.over]));
        notes
    }
}

#[cfg(test)]
mod tests {
    use crate::trial::Trial;

    #[test]
    fn a_point_has_psychrolibs_humidity_ratio() {
        let chart = Trial::of("kind: psychrometric-chart, points: [{ name: A, dry-bulb: 25, wet-bulb: 20 }]");
        chart.assert_figure("A", "humidity_ratio_g_kg", 12.60, 0.01);
    }
}
