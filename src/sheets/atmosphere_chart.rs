//! Temperature, pressure and density against height in the model atmospheres.

use std::rc::Rc;

use crate::compose::atmosphere::{BaseKeys, atmosphere_notes, base, pressure_unit, profile_name};
use crate::compose::{Body, Canvas, Chart, Context, Kind, Records, Rounding, Series, Sheet, kind};
use crate::error::{Error, Result};
use crate::keys::{At, Range, of, record};
use crate::locale::say;
use crate::math::{Interval, extent, spread};
use crate::physics::{Atmosphere, Base, Profile, STANDARD_LAYERS};
use crate::plot::geometry::{RIGHT, UP};
use crate::plot::theme::{
    BESIDE_CURVE, BLUE, CONSTRUCTION, DATA_LAYER, GREEN, INK, LABEL, OCHRE, PURPLE, RED, RUST, SCALE,
    SCALES_LAYER,
};
use crate::plot::ticks::{Gaps, multiples, round_step, widened};
use crate::plot::{Axes, Drawing, Figure, Key, Marker, Pen, Point, Rect, Sample, Side};
use crate::units::{self, Dimension, Unit};

pub const KIND: Kind = kind!("atmosphere-chart", Keys, WORDS, compose);

record! {
    Keys {
        /// The range of height.
        altitude: Range<of::Height>,
        /// The model atmospheres or lapse rates to draw; by default the four named ones.
        atmosphere: Vec<At<Profile>>,
        /// The level that they are reckoned from.
        base: Option<BaseKeys>,
    }
}

const WORDS: &str = "\
title.atmosphere-chart = Model atmospheres
site = Site
example.atmosphere = Follow the dotted line at {altitude} to the first curve ({atmosphere}): temperature {t}, pressure {pressure}, density {density}.
";

const PENS: [Pen; 6] = [
    Pen::new(BLUE, 0.55),
    Pen::dashed(RUST, 0.38, &[2.6, 0.9]),
    Pen::dashed(GREEN, 0.38, &[4.0, 0.8, 0.6, 0.8]),
    Pen::dashed(PURPLE, 0.42, &[0.5, 0.7]),
    Pen::new(OCHRE, 0.25),
    Pen::dashed(RED, 0.3, &[6.0, 1.2]),
];
/// Colder air exists only in the models; their curves run off the frame there.
const COLDEST_SHOWN: f64 = -100.0;

/// A panel's key, unit and value.
type Panel = (&'static str, Unit, fn(Base) -> f64);

struct AtmosphereChart<'a> {
    context: &'a Context<'a>,
    atmospheres: Vec<Atmosphere>,
    heights: Interval,
    /// The height that is marked, and whether it is the site's.
    marked: (f64, bool),
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let base = base(keys.base.as_ref())?;
    if let Some(extra) = keys.atmosphere.get(PENS.len()) {
        return Err(Error::new("a chart tells apart at most six atmospheres")
            .hint("put the others on a second sheet")
            .at(extra.place));
    }
    let mut profiles: Vec<Profile> = keys.atmosphere.iter().map(|profile| profile.value).collect();
    if profiles.is_empty() {
        profiles = vec![Profile::Standard, Profile::Isothermal, Profile::Adiabatic, Profile::Homogeneous];
    }
    context.warn_all([keys.altitude.unused_step()]);
    let site = context.site.height().unwrap_or(0.0);
    let bottom =
        widened(Interval::new(system.height().of(site.min(0.0)), 0.0), system.pick(1000.0, 2000.0)).from;
    let heights = keys.altitude.span(
        system.height(),
        Interval::new(bottom, system.pick(20e3, 65e3)),
        Interval::new(-5000.0, 47_000.0),
        100.0,
    )?;
    let is_site_shown = (heights.from..=heights.to).contains(&site);
    let marked = (if is_site_shown { site } else { 0.5 * (heights.from + heights.to) }, is_site_shown);
    let model = AtmosphereChart {
        context,
        atmospheres: profiles.iter().map(|&profile| Atmosphere { profile, base }).collect(),
        heights,
        marked,
    };
    let example = model.atmospheres[0].at(marked.0).map(|level| {
        let [t, pressure, density] = model.panels().map(|panel| model.value(panel, level));
        let altitude = words.quantity(marked.0, system.height(), 0);
        let name = profile_name(profiles[0], context);
        say!(
            words,
            "example.atmosphere",
            altitude = altitude,
            atmosphere = name,
            t = t,
            pressure = pressure,
            density = density
        )
    });
    let notes = atmosphere_notes(&profiles, base, context);
    let records = Rc::new(model.records());
    let chart = Chart::new(true, example, move |canvas| Ok(model.draw(canvas)));
    Ok(Sheet::from(context.section(say!(words, "title.atmosphere-chart"), Body::Chart(chart), notes)?)
        .with_data(records))
}

