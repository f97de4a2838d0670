//! The psychrometric chart, in its three styles.

mod arrows;
mod corner;
mod cycle;
mod enthalpy_scales;
mod example;
mod families;
mod family_labels;
mod family_table;
mod framing;
mod heat_ratio;
mod keys;
mod overlay;
mod projection;
mod protractor;
mod region;
mod scales;
mod side_scales;
mod sized_chart;
mod skyline;
mod tables;
mod weather;
mod window;
mod zone_keys;
mod zones;

use std::rc::Rc;

pub use keys::Keys;
pub use window::Window;

use crate::compose::line_steps::overruled_step;
use crate::compose::{
    Body, Canvas, Chart, Context, Kind, Note, Section, Sheet, Table, equations, kind, notes,
};
use crate::error::Result;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::{Air, Phase, Property, State};
use crate::plot::Drawing;
use crate::states::keys::WetBulb;
use crate::states::processes::ProcessKind;
use crate::states::{Plotted, datum_note};
use keys::Style;
use region::{Region, Zone};
use tables::Use;
use weather::Weather;

pub const KIND: Kind = kind!("psychrometric-chart", Keys, WORDS, compose);
const WORDS: &str = include_str!("words.txt");

/// Everything that is settled before the paper is known.
pub struct PsychrometricChart<'a> {
    context: &'a Context<'a>,
    keys: Keys,
    pub air: Air,
    style: Style,
    pub window: Window,
    /// What it would be if it did not frame what is plotted. A worksheet's questions rest on this.
    usual_window: Window,
    pub shows_usual_window: bool,
    pub plotted: Plotted,
    zones: Vec<Zone>,
    weather: Option<Weather>,
    /// The states whose reading is drawn; the first is the worked example.
    pub constructions: Vec<State>,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let model = PsychrometricChart::new(keys, context, context)?;
    context.warn_all(keys.zones.iter().flat_map(|zone| zone.unused()).map(Some));
    if let Some(lines) = &keys.lines {
        context.warn_all([
            overruled_step(lines.families.get(Property::DryBulb), &keys.dry_bulb),
            overruled_step(lines.families.get(Property::HumidityRatio), &keys.humidity_ratio),
        ]);
    }
    let data =
        model.records(Use::Csv).into_iter().map(|(ending, records)| (ending, Rc::new(records))).collect();
    Ok(Sheet { air: Some(model.air.clone()), data, ..Sheet::from(model.section(true)?) })
}

impl<'a> PsychrometricChart<'a> {
    /// The physics is that of `source`; the words and units are those of `context`.
    pub fn new(keys: &Keys, source: &Context<'_>, context: &'a Context<'a>) -> Result<Self> {
        let mut air = source.air(Phase::Ice);
        if keys.wet_bulb == Some(WetBulb::Instrument) {
            air = air.with_psychrometer(source.psychrometer());
        }
        let plotted = cycle::solve(&keys.points, &keys.processes, &air, context)?;
        let zones = keys
            .zones
            .iter()
            .map(|zone| Ok(Zone { name: context.text(&zone.name)?, region: Region::new(zone, &air)? }))
            .collect::<Result<Vec<_>>>()?;
        let mut weather =
            keys.readings.as_ref().map(|file| Weather::read(file, &air, source, context)).transpose()?;
        let readings = weather.as_ref().map_or(&[][..], |weather| &weather.states);
        let framing::Windows { usual: usual_window, drawn: window } =
            framing::windows(keys, &air, source, &plotted, &zones, readings)?;
        source.require(&air.formula, air.over, window.t.from)?;
        zones.iter().try_for_each(|zone| zone.region.require_visible(&window, &air))?;
        if let Some((weather, file)) = weather.as_mut().zip(keys.readings.as_ref()) {
            weather.in_zones = zones.iter().map(|zone| zone.region.count(&weather.states, &air)).collect();
            weather.fit(file, &window, &air, context);
        }
        let mut model = Self {
            context,
            keys: keys.clone(),
            style: keys.style.unwrap_or(usual_style(&window, &air)),
            air,
            window,
            usual_window,
            shows_usual_window: window == usual_window,
            plotted,
            zones,
            weather,
            constructions: Vec::new(),
        };
        let first_point = model.plotted.points.first().map(|point| point.state.clone());
        model
            .constructions
            .extend(first_point.or_else(|| model.example_state()).filter(|_| context.settings.has_example()));
        Ok(model)
    }

