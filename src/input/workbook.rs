//! A sheet of an xlsx, xls or ods workbook as text: a line for each row, with tabs between the cells.

use std::io::{self, Cursor, Read};

use calamine::{Data, ExcelDateTime, Reader, Sheets};
use zip::ZipArchive;

use super::dates::{DAY, Moment};
use crate::error::{Error, Result};
use crate::math::tidy;
use crate::units::may_be_thousands;

pub const XLS_SIGNATURE: [u8; 4] = [0xd0, 0xcf, 0x11, 0xe0];
/// In bytes. A workbook is unpacked into memory.
const LARGEST_UNPACKED: u64 = 500_000_000;

pub struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

pub fn is_workbook(bytes: &[u8]) -> bool {
    let has_sheets = |archive: ZipArchive<_>| {
        ["xl/workbook.xml", "xl/workbook.bin", "content.xml"]
            .iter()
            .any(|name| archive.index_for_name(name).is_some())
    };
    bytes.starts_with(&XLS_SIGNATURE) || ZipArchive::new(Cursor::new(bytes)).is_ok_and(has_sheets)
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("this workbook cannot be read: {cause}"))
        .hint("open it in a spreadsheet, and save it as CSV")
}

fn too_large() -> Error {
    Error::new("this workbook unpacks to more than the limit of 500 MB").hint("save its sheet as CSV")
}

/// By unpacking it, since a zip may misstate its sizes.
fn check_size(bytes: &[u8]) -> Result<()> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    let mut size = 0;
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(unreadable)?;
        size += io::copy(&mut member.take(LARGEST_UNPACKED + 1), &mut io::sink()).map_err(unreadable)?;
        if size > LARGEST_UNPACKED {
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

    /// Its lines have the numbers of the sheet's rows, and its cells the positions of the columns.
    pub fn text(&mut self, sheet: &str) -> Result<String> {
        let range = self.0.worksheet_range(sheet).map_err(unreadable)?;
        let (first_row, first_column) = range.start().unwrap_or_default();
        let mut text = "\n".repeat(first_row.min(1 << 20) as usize);
        let indent = "\t".repeat(first_column.min(1 << 14) as usize);
        for row in range.rows() {
            text += &indent;
            text += &row.iter().map(cell).collect::<Vec<_>>().join("\t");
            text.push('\n');
            if text.len() as u64 > LARGEST_UNPACKED {
                return Err(too_large());
            }
        }
        Ok(text)
    }
}

fn cell(data: &Data) -> String {
    match data {
        Data::Float(number) => {
            let text = tidy(*number).to_string();
            // One more decimal shows that the point marks no thousands.
            if may_be_thousands(&text) { text + "0" } else { text }
        }
        Data::DateTime(moment) => date_and_time(moment),
        Data::DateTimeIso(text) => text.trim_end_matches("T00:00:00").into(),
        // `PT09H30M00S`
        Data::DurationIso(text) => {
            text.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":")
        }
        Data::Error(_) => "#N/A".into(),
        _ => data.to_string().replace(['\t', '\n', '\r', '\0'], " ").replace('"', "″"),
    }
}

fn date_and_time(stored: &ExcelDateTime) -> String {
    let days = stored.as_f64();
    if !(0.0..3e6).contains(&days) {
        return days.to_string();
    }
    let seconds = (days.fract() * DAY as f64).round() as i64;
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
