//! The page in view, as SVG.

use serde_json::json;

use super::attachments::Attachments;
use super::message::{Message, Part};
use super::pointing::Chart;
use super::problems;
use super::view::View;
use crate::error::{Result, Warning};
use crate::export;
use crate::page::from_size;
use crate::render::{self, Options};

pub fn show(view: &View, files: &[Part<'_>]) -> Result<Message> {
    let (spec, selection) = view.read(&Attachments::new(files))?;
    let (single, warnings) = render::single(&spec, &Options::default(), selection)?;
    let printed = &single.printed;
    let pages = &printed.document().pages;
    let index = view.page(printed.document());
    let size = from_size(pages[index].frame.size());
    // On tiles and copies a chart is not where its mesh says.
    let mesh = printed.layouts.get(index).filter(|_| printed.imposed.is_none()).and_then(|page| page.mesh());
    let settings = &spec.sheets[selection.sheet].settings;
    let site_name = |(folder, site): &(String, crate::site::Site)| {
        site.name.as_ref().map_or(folder, |(name, _)| name).clone()
    };
    let head = json!({
        "title": printed.title,
        "page": index,
        "pages": pages.len(),
        "width": size.width,
        "height": size.height,
        "hasAnswers": single.has_answers,
        "sites": spec.sites.iter().map(site_name).collect::<Vec<_>>(),
        "chart": single.air.as_ref().zip(mesh).map(|(air, mesh)| Chart::new(air, mesh, settings)),
        "warnings": problems(warnings.iter().map(Warning::problem)),
    });
    let svg = export::svg::write_for_screen(&pages[index], &printed.title)?;
    Ok(Message::with_file(head, "preview.svg", svg))
}
