//! Markdown to plain data: blocks of styled spans. Nothing in it is ever run.

use std::iter::Peekable;
use std::ops::Range;

use pulldown_cmark::{Alignment, CowStr, Event, OffsetIter, Options, Parser, Tag, TagEnd};
use serde::Serialize;

use crate::error::{Error, Result};

const DEEPEST: usize = 8;
/// Stand for `~` and `^` after a backslash, until the scripts have been found.
const ESCAPED: [(char, char); 2] = [('~', '\u{f8f0}'), ('^', '\u{f8f1}')];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Style {
    pub strong: bool,
    pub emphasis: bool,
    pub struck: bool,
    pub raised: bool,
    pub lowered: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Span {
    /// A line feed in it breaks the line.
    pub text: String,
    #[serde(flatten)]
    pub style: Style,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Block {
    Paragraph {
        spans: Vec<Span>,
    },
    Heading {
        level: u8,
        spans: Vec<Span>,
    },
    /// With bullets, unless it has a first number.
    List {
        start: Option<u64>,
        items: Vec<Vec<Block>>,
    },
    Quote {
        blocks: Vec<Block>,
    },
    Rule,
    /// The first row holds the headings.
    Table {
        aligns: Vec<&'static str>,
        rows: Vec<Vec<Vec<Span>>>,
    },
    /// By its position among the text's pictures.
    Picture {
        index: usize,
        spans: Vec<Span>,
    },
}

impl Block {
    pub fn plain_spans(text: String) -> Vec<Span> {
        vec![Span { text, style: Style::default() }]
    }

    pub fn each_text(&mut self, visit: &mut dyn FnMut(&mut String)) {
        let spans: Vec<&mut Span> = match self {
            Self::Paragraph { spans } | Self::Heading { spans, .. } | Self::Picture { spans, .. } => {
                spans.iter_mut().collect()
            }
            Self::Table { rows, .. } => rows.iter_mut().flatten().flatten().collect(),
            Self::List { items, .. } => {
                return items.iter_mut().flatten().for_each(|block| block.each_text(visit));
            }
            Self::Quote { blocks } => return blocks.iter_mut().for_each(|block| block.each_text(visit)),
            Self::Rule => return,
        };
        spans.into_iter().for_each(|span| visit(&mut span.text));
    }
}

/// What `![caption](address "title")` names.
pub struct PictureLink {
    pub address: String,
    pub title: String,
}

pub fn parse(text: &str) -> Result<(Vec<Block>, Vec<PictureLink>)> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION;
    let events = Parser::new_ext(text, options).into_offset_iter().peekable();
    let mut walker = Walker { text, events, pictures: Vec::new(), waiting: Vec::new() };
    Ok((walker.blocks(0)?, walker.pictures))
}

struct Walker<'a> {
    text: &'a str,
    events: Peekable<OffsetIter<'a>>,
    pictures: Vec<PictureLink>,
    /// The pictures of the paragraph in hand, which follow it.
    waiting: Vec<Block>,
}

fn is_inline(event: &Event<'_>) -> bool {
    match event {
        Event::Start(tag) => {
            matches!(tag, Tag::Emphasis | Tag::Strong | Tag::Link { .. } | Tag::Image { .. })
        }
        Event::End(tag) => matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link),
        Event::Rule => false,
        _ => true,
    }
}

