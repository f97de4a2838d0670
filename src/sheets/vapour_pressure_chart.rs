//! Vapour pressure against temperature, with each point's wet bulb, dew point and deficit constructed.

use std::rc::Rc;

use crate::compose::table_keys::PressureUnit;
use crate::compose::{Body, Canvas, Chart, Context, Kind, Note, Sheet, Table, equations, kind, notes};
use crate::error::{Error, Origin, Result};
use crate::keys::{At, Range, of, record};
use crate::locale::say;
use crate::math::{Interval, decimals_for_digits, extent, lerp, round_by_hand, round_to};
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Phase, Property, State};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, length};
use crate::plot::theme::{BLUE, DATA_LAYER, GREEN, INK, LABEL, PURPLE, RED, SCALE, SCALES_LAYER};
use crate::plot::ticks::{round_step, widened};
use crate::plot::{Axes, Drawing, Family, Figure, Isoline, Key, Marker, Pen, Sample, Side};
use crate::states::keys::{Point, WetBulb};
use crate::states::{Plotted, quote};
use crate::units::{PERCENT, Unit};

pub const KIND: Kind = kind!("vapour-pressure-chart", Keys, WORDS, compose);

record! {
    Keys {
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The range of vapour pressure, with its unit.
        vapour_pressure: Range<of::Pressure>,
        /// The unit of pressure.
        unit: Option<PressureUnit>,
        /// By default the instrument's, if the spec names a psychrometer.
        wet_bulb: Option<WetBulb>,
        /// States to construct, each by two properties.
        points: Vec<At<Point>>,
    }
}

const WORDS: &str = "\
title.vapour-pressure-chart = Vapour pressure and temperature
key.to-wet-bulb = Psychrometric line, to the wet bulb
key.to-dew-point = Cooling to the dew point
key.to-vapour-deficit = Deficit, up to saturation
example.vapour = Air {name}, at {t}, has a vapour pressure of {e} out of {saturation} at saturation: a relative humidity of {humidity}. Cooled, it saturates at {dew}; cooled by evaporation, at {wet}.
";

const MOST_DECIMALS: usize = 8;
const SATURATION_PEN: Pen = Pen::new(BLUE, 0.6);
const HUMIDITY_PEN: Pen = Pen::new(BLUE, 0.2);
/// What each construction line leads to.
const CONSTRUCTIONS: [(Property, Pen); 3] = [
    (Property::WetBulb, Pen::new(GREEN, 0.45)),
    (Property::DewPoint, Pen::dashed(PURPLE, 0.45, &[2.0, 0.7])),
    (Property::VapourDeficit, Pen::dashed(RED, 0.45, &[0.6, 0.6])),
];
const TABULATED: [Property; 8] = [
    Property::DryBulb,
    Property::WetBulb,
    Property::DewPoint,
    Property::RelativeHumidity,
    Property::VapourPressure,
    Property::SaturationPressure,
    Property::VapourDeficit,
    Property::AbsoluteHumidity,
];

