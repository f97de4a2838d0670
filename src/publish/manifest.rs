//! `manifest.json`: the files that a build wrote, which alone it may later remove.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::folder::Folder;
use crate::error::{Error, Location, Result, quoted};

pub const NAME: &str = "manifest.json";
const FORMAT_VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored {
    format_version: u32,
    files: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    path: String,
    sha256: String,
}

/// Each file's SHA-256 by its path.
#[derive(Default)]
pub struct Manifest(pub BTreeMap<String, String>);

pub fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

impl Manifest {
    /// An empty one if the folder has none.
    pub fn read(folder: &Folder) -> Result<Self> {
        let Some(bytes) = folder.read(NAME)? else { return Ok(Self::default()) };
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}');
        let damaged = |problem: String, line: usize| {
            Error::new(format!("this manifest cannot be used: {problem}"))
                .hint("restore it, or move it away: the next build then writes a new one, and loses nothing")
                .at(Location::in_text(&folder.0.join(NAME), text, line, 1))
        };
        let line_of = |needle: &str| 1 + text.lines().position(|line| line.contains(needle)).unwrap_or(0);
        let version = serde_json::from_str::<serde_json::Value>(text)
            .ok()
            .and_then(|json| json["format_version"].as_u64());
        if let Some(version) = version.filter(|&version| version != u64::from(FORMAT_VERSION)) {
            let problem =
                format!("it has format version {version}, and this airsheet reads version {FORMAT_VERSION}");
            return Err(damaged(problem, line_of("format_version"))
                .hint("update airsheet, or build into another folder"));
        }
        let stored: Stored =
            serde_json::from_str(text).map_err(|error| damaged(error.to_string(), error.line()))?;
        let is_inside = |path: &str| {
            path != NAME
                && path
                    .split('/')
                    .all(|part| !matches!(part, "" | "." | "..") && !part.contains(['\\', ':', '\0']))
        };
        if let Some(entry) = stored.files.iter().find(|entry| !is_inside(&entry.path)) {
            return Err(damaged(
                format!("{} is not a file inside its folder", quoted(&entry.path)),
                line_of(&entry.path),
            ));
        }
        Ok(Self(stored.files.into_iter().map(|entry| (entry.path, entry.sha256)).collect()))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let files = self
            .0
            .iter()
            .map(|(path, sha256)| Entry { path: path.clone(), sha256: sha256.clone() })
            .collect();
        format!("{:#}\n", serde_json::json!(Stored { format_version: FORMAT_VERSION, files })).into_bytes()
    }

    /// Whether a file has this digest here. Where case is ignored, it may have been listed in another.
    pub fn lists(&self, path: &str, sha256: &str) -> bool {
        match self.0.get(path) {
            Some(listed) => listed == sha256,
            None => self
                .0
                .iter()
                .any(|(other, listed)| listed == sha256 && other.to_uppercase() == path.to_uppercase()),
        }
    }

    /// The files listed here that `current` no longer has.
    pub fn stale<'a>(&'a self, current: &'a Self) -> impl Iterator<Item = (&'a String, &'a String)> {
        self.0.iter().filter(|(path, _)| !current.0.contains_key(*path))
    }
}
