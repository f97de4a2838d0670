//! Draws a file's readings: as dots, or as shaded bins.

use super::bins::{Bins, CLASSES};
use super::chart::PsychrometricChart;
use super::projection::Projection;
use super::weather::Weather;
use crate::compose::Context;
use crate::locale::say;
use crate::math::{decimals_of, tidy};
use crate::plot::geometry::{RotatedRect, bounds, circle, contains};
use crate::plot::theme::{DATA_LAYER, INK, RED};
use crate::plot::{Colour, Figure, Legend, Marker, Point, Rect, Sample};
use crate::settings::Ink;
use crate::units::{HOURS, Unit};

/// In millimetres.
const READING_RADIUS: f64 = 0.42;
/// From the emptiest bins to the fullest. They darken evenly, for the photocopier.
const SHADES: [Colour; CLASSES] = [
    Colour(255, 245, 204),
    Colour(254, 224, 146),
    Colour(252, 192, 106),
    Colour(243, 152, 82),
    Colour(216, 110, 66),
];
/// Labels can be read on so many of them.
const PALE_SHADES: usize = 2;
/// In black ink each bin also has a dot of this radius, since a photocopier may drop the greys.
const BIN_DOT_RADII: [f64; CLASSES] = [0.2, 0.36, 0.52, 0.7, 0.9];

impl Weather {
    pub fn add_to_key(&self, key: &mut Legend, context: &Context<'_>) {
        let words = &context.words;
        let Some(bins) = &self.bins else {
            key.add(Sample::Marker(Marker::Dot, RED), say!(words, "readings"));
            return;
        };
        let step = |step: f64, unit: Unit| words.with_unit(words.short(step), unit);
        let size = format!(
            "{} × {}",
            step(bins.dry_bulb.step, context.system.difference()),
            step(bins.ratio.step, bins.ratio.unit)
        );
        let heading = if self.duration.is_some() { "key.hours" } else { "key.readings" };
        key.add(Sample::Heading, say!(words, heading, size = size));
        let number = |amount: f64| words.number(amount, decimals_of(tidy(amount), 6));
        for (class, shade) in SHADES.into_iter().enumerate().take(bins.thresholds.len() + 1) {
            let span = match (bins.thresholds[..class].last(), bins.thresholds.get(class)) {
                (Some(&from), Some(&to)) => format!("{}–{}", number(from), number(to)),
                (Some(&from), None) => format!("≥ {}", number(from)),
                (None, Some(&to)) => format!("< {}", number(to)),
                (None, None) => "> 0".into(),
            };
            let sample = if is_mono(context) {
                Sample::Dotted(shade, BIN_DOT_RADII[class])
            } else {
                Sample::Area(shade)
            };
            key.add(sample, if self.duration.is_some() { words.with_unit(span, HOURS) } else { span });
        }
    }

    pub fn draw(&self, model: &PsychrometricChart<'_>, projection: &Projection<'_>, figure: &mut Figure<'_>) {
        let Some(bins) = &self.bins else {
            let dots: Vec<_> =
                self.states.iter().map(|&state| circle(projection.at(state), READING_RADIUS)).collect();
            figure.fill_shapes(&dots, RED);
            return;
        };
        for (class, shade) in SHADES.into_iter().enumerate() {
            let outlines = outlines(bins, class, model, projection);
            if class < PALE_SHADES {
                figure.shade(&outlines, shade, Some("readings"));
            } else {
                figure.dark_shade(&outlines, shade, Some("readings"));
            }
        }
    }

    /// These come last, wherever the labels have left room.
    pub fn draw_bin_dots(
        &self,
        model: &PsychrometricChart<'_>,
        projection: &Projection<'_>,
        figure: &mut Figure<'_>,
    ) {
        let Some(bins) = &self.bins else { return };
        if !is_mono(model.context) {
            return;
        }
        figure.layer = DATA_LAYER;
        for (class, radius) in BIN_DOT_RADII.into_iter().enumerate() {
            let mut dots = Vec::new();
            for outline in outlines(bins, class, model, projection) {
                let middle = bounds(outline.iter().copied()).center();
                let room = RotatedRect::upright(Rect::from_center_size(middle, (2.0 * radius, 2.0 * radius)));
                if contains(&outline, middle) && !figure.overlaps_obstacle(&room) {
                    dots.push(circle(middle, radius));
                }
            }
            figure.fill_shapes(&dots, INK);
        }
    }
}

fn outlines(
    bins: &Bins,
    class: usize,
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
) -> Vec<Vec<Point>> {
    bins.outlines(class, &model.window, &model.air, |t, e| projection.point(t, e))
}

fn is_mono(context: &Context<'_>) -> bool {
    context.settings.page.ink == Ink::Mono
}
