//! Makes the chart as large as the page allows, with the heading, key and protractor in the corner
//! that the saturation curve leaves empty. Where a range leaves too little, the chart gives way.

use kurbo::{Affine, Insets};

use super::families::{Chooser, FOG_PEN, SATURATION_PEN, pen};
use super::keys::Style;
use super::projection::Projection;
use super::scales::Room;
use super::{PsychrometricChart, overlay, protractor};
use crate::compose::Canvas;
use crate::error::{Error, Result};
use crate::locale::say;
use crate::physics::Property;
use crate::plot::theme::SCALES_LAYER;
use crate::plot::{Family, Figure, Key, Point, Rect, Sample, Size};

const CLEARANCE: f64 = 2.0;
const BLOCK_GAP: f64 = 4.0;
/// The least room for the lines themselves.
const LEAST_PLOT: Size = Size::new(45.0, 40.0);

pub struct Arranged<'a> {
    /// With the outline, scales and corner drawn.
    pub figure: Figure<'a>,
    pub projection: Projection<'a>,
    pub families: Vec<(Property, Family)>,
    pub enthalpy_rail: super::scales::Rail,
}

/// The outline and scales, fitted to an area.
struct Trial<'a> {
    figure: Figure<'a>,
    projection: Projection<'a>,
    printed: super::scales::Printed,
}

/// `margins` carries what the scales were last found to need from one call to the next.
fn fit<'a>(
    model: &'a PsychrometricChart<'a>,
    canvas: &Canvas<'a>,
    area: Rect,
    margins: &mut Insets,
) -> Result<Option<Trial<'a>>> {
    for attempt in 0..8 {
        let rect = area - *margins;
        if rect.width() < LEAST_PLOT.width
            || rect.height() < LEAST_PLOT.height
            || rect.x1 < rect.x0
            || rect.y1 < rect.y0
        {
            break;
        }
        let projection = Projection::new(model, rect);
        let mut figure = Figure::new(canvas.shaper, canvas.size);
        figure.bounds = area.inflate(100.0, 100.0);
        let printed = Chooser { model, projection: &projection, budget: Default::default() }
            .draw_scales(&mut figure, Room::of(canvas.size))?;
        let needed = figure.occupied().iter().fold(rect, |all, quad| all.union(quad.bounds())) - rect;
        let sides = |insets: Insets| [insets.x0, insets.y0, insets.x1, insets.y1];
        let slack: Vec<f64> =
            sides(*margins).into_iter().zip(sides(needed)).map(|(given, needed)| given - needed).collect();
        if slack.iter().all(|&slack| slack >= 0.0 && (slack < 2.0 || attempt >= 2)) {
            figure.bounds = canvas.size.to_rect();
            return Ok(Some(Trial { figure, projection, printed }));
        }
        // Steps jump as the size changes, so after the first rounds a margin may only grow.
        let next = |given: f64, needed: f64| (needed + 0.5).max(if attempt >= 2 { given } else { 0.0 });
        *margins = Insets::new(
            next(margins.x0, needed.x0),
            next(margins.y0, needed.y0),
            next(margins.x1, needed.x1),
            next(margins.y1, needed.y1),
        );
    }
    Ok(None)
}

pub fn arrange<'a>(model: &'a PsychrometricChart<'a>, canvas: &Canvas<'a>) -> Result<Arranged<'a>> {
    let is_mollier = model.style == Style::Mollier;
    let whole = if is_mollier { canvas.body() } else { canvas.size.to_rect() };
    // A Mollier chart's corner is the bottom right one; turned half round, it packs the same way.
    let turn =
        if is_mollier { Affine::new([-1.0, 0.0, 0.0, -1.0, whole.x1, whole.y1]) } else { Affine::IDENTITY };
    let cramped = || {
        Error::new("the page has too little room for this chart and its scales")
            .hint("use larger paper, a smaller margin, or a shorter title and note")
    };
    let mut margins =
        if is_mollier { Insets::new(22.0, 34.0, 14.0, 14.0) } else { Insets::new(12.0, 9.0, 42.0, 15.0) };
    let mut trial = fit(model, canvas, whole, &mut margins)?.ok_or_else(cramped)?;
    let key = key(model);
    let key = key.draw(canvas.shaper, key.natural_width(canvas.shaper).min(60.0));
    let sizes = protractor::RADII
        .map(|radius| [key.size, protractor::draw(model, &trial.projection, radius, canvas.shaper).size]);
    let heading = if is_mollier { Size::ZERO } else { canvas.heading };
    let skyline_of = |trial: &Trial<'_>| {
        Skyline::new(
            trial.figure.occupied().iter().map(|quad| turn.transform_rect_bbox(quad.bounds())),
            whole.size(),
        )
    };
    let first = skyline_of(&trial);
    let mut retreats: Vec<(f64, f64)> =
        (0..24).flat_map(|x| (0..24).map(move |y| (5.0 * f64::from(x), 4.0 * f64::from(y)))).collect();
    let room = |&(x, y): &(f64, f64)| {
        (trial.projection.rect.width() - x).max(0.0) * (trial.projection.rect.height() - y).max(0.0)
    };
    retreats.sort_by(|a, b| room(b).total_cmp(&room(a)));
    // The large protractor must cost the chart nothing, and so must any on a small chart.
    let plans = [
        (&sizes[0][..], protractor::RADII[0], 1),
        (
            &sizes[1][..],
            protractor::RADII[1],
            if Room::of(canvas.size) == Room::Ample { usize::MAX } else { 1 },
        ),
        (&sizes[1][..1], 0.0, usize::MAX),
    ];
    for (sizes, radius, retreats_allowed) in plans {
        let promising = retreats
            .iter()
            .take(retreats_allowed)
            .filter(|&&retreat| first.retreated(retreat).pack(heading, sizes).is_some());
        for &(x, y) in promising.take(12) {
            if (x, y) != (0.0, 0.0) {
                let area = turn.transform_rect_bbox(Rect::new(x, y, whole.width(), whole.height()));
                let Some(smaller) = fit(model, canvas, area, &mut margins)? else { continue };
                trial = smaller;
            }
            let Some(places) = skyline_of(&trial).pack(heading, sizes) else { continue };
            let Trial { mut figure, projection, printed } = trial;
            figure.reserve(canvas.heading.to_rect());
            figure.layer = SCALES_LAYER;
            for (block, place) in [key]
                .into_iter()
                .chain((radius > 0.0).then(|| protractor::draw(model, &projection, radius, canvas.shaper)))
                .zip(places)
            {
                figure.insert(block, turn.transform_rect_bbox(place).origin());
            }
            let families = families(model, &projection, &printed.values)?;
            return Ok(Arranged { figure, projection, families, enthalpy_rail: printed.enthalpy_rail });
        }
    }
    Err(cramped())
}

