//! Runs Typst, with nothing to read but the templates in memory, and words its errors.

use serde::{Deserialize, Serialize};
use typst::diag::SourceDiagnostic;
use typst::foundations::{Array, Dict, IntoValue, Value};
use typst::syntax::{DiagSpanKind, Source};
use typst_as_lib::conversions::IntoSource;
use typst_as_lib::{TypstAsLibError, TypstEngine};
use typst_layout::PagedDocument;

use crate::error::{Error, Location, Result};
use crate::plot::{CAP_HEIGHT, Fonts};
use crate::templates::Templates;
use crate::typeset::messages;

/// The template that makes pages.
pub const DOCUMENT: &str = "document.typ";
/// The template that flows a handout's text. `DOCUMENT` must not import it.
pub const FLOW: &str = "flow.typ";

pub struct Compiler {
    typst: TypstEngine,
    /// Each template's name, and its text after tera has filled it.
    sources: Vec<(&'static str, Source)>,
    font_families: Array,
    pub is_customised: bool,
}

impl Compiler {
    pub fn new(templates: &Templates, fonts: &Fonts) -> Result<Self> {
        fonts.load();
        let (text_families, maths_family) = fonts.families();
        let parts: Vec<&str> =
            templates.typst_files().filter(|name| ![DOCUMENT, FLOW].contains(name)).collect();
        let mut context = tera::Context::new();
        context.insert("maths_font", maths_family);
        context.insert("cap_height", &CAP_HEIGHT);
        context.insert("parts", &parts);
        let source = |name: &'static str| Ok((name, (name, templates.render(name, &context)?).into_source()));
        let sources = Error::gather(templates.typst_files().map(source))?;
        // This engine empties Typst's cache after each run, which keeps memory flat.
        let typst = TypstEngine::builder()
            .fonts(fonts.all().cloned())
            .with_static_source_file_resolver(sources.iter().map(|(_, source)| source.clone()))
            .build();
        let font_families = text_families.into_iter().map(IntoValue::into_value).collect();
        Ok(Self { typst, sources, font_families, is_customised: templates.restyle_pages() })
    }

    /// Users' text goes in through `inputs` only: in the source it would run as code.
    pub fn run(
        &self,
        entry: &'static str,
        mut inputs: Vec<(&str, Value)>,
        templates: &Templates,
    ) -> Result<PagedDocument> {
        inputs.push(("fonts", self.font_families.clone().into_value()));
        let inputs: Dict = inputs.into_iter().map(|(key, value)| (key.into(), value)).collect();
        self.typst.compile_with_input(entry, inputs).output.map_err(|error| match error {
            TypstAsLibError::TypstSource(problems) if !problems.is_empty() => {
                self.template_error(&problems[0], templates)
            }
            other => Error::new(messages::cannot_set_page(other.to_string())),
        })
    }

    fn template_error(&self, problem: &SourceDiagnostic, templates: &Templates) -> Error {
        let mut error = messages::template_mistake(problem.message.as_str());
        if let Some(hint) = problem.hints.first() {
            error = error.hint(messages::hint_from_typst(hint.v.as_str()));
        }
        let callers = problem.trace.iter().map(|step| step.span.into());
        let mut spans = [problem.span].into_iter().chain(callers);
        match spans.find_map(|span| self.locate(span.get(), templates)) {
            Some(location) => error.at(location),
            None => error,
        }
    }

    fn locate(&self, span: DiagSpanKind, templates: &Templates) -> Option<Location> {
        let DiagSpanKind::Number { id, num, sub_range } = span else { return None };
        let (name, source) = self.sources.iter().find(|(_, source)| source.id() == id)?;
        let (line, column) = source.lines().byte_to_line_column(source.range(num, sub_range)?.start)?;
        Some(templates.location(name, line + 1, column + 1))
    }
}

pub fn to_typst_value(data: &impl Serialize) -> Result<Value> {
    let value = serde_json::to_value(data).and_then(Value::deserialize);
    value.map_err(|error| Error::new(messages::cannot_describe_pages(error.to_string())))
}
