//! A handout's own text, from the spec or from a file, with its pictures.

pub mod markdown;
pub mod messages;

use std::path::Path;

use serde_json::{Value as Json, json};

use crate::error::{Error, Origin, Place, Result};
use crate::files::TextFile;
use crate::keys::assets::{self, Asset};
use crate::keys::read::{At, FileName, Read, Reader, composed, scalar};
use crate::keys::schema;
use crate::units::{Dimension, MILLIMETRE, Quantity, System};
use crate::yaml::Node;
use markdown::{Block, Document, PictureLink};

const MOST_BYTES: usize = 200_000;
const MOST_PICTURES: usize = 100;
/// A narrower width in the title of a picture is ignored.
const NARROWEST_PICTURE_MM: f64 = 1.0;

#[derive(Clone, Debug)]
pub struct Prose {
    pub blocks: Vec<Block>,
    pub pictures: Vec<Picture>,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub file: Asset,
    /// The width in millimetres, if stated.
    pub width: Option<f64>,
}

impl Read for Prose {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        if text.len() > MOST_BYTES {
            return Err(messages::too_long(MOST_BYTES / 1000));
        }
        Self::new(text, Path::new(""), node.place, reader)
    }

    fn schema() -> Json {
        schema::named("markdown", json!({ "type": ["string", "number", "boolean", "null"] }))
    }
}

impl Prose {
    pub fn from_file(name: &FileName, reader: Reader<'_>) -> Result<Self> {
        let file = TextFile::read(reader.input(name)?, MOST_BYTES as u64, messages::a_text())?;
        reader.warn(file.guess.iter().cloned());
        let path = name.replace('\\', "/");
        let folder = Path::new(&path).parent().unwrap_or(Path::new(""));
        Self::new(&file.text, folder, name.place, reader)
    }

    /// The paths of the text's pictures start from `folder`.
    fn new(text: &str, folder: &Path, place: Place, reader: Reader<'_>) -> Result<Self> {
        let Document { blocks, picture_links } =
            markdown::parse(&composed(text)).map_err(|error| error.at(place))?;
        if picture_links.len() > MOST_PICTURES {
            return Err(messages::too_many_pictures(MOST_PICTURES).at(place));
        }
        let pictures = picture_links
            .iter()
            .map(|link| load_picture(link, folder, place, reader).map_err(|error| error.at(place)));
        Ok(Self { blocks, pictures: Error::gather(pictures)?, origin: place.into() })
    }
}

fn load_picture(link: &PictureLink, folder: &Path, place: Place, reader: Reader<'_>) -> Result<Picture> {
    if link.address.contains("://") || link.address.starts_with("data:") {
        return Err(messages::picture_is_no_file(&link.address));
    }
    let path = folder.join(link.address.replace("%20", " ")).to_string_lossy().into_owned();
    let file = assets::load(FileName(At { value: path, place }), reader)?;
    Ok(Picture { file, width: stated_width(link) })
}

/// The width in millimetres that a picture's title gives, as in `![](map.png "80 mm")`.
fn stated_width(link: &PictureLink) -> Option<f64> {
    let width = Quantity::parse(&link.title, Dimension::PaperLength, System::Si).ok()?.in_unit(MILLIMETRE);
    (width >= NARROWEST_PICTURE_MM).then_some(width)
}
