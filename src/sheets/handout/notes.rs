//! The notes of all a handout's parts, each said once.

use crate::compose::note::once_each;
use crate::compose::{Note, Rank};

/// Each part's title, and its notes as they would be printed.
#[derive(Default)]
pub struct Notes(Vec<(String, Vec<Note>)>);

impl Notes {
    pub fn add(&mut self, title: &str, notes: Vec<Note>) {
        if !notes.is_empty() {
            self.0.push((title.into(), notes));
        }
    }

    /// Parts may differ in their wet bulb or their rule below freezing, so a sentence that only one has
    /// stands under its title.
    pub fn together(self) -> Vec<Note> {
        let is_own = |note: &&Note| {
            matches!(note, Note::Text(_))
                && self.0.len() > 1
                && self.0.iter().filter(|(_, notes)| notes.contains(note)).count() == 1
        };
        let all = || self.0.iter().flat_map(|(_, notes)| notes);
        let mut together = once_each(all().filter(|note| !is_own(note)).cloned());
        for (title, notes) in self.0.iter().filter(|(_, notes)| notes.iter().any(|note| is_own(&note))) {
            together.push(Note::Text(format!("\n{title}:")));
            together.extend(notes.iter().filter(is_own).cloned());
        }
        // They have been chosen by each part's own settings.
        together.into_iter().map(|note| note.ranked(Rank::Always)).collect()
    }
}
