//! What a file is that was dropped on the page.

use std::path::Path;

use serde_json::json;

use super::attachments::Attachments;
use super::message::{Message, Part, malformed};
use crate::error::Result;
use crate::files::Opened;
use crate::input::TextFile;
use crate::physics::Phase;
use crate::readings::Readings;
use crate::sounding::{self, Choice};
use crate::spec::{self, Spec};
use crate::units::System;

/// A logger's pressure also varies, but never by this many pascals.
const LEAST_ASCENT: f64 = 8000.0;

/// Replies with the `key` of a spec that takes such a file, or with the `text` of a file that is a spec.
pub fn tell(files: &[Part<'_>]) -> Result<Message> {
    let [file] = files else { return Err(malformed("it needs one file")) };
    let path = Path::new(&file.name);
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let key = match ending.as_str() {
        "yaml" | "yml" => {
            let spec = TextFile::decode(path, file.bytes.to_vec(), spec::LARGEST, "a spec")?;
            return Ok(Message::new(json!({ "text": spec.text })));
        }
        "png" | "jpg" | "jpeg" | "svg" => Some("logo"),
        "ttf" | "otf" | "ttc" => Some("fonts"),
        _ => by_content(path, &Attachments::new(files))?,
    };
    Ok(Message::new(json!({ "key": key })))
}

fn by_content(path: &Path, files: &Attachments<'_>) -> Result<Option<&'static str>> {
    let ascent = sounding::load(Opened::new(files, path)?, Choice::Unstated, System::Si);
    let depth = ascent.as_ref().map_or(0.0, |(ascent, _)| {
        ascent.levels[0].pressure - ascent.levels[ascent.levels.len() - 1].pressure
    });
    if depth > LEAST_ASCENT {
        return Ok(Some("sounding"));
    }
    if Readings::load(Opened::new(files, path)?, System::Si, None, Phase::Water).is_ok() {
        return Ok(Some("readings"));
    }
    if ascent.is_ok() {
        return Ok(Some("sounding"));
    }
    let network = json!({ "sites": path, "sheets": { "kind": "constants-table" } });
    Ok(Spec::parse_with(network.to_string(), "", files).is_ok().then_some("sites"))
}
