//! The keys of a handout, and of its parts.

use serde_json::Value as Json;

use super::messages;
use crate::compose::SheetSpec;
use crate::error::{Error, Origin, Result, Warning};
use crate::keys::read::{FileName, Read, Reader, read};
use crate::keys::record::{Entries, Record, record};
use crate::keys::{Amount, Either, of, schema};
use crate::prose::Prose;
use crate::settings::Settings;
use crate::sheets::KINDS;
use crate::sheets::reader::SheetReader;
use crate::yaml::{Node, Value};

pub const KEYWORD: &str = "handout";

/// The settings that a handout can have, but not one of its parts.
const WHOLE_SHEET_SETTINGS: [&str; 3] = ["page", "formats", "dpi"];

record! {
    WrittenKeys {
        /// Text, tables, charts and questions, in the order that they flow onto the pages.
        parts: Vec<WrittenPart>,
    }
}

/// A part as it is written. It is read later, when the handout's settings are known.
#[derive(Clone, Debug)]
pub struct WrittenPart(Node);

#[derive(Debug)]
pub struct Keys {
    pub parts: Vec<Part>,
}

impl Keys {
    pub fn read(entries: &Entries<'_>, settings: &Settings, reader: Reader<'_>) -> Result<Self> {
        let written = WrittenKeys::from_entries(entries, reader)?;
        let read_part = |WrittenPart(node): &WrittenPart| {
            Part::read(node, settings, reader).map_err(|error| error.at(node.place))
        };
        Ok(Self { parts: Error::gather(written.parts.iter().map(read_part))? })
    }

    pub fn sheets(&self) -> impl Iterator<Item = &SheetSpec> {
        self.parts.iter().filter_map(|part| match &part.content {
            Content::Sheet(sheet) => Some(&**sheet),
            Content::Prose(_) => None,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Part {
    pub content: Content,
    pub height: Option<Amount<of::PaperLength>>,
    pub starts_page: bool,
}

#[derive(Clone, Debug)]
pub enum Content {
    Prose(Prose),
    Sheet(Box<SheetSpec>),
}

record! {
    TextFileKeys {
        /// A file of Markdown.
        file: FileName,
    }
}

record! {
    TextPart {
        /// Markdown. `{site}`, `{altitude}`, `{pressure}` and `{boiling-point}` are filled in.
        text: Option<Either<Prose, TextFileKeys>>,
        /// A file of Markdown, in place of `text`.
        file: Option<FileName>,
        /// Starts it on a new page.
        new_page: Option<bool>,
    }
}

record! {
    Placing {
        /// Of a chart; by default it suits the page.
        height: Option<Amount<of::PaperLength>>,
        /// Starts it on a new page.
        new_page: Option<bool>,
    }
}

fn sheet_part_reader() -> SheetReader {
    let kinds = KINDS.iter().filter(|kind| kind.keyword != KEYWORD).collect();
    SheetReader { kinds, more_keys: Placing::keys(), more_fields: Placing::fields }
}

impl Part {
    fn read(node: &Node, settings: &Settings, reader: Reader<'_>) -> Result<Self> {
        if !matches!(node.value, Value::Map(_)) {
            let content = Content::Prose(read(node, reader)?);
            return Ok(Self { content, height: None, starts_page: false });
        }
        let entries = Entries::of(node, "text")?;
        if entries.node("kind").is_none() {
            return text_part(read(node, reader)?, reader);
        }
        let sheet = sheet_part_reader().read(node, settings, reader)?;
        for &(key, place) in &sheet.own_settings {
            if WHOLE_SHEET_SETTINGS.contains(&key) {
                reader.warn([Warning::no_effect(place, messages::setting_has_no_effect(key))]);
            }
        }
        let Placing { height, new_page } = Placing::from_entries(&entries, reader)?;
        Ok(Self { content: Content::Sheet(Box::new(sheet)), height, starts_page: new_page == Some(true) })
    }
}

impl Read for WrittenPart {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        Ok(Self(node.clone()))
    }

    fn schema() -> Json {
        schema::named(
            "part",
            schema::any_of([Prose::schema(), TextPart::schema(), sheet_part_reader().schema("sheet-part")]),
        )
    }
}

fn text_part(keys: TextPart, reader: Reader<'_>) -> Result<Part> {
    let prose = match (keys.text, keys.file) {
        (Some(Either::Short(prose)), None) => prose,
        (Some(Either::Full(TextFileKeys { file })), None) | (None, Some(file)) => {
            Prose::from_file(&file, reader)?
        }
        (None, None) => Prose { blocks: Vec::new(), pictures: Vec::new(), origin: Origin::Unknown },
        (Some(_), Some(file)) => return Err(messages::text_and_file().at(file.place)),
    };
    Ok(Part { content: Content::Prose(prose), height: None, starts_page: keys.new_page == Some(true) })
}
