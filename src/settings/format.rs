//! The formats that a build can write.

use std::str::FromStr;

use crate::error::{Error, Result};
use crate::keys::flags::read_word;
use crate::keys::read::keywords;

/// A kind of file that a build writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Format {
    /// PDF/A-2b.
    Pdf,
    /// One file for each page.
    Svg,
    /// One file for each page.
    Png,
    /// A sheet's numbers, where it has any.
    Csv,
    /// A chart with each family of lines on a layer of its own.
    LayeredPdf,
    /// An index of the spec's sheets.
    Html,
}

keywords!(Format {
    "pdf" => Format::Pdf, "svg" => Format::Svg, "png" => Format::Png, "csv" => Format::Csv,
    "layered-pdf" => Format::LayeredPdf, "html" => Format::Html,
});

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        read_word(name)
    }
}
