//! Finds out how far a user's changes to a template reach.
//!
//! Typst takes several times as long to set a table's cells as `cells.rs` takes to draw them. So they are
//! drawn, unless a change could make them look different. A change that is not known to be harmless could.

use std::collections::BTreeSet;

use typst::syntax::ast::LetBinding;
use typst::syntax::{SyntaxKind, SyntaxNode};

/// The built-in definitions that neither set cells nor are given them. The colour of the cells is among
/// the colours, but drawn cells take it from their stand-in.
const AWAY_FROM_CELLS: [&str; 13] = [
    "full-colours",
    "mono-colours",
    "rule-weights",
    "at",
    "picture",
    "lines",
    "rule",
    "panel",
    "bookmark",
    "logo",
    "head",
    "note",
    "foot",
];
/// The built-in definitions that set cells or are given them. The code of a value could assign to one
/// of these, but Typst does not let a function do that.
const NEAR_CELLS: [&str; 5] = ["cells", "blocks", "faces", "alignments", "cap-height"];
/// With the first three, any code can read the cells. The others are paints that depend on the box around a cell.
const UNSAFE_ANYWHERE: [&str; 5] = ["sys", "std", "eval", "gradient", "tiling"];

/// From the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Changes {
    /// The code is the built-in code. Comments and blank space may differ.
    None,
    AwayFromCells,
    MayReachCells,
}

/// The syntax trees of one template, after tera has filled it.
pub struct Versions<'a> {
    pub built_in: &'a SyntaxNode,
    pub in_use: &'a SyntaxNode,
}

impl Changes {
    /// `templates` are all those that make a page.
    pub fn of(templates: &[Versions<'_>]) -> Self {
        let mut built_in_names = BTreeSet::new();
        for template in templates {
            add_variables(template.built_in, &mut built_in_names);
        }
        templates.iter().map(|template| Self::of_one(template, &built_in_names)).max().unwrap_or(Self::None)
    }

    fn of_one(template: &Versions<'_>, built_in_names: &BTreeSet<&str>) -> Self {
        let built_in = statements(template.built_in);
        let in_use = statements(template.in_use);
        if are_same_code(&built_in, &in_use) {
            return Self::None;
        }
        let may_reach_cells = |statement: &&SyntaxNode| {
            let Some(definition) = statement.cast::<LetBinding<'_>>() else { return true };
            let is_built_in = built_in.iter().any(|known| is_same_code(known, statement));
            let has_safe_code = is_built_in || has_safe_code(statement);
            !(has_safe_code && has_safe_names(definition, built_in_names))
        };
        let built_in_rest: Vec<&SyntaxNode> = built_in.iter().copied().filter(may_reach_cells).collect();
        let in_use_rest: Vec<&SyntaxNode> = in_use.iter().copied().filter(may_reach_cells).collect();
        if are_same_code(&built_in_rest, &in_use_rest) { Self::AwayFromCells } else { Self::MayReachCells }
    }
}

/// A name that the built-in templates never use is safe too: only other changed code can see it.
fn has_safe_names(definition: LetBinding<'_>, built_in_names: &BTreeSet<&str>) -> bool {
    let is_safe = |name: &str| AWAY_FROM_CELLS.contains(&name) || !built_in_names.contains(name);
    definition.kind().bindings().into_iter().all(|name| is_safe(name.as_str()))
}

fn has_safe_code(definition: &SyntaxNode) -> bool {
    let mut variables = BTreeSet::new();
    add_variables(definition, &mut variables);
    let uses_any = |names: &[&str]| names.iter().any(|name| variables.contains(name));
    let is_function = definition.children().any(|part| part.kind() == SyntaxKind::Closure);
    let may_assign_near_cells = !is_function && uses_any(&NEAR_CELLS);
    !may_assign_near_cells && !uses_any(&UNSAFE_ANYWHERE) && !reads_another_file(definition)
}

fn reads_another_file(node: &SyntaxNode) -> bool {
    matches!(node.kind(), SyntaxKind::ModuleImport | SyntaxKind::ModuleInclude)
        || node.children().any(reads_another_file)
}

/// Adds the name of every variable and function that the code defines or uses.
fn add_variables<'a>(node: &'a SyntaxNode, names: &mut BTreeSet<&'a str>) {
    let mut parts = parts(node);
    match node.kind() {
        SyntaxKind::Ident | SyntaxKind::MathIdent => {
            names.insert(node.leaf_text().as_str());
        }
        // In `key: value`, the key is not a variable.
        SyntaxKind::Named => {
            parts.remove(0);
        }
        // Nor is the field in `value.field`.
        SyntaxKind::FieldAccess => parts.truncate(1),
        _ => {}
    }
    for part in parts {
        add_variables(part, names);
    }
}

/// The top level of a file, without the `#` and `;` around each statement.
fn statements(file: &SyntaxNode) -> Vec<&SyntaxNode> {
    let mut statements = parts(file);
    statements.retain(|node| !matches!(node.kind(), SyntaxKind::Hash | SyntaxKind::Semicolon));
    statements
}

/// A node's children without comments and blank space. Blank space has a meaning in content and in maths,
/// but the built-in templates have neither.
fn parts(node: &SyntaxNode) -> Vec<&SyntaxNode> {
    node.children().filter(|child| !child.kind().is_trivia()).collect()
}

fn is_same_code(a: &SyntaxNode, b: &SyntaxNode) -> bool {
    a.kind() == b.kind() && a.leaf_text() == b.leaf_text() && are_same_code(&parts(a), &parts(b))
}

fn are_same_code(a: &[&SyntaxNode], b: &[&SyntaxNode]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same_code(a, b))
}
