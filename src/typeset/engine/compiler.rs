//! Runs Typst, with nothing to read but the templates in memory, and words its errors.

use serde::{Deserialize, Serialize};
use typst::diag::SourceDiagnostic;
use typst::foundations::{Array, Dict, IntoValue, Value};
use typst::syntax::{DiagSpanKind, Source};
use typst_as_lib::conversions::IntoSource;
use typst_as_lib::{TypstAsLibError, TypstEngine};
use typst_layout::PagedDocument;

use super::template_changes::{Changes, Versions};
use crate::error::{Error, Location, Result};
use crate::plot::{CAP_HEIGHT, Fonts};
use crate::templates::Templates;
use crate::typeset::messages;

/// The template that makes pages.
pub const DOCUMENT: &str = "document.typ";
/// The template that flows a handout's text. `DOCUMENT` must not import it.
pub const FLOW: &str = "flow.typ";

/// A template's name, and its text after tera has filled it.
type NamedSource = (&'static str, Source);

pub struct Compiler {
    typst: TypstEngine,
    sources: Vec<NamedSource>,
    font_families: Array,
    /// How the templates that make a page differ from the built-in ones.
    pub changes: Changes,
}

impl Compiler {
    pub fn new(templates: &Templates, fonts: &Fonts) -> Result<Self> {
        fonts.load();
        let (text_families, maths_family) = fonts.families();
        let sources = fill(templates, maths_family)?;
        let changes = if templates.has_changed_typst_file() {
            page_changes(&fill(&Templates::default(), maths_family)?, &sources)
        } else {
            Changes::None
        };
        // This engine empties Typst's cache after each run, which keeps memory flat.
        let typst = TypstEngine::builder()
            .fonts(fonts.all().cloned())
            .with_static_source_file_resolver(sources.iter().map(|(_, source)| source.clone()))
            .build();
        let font_families = text_families.into_iter().map(IntoValue::into_value).collect();
        Ok(Self { typst, sources, font_families, changes })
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

/// Runs each Typst template through tera, and parses it.
fn fill(templates: &Templates, maths_family: &str) -> Result<Vec<NamedSource>> {
    let parts: Vec<&str> = templates.typst_files().filter(|name| ![DOCUMENT, FLOW].contains(name)).collect();
    let mut context = tera::Context::new();
    context.insert("maths_font", maths_family);
    context.insert("cap_height", &CAP_HEIGHT);
    context.insert("parts", &parts);
    let source = |name: &'static str| Ok((name, (name, templates.render(name, &context)?).into_source()));
    Error::gather(templates.typst_files().map(source))
}

/// Both lists have the same names in the same order.
fn page_changes(built_in: &[NamedSource], in_use: &[NamedSource]) -> Changes {
    let mut templates = Vec::new();
    for ((name, built_in), (_, in_use)) in built_in.iter().zip(in_use) {
        if *name != FLOW {
            templates.push(Versions { built_in: built_in.root(), in_use: in_use.root() });
        }
    }
    Changes::of(&templates)
}

pub fn to_typst_value(data: &impl Serialize) -> Result<Value> {
    let value = serde_json::to_value(data).and_then(Value::deserialize);
    value.map_err(|error| Error::new(messages::cannot_describe_pages(error.to_string())))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each edit names a template, some of its text, and what takes its place.
    fn changes(edits: &[(&str, &str, &str)]) -> Changes {
        let mut templates = Templates::default();
        for (name, old, new) in edits {
            let path = format!("{}/templates/{name}", env!("CARGO_MANIFEST_DIR"));
            let text = std::fs::read_to_string(path).unwrap();
            assert!(text.contains(old), "{name}: {old}");
            templates = templates.with_file(name, text.replace(old, new)).unwrap();
        }
        page_changes(&fill(&Templates::default(), "maths").unwrap(), &fill(&templates, "maths").unwrap())
    }

    #[test]
    fn comments_blank_space_and_the_flow_of_handouts_are_no_change() {
        for edit in [
            ("style.typ", "// Colours and rules", "/* Ours */\n\n// Colours"),
            (
                "style.typ",
                "#let faces = (regular: (:),",
                "{# tera #}\n#let faces=(\n  regular:(:), // plain\n",
            ),
            ("table.typ", "\n", "\r\n\r\n"),
            ("document.typ", "    logo(sheet.logo)", "logo( sheet.logo ) // first"),
            ("flow.typ", "leading: 0.43em", "leading: 0.6em"),
        ] {
            assert_eq!(changes(&[edit]), Changes::None, "{edit:?}");
        }
    }

    #[test]
    fn colours_rules_and_the_surround_do_not_reach_the_cells() {
        for edit in [
            ("style.typ", "rgb(\"#12395c\")", "maroon.lighten(10%)"),
            ("style.typ", "body: rgb(\"#1a1c20\")", "body: navy"),
            ("style.typ", "#let full-colours = (", "#let accent = red;\n#let full-colours = (ours: accent,"),
            ("style.typ", "heavy: 0.4mm", "heavy: 0.6mm"),
            ("page.typ", "lines(heading.subtitle, colours)", "place(right, text(..faces.bold)[Our school])"),
            ("blocks.typ", "radius: 0.6mm", "radius: 0mm"),
        ] {
            assert_eq!(changes(&[edit]), Changes::AwayFromCells, "{edit:?}");
        }
    }

    #[test]
    fn any_other_change_may_reach_the_cells() {
        for edit in [
            ("table.typ", "table.size * 1pt", "table.size * 1.1pt"),
            ("table.typ", "  set text(size", "  // set text(size"),
            ("table.typ", "* 1pt)\n  set par", "* 1pt) set par"),
            ("style.typ", "weight: \"bold\"", "weight: \"bold \""),
            ("style.typ", "body: rgb(\"#1a1c20\")", "body: gradient.linear(red, blue)"),
            ("style.typ", "#let alignments", "#let text = text.with(tracking: 1pt)\n#let alignments"),
            ("style.typ", "#let alignments", "#let (ours, par) = (1, emph)\n#let alignments"),
            ("style.typ", "#let alignments", "#let old = faces.remove(\"bold\")\n#let alignments"),
            ("style.typ", "#let alignments", "#faces.insert(\"bold\", (:))\n#let alignments"),
            ("page.typ", "lines(heading.title, colours)", "repr(sys.inputs.pages.first().blocks.tables)"),
            ("page.typ", "lines(heading.title, colours)", "include \"table.typ\""),
            ("blocks.typ", "for item in items.texts", "for item in items.tables"),
            ("document.typ", "#set par(", "#show \"0\": \"O\"\n#set par("),
            ("document.typ", "cells(table)", "rotate(1deg, cells(table))"),
        ] {
            assert_eq!(changes(&[edit]), Changes::MayReachCells, "{edit:?}");
        }
    }

    #[test]
    fn the_change_that_reaches_furthest_counts() {
        let edits = [("style.typ", "heavy: 0.4mm", "heavy: 0.6mm"), ("table.typ", "* 1pt", "* 1.1pt")];
        assert_eq!(changes(&edits), Changes::MayReachCells);
    }
}
