//! Makes one sheet or booklet for one site, from its spec to its files.

use super::file::File;
use super::options::Options;
use super::printed::Printed;
use super::writer::{BOOKLET, Names, Writer};
use super::{messages, warnings};
use crate::audit;
use crate::compose::{Context, Sheet, SheetSpec};
use crate::error::{Result, Warning};
use crate::export::html::{self, Card};
use crate::keys::Text;
use crate::locale::{Words, say};
use crate::plot::{Fonts, Shaper};
use crate::settings::{Format, Settings};
use crate::sheets::parts_of;
use crate::site::Site;
use crate::spec::{Booklet, Spec};
use crate::typeset::{Chapter, Engine, Layout, Logo, Setup};

/// What is left of a sheet or booklet when its files are written.
pub struct Outcome {
    /// The entry for the index, if it is to have one.
    pub card: Option<Card>,
    /// A sheet's pages, if the spec has a booklet.
    pub chapter: Option<Chapter>,
    pub warnings: Vec<Warning>,
}

/// What a sheet must compute.
#[derive(Clone, Copy)]
pub struct Wants {
    pages: bool,
    data: bool,
}

impl Wants {
    pub const PAGES: Self = Self { pages: true, data: false };
}

/// What all the sheets of a spec share.
pub struct Renderer<'a> {
    pub spec: &'a Spec,
    pub options: &'a Options,
    pub engine: Engine<'a>,
}

impl<'a> Renderer<'a> {
    /// Fails if one of the spec's fonts or its logo cannot be read.
    pub fn new(spec: &'a Spec, options: &'a Options) -> Result<Self> {
        let mut fonts = Fonts::built_in();
        for font in &spec.imprint.fonts {
            if !fonts.add(font.bytes.clone()) {
                return Err(messages::unreadable_font().at(font.place));
            }
        }
        let logo = spec.imprint.logo.as_ref().map(Logo::new).transpose()?;
        Ok(Self { spec, options, engine: Engine::new(&options.templates, fonts, logo) })
    }

    pub fn sheet(&self, spec: &SheetSpec, site: &Site, mut writer: Writer<'_>) -> Result<Outcome> {
        let wants =
            Wants { pages: writer.wants_pages() || self.spec.has_booklet(), data: writer.wants(Format::Csv) };
        let (outcome, warnings) = self.with_composed(spec, site, wants, |sheet, context| {
            let site_line = context.site_line()?;
            let layouts = self.write_pages(spec, sheet, context, &mut writer)?;
            write_data(spec, sheet, context, &mut writer)?;
            if !writer.has_written() {
                context.warn(messages::nothing_to_write().into_warning());
            } else if self.options.formats.is_none() {
                for warning in warnings::about_formats(spec, sheet) {
                    context.warn(warning);
                }
            }
            Ok(Outcome {
                card: writer.into_card(sheet.title.clone(), site_line),
                chapter: self.spec.has_booklet().then(|| Chapter { title: sheet.title.clone(), layouts }),
                warnings: Vec::new(),
            })
        })?;
        Ok(Outcome { warnings, ..outcome })
    }

    /// Composes a sheet and hands it to `work`, since it borrows from contexts that live only here.
    /// Also returns the warnings of both steps.
    pub fn with_composed<T>(
        &self,
        spec: &SheetSpec,
        site: &Site,
        wants: Wants,
        work: impl FnOnce(&Sheet<'_>, &Context<'_>) -> Result<T>,
    ) -> Result<(T, Vec<Warning>)> {
        let site = spec.site.as_ref().unwrap_or(site);
        let parts = parts_of(spec);
        // The sheets that a student has, and a worksheet may refer to. Its own parts come first.
        let parts_of_others = self.spec.sheets.iter().filter(|other| other.site.is_none()).flat_map(parts_of);
        let available: Vec<&SheetSpec> =
            parts.iter().copied().chain(&self.spec.sheets).chain(parts_of_others).collect();
        let mut part_contexts = Vec::new();
        for part in &parts {
            let part_site = part.site.as_ref().unwrap_or(site);
            part_contexts.push(self.context(&available, &part.settings, part_site, wants)?);
        }
        let mut context = self.context(&available, &spec.settings, site, wants)?;
        context.parts = &part_contexts;
        let made = work(&spec.compose(&context)?, &context)?;
        Ok((made, context.take_warnings().into_iter().map(|warning| warning.at(spec.place)).collect()))
    }

    /// Writes a sheet's pages and its answer key. Returns the layouts for a booklet, which is what
    /// students get, and so has no answers.
    fn write_pages(
        &self,
        spec: &SheetSpec,
        sheet: &Sheet<'_>,
        context: &Context<'_>,
        writer: &mut Writer<'_>,
    ) -> Result<Vec<Layout>> {
        let shaper = Shaper::new(&self.engine.fonts);
        let setup = self.setup(context, &shaper);
        if !writer.wants_pages() {
            return if self.spec.has_booklet() { setup.layouts(&sheet.sections) } else { Ok(Vec::new()) };
        }
        let words = &context.words;
        // The block frees these pages before those of the answers are made.
        let layouts = {
            let printed = Printed::new(&sheet.sections, &setup)?;
            writer.write_pages(Names { file: &spec.name, label: None }, &printed, words)?;
            printed.layouts
        };
        if !sheet.answers.is_empty() {
            let answers = Printed::new(&sheet.answers, &setup)?;
            let label = say!(words, "answers");
            writer.write_pages(Names { file: &answers_name(spec), label: Some(&label) }, &answers, words)?;
        }
        Ok(layouts)
    }

