//! Collects the bad cells and rows of a file, and turns them into warnings.

use super::account::{Account, MOST_SKIPPED_LISTED, Skipped};
use super::messages;
use crate::error::Error;
use crate::files::TextFile;
use crate::message::{List, Message};

/// The most lines that each get a warning. One more warning counts the rest.
const MOST_WARNINGS: usize = 5;

#[derive(Default)]
pub struct Faults {
    listed: Vec<FaultyLine>,
    /// How many faulty lines there are beyond those listed.
    unlisted_count: usize,
    /// The offset of the line that had the last fault.
    last_line_start: Option<usize>,
}

struct FaultyLine {
    /// Where the line's first fault is in the file's text.
    offset: usize,
    messages: Vec<Message>,
}

impl FaultyLine {
    fn message(&self) -> Message {
        match &self.messages[..] {
            [only] => only.clone(),
            several => messages::several_faults(List::semicolons(several.iter().cloned())),
        }
    }
}

impl Faults {
    /// Adds a fault at an offset in the file's text. Faults of one line count as one, if they are added one
    /// after another. `message` is called only if the fault is listed: a file may have millions.
    pub fn add<M: Into<Message>>(&mut self, file: &TextFile, offset: usize, message: impl FnOnce() -> M) {
        let text_before = &file.text[..file.text.floor_char_boundary(offset)];
        let line_start = text_before.rfind('\n').map_or(0, |end| end + 1);
        let is_same_line = self.last_line_start == Some(line_start);
        self.last_line_start = Some(line_start);
        if is_same_line {
            if self.unlisted_count == 0
                && let Some(line) = self.listed.last_mut()
            {
                line.messages.push(message().into());
            }
        } else if self.listed.len() < MOST_SKIPPED_LISTED {
            self.listed.push(FaultyLine { offset, messages: vec![message().into()] });
        } else {
            self.unlisted_count += 1;
        }
    }

    /// Adds a fault where `part`, a slice of the file's text, starts.
    pub fn add_at<M: Into<Message>>(&mut self, file: &TextFile, part: &str, message: impl FnOnce() -> M) {
        self.add(file, file.offset_of(part), message);
    }

    /// Gives an error the first fault as its hint and place. For when the faults leave nothing to read.
    pub fn explain(&self, file: &TextFile, error: Error) -> Error {
        match self.listed.first() {
            Some(first) => error.hint(messages::first_fault(first.message())).at(file.location(first.offset)),
            None => error,
        }
    }

    /// Adds the faults to the account, as skipped lines and as warnings.
    pub fn report(mut self, file: &TextFile, account: &mut Account) {
        self.listed.sort_by_key(|faulty| faulty.offset);
        let count = self.listed.len() + self.unlisted_count;
        // A single further line takes no more room than the warning that would count it.
        let warned_count = if count == MOST_WARNINGS + 1 { count } else { MOST_WARNINGS };
        let mut line = file.lines_before + 1;
        let mut previous_offset = 0;
        for (index, faulty) in self.listed.iter().enumerate() {
            let bytes_between = &file.text.as_bytes()[previous_offset..faulty.offset];
            line += bytes_between.iter().filter(|&&byte| byte == b'\n').count();
            previous_offset = faulty.offset;
            let mut warn =
                |message: Message| account.warn(Error::new(message).at(file.location(faulty.offset)));
            if index < warned_count {
                warn(messages::fault_in_line(line, faulty.message()));
            } else if index == warned_count {
                warn(messages::more_faults(line, count - warned_count - 1));
            }
            account.skipped.push(Skipped::new(line, faulty.message()));
        }
        account.skipped_lines += count;
    }
}
