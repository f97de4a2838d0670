//! What a diagram shows, before it has a size.

use super::diagram::Diagram;
use super::keys::{Extra, Keys};
use super::line::Line;
use super::projection::AirPoint;
use crate::compose::Context;
use crate::compose::line_keys::LineChoice;
use crate::compose::line_steps::or_range_step;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::parcel::{Parcel, dew_point};
use crate::sounding::panel::Panel;
use crate::sounding::{Analysis, Buoyancy, ConvectiveCondensation, Sounding, Winds};
use crate::units::{GRAIN_PER_POUND, GRAM_PER_KILOGRAM, HECTOPASCAL, INCH_OF_MERCURY, System, Unit};

/// What the worked example shows.
pub enum Example {
    /// The path of the chart's parcel, if it has one.
    LiftedParcel,
    /// A short ascent, drawn on a blank form.
    Sketch(Parcel),
    /// How to read one point.
    Reading(AirPoint),
}

pub struct UpperAirChart<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) diagram: Diagram,
    pub(super) keys: Keys,
    /// `None` on a blank form.
    pub(super) analysis: Option<Analysis<'a>>,
    /// The parcels that the panel of indices sets side by side.
    pub(super) compared_parcels: Vec<Analysis<'a>>,
    /// The name of the sounding, and then that of the comparison. Either may be empty.
    pub(super) names: Vec<String>,
    pub(super) comparison: Option<&'a Sounding>,
    pub(super) parcel: Option<Parcel>,
    pub(super) example: Example,
    /// The pressure that a worksheet's question lifts the parcel to.
    pub target: Option<f64>,
    /// The pressure on the ground.
    pub ground: f64,
    /// From the top to the bottom.
    pub pressures: Interval,
    /// Along the bottom edge, in °C, before any widening.
    pub temperatures: Interval,
}

