//! The air at a point of a psychrometric chart.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::message::Message;
use crate::error::Result;
use crate::keys::Flags;
use crate::locale::{plain_number, say};
use crate::math::{Interval, decimals_for_digits, round_to};
use crate::physics::{Air, Gas, Property, State};
use crate::plot::{Mesh, Point};
use crate::query::flags::AirFlags;
use crate::query::property_text;
use crate::settings::{Settings, formula};
use crate::templates::Templates;
use crate::units::{PERCENT, System};

/// A chart narrower than this many kelvins is read to hundredths of a degree.
const NARROW: f64 = 10.0;

/// All that it takes to read a chart. The page sends it back with each point, so that pointing does not
/// read the spec and its files again.
#[derive(Serialize, Deserialize)]
pub struct Chart {
    /// Of dry bulb and humidity ratio, in millimetres on the page.
    mesh: Mesh,
    /// As `airsheet state` takes them.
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

/// Replies with the point as a spec would state it, and that very point's properties; with nothing where
/// the chart has no air.
pub fn read(request: &Request) -> Result<Message> {
    let chart = &request.chart;
    let flags: Vec<(&str, &str)> =
        chart.flags.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
    let ((air, flags), _) =
        Flags(&flags).read(|flags: AirFlags, reader| Ok((flags.settle(reader)?, flags)))?;
    let system = flags.units.unwrap_or_default();
    let Some((stated, state)) = rounded_state(&chart.mesh, Point::new(request.x, request.y), &air, system)
    else {
        return Ok(Message::new(json!({})));
    };
    let words = Templates::default().words(flags.language.unwrap_or_default(), chart.decimal_mark);
    let row = |property: Property| {
        let value = property_text(&state, property, &words, system, decimals(&chart.mesh));
        (say!(words, format!("short.{}", property.key())), value)
    };
    let rows = Property::all(system).map(row);
    Ok(Message::new(json!({ "point": stated, "properties": rows })))
}

/// Of a temperature.
fn decimals(mesh: &Mesh) -> usize {
    let [Interval { from: coldest, to: warmest }, _] = mesh.ranges();
    if warmest - coldest < NARROW { 2 } else { 1 }
}

fn rounded_state(mesh: &Mesh, point: Point, air: &Air, system: System) -> Option<(serde_json::Value, State)> {
    let [t, ratio] = mesh.values_at(point)?;
    let [temperatures, ratios] = mesh.ranges();
    let unit = system.temperature();
    let decimals = decimals(mesh);
    let degrees = round_to(unit.of(t), decimals);
    let t = unit.base(degrees);
    let percent = PERCENT.of(air.property(Property::RelativeHumidity, t, air.vapour_pressure(ratio))?);
    let percent_decimals = decimals_for_digits(percent, 3).clamp(1, 4);
    let percent = round_to(percent, percent_decimals);
    let state =
        air.state(Property::DryBulb.is(t), Property::RelativeHumidity.is(PERCENT.base(percent))).ok()?;
    // Rounding must not carry the point over the chart's edge.
    let is_on_chart = (temperatures.from..=temperatures.to).contains(&t)
        && (ratios.from..=ratios.to).contains(&air.humidity_ratio(state.e));
    let stated = json!({
        "dry-bulb": format!("{} {}", plain_number(degrees, decimals), unit.symbol),
        "relative-humidity": format!("{} %", plain_number(percent, percent_decimals)),
    });
    is_on_chart.then_some((stated, state))
}
