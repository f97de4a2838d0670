//! The files that the page offers, with the bytes that the command line gives.

use std::io::{Cursor, Write};
use std::path::{Component, Path};

use serde::Deserialize;
use serde_json::json;
use zip::ZipWriter;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;

use super::attachments::Attachments;
use super::messages;
use super::packet::{Packet, PacketFile};
use super::view::{SPEC_FILE, View};
use crate::error::{Error, Result};
use crate::export;
use crate::message::{Remedy, Scope};
use crate::render::{self, BOOKLET, Options, Selection};
use crate::settings::Format;
use crate::spec::Spec;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Wanted {
    /// The sheet in view.
    Pdf,
    /// The page in view.
    Svg,
    /// The booklet of the site in view.
    Booklet,
    /// The spec, in a zip with the files that it names, if there are any.
    Spec,
    /// The spec, its files and all that it makes.
    Everything,
}

#[derive(Deserialize)]
pub struct Request {
    #[serde(flatten)]
    view: View,
    wanted: Wanted,
}

struct NamedFile {
    name: String,
    bytes: Vec<u8>,
}

pub fn make(request: &Request, files: &[PacketFile<'_>]) -> Result<Packet> {
    let view = &request.view;
    let attachments = Attachments::new(files);
    let (spec, selection) = view.read(&attachments)?;
    let file = match request.wanted {
        Wanted::Pdf => pdf(&spec, selection)?,
        Wanted::Svg => svg(&spec, selection, view)?,
        Wanted::Booklet => booklet(spec, selection)?,
        Wanted::Spec => {
            // Only the sheet in view has been made so far, and the spec must build as a whole.
            render::render_each(&at_one_site(spec, selection), &Options::default(), |_| Ok(()))?;
            zip_if_several("airsheet-spec.zip", sources(view, attachments)?)?
        }
        Wanted::Everything => {
            let mut files = sources(view, attachments)?;
            for file in render::render(&spec, &Options::default())?.files {
                files.push(NamedFile {
                    name: format!("output/{}/{}", spec.name(), file.path),
                    bytes: file.bytes,
                });
            }
            zip("airsheet.zip", files)?
        }
    };
    Ok(Packet::with_file(json!({}), &file.name, file.bytes))
}

fn pdf(spec: &Spec, selection: Selection) -> Result<NamedFile> {
    let (single, _) = render::single(spec, &Options::default(), selection)?;
    let bytes = export::pdf::write(single.printed.document(), spec.imprint.date)?;
    Ok(NamedFile { name: format!("{}.pdf", single.name), bytes })
}

fn svg(spec: &Spec, selection: Selection, view: &View) -> Result<NamedFile> {
    let (single, _) = render::single(spec, &Options::default(), selection)?;
    let document = single.printed.document();
    let index = view.page(document);
    let bytes = export::svg::write(&document.pages[index], &single.printed.title)?;
    Ok(NamedFile { name: render::page_file(&single.name, index, "svg"), bytes })
}

fn booklet(spec: Spec, selection: Selection) -> Result<NamedFile> {
    let rendered = render::render(&at_one_site(spec, selection), &Options::default().formats([Format::Pdf]))?;
    let booklets: Vec<NamedFile> = rendered
        .files
        .into_iter()
        .filter(|file| is_booklet(&file.path))
        .map(|file| NamedFile { name: file.path, bytes: file.bytes })
        .collect();
    if booklets.is_empty() {
        return Err(messages::no_booklet().remedies([Remedy::set(Scope::Sheet, "booklet", "true")]));
    }
    zip_if_several("booklets.zip", booklets)
}

/// True for `booklet.pdf`, and for a numbered one such as `booklet-2.pdf`.
fn is_booklet(path: &str) -> bool {
    let number = path.strip_prefix(BOOKLET).and_then(|rest| rest.strip_suffix(".pdf"));
    number.is_some_and(|number| !number.contains(char::is_alphabetic))
}

fn at_one_site(mut spec: Spec, selection: Selection) -> Spec {
    spec.sites = vec![(String::new(), spec.sites.swap_remove(selection.site).1)];
    spec
}

/// The spec, and each file where the spec looks for it.
fn sources(view: &View, attachments: Attachments<'_>) -> Result<Vec<NamedFile>> {
    let mut files = vec![NamedFile { name: SPEC_FILE.to_owned(), bytes: view.text.clone().into_bytes() }];
    for file in attachments.into_opened() {
        files.push(NamedFile { name: path_in_archive(&file.path)?, bytes: file.bytes.to_vec() });
    }
    Ok(files)
}

fn path_in_archive(path: &Path) -> Result<String> {
    let mut names = Vec::new();
    for component in path.components() {
        let Component::Normal(name) = component else {
            return Err(messages::outside_folder(path.to_string_lossy()));
        };
        names.push(name.to_string_lossy());
    }
    Ok(names.join("/"))
}

fn zip_if_several(name: &str, mut files: Vec<NamedFile>) -> Result<NamedFile> {
    if files.len() == 1 { Ok(files.remove(0)) } else { zip(name, files) }
}

fn zip(name: &str, files: Vec<NamedFile>) -> Result<NamedFile> {
    let bytes = write_zip(files).map_err(|cause| Error::new(messages::zip_failed(cause.to_string())))?;
    Ok(NamedFile { name: name.to_owned(), bytes })
}

fn write_zip(files: Vec<NamedFile>) -> ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        archive.start_file(file.name, SimpleFileOptions::default())?;
        archive.write_all(&file.bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
