//! Orders right-to-left text inside lines that run from left to right.

use std::borrow::Cow;
use std::ops::Range;

use unicode_bidi::{BidiClass, Direction, Level, ParagraphBidiInfo, bidi_class, get_base_direction};

/// Stands between the parts of a line, such as a site's name and its altitude.
const SEPARATOR: &str = " · ";
const RIGHT_TO_LEFT_ISOLATE: char = '\u{2067}';
const END_OF_ISOLATE: char = '\u{2069}';

pub fn has_right_to_left(text: &str) -> bool {
    !text.is_ascii()
        && text.chars().any(|c| matches!(bidi_class(c), BidiClass::R | BidiClass::AL | BidiClass::AN))
}

pub fn is_direction_mark(c: char) -> bool {
    c == RIGHT_TO_LEFT_ISOLATE || c == END_OF_ISOLATE
}

/// Marks each part of a line that starts from the right, so that its full stop ends up at the left.
pub fn with_directions(line: &str) -> Cow<'_, str> {
    if !has_right_to_left(line) {
        return line.into();
    }
    let marked = |part: &str| match get_base_direction(part) {
        Direction::Rtl => format!("{RIGHT_TO_LEFT_ISOLATE}{part}{END_OF_ISOLATE}"),
        Direction::Ltr | Direction::Mixed => part.to_owned(),
    };
    line.split(SEPARATOR).map(marked).collect::<Vec<_>>().join(SEPARATOR).into()
}

/// A part of a line that runs in one direction.
pub struct DirectedRange {
    pub bytes: Range<usize>,
    pub is_right_to_left: bool,
}

/// The parts of a line that [`with_directions`] has marked, as they stand on paper from the left.
pub fn visual_order(line: &str) -> Vec<DirectedRange> {
    if !has_right_to_left(line) {
        return vec![DirectedRange { bytes: 0..line.len(), is_right_to_left: false }];
    }
    let (levels, runs) = ParagraphBidiInfo::new(line, Some(Level::ltr())).visual_runs(0..line.len());
    runs.into_iter()
        .map(|bytes| DirectedRange { is_right_to_left: levels[bytes.start].is_rtl(), bytes })
        .collect()
}
