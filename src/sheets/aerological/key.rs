//! The diagram's key.

use super::constructions::{CONVECTION_PEN, WET_BULB_PEN};
use super::families::Line;
use super::hodograph::SHEAR_PEN;
use super::keys::Extra;
use super::traces::{
    BEAD, CAPE_FILL, CIN_FILL, COMPARED_PENS, DEW_POINT_PEN, PARCEL_PEN, TEMPERATURE_PEN, VIRTUAL_PENS,
};
use super::{Lesson, UpperAirChart, margins};
use crate::locale::say;
use crate::plot::theme::CONSTRUCTION;
use crate::plot::{Key, Sample};
use crate::sounding::Stability;
use crate::units::JOULE_PER_KILOGRAM;

/// The side of the sample of area, in scaled millimetres.
const SQUARE: f64 = 5.0;

/// `energy` is in joules per kilogram for each square millimetre.
pub fn key(model: &UpperAirChart<'_>, energy: Option<f64>) -> Key {
    let words = &model.context.words;
    let mut key = Key { heading: model.analysis.is_some().then(|| say!(words, "key")), entries: Vec::new() };
    for line in Line::ALL.into_iter().filter(|&line| model.draws(line)) {
        key.add(Sample::Line(line.pen()), words.heading(line.key(), model.unit(line)));
    }
    if let Some(energy) = energy {
        let energy = words.significant(energy * SQUARE * SQUARE, JOULE_PER_KILOGRAM, 3);
        key.add(Sample::Square(SQUARE), say!(words, "key.area", energy = energy));
    }
    let has_ascent = model.analysis.is_some();
    let convection = model.analysis.as_ref().and_then(|analysis| analysis.convection.as_ref());
    let [air, parcel] = VIRTUAL_PENS;
    let entries = [
        (has_ascent, Sample::Line(TEMPERATURE_PEN), "temperature"),
        (has_ascent, Sample::Beaded(DEW_POINT_PEN, BEAD), "dew-point"),
        (model.shows(Extra::WetBulb), Sample::Line(WET_BULB_PEN), "wet-bulb"),
        (
            matches!(model.lesson, Lesson::Lifted) && model.parcel.is_some(),
            Sample::Line(PARCEL_PEN),
            "parcel",
        ),
        (matches!(model.lesson, Lesson::Sketch(_)), Sample::Line(CONSTRUCTION), "example"),
        (model.draws_virtual_curves(), Sample::Line(air), "virtual-temperature"),
        (model.draws_virtual_curves(), Sample::Line(parcel), "key.virtual-parcel"),
        (model.shown_condensation().is_some(), Sample::Line(CONVECTION_PEN), "key.convection"),
        (model.shown_winds().is_some(), Sample::Line(SHEAR_PEN), "key.shear"),
        (convection.is_some_and(|found| found.lfc.is_some()), Sample::Area(CAPE_FILL), "cape"),
        (convection.is_some_and(|found| found.lfc.is_some()), Sample::Area(CIN_FILL), "cin"),
    ];
    for (_, sample, name) in entries.into_iter().filter(|(is_drawn, ..)| *is_drawn) {
        key.add(sample, say!(words, name));
    }
    if model.comparison.is_some() {
        let name =
            model.names.get(1).filter(|name| !name.is_empty()).cloned().unwrap_or(say!(words, "comparison"));
        for (pen, trace) in COMPARED_PENS.into_iter().zip(["inline.temperature", "inline.dew-point"]) {
            key.add(Sample::Line(pen), format!("{name}: {}", say!(words, trace)));
        }
    }
    for class in
        [Stability::Stable, Stability::Conditional, Stability::Unstable].into_iter().filter(|_| has_ascent)
    {
        key.add(
            Sample::Area(margins::stability_colour(class)),
            say!(words, format!("stability.{}", class.keyword())),
        );
    }
    key
}
