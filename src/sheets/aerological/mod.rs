//! The tephigram and its relatives: one drawing in four projections.

mod families;
mod keys;
mod margins;
mod panel;
mod projection;
mod traces;

use std::rc::Rc;

pub use keys::Keys;
pub use projection::Diagram;

use crate::compose::line_steps::overruled_step;
use crate::compose::{
    Body, Canvas, Chart, Context, Kind, Note, Records, Rounding, Section, Series, Sheet, Split, equations,
    kind, sounding_panel,
};
use crate::error::{Error, Result};
use crate::keys::unused;
use crate::keys::upper_air::Ascent;
use crate::locale::say;
use crate::physics::Phase;
use crate::physics::parcel::{Parcel, REFERENCE_PRESSURE, dew_point, dry_adiabat, saturation_ratio};
use crate::plot::Drawing;
use crate::plot::ticks::{round_step, widened};
use crate::sounding::{Analysis, ParcelChoice, Sounding};
use crate::units::{HECTOPASCAL, INCH_OF_MERCURY};
use families::Line;

pub const TEPHIGRAM: Kind =
    kind!("tephigram", Keys, WORDS, |keys, context| compose(Diagram::Tephigram, keys, context));
pub const SKEW_T: Kind = kind!("skew-t", Keys, WORDS, |keys, context| compose(Diagram::SkewT, keys, context));
pub const EMAGRAM: Kind =
    kind!("emagram", Keys, WORDS, |keys, context| compose(Diagram::Emagram, keys, context));
pub const STUVE: Kind = kind!("stuve", Keys, WORDS, |keys, context| compose(Diagram::Stuve, keys, context));
const WORDS: &str = include_str!("words.txt");

pub const PRESSURE_LIMITS: (f64, f64) = (1e3, 210e3);
pub const TEMPERATURE_LIMITS: (f64, f64) = (-120.0, 80.0);

/// What the worked example shows.
pub enum Lesson {
    /// The parcel's path.
    Lifted,
    /// A small ascent drawn on a blank form.
    Sketch(Parcel),
    /// One point: pressure and temperature.
    Reading(f64, f64),
}

pub struct UpperAirChart<'a> {
    context: &'a Context<'a>,
    diagram: Diagram,
    keys: Keys,
    analysis: Option<Analysis<'a>>,
    /// The name of each sounding, and the one for comparison.
    names: Vec<String>,
    comparison: Option<&'a Sounding>,
    parcel: Option<Parcel>,
    lesson: Lesson,
    /// The pressure that a question lifts the parcel to.
    pub target: Option<f64>,
    pub ground: f64,
    /// Top and bottom.
    pub pressures: (f64, f64),
    /// Along the bottom edge, in °C, before any widening.
    pub temperatures: (f64, f64),
}

