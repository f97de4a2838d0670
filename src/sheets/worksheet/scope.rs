//! The tables and charts that students will have in hand: questions must lie within them.

use super::{Construction, Question, STATES_TO_A_CHART};
use crate::error::{Origin, Result};
use crate::physics::parcel::Parcel;
use crate::physics::{Air, Atmosphere, Phase};
use crate::sheets::aerological::{self, Diagram};
use crate::sheets::psychrometric::{self, Window};
use crate::sheets::states::{Leg, Plotted};
use crate::sheets::{
    Context, Note, Section, altitude_table, equations, humidity_table, notes, saturation_table,
};
use crate::spec::amount::Steps;
use crate::spec::charts::{AerologicalChart, PsychrometricChart, Topic};
use crate::spec::{Kind, SheetSpec, unstated};

pub struct Scope<'a> {
    pub context: &'a Context<'a>,
    topics: Vec<Topic>,
    /// With the wet bulb of the spec's psychrometer.
    pub instrument: Air,
    pub humidity_table: Option<humidity_table::Scope>,
    /// The temperatures of the widest saturation table.
    pub saturation_table: Option<(f64, f64)>,
    pub atmosphere: Atmosphere,
    pub altitudes: Option<Steps>,
    chart: (PsychrometricChart, Option<&'a SheetSpec>),
    pub chart_air: Air,
    pub window: Window,
    diagram: (Diagram, AerologicalChart, bool),
    /// The diagram's top and bottom, and the temperatures along its bottom.
    pub aloft: ((f64, f64), (f64, f64)),
}

impl<'a> Scope<'a> {
    pub fn new(context: &'a Context<'a>, topics: &[Topic]) -> Result<Self> {
        let is_in_hand = |sheet: &&SheetSpec| {
            sheet.settings.system == context.system
                && sheet.site.as_ref().is_none_or(|site| site.pressure == context.site.pressure)
        };
        let (mut humidity_table, mut saturation_table, mut altitudes, mut chart, mut diagram) =
            (None, None::<(f64, f64)>, None, None, None);
        let mut atmosphere = Atmosphere::standard();
        for sheet in context.spec.sheets.iter().filter(is_in_hand) {
            let sibling = context.sibling(sheet);
            let blamed = |error: crate::error::Error| error.at(sheet.place);
            match &sheet.kind {
                Kind::HumidityTable(keys) if humidity_table.is_none() => {
                    humidity_table = Some(humidity_table::Scope::new(keys, &sibling).map_err(blamed)?)
                }
                Kind::SaturationTable(keys) => {
                    let range = saturation_table::temperatures(keys, &sibling).map_err(blamed)?.extent();
                    saturation_table = saturation_table
                        .filter(|widest| widest.1 - widest.0 >= range.1 - range.0)
                        .or(Some(range));
                }
                Kind::AltitudeTable(keys) if altitudes.is_none() && keys.pressure.place.is_none() => {
                    atmosphere = altitude_table::atmosphere(keys).map_err(blamed)?;
                    altitudes = Some(altitude_table::altitudes(keys, &sibling, &atmosphere).map_err(blamed)?);
                }
                Kind::PsychrometricChart(keys) if chart.is_none() => {
                    chart = Some(((**keys).clone(), Some(sheet)))
                }
                kind => {
                    diagram = diagram.or(Diagram::of(kind)
                        .filter(|(_, keys)| keys.sounding.is_empty())
                        .map(|(diagram, keys)| (diagram, keys.clone(), true)))
                }
            }
        }
        let instrument = humidity_table.as_ref().map_or_else(
            || context.air(Phase::Water).with_psychrometer(context.psychrometer()),
            |table| table.air.clone(),
        );
        let chart = chart.map_or_else(|| unstated().map(|keys| (keys, None)), Ok)?;
        let diagram = diagram.map_or_else(|| unstated().map(|keys| (Diagram::Tephigram, keys, false)), Ok)?;
        let (model, form) = (
            blank_chart(&chart, context)?,
            aerological::Model::new(diagram.0, &diagram.1, context, (None, None), None)?,
        );
        let (chart_air, window, aloft) = (model.air, model.window, (form.pressures, form.temperatures));
        Ok(Self {
            context,
            topics: topics.to_vec(),
            instrument,
            humidity_table,
            saturation_table,
            atmosphere,
            altitudes,
            chart,
            chart_air,
            window,
            diagram,
            aloft,
        })
    }