struct VapourPressureChart<'a> {
    context: &'a Context<'a>,
    air: Air,
    unit: Unit,
    t: Interval,
    e: Interval,
    plotted: Plotted,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let degrees = context.system.temperature();
    let is_instrument =
        keys.wet_bulb.map_or(context.stated_psychrometer().is_some(), |choice| choice == WetBulb::Instrument);
    let air = context.air(Phase::Water);
    let air = if is_instrument { air.with_psychrometer(context.psychrometer()) } else { air };
    let mut plotted = Plotted::of_points(&keys.points, &air, context)?;
    let needed = plotted
        .points
        .iter()
        .flat_map(|point| {
            [
                Some(point.state.t),
                point.state.get(Property::DewPoint).map(|dew| dew.max(point.state.t - 60.0)),
            ]
        })
        .flatten();
    let usual =
        context.usual_temperatures(system.pick(Interval::new(0.0, 40.0), Interval::new(30.0, 105.0)), 1.0);
    let needed = extent(needed.map(|t| degrees.of(t)))
        .map_or(usual, |Interval { from, to }| widened(Interval::new(from - 2.0, to + 2.0), 5.0));
    let t = keys.temperature.span(
        degrees,
        Interval::new(usual.from.min(needed.from), usual.to.max(needed.to)),
        DRY_BULB_LIMITS,
        2.0,
    )?;
    context.require(&air.formula, air.over, t.from)?;
    let unit = keys.unit.map_or(system.pressure(), |unit| unit.0);
    let top = unit.of(air.saturation(t.to).min(air.pressure));
    let e = keys.vapour_pressure.span(
        unit,
        widened(Interval::new(0.0, top), round_step(top / 20.0)),
        Interval::new(0.0, 2e6),
        0.02 * unit.base(top),
    )?;
    if let Some(outside) = plotted
        .points
        .iter()
        .find(|point| !(t.from..=t.to).contains(&point.state.t) || !(e.from..=e.to).contains(&point.state.e))
    {
        let error = Error::new("this point lies outside the chart's stated range")
            .hint("widen `temperature` or `vapour-pressure`, or leave them out");
        return Err(error.at(outside.origin.clone()));
    }
    let records = (!plotted.points.is_empty()).then(|| Rc::new(plotted.point_records(&TABULATED, context)));
    if records.is_none() && context.settings.has_example() {
        let step = round_step((t.to - t.from) / degrees.scale / 20.0);
        let middle = degrees.base(
            (degrees.of(lerp(t.from, t.to.min(air.boiling_point().max(t.from)), 0.75)) / step).round() * step,
        );
        let example = air
            .state(Property::DryBulb.is(middle), Property::RelativeHumidity.is(0.5))
            .ok()
            .filter(|state| (e.from..=e.to).contains(&state.e) && (t.from..=t.to).contains(&middle));
        example.map(|state| plotted.add("A".into(), state, Origin::Unknown)).transpose()?;
    }
    context.warn_all([keys.temperature.unused_step(), keys.vapour_pressure.unused_step()]);
    let dew_points = plotted.points.iter().filter_map(|point| point.state.get(Property::DewPoint));
    let coldest = dew_points.fold(t.from, f64::min);
    let rule = context.humidity_rule(air.over, coldest);
    let model = VapourPressureChart { context, air, unit, t, e, plotted };
    let mut notes = vec![Note::Text(notes::wet_bulb(&model.air, words, system))];
    notes.extend((t.from < 0.0).then(|| Note::Text(notes::cold_bulb(&model.air, words, system))));
    notes.extend(equations::psychrometer(&model.air, t.from, system, words));
    notes.extend(context.saturation_notes(Interval::new(coldest, t.to), model.air.over));
    notes.extend(context.by_hand(t, &[model.air.over, model.air.bulb_phase(t.from)]));
    notes.extend(equations::conversions(&[unit], system, words));
    let tables = records.iter().map(|records| Table::list_in_fives(records, words)).collect();
    let chart = Chart { tables, ..Chart::new(true, model.example(), move |canvas| Ok(model.draw(canvas))) };
    let mut sheet = Sheet::from(
        context
            .section(say!(words, "title.vapour-pressure-chart"), Body::Chart(chart), notes)?
            .with_condition(rule),
    );
    sheet.data.extend(records.map(|records| ("", records)));
    Ok(sheet)
}

