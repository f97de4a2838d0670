//! The diagram's key: a sample of each line and area that it shows.

use super::chart::{Example, UpperAirChart};
use super::keys::Extra;
use super::line::Line;
use super::pens::{
    BEAD_RADIUS, CAPE_FILL, CIN_FILL, COMPARED_DEW_POINT_PEN, COMPARED_TEMPERATURE_PEN, CONVECTION_PEN,
    DEW_POINT_PEN, PARCEL_PEN, SHEAR_PEN, TEMPERATURE_PEN, VIRTUAL_AIR_PEN, VIRTUAL_PARCEL_PEN, WET_BULB_PEN,
    stability_fill,
};
use crate::locale::say;
use crate::plot::theme::CONSTRUCTION;
use crate::plot::{Legend, Sample};
use crate::sounding::Stability;
use crate::units::JOULE_PER_KILOGRAM;

/// The side of the sample of area, in millimetres before the figure is enlarged.
const SQUARE_SIDE: f64 = 5.0;

/// `energy_density` is in joules per kilogram for each square millimetre.
pub fn legend(chart: &UpperAirChart<'_>, energy_density: Option<f64>) -> Legend {
    let words = &chart.context.words;
    let has_sounding = chart.analysis.is_some();
    let mut key = Legend { heading: has_sounding.then(|| say!(words, "key")), entries: Vec::new() };
    for line in Line::ALL.into_iter().filter(|&line| chart.draws(line)) {
        key.add(Sample::Line(line.pen()), words.heading(line.key(), chart.unit(line)));
    }
    if let Some(density) = energy_density {
        let energy = words.significant(density * SQUARE_SIDE * SQUARE_SIDE, JOULE_PER_KILOGRAM, 3);
        key.add(Sample::Square(SQUARE_SIDE), say!(words, "key.area", energy = energy));
    }
    add_traces(chart, &mut key);
    if chart.comparison.is_some() {
        add_comparison(chart, &mut key);
    }
    if has_sounding {
        for class in Stability::ALL {
            key.add(
                Sample::Area(stability_fill(class)),
                say!(words, format!("stability.{}", class.keyword())),
            );
        }
    }
    key
}

fn add_traces(chart: &UpperAirChart<'_>, key: &mut Legend) {
    let mut add = |sample: Sample, phrase: &str| key.add(sample, say!(chart.context.words, phrase));
    if chart.analysis.is_some() {
        add(Sample::Line(TEMPERATURE_PEN), "temperature");
        add(Sample::Beaded(DEW_POINT_PEN, BEAD_RADIUS), "dew-point");
    }
    if chart.shows(Extra::WetBulb) {
        add(Sample::Line(WET_BULB_PEN), "wet-bulb");
    }
    match chart.example {
        Example::LiftedParcel if chart.parcel.is_some() => add(Sample::Line(PARCEL_PEN), "parcel"),
        Example::Sketch(_) => add(Sample::Line(CONSTRUCTION), "example"),
        Example::LiftedParcel | Example::Reading(_) => {}
    }
    if chart.draws_virtual_curves() {
        add(Sample::Line(VIRTUAL_AIR_PEN), "virtual-temperature");
        add(Sample::Line(VIRTUAL_PARCEL_PEN), "key.virtual-parcel");
    }
    if chart.shown_condensation().is_some() {
        add(Sample::Line(CONVECTION_PEN), "key.convection");
    }
    if chart.hodograph_winds().is_some() {
        add(Sample::Line(SHEAR_PEN), "key.shear");
    }
    if chart.has_free_convection() {
        add(Sample::Area(CAPE_FILL), "cape");
        add(Sample::Area(CIN_FILL), "cin");
    }
}

fn add_comparison(chart: &UpperAirChart<'_>, key: &mut Legend) {
    let words = &chart.context.words;
    let name = match chart.names.get(1) {
        Some(name) if !name.is_empty() => name.clone(),
        _ => say!(words, "comparison"),
    };
    key.add(Sample::Line(COMPARED_TEMPERATURE_PEN), format!("{name}: {}", say!(words, "inline.temperature")));
    key.add(Sample::Line(COMPARED_DEW_POINT_PEN), format!("{name}: {}", say!(words, "inline.dew-point")));
}
