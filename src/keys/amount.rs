//! Quantities and ranges in a spec.

use std::marker::PhantomData;

use serde_json::Value as Json;

use super::messages;
use super::read::{Read, Reader, scalar};
use super::record::Entries;
use super::schema::{self, Field};
use crate::error::messages::check_value_and_unit;
use crate::error::{Error, Place, Result, Warning};
use crate::math::{Interval, decimals_for_digits, decimals_of, extent, magnitude, round_to, tidy};
use crate::message::{Number, Remedy};
use crate::units::{Dimension, Quantity, Unit};
use crate::yaml::{Node, Value};

/// The most cells of one table.
pub const MOST_CELLS: usize = 250_000;
/// The most decimals of a table's arguments, and the step that has so many.
const MOST_DECIMALS: usize = 6;
const FINEST_STEP: f64 = 1e-6;
/// A range that falls short of a whole number of steps by this share of a step still gets the last one.
const STEP_TOLERANCE: f64 = 1e-7;
/// A range may be narrower than its least width by this share, which conversion of units can lose.
const WIDTH_TOLERANCE: f64 = 1e-9;
/// When only one end is stated, the other keeps its default if this share of the default length is left.
const LEAST_SHARE_OF_DEFAULT: f64 = 0.1;
/// The significant digits of the numbers in a message about limits.
const DIGITS_SHOWN: usize = 6;
/// A message writes a value of this size or more with an exponent.
const SCIENTIFIC_FROM: f64 = 1e12;

/// A dimension as a type, with the dimension of a step in it.
pub trait Measure: Clone + Copy + std::fmt::Debug {
    const DIMENSION: Dimension;
    type Step: Measure;
}

/// The measures, as in `Amount<of::Height>`.
pub mod of {
    macro_rules! measures {
        ($($name:ident $(by $step:ident)?),*) => {$(
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct $name;

            impl super::Measure for $name {
                const DIMENSION: super::Dimension = super::Dimension::$name;
                type Step = measures!(@first $($step)? $name);
            }
        )*};
        (@first $first:ident $($other:ident)?) => { $first };
    }

    measures!(
        Temperature by TemperatureDifference, TemperatureDifference, Height, Pressure, HumidityRatio, Fraction,
        Enthalpy, SpecificVolume, Density, LapseRate, Speed, PaperLength, Radius, Flow, Power, AirSpeed, Clothing,
        Activity
    );
}

/// A number with a unit of the measure `M`, and its place in the spec.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount<M> {
    pub quantity: Quantity,
    pub place: Place,
    measure: PhantomData<M>,
}

impl<M> Amount<M> {
    pub fn base(self) -> f64 {
        tidy(self.quantity.base())
    }

    /// The value in base units, or an error if it is outside `limits`.
    pub fn within(self, limits: Interval) -> Result<f64> {
        check_limits(self.quantity.value, self.quantity.unit, limits)
            .map_err(|error| error.at(self.place))?;
        Ok(self.base())
    }
}

/// Refuses a `value` in `unit` that is outside `limits`, which are in base units.
pub fn check_limits(value: f64, unit: Unit, limits: Interval) -> Result<()> {
    let limits = limits.map(|limit| tidy(unit.of(limit)));
    if limits.contains(tidy(value)) {
        return Ok(());
    }
    let rounded = |number: f64| Number::from(round_to(number, decimals_for_digits(number, DIGITS_SHOWN)));
    let value = if value.abs() < SCIENTIFIC_FROM { rounded(value) } else { Number::scientific(value) };
    let message =
        messages::outside_limits(unit.amount(value), rounded(limits.from), unit.amount(rounded(limits.to)));
    Err(Error::new(message).hint(check_value_and_unit()))
}

impl<M: Measure> Read for Amount<M> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let quantity = Quantity::parse(scalar(node)?, M::DIMENSION, reader.system)?;
        Ok(Self { quantity, place: node.place, measure: PhantomData })
    }

    fn schema() -> Json {
        schema::amount(M::DIMENSION)
    }
}

