//! Combines the notes of a handout's parts, so that each is printed once.

use crate::compose::note::deduplicate;
use crate::compose::{Note, Rank};

#[derive(Default)]
pub struct Notes {
    /// Only the parts that have notes.
    parts: Vec<PartNotes>,
}

struct PartNotes {
    title: String,
    notes: Vec<Note>,
}

impl Notes {
    pub fn add(&mut self, title: &str, notes: Vec<Note>) {
        if !notes.is_empty() {
            self.parts.push(PartNotes { title: title.into(), notes });
        }
    }

    /// The shared notes come first. Parts may differ in their wet bulb or their rule below freezing, so a
    /// sentence that only one part has follows under that part's title.
    pub fn combined(self) -> Vec<Note> {
        let all = self.parts.iter().flat_map(|part| &part.notes);
        let mut combined = deduplicate(all.filter(|note| !self.is_for_one_part(note)).cloned());
        for part in &self.parts {
            let own: Vec<Note> =
                part.notes.iter().filter(|note| self.is_for_one_part(note)).cloned().collect();
            if !own.is_empty() {
                combined.push(Note::Text(format!("\n{}:", part.title)));
                combined.extend(own);
            }
        }
        // Each part's own settings have already chosen these, so the handout's settings must not drop any.
        combined.into_iter().map(|note| note.ranked(Rank::Always)).collect()
    }

    fn is_for_one_part(&self, note: &Note) -> bool {
        matches!(note, Note::Text(_))
            && self.parts.len() > 1
            && self.parts.iter().filter(|part| part.notes.contains(note)).count() == 1
    }
}
