//! Named states of moist air and the processes between them, solved and tabulated.

use super::records::{Records, Rounding, Series};
use super::{Context, Note};
use crate::error::{Error, Origin, Result, quoted, suggest};
use crate::keys::air::{Point, Process, ProcessKind};
use crate::keys::{At, Text};
use crate::locale::say;
use crate::physics::{Air, Property, State, process};
use crate::units::{ONE, System};

const MOST_POINTS: usize = 200;

#[derive(Clone, Debug)]
pub struct Named {
    pub name: String,
    pub state: State,
    pub origin: Origin,
}

/// One arrow, between two points by their index.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub kind: ProcessKind,
    pub from: usize,
    pub to: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Plotted {
    pub points: Vec<Named>,
    pub legs: Vec<Leg>,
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
    pub fn solve(
        points: &[At<Point>],
        processes: &[At<Process>],
        air: &Air,
        context: &Context<'_>,
    ) -> Result<Self> {
        if points.len() + processes.len() > MOST_POINTS {
            return Err(Error::new("this chart has more than the limit of 200 points and processes")
                .hint("plot many states as `readings`"));
        }
        let stated: Vec<&str> = points
            .iter()
            .map(|point| &point.name)
            .chain(processes.iter().map(|process| &process.name))
            .flatten()
            .map(|name| name.as_str())
            .collect();
        let mut letters = (0..).map(letter).filter(|letter| !stated.contains(&letter.as_str()));
        let mut name = |stated: &Option<Text>| {
            stated.as_ref().map_or_else(|| Ok(letters.next().unwrap_or_default()), |name| context.text(name))
        };
        let mut plotted = Self::default();
        for point in points {
            let added = point
                .state
                .solve(air)
                .and_then(|state| plotted.add(name(&point.name)?, state, point.place.into()));
            added.map_err(|error| error.at(point.place))?;
        }
        for process in processes {
            plotted.follow(process, air, context, &mut name).map_err(|error| error.at(process.place))?;
        }
        Ok(plotted)
    }

    pub fn add(&mut self, name: String, state: State, origin: Origin) -> Result<usize> {
        if self.points.iter().any(|point| point.name == name) {
            return Err(Error::new(format!("two points are called {}", quoted(&name)))
                .hint("give one of them another name"));
        }
        self.points.push(Named { name, state, origin });
        Ok(self.points.len() - 1)
    }

    fn find(&self, name: &Text) -> Result<usize> {
        self.points.iter().position(|point| point.name == name.value).ok_or_else(|| {
            Error::new(format!("there is no point {} before this process", quoted(name)))
                .hint(suggest(name, self.points.iter().map(|point| point.name.as_str())))
                .at(name.place)
        })
    }

    fn follow(
        &mut self,
        keys: &At<Process>,
        air: &Air,
        context: &Context<'_>,
        name: &mut dyn FnMut(&Option<Text>) -> Result<String>,
    ) -> Result<()> {
        let kind = keys.kind;
        let from = keys.from.iter().map(|name| self.find(name)).collect::<Result<Vec<usize>>>()?;
        let until = keys.until.as_ref().map(|until| until.givens()).unwrap_or_default();
        let start = |index: usize| &self.points[index].state;
        let end = match (kind, from.as_slice(), until.as_slice(), &keys.to, keys.shares.len()) {
            (ProcessKind::Line, &[from], [], Some(to), 0) if keys.name.is_none() => {
                self.legs.push(Leg { kind, from, to: self.find(to)? });
                return Ok(());
            }
            (ProcessKind::Mix, [_, _, ..], [], None, shares) if shares == 0 || shares == from.len() => {
                if let Some(share) = keys.shares.iter().find(|share| !(1e-9..1e12).contains(&share.value)) {
                    return Err(Error::new("a share must be greater than zero")
                        .hint("write shares like `[3, 1]`")
                        .at(share.place));
                }
                let streams: Vec<(&State, f64)> = from
                    .iter()
                    .enumerate()
                    .map(|(i, &index)| (start(index), keys.shares.get(i).map_or(1.0, |share| share.value)))
                    .collect();
                process::mix(air, &streams)?
            }
            (_, &[from], &[until], None, 0) if !matches!(kind, ProcessKind::Line | ProcessKind::Mix) => {
                match kind {
                    ProcessKind::Heat => process::heat(start(from), until.value),
                    ProcessKind::Cool => process::cool(start(from), until.value),
                    ProcessKind::Steam => process::steam(start(from), until.value),
                    _ => process::adiabatic(start(from), until.value, context.system),
                }
                .map_err(|error| error.at(until.place))?
            }
            _ => return Err(misuse(kind)),
        };
        let to = self.add(name(&keys.name)?, end, keys.place.into())?;
        self.legs.extend(from.into_iter().map(|from| Leg { kind, from, to }));
        Ok(())
    }

    /// Some properties of every point.
    pub fn point_records(&self, properties: &[Property], context: &Context<'_>) -> Records {
        let words = &context.words;
        let system = context.system;
        let series = |&property: &Property| {
            let unit = property.unit(system);
            let values = self.points.iter().map(|point| point.state.get(property));
            let greatest = values.clone().flatten().map(|value| unit.of(value).abs()).fold(0.0, f64::max);
            let is_amount = property.is_moisture() && property != Property::DewPoint
                || matches!(
                    property,
                    Property::AbsoluteHumidity | Property::SaturationPressure | Property::VapourDeficit
                );
            let decimals = property.decimals(system).max(if is_amount {
                crate::locale::decimals_for_digits(greatest, 3).min(6)
            } else {
                0
            });
            Series::new(property.key(), unit, Rounding::Decimals(decimals), values)
                .titled(&format!("short.{}", property.key()), words)
        };
        let names = Series::of_text("point", self.points.iter().map(|point| point.name.clone()))
            .headed(say!(words, "point"));
        Records { arguments: vec![names], results: properties.iter().map(series).collect() }
    }

    /// `name` words a kind of process: in the sheet's language for print, as its keyword for CSV.
    pub fn leg_records(&self, context: &Context<'_>, name: impl Fn(ProcessKind) -> String) -> Records {
        let words = &context.words;
        let system = context.system;
        let ends = || self.legs.iter().map(|leg| (&self.points[leg.from].state, &self.points[leg.to].state));
        let change = |key: &str, property: Property, unit: crate::units::Unit| {
            let changes = ends().map(|(from, to)| Some(to.get(property)? - from.get(property)?));
            Series::new(key, unit, Rounding::Decimals(property.decimals(system)), changes).titled(key, words)
        };
        let point = |key: &str, index: fn(&Leg) -> usize| {
            Series::of_text(key, self.legs.iter().map(|leg| self.points[index(leg)].name.clone()))
                .headed(say!(words, key))
        };
        let ratios = ends().map(|(from, to)| process::sensible_heat_ratio(from, to, system));
        Records {
            arguments: vec![
                Series::of_text("process", self.legs.iter().map(|leg| name(leg.kind)))
                    .headed(say!(words, "process")),
                point("from", |leg| leg.from),
                point("to", |leg| leg.to),
            ],
            results: vec![
                change("dry-bulb-change", Property::DryBulb, system.difference()),
                change(
                    "enthalpy-change",
                    Property::Enthalpy(system),
                    Property::Enthalpy(system).unit(system),
                ),
                change("water-change", Property::HumidityRatio, Property::HumidityRatio.unit(system)),
                Series::new("sensible_heat_ratio", ONE, Rounding::Decimals(2), ratios)
                    .headed(say!(words, "sensible-heat-ratio")),
            ],
        }
    }
}

