//! The air that belongs to a zone: by bounds, by comfort, or by corners.

use std::collections::BTreeMap;

use super::window::{RequiredPoint, Window};
use super::{messages, zone_keys};
use crate::error::{Place, Result};
use crate::keys::At;
use crate::math::{Interval, root, spread};
use crate::physics::comfort::Person;
use crate::physics::declaration::Trend;
use crate::physics::{Air, Given, Property, StatePoint};
use crate::plot::Point;
use crate::plot::geometry::{contains, sample, simplify};
use crate::states::quantity_keys::{Bound, End};

/// Every comfort zone lies between these temperatures.
const COMFORT_LIMITS: Interval = Interval::new(-40.0, 40.0);
const ANY_VALUE: Interval = Interval::new(f64::MIN, f64::MAX);
/// So much of a zone that is open at one end is worth showing, in kelvins.
const OPEN_END: f64 = 5.0;
/// A zone that is open towards wet air is worth showing up to this relative humidity.
const OPEN_TOP_HUMIDITY: f64 = 0.5;
/// A reading that is this near to a bound, in kelvins or as a share of its vapour, lies on it.
const ON_BOUND: f64 = 1e-7;
/// The steps of temperature in which a zone is searched for, framed and outlined.
const SEARCH_STEPS: usize = 400;
const FRAMING_STEPS: usize = 12;
const OUTLINE_STEPS: usize = 24;
/// In millimetres.
const OUTLINE_TOLERANCE: f64 = 0.01;

pub struct Zone {
    pub name: String,
    pub region: Region,
}

pub enum Region {
    Corners(Vec<At<StatePoint>>),
    Bounded(Bounded),
}

pub struct Bounded {
    t: Interval,
    /// The lines that the zone lies above, on the moister side.
    floors: Vec<Given>,
    /// The lines that it lies below.
    ceilings: Vec<Given>,
    person: Option<Person>,
    place: Place,
}

impl Region {
    pub fn new(keys: &At<zone_keys::Zone>, air: &Air) -> Result<Self> {
        let is_bounded = !keys.bounds.stated.is_empty() || keys.comfort.is_some();
        if is_bounded && keys.corners.is_empty() {
            return Bounded::new(keys, air).map(Self::Bounded);
        }
        if is_bounded || keys.corners.len() < 3 {
            return Err(messages::zone_needs_shape().at(keys.place));
        }
        let mut corners = Vec::new();
        for corner in &keys.corners {
            let state = corner.state.solve(air).map_err(|error| error.at(corner.place))?;
            corners.push(At { value: state.point(), place: corner.place });
        }
        Ok(Self::Corners(corners))
    }

    pub fn person(&self) -> Option<Person> {
        match self {
            Self::Bounded(bounded) => bounded.person,
            Self::Corners(_) => None,
        }
    }

    /// The states that the chart must hold.
    pub fn corners(&self) -> Vec<RequiredPoint> {
        let Self::Corners(corners) = self else { return Vec::new() };
        corners
            .iter()
            .map(|corner| RequiredPoint { point: corner.value, origin: corner.place.into() })
            .collect()
    }

    /// States that span a comfort zone, which has ends of its own.
    pub fn comfortable_states(&self, air: &Air) -> Vec<StatePoint> {
        let whole = Window { t: COMFORT_LIMITS, e: Interval::new(0.0, air.pressure) };
        if self.person().is_some() { self.states_to_frame(&whole, air) } else { Vec::new() }
    }

    /// States that span a bounded zone, except where it runs on to the window's edge.
    pub fn states_to_frame(&self, window: &Window, air: &Air) -> Vec<StatePoint> {
        match self {
            Self::Bounded(bounded) => bounded.states_to_frame(window, air),
            Self::Corners(_) => Vec::new(),
        }
    }

    pub fn is_visible(&self, window: &Window, air: &Air) -> bool {
        match self {
            Self::Bounded(bounded) => bounded.span(window, air).is_some(),
            Self::Corners(_) => true,
        }
    }

    pub fn require_visible(&self, window: &Window, air: &Air) -> Result<()> {
        if let Self::Bounded(bounded) = self
            && !self.is_visible(window, air)
        {
            return Err(messages::zone_is_empty().at(bounded.place));
        }
        Ok(())
    }

    /// How many of these states lie in the region, whether or not they are on the chart.
    pub fn count(&self, states: &[StatePoint], air: &Air) -> usize {
        match self {
            Self::Bounded(bounded) => bounded.count(states, air),
            Self::Corners(corners) => {
                let flatten = |state: StatePoint| Point::new(state.t, air.humidity_ratio(state.e));
                let polygon: Vec<Point> = corners.iter().map(|corner| flatten(corner.value)).collect();
                states.iter().filter(|&&state| contains(&polygon, flatten(state))).count()
            }
        }
    }

    /// `project` gives the place of a state on the page.
    pub fn outline(&self, window: &Window, air: &Air, project: impl Fn(StatePoint) -> Point) -> Vec<Point> {
        match self {
            Self::Bounded(bounded) => bounded.outline(window, air, project),
            Self::Corners(corners) => corners.iter().map(|corner| project(corner.value)).collect(),
        }
    }
}

impl Bounded {
    fn new(keys: &At<zone_keys::Zone>, air: &Air) -> Result<Self> {
        let mut bounded = Self {
            t: ANY_VALUE,
            floors: Vec::new(),
            ceilings: Vec::new(),
            person: keys.comfort,
            place: keys.place,
        };
        for &Bound { end, given } in &keys.bounds.stated {
            air.require_possible(given.value).map_err(|error| error.at(given.place))?;
            bounded.add(end, given.value);
        }
        Ok(bounded)
    }

