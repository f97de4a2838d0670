//! The zones as they are drawn, named and keyed.

use super::chart::PsychrometricChart;
use super::projection::Projection;
use super::region::Zone;
use crate::compose::{Context, Note, Rank};
use crate::locale::say;
use crate::physics::constants::SEA_LEVEL_PRESSURE;
use crate::plot::geometry::{area, closed};
use crate::plot::theme::{BLUE, GREEN, INK, PURPLE, SCALE, WHITE};
use crate::plot::{Colour, Figure, Legend, PathTag, Pen, Point, Sample};
use crate::units::{CLO, Dimension, MET};

/// Heavier than any family of lines, and each with its own dashes, for the photocopier.
const PENS: [Pen; 4] = [
    Pen::new(GREEN, 0.5),
    Pen::dashed(PURPLE, 0.55, &[2.4, 0.8]),
    Pen::dashed(BLUE, 0.6, &[0.7, 0.7]),
    Pen::dashed(INK, 0.5, &[3.2, 0.7, 0.7, 0.7]),
];
/// The share of its pen's colour that a zone is filled with.
const TINT: f64 = 0.12;
/// Below this share of the pressure at sea level, a comfort zone comes with a caution.
const HIGH_SITE: f64 = 0.95;

struct Outlined<'a> {
    name: &'a str,
    outline: Vec<Point>,
    pen: Pen,
}

/// From the largest zone to the smallest, so that none is hidden.
pub struct Drawn<'a>(Vec<Outlined<'a>>);

fn with_pens<'a>(model: &'a PsychrometricChart<'_>) -> impl Iterator<Item = (&'a Zone, Pen)> {
    model.zones.iter().zip(PENS.into_iter().cycle())
}

/// Zones are only outlined where shades stand for hours.
fn fill(model: &PsychrometricChart<'_>, pen: &Pen) -> Option<Colour> {
    let has_bins = model.weather.as_ref().is_some_and(|weather| weather.is_binned());
    (!has_bins).then(|| pen.colour.tint(TINT))
}

pub fn add_to_key(model: &PsychrometricChart<'_>, key: &mut Legend) {
    for (zone, pen) in with_pens(model) {
        key.add(Sample::Outlined(fill(model, &pen).unwrap_or(WHITE), pen), zone.name.clone());
    }
}

/// Whom each comfort zone is for, and how far its model holds.
pub fn notes(zones: &[Zone], context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let speed = context.system.unit(Dimension::AirSpeed);
    let described = |zone: &Zone| {
        let person = zone.region.person()?;
        let values = [
            (person.clothing, CLO, 2),
            (person.activity, MET, 2),
            (person.air_speed, speed, context.system.pick(2, 0)),
        ];
        let values = values.map(|(value, unit, decimals)| words.rounded(value, unit, decimals));
        Some(format!("{} ({})", zone.name, values.join("; ")))
    };
    let described: Vec<String> = zones.iter().filter_map(described).collect();
    if described.is_empty() {
        return Vec::new();
    }
    let mut notes =
        vec![Note::Text(say!(words, "note.comfort", zones = described.join(", "))).ranked(Rank::Essential)];
    if context.site.pressure < HIGH_SITE * SEA_LEVEL_PRESSURE {
        notes.push(context.note("note.comfort-at-altitude").ranked(Rank::Always));
    }
    notes
}

/// The outlines are soft lines, so labels that are drawn later may break them.
pub fn draw<'a>(
    model: &'a PsychrometricChart<'_>,
    projection: &Projection<'_>,
    figure: &mut Figure<'_>,
) -> Drawn<'a> {
    let outlined = |(zone, pen): (&'a Zone, Pen)| {
        let outline = zone.region.outline(&model.window, &model.air, |state| projection.at(state));
        Outlined { name: &zone.name, outline, pen }
    };
    let mut zones: Vec<_> = with_pens(model).map(outlined).collect();
    zones.sort_by(|a, b| area(&b.outline).total_cmp(&area(&a.outline)));
    for Outlined { outline, pen, .. } in &zones {
        if let Some(fill) = fill(model, pen) {
            figure.shade(std::slice::from_ref(outline), fill, Some("zone"));
        }
        figure.soft_line(vec![closed(outline.clone())], pen, Some(PathTag::named("zone-outline")));
    }
    Drawn(zones)
}

impl Drawn<'_> {
    pub fn keep_clear(&self, figure: &mut Figure<'_>) {
        for Outlined { outline, pen, .. } in &self.0 {
            figure.avoid(&closed(outline.clone()), pen.width);
        }
    }

    pub fn name(&self, figure: &mut Figure<'_>) {
        let outlines: Vec<&[Point]> = self.0.iter().map(|zone| zone.outline.as_slice()).collect();
        for (index, Outlined { name, pen, .. }) in self.0.iter().enumerate().rev() {
            figure.label_area(name, SCALE.bold().coloured(pen.colour), &outlines, index);
        }
    }
}
