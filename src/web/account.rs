//! How a file on the page is read, with the headings to choose other columns from.

use std::path::Path;

use serde::Deserialize;
use serde_json::json;

use super::attachments::Attachments;
use super::packet::{Packet, PacketFile};
use super::{messages, problems};
use crate::error::Result;
use crate::files::Opened;
use crate::input::Account;
use crate::query;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum FileKey {
    Readings,
    #[serde(alias = "compare")]
    Sounding,
    Sites,
}

#[derive(Deserialize)]
pub struct Request {
    /// The key under which the spec names the file.
    key: FileKey,
    /// What the spec says about the file, as flags of the command line.
    flags: Vec<(String, String)>,
}

/// A file that is refused still has its headings, since choosing other columns may fix the error.
pub fn describe(request: &Request, files: &[PacketFile<'_>]) -> Result<Packet> {
    let [file] = files else { return Err(messages::request_needs_one_file()) };
    let attachments = Attachments::new(files);
    let file = Opened::new(&attachments, Path::new(&file.name))?;
    let flags: Vec<(&str, &str)> =
        request.flags.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
    let mut account = Account::default();
    let facts = match request.key {
        FileKey::Readings => query::readings_facts(file, &flags, &mut account),
        FileKey::Sounding => query::sounding_facts(file, &flags, &mut account),
        FileKey::Sites => query::station_facts(file, &flags, &mut account),
    };
    let (facts, refusals) = match facts {
        Ok(facts) => (facts, Vec::new()),
        Err(error) => (Vec::new(), error.problems().to_vec()),
    };
    Ok(Packet::new(json!({
        "format": account.whole_format(),
        "headings": account.headings,
        "columns": account.columns,
        "facts": facts,
        "refusals": problems::to_json(&refusals),
    })))
}