impl UpperAirChart<'_> {
    pub fn line_choice(&self, line: Line) -> LineChoice {
        let stated = match &self.keys.lines {
            None => LineChoice::Unstated,
            Some(lines) => match line {
                Line::Isobar => lines.isobar.0,
                Line::Isotherm => lines.isotherm.0,
                Line::DryAdiabat => lines.dry_adiabat.0,
                Line::PseudoAdiabat => lines.pseudo_adiabat.0,
                Line::MixingRatio => lines.mixing_ratio.0,
            },
        };
        match line {
            Line::Isobar => or_range_step(stated, &self.keys.pressure),
            Line::Isotherm => or_range_step(stated, &self.keys.temperature),
            Line::DryAdiabat | Line::PseudoAdiabat | Line::MixingRatio => stated,
        }
    }

    /// Forms have hPa and g/kg in every system of units, unless an inch-pound spec asks for steps of its own.
    pub fn unit(&self, line: Line) -> Unit {
        let system = self.context.system;
        match (line, self.line_choice(line)) {
            (Line::Isobar | Line::MixingRatio, LineChoice::Step(step, _))
                if system == System::InchPound && [INCH_OF_MERCURY, GRAIN_PER_POUND].contains(&step.unit) =>
            {
                step.unit
            }
            (Line::Isobar, _) => HECTOPASCAL,
            (Line::MixingRatio, _) => GRAM_PER_KILOGRAM,
            _ => system.temperature(),
        }
    }

    pub fn draws(&self, line: Line) -> bool {
        self.line_choice(line) != LineChoice::Hidden
    }

    /// Whether all the lines are there that a rising parcel follows.
    pub fn draws_parcel_lines(&self) -> bool {
        [Line::DryAdiabat, Line::MixingRatio, Line::PseudoAdiabat].into_iter().all(|line| self.draws(line))
    }

    pub fn draws_every_family(&self) -> bool {
        Line::ALL.into_iter().all(|line| self.draws(line))
    }

    pub fn has_free_convection(&self) -> bool {
        self.analysis.as_ref().is_some_and(|analysis| analysis.lfc().is_some())
    }

    /// The curves of virtual temperature are drawn only as the edges of shaded areas.
    pub fn draws_virtual_curves(&self) -> bool {
        let is_virtual =
            self.analysis.as_ref().is_some_and(|analysis| analysis.buoyancy == Buoyancy::Virtual);
        is_virtual && self.has_free_convection()
    }

    /// The analysis, if there is one and `show` asks for `extra`.
    pub fn analysis_showing(&self, extra: Extra) -> Option<&Analysis<'_>> {
        if self.shows(extra) { self.analysis.as_ref() } else { None }
    }

    pub fn shows(&self, extra: Extra) -> bool {
        self.analysis.is_some() && self.keys.show.iter().any(|stated| stated.value == extra)
    }

    /// Whether inversions and the tropopause are marked.
    pub fn shows_layers(&self) -> bool {
        [Extra::Inversions, Extra::Convection, Extra::Indices].into_iter().any(|extra| self.shows(extra))
    }

    pub fn shown_condensation(&self) -> Option<ConvectiveCondensation> {
        self.analysis_showing(Extra::Convection)?.indices().condensation.ok()
    }

    /// The winds, if a hodograph is wanted and they are enough to draw one.
    pub fn hodograph_winds(&self) -> Option<Winds> {
        let analysis = self.analysis_showing(Extra::Hodograph)?;
        let winds = Winds::new(&analysis.sounding, &analysis.profile);
        (winds.levels.len() >= 2).then_some(winds)
    }

    pub fn panel(&self) -> Option<Panel<'_>> {
        Some(Panel {
            analysis: self.analysis.as_ref()?,
            words: &self.context.words,
            system: self.context.system,
            is_above_ground: self.shows(Extra::Indices),
        })
    }

    /// The parcel's dew point, where it starts.
    pub fn parcel_dew_point(&self, parcel: &Parcel) -> Option<AirPoint> {
        let t = dew_point(self.context.formula(), parcel.ratio, parcel.pressure)?;
        Some(AirPoint { t, pressure: parcel.pressure })
    }

    /// The pressure that the parcel's path is drawn up to: a little past where it stops rising.
    pub fn parcel_top(&self, parcel: &Parcel, frame_top: f64) -> f64 {
        // Each is a share of the pressure at the level that it names.
        const BLANK_START_SHARE: f64 = 0.3;
        const BLANK_LCL_SHARE: f64 = 0.8;
        const FREE_EL_SHARE: f64 = 0.88;
        const FREE_LCL_SHARE: f64 = 0.6;
        const STABLE_LCL_SHARE: f64 = 0.65;
        /// In pascals: just past the level of the lifted index.
        const LOWEST_STABLE_END: f64 = 48e3;

        let lcl = parcel.lcl_pressure;
        let end = match &self.analysis {
            None => self.target.unwrap_or((BLANK_START_SHARE * parcel.pressure).min(BLANK_LCL_SHARE * lcl)),
            Some(analysis) => match (analysis.lfc(), analysis.el()) {
                (None, _) => (STABLE_LCL_SHARE * lcl).min(LOWEST_STABLE_END),
                (Some(_), Some(el)) => (FREE_EL_SHARE * el).min(FREE_LCL_SHARE * lcl),
                (Some(_), None) => analysis.sounding.top().pressure,
            },
        };
        end.max(frame_top)
    }

    /// `815 hPa`
    pub fn pressure_text(&self, pascals: f64) -> String {
        let unit = self.unit(Line::Isobar);
        self.context.words.quantity(pascals, unit, if unit == HECTOPASCAL { 0 } else { 2 })
    }

    /// `LCL 815 hPa`
    pub fn pressure_label(&self, key: &str, pascals: f64) -> String {
        format!("{} {}", say!(self.context.words, key), self.pressure_text(pascals))
    }

    /// `wet bulb 12.3 °C`
    pub fn temperature_label(&self, key: &str, t: f64) -> String {
        format!("{} {}", say!(self.context.words, key), self.context.temperature(t, 1))
    }
}
