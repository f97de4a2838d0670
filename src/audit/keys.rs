//! The `audit` key of a table.

use std::sync::Arc;

use super::typed::Typed;
use crate::error::Place;
use crate::input::Account;
use crate::keys::read::{FileName, read_via};

/// An old table to hold against the computed one.
#[derive(Clone, Debug)]
pub struct Audit {
    pub table: Arc<Typed>,
    /// Of its file, without the folders.
    pub name: String,
    pub place: Place,
}

read_via!(Audit, FileName, |file, reader| {
    let mut account = Account::default();
    let table = Typed::load(reader.input(&file)?, &mut account)?;
    reader.warn(account.warnings.into_iter().chain(table.file.guess.iter().cloned()));
    let name = file.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    Ok(Audit { table: Arc::new(table), name, place: file.place })
});
