//! A message: the length of its head in four bytes, least first; the head, which is JSON; and then the
//! files that the head lists under `files`, each with its `name` and `size`.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};

use crate::error::{Error, Result};

/// A file of a message.
pub struct Part<'a> {
    pub name: String,
    pub bytes: &'a [u8],
}

#[derive(Deserialize)]
struct Head<R> {
    #[serde(default)]
    files: Vec<Listed>,
    #[serde(flatten)]
    request: R,
}

#[derive(Deserialize)]
struct Listed {
    name: String,
    size: usize,
}

pub fn malformed(reason: impl std::fmt::Display) -> Error {
    Error::new(format!("this request cannot be read: {reason}")).hint("load the page again")
}

pub fn read<R: DeserializeOwned>(message: &[u8]) -> Result<(R, Vec<Part<'_>>)> {
    let cut_short = || malformed("it is cut short");
    let (length, rest) = message.split_first_chunk().ok_or_else(cut_short)?;
    let (head, mut rest) =
        rest.split_at_checked(u32::from_le_bytes(*length) as usize).ok_or_else(cut_short)?;
    let head: Head<R> = serde_json::from_slice(head).map_err(malformed)?;
    let mut files = Vec::new();
    for Listed { name, size } in head.files {
        files.push(Part { name, bytes: rest.split_off(..size).ok_or_else(cut_short)? });
    }
    Ok((head.request, files))
}

/// One that is being written. It never needs more than one file.
pub struct Message {
    head: Json,
    file: Vec<u8>,
}

impl Message {
    pub fn new(head: Json) -> Self {
        Self { head, file: Vec::new() }
    }

    pub fn with_file(mut head: Json, name: &str, bytes: Vec<u8>) -> Self {
        head["files"] = json!([{ "name": name, "size": bytes.len() }]);
        Self { head, file: bytes }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        let head = self.head.to_string();
        [&(head.len() as u32).to_le_bytes(), head.as_bytes(), &self.file].concat()
    }
}
