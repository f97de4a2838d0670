//! The keys of each kind of chart, and of worksheets.

use std::sync::Arc;

use serde_json::Value as Json;

use super::air::{Point, Process, Zone};
use super::amount::{Amount, Measure, Range, of};
use super::read::{At, Count, Either, Read, Reader, keyword, keywords, read};
use super::record::{Entries, record};
use super::schema::{self, Field, any_of};
use super::tables::{BaseKeys, PressureUnit};
use super::upper_air::{Ascent, ParcelSpec};
use super::yaml::{Node, Value};
use crate::error::{Error, Place, Result};
use crate::physics::Profile;
use crate::readings::Readings;
use crate::units::Quantity;

/// What `lines` says of one family.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LineChoice {
    #[default]
    Usual,
    Hidden,
    Shown,
    Step(Quantity, Place),
}

#[derive(Clone, Copy, Debug)]
pub struct Lines<M>(pub LineChoice, std::marker::PhantomData<M>);

const LINE_WORDS: [(&str, LineChoice); 2] =
    [("false|no|off|none|hide|hidden", LineChoice::Hidden), ("true|yes|on|auto|show", LineChoice::Shown)];

impl<M: Measure> Lines<M> {
    fn fields() -> Vec<Field> {
        vec![Field::new("step", "The step between lines.", Amount::<M>::schema(), true)]
    }
}

impl<M: Measure> Read for Lines<M> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let step: Amount<M> = if matches!(node.value, Value::Map(_)) {
            let entries = Entries::of(node, "step")?;
            entries.allow_only(&["step"], Self::fields, reader)?;
            entries.get("step", reader)?
        } else if node.text().is_some_and(|text| text.starts_with(char::is_alphabetic)) {
            let choice = keyword(node, &LINE_WORDS).map_err(|error| {
                error.hint("write a step, `false` to hide the lines, or `true` to show them")
            })?;
            return Ok(Self(choice, std::marker::PhantomData));
        } else {
            read(node, reader)?
        };
        if step.quantity.value <= 0.0 {
            return Err(
                Error::new("a step must be greater than zero").hint("write `false` to hide the lines")
            );
        }
        Ok(Self(LineChoice::Step(step.quantity, step.place), std::marker::PhantomData))
    }

    fn schema() -> Json {
        let words = schema::named("LineChoice", schema::words(&LINE_WORDS.map(|(names, _)| names)));
        let forms = [words, Amount::<M>::schema(), schema::object(Self::fields())];
        schema::named(&format!("{:?}Lines", M::DIMENSION), any_of(forms))
    }

    fn absent() -> Option<Self> {
        Some(Self(LineChoice::Usual, std::marker::PhantomData))
    }
}

