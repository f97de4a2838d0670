//! Writes one sheet's files in the formats asked for, names them, and notes a link to each for the index.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use super::file::{File, Sink};
use super::options::Options;
use super::printed::Printed;
use crate::compose::Records;
use crate::error::Result;
use crate::export::html::{self, Card, Link};
use crate::export::png::Shades;
use crate::export::{csv, layers, pdf, png, svg};
use crate::input::dates::Moment;
use crate::keys::At;
use crate::locale::{Words, say};
use crate::page::{Document, Page};
use crate::settings::{Format, Settings};
use crate::spec::duplicate_file;

/// The name of a booklet's file, without its extension.
pub const BOOKLET: &str = "booklet";
const DEFAULT_DPI: usize = 150;
/// The longer side of a preview in the index.
const PREVIEW_PIXELS: f64 = 640.0;

/// The first page's file has the plain name, and later ones have their page's number too.
pub fn page_file(name: &str, index: usize, extension: &str) -> String {
    match index {
        0 => format!("{name}.{extension}"),
        _ => format!("{name}-{}.{extension}", index + 1),
    }
}

/// What one document's files and links are called.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    /// Without an extension.
    pub file: &'a str,
    /// What tells its links from the sheet's others, such as "Answers".
    pub label: Option<&'a str>,
}

impl Names<'_> {
    fn link_label(&self, format: &str) -> String {
        match self.label {
            Some(label) => format!("{label}: {format}"),
            None => format.to_owned(),
        }
    }
}

/// Where all the files of a spec go.
pub struct Output<'a> {
    sink: Sink<'a>,
    date: Option<Moment>,
    options: &'a Options,
    /// In upper case, since some file systems ignore case.
    paths_used: Mutex<HashSet<String>>,
}

impl<'a> Output<'a> {
    pub fn new(sink: Sink<'a>, date: Option<Moment>, options: &'a Options) -> Self {
        Self { sink, date, options, paths_used: Mutex::default() }
    }

    pub fn writer(&'a self, folder: &'a str, settings: &Settings) -> Writer<'a> {
        let formats = self.options.formats_for(&settings.formats);
        Writer { output: self, folder, formats, dpi: settings.dpi, card: Card::default() }
    }
}

/// Writes the files of one sheet or booklet.
pub struct Writer<'a> {
    output: &'a Output<'a>,
    /// The site's folder. It is empty if the spec has only one site.
    folder: &'a str,
    formats: Vec<Format>,
    dpi: Option<At<usize>>,
    card: Card,
}

impl Writer<'_> {
    pub fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }

    pub fn wants_pages(&self) -> bool {
        self.formats != [Format::Csv]
    }

    pub fn has_written(&self) -> bool {
        !self.card.links.is_empty()
    }

    /// The entry for the index, if the sheet is to have one.
    pub fn into_card(self, title: String, site: String) -> Option<Card> {
        if self.wants(Format::Html) && self.has_written() {
            Some(Card { title, site, ..self.card })
        } else {
            None
        }
    }

    pub fn write_pages(&mut self, names: Names<'_>, printed: &Printed, words: &Words) -> Result<()> {
        let document = printed.document();
        if self.wants(Format::Pdf) {
            self.write_pdf(names, document)?;
        }
        if self.wants(Format::LayeredPdf) && printed.has_chart {
            let bytes = layers::write(&printed.whole.pages, &printed.title, words)?;
            let file = File::new(format!("{}-layers.pdf", names.file), bytes);
            self.send_and_link(file, names.link_label(&say!(words, "index.layers")))?;
        }
        if self.wants(Format::Svg) {
            let write = |(index, page): (usize, &Page)| {
                self.send_page(names, index, "svg", svg::write(page, &printed.title)?)
            };
            for link in self.output.options.threads.map(&document.pages, write) {
                self.card.links.push(link?);
            }
        }
        if self.wants(Format::Png) {
            self.write_pngs(names, document)?;
        }
        self.write_preview(names.file, &printed.whole)
    }

    pub fn write_booklet(&mut self, names: Names<'_>, document: &Document) -> Result<()> {
        self.write_pdf(names, document)?;
        self.write_preview(BOOKLET, document)
    }

    /// `suffix` follows the name, and tells a sheet's CSV files apart.
    pub fn write_csv(&mut self, name: &str, suffix: &str, records: &Records, words: &Words) -> Result<()> {
        let mut file = File::new(format!("{name}{suffix}.csv"), csv::write(records)?);
        file.arguments = records.arguments.len();
        let label = match suffix {
            "" => "CSV".into(),
            _ => format!("CSV ({})", say!(words, format!("data{suffix}"))),
        };
        self.send_and_link(file, label)
    }

    fn write_pdf(&mut self, names: Names<'_>, document: &Document) -> Result<()> {
        let file = File::new(format!("{}.pdf", names.file), pdf::write(document, self.output.date)?);
        self.send_and_link(file, names.link_label("PDF"))
    }

    /// One page at a time, since one may take hundreds of megabytes.
    fn write_pngs(&mut self, names: Names<'_>, document: &Document) -> Result<()> {
        let dpi = self.dpi.map_or(DEFAULT_DPI, |dpi| dpi.value) as f64;
        let dpi_place = self.dpi.map(|dpi| dpi.place);
        for (index, page) in document.pages.iter().enumerate() {
            let bytes = png::write(page, dpi, Shades::All).map_err(|error| error.at(dpi_place))?;
            let link = self.send_page(names, index, "png", bytes)?;
            self.card.links.push(link);
        }
        Ok(())
    }

    /// The index shows the first page of a sheet's first document.
    fn write_preview(&mut self, name: &str, document: &Document) -> Result<()> {
        if self.wants(Format::Html)
            && self.card.preview.is_none()
            && let Some(page) = document.pages.first()
        {
            let bytes = png::thumbnail(page, PREVIEW_PIXELS, Shades::All)?;
            self.card.preview = Some(self.send(File::new(format!("{name}-preview.png"), bytes))?);
        }
        Ok(())
    }

    fn send_page(&self, names: Names<'_>, index: usize, extension: &str, bytes: Vec<u8>) -> Result<Link> {
        let format = extension.to_uppercase();
        let label = if index == 0 { names.link_label(&format) } else { format!("{format} {}", index + 1) };
        let address = self.send(File::new(page_file(names.file, index, extension), bytes))?;
        Ok(Link { label, address })
    }

    fn send_and_link(&mut self, file: File, label: String) -> Result<()> {
        let address = self.send(file)?;
        self.card.links.push(Link { label, address });
        Ok(())
    }

    /// Puts the file in the site's folder, and returns its address for the index.
    fn send(&self, file: File) -> Result<String> {
        let path =
            if self.folder.is_empty() { file.path.clone() } else { format!("{}/{}", self.folder, file.path) };
        let is_new =
            self.output.paths_used.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_uppercase());
        if !is_new {
            return Err(duplicate_file(&file.path));
        }
        let address = html::address(&path);
        (self.output.sink)(File { path, ..file })?;
        Ok(address)
    }
}
