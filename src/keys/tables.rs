//! The keys that several tables, and the charts of the same things, have in common.

use std::sync::Arc;

use super::amount::{Amount, of};
use super::read::{Count, FileName, Read, Reader, keyword, keywords, settled};
use super::record::record;
use super::schema::{self, any_of};
use super::yaml::Node;
use crate::audit::Typed;
use crate::error::{Place, Result};
use crate::input::Account;
use crate::physics::Profile;
use crate::units::{self, Unit};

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
            return rate.within((-0.05, 0.05)).map(Self::Lapse);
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

/// An old table to hold against the computed one.
#[derive(Clone, Debug)]
pub struct Audit {
    pub table: Arc<Typed>,
    /// Of its file, without the folders.
    pub name: String,
    pub place: Place,
}

settled!(Audit, FileName, |file, reader| {
    let mut account = Account::default();
    let table = Typed::load(reader.input(&file)?, &mut account)?;
    reader.warn(account.warnings.into_iter().chain(table.file.guess.iter().cloned()));
    let name = file.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    Ok(Audit { table: Arc::new(table), name, place: file.place })
});
