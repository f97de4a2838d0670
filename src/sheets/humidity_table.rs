//! Humidity from the readings of a psychrometer.

use std::rc::Rc;

use crate::audit::{Audit, Point, Subject};
use crate::compose::table_keys::{Decimals, PressureUnit};
use crate::compose::{
    Body, Context, Kind, Note, Rank, Records, Rounding, Series, Sheet, Table, equations, kind, notes,
    require_cells,
};
use crate::error::{Error, Result};
use crate::keys::amount::Steps;
use crate::keys::{At, Range, StepRange, of, record, unused};
use crate::locale::say;
use crate::math::{Interval, extent, tidy};
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::declaration::Precision;
use crate::physics::{Air, Gas, Phase, Property};
use crate::states::quantity_keys::Shown;
use crate::units::Dimension;

pub const KIND: Kind = kind!("humidity-table", Keys, WORDS, compose);

record! {
    Keys {
        /// The rows.
        dry_bulb: Range<of::Temperature>,
        /// The rows, in place of the dry bulb.
        wet_bulb: Range<of::Temperature>,
        /// The columns: dry bulb less wet bulb.
        depression: Range<of::TemperatureDifference>,
        /// What each cell gives; several may share a cell.
        show: Vec<Shown>,
        /// The unit of vapour pressure and deficit.
        unit: Option<At<PressureUnit>>,
        /// By default they suit the values.
        decimals: Decimals,
        /// What covers the wet bulb below 0 °C.
        bulb: Option<At<Phase>>,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

const WORDS: &str = "\
title.humidity-table = {quantity} from psychrometer readings
title.psychrometric-table = Psychrometric table
depression = Wet-bulb depression
example.humidity = Dry bulb {dry} and wet bulb {wet} make a depression of {depression}. The marked cell gives: {results}.
note.iced-bulb-cells = Shaded figures in italics are for an iced bulb.
note.blank-cells = No air gives the readings of the blank cells.
note.trimmed = Larger depressions cannot occur at these temperatures.
";

/// The arguments of a table.
#[derive(Clone)]
pub struct Scope {
    pub air: Air,
    pub rows: Steps,
    pub depressions: Steps,
    pub is_by_wet_bulb: bool,
}

#[derive(Clone, Copy)]
struct Reading {
    dry: f64,
    wet: f64,
    e: f64,
}

const DEPRESSION_LIMITS: Interval = Interval::new(-5.0, 200.0);

fn air(keys: &Keys, context: &Context<'_>) -> Air {
    let stated = keys.bulb.map_or(Phase::Ice, |bulb| bulb.value);
    let bulb = Some(context.tried.and_then(|tried| tried.bulb).unwrap_or(stated));
    Air { psychrometer: context.psychrometer(), bulb, ..context.air(Phase::Water) }
}

impl Scope {
    pub fn new(keys: &Keys, context: &Context<'_>) -> Result<Self> {
        let system = context.system;
        let is_by_wet_bulb = keys.wet_bulb.place.is_some();
        if is_by_wet_bulb && keys.dry_bulb.place.is_some() {
            return Err(keys.wet_bulb.point_at(
                Error::new("the rows are by `dry-bulb` or by `wet-bulb`, not both")
                    .hint("remove one of the two"),
            ));
        }
        let range = if is_by_wet_bulb { &keys.wet_bulb } else { &keys.dry_bulb };
        let usual = if is_by_wet_bulb {
            system.pick(StepRange::new(-5.0, 35.0, 1.0), StepRange::new(24.0, 90.0, 1.0))
        } else {
            system.pick(StepRange::new(-5.0, 45.0, 1.0), StepRange::new(20.0, 110.0, 2.0))
        };
        let rows = range.steps(system.temperature(), context.usual_steps(usual), DRY_BULB_LIMITS)?;
        let usual = system.pick(StepRange::new(0.5, 12.0, 0.5), StepRange::new(1.0, 24.0, 1.0));
        let first =
            keys.depression.step.map_or(usual.from, |step| step.quantity.in_unit(system.difference()));
        let depressions = keys.depression.steps(
            system.difference(),
            StepRange::new(first.min(usual.to / 2.0), usual.to, usual.step),
            DEPRESSION_LIMITS,
        )?;
        require_cells(rows.values.len() * depressions.values.len() * keys.show.len().max(1))
            .map_err(|error| range.point_at(keys.depression.point_at(error)))?;
        let air = air(keys, context);
        Ok(Self { air, rows, depressions, is_by_wet_bulb })
    }

    /// The dry and wet bulb of a cell.
    pub fn bulbs(&self, row: f64, depression: f64) -> (f64, f64) {
        if self.is_by_wet_bulb { (tidy(row + depression), row) } else { (row, tidy(row - depression)) }
    }

    /// `None` where no air gives that reading.
    fn readings(&self, points: &[Point]) -> Vec<Option<Reading>> {
        let air = &self.air;
        let boiling = self.air.boiling_point();
        let reading = |(dry, wet): (f64, f64)| {
            let e = (wet > -140.0 && wet < boiling && dry <= DRY_BULB_LIMITS.to)
                .then(|| air.along(Property::WetBulb.is(wet), dry))?;
            // Only an iced bulb reads above the dry one, and only up to saturation over water.
            (e > 0.0 && (wet <= dry || e <= air.saturation_over(dry, Phase::Water))).then_some(Reading {
                dry,
                wet,
                e,
            })
        };
        points.iter().map(|&[row, depression]| reading(self.bulbs(row, depression))).collect()
    }

    fn results(
        &self,
        keys: &Keys,
        shown: &[Property],
        readings: &[Option<Reading>],
        context: &Context<'_>,
    ) -> Vec<Series> {
        let air = &self.air;
        let is_iced =
            |index: usize| readings[index].is_some_and(|reading| air.bulb_phase(reading.wet) == Phase::Ice);
        let result = |&property: &Property| {
            let is_pressure = property.dimension() == Dimension::Pressure;
            let unit =
                keys.unit.filter(|_| is_pressure).map_or(property.unit(context.system), |unit| unit.value.0);
            let usual = match property.declaration().quoted {
                _ if is_pressure => {
                    unit.decimals_for((air.saturation(self.rows.extent().from) / 100.0).min(10.0))
                }
                Precision::WholePercent => 0,
                Precision::Fixed(decimals) => decimals.in_system(context.system),
                Precision::ThreeDigits => property.decimals(context.system),
            };
            let values = readings
                .iter()
                .map(|reading| reading.and_then(|reading| air.property(property, reading.dry, reading.e)));
            Series::new(property.key(), unit, Rounding::Decimals(usual).unless(keys.decimals), values)
                .iced(is_iced)
                .titled(&format!("short.{}", property.key()), &context.words)
        };
        shown.iter().map(result).collect()
    }

    /// Leaves off the last columns if they are blank all the way down; says whether there were any.
    fn trim(&mut self, readings: &mut Vec<Option<Reading>>) -> bool {
        let width = self.depressions.values.len();
        let kept = readings
            .chunks(width)
            .filter_map(|row| row.iter().rposition(Option::is_some))
            .max()
            .map_or(width, |last| last + 1);
        let mut column = (0..width).cycle();
        readings.retain(|_| column.next().is_some_and(|column| column < kept));
        self.depressions.values.truncate(kept);
        kept < width
    }
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let mut scope = Scope::new(keys, context)?;
    let mut readings = scope.readings(&scope.rows.crossed(&scope.depressions));
    let is_trimmed = scope.trim(&mut readings);
    let air = &scope.air;
    let range = extent(readings.iter().flatten().flat_map(|reading| [reading.wet, reading.dry])).ok_or_else(
        || {
            keys.depression.point_at(
                Error::new("no air gives any of these readings, so the table would be blank")
                    .hint("use smaller depressions, or other temperatures"),
            )
        },
    )?;
    context.require(&air.formula, air.over, range.from)?;
    keys.bulb.iter().try_for_each(|bulb| {
        air.formula.require(bulb.value, range.from).map_err(|error| error.at(bulb.place))
    })?;
    let mut shown: Vec<Property> = keys.show.iter().map(|shown| shown.0).collect();
    shown.extend(shown.is_empty().then_some(Property::RelativeHumidity));
    let shows_pressure = shown.iter().any(|shown| shown.dimension() == Dimension::Pressure);
    if let Some(unit) = keys.unit.filter(|_| !shows_pressure) {
        context
            .warn(unused(unit.place, "`unit` has no effect unless `show` has a vapour pressure or deficit"));
    }
    let driest = readings.iter().flatten().map(|reading| reading.e).fold(f64::INFINITY, f64::min);
    let lowest_dew = air.dew_point(driest).filter(|_| shown.contains(&Property::DewPoint));
    let coldest = lowest_dew.unwrap_or(range.from).min(range.from);
    let row_key = if scope.is_by_wet_bulb { "wet-bulb" } else { "dry-bulb" };
    let rows = Series::of_steps(row_key, &scope.rows).titled(row_key, words);
    let columns = Series::of_steps("depression", &scope.depressions).titled("depression", words);
    let records = Rc::new(Records::crossed(rows, columns, scope.results(keys, &shown, &readings, context)));
    let names: Vec<String> =
        shown.iter().map(|property| say!(words, format!("inline.{}", property.key()))).collect();
    let title = match shown.as_slice() {
        [only] => {
            say!(words, "title.humidity-table", quantity = words.heading(only.key(), records.results[0].unit))
        }
        _ => say!(words, "title.psychrometric-table"),
    };
    let mut notes = notes(context, air, range, coldest, &records);
    if let Some(unit) = keys.unit.filter(|_| shows_pressure) {
        notes.extend(equations::conversions(&[unit.value.0], system, words));
    }
    notes.extend(is_trimmed.then(|| context.note("note.trimmed")));
    let decimals = scope.rows.decimals.max(scope.depressions.decimals);
    let table = Table::matrix(&records, &scope.rows, words, move |records, index| {
        let (dry, wet) = readings[index].map_or((0.0, 0.0), |reading| (reading.dry, reading.wet));
        let results: Vec<String> = names
            .iter()
            .zip(&records.results)
            .map(|(name, series)| format!("{name} {}", series.quote(index, words)))
            .collect();
        let dry = context.temperature(dry, decimals);
        let wet = context.temperature(wet, decimals);
        let depression = records.arguments[1].quote(index, words);
        say!(
            words,
            "example.humidity",
            dry = dry,
            wet = wet,
            depression = depression,
            results = results.join("; ")
        )
    })
    .with_example_near(&scope.rows, context.everyday_temperature());
    let section = context
        .section(title, Body::Table(table), notes)?
        .with_condition(Some(notes::psychrometer_name(air.psychrometer, words)))
        .with_condition(context.humidity_rule(air.over, coldest));
    let results = |context: &Context<'_>, points: &[Point]| {
        let scope = Scope { air: self::air(keys, context), ..scope.clone() };
        scope.results(keys, &shown, &scope.readings(points), context)
    };
    let subject = Subject { limits: [DRY_BULB_LIMITS, DEPRESSION_LIMITS], results: &results };
    subject.audited(Sheet::from(section).with_data(records), keys.audit.as_ref(), context)
}

/// `range` is that of the two bulbs; `coldest` takes in the dew points that are shown.
fn notes(context: &Context<'_>, air: &Air, range: Interval, coldest: f64, records: &Records) -> Vec<Note> {
    let words = &context.words;
    let system = context.system;
    let has_ice = records.results.iter().any(Series::has_ice);
    let mut notes = vec![Note::Text(notes::wet_bulb(air, words, system)).ranked(Rank::Essential)];
    notes.extend((range.from < 0.0).then(|| Note::Text(notes::cold_bulb(air, words, system))));
    notes.extend(has_ice.then(|| context.note("note.iced-bulb-cells").ranked(Rank::Essential)));
    notes.extend(
        records.results[0]
            .values
            .contains(&crate::compose::Value::Missing)
            .then(|| context.note("note.blank-cells")),
    );
    notes.extend((air.gas == Gas::Real).then(|| Note::Text(notes::gas(air, words))));
    notes.extend(equations::psychrometer(air, range.from, system, words));
    if !air.psychrometer.is_instrument() {
        notes.push(equations::humidity_ratio(words));
    }
    notes.push(equations::pressure(air, system, words));
    notes.extend(context.saturation_notes(Interval::new(coldest, range.to), air.over));
    if has_ice && air.over == Phase::Water {
        notes.extend(equations::saturation(
            &air.formula,
            Interval::new(range.from, -1e-9),
            Phase::Ice,
            system,
            words,
        ));
    }
    notes.extend(context.by_hand(range, &[air.over, air.bulb_phase(range.from)]));
    notes
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn agrees_with_psychrolib() {
        // PsychroLib gives 63.5 % at 25 °C with a wet bulb of 20 °C.
        TestSheet::of("kind: humidity-table, psychrometer: thermodynamic, decimals: 1").assert_figure(
            "25,5.0",
            "relative_humidity_percent",
            63.5,
            0.06,
        );
    }
}
