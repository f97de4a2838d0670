//! Finds the other sheets of the spec, which the students use to answer the questions.

use crate::compose::{Context, SheetSpec};
use crate::error::Result;
use crate::keys::Steps;
use crate::math::Interval;
use crate::physics::{Atmosphere, Formula, Phase};
use crate::sheets::aerological::{self, Diagram};
use crate::sheets::{altitude_table, humidity_table, psychrometric, saturation_table};

/// The sheets that are for the worksheet's site and units: every saturation table, and the first of each other kind.
#[derive(Default)]
pub struct OtherSheets<'a> {
    pub humidity_table: Option<humidity_table::Scope>,
    pub saturation_tables: Vec<SaturationTable>,
    pub altitude_table: Option<AltitudeTable>,
    pub chart: Option<ChartSheet<'a>>,
    /// Only a diagram without a sounding counts.
    pub diagram: Option<DiagramSheet<'a>>,
}

pub struct SaturationTable {
    pub temperatures: Interval,
    /// In kelvins.
    pub step: f64,
    pub formulas: Vec<Formula>,
    pub phases: Vec<Phase>,
    /// Whether it is in the unit of the answers, or a decimal multiple of that.
    pub has_answer_unit: bool,
}

pub struct AltitudeTable {
    pub atmosphere: Atmosphere,
    pub altitudes: Steps,
}

#[derive(Clone, Copy)]
pub struct ChartSheet<'a> {
    pub keys: &'a psychrometric::Keys,
    pub sheet: &'a SheetSpec,
}

#[derive(Clone, Copy)]
pub struct DiagramSheet<'a> {
    pub diagram: Diagram,
    pub keys: &'a aerological::Keys,
}

impl<'a> OtherSheets<'a> {
    pub fn find(context: &Context<'a>) -> Result<Self> {
        let mut found = Self::default();
        for &sheet in context.siblings {
            let is_for_the_site =
                sheet.site.as_ref().is_none_or(|site| site.pressure == context.site.pressure);
            if is_for_the_site && sheet.settings.system == context.system {
                found.add(sheet, &context.sibling(sheet)).map_err(|error| error.at(sheet.place))?;
            }
        }
        Ok(found)
    }

    /// The temperatures of the first of the widest saturation tables.
    pub fn widest_saturation_range(&self) -> Option<Interval> {
        let ranges = self.saturation_tables.iter().map(|table| table.temperatures);
        ranges.reduce(|widest, next| if next.length() > widest.length() { next } else { widest })
    }

    fn add(&mut self, sheet: &'a SheetSpec, context: &Context<'_>) -> Result<()> {
        if let Some(keys) = sheet.keys_as::<saturation_table::Keys>() {
            self.saturation_tables.push(SaturationTable::new(keys, context)?);
        }
        if let Some(keys) = sheet.keys_as::<humidity_table::Keys>()
            && self.humidity_table.is_none()
        {
            self.humidity_table = Some(humidity_table::Scope::new(keys, context)?);
        }
        if let Some(keys) = sheet.keys_as::<altitude_table::Keys>()
            && self.altitude_table.is_none()
            && !keys.is_inverse()
        {
            let atmosphere = altitude_table::atmosphere(keys)?;
            let altitudes = altitude_table::altitudes(keys, context, &atmosphere)?;
            self.altitude_table = Some(AltitudeTable { atmosphere, altitudes });
        }
        if let Some(keys) = sheet.keys_as::<psychrometric::Keys>() {
            self.chart.get_or_insert(ChartSheet { keys, sheet });
        }
        if let Some(keys) = sheet.keys_as::<aerological::Keys>()
            && let Some(diagram) = Diagram::named(sheet.kind.keyword)
            && keys.sounding.is_empty()
        {
            self.diagram.get_or_insert(DiagramSheet { diagram, keys });
        }
        Ok(())
    }
}

impl SaturationTable {
    fn new(keys: &saturation_table::Keys, context: &Context<'_>) -> Result<Self> {
        let steps = saturation_table::temperatures(keys, context)?;
        let units = saturation_table::units(keys, context.system);
        Ok(Self {
            temperatures: steps.extent(),
            step: steps.step * steps.unit.scale,
            formulas: context.formulas(),
            phases: saturation_table::phases(context.over()),
            has_answer_unit: units.iter().any(|unit| unit.is_decimal_multiple_of(context.system.pressure())),
        })
    }
}
