//! A file's readings, as states on the chart.

use std::sync::Arc;

use super::bins::Bins;
use super::messages;
use super::window::Window;
use crate::compose::{Context, Note, notes};
use crate::error::Result;
use crate::keys::At;
use crate::locale::say;
use crate::physics::{Air, Property, StatePoint};
use crate::readings::Readings;
use crate::units::HOURS;

/// More readings than this would be a blot, and are binned. So are fewer, if they are weeks of hourly weather.
const MOST_DOTS: usize = 1200;
const MOST_HOURLY_DOTS: usize = 400;

pub struct Weather {
    /// Each complete reading; after [`Self::fit`], only those on the chart.
    pub states: Vec<StatePoint>,
    /// How many readings have both a temperature and a humidity.
    pub complete: usize,
    /// The seconds that each stands for, if the file has times.
    pub duration: Option<f64>,
    /// How many lie in each zone.
    pub in_zones: Vec<usize>,
    /// `None` if each reading is a dot.
    pub bins: Option<Bins>,
    pub notes: Vec<Note>,
}

impl Weather {
    /// The physics is that of `source`.
    pub fn read(
        file: &At<Arc<Readings>>,
        air: &Air,
        source: &Context<'_>,
        context: &Context<'_>,
    ) -> Result<Self> {
        let mut instrument = air.clone();
        if file.measure == Property::WetBulb {
            instrument = instrument.with_psychrometer(source.psychrometer());
        }
        let pressures = context.vapour_pressures(file, &instrument)?;
        let states: Vec<_> = file
            .rows
            .iter()
            .zip(pressures)
            .filter_map(|(row, e)| Some(StatePoint::new(row.t?, e?)))
            .collect();
        if file.period.is_some() {
            for warning in &file.time_faults.warnings {
                context.warn(warning.clone());
            }
        }
        let complete = states.len();
        Ok(Self {
            states,
            complete,
            duration: file.duration(),
            in_zones: Vec::new(),
            bins: None,
            notes: Vec::new(),
        })
    }

    /// Keeps the readings that lie on the chart, and says how many those are.
    pub fn fit(&mut self, file: &At<Arc<Readings>>, window: &Window, air: &Air, context: &Context<'_>) {
        let words = &context.words;
        self.states.retain(|&StatePoint { t, e }| window.contains(t, e));
        let plotted = self.states.len();
        let outside = self.complete - plotted;
        let incomplete = file.rows.len() - self.complete;
        self.notes.extend(notes::period(file, words));
        self.notes.push(Note::Text(say!(
            words,
            "note.readings-plotted",
            plotted = plotted,
            outside = outside,
            incomplete = incomplete
        )));
        self.notes.extend(notes::readings_rule(file, air, words).map(Note::Text));
        if outside > 0 {
            context.warn(messages::readings_outside(outside).at(file.place).into_warning());
        }
        let is_hourly = self.duration.is_some_and(|duration| duration >= HOURS.scale);
        let most_dots = if is_hourly { MOST_HOURLY_DOTS } else { MOST_DOTS };
        if plotted > most_dots {
            let weight = self.duration.map_or(1.0, |duration| HOURS.of(duration));
            self.bins = Some(Bins::new(&self.states, weight, window, air, context.system));
        }
        let shows_hours = self.is_binned() || !self.in_zones.is_empty();
        if shows_hours && let Some(duration) = self.duration {
            self.notes.push(Note::Text(say!(
                words,
                "note.duration",
                time = words.rounded(duration, HOURS, 4)
            )));
        }
    }

    pub fn is_binned(&self) -> bool {
        self.bins.is_some()
    }
}
