//! One item of `sheets`: its kind, the keys of that kind, and the settings it overrides.

use serde_json::{Value as Json, json};

use super::read::{Reader, Text, keyword};
use super::record::{Entries, Record, record};
use super::schema::{self, Field};
use super::settings::{SettingKeys, Settings};
use super::site::Site;
use super::yaml::Node;
use super::{charts, tables};
use crate::error::{Error, Place, Result, quoted};

macro_rules! kinds {
    ($($keyword:literal => $variant:ident($keys:ty),)*) => {
        #[derive(Clone, Debug)]
        pub enum Kind {
            $($variant(Box<$keys>),)*
        }

        type KindReader = fn(&Entries<'_>, Reader<'_>) -> Result<Kind>;

        impl Kind {
            const READERS: &[(&str, KindReader)] =
                &[$(($keyword, |entries, reader| Ok(Kind::$variant(Box::new(read_keys(entries, reader)?)))),)*];

            pub fn keyword(&self) -> &'static str {
                match self {
                    $(Self::$variant(_) => $keyword,)*
                }
            }

            pub fn all_fields() -> Vec<(&'static str, Vec<Field>)> {
                vec![$(($keyword, <$keys>::fields())),*]
            }
        }
    };
}

impl Kind {
    /// Editors choose among the kinds by `if`, which gives better messages than `oneOf`.
    pub fn schema() -> Json {
        let common = [vec![kind_field()], CommonKeys::fields()].concat();
        let common_keys: Vec<String> = common.iter().map(|field| field.key.clone()).collect();
        let case = |(keyword, fields): (&str, Vec<Field>)| json!({ "if": schema::has_value("kind", keyword), "then": schema::object_with(fields, &common_keys) });
        let mut sheet = schema::open_object(common);
        sheet["allOf"] = Self::all_fields().into_iter().map(case).collect();
        schema::named("sheet", sheet)
    }
}

fn kind_field() -> Field {
    let kinds: Vec<&str> = Kind::READERS.iter().map(|(keyword, _)| *keyword).collect();
    Field::new("kind", "The kind of sheet.", schema::words(&kinds), true)
}

kinds! {
    "saturation-table" => SaturationTable(tables::SaturationTable),
    "humidity-table" => HumidityTable(tables::HumidityTable),
    "altitude-table" => AltitudeTable(tables::AltitudeTable),
    "moist-air-table" => MoistAirTable(tables::MoistAirTable),
    "lapse-rate-table" => LapseRateTable(tables::LapseRateTable),
    "precipitable-water-table" => PrecipitableWaterTable(tables::PrecipitableWaterTable),
    "droplet-table" => DropletTable(tables::DropletTable),
    "constants-table" => ConstantsTable(tables::ConstantsTable),
    "psychrometric-chart" => PsychrometricChart(charts::PsychrometricChart),
    "tephigram" => Tephigram(charts::AerologicalChart),
    "skew-t" => SkewT(charts::AerologicalChart),
    "emagram" => Emagram(charts::AerologicalChart),
    "stuve" => Stuve(charts::AerologicalChart),
    "vapour-pressure-chart" => VapourPressureChart(charts::VapourPressureChart),
    "phase-diagram" => PhaseDiagram(charts::PhaseDiagram),
    "atmosphere-chart" => AtmosphereChart(charts::AtmosphereChart),
    "readings-chart" => ReadingsChart(charts::ReadingsChart),
    "worksheet" => Worksheet(charts::Worksheet),
}

record! {
    CommonKeys + settings: SettingKeys {
        /// The name of its files; by default its kind.
        name: Option<Text>,
        /// In place of the usual title.
        title: Option<Text>,
        /// Printed at its foot.
        note: Option<Text>,
    }
}

fn read_keys<K: Record>(entries: &Entries<'_>, reader: Reader<'_>) -> Result<K> {
    let fields = || [vec![kind_field()], K::fields(), CommonKeys::fields()].concat();
    entries.allow_only(&[vec!["kind"], K::keys(), CommonKeys::keys()].concat(), fields, reader)?;
    K::from_entries(entries, reader)
}

#[derive(Clone, Debug)]
pub struct SheetSpec {
    pub kind: Kind,
    /// The stem of its files.
    pub name: String,
    pub is_named: bool,
    pub title: Option<Text>,
    pub note: Option<Text>,
    pub settings: Settings,
    /// In place of the spec's.
    pub site: Option<Site>,
    /// The settings that it states itself, and where.
    pub own_settings: Vec<(&'static str, Place)>,
    pub place: Place,
}

impl SheetSpec {
    /// Where it states a setting itself.
    pub fn place_of(&self, setting: &str) -> Option<Place> {
        self.own_settings.iter().find(|(key, _)| *key == setting).map(|(_, place)| *place)
    }
    pub fn read(node: &Node, inherited: &Settings, reader: Reader<'_>) -> Result<Self> {
        let entries = Entries::of(node, "kind")?;
        let reader = Reader {
            system: entries.get::<Option<_>>("units", reader)?.unwrap_or(inherited.system),
            ..reader
        };
        let kind = entries.node("kind").ok_or_else(|| {
            Error::new("this sheet has no `kind`")
                .hint("add a line such as `kind: humidity-table`")
                .at(node.place)
        })?;
        let kind = keyword(kind, Kind::READERS).map_err(|error| error.at(kind.place))?(&entries, reader)?;
        let common = CommonKeys::from_entries(&entries, reader)?;
        let settings = inherited.overridden(&common.settings)?;
        if !matches!(kind, Kind::SaturationTable(_)) {
            settings.require_single()?;
        }
        Ok(Self {
            is_named: common.name.is_some(),
            name: common.name.map_or(Ok(kind.keyword().to_owned()), file_name)?,
            kind,
            title: common.title,
            note: common.note,
            settings,
            site: common.settings.site,
            own_settings: SettingKeys::keys()
                .into_iter()
                .filter_map(|key| Some((key, entries.node(key)?.place)))
                .collect(),
            place: node.place,
        })
    }
}

fn file_name(name: Text) -> Result<String> {
    if super::names::is_portable(&name) {
        return Ok(name.value);
    }
    Err(Error::new(format!(
        "{} cannot be the name of a file: it is a path, or not allowed on every system",
        quoted(&name)
    ))
    .hint("use letters, digits and hyphens, as in `field-table`; `title` sets the printed heading")
    .at(name.place))
}
