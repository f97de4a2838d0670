//! A question with its worked answer.

use crate::compose::{Blank, ValueTable, Working};
use crate::locale::{TIE, Words};
use crate::math::tidy;
use crate::physics::parcel::Parcel;
use crate::physics::{Phase, State};
use crate::states::processes::ProcessKind;

#[derive(Clone)]
pub struct Question {
    pub text: String,
    pub blanks: Vec<Blank>,
    /// Facts that the answer needs and no sheet of the spec gives.
    pub given: Vec<String>,
    /// Saturation pressures that the answer needs and no table of the spec gives.
    pub value_table: Option<ValueTable>,
    /// The worked answer, for the key.
    pub steps: Vec<String>,
    pub construction: Option<Construction>,
    /// What humidity is taken over, if the question reaches below freezing.
    pub phase_below_freezing: Option<Phase>,
    pub working: Working,
}

impl Question {
    /// With nothing asked, given or answered yet.
    pub fn new(text: String, working: Working) -> Self {
        Self {
            text,
            blanks: Vec::new(),
            given: Vec::new(),
            value_table: None,
            steps: Vec::new(),
            construction: None,
            phase_below_freezing: None,
            working,
        }
    }
}

/// What the answer key draws on a chart.
#[derive(Clone)]
pub enum Construction {
    State(State),
    Process(Process),
    Ascent(Ascent),
}

#[derive(Clone)]
pub struct Process {
    pub kind: ProcessKind,
    pub from: State,
    pub to: State,
}

#[derive(Clone)]
pub struct Ascent {
    pub parcel: Parcel,
    /// The pressure that the parcel is lifted to.
    pub target: f64,
}

/// As in `12.6 g/kg (± 0.2)`. The tolerance is in the reading's unit.
pub fn with_tolerance(reading: &str, tolerance: f64, words: &Words) -> String {
    format!("{reading}{TIE}(±{TIE}{})", words.short(tidy(tolerance)))
}
