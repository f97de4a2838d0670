//! One table, written in many ways, reads back the same.

use airsheet::MemoryFiles;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Csv, number, seeded};

#[derive(Clone, Copy, Debug)]
struct Reading {
    /// Of March 2024.
    day: u32,
    hour: u32,
    /// In steps of half a degree Celsius, which are exact in tenths of a degree Fahrenheit.
    halves: i32,
    percent: u32,
}

#[derive(Clone, Debug)]
struct Dialect {
    separator: &'static str,
    has_decimal_comma: bool,
    /// Of the date, the time, the temperature and the humidity.
    names: [&'static str; 4],
    unit: &'static str,
    /// With `N` for the name and `U` for the unit; a line break puts the units in a row of their own.
    heading: &'static str,
    time: TimeStyle,
    /// The position of each of the temperature, the humidity and two columns that are not read.
    order: Vec<usize>,
    preamble: &'static str,
    is_quoted: bool,
    line_end: &'static str,
    encoding: &'static str,
}

#[derive(Clone, Copy, Debug)]
enum TimeStyle {
    Iso,
    DayFirst,
    MonthFirstHalves,
    TwoColumns,
    DateOnce,
    Packed,
    Parts,
    DayOfYear,
    Unix,
    Spreadsheet,
    NamedMonth,
}

impl TimeStyle {
    const ALL: [Self; 11] = [
        Self::Iso,
        Self::DayFirst,
        Self::MonthFirstHalves,
        Self::TwoColumns,
        Self::DateOnce,
        Self::Packed,
        Self::Parts,
        Self::DayOfYear,
        Self::Unix,
        Self::Spreadsheet,
        Self::NamedMonth,
    ];