fn compose<'a>(diagram: Diagram, keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let ascents: Vec<_> = keys.sounding.iter().chain(&keys.compare).collect();
    if let Some(extra) = ascents.get(2).or(ascents.first().filter(|_| keys.sounding.is_empty())) {
        return Err(Error::new("a diagram takes one `sounding`, and at most one more to compare with it")
            .hint("put any other on a sheet of its own")
            .at(extra.place));
    }
    // Sea level is also what a spec has that names no site.
    let altitude = context.site.altitude.filter(|&altitude| altitude != 0.0 || context.site.name.is_some());
    let sounding = ascents.first().map(|ascent| {
        let raised = altitude.and_then(|altitude| ascent.sounding.standing_at(altitude));
        raised.map_or(&*ascent.sounding, |raised| context.raised_sounding.get_or_init(|| raised))
    });
    let ground = sounding.map_or(context.site.pressure, |sounding| sounding.levels[0].pressure);
    let choice = keys
        .parcel
        .as_ref()
        .map(|parcel| parcel.settle(context.formula(), ground).map_err(|error| error.at(parcel.place)))
        .transpose()?;
    let analysis = sounding
        .map(|sounding| Analysis::new(sounding, context.formula(), choice.unwrap_or(ParcelChoice::Surface)));
    let parcel = match (&analysis, choice.zip(keys.parcel.as_ref())) {
        (Some(analysis), _) => analysis.parcel.clone(),
        (None, Some((ParcelChoice::Stated { pressure, t, ratio }, _))) => {
            Parcel::new(context.formula(), pressure, t, ratio)
        }
        (None, None | Some((ParcelChoice::None, _))) => None,
        (None, Some((_, written))) => {
            let hint = "add a `sounding`, or state the parcel: `{ pressure: 1000 hPa, temperature: 20, dew-point: 10 }`";
            return Err(Error::new("this parcel is taken from a sounding, and the sheet has none")
                .hint(hint)
                .at(written.place));
        }
    };
    if let Some(lines) = &keys.lines {
        context.warn_all([
            overruled_step(lines.isobar.0, &keys.pressure),
            overruled_step(lines.isotherm.0, &keys.temperature),
        ]);
    }
    if let Some(parcel) = keys.parcel.as_ref().filter(|parcel| parcel.has_two_depths()) {
        context.warn(unused(parcel.place, "`mixed-layer` has no effect beside `depth`"));
    }
    let names = ascents.iter().map(|ascent| ascent_name(ascent, context)).collect::<Result<_>>()?;
    let mut model = UpperAirChart::new(
        diagram,
        keys,
        context,
        (analysis, ascents.get(1).map(|ascent| &*ascent.sounding)),
        parcel,
    )?;
    model.names = names;
    if choice == Some(ParcelChoice::None) && sounding.is_none() && context.settings.has_example() {
        model.lesson = model.reading();
    }
    let mut sheet = Sheet::from(model.section()?);
    sheet.data.extend(
        sounding
            .filter(|_| context.wants_data)
            .map(|sounding| ("", Rc::new(level_records(sounding, context)))),
    );
    Ok(sheet)
}

fn ascent_name(ascent: &Ascent, context: &Context<'_>) -> Result<String> {
    let name = ascent.name.as_ref().map(|name| context.text(name)).transpose()?;
    Ok([name, ascent.sounding.time.map(|time| time.to_string())]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" · "))
}

fn level_records(sounding: &Sounding, context: &Context<'_>) -> Records {
    let levels = &sounding.levels;
    let system = context.system;
    let tenths = Rounding::Decimals(1);
    Records {
        arguments: vec![Series::new(
            "pressure",
            system.pick(HECTOPASCAL, INCH_OF_MERCURY),
            Rounding::Decimals(system.pick(2, 3)),
            levels.iter().map(|level| Some(level.pressure)),
        )],
        results: vec![
            Series::new(
                "height",
                system.height(),
                Rounding::Decimals(0),
                levels.iter().map(|level| Some(level.height)),
            ),
            Series::new(
                "temperature",
                system.temperature(),
                tenths,
                levels.iter().map(|level| Some(level.t)),
            ),
            Series::new(
                "dew_point",
                system.temperature(),
                tenths,
                levels.iter().map(|level| level.dew_point),
            ),
        ],
    }
}

