//! Labels and draws families of isolines.

use kurbo::Point;

use super::figure::Figure;
use super::geometry::{length, point_along};
use super::pen::Pen;
use super::text::TextStyle;
use super::{LabelSearch, PathTag};
use crate::math::spread;

/// An isoline is left out unless it is longer than this.
const SHORTEST_LINE_MM: f64 = 0.3;
/// Values that differ by less are those of the same isoline.
const SAME_VALUE: f64 = 1e-9;
/// The steps in which a line is searched for its nearest approach to a point.
const APPROACH_STEPS: usize = 40;
/// How many of the nearest lines are tried for a family's name.
const LINES_TRIED_FOR_NAME: usize = 8;
/// How far a family's name may slide along each of those lines, before any distance is allowed.
const NAME_SLIDE_MM: f64 = 25.0;

#[derive(Clone, Debug)]
pub struct Isoline {
    /// The value, in the unit that is printed.
    pub value: f64,
    pub parts: Vec<Vec<Point>>,
    /// `None` for a minor line.
    pub label: Option<String>,
    /// Whether its value is printed anywhere yet, on it or on a scale.
    pub is_labelled: bool,
    /// A pen to use in place of the family's.
    pub pen: Option<Pen>,
}

impl Isoline {
    pub fn new(value: f64, parts: Vec<Vec<Point>>, label: Option<String>) -> Self {
        Self { value, parts, label, is_labelled: false, pen: None }
    }

    /// The points of the longest part.
    pub fn points(&self) -> &[Point] {
        self.parts.iter().max_by(|a, b| length(a).total_cmp(&length(b))).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Debug)]
pub struct Family {
    /// The family's name in SVG, and the phrase key of its printed name.
    pub key: &'static str,
    pub major: Pen,
    pub minor: Pen,
    pub style: TextStyle,
    pub lines: Vec<Isoline>,
}

impl Family {
    pub fn new(
        key: &'static str,
        major: Pen,
        style: TextStyle,
        lines: impl IntoIterator<Item = Isoline>,
    ) -> Self {
        let lines = lines.into_iter().filter(|line| length(line.points()) > SHORTEST_LINE_MM).collect();
        Self { key, minor: major.minor(), major, style, lines }
    }

    /// Records that a scale prints this value.
    pub fn mark_labelled(&mut self, value: f64) {
        for line in &mut self.lines {
            if (line.value - value).abs() < SAME_VALUE {
                line.is_labelled = true;
            }
        }
    }
}

/// Where a line passes nearest to a point.
struct Approach<'a> {
    line: &'a [Point],
    distance_along: f64,
    distance_to_point: f64,
}

impl<'a> Approach<'a> {
    fn nearest(line: &'a [Point], point: Point) -> Option<Self> {
        let approaches = spread(0.0, length(line), APPROACH_STEPS).map(|distance_along| Self {
            line,
            distance_along,
            distance_to_point: point_along(line, distance_along).distance(point),
        });
        approaches.min_by(|a, b| a.distance_to_point.total_cmp(&b.distance_to_point))
    }
}

