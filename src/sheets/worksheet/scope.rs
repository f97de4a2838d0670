//! The physics, tables and charts that a worksheet's questions must lie within.

use super::charts::{StudentChart, StudentDiagram};
use super::keys::Topic;
use super::other_sheets::OtherSheets;
use crate::compose::Context;
use crate::error::Result;
use crate::physics::{Air, Atmosphere, Phase};

pub struct Scope<'a> {
    pub context: &'a Context<'a>,
    pub topics: Vec<Topic>,
    pub other_sheets: OtherSheets<'a>,
    /// The air of the questions that are worked with tables. Its wet bulb is that of the spec's psychrometer.
    pub table_air: Air,
    pub atmosphere: Atmosphere,
    pub chart: StudentChart<'a>,
    pub diagram: StudentDiagram,
    /// Multiplies the tolerances of readings from the psychrometric chart.
    pub chart_coarseness: f64,
}

impl<'a> Scope<'a> {
    pub fn new(context: &'a Context<'a>, topics: Vec<Topic>, chart_coarseness: f64) -> Result<Self> {
        let other_sheets = OtherSheets::find(context)?;
        let table_air = match &other_sheets.humidity_table {
            Some(table) => table.air.clone(),
            None => context.air(Phase::Water).with_psychrometer(context.psychrometer()),
        };
        let atmosphere = match &other_sheets.altitude_table {
            Some(table) => table.atmosphere,
            None => Atmosphere::standard(),
        };
        let chart = StudentChart::new(other_sheets.chart, context)?;
        let diagram = StudentDiagram::new(other_sheets.diagram, context)?;
        Ok(Self { context, topics, other_sheets, table_air, atmosphere, chart, diagram, chart_coarseness })
    }

    pub fn has_topic(&self, topic: Topic) -> bool {
        self.topics.contains(&topic)
    }

    /// Whether any question is worked on the psychrometric chart.
    pub fn uses_chart(&self) -> bool {
        self.has_topic(Topic::State) || self.has_topic(Topic::Process)
    }
}