impl<'a> UpperAirChart<'a> {
    pub fn new(
        diagram: Diagram,
        keys: &Keys,
        context: &'a Context<'a>,
        (analysis, comparison): (Option<Analysis<'a>>, Option<&'a Sounding>),
        parcel: Option<Parcel>,
    ) -> Result<Self> {
        let system = context.system;
        let unit = HECTOPASCAL;
        let sounding = analysis.as_ref().map(|analysis| analysis.sounding);
        let ground = sounding.map_or(context.site.pressure, |sounding| sounding.levels[0].pressure);
        let site = context.site.name.is_some().then_some(context.site.pressure);
        let lowest = [
            site,
            comparison.map(|other| other.levels[0].pressure),
            parcel.as_ref().map(|parcel| parcel.pressure),
        ]
        .into_iter()
        .flatten()
        .fold(ground, f64::max);
        let equilibrium = analysis
            .as_ref()
            .and_then(|analysis| analysis.convection.as_ref()?.el)
            .map_or(f64::INFINITY, |el| 0.92 * el);
        let data_top = sounding.map_or(0.0, |sounding| sounding.levels[sounding.levels.len() - 1].pressure);
        let highest = if data_top > 22e3 && comparison.is_none() { 21e3_f64 } else { 10.5e3 }
            .min(equilibrium)
            .min(lowest / 3.0);
        let top = projection::TOPS.into_iter().find(|&top| top <= highest).unwrap_or(PRESSURE_LIMITS.0);
        let bottom = widened((0.0, unit.of(lowest + 800.0)), 50.0).1;
        let pressures = keys.pressure.span(unit, (bottom, unit.of(top)), PRESSURE_LIMITS, 5e3)?;
        // A lone end is the bottom if it is near the ground, whichever key holds it.
        let pressures = match keys.pressure.from.xor(keys.pressure.to).map(|end| end.base()) {
            Some(end) if end > 0.7 * ground => (top, end),
            Some(end) => (end, unit.base(bottom)),
            None => pressures,
        };
        // High ground is cooler: by 5 K for each 150 hPa that the diagram starts above sea level.
        let cooler = 5.0 * ((105e3 - pressures.1) / 15e3).round().clamp(0.0, 6.0);
        let usual = (if diagram.is_skewed() { -25.0 - cooler } else { -80.0 }, 40.0 - cooler);
        let usual = context.site.climate.map_or(usual, |climate| diagram.temperatures_for(climate));
        let degrees = system.temperature();
        let temperatures = keys.temperature.span(
            degrees,
            widened((degrees.of(usual.0), degrees.of(usual.1)), 5.0),
            TEMPERATURE_LIMITS,
            10.0,
        )?;
        let mut model = Self {
            context,
            diagram,
            keys: keys.clone(),
            analysis,
            names: Vec::new(),
            comparison,
            parcel,
            lesson: Lesson::Lifted,
            target: None,
            ground,
            pressures,
            temperatures,
        };
        if let Some(parcel) = model.parcel.as_ref().filter(|parcel| {
            !(pressures.0..=pressures.1).contains(&parcel.pressure) && model.analysis.is_none()
        }) {
            let error = Error::new(format!(
                "the parcel starts at {:.0} hPa, outside the diagram's stated range",
                parcel.pressure / 100.0
            ));
            return Err(keys.pressure.blame(error.hint("widen `pressure`, or leave it out")));
        }
        if model.parcel.is_none() && context.settings.has_example() {
            model.lesson = model
                .sketch()
                .filter(|_| model.analysis.is_none() && model.draws_parcel_lines())
                .map_or_else(|| model.reading(), Lesson::Sketch);
        }
        Ok(model)
    }

    /// Whether all the lines are there that a rising parcel follows.
    pub fn draws_parcel_lines(&self) -> bool {
        [Line::DryAdiabat, Line::MixingRatio, Line::PseudoAdiabat].into_iter().all(|line| self.draws(line))
    }

    pub fn draws_every_family(&self) -> bool {
        Line::ALL.into_iter().all(|line| self.draws(line))
    }

    /// How high the parcel's path is drawn: a little past where it stops rising.
    fn parcel_top(&self, parcel: &Parcel, top: f64) -> f64 {
        let Some(analysis) = &self.analysis else {
            return self.target.unwrap_or((0.3 * parcel.pressure).min(0.8 * parcel.lcl_pressure)).max(top);
        };
        let data_top = analysis.sounding.levels[analysis.sounding.levels.len() - 1].pressure;
        let end = match &analysis.convection {
            Some(convection) if convection.lfc.is_some() => {
                convection.el.map_or(data_top, |el| (0.88 * el).min(0.6 * parcel.lcl_pressure))
            }
            _ => (0.65 * parcel.lcl_pressure).min(48e3),
        };
        end.max(top)
    }

