//! The measures of a page. Lengths are millimetres and type sizes are points, both as on A4:
//! other papers multiply them by their scale.

pub mod paper {
    pub const A4_WIDTH: f64 = 210.0;
    /// Wider paper is read from further off, so its type grows faster.
    pub const WIDEST_ON_A_DESK: f64 = 297.0;
    /// Type stops shrinking with the paper here.
    pub const LEAST_SCALE: f64 = 0.88;
    pub const MARGIN: f64 = 10.0;
    /// Not scaled: round a bare figure or a pocket card, and round a card that is cut out of larger paper.
    pub const SMALL_MARGIN: f64 = 8.0;
    pub const CUT_MARGIN: f64 = 4.5;
    /// What a pocket card's heading and example shrink by, besides its scale.
    pub const POCKET_SHRINK: f64 = 0.78;
    /// Of the height inside the margins, what heading and notes must leave for the sheet itself.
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
    /// A logo wider than so many of its heights is made lower.
    pub const WIDEST_LOGO: f64 = 3.5;
}

pub mod foot {
    pub const FULL_POINTS: f64 = 6.3;
    pub const BRIEF_POINTS: f64 = 7.4;
    /// Not scaled.
    pub const POCKET_POINTS: f64 = 5.8;
    pub const BELOW_BODY: f64 = 2.2;
    pub const BESIDE_NUMBER: f64 = 2.0;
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
    pub const TABLE_STRETCH: f64 = 1.12;
    /// Its columns are so much wider than they must be.
    pub const TABLE_SLACK: f64 = 1.1;
    pub const LEAST_TABLE_WIDTH: f64 = 52.0;
    /// A list runs in as many panels as keep it under the first of these heights that will do.
    pub const LIST_HEIGHTS: [f64; 3] = [62.0, 95.0, 140.0];
    /// What a table leaves of the room for its caption and example.
    pub const BESIDE_TABLE: f64 = 14.0;
    pub const LEAST_WIDTH_WITH_NOTES: f64 = 120.0;
}

pub mod handout {
    pub const MARGIN_FACTOR: f64 = 1.5;
    pub const TEXT_POINTS: f64 = 10.0;
    /// Of the heading on every page but the first.
    pub const RUNNING_POINTS: f64 = 7.8;
    pub const BELOW_FIELDS: f64 = 1.5;
    pub const BELOW_RUNNING_HEAD: f64 = 5.5;
    /// Between things that stand side by side.
    pub const GUTTER: f64 = 7.0;
    /// Text runs beside a table or picture that leaves it so much.
    pub const LEAST_TEXT_WIDTH: f64 = 58.0;
    /// As shares of the width: the height of a chart that prefers to lie or to stand.
    pub const WIDE_CHART: f64 = 0.7;
    pub const TALL_CHART: f64 = 1.1;
    /// A chart shrinks to this share of its height, if it then fits the rest of a page.
    pub const LEAST_CHART_SHARE: f64 = 0.72;
    /// What a chart leaves of that rest, for the space above it and for a heading.
    pub const ABOVE_CHART: f64 = 7.0;
    pub const PICTURE_DPI: f64 = 150.0;
    pub const SVG_DPI: f64 = 96.0;
    pub const TALLEST_PICTURE: f64 = 70.0;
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
    pub const SMALLEST_POINTS: f64 = 7.0;
    /// Smaller type than this must save enough paper to be worth it.
    pub const COMFORTABLE_POINTS: f64 = 8.0;
    pub const POINTS_STEP: f64 = 0.25;
    /// How fast headings grow, for each point that the figures do.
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
    /// Beside a heading: what it needs, and what its wrapping and its rule leave.
    pub const HEADING_GAP_EMS: f64 = 0.7;
    pub const NUMBER_HEADING_GAP_EMS: f64 = 0.6;
    pub const HEADING_INSET_EMS: f64 = 0.3;
    /// Above and below a heading together, and below it alone.
    pub const HEADING_PADDING_EMS: f64 = 0.75;
    pub const BELOW_HEADING_EMS: f64 = 0.55;
    pub const SPARE_HEIGHT_EMS: f64 = 0.3;
    pub const WORD_INDENT_EMS: f64 = 0.4;
    /// How far rows may spread to fill a page, as a multiple of the least pitch.
    pub const MOST_STRETCH: f64 = 2.7;
    /// Rows further apart than this get a hairline each, to lead the eye across.
    pub const RULED_STRETCH: f64 = 1.75;
    /// Of the gaps between groups, what ruled rows share out among themselves.
    pub const RULED_GAP_SHARE: f64 = 0.8;
    /// The outline round the example's cell: what it adds to the figures, and its tallest row.
    pub const MARK_PADDING_EMS: (f64, f64) = (0.75, 0.04);
    pub const TALLEST_MARK_EMS: f64 = 1.5;
    /// Tints reach so far left and right of their column, so that no seam shows between them.
    pub const TINT_OVERLAP: (f64, f64) = (0.01, 0.25);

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
    pub const SUMS: f64 = 14.0;
    pub const SUMS_BY_STRIP: f64 = 6.0;
    pub const LINE_PITCH: f64 = 7.5;
    /// Of a page's spare room: the most that a question gets, and what one without sums gets of the others' share.
    pub const MOST_ADDED: f64 = 90.0;
    pub const MOST_ADDED_IN_KEY: f64 = 7.5;
    pub const SHARE_WITHOUT_SUMS: f64 = 0.15;
    pub const FEWEST_ADDED_LINES: usize = 3;
    /// What a question is given.
    pub const AID_POINTS: f64 = 8.4;
    pub const ABOVE_AID: f64 = 2.2;
    pub const BELOW_AID: f64 = 0.5;
    pub const STRIP_GAP_EMS: f64 = 1.4;
    pub const STRIP_PITCH_EMS: f64 = 1.55;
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
    /// Longer text is made smaller.
    pub const MOST_LINES: f64 = 3.0;
    pub const BETWEEN_TEXTS: f64 = 5.0;
    pub const ABOVE_RULE: f64 = 2.0;
    pub const RULE_ROOM: f64 = 8.0;
    pub const ABOVE_ORNAMENT: f64 = 10.0;
    pub const LEAST_ORNAMENT: f64 = 20.0;
    /// As shares of the height.
    pub const TITLE_TOP: f64 = 0.14;
    pub const ORNAMENT_TOP: f64 = 0.42;
}

pub mod contents {
    pub const POINTS: f64 = 11.0;
    pub const NUMBER_WIDTH: f64 = 18.0;
    pub const ABOVE_LIST: f64 = 4.0;
    /// Above and below an entry together, and above it alone.
    pub const PADDING: f64 = 5.5;
    pub const ABOVE_ENTRY: f64 = 3.7;
}

/// These are not scaled.
pub mod tile {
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
    pub const NUMBER_POINTS: f64 = 10.0;
    pub const LEAST_ADVICE_POINTS: f64 = 5.2;
    /// How far from the window a trim mark starts and ends.
    pub const TRIM_MARK: (f64, f64) = (0.6, 3.8);
}

/// Cards that are repeated on larger paper. These are not scaled.
pub mod copies {
    /// Round all the cards, for the cutting marks and the printer's own edge.
    pub const BORDER: f64 = 5.0;
    /// How far outside the cards a mark starts and ends.
    pub const OUTER_MARK: (f64, f64) = (1.0, 6.0);
    /// How far the arms of the cross at a card's corner reach.
    pub const ARM: f64 = 2.0;
    /// Where the cards fill the paper, the marks reach so far in from its edge.
    pub const INNER_MARK: f64 = 7.0;
}
