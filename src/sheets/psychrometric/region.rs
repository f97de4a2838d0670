//! A region of the chart: by bounds, by comfort, or by corners.

use super::Window;
use super::projection::Projection;
use super::zone_keys::Zone;
use crate::error::{Error, Origin, Place, Result};
use crate::keys::At;
use crate::math::{Interval, root, spread};
use crate::physics::comfort::Person;
use crate::physics::{Air, Given, Property, State};
use crate::plot::Point;
use crate::plot::geometry::{contains, sample, simplify};

/// Every comfort zone lies between these temperatures.
const COMFORT_LIMITS: Interval = Interval::new(-40.0, 40.0);
/// So much of a zone that is open at one end is worth showing, in kelvins.
const OPEN_END: f64 = 5.0;
/// A reading that is this near to a bound, in kelvins or as a share of its vapour, lies on it.
const ON_BOUND: f64 = 1e-7;

pub enum Region {
    Corners(Vec<(State, Place)>),
    Bounded {
        t: [Option<f64>; 2],
        floors: Vec<Given>,
        ceilings: Vec<Given>,
        person: Option<Person>,
        place: Place,
    },
}

impl Region {
    pub fn new(zone: &At<Zone>, air: &Air) -> Result<Self> {
        let bounds: Vec<[Option<At<Given>>; 2]> =
            zone.bounds().into_iter().filter(|pair| pair.iter().any(Option::is_some)).collect();
        let is_bounded = !bounds.is_empty() || zone.comfort.is_some();
        if zone.corners.len() >= 3 && !is_bounded {
            let corner = |corner: &At<crate::states::keys::Point>| {
                corner
                    .state
                    .solve(air)
                    .map(|state| (state, corner.place))
                    .map_err(|error| error.at(corner.place))
            };
            return zone.corners.iter().map(corner).collect::<Result<_>>().map(Self::Corners);
        }
        if !is_bounded || !zone.corners.is_empty() {
            return Err(Error::new(
                "a zone needs either bounds or `comfort`, or else at least three corners",
            )
            .hint("write bounds like `dry-bulb: { from: 20, to: 26 }`, or list states under `corners`")
            .at(zone.place));
        }
        let mut t = [None; 2];
        let mut floors = Vec::new();
        let mut ceilings = Vec::new();
        for pair in bounds {
            for (end, bound) in pair.into_iter().enumerate().filter_map(|(end, bound)| Some((end, bound?))) {
                air.admit(bound.value).map_err(|error| error.at(bound.place))?;
                // Every property but the deficit grows with the vapour.
                match (bound.property, end) {
                    (Property::DryBulb, _) => t[end] = Some(bound.value.value),
                    (Property::VapourDeficit, 0) => ceilings.push(bound.value),
                    (Property::VapourDeficit, _) | (_, 0) => floors.push(bound.value),
                    _ => ceilings.push(bound.value),
                }
            }
        }
        Ok(Self::Bounded { t, floors, ceilings, person: zone.comfort, place: zone.place })
    }

    pub fn person(&self) -> Option<Person> {
        if let Self::Bounded { person, .. } = self { *person } else { None }
    }

    /// States that span a comfort zone, which has ends of its own.
    pub fn comfortable_states(&self, air: &Air) -> Vec<(f64, f64)> {
        let whole = Window { t: COMFORT_LIMITS, e: Interval::new(0.0, air.pressure) };
        if self.person().is_some() { self.states_to_frame(&whole, air) } else { Vec::new() }
    }

    /// States that span a bounded zone, but for the ways in which it runs on to the window's edge.
    pub fn states_to_frame(&self, window: &Window, air: &Air) -> Vec<(f64, f64)> {
        let Some(Interval { from, to }) = self.span(window, air) else { return Vec::new() };
        let (from, to) = match (from > window.t.from, to < window.t.to) {
            (true, true) => (from, to),
            (true, false) => (from, to.min(from + OPEN_END)),
            (false, true) => (from.max(to - OPEN_END), to),
            (false, false) => return Vec::new(),
        };
        let highest = |t: f64| {
            let Interval { from: floor, to: ceiling } = self.band(t, window, air);
            let is_open = matches!(self, Self::Bounded { ceilings, .. } if ceilings.is_empty())
                || ceiling >= window.e.to;
            (t, if is_open { (0.5 * air.saturation(t)).min(ceiling).max(floor) } else { ceiling })
        };
        spread(from, to, 12).map(highest).collect()
    }

    pub fn is_visible(&self, window: &Window, air: &Air) -> bool {
        matches!(self, Self::Corners(_)) || self.span(window, air).is_some()
    }

