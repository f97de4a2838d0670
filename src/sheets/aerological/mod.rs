//! The tephigram and its relatives: one drawing in four projections.

mod barbs;
mod blocks;
mod constructions;
mod example;
mod families;
mod hodograph;
mod key;
mod keys;
mod margins;
mod marks;
mod panel;
mod projection;
mod ranges;
mod traces;

use std::rc::Rc;

pub use keys::Keys;
pub use projection::Diagram;
pub use ranges::{PRESSURE_LIMITS, TEMPERATURE_LIMITS};

use crate::compose::line_steps::overruled_step;
use crate::compose::{
    Body, Canvas, Chart, Context, Kind, Note, Records, Rounding, Section, Series, Sheet, Split, equations,
    kind,
};
use crate::error::{Error, Result};
use crate::keys::unused;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Phase;
use crate::physics::parcel::{Parcel, REFERENCE_PRESSURE};
use crate::plot::Drawing;
use crate::sounding::keys::Ascent;
use crate::sounding::panel::levels_note;
use crate::sounding::{Analysis, ParcelChoice, Sounding};
use crate::units::{HECTOPASCAL, INCH_OF_MERCURY};
use families::Line;
use keys::Extra;

pub const TEPHIGRAM: Kind =
    kind!("tephigram", Keys, WORDS, |keys, context| compose(Diagram::Tephigram, keys, context));
pub const SKEW_T: Kind = kind!("skew-t", Keys, WORDS, |keys, context| compose(Diagram::SkewT, keys, context));
pub const EMAGRAM: Kind =
    kind!("emagram", Keys, WORDS, |keys, context| compose(Diagram::Emagram, keys, context));
