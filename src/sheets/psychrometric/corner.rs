//! Makes the chart as large as the page allows, with the heading, key and protractor in the corner
//! that the saturation curve leaves empty. Where a range leaves too little, the chart gives way.

use kurbo::{Affine, Insets};

use super::family_table::{FOG_PEN, SATURATION_PEN, pen};
use super::keys::Style;
use super::projection::Projection;
use super::protractor::{Protractor, RADII};
use super::scales::Room;
use super::sized_chart::SizedChart;
use super::skyline::Skyline;
use super::{PsychrometricChart, overlay};
use crate::compose::Canvas;
use crate::error::{Error, Result};
use crate::locale::say;
use crate::physics::Property;
use crate::plot::theme::{INK, SCALES_LAYER};
use crate::plot::{Drawing, Family, Figure, Key, Marker, Point, Rect, Sample, Size};
use crate::states::quote;

/// The chart gives way in so many steps of this size, across and down.
const RETREATS: i32 = 24;
const RETREAT: Size = Size::new(5.0, 4.0);
/// Each millimetre of the protractor's radius is worth this share of the chart's area, until a rule can be set by it.
const WORTH_OF_RADIUS: f64 = 0.0055;
const GOOD_RADIUS: f64 = 42.0;
/// And to have one at all is worth this.
const WORTH_OF_PROTRACTOR: f64 = 0.2;
/// Plans that are worth this much less than the best are kept, in case that one does not work out.
const RESERVE: f64 = 0.06;
/// The least room for the lines themselves.
const LEAST_PLOT: Size = Size::new(45.0, 40.0);

pub struct Arranged<'a> {
    /// With the outline, scales and corner drawn.
    pub figure: Figure<'a>,
    pub projection: Projection<'a>,
    pub families: Vec<(Property, Family)>,
    pub enthalpy_rail: super::enthalpy_scales::Rail,
}

/// The outline and scales, fitted to an area.
struct TestSheet<'a> {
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
) -> Result<Option<TestSheet<'a>>> {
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
        let printed =
            SizedChart::new(model, &projection, canvas).draw_scales(&mut figure, Room::of(canvas.size))?;
        let needed = figure.occupied().iter().fold(rect, |all, quad| all.union(quad.bounds())) - rect;
        let sides = |insets: Insets| [insets.x0, insets.y0, insets.x1, insets.y1];
        let slack: Vec<f64> =
            sides(*margins).into_iter().zip(sides(needed)).map(|(given, needed)| given - needed).collect();
        if slack.iter().all(|&slack| slack >= 0.0 && (slack < 2.0 || attempt >= 2)) {
            figure.bounds = canvas.size.to_rect();
            return Ok(Some(TestSheet { figure, projection, printed }));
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
    let corner = Corner::new(model, canvas);
    let skyline_of = |trial: &TestSheet<'_>| {
        Skyline::new(
            trial.figure.occupied().iter().map(|quad| turn.transform_rect_bbox(quad.bounds())),
            whole.size(),
        )
    };
    let mut fitted = (0.0, 0.0);
    for Plan { protractor, retreat, .. } in corner.plans(&skyline_of(&trial), trial.projection.rect.size()) {
        if retreat != fitted {
            let area =
                turn.transform_rect_bbox(Rect::new(retreat.0, retreat.1, whole.width(), whole.height()));
            let Some(smaller) = fit(model, canvas, area, &mut margins)? else { continue };
            (trial, fitted) = (smaller, retreat);
        }
        let Some((key, corners)) = corner.pack(&skyline_of(&trial), protractor) else { continue };
        let TestSheet { mut figure, projection, printed } = trial;
        figure.reserve(canvas.heading.to_rect());
        figure.layer = SCALES_LAYER;
        let placed = |rect: Rect, corner: Point| turn.transform_rect_bbox(rect + corner.to_vec2());
        figure.insert(key.clone(), placed(key.size.to_rect(), corners[0]).origin());
        if let Some(protractor) = protractor {
            let outline: Vec<Rect> =
                protractor.outline.iter().map(|&rect| placed(rect, corners[1])).collect();
            let origin = placed(protractor.size.to_rect(), corners[1]).origin();
            figure.insert_outlined(protractor.draw(model, &projection, canvas.shaper), origin, &outline);
        }
        let families = families(&SizedChart::new(model, &projection, canvas), &printed.values)?;
        return Ok(Arranged { figure, projection, families, enthalpy_rail: printed.enthalpy_rail });
    }
    Err(cramped())
}

/// What may go in the corner.
struct Corner {
    heading: Size,
    /// The key in one column, and in more.
    keys: Vec<Drawing>,
    protractors: Vec<Protractor>,
    /// On a small chart a protractor must cost nothing.
    is_ample: bool,
}