impl Figure<'_> {
    /// Labels each major line at the distance along it that `position` gives, so that the labels form a row.
    /// A line is left for later if it has no position, or no room within `max_slide` of it.
    pub fn label_in_row(
        &mut self,
        family: &mut Family,
        max_slide: f64,
        position: impl Fn(&Isoline) -> Option<f64>,
    ) {
        self.layer = Some(family.key);
        for line in &mut family.lines {
            if let Some(text) = &line.label
                && let Some(preferred) = position(line)
                && self.label_along(
                    line.points(),
                    text,
                    family.style,
                    LabelSearch::within(preferred, max_slide),
                    0.0,
                )
            {
                line.is_labelled = true;
            }
        }
    }

    /// Labels the major lines that have no label yet, as near to `share` of the way along as there is room.
    pub fn label_remaining(&mut self, family: &mut Family, share: f64) {
        self.label_in_row(family, f64::INFINITY, |line| {
            if line.is_labelled { None } else { Some(share * length(line.points())) }
        });
        // A line that leaves the frame and comes back is labelled again.
        for line in &family.lines {
            let Some(text) = &line.label else { continue };
            for part in line.parts.iter().filter(|part| part.as_slice() != line.points()) {
                self.label_along(part, text, family.style, LabelSearch::near(share * length(part)), 0.0);
            }
        }
    }

    /// Writes a family's name once, along the nearest major line to `near` that has room.
    pub fn label_family(&mut self, family: &Family, name: &str, near: Point) {
        self.layer = Some(family.key);
        let major_lines = family.lines.iter().filter(|line| line.label.is_some());
        let mut approaches: Vec<Approach<'_>> =
            major_lines.filter_map(|line| Approach::nearest(line.points(), near)).collect();
        approaches.sort_by(|a, b| a.distance_to_point.total_cmp(&b.distance_to_point));
        approaches.truncate(LINES_TRIED_FOR_NAME);
        let style = family.style.italic();
        for max_slide in [NAME_SLIDE_MM, f64::INFINITY] {
            for approach in &approaches {
                if self.label_along(
                    approach.line,
                    name,
                    style,
                    LabelSearch::within(approach.distance_along, max_slide),
                    0.0,
                ) {
                    return;
                }
            }
        }
    }

    /// Draws a family. A line too short or crowded to carry its value is drawn as a minor one.
    pub fn draw_family(&mut self, family: Family) {
        self.layer = Some(family.key);
        for line in family.lines {
            let pen = match &line.pen {
                Some(own_pen) => own_pen,
                None if line.label.is_some() && line.is_labelled => &family.major,
                None => &family.minor,
            };
            self.soft_line(line.parts, pen, Some(PathTag::with_value(family.key, line.value)));
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{Rect, Size};

    use super::*;
    use crate::plot::geometry::RIGHT;
    use crate::plot::theme::{GRID, LABEL};
    use crate::plot::{Fonts, Item, Mark, Shaper};

    const FIGURE_SIZE: Size = Size::new(100.0, 60.0);

    fn horizontal_line(from: f64, to: f64, y: f64) -> Vec<Point> {
        vec![Point::new(from, y), Point::new(to, y)]
    }

    fn with_figure(check: impl FnOnce(Figure<'_>)) {
        check(Figure::new(&Shaper::new(&Fonts::built_in()), FIGURE_SIZE));
    }

    #[test]
    fn a_label_slides_along_its_line_to_the_nearest_clear_place_within_reach() {
        with_figure(|mut figure| {
            figure.reserve(Rect::new(40.0, 0.0, 56.0, 60.0));
            let line = horizontal_line(0.0, 100.0, 30.0);
            assert!(!figure.label_along(&line, "20", LABEL, LabelSearch::within(50.0, 5.0), 0.0));
            assert!(figure.label_along(&line, "20", LABEL, LabelSearch::within(50.0, 30.0), 0.0));
            let label = figure.occupied()[1].bounds();
            assert!((56.0..56.7).contains(&label.x0) && (label.center().y - 30.0).abs() < 0.05, "{label:?}");
        });
    }

    #[test]
    fn a_label_reads_upright_whichever_way_its_line_runs() {
        with_figure(|mut figure| {
            assert!(figure.label_along(
                &horizontal_line(100.0, 0.0, 30.0),
                "20",
                LABEL,
                LabelSearch::within(50.0, 0.0),
                0.0
            ));
            assert_eq!(figure.occupied()[0].axis, RIGHT);
        });
    }

    #[test]
    fn a_line_is_cut_beneath_its_label_and_one_too_short_for_it_turns_minor() {
        with_figure(|mut figure| {
            let line =
                |to: f64, y: f64| Isoline::new(y, vec![horizontal_line(10.0, to, y)], Some("1000".into()));
            let mut family = Family::new("isobar", GRID, LABEL, [line(90.0, 20.0), line(13.0, 40.0)]);
            figure.label_remaining(&mut family, 0.5);
            figure.draw_family(family);
            let describe = |item: Item| match item.mark {
                Mark::Path(path) => Some((path.tag?.value?, path.outline.elements().len(), path.pen?)),
                Mark::Text(_) => None,
            };
            let lines: Vec<_> = figure.finish().items.into_iter().filter_map(describe).collect();
            assert_eq!(lines, [(40.0, 2, GRID.minor()), (20.0, 4, GRID)]);
        });
    }

    #[test]
    fn the_labels_of_crowded_points_keep_apart_and_inside() {
        with_figure(|mut figure| {
            let corner = Point::new(99.0, 1.0);
            let labels: Vec<_> =
                (0..12).map(|_| figure.label_point("Outdoor air", LABEL, corner, RIGHT).unwrap()).collect();
            for (index, label) in labels.iter().enumerate() {
                assert!(FIGURE_SIZE.to_rect().contains_rect(label.bounds()));
                assert!(
                    labels[..index]
                        .iter()
                        .all(|earlier| !earlier.bounds().overlaps(label.bounds().inset(-0.01)))
                );
            }
        });
    }

    #[test]
    fn a_label_with_no_room_is_reported_and_not_drawn() {
        with_figure(|mut figure| {
            figure.reserve(FIGURE_SIZE.to_rect());
            assert!(figure.label_point("A", LABEL, Point::new(50.0, 30.0), RIGHT).is_none());
            assert!(figure.finish().items.is_empty());
        });
    }
}
