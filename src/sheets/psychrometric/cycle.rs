//! Follows the air through the spec's processes, carrying its flow along.

use super::messages;
use crate::compose::Context;
use crate::error::{Error, Result};
use crate::keys::{Amount, At, Either, of};
use crate::math::Interval;
use crate::message::{Message, Remedy, Scope};
use crate::physics::coil::Surface;
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::process::{self, Load, Recovery};
use crate::physics::{Air, Given, State};
use crate::states::processes::{Process, ProcessKind, Stream};
use crate::states::{Leg, NamedState, Namer, Plotted};
use crate::units::System;

/// In m³/s or kg/s, and in watts.
const FLOW_LIMITS: Interval = Interval::new(1e-6, 1e5);
const LOAD_LIMITS: Interval = Interval::new(-1e9, 1e9);
const SHARE_LIMITS: std::ops::Range<f64> = 1e-9..1e12;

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
        point.flow = stream.supply.flow.map(|flow| dry_air_flow(flow, &point.state)).transpose()?;
    }
    for process in processes {
        cycle.follow(process).map_err(|error| error.at(process.place))?;
    }
    Ok(cycle.plotted)
}

/// In kg/s, from a flow by mass or by volume.
fn dry_air_flow(flow: Amount<of::Flow>, state: &State) -> Result<f64> {
    let amount = flow.within(FLOW_LIMITS)?;
    let is_by_mass = flow.quantity.unit.is_flow_by_mass();
    Ok(if is_by_mass { amount } else { amount / state.air.specific_volume(state.t, state.e) })
}

/// Where a process ends.
struct Outcome {
    /// The index of its last point.
    to: usize,
    /// The flow of dry air from each point that it starts at.
    flows: Vec<Option<f64>>,
    surface: Option<Surface>,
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
                Error::new(messages::key_not_for_process(kind.keyword(), key)).hint(example_hint(kind))
            );
        }
        let from = keys.from.iter().map(|name| self.plotted.find(name)).collect::<Result<Vec<usize>>>()?;
        let Outcome { to, flows, surface } = self.outcome(keys, &from)?;
        let end = &mut self.plotted.points[to];
        end.flow = end.flow.or(flows.iter().copied().sum());
        let label = keys.label.as_ref().map(|label| self.context.printable_text(label)).transpose()?;
        for (from, flow) in from.into_iter().zip(flows) {
            self.plotted.legs.push(Leg { label: label.clone(), flow, surface, ..Leg::new(kind, from, to) });
        }
        Ok(())
    }

    /// Finds the point that a process runs to, or computes and adds it.
    fn outcome(&mut self, keys: &At<Process>, from: &[usize]) -> Result<Outcome> {
        let starts: Vec<&NamedState> = from.iter().map(|&index| &self.plotted.points[index]).collect();
        let has_only_to = keys.name.is_none() && keys.particular_keys().count() == 1;
        match (&starts[..], &keys.to) {
            ([start], Some(to)) if has_only_to => {
                let to = self.plotted.find(to)?;
                let end = &self.plotted.points[to];
                let surface = if keys.kind == ProcessKind::Coil {
                    Surface::between(&start.state, &end.state)?
                } else {
                    None
                };
                Ok(Outcome { to, flows: vec![start.flow.or(end.flow)], surface })
            }
            ([_, _, ..], None) if keys.kind == ProcessKind::Mix => {
                let (mixed, flows) = mix(keys, &starts, self.air)?;
                Ok(Outcome { to: self.add(keys, mixed)?, flows, surface: None })
            }
            ([start], None) => {
                let flows = vec![start.flow];
                let (end, surface) = if keys.kind == ProcessKind::Coil {
                    coil(keys, &start.state)?
                } else {
                    (self.end_of(keys, start)?, None)
                };
                Ok(Outcome { to: self.add(keys, end)?, flows, surface })
            }
            _ => Err(keys_do_not_fit(keys.kind)),
        }
    }

    fn add(&mut self, keys: &At<Process>, state: State) -> Result<usize> {
        self.plotted.add(self.namer.name(&keys.name)?, state, keys.place.into())
    }

    fn end_of(&self, keys: &Process, start: &NamedState) -> Result<State> {
        let system = self.context.system;
        let state = &start.state;
        let run: fn(&State, Given, System) -> Result<State> = match keys.kind {
            ProcessKind::Load => return load(keys, start, system),
            ProcessKind::Recover => return self.recover(keys, start),
            ProcessKind::Heat => |state, until, _| process::heat(state, until),
            ProcessKind::Cool => |state, until, _| process::cool(state, until),
            ProcessKind::Steam => |state, until, _| process::steam(state, until),
            ProcessKind::Adiabatic => process::adiabatic,
            ProcessKind::Mix | ProcessKind::Line | ProcessKind::Coil => {
                return Err(keys_do_not_fit(keys.kind));
            }
        };
        match until(keys)[..] {
            [until] => run(state, until.value, system).map_err(|error| error.at(until.place)),
            [_, _] if keys.kind == ProcessKind::Cool => Err(keys_do_not_fit(keys.kind)
                .hint(messages::two_properties_need_coil())
                .remedies([Remedy::set(Scope::Field, "kind", "coil")])),
            _ => Err(keys_do_not_fit(keys.kind)),
        }
    }

    fn recover(&self, keys: &Process, start: &NamedState) -> Result<State> {
        let (Some(with), Some(effectiveness)) = (&keys.with, &keys.effectiveness) else {
            return Err(keys_do_not_fit(keys.kind));
        };
        let other = &self.plotted.points[self.plotted.find(with)?];
        if other.name == start.name {
            return Err(Error::new(messages::recovers_from_itself())
                .hint(example_hint(keys.kind))
                .at(with.place));
        }
        let (sensible, latent) = match effectiveness {
            Either::Short(sensible) => (sensible.0, 0.0),
            Either::Full(both) => (both.sensible.0, both.latent.map_or(0.0, |latent| latent.0)),
        };
        // An effectiveness is that of the smaller stream.
        let share = match (other.flow, start.flow) {
            (Some(other), Some(own)) => (other / own).min(1.0),
            _ => 1.0,
        };
        process::recover(
            &start.state,
            &other.state,
            Recovery { sensible: share * sensible, latent: share * latent },
        )
    }
}

