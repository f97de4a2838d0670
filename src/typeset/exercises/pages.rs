//! Spreads a worksheet's questions over its pages.

use std::ops::Range;

use crate::compose::{Exercise, Exercises, Section, Working};
use crate::error::Result;
use crate::plot::Vec2;
use crate::typeset::layout::{Blocks, Layout};
use crate::typeset::measures::exercise::{MOST_ADDED, MOST_ADDED_IN_KEY, SHARE_WITHOUT_SUMS};
use crate::typeset::setup::{Orientation, Setup};

/// To even pages out, their height is cut to one of these percentages.
const TRIED_PERCENTAGES: Range<u32> = 50..100;

impl Setup<'_> {
    pub fn exercise_pages(&self, section: &Section<'_>, exercises: &Exercises) -> Result<Vec<Layout>> {
        let surround = self.section_surround(section, self.orientation(Orientation::Portrait))?;
        let room = surround.body();
        let mut opening = Blocks::default();
        let below_opening =
            self.place_fields_and_remark(&exercises.fields, section.remark.as_deref(), room, &mut opening);
        let question = |index: usize, added_height: f64| {
            self.question_piece(
                exercises.first_number + index,
                &exercises.items[index],
                room.width(),
                added_height,
            )
        };
        let mut least_heights: Vec<f64> =
            (0..exercises.items.len()).map(|index| question(index, 0.0).size.height).collect();
        least_heights[0] += below_opening - room.y0;

        let is_key = exercises.fields.is_empty();
        let break_pages = if is_key { full_pages } else { even_pages };
        let most_added = if is_key { MOST_ADDED_IN_KEY } else { MOST_ADDED } * self.scale();
        let mut layouts = Vec::new();
        for on_page in break_pages(&least_heights, room.height()) {
            let left_over = (room.height() - least_heights[on_page.clone()].iter().sum::<f64>()).max(0.0);
            let all_shares: f64 = exercises.items[on_page.clone()].iter().map(share_of_left_over).sum();
            let mut layout = surround.layout.clone();
            let mut y = room.y0;
            if on_page.start == 0 {
                layout.blocks = opening.clone();
                y = below_opening;
            }
            for index in on_page {
                let added = left_over * share_of_left_over(&exercises.items[index]) / all_shares;
                let piece = question(index, added.min(most_added));
                layout.blocks.append(piece.blocks.moved(Vec2::new(room.x0, y)));
                y += piece.size.height;
            }
            layouts.push(layout);
        }
        Ok(layouts)
    }
}

fn share_of_left_over(exercise: &Exercise) -> f64 {
    if exercise.working == Working::Arithmetic { 1.0 } else { SHARE_WITHOUT_SUMS }
}

/// The questions on each page, spread evenly: pages are filled to the least height that needs no more of them.
fn even_pages(heights: &[f64], capacity: f64) -> Vec<Range<usize>> {
    let fullest = full_pages(heights, capacity);
    let mut tried =
        TRIED_PERCENTAGES.map(|percent| full_pages(heights, capacity * f64::from(percent) / 100.0));
    tried.find(|pages| pages.len() == fullest.len()).unwrap_or(fullest)
}

/// The questions on each page, when each page is filled before the next is started.
fn full_pages(heights: &[f64], capacity: f64) -> Vec<Range<usize>> {
    let mut pages: Vec<Range<usize>> = Vec::new();
    let mut used = 0.0;
    for (index, height) in heights.iter().enumerate() {
        match pages.last_mut() {
            Some(page) if used + height <= capacity => {
                page.end += 1;
                used += height;
            }
            _ => {
                pages.push(index..index + 1);
                used = *height;
            }
        }
    }
    pages
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_page_is_left_with_a_lone_question() {
        assert_eq!(full_pages(&[20.0; 6], 100.0), [0..5, 5..6]);
        assert_eq!(even_pages(&[20.0; 6], 100.0), [0..3, 3..6]);
    }

    #[test]
    fn a_question_taller_than_the_page_gets_one_of_its_own() {
        assert_eq!(even_pages(&[10.0, 150.0, 10.0], 100.0), [0..1, 1..2, 2..3]);
    }
}
