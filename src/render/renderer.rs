//! One sheet or booklet for one site, from its spec to its files.

use std::sync::OnceLock;

use super::delivery::{Delivery, Outcome, Printed};
use super::{File, Options, idle};
use crate::compose::{Body, Context, Section, SheetSpec};
use crate::error::{Error, Result, Warning};
use crate::export::html;
use crate::keys::{Format, Settings, Site, Text};
use crate::locale::{TIE, Words, say};
use crate::page::SharedFrames;
use crate::physics::Air;
use crate::plot::{Fonts, Shaper};
use crate::spec::Spec;
use crate::typeset::{Chapter, Engine, Logo, Setup, drafts};

/// One document of one sheet.
pub struct Single {
    /// The stem of its files.
    pub name: String,
    pub printed: Printed,
    pub has_answers: bool,
    pub air: Option<Air>,
}

fn answers_name(sheet: &SheetSpec) -> String {
    format!("{}-answers", sheet.name)
}

/// What all the sheets of a spec share.
pub struct Renderer<'a> {
    pub spec: &'a Spec,
    pub options: &'a Options,
    fonts: &'a Fonts,
    logo: Option<&'a Logo>,
    engine: OnceLock<Result<Engine<'a>>>,
}

impl<'a> Renderer<'a> {
    pub fn new(spec: &'a Spec, options: &'a Options, fonts: &'a Fonts, logo: Option<&'a Logo>) -> Self {
        Self { spec, options, fonts, logo, engine: OnceLock::new() }
    }

