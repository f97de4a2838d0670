//! The keys that several tables have in common.

use crate::keys::{Count, keywords};
use crate::units::{self, Unit};

/// The `decimals` key.
pub type Decimals = Option<Count<0, 10>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PressureUnit(pub Unit);

keywords!(PressureUnit {
    "kPa" => PressureUnit(units::KILOPASCAL), "Pa" => PressureUnit(units::PASCAL), "hPa" => PressureUnit(units::HECTOPASCAL),
    "mbar|mb" => PressureUnit(units::MILLIBAR), "mmHg|torr" => PressureUnit(units::MILLIMETRE_OF_MERCURY),
    "inHg" => PressureUnit(units::INCH_OF_MERCURY), "psi|psia" => PressureUnit(units::POUND_PER_SQUARE_INCH),
    "bar" => PressureUnit(units::BAR), "atm" => PressureUnit(units::ATMOSPHERE), "MPa" => PressureUnit(units::MEGAPASCAL),
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Grid,
    List,
}

keywords!(Layout { "grid" => Layout::Grid, "list" => Layout::List });
