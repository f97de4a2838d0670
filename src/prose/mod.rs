//! A handout's own text, from the spec or from a file, with its pictures.

pub mod markdown;

use std::path::Path;

use serde_json::{Value as Json, json};

use crate::error::{Error, Origin, Place, Result, quoted};
use crate::files::TextFile;
use crate::keys::assets::{self, Asset};
use crate::keys::read::{At, FileName, Read, Reader, composed, scalar};
use crate::keys::schema;
use crate::units::{Dimension, MILLIMETRE, Quantity, System};
use crate::yaml::Node;
use markdown::{Block, PictureLink};

/// In bytes.
const LONGEST: usize = 200_000;
const MOST_PICTURES: usize = 100;

#[derive(Clone, Debug)]
pub struct Prose {
    pub blocks: Vec<Block>,
    pub pictures: Vec<Picture>,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub file: Asset,
    /// In millimetres, if stated.
    pub width: Option<f64>,
}

impl Read for Prose {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        if text.len() > LONGEST {
            return Err(Error::new("this text is longer than the limit of 200 kB")
                .hint("split it into several parts"));
        }
        Self::new(text, Path::new(""), node.place, reader)
    }

    fn schema() -> Json {
        schema::named("markdown", json!({ "type": ["string", "number", "boolean", "null"] }))
    }
}

impl Prose {
    pub fn of_file(name: &FileName, reader: Reader<'_>) -> Result<Self> {
        let file = TextFile::read(reader.input(name)?, LONGEST as u64, "a text")?;
        reader.warn(file.guess.iter().cloned());
        let path = name.replace('\\', "/");
        Self::new(&file.text, Path::new(&path).parent().unwrap_or(Path::new("")), name.place, reader)
    }

    /// Its pictures' paths start from `folder`.
    fn new(text: &str, folder: &Path, place: Place, reader: Reader<'_>) -> Result<Self> {
        let (blocks, links) = markdown::parse(&composed(text)).map_err(|error| error.at(place))?;
        if links.len() > MOST_PICTURES {
            return Err(Error::new("this text has more than the limit of 100 pictures")
                .hint("split it into several parts")
                .at(place));
        }
        let pictures =
            links.iter().map(|link| picture(link, folder, place, reader).map_err(|error| error.at(place)));
        Ok(Self { blocks, pictures: Error::gather(pictures)?, origin: place.into() })
    }
}

fn picture(link: &PictureLink, folder: &Path, place: Place, reader: Reader<'_>) -> Result<Picture> {
    if link.address.contains("://") || link.address.starts_with("data:") {
        return Err(Error::new(format!("the picture {} is no file", quoted(&link.address)))
            .hint("save it beside the spec, and name that file"));
    }
    let path = folder.join(link.address.replace("%20", " ")).to_string_lossy().into_owned();
    let file = assets::load(FileName(At { value: path, place }), reader)?;
    let width = Quantity::parse(&link.title, Dimension::PaperLength, System::Si).ok();
    Ok(Picture { file, width: width.map(|width| width.in_unit(MILLIMETRE)).filter(|&width| width >= 1.0) })
}
