//! For every table, the formula as printed gives the example as printed.

use crate::maths::Printed;
use crate::support::{bisect, ln, near, pow, standard_pressure};

/// What a sheet's foot says of its units.
#[derive(Clone, Copy)]
struct Units {
    name: &'static str,
    /// Added to t for T.
    absolute: f64,
    freezing: f64,
    /// The formulas' unit of pressure in that of the tables: Pa in kPa, or inHg in inHg.
    pressure: f64,
}

const SYSTEMS: [Units; 2] = [
    Units { name: "si", absolute: 273.15, freezing: 0.0, pressure: 1e-3 },
    Units { name: "ip", absolute: 459.67, freezing: 32.0, pressure: 1.0 },
];

impl Units {
    fn is_si(self) -> bool {
        self.name == "si"
    }

    fn sheet(self, keys: &str) -> Printed {
        let sheet = Printed::of(&format!("units: {}, site: {{ altitude: 1609 m }}, {keys}", self.name));
        assert!(
            self.is_si() || !sheet.words.contains("in °C") && !sheet.words.contains("SI units"),
            "{}",
            sheet.words
        );
        sheet
    }

    fn saturation(self, sheet: &Printed, t: f64, over_ice: bool) -> f64 {
        let is_cold = t < self.freezing;
        sheet.solve(
            if is_cold && over_ice { "e_i" } else { "e_w" },
            is_cold,
            &[("t", t), ("T", t + self.absolute)],
        )
    }
}

/// Rounding takes half a last digit; the printed constants may take a tenth more.
#[track_caller]
fn rounds_to(computed: f64, (printed, last_digit): (f64, f64)) {
    near(computed, printed, 0.6 * last_digit);
}

#[test]
fn saturation_tables_of_every_formula() {
    let with_ice =
        "iapws hyland-wexler murphy-koop goff-gratch wmo buck magnus tetens asae clausius-clapeyron";
    let textbook = "{ e0: 610.8 Pa, a: 7.5, b: 237.3, base: 10 }";
    for units in SYSTEMS {
        let warm = with_ice
            .split(' ')
            .chain(["koutsoyiannis", "kirchhoff", textbook])
            .map(|name| (name, "water", 30));
        let cold = with_ice.split(' ').map(|name| (name, "ice", -10)).chain([("iapws", "water", -10)]);
        for (formula, over, t) in warm.chain(cold) {
            let range = format!("{{ from: {t} °C, to: {t} °C }}");
            let sheet = units.sheet(&format!(
                "kind: saturation-table, formula: {formula}, over: {over}, temperature: {range}"
            ));
            let example = sheet.example();
            rounds_to(units.saturation(&sheet, example[0].0, over == "ice") * units.pressure, example[1]);
        }
        let sheet = units
            .sheet("kind: saturation-table, unit: mmHg, temperature: { from: 20, to: 20 }, layout: list");
        rounds_to(units.saturation(&sheet, 20.0, false) / sheet.after("1 mmHg = "), sheet.example()[1]);
    }
}

#[test]
fn humidity_tables_of_every_instrument() {
    let ranges = [
        "{ from: 20 °C, to: 30 °C }",
        "{ from: -15 °C, to: -5 °C }, depression: { from: 1, to: 2, step: 1 }",
    ];
    for (units, range) in SYSTEMS.into_iter().flat_map(|units| ranges.map(|range| (units, range))) {
        for psychrometer in ["assmann", "wmo", "thermodynamic"] {
            let sheet = units.sheet(&format!(
                "kind: humidity-table, psychrometer: {psychrometer}, decimals: 1, dry-bulb: {range}"
            ));
            let [(t, _), (wet, _), _, humidity, ..] = sheet.example()[..] else { panic!() };
            let (is_iced, p) = (wet < units.freezing, sheet.solve("p", false, &[]));
            let at_bulb = units.saturation(&sheet, wet, true);
            let e = if psychrometer == "thermodynamic" {
                let ratio = |e: f64| 0.621945 * e / (p - e);
                let found = sheet.solve("W", is_iced, &[("t", t), ("t'", wet), ("at_bulb", ratio(at_bulb))]);
                bisect(0.0, at_bulb, |e| ratio(e) - found)
            } else {
                let mut coefficient = sheet.after(if is_iced { "iced, and A = " } else { ", A = " });
                if psychrometer == "wmo" && !is_iced {
                    coefficient *= 1.0 + sheet.after("× (1 + ") * (wet - units.freezing);
                }
                sheet.solve(
                    "e",
                    is_iced,
                    &[("t", t), ("t'", wet), ("at_bulb", at_bulb), ("A", coefficient), ("p", p)],
                )
            };
            rounds_to(100.0 * e / units.saturation(&sheet, t, false), humidity);
        }
    }
}

#[test]
fn altitude_and_altimeter_tables() {
    for units in SYSTEMS {
        for (atmosphere, rate) in [("standard", "γ is "), ("adiabatic", "γ = "), ("isothermal", "γ = ")] {
            for is_inverse in [false, true] {
                let rows = if is_inverse {
                    "pressure: { from: 20 inHg, to: 25 inHg }"
                } else {
                    "altitude: { from: 0, to: 5000 }"
                };
                let sheet = units.sheet(&format!("kind: altitude-table, atmosphere: {atmosphere}, {rows}"));
                let base = sheet.words.split_once("Base: ").unwrap().1.split(", ").take(3);
                let base: Vec<f64> =
                    base.map(|text| text.split(' ').next().unwrap().parse().unwrap()).collect();
                let pressure = |z: f64| {
                    let known = [
                        ("z", z),
                        ("z_0", base[0]),
                        ("p_0", base[1]),
                        ("T_0", base[2] + units.absolute),
                        ("gamma", sheet.after(rate) / 1e3),
                        ("g", sheet.solve("g", false, &[])),
                        ("R", sheet.solve("R", false, &[])),
                    ];
                    sheet.solve("p", atmosphere == "isothermal", &known)
                };
                let example = sheet.example();
                if is_inverse {
                    let inch = if units.is_si() { sheet.after("1 inHg = ") / 100.0 } else { 1.0 };
                    rounds_to(bisect(0.0, 20e3, |z| example[0].0 * inch - pressure(z)), example[1]);
                } else {
                    rounds_to(pressure(example[0].0), example[1]);
                }
            }
        }
    }
}

