//! A teacher's own text, with tables, charts and questions among it.

mod keys;
mod notes;

use super::worksheet;
use crate::compose::{Body, Context, Exercises, Handout, HandoutPart, Kind, Section, Sheet, SheetSpec, bind};
use crate::error::{Error, Result};
use crate::keys::record::Record;
use crate::keys::unused;
use crate::locale::say;
use crate::math::Interval;
use crate::prose::Prose;
use crate::prose::markdown::Block;
use crate::units::MILLIMETRE;
pub use keys::Keys;
use keys::WrittenKeys;

use keys::{Content, Part};

pub const KIND: Kind = Kind {
    keyword: "handout",
    words: WORDS,
    sets_side_by_side: true,
    keys: WrittenKeys::keys,
    fields: WrittenKeys::fields,
    read: |entries, settings, reader| Ok(bind(Keys::read(entries, settings, reader)?, compose)),
};
const WORDS: &str = "title.handout = Moist air\n";

const MOST_PARTS: usize = 200;
/// A chart among text is about half as large as one on its own page.
const CHART_COARSENESS: f64 = 2.0;
/// In millimetres.
const HEIGHT_LIMITS: Interval = Interval::new(50.0, 2000.0);

/// The parts so far, and what they add to the whole.
#[derive(Default)]
struct Gathered<'a> {
    parts: Vec<HandoutPart<'a>>,
    sheet: Sheet<'a>,
    notes: notes::Notes,
    conditions: Vec<String>,
    questions: usize,
    versions: usize,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    if keys.parts.len() > MOST_PARTS {
        return Err(Error::new("this handout has more than the limit of 200 parts")
            .hint("make it several handouts, and bind them with `booklet: true`"));
    }
    let title = say!(context.words, "title.handout");
    let site_line = context.site_line()?;
    let mut gathered =
        Gathered { sheet: Sheet { title: title.clone(), ..Sheet::default() }, ..Gathered::default() };
    let mut contexts = context.parts.iter();
    for part in &keys.parts {
        gathered.parts.extend(part.starts_page.then_some(HandoutPart::NewPage));
        match &part.content {
            Content::Prose(prose) => gathered.parts.push(HandoutPart::Prose(filled_in(prose, context)?)),
            Content::Sheet(spec) => {
                let own = contexts.next().unwrap_or(context);
                gathered.add(part, spec, own, &site_line).map_err(|error| error.at(spec.place))?;
            }
        }
    }
    if keys.parts.is_empty() {
        context.warn(
            Error::new("this handout has no parts")
                .hint("add `parts:`, and under it `- text: …` or `- kind: …`")
                .into_warning(),
        );
    }
    let Gathered { parts, mut sheet, notes, conditions, questions, versions } = gathered;
    let fields = if questions > 0 { worksheet::fields(&context.words) } else { Vec::new() };
    let body = Body::Handout(Handout { parts, fields, versions: versions.max(1) });
    sheet.sections = vec![Section { conditions, ..context.section(title, body, notes.together())? }];
    sheet.answers = one_key(sheet.answers);
    Ok(sheet)
}

fn filled_in(prose: &Prose, context: &Context<'_>) -> Result<Prose> {
    let mut filled = prose.clone();
    let mut outcome = Ok(());
    for block in &mut filled.blocks {
        block.each_text(&mut |text| match context.filled_in(text, &prose.origin) {
            Ok(whole) => *text = whole,
            Err(error) => outcome = Err(error),
        });
    }
    outcome.map(|()| filled)
}

