//! Builds blocks from the events of the Markdown parser.

use std::iter::Peekable;

use pulldown_cmark::{Alignment, CowStr, Event, OffsetIter, Options, Parser, Tag, TagEnd};

use super::blocks::{Block, Document, PictureLink, Span};
use super::scripts::{protect_first_sign, protect_signs};
use super::spans::SpanBuilder;
use crate::error::Result;
use crate::prose::messages;

/// How deeply lists and quotations may nest, and pictures within captions.
const DEEPEST: usize = 8;

pub fn parse(text: &str) -> Result<Document> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION;
    let events = Parser::new_ext(text, options).into_offset_iter().peekable();
    let mut reader = BlockReader { text, events, picture_links: Vec::new(), pending_pictures: Vec::new() };
    let blocks = reader.blocks(0)?;
    Ok(Document { blocks, picture_links: reader.picture_links })
}

struct BlockReader<'a> {
    text: &'a str,
    events: Peekable<OffsetIter<'a>>,
    picture_links: Vec<PictureLink>,
    /// The pictures of the current paragraph. They are set after it.
    pending_pictures: Vec<Block>,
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

impl BlockReader<'_> {
    /// Reads blocks up to and including the end of what holds them.
    fn blocks(&mut self, depth: usize) -> Result<Vec<Block>> {
        if depth > DEEPEST {
            return Err(messages::nested_too_deeply());
        }
        let mut blocks = Vec::new();
        loop {
            // The items of a tight list have no paragraphs round their text.
            let spans = self.spans(0);
            if !spans.is_empty() {
                blocks.push(Block::Paragraph { spans });
            }
            blocks.append(&mut self.pending_pictures);
            match self.events.next() {
                None | Some((Event::End(_), _)) => return Ok(blocks),
                Some((Event::Start(tag), _)) => blocks.extend(self.block(tag, depth)?),
                Some(_) => blocks.push(Block::Rule),
            }
        }
    }

    /// Reads the block that `tag` starts. An empty paragraph gives none.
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

    /// Reads spans, and the event that ends what holds them.
    fn spans_to_end(&mut self, depth: usize) -> Vec<Span> {
        let spans = self.spans(depth);
        self.events.next();
        spans
    }

    /// Reads the inline events that come next. `depth` counts the pictures whose captions they are in.
    fn spans(&mut self, depth: usize) -> Vec<Span> {
        let mut spans = SpanBuilder::default();
        while let Some((event, range)) = self.events.next_if(|(event, _)| is_inline(event)) {
            match event {
                // The parser starts a new text at each escaped character.
                Event::Text(text) if self.text[..range.start].ends_with('\\') => {
                    spans.push(&protect_first_sign(&text))
                }
                Event::Text(text) => spans.push(&text),
                Event::Code(text) => spans.push(&protect_signs(&text)),
                Event::SoftBreak => spans.push(" "),
                Event::HardBreak => spans.push("\n"),
                Event::InlineHtml(tag) | Event::Html(tag) => spans.push_html(&tag),
                Event::Start(Tag::Emphasis) => spans.style.emphasis = true,
                Event::End(TagEnd::Emphasis) => spans.style.emphasis = false,
                Event::Start(Tag::Strong) => spans.style.strong = true,
                Event::End(TagEnd::Strong) => spans.style.strong = false,
                Event::Start(Tag::Link { dest_url, .. }) => spans.start_link(dest_url.into_string()),
                Event::End(TagEnd::Link) => spans.end_link(),
                Event::Start(Tag::Image { dest_url, title, .. }) if depth < DEEPEST => {
                    self.picture(dest_url, title, depth)
                }
                _ => {}
            }
        }
        spans.finish()
    }

    fn picture(&mut self, address: CowStr<'_>, title: CowStr<'_>, depth: usize) {
        let spans = self.spans_to_end(depth + 1);
        self.pending_pictures.push(Block::Picture { index: self.picture_links.len(), spans });
        self.picture_links.push(PictureLink { address: address.into_string(), title: title.into_string() });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each span of a paragraph, with a sign before it for each style.
    fn shown(text: &str) -> String {
        let [Block::Paragraph { spans }] = &parse(text).unwrap().blocks[..] else { panic!("{text}") };
        let span = |Span { text, style }: &Span| {
            let signs =
                [(style.strong, "B:"), (style.emphasis, "I:"), (style.raised, "^:"), (style.lowered, "_:")];
            signs.iter().filter(|(is_set, _)| *is_set).map(|(_, sign)| *sign).collect::<String>() + text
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
