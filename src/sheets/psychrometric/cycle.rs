//! Follows the air through the spec's processes, carrying its flow along.

use crate::compose::Context;
use crate::error::{Error, Result, quoted};
use crate::keys::{Amount, At, Either, of};
use crate::math::Interval;
use crate::physics::coil::Surface;
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Given, State, process};
use crate::states::processes::{Process, ProcessKind, Stream};
use crate::states::{Leg, Named, Namer, Plotted};
use crate::units::System;

/// In m³/s or kg/s, and in watts.
const FLOW_LIMITS: Interval = Interval::new(1e-6, 1e5);
const LOAD_LIMITS: Interval = Interval::new(-1e9, 1e9);

pub fn solve<'a>(
    points: &'a [At<Stream>],
    processes: &'a [At<Process>],
    air: &Air,
    context: &'a Context<'a>,
) -> Result<Plotted> {
    let names =
        points.iter().map(|stream| &stream.point.name).chain(processes.iter().map(|process| &process.name));
    let mut cycle = Cycle { plotted: Plotted::default(), namer: Namer::new(names, context)?, air, context };
    for stream in points {
        let point = At { value: &stream.point, place: stream.place };
        let index = cycle.plotted.add_point(point, air, &mut cycle.namer)?;
        let point = &mut cycle.plotted.points[index];
        point.flow = stream.supply.flow.map(|flow| dry_air(flow, &point.state)).transpose()?;
    }
    for process in processes {
        cycle.follow(process).map_err(|error| error.at(process.place))?;
    }
    Ok(cycle.plotted)
}

/// In kg/s.
fn dry_air(flow: Amount<of::Flow>, state: &State) -> Result<f64> {
    let amount = flow.within(FLOW_LIMITS)?;
    let is_by_mass = flow.quantity.unit.is_flow_by_mass();
    Ok(if is_by_mass { amount } else { amount / state.air.specific_volume(state.t, state.e) })
}

struct Cycle<'a, 'b> {
    plotted: Plotted,
    namer: Namer<'a>,
    air: &'b Air,
    context: &'a Context<'a>,
}

impl Cycle<'_, '_> {
    fn follow(&mut self, keys: &At<Process>) -> Result<()> {
        let kind = keys.kind;
        if let Some(key) = keys.particular_keys().find(|key| !keys_of(kind).contains(key)) {
            return Err(
                Error::new(format!("a `{}` process takes no `{key}`", kind.keyword())).hint(example(kind))
            );
        }
        let from = keys.from.iter().map(|name| self.plotted.find(name)).collect::<Result<Vec<usize>>>()?;
        let starts: Vec<&Named> = from.iter().map(|&index| &self.plotted.points[index]).collect();
        let mut flows: Vec<Option<f64>> = starts.iter().map(|start| start.flow).collect();
        let mut surface = None;
        let to = match (&starts[..], &keys.to) {
            ([start], Some(to)) if keys.name.is_none() && keys.particular_keys().count() == 1 => {
                let to = self.plotted.find(to)?;
                let end = &self.plotted.points[to];
                if kind == ProcessKind::Coil {
                    surface = Surface::between(&start.state, &end.state)?;
                }
                flows = vec![start.flow.or(end.flow)];
                to
            }
            ([_, _, ..], None) if kind == ProcessKind::Mix => {
                let mixed;
                (mixed, flows) = mix(keys, &starts, self.air)?;
                self.add(keys, mixed)?
            }
            ([start], None) if kind == ProcessKind::Coil => {
                let leaving;
                (leaving, surface) = coil(keys, &start.state)?;
                self.add(keys, leaving)?
            }
            ([start], None) => self.add(keys, self.end_of(keys, start)?)?,
            _ => return Err(misuse(kind)),
        };
        let end = &mut self.plotted.points[to];
        end.flow = end.flow.or(flows.iter().copied().sum());
        let label = keys.label.as_ref().map(|label| self.context.text(label)).transpose()?;
        for (from, flow) in from.into_iter().zip(flows) {
            self.plotted.legs.push(Leg { label: label.clone(), flow, surface, ..Leg::new(kind, from, to) });
        }
        Ok(())
    }