impl<'a> Gathered<'a> {
    fn add(
        &mut self,
        part: &Part,
        spec: &'a SheetSpec,
        context: &'a Context<'a>,
        site_line: &str,
    ) -> Result<()> {
        let sheet = match spec.keys_as::<worksheet::Keys>() {
            Some(keys) => {
                let mut sheet =
                    worksheet::numbered_from(self.questions + 1, keys, context, CHART_COARSENESS)?;
                sheet.retitle(&self.sheet.title);
                self.sheet.answers.extend(spec.printed(std::mem::take(&mut sheet.answers)));
                spec.finish(sheet, context)?
            }
            None => spec.compose(context)?,
        };
        let limits = Interval::new(MILLIMETRE.base(HEIGHT_LIMITS.from), MILLIMETRE.base(HEIGHT_LIMITS.to));
        let height = part
            .height
            .map(|height| height.within(limits).map(|metres| MILLIMETRE.of(metres)))
            .transpose()?;
        if let Some(height) =
            part.height.filter(|_| !sheet.sections.iter().any(|section| section.body.has_chart()))
        {
            context.warn(unused(height.place, "`height` has no effect on anything but a chart"));
        }
        self.add_data(spec, &sheet);
        let (questions, insets): (Vec<_>, Vec<_>) =
            sheet.sections.into_iter().partition(|section| matches!(section.body, Body::Exercises(_)));
        self.add_questions(spec, questions, context);
        for mut section in insets {
            self.notes.add(&section.title, std::mem::take(&mut section.notes));
            if section.subtitle != site_line {
                section.conditions.insert(0, section.subtitle.clone());
            }
            self.parts.push(HandoutPart::Inset { section: Box::new(section), height, place: spec.place });
        }
        Ok(())
    }

    fn add_data(&mut self, spec: &SheetSpec, sheet: &Sheet<'_>) {
        let is_taken = |name: &String| self.sheet.data_of_parts.iter().any(|(taken, ..)| taken == name);
        let numbered = (2..).map(|number| format!("{}-{number}", spec.name));
        let name =
            [spec.name.clone()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_default();
        self.sheet
            .data_of_parts
            .extend(sheet.data.iter().map(|(ending, records)| (name.clone(), *ending, records.clone())));
    }

    /// `sections` are a worksheet's versions.
    fn add_questions(&mut self, spec: &SheetSpec, sections: Vec<Section<'a>>, context: &Context<'_>) {
        let Some(first) = sections.first() else { return };
        self.notes.add(&say!(context.words, "questions"), first.notes.clone());
        let heading = spec
            .title
            .as_ref()
            .map(|title| Block::Heading { level: 2, spans: Block::plain_spans(title.value.clone()) });
        let remark = first.remark.clone().map(|text| Block::Paragraph { spans: Block::plain_spans(text) });
        let blocks = heading.into_iter().chain(remark).collect();
        self.parts.push(HandoutPart::Prose(Prose {
            blocks,
            pictures: Vec::new(),
            origin: spec.place.into(),
        }));
        let mut versions: Vec<Exercises> = Vec::new();
        for section in sections {
            self.conditions.extend(
                section
                    .conditions
                    .into_iter()
                    .filter(|rule| !self.conditions.contains(rule))
                    .collect::<Vec<_>>(),
            );
            if let Body::Exercises(exercises) = section.body {
                versions.push(exercises);
            }
        }
        self.questions += versions[0].items.len();
        self.versions = self.versions.max(versions.len());
        self.parts.push(HandoutPart::Questions(versions));
    }
}

/// Runs the keys of a handout's worksheets together, where one's numbers go on from another's.
fn one_key(sections: Vec<Section<'_>>) -> Vec<Section<'_>> {
    let mut joined: Vec<Section<'_>> = Vec::new();
    for mut section in sections {
        let continued = |earlier: &&mut Section<'_>| match (&earlier.body, &section.body) {
            (Body::Exercises(before), Body::Exercises(after)) => {
                earlier.version == section.version
                    && before.first_number + before.items.len() == after.first_number
            }
            _ => false,
        };
        match (joined.iter_mut().find(continued), &mut section.body) {
            (Some(Section { body: Body::Exercises(before), notes, .. }), Body::Exercises(after)) => {
                before.items.append(&mut after.items);
                *notes = crate::compose::note::once_each([notes.clone(), section.notes].concat());
            }
            _ => joined.push(section),
        }
    }
    joined.sort_by_key(|section| section.version);
    joined
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn its_text_has_the_sites_own_numbers() {
        // The ICAO atmosphere has 64,587.5 Pa at 3640 m, where water boils at 87.83 °C.
        let sheet = "kind: handout, site: { name: La Paz, altitude: 3640 m }, parts: ['{site}: {pressure}, {boiling-point} {x}']";
        assert!(
            TestSheet::of(sheet).words().replace('\u{a0}', " ").contains("La Paz: 64.59 kPa, 87.8 °C {x}")
        );
    }
}