    fn headings(self, [date, time, ..]: [&'static str; 4]) -> Vec<&'static str> {
        match self {
            Self::TwoColumns | Self::DateOnce => vec![date, time],
            Self::Parts => vec!["Year", "Month", "Day", "Hour"],
            Self::DayOfYear => vec!["Year", "DOY", "HHMM"],
            _ => vec![date],
        }
    }

    fn cells(self, Reading { day, hour, .. }: Reading, is_new_day: bool) -> Vec<String> {
        let half = if hour < 12 { "AM" } else { "PM" };
        let cells = match self {
            Self::Iso => format!("2024-03-{day:02}T{hour:02}:00:00"),
            Self::DayFirst => format!("{day:02}/03/2024 {hour:02}:00"),
            Self::MonthFirstHalves => format!("3/{day}/24 {}:00 {half}", (hour + 11) % 12 + 1),
            Self::DateOnce if !is_new_day => format!("|{hour}:00"),
            Self::TwoColumns | Self::DateOnce => format!("{day:02}.03.2024|{hour}:00"),
            Self::Packed => format!("202403{day:02}{hour:02}"),
            Self::Parts => format!("2024|3|{day}|{hour}"),
            Self::DayOfYear => format!("2024|{}|{hour:02}00", 31 + 29 + day),
            Self::Unix => (1_709_251_200 + 86_400 * (day - 1) + 3600 * hour).to_string(),
            Self::Spreadsheet => (f64::from(45_351 + day) + f64::from(hour) / 24.0).to_string(),
            Self::NamedMonth => format!("{day} Mar 2024 {hour:02}:00"),
        };
        cells.split('|').map(String::from).collect()
    }
}

impl Dialect {
    fn rows(&self, readings: &[Reading]) -> Vec<Vec<String>> {
        let ordered = |start: Vec<String>, cells: [String; 4]| {
            start.into_iter().chain(self.order.iter().map(|&index| cells[index].clone())).collect::<Vec<_>>()
        };
        let [.., temperature, humidity] = self.names;
        let columns =
            [(temperature, self.unit), (humidity, "%"), ("Battery", "V"), ("Soil temperature", "°C")];
        let mut rows = Vec::new();
        for (index, pattern) in self.heading.lines().enumerate() {
            let times =
                self.time.headings(self.names).into_iter().map(|name| if index == 0 { name } else { "" });
            let named = columns.map(|(name, unit)| pattern.replace('U', unit).replacen('N', name, 1));
            rows.push(ordered(times.map(String::from).collect(), named));
        }
        for (index, reading) in readings.iter().enumerate() {
            let t = f64::from(reading.halves) / 2.0;
            let t = match self.unit {
                "°F" => format!("{:.1}", 32.0 + 1.8 * t),
                "K" => format!("{:.2}", 273.15 + t),
                _ => format!("{t:.1}"),
            };
            let values = [t, reading.percent.to_string(), "3.6".into(), "8.5".into()];
            let values =
                values.map(|value| if self.has_decimal_comma { value.replace('.', ",") } else { value });
            let is_new_day = index == 0 || readings[index - 1].day != reading.day;
            rows.push(ordered(self.time.cells(*reading, is_new_day), values));
        }
        rows
    }

    fn write(&self, readings: &[Reading]) -> Vec<u8> {
        let cell = |cell: &String| match self.separator {
            " " => format!("{cell:>28}"),
            separator if self.is_quoted || cell.contains(separator) => format!("\"{cell}\""),
            _ => cell.clone(),
        };
        let line = |row: &Vec<String>| row.iter().map(cell).collect::<Vec<_>>().join(self.separator) + "\n";
        let text = self.preamble.to_owned() + &self.rows(readings).iter().map(line).collect::<String>();
        let text = text.replace('\n', self.line_end);
        match self.encoding {
            "utf-16" => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "marked" => format!("\u{feff}{text}").into_bytes(),
            "legacy" if self.names[2].is_ascii() => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            _ => text.into_bytes(),
        }
    }
}

fn dialects() -> impl Strategy<Value = Dialect> {
    let names = select(vec![
        ["Date", "Time", "Temperature", "Humidity"],
        ["timestamp", "time", "AirTemp", "RH"],
        ["Fecha", "Hora", "Temperatura", "Humedad relativa"],
        ["Data", "Hora", "Temperatura do ar", "Umidade"],
        ["Datum", "Uhrzeit", "Lufttemperatur", "rel. Feuchte"],
        ["Дата", "Время", "Температура", "Влажность"],
        ["Ημερομηνία", "Ώρα", "Θερμοκρασία", "Υγρασία"],
    ]);
    let layout = (
        select(vec![",", ";", "\t", "|", " "]),
        any::<bool>(),
        names,
        select(vec!["°C", "°F", "K", "degC"]),
        select(vec!["N (U)", "N [U]", "N, U", "N\nU", "N\n[U]"]),
        select(TimeStyle::ALL.to_vec()),
    );
    let saving = (
        Just(vec![0, 1, 2, 3]).prop_shuffle(),
        select(vec![
            "",
            "Logger 7\nTemperature and humidity in the barn\n\n",
            "# Serial: 1234\n# Step: 6 h\n",
        ]),
        any::<bool>(),
        select(vec!["\n", "\r\n"]),
        select(vec!["utf-8", "marked", "utf-16", "legacy"]),
    );
    (layout, saving).prop_map(|(layout, saving)| {
        let (separator, has_decimal_comma, names, unit, heading, time) = layout;
        let (order, preamble, is_quoted, line_end, encoding) = saving;
        Dialect {
            separator,
            has_decimal_comma,
            names,
            unit,
            heading,
            time,
            order,
            preamble,
            is_quoted,
            line_end,
            encoding,
        }
    })
}

/// Every six hours for two days or more, which settles any order of day and month.
fn readings() -> impl Strategy<Value = Vec<Reading>> {
    (1..20_u32, prop::collection::vec((-40..80, 5..=100_u32), 9..40)).prop_map(|(first, values)| {
        let reading = |(step, (halves, percent)): (u32, (i32, u32))| Reading {
            day: first + step / 4,
            hour: 6 * (step % 4),
            halves,
            percent,
        };
        (0_u32..).zip(values).map(reading).collect()
    })
}

#[test]
fn readings_in_any_dialect() {
    let read = |(dialect, readings): (Dialect, Vec<Reading>)| {
        let bytes = dialect.write(&readings);
        let shown = String::from_utf8_lossy(&bytes).lines().take(8).collect::<Vec<_>>().join("\n");
        let files = MemoryFiles::default().with("log", bytes);
        let failed = |error| TestCaseError::fail(format!("{error}\n{shown}"));
        let summary = airsheet::readings_with("log", &[], &files).map_err(failed)?.values;
        let time = |Reading { day, hour, .. }| Some(format!("2024-03-{day:02} {hour:02}:00"));
        prop_assert_eq!(summary.first_time, time(readings[0]), "{}", shown);
        prop_assert_eq!(summary.last_time, time(readings[readings.len() - 1]), "{}", shown);
        prop_assert!(summary.skipped.is_empty(), "{:?}\n{}", summary.skipped, shown);

        let reduced = Csv::parse(airsheet::reduce_with("log", &[], &files).map_err(failed)?.text.as_bytes());
        let column = |name: &str| reduced.header.iter().position(|known| known == name).unwrap();
        let [t, humidity] = ["dry_bulb_c", "relative_humidity_percent"].map(column);
        let found: Vec<_> =
            reduced.rows.iter().map(|row| (number(&row[t]), number(&row[humidity]))).collect();
        let written: Vec<_> =
            readings.iter().map(|r| (f64::from(r.halves) / 2.0, f64::from(r.percent))).collect();
        prop_assert_eq!(found, written, "{}", shown);
        Ok(())
    };
    seeded(200).run(&(dialects(), readings()), read).unwrap();
}

#[test]
fn a_sounding_in_any_dialect() {
    const LEVELS: [(f64, f64, f64, f64); 6] = [
        (985.0, 240.0, 27.0, 19.0),
        (850.0, 1520.0, 17.5, 12.0),
        (700.0, 3150.0, 7.0, -3.5),
        (500.0, 5830.0, -11.5, -25.0),
        (300.0, 9550.0, -39.0, -50.0),
        (200.0, 12200.0, -55.5, -68.0),
    ];
    type Way = (&'static str, fn(f64) -> f64);
    let pressures: Vec<Way> = vec![
        ("PRES", |p| p),
        ("Pressure (Pa)", |p| 100.0 * p),
        ("Presión [kPa]", |p| p / 10.0),
        ("p", |p| 100.0 * p),
    ];
    let heights: Vec<Way> = vec![
        ("HGHT", |h| h),
        ("Altitude (ft)", |h| h / 0.3048),
        ("z", |h| 9.80665 * h),
        ("height_km", |h| h / 1e3),
    ];
    let degrees: Vec<Way> =
        vec![("", |t| t), (" (°F)", |t| 32.0 + 1.8 * t), (" [K]", |t| t + 273.15), ("", |t| t + 273.15)];
    let write =
        |[pressure, height, degrees]: [Way; 3], separator: &str, order: &[usize], is_top_down: bool| {
            let line = |cells: [String; 4]| {
                order.iter().map(|&i| cells[i].as_str()).collect::<Vec<_>>().join(separator)
            };
            let cells = |(p, h, t, dew)| {
                [pressure.1(p), height.1(h), degrees.1(t), degrees.1(dew)].map(|v| format!("{v:.4}"))
            };
            let mut lines = LEVELS.map(|level| line(cells(level)));
            if is_top_down {
                lines.reverse();
            }
            let names = [
                pressure.0.into(),
                height.0.into(),
                format!("Temp{}", degrees.0),
                format!("Dewpoint{}", degrees.0),
            ];
            format!("{}\n{}\n", line(names), lines.join("\n"))
        };
    let analyse = |text: String| {
        let found =
            airsheet::sounding_with("a", &[], &MemoryFiles::default().with("a", text)).unwrap().values;
        [found.lcl_m, found.el_m, found.cape_j_kg].map(|value| value.unwrap().round())
    };
    let plain = analyse(write([pressures[0], heights[0], degrees[0]], ",", &[0, 1, 2, 3], false));
    let ways = [select(pressures), select(heights), select(degrees)];
    let layouts = (select(vec![",", ";", "\t", "   "]), Just(vec![0, 1, 2, 3]).prop_shuffle(), any::<bool>());
    let read = |(ways, (separator, order, is_top_down)): ([Way; 3], (&str, Vec<usize>, bool))| {
        let text = write(ways, separator, &order, is_top_down);
        prop_assert_eq!(analyse(text.clone()), plain, "{}", text);
        Ok(())
    };
    seeded(150).run(&(ways, layouts), read).unwrap();
}
