//! Writes numbers as CSV, the same in every language.

use std::fmt::Display;

use super::messages;
use crate::compose::{Records, Value};
use crate::error::{Error, Result};
use crate::locale::plain_number;

/// A row whose results are all impossible is left out.
pub fn write(records: &Records) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(records.all().map(|series| &series.name)).map_err(cannot_write)?;
    for row in 0..records.rows() {
        let has_result = records.results.iter().any(|series| series.values[row] != Value::Missing);
        if has_result {
            writer
                .write_record(records.all().map(|series| cell(&series.values[row])))
                .map_err(cannot_write)?;
        }
    }
    writer.into_inner().map_err(cannot_write)
}

fn cannot_write(cause: impl Display) -> Error {
    Error::new(messages::cannot_write_csv(cause.to_string()))
}

fn cell(value: &Value) -> String {
    match value {
        Value::Missing => String::new(),
        Value::Number { value, decimals, .. } => plain_number(*value, *decimals),
        // Without the apostrophe, a spreadsheet would run this text as a formula.
        Value::Text(text) if text.starts_with(['=', '+', '-', '@']) => format!("'{text}"),
        Value::Text(text) => text.clone(),
    }
}