record! {
    PsychrometricLines {
        /// A step, or `false` to hide the family.
        dry_bulb: Lines<of::TemperatureDifference>,
        /// A step with its unit, or `false`.
        humidity_ratio: Lines<of::HumidityRatio>,
        /// A step, or `false`.
        relative_humidity: Lines<of::Fraction>,
        /// A step, or `false`.
        wet_bulb: Lines<of::TemperatureDifference>,
        /// A step, or `false`.
        enthalpy: Lines<of::Enthalpy>,
        /// A step, or `false`.
        specific_volume: Lines<of::SpecificVolume>,
        /// A step, `true` or `false`; shown on a Mollier chart.
        density: Lines<of::Density>,
        /// A step in per cent, or `true`, adds the family.
        degree_of_saturation: Lines<of::Fraction>,
        /// A step with its unit, or `true`, adds the family.
        vapour_deficit: Lines<of::Pressure>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Ashrae,
    Carrier,
    Mollier,
}

keywords!(Style { "ashrae" => Style::Ashrae, "carrier" => Style::Carrier, "mollier" => Style::Mollier });

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WetBulb {
    Thermodynamic,
    Instrument,
}

keywords!(WetBulb { "thermodynamic" => WetBulb::Thermodynamic, "instrument" => WetBulb::Instrument });

record! {
    PsychrometricChart {
        /// Oblique, rectangular, or the upright h-x diagram.
        style: Option<Style>,
        /// The range of temperature.
        dry_bulb: Range<of::Temperature>,
        /// The range of humidity, with its unit; by default it suits the temperatures.
        humidity_ratio: Range<of::HumidityRatio>,
        /// Changes, hides or adds families of lines.
        lines: Option<PsychrometricLines>,
        /// `instrument` draws the wet bulb of the spec's psychrometer.
        wet_bulb: Option<WetBulb>,
        /// States to mark, each by two properties.
        points: Vec<At<Point>>,
        /// What is done to them.
        processes: Vec<At<Process>>,
        /// Named regions.
        zones: Vec<At<Zone>>,
        /// A logger's file to plot.
        readings: Option<At<Arc<Readings>>>,
    }
}

record! {
    AerologicalLines {
        /// A step, or `false` to hide the family.
        isotherm: Lines<of::TemperatureDifference>,
        /// A step, or `false`.
        dry_adiabat: Lines<of::TemperatureDifference>,
        /// A step with its unit, or `false`.
        isobar: Lines<of::Pressure>,
        /// A step with its unit, or `false`.
        mixing_ratio: Lines<of::HumidityRatio>,
        /// A step, or `false`.
        pseudo_adiabat: Lines<of::TemperatureDifference>,
    }
}

record! {
    AerologicalChart {
        /// From the bottom to the top, with their unit.
        pressure: Range<of::Pressure>,
        /// Along the bottom edge.
        temperature: Range<of::Temperature>,
        /// Changes or hides families of lines.
        lines: Option<AerologicalLines>,
        /// The ascent to plot and analyse; in a list, the second is drawn for comparison.
        sounding: Vec<At<Ascent>>,
        /// A second ascent, drawn for comparison.
        compare: Option<At<Ascent>>,
        /// The parcel to lift.
        parcel: Option<At<ParcelSpec>>,
    }
}

record! {
    VapourPressureChart {
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The range of vapour pressure, with its unit.
        vapour_pressure: Range<of::Pressure>,
        /// The unit of pressure.
        unit: Option<PressureUnit>,
        /// By default the instrument's, if the spec names a psychrometer.
        wet_bulb: Option<WetBulb>,
        /// States to construct, each by two properties.
        points: Vec<At<Point>>,
    }
}

record! {
    PhaseDiagram {
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The range of pressure, with its unit.
        pressure: Range<of::Pressure>,
    }
}

record! {
    AtmosphereChart {
        /// The range of height.
        altitude: Range<of::Height>,
        /// The model atmospheres or lapse rates to draw; by default the four named ones.
        atmosphere: Vec<At<Profile>>,
        /// The level that they are reckoned from.
        base: Option<BaseKeys>,
    }
}

record! {
    ReadingsChart {
        /// A logger's file; without one, a blank form for a day.
        readings: Option<At<Arc<Readings>>>,
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The unit of vapour pressure.
        unit: Option<PressureUnit>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Psychrometer,
    Altitude,
    State,
    Process,
    Parcel,
}

keywords!(Topic {
    "psychrometer" => Topic::Psychrometer, "altitude" => Topic::Altitude, "state" => Topic::State,
    "process" => Topic::Process, "parcel" => Topic::Parcel,
});

record! {
    QuestionKeys {
        /// What the questions are about.
        topic: Topic,
        /// How many; one by default.
        count: Option<Count<1, 50>>,
    }
}

record! {
    Worksheet {
        /// Chooses the questions; an unchanged spec always gives the same ones.
        seed: Option<Count<0, 4_294_967_295>>,
        /// How many students get different numbers.
        versions: Option<At<Count<1, 200>>>,
        /// By default, one question on each topic.
        questions: Vec<At<Either<Topic, QuestionKeys>>>,
    }
}
