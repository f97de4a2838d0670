//! A change to a spec that may put a problem right, in a form that a program can apply.

use serde::{Deserialize, Serialize};

/// One step of the path to a value in a spec.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Step {
    Index(usize),
    Key(String),
}

/// Each starts from the problem's field: the value in the spec that the problem is about.
/// A value is text, as it would be typed in the spec.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "action", rename_all = "kebab-case")]
pub enum Remedy {
    /// Writes another value in the field.
    Replace { value: String },
    /// Removes the field, with its key.
    Remove,
    /// Gives the field another key.
    Rename { key: String },
    /// Exchanges the `from` and `to` of the range in the field.
    SwapEnds,
    /// Sets a key in or near the field. A key such as `columns.temperature` goes several levels down.
    Set { scope: Scope, key: String, value: String },
}

/// Which map a [`Remedy::Set`] writes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    /// The field itself.
    Field,
    /// The map that holds the field.
    Parent,
    /// The keys of the file that the field names. `readings: a.csv` becomes `readings: { file: a.csv, … }`.
    File,
    /// The sheet, or part of a handout, that the field is in. Outside any, the top of the spec.
    Sheet,
}

impl Remedy {
    pub fn replace(value: impl Into<String>) -> Self {
        Self::Replace { value: value.into() }
    }

    pub fn rename(key: impl Into<String>) -> Self {
        Self::Rename { key: key.into() }
    }

    pub fn set(scope: Scope, key: impl Into<String>, value: impl Into<String>) -> Self {
        Self::Set { scope, key: key.into(), value: value.into() }
    }
}