fn families(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    printed: &[(Property, f64)],
) -> Result<Vec<(Property, Family)>> {
    let chooser = Chooser { model, projection, budget: Default::default() };
    let family = |(property, _): (Property, _)| {
        let mut family = chooser.family(property, &chooser.values(property)?);
        printed
            .iter()
            .filter(|(known, _)| *known == property)
            .for_each(|&(_, value)| family.mark_labelled(value));
        Ok((property, family))
    };
    model.families().into_iter().map(family).collect()
}

fn key(model: &PsychrometricChart<'_>) -> Key {
    let context = model.context;
    let words = &model.context.words;
    let mut key = Key {
        heading: Some(say!(words, "key.valid", pressure = context.site_pressure())),
        entries: Vec::new(),
    };
    key.add(
        Sample::Line(SATURATION_PEN),
        words.heading("saturation-temperature", context.system.temperature()),
    );
    for (property, _) in model.families() {
        key.add(Sample::Line(pen(property)), words.heading(property.key(), property.unit(context.system)));
    }
    if model.style == Style::Mollier && model.air.saturation(model.window.t.0) < model.window.e.1 {
        key.add(Sample::Line(FOG_PEN), words.heading("fog-isotherm", context.system.temperature()));
    }
    overlay::add_to_key(model, &mut key);
    key
}

/// For each millimetre down the page, how far from the left the chart begins.
struct Skyline {
    free: Vec<f64>,
    size: Size,
}

impl Skyline {
    fn new(taken: impl Iterator<Item = Rect>, size: Size) -> Self {
        let mut free = vec![size.width + CLEARANCE; size.height.ceil() as usize];
        for rect in taken {
            let rows = (rect.y0 - CLEARANCE).max(0.0) as usize
                ..((rect.y1 + CLEARANCE).ceil() as usize).min(free.len());
            free.get_mut(rows).into_iter().flatten().for_each(|free| *free = free.min(rect.x0));
        }
        Self { free, size }
    }

    /// About what it would be if the chart were squeezed away from the corner.
    fn retreated(&self, (x, y): (f64, f64)) -> Self {
        let row = |row: usize| {
            let source = (row as f64 + CLEARANCE - y) / (self.size.height - y) * self.size.height;
            let free = self.free.get(source as usize).filter(|_| source >= 0.0 || y == 0.0);
            free.map_or(self.size.width + CLEARANCE, |free| {
                x + free * (self.size.width - x) / self.size.width
            })
        };
        if (x, y) == (0.0, 0.0) {
            Self { free: self.free.clone(), ..*self }
        } else {
            Self { free: (0..self.free.len()).map(row).collect(), ..*self }
        }
    }

    fn holds(&self, rect: Rect) -> bool {
        rect.y1 <= self.size.height
            && self.free[rect.y0 as usize..rect.y1.ceil() as usize]
                .iter()
                .all(|free| rect.x1 + CLEARANCE <= *free + 1e-6)
    }

    /// Places for blocks, each below or beside the heading or an earlier block.
    fn pack(&self, heading: Size, sizes: &[Size]) -> Option<Vec<Rect>> {
        let mut taken = vec![heading.to_rect()];
        if !self.holds(taken[0]) {
            return None;
        }
        let after = |edge: f64| if edge > 0.0 { edge + BLOCK_GAP } else { 0.0 };
        for &size in sizes {
            let xs = taken.iter().map(|rect| after(rect.x1)).chain([0.0]);
            let ys = || taken.iter().map(|rect| after(rect.y1)).chain([0.0]);
            let places = xs.flat_map(|x| ys().map(move |y| Rect::from_origin_size(Point::new(x, y), size)));
            let is_free = |place: &Rect| {
                self.holds(*place)
                    && taken
                        .iter()
                        .all(|rect| rect.is_zero_area() || !rect.inflate(1.0, 1.0).overlaps(*place))
            };
            let place =
                places.filter(is_free).min_by(|a, b| (a.x0 + 0.8 * a.y0).total_cmp(&(b.x0 + 0.8 * b.y0)))?;
            taken.push(place);
        }
        Some(taken.split_off(1))
    }
}