fn misuse(kind: ProcessKind) -> Error {
    let example = match kind {
        ProcessKind::Line => "from: A, to: B",
        ProcessKind::Mix => "from: [A, B], shares: [3, 1], name: M",
        _ => "from: A, name: B, until: { dry-bulb: 20 }",
    };
    let kind = kind.keyword();
    Error::new(format!("these keys do not describe a `{kind}` process"))
        .hint(format!("write it like `{{ kind: {kind}, {example} }}`"))
}

/// A property as a sentence gives it: as fine as a chart can be read, with its unit.
pub fn quote(state: &State, property: Property, context: &Context<'_>) -> String {
    let system = context.system;
    let text = |base: f64| {
        context.words.quantity(base, property.unit(system), quoted_decimals(property, base, system))
    };
    state.get(property).map_or(crate::locale::DASH.into(), text)
}

pub fn quoted_decimals(property: Property, base: f64, system: System) -> usize {
    match property {
        Property::RelativeHumidity => usize::from(base < 0.1),
        Property::HumidityRatio
        | Property::VapourPressure
        | Property::VapourDeficit
        | Property::SaturationPressure => {
            crate::locale::decimals_for_digits(property.unit(system).of(base), 3).min(6)
        }
        Property::SpecificVolume => system.pick(3, 2),
        _ => 1,
    }
}
