//! The format of what the page and the engine send each other.
//!
//! A packet has three parts: the length of its head in four bytes, little-endian; the head, which is JSON; and
//! the files that the head lists under `files`, each with its `name` and `size`.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};

use super::messages;
use crate::error::Result;

/// A file in a packet that was received.
pub struct PacketFile<'a> {
    pub name: String,
    pub bytes: &'a [u8],
}

#[derive(Deserialize)]
struct Head<R> {
    #[serde(default)]
    files: Vec<ListedFile>,
    #[serde(flatten)]
    request: R,
}

#[derive(Deserialize)]
struct ListedFile {
    name: String,
    size: usize,
}

/// The request in a packet's head, and its files.
pub fn read<R: DeserializeOwned>(packet: &[u8]) -> Result<(R, Vec<PacketFile<'_>>)> {
    let (length, rest) = packet.split_first_chunk().ok_or_else(messages::request_cut_short)?;
    let head_length = u32::from_le_bytes(*length) as usize;
    let (head, mut rest) = rest.split_at_checked(head_length).ok_or_else(messages::request_cut_short)?;
    let head: Head<R> =
        serde_json::from_slice(head).map_err(|cause| messages::request_malformed(cause.to_string()))?;
    let mut files = Vec::new();
    for ListedFile { name, size } in head.files {
        let bytes = rest.split_off(..size).ok_or_else(messages::request_cut_short)?;
        files.push(PacketFile { name, bytes });
    }
    Ok((head.request, files))
}

/// A packet to send. None needs more than one file.
pub struct Packet {
    head: Json,
    file: Vec<u8>,
}

impl Packet {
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
