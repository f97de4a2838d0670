//! Errors and warnings as the page receives them.

use serde_json::{Value as Json, json};

use crate::error::Problem;

/// A list of what `web/types.d.ts` declares as `Problem`.
pub fn to_json<'a>(problems: impl IntoIterator<Item = &'a Problem>) -> Json {
    problems.into_iter().map(describe).collect()
}

fn describe(problem: &Problem) -> Json {
    json!({
        "message": problem.message(),
        "hint": problem.hint(),
        "file": problem.file(),
        "line": problem.line(),
        "column": problem.column(),
        "key": problem.key(),
        "messageData": problem.message,
        "hintData": problem.hint,
        "path": problem.path(),
        "remedies": problem.remedies,
    })
}
