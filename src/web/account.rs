//! How a file on the page is read, with the headings to choose other columns from.

use std::path::Path;

use serde::Deserialize;
use serde_json::json;

use super::attachments::Attachments;
use super::message::{Message, Part, malformed};
use super::problems;
use crate::error::Result;
use crate::files::Opened;
use crate::input::Account;
use crate::query;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Key {
    Readings,
    #[serde(alias = "compare")]
    Sounding,
    Sites,
}

#[derive(Deserialize)]
pub struct Request {
    /// That the spec names the file under.
    key: Key,
    /// What the spec says of it, as the command line would.
    flags: Vec<(String, String)>,
}

/// A file that is refused still has its headings, since choosing among them may be the cure.
pub fn tell(request: &Request, files: &[Part<'_>]) -> Result<Message> {
    let [file] = files else { return Err(malformed("it needs one file")) };
    let attachments = Attachments::new(files);
    let file = Opened::new(&attachments, Path::new(&file.name))?;
    let flags: Vec<(&str, &str)> =
        request.flags.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
    let mut account = Account::default();
    let facts = match request.key {
        Key::Readings => query::readings_facts(file, &flags, &mut account),
        Key::Sounding => query::sounding_facts(file, &flags, &mut account),
        Key::Sites => query::station_facts(file, &flags, &mut account),
    };
    let (facts, refusals) = match facts {
        Ok(facts) => ([facts, account.skipped_rows()].concat(), Vec::new()),
        Err(error) => (Vec::new(), error.problems().to_vec()),
    };
    Ok(Message::new(json!({
        "format": account.whole_format(),
        "headings": account.headings,
        "columns": account.columns,
        "facts": facts,
        "refusals": problems(&refusals),
    })))
}
