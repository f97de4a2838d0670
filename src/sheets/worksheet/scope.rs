//! What questions must lie within, and the charts that go with a worksheet and its key.

use super::bounds::Bounds;
use super::in_hand::{InHand, Tabulated};
use super::keys::Topic;
use super::{Construction, Question, STATES_TO_A_CHART};
use crate::compose::{Context, Note, Rank, Section, SheetSpec, atmosphere, equations, notes};
use crate::error::{Origin, Result};
use crate::keys::amount::Steps;
use crate::keys::default_keys;
use crate::math::Interval;
use crate::physics::parcel::Parcel;
use crate::physics::{Air, Atmosphere, Phase, Property};
use crate::sheets::aerological::{self, Diagram};
use crate::sheets::humidity_table;
use crate::sheets::psychrometric::{self, Window};
use crate::states::{Leg, Plotted};

pub struct Scope<'a> {
    pub context: &'a Context<'a>,
    topics: Vec<Topic>,
    /// With the wet bulb of the spec's psychrometer.
    pub instrument: Air,
    pub humidity_table: Option<humidity_table::Scope>,
    /// The temperatures of the widest saturation table.
    pub saturation_table: Option<Interval>,
    pub saturation_tables: Vec<Tabulated>,
    pub atmosphere: Atmosphere,
    pub altitudes: Option<Steps>,
    chart: (psychrometric::Keys, Option<&'a SheetSpec>),
    pub chart_air: Air,
    pub window: Window,
    diagram: (Diagram, aerological::Keys, bool),
    pub aloft: Bounds,
    /// Multiplies the tolerances of a chart's readings.
    pub coarseness: f64,
    /// Whether the chart and the diagram in hand lack lines that questions are read on.
    hides_lines: (bool, bool),
}

impl<'a> Scope<'a> {
    pub fn new(context: &'a Context<'a>, topics: &[Topic]) -> Result<Self> {
        let InHand { humidity_table, saturation_table, saturation_tables, altitude_table, chart, diagram } =
            InHand::find(context)?;
        let (atmosphere, altitudes) = altitude_table.unzip();
        let atmosphere = atmosphere.unwrap_or(Atmosphere::standard());
        let instrument = humidity_table.as_ref().map_or_else(
            || context.air(Phase::Water).with_psychrometer(context.psychrometer()),
            |table| table.air.clone(),
        );
        let mut chart = match chart {
            Some((keys, sheet)) => (keys.clone(), Some(sheet)),
            None => (default_keys()?, None),
        };
        let mut diagram = match diagram {
            Some((diagram, keys)) => (diagram, keys.clone(), true),
            None => (Diagram::Tephigram, default_keys()?, false),
        };
        let model = blank_chart(&chart, context)?;
        let form = aerological::UpperAirChart::new(diagram.0, &diagram.1, context, (None, None), None)?;
        let read_on = [
            Property::DryBulb,
            Property::HumidityRatio,
            Property::RelativeHumidity,
            Property::WetBulb,
            Property::Enthalpy(context.system),
            Property::SpecificVolume,
        ];
        let hides_lines =
            (!read_on.into_iter().all(|property| model.draws(property)), !form.draws_every_family());
        let shows_all = model.shows_usual_window;
        if hides_lines.0 {
            chart.0.lines = None;
        }
        if hides_lines.1 {
            diagram.1.lines = None;
        }
        let chart_air = model.air;
        let window = model.window;
        let aloft = Bounds::new(diagram.0, &diagram.1, context)?;
        Ok(Self {
            context,
            topics: topics.to_vec(),
            instrument,
            humidity_table,
            saturation_table,
            saturation_tables,
            hides_lines: (hides_lines.0 || !shows_all, hides_lines.1),
            atmosphere,
            altitudes,
            chart,
            chart_air,
            window,
            diagram,
            aloft,
            coarseness: 1.0,
        })
    }

    pub fn has_chart(&self) -> bool {
        self.chart.1.is_some()
    }

    fn asks(&self, topics: &[Topic]) -> bool {
        topics.iter().any(|topic| self.topics.contains(topic))
    }

