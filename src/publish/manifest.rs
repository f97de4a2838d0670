//! `manifest.json`: the files that a build wrote. A later build may remove only these.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::folder::Folder;
use super::messages;
use crate::error::{Location, Result};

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

#[derive(Default)]
pub struct Manifest {
    /// Each file's SHA-256 by its path.
    pub digests: BTreeMap<String, String>,
}

pub fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

fn is_inside_folder(path: &str) -> bool {
    let is_plain_name = |part: &str| !matches!(part, "" | "." | "..") && !part.contains(['\\', ':', '\0']);
    path != NAME && path.split('/').all(is_plain_name)
}

impl Manifest {
    /// A folder without a manifest gives an empty one.
    pub fn read(folder: &Folder) -> Result<Self> {
        let Some(bytes) = folder.read(NAME)? else { return Ok(Self::default()) };
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}');
        let at_line = |line: usize| Location::in_text(&folder.root.join(NAME), text, line, 1);
        let line_of = |needle: &str| 1 + text.lines().position(|line| line.contains(needle)).unwrap_or(0);

        // The version is read first, since another version may have another shape.
        if let Ok(json) = serde_json::from_str::<serde_json::Value>(text)
            && let Some(version) = json["format_version"].as_u64()
            && version != u64::from(FORMAT_VERSION)
        {
            return Err(
                messages::manifest_version(version, FORMAT_VERSION).at(at_line(line_of("format_version")))
            );
        }
        let stored: Stored = serde_json::from_str(text)
            .map_err(|cause| messages::manifest_unreadable(cause.to_string()).at(at_line(cause.line())))?;
        if let Some(entry) = stored.files.iter().find(|entry| !is_inside_folder(&entry.path)) {
            return Err(messages::manifest_path_outside(&entry.path).at(at_line(line_of(&entry.path))));
        }
        Ok(Self { digests: stored.files.into_iter().map(|entry| (entry.path, entry.sha256)).collect() })
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let entry = |(path, sha256): (&String, &String)| Entry { path: path.clone(), sha256: sha256.clone() };
        let stored =
            Stored { format_version: FORMAT_VERSION, files: self.digests.iter().map(entry).collect() };
        format!("{:#}\n", serde_json::json!(stored)).into_bytes()
    }

    /// Whether the file is listed with this digest. Some file systems ignore letter case, so its path may
    /// be listed in another case.
    pub fn lists(&self, path: &str, sha256: &str) -> bool {
        if let Some(listed) = self.digests.get(path) {
            return listed == sha256;
        }
        self.digests
            .iter()
            .any(|(other, listed)| listed == sha256 && other.to_uppercase() == path.to_uppercase())
    }

    /// The files listed here that `current` no longer has.
    pub fn stale<'a>(&'a self, current: &'a Self) -> impl Iterator<Item = (&'a String, &'a String)> {
        self.digests.iter().filter(|(path, _)| !current.digests.contains_key(*path))
    }
}
