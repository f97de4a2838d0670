//! Named states of moist air, and the arrows between them.

pub mod keys;
pub mod messages;
pub mod processes;
pub mod quantity_keys;

use crate::compose::records::{Records, Rounding, Series};
use crate::compose::{Context, Note};
use crate::error::{Allowed, Error, Origin, Result};
use crate::keys::{At, Text};
use crate::locale::{DASH, say};
use crate::math::decimals_for_digits;
use crate::physics::coil::Surface;
use crate::physics::{Air, Property, State};
use crate::units::System;
use keys::Point;
use processes::ProcessKind;

const MOST_POINTS: usize = 200;
const MOST_DECIMALS: usize = 6;

#[derive(Clone, Debug)]
pub struct NamedState {
    pub name: String,
    pub state: State,
    /// The flow of dry air, in kg/s.
    pub flow: Option<f64>,
    pub origin: Origin,
}

/// One arrow, between two points by their index.
#[derive(Clone, Debug)]
pub struct Leg {
    pub kind: ProcessKind,
    pub from: usize,
    pub to: usize,
    pub label: Option<String>,
    /// The flow of dry air, in kg/s.
    pub flow: Option<f64>,
    pub surface: Option<Surface>,
}

impl Leg {
    pub fn new(kind: ProcessKind, from: usize, to: usize) -> Self {
        Self { kind, from, to, label: None, flow: None, surface: None }
    }
}

/// The points of a chart, and the arrows between them.
#[derive(Clone, Debug, Default)]
pub struct Plotted {
    pub points: Vec<NamedState>,
    pub legs: Vec<Leg>,
}

/// Gives a letter to each point that has no name.
pub struct Namer<'a> {
    context: &'a Context<'a>,
    stated: Vec<&'a str>,
    next: usize,
}

impl<'a> Namer<'a> {
    /// `names` has an item for each point and process.
    pub fn new(names: impl Iterator<Item = &'a Option<Text>>, context: &'a Context<'a>) -> Result<Self> {
        let names: Vec<_> = names.collect();
        if names.len() > MOST_POINTS {
            return Err(messages::too_many_points(MOST_POINTS));
        }
        let stated = names.into_iter().flatten().map(|name| name.as_str()).collect();
        Ok(Self { context, stated, next: 0 })
    }

    pub fn name(&mut self, stated: &Option<Text>) -> Result<String> {
        if let Some(name) = stated {
            return self.context.printable_text(name);
        }
        loop {
            let letter = letter(self.next);
            self.next += 1;
            if !self.stated.contains(&letter.as_str()) {
                return Ok(letter);
            }
        }
    }
}

pub fn datum_note(context: &Context<'_>) -> Note {
    context.note(context.system.pick("note.datum-si", "note.datum-ip"))
}

/// `A` to `Z`, then `A2` and so on.
pub fn letter(index: usize) -> String {
    let round = if index < 26 { String::new() } else { (index / 26 + 1).to_string() };
    format!("{}{round}", char::from(b'A' + (index % 26) as u8))
}

impl Plotted {
    pub fn of_points<'a>(points: &'a [At<Point>], air: &Air, context: &'a Context<'a>) -> Result<Self> {
        let mut namer = Namer::new(points.iter().map(|point| &point.name), context)?;
        let mut plotted = Self::default();
        for point in points {
            plotted.add_point(At { value: &point.value, place: point.place }, air, &mut namer)?;
        }
        Ok(plotted)
    }

    pub fn add_point(&mut self, point: At<&Point>, air: &Air, namer: &mut Namer<'_>) -> Result<usize> {
        let state = point.state.solve(air);
        let added = state.and_then(|state| self.add(namer.name(&point.name)?, state, point.place.into()));
        added.map_err(|error| error.at(point.place))
    }

    pub fn add(&mut self, name: String, state: State, origin: Origin) -> Result<usize> {
        if self.points.iter().any(|point| point.name == name) {
            return Err(messages::name_repeated(&name));
        }
        self.points.push(NamedState { name, state, flow: None, origin });
        Ok(self.points.len() - 1)
    }

    pub fn find(&self, name: &Text) -> Result<usize> {
        if let Some(index) = self.points.iter().position(|point| point.name == name.value) {
            return Ok(index);
        }
        let known: Vec<&str> = self.points.iter().map(|point| point.name.as_str()).collect();
        let error = Error::new(messages::unknown_point(&name.value));
        Err(error.suggesting(Allowed::Names, name, &known).at(name.place))
    }

    /// The surface of a leg's coil, if water condenses on it.
    pub fn wet_surface(&self, leg: &Leg) -> Option<Surface> {
        leg.surface.filter(|surface| surface.is_wet(&self.points[leg.from].state))
    }

    /// Some properties of every point.
    pub fn point_records(&self, properties: &[Property], context: &Context<'_>) -> Records {
        let words = &context.words;
        let system = context.system;
        let series = |&property: &Property| {
            let unit = property.unit(system);
            let values = self.points.iter().map(|point| point.state.get(property));
            let greatest = values.clone().flatten().map(|value| unit.of(value).abs()).fold(0.0, f64::max);
            let mut decimals = property.decimals(system);
            if property.declaration().is_tiny_in_cold_air {
                decimals = decimals.max(decimals_for_digits(greatest, 3).min(MOST_DECIMALS));
            }
            Series::new(property.key(), unit, Rounding::Decimals(decimals), values)
                .titled(&format!("short.{}", property.key()), words)
        };
        let names = Series::of_text("point", self.points.iter().map(|point| point.name.clone()))
            .headed(say!(words, "point"));
        Records { arguments: vec![names], results: properties.iter().map(series).collect() }
    }
}

/// A property as a sentence gives it: as fine as a chart can be read, with its unit.
pub fn quote(state: &State, property: Property, context: &Context<'_>) -> String {
    let system = context.system;
    let text = |base: f64| {
        context.words.quantity(base, property.unit(system), quoted_decimals(property, base, system))
    };
    state.get(property).map_or(DASH.into(), text)
}

pub fn quoted_decimals(property: Property, base: f64, system: System) -> usize {
    property.quoted_decimals(base, system)
}
