//! Runs Typst on layouts, with nothing to read but the templates in memory.

use rayon::prelude::*;
use serde::Deserialize;
use typst::diag::SourceDiagnostic;
use typst::foundations::{Array, Bytes, Dict, IntoValue, Value};
use typst::model::Document as _;
use typst::syntax::{DiagSpanKind, Source};
use typst_as_lib::conversions::IntoSource;
use typst_as_lib::{TypstAsLibError, TypstEngine};
use typst_layout::PagedDocument;

use super::finish::{self, Cells};
use super::{Layout, Logo};
use crate::error::{Error, Location, Result};
use crate::page::Document;
use crate::plot::{CAP_HEIGHT, Fonts, Shaper};
use crate::templates::Templates;

const MAIN: &str = "document.typ";

pub struct Engine<'a> {
    typst: TypstEngine,
    templates: &'a Templates,
    fonts: &'a Fonts,
    sources: Vec<(&'static str, Source)>,
    logo: Option<Bytes>,
    cells: Cells,
}

impl<'a> Engine<'a> {
    pub fn new(templates: &'a Templates, fonts: &'a Fonts, logo: Option<&Logo>) -> Result<Self> {
        let mut context = tera::Context::new();
        context.insert("maths_font", fonts.families().1);
        context.insert("cap_height", &CAP_HEIGHT);
        context.insert("parts", &templates.typst_files().filter(|name| *name != MAIN).collect::<Vec<_>>());
        let source = |name: &'static str| Ok((name, (name, templates.render(name, &context)?).into_source()));
        let sources = Error::gather(templates.typst_files().map(source))?;
        // It empties Typst's cache after each run, which keeps memory flat.
        let typst = TypstEngine::builder()
            .fonts(fonts.all().cloned())
            .with_static_source_file_resolver(sources.iter().map(|(_, source)| source.clone()))
            .build();
        let cells = if templates.restyle_pages() { Cells::SetByTemplate } else { Cells::Drawn };
        Ok(Self { typst, templates, fonts, sources, logo: logo.map(|logo| logo.bytes.clone()), cells })
    }

    pub fn typeset(&self, title: &str, layouts: &[Layout]) -> Result<Document> {
        // Typst's memory grows with what it sets at once, but bookmarks need all their pages in one run.
        let at_once = match self.cells {
            _ if layouts.iter().any(|layout| layout.bookmark.is_some()) => layouts.len(),
            Cells::Drawn => 48,
            Cells::SetByTemplate => 8,
        };
        let mut document = Document { pages: Vec::new(), info: Default::default() };
        for batch in layouts.chunks(at_once) {
            let Document { mut pages, info } = self.set(title, batch)?;
            pages.par_iter_mut().zip(batch).for_each_init(
                || Shaper::new(self.fonts),
                |shaper, (page, layout)| finish::page(page, layout, self.cells, shaper),
            );
            document.pages.append(&mut pages);
            document.info = info;
        }
        Ok(document)
    }

    /// The pages as the templates make them, with stand-ins for what is drawn here.
    fn set(&self, title: &str, layouts: &[Layout]) -> Result<Document> {
        let document = self.compile(title, layouts)?;
        let pages = document.pages().to_vec();
        if pages.len() != layouts.len() {
            return Err(Error::new(format!("the templates made {} pages out of {}", pages.len(), layouts.len()))
                .hint("make exactly one page for each item of `sys.inputs.pages`, and put things on it with `place`")
                .at(self.templates.location(MAIN, 1, 1)));
        }
        Ok(Document { pages, info: document.info().clone() })
    }

    fn compile(&self, title: &str, layouts: &[Layout]) -> Result<PagedDocument> {
        let described = |layout: &Layout| {
            serde_json::to_value(finish::with_stand_ins(layout, self.cells))
                .and_then(Value::deserialize)
                .map_err(|error| Error::new(format!("cannot describe the pages: {error}")))
        };
        let pages: Array = layouts.iter().map(described).collect::<Result<_>>()?;
        let figures: Array =
            layouts.iter().map(|layout| finish::figure_stand_in(layout).into_value()).collect();
        let families: Array = self.fonts.families().0.into_iter().map(IntoValue::into_value).collect();
        // Users' text goes in as data only: in the source it would run as code.
        let inputs = [
            ("title", title.into_value()),
            ("fonts", families.into_value()),
            ("logo", self.logo.clone().into_value()),
            ("pages", pages.into_value()),
            ("figures", figures.into_value()),
        ];
        let inputs: Dict = inputs.into_iter().map(|(key, value)| (key.into(), value)).collect();
        self.typst.compile_with_input(MAIN, inputs).output.map_err(|error| match error {
            TypstAsLibError::TypstSource(problems) if !problems.is_empty() => {
                self.template_error(&problems[0])
            }
            other => Error::new(format!("cannot set the page: {other}")),
        })
    }

    fn template_error(&self, problem: &SourceDiagnostic) -> Error {
        let hint = match problem.hints.first() {
            Some(hint) => hint.v.as_str(),
            None => "compare it with the built-in one, which `airsheet templates FOLDER` writes out",
        };
        let error = Error::new(format!("this template has a mistake: {}", problem.message)).hint(hint);
        let mut spans = [problem.span].into_iter().chain(problem.trace.iter().map(|step| step.span.into()));
        match spans.find_map(|span| self.locate(span.get())) {
            Some(location) => error.at(location),
            None => error,
        }
    }

    fn locate(&self, span: DiagSpanKind) -> Option<Location> {
        let DiagSpanKind::Number { id, num, sub_range } = span else { return None };
        let (name, source) = self.sources.iter().find(|(_, source)| source.id() == id)?;
        let (line, column) = source.lines().byte_to_line_column(source.range(num, sub_range)?.start)?;
        Some(self.templates.location(name, line + 1, column + 1))
    }
}
