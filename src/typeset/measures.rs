//! The measures of a page. Lengths are millimetres and type sizes are points, both as on A4:
//! other papers multiply them by their scale.

pub mod paper {
    pub const A4_WIDTH: f64 = 210.0;
    /// Wider paper is read from further away, so its type grows faster.
    pub const WIDEST_ON_A_DESK: f64 = 297.0;
    /// Type stops shrinking with the paper here.
    pub const LEAST_SCALE: f64 = 0.88;
    pub const MARGIN: f64 = 10.0;
    /// Around a bare figure or a pocket card. Not scaled.
    pub const SMALL_MARGIN: f64 = 8.0;
    /// Around a card that is cut out of larger paper. Not scaled.
    pub const CUT_MARGIN: f64 = 4.5;
    /// What a pocket card's heading and example shrink by, besides its scale.
    pub const POCKET_SHRINK: f64 = 0.78;
    /// The heading and the notes must leave this share of the height inside the margins for the body.
    pub const LEAST_BODY_SHARE: f64 = 0.4;
}

pub mod heading {
    pub const TITLE_POINTS: f64 = 16.0;
    pub const LEAST_TITLE_POINTS: f64 = 11.5;
    pub const SUBTITLE_POINTS: f64 = 9.0;
    pub const LEAST_SUBTITLE_POINTS: f64 = 7.5;
    /// Above the title and below the subtitle.
    pub const PADDING: f64 = 1.0;
    pub const ABOVE_SUBTITLE: f64 = 2.9;
    pub const ABOVE_BODY: f64 = 3.5;
    pub const LOGO_HEIGHT: f64 = 11.0;
    pub const BESIDE_LOGO: f64 = 3.5;
    /// A logo whose width is more than this many times its height is made lower.
    pub const WIDEST_LOGO_ASPECT: f64 = 3.5;
}

pub mod foot {
    pub const FULL_POINTS: f64 = 6.3;
    pub const BRIEF_POINTS: f64 = 7.4;
    /// Not scaled.
    pub const POCKET_POINTS: f64 = 5.8;
    pub const BELOW_BODY: f64 = 2.2;
    pub const BESIDE_NUMBER: f64 = 2.0;
    /// The foot keeps room for a page number as wide as this one.
    pub const WIDEST_PAGE_NUMBER: usize = 8888;
    pub const WIDEST_POCKET_PAGE_NUMBER: usize = 88;
    pub const DESCENT_EMS: f64 = 0.25;
    pub const BELOW_RULE_EMS: f64 = 0.25;
    pub const ABOVE_IMPRINT_EMS: f64 = 1.25;
    pub const FORMULA_PITCH_EMS: f64 = 1.62;
    pub const BETWEEN_FORMULAS_EMS: f64 = 2.2;
    /// On small paper, a chart leaves out formulas longer than this.
    pub const LONG_FORMULA_EMS: f64 = 30.0;
}

/// The user's own note.
pub mod remark {
    pub const POINTS: f64 = 9.2;
    pub const ABOVE: f64 = 0.6;
    pub const BELOW: f64 = 3.6;
}

/// A table or chart at its own size: in a handout, or bare.
pub mod piece {
    pub const TITLE_POINTS: f64 = 9.2;
    pub const DETAIL_POINTS: f64 = 7.6;
    pub const ABOVE_DETAIL: f64 = 1.7;
    pub const BELOW_CAPTION: f64 = 2.2;
    pub const TABLE_POINTS: f64 = 8.75;
    /// A list is made shorter only if its type is then at most this much smaller. Not scaled.
    pub const MOST_POINTS_LOST: f64 = 0.5;
    /// The pitch of a table's rows, as a multiple of the least pitch.
    pub const TABLE_STRETCH: f64 = 1.12;
    /// A table's width, as a multiple of its least width.
    pub const TABLE_WIDTH_FACTOR: f64 = 1.1;
    pub const LEAST_TABLE_WIDTH: f64 = 52.0;
    /// A list is set in panels side by side, within the lowest of these heights that holds it.
    pub const LIST_HEIGHTS: [f64; 3] = [62.0, 95.0, 140.0];
    /// The height that a table leaves free for its caption, and again for its example.
    pub const RESERVED_HEIGHT: f64 = 14.0;
    pub const LEAST_WIDTH_WITH_NOTES: f64 = 120.0;
}

