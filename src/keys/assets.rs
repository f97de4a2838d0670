//! The pictures and fonts that a spec names.

use std::sync::Arc;

use super::messages;
use super::read::{FileName, Reader, read_via};
use crate::error::{Place, Result};

const MOST_MEGABYTES: u64 = 50;
const MOST_BYTES: u64 = MOST_MEGABYTES * 1_000_000;

/// The bytes of a file that goes into the sheets.
#[derive(Clone, Debug)]
pub struct Asset {
    pub bytes: Arc<[u8]>,
    pub place: Place,
}

read_via!(Asset, FileName, load);

pub fn load(name: FileName, reader: Reader<'_>) -> Result<Asset> {
    let bytes = reader.input(&name)?.bytes_up_to(MOST_BYTES)?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(messages::asset_too_large(MOST_MEGABYTES));
    }
    Ok(Asset { bytes: bytes.into(), place: name.place })
}
