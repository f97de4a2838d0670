//! Finds the columns that the user has named.

use super::Table;
use crate::error::{Error, Result};
use crate::input::{Pick, messages};

impl Table<'_> {
    /// Takes the columns that the user has named.
    pub fn take_stated(&mut self) -> Result<()> {
        for stated in &self.stated.columns {
            let found = match &stated.pick {
                Pick::Heading(name) => self.index_of_heading(name),
                Pick::Number(number) => self.index_of_number(*number),
                Pick::Nothing | Pick::Any => continue,
            };
            let index = found.map_err(|error| error.hint(self.column_list()).at(stated.origin.clone()))?;
            let scale = stated.scale.or_else(|| self.heading(index).scale(stated.role));
            let column = self.new_column(index, stated.role, scale, messages::chosen_as_stated());
            self.take_column(stated.role, column);
        }
        Ok(())
    }

    fn index_of_number(&self, number: usize) -> Result<usize> {
        if (1..=self.grid.headings.len()).contains(&number) {
            Ok(number - 1)
        } else {
            Err(Error::new(messages::no_column_number(number)))
        }
    }

    /// Tries ever looser ways to match the name. The first way that matches must match only one column.
    pub(super) fn index_of_heading(&self, name: &str) -> Result<usize> {
        let wanted = folded(name);
        let ways_to_match: [&dyn Fn(&str) -> bool; 5] = [
            &|text| text == name,
            &|text| folded(text) == wanted,
            &|text| folded(before_unit(text)) == wanted,
            &|text| folded(text).starts_with(&wanted),
            &|text| folded(text).contains(&wanted),
        ];
        for is_match in ways_to_match {
            let matching: Vec<usize> =
                self.indices().filter(|&index| is_match(&self.heading(index).text)).collect();
            match matching[..] {
                [] => {}
                [index] => return Ok(index),
                _ => return Err(Error::new(messages::name_fits_several_columns(name))),
            }
        }
        Err(Error::new(messages::no_column_named(name)))
    }
}

/// In lower case and without spaces.
fn folded(text: &str) -> String {
    text.to_lowercase().replace(char::is_whitespace, "")
}

fn before_unit(heading: &str) -> &str {
    heading.split(['(', '[', ',']).next().unwrap_or(heading)
}