    fn add(&mut self, keys: &At<Process>, state: State) -> Result<usize> {
        self.plotted.add(self.namer.name(&keys.name)?, state, keys.place.into())
    }

    fn end_of(&self, keys: &Process, start: &Named) -> Result<State> {
        let system = self.context.system;
        let state = &start.state;
        let run: fn(&State, Given, System) -> Result<State> = match keys.kind {
            ProcessKind::Load => return load(keys, start, system),
            ProcessKind::Recover => return self.recover(keys, start),
            ProcessKind::Heat => |state, until, _| process::heat(state, until),
            ProcessKind::Cool => |state, until, _| process::cool(state, until),
            ProcessKind::Steam => |state, until, _| process::steam(state, until),
            ProcessKind::Adiabatic => process::adiabatic,
            ProcessKind::Mix | ProcessKind::Line | ProcessKind::Coil => return Err(misuse(keys.kind)),
        };
        match until(keys)[..] {
            [until] => run(state, until.value, system).map_err(|error| error.at(until.place)),
            [_, _] if keys.kind == ProcessKind::Cool => {
                Err(misuse(keys.kind).hint("give `until` one property; for two, use `kind: coil`"))
            }
            _ => Err(misuse(keys.kind)),
        }
    }

    fn recover(&self, keys: &Process, start: &Named) -> Result<State> {
        let (Some(with), Some(effectiveness)) = (&keys.with, &keys.effectiveness) else {
            return Err(misuse(keys.kind));
        };
        let other = &self.plotted.points[self.plotted.find(with)?];
        if other.name == start.name {
            return Err(Error::new("a stream cannot recover heat from itself")
                .hint(example(keys.kind))
                .at(with.place));
        }
        let (sensible, latent) = match effectiveness {
            Either::Short(sensible) => (sensible.0, 0.0),
            Either::Full(both) => (both.sensible.0, both.latent.map_or(0.0, |latent| latent.0)),
        };
        // An effectiveness is that of the smaller stream.
        let reach = other.flow.zip(start.flow).map_or(1.0, |(other, own)| (other / own).min(1.0));
        process::recover(&start.state, &other.state, reach * sensible, reach * latent)
    }
}

fn until(keys: &Process) -> Vec<At<Given>> {
    keys.until.as_ref().map(|until| until.givens()).unwrap_or_default()
}

/// The mixture, and the flow that each stream gives to it.
fn mix(keys: &Process, starts: &[&Named], air: &Air) -> Result<(State, Vec<Option<f64>>)> {
    if let Some(share) = keys.shares.iter().find(|share| !(1e-9..1e12).contains(&share.value)) {
        return Err(Error::new("a share must be greater than zero")
            .hint("write shares like `[3, 1]`")
            .at(share.place));
    }
    let shares: Vec<f64> = match starts.iter().find(|start| start.flow.is_none()) {
        _ if keys.shares.len() == starts.len() => keys.shares.iter().map(|share| share.value).collect(),
        _ if !keys.shares.is_empty() => return Err(misuse(keys.kind)),
        Some(lacking) if starts.iter().any(|start| start.flow.is_some()) => {
            return Err(Error::new(format!("{} has no flow to be mixed by", quoted(&lacking.name)))
                .hint("give every stream a `flow`, or give this process `shares`"));
        }
        _ => starts.iter().map(|start| start.flow.unwrap_or(1.0)).collect(),
    };
    let streams: Vec<(&State, f64)> =
        starts.iter().map(|start| &start.state).zip(shares.iter().copied()).collect();
    // The stream that runs out first sets the size of a share; what is left of the others is spilt.
    let sizes = starts.iter().zip(&shares).filter_map(|(start, share)| Some(start.flow? / share));
    let size = sizes.reduce(f64::min);
    Ok((process::mix(air, &streams)?, shares.iter().map(|share| Some(size? * share)).collect()))
}

