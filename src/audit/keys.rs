//! The `audit` key of a table.

use std::sync::Arc;

use super::old_table::OldTable;
use crate::error::Place;
use crate::input::Account;
use crate::keys::read::{FileName, read_via};

/// An old table to compare with the computed one.
#[derive(Clone, Debug)]
pub struct Audit {
    pub table: Arc<OldTable>,
    /// The name of the file, without its folders.
    pub file_name: String,
    pub place: Place,
}

read_via!(Audit, FileName, |file, reader| {
    let mut account = Account::default();
    let table = OldTable::load(reader.input(&file)?, &mut account)?;
    reader.warn(account.warnings);
    reader.warn(table.file.guess.clone());
    let file_name = file.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    Ok(Audit { table: Arc::new(table), file_name, place: file.place })
});
