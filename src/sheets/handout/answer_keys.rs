//! Joins the answer keys of a handout's worksheets.

use crate::compose::note::deduplicate;
use crate::compose::{Body, Section};

/// Makes one section of those whose question numbers follow on from each other, and sorts by version.
pub fn joined(sections: Vec<Section<'_>>) -> Vec<Section<'_>> {
    let mut joined: Vec<Section<'_>> = Vec::new();
    for section in sections {
        match joined.iter_mut().find(|earlier| continues(earlier, &section)) {
            Some(earlier) => append(earlier, section),
            None => joined.push(section),
        }
    }
    joined.sort_by_key(|section| section.version);
    joined
}

fn continues(earlier: &Section<'_>, later: &Section<'_>) -> bool {
    let (Body::Exercises(before), Body::Exercises(after)) = (&earlier.body, &later.body) else {
        return false;
    };
    earlier.version == later.version && before.first_number + before.items.len() == after.first_number
}

fn append(earlier: &mut Section<'_>, later: Section<'_>) {
    if let (Body::Exercises(before), Body::Exercises(after)) = (&mut earlier.body, later.body) {
        before.items.extend(after.items);
        earlier.notes = deduplicate([earlier.notes.clone(), later.notes].concat());
    }
}
