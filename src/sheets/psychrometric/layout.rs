//! Makes the chart as large as the page allows. Where its empty corner is too small for what goes
//! there, the chart shrinks.
//!
//! Lengths are in millimetres.

use kurbo::{Affine, Insets};

use super::chart::PsychrometricChart;
use super::corner::{Corner, Plan};
use super::enthalpy_scales::EnthalpyScale;
use super::keys::Style;
use super::messages;
use super::projection::Projection;
use super::scales::{Printed, Room};
use super::sized_chart::SizedChart;
use super::skyline::Skyline;
use crate::compose::Canvas;
use crate::error::Result;
use crate::physics::Property;
use crate::plot::theme::SCALES_LAYER;
use crate::plot::{Family, Figure, Point, Rect, Size, Vec2};

/// The least room for the lines themselves.
const LEAST_PLOT: Size = Size::new(45.0, 40.0);
/// The first guess at the room that the scales need: left, top, right and bottom.
const FIRST_MARGINS: Insets = Insets::new(12.0, 9.0, 42.0, 15.0);
const FIRST_MOLLIER_MARGINS: Insets = Insets::new(22.0, 34.0, 14.0, 14.0);
const MOST_ATTEMPTS: usize = 8;
/// Steps jump as the size changes, so after so many attempts a margin may only grow.
const SHRINKING_ATTEMPTS: usize = 2;
/// A margin is given this much more than it needs, and is tried again if it has this much too much.
const MARGIN_PADDING: f64 = 0.5;
const MOST_UNUSED_MARGIN: f64 = 2.0;
/// While the scales are measured, they may run this far beyond their area.
const OVERRUN: f64 = 100.0;

pub struct Arranged<'a> {
    /// With the outline, scales and corner drawn.
    pub figure: Figure<'a>,
    pub projection: Projection<'a>,
    pub families: Vec<(Property, Family)>,
    pub enthalpy_scale: EnthalpyScale,
}

/// The outline and scales, fitted to an area.
struct Fitted<'a> {
    figure: Figure<'a>,
    projection: Projection<'a>,
    printed: Printed,
}

pub fn arrange<'a>(model: &'a PsychrometricChart<'a>, canvas: &Canvas<'a>) -> Result<Arranged<'a>> {
    let is_mollier = model.style == Style::Mollier;
    let whole = if is_mollier { canvas.body() } else { canvas.size.to_rect() };
    // A Mollier chart's corner is the bottom right one; turned half round, it packs the same way.
    let turn =
        if is_mollier { Affine::new([-1.0, 0.0, 0.0, -1.0, whole.x1, whole.y1]) } else { Affine::IDENTITY };
    let mut margins = if is_mollier { FIRST_MOLLIER_MARGINS } else { FIRST_MARGINS };
    let mut fitted = fit(model, canvas, whole, &mut margins)?.ok_or_else(messages::page_too_small)?;
    let corner = Corner::new(model, canvas);
    let skyline_of = |fitted: &Fitted<'_>| {
        let taken = fitted.figure.occupied().iter().map(|quad| turn.transform_rect_bbox(quad.bounds()));
        Skyline::new(taken, whole.size())
    };
    let mut fitted_shrink = Vec2::ZERO;
    for Plan { protractor, shrink, .. } in corner.plans(&skyline_of(&fitted), fitted.projection.rect.size()) {
        if shrink != fitted_shrink {
            let area = turn.transform_rect_bbox(Rect::new(shrink.x, shrink.y, whole.width(), whole.height()));
            let Some(smaller) = fit(model, canvas, area, &mut margins)? else { continue };
            fitted = smaller;
            fitted_shrink = shrink;
        }
        let Some(packed) = corner.pack(&skyline_of(&fitted), protractor) else { continue };
        let Fitted { mut figure, projection, printed } = fitted;
        figure.reserve(canvas.heading.to_rect());
        figure.layer = SCALES_LAYER;
        let placed = |rect: Rect, at: Point| turn.transform_rect_bbox(rect + at.to_vec2());
        figure.insert(packed.key.clone(), placed(packed.key.size.to_rect(), packed.key_at).origin());
        if let (Some(protractor), Some(at)) = (protractor, packed.protractor_at) {
            let outline: Vec<Rect> = protractor.outline.iter().map(|&rect| placed(rect, at)).collect();
            let origin = placed(protractor.size.to_rect(), at).origin();
            figure.insert_outlined(protractor.draw(model, &projection, canvas.shaper), origin, &outline);
        }
        let families = families(&SizedChart::new(model, &projection, canvas), &printed)?;
        return Ok(Arranged { figure, projection, families, enthalpy_scale: printed.enthalpy_scale });
    }
    Err(messages::page_too_small())
}

/// `margins` carries what the scales were last found to need from one call to the next.
fn fit<'a>(
    model: &'a PsychrometricChart<'a>,
    canvas: &Canvas<'a>,
    area: Rect,
    margins: &mut Insets,
) -> Result<Option<Fitted<'a>>> {
    for attempt in 0..MOST_ATTEMPTS {
        let rect = area - *margins;
        if rect.width() < LEAST_PLOT.width || rect.height() < LEAST_PLOT.height {
            break;
        }
        let projection = Projection::new(model, rect);
        let mut figure = Figure::new(canvas.shaper, canvas.size);
        figure.bounds = area.inflate(OVERRUN, OVERRUN);
        let printed =
            SizedChart::new(model, &projection, canvas).draw_scales(&mut figure, Room::of(canvas.size))?;
        let needed = figure.occupied().iter().fold(rect, |all, quad| all.union(quad.bounds())) - rect;
        let may_shrink = attempt < SHRINKING_ATTEMPTS;
        let unused =
            [margins.x0 - needed.x0, margins.y0 - needed.y0, margins.x1 - needed.x1, margins.y1 - needed.y1];
        if unused.iter().all(|&unused| unused >= 0.0 && (unused < MOST_UNUSED_MARGIN || !may_shrink)) {
            figure.bounds = canvas.size.to_rect();
            return Ok(Some(Fitted { figure, projection, printed }));
        }
        let next =
            |given: f64, needed: f64| (needed + MARGIN_PADDING).max(if may_shrink { 0.0 } else { given });
        *margins = Insets::new(
            next(margins.x0, needed.x0),
            next(margins.y0, needed.y0),
            next(margins.x1, needed.x1),
            next(margins.y1, needed.y1),
        );
    }
    Ok(None)
}

fn families(chart: &SizedChart<'_>, printed: &Printed) -> Result<Vec<(Property, Family)>> {
    let mut families = Vec::new();
    for property in chart.model.families() {
        let mut family = chart.family(property, &chart.values(property)?);
        for &(of, value) in &printed.values {
            if of == property {
                family.mark_labelled(value);
            }
        }
        families.push((property, family));
    }
    Ok(families)
}
