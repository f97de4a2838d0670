//! Model atmospheres: their keys, their base, their names and their notes.

use super::{Context, Note, equations};
use crate::error::Result;
use crate::keys::read::{Read, Reader, keyword};
use crate::keys::schema::{self, any_of};
use crate::keys::{Amount, of, record};
use crate::locale::say;
use crate::math::Interval;
use crate::physics::constants::{ATMOSPHERE_GAS_CONSTANT, GRAVITY};
use crate::physics::{Atmosphere, Base, Profile, STANDARD_LAYERS};
use crate::units::{self, Dimension, System, Unit};
use crate::yaml::Node;

const PROFILES: [Profile; 4] =
    [Profile::Standard, Profile::Isothermal, Profile::Adiabatic, Profile::Homogeneous];

impl Read for Profile {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        if node.text().is_some_and(|text| !units::split_number(text).0.is_empty()) {
            let rate = Amount::<of::LapseRate>::read(node, reader)?;
            if rate.quantity.value != 0.0
                && rate.quantity.value.abs() < 0.05
                && rate.quantity.unit != units::KELVIN_PER_METRE
            {
                let error =
                    crate::error::Error::new("this lapse rate is so small that it is probably per metre");
                return Err(error.hint("write its unit, as in `6.5 K/km` or `0.0065 K/m`"));
            }
            return rate.within(Interval::new(-0.05, 0.05)).map(Self::Lapse);
        }
        keyword(node, &PROFILES.map(|profile| (profile.keyword(), profile)))
    }

    fn schema() -> serde_json::Value {
        schema::named(
            "Atmosphere",
            any_of([schema::words(&PROFILES.map(Profile::keyword)), Amount::<of::LapseRate>::schema()]),
        )
    }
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

/// The unit of pressure by height, unless the spec names one.
pub fn pressure_unit(system: System) -> Unit {
    system.pick(units::HECTOPASCAL, units::INCH_OF_MERCURY)
}

/// The level that an atmosphere is reckoned from; what is left out is standard for its altitude.
pub fn base(keys: Option<&BaseKeys>) -> Result<Base> {
    let Some(keys) = keys else { return Ok(Base::SEA_LEVEL) };
    let height =
        keys.altitude.map_or(Ok(0.0), |altitude| altitude.within(Interval::new(-2000.0, 47_000.0)))?;
    let standard = Atmosphere::standard().at(height).unwrap_or(Base::SEA_LEVEL);
    Ok(Base {
        height,
        pressure: keys
            .pressure
            .map_or(Ok(standard.pressure), |pressure| pressure.within(Interval::new(100.0, 200e3)))?,
        t: keys
            .temperature
            .map_or(Ok(standard.t), |temperature| temperature.within(Interval::new(-100.0, 100.0)))?,
    })
}

/// `Isothermal`, or `5 K/km`
pub fn profile_name(profile: Profile, context: &Context<'_>) -> String {
    match profile {
        Profile::Lapse(rate) => context.words.rounded(rate, context.system.unit(Dimension::LapseRate), 3),
        named => say!(context.words, format!("atmosphere.{}", named.keyword())),
    }
}

pub fn atmosphere_notes(profiles: &[Profile], base: Base, context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let system = context.system;
    let rate_unit = system.unit(Dimension::LapseRate);
    let describe = |profile: &Profile| match profile.lapse_rate() {
        None => standard_note(context),
        Some(rate) => {
            let name = say!(words, format!("atmosphere.{}", profile.keyword()));
            Note::Text(say!(
                words,
                "note.lapse-rate",
                atmosphere = name,
                rate = words.rounded(rate, rate_unit, 5)
            ))
        }
    };
    let mut notes: Vec<Note> = profiles.iter().map(describe).collect();
    notes.push(Note::Text(say!(
        words,
        system.pick("note.base", "note.base-ip"),
        altitude = words.rounded(base.height, system.height(), 1),
        pressure = words.rounded(base.pressure, pressure_unit(system), system.pick(3, 5)),
        t = context.round_temperature(base.t)
    )));
    let length = system.height().scale;
    let constants =
        [GRAVITY / length, ATMOSPHERE_GAS_CONSTANT * system.difference().scale / (length * length)];
    let patterns = [
        "p = p_0 (1 - gamma (z - z_0)/T_0)^(g/(R gamma))",
        "gamma = 0: quad p = p_0 exp(-g (z - z_0)/(R T_0))",
        "g = {0}",
        "R = {1}",
    ];
    notes.extend(
        patterns.map(|pattern| equations::maths(pattern, &constants.map(equations::constant), words)),
    );
    notes
}

fn standard_note(context: &Context<'_>) -> Note {
    let words = &context.words;
    let system = context.system;
    let unit = system.unit(Dimension::LapseRate);
    let layers = match system {
        System::Si => {
            let [lowest, highest] =
                [0, 3].map(|layer| words.short(crate::math::tidy(unit.of(STANDARD_LAYERS[layer].1))));
            say!(words, "note.standard-atmosphere", lowest = lowest, highest = highest)
        }
        System::InchPound => {
            let layer = |(top, rate): (f64, f64)| {
                say!(
                    words,
                    "note.layer",
                    rate = words.rounded(rate, unit, 5),
                    top = words.rounded(top, units::FOOT, 0)
                )
            };
            say!(words, "note.standard-atmosphere-ip", layers = STANDARD_LAYERS.map(layer).join("; "))
        }
    };
    Note::Text(format!("{layers} {}", say!(words, "note.next-layer")))
}
