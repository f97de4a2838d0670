//! Checks a diagram's keys, and makes its chart and its sheet.

use std::rc::Rc;
use std::sync::Arc;

use super::chart::{Example, UpperAirChart};
use super::diagram::Diagram;
use super::keys::{Extra, Keys};
use super::{example, messages, ranges};
use crate::compose::line_steps::overruled_step;
use crate::compose::{Context, Records, Rounding, Series, Sheet};
use crate::error::messages::leave_it_out;
use crate::error::{Error, Result, Warning};
use crate::keys::At;
use crate::math::Interval;
use crate::message::Remedy;
use crate::physics::parcel::Parcel;
use crate::sounding::keys::Ascent;
use crate::sounding::{Analysis, Level, ParcelChoice, Sounding};
use crate::units::{HECTOPASCAL, INCH_OF_MERCURY, Unit};

pub fn compose<'a>(diagram: Diagram, keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let ascents = ascents(keys)?;
    let sounding = ascents.first().map(|ascent| at_site_altitude(ascent, context));
    let comparison = ascents.get(1).map(|ascent| &*ascent.sounding);
    let choice = parcel_choice(keys, context, sounding.as_deref())?;
    let buoyancy = keys.buoyancy.map(|buoyancy| buoyancy.value).unwrap_or_default();
    let analysis = sounding.clone().map(|sounding| {
        Analysis::new(sounding, context.formula(), choice.unwrap_or(ParcelChoice::Surface), buoyancy)
    });
    let parcel = match (&analysis, choice) {
        (Some(analysis), _) => analysis.parcel.clone(),
        (None, Some(ParcelChoice::Stated(start))) => start.lifted(context.formula()),
        (None, _) => None,
    };
    warn_of_overruled_keys(keys, context);
    let names = ascents.iter().map(|ascent| ascent_name(ascent, context)).collect::<Result<_>>()?;

    let mut chart = UpperAirChart::new(diagram, keys, context, analysis, comparison, parcel)?;
    chart.names = names;
    if let Some(analysis) = &chart.analysis
        && chart.shows(Extra::Indices)
    {
        chart.compared_parcels = analysis.with_standard_parcels();
    }
    warn_of_unused_keys(&chart);
    if choice == Some(ParcelChoice::None) && sounding.is_none() && context.settings.has_example() {
        chart.example = example::reading(&chart);
    }

    let mut sheet = Sheet::from(chart.section()?);
    if let Some(sounding) = sounding
        && context.wants_data
    {
        sheet.data.push(("", Rc::new(level_records(&sounding, context))));
    }
    Ok(sheet)
}

impl<'a> UpperAirChart<'a> {
    /// A diagram with no sounding on it.
    pub fn blank(
        diagram: Diagram,
        keys: &Keys,
        context: &'a Context<'a>,
        parcel: Option<Parcel>,
    ) -> Result<Self> {
        Self::new(diagram, keys, context, None, None, parcel)
    }

    fn new(
        diagram: Diagram,
        keys: &Keys,
        context: &'a Context<'a>,
        analysis: Option<Analysis<'a>>,
        comparison: Option<&'a Sounding>,
        parcel: Option<Parcel>,
    ) -> Result<Self> {
        let ground = ground_pressure(analysis.as_ref().map(|analysis| &*analysis.sounding), context);
        let content =
            ranges::Content { ground, analysis: analysis.as_ref(), comparison, parcel: parcel.as_ref() };
        let pressures = ranges::pressures(keys, context, &content)?;
        let temperatures = ranges::temperatures(diagram, keys, context, pressures.to)?;
        if let (None, Some(parcel)) = (&analysis, &parcel) {
            require_parcel_within(pressures, parcel, keys)?;
        }
        let mut chart = Self {
            context,
            diagram,
            keys: keys.clone(),
            analysis,
            compared_parcels: Vec::new(),
            names: Vec::new(),
            comparison,
            parcel,
            example: Example::LiftedParcel,
            target: None,
            ground,
            pressures,
            temperatures,
        };
        if chart.parcel.is_none() && context.settings.has_example() {
            chart.example = example::without_parcel(&chart);
        }
        Ok(chart)
    }
}

/// The ascent to analyse, and then the one to compare with it.
fn ascents(keys: &Keys) -> Result<Vec<&At<Ascent>>> {
    let ascents: Vec<_> = keys.sounding.iter().chain(&keys.compare).collect();
    if let Some(third) = ascents.get(2) {
        return Err(messages::too_many_soundings().remedies([Remedy::Remove]).at(third.place));
    }
    if let Some(comparison) = &keys.compare
        && keys.sounding.is_empty()
    {
        return Err(messages::too_many_soundings()
            .remedies([Remedy::rename("sounding")])
            .at(comparison.place));
    }
    Ok(ascents)
}