    pub fn engine(&self) -> Result<&Engine<'a>> {
        let engine = self.engine.get_or_init(|| Engine::new(&self.options.templates, self.fonts, self.logo));
        engine.as_ref().map_err(Error::clone)
    }

    /// Fills `chapter` if the spec has a booklet.
    pub fn sheet(
        &self,
        spec: &SheetSpec,
        site: &Site,
        mut delivery: Delivery<'_>,
        chapter: &mut Option<Chapter>,
    ) -> Result<Outcome> {
        let is_printed = delivery.wants_pages() || self.spec.booklet;
        let mut context = self.context(&spec.settings, spec.site.as_ref().unwrap_or(site), is_printed)?;
        context.wants_data = delivery.wants(Format::Csv);
        let sheet = spec.compose(&context)?;
        delivery.describe(sheet.title.clone(), context.site_line()?);
        let shaper = Shaper::new(self.fonts);
        let setup = self.setup(&context, &shaper);
        let mut layouts = Vec::new();
        if delivery.wants_pages() {
            let printed = self.print(&sheet.sections, &setup)?;
            delivery.pages(&spec.name, "", &printed, &context.words)?;
            layouts = printed.layouts;
        } else if self.spec.booklet {
            layouts = setup
                .drafts(&sheet.sections)?
                .into_iter()
                .map(|draft| draft.drawn(&SharedFrames::default()))
                .collect::<Result<_>>()?;
        }
        if delivery.wants_pages() && !sheet.answers.is_empty() {
            let answers = self.print(&sheet.answers, &setup)?;
            let label = format!("{}: ", say!(context.words, "answers"));
            delivery.pages(&answers_name(spec), &label, &answers, &context.words)?;
        }
        if context.wants_data {
            for (ending, records) in &sheet.data {
                delivery.records(&spec.name, ending, records, &context.words)?;
            }
        }
        if self.spec.booklet {
            // Answer keys stay out of it, since it is what students get.
            *chapter = Some(Chapter { title: sheet.title.clone(), layouts });
        }
        let mut warnings = context.take_warnings();
        if delivery.is_empty() {
            let nothing = Error::new("this sheet has nothing to write in the formats asked for")
                .hint("add `pdf` or `svg` to them");
            warnings.push(nothing.into_warning());
        } else if self.options.formats.is_none() {
            warnings.extend(idle::formats(spec, &sheet));
        }
        Ok(delivery.finish(warnings.into_iter().map(|warning| warning.at(spec.place)).collect()))
    }

    /// Sets a sheet, or else its answers, and writes nothing.
    pub fn single(
        &self,
        spec: &SheetSpec,
        site: &Site,
        wants_answers: bool,
    ) -> Result<(Single, Vec<Warning>)> {
        let context = self.context(&spec.settings, spec.site.as_ref().unwrap_or(site), true)?;
        let sheet = spec.compose(&context)?;
        let has_answers = !sheet.answers.is_empty();
        let (name, sections) = if wants_answers && has_answers {
            (answers_name(spec), &sheet.answers)
        } else {
            (spec.name.clone(), &sheet.sections)
        };
        let printed = self.print(sections, &self.setup(&context, &Shaper::new(self.fonts)))?;
        let warnings = context.take_warnings().into_iter().map(|warning| warning.at(spec.place)).collect();
        Ok((Single { name, printed, has_answers, air: sheet.air.clone() }, warnings))
    }

    /// Sets some sections as one document.
    fn print(&self, sections: &[Section<'_>], setup: &Setup<'_>) -> Result<Printed> {
        let title = format!("{} · {}", sections[0].title, sections[0].subtitle).replace([TIE, '\n'], " ");
        let pages = setup.drafts(sections)?;
        let (whole, layouts) = self.engine()?.typeset(&title, pages)?;
        let imposed = match setup.imposed(&whole.pages, &title) {
            Some(layouts) => Some(self.engine()?.typeset(&title, drafts(layouts))?.0),
            None => None,
        };
        let has_chart = sections.iter().any(|section| matches!(section.body, Body::Chart(_)));
        Ok(Printed { title, whole, layouts, imposed, has_chart })
    }

    pub fn booklet(
        &self,
        chapters: Vec<Chapter>,
        site: &Site,
        mut delivery: Delivery<'_>,
    ) -> Result<Outcome> {
        let context = self.context(&self.spec.settings, site, true)?;
        let title = self.title(&context.words);
        let site_line = context.site_line()?;
        let shaper = Shaper::new(self.fonts);
        let layouts = self.setup(&context, &shaper).booklet(&title, &site_line, chapters)?;
        delivery.describe(say!(context.words, "index.booklet"), site_line);
        delivery.booklet(&self.engine()?.typeset(&title, drafts(layouts))?.0)?;
        Ok(delivery.finish(Vec::new()))
    }

    pub fn index(&self, cards: &[html::Card]) -> Result<File> {
        let templates = &self.options.templates;
        let words = templates.words(self.spec.settings.language, self.spec.settings.decimal_mark);
        let index = html::write(templates, &words, &self.title(&words), &self.imprint(), cards)?;
        Ok(File::new("index.html".into(), index))
    }

    fn title(&self, words: &Words) -> String {
        self.spec.imprint.title.as_ref().map_or_else(|| say!(words, "untitled"), |title| title.value.clone())
    }

    fn imprint(&self) -> String {
        let imprint = &self.spec.imprint;
        let text = |text: &Option<Text>| text.as_ref().map(|text| text.value.clone());
        let parts = [
            text(&imprint.title),
            text(&imprint.edition),
            imprint.date.map(|date| date.day_text()),
            text(&imprint.footer),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }

    fn context<'c>(
        &'c self,
        settings: &'c Settings,
        site: &'c Site,
        is_printed: bool,
    ) -> Result<Context<'c>> {
        let languages = &self.options.templates.languages;
        languages.require(settings.language).map_err(|error| error.at(settings.language_place))?;
        let words = self.options.templates.words(settings.language, settings.decimal_mark);
        let context =
            Context::new(&self.spec.sheets, settings, site, words, is_printed.then_some(self.fonts));
        for phrase in languages.own_phrases(settings.language) {
            context.printable(phrase, settings.language_place.into())?;
        }
        let imprint = &self.spec.imprint;
        for text in [&imprint.title, &imprint.edition, &imprint.footer].into_iter().flatten() {
            context.text(text)?;
        }
        Ok(context)
    }

    fn setup<'s>(&'s self, context: &'s Context<'_>, shaper: &'s Shaper<'s>) -> Setup<'s> {
        Setup::new(shaper, &context.words, context.settings, self.imprint(), self.logo)
    }
}
