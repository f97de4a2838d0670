//! Puts the labels and names on the families of lines, and draws them.

use super::chart::PsychrometricChart;
use super::family_table::{Anchor, LabelRun, Position, style_of};
use super::keys::Style;
use super::projection::Projection;
use crate::locale::say;
use crate::math::lerp;
use crate::physics::Property;
use crate::plot::geometry::{first_crossing, length};
use crate::plot::theme::{BLUE, LABEL, SCALES_LAYER};
use crate::plot::{Family, Figure, LabelSearch, Point};
use crate::units::PERCENT;

/// A guide for labels starts no further along the temperatures than its height plus this share.
const GUIDE_WARMTH_MARGIN: f64 = 0.06;
/// From the saturation curve to its name, in millimetres.
const CURVE_NAME_OFFSET: f64 = 2.2;
/// How far along the curve that name goes, as a share of its length.
const CURVE_NAME_AT: f64 = 0.8;

pub fn label_and_draw(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    mut families: Vec<(Property, Family)>,
    figure: &mut Figure<'_>,
) {
    let labeller = Labeller { model, projection };
    for (property, family) in &mut families {
        let style = style_of(*property);
        for run in style.label_runs {
            labeller.label_in_row(family, run, figure);
        }
        figure.label_remaining(family, style.other_labels_at);
    }
    for (property, family) in families {
        if let Some(position) = style_of(property).name_near {
            figure.label_family(&family, &labeller.name(property), labeller.point_at(position));
        }
        figure.draw_family(family);
    }
    labeller.name_saturation_curve(figure);
}

struct Labeller<'a> {
    model: &'a PsychrometricChart<'a>,
    projection: &'a Projection<'a>,
}

impl Labeller<'_> {
    fn label_in_row(&self, family: &mut Family, run: &LabelRun, figure: &mut Figure<'_>) {
        figure.label_in_row(family, run.slide, |line| {
            let whole = length(line.points());
            match run.anchor {
                Anchor::OnGuide { height, warmth } => {
                    first_crossing(line.points(), &self.guide(height, warmth))
                }
                Anchor::AfterStart { distance } => Some((0.5 * whole).min(distance)),
                Anchor::BeforeEnd { distance } => Some(whole - distance),
                Anchor::BeforeEndOrAt { distance, least_share } => {
                    Some((whole - distance).max(least_share * whole))
                }
                Anchor::BeforeEndIfLong { distance, longer_than } => {
                    (whole > longer_than).then_some(whole - distance)
                }
            }
        });
    }

    /// The two ends of an [`Anchor::OnGuide`].
    fn guide(&self, height: f64, warmth: f64) -> [Point; 2] {
        let air = &self.model.air;
        let window = self.model.window;
        let warmest_start = lerp(window.coldest(air), window.t.to, height + GUIDE_WARMTH_MARGIN);
        let e = window.e.at(height).min(window.wettest_at(warmest_start, air));
        [
            self.projection.point(window.coldest_at(e, air), e),
            self.projection.point(window.t.at(warmth), window.e.from),
        ]
    }

    fn point_at(&self, position: Position) -> Point {
        let window = self.model.window;
        let e = window.e.at(position.height);
        self.projection.point(lerp(window.coldest_at(e, &self.model.air), window.t.to, position.warmth), e)
    }

    /// With its unit, unless the labels have that already.
    fn name(&self, property: Property) -> String {
        let context = self.model.context;
        let key = format!("inline.{}", property.key());
        let unit = property.unit(context.system);
        if unit == PERCENT { say!(context.words, key) } else { context.words.heading(&key, unit) }
    }

    fn name_saturation_curve(&self, figure: &mut Figure<'_>) {
        let context = self.model.context;
        let curve = self.projection.line(Property::RelativeHumidity.is(1.0));
        figure.layer = SCALES_LAYER;
        let offset = if self.model.style == Style::Mollier { CURVE_NAME_OFFSET } else { -CURVE_NAME_OFFSET };
        let place = LabelSearch::near(CURVE_NAME_AT * length(&curve));
        // The longer name is also the title of the numbers along the curve.
        let title = context.words.heading("inline.saturation-temperature", context.system.temperature());
        for name in [title, say!(context.words, "inline.saturation")] {
            if figure.label_along(&curve, &name, LABEL.italic().coloured(BLUE), place, offset) {
                break;
            }
        }
    }
}