fn coil(keys: &Process, entering: &State) -> Result<(State, Option<Surface>)> {
    let stated_t = keys.apparatus_dew_point.map(|t| t.within(DRY_BULB_LIMITS)).transpose()?;
    if let Some(bypass) = keys.bypass_factor.filter(|bypass| bypass.0 >= 1.0) {
        return Err(Error::new("no air touches a coil whose bypass factor is 1")
            .hint("most coils have 0.05 to 0.3")
            .at(bypass.place));
    }
    let surface = match (&until(keys)[..], stated_t, keys.bypass_factor.map(|bypass| bypass.0)) {
        (&[first, second], None, None) => {
            let leaving =
                entering.air.state(first.value, second.value).map_err(|error| error.at(second.place))?;
            let surface = Surface::between(entering, &leaving).map_err(|error| error.at(second.place))?;
            return Ok((leaving, surface));
        }
        ([], Some(t), Some(bypass)) => Surface { t, bypass },
        (&[until], Some(t), None) => {
            Surface::reaching(entering, until.value, Interval::new(0.0, 1.0), |bypass| Surface { t, bypass })
                .map_err(|error| error.at(until.place))?
        }
        (&[until], None, Some(bypass)) => {
            Surface::reaching(entering, until.value, Interval::new(DRY_BULB_LIMITS.from, entering.t), |t| {
                Surface { t, bypass }
            })
            .map_err(|error| error.at(until.place))?
        }
        _ => return Err(misuse(keys.kind)),
    };
    Ok((surface.leaving(entering)?, Some(surface)))
}

fn load(keys: &Process, start: &Named, system: System) -> Result<State> {
    if keys.sensible.is_none() && keys.latent.is_none() {
        return Err(misuse(keys.kind));
    }
    let flow = start.flow.ok_or_else(|| {
        Error::new(format!("{} has no flow to take up this load", quoted(&start.name)))
            .hint("give it, or the points that it comes from, a flow such as `flow: 1000 m3/h`")
    })?;
    let each = |load: Option<Amount<of::Power>>| load.map_or(Ok(0.0), |load| load.within(LOAD_LIMITS));
    process::load(&start.state, each(keys.sensible)? / flow, each(keys.latent)? / flow, system)
}

fn keys_of(kind: ProcessKind) -> &'static [&'static str] {
    match kind {
        ProcessKind::Line => &["to"],
        ProcessKind::Mix => &["shares"],
        ProcessKind::Coil => &["until", "to", "apparatus-dew-point", "bypass-factor"],
        ProcessKind::Load => &["to", "sensible", "latent"],
        ProcessKind::Recover => &["with", "effectiveness"],
        ProcessKind::Heat | ProcessKind::Cool | ProcessKind::Adiabatic | ProcessKind::Steam => &["until"],
    }
}

fn example(kind: ProcessKind) -> String {
    let keys = match kind {
        ProcessKind::Line => "from: A, to: B",
        ProcessKind::Mix => "from: [A, B], shares: [3, 1], name: M",
        ProcessKind::Coil => "from: A, name: B, until: { dry-bulb: 12, relative-humidity: 90 }",
        ProcessKind::Load => "from: A, name: B, sensible: 10 kW, latent: 3 kW",
        ProcessKind::Recover => "from: A, with: B, name: C, effectiveness: { sensible: 0.75, latent: 0.6 }",
        _ => "from: A, name: B, until: { dry-bulb: 20 }",
    };
    let other_way = if kind == ProcessKind::Coil {
        ", or give its `apparatus-dew-point` and `bypass-factor`"
    } else {
        ""
    };
    format!("write it like `{{ kind: {}, {keys} }}`{other_way}", kind.keyword())
}

fn misuse(kind: ProcessKind) -> Error {
    Error::new(format!("these keys do not describe a `{}` process", kind.keyword())).hint(example(kind))
}
