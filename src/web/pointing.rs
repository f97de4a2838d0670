//! The air at a point of a psychrometric chart.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::packet::Packet;
use crate::error::Result;
use crate::keys::Flags;
use crate::locale::{plain_number, say};
use crate::math::{decimals_for_digits, round_to};
use crate::physics::{Air, Gas, Property, State};
use crate::plot::{Mesh, Point};
use crate::query::flags::AirFlags;
use crate::query::property_text;
use crate::settings::{Settings, formula};
use crate::templates::Templates;
use crate::units::{PERCENT, System};

/// A chart narrower than this is read to hundredths of a degree.
const NARROW_CHART_KELVINS: f64 = 10.0;

/// All that it takes to read a chart. The page sends it back with each point, so that pointing does not
/// read the spec and its files again.
#[derive(Serialize, Deserialize)]
pub struct Chart {
    /// Where each dry bulb and humidity ratio is on the page, in millimetres.
    mesh: Mesh,
    /// The chart's air, as flags of `airsheet state`.
    flags: Vec<(String, String)>,
    decimal_mark: Option<char>,
}

#[derive(Deserialize)]
pub struct Request {
    chart: Chart,
    x: f64,
    y: f64,
}

impl Chart {
    pub fn new(air: &Air, mesh: Mesh, settings: &Settings) -> Self {
        let flags = [
            ("pressure", format!("{} Pa", air.pressure)),
            ("formula", formula::written(&air.formula)),
            ("psychrometer", formula::written_psychrometer(air.psychrometer)),
            ("over", air.over.keyword().into()),
            ("gas", if air.gas == Gas::Real { "real" } else { "ideal" }.into()),
            ("units", settings.system.pick("si", "ip").into()),
            ("language", settings.language.code().into()),
        ];
        Self {
            mesh,
            flags: flags.map(|(key, value)| (key.into(), value)).into(),
            decimal_mark: settings.decimal_mark,
        }
    }
}

/// Replies with the point, rounded as a spec would state it, and the properties of that rounded point. The reply
/// is empty where the chart has no air.
pub fn air_at_point(request: &Request) -> Result<Packet> {
    let chart = &request.chart;
    let flags: Vec<(&str, &str)> =
        chart.flags.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
    let ((air, flags), _) =
        Flags(&flags).read(|flags: AirFlags, reader| Ok((flags.resolve(reader)?, flags)))?;
    let system = flags.units.unwrap_or_default();
    let Some((stated, state)) = rounded_state(&chart.mesh, Point::new(request.x, request.y), &air, system)
    else {
        return Ok(Packet::new(json!({})));
    };
    let words = Templates::default().words(flags.language.unwrap_or_default(), chart.decimal_mark);
    let row = |property: Property| {
        let value = property_text(&state, property, &words, system, temperature_decimals(&chart.mesh));
        (say!(words, format!("short.{}", property.key())), value)
    };
    let rows = Property::of_a_state(system).map(row);
    Ok(Packet::new(json!({ "point": stated, "properties": rows })))
}

fn temperature_decimals(mesh: &Mesh) -> usize {
    let [temperatures, _] = mesh.ranges();
    if temperatures.length() < NARROW_CHART_KELVINS { 2 } else { 1 }
}

/// The keys that state the air at a point, with rounded values, and the state that those values give.
fn rounded_state(mesh: &Mesh, point: Point, air: &Air, system: System) -> Option<(serde_json::Value, State)> {
    let [t, ratio] = mesh.values_at(point)?;
    let [temperatures, ratios] = mesh.ranges();
    let unit = system.temperature();
    let decimals = temperature_decimals(mesh);
    let degrees = round_to(unit.of(t), decimals);
    let t = unit.base(degrees);
    let percent = PERCENT.of(air.property(Property::RelativeHumidity, t, air.vapour_pressure(ratio))?);
    let percent_decimals = decimals_for_digits(percent, 3).clamp(1, 4);
    let percent = round_to(percent, percent_decimals);
    let state =
        air.state(Property::DryBulb.is(t), Property::RelativeHumidity.is(PERCENT.base(percent))).ok()?;
    // Rounding must not carry the point over the chart's edge.
    let is_on_chart = temperatures.contains(t) && ratios.contains(air.humidity_ratio(state.e));
    if !is_on_chart {
        return None;
    }
    let stated = json!({
        "dry-bulb": format!("{} {}", plain_number(degrees, decimals), unit.symbol),
        "relative-humidity": format!("{} %", plain_number(percent, percent_decimals)),
    });
    Some((stated, state))
}
