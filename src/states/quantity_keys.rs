//! The keys of a spec that come from the table of quantities: `show`, `lines` and a zone's bounds.

use serde_json::Value as Json;

use super::keys::given;
use crate::compose::line_keys::{LineChoice, Lines};
use crate::error::{Result, Warning};
use crate::keys::amount::{Measure, Range, of};
use crate::keys::read::{At, Read, Reader, keyword};
use crate::keys::record::{Entries, Record};
use crate::keys::schema::{self, Field};
use crate::physics::{Given, Property};
use crate::units::{Dimension, System};
use crate::yaml::Node;

/// A quantity that the cells of a humidity table give.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shown(pub Property);

impl Shown {
    fn offered(system: System) -> Vec<Property> {
        Property::offered(|offered| offered.cells, system)
    }
}

impl Read for Shown {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let choices: Vec<(&str, Self)> = Self::offered(reader.system)
            .into_iter()
            .map(|property| (property.key(), Self(property)))
            .collect();
        keyword(node, &choices)
    }

    fn schema() -> Json {
        schema::named("Shown", schema::words(&keys_of(Self::offered)))
    }
}

/// What the psychrometric chart's `lines` says of each family.
#[derive(Clone, Debug)]
pub struct LineChoices(Vec<(Property, LineChoice)>);

impl LineChoices {
    pub fn offered(system: System) -> Vec<Property> {
        Property::offered(|offered| offered.lines, system)
    }

    pub fn get(&self, property: Property) -> LineChoice {
        // By key, since a worksheet may draw a chart in other units, with another zero of enthalpy.
        let found = self.0.iter().find(|(known, _)| known.key() == property.key());
        found.map_or(LineChoice::Unstated, |(_, choice)| *choice)
    }
}

impl Record for LineChoices {
    fn keys() -> Vec<&'static str> {
        keys_of(Self::offered)
    }

    fn from_entries(entries: &Entries<'_>, reader: Reader<'_>) -> Result<Self> {
        let mut choices = Vec::new();
        for property in Self::offered(reader.system) {
            choices.push((property, readers(property).line_choice(entries, property, reader)?));
        }
        Ok(Self(choices))
    }

    fn fields() -> Vec<Field> {
        let field = |property: Property| {
            Field::new(
                property.key(),
                property.declaration().lines_help,
                readers(property).lines_schema(),
                false,
            )
        };
        Self::offered(System::Si).into_iter().map(field).collect()
    }
}

/// The bounds that a zone states.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub stated: Vec<Bound>,
    /// A warning for each `step`, which bounds have no use for.
    pub unused_steps: Vec<Warning>,
}

#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub end: End,
    pub given: At<Given>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    From,
    To,
}

impl Bounds {
    fn offered(system: System) -> Vec<Property> {
        Property::offered(|offered| offered.bounds, system)
    }
}

impl Record for Bounds {
    fn keys() -> Vec<&'static str> {
        keys_of(Self::offered)
    }

    fn from_entries(entries: &Entries<'_>, reader: Reader<'_>) -> Result<Self> {
        let mut bounds = Self::default();
        for property in Self::offered(reader.system) {
            readers(property).add_bounds(entries, property, reader, &mut bounds)?;
        }
        Ok(bounds)
    }

    fn fields() -> Vec<Field> {
        let field = |property: Property| {
            Field::new(
                property.key(),
                property.declaration().bounds_help,
                readers(property).range_schema(),
                false,
            )
        };
        Self::offered(System::Si).into_iter().map(field).collect()
    }
}

/// The keys are the same in either system of units.
fn keys_of(offered: fn(System) -> Vec<Property>) -> Vec<&'static str> {
    offered(System::Si).into_iter().map(Property::key).collect()
}

/// The readers of `keys::amount` take their dimension as a type. This lets it be chosen at run time.
trait Readers {
    fn line_choice(
        &self,
        entries: &Entries<'_>,
        property: Property,
        reader: Reader<'_>,
    ) -> Result<LineChoice>;

    fn lines_schema(&self) -> Json;

    fn add_bounds(
        &self,
        entries: &Entries<'_>,
        property: Property,
        reader: Reader<'_>,
        bounds: &mut Bounds,
    ) -> Result<()>;

    fn range_schema(&self) -> Json;
}

impl<M: Measure> Readers for M {
    fn line_choice(
        &self,
        entries: &Entries<'_>,
        property: Property,
        reader: Reader<'_>,
    ) -> Result<LineChoice> {
        let lines: Lines<M::Step> = entries.get(property.key(), reader)?;
        Ok(lines.0)
    }

    fn lines_schema(&self) -> Json {
        Lines::<M::Step>::schema()
    }

    fn add_bounds(
        &self,
        entries: &Entries<'_>,
        property: Property,
        reader: Reader<'_>,
        bounds: &mut Bounds,
    ) -> Result<()> {
        let range: Range<M> = entries.get(property.key(), reader)?;
        for (end, amount) in [(End::From, range.from), (End::To, range.to)] {
            if let Some(given) = given(property, amount) {
                bounds.stated.push(Bound { end, given });
            }
        }
        bounds.unused_steps.extend(range.unused_step());
        Ok(())
    }

    fn range_schema(&self) -> Json {
        Range::<M>::schema()
    }
}

/// The measure of an index, which has no unit.
#[derive(Clone, Copy, Debug)]
struct PlainNumber;

impl Measure for PlainNumber {
    const DIMENSION: Dimension = Dimension::Other;
    type Step = Self;
}

fn readers(property: Property) -> &'static dyn Readers {
    match property.dimension() {
        Dimension::Temperature => &of::Temperature,
        Dimension::TemperatureDifference => &of::TemperatureDifference,
        Dimension::Height => &of::Height,
        Dimension::Pressure => &of::Pressure,
        Dimension::HumidityRatio => &of::HumidityRatio,
        Dimension::Fraction => &of::Fraction,
        Dimension::Enthalpy => &of::Enthalpy,
        Dimension::SpecificVolume => &of::SpecificVolume,
        Dimension::Density => &of::Density,
        Dimension::Other => &PlainNumber,
        // A test builds the schema, so a quantity in one of these fails there first.
        Dimension::LapseRate
        | Dimension::Speed
        | Dimension::PaperLength
        | Dimension::Radius
        | Dimension::Flow
        | Dimension::Power
        | Dimension::AirSpeed
        | Dimension::Clothing
        | Dimension::Activity => unreachable!("{property:?} has a dimension that no state of air has"),
    }
}
