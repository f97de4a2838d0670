//! Chooses between a list and a grid, for records with one argument.

use std::rc::Rc;

use super::model::Table;
use super::rows::fives;
use crate::compose::messages;
use crate::compose::records::Records;
use crate::compose::table_keys::Layout;
use crate::error::Result;
use crate::keys::At;
use crate::keys::amount::Steps;
use crate::locale::{Words, say};
use crate::message::Remedy;
use crate::plot::ticks::is_multiple;

impl<'a> Table<'a> {
    /// The `stated` layout, or else a grid if the records suit one, or else a list.
    /// `example` words the result of a record. The record nearest to `everyday` is preferred for it.
    pub fn by_layout(
        records: &Rc<Records>,
        steps: &Steps,
        stated: Option<At<Layout>>,
        everyday: f64,
        words: &'a Words,
        example: impl Fn(&Records, usize) -> String + 'a,
    ) -> Result<Self> {
        let shared = records.clone();
        let example = move |record: usize| example(&shared, record);
        Ok(match choose_layout(records, steps, stated)? {
            Layout::List => Self::list(records, words, fives(steps))
                .with_example(move |row, _| example(row))
                .with_example_near(steps, everyday),
            Layout::Grid => Self::grid(records, steps, everyday, words, move |record, row, column| {
                format!("{} {}", example(record), say!(words, "example.grid", row = row, column = column))
            }),
        })
    }
}

fn choose_layout(records: &Records, steps: &Steps, stated: Option<At<Layout>>) -> Result<Layout> {
    let Some(stated) = stated else {
        return Ok(if require_grid_possible(records, steps).is_ok() { Layout::Grid } else { Layout::List });
    };
    if stated.value == Layout::Grid {
        require_grid_possible(records, steps)
            .map_err(|error| error.remedies([Remedy::replace("list")]).at(stated.place))?;
    }
    Ok(stated.value)
}

fn require_grid_possible(records: &Records, steps: &Steps) -> Result<()> {
    if records.results.len() > 1 {
        return Err(messages::grid_with_several_results());
    }
    if steps.values.iter().any(|&value| !is_multiple(value, steps.step)) {
        return Err(messages::grid_off_step());
    }
    Ok(())
}
