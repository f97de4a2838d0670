//! The psychrometric chart, in its three styles.
//!
//! `chart` holds what is shown. `layout` fits it to the page with a `projection`, and draws its `scales` and
//! `corner`. The `overlay` of points, processes, zones and readings follows, and last the `families` of lines.

mod arrows;
mod bins;
mod chart;
mod corner;
mod cycle;
mod enthalpy_scales;
mod example;
mod families;
mod family_labels;
mod family_table;
mod footnotes;
mod framing;
mod heat_ratio;
mod keys;
mod layout;
pub mod messages;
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
mod weather_marks;
mod window;
mod zone_keys;
mod zones;

use std::rc::Rc;

pub use chart::PsychrometricChart;
pub use keys::Keys;
pub use window::Window;

use crate::compose::line_steps::overruled_step;
use crate::compose::{Body, Canvas, Chart, Context, Kind, Section, Sheet, Table, kind};
use crate::error::Result;
use crate::locale::say;
use crate::physics::messages::set_over_water;
use crate::physics::{Air, Phase, Property};
use crate::plot::Drawing;
use crate::states::Plotted;
use crate::states::keys::WetBulb;
use keys::Style;
use layout::Arranged;
use region::{Region, Zone};
use tables::Purpose;
use weather::Weather;

pub const KIND: Kind = kind!("psychrometric-chart", Keys, WORDS, compose);
const WORDS: &str = include_str!("words.txt");

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let model = PsychrometricChart::new(keys, context, context)?;
    for warning in keys.zones.iter().flat_map(|zone| zone.warnings()) {
        context.warn(warning);
    }
    if let Some(lines) = &keys.lines {
        context.warn_all([
            overruled_step(lines.families.get(Property::DryBulb), &keys.dry_bulb),
            overruled_step(lines.families.get(Property::HumidityRatio), &keys.humidity_ratio),
        ]);
    }
    let data =
        model.records(Purpose::Csv).into_iter().map(|(ending, records)| (ending, Rc::new(records))).collect();
    Ok(Sheet { air: Some(model.air.clone()), data, ..Sheet::from(model.section()?) })
}

impl<'a> PsychrometricChart<'a> {
    /// The physics is that of `source`; the words and units are those of `context`.
    pub fn new(keys: &Keys, source: &Context<'_>, context: &'a Context<'a>) -> Result<Self> {
        let mut air = source.air(Phase::Ice);
        if keys.wet_bulb == Some(WetBulb::Instrument) {
            air = air.with_psychrometer(source.psychrometer());
        }
        let plotted = cycle::solve(&keys.points, &keys.processes, &air, context)?;
        let mut zones = Vec::new();
        for zone in &keys.zones {
            zones.push(Zone { name: context.printable_text(&zone.name)?, region: Region::new(zone, &air)? });
        }
        let mut weather =
            keys.readings.as_ref().map(|file| Weather::read(file, &air, source, context)).transpose()?;
        let readings = weather.as_ref().map_or(&[][..], |weather| &weather.states);
        let framing::Windows { usual: usual_window, drawn: window } =
            framing::windows(keys, &air, source, &plotted, &zones, readings)?;
        source
            .require_phase(&air.formula, air.over, window.t.from)
            .map_err(|error| error.remedies([set_over_water()]))?;
        for zone in &zones {
            zone.region.require_visible(&window, &air)?;
        }
        if let (Some(weather), Some(file)) = (&mut weather, &keys.readings) {
            weather.in_zones = zones.iter().map(|zone| zone.region.count(&weather.states, &air)).collect();
            weather.fit(file, &window, &air, context);
        }
        let mut model = Self {
            context,
            keys: keys.clone(),
            style: keys.style.unwrap_or(default_style(&window, &air)),
            air,
            window,
            usual_window,
            shows_usual_window: window == usual_window,
            plotted,
            zones,
            weather,
            constructions: Vec::new(),
        };
        model.choose_example();
        Ok(model)
    }

    /// The worked example is the first point, or else a state of the chart's own choice.
    fn choose_example(&mut self) {
        self.constructions.clear();
        if self.context.settings.has_example() {
            let first_point = self.plotted.points.first().map(|point| point.state.clone());
            let example = first_point.or_else(|| self.example_state());
            self.constructions.extend(example);
        }
    }

    /// The same chart without the spec's points, zones and readings.
    pub fn without_data(self) -> Self {
        let window = self.usual_window;
        let style = self.keys.style.unwrap_or(default_style(&window, &self.air));
        let mut blank =
            Self { window, style, plotted: Plotted::default(), zones: Vec::new(), weather: None, ..self };
        blank.choose_example();
        blank
    }

    /// The chart, followed by its tables of points and processes.
    pub fn section(self) -> Result<Section<'a>> {
        let words = &self.context.words;
        let records = self.records(Purpose::Print);
        let tables = records.iter().map(|(_, records)| Table::list_in_fives(records, words)).collect();
        self.section_with(tables)
    }

    pub fn section_without_tables(self) -> Result<Section<'a>> {
        self.section_with(Vec::new())
    }

    fn section_with(self, tables: Vec<Table<'a>>) -> Result<Section<'a>> {
        let context = self.context;
        let words = &self.context.words;
        let title = say!(
            words,
            if self.style == Style::Mollier { "title.mollier" } else { "title.psychrometric-chart" }
        );
        let notes = self.notes();
        let example = self.constructions.first().map(|state| self.example_text(state));
        let lowest_dew_point = self.air.dew_point(self.window.e.from).unwrap_or(f64::MIN);
        let rule = context.humidity_rule(self.air.over, lowest_dew_point.min(self.window.t.from));
        let chart = Chart {
            tables,
            rises_beside_heading: self.style != Style::Mollier,
            prefers_landscape: self.style != Style::Mollier,
            ..Chart::new(example, move |canvas| self.draw(canvas))
        };
        Ok(context.section(title, Body::Chart(chart), notes)?.with_condition(rule))
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Result<Drawing> {
        let Arranged { mut figure, projection, families, enthalpy_scale } = layout::arrange(self, canvas)?;
        overlay::draw(self, &projection, &enthalpy_scale, &mut figure);
        family_labels::label_and_draw(self, &projection, families, &mut figure);
        if let Some(weather) = &self.weather {
            weather.draw_bin_dots(self, &projection, &mut figure);
        }
        Ok(Drawing { mesh: Some(Box::new(projection.mesh())), ..figure.finish() })
    }
}

/// An oblique chart of very moist air leans too far, so that is rectangular unless the spec says otherwise.
fn default_style(window: &Window, air: &Air) -> Style {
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
