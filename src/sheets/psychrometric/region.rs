//! Named regions of the chart, by bounds or by corners.

use super::Window;
use super::projection::Projection;
use crate::error::{Error, Origin, Place, Result};
use crate::keys::At;
use crate::keys::air::Zone;
use crate::math::{root, spread};
use crate::physics::{Air, Given, Property, State};
use crate::plot::Point;
use crate::plot::geometry::{sample, simplify};

pub enum Region {
    Corners(Vec<(State, Place)>),
    Bounded { t: [Option<f64>; 2], floors: Vec<Given>, ceilings: Vec<Given>, place: Place },
}

impl Region {
    pub fn new(zone: &At<Zone>, air: &Air) -> Result<Self> {
        let bounds: Vec<[Option<At<Given>>; 2]> =
            zone.bounds().into_iter().filter(|pair| pair.iter().any(Option::is_some)).collect();
        if zone.corners.len() >= 3 && bounds.is_empty() {
            let corner = |corner: &At<crate::keys::air::Point>| {
                corner
                    .state
                    .solve(air)
                    .map(|state| (state, corner.place))
                    .map_err(|error| error.at(corner.place))
            };
            return zone.corners.iter().map(corner).collect::<Result<_>>().map(Self::Corners);
        }
        if bounds.is_empty() || !zone.corners.is_empty() {
            return Err(Error::new("a zone needs either bounds or at least three corners")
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
        Ok(Self::Bounded { t, floors, ceilings, place: zone.place })
    }

    /// The states that the chart must hold.
    pub fn corners(&self) -> Vec<(f64, f64, Origin)> {
        let Self::Corners(corners) = self else { return Vec::new() };
        corners.iter().map(|(state, place)| (state.t, state.e, (*place).into())).collect()
    }

    /// The least and greatest vapour pressure of the zone at `t`, on the chart.
    fn band(&self, t: f64, window: &Window, air: &Air) -> (f64, f64) {
        let Self::Bounded { floors, ceilings, .. } = self else { return (0.0, 0.0) };
        let floor = floors.iter().map(|&bound| air.along(bound, t)).fold(window.e.0, f64::max);
        (
            floor,
            ceilings
                .iter()
                .map(|&bound| air.along(bound, t))
                .fold(window.e.1.min(air.saturation(t)), f64::min),
        )
    }

    /// The temperatures between which a bounded zone has any height.
    fn span(&self, window: &Window, air: &Air) -> Option<(f64, f64)> {
        let Self::Bounded { t, .. } = self else { return None };
        let from = t[0].map_or(window.t.0, |from| from.max(window.t.0));
        let to = t[1].map_or(window.t.1, |to| to.min(window.t.1));
        let height = |t: f64| {
            let (floor, ceiling) = self.band(t, window, air);
            ceiling - floor
        };
        let stations: Vec<f64> = spread(from, to, 400).collect();
        let first = stations.iter().position(|&t| height(t) > 0.0)?;
        let last = stations.iter().rposition(|&t| height(t) > 0.0)?;
        let edge = |inside: usize, outside: Option<&f64>| {
            outside.and_then(|&outside| root(stations[inside], outside, height)).unwrap_or(stations[inside])
        };
        (to > from)
            .then(|| (edge(first, stations.get(first.wrapping_sub(1))), edge(last, stations.get(last + 1))))
    }

    pub fn require_visible(&self, window: &Window, air: &Air) -> Result<()> {
        match self {
            Self::Bounded { place, .. } if self.span(window, air).is_none() => {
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
        let Some((from, to)) = self.span(window, air) else { return Vec::new() };
        // In short stretches, so that a corner where one bound takes over from another stays sharp.
        let edge = |from: f64, to: f64, e: &dyn Fn(f64) -> f64| {
            let stations: Vec<f64> = spread(from, to, 24).collect();
            stations
                .windows(2)
                .flat_map(|pair| sample((pair[0], pair[1]), |t| projection.point(t, e(t))))
                .collect::<Vec<_>>()
        };
        simplify(
            &[
                edge(from, to, &|t| self.band(t, window, air).0),
                edge(to, from, &|t| self.band(t, window, air).1),
            ]
            .concat(),
            0.01,
        )
    }
}