/// `{ from, to, step }`, any of which may be left to the sheet.
#[derive(Clone, Copy, Debug)]
pub struct Range<M: Measure> {
    pub from: Option<Amount<M>>,
    pub to: Option<Amount<M>>,
    pub step: Option<Amount<M::Step>>,
    /// `None` if the whole range is left out.
    pub place: Option<Place>,
}

impl<M: Measure> Read for Range<M> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let entries = Entries::of(node, "from").map_err(|error| match node.value {
            Value::Map(_) => error,
            _ => error.hint(messages::write_a_range()),
        })?;
        entries.allow_only(&["from", "to", "step"], Self::fields, reader)?;
        let step: Option<Amount<M::Step>> = entries.get("step", reader)?;
        if let Some(step) = step
            && step.quantity.value <= 0.0
        {
            let mut error = messages::step_not_positive();
            let written = entries.node("step").and_then(Node::text).unwrap_or("");
            if let Some(size) = written.strip_prefix(['-', '−', '–'])
                && step.quantity.value < 0.0
            {
                error = error.remedies([Remedy::replace(size.trim())]);
            }
            return Err(error.at(step.place));
        }
        Ok(Self {
            from: entries.get("from", reader)?,
            to: entries.get("to", reader)?,
            step,
            place: Some(node.place),
        })
    }

    fn schema() -> Json {
        schema::named(&format!("{:?}Range", M::DIMENSION), schema::object(Self::fields()))
    }

    fn absent() -> Option<Self> {
        Some(Self { from: None, to: None, step: None, place: None })
    }
}

/// The first and last argument of a table and the step between them, in the unit that is printed.
#[derive(Clone, Copy, Debug)]
pub struct StepRange {
    pub from: f64,
    pub to: f64,
    pub step: f64,
}

impl StepRange {
    pub const fn new(from: f64, to: f64, step: f64) -> Self {
        Self { from, to, step }
    }
}

/// A table's arguments, in the unit that is printed.
#[derive(Clone, Debug)]
pub struct Steps {
    pub values: Vec<f64>,
    pub step: f64,
    pub decimals: usize,
    pub unit: Unit,
}

impl Steps {
    /// Every pair of one of these values and one of `columns`, row by row, in base units.
    pub fn crossed(&self, columns: &Self) -> Vec<[f64; 2]> {
        self.base().flat_map(|row| columns.base().map(move |column| [row, column])).collect()
    }

    /// The values in base units, each with 0 for a second argument.
    pub fn points(&self) -> Vec<[f64; 2]> {
        self.base().map(|value| [value, 0.0]).collect()
    }

    /// The least and greatest value, in base units.
    pub fn extent(&self) -> Interval {
        extent(self.base()).unwrap_or_default()
    }

    /// The values in base units.
    pub fn base(&self) -> impl Iterator<Item = f64> + '_ {
        self.values.iter().map(|&value| tidy(self.unit.base(value)))
    }
}

impl<M: Measure> Range<M> {
    fn fields() -> Vec<Field> {
        vec![
            Field::new("from", "The first value.", Amount::<M>::schema(), false),
            Field::new("to", "The last value.", Amount::<M>::schema(), false),
            Field::new("step", "The size of a step.", Amount::<M::Step>::schema(), false),
        ]
    }

    /// A warning, if a step was written where only the ends count.
    pub fn unused_step(&self) -> Option<Warning> {
        self.step.map(|step| Warning::no_effect(step.place, messages::step_has_no_effect()))
    }

    pub fn is_stated(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }

    /// The ends in `unit`. An end that is left out comes from `default`, unless that would leave little or
    /// no range: then the range gets the length of `default`. Only pressures may fall. `limits` are in base units.
    pub fn ends(&self, unit: Unit, default: Interval, limits: Interval) -> Result<Interval> {
        let stated_from = stated_end(self.from, unit, limits)?;
        let stated_to = stated_end(self.to, unit, limits)?;
        let clamped = |value: f64| tidy(value.clamp(unit.of(limits.from), unit.of(limits.to)));
        let length = default.length();
        let is_long_enough = |from: f64, to: f64| (to - from) / length > LEAST_SHARE_OF_DEFAULT;
        let ends = match (stated_from, stated_to) {
            (Some(from), Some(to)) => Interval::new(from, to),
            (Some(from), None) => {
                let to = if is_long_enough(from, default.to) { default.to } else { from + length };
                Interval::new(from, clamped(to))
            }
            (None, Some(to)) => {
                let from = if is_long_enough(default.from, to) { default.from } else { to - length };
                Interval::new(clamped(from), to)
            }
            (None, None) => default.map(clamped),
        };
        if ends.from > ends.to && M::DIMENSION != Dimension::Pressure {
            let mut error = messages::range_backwards();
            if self.from.is_some() && self.to.is_some() {
                error = error.remedies([Remedy::SwapEnds]);
            }
            return Err(self.point_at(error));
        }
        Ok(ends)
    }

    /// The ends in base units, least first, for an axis that must be at least `least` base units long.
    pub fn span(&self, unit: Unit, default: Interval, limits: Interval, least: f64) -> Result<Interval> {
        let ends = self.ends(unit, default, limits)?;
        let rising = Interval::new(ends.from.min(ends.to), ends.from.max(ends.to));
        let span = rising.map(|end| tidy(unit.base(end)));
        if span.length() < least * (1.0 - WIDTH_TOLERANCE) {
            let least = unit.amount(round_to(least / unit.scale, 3));
            return Err(self.point_at(messages::range_too_narrow(least)));
        }
        Ok(span)
    }

    /// Every value from one end to the other. Each is computed from the first, so errors do not add up.
    pub fn steps(&self, unit: Unit, default: StepRange, limits: Interval) -> Result<Steps> {
        let ends = self.ends(unit, Interval::new(default.from, default.to), limits)?;
        let step = match self.step {
            Some(stated) => stated.quantity.value * (stated.quantity.unit.scale / unit.scale),
            None => default.step,
        };
        let count = (ends.length().abs() / step + STEP_TOLERANCE).floor() + 1.0;
        if count > MOST_CELLS as f64 || step < FINEST_STEP {
            return Err(self.point_at_step(messages::step_too_fine(Number::scientific(step))));
        }
        let decimals = decimals_of_arguments(ends.from, step);
        let signed_step = if ends.to < ends.from { -step } else { step };
        let value = |index: usize| round_to(ends.from + index as f64 * signed_step, decimals);
        Ok(Steps { values: (0..count as usize).map(value).collect(), step: tidy(step), decimals, unit })
    }

    /// Points an error at this range, if it was written.
    pub fn point_at(&self, error: Error) -> Error {
        error.at(self.place)
    }

    /// Points an error at the step, or at the range if no step was written.
    pub fn point_at_step(&self, error: Error) -> Error {
        self.point_at(error.at(self.step.map(|step| step.place)))
    }
}

/// An end of a range in `unit`, if it was written. `limits` are in base units.
fn stated_end<M: Measure>(end: Option<Amount<M>>, unit: Unit, limits: Interval) -> Result<Option<f64>> {
    let Some(end) = end else { return Ok(None) };
    end.within(limits)?;
    Ok(Some(end.quantity.in_unit(unit)))
}

/// The decimals that write `first` and `step` exactly. A value that was converted from another unit may need
/// too many. It is rounded to three digits of the step, and the table is computed for the rounded arguments.
fn decimals_of_arguments(first: f64, step: f64) -> usize {
    let when_rounded = (2 - magnitude(step)).clamp(2, MOST_DECIMALS as i32) as usize;
    let decimals = |value: f64| {
        let exact = decimals_of(tidy(value), MOST_DECIMALS + 1);
        if exact > MOST_DECIMALS { when_rounded } else { exact }
    };
    decimals(first).max(decimals(step))
}