    pub fn booklet(&self, chapters: Vec<Chapter>, site: &Site, mut writer: Writer<'_>) -> Result<Outcome> {
        let context = self.context(&[], &self.spec.settings, site, Wants::PAGES)?;
        let title = self.title(&context.words);
        let site_line = context.site_line()?;
        let shaper = Shaper::new(&self.engine.fonts);
        let setup = self.setup(&context, &shaper);
        let students = chapters.iter().map(Chapter::versions).max().unwrap_or(1);
        let chapters_for =
            |student: usize| chapters.iter().map(|chapter| chapter.for_student(student)).collect();
        let plain_names = Names { file: BOOKLET, label: None };
        match self.spec.booklet {
            Booklet::ForEachStudent if students > 1 => {
                for student in 1..=students {
                    let version = say!(context.words, "version", number = student);
                    let document =
                        setup.booklet(&title, &format!("{site_line} · {version}"), chapters_for(student))?;
                    let file = format!("{BOOKLET}-{student}");
                    writer.write_booklet(Names { file: &file, label: Some(&version) }, &document)?;
                }
            }
            Booklet::ForTheClass if students > 1 => {
                writer.write_booklet(plain_names, &setup.booklet(&title, &site_line, chapters_for(1))?)?;
            }
            _ => writer.write_booklet(plain_names, &setup.booklet(&title, &site_line, chapters)?)?,
        }
        let card = writer.into_card(say!(context.words, "index.booklet"), site_line);
        Ok(Outcome { card, chapter: None, warnings: Vec::new() })
    }

    pub fn index(&self, cards: &[Card]) -> Result<File> {
        let templates = &self.options.templates;
        let words = templates.words(self.spec.settings.language, self.spec.settings.decimal_mark);
        let index = html::write(templates, &words, &self.title(&words), &self.imprint(), cards)?;
        Ok(File::new("index.html".into(), index))
    }

    pub fn setup<'s>(&'s self, context: &'s Context<'_>, shaper: &'s Shaper<'s>) -> Setup<'s> {
        Setup::new(&self.engine, shaper, &context.words, context.settings, self.imprint())
    }

    fn title(&self, words: &Words) -> String {
        match &self.spec.imprint.title {
            Some(title) => title.value.clone(),
            None => say!(words, "untitled"),
        }
    }

    /// The last line of every page.
    fn imprint(&self) -> String {
        let imprint = &self.spec.imprint;
        let text = |text: &Option<Text>| text.as_ref().map(|text| text.value.clone());
        let date = imprint.date.map(|date| date.day_text());
        let parts = [text(&imprint.title), text(&imprint.edition), date, text(&imprint.footer)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }

    /// Also checks that the language is known, and that the fonts can print the user's phrases and the imprint.
    fn context<'c>(
        &'c self,
        available: &'c [&'c SheetSpec],
        settings: &'c Settings,
        site: &'c Site,
        wants: Wants,
    ) -> Result<Context<'c>> {
        let languages = &self.options.templates.languages;
        languages.require(settings.language).map_err(|error| error.at(settings.language_place))?;
        let words = self.options.templates.words(settings.language, settings.decimal_mark);
        let fonts = wants.pages.then_some(&self.engine.fonts);
        let mut context = Context::new(available, settings, site, words, fonts);
        context.wants_data = wants.data;
        for phrase in languages.users_phrases(settings.language) {
            context.printable(phrase, settings.language_place.into())?;
        }
        let imprint = &self.spec.imprint;
        for text in [&imprint.title, &imprint.edition, &imprint.footer].into_iter().flatten() {
            context.printable_text(text)?;
        }
        Ok(context)
    }
}

pub fn answers_name(sheet: &SheetSpec) -> String {
    format!("{}-answers", sheet.name)
}

/// Writes a sheet's CSV files. An audit's is written whatever the formats are.
fn write_data(
    spec: &SheetSpec,
    sheet: &Sheet<'_>,
    context: &Context<'_>,
    writer: &mut Writer<'_>,
) -> Result<()> {
    for (suffix, records) in &sheet.data {
        if context.wants_data || *suffix == audit::CSV_ENDING {
            writer.write_csv(&spec.name, suffix, records, &context.words)?;
        }
    }
    if context.wants_data {
        for (part, suffix, records) in &sheet.data_of_parts {
            writer.write_csv(&format!("{}-{part}", spec.name), suffix, records, &context.words)?;
        }
    }
    Ok(())
}
