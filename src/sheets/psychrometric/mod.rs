//! The psychrometric chart, in its three styles.

mod corner;
mod families;
mod overlay;
mod projection;
mod protractor;
mod scales;
mod window;
mod zones;

use std::rc::Rc;

pub use window::Window;

use super::states::{Plotted, datum_note};
use super::{Body, Canvas, Chart, Context, Note, Records, Section, Sheet, Table, equations, notes};
use crate::error::{Error, Result};
use crate::locale::say;
use crate::math::lerp;
use crate::physics::{Air, Phase, Property, State};
use crate::plot::Drawing;
use crate::plot::ticks::round_step;
use crate::spec::air::ProcessKind;
use crate::spec::charts::{PsychrometricChart, Style, WetBulb};
use zones::Region;

/// Everything that is settled before the paper is known.
pub struct Model<'a> {
    context: &'a Context<'a>,
    keys: PsychrometricChart,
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

pub fn compose<'a>(keys: &'a PsychrometricChart, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let model = Model::new(keys, context, context)?;
    let points = (!model.plotted.points.is_empty())
        .then(|| Rc::new(model.plotted.point_records(&Property::all(context.system), context)));
    let legs = (!model.plotted.legs.is_empty())
        .then(|| Rc::new(model.plotted.leg_records(context, |kind| kind.keyword().into())));
    let mut sheet = Sheet::from(model.section(true)?);
    sheet.data.extend(
        points.map(|records| ("", records)).into_iter().chain(legs.map(|records| ("-processes", records))),
    );
    Ok(sheet)
}

impl<'a> Model<'a> {
    /// The physics is that of `source`; the words and units are those of `context`.
    pub fn new(keys: &PsychrometricChart, source: &Context<'_>, context: &'a Context<'a>) -> Result<Self> {
        let mut air = source.air(Phase::Ice);
        let instrument = air.clone().with_psychrometer(source.psychrometer());
        if keys.wet_bulb == Some(WetBulb::Instrument) {
            air = instrument.clone();
        }
        let plotted = Plotted::solve(&keys.points, &keys.processes, &air, context)?;
        let zones = keys
            .zones
            .iter()
            .map(|zone| Ok((context.text(&zone.name)?, Region::new(zone, &air)?)))
            .collect::<Result<Vec<_>>>()?;
        let mut readings: Vec<(f64, f64)> = Vec::new();
        if let Some(file) = &keys.readings {
            readings.extend(
                file.rows.iter().zip(file.vapour_pressures(&instrument)?).filter_map(|(row, e)| row.t.zip(e)),
            );
        }
        let corners = zones.iter().flat_map(|(_, region)| region.corners());
        let required: Vec<_> = plotted
            .points
            .iter()
            .map(|point| (point.state.t, point.state.e, point.origin.clone()))
            .chain(corners)
            .collect();
        let window = Window::new(keys, &air, source.system, &required, &readings)?;
        source.require(&air.formula, air.over, window.t.0)?;
        zones.iter().try_for_each(|(_, region)| region.require_visible(&window, &air))?;
        let mut remarks = Vec::new();
        if let Some(file) = &keys.readings {
            let complete = readings.len();
            readings.retain(|&(t, e)| window.holds(t, e));
            let (outside, incomplete) = (complete - readings.len(), file.rows.len() - complete);
            remarks.push(Note::Text(say!(
                context.words,
                "note.readings-plotted",
                plotted = readings.len(),
                outside = outside,
                incomplete = incomplete
            )));
            if outside > 0 {
                let missed = Error::new(format!("{outside} readings lie outside the chart's stated range"))
                    .hint("widen the range, or leave it out");
                context.warn(missed.at(file.place).into_warning());
            }
        }
        let example = plotted
            .points
            .first()
            .map(|point| point.state.clone())
            .or_else(|| example(&window, &air, context));
        let (style, constructions) = (keys.style.unwrap_or(Style::Ashrae), example.into_iter().collect());
        Ok(Self {
            context,
            keys: keys.clone(),
            air,
            style,
            window,
            plotted,
            zones,
            readings,
            constructions,
            remarks,
        })
    }

