//! Wraps and places the headings above a panel's columns.

use std::ops::Range;

use super::columns::Planner;
use crate::math::Interval;
use crate::plot::{CAP_HEIGHT, MM_PER_POINT, Point, TextStyle};
use crate::typeset::layout::{Align, Blocks, Lines};
use crate::typeset::measures::table::{
    BELOW_HEADING_EMS, HEADING_INSET_EMS, HEADING_PADDING_EMS, WORD_INDENT_EMS,
};

/// The wrapped headings of one panel.
pub struct Head {
    shared: Vec<SharedHeading>,
    /// The lines of each column's own heading.
    own: Vec<Vec<String>>,
    shared_height: f64,
    pub height: f64,
}

/// A heading over several columns.
struct SharedHeading {
    /// Counted from the left of the panel, with the stub.
    positions: Range<usize>,
    lines: Vec<String>,
}

impl Planner<'_> {
    pub fn head(&self, columns: &Range<usize>, widths: &[f64], points: f64) -> Head {
        let em = points * MM_PER_POINT;
        let indices = self.indices(columns);
        let shared = self.shared_headings(&indices, widths, points);
        let mut shared_height: f64 = 0.0;
        for heading in &shared {
            let text_height = heading.lines.len() as f64 * self.heading_style(points).pitch();
            shared_height = shared_height.max(text_height + HEADING_PADDING_EMS * em);
        }
        let mut own = Vec::new();
        let mut height: f64 = 0.0;
        for (&index, width) in indices.iter().zip(widths) {
            let column = self.column(index);
            let style = self.column_style(index, points);
            let lines = self.shaper.wrap(&column.heading, style, width - 2.0 * HEADING_INSET_EMS * em);
            let above = if column.group.is_empty() { 0.0 } else { shared_height };
            height = height.max(above + lines.len() as f64 * style.pitch() + HEADING_PADDING_EMS * em);
            own.push(lines);
        }
        Head { shared, own, shared_height, height }
    }

    fn shared_headings(&self, indices: &[usize], widths: &[f64], points: f64) -> Vec<SharedHeading> {
        let em = points * MM_PER_POINT;
        let mut headings = Vec::new();
        let mut start = 0;
        for sharing in indices.chunk_by(|&a, &b| self.column(a).group == self.column(b).group) {
            let positions = start..start + sharing.len();
            start = positions.end;
            let width = widths[positions.clone()].iter().sum::<f64>() - 2.0 * HEADING_INSET_EMS * em;
            let lines = self.shaper.wrap(&self.column(sharing[0]).group, self.heading_style(points), width);
            if !lines.is_empty() {
                headings.push(SharedHeading { positions, lines });
            }
        }
        headings
    }

    /// Places the headings and their rules from `top` down, and returns the y below them.
    /// `spans` are the left and right sides of the panel's columns.
    pub fn place_head(
        &self,
        columns: &Range<usize>,
        spans: &[Interval],
        points: f64,
        top: f64,
        blocks: &mut Blocks,
    ) -> f64 {
        let em = points * MM_PER_POINT;
        let widths: Vec<f64> = spans.iter().map(|span| span.length()).collect();
        let head = self.head(columns, &widths, points);
        let span_of = |positions: &Range<usize>| {
            Interval::new(spans[positions.start].from, spans[positions.end - 1].to)
        };
        let centred_above = |rule_y: f64, lines: &[String], style: TextStyle, span: Interval| {
            let height = CAP_HEIGHT * style.size() + lines.len().saturating_sub(1) as f64 * style.pitch();
            let corner = Point::new(span.from, rule_y - BELOW_HEADING_EMS * em - height);
            Lines::new("head", lines, style, corner, span.length()).aligned(Align::Center)
        };
        let whole_span = span_of(&(0..spans.len()));
        let bottom = top + head.height;

        blocks.rule("heavy", whole_span, top);
        for heading in &head.shared {
            let span = span_of(&heading.positions);
            let rule_y = top + head.shared_height;
            let inset = HEADING_INSET_EMS * em;
            blocks.texts.push(centred_above(rule_y, &heading.lines, self.heading_style(points), span));
            blocks.rule("light", Interval::new(span.from + inset, span.to - inset), rule_y);
        }
        for (position, index) in self.indices(columns).into_iter().enumerate() {
            let lines = &head.own[position];
            if lines.is_empty() {
                continue;
            }
            let mut text = centred_above(bottom, lines, self.column_style(index, points), spans[position]);
            if self.holds_words(index) {
                text.x += WORD_INDENT_EMS * em;
                text.align = Align::Left;
            }
            blocks.texts.push(text);
        }
        blocks.rule("medium", whole_span, bottom);
        bottom
    }

    fn holds_words(&self, index: usize) -> bool {
        let first = self.column(index).cells.first();
        first.is_some_and(|cell| cell.decimals.is_none() && !cell.text.is_empty())
    }
}