pub const STUVE: Kind = kind!("stuve", Keys, WORDS, |keys, context| compose(Diagram::Stuve, keys, context));
const WORDS: &str = include_str!("words.txt");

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
    /// Those that the panel of indices sets side by side.
    parcels: Vec<Analysis<'a>>,
    /// The name of each sounding, and the one for comparison.
    names: Vec<String>,
    comparison: Option<&'a Sounding>,
    parcel: Option<Parcel>,
    lesson: Lesson,
    /// The pressure that a question lifts the parcel to.
    pub target: Option<f64>,
    pub ground: f64,
    /// Top and bottom.
    pub pressures: Interval,
    /// Along the bottom edge, in °C, before any widening.
    pub temperatures: Interval,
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
        let raised = altitude.map_or(Ok(None), |altitude| ascent.sounding.standing_at(altitude));
        let raised =
            raised.map_err(|doubt| context.warn(doubt.at(ascent.place).into_warning())).ok().flatten();
        raised.map_or(&*ascent.sounding, |raised| context.raised_sounding.get_or_init(|| raised))
    });
    let ground = sounding.map_or(context.site.pressure, |sounding| sounding.levels[0].pressure);
    let choice = keys
        .parcel
        .as_ref()
        .map(|parcel| parcel.settle(context.formula(), ground).map_err(|error| error.at(parcel.place)))
        .transpose()?;
    let buoyancy = keys.buoyancy.map(|buoyancy| buoyancy.value).unwrap_or_default();
    let analysis = sounding.map(|sounding| {
        Analysis::new(sounding, context.formula(), choice.unwrap_or(ParcelChoice::Surface), buoyancy)
    });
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
    if let Some(analysis) = model.analysis.as_ref().filter(|_| model.shows(Extra::Indices)) {
        model.parcels = analysis.with_usual_parcels();
    }
    model.warn_of_idle_keys();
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
    Ok([name, ascent.sounding.time.map(|time| time.with_zone())]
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
        let ground =
            analysis.as_ref().map_or(context.site.pressure, |analysis| analysis.sounding.levels[0].pressure);
        let pressures = ranges::pressures(keys, context, (analysis.as_ref(), comparison), parcel.as_ref())?;
        let temperatures = ranges::temperatures(diagram, keys, context, pressures.to)?;
        let mut model = Self {
            context,
            diagram,
            keys: keys.clone(),
            analysis,
            parcels: Vec::new(),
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
            !(pressures.from..=pressures.to).contains(&parcel.pressure) && model.analysis.is_none()
        }) {
            let error = Error::new(format!(
                "the parcel starts at {:.0} hPa, outside the diagram's stated range",
                parcel.pressure / 100.0
            ));
            return Err(keys.pressure.point_at(error.hint("widen `pressure`, or leave it out")));
        }
        if model.parcel.is_none() && context.settings.has_example() {
            model.lesson = model
                .sketch()
                .filter(|_| model.analysis.is_none() && model.draws_parcel_lines())
                .map_or_else(|| model.reading(), Lesson::Sketch);
        }
        Ok(model)
    }

    fn warn_of_idle_keys(&self) {
        let keys = &self.keys;
        if self.analysis.is_none() {
            let stated = [
                ("show", keys.show.first().map(|extra| extra.place)),
                ("buoyancy", keys.buoyancy.map(|key| key.place)),
            ];
            let idle = |(key, place): (&str, Option<_>)| {
                Some(unused(place?, &format!("`{key}` has no effect without a `sounding`")))
            };
            self.context.warn_all(stated.map(idle));
        } else if let Some(extra) = keys.show.iter().find(|extra| extra.value == Extra::Hodograph)
            && self.shown_winds().is_none()
        {
            let lack = Error::new("this sounding has too few winds for a hodograph")
                .hint("`airsheet sounding` tells which of its columns were read");
            self.context.warn(lack.at(extra.place).into_warning());
        }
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
        let data_top = analysis.sounding.top().pressure;
        let end = match &analysis.convection {
            Some(convection) if convection.lfc.is_some() => {
                convection.el.map_or(data_top, |el| (0.88 * el).min(0.6 * parcel.lcl_pressure))
            }
            _ => (0.65 * parcel.lcl_pressure).min(48e3),
        };
        end.max(top)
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
        margins::label_heights(self, &projection, &mut figure);
        families::label_and_draw(self, &projection, families, &mut figure);
        Ok(figure.finish())
    }

    fn pressure(&self, pascals: f64) -> String {
        let unit = self.unit(Line::Isobar);
        self.context.words.quantity(pascals, unit, if unit == HECTOPASCAL { 0 } else { 2 })
    }

    fn notes(&self) -> Vec<Note> {
        let context = self.context;
        let words = &self.context.words;
        let mut notes =
            vec![Note::Text(say!(words, "note.adiabats", pressure = self.pressure(REFERENCE_PRESSURE)))];
        notes.extend((self.diagram == Diagram::Stuve).then(|| context.note("note.no-area")));
        if let Some(panel) = self.panel() {
            let sounding = panel.analysis.sounding;
            notes.push(Note::Text(levels_note(sounding, words)));
            notes.push(Note::Text(panel.conventions()));
            let further = [
                ("note.virtual", self.draws_virtual_curves()),
                ("note.indices", self.shows(Extra::Indices)),
                ("note.barbs", !sounding.winds.is_empty()),
                ("note.southern-barbs", !sounding.winds.is_empty() && sounding.is_southern),
            ];
            notes.extend(
                further.into_iter().filter(|(_, applies)| *applies).map(|(key, _)| context.note(key)),
            );
        }
        if let Some(other) = self.comparison {
            notes.push(Note::Text(format!("{}. {}", say!(words, "comparison"), levels_note(other, words))));
        }
        notes.extend(equations::pseudo_adiabat(context.system, words));
        notes.extend(
            context.saturation_notes(Interval::new(-50.0, self.temperatures.to.max(-40.0)), Phase::Water),
        );
        notes.extend(equations::conversions(&[self.unit(Line::Isobar)], context.system, words));
        notes
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn the_example_condenses_where_bolton_says() {
        // Bolton's (1980) equation 15 gives 2.9 °C for this air, which its dry adiabat reaches at 774 hPa.
        let words = TestSheet::of("kind: tephigram").words();
        assert!(
            words.contains("900 hPa and 15.0 °C with dew point 5.0 °C")
                && words.contains("774 hPa and 2.9 °C")
        );
    }
}
