//! The page's files that the engine makes, so that they always match it.

use serde_json::{Map, Value as Json, json};

use super::packet::Packet;
use super::view::View;
use super::{form, message_list, messages, preview};
use crate::error::{Error, Result};
use crate::export;
use crate::files::MemoryFiles;
use crate::keys::schema::amount_name;
use crate::locale::Language;
use crate::render::{self, Options, Selection};
use crate::sheets::KINDS;
use crate::spec::Spec;
use crate::templates::Templates;
use crate::units::{ALL_UNITS, Dimension, System, Unit};

/// The spec that the page starts with.
const OPENING: &str = include_str!("opening.yaml");
/// What the gallery adds for a kind that would be empty without keys.
const STARTERS: [(&str, &str); 1] = [("handout", include_str!("handout.yaml"))];
const CATALOGUE: &str = "catalogue.json";
const MESSAGES: &str = "messages.json";
/// The longer side of a picture in the gallery, in pixels.
const PICTURE_SIZE: f64 = 320.0;

fn picture_path(kind: &str) -> String {
    format!("gallery/{kind}.png")
}

fn opening_path(language: Language) -> String {
    format!("opening/{}.svg", language.code())
}

pub fn make(path: &str) -> Result<Packet> {
    if path == CATALOGUE {
        return Ok(Packet::with_file(json!({}), path, catalogue()?.to_string().into_bytes()));
    }
    if path == MESSAGES {
        return Ok(Packet::with_file(json!({}), path, json!(message_list::all()).to_string().into_bytes()));
    }
    if let Some(kind) = KINDS.iter().find(|kind| picture_path(kind.keyword) == path) {
        return Ok(Packet::with_file(json!({}), path, picture(kind.keyword)?));
    }
    match Language::all().find(|&language| opening_path(language) == path) {
        Some(language) => opening(language),
        None => Err(Error::new(messages::no_such_asset(path))),
    }
}

/// What the form needs before the engine has arrived.
fn catalogue() -> Result<Json> {
    let pictures = KINDS.iter().map(|kind| picture_path(kind.keyword));
    let mut starters = Map::new();
    for (kind, text) in STARTERS {
        starters.insert(kind.to_owned(), form::tree_of(text)?);
    }
    Ok(json!({
        "starters": starters,
        "assets": pictures.chain(Language::all().map(opening_path)).collect::<Vec<_>>(),
        "opening": { "text": OPENING, "tree": form::tree_of(OPENING)? },
        "schema": serde_json::from_str::<Json>(&Spec::schema()).unwrap_or_default(),
        "units": units(),
        "languages": Language::all().map(language).collect::<Map<_, _>>(),
    }))
}

/// The units that a number can be followed by.
fn typed_units() -> impl Iterator<Item = Unit> {
    let can_follow = |unit: &Unit| !unit.symbol.starts_with(|c: char| c.is_ascii_digit());
    ALL_UNITS.iter().copied().filter(move |unit| unit.dimension != Dimension::Other && can_follow(unit))
}

/// The units of each dimension, under the name that the schema has for an amount of it.
fn units() -> Json {
    let all: Vec<Unit> = typed_units().collect();
    let described = |units: &[Unit]| {
        let dimension = units[0].dimension;
        let choices = json!({
            "symbols": units.iter().map(|unit| unit.symbol).collect::<Vec<_>>(),
            "si": System::Si.unit(dimension).symbol,
            "ip": System::InchPound.unit(dimension).symbol,
        });
        (amount_name(dimension), choices)
    };
    all.chunk_by(|a, b| a.dimension == b.dimension).map(described).collect::<Map<_, _>>().into()
}

/// A language's code, with its names and the units that it writes in its own way.
fn language(language: Language) -> (String, Json) {
    let words = Templates::default().words(language, None);
    let own = typed_units().filter(|&unit| words.symbol(unit) != unit.symbol);
    let symbols: Map<String, Json> =
        own.map(|unit| (unit.symbol.into(), words.symbol(unit).into())).collect();
    (language.code().into(), json!({ "names": language.names().collect::<Vec<_>>(), "symbols": symbols }))
}

/// The picture of a kind in the gallery, as a PNG.
fn picture(kind: &str) -> Result<Vec<u8>> {
    let sheet = match STARTERS.iter().find(|(name, _)| *name == kind) {
        Some((_, text)) => form::tree_of(text)?,
        None => json!({ "kind": kind }),
    };
    let spec = Spec::parse_with(json!({ "sheets": sheet }).to_string(), "", &MemoryFiles::default())?;
    let (single, _) =
        render::single(&spec, &Options::default(), Selection { site: 0, sheet: 0, answers: false })?;
    export::png::thumbnail(&single.printed.whole.pages[0], PICTURE_SIZE, export::png::Shades::Few)
}

/// What the page shows while the engine loads.
fn opening(language: Language) -> Result<Packet> {
    let text = OPENING.replace("language: en", &format!("language: {}", language.code()));
    preview::show(&View::of(text), &[])
}