impl AtmosphereChart<'_> {
    fn panels(&self) -> [Panel; 3] {
        let system = self.context.system;
        [
            ("temperature", system.temperature(), |level| level.t),
            ("pressure", pressure_unit(system), |level| level.pressure),
            ("density", system.unit(Dimension::Density), Base::density),
        ]
    }

    fn value(&self, (key, unit, of): Panel, level: Base) -> String {
        if key == "temperature" {
            self.context.temperature(level.t, 1)
        } else {
            self.context.words.significant(of(level), unit, 4)
        }
    }

    fn records(&self) -> Records {
        let unit = self.context.system.height();
        let step = round_step(unit.of(self.heights.to - self.heights.from) / 50.0);
        let heights: Vec<f64> =
            multiples(Interval::new(unit.of(self.heights.from), unit.of(self.heights.to)), step)
                .map(|height| unit.base(height))
                .collect();
        let columns = |(index, atmosphere): (usize, &Atmosphere)| {
            let name = if let Profile::Lapse(_) = atmosphere.profile {
                format!("lapse_{}", index + 1)
            } else {
                atmosphere.profile.keyword().to_owned()
            };
            self.panels().map(|(key, unit, of)| {
                let rounding = if key == "temperature" { Rounding::Decimals(2) } else { Rounding::Digits(5) };
                Series::new(
                    &format!("{name}_{key}"),
                    unit,
                    rounding,
                    heights.iter().map(|&height| atmosphere.at(height).map(of)),
                )
            })
        };
        let arguments =
            vec![Series::new("altitude", unit, Rounding::Decimals(0), heights.iter().copied().map(Some))];
        Records { arguments, results: self.atmospheres.iter().enumerate().flat_map(columns).collect() }
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Drawing {
        let words = &self.context.words;
        let mut figure = canvas.figure();
        let body = canvas.body();
        let mut key = Key::default();
        self.atmospheres.iter().zip(PENS).for_each(|(atmosphere, pen)| {
            key.add(Sample::Line(pen), profile_name(atmosphere.profile, self.context))
        });
        key.add(Sample::Line(CONSTRUCTION), say!(words, if self.marked.1 { "site" } else { "example" }));
        let key = key.draw(canvas.shaper, body.width() - 14.0);
        let room = body - kurbo::Insets::new(14.0, 1.5, 3.0, 11.5 + key.size.height);
        figure.layer = SCALES_LAYER;
        figure.insert(key, Point::new(room.x0, room.y1 + 11.5));
        let width = (room.width() - 2.0 * 7.0) / 3.0;
        for (index, panel) in self.panels().into_iter().enumerate() {
            let x = room.x0 + index as f64 * (width + 7.0);
            self.draw_panel(panel, Rect { x0: x, x1: x + width, ..room }, index == 0, &mut figure);
        }
        figure.finish()
    }

    fn draw_panel(&self, panel: Panel, rect: Rect, is_first: bool, figure: &mut Figure<'_>) {
        let words = &self.context.words;
        let system = self.context.system;
        let (key, unit, of) = panel;
        let high = system.pick(units::KILOMETRE, units::THOUSAND_FEET);
        let levels = self.atmospheres.iter().flat_map(|atmosphere| {
            spread(self.heights.from, self.heights.to, 47).filter_map(|height| atmosphere.at(height))
        });
        let Interval { from: least, to: greatest } =
            extent(levels.map(|level| unit.of(of(level).max(COLDEST_SHOWN))))
                .unwrap_or(Interval::new(0.0, 1.0));
        let pad = 0.06
            * (greatest - least)
                .max(0.05 * greatest.abs())
                .max(1e-6 + if key == "temperature" { 20.0 } else { 0.0 });
        let floor = if key == "temperature" {
            least.max(unit.of(COLDEST_SHOWN) + pad) - pad
        } else {
            (least - 2.0 * pad).max(0.0)
        };
        let range = widened(Interval::new(floor.min(greatest - pad), greatest + pad), round_step(pad));
        let axes =
            Axes::new(rect, range, Interval::new(high.of(self.heights.from), high.of(self.heights.to)));
        axes.draw_frame(figure);
        axes.draw_axis(figure, Side::Bottom, &words.heading(key, unit), |value| words.short(value));
        let ticks = axes.y.ticks(Gaps { major: 8.0, ..Axes::GAPS });
        axes.draw_grid(figure, Side::Left, &ticks);
        if is_first {
            axes.draw_scale(figure, Side::Left, &ticks, &words.heading("altitude", high), |value| {
                words.short(value)
            });
        }
        figure.layer = DATA_LAYER;
        let curve = |atmosphere: &Atmosphere| {
            let Interval { from: bottom, to: top } = atmosphere.extent();
            let bottom = bottom.max(self.heights.from);
            let top = top.min(self.heights.to);
            // In stretches, so that the corners between layers stay sharp.
            let stations: Vec<f64> = [bottom]
                .into_iter()
                .chain(STANDARD_LAYERS.into_iter().map(|(top, _)| top).filter(|z| (bottom..top).contains(z)))
                .chain([top])
                .collect();
            let at = |height: f64| {
                (atmosphere.at(height).map_or(f64::NAN, |level| unit.of(of(level))), high.of(height))
            };
            stations
                .windows(2)
                .filter(|pair| pair[1] > pair[0])
                .flat_map(|pair| axes.curve(Interval::new(pair[0], pair[1]), at))
                .collect::<Vec<_>>()
        };
        let curves: Vec<Vec<Vec<Point>>> = self.atmospheres.iter().map(curve).collect();
        for ((atmosphere, parts), pen) in self.atmospheres.iter().zip(&curves).zip(&PENS) {
            figure.lines(parts, pen, Some((atmosphere.profile.keyword(), None)));
        }
        let y = axes.y.at(high.of(self.marked.0));
        figure.line(vec![Point::new(rect.x0, y), Point::new(rect.x1, y)], &CONSTRUCTION);
        figure.within(rect, |figure| {
            if let Some(level) =
                self.atmospheres[0].at(self.marked.0).filter(|level| unit.of(of(*level)) >= range.from)
            {
                let at = Point::new(axes.x.at(unit.of(of(level))), y);
                figure.marker(at, Marker::Ring, INK);
                figure.label_point(&self.value(panel, level), SCALE.bold(), at, RIGHT + UP);
            }
            for ((atmosphere, parts), pen) in self.atmospheres.iter().zip(&curves).zip(&PENS) {
                let name = profile_name(atmosphere.profile, self.context);
                let style = LABEL.italic().coloured(pen.colour);
                figure.name_curve(parts.iter().rev(), &name, style, 0.75, &[BESIDE_CURVE, -BESIDE_CURVE]);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn reaches_the_standard_tropopause() {
        // ICAO Doc 7488 gives 226.32 hPa at 11 km.
        TestSheet::of("kind: atmosphere-chart").assert_figure(
            "11000",
            "standard_pressure_hpa",
            226.32,
            0.006,
        );
    }
}
