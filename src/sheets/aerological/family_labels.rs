//! Labels the lines of each family, writes each family's name once, and draws them.

use super::chart::UpperAirChart;
use super::line::Line;
use super::projection::Projection;
use crate::locale::say;
use crate::math::lerp;
use crate::plot::geometry::{first_crossing, length};
use crate::plot::{Family, Figure, Isoline, Point, Rect};

/// Those that are labelled first get the best places.
const LABELLING_ORDER: [Line; 5] =
    [Line::MixingRatio, Line::PseudoAdiabat, Line::Isotherm, Line::DryAdiabat, Line::Isobar];

/// A row of labels near the upper ends of a family's lines, in millimetres.
struct TopRow {
    /// How far before the end of its line a label would best be.
    from_end: f64,
    /// How far it may move from there.
    reach: f64,
}

const PSEUDO_ADIABAT_ROW: TopRow = TopRow { from_end: 0.0, reach: 12.0 };
const SKEWED_ISOTHERM_ROW: TopRow = TopRow { from_end: 5.0, reach: 8.0 };
const DRY_ADIABAT_ROW: TopRow = TopRow { from_end: 11.0, reach: 10.0 };

// Mixing ratios have a low row, at this share of the ground's pressure but within this share of the frame's depth.
const LOW_ROW_PRESSURE_SHARE: f64 = 0.945;
const LOW_ROW_DEPTH_SHARE: f64 = 0.15;
// How far the label of a mixing ratio may move along its line, in millimetres.
const LOW_ROW_REACH: f64 = 7.0;
const TOP_ROW_REACH: f64 = 4.0;
/// A line that ends within this many millimetres of the right edge ends on it.
const EDGE_TOLERANCE: f64 = 1.0;
/// A line that no row has reached is labelled near this share of its length.
const FALLBACK_SHARE: f64 = 0.6;

/// `families` are in the order of [`Line::ALL`].
pub fn label_and_draw(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    mut families: Vec<Family>,
    figure: &mut Figure<'_>,
) {
    for line in LABELLING_ORDER.into_iter().filter(|&line| chart.draws(line)) {
        let family = &mut families[line as usize];
        match line {
            Line::MixingRatio => label_mixing_ratios(chart, projection, family, figure),
            Line::PseudoAdiabat => PSEUDO_ADIABAT_ROW.label(family, figure),
            Line::Isotherm if chart.diagram.is_skewed() => SKEWED_ISOTHERM_ROW.label(family, figure),
            Line::DryAdiabat => DRY_ADIABAT_ROW.label(family, figure),
            Line::Isotherm | Line::Isobar => {}
        }
        figure.label_remaining(family, FALLBACK_SHARE);
    }
    let shown: Vec<_> = Line::ALL.into_iter().zip(families).filter(|(line, _)| chart.draws(*line)).collect();
    for (line, family) in &shown {
        let name = say!(chart.context.words, format!("inline.{}", line.key()));
        figure.label_family(family, &name, place_for_name(*line, projection.rect));
    }
    for (_, family) in shown {
        figure.draw_family(family);
    }
}

impl TopRow {
    fn label(&self, family: &mut Family, figure: &mut Figure<'_>) {
        figure.label_in_row(family, self.reach, |isoline| Some(length(isoline.points()) - self.from_end));
    }
}

/// In a row just above the ground, and again where the lines end.
fn label_mixing_ratios(
    chart: &UpperAirChart<'_>,
    projection: &Projection,
    family: &mut Family,
    figure: &mut Figure<'_>,
) {
    let ground = chart.ground.clamp(projection.top, projection.bottom);
    let pressure = (LOW_ROW_PRESSURE_SHARE * ground).max(lerp(ground, projection.top, LOW_ROW_DEPTH_SHARE));
    let low_row = projection.isobar(pressure);
    figure.label_in_row(family, LOW_ROW_REACH, |isoline| first_crossing(isoline.points(), &low_row));
    let ends_inside = |isoline: &Isoline| {
        isoline.points().last().is_some_and(|end| end.x < projection.rect.x1 - EDGE_TOLERANCE)
    };
    figure.label_in_row(family, TOP_ROW_REACH, |isoline| {
        (ends_inside(isoline) || !isoline.is_labelled).then(|| length(isoline.points()))
    });
}

fn place_for_name(line: Line, frame: Rect) -> Point {
    // As shares of the frame, from its top left corner.
    let share = match line {
        Line::Isobar => Point::new(0.12, 0.52),
        Line::Isotherm => Point::new(0.25, 0.2),
        Line::DryAdiabat => Point::new(0.16, 0.72),
        Line::PseudoAdiabat => Point::new(0.82, 0.42),
        Line::MixingRatio => Point::new(0.85, 0.72),
    };
    Point::new(lerp(frame.x0, frame.x1, share.x), lerp(frame.y0, frame.y1, share.y))
}
