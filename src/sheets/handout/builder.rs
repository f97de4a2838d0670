//! Adds a handout's parts one by one, and gathers their notes, data and answers.

use std::mem;

use super::keys::Part;
use super::notes::Notes;
use super::{answer_keys, messages};
use crate::compose::{Body, Context, Exercises, Handout, HandoutPart, Section, Sheet, SheetSpec};
use crate::error::{Result, Warning};
use crate::locale::say;
use crate::math::Interval;
use crate::prose::Prose;
use crate::prose::markdown::Block;
use crate::sheets::worksheet::{self, Placement};
use crate::units::MILLIMETRE;

/// A chart among text is about half as large as one on its own page.
const CHART_COARSENESS: f64 = 2.0;
const CHART_HEIGHT_LIMITS_MM: Interval = Interval::new(50.0, 2000.0);

pub struct Builder<'a> {
    context: &'a Context<'a>,
    /// The handout's subtitle. A part for another site also prints its own.
    site_line: String,
    /// Has the title, the data and the answers so far, but no sections yet.
    sheet: Sheet<'a>,
    parts: Vec<HandoutPart<'a>>,
    notes: Notes,
    conditions: Vec<String>,
    question_count: usize,
    version_count: usize,
}

impl<'a> Builder<'a> {
    pub fn new(context: &'a Context<'a>) -> Result<Self> {
        Ok(Self {
            context,
            site_line: context.site_line()?,
            sheet: Sheet { title: say!(context.words, "title.handout"), ..Sheet::default() },
            parts: Vec::new(),
            notes: Notes::default(),
            conditions: Vec::new(),
            question_count: 0,
            version_count: 1,
        })
    }

    pub fn start_page(&mut self) {
        self.parts.push(HandoutPart::NewPage);
    }

    /// Fills in the placeholders of the text, such as `{site}`.
    pub fn add_prose(&mut self, prose: &Prose) -> Result<()> {
        let mut filled = prose.clone();
        let mut last_error = None;
        for block in &mut filled.blocks {
            block.each_text(&mut |text| match self.context.fill_placeholders(text, &prose.origin) {
                Ok(whole) => *text = whole,
                Err(error) => last_error = Some(error),
            });
        }
        if let Some(error) = last_error {
            return Err(error);
        }
        self.parts.push(HandoutPart::Prose(filled));
        Ok(())
    }

    /// `context` is the part's own.
    pub fn add_sheet(&mut self, part: &Part, spec: &'a SheetSpec, context: &'a Context<'a>) -> Result<()> {
        let sheet = match spec.keys_as::<worksheet::Keys>() {
            Some(keys) => self.compose_worksheet(keys, spec, context)?,
            None => spec.compose(context)?,
        };
        let height = chart_height_mm(part, &sheet, context)?;
        self.add_data(spec, &sheet);
        let (questions, insets): (Vec<_>, Vec<_>) =
            sheet.sections.into_iter().partition(|section| matches!(section.body, Body::Exercises(_)));
        self.add_questions(spec, questions, context);
        for mut section in insets {
            self.notes.add(&section.title, mem::take(&mut section.notes));
            if section.subtitle != self.site_line {
                section.conditions.insert(0, section.subtitle.clone());
            }
            self.parts.push(HandoutPart::Inset { section: Box::new(section), height, place: spec.place });
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Sheet<'a>> {
        let Self { context, mut sheet, .. } = self;
        let fields =
            if self.question_count > 0 { worksheet::student_fields(&context.words) } else { Vec::new() };
        let body = Body::Handout(Handout { parts: self.parts, fields, versions: self.version_count });
        let section = context.section(sheet.title.clone(), body, self.notes.combined())?;
        sheet.sections = vec![Section { conditions: self.conditions, ..section }];
        sheet.answers = answer_keys::joined(sheet.answers);
        Ok(sheet)
    }

    /// Numbers the questions on from those so far, and moves the answers to the handout's key.
    fn compose_worksheet(
        &mut self,
        keys: &'a worksheet::Keys,
        spec: &SheetSpec,
        context: &'a Context<'a>,
    ) -> Result<Sheet<'a>> {
        let placement =
            Placement { first_number: self.question_count + 1, chart_coarseness: CHART_COARSENESS };
        let mut sheet = worksheet::compose_at(placement, keys, context)?;
        sheet.retitle(&self.sheet.title);
        self.sheet.answers.extend(spec.printed(mem::take(&mut sheet.answers)));
        spec.finish(sheet, context)
    }

    fn add_data(&mut self, spec: &SheetSpec, sheet: &Sheet<'_>) {
        let name = self.unused_data_name(&spec.name);
        for (ending, records) in &sheet.data {
            self.sheet.data_of_parts.push((name.clone(), *ending, records.clone()));
        }
    }

    /// The first of `name`, `name-2`, `name-3` and so on that no earlier part's data has.
    fn unused_data_name(&self, name: &str) -> String {
        let mut candidate = name.to_owned();
        let mut number = 1;
        while self.sheet.data_of_parts.iter().any(|(taken, ..)| *taken == candidate) {
            number += 1;
            candidate = format!("{name}-{number}");
        }
        candidate
    }

    /// `sections` are the versions of one worksheet. Other kinds of sheet have none.
    fn add_questions(&mut self, spec: &SheetSpec, sections: Vec<Section<'a>>, context: &Context<'_>) {
        let Some(first) = sections.first() else { return };
        self.notes.add(&say!(context.words, "questions"), first.notes.clone());
        self.parts.push(HandoutPart::Prose(introduction(spec, first)));
        let mut versions: Vec<Exercises> = Vec::new();
        for mut section in sections {
            section.conditions.retain(|condition| !self.conditions.contains(condition));
            self.conditions.extend(section.conditions);
            if let Body::Exercises(exercises) = section.body {
                versions.push(exercises);
            }
        }
        self.question_count += versions[0].items.len();
        self.version_count = self.version_count.max(versions.len());
        self.parts.push(HandoutPart::Questions(versions));
    }
}

/// The part's `height`. Warns if the part has no chart.
fn chart_height_mm(part: &Part, sheet: &Sheet<'_>, context: &Context<'_>) -> Result<Option<f64>> {
    let Some(height) = part.height else { return Ok(None) };
    let metres = height.within(CHART_HEIGHT_LIMITS_MM.map(|limit| MILLIMETRE.base(limit)))?;
    if !sheet.sections.iter().any(|section| section.body.has_chart()) {
        context.warn(Warning::no_effect(height.place, messages::height_has_no_effect()));
    }
    Ok(Some(MILLIMETRE.of(metres)))
}

/// A worksheet's `title` and `note`, as text to stand above its questions.
fn introduction(spec: &SheetSpec, first_version: &Section<'_>) -> Prose {
    let mut blocks = Vec::new();
    if let Some(title) = &spec.title {
        blocks.push(Block::Heading { level: 2, spans: Block::plain_spans(title.value.clone()) });
    }
    if let Some(remark) = &first_version.remark {
        blocks.push(Block::Paragraph { spans: Block::plain_spans(remark.clone()) });
    }
    Prose { blocks, pictures: Vec::new(), origin: spec.place.into() }
}