    /// The same chart without the spec's points, zones and readings.
    pub fn cleared(self) -> Self {
        let constructions = example(&self.window, &self.air, self.context).into_iter().collect();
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
        let (context, words) = (self.context, &self.context.words);
        let title = say!(
            words,
            if self.style == Style::Mollier { "title.mollier" } else { "title.psychrometric-chart" }
        );
        let (notes, example) =
            (self.notes(), self.constructions.first().map(|state| self.example_text(state)));
        let records: [Records; 2] = [
            self.plotted.point_records(&Property::all(context.system), context),
            self.plotted.leg_records(context, |kind| say!(words, format!("process.{}", kind.keyword()))),
        ];
        let filled = records.iter().filter(|records| has_tables && records.rows() > 0);
        let tables = filled.map(|records| Table::list_in_fives(records, words)).collect();
        let chart = Chart {
            tables,
            ..Chart::new(self.style != Style::Mollier, example, move |canvas| self.draw(canvas))
        };
        context.section(title, Body::Chart(chart), notes)
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Result<Drawing> {
        let corner::Arranged { mut figure, projection, families } = corner::arrange(self, canvas)?;
        overlay::draw(self, &projection, &mut figure);
        families::label_and_draw(self, &projection, families, &mut figure);
        Ok(figure.finish())
    }

    fn example_text(&self, state: &State) -> String {
        let (words, system) = (&self.context.words, self.context.system);
        let value = |property: Property| super::states::quote(state, property, self.context);
        let asked = [
            Property::RelativeHumidity,
            Property::HumidityRatio,
            Property::DewPoint,
            Property::Enthalpy(system),
            Property::SpecificVolume,
        ];
        let results: Vec<String> = asked
            .iter()
            .map(|&property| {
                format!("{} {}", say!(words, format!("inline.{}", property.key())), value(property))
            })
            .collect();
        let text = say!(
            words,
            "example.chart",
            dry = value(Property::DryBulb),
            wet = value(Property::WetBulb),
            results = results.join("; ")
        );
        self.plotted
            .points
            .first()
            .map_or(text.clone(), |point| format!("{} {}. {text}", say!(words, "point"), point.name))
    }

    fn notes(&self) -> Vec<Note> {
        let (context, words, air) = (self.context, &self.context.words, &self.air);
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
        notes.extend(
            equations::psychrometer(air, words).into_iter().filter(|_| air.psychrometer.is_instrument()),
        );
        notes.extend(context.saturation_notes(self.window.t, air.over));
        notes
    }
}

/// A state near the middle of the chart whose two bulbs are round numbers.
fn example(window: &Window, air: &Air, context: &Context<'_>) -> Option<State> {
    let unit = context.system.temperature();
    let rounded = |t: f64, step: f64| unit.base((unit.of(t) / step).round() * step);
    let coarse = round_step((window.t.1 - window.t.0) / unit.scale / 20.0);
    let coldest = window.coldest(air);
    let near = |(share, step): (f64, f64)| {
        let t = rounded(lerp(coldest, window.t.1, share), coarse.min(5.0 * step));
        let e = lerp(window.e.0, air.saturation(t).min(window.e.1), 0.45);
        let state = air
            .state(Property::DryBulb.is(t), Property::WetBulb.is(rounded(air.wet_bulb(t, e)?, step)))
            .ok()?;
        let (height, humidity) =
            ((state.e - window.e.0) / (window.e.1 - window.e.0), state.e / air.saturation(t));
        (window.holds(t, state.e) && (0.12..0.8).contains(&height) && humidity < 0.85).then_some(state)
    };
    [1.0, 0.1, 0.01]
        .into_iter()
        .flat_map(|step| [0.58, 0.7, 0.8, 0.9].map(|share| (share, step)))
        .find_map(near)
}
