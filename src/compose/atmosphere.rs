//! Reads the keys of a model atmosphere, and words its name and its notes.

use serde_json::Value as Json;

use super::context::Context;
use super::messages;
use super::notes::equations;
use super::notes::note::Note;
use crate::error::Result;
use crate::keys::read::{Read, Reader, keyword};
use crate::keys::schema::{self, any_of};
use crate::keys::{Amount, of, record};
use crate::locale::say;
use crate::math::{Interval, tidy};
use crate::message::Remedy;
use crate::physics::constants::{ATMOSPHERE_GAS_CONSTANT, GRAVITY};
use crate::physics::{Atmosphere, Base, Profile, STANDARD_LAYERS};
use crate::units::{self, Dimension, System, Unit};
use crate::yaml::Node;

const PROFILES: [Profile; 4] =
    [Profile::Standard, Profile::Isothermal, Profile::Adiabatic, Profile::Homogeneous];

const LAPSE_RATE_LIMITS_K_PER_M: Interval = Interval::new(-0.05, 0.05);
const BASE_HEIGHT_LIMITS_M: Interval = Interval::new(-2000.0, 47_000.0);
const BASE_PRESSURE_LIMITS_PA: Interval = Interval::new(100.0, 200e3);
const BASE_TEMPERATURE_LIMITS_CELSIUS: Interval = Interval::new(-100.0, 100.0);

impl Read for Profile {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let (digits, _) = units::split_number(node.text().unwrap_or(""));
        if !digits.is_empty() {
            return read_lapse_rate(node, reader).map(Self::Lapse);
        }
        keyword(node, &PROFILES.map(|profile| (profile.keyword(), profile)))
    }

    fn schema() -> Json {
        schema::named(
            "Atmosphere",
            any_of([schema::words(&PROFILES.map(Profile::keyword)), Amount::<of::LapseRate>::schema()]),
        )
    }
}

/// In K/m.
fn read_lapse_rate(node: &Node, reader: Reader<'_>) -> Result<f64> {
    let rate = Amount::<of::LapseRate>::read(node, reader)?;
    let number = rate.quantity.value;
    let unit = rate.quantity.unit;
    let looks_per_metre = number != 0.0 && number.abs() < LAPSE_RATE_LIMITS_K_PER_M.to;
    if looks_per_metre && unit != units::KELVIN_PER_METRE {
        let mut error = messages::lapse_rate_too_small();
        if unit == units::KELVIN_PER_KILOMETRE {
            error = error.remedies([Remedy::replace(format!("{number} K/m"))]);
        }
        return Err(error);
    }
    rate.within(LAPSE_RATE_LIMITS_K_PER_M)
}

record! {
    BaseKeys {
        /// Sea level by default.
        altitude: Option<Amount<of::Height>>,
        /// By default, the standard pressure at that altitude.
        pressure: Option<Amount<of::Pressure>>,
        /// By default, the standard temperature at that altitude.
        temperature: Option<Amount<of::Temperature>>,
    }
}

/// The default unit for the pressure at a height.
pub fn pressure_unit(system: System) -> Unit {
    system.pick(units::HECTOPASCAL, units::INCH_OF_MERCURY)
}

/// The level that an atmosphere is computed from. A key that is left out is standard for the altitude.
pub fn base(keys: Option<&BaseKeys>) -> Result<Base> {
    let Some(keys) = keys else { return Ok(Base::SEA_LEVEL) };
    let height = match keys.altitude {
        Some(altitude) => altitude.within(BASE_HEIGHT_LIMITS_M)?,
        None => 0.0,
    };
    let mut base = Base { height, ..Atmosphere::standard().at(height).unwrap_or(Base::SEA_LEVEL) };
    if let Some(pressure) = keys.pressure {
        base.pressure = pressure.within(BASE_PRESSURE_LIMITS_PA)?;
    }
    if let Some(temperature) = keys.temperature {
        base.t = temperature.within(BASE_TEMPERATURE_LIMITS_CELSIUS)?;
    }
    Ok(base)
}

/// `Isothermal`, or `5 K/km`
pub fn profile_name(profile: Profile, context: &Context<'_>) -> String {
    match profile {
        Profile::Lapse(rate) => context.words.rounded(rate, context.system.unit(Dimension::LapseRate), 3),
        named => say!(context.words, format!("atmosphere.{}", named.keyword())),
    }
}

/// Describes each profile and their base, and gives the equations of pressure.
pub fn atmosphere_notes(profiles: &[Profile], base: Base, context: &Context<'_>) -> Vec<Note> {
    let mut notes: Vec<Note> = profiles.iter().map(|&profile| profile_note(profile, context)).collect();
    notes.push(base_note(base, context));
    notes.extend(pressure_equations(context));
    notes
}

fn profile_note(profile: Profile, context: &Context<'_>) -> Note {
    let Some(rate) = profile.lapse_rate() else { return standard_atmosphere_note(context) };
    let words = &context.words;
    let name = say!(words, format!("atmosphere.{}", profile.keyword()));
    let rate = words.rounded(rate, context.system.unit(Dimension::LapseRate), 5);
    Note::Text(say!(words, "note.lapse-rate", atmosphere = name, rate = rate))
}

fn base_note(base: Base, context: &Context<'_>) -> Note {
    let words = &context.words;
    let system = context.system;
    Note::Text(say!(
        words,
        system.pick("note.base", "note.base-ip"),
        altitude = words.rounded(base.height, system.height(), 1),
        pressure = words.rounded(base.pressure, pressure_unit(system), system.pick(3, 5)),
        t = context.round_temperature(base.t)
    ))
}

fn pressure_equations(context: &Context<'_>) -> [Note; 4] {
    let metres_per_unit = context.system.height().scale;
    let gravity = GRAVITY / metres_per_unit;
    let gas_constant =
        ATMOSPHERE_GAS_CONSTANT * context.system.difference().scale / (metres_per_unit * metres_per_unit);
    let constants = [gravity, gas_constant].map(equations::constant);
    let patterns = [
        "p = p_0 (1 - gamma (z - z_0)/T_0)^(g/(R gamma))",
        "gamma = 0: quad p = p_0 exp(-g (z - z_0)/(R T_0))",
        "g = {0}",
        "R = {1}",
    ];
    patterns.map(|pattern| equations::maths(pattern, &constants, &context.words))
}

fn standard_atmosphere_note(context: &Context<'_>) -> Note {
    let words = &context.words;
    let system = context.system;
    let unit = system.unit(Dimension::LapseRate);
    let layers = match system {
        System::Si => {
            let [lowest, .., highest] =
                STANDARD_LAYERS.map(|layer| words.short(tidy(unit.of(layer.lapse_rate))));
            say!(words, "note.standard-atmosphere", lowest = lowest, highest = highest)
        }
        System::InchPound => {
            let layers = STANDARD_LAYERS.map(|layer| {
                say!(
                    words,
                    "note.layer",
                    rate = words.rounded(layer.lapse_rate, unit, 5),
                    top = words.rounded(layer.top, units::FOOT, 0)
                )
            });
            say!(words, "note.standard-atmosphere-ip", layers = layers.join("; "))
        }
    };
    Note::Text(format!("{layers} {}", say!(words, "note.next-layer")))
}
