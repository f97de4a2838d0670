//! Families of isolines, and the labels that run along them.

use kurbo::{Point, Vec2};

use super::geometry::{length, point_along, unit, upright};
use super::{Figure, Pen, Spot, TextStyle};

#[derive(Clone, Debug)]
pub struct Isoline {
    /// In the unit that is printed.
    pub value: f64,
    pub parts: Vec<Vec<Point>>,
    /// `None` for a minor line.
    pub label: Option<String>,
    /// Whether its value is printed anywhere yet, on it or on a scale.
    pub is_labelled: bool,
    /// In place of its family's.
    pub pen: Option<Pen>,
}

impl Isoline {
    pub fn new(value: f64, parts: Vec<Vec<Point>>, label: Option<String>) -> Self {
        Self { value, parts, label, is_labelled: false, pen: None }
    }

    /// Its longest part.
    pub fn points(&self) -> &[Point] {
        self.parts.iter().max_by(|a, b| length(a).total_cmp(&length(b))).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Debug)]
pub struct Family {
    /// Its name in SVG, and the key of its name in words.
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
        let lines = lines.into_iter().filter(|line| length(line.points()) > 0.3).collect();
        Self { key, minor: major.minor(), major, style, lines }
    }

    /// Notes that a scale prints this value.
    pub fn mark_labelled(&mut self, value: f64) {
        self.lines
            .iter_mut()
            .filter(|line| (line.value - value).abs() < 1e-9)
            .for_each(|line| line.is_labelled = true);
    }
}

