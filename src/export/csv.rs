//! Numbers as CSV, the same in every language.

use crate::compose::{Records, Value};
use crate::error::{Error, Result};
use crate::locale::plain_number;

/// A row whose results are all impossible is left out.
pub fn write(records: &Records) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let failed = |error: &dyn std::error::Error| Error::new(format!("cannot write the CSV: {error}"));
    writer.write_record(records.all().map(|series| &series.name)).map_err(|error| failed(&error))?;
    for row in (0..records.rows())
        .filter(|&row| records.results.iter().any(|series| series.values[row] != Value::Missing))
    {
        writer
            .write_record(records.all().map(|series| cell(&series.values[row])))
            .map_err(|error| failed(&error))?;
    }
    writer.into_inner().map_err(|error| failed(&error))
}

fn cell(value: &Value) -> String {
    match value {
        Value::Missing => String::new(),
        Value::Number { value, decimals, .. } => plain_number(*value, *decimals),
        // A spreadsheet would run it as a formula.
        Value::Text(text) if text.starts_with(['=', '+', '-', '@']) => format!("'{text}"),
        Value::Text(text) => text.clone(),
    }
}
