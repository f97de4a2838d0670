//! The pictures and fonts that a spec names.

use std::sync::Arc;

use super::read::{FileName, Reader, read_via};
use crate::error::{Error, Place, Result};

/// The bytes of a file that goes into the sheets.
#[derive(Clone, Debug)]
pub struct Asset {
    pub bytes: Arc<[u8]>,
    pub place: Place,
}

read_via!(Asset, FileName, load);

pub fn load(name: FileName, reader: Reader<'_>) -> Result<Asset> {
    const LARGEST: u64 = 50_000_000;
    let bytes = reader.input(&name)?.bytes_up_to(LARGEST)?;
    if bytes.len() as u64 > LARGEST {
        return Err(Error::new("this file is larger than the limit of 50 MB for a picture or font")
            .hint("use a smaller one"));
    }
    Ok(Asset { bytes: bytes.into(), place: name.place })
}