pub mod handout {
    pub const MARGIN_FACTOR: f64 = 1.5;
    pub const TEXT_POINTS: f64 = 10.0;
    /// The running head is the small heading on every page but the first.
    pub const RUNNING_HEAD_POINTS: f64 = 7.8;
    pub const BELOW_FIELDS: f64 = 1.5;
    pub const BELOW_RUNNING_HEAD: f64 = 5.5;
    /// Between things that stand side by side.
    pub const GUTTER: f64 = 7.0;
    /// Text runs beside a table or picture that leaves at least this width.
    pub const LEAST_TEXT_WIDTH: f64 = 58.0;
    /// Above and below a table or a chart.
    pub const AROUND_INSET_EMS: f64 = 1.4;
    /// A chart's default height, as a share of its width.
    pub const LANDSCAPE_CHART_SHARE: f64 = 0.7;
    pub const PORTRAIT_CHART_SHARE: f64 = 1.1;
    /// A chart shrinks to this share of its height, if it then fits the rest of a page.
    pub const LEAST_CHART_SHARE: f64 = 0.72;
    /// A chart that shrinks leaves this much for the space above it and for a heading.
    pub const ABOVE_CHART: f64 = 7.0;
    pub const PICTURE_DPI: f64 = 150.0;
    pub const SVG_DPI: f64 = 96.0;
    /// For a picture whose width is not stated.
    pub const TALLEST_PICTURE: f64 = 70.0;
    /// For any picture, as a share of the page's body.
    pub const TALLEST_PICTURE_SHARE: f64 = 0.85;
    /// The most of a page's body that the notes may take, alone or with the piece that stays with them.
    pub const TALLEST_NOTES_SHARE: f64 = 0.5;
}

pub mod example {
    pub const POINTS: f64 = 7.4;
    pub const LEAST_SCALE: f64 = 0.95;
    pub const PADDING: f64 = 1.9;
    pub const AFTER_LABEL: f64 = 1.3 * PADDING;
    /// Under a narrower table, the label has a line of its own.
    pub const LEAST_WIDTH_BESIDE_LABEL_EMS: f64 = 26.0;
    pub const BELOW_TABLE: f64 = 3.0;
    pub const BELOW_CHART: f64 = 2.0;
}

pub mod chart {
    /// Below this, no chart has room for its scales and key.
    pub const LEAST_SIDE: f64 = 55.0;
    /// Tables beneath a chart leave it this height, and take at most this share of the page.
    pub const HEIGHT_ABOVE_TABLES: f64 = 105.0;
    pub const TABLE_SHARE: f64 = 0.36;
    pub const ABOVE_TABLE: f64 = 2.2;
    /// For tables that go on a page of their own.
    pub const OVERFLOW_POINTS: f64 = 9.0;
    pub const OVERFLOW_STRETCH: f64 = 1.25;
    pub const BETWEEN_OVERFLOW_TABLES: f64 = 6.0;
}

pub mod table {
    use crate::plot::Size;

