//! PDF/A-2b.

use typst::foundations::{Datetime, Smart};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards, Timestamp};

use crate::error::{Error, Result};
use crate::input::dates::Moment;
use crate::page::Document;

/// PDF/A demands a date; without the spec's it is the start of 1970, never the clock's.
pub fn write(document: &Document, date: Option<Moment>) -> Result<Vec<u8>> {
    let (year, month, day) = date.unwrap_or(Moment(0)).date();
    let options = PdfOptions {
        creator: Smart::Custom(Some("airsheet".into())),
        timestamp: Datetime::from_ymd_hms(year, month, day, 0, 0, 0).map(Timestamp::new_utc),
        standards: PdfStandards::new(&[PdfStandard::A_2b])
            .map_err(|error| Error::new(error.message().as_str()))?,
        // Tags make a long table many times larger.
        tagged: false,
        ..PdfOptions::default()
    };
    let document = PagedDocument::new(document.pages.as_slice().into(), document.info.clone());
    typst_pdf::pdf(&document, &options).map_err(|problems| {
        let problem = problems.first().map_or("", |problem| problem.message.as_str());
        Error::new(format!("cannot write the PDF: {problem}"))
            .hint("check the logo, the fonts and any text in your own templates")
    })
}