    pub fn has_chart(&self) -> bool {
        self.chart.1.is_some()
    }

    fn asks(&self, topics: &[Topic]) -> bool {
        topics.iter().any(|topic| self.topics.contains(topic))
    }

    pub fn notes(&self) -> Vec<Note> {
        let (context, words, system) = (self.context, &self.context.words, self.context.system);
        let mut notes = Vec::new();
        if self.asks(&[Topic::Psychrometer]) {
            notes.push(Note::Text(notes::wet_bulb(&self.instrument, words, system)));
            notes.extend(equations::psychrometer(&self.instrument, words));
        }
        if self.asks(&[Topic::Altitude]) {
            notes.extend(altitude_table::atmosphere_notes(
                &[self.atmosphere.profile],
                self.atmosphere.base,
                context,
            ));
        }
        if self.asks(&[Topic::State, Topic::Process]) {
            notes.extend(equations::moist_air(&self.chart_air, system, words));
        }
        notes.extend(context.formula_notes(&self.instrument.formula, (0.5, 35.0), Phase::Water));
        notes.push(Note::Text(notes::below_freezing(
            &self.instrument.formula,
            self.instrument.over,
            words,
            system,
        )));
        notes.push(context.note("note.symbols"));
        notes
    }

    /// Blank charts for the topics whose chart the spec lacks.
    pub fn missing_charts(&self) -> Result<Vec<Section<'a>>> {
        let chart = (self.asks(&[Topic::State, Topic::Process]) && !self.has_chart())
            .then(|| blank_chart(&self.chart, self.context)?.section(false));
        let form = (self.asks(&[Topic::Parcel]) && !self.diagram.2).then(|| self.lifted(None));
        chart.into_iter().chain(form).collect()
    }

    fn lifted(&self, parcel: Option<Parcel>) -> Result<Section<'a>> {
        aerological::Model::new(self.diagram.0, &self.diagram.1, self.context, (None, None), parcel)?
            .section()
    }

    /// Charts that show how the answers are found, each with the numbers of its questions.
    pub fn constructions(&self, questions: &[Question]) -> Result<Vec<(String, Section<'a>)>> {
        let numbered = || {
            questions
                .iter()
                .enumerate()
                .map(|(index, question)| ((index + 1).to_string(), &question.construction))
        };
        let states: Vec<_> = numbered()
            .filter(|(_, drawn)| matches!(drawn, Construction::State(_) | Construction::Process(..)))
            .collect();
        let mut sections = Vec::new();
        for batch in states.chunks(STATES_TO_A_CHART) {
            let (mut model, mut plotted) = (blank_chart(&self.chart, self.context)?, Plotted::default());
            model.constructions.clear();
            for (number, drawn) in batch {
                match drawn {
                    Construction::Process(kind, start, end) => {
                        let from = plotted.add(format!("{number}A"), start.clone(), Origin::Unknown)?;
                        let to = plotted.add(format!("{number}B"), end.clone(), Origin::Unknown)?;
                        plotted.legs.push(Leg { kind: *kind, from, to });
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
            if let Construction::Parcel(parcel) = drawn {
                sections.push((number, self.lifted(Some(parcel.clone()))?));
            }
        }
        Ok(sections)
    }
}

fn blank_chart<'a>(
    (keys, sheet): &(PsychrometricChart, Option<&'a SheetSpec>),
    context: &'a Context<'a>,
) -> Result<psychrometric::Model<'a>> {
    let sibling = sheet.map(|sheet| context.sibling(sheet));
    Ok(psychrometric::Model::new(keys, sibling.as_ref().unwrap_or(context), context)?.cleared())
}