    pub const SMALLEST_POINTS: f64 = 7.0;
    /// Smaller type than this must save enough paper to be worth it.
    pub const COMFORTABLE_POINTS: f64 = 8.0;
    pub const POINTS_STEP: f64 = 0.25;
    /// Headings grow by this many points for each point that the numbers grow.
    pub const HEADING_GROWTH: f64 = 0.45;
    pub const LEAST_PITCH_EMS: f64 = 1.24;
    pub const GROUP_GAP_EMS: f64 = 0.55;
    pub const GUTTER_EMS: f64 = 2.2;
    pub const COLUMN_GAP_EMS: f64 = 1.0;
    /// A table with more columns sets them in groups, and repeats its row headings at the right.
    pub const MOST_PLAIN_COLUMNS: usize = 12;
    pub const COLUMNS_IN_A_GROUP: usize = 5;
    pub const COLUMN_GROUP_GAP_EMS: f64 = 0.7;
    pub const MOST_EXTRA_WIDTH_EMS: f64 = 16.0;
    /// A column is at least this much wider than the longest word of its heading.
    pub const HEADING_GAP_EMS: f64 = 0.7;
    pub const NUMBER_HEADING_GAP_EMS: f64 = 0.6;
    /// A heading's text and rule keep this far from each side of their columns.
    pub const HEADING_INSET_EMS: f64 = 0.3;
    /// The space above a heading and the space below it, added together.
    pub const HEADING_PADDING_EMS: f64 = 0.75;
    pub const BELOW_HEADING_EMS: f64 = 0.55;
    /// A plan leaves this much of the page's height unused, for safety.
    pub const UNUSED_HEIGHT_EMS: f64 = 0.3;
    /// Before cells that hold words.
    pub const WORD_INDENT_EMS: f64 = 0.4;
    /// How far rows may spread to fill a page, as a multiple of the least pitch.
    pub const MOST_STRETCH: f64 = 2.7;
    /// Rows further apart than this get a hairline each, to lead the eye across.
    pub const RULED_STRETCH: f64 = 1.75;
    /// Ruled rows have no gaps between groups. This share of those gaps is added to the rows instead.
    pub const RULED_GAP_SHARE: f64 = 0.8;
    /// What the outline around a marked cell adds to the cell's size.
    pub const MARK_PADDING_EMS: Size = Size::new(0.75, 0.04);
    pub const TALLEST_MARK_EMS: f64 = 1.5;
    /// Tints reach this far beyond their column, so that no seam shows between them. Not scaled.
    pub const TINT_OVERLAP_LEFT: f64 = 0.01;
    pub const TINT_OVERLAP_RIGHT: f64 = 0.25;

    /// Only a table of a few rows needs poster type to fill its page.
    pub fn largest_points(rows: usize) -> f64 {
        match rows {
            ..12 => 20.0,
            12..24 => 15.0,
            _ => 11.5,
        }
    }
}

pub mod exercise {
    pub const QUESTION_POINTS: f64 = 10.0;
    pub const INDENT: f64 = 8.0;
    pub const ABOVE_QUESTION: f64 = 3.2;
    pub const BELOW_QUESTION: f64 = 1.0;
    pub const BELOW_WORKING: f64 = 3.5;
    /// The least room to work in.
    pub const WORKING_ROOM: f64 = 14.0;
    /// Less is needed under a strip, which leaves room beside it.
    pub const WORKING_ROOM_UNDER_TABLE: f64 = 6.0;
    pub const LINE_PITCH: f64 = 7.5;
    /// The most that one question gets of the height that is left over on its page.
    pub const MOST_ADDED: f64 = 90.0;
    pub const MOST_ADDED_IN_KEY: f64 = 7.5;
    /// A question without sums gets this share of what one with sums gets.
    pub const SHARE_WITHOUT_SUMS: f64 = 0.15;
    /// Added height is ruled if it holds this many lines.
    pub const FEWEST_ADDED_LINES: usize = 3;
    /// An aid is what is given with a question: values, formulas, or a strip of a table.
    pub const AID_POINTS: f64 = 8.4;
    pub const ABOVE_AID: f64 = 2.2;
    pub const BELOW_AID: f64 = 0.5;
    pub const VALUE_TABLE_GAP_EMS: f64 = 1.4;
    pub const VALUE_TABLE_PITCH_EMS: f64 = 1.55;
    pub const STEP_POINTS: f64 = 9.6;
    pub const STEP_INDENT: f64 = 6.0;
    pub const ABOVE_STEP: f64 = 2.5;
}

