//! Quantities and ranges in a spec.

use std::marker::PhantomData;

use serde_json::Value as Json;

use super::read::{Read, Reader, scalar, unused};
use super::record::Entries;
use super::schema::{self, Field};
use crate::error::{Error, Place, Result, Warning};
use crate::math::{Interval, decimals_of, round_to, tidy};
use crate::units::{Dimension, Quantity, Unit};
use crate::yaml::Node;

pub const MOST_CELLS: usize = 250_000;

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

    /// In base units, if it lies within `limits`.
    pub fn within(self, limits: Interval) -> Result<f64> {
        check_limits(self.quantity.value, self.quantity.unit, limits)
            .map_err(|error| error.at(self.place))?;
        Ok(self.base())
    }
}

/// Refuses a `value` in `unit` that is outside `limits`, which are in base units.
pub fn check_limits(value: f64, unit: Unit, Interval { from: low, to: high }: Interval) -> Result<()> {
    let low = tidy(unit.of(low));
    let high = tidy(unit.of(high));
    let symbol = unit.symbol;
    if (low..=high).contains(&tidy(value)) {
        return Ok(());
    }
    let shown = |limit: f64| round_to(limit, crate::math::decimals_for_digits(limit, 6));
    let value = if value.abs() < 1e12 { shown(value).to_string() } else { format!("{value:e}") };
    Err(Error::new(format!(
        "{value} {symbol} is outside the limits of {} to {} {symbol}",
        shown(low),
        shown(high)
    ))
    .hint("check the value and its unit"))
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
            crate::yaml::Value::Map(_) => error,
            _ => error.hint("write a range as `{ from: 0, to: 40, step: 1 }`"),
        })?;
        entries.allow_only(&["from", "to", "step"], Self::fields, reader)?;
        let step: Option<Amount<M::Step>> = entries.get("step", reader)?;
        if let Some(step) = step.filter(|step| step.quantity.value <= 0.0) {
            return Err(Error::new("a step must be greater than zero")
                .hint("write its size without a sign")
                .at(step.place));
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
    /// Each of its values with each of `columns`, row by row, in base units.
    pub fn crossed(&self, columns: &Self) -> Vec<[f64; 2]> {
        self.base().flat_map(|row| columns.base().map(move |column| [row, column])).collect()
    }

    /// In base units, each with 0 for a second argument.
    pub fn points(&self) -> Vec<[f64; 2]> {
        self.base().map(|value| [value, 0.0]).collect()
    }

    /// The least and greatest value, in base units.
    pub fn extent(&self) -> Interval {
        crate::math::extent(self.base()).unwrap_or_default()
    }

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
        self.step.map(|step| unused(step.place, "`step` has no effect here: only `from` and `to` do"))
    }

    pub fn is_stated(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }

    /// Its ends in `unit`. An end left out comes from `default`, or lies as far from the stated
    /// end as in `default`. Only pressures may fall; `limits` are in base units.
    pub fn ends(&self, unit: Unit, default: Interval, limits: Interval) -> Result<Interval> {
        let stated = |end: Option<Amount<M>>| {
            end.map(|end| end.within(limits).map(|_| end.quantity.in_unit(unit))).transpose()
        };
        let bounded = |value: f64| tidy(value.clamp(unit.of(limits.from), unit.of(limits.to)));
        let span = default.to - default.from;
        let (from, to) = match (stated(self.from)?, stated(self.to)?) {
            (Some(from), Some(to)) => (from, to),
            (Some(from), None) => {
                (from, bounded(if (default.to - from) / span > 0.1 { default.to } else { from + span }))
            }
            (None, Some(to)) => {
                (bounded(if (to - default.from) / span > 0.1 { default.from } else { to - span }), to)
            }
            (None, None) => (bounded(default.from), bounded(default.to)),
        };
        if from > to && M::DIMENSION != Dimension::Pressure {
            return Err(self
                .point_at(Error::new("this range runs backwards").hint("put the smaller value in `from`")));
        }
        Ok(Interval::new(from, to))
    }

    /// Its ends in base units, least first, for an axis that must span `least` base units.
    pub fn span(&self, unit: Unit, default: Interval, limits: Interval, least: f64) -> Result<Interval> {
        let Interval { from, to } = self.ends(unit, default, limits)?;
        let (from, to) = (tidy(unit.base(from.min(to))), tidy(unit.base(from.max(to))));
        if to - from < least * (1.0 - 1e-9) {
            let least = round_to(least / unit.scale, 3);
            return Err(self.point_at(
                Error::new("this range is too narrow to draw")
                    .hint(format!("make it at least {least} {} wide", unit.symbol)),
            ));
        }
        Ok(Interval::new(from, to))
    }

    /// Every step from one end to the other, free of drift.
    pub fn steps(
        &self,
        unit: Unit,
        StepRange { from, to, step }: StepRange,
        limits: Interval,
    ) -> Result<Steps> {
        let Interval { from, to } = self.ends(unit, Interval::new(from, to), limits)?;
        let step =
            self.step.map_or(step, |step| step.quantity.value * (step.quantity.unit.scale / unit.scale));
        let count = ((to - from).abs() / step + 1e-7).floor() + 1.0;
        if count > MOST_CELLS as f64 || step < 1e-6 {
            let error = Error::new(format!(
                "a step of {step:e} is too fine: a table has a limit of 250,000 cells and six decimals"
            ));
            return Err(self.point_at_step(error.hint("use a larger step or a shorter range")));
        }
        // Arguments that were converted from other units are rounded first, then computed as printed.
        let most = (2 - crate::math::magnitude(step)).clamp(2, 6) as usize;
        let exact = [from, step].map(|value| decimals_of(tidy(value), 7));
        let decimals =
            exact.into_iter().map(|needed| if needed > 6 { most } else { needed }).max().unwrap_or(0);
        let signed = if to < from { -step } else { step };
        let values = (0..count as usize).map(|i| round_to(from + i as f64 * signed, decimals)).collect();
        Ok(Steps { values, step: tidy(step), decimals, unit })
    }

    /// Points an error at this range, if it was written.
    pub fn point_at(&self, error: Error) -> Error {
        error.at(self.place)
    }

    pub fn point_at_step(&self, error: Error) -> Error {
        self.point_at(error.at(self.step.map(|step| step.place)))
    }
}