impl Walker<'_> {
    /// Up to the end of what holds them, which is taken too.
    fn blocks(&mut self, depth: usize) -> Result<Vec<Block>> {
        if depth > DEEPEST {
            return Err(
                Error::new("this text has lists or quotations more than eight deep").hint("indent it less")
            );
        }
        let mut blocks = Vec::new();
        loop {
            // The items of a tight list have no paragraphs round their text.
            let spans = self.spans(0);
            blocks.extend((!spans.is_empty()).then_some(Block::Paragraph { spans }));
            blocks.append(&mut self.waiting);
            match self.events.next() {
                None | Some((Event::End(_), _)) => return Ok(blocks),
                Some((Event::Start(tag), _)) => blocks.extend(self.block(tag, depth)?),
                Some(_) => blocks.push(Block::Rule),
            }
        }
    }

    fn block(&mut self, tag: Tag<'_>, depth: usize) -> Result<Option<Block>> {
        Ok(Some(match tag {
            Tag::Heading { level, .. } => Block::Heading { level: level as u8, spans: self.spans_to_end(0) },
            Tag::BlockQuote(_) => Block::Quote { blocks: self.blocks(depth + 1)? },
            Tag::List(start) => {
                let mut items = Vec::new();
                while let Some((Event::Start(Tag::Item), _)) = self.events.next() {
                    items.push(self.blocks(depth + 1)?);
                }
                Block::List { start, items }
            }
            Tag::Table(alignments) => self.table(&alignments),
            _ => match self.spans_to_end(0) {
                spans if spans.is_empty() => return Ok(None),
                spans => Block::Paragraph { spans },
            },
        }))
    }

    fn table(&mut self, alignments: &[Alignment]) -> Block {
        let mut rows = Vec::new();
        while let Some((Event::Start(_), _)) = self.events.next() {
            let mut cells = Vec::new();
            while let Some((Event::Start(Tag::TableCell), _)) = self.events.next() {
                cells.push(self.spans_to_end(0));
            }
            rows.push(cells);
        }
        let name = |alignment: &Alignment| match alignment {
            Alignment::None | Alignment::Left => "left",
            Alignment::Center => "center",
            Alignment::Right => "right",
        };
        Block::Table { aligns: alignments.iter().map(name).collect(), rows }
    }

    fn spans_to_end(&mut self, depth: usize) -> Vec<Span> {
        let spans = self.spans(depth);
        self.events.next();
        spans
    }

    /// `depth` counts pictures within pictures' captions.
    fn spans(&mut self, depth: usize) -> Vec<Span> {
        let mut line = Line::default();
        while let Some((event, range)) = self.events.next_if(|(event, _)| is_inline(event)) {
            match event {
                Event::Text(text) => line.push(&self.with_escape_marked(&text, &range)),
                Event::Code(text) => line.push(
                    &ESCAPED
                        .iter()
                        .fold(text.to_string(), |text, (sign, mark)| text.replace(*sign, &mark.to_string())),
                ),
                Event::SoftBreak => line.push(" "),
                Event::HardBreak => line.push("\n"),
                Event::InlineHtml(tag) | Event::Html(tag) => line.html(&tag),
                Event::Start(Tag::Emphasis) => line.style.emphasis = true,
                Event::End(TagEnd::Emphasis) => line.style.emphasis = false,
                Event::Start(Tag::Strong) => line.style.strong = true,
                Event::End(TagEnd::Strong) => line.style.strong = false,
                Event::Start(Tag::Link { dest_url, .. }) => line.link = Some(dest_url.into_string()),
                Event::End(TagEnd::Link) => line.end_link(),
                Event::Start(Tag::Image { dest_url, title, .. }) if depth < DEEPEST => {
                    self.picture(dest_url, title, depth)
                }
                _ => {}
            }
        }
        line.finish()
    }

    fn picture(&mut self, address: CowStr<'_>, title: CowStr<'_>, depth: usize) {
        let spans = self.spans_to_end(depth + 1);
        self.waiting.push(Block::Picture { index: self.pictures.len(), spans });
        self.pictures.push(PictureLink { address: address.into_string(), title: title.into_string() });
    }

    /// The parser starts a new text at each escaped character.
    fn with_escape_marked(&self, text: &str, range: &Range<usize>) -> String {
        let escaped = ESCAPED
            .iter()
            .find(|(sign, _)| text.starts_with(*sign) && self.text[..range.start].ends_with('\\'));
        escaped.map_or_else(|| text.into(), |(_, mark)| format!("{mark}{}", &text[1..]))
    }
}

#[derive(Default)]
struct Line {
    spans: Vec<Span>,
    style: Style,
    link: Option<String>,
    is_in_comment: bool,
}

