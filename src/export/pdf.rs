//! Writes a document as PDF/A-2b, the archival form of PDF.

use typst::foundations::{Datetime, Smart};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards, Timestamp};

use super::messages;
use crate::error::{Error, Result};
use crate::input::dates::Moment;
use crate::page::Document;

/// PDF/A demands a date. If the spec gives none it is the start of 1970, so that every build has the same bytes.
pub fn write(document: &Document, date: Option<Moment>) -> Result<Vec<u8>> {
    let (year, month, day) = date.unwrap_or(Moment(0)).date();
    let options = PdfOptions {
        creator: Smart::Custom(Some("airsheet".into())),
        timestamp: Datetime::from_ymd_hms(year, month, day, 0, 0, 0).map(Timestamp::new_utc),
        standards: PdfStandards::new(&[PdfStandard::A_2b])
            .map_err(|error| Error::new(messages::pdf_standard_refused(error.message().as_str())))?,
        // Tags make a long table many times larger.
        tagged: false,
        ..PdfOptions::default()
    };
    let document = PagedDocument::new(document.pages.as_slice().into(), document.info.clone());
    typst_pdf::pdf(&document, &options).map_err(|problems| {
        let problem = problems.first().map_or("", |problem| problem.message.as_str());
        messages::cannot_write_pdf(problem)
    })
}
