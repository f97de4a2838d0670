//! Draws the chart of vapour pressure, and words its example.

use kurbo::Insets;

use crate::compose::{Canvas, Context};
use crate::locale::say;
use crate::math::{Interval, decimals_for_digits, lerp, round_half_away, round_to};
use crate::physics::{Air, Property, State, StatePoint};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, length};
use crate::plot::theme::{BLUE, DATA_LAYER, GREEN, INK, LABEL, PURPLE, RED, SCALE, SCALES_LAYER};
use crate::plot::{
    Axes, Colour, Drawing, Family, Figure, Isoline, Legend, Marker, PathTag, Pen, Point, Sample, Side, Vec2,
};
use crate::states::{Plotted, quote};
use crate::units::{PERCENT, Unit};

const MOST_DECIMALS: usize = 8;
const SATURATION_PEN: Pen = Pen::new(BLUE, 0.6);
const HUMIDITY_PEN: Pen = Pen::new(BLUE, 0.2);
/// What each construction line leads to.
const CONSTRUCTIONS: [(Property, Pen); 3] = [
    (Property::WetBulb, Pen::new(GREEN, 0.45)),
    (Property::DewPoint, Pen::dashed(PURPLE, 0.45, &[2.0, 0.7])),
    (Property::VapourDeficit, Pen::dashed(RED, 0.45, &[0.6, 0.6])),
];
/// The room for the axes, in millimetres: left, top, right and bottom.
const MARGINS: Insets = Insets::new(16.0, 1.5, 3.0, 10.0);
/// From the end of a curve of humidity back to its label, in millimetres.
const LABEL_BEFORE_END: f64 = 10.0;
/// From the middle of the plot to the name of those curves, as shares of its width and height.
const NAME_OFFSET: Vec2 = Vec2::new(0.32, 0.33);

pub struct VapourPressureChart<'a> {
    pub context: &'a Context<'a>,
    pub air: Air,
    /// The printed unit of pressure.
    pub unit: Unit,
    /// The temperatures in °C, and the vapour pressures in Pa.
    pub t: Interval,
    pub e: Interval,
    pub plotted: Plotted,
}

struct Label {
    text: String,
    colour: Colour,
    at: Point,
    /// The side of the point that is tried first.
    side: Vec2,
}

impl VapourPressureChart<'_> {
    pub fn holds(&self, state: &State) -> bool {
        self.t.contains(state.t) && self.e.contains(state.e)
    }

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
                let decimals = if e < 0.1 * saturation { 1 } else { 0 };
                words.with_unit(
                    words.number(round_half_away(100.0 * e / saturation, decimals), decimals),
                    PERCENT,
                )
            }
            _ => quote(state, property, self.context),
        }
    }

    pub fn example(&self) -> Option<String> {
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

    pub fn draw(&self, canvas: &Canvas<'_>) -> Drawing {
        let words = &self.context.words;
        let degrees = self.context.system.temperature();
        let air = &self.air;
        let mut figure = canvas.figure();
        let axes = Axes::new(
            canvas.body() - MARGINS,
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
        figure.lines(
            &curve(1.0),
            &SATURATION_PEN,
            Some(PathTag::with_value(Property::RelativeHumidity.key(), 100.0)),
        );
        let key = self.key();
        figure.layer = SCALES_LAYER;
        figure.insert_in_corner(key.draw(canvas.shaper, key.natural_width(canvas.shaper)), axes.rect);
        self.draw_points(&axes, &mut figure);
        let lines = (1..10).map(f64::from).map(|tenths| {
            let humidity = tenths / 10.0;
            Isoline::new(10.0 * tenths, curve(humidity), Some(words.quantity(humidity, PERCENT, 0)))
        });
        let mut family =
            Family::new(Property::RelativeHumidity.key(), HUMIDITY_PEN, LABEL.coloured(BLUE), lines);
        figure
            .label_in_row(&mut family, f64::INFINITY, |line| Some(length(line.points()) - LABEL_BEFORE_END));
        let offset = Vec2::new(NAME_OFFSET.x * axes.rect.width(), NAME_OFFSET.y * axes.rect.height());
        figure.label_family(&family, &say!(words, "inline.relative-humidity"), axes.rect.center() + offset);
        figure.draw_family(family);
        figure.finish()
    }

    fn key(&self) -> Legend {
        let words = &self.context.words;
        let mut key = Legend::default();
        key.add(Sample::Line(SATURATION_PEN), say!(words, "saturation-pressure"));
        key.add(Sample::Line(HUMIDITY_PEN), say!(words, "relative-humidity"));
        if !self.plotted.points.is_empty() {
            for (property, pen) in CONSTRUCTIONS {
                key.add(Sample::Line(pen), say!(words, format!("key.to-{}", property.key())));
            }
        }
        key
    }

    fn place(&self, axes: &Axes, point: StatePoint) -> Point {
        axes.point(self.context.system.temperature().of(point.t), self.unit.of(point.e))
    }

    fn draw_points(&self, axes: &Axes, figure: &mut Figure<'_>) {
        figure.layer = DATA_LAYER;
        let mut labels = Vec::new();
        for point in &self.plotted.points {
            let state = &point.state;
            let at = self.place(axes, state.point());
            let summary = [Property::DryBulb, Property::VapourPressure, Property::RelativeHumidity]
                .map(|property| self.value(state, property));
            let text = format!("{}: {}", point.name, summary.join(" · "));
            labels.push(Label { text, colour: INK, at, side: RIGHT + DOWN * 0.7 });
            for (property, pen) in CONSTRUCTIONS {
                labels.extend(self.draw_construction(state, property, &pen, axes, figure));
            }
            figure.marker(at, Marker::Dot, INK);
        }
        figure.within(axes.rect, |figure| {
            for label in labels {
                figure.label_point(&label.text, SCALE.bold().coloured(label.colour), label.at, label.side);
            }
        });
    }

    /// Draws the line from a state to the saturation curve that gives a property, and returns its label.
    fn draw_construction(
        &self,
        state: &State,
        property: Property,
        pen: &Pen,
        axes: &Axes,
        figure: &mut Figure<'_>,
    ) -> Option<Label> {
        let air = &self.air;
        let degrees = self.context.system.temperature();
        let value = state.get(property)?;
        let is_deficit = property == Property::VapourDeficit;
        let end = if is_deficit {
            StatePoint::new(state.t, state.e + value)
        } else {
            StatePoint::new(value, air.along(property.is(value), value))
        };
        let parts = axes.curve(Interval::new(0.0, 1.0), |share| {
            let t = lerp(state.t, end.t, share);
            let e = if property == Property::WetBulb {
                air.along(property.is(value), t)
            } else {
                lerp(state.e, end.e, share)
            };
            (degrees.of(t), self.unit.of(e))
        });
        figure.lines(&parts, pen, Some(PathTag::named(property.key())));
        let tip = *parts.last()?.last()?;
        if axes.rect.contains(self.place(axes, end)) {
            figure.marker(tip, Marker::Ring, pen.colour);
        }
        let name = say!(self.context.words, format!("inline.{}", property.key()));
        let text = format!("{name} {}", self.value(state, property));
        if is_deficit {
            return Some(Label {
                text,
                colour: pen.colour,
                at: self.place(axes, state.point()).midpoint(tip),
                side: RIGHT,
            });
        }
        Some(Label { text, colour: pen.colour, at: tip, side: LEFT + UP * 0.8 })
    }
}
