//! The page in view, as SVG.

use serde_json::json;

use super::attachments::Attachments;
use super::packet::{Packet, PacketFile};
use super::pointing::Chart;
use super::problems;
use super::view::View;
use crate::error::{Result, Warning};
use crate::export;
use crate::page::from_size;
use crate::render::{self, Options};
use crate::site::Site;

pub fn show(view: &View, files: &[PacketFile<'_>]) -> Result<Packet> {
    let (spec, selection) = view.read(&Attachments::new(files))?;
    let (single, warnings) = render::single(&spec, &Options::default(), selection)?;
    let printed = &single.printed;
    let pages = &printed.document().pages;
    let index = view.page(printed.document());
    let size = from_size(pages[index].frame.size());
    let settings = &spec.sheets[selection.sheet].settings;
    // On tiles and copies a chart is not where its mesh says.
    let chart = if printed.imposed.is_none()
        && let Some(air) = &single.air
        && let Some(mesh) = printed.layouts.get(index).and_then(|layout| layout.mesh())
    {
        Some(Chart::new(air, mesh, settings))
    } else {
        None
    };
    let site_names: Vec<&str> = spec.sites.iter().map(|(folder, site)| site_name(site, folder)).collect();
    let head = json!({
        "title": printed.title,
        "page": index,
        "pages": pages.len(),
        "width": size.width,
        "height": size.height,
        "hasAnswers": single.has_answers,
        "sites": site_names,
        "chart": chart,
        "warnings": problems::to_json(warnings.iter().map(Warning::problem)),
    });
    let svg = export::svg::write_for_screen(&pages[index], &printed.title)?;
    Ok(Packet::with_file(head, "preview.svg", svg))
}

/// A site without a name goes by its folder.
fn site_name<'a>(site: &'a Site, folder: &'a str) -> &'a str {
    match &site.name {
        Some((name, _)) => name,
        None => folder,
    }
}
