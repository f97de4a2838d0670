//! Turns a chart into a section of a sheet: its title, its notes and the steps that draw it.

use std::rc::Rc;

use super::chart::UpperAirChart;
use super::diagram::Diagram;
use super::keys::Extra;
use super::line::Line;
use super::projection::Projection;
use super::{example, families, family_labels, fit, layout, margins, traces};
use crate::compose::{Body, Canvas, Chart, Note, Section, Split, equations};
use crate::error::Result;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Phase;
use crate::physics::parcel::REFERENCE_PRESSURE;
use crate::plot::{Drawing, Figure, Rect};
use crate::sounding::Sounding;
use crate::sounding::panel::levels_note;

/// About the room that a diagram has on an upright A4 page, in millimetres.
const UPRIGHT_ROOM: Rect = Rect::new(0.0, 0.0, 155.0, 190.0);
/// A diagram that is wider than this many times its height goes on a landscape page.
const LANDSCAPE_ASPECT: f64 = 1.3;
/// The notes on saturation cover at least these temperatures, in °C.
const NOTED_TEMPERATURES: Interval = Interval::new(-50.0, -40.0);

impl<'a> UpperAirChart<'a> {
    pub fn section(self) -> Result<Section<'a>> {
        let context = self.context;
        let title = say!(context.words, format!("title.{}", self.diagram.keyword()));
        let notes = self.notes();
        let example = example::text(&self);
        let subtitle = self.analysis.as_ref().map(|analysis| self.subtitle(&analysis.sounding));
        let mut section = context.section(title, Body::Chart(self.into_body(example)), notes)?;
        if let Some(subtitle) = subtitle {
            section.subtitle = subtitle?;
        }
        Ok(section.with_condition(context.humidity_rule(Phase::Water, f64::MIN)))
    }

    /// The site, the ascent's name and its lowest level.
    fn subtitle(&self, sounding: &Sounding) -> Result<String> {
        let context = self.context;
        let words = &context.words;
        let ground = sounding.ground();
        let mut parts = Vec::new();
        parts.extend(context.site_name()?);
        parts.extend(self.names.first().cloned());
        parts.retain(|name| !name.is_empty());
        parts.push(say!(
            words,
            "site.ground",
            altitude = words.quantity(ground.height, context.system.height(), 0),
            pressure = self.pressure_text(ground.pressure)
        ));
        Ok(parts.join(" · "))
    }

    /// One page if everything fits, or else the diagram on one page and the blocks on the next.
    fn into_body(self, example: Option<String>) -> Chart<'a> {
        // Skewed diagrams keep their angles, so wide stated ranges would leave an upright page half empty.
        let frame = fit::projection(&self, UPRIGHT_ROOM).rect;
        let is_wide = frame.width() > LANDSCAPE_ASPECT * frame.height();
        let shared = Rc::new(self);
        let (for_test, for_diagram, for_blocks) = (shared.clone(), shared.clone(), shared.clone());
        let mut body = Chart::new(example, move |canvas| shared.draw_with_blocks(canvas));
        body.prefers_landscape = is_wide;
        body.split = Some(Split {
            is_needed: Box::new(move |canvas| {
                layout::share_page(&for_test, canvas, &mut canvas.figure()).is_err()
            }),
            pages: [
                Box::new(move |canvas| for_diagram.draw_without_blocks(canvas)),
                Box::new(move |canvas| layout::blocks_alone(&for_blocks, canvas)),
            ],
        });
        body
    }

    fn draw_with_blocks(&self, canvas: &Canvas<'_>) -> Result<Drawing> {
        let mut figure = canvas.figure();
        let projection = layout::share_page(self, canvas, &mut figure)?;
        self.draw_diagram(&projection, canvas, figure)
    }

    fn draw_without_blocks(&self, canvas: &Canvas<'_>) -> Result<Drawing> {
        self.draw_diagram(&layout::diagram_alone(self, canvas)?, canvas, canvas.figure())
    }

    /// Labels avoid what is already drawn, so the families' many labels come last.
    fn draw_diagram(
        &self,
        projection: &Projection,
        canvas: &Canvas<'_>,
        mut figure: Figure<'_>,
    ) -> Result<Drawing> {
        let mut families = families::all(self, projection, canvas)?;
        margins::draw(self, projection, &mut families, &mut figure);
        traces::draw(self, projection, &mut figure);
        margins::label_heights(self, projection, &mut figure);
        family_labels::label_and_draw(self, projection, families, &mut figure);
        Ok(figure.finish())
    }

    fn notes(&self) -> Vec<Note> {
        let context = self.context;
        let words = &context.words;
        let reference = self.pressure_text(REFERENCE_PRESSURE);
        let mut notes = vec![Note::Text(say!(words, "note.adiabats", pressure = reference))];
        if self.diagram == Diagram::Stuve {
            notes.push(context.note("note.no-area"));
        }
        notes.extend(self.sounding_notes());
        if let Some(other) = self.comparison {
            notes.push(Note::Text(format!("{}. {}", say!(words, "comparison"), levels_note(other, words))));
        }
        notes.extend(equations::pseudo_adiabat(context.system, words));
        let temperatures =
            Interval::new(NOTED_TEMPERATURES.from, self.temperatures.to.max(NOTED_TEMPERATURES.to));
        notes.extend(context.saturation_notes(temperatures, Phase::Water));
        notes.extend(equations::conversions(&[self.unit(Line::Isobar)], context.system, words));
        notes
    }

    fn sounding_notes(&self) -> Vec<Note> {
        let context = self.context;
        let Some(panel) = self.panel() else { return Vec::new() };
        let sounding = &panel.analysis.sounding;
        let mut notes =
            vec![Note::Text(levels_note(sounding, &context.words)), Note::Text(panel.conventions())];
        if self.draws_virtual_curves() {
            notes.push(context.note("note.virtual"));
        }
        if self.shows(Extra::Indices) {
            notes.push(context.note("note.indices"));
        }
        if !sounding.winds.is_empty() {
            notes.push(context.note("note.barbs"));
            if sounding.is_southern {
                notes.push(context.note("note.southern-barbs"));
            }
        }
        notes
    }
}