    pub fn notes(&self) -> Vec<Note> {
        let context = self.context;
        let words = &self.context.words;
        let system = self.context.system;
        let mut notes = Vec::new();
        if self.asks(&[Topic::Psychrometer]) {
            notes.push(Note::Text(notes::wet_bulb(&self.instrument, words, system)));
            notes.extend(
                equations::psychrometer(&self.instrument, 0.0, system, words)
                    .into_iter()
                    .filter(|_| self.instrument.psychrometer.is_instrument()),
            );
        }
        if self.asks(&[Topic::Altitude]) {
            notes.extend(atmosphere::atmosphere_notes(
                &[self.atmosphere.profile],
                self.atmosphere.base,
                context,
            ));
        }
        if self.asks(&[Topic::State, Topic::Process]) {
            // These questions are worked on the chart.
            notes.extend(
                equations::moist_air(&self.chart_air, system, words)
                    .into_iter()
                    .map(|note| note.ranked(Rank::Detail)),
            );
        }
        if !self.topics.is_empty() {
            notes.extend(context.formula_notes(
                &self.instrument.formula,
                Interval::new(0.5, 35.0),
                Phase::Water,
            ));
        }
        notes.push(context.symbols_note());
        notes
    }

    /// Blank charts for the topics whose chart the spec lacks, or has without some of its lines.
    pub fn missing_charts(&self) -> Result<Vec<Section<'a>>> {
        let chart = (self.asks(&[Topic::State, Topic::Process]) && (!self.has_chart() || self.hides_lines.0))
            .then(|| blank_chart(&self.chart, self.context)?.section(false));
        let form = (self.asks(&[Topic::Parcel]) && (!self.diagram.2 || self.hides_lines.1))
            .then(|| self.lifted(None));
        chart.into_iter().chain(form).collect()
    }

    /// The diagram, with a parcel and the pressure that it is lifted to.
    fn lifted(&self, ascent: Option<(Parcel, f64)>) -> Result<Section<'a>> {
        let (parcel, target) = ascent.unzip();
        let mut model = aerological::UpperAirChart::new(
            self.diagram.0,
            &self.diagram.1,
            self.context,
            (None, None),
            parcel,
        )?;
        model.target = target;
        model.section()
    }

    /// Charts that show how the answers are found, each with the numbers of its questions.
    pub fn constructions(&self, questions: &[Question], first: usize) -> Result<Vec<(String, Section<'a>)>> {
        let numbered = || {
            questions
                .iter()
                .enumerate()
                .map(|(index, question)| ((first + index).to_string(), &question.construction))
        };
        let states: Vec<_> = numbered()
            .filter(|(_, drawn)| matches!(drawn, Construction::State(_) | Construction::Process(..)))
            .collect();
        let mut sections = Vec::new();
        for batch in states.chunks(STATES_TO_A_CHART) {
            let mut model = blank_chart(&self.chart, self.context)?;
            let mut plotted = Plotted::default();
            model.constructions.clear();
            for (number, drawn) in batch {
                match drawn {
                    Construction::Process(kind, start, end) => {
                        let from = plotted.add(format!("{number}A"), start.clone(), Origin::Unknown)?;
                        let to = plotted.add(format!("{number}B"), end.clone(), Origin::Unknown)?;
                        plotted.legs.push(Leg::new(*kind, from, to));
                    }
                    Construction::State(state) => {
                        plotted.add(number.clone(), state.clone(), Origin::Unknown)?;
                        model.constructions.push(state.clone());
                    }
                    _ => {}
                }
            }
            model.plotted = plotted;
            sections.push((
                batch.iter().map(|(number, _)| number.as_str()).collect::<Vec<_>>().join(", "),
                model.section(false)?,
            ));
        }
        for (number, drawn) in numbered() {
            if let Construction::Parcel(parcel, target) = drawn {
                sections.push((number, self.lifted(Some((parcel.clone(), *target)))?));
            }
        }
        Ok(sections)
    }
}

fn blank_chart<'a>(
    (keys, sheet): &(psychrometric::Keys, Option<&'a SheetSpec>),
    context: &'a Context<'a>,
) -> Result<psychrometric::PsychrometricChart<'a>> {
    let sibling = sheet.map(|sheet| context.sibling(sheet));
    Ok(psychrometric::PsychrometricChart::new(keys, sibling.as_ref().unwrap_or(context), context)?.cleared())
}
