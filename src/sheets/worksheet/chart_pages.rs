//! Makes the blank charts that go with a worksheet, and the worked charts that go with its key.

use super::keys::Topic;
use super::question::{Construction, Process, Question};
use super::scope::Scope;
use crate::compose::Section;
use crate::error::{Origin, Result};
use crate::states::{Leg, Plotted};

/// The most questions that are worked on one psychrometric chart.
const QUESTIONS_PER_CHART: usize = 4;

/// The charts that the questions need and the spec does not give.
pub fn blank_charts<'a>(scope: &Scope<'a>) -> Result<Vec<Section<'a>>> {
    let mut sections = Vec::new();
    if scope.uses_chart() && scope.chart.needs_blank_copy {
        sections.push(scope.chart.blank(scope.context)?.section_without_tables()?);
    }
    if scope.has_topic(Topic::Parcel) && scope.diagram.needs_blank_copy {
        sections.push(scope.diagram.section(None, scope.context)?);
    }
    Ok(sections)
}

/// A chart that shows how some answers are found.
pub struct WorkedChart<'a> {
    /// As in `3, 4`.
    pub question_numbers: String,
    pub section: Section<'a>,
}

struct Numbered<'q> {
    number: String,
    construction: &'q Construction,
}

/// The psychrometric charts first, and then one diagram for each parcel.
pub fn worked_charts<'a>(
    scope: &Scope<'a>,
    questions: &[Question],
    first_number: usize,
) -> Result<Vec<WorkedChart<'a>>> {
    let mut on_chart = Vec::new();
    let mut ascents = Vec::new();
    for (number, question) in (first_number..).zip(questions) {
        let number = number.to_string();
        match &question.construction {
            Some(Construction::Ascent(ascent)) => ascents.push((number, ascent)),
            Some(construction) => on_chart.push(Numbered { number, construction }),
            None => {}
        }
    }
    let mut charts = Vec::new();
    for batch in on_chart.chunks(QUESTIONS_PER_CHART) {
        charts.push(worked_psychrometric_chart(scope, batch)?);
    }
    for (question_numbers, ascent) in ascents {
        charts.push(WorkedChart {
            question_numbers,
            section: scope.diagram.section(Some(ascent), scope.context)?,
        });
    }
    Ok(charts)
}

fn worked_psychrometric_chart<'a>(scope: &Scope<'a>, batch: &[Numbered<'_>]) -> Result<WorkedChart<'a>> {
    let mut chart = scope.chart.blank(scope.context)?;
    // A blank chart shows the construction of its own example.
    chart.constructions.clear();
    let mut plotted = Plotted::default();
    for Numbered { number, construction } in batch {
        match construction {
            Construction::State(state) => {
                plotted.add(number.clone(), state.clone(), Origin::Unknown)?;
                chart.constructions.push(state.clone());
            }
            Construction::Process(Process { kind, from, to }) => {
                let from = plotted.add(format!("{number}A"), from.clone(), Origin::Unknown)?;
                let to = plotted.add(format!("{number}B"), to.clone(), Origin::Unknown)?;
                plotted.legs.push(Leg::new(*kind, from, to));
            }
            Construction::Ascent(_) => {}
        }
    }
    chart.plotted = plotted;
    let numbers: Vec<&str> = batch.iter().map(|item| item.number.as_str()).collect();
    Ok(WorkedChart { question_numbers: numbers.join(", "), section: chart.section_without_tables()? })
}
