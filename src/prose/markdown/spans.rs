//! Collects the text of one paragraph, heading or cell into styled spans.

use super::blocks::{Span, Style};
use super::scripts::{restore_signs, split_scripts};

#[derive(Default)]
pub struct SpanBuilder {
    spans: Vec<Span>,
    /// The style of the text that comes next.
    pub style: Style,
    /// The address of the link that is open.
    link: Option<String>,
    is_in_comment: bool,
}

impl SpanBuilder {
    pub fn push(&mut self, text: &str) {
        match self.spans.last_mut() {
            Some(last) if last.style == self.style => last.text += text,
            _ => self.spans.push(Span { text: text.into(), style: self.style }),
        }
    }

    pub fn start_link(&mut self, address: String) {
        self.link = Some(address);
    }

    /// On paper a link's address must be written out, unless it is the link's text.
    pub fn end_link(&mut self) {
        let Some(address) = self.link.take() else { return };
        let shown_address = address.trim_start_matches("mailto:");
        let is_written = self.spans.last().is_some_and(|last| last.text.ends_with(shown_address));
        if !is_written {
            self.push(&format!(" ({address})"));
        }
    }

    /// A few tags set the style, and a comment is left out. Any other tag is printed as it stands.
    pub fn push_html(&mut self, tag: &str) {
        if self.is_in_comment || tag.trim_start().starts_with("<!--") {
            let after_comment = tag.split_once("-->").map(|(_, after)| after);
            self.is_in_comment = after_comment.is_none();
            self.push(after_comment.unwrap_or("").trim());
            return;
        }
        let name = tag.trim().trim_matches(['<', '>', '/', ' ']).to_lowercase();
        let is_opening = !tag.starts_with("</");
        match name.as_str() {
            "sub" => self.style.lowered = is_opening,
            "sup" => self.style.raised = is_opening,
            "b" | "strong" => self.style.strong = is_opening,
            "i" | "em" => self.style.emphasis = is_opening,
            "br" => self.push("\n"),
            _ => self.push(tag),
        }
    }

    pub fn finish(self) -> Vec<Span> {
        let mut spans: Vec<Span> = self.spans.iter().flat_map(split_scripts).collect();
        for span in &mut spans {
            span.text = restore_signs(&span.text).replace('\t', " ");
        }
        if let Some(last) = spans.last_mut() {
            last.text.truncate(last.text.trim_end().len());
        }
        spans.retain(|span| !span.text.is_empty());
        spans
    }
}
