//! Runs Typst on layouts, with nothing to read but the templates in memory.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use typst::diag::SourceDiagnostic;
use typst::foundations::{Array, Bytes, Dict, IntoValue, Value};
use typst::layout::Frame;
use typst::model::Document as _;
use typst::syntax::{DiagSpanKind, Source};
use typst_as_lib::conversions::IntoSource;
use typst_as_lib::{TypstAsLibError, TypstEngine};
use typst_layout::PagedDocument;

use super::finish::{self, Cells};
use super::{Draft, FlowInput, Layout, Logo};
use crate::error::{Error, Location, Result};
use crate::page::{Document, SharedFrames};
use crate::plot::{CAP_HEIGHT, Fonts, Shaper};
use crate::templates::Templates;

const MAIN: &str = "document.typ";
/// The other entry point, which `MAIN` must not import.
const FLOW: &str = "flow.typ";
const PAGES_AT_ONCE: usize = 16;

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
        fonts.load();
        let mut context = tera::Context::new();
        context.insert("maths_font", fonts.families().1);
        context.insert("cap_height", &CAP_HEIGHT);
        context.insert(
            "parts",
            &templates.typst_files().filter(|name| ![MAIN, FLOW].contains(name)).collect::<Vec<_>>(),
        );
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

    /// Also gives back the layouts, with their figures drawn.
    pub fn typeset(&self, title: &str, drafts: Vec<Draft<'_>>) -> Result<(Document, Vec<Layout>)> {
        let shared = SharedFrames::for_pages(drafts.len());
        let mut finished = Vec::new();
        let mut info = Default::default();
        for batch in self.batches(drafts) {
            let (positions, drafts): (Vec<usize>, Vec<Draft<'_>>) = batch.into_iter().unzip();
            let (document, layouts) = self.typeset_batch(title, drafts, &shared)?;
            finished.extend(positions.into_iter().zip(document.pages.into_iter().zip(layouts)));
            info = document.info;
        }
        finished.sort_by_key(|(position, _)| *position);
        let (pages, layouts) = finished.into_iter().map(|(_, page)| page).unzip();
        Ok((Document { pages, info }, layouts))
    }

    /// Typst's memory grows with what it sets at once. Each draft comes with its position.
    fn batches<'d>(&self, drafts: Vec<Draft<'d>>) -> Vec<Vec<(usize, Draft<'d>)>> {
        // Typst tells bookmarks apart only within one run, and a user's template may refer to them.
        let is_marked = |draft: &Draft<'_>| draft.layout.bookmark.is_some();
        let is_one_run = self.cells == Cells::SetByTemplate && drafts.iter().any(is_marked);
        let (marked, others): (Vec<_>, Vec<_>) =
            drafts.into_iter().enumerate().partition(|(_, draft)| is_one_run || is_marked(draft));
        let mut batches = vec![marked];
        let mut others = others.into_iter();
        while others.len() > 0 {
            batches.push(others.by_ref().take(PAGES_AT_ONCE).collect());
        }
        batches.retain(|batch| !batch.is_empty());
        batches
    }

    fn typeset_batch(
        &self,
        title: &str,
        drafts: Vec<Draft<'_>>,
        shared: &SharedFrames,
    ) -> Result<(Document, Vec<Layout>)> {
        let undrawn: Vec<Layout> = drafts.iter().map(|draft| draft.layout.clone()).collect();
        let mut set = Ok(Document::default());
        let layouts = rayon::in_place_scope(|scope| {
            scope.spawn(|_| set = self.set(title, &undrawn));
            drafts.into_iter().map(|draft| draft.drawn(shared)).collect::<Result<Vec<Layout>>>()
        })?;
        let mut document = set?;
        document.pages.par_iter_mut().zip(&layouts).for_each_init(
            || Shaper::new(self.fonts),
            |shaper, (page, layout)| finish::page(page, layout, self.cells, shaper, shared),
        );
        Ok((document, layouts))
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
        let pages: Array = layouts
            .iter()
            .map(|layout| described(&finish::with_stand_ins(layout, self.cells)))
            .collect::<Result<_>>()?;
        let figures: Array =
            layouts.iter().map(|layout| finish::figure_stand_in(layout).into_value()).collect();
        let inputs = vec![
            ("title", title.into_value()),
            ("logo", self.logo.clone().into_value()),
            ("pages", pages.into_value()),
            ("figures", figures.into_value()),
        ];
        self.run(MAIN, inputs)
    }

    pub fn flow(&self, input: &FlowInput<'_>) -> Result<Vec<Frame>> {
        let pictures: Array = input.picture_files.iter().cloned().map(IntoValue::into_value).collect();
        let document =
            self.run(FLOW, vec![("flow", described(input)?), ("pictures", pictures.into_value())])?;
        Ok(document.pages().iter().map(|page| page.frame.clone()).collect())
    }

    /// Users' text goes in as data only: in the source it would run as code.
    fn run(&self, entry: &'static str, mut inputs: Vec<(&str, Value)>) -> Result<PagedDocument> {
        let families: Array = self.fonts.families().0.into_iter().map(IntoValue::into_value).collect();
        inputs.push(("fonts", families.into_value()));
        let inputs: Dict = inputs.into_iter().map(|(key, value)| (key.into(), value)).collect();
        self.typst.compile_with_input(entry, inputs).output.map_err(|error| match error {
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

fn described(data: &impl Serialize) -> Result<Value> {
    let value = serde_json::to_value(data).and_then(Value::deserialize);
    value.map_err(|error| Error::new(format!("cannot describe the pages: {error}")))
}
