//! What a course teaches to draw: the wet bulb by Normand's rule, the convective condensation level,
//! inversions and the tropopause.

use super::UpperAirChart;
use super::keys::Extra;
use super::marks::Mark;
use super::projection::Projection;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::parcel::{dew_point, dry_adiabat};
use crate::plot::geometry::{DOWN, RIGHT, UP, simplify};
use crate::plot::theme::{INK, RUST};
use crate::plot::{Colour, Figure, Pen, Point};
use crate::sounding::{Analysis, ConvectiveCondensation, Inversion};

const TEAL: Colour = Colour(0, 128, 150);
pub const WET_BULB_PEN: Pen = Pen::new(TEAL, 0.42);
pub const NORMAND_PEN: Pen = Pen::dashed(TEAL, 0.42, &[0.42, 0.5]);
pub const CONVECTION_PEN: Pen = Pen::dashed(RUST, 0.5, &[1.3, 0.5]);
/// A bracket beside the temperature, and a bar across it.
pub const LAYER_PEN: Pen = Pen::new(INK, 0.3);
const BRACKET: (f64, f64) = (1.4, 2.4);
const BAR: f64 = 5.0;
/// Only the strongest are drawn.
const MOST_INVERSIONS: usize = 4;

impl UpperAirChart<'_> {
    pub fn shows(&self, shown: Extra) -> bool {
        self.analysis.is_some() && self.keys.show.iter().any(|stated| stated.value == shown)
    }

    pub fn shown_condensation(&self) -> Option<ConvectiveCondensation> {
        self.analysis.as_ref().filter(|_| self.shows(Extra::Convection))?.indices().condensation.ok()
    }

    pub fn shows_layers(&self) -> bool {
        [Extra::Inversions, Extra::Convection, Extra::Indices].into_iter().any(|shown| self.shows(shown))
    }
}

/// Returns the points that want a label.
pub fn draw(model: &UpperAirChart<'_>, projection: &Projection, figure: &mut Figure<'_>) -> Vec<Mark> {
    let Some(analysis) = &model.analysis else { return Vec::new() };
    let mut marks = Vec::new();
    if let Some(level) = model.shown_condensation() {
        marks.extend(convection(model, level, projection, figure));
    }
    if let Some(parcel) = model.parcel.as_ref().filter(|_| model.shows(Extra::WetBulb)) {
        let down = projection
            .curve(Interval::new(parcel.pressure, parcel.lcl_pressure), |pressure| parcel.moist.at(pressure));
        figure.lines(&down, &NORMAND_PEN, Some(("normand", None)));
        let text = model.valued("inline.wet-bulb", parcel.wet_bulb());
        marks.extend(Mark::at(
            projection,
            (parcel.wet_bulb(), parcel.pressure),
            text,
            -RIGHT + DOWN,
            WET_BULB_PEN.colour,
        ));
    }
    if model.shows_layers() {
        marks.extend(layers(model, analysis, projection, figure));
    }
    marks
}

/// Its visible parts.
pub fn wet_bulb_trace(analysis: &Analysis<'_>, projection: &Projection) -> Vec<Vec<Point>> {
    let levels = analysis.profile.wet_bulbs().take_while(|(pressure, _)| *pressure >= projection.top);
    let visible = levels.filter(|(pressure, _)| *pressure <= projection.bottom);
    let points: Vec<Point> = visible.map(|(pressure, t)| projection.point(t, pressure)).collect();
    projection.clip(&simplify(&points, 0.02))
}

/// Up the ground's mixing ratio to the sounding, and down a dry adiabat to the ground again.
fn convection(
    model: &UpperAirChart<'_>,
    level: ConvectiveCondensation,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<Mark> {
    let span = Interval::new(model.ground, level.pressure);
    let up = projection.curve(span, |pressure| {
        dew_point(model.context.formula(), level.ratio, pressure).unwrap_or(f64::NAN)
    });
    let down = projection.curve(span, |pressure| dry_adiabat(level.t, level.pressure, pressure));
    figure.lines(&[up, down].concat(), &CONVECTION_PEN, Some(("convection", None)));
    let marks = [
        Mark::at(
            projection,
            (level.t, level.pressure),
            model.level("ccl", level.pressure),
            -RIGHT + UP,
            RUST,
        ),
        Mark::at(
            projection,
            (level.trigger, model.ground),
            model.valued("inline.trigger", level.trigger),
            RIGHT + DOWN,
            RUST,
        )
        .map(|mark| mark.or_shorter(model.valued("trigger-symbol", level.trigger))),
    ];
    marks.into_iter().flatten().collect()
}

fn layers(
    model: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<Mark> {
    let words = &model.context.words;
    let mut marks = Vec::new();
    let mut inversions = analysis.inversions();
    inversions.retain(|layer| {
        [layer.base, layer.top].iter().all(|level| projection.shows(level.t, level.pressure))
    });
    inversions.sort_by(|a, b| b.strength().total_cmp(&a.strength()));
    for inversion @ Inversion { base, top } in inversions.into_iter().take(MOST_INVERSIONS) {
        let [base, top] = [base, top].map(|level| projection.point(level.t, level.pressure));
        let x = (base.x.max(top.x) + BRACKET.1).min(projection.rect.x1 - 0.5);
        let corner = |y: f64| Point::new(x, y);
        let bracket = vec![
            Point::new((base.x + BRACKET.0).min(x), base.y),
            corner(base.y),
            corner(top.y),
            Point::new((top.x + BRACKET.0).min(x), top.y),
        ];
        figure.lines(&[bracket], &LAYER_PEN, Some(("inversion", None)));
        let difference = model.context.system.difference();
        let strength = words.with_unit(words.signed(difference.of(inversion.strength()), 1), difference);
        let text = format!("{} {strength}", say!(words, "inline.inversion"));
        marks.push(Mark::undotted(corner(0.5 * (base.y + top.y)), text));
    }
    let tropopause = analysis.indices().tropopause.ok();
    if let Some((pressure, t)) =
        tropopause.and_then(|pressure| Some((pressure, analysis.profile.temperature.at(pressure)?)))
        && projection.shows(t, pressure)
    {
        let at = projection.point(t, pressure);
        let end = Point::new((at.x + BAR).min(projection.rect.x1), at.y);
        figure.lines(&projection.clip(&[at - (BAR, 0.0), end]), &LAYER_PEN, Some(("tropopause", None)));
        marks.push(Mark::undotted(end, model.level("inline.tropopause", pressure)));
    }
    marks
}
