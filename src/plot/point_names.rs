//! Labels beside points. Among several points, each label is nearer its own than any other.

use kurbo::{Point, Vec2};

use super::geometry::{Quad, heading, unit};
use super::{Figure, Pen, Spot, TextStyle};

/// From a point to its label, in turn. Those beyond `NEAR` get a leader.
const DISTANCES: [f64; 13] = [1.1, 1.6, 2.4, 4.0, 6.0, 8.5, 11.0, 14.0, 18.0, 23.0, 29.0, 36.0, 45.0];
const NEAR: f64 = 3.0;
const DIRECTIONS: i32 = 24;
const LEADER_WIDTH: f64 = 0.15;
/// Points that are closer than this are one dot, and share a label.
const SAME_DOT: f64 = 0.7;
/// How much nearer a label is to its own point than to another, if it can be.
const PLAINLY_NEARER: f64 = 1.2;

#[derive(Clone, Debug)]
pub struct NamedPoint {
    pub at: Point,
    /// What it must have: its name, or a number that stands for it.
    pub label: String,
    /// In place of that, where there is room close by.
    pub longer: Option<String>,
}

/// A place for a label, by its way and distance from the point.
#[derive(Clone, Copy)]
struct Place {
    at: Point,
    direction: Vec2,
    distance: f64,
}

impl Place {
    /// The nearest first, and of those the ones that turn least from `preferred`.
    fn all(at: Point, preferred: Vec2) -> impl Iterator<Item = Self> {
        let preferred = unit(preferred);
        let direction = move |index: i32| {
            let steps = (index + 1) / 2 * if index % 2 == 0 { 1 } else { -1 };
            let turn = heading(f64::from(steps) * std::f64::consts::TAU / f64::from(DIRECTIONS));
            preferred * turn.x + preferred.turn_90() * turn.y
        };
        DISTANCES.into_iter().flat_map(move |distance| {
            (0..DIRECTIONS).map(move |index| Self { at, direction: direction(index), distance })
        })
    }

    fn spot(self) -> Spot {
        Spot::Beside(self.at + self.direction * self.distance, self.direction)
    }

    fn leader(self) -> Option<[Point; 2]> {
        (self.distance > NEAR)
            .then(|| [DISTANCES[0], self.distance].map(|reach| self.at + self.direction * reach))
    }

    fn room(self, quad: Quad) -> impl Iterator<Item = Quad> {
        self.leader().map(|[from, to]| Quad::around_segment(from, to, LEADER_WIDTH)).into_iter().chain([quad])
    }
}