/// A protractor, and how far the chart must give way to it and the key.
struct Plan<'a> {
    protractor: Option<&'a Protractor>,
    retreat: (f64, f64),
    worth: f64,
}

impl Corner {
    fn new(model: &PsychrometricChart<'_>, canvas: &Canvas<'_>) -> Self {
        let shaper = canvas.shaper;
        let key = key(model, Room::of(canvas.size));
        let radii = RADII.into_iter().filter(|radius| *radius < 0.32 * canvas.size.min_side());
        Self {
            heading: if model.style == Style::Mollier { Size::ZERO } else { canvas.heading },
            keys: (1..=3).map(|columns| key.draw(shaper, key.width_in(columns, shaper))).collect(),
            protractors: radii.map(|radius| Protractor::new(model, radius, shaper)).collect(),
            is_ample: Room::of(canvas.size) == Room::Ample,
        }
    }

    /// The key that fits, with its corner and then the protractor's.
    fn pack(&self, skyline: &Skyline, protractor: Option<&Protractor>) -> Option<(&Drawing, Vec<Point>)> {
        self.keys.iter().find_map(|key| {
            let block = [key.size.to_rect()];
            let corners = match protractor {
                None => skyline.pack(self.heading, &[&block]),
                Some(Protractor { outline, .. }) => {
                    skyline.pack(self.heading, &[&block, outline]).or_else(|| {
                        skyline
                            .pack(self.heading, &[outline, &block])
                            .map(|corners| vec![corners[1], corners[0]])
                    })
                }
            };
            Some((key, corners?))
        })
    }

    fn worth(&self, protractor: Option<&Protractor>) -> f64 {
        let Some(Protractor { radius, .. }) = protractor else { return 0.0 };
        let useful =
            if self.is_ample { WORTH_OF_PROTRACTOR + WORTH_OF_RADIUS * radius.min(GOOD_RADIUS) } else { 0.0 };
        useful + 1e-4 * radius
    }

    /// The best first. `plot` is the size that the lines have if the chart does not give way.
    fn plans(&self, skyline: &Skyline, plot: Size) -> Vec<Plan<'_>> {
        let mut plans: Vec<Plan<'_>> = Vec::new();
        let mut best = f64::MIN;
        for protractor in [None].into_iter().chain(self.protractors.iter().map(Some)) {
            let plan = |across: i32, down: i32| {
                let retreat = (RETREAT.width * f64::from(across), RETREAT.height * f64::from(down));
                let area = (plot.width - retreat.0).max(0.0) * (plot.height - retreat.1).max(0.0);
                Plan { protractor, retreat, worth: area / plot.area() + self.worth(protractor) }
            };
            // To give way further across, the chart never needs to give way further down.
            let mut furthest = RETREATS;
            for across in 0..RETREATS {
                let is_promising = |down: &i32| plan(across, *down).worth > best - RESERVE;
                let fits = |down: &i32| {
                    self.pack(&skyline.retreated(plan(across, *down).retreat), protractor).is_some()
                };
                let promising: Vec<i32> = (0..furthest).take_while(is_promising).collect();
                let Some(down) = promising.into_iter().rev().take_while(fits).last() else { continue };
                furthest = down;
                best = best.max(plan(across, down).worth);
                // The skyline of a smaller chart is only estimated.
                plans.extend([0, 1, 3].map(|more| plan(across + more, down + more)));
            }
        }
        plans.sort_by(|a, b| b.worth.total_cmp(&a.worth));
        plans
    }
}

fn families(chooser: &SizedChart<'_>, printed: &[(Property, f64)]) -> Result<Vec<(Property, Family)>> {
    let family = |property: Property| {
        let mut family = chooser.family(property, &chooser.values(property)?);
        printed
            .iter()
            .filter(|(known, _)| *known == property)
            .for_each(|&(_, value)| family.mark_labelled(value));
        Ok((property, family))
    };
    chooser.model.families().into_iter().map(family).collect()
}

fn key(model: &PsychrometricChart<'_>, room: Room) -> Key {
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
    for property in model.families() {
        key.add(Sample::Line(pen(property)), words.heading(property.key(), property.unit(context.system)));
    }
    if model.style == Style::Mollier && model.air.saturation(model.window.t.from) < model.window.e.to {
        key.add(Sample::Line(FOG_PEN), words.heading("fog-isotherm", context.system.temperature()));
    }
    if let Some(state) = model.alignment_point().filter(|_| room == Room::Ample) {
        let [t, humidity] =
            [Property::DryBulb, Property::RelativeHumidity].map(|property| quote(&state, property, context));
        key.add(
            Sample::Marker(Marker::Target, INK),
            say!(words, "key.alignment", t = t, humidity = humidity),
        );
    }
    overlay::add_to_key(model, &mut key);
    key
}
