//! A sheet of an xlsx, xls or ods workbook as text: a line for each row, with tabs between the cells.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Data, ExcelDateTime, Reader, Sheets};
use zip::ZipArchive;

use super::dates::{DAY, Moment};
use super::messages;
use crate::error::{Error, Result};
use crate::math::tidy;
use crate::units::may_be_thousands;

pub const XLS_SIGNATURE: [u8; 4] = [0xd0, 0xcf, 0x11, 0xe0];
/// A workbook is unpacked into memory.
const MOST_UNPACKED_BYTES: u64 = 500_000_000;
/// The size of a spreadsheet's sheet.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;
/// A spreadsheet counts days from 1900, and this many lie just beyond the year 9999.
const MOST_DAYS: f64 = 3e6;

pub struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

pub fn is_workbook(bytes: &[u8]) -> bool {
    let has_sheets = |archive: ZipArchive<_>| {
        ["xl/workbook.xml", "xl/workbook.bin", "content.xml"]
            .iter()
            .any(|name| archive.index_for_name(name).is_some())
    };
    bytes.starts_with(&XLS_SIGNATURE) || ZipArchive::new(Cursor::new(bytes)).is_ok_and(has_sheets)
}

fn unreadable(cause: impl Display) -> Error {
    messages::workbook_damaged(cause.to_string())
}

fn too_large() -> Error {
    messages::workbook_too_large(MOST_UNPACKED_BYTES / 1_000_000)
}

/// Unpacks the workbook to measure it, since a zip may state false sizes.
fn check_size(bytes: &[u8]) -> Result<()> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    let mut size = 0;
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(unreadable)?;
        size += io::copy(&mut member.take(MOST_UNPACKED_BYTES + 1), &mut io::sink()).map_err(unreadable)?;
        if size > MOST_UNPACKED_BYTES {
            return Err(too_large());
        }
    }
    Ok(())
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        check_size(bytes)?;
        calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map(Self).map_err(unreadable)
    }

    pub fn sheets(&self) -> Vec<String> {
        self.0.sheet_names()
    }

    /// A sheet as text. Blank rows and columns are kept, so that messages give the true positions.
    pub fn text(&mut self, sheet: &str) -> Result<String> {
        let range = self.0.worksheet_range(sheet).map_err(unreadable)?;
        let (first_row, first_column) = range.start().unwrap_or_default();
        let mut text = "\n".repeat(first_row.min(MOST_ROWS) as usize);
        let indent = "\t".repeat(first_column.min(MOST_COLUMNS) as usize);
        for row in range.rows() {
            text += &indent;
            text += &row.iter().map(cell_text).collect::<Vec<_>>().join("\t");
            text.push('\n');
            if text.len() as u64 > MOST_UNPACKED_BYTES {
                return Err(too_large());
            }
        }
        Ok(text)
    }
}

fn cell_text(data: &Data) -> String {
    match data {
        Data::Float(number) => {
            let text = tidy(*number).to_string();
            // One more decimal shows that the point marks no thousands.
            if may_be_thousands(&text) { text + "0" } else { text }
        }
        Data::DateTime(moment) => date_and_time_text(moment),
        Data::DateTimeIso(text) => text.trim_end_matches("T00:00:00").into(),
        // `PT09H30M00S`
        Data::DurationIso(text) => {
            text.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":")
        }
        Data::Error(_) => "#N/A".into(),
        _ => data.to_string().replace(['\t', '\n', '\r', '\0'], " ").replace('"', "″"),
    }
}

fn date_and_time_text(stored: &ExcelDateTime) -> String {
    let days = stored.as_f64();
    if !(0.0..MOST_DAYS).contains(&days) {
        return days.to_string();
    }
    let seconds = (days.fract() * DAY as f64).round() as i64;
    // A time of day with no date. One whole day is `24:00:00`.
    if days <= 1.0 {
        let seconds = seconds + days as i64 * DAY;
        return format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    let (year, month, day, hour, ..) = stored.to_ymd_hms_milli();
    let Some(midnight) = Moment::on(year.into(), month, day) else { return days.to_string() };
    // A moment just short of midnight may already have been rounded into the next day.
    let moment = Moment(midnight.0 + if seconds == DAY && hour == 0 { 0 } else { seconds });
    if moment.0 % DAY == 0 { moment.day_text() } else { moment.text_with_seconds() }
}
