//! One sheet or booklet for one site, from its spec to its files.

use std::sync::OnceLock;

use typst::layout::Frame;

use super::delivery::{BOOKLET, Delivery, Outcome, Printed};
use super::{File, Options, idle};
use crate::audit;
use crate::compose::{Context, Section, Sheet, SheetSpec};
use crate::error::{Error, Result, Warning};
use crate::export::html;
use crate::keys::Text;
use crate::locale::{TIE, Words, say};
use crate::page::SharedFrames;
use crate::physics::Air;
use crate::plot::{Fonts, Shaper};
use crate::settings::{Format, Settings};
use crate::sheets::parts_of;
use crate::site::Site;
use crate::spec::{Booklet, Spec};
use crate::typeset::{Chapter, Engine, FlowInput, Flows, Layout, Logo, Setup, drafts};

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

#[derive(Clone, Copy)]
struct Wants {
    pages: bool,
    data: bool,
}

impl Wants {
    const PAGES: Self = Self { pages: true, data: false };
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

    /// Composes a sheet and hands it to `work`. Also gives the warnings of both.
    fn with_sheet<T>(
        &self,
        spec: &SheetSpec,
        site: &Site,
        wants: Wants,
        work: impl FnOnce(&Sheet<'_>, &Context<'_>) -> Result<T>,
    ) -> Result<(T, Vec<Warning>)> {
        let site = spec.site.as_ref().unwrap_or(site);
        let parts = parts_of(spec);
        let of_others = self.spec.sheets.iter().filter(|other| other.site.is_none()).flat_map(parts_of);
        let in_hand: Vec<&SheetSpec> =
            parts.iter().copied().chain(&self.spec.sheets).chain(of_others).collect();
        let mut contexts = Vec::new();
        for part in &parts {
            contexts.push(self.context(
                &in_hand,
                &part.settings,
                part.site.as_ref().unwrap_or(site),
                wants,
            )?);
        }
        let mut context = self.context(&in_hand, &spec.settings, site, wants)?;
        context.parts = &contexts;
        let made = work(&spec.compose(&context)?, &context)?;
        Ok((made, context.take_warnings().into_iter().map(|warning| warning.at(spec.place)).collect()))
    }

    /// Fills `chapter` if the spec has a booklet.
    pub fn sheet(
        &self,
        spec: &SheetSpec,
        site: &Site,
        mut delivery: Delivery<'_>,
        chapter: &mut Option<Chapter>,
    ) -> Result<Outcome> {
        let wants = Wants {
            pages: delivery.wants_pages() || self.spec.has_booklet(),
            data: delivery.wants(Format::Csv),
        };
        let ((), warnings) = self.with_sheet(spec, site, wants, |sheet, context| {
            let layouts = self.deliver(spec, sheet, context, &mut delivery)?;
            // Answer keys stay out of it, since it is what students get.
            *chapter = self.spec.has_booklet().then(|| Chapter { title: sheet.title.clone(), layouts });
            if delivery.is_empty() {
                let nothing = Error::new("this sheet has nothing to write in the formats asked for");
                context.warn(nothing.hint("add `pdf` or `svg` to them").into_warning());
            } else if self.options.formats.is_none() {
                context.warn_all(idle::formats(spec, sheet).into_iter().map(Some));
            }
            Ok(())
        })?;
        Ok(delivery.finish(warnings))
    }

