//! What goes in the corner that the saturation curve leaves empty: the heading, the key and the protractor.

use super::chart::PsychrometricChart;
use super::family_table::{FOG_PEN, SATURATION_PEN, pen};
use super::keys::Style;
use super::overlay;
use super::protractor::{Protractor, RADII};
use super::scales::Room;
use super::skyline::Skyline;
use crate::compose::Canvas;
use crate::locale::say;
use crate::physics::Property;
use crate::plot::theme::INK;
use crate::plot::{Drawing, Legend, Marker, Point, Sample, Size, Vec2};
use crate::states::quote;

/// The chart shrinks away from the corner in up to so many steps of this size, in millimetres.
const SHRINK_STEPS: i32 = 24;
const SHRINK_STEP: Size = Size::new(5.0, 4.0);
/// A plan's score is the share of its area that the chart keeps, plus this for having a protractor.
const SCORE_OF_PROTRACTOR: f64 = 0.2;
/// Each millimetre of radius adds this, up to the radius at which a ruler can be set by it.
const SCORE_OF_RADIUS: f64 = 0.0055;
const GOOD_RADIUS: f64 = 42.0;
/// Each millimetre also adds this, so that the larger of two protractors wins a tie.
const TIE_BREAK: f64 = 1e-4;
/// Plans that score this much less than the best are kept, in case that one does not fit after all.
const SCORE_MARGIN: f64 = 0.06;
/// The greatest radius, as a share of the chart's shorter side.
const MOST_RADIUS_SHARE: f64 = 0.32;
const MOST_KEY_COLUMNS: usize = 3;

pub struct Corner {
    heading: Size,
    /// The key in one column, and in more.
    keys: Vec<Drawing>,
    protractors: Vec<Protractor>,
    /// On a small chart a protractor must cost nothing.
    is_ample: bool,
}

/// A protractor, and how far the chart must shrink for it and the key.
pub struct Plan<'a> {
    pub protractor: Option<&'a Protractor>,
    /// Across and down, in millimetres.
    pub shrink: Vec2,
    score: f64,
}

/// The key that fits, and the top left corner of each block.
pub struct Packed<'a> {
    pub key: &'a Drawing,
    pub key_at: Point,
    pub protractor_at: Option<Point>,
}

impl Corner {
    pub fn new(model: &PsychrometricChart<'_>, canvas: &Canvas<'_>) -> Self {
        let shaper = canvas.shaper;
        let key = key(model, Room::of(canvas.size));
        let radii = RADII.into_iter().filter(|radius| *radius < MOST_RADIUS_SHARE * canvas.size.min_side());
        Self {
            heading: if model.style == Style::Mollier { Size::ZERO } else { canvas.heading },
            keys: (1..=MOST_KEY_COLUMNS)
                .map(|columns| key.draw(shaper, key.width_in(columns, shaper)))
                .collect(),
            protractors: radii.map(|radius| Protractor::new(model, radius, shaper)).collect(),
            is_ample: Room::of(canvas.size) == Room::Ample,
        }
    }

    pub fn pack(&self, skyline: &Skyline, protractor: Option<&Protractor>) -> Option<Packed<'_>> {
        self.keys.iter().find_map(|key| {
            let block = [key.size.to_rect()];
            let Some(Protractor { outline, .. }) = protractor else {
                let corners = skyline.pack(self.heading, &[&block])?;
                return Some(Packed { key, key_at: corners[0], protractor_at: None });
            };
            if let Some(corners) = skyline.pack(self.heading, &[&block, outline]) {
                return Some(Packed { key, key_at: corners[0], protractor_at: Some(corners[1]) });
            }
            let corners = skyline.pack(self.heading, &[outline, &block])?;
            Some(Packed { key, key_at: corners[1], protractor_at: Some(corners[0]) })
        })
    }

    fn score(&self, protractor: Option<&Protractor>) -> f64 {
        let Some(Protractor { radius, .. }) = protractor else { return 0.0 };
        let usefulness =
            if self.is_ample { SCORE_OF_PROTRACTOR + SCORE_OF_RADIUS * radius.min(GOOD_RADIUS) } else { 0.0 };
        usefulness + TIE_BREAK * radius
    }

    /// The best first. `plot` is the size that the lines have if the chart does not shrink.
    pub fn plans(&self, skyline: &Skyline, plot: Size) -> Vec<Plan<'_>> {
        let mut plans: Vec<Plan<'_>> = Vec::new();
        let mut best = f64::MIN;
        for protractor in [None].into_iter().chain(self.protractors.iter().map(Some)) {
            let plan = |across: i32, down: i32| {
                let shrink =
                    Vec2::new(SHRINK_STEP.width * f64::from(across), SHRINK_STEP.height * f64::from(down));
                let area = (plot.width - shrink.x).max(0.0) * (plot.height - shrink.y).max(0.0);
                Plan { protractor, shrink, score: area / plot.area() + self.score(protractor) }
            };
            // A chart that shrinks further across never needs to shrink further down.
            let mut furthest_down = SHRINK_STEPS;
            for across in 0..SHRINK_STEPS {
                let is_promising = |down: &i32| plan(across, *down).score > best - SCORE_MARGIN;
                let fits =
                    |down: &i32| self.pack(&skyline.shrunk(plan(across, *down).shrink), protractor).is_some();
                let promising: Vec<i32> = (0..furthest_down).take_while(is_promising).collect();
                let Some(down) = promising.into_iter().rev().take_while(fits).last() else { continue };
                furthest_down = down;
                best = best.max(plan(across, down).score);
                // The skyline of a smaller chart is only estimated, so two roomier plans follow.
                plans.extend([0, 1, 3].map(|more| plan(across + more, down + more)));
            }
        }
        plans.sort_by(|a, b| b.score.total_cmp(&a.score));
        plans
    }
}

fn key(model: &PsychrometricChart<'_>, room: Room) -> Legend {
    let context = model.context;
    let words = &model.context.words;
    let mut key = Legend {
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
    if room == Room::Ample
        && let Some(state) = model.alignment_point()
    {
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
