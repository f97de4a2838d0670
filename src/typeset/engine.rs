//! Runs Typst on laid-out pages, with nothing to read but the templates in memory.

use rayon::prelude::*;
use serde::Deserialize;
use typst::diag::SourceDiagnostic;
use typst::foundations::{Array, Bytes, Dict, IntoValue, Smart, Value};
use typst::layout::Frame;
use typst::model::Document as _;
use typst::syntax::{DiagSpanKind, Source};
use typst::visualize::{ImageFormat, RasterImage, SvgImage, VectorFormat};
use typst_as_lib::conversions::IntoSource;
use typst_as_lib::{TypstAsLibError, TypstEngine};
use typst_layout::PagedDocument;

use super::layout::Page;
use super::{flatten, stamp};
use crate::error::{Error, Location, Result};
use crate::keys::Asset;
use crate::plot::{Drawing, Fonts};
use crate::templates::Templates;

const MAIN: &str = "document.typ";
/// Typst's memory grows with the pages it sets at once.
const PAGES_AT_ONCE: usize = 4;
/// A thread that waits inside Typst may start another batch on top of it; this bounds the pile.
const BATCHES_AT_ONCE: usize = 16;

pub struct Engine<'a> {
    typst: TypstEngine,
    templates: &'a Templates,
    sources: Vec<(&'static str, Source)>,
    logo: Option<Bytes>,
    pub logo_aspect: Option<f64>,
    font_families: Array,
}

/// A figure, and the SVG of its lines that stands for it in Typst's frames.
pub struct Placed {
    pub svg: Bytes,
    pub drawing: Drawing,
}

/// Finished pages.
pub struct Document {
    pub typst: PagedDocument,
    /// Each page as Typst set it, before its figure's labels were added.
    parts: Vec<(Frame, Option<Placed>)>,
}

impl Document {
    /// Each page as one flat drawing.
    pub fn drawings(&self) -> impl Iterator<Item = Drawing> + '_ {
        self.parts.iter().map(|(frame, figure)| flatten::page(frame, figure.as_ref()))
    }
}

impl<'a> Engine<'a> {
    pub fn new(templates: &'a Templates, fonts: &Fonts, logo: Option<&Asset>) -> Result<Self> {
        let (text_families, maths_family) = fonts.families();
        let mut context = tera::Context::new();
        context.insert("maths_font", maths_family);
        context.insert("cap_height", &crate::plot::CAP_HEIGHT);
        context.insert("parts", &templates.typst_files().filter(|name| *name != MAIN).collect::<Vec<_>>());
        let source = |name: &'static str| Ok((name, (name, templates.render(name, &context)?).into_source()));
        let sources = Error::gather(templates.typst_files().map(source))?;
        // It empties Typst's cache after each run, which keeps memory flat.
        let typst = TypstEngine::builder()
            .fonts(fonts.all().cloned())
            .with_static_source_file_resolver(sources.iter().map(|(_, source)| source.clone()));
        let bytes = logo.map(|logo| Bytes::new(logo.bytes.clone()));
        let logo_aspect = logo
            .zip(bytes.as_ref())
            .map(|(logo, bytes)| aspect(bytes).map_err(|error| error.at(logo.place)))
            .transpose()?;
        let font_families = text_families.into_iter().map(IntoValue::into_value).collect();
        Ok(Self { typst: typst.build(), templates, sources, logo: bytes, logo_aspect, font_families })
    }

    pub fn typeset(&self, title: &str, mut pages: Vec<Page>) -> Result<Document> {
        // Bookmarks and links need all their pages in one run.
        let at_once =
            if pages.iter().any(|page| page.bookmark.is_some()) { pages.len() } else { PAGES_AT_ONCE };
        let round = |pages: &mut [Page]| -> Vec<Result<Document>> {
            pages
                .par_chunks_mut(at_once)
                .with_max_len(1)
                .map(|batch| self.typeset_batch(title, batch))
                .collect()
        };
        let batches = Error::gather(pages.chunks_mut(at_once * BATCHES_AT_ONCE).flat_map(round))?;
        let info = batches.first().map(|batch| batch.typst.info().clone()).unwrap_or_default();
        let pages = batches.iter().flat_map(|batch| batch.typst.pages()).cloned().collect();
        let parts = batches.into_iter().flat_map(|batch| batch.parts).collect();
        Ok(Document { typst: PagedDocument::new(pages, info), parts })
    }

