//! The keys of a humidity table.

use crate::audit::Audit;
use crate::compose::table_keys::{Decimals, PressureUnit};
use crate::keys::{At, Range, of, record};
use crate::physics::{Phase, Property};
use crate::states::quantity_keys::Shown;

record! {
    Keys {
        /// The rows.
        dry_bulb: Range<of::Temperature>,
        /// The rows, in place of the dry bulb.
        wet_bulb: Range<of::Temperature>,
        /// The columns: dry bulb less wet bulb.
        depression: Range<of::TemperatureDifference>,
        /// What each cell gives; several may share a cell.
        show: Vec<Shown>,
        /// The unit of vapour pressure and deficit.
        unit: Option<At<PressureUnit>>,
        /// By default they suit the values.
        decimals: Decimals,
        /// What covers the wet bulb below 0 °C.
        bulb: Option<At<Phase>>,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

impl Keys {
    /// The quantities in each cell.
    pub fn shown(&self) -> Vec<Property> {
        if self.show.is_empty() {
            return vec![Property::RelativeHumidity];
        }
        self.show.iter().map(|shown| shown.0).collect()
    }
}
