//! The psychrometric chart and the upper-air diagram that questions are worked on: the spec's, or else default ones.

use super::other_sheets::{ChartSheet, DiagramSheet};
use super::parcel_bounds::ParcelBounds;
use super::question::Ascent;
use crate::compose::{Context, Section, SheetSpec};
use crate::error::Result;
use crate::keys::default_keys;
use crate::physics::{Air, Property};
use crate::sheets::aerological::{self, Diagram, UpperAirChart};
use crate::sheets::psychrometric::{self, PsychrometricChart, Window};

pub struct StudentChart<'a> {
    keys: psychrometric::Keys,
    /// `None` if the spec has no chart.
    sheet: Option<&'a SheetSpec>,
    pub air: Air,
    pub window: Window,
    /// Whether the worksheet must bring a blank chart, because the spec has none that suits the questions.
    pub needs_blank_copy: bool,
}

impl<'a> StudentChart<'a> {
    pub fn new(in_spec: Option<ChartSheet<'a>>, context: &'a Context<'a>) -> Result<Self> {
        let (mut keys, sheet) = match in_spec {
            Some(chart) => (chart.keys.clone(), Some(chart.sheet)),
            None => (default_keys()?, None),
        };
        let chart = blank_chart(&keys, sheet, context)?;
        let needed_lines = [
            Property::DryBulb,
            Property::HumidityRatio,
            Property::RelativeHumidity,
            Property::WetBulb,
            Property::Enthalpy(context.system),
            Property::SpecificVolume,
        ];
        let has_needed_lines = needed_lines.into_iter().all(|property| chart.draws(property));
        if !has_needed_lines {
            keys.lines = None;
        }
        let needs_blank_copy = sheet.is_none() || !has_needed_lines || !chart.shows_usual_window;
        Ok(Self { keys, sheet, air: chart.air, window: chart.window, needs_blank_copy })
    }

    pub fn is_in_spec(&self) -> bool {
        self.sheet.is_some()
    }

    pub fn blank(&self, context: &'a Context<'a>) -> Result<PsychrometricChart<'a>> {
        blank_chart(&self.keys, self.sheet, context)
    }
}

/// Takes its physics from the chart's own sheet, if there is one.
fn blank_chart<'a>(
    keys: &psychrometric::Keys,
    sheet: Option<&'a SheetSpec>,
    context: &'a Context<'a>,
) -> Result<PsychrometricChart<'a>> {
    let chart = match sheet {
        Some(sheet) => PsychrometricChart::new(keys, &context.sibling(sheet), context)?,
        None => PsychrometricChart::new(keys, context, context)?,
    };
    Ok(chart.without_data())
}

pub struct StudentDiagram {
    diagram: Diagram,
    keys: aerological::Keys,
    pub bounds: ParcelBounds,
    /// Whether the worksheet must bring a blank diagram, because the spec has none with every family of lines.
    pub needs_blank_copy: bool,
}

impl StudentDiagram {
    pub fn new<'a>(in_spec: Option<DiagramSheet<'_>>, context: &'a Context<'a>) -> Result<Self> {
        let (diagram, mut keys) = match in_spec {
            Some(sheet) => (sheet.diagram, sheet.keys.clone()),
            None => (Diagram::Tephigram, default_keys()?),
        };
        let has_needed_lines = UpperAirChart::blank(diagram, &keys, context, None)?.draws_every_family();
        if !has_needed_lines {
            keys.lines = None;
        }
        let bounds = ParcelBounds::new(diagram, &keys, context)?;
        Ok(Self { diagram, keys, bounds, needs_blank_copy: in_spec.is_none() || !has_needed_lines })
    }

    /// The diagram with an ascent drawn on it, or blank.
    pub fn section<'a>(&self, ascent: Option<&Ascent>, context: &'a Context<'a>) -> Result<Section<'a>> {
        let parcel = ascent.map(|ascent| ascent.parcel.clone());
        let mut chart = UpperAirChart::blank(self.diagram, &self.keys, context, parcel)?;
        chart.target = ascent.map(|ascent| ascent.target);
        chart.section()
    }
}