#[test]
fn moist_air_tables() {
    for units in SYSTEMS {
        let sheet = units.sheet("kind: moist-air-table, temperature: { from: 10 °C, to: 30 °C }");
        let [(t, _), ratio, volume, enthalpy, ..] = sheet.example()[..] else { panic!() };
        let known = [
            ("t", t),
            ("T", t + units.absolute),
            ("p", sheet.solve("p", false, &[])),
            ("e", units.saturation(&sheet, t, true)),
        ];
        let found = sheet.solve("W", false, &known);
        rounds_to(found * if units.is_si() { 1e3 } else { 7e3 }, ratio);
        rounds_to(sheet.solve("v", false, &known), volume);
        rounds_to(sheet.solve("h", false, &[("t", t), ("W", found)]), enthalpy);
    }
}

#[test]
fn lapse_rate_tables() {
    for units in SYSTEMS {
        let sheet = units.sheet("kind: lapse-rate-table, decimals: 3");
        let [(t, _), (p, _), rate, ..] = sheet.example()[..] else { panic!() };
        let mut known = vec![("T", t + units.absolute), ("e_w", units.saturation(&sheet, t, false))];
        known.push(("p", if units.is_si() { 100.0 * p } else { p }));
        for symbol in ["epsilon", "lambda", "R", "c_p"] {
            known.push((symbol, sheet.solve(symbol, false, &known)));
        }
        rounds_to(1e3 * sheet.solve("Gamma_s", false, &known), rate);
    }
}

#[test]
fn droplet_tables() {
    for units in SYSTEMS {
        let sheet = units.sheet("kind: droplet-table, radius: [0.003]");
        let [(t, _), (radius, _), ratio, ..] = sheet.example()[..] else { panic!() };
        let mut known = vec![("t", t), ("T", t + units.absolute), ("r", 1e-6 * radius), ("e_w", 1.0)];
        for symbol in ["sigma", "rho"] {
            known.push((symbol, sheet.solve(symbol, false, &known)));
        }
        rounds_to(sheet.solve("e_r", false, &known), ratio);
    }
}

#[test]
fn precipitable_water_tables() {
    for units in SYSTEMS {
        let sheet = units.sheet("kind: precipitable-water-table, method: fit");
        let [(z, _), (dew, _), water, ..] = sheet.example()[..] else { panic!() };
        rounds_to(sheet.solve("w", false, &[("z", z), ("t_d", dew)]), water);

        let sheet = units.sheet("kind: precipitable-water-table");
        let [(z, _), (dew, _), water, ..] = sheet.example()[..] else { panic!() };
        let (metres, pascals) =
            if units.is_si() { (z, 1.0) } else { (0.3048 * z, 100.0 / sheet.after("1 hPa = ")) };
        let integral =
            humidity_integral(&sheet, units, dew, standard_pressure(metres) / pascals, 20e3 / pascals);
        rounds_to(
            sheet.solve("w", false, &[("integral", integral), ("q", 1.0), ("dif", 1.0), ("p", 1.0)]),
            water,
        );
    }
}

/// ∫ q dp up the printed pseudo-adiabat, in finite differences.
fn humidity_integral(sheet: &Printed, units: Units, dew: f64, ground: f64, top: f64) -> f64 {
    const STEPS: u8 = 100;
    let [gas, dry, water] = ["R", "c_p", "c_w"].map(|symbol| sheet.solve(symbol, false, &[]));
    let terms = |t: f64, p: f64| {
        let (e, absolute) = (units.saturation(sheet, t, false), t + units.absolute);
        let ratio = sheet.solve("r", false, &[("e_w", e), ("p", p)]);
        (
            ratio,
            dry * ln(absolute) - gas * ln(p - e)
                + sheet.solve("lambda", false, &[("T", absolute)]) * ratio / absolute,
        )
    };
    let level = |step: u8| ground * pow(top / ground, f64::from(step) / f64::from(STEPS));
    let humidity = |ratio: f64| sheet.solve("q", false, &[("r", ratio)]);
    let (mut t, mut total) = (dew, 0.0);
    for step in 0..STEPS {
        let (ratio, entropy) = terms(t, level(step));
        t = bisect(t - 5.0, t, |next| {
            let (new_ratio, new_entropy) = terms(next, level(step + 1));
            new_entropy - entropy
                + water * 0.5 * (ratio + new_ratio) * ln((next + units.absolute) / (t + units.absolute))
        });
        total +=
            0.5 * (humidity(ratio) + humidity(terms(t, level(step + 1)).0)) * (level(step) - level(step + 1));
    }
    total
}

#[test]
fn the_constants_table_holds_what_the_tephigram_prints() {
    for units in SYSTEMS {
        let (table, diagram) = (units.sheet("kind: constants-table"), units.sheet("kind: tephigram"));
        let values: Vec<f64> = table.words.split(' ').filter_map(|word| word.parse().ok()).collect();
        for symbol in ["c_w", "c_p", "R"] {
            let used = diagram.solve(symbol, false, &[]);
            assert!(values.iter().any(|value| (value / used - 1.0).abs() < 5e-6), "{symbol} = {used}");
        }
    }
}