    /// The same chart without the spec's points, zones and readings.
    pub fn cleared(self) -> Self {
        let window = self.usual_window;
        let style = self.keys.style.unwrap_or(usual_style(&window, &self.air));
        let mut blank =
            Self { window, style, plotted: Plotted::default(), zones: Vec::new(), weather: None, ..self };
        blank.constructions =
            blank.example_state().into_iter().filter(|_| blank.context.settings.has_example()).collect();
        blank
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
        let records = if has_tables { self.records(Use::Print) } else { Vec::new() };
        let tables = records.iter().map(|(_, records)| Table::list_in_fives(records, words)).collect();
        let rule = context.humidity_rule(
            self.air.over,
            self.air.dew_point(self.window.e.from).unwrap_or(f64::MIN).min(self.window.t.from),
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
        family_labels::label_and_draw(self, &projection, families, &mut figure);
        if let Some(weather) = &self.weather {
            weather.draw_dots(self, &projection, &mut figure);
        }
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
        let coldest_bulb = air.wet_bulb(self.window.t.from, self.window.e.from).unwrap_or(0.0);
        notes.extend((coldest_bulb < 0.0).then(|| Note::Text(notes::cold_bulb(air, words, context.system))));
        notes.extend((self.window.t.to > air.boiling_point()).then(|| {
            Note::Text(say!(words, "note.boiling", t = context.temperature(air.boiling_point(), 1)))
        }));
        let legs = || self.plotted.legs.iter();
        let of_processes = [
            ("note.steam", legs().any(|leg| leg.kind == ProcessKind::Steam)),
            ("note.power", legs().any(|leg| leg.flow.is_some())),
            ("note.coil", legs().any(|leg| leg.surface.is_some())),
            (
                "note.no-surface-found",
                legs().any(|leg| leg.kind == ProcessKind::Coil && leg.surface.is_none()),
            ),
        ];
        notes.extend(
            of_processes.into_iter().filter(|(_, applies)| *applies).map(|(key, _)| context.note(key)),
        );
        notes.extend(zones::notes(&self.zones, context));
        notes.extend(self.weather.iter().flat_map(|weather| weather.notes.clone()));
        notes.extend(equations::moist_air(air, context.system, words));
        if air.psychrometer.is_instrument() {
            notes.extend(equations::psychrometer(air, coldest_bulb, context.system, words));
        }
        let quoted = self.constructions.iter().chain(self.plotted.points.iter().map(|point| &point.state));
        let coldest =
            quoted.filter_map(|state| state.get(Property::DewPoint)).fold(self.window.t.from, f64::min);
        notes.extend(context.saturation_notes(Interval::new(coldest, self.window.t.to), air.over));
        notes.extend(context.by_hand(self.window.t, &[air.over]));
        notes
    }
}

/// An oblique chart of very moist air leans too far, so that is rectangular unless the spec says otherwise.
fn usual_style(window: &Window, air: &Air) -> Style {
    if window.leans(air) { Style::Carrier } else { Style::Ashrae }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn a_point_has_psychrolibs_humidity_ratio() {
        let chart =
            TestSheet::of("kind: psychrometric-chart, points: [{ name: A, dry-bulb: 25, wet-bulb: 20 }]");
        chart.assert_figure("A", "humidity_ratio_g_kg", 12.60, 0.01);
    }
}