/// The sounding with its heights counted from the site's altitude, if its file does not count them from the sea.
fn at_site_altitude(ascent: &At<Ascent>, context: &Context<'_>) -> Arc<Sounding> {
    let sounding = ascent.sounding.clone();
    let Some(altitude) = context.site.altitude else { return sounding };
    // A spec that names no site is at sea level by default, which says nothing about the sounding.
    if altitude == 0.0 && context.site.name.is_none() {
        return sounding;
    }
    match sounding.with_ground_at(altitude) {
        Ok(Some(raised)) => Arc::new(raised),
        Ok(None) => sounding,
        Err(mismatch) => {
            context.warn(mismatch.at(ascent.place).into_warning());
            sounding
        }
    }
}

fn ground_pressure(sounding: Option<&Sounding>, context: &Context<'_>) -> f64 {
    sounding.map_or(context.site.pressure, |sounding| sounding.ground().pressure)
}

/// `None` if the sheet has no `parcel` key.
fn parcel_choice(
    keys: &Keys,
    context: &Context<'_>,
    sounding: Option<&Sounding>,
) -> Result<Option<ParcelChoice>> {
    let Some(parcel) = &keys.parcel else { return Ok(None) };
    let ground = ground_pressure(sounding, context);
    let choice = parcel.resolve(context.formula(), ground).map_err(|error| error.at(parcel.place))?;
    let needs_sounding = !matches!(choice, ParcelChoice::None | ParcelChoice::Stated(_));
    if needs_sounding && sounding.is_none() {
        return Err(messages::parcel_needs_sounding().at(parcel.place));
    }
    Ok(Some(choice))
}

fn require_parcel_within(pressures: Interval, parcel: &Parcel, keys: &Keys) -> Result<()> {
    if pressures.contains(parcel.pressure) {
        return Ok(());
    }
    let start = HECTOPASCAL.fixed_amount(parcel.pressure, 0);
    Err(keys.pressure.point_at(messages::parcel_outside_range(start)))
}

fn warn_of_overruled_keys(keys: &Keys, context: &Context<'_>) {
    if let Some(lines) = &keys.lines {
        context.warn_all([
            overruled_step(lines.isobar.0, &keys.pressure),
            overruled_step(lines.isotherm.0, &keys.temperature),
        ]);
    }
    if let Some(parcel) = &keys.parcel
        && parcel.has_two_depths()
    {
        // It points at the whole parcel, so it must not offer to remove what it points at.
        let overruled = Error::new(messages::two_parcel_depths()).hint(leave_it_out());
        context.warn(overruled.at(parcel.place).into_warning());
    }
}

fn warn_of_unused_keys(chart: &UpperAirChart<'_>) {
    let UpperAirChart { keys, context, .. } = chart;
    if chart.analysis.is_none() {
        if let Some(extra) = keys.show.first() {
            context.warn(Warning::no_effect(extra.place, messages::key_needs_sounding("show")));
        }
        if let Some(buoyancy) = keys.buoyancy {
            context.warn(Warning::no_effect(buoyancy.place, messages::key_needs_sounding("buoyancy")));
        }
    } else if let Some(hodograph) = keys.show.iter().find(|extra| extra.value == Extra::Hodograph)
        && chart.hodograph_winds().is_none()
    {
        context.warn(messages::too_few_winds().at(hodograph.place).into_warning());
    }
}

/// The ascent's name and time, as far as they are known.
fn ascent_name(ascent: &Ascent, context: &Context<'_>) -> Result<String> {
    let mut parts = Vec::new();
    if let Some(name) = &ascent.name {
        parts.push(context.printable_text(name)?);
    }
    if let Some(time) = ascent.sounding.time {
        parts.push(time.with_zone());
    }
    Ok(parts.join(" · "))
}

/// The sounding's levels, for the CSV file.
fn level_records(sounding: &Sounding, context: &Context<'_>) -> Records {
    let system = context.system;
    let series = |name: &'static str, unit: Unit, decimals: usize, value_of: fn(&Level) -> Option<f64>| {
        Series::new(name, unit, Rounding::Decimals(decimals), sounding.levels.iter().map(value_of))
    };
    let pressure_unit = system.pick(HECTOPASCAL, INCH_OF_MERCURY);
    Records {
        arguments: vec![series("pressure", pressure_unit, system.pick(2, 3), |level| Some(level.pressure))],
        results: vec![
            series("height", system.height(), 0, |level| Some(level.height)),
            series("temperature", system.temperature(), 1, |level| Some(level.t)),
            series("dew_point", system.temperature(), 1, |level| level.dew_point),
        ],
    }
}
