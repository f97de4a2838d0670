//! A note at the foot of a page, and which notes are printed.

use crate::settings::{Notes, Settings};

#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    Text(String),
    /// Typst maths, made only of the program's own text and numbers. A line may break between pieces.
    Maths(Vec<String>),
    /// Names the formulas that follow it.
    Caption(String),
    /// A note with its own rule for when it is printed. [`printed`] unwraps it.
    Ranked(Rank, Box<Note>),
}

/// When a note is printed. A note without a rank is printed among both brief and full notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// Printed whatever the spec says, as a caution is.
    Always,
    /// Printed even on a pocket card.
    Essential,
    /// Printed if any formula is.
    WithFormulas,
    /// Printed only among brief notes, in place of something longer.
    BriefOnly,
    /// Printed only among full notes.
    Detail,
}

impl Note {
    pub fn ranked(self, rank: Rank) -> Self {
        let (_, plain) = self.into_parts();
        Self::Ranked(rank, Box::new(plain))
    }

    fn into_parts(self) -> (Option<Rank>, Self) {
        match self {
            Self::Ranked(rank, note) => (Some(rank), *note),
            plain => (None, plain),
        }
    }
}

/// The notes that the settings ask for, without their ranks and without repeats.
pub fn printed(notes: Vec<Note>, settings: &Settings) -> Vec<Note> {
    let mut wanted: Vec<_> = notes.into_iter().map(Note::into_parts).collect();
    wanted.retain(|(rank, _)| is_wanted(*rank, settings));
    let has_formula = wanted.iter().any(|(_, note)| matches!(note, Note::Maths(_)));
    if !has_formula {
        wanted.retain(|(rank, _)| *rank != Some(Rank::WithFormulas));
    }
    deduplicate(wanted.into_iter().map(|(_, note)| note))
}

fn is_wanted(rank: Option<Rank>, settings: &Settings) -> bool {
    if rank == Some(Rank::Always) {
        return true;
    }
    match settings.notes() {
        Notes::None => false,
        Notes::Full => rank != Some(Rank::BriefOnly),
        Notes::Brief if settings.page.is_pocket_sized() => rank == Some(Rank::Essential),
        Notes::Brief => rank != Some(Rank::Detail),
    }
}

/// The notes without repeats. The caption of a repeated formula is dropped with it.
pub fn deduplicate(notes: impl IntoIterator<Item = Note>) -> Vec<Note> {
    let mut kept: Vec<Note> = Vec::new();
    for note in notes {
        let follows_caption = matches!(kept.last(), Some(Note::Caption(_)));
        if matches!(note, Note::Caption(_)) || !kept.contains(&note) {
            kept.push(note);
        } else if matches!(note, Note::Maths(_)) && follows_caption {
            kept.pop();
        }
    }
    kept
}
