//! Finds out what kind of file was dropped on the page.

use std::path::Path;

use serde_json::json;

use super::attachments::Attachments;
use super::messages;
use super::packet::{Packet, PacketFile};
use crate::error::Result;
use crate::files::Opened;
use crate::input::{Account, Stated};
use crate::physics::Phase;
use crate::readings::{self, Purpose};
use crate::site::station_file;
use crate::sounding::{self, Choice};
use crate::spec;

/// A sounding's pressure falls by more than this. A logger's also varies, but never so much.
const LEAST_PRESSURE_DROP_PA: f64 = 8000.0;

/// Replies with the `key` of a spec that takes such a file, or with the `text` of a file that is a spec.
pub fn identify(files: &[PacketFile<'_>]) -> Result<Packet> {
    let [file] = files else { return Err(messages::request_needs_one_file()) };
    let path = Path::new(&file.name);
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let key = match extension.as_str() {
        "yaml" | "yml" => {
            let spec = spec::decode_text(path, file.bytes)?;
            return Ok(Packet::new(json!({ "text": spec.text })));
        }
        "png" | "jpg" | "jpeg" | "svg" => Some("logo"),
        "md" | "markdown" => Some("text"),
        "ttf" | "otf" | "ttc" => Some("fonts"),
        _ => key_by_content(path, &Attachments::new(files))?,
    };
    Ok(Packet::new(json!({ "key": key })))
}

fn key_by_content(path: &Path, files: &Attachments<'_>) -> Result<Option<&'static str>> {
    let stated = Stated::default();
    let open = || Opened::new(files, path);
    let ascent = sounding::load(open()?, Choice::Unstated, &stated, &mut Account::default());
    if let Ok(ascent) = &ascent
        && let [lowest, .., highest] = ascent.levels.as_slice()
        && lowest.pressure - highest.pressure > LEAST_PRESSURE_DROP_PA
    {
        return Ok(Some("sounding"));
    }
    // Read as rows, a file is not refused for ambiguous dates or several stations. The user chooses those later.
    let mut as_readings = Account::default();
    if readings::load(open()?, &stated, Phase::Water, Purpose::Rows, &mut as_readings).is_ok() {
        return Ok(Some("readings"));
    }
    if ascent.is_ok() {
        return Ok(Some("sounding"));
    }
    if as_readings.columns.iter().any(|column| column.quantity == "temperature") {
        return Ok(Some("readings"));
    }
    if station_file::load(open()?, &stated, &mut Account::default()).is_ok() {
        return Ok(Some("sites"));
    }
    Ok(None)
}
