//! One sheet's files: written in each format asked for, named, handed over, and linked for the index.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use super::threads::Threads;
use super::{File, Options, Sink};
use crate::compose::Records;
use crate::error::{Result, Warning};
use crate::export::png::Shades;
use crate::export::{self, html};
use crate::input::dates::Moment;
use crate::keys::At;
use crate::locale::{Words, say};
use crate::page::{Document, Page};
use crate::settings::{Format, Settings};
use crate::spec::clash;
use crate::typeset::Layout;

/// The stem of a booklet's file.
pub const BOOKLET: &str = "booklet";
const USUAL_DPI: usize = 150;
/// The longer side of a preview, in pixels.
const PREVIEW_SIZE: f64 = 640.0;

/// Finished pages that go to one file, or to one for each page.
pub struct Printed {
    pub title: String,
    pub whole: Document,
    /// What it was set from.
    pub layouts: Vec<Layout>,
    /// The same split across smaller paper, or repeated on larger.
    pub imposed: Option<Document>,
    pub has_chart: bool,
}

impl Printed {
    /// What goes to the printer.
    pub fn document(&self) -> &Document {
        self.imposed.as_ref().unwrap_or(&self.whole)
    }
}

/// The first page's file has the plain name, and later ones their page's number too.
pub fn page_file(name: &str, index: usize, ending: &str) -> String {
    match index {
        0 => format!("{name}.{ending}"),
        _ => format!("{name}-{}.{ending}", index + 1),
    }
}

pub struct Outcome {
    /// If the sheet is to be in the index.
    pub card: Option<html::Card>,
    pub warnings: Vec<Warning>,
}

/// Where all the files of a spec go.
pub struct Destination<'a> {
    sink: Sink<'a>,
    date: Option<Moment>,
    /// The paths so far, in upper case, since some file systems ignore case.
    taken: Mutex<HashSet<String>>,
}

pub struct Delivery<'a> {
    destination: &'a Destination<'a>,
    /// The site's; empty if there is only one.
    folder: &'a str,
    formats: Vec<Format>,
    dpi: Option<At<usize>>,
    threads: Threads,
    card: html::Card,
}

impl<'a> Destination<'a> {
    pub fn new(sink: Sink<'a>, date: Option<Moment>) -> Self {
        Self { sink, date, taken: Mutex::default() }
    }

    pub fn delivery(&'a self, folder: &'a str, settings: &Settings, options: &Options) -> Delivery<'a> {
        let formats = options.formats_for(&settings.formats);
        Delivery {
            destination: self,
            folder,
            formats,
            dpi: settings.dpi,
            threads: options.threads,
            card: html::Card::default(),
        }
    }
}

impl Delivery<'_> {
    pub fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }

    pub fn wants_pages(&self) -> bool {
        self.formats != [Format::Csv]
    }

    pub fn is_empty(&self) -> bool {
        self.card.links.is_empty()
    }

    /// For the index.
    pub fn describe(&mut self, title: String, site: String) {
        self.card.title = title;
        self.card.site = site;
    }

    /// `prefix` starts the links' labels.
    pub fn pages(&mut self, name: &str, prefix: &str, printed: &Printed, words: &Words) -> Result<()> {
        let document = printed.document();
        if self.wants(Format::Pdf) {
            self.send_pdf(name, prefix, document)?;
        }
        if self.wants(Format::LayeredPdf) && printed.has_chart {
            let bytes = export::layers::write(&printed.whole.pages, &printed.title, words)?;
            let label = format!("{prefix}{}", say!(words, "index.layers"));
            self.send_linked(File::new(format!("{name}-layers.pdf"), bytes), label)?;
        }
        if self.wants(Format::Svg) {
            let send = |(index, page): (usize, &Page)| {
                self.send_page(name, prefix, index, "svg", export::svg::write(page, &printed.title)?)
            };
            for link in self.threads.map(&document.pages, send) {
                self.card.links.push(link?);
            }
        }
        // One at a time, since one may take hundreds of megabytes.
        if self.wants(Format::Png) {
            let dpi = self.dpi.map_or(USUAL_DPI, |dpi| dpi.value) as f64;
            for (index, page) in document.pages.iter().enumerate() {
                let bytes = export::png::write(page, dpi, Shades::All)
                    .map_err(|error| error.at(self.dpi.map(|dpi| dpi.place)))?;
                let link = self.send_page(name, prefix, index, "png", bytes)?;
                self.card.links.push(link);
            }
        }
        self.preview(name, &printed.whole)
    }

    pub fn booklet(&mut self, name: &str, prefix: &str, document: &Document) -> Result<()> {
        self.send_pdf(name, prefix, document)?;
        self.preview(BOOKLET, document)
    }

    pub fn records(&mut self, name: &str, ending: &str, records: &Records, words: &Words) -> Result<()> {
        let mut file = File::new(format!("{name}{ending}.csv"), export::csv::write(records)?);
        file.arguments = records.arguments.len();
        let label = match ending {
            "" => "CSV".into(),
            _ => format!("CSV ({})", say!(words, format!("data{ending}"))),
        };
        self.send_linked(file, label)
    }

    pub fn finish(self, warnings: Vec<Warning>) -> Outcome {
        let is_listed = self.wants(Format::Html) && !self.is_empty();
        Outcome { card: is_listed.then_some(self.card), warnings }
    }

    fn preview(&mut self, name: &str, document: &Document) -> Result<()> {
        if self.wants(Format::Html)
            && self.card.preview.is_none()
            && let Some(page) = document.pages.first()
        {
            let file = File::new(
                format!("{name}-preview.png"),
                export::png::thumbnail(page, PREVIEW_SIZE, Shades::All)?,
            );
            self.card.preview = Some(self.send(file)?);
        }
        Ok(())
    }

    fn send_pdf(&mut self, name: &str, prefix: &str, document: &Document) -> Result<()> {
        let bytes = export::pdf::write(document, self.destination.date)?;
        self.send_linked(File::new(format!("{name}.pdf"), bytes), format!("{prefix}PDF"))
    }

    fn send_page(
        &self,
        name: &str,
        prefix: &str,
        index: usize,
        ending: &str,
        bytes: Vec<u8>,
    ) -> Result<html::Link> {
        let format = ending.to_uppercase();
        let label = if index == 0 { format!("{prefix}{format}") } else { format!("{format} {}", index + 1) };
        Ok(html::Link { label, address: self.send(File::new(page_file(name, index, ending), bytes))? })
    }

    fn send_linked(&mut self, file: File, label: String) -> Result<()> {
        let address = self.send(file)?;
        self.card.links.push(html::Link { label, address });
        Ok(())
    }

    /// Puts the file in the site's folder, and returns its address.
    fn send(&self, file: File) -> Result<String> {
        let path =
            if self.folder.is_empty() { file.path.clone() } else { format!("{}/{}", self.folder, file.path) };
        if !self.destination.taken.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_uppercase())
        {
            return Err(clash(&file.path));
        }
        let address = html::address(&path);
        (self.destination.sink)(File { path, ..file })?;
        Ok(address)
    }
}
