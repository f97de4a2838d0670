//! The other sheets of the spec, which students will have in hand.

use crate::compose::{Context, SheetSpec};
use crate::error::Result;
use crate::keys::Steps;
use crate::math::Interval;
use crate::physics::{Atmosphere, Formula, Phase};
use crate::sheets::aerological::{self, Diagram};
use crate::sheets::{altitude_table, humidity_table, psychrometric, saturation_table};

/// What a saturation table of the spec holds.
pub struct Tabulated {
    pub range: Interval,
    /// In kelvins.
    pub step: f64,
    pub formulas: Vec<Formula>,
    pub phases: Vec<Phase>,
    /// Whether it is in the unit of the answers, or a decimal multiple of that.
    pub has_unit: bool,
}

/// The first of each kind that is for the worksheet's site and units.
#[derive(Default)]
pub struct InHand<'a> {
    pub humidity_table: Option<humidity_table::Scope>,
    /// The temperatures of the widest saturation table.
    pub saturation_table: Option<Interval>,
    pub saturation_tables: Vec<Tabulated>,
    pub altitude_table: Option<(Atmosphere, Steps)>,
    pub chart: Option<(&'a psychrometric::Keys, &'a SheetSpec)>,
    /// A blank one.
    pub diagram: Option<(Diagram, &'a aerological::Keys)>,
}

impl<'a> InHand<'a> {
    pub fn find(context: &Context<'a>) -> Result<Self> {
        let mut found = Self::default();
        for &sheet in context.siblings {
            let is_for_the_site =
                sheet.site.as_ref().is_none_or(|site| site.pressure == context.site.pressure);
            if is_for_the_site && sheet.settings.system == context.system {
                found.take(sheet, &context.sibling(sheet)).map_err(|error| error.at(sheet.place))?;
            }
        }
        Ok(found)
    }

    fn take(&mut self, sheet: &'a SheetSpec, context: &Context<'_>) -> Result<()> {
        if let Some(keys) = sheet.keys_as::<saturation_table::Keys>() {
            self.take_saturation_table(keys, context)?;
        }
        if let Some(keys) = sheet.keys_as::<humidity_table::Keys>()
            && self.humidity_table.is_none()
        {
            self.humidity_table = Some(humidity_table::Scope::new(keys, context)?);
        }
        if let Some(keys) = sheet.keys_as::<altitude_table::Keys>()
            && self.altitude_table.is_none()
            && keys.pressure.place.is_none()
        {
            let atmosphere = altitude_table::atmosphere(keys)?;
            self.altitude_table = Some((atmosphere, altitude_table::altitudes(keys, context, &atmosphere)?));
        }
        if let Some(keys) = sheet.keys_as::<psychrometric::Keys>() {
            self.chart.get_or_insert((keys, sheet));
        }
        if let Some(keys) = sheet.keys_as::<aerological::Keys>()
            && let Some(diagram) = Diagram::named(sheet.kind.keyword)
            && keys.sounding.is_empty()
        {
            self.diagram.get_or_insert((diagram, keys));
        }
        Ok(())
    }

    fn take_saturation_table(&mut self, keys: &saturation_table::Keys, context: &Context<'_>) -> Result<()> {
        let steps = saturation_table::temperatures(keys, context)?;
        let range = steps.extent();
        if self.saturation_table.is_none_or(|widest| widest.to - widest.from < range.to - range.from) {
            self.saturation_table = Some(range);
        }
        let units = saturation_table::units(keys, context.system);
        self.saturation_tables.push(Tabulated {
            range,
            step: steps.step * steps.unit.scale,
            formulas: context.formulas(),
            phases: saturation_table::phases(context.over()),
            has_unit: units.iter().any(|unit| unit.is_decimal_multiple_of(context.system.pressure())),
        });
        Ok(())
    }
}