impl VapourPressureChart<'_> {
    /// The deficit and the humidity follow from the two pressures as they are printed.
    fn value(&self, state: &State, property: Property) -> String {
        let words = &self.context.words;
        let decimals = decimals_for_digits(self.unit.of(state.e), 3).min(MOST_DECIMALS);
        let [e, saturation] = [state.e, self.air.saturation(state.t)]
            .map(|pressure| round_to(self.unit.of(pressure), decimals));
        let pressure = |value: f64| words.with_unit(words.number(value, decimals), self.unit);
        match property {
            Property::VapourPressure => pressure(e),
            Property::SaturationPressure => pressure(saturation),
            Property::VapourDeficit => pressure(saturation - e),
            Property::RelativeHumidity if saturation > 0.0 => {
                let decimals = usize::from(e < 0.1 * saturation);
                words.with_unit(
                    words.number(round_by_hand(100.0 * e / saturation, decimals), decimals),
                    PERCENT,
                )
            }
            _ => quote(state, property, self.context),
        }
    }

    fn example(&self) -> Option<String> {
        let point = self.plotted.points.first()?;
        let value = |property: Property| self.value(&point.state, property);
        let t = value(Property::DryBulb);
        let e = value(Property::VapourPressure);
        let saturation = value(Property::SaturationPressure);
        let humidity = value(Property::RelativeHumidity);
        let dew = value(Property::DewPoint);
        let wet = value(Property::WetBulb);
        Some(say!(
            self.context.words,
            "example.vapour",
            name = point.name,
            t = t,
            e = e,
            saturation = saturation,
            humidity = humidity,
            dew = dew,
            wet = wet
        ))
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Drawing {
        let words = &self.context.words;
        let degrees = self.context.system.temperature();
        let air = &self.air;
        let mut figure = canvas.figure();
        let axes = Axes::new(
            canvas.body() - kurbo::Insets::new(16.0, 1.5, 3.0, 10.0),
            self.t.map(|t| degrees.of(t)),
            self.e.map(|e| self.unit.of(e)),
        );
        axes.draw_frame(&mut figure);
        axes.draw_axis(&mut figure, Side::Bottom, &words.heading("temperature", degrees), |value| {
            words.short(value)
        });
        axes.draw_axis(&mut figure, Side::Left, &words.heading("vapour-pressure", self.unit), |value| {
            words.short(value)
        });
        let curve =
            |share: f64| axes.curve(self.t, |t| (degrees.of(t), self.unit.of(share * air.saturation(t))));
        figure.lines(&curve(1.0), &SATURATION_PEN, Some((Property::RelativeHumidity.key(), Some(100.0))));
        let mut key = Key::default();
        key.add(Sample::Line(SATURATION_PEN), say!(words, "saturation-pressure"));
        key.add(Sample::Line(HUMIDITY_PEN), say!(words, "relative-humidity"));
        for (property, pen) in CONSTRUCTIONS.into_iter().filter(|_| !self.plotted.points.is_empty()) {
            key.add(Sample::Line(pen), say!(words, format!("key.to-{}", property.key())));
        }
        figure.layer = SCALES_LAYER;
        figure.insert_within(key.draw(canvas.shaper, key.natural_width(canvas.shaper)), axes.rect);
        self.construct(&axes, &mut figure);
        let line = |tenth: u8| {
            Isoline::new(
                10.0 * f64::from(tenth),
                curve(f64::from(tenth) / 10.0),
                Some(words.quantity(f64::from(tenth) / 10.0, PERCENT, 0)),
            )
        };
        let mut family = Family::new(
            Property::RelativeHumidity.key(),
            HUMIDITY_PEN,
            LABEL.coloured(BLUE),
            (1..10).map(line),
        );
        figure.label_run(&mut family, f64::INFINITY, |line| Some(length(line.points()) - 10.0));
        figure.name_family(
            &family,
            &say!(words, "inline.relative-humidity"),
            axes.rect.center() + (0.32 * axes.rect.width(), 0.33 * axes.rect.height()),
        );
        figure.draw_family(family);
        figure.finish()
    }

    fn construct(&self, axes: &Axes, figure: &mut Figure<'_>) {
        let words = &self.context.words;
        let degrees = self.context.system.temperature();
        let air = &self.air;
        let place = |t: f64, e: f64| axes.point(degrees.of(t), self.unit.of(e));
        figure.layer = DATA_LAYER;
        let mut labels = Vec::new();
        for point in &self.plotted.points {
            let state = &point.state;
            let at = place(point.state.t, point.state.e);
            let summary = [Property::DryBulb, Property::VapourPressure, Property::RelativeHumidity]
                .map(|property| self.value(state, property));
            labels.push((format!("{}: {}", point.name, summary.join(" · ")), INK, at, RIGHT + DOWN * 0.7));
            for (property, pen) in CONSTRUCTIONS {
                let Some(value) = state.get(property) else { continue };
                let end = if property == Property::VapourDeficit {
                    (state.t, state.e + value)
                } else {
                    (value, air.along(property.is(value), value))
                };
                let parts = axes.curve(Interval::new(0.0, 1.0), |share| {
                    let t = lerp(state.t, end.0, share);
                    (
                        degrees.of(t),
                        self.unit.of(if property == Property::WetBulb {
                            air.along(property.is(value), t)
                        } else {
                            lerp(state.e, end.1, share)
                        }),
                    )
                });
                figure.lines(&parts, &pen, Some((property.key(), None)));
                let Some(&tip) = parts.last().and_then(|part| part.last()) else { continue };
                if axes.rect.contains(place(end.0, end.1)) {
                    figure.marker(tip, Marker::Ring, pen.colour);
                }
                let text = format!(
                    "{} {}",
                    say!(words, format!("inline.{}", property.key())),
                    self.value(state, property)
                );
                labels.push(if property == Property::VapourDeficit {
                    (text, pen.colour, at.midpoint(tip), RIGHT)
                } else {
                    (text, pen.colour, tip, LEFT + UP * 0.8)
                });
            }
            figure.marker(at, Marker::Dot, INK);
        }
        figure.within(axes.rect, |figure| {
            for (text, colour, at, way) in labels {
                figure.label_point(&text, SCALE.bold().coloured(colour), at, way);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn the_example_has_the_steam_tables_pressure() {
        // IAPWS-95 gives 4.247 kPa at 30 °C.
        assert!(
            TestSheet::of("kind: vapour-pressure-chart").words().contains("out of 4.25 kPa at saturation")
        );
    }
}