/// The labelled lines that a student writes on.
pub mod blank {
    pub const POINTS: f64 = 8.4;
    pub const LEAST_LINE: f64 = 17.0;
    /// The name and the date need less room above them than an answer.
    pub const RAISED_FIELDS: f64 = 2.0;
    pub const BETWEEN: f64 = 4.0;
    pub const BESIDE_LINE: f64 = 1.5;
    pub const LINE_DROP: f64 = 0.4;
    pub const ABOVE_LABEL: f64 = 4.5;
    pub const PITCH: f64 = 7.4;
    pub const BELOW_ALL: f64 = 2.4;
}

pub mod cover {
    pub const INSET: f64 = 6.0;
    pub const LOGO_HEIGHT: f64 = 20.0;
    pub const TITLE_POINTS: f64 = 28.0;
    pub const SITE_POINTS: f64 = 12.0;
    pub const IMPRINT_POINTS: f64 = 10.5;
    pub const LEAST_POINTS: f64 = 7.0;
    /// Text that would need more lines is made smaller.
    pub const MOST_LINES: f64 = 3.0;
    pub const BETWEEN_TEXTS: f64 = 5.0;
    pub const ABOVE_RULE: f64 = 2.0;
    pub const RULE_ROOM: f64 = 8.0;
    pub const ABOVE_ORNAMENT: f64 = 10.0;
    pub const LEAST_ORNAMENT_HEIGHT: f64 = 20.0;
    /// From the top, as shares of the height.
    pub const TITLE_TOP_SHARE: f64 = 0.14;
    pub const ORNAMENT_TOP_SHARE: f64 = 0.42;
}

pub mod contents {
    pub const POINTS: f64 = 11.0;
    pub const NUMBER_WIDTH: f64 = 18.0;
    pub const ABOVE_LIST: f64 = 4.0;
    /// The space above an entry and the space below it, added together.
    pub const PADDING: f64 = 5.5;
    pub const ABOVE_ENTRY: f64 = 3.7;
}

/// The small pages that a large one is split across. These measures are not scaled.
pub mod tile {
    use crate::math::Interval;

    pub const MARGIN: f64 = 8.0;
    /// Below the window, with the key.
    pub const BOTTOM_MARGIN: f64 = 13.5;
    /// The large page's own margin, which need not be printed.
    pub const UNPRINTED_EDGE: f64 = 7.0;
    /// Wider than any glyph, so that each is whole on some page.
    pub const OVERLAP: f64 = 12.0;
    /// The large page may shrink to this share of each side, if that saves paper.
    pub const LEAST_SHARE: f64 = 0.87;
    /// From the paper's edge.
    pub const KEY_BASELINE: f64 = 8.8;
    pub const KEY_GAP: f64 = 2.5;
    pub const MAP_HEIGHT: f64 = 4.0;
    pub const MAP_BELOW_BASELINE: f64 = 0.5;
    pub const NUMBER_POINTS: f64 = 10.0;
    pub const LEAST_ADVICE_POINTS: f64 = 5.2;
    /// How far from the window a trim mark starts and ends.
    pub const TRIM_MARK: Interval = Interval::new(0.6, 3.8);
}

/// Cards that are repeated on larger paper. These measures are not scaled.
pub mod copies {
    use crate::math::Interval;

    /// Around all the cards, for the cutting marks and the printer's own edge.
    pub const BORDER: f64 = 5.0;
    /// How far outside the cards a mark starts and ends.
    pub const OUTER_MARK: Interval = Interval::new(1.0, 6.0);
    /// How far the arms of the cross at a card's corner reach.
    pub const CROSS_ARM: f64 = 2.0;
    /// Marks keep this far from the paper's edge.
    pub const CLEAR_OF_EDGE: f64 = 1.0;
    /// Where the cards fill the paper, the marks reach this far in from its edge.
    pub const INNER_MARK: f64 = 7.0;
}