impl Figure<'_> {
    /// Labels a point from the nearest clear place, trying `preferred` first, with a leader if far.
    pub fn label_point(&mut self, text: &str, style: TextStyle, at: Point, preferred: Vec2) -> Option<Quad> {
        self.label_point_where(text, style, (at, preferred), |_| true).or_else(|| {
            let is_clear = |place: &Place| self.is_clear(&self.footprint(text, style, place.spot()));
            Some(self.put(text, style, Place::all(at, preferred).find(is_clear)?))
        })
    }

    /// The same among the places that `suits` accepts, and whose leader strikes no text.
    pub fn label_point_where(
        &mut self,
        text: &str,
        style: TextStyle,
        (at, preferred): (Point, Vec2),
        suits: impl Fn(&Quad) -> bool,
    ) -> Option<Quad> {
        let (place, _) = self.find_place(text, style, Place::all(at, preferred), |_, quad| suits(quad))?;
        Some(self.put(text, style, place))
    }

    fn find_place(
        &self,
        text: &str,
        style: TextStyle,
        places: impl Iterator<Item = Place>,
        suits: impl Fn(Place, &Quad) -> bool,
    ) -> Option<(Place, Quad)> {
        places.map(|place| (place, self.footprint(text, style, place.spot()))).find(|(place, quad)| {
            self.is_clear(quad)
                && suits(*place, quad)
                && place.leader().is_none_or(|[from, to]| !self.strikes_text(from, to))
        })
    }

    fn put(&mut self, text: &str, style: TextStyle, place: Place) -> Quad {
        let quad = self.text(text, style, place.spot());
        if let Some(leader) = place.leader() {
            self.firm_lines(vec![leader.to_vec()], &Pen::new(style.colour, LEADER_WIDTH));
        }
        quad
    }

    /// Labels points that may crowd one another. Returns the room that each label took, if it found any.
    pub fn label_points(
        &mut self,
        points: &[NamedPoint],
        style: TextStyle,
        preferred: Vec2,
    ) -> Vec<Option<Quad>> {
        let (dots, dot_of) = dots(points);
        // The most crowded choose first.
        let crowding = |dot: usize| {
            dots.iter().map(|other| 1.0 / (1.0 + other.at.distance_squared(dots[dot].at))).sum::<f64>()
        };
        let mut order: Vec<usize> = (0..dots.len()).collect();
        order.sort_by(|&a, &b| crowding(b).total_cmp(&crowding(a)));
        let mut chosen: Vec<Option<(&str, Place, Quad)>> = vec![None; dots.len()];
        let search = |dot: usize,
                      text: &str,
                      reach: f64,
                      margin: f64,
                      chosen: &[Option<(&str, Place, Quad)>]| {
            let others =
                chosen.iter().enumerate().filter(|(other, _)| *other != dot).filter_map(|(_, held)| *held);
            let taken: Vec<Quad> = others.flat_map(|(_, place, quad)| place.room(quad)).collect();
            let places = Place::all(dots[dot].at, preferred).take_while(|place| place.distance <= reach);
            self.find_place(text, style, places, |place, quad| {
                is_nearest(quad, dot, &dots, margin)
                    && place.room(*quad).all(|room| taken.iter().all(|other| !other.overlaps(&room)))
            })
        };
        for &dot in &order {
            let text = dots[dot].label.as_str();
            let tries = [(NEAR, PLAINLY_NEARER), (NEAR, 0.3), (f64::MAX, 0.3), (f64::MAX, 0.0)];
            let found =
                tries.into_iter().find_map(|(reach, margin)| search(dot, text, reach, margin, &chosen));
            chosen[dot] = found.map(|(place, quad)| (text, place, quad));
        }
        for &dot in order.iter().rev() {
            if let Some(text) = dots[dot].longer.as_deref()
                && let Some((place, quad)) = search(dot, text, NEAR, 2.0 * PLAINLY_NEARER, &chosen)
            {
                chosen[dot] = Some((text, place, quad));
            }
        }
        let mut quads: Vec<Option<Quad>> =
            chosen.iter().map(|held| held.map(|(text, place, _)| self.put(text, style, place))).collect();
        // A point that others hem in on every side has only its leader to tell it by.
        for (dot, quad) in dots.iter().zip(&mut quads).filter(|(_, quad)| quad.is_none()) {
            *quad = self.label_point(&dot.label, style, dot.at, preferred);
        }
        dot_of.into_iter().map(|dot| quads[dot]).collect()
    }
}

/// The dots that can be told apart, and the one that each point belongs to.
fn dots(points: &[NamedPoint]) -> (Vec<NamedPoint>, Vec<usize>) {
    let mut dots: Vec<NamedPoint> = Vec::new();
    let mut dot_of = Vec::new();
    for point in points {
        let same = dots.iter().position(|dot| dot.at.distance(point.at) < SAME_DOT);
        dot_of.push(same.unwrap_or(dots.len()));
        match same {
            Some(dot) => {
                dots[dot].label += &format!(", {}", point.label);
                dots[dot].longer = None;
            }
            None => dots.push(point.clone()),
        }
    }
    (dots, dot_of)
}

/// A reader may go by a label's edge or by its middle, so both must be nearest to its own dot.
fn is_nearest(quad: &Quad, own: usize, dots: &[NamedPoint], margin: f64) -> bool {
    let at = dots[own].at;
    dots.iter().enumerate().filter(|(dot, _)| *dot != own).all(|(_, other)| {
        quad.distance(at) + margin <= quad.distance(other.at)
            && quad.centre.distance(at) + margin < quad.centre.distance(other.at)
    })
}