    fn add(&mut self, end: End, given: Given) {
        match (given.property.trend(), end) {
            // The dry bulb is the only bound that does not depend on the vapour.
            (Trend::Unchanged, End::From) => self.t.from = self.t.from.max(given.value),
            (Trend::Unchanged, End::To) => self.t.to = self.t.to.min(given.value),
            (Trend::Rises, End::From) | (Trend::Falls, End::To) => self.floors.push(given),
            (Trend::Rises, End::To) | (Trend::Falls, End::From) => self.ceilings.push(given),
        }
        let validity = given.property.validity();
        if validity.is_limited() {
            self.t =
                Interval::new(self.t.from.max(validity.dry_bulb.from), self.t.to.min(validity.dry_bulb.to));
            self.floors.push(Property::RelativeHumidity.is(validity.relative_humidity.from));
            self.ceilings.push(Property::RelativeHumidity.is(validity.relative_humidity.to));
        }
    }

    /// The least and greatest vapour pressure of the zone at `t`, on the chart.
    fn vapour_at(&self, t: f64, window: &Window, air: &Air) -> Interval {
        let comfortable = self.person.map_or(ANY_VALUE, |person| person.comfortable_vapour(t));
        let driest = window.e.from.max(comfortable.from);
        let wettest = window.e.to.min(air.saturation(t)).min(comfortable.to);
        let along = |&bound: &Given| air.along(bound, t);
        Interval::new(
            self.floors.iter().map(along).fold(driest, f64::max),
            self.ceilings.iter().map(along).fold(wettest, f64::min),
        )
    }

    /// The temperatures between which the zone has any height.
    fn span(&self, window: &Window, air: &Air) -> Option<Interval> {
        let from = self.t.from.max(window.t.from);
        let to = self.t.to.min(window.t.to);
        if to <= from {
            return None;
        }
        let height = |t: f64| self.vapour_at(t, window, air).length();
        let samples: Vec<f64> = spread(from, to, SEARCH_STEPS).collect();
        let first = samples.iter().position(|&t| height(t) > 0.0)?;
        let last = samples.iter().rposition(|&t| height(t) > 0.0)?;
        let edge = |inside: f64, outside: f64| root(inside, outside, height).unwrap_or(inside);
        Some(Interval::new(
            if first == 0 { samples[first] } else { edge(samples[first], samples[first - 1]) },
            if last == SEARCH_STEPS { samples[last] } else { edge(samples[last], samples[last + 1]) },
        ))
    }

    fn states_to_frame(&self, window: &Window, air: &Air) -> Vec<StatePoint> {
        let Some(mut span) = self.span(window, air) else { return Vec::new() };
        let has_cold_end = span.from > window.t.from;
        let has_warm_end = span.to < window.t.to;
        match (has_cold_end, has_warm_end) {
            (true, true) => {}
            (true, false) => span.to = span.to.min(span.from + OPEN_END),
            (false, true) => span.from = span.from.max(span.to - OPEN_END),
            (false, false) => return Vec::new(),
        }
        let top = |t: f64| {
            let vapour = self.vapour_at(t, window, air);
            let is_open = self.ceilings.is_empty() || vapour.to >= window.e.to;
            if is_open {
                (OPEN_TOP_HUMIDITY * air.saturation(t)).min(vapour.to).max(vapour.from)
            } else {
                vapour.to
            }
        };
        spread(span.from, span.to, FRAMING_STEPS).map(|t| StatePoint::new(t, top(t))).collect()
    }

    fn count(&self, states: &[StatePoint], air: &Air) -> usize {
        let everywhere = Window { t: ANY_VALUE, e: Interval::new(0.0, air.pressure) };
        let temperatures = Interval::new(self.t.from - ON_BOUND, self.t.to + ON_BOUND);
        // Loggers repeat their temperatures, and a comfort zone's bounds are slow to compute.
        let mut by_temperature = BTreeMap::new();
        let mut count = 0;
        for &StatePoint { t, e } in states {
            let (vapour, saturation) = *by_temperature
                .entry(t.to_bits())
                .or_insert_with(|| (self.vapour_at(t, &everywhere, air), air.saturation(t)));
            let vapour = Interval::new(vapour.from * (1.0 - ON_BOUND), vapour.to * (1.0 + ON_BOUND));
            if temperatures.contains(t) && vapour.contains(e.min(saturation)) {
                count += 1;
            }
        }
        count
    }

    fn outline(&self, window: &Window, air: &Air, project: impl Fn(StatePoint) -> Point) -> Vec<Point> {
        let Some(span) = self.span(window, air) else { return Vec::new() };
        let mut outline = Vec::new();
        // In short pieces, so that a corner where one bound takes over from another stays sharp.
        let mut trace = |from: f64, to: f64, side: fn(Interval) -> f64| {
            let on_edge = |t: f64| project(StatePoint::new(t, side(self.vapour_at(t, window, air))));
            let ends: Vec<f64> = spread(from, to, OUTLINE_STEPS).collect();
            for piece in ends.windows(2) {
                outline.extend(sample(Interval::new(piece[0], piece[1]), on_edge));
            }
        };
        trace(span.from, span.to, |vapour| vapour.from);
        trace(span.to, span.from, |vapour| vapour.to);
        simplify(&outline, OUTLINE_TOLERANCE)
    }
}
