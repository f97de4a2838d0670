//! The files that the page offers, with the bytes that the command line gives.

use std::io::{Cursor, Write};
use std::path::{Component, Path};

use serde::Deserialize;
use serde_json::json;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::attachments::Attachments;
use super::message::{Message, Part};
use super::view::{SPEC_FILE, View};
use crate::error::{Error, Result};
use crate::export;
use crate::render::{self, BOOKLET, Options, Selection};
use crate::settings::Format;
use crate::spec::Spec;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Wanted {
    /// Of the sheet in view.
    Pdf,
    /// Of the page in view.
    Svg,
    /// Of the site in view.
    Booklet,
    /// In a zip with the files that it names, if there are any.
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

type Named = (String, Vec<u8>);

pub fn make(request: &Request, files: &[Part<'_>]) -> Result<Message> {
    let attachments = Attachments::new(files);
    let (spec, selection) = request.view.read(&attachments)?;
    let (name, bytes) = match request.wanted {
        Wanted::Pdf => pdf(&spec, selection)?,
        Wanted::Svg => svg(&spec, selection, &request.view)?,
        Wanted::Booklet => booklet(spec, selection)?,
        Wanted::Spec => {
            // Only the sheet in view has been made so far, and the spec must build as a whole.
            render::render_each(&at_one_site(spec, selection), &Options::default(), |_| Ok(()))?;
            match <[Named; 1]>::try_from(sources(&request.view, attachments)?) {
                Ok([alone]) => alone,
                Err(several) => ("airsheet-spec.zip".into(), zip(several)?),
            }
        }
        Wanted::Everything => {
            let mut files = sources(&request.view, attachments)?;
            for file in render::render(&spec, &Options::default())?.files {
                files.push((format!("output/{}/{}", spec.name(), file.path), file.bytes));
            }
            ("airsheet.zip".into(), zip(files)?)
        }
    };
    Ok(Message::with_file(json!({}), &name, bytes))
}

fn pdf(spec: &Spec, selection: Selection) -> Result<Named> {
    let (single, _) = render::single(spec, &Options::default(), selection)?;
    Ok((format!("{}.pdf", single.name), export::pdf::write(single.printed.document(), spec.imprint.date)?))
}

fn svg(spec: &Spec, selection: Selection, view: &View) -> Result<Named> {
    let (single, _) = render::single(spec, &Options::default(), selection)?;
    let document = single.printed.document();
    let index = view.page(document);
    let bytes = export::svg::write(&document.pages[index], &single.printed.title)?;
    Ok((render::page_file(&single.name, index, "svg"), bytes))
}

fn booklet(spec: Spec, selection: Selection) -> Result<Named> {
    let rendered = render::render(&at_one_site(spec, selection), &Options::default().formats([Format::Pdf]))?;
    let is_booklet = |path: &str| {
        path.strip_prefix(BOOKLET)
            .and_then(|rest| rest.strip_suffix(".pdf"))
            .is_some_and(|number| !number.contains(char::is_alphabetic))
    };
    let mut booklets: Vec<Named> = rendered
        .files
        .into_iter()
        .map(|file| (file.path, file.bytes))
        .filter(|(path, _)| is_booklet(path))
        .collect();
    if booklets.len() > 1 {
        return Ok(("booklets.zip".into(), zip(booklets)?));
    }
    booklets.pop().ok_or_else(|| Error::new("this spec has no booklet").hint("add `booklet: true`"))
}

fn at_one_site(mut spec: Spec, selection: Selection) -> Spec {
    spec.sites = vec![(String::new(), spec.sites.swap_remove(selection.site).1)];
    spec
}

/// The spec, and each file where the spec looks for it.
fn sources(view: &View, attachments: Attachments<'_>) -> Result<Vec<Named>> {
    let mut files = vec![(SPEC_FILE.to_owned(), view.text.clone().into_bytes())];
    for (path, bytes) in attachments.into_opened() {
        files.push((path_in_archive(&path)?, bytes.to_vec()));
    }
    Ok(files)
}

fn path_in_archive(path: &Path) -> Result<String> {
    let name = |part: Component<'_>| match part {
        Component::Normal(name) => Some(name.to_string_lossy().into_owned()),
        _ => None,
    };
    match path.components().map(name).collect::<Option<Vec<_>>>() {
        Some(names) => Ok(names.join("/")),
        None => Err(Error::new(format!(
            "{} lies outside the spec's folder, so a zip cannot hold it",
            path.display()
        ))
        .hint("name the file without its folder")),
    }
}

fn zip(files: Vec<Named>) -> Result<Vec<u8>> {
    let write = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(&bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    write().map_err(|cause| Error::new(format!("cannot write the zip: {cause}")))
}