    /// A round pressure a little above the ground, and a round temperature that is on the diagram there.
    fn round_point(&self) -> (f64, f64) {
        let unit = self.unit(Line::Isobar);
        let degrees = self.context.system.temperature();
        let bottom = self.pressures.1.min(self.ground).max(self.pressures.0 * 1.05);
        let step = round_step(unit.of(bottom - self.pressures.0) / 30.0);
        let pressure =
            unit.base((unit.of(crate::math::lerp(bottom, self.pressures.0, 0.08)) / step).floor() * step);
        let t =
            crate::math::lerp(self.temperatures.0.max(self.temperatures.1 - 60.0), self.temperatures.1, 0.62);
        (pressure, degrees.base((degrees.of(t) / 5.0).round() * 5.0))
    }

    fn sketch(&self) -> Option<Parcel> {
        let (pressure, t) = self.round_point();
        let formula = self.context.formula();
        let ratio = saturation_ratio(formula, t - 10.0, pressure);
        Parcel::new(formula, pressure, t, ratio).filter(|parcel| {
            (0.0..0.1).contains(&ratio)
                && parcel.lcl_pressure > 1.1 * self.pressures.0
                && t - 10.0 > self.temperatures.0
        })
    }

    fn reading(&self) -> Lesson {
        let (pressure, t) = self.round_point();
        Lesson::Reading(
            pressure,
            self.analysis
                .as_ref()
                .and_then(|analysis| analysis.profile.temperature.at(pressure))
                .unwrap_or(t),
        )
    }

