//! What a file is that was dropped on the page.

use std::path::Path;

use serde_json::json;

use super::attachments::Attachments;
use super::message::{Message, Part, malformed};
use crate::error::Result;
use crate::files::{Opened, TextFile};
use crate::input::{Account, Stated};
use crate::physics::Phase;
use crate::readings::{self, Purpose};
use crate::site::station_file;
use crate::sounding::{self, Choice};
use crate::spec;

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
        "md" | "markdown" => Some("text"),
        "ttf" | "otf" | "ttc" => Some("fonts"),
        _ => by_content(path, &Attachments::new(files))?,
    };
    Ok(Message::new(json!({ "key": key })))
}

fn by_content(path: &Path, files: &Attachments<'_>) -> Result<Option<&'static str>> {
    let stated = Stated::default();
    let open = || Opened::new(files, path);
    let mut as_sounding = Account::default();
    let ascent = sounding::load(open()?, Choice::Unstated, &stated, &mut as_sounding);
    let depth = ascent
        .as_ref()
        .map_or(0.0, |ascent| ascent.levels[0].pressure - ascent.levels[ascent.levels.len() - 1].pressure);
    if depth > LEAST_ASCENT {
        return Ok(Some("sounding"));
    }
    // Taken row by row, readings raise no doubt of dates or stations, which the page then lets the user settle.
    let mut as_readings = Account::default();
    let is_readings = readings::load(open()?, &stated, Phase::Water, Purpose::Rows, &mut as_readings).is_ok();
    Ok(if is_readings {
        Some("readings")
    } else if ascent.is_ok() {
        Some("sounding")
    } else if as_readings.columns.iter().any(|column| column.quantity == "temperature") {
        Some("readings")
    } else {
        station_file::load(open()?, &stated, &mut Account::default()).is_ok().then_some("sites")
    })
}