    fn typeset_batch(&self, title: &str, batch: &mut [Page]) -> Result<Document> {
        let placed =
            |drawing: Drawing| Placed { svg: Bytes::from_string(stamp::lines_as_svg(&drawing)), drawing };
        let figures: Vec<Option<Placed>> =
            batch.iter_mut().map(|page| page.drawing.take().map(placed)).collect();
        // Frames are copied on writing for as long as the document shares them, so it is let go.
        let (mut pages, info) = self
            .compile(title, batch, &figures)
            .map(|document| (document.pages().to_vec(), document.info().clone()))?;
        if pages.len() != batch.len() {
            return Err(Error::new(format!("the templates made {} pages out of {}", pages.len(), batch.len()))
                .hint("make exactly one page for each item of `sys.inputs.pages`, and put things on it with `place`")
                .at(self.templates.location(MAIN, 1, 1)));
        }
        let finish = |(page, figure): (&mut typst_layout::Page, Option<Placed>)| {
            stamp::kern(&mut page.frame);
            let bare = page.frame.clone();
            figure.iter().for_each(|figure| stamp::add_labels(&mut page.frame, figure));
            (bare, figure)
        };
        let parts = pages.iter_mut().zip(figures).map(finish).collect();
        Ok(Document { typst: PagedDocument::new(pages.into(), info), parts })
    }

    fn compile(&self, title: &str, pages: &[Page], figures: &[Option<Placed>]) -> Result<PagedDocument> {
        let pages = serde_json::to_value(pages)
            .and_then(Value::deserialize)
            .map_err(|error| Error::new(format!("cannot describe the pages: {error}")))?;
        let figures: Array = figures
            .iter()
            .map(|figure| figure.as_ref().map(|figure| figure.svg.clone()).into_value())
            .collect();
        // Users' text goes in as data only: in the source it would run as code.
        let inputs: Dict = [
            ("title", title.into_value()),
            ("fonts", self.font_families.clone().into_value()),
            ("logo", self.logo.clone().into_value()),
            ("pages", pages),
            ("figures", figures.into_value()),
        ]
        .into_iter()
        .map(|(key, value)| (key.into(), value))
        .collect();
        self.typst.compile_with_input(MAIN, inputs).output.map_err(|error| match error {
            TypstAsLibError::TypstSource(problems) if !problems.is_empty() => {
                self.template_error(&problems[0])
            }
            other => Error::new(format!("cannot set the page: {other}")),
        })
    }

    pub fn template_error(&self, problem: &SourceDiagnostic) -> Error {
        let hint = problem.hints.first().map_or(
            "compare it with the built-in one, which `airsheet templates FOLDER` writes out".into(),
            |hint| hint.v.to_string(),
        );
        let error = Error::new(format!("this template has a mistake: {}", problem.message)).hint(hint);
        let spans = [problem.span].into_iter().chain(problem.trace.iter().map(|step| step.span.into()));
        spans.into_iter().find_map(|span| self.locate(span.get())).into_iter().fold(error, Error::at)
    }

    fn locate(&self, span: DiagSpanKind) -> Option<Location> {
        let DiagSpanKind::Number { id, num, sub_range } = span else { return None };
        let (name, source) = self.sources.iter().find(|(_, source)| source.id() == id)?;
        let (line, column) = source.lines().byte_to_line_column(source.range(num, sub_range)?.start)?;
        Some(self.templates.location(name, line + 1, column + 1))
    }
}

/// A logo's width over its height.
fn aspect(bytes: &Bytes) -> Result<f64> {
    let size = match ImageFormat::detect(bytes) {
        Some(ImageFormat::Raster(format)) => RasterImage::new(bytes.clone(), format, Smart::Auto)
            .ok()
            .map(|image| (f64::from(image.width()), f64::from(image.height()))),
        Some(ImageFormat::Vector(VectorFormat::Svg)) => {
            refuse_links(bytes)?;
            SvgImage::new(bytes.clone()).ok().map(|image| (image.width(), image.height()))
        }
        _ => None,
    };
    let aspect = size.map(|(width, height)| width / height).filter(|aspect| aspect.is_normal());
    aspect.ok_or_else(|| {
        Error::new("this logo is not a picture that can be read").hint("save it as PNG, JPEG or SVG")
    })
}

/// Sheets hold all that they show, so an SVG logo cannot point to another file.
fn refuse_links(svg: &[u8]) -> Result<()> {
    let link = std::sync::OnceLock::new();
    let mut options = usvg::Options::default();
    options.image_href_resolver.resolve_string = Box::new(|address, _| {
        link.get_or_init(|| address.to_owned());
        None
    });
    // Whether it can be read at all is judged afterwards.
    let _ = usvg::Tree::from_data(svg, &options);
    match link.get() {
        Some(address) => {
            Err(Error::new(format!("this logo links to the picture {}", crate::error::quoted(address)))
                .hint("embed the picture when you save the SVG, or use the picture itself as the logo"))
        }
        None => Ok(()),
    }
}