    pub fn section(self) -> Result<Section<'a>> {
        let context = self.context;
        let words = &self.context.words;
        let title = say!(words, format!("title.{}", self.diagram.keyword()));
        let notes = self.notes();
        let example = self.example();
        let subtitle = self.analysis.as_ref().map(|analysis| {
            let ground = analysis.sounding.levels[0];
            let place = say!(
                words,
                "site.ground",
                altitude = words.quantity(ground.height, context.system.height(), 0),
                pressure = self.pressure(ground.pressure)
            );
            context.site_name().map(|site| {
                site.into_iter()
                    .chain(self.names.first().cloned())
                    .filter(|name| !name.is_empty())
                    .chain([place])
                    .collect::<Vec<_>>()
                    .join(" · ")
            })
        });
        // Skewed diagrams keep their angles, so wide stated ranges would leave an upright page half empty.
        let shape = projection::Projection::new(&self, crate::plot::Rect::new(0.0, 0.0, 155.0, 190.0)).rect;
        let is_wide = shape.width() > 1.3 * shape.height();
        let model = Rc::new(self);
        let [whole, tried, first, second] = [(); 4].map(|()| model.clone());
        let mut chart = Chart::new(is_wide, example, move |canvas| whole.draw(canvas, panel::arrange));
        chart.split = Some(Split {
            is_needed: Box::new(move |canvas| panel::arrange(&tried, canvas, &mut canvas.figure()).is_err()),
            pages: [
                Box::new(move |canvas| first.draw(canvas, panel::diagram_alone)),
                Box::new(move |canvas| panel::overleaf(&second, canvas)),
            ],
        });
        let mut section = context.section(title, Body::Chart(chart), notes)?;
        section.subtitle = subtitle.transpose()?.unwrap_or(section.subtitle);
        Ok(section.with_condition(context.humidity_rule(Phase::Water, f64::MIN)))
    }

    fn draw(&self, canvas: &Canvas<'_>, arrange: panel::Arrange) -> Result<Drawing> {
        let mut figure = canvas.figure();
        let projection = arrange(self, canvas, &mut figure)?;
        let mut families = families::all(self, &projection, canvas)?;
        margins::draw(self, &projection, &mut families, &mut figure);
        traces::draw(self, &projection, &mut figure);
        families::label_and_draw(self, &projection, families, &mut figure);
        Ok(figure.finish())
    }

    fn pressure(&self, pascals: f64) -> String {
        let unit = self.unit(Line::Isobar);
        self.context.words.quantity(pascals, unit, if unit == HECTOPASCAL { 0 } else { 2 })
    }

    fn example(&self) -> Option<String> {
        let context = self.context;
        let words = &self.context.words;
        let formula = self.context.formula();
        let ratio = |ratio: f64| words.significant(ratio, self.unit(Line::MixingRatio), 3);
        let potential =
            |t: f64, pressure: f64| context.temperature(dry_adiabat(t, pressure, REFERENCE_PRESSURE), 1);
        let parcel = match &self.lesson {
            Lesson::Lifted => self.parcel.as_ref()?,
            Lesson::Sketch(parcel) => parcel,
            &Lesson::Reading(pressure, t) => {
                let saturated = Some(saturation_ratio(formula, t, pressure)).filter(|ratio| *ratio > 0.0)?;
                let key = match (self.draws(Line::DryAdiabat), self.draws(Line::MixingRatio)) {
                    (true, true) => "example.aloft",
                    (true, false) => "example.aloft-adiabat",
                    (false, true) => "example.aloft-ratio",
                    (false, false) => "example.aloft-point",
                };
                return Some(say!(
                    words,
                    key,
                    pressure = self.pressure(pressure),
                    t = context.temperature(t, 1),
                    theta = potential(t, pressure),
                    ratio = ratio(saturated)
                ));
            }
        };
        Some(say!(
            words,
            if self.draws_parcel_lines() { "example.parcel" } else { "example.parcel-path" },
            pressure = self.pressure(parcel.pressure),
            t = context.temperature(parcel.t, 1),
            dew = context.temperature(dew_point(formula, parcel.ratio, parcel.pressure)?, 1),
            theta = potential(parcel.t, parcel.pressure),
            ratio = ratio(parcel.ratio),
            level = self.pressure(parcel.lcl_pressure),
            cooled = context.temperature(parcel.lcl_t, 1),
            label = context.temperature(parcel.wet_bulb_potential(), 1),
        ))
    }

    fn notes(&self) -> Vec<Note> {
        let context = self.context;
        let words = &self.context.words;
        let mut notes =
            vec![Note::Text(say!(words, "note.adiabats", pressure = self.pressure(REFERENCE_PRESSURE)))];
        notes.extend((self.diagram == Diagram::Stuve).then(|| context.note("note.no-area")));
        if let Some(analysis) = &self.analysis {
            notes.push(Note::Text(sounding_panel::levels_note(analysis.sounding, words)));
            notes.push(context.note("note.parcel"));
            notes.extend((!analysis.sounding.winds.is_empty()).then(|| context.note("note.barbs")));
        }
        if let Some(other) = self.comparison {
            notes.push(Note::Text(format!(
                "{}. {}",
                say!(words, "comparison"),
                sounding_panel::levels_note(other, words)
            )));
        }
        notes.extend(equations::pseudo_adiabat(context.system, words));
        notes.extend(context.saturation_notes((-50.0, self.temperatures.1.max(-40.0)), Phase::Water));
        notes.extend(equations::conversions(&[self.unit(Line::Isobar)], context.system, words));
        notes
    }
}

#[cfg(test)]
mod tests {
    use crate::trial::Trial;

    #[test]
    fn the_example_condenses_where_bolton_says() {
        // Bolton's (1980) equation 15 gives 2.9 °C for this air, which its dry adiabat reaches at 774 hPa.
        let words = Trial::of("kind: tephigram").words();
        assert!(
            words.contains("900 hPa and 15.0 °C with dew point 5.0 °C")
                && words.contains("774 hPa and 2.9 °C")
        );
    }
}
