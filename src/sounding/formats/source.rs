//! What the reader of each format works with.

use crate::files::TextFile;
use crate::input::{Account, Faults, Stated, is_missing_word};
use crate::message::Message;
use crate::sounding::choose::Chooser;
use crate::sounding::messages;
use crate::units::parse_number;

/// A file that is being read, with the records that reading it adds to.
pub struct Source<'a> {
    pub file: &'a TextFile,
    pub stated: &'a Stated,
    pub chooser: &'a mut Chooser,
    pub faults: Faults,
    pub account: &'a mut Account,
}

impl Source<'_> {
    /// The number in a field. `None` if it is blank, one of the format's `missing` marks, or not a number.
    pub fn number(&mut self, field: &str, missing: &[f64]) -> Option<f64> {
        let number = parse_number(field);
        if number.is_none() && !is_missing_word(field.trim()) {
            self.add_fault(field, || messages::not_a_number(field.trim()));
        }
        number.filter(|number| !missing.contains(number))
    }

    /// `part` is a slice of the file's text.
    pub fn add_fault(&mut self, part: &str, message: impl FnOnce() -> Message) {
        self.faults.add_at(self.file, part, message);
    }
}