fn until(keys: &Process) -> Vec<At<Given>> {
    keys.until.as_ref().map(|until| until.givens()).unwrap_or_default()
}

/// The mixture, and the flow that each stream gives to it.
fn mix(keys: &Process, starts: &[&NamedState], air: &Air) -> Result<(State, Vec<Option<f64>>)> {
    let shares = shares(keys, starts)?;
    let streams: Vec<(&State, f64)> =
        starts.iter().map(|start| &start.state).zip(shares.iter().copied()).collect();
    // The stream that runs out first sets the size of a share; what is left of the others is discarded.
    let sizes = starts.iter().zip(&shares).filter_map(|(start, share)| Some(start.flow? / share));
    let size = sizes.reduce(f64::min);
    Ok((process::mix(air, &streams)?, shares.iter().map(|share| Some(size? * share)).collect()))
}

/// The share of each stream: as stated, or by their flows, or else equal.
fn shares(keys: &Process, starts: &[&NamedState]) -> Result<Vec<f64>> {
    if let Some(share) = keys.shares.iter().find(|share| !SHARE_LIMITS.contains(&share.value)) {
        return Err(messages::share_not_positive().at(share.place));
    }
    if keys.shares.len() == starts.len() {
        return Ok(keys.shares.iter().map(|share| share.value).collect());
    }
    if !keys.shares.is_empty() {
        return Err(keys_do_not_fit(keys.kind));
    }
    let any_has_flow = starts.iter().any(|start| start.flow.is_some());
    if any_has_flow && let Some(lacking) = starts.iter().find(|start| start.flow.is_none()) {
        return Err(messages::no_flow_to_mix(&lacking.name));
    }
    Ok(starts.iter().map(|start| start.flow.unwrap_or(1.0)).collect())
}

/// The air that leaves a coil, and the coil's surface.
fn coil(keys: &Process, entering: &State) -> Result<(State, Option<Surface>)> {
    let stated_t = keys.apparatus_dew_point.map(|t| t.within(DRY_BULB_LIMITS)).transpose()?;
    if let Some(bypass) = keys.bypass_factor.filter(|bypass| bypass.0 >= 1.0) {
        return Err(messages::all_air_bypasses().at(bypass.place));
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
        _ => return Err(keys_do_not_fit(keys.kind)),
    };
    Ok((surface.leaving(entering)?, Some(surface)))
}

fn load(keys: &Process, start: &NamedState, system: System) -> Result<State> {
    if keys.sensible.is_none() && keys.latent.is_none() {
        return Err(keys_do_not_fit(keys.kind));
    }
    let flow = start.flow.ok_or_else(|| messages::no_flow_for_load(&start.name))?;
    let watts = |load: Option<Amount<of::Power>>| load.map_or(Ok(0.0), |load| load.within(LOAD_LIMITS));
    let load = Load { sensible: watts(keys.sensible)? / flow, latent: watts(keys.latent)? / flow };
    process::load(&start.state, load, system)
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

fn example_hint(kind: ProcessKind) -> Message {
    let keys = match kind {
        ProcessKind::Line => "from: A, to: B",
        ProcessKind::Mix => "from: [A, B], shares: [3, 1], name: M",
        ProcessKind::Coil => "from: A, name: B, until: { dry-bulb: 12, relative-humidity: 90 }",
        ProcessKind::Load => "from: A, name: B, sensible: 10 kW, latent: 3 kW",
        ProcessKind::Recover => "from: A, with: B, name: C, effectiveness: { sensible: 0.75, latent: 0.6 }",
        ProcessKind::Heat | ProcessKind::Cool | ProcessKind::Adiabatic | ProcessKind::Steam => {
            "from: A, name: B, until: { dry-bulb: 20 }"
        }
    };
    let example = format!("{{ kind: {}, {keys} }}", kind.keyword());
    if kind == ProcessKind::Coil {
        messages::write_coil_like(example)
    } else {
        messages::write_process_like(example)
    }
}

fn keys_do_not_fit(kind: ProcessKind) -> Error {
    Error::new(messages::keys_do_not_fit(kind.keyword())).hint(example_hint(kind))
}