impl Line {
    fn push(&mut self, text: &str) {
        match self.spans.last_mut().filter(|last| last.style == self.style) {
            Some(last) => last.text += text,
            None => self.spans.push(Span { text: text.into(), style: self.style }),
        }
    }

    /// On paper a link's address must be written out.
    fn end_link(&mut self) {
        let is_written = |address: &String| {
            self.spans.last().is_some_and(|last| last.text.ends_with(address.trim_start_matches("mailto:")))
        };
        if let Some(address) = self.link.take().filter(|address| !is_written(address)) {
            self.push(&format!(" ({address})"));
        }
    }

    /// A few tags set the style, and a comment is left out. Any other is printed as it stands.
    fn html(&mut self, tag: &str) {
        if self.is_in_comment || tag.trim_start().starts_with("<!--") {
            let rest = tag.split_once("-->").map(|(_, rest)| rest);
            self.is_in_comment = rest.is_none();
            return self.push(rest.unwrap_or("").trim());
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

    fn finish(self) -> Vec<Span> {
        let mut spans: Vec<Span> = self.spans.iter().flat_map(with_scripts).collect();
        for span in &mut spans {
            span.text = ESCAPED.iter().fold(span.text.replace('\t', " "), |text, (sign, mark)| {
                text.replace(*mark, &sign.to_string())
            });
        }
        if let Some(last) = spans.last_mut() {
            last.text.truncate(last.text.trim_end().len());
        }
        spans.retain(|span| !span.text.is_empty());
        spans
    }
}

/// `H~2~O`, `m^3^` and `~~struck~~`. A script holds no space, so that `~20 to ~30` is none.
fn with_scripts(span: &Span) -> Vec<Span> {
    let Span { text, style } = span;
    let marked = [
        ("~~", Style { struck: true, ..*style }),
        ("~", Style { lowered: true, ..*style }),
        ("^", Style { raised: true, ..*style }),
    ];
    let mut spans = Vec::new();
    let mut plain = 0;
    for (start, _) in text.match_indices(['~', '^']) {
        let inside = |(sign, style): (&str, Style)| {
            let after = text[start..].strip_prefix(sign)?;
            let end = after.find(|c: char| sign.starts_with(c) || c.is_whitespace() && !style.struck)?;
            (end > 0 && after[end..].starts_with(sign))
                .then(|| (Span { text: after[..end].into(), style }, end + 2 * sign.len()))
        };
        if let Some((script, length)) = marked.into_iter().filter(|_| start >= plain).find_map(inside) {
            spans.extend([Span { text: text[plain..start].into(), style: *style }, script]);
            plain = start + length;
        }
    }
    spans.push(Span { text: text[plain..].into(), style: *style });
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each span of a paragraph, with a sign before it for each style.
    fn shown(text: &str) -> String {
        let [Block::Paragraph { spans }] = &parse(text).unwrap().0[..] else { panic!("{text}") };
        let span = |Span { text, style }: &Span| {
            let signs =
                [(style.strong, "B:"), (style.emphasis, "I:"), (style.raised, "^:"), (style.lowered, "_:")];
            signs.iter().filter(|(is_so, _)| *is_so).map(|(_, sign)| *sign).collect::<String>() + text
        };
        spans.iter().map(span).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn styles_and_what_only_looks_like_one() {
        for (text, expected) in [
            ("H~2~O and m^3^", "H|_:2|O and m|^:3"),
            ("**e<sub>s</sub>** *t*", "B:e|B:_:s| |I:t"),
            ("~20 to ~30, 2^3 and 4^5", "~20 to ~30, 2^3 and 4^5"),
            (r"a\~b\~c `x^2^`", "a~b~c x^2^"),
            ("#import \\\"x\\\" $a$ <script>b</script><!-- c -->", "#import \"x\" $a$ <script>b</script>"),
            (
                "[the notes](https://example.org) <https://example.org>",
                "the notes (https://example.org) https://example.org",
            ),
        ] {
            assert_eq!(shown(text), expected);
        }
    }
}
