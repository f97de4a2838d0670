//! One sheet or booklet for one site, from its spec to its files.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use super::{File, Options, Sink, idle};
use crate::compose::{Context, Section, SheetSpec};
use crate::error::{Error, Place, Result, Warning};
use crate::export::{self, html};
use crate::keys::{Format, Settings, Site};
use crate::locale::{Words, say};
use crate::plot::{Drawing, Fonts, Shaper};
use crate::spec::{Spec, clash};
use crate::typeset::{Document, Engine, Setup};

const USUAL_DPI: usize = 150;
/// The longer side of a preview, in pixels.
const PREVIEW_SIZE: f64 = 640.0;

pub struct Job<'a> {
    pub site_index: usize,
    folder: &'a str,
    site: &'a Site,
    /// `None` for the site's booklet.
    sheet: Option<&'a SheetSpec>,
}

impl<'a> Job<'a> {
    pub fn all(spec: &'a Spec) -> Vec<Self> {
        let sheets = || spec.sheets.iter().map(Some).chain(spec.booklet.then_some(None));
        let for_site = |(site_index, (folder, site)): (usize, &'a (String, Site))| {
            sheets().map(move |sheet| Self { site_index, folder, site, sheet })
        };
        spec.sites.iter().enumerate().flat_map(for_site).collect()
    }

    fn path(&self, name: &str) -> String {
        if self.folder.is_empty() { name.to_owned() } else { format!("{}/{name}", self.folder) }
    }

    /// Points an error at the sheet, and names the site if it is not the first of several.
    fn blame(&self, error: Error) -> Error {
        let error = error.at(self.sheet.map_or(Place(0), |sheet| sheet.place));
        if self.site_index > 0 { error.prefixed(&format!("for {}", self.folder)) } else { error }
    }
}

#[derive(Default)]
pub struct Outcome {
    /// If the sheet is to be in the index.
    pub card: Option<html::Card>,
    pub warnings: Vec<Warning>,
}

/// What all the jobs of a spec share.
pub struct Press<'a> {
    pub spec: &'a Spec,
    pub options: &'a Options,
    pub fonts: &'a Fonts,
    pub engine: &'a Engine<'a>,
    pub sink: Sink<'a>,
    /// The paths so far, in upper case, since some file systems ignore case.
    pub taken: Mutex<HashSet<String>>,
}

/// A job's files on their way out, with their links for the index.
struct Outbox<'a> {
    press: &'a Press<'a>,
    job: &'a Job<'a>,
    formats: Vec<Format>,
    card: html::Card,
}

impl Outbox<'_> {
    fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }

    fn send(&mut self, name: &str, label: Option<String>, file: File) -> Result<String> {
        let path = self.job.path(name);
        if !self.press.taken.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_uppercase()) {
            return Err(clash(name));
        }
        let address = html::address(&path);
        self.card.links.extend(label.map(|label| html::Link { label, address: address.clone() }));
        (self.press.sink)(File { path, ..file }).map(|()| address)
    }

    fn send_bytes(&mut self, name: &str, label: String, bytes: Vec<u8>) -> Result<()> {
        self.send(name, Some(label), File::new(String::new(), bytes)).map(drop)
    }

    fn preview(&mut self, name: &str, document: &Document) -> Result<()> {
        if let Some(page) =
            document.typst.pages().first().filter(|_| self.wants(Format::Html) && self.card.preview.is_none())
        {
            let dpi = PREVIEW_SIZE / page.frame.width().max(page.frame.height()).to_inches();
            let file = File::new(String::new(), export::png::write(page, dpi)?);
            self.card.preview = Some(self.send(&format!("{name}-preview.png"), None, file)?);
        }
        Ok(())
    }

    fn finish(self, warnings: Vec<Warning>) -> Outcome {
        Outcome {
            card: (self.wants(Format::Html) && !self.card.links.is_empty()).then_some(self.card),
            warnings,
        }
    }
}

