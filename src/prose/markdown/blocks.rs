//! A text as blocks of styled spans, in the form that the templates receive.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Style {
    pub strong: bool,
    pub emphasis: bool,
    pub struck: bool,
    /// A superscript.
    pub raised: bool,
    /// A subscript.
    pub lowered: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Span {
    /// A line feed in the text breaks the line.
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
    /// A numbered list if it has a `start`, and otherwise one with bullets.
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
    /// `index` is its position among the text's pictures, and `spans` are its caption.
    Picture {
        index: usize,
        spans: Vec<Span>,
    },
}

impl Block {
    pub fn plain_spans(text: String) -> Vec<Span> {
        vec![Span { text, style: Style::default() }]
    }

    /// Calls `visit` with the text of every span in the block, at any depth.
    pub fn each_text(&mut self, visit: &mut dyn FnMut(&mut String)) {
        match self {
            Self::Paragraph { spans } | Self::Heading { spans, .. } | Self::Picture { spans, .. } => {
                for span in spans {
                    visit(&mut span.text);
                }
            }
            Self::Table { rows, .. } => {
                for span in rows.iter_mut().flatten().flatten() {
                    visit(&mut span.text);
                }
            }
            Self::List { items, .. } => {
                for block in items.iter_mut().flatten() {
                    block.each_text(visit);
                }
            }
            Self::Quote { blocks } => {
                for block in blocks {
                    block.each_text(visit);
                }
            }
            Self::Rule => {}
        }
    }
}

/// What `![caption](address "title")` names.
pub struct PictureLink {
    pub address: String,
    pub title: String,
}

pub struct Document {
    pub blocks: Vec<Block>,
    /// The pictures in the order that [`Block::Picture`] counts them.
    pub picture_links: Vec<PictureLink>,
}