impl Figure<'_> {
    /// Sets text on a line, as near to the `preferred` distance along it as there is room, and
    /// within `reach` of it. `lift` sets the text beside the line instead.
    pub fn label_along(
        &mut self,
        points: &[Point],
        text: &str,
        style: TextStyle,
        place: (f64, f64),
        lift: f64,
    ) -> bool {
        self.label_shifted(points, text, style, place, |direction| upright(direction).turn_90() * -lift)
    }

    /// As [`Self::label_along`], but `offset` to the left of the way the line runs, even where
    /// the text must read the other way.
    pub fn label_left_of(
        &mut self,
        points: &[Point],
        text: &str,
        style: TextStyle,
        place: (f64, f64),
        offset: f64,
    ) -> bool {
        self.label_shifted(points, text, style, place, |direction| direction.turn_90() * -offset)
    }

    /// `shift` gets the line's direction, and gives the way from the line to the text.
    fn label_shifted(
        &mut self,
        points: &[Point],
        text: &str,
        style: TextStyle,
        (preferred, reach): (f64, f64),
        shift: impl Fn(Vec2) -> Vec2,
    ) -> bool {
        let total = length(points);
        let half = self.shaper.width(text, style) / 2.0;
        if total < 2.0 * half + 1.0 {
            return false;
        }
        let preferred = preferred.clamp(half + 0.5, total - half - 0.5);
        let offsets = (0..2 * (reach.min(total) / 0.7) as i32 + 1)
            .map(|i| 0.7 * f64::from((i + 1) / 2 * if i % 2 == 0 { 1 } else { -1 }));
        let spots = offsets
            .map(|offset| preferred + offset)
            .filter(|at| (half..=total - half).contains(at))
            .filter_map(|at| {
                let [start, middle, end] =
                    [at - half, at, at + half].map(|distance| point_along(points, distance));
                let direction = unit(end - start);
                let chord = start.midpoint(end);
                (middle.distance(chord) < 0.9)
                    .then(|| Spot::Along(middle.midpoint(chord) + shift(direction), direction))
            });
        self.label(text, style, spots).is_some()
    }

    /// Writes a name once, near `share` of the way along the first part that has room at one of the `lifts`.
    pub fn name_curve<'p>(
        &mut self,
        parts: impl IntoIterator<Item = &'p Vec<Point>>,
        name: &str,
        style: TextStyle,
        share: f64,
        lifts: &[f64],
    ) {
        for part in parts {
            for &lift in lifts {
                if self.label_along(part, name, style, (share * length(part), f64::INFINITY), lift) {
                    return;
                }
            }
        }
    }

    /// Labels each major line at the distance along it that `run` picks, so that labels line up.
    /// A line that `run` passes over, or that has no room within `reach`, is left for later.
    pub fn label_run(&mut self, family: &mut Family, reach: f64, run: impl Fn(&Isoline) -> Option<f64>) {
        self.layer = Some(family.key);
        for line in &mut family.lines {
            if let Some((text, preferred)) = line.label.as_ref().and_then(|text| Some((text, run(line)?))) {
                line.is_labelled |=
                    self.label_along(line.points(), text, family.style, (preferred, reach), 0.0);
            }
        }
    }

    /// Labels the major lines that no run or scale has reached, wherever they have room.
    pub fn label_rest(&mut self, family: &mut Family, share: f64) {
        self.label_run(family, f64::INFINITY, |line| {
            (!line.is_labelled).then(|| share * length(line.points()))
        });
        // A line that leaves the frame and comes back is labelled again.
        for (line, text) in family.lines.iter().filter_map(|line| Some((line, line.label.as_ref()?))) {
            for part in line.parts.iter().filter(|part| part.as_slice() != line.points()) {
                self.label_along(part, text, family.style, (share * length(part), f64::INFINITY), 0.0);
            }
        }
    }

    /// Writes a family's name once, along the major line that passes nearest to `near`.
    pub fn name_family(&mut self, family: &Family, name: &str, near: Point) {
        self.layer = Some(family.key);
        let nearest = |line: &Isoline| {
            let stations = crate::math::spread(0.0, length(line.points()), 40);
            stations
                .map(|at| (point_along(line.points(), at).distance(near), at))
                .min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let majors = family.lines.iter().filter(|line| line.label.is_some());
        let mut ranked: Vec<((f64, f64), &Isoline)> =
            majors.filter_map(|line| Some((nearest(line)?, line))).collect();
        ranked.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
        for reach in [25.0, f64::INFINITY] {
            if ranked.iter().take(8).any(|((_, at), line)| {
                self.label_along(line.points(), name, family.style.italic(), (*at, reach), 0.0)
            }) {
                return;
            }
        }
    }

    /// Draws a family. A line too short or crowded to carry its value is drawn as a minor one.
    pub fn draw_family(&mut self, family: Family) {
        self.layer = Some(family.key);
        for line in family.lines {
            let usual = if line.label.is_some() && line.is_labelled { &family.major } else { &family.minor };
            self.soft_line(
                line.parts,
                line.pen.as_ref().unwrap_or(usual),
                Some((family.key, Some(line.value))),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{Rect, Size};

    use super::*;
    use crate::plot::geometry::RIGHT;
    use crate::plot::theme::{GRID, LABEL};
    use crate::plot::{Fonts, Mark, Shaper};

    const ROOM: Size = Size::new(100.0, 60.0);

    fn level(from: f64, to: f64, y: f64) -> Vec<Point> {
        vec![Point::new(from, y), Point::new(to, y)]
    }

    fn with_figure(check: impl FnOnce(Figure<'_>)) {
        check(Figure::new(&Shaper::new(&Fonts::built_in()), ROOM));
    }

    #[test]
    fn a_label_slides_along_its_line_to_the_nearest_clear_place_within_reach() {
        with_figure(|mut figure| {
            figure.reserve(Rect::new(40.0, 0.0, 56.0, 60.0));
            let line = level(0.0, 100.0, 30.0);
            assert!(!figure.label_along(&line, "20", LABEL, (50.0, 5.0), 0.0));
            assert!(figure.label_along(&line, "20", LABEL, (50.0, 30.0), 0.0));
            let label = figure.occupied()[1].bounds();
            assert!((56.0..56.7).contains(&label.x0) && (label.center().y - 30.0).abs() < 0.05, "{label:?}");
        });
    }

    #[test]
    fn a_label_reads_upright_whichever_way_its_line_runs() {
        with_figure(|mut figure| {
            assert!(figure.label_along(&level(100.0, 0.0, 30.0), "20", LABEL, (50.0, 0.0), 0.0));
            assert_eq!(figure.occupied()[0].axis, RIGHT);
        });
    }

    #[test]
    fn a_line_is_cut_beneath_its_label_and_one_too_short_for_it_turns_minor() {
        with_figure(|mut figure| {
            let line = |to: f64, y: f64| Isoline::new(y, vec![level(10.0, to, y)], Some("1000".into()));
            let mut family = Family::new("isobar", GRID, LABEL, [line(90.0, 20.0), line(13.0, 40.0)]);
            figure.label_rest(&mut family, 0.5);
            figure.draw_family(family);
            let describe = |item: crate::plot::Item| match item.mark {
                Mark::Path(path) => Some((path.tag?.1?, path.outline.elements().len(), path.pen?)),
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
                assert!(ROOM.to_rect().contains_rect(label.bounds()));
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
            figure.reserve(ROOM.to_rect());
            assert!(figure.label_point("A", LABEL, Point::new(50.0, 30.0), RIGHT).is_none());
            assert!(figure.finish().items.is_empty());
        });
    }
}