    /// Writes a sheet's files, and gives its pages for a booklet.
    fn deliver(
        &self,
        spec: &SheetSpec,
        sheet: &Sheet<'_>,
        context: &Context<'_>,
        delivery: &mut Delivery<'_>,
    ) -> Result<Vec<Layout>> {
        let words = &context.words;
        delivery.describe(sheet.title.clone(), context.site_line()?);
        let shaper = Shaper::new(self.fonts);
        let setup = self.setup(context, &shaper);
        let mut layouts = Vec::new();
        if delivery.wants_pages() {
            let printed = self.print(&sheet.sections, &setup)?;
            delivery.pages(&spec.name, "", &printed, words)?;
            layouts = printed.layouts;
        } else if self.spec.has_booklet() {
            let drafts = setup.drafts(&sheet.sections)?;
            layouts = drafts
                .into_iter()
                .map(|draft| draft.drawn(&SharedFrames::default()))
                .collect::<Result<_>>()?;
        }
        if delivery.wants_pages() && !sheet.answers.is_empty() {
            let answers = self.print(&sheet.answers, &setup)?;
            delivery.pages(&answers_name(spec), &format!("{}: ", say!(words, "answers")), &answers, words)?;
        }
        for (ending, records) in &sheet.data {
            if context.wants_data || *ending == audit::CSV_ENDING {
                delivery.records(&spec.name, ending, records, words)?;
            }
        }
        if context.wants_data {
            for (part, ending, records) in &sheet.data_of_parts {
                delivery.records(&format!("{}-{part}", spec.name), ending, records, words)?;
            }
        }
        Ok(layouts)
    }

    /// Sets a sheet, or else its answers, and writes nothing.
    pub fn single(
        &self,
        spec: &SheetSpec,
        site: &Site,
        wants_answers: bool,
    ) -> Result<(Single, Vec<Warning>)> {
        self.with_sheet(spec, site, Wants::PAGES, |sheet, context| {
            let has_answers = !sheet.answers.is_empty();
            let (name, sections) = if wants_answers && has_answers {
                (answers_name(spec), &sheet.answers)
            } else {
                (spec.name.clone(), &sheet.sections)
            };
            let printed = self.print(sections, &self.setup(context, &Shaper::new(self.fonts)))?;
            Ok(Single { name, printed, has_answers, air: sheet.air.clone() })
        })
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
        let has_chart = sections.iter().any(|section| section.body.has_chart());
        Ok(Printed { title, whole, layouts, imposed, has_chart })
    }

    pub fn booklet(
        &self,
        chapters: Vec<Chapter>,
        site: &Site,
        mut delivery: Delivery<'_>,
    ) -> Result<Outcome> {
        let context = self.context(&[], &self.spec.settings, site, Wants::PAGES)?;
        let title = self.title(&context.words);
        let site_line = context.site_line()?;
        let shaper = Shaper::new(self.fonts);
        let setup = self.setup(&context, &shaper);
        delivery.describe(say!(context.words, "index.booklet"), site_line.clone());
        let students = chapters.iter().map(Chapter::versions).max().unwrap_or(1);
        let of = |student: usize| chapters.iter().map(|chapter| chapter.for_student(student)).collect();
        let mut bind = |name: &str, version: Option<String>, chapters: Vec<Chapter>| {
            let site = [Some(site_line.clone()), version.clone()]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(" · ");
            let document = self.engine()?.typeset(&title, drafts(setup.booklet(&title, &site, chapters)?))?.0;
            delivery.booklet(name, &version.map_or(String::new(), |version| version + ": "), &document)
        };
        match self.spec.booklet {
            Booklet::ForEachStudent if students > 1 => {
                for student in 1..=students {
                    let version = say!(context.words, "version", number = student);
                    bind(&format!("{BOOKLET}-{student}"), Some(version), of(student))?;
                }
            }
            Booklet::ForTheClass if students > 1 => bind(BOOKLET, None, of(1))?,
            _ => bind(BOOKLET, None, chapters)?,
        }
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
        in_hand: &'c [&'c SheetSpec],
        settings: &'c Settings,
        site: &'c Site,
        wants: Wants,
    ) -> Result<Context<'c>> {
        let languages = &self.options.templates.languages;
        languages.require(settings.language).map_err(|error| error.at(settings.language_place))?;
        let words = self.options.templates.words(settings.language, settings.decimal_mark);
        let mut context = Context::new(in_hand, settings, site, words, wants.pages.then_some(self.fonts));
        context.wants_data = wants.data;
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
        Setup::new(shaper, &context.words, context.settings, self.imprint(), self.logo, self)
    }
}

impl Flows for Renderer<'_> {
    fn flow(&self, input: &FlowInput<'_>) -> Result<Vec<Frame>> {
        self.engine()?.flow(input)
    }
}