impl Press<'_> {
    pub fn title(&self, words: &Words) -> String {
        self.spec.imprint.title.as_ref().map_or_else(|| say!(words, "untitled"), |title| title.value.clone())
    }

    pub fn imprint(&self) -> String {
        let imprint = &self.spec.imprint;
        let text = |text: &Option<crate::keys::Text>| text.as_ref().map(|text| text.value.clone());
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
        let words = self.options.templates.words(settings.language, settings.decimal_mark);
        let context =
            Context::new(&self.spec.sheets, settings, site, words, is_printed.then_some(self.fonts));
        let imprint = &self.spec.imprint;
        [&imprint.title, &imprint.edition, &imprint.footer]
            .into_iter()
            .flatten()
            .try_for_each(|text| context.text(text).map(drop))?;
        Ok(context)
    }

    fn sheet_context<'c>(&'c self, sheet: &'c SheetSpec, site: &'c Site) -> Result<Context<'c>> {
        let is_printed =
            self.spec.booklet || self.options.formats_for(&sheet.settings.formats) != [Format::Csv];
        self.context(&sheet.settings, sheet.site.as_ref().unwrap_or(site), is_printed)
    }

    fn setup<'s>(&self, context: &'s Context<'_>, shaper: &'s Shaper<'s>) -> Setup<'s> {
        Setup {
            shaper,
            words: &context.words,
            page: context.settings.page,
            imprint: self.imprint(),
            logo_aspect: self.engine.logo_aspect,
        }
    }

    /// Finds a sheet's mistakes without setting it.
    pub fn rehearse(&self, job: &Job<'_>) -> Result<()> {
        let compose = |sheet: &SheetSpec| sheet.compose(&self.sheet_context(sheet, job.site)?).map(drop);
        job.sheet.map_or(Ok(()), compose).map_err(|error| job.blame(error))
    }

    pub fn run(&self, job: &Job<'_>) -> Result<Outcome> {
        let settings = job.sheet.map_or(&self.spec.settings, |sheet| &sheet.settings);
        let outbox = Outbox {
            press: self,
            job,
            formats: self.options.formats_for(&settings.formats),
            card: html::Card::default(),
        };
        match job.sheet {
            Some(sheet) => self.sheet(sheet, outbox),
            None => self.booklet(outbox),
        }
        .map_err(|error| job.blame(error))
    }

    fn sheet(&self, spec: &SheetSpec, mut outbox: Outbox<'_>) -> Result<Outcome> {
        let mut context = self.sheet_context(spec, outbox.job.site)?;
        context.wants_data = outbox.wants(Format::Csv);
        let sheet = spec.compose(&context)?;
        (outbox.card.title, outbox.card.site) = (sheet.title.clone(), context.site_line()?);
        if outbox.formats != [Format::Csv] {
            let shaper = Shaper::new(self.fonts);
            let setup = self.setup(&context, &shaper);
            self.print(&sheet.sections, (&spec.name, String::new()), &setup, context.settings, &mut outbox)?;
            let answers =
                (&*format!("{}-answers", spec.name), format!("{}: ", say!(context.words, "answers")));
            self.print(&sheet.answers, answers, &setup, context.settings, &mut outbox)?;
        }
        for (ending, records) in sheet.data.iter().filter(|_| context.wants_data) {
            let file = File {
                arguments: records.arguments.len(),
                ..File::new(String::new(), export::csv::write(records)?)
            };
            let label = if ending.is_empty() {
                "CSV".into()
            } else {
                format!("CSV ({})", say!(context.words, format!("data{ending}")))
            };
            outbox.send(&format!("{}{ending}.csv", spec.name), Some(label), file)?;
        }
        let mut warnings = context.take_warnings();
        if outbox.card.links.is_empty() {
            let nothing = Error::new("this sheet has nothing to write in the formats asked for")
                .hint("add `pdf` or `svg` to them");
            warnings.push(nothing.into_warning());
        } else if self.options.formats.is_none() {
            warnings.extend(idle::formats(spec, &sheet));
        }
        Ok(outbox.finish(warnings.into_iter().map(|warning| warning.at(spec.place)).collect()))
    }

    /// Sets some sections as one document, and sends it in each format. `prefix` starts the links' labels.
    fn print(
        &self,
        sections: &[Section<'_>],
        (name, prefix): (&str, String),
        setup: &Setup<'_>,
        settings: &Settings,
        outbox: &mut Outbox<'_>,
    ) -> Result<()> {
        let Some(first) = sections.first() else { return Ok(()) };
        let title = format!("{} · {}", first.title, first.subtitle).replace([crate::locale::TIE, '\n'], " ");
        let whole = self.engine.typeset(&title, setup.pages(sections)?)?;
        let tiles = setup.page.tiles();
        let tiled = tiles
            .map(|tile| {
                self.engine.typeset(
                    &title,
                    whole.drawings().flat_map(|page| setup.tiles(&page, &title, tile)).collect(),
                )
            })
            .transpose()?;
        let document = tiled.as_ref().unwrap_or(&whole);
        let numbered = |index: usize, format: &str| match index {
            0 => (format!("{name}.{format}"), format!("{prefix}{}", format.to_uppercase())),
            _ => {
                (format!("{name}-{}.{format}", index + 1), format!("{} {}", format.to_uppercase(), index + 1))
            }
        };
        if outbox.wants(Format::Pdf) {
            let (name, label) = numbered(0, "pdf");
            outbox.send_bytes(&name, label, export::pdf::write(document, self.spec.imprint.date)?)?;
        }
        if outbox.wants(Format::LayeredPdf)
            && sections.iter().any(|section| matches!(section.body, crate::compose::Body::Chart(_)))
        {
            let pages: Vec<Drawing> = whole.drawings().collect();
            let label = format!("{prefix}{}", say!(setup.words, "index.layers"));
            outbox.send_bytes(
                &format!("{name}-layers.pdf"),
                label,
                export::layers::write(&pages, &title, setup.words)?,
            )?;
        }
        if outbox.wants(Format::Svg) {
            for (index, page) in document.drawings().enumerate() {
                let (name, label) = numbered(index, "svg");
                outbox.send_bytes(&name, label, export::svg::write(&page, &title))?;
            }
        }
        if outbox.wants(Format::Png) {
            for (index, page) in document.typst.pages().iter().enumerate() {
                let (name, label) = numbered(index, "png");
                let bytes = export::png::write(page, settings.dpi.map_or(USUAL_DPI, |dpi| dpi.value) as f64);
                outbox.send_bytes(
                    &name,
                    label,
                    bytes
                        .map_err(|error| settings.dpi.iter().fold(error, |error, dpi| error.at(dpi.place)))?,
                )?;
            }
        }
        outbox.preview(name, &whole)
    }

    /// Answer keys stay out of it, since it is what students get.
    fn booklet(&self, mut outbox: Outbox<'_>) -> Result<Outcome> {
        let (site, shaper) = (outbox.job.site, Shaper::new(self.fonts));
        let chapter = |spec: &SheetSpec| {
            let context = self.sheet_context(spec, site)?;
            let sheet = spec.compose(&context)?;
            Ok((sheet.title.clone(), self.setup(&context, &shaper).pages(&sheet.sections)?))
        };
        let chapters = self
            .spec
            .sheets
            .iter()
            .map(|spec| chapter(spec).map_err(|error: Error| error.at(spec.place)))
            .collect::<Result<_>>()?;
        let context = self.context(&self.spec.settings, site, true)?;
        let (title, site_line) = (self.title(&context.words), context.site_line()?);
        let document = self
            .engine
            .typeset(&title, self.setup(&context, &shaper).booklet(&title, &site_line, chapters)?)?;
        outbox.send_bytes(
            "booklet.pdf",
            "PDF".into(),
            export::pdf::write(&document, self.spec.imprint.date)?,
        )?;
        outbox.preview("booklet", &document)?;
        (outbox.card.title, outbox.card.site) = (say!(context.words, "index.booklet"), site_line);
        Ok(outbox.finish(Vec::new()))
    }
}
