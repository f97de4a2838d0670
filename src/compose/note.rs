//! A note at the foot of a page, and which notes are printed.

use crate::settings::{Notes, Settings};

#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    Text(String),
    /// Typst maths, made only of the program's own text and numbers. A line may break between pieces.
    Maths(Vec<String>),
    /// Names the formulas that follow it.
    Caption(String),
    /// One that is not simply printed among brief and full notes. None is left after [`printed`].
    Ranked(Rank, Box<Note>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// Printed whatever the spec says, as a caution is.
    Always,
    /// Printed even on a pocket card.
    Essential,
    /// Printed if any formula is.
    WithFormulas,
    /// Only among brief notes, in place of something longer.
    StandIn,
    /// Only among full notes.
    Detail,
}

impl Note {
    pub fn ranked(self, rank: Rank) -> Self {
        Self::Ranked(rank, Box::new(self.into_parts().1))
    }

    fn into_parts(self) -> (Option<Rank>, Self) {
        match self {
            Self::Ranked(rank, note) => (Some(rank), *note),
            plain => (None, plain),
        }
    }
}

/// Those that the settings ask for.
pub fn printed(notes: Vec<Note>, settings: &Settings) -> Vec<Note> {
    let is_wanted = |rank: Option<Rank>| match (settings.notes(), rank) {
        (_, Some(Rank::Always)) => true,
        (Notes::None, _) => false,
        (Notes::Full, _) => rank != Some(Rank::StandIn),
        (Notes::Brief, _) if settings.page.is_pocket_sized() => rank == Some(Rank::Essential),
        (Notes::Brief, _) => rank != Some(Rank::Detail),
    };
    let mut wanted: Vec<_> =
        notes.into_iter().map(Note::into_parts).filter(|(rank, _)| is_wanted(*rank)).collect();
    if !wanted.iter().any(|(_, note)| matches!(note, Note::Maths(_))) {
        wanted.retain(|(rank, _)| *rank != Some(Rank::WithFormulas));
    }
    once_each(wanted.into_iter().map(|(_, note)| note))
}

/// A repeated formula takes its caption with it.
pub fn once_each(notes: impl IntoIterator<Item = Note>) -> Vec<Note> {
    let mut kept: Vec<Note> = Vec::new();
    for note in notes {
        if matches!(note, Note::Caption(_)) || !kept.contains(&note) {
            kept.push(note);
        } else if matches!((&note, kept.last()), (Note::Maths(_), Some(Note::Caption(_)))) {
            kept.pop();
        }
    }
    kept
}
