//! Streams of air, and what is done to them.

use serde_json::Value as Json;

use super::keys::{Point, StateKeys};
use super::messages;
use crate::error::Result;
use crate::keys::amount::{Amount, of};
use crate::keys::read::{At, Either, Read, Reader, Text, keywords, scalar};
use crate::keys::record::record;
use crate::keys::schema;
use crate::units::{parse_number, split_number};
use crate::yaml::Node;

/// A bare share from here up is in per cent. Between 1 and this it is more likely a mistake.
const LEAST_BARE_PERCENT: f64 = 10.0;

record! {
    FlowKeys {
        /// By volume of this air, or by mass of dry air, with its unit.
        flow: Option<Amount<of::Flow>>,
    }
}

// The browser page shows the keys in this order.
record! {
    Stream + point: Point, supply: FlowKeys {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProcessKind {
    Heat,
    Cool,
    Adiabatic,
    Steam,
    Mix,
    Line,
    Coil,
    Load,
    Recover,
}

impl ProcessKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Heat => "heat",
            Self::Cool => "cool",
            Self::Adiabatic => "adiabatic",
            Self::Steam => "steam",
            Self::Mix => "mix",
            Self::Line => "line",
            Self::Coil => "coil",
            Self::Load => "load",
            Self::Recover => "recover",
        }
    }
}

keywords!(ProcessKind {
    "heat" => ProcessKind::Heat, "cool" => ProcessKind::Cool, "adiabatic" => ProcessKind::Adiabatic,
    "steam" => ProcessKind::Steam, "mix" => ProcessKind::Mix, "line" => ProcessKind::Line,
    "coil" => ProcessKind::Coil, "load" => ProcessKind::Load, "recover" => ProcessKind::Recover,
});

/// From 0 to 1.
#[derive(Clone, Copy, Debug)]
pub struct Share(pub f64);

impl Read for Share {
    fn read(node: &Node, _: Reader<'_>) -> Result<Self> {
        let text = scalar(node)?;
        let (digits, unit) = split_number(text);
        match (parse_number(digits), unit.trim()) {
            (Some(share), "") if (0.0..=1.0).contains(&share) => Ok(Self(share)),
            (Some(percent), "") if (LEAST_BARE_PERCENT..=100.0).contains(&percent) => {
                Ok(Self(percent / 100.0))
            }
            (Some(percent), "%") if (0.0..=100.0).contains(&percent) => Ok(Self(percent / 100.0)),
            _ => Err(messages::not_a_share(text)),
        }
    }

    fn schema() -> Json {
        schema::named("share", schema::any_of([schema::number(), schema::number_text(r"\s*%")]))
    }
}

record! {
    Effectiveness {
        /// For temperature.
        sensible: Share,
        /// For humidity ratio; none by default.
        latent: Option<Share>,
    }
}

record! {
    Process {
        /// What is done to the air.
        kind: ProcessKind,
        /// The point it starts from; for `mix`, a list of points.
        from: Vec<Text>,
        /// The name of the point it ends at.
        name: Option<Text>,
        /// The one property at which it ends; for `coil`, two.
        until: Option<At<StateKeys>>,
        /// For `line`, `coil` and `load`, an earlier point that it runs to.
        to: Option<Text>,
        /// Printed beside it and in the table, in place of its kind.
        label: Option<Text>,
        /// For `mix`, each point's share of the dry air; by default by their flows, or else equal.
        shares: Vec<At<f64>>,
        /// For `coil`, the temperature of its surface.
        apparatus_dew_point: Option<Amount<of::Temperature>>,
        /// For `coil`, the share of the air that passes untouched.
        bypass_factor: Option<At<Share>>,
        /// For `load`, the heat that warms the air, with its unit.
        sensible: Option<Amount<of::Power>>,
        /// For `load`, the heat that comes as vapour, with its unit.
        latent: Option<Amount<of::Power>>,
        /// For `recover`, the point of the other stream.
        with: Option<Text>,
        /// For `recover`; a single value is the sensible one.
        effectiveness: Option<Either<Share, Effectiveness>>,
    }
}

impl Process {
    /// The keys that are stated, among those that only some kinds take.
    pub fn particular_keys(&self) -> impl Iterator<Item = &'static str> {
        let keys = [
            ("until", self.until.is_some()),
            ("to", self.to.is_some()),
            ("shares", !self.shares.is_empty()),
            ("apparatus-dew-point", self.apparatus_dew_point.is_some()),
            ("bypass-factor", self.bypass_factor.is_some()),
            ("sensible", self.sensible.is_some()),
            ("latent", self.latent.is_some()),
            ("with", self.with.is_some()),
            ("effectiveness", self.effectiveness.is_some()),
        ];
        keys.into_iter().filter(|(_, is_stated)| *is_stated).map(|(key, _)| key)
    }
}