    /// How many of these states lie in it, whether or not they are on the chart.
    pub fn count(&self, states: &[(f64, f64)], air: &Air) -> usize {
        let limits = match self {
            Self::Bounded { t, .. } => t,
            Self::Corners(corners) => {
                let place = |t: f64, e: f64| Point::new(t, air.humidity_ratio(e));
                let ring: Vec<Point> = corners.iter().map(|(state, _)| place(state.t, state.e)).collect();
                return states.iter().filter(|&&(t, e)| contains(&ring, place(t, e))).count();
            }
        };
        let everywhere = Window { t: Interval::new(f64::MIN, f64::MAX), e: Interval::new(0.0, air.pressure) };
        // Loggers repeat their temperatures, and a comfort zone's bounds are slow to work out.
        let mut bands = std::collections::BTreeMap::new();
        let mut holds = |t: f64, e: f64| {
            let (floor, ceiling, saturation) = *bands.entry(t.to_bits()).or_insert_with(|| {
                let Interval { from: floor, to: ceiling } = self.band(t, &everywhere, air);
                (floor, ceiling, air.saturation(t))
            });
            limits[0].is_none_or(|from| t >= from - ON_BOUND)
                && limits[1].is_none_or(|to| t <= to + ON_BOUND)
                && (floor * (1.0 - ON_BOUND)..=ceiling * (1.0 + ON_BOUND)).contains(&e.min(saturation))
        };
        states.iter().filter(|&&(t, e)| holds(t, e)).count()
    }

    /// The states that the chart must hold.
    pub fn corners(&self) -> Vec<(f64, f64, Origin)> {
        let Self::Corners(corners) = self else { return Vec::new() };
        corners.iter().map(|(state, place)| (state.t, state.e, (*place).into())).collect()
    }

    /// The least and greatest vapour pressure of the zone at `t`, on the chart.
    fn band(&self, t: f64, window: &Window, air: &Air) -> Interval {
        let Self::Bounded { floors, ceilings, person, .. } = self else { return Interval::new(0.0, 0.0) };
        let comfortable =
            person.map_or(Interval::new(f64::MIN, f64::MAX), |person| person.comfortable_vapour(t));
        let along = |&bound: &Given| air.along(bound, t);
        Interval::new(
            floors.iter().map(along).fold(window.e.from.max(comfortable.from), f64::max),
            ceilings.iter().map(along).fold(window.e.to.min(air.saturation(t)).min(comfortable.to), f64::min),
        )
    }

    /// The temperatures between which a bounded zone has any height.
    fn span(&self, window: &Window, air: &Air) -> Option<Interval> {
        let Self::Bounded { t, .. } = self else { return None };
        let from = t[0].map_or(window.t.from, |from| from.max(window.t.from));
        let to = t[1].map_or(window.t.to, |to| to.min(window.t.to));
        let height = |t: f64| {
            let Interval { from: floor, to: ceiling } = self.band(t, window, air);
            ceiling - floor
        };
        let stations: Vec<f64> = spread(from, to, 400).collect();
        let first = stations.iter().position(|&t| height(t) > 0.0)?;
        let last = stations.iter().rposition(|&t| height(t) > 0.0)?;
        let edge = |inside: usize, outside: Option<&f64>| {
            outside.and_then(|&outside| root(stations[inside], outside, height)).unwrap_or(stations[inside])
        };
        (to > from).then(|| {
            Interval::new(
                edge(first, stations.get(first.wrapping_sub(1))),
                edge(last, stations.get(last + 1)),
            )
        })
    }

    pub fn require_visible(&self, window: &Window, air: &Air) -> Result<()> {
        match self {
            Self::Bounded { place, .. } if !self.is_visible(window, air) => {
                Err(Error::new("no air on this chart lies within this zone's bounds")
                    .hint("check that each `from` is below its `to`, or widen the chart's `dry-bulb`")
                    .at(*place))
            }
            _ => Ok(()),
        }
    }

    pub fn outline(&self, projection: &Projection<'_>, window: &Window, air: &Air) -> Vec<Point> {
        if let Self::Corners(corners) = self {
            return corners.iter().map(|(state, _)| projection.point(state.t, state.e)).collect();
        }
        let Some(Interval { from, to }) = self.span(window, air) else { return Vec::new() };
        // In short stretches, so that a corner where one bound takes over from another stays sharp.
        let edge = |from: f64, to: f64, e: &dyn Fn(f64) -> f64| {
            let stations: Vec<f64> = spread(from, to, 24).collect();
            stations
                .windows(2)
                .flat_map(|pair| sample(Interval::new(pair[0], pair[1]), |t| projection.point(t, e(t))))
                .collect::<Vec<_>>()
        };
        simplify(
            &[
                edge(from, to, &|t| self.band(t, window, air).from),
                edge(to, from, &|t| self.band(t, window, air).to),
            ]
            .concat(),
            0.01,
        )
    }
}
