//! The physics against published and independently computed values. Each tolerance is half a unit
//! of the value's last digit unless it says otherwise.

use airsheet::physics::{
    Air, Atmosphere, Formula, Gas, Given, Height, Phase, Pressure, Properties, Psychrometer, Temperature,
};
use proptest::prelude::*;

use crate::support::{Csv, near, number, seeded};

fn celsius(degrees: f64) -> Temperature {
    Temperature::from_celsius(degrees)
}

fn state(flags: &str) -> Result<Properties, String> {
    let pairs: Vec<(&str, &str)> = flags.split("; ").map(|pair| pair.split_once(' ').unwrap()).collect();
    airsheet::state(&pairs).map(|report| report.values).map_err(|error| error.to_string())
}

#[test]
fn every_formula_gives_its_published_values() {
    let table = Csv::reference("formula-values.csv");
    for row in &table.rows {
        let phase = if row[1] == "ice" { Phase::Ice } else { Phase::Water };
        let found =
            Formula::named(&row[0]).unwrap().saturation_pressure(celsius(number(&row[2])), phase).unwrap();
        near(found.pascals() / number(&row[3]), 1.0, 5e-7);
    }
    assert_eq!(table.rows.len(), 56);
    let at = |name: &str, kelvins: f64, phase| {
        Formula::named(name).unwrap().saturation_pressure(Temperature::from_kelvins(kelvins), phase)
    };
    near(at("iapws", 230.0, Phase::Ice).unwrap().pascals(), 8.947_352_74, 5e-8);
    near(at("iapws", 240.0, Phase::Water).unwrap().pascals(), 37.667, 5e-4);
    near(at("murphy-koop", 240.0, Phase::Ice).unwrap().pascals(), 27.272, 5e-4);
    assert_eq!(at("kirchhoff", 260.0, Phase::Ice), None);
}

#[test]
fn psychrometer_cases() {
    let screen = state("dry-bulb 28; wet-bulb 21.5; psychrometer screen; altitude 700").unwrap();
    near(screen.vapour_pressure_pa, 2081.0, 0.5);
    near(screen.relative_humidity_percent, 55.0, 0.05);
    let book = state("dry-bulb 28.2; wet-bulb 21.6; psychrometer screen; pressure 94 kPa; formula { e0: 610.8 Pa, a: 17.3, b: 237.3 }").unwrap();
    near(book.vapour_pressure_pa, 2090.3, 0.05);
    near(book.relative_humidity_percent, 54.5, 0.05);
    near(book.vapour_deficit_pa, 1746.0, 0.5);
    near(book.dew_point_c.unwrap(), 18.17, 0.005);
    near(book.absolute_humidity_g_m3, 15.03, 0.005);
    for (flags, humidity) in [
        ("dry-bulb 20; wet-bulb 10; psychrometer assmann", 23.8),
        ("dry-bulb 20; wet-bulb 10; psychrometer assmann; altitude 3640 m", 34.2),
        ("dry-bulb -10; wet-bulb -11; psychrometer wmo; over water", 62.6),
    ] {
        near(state(flags).unwrap().relative_humidity_percent, humidity, 0.05);
    }
}

#[test]
fn moist_air_cases() {
    let air = state("dry-bulb 25; wet-bulb 20").unwrap();
    near(air.humidity_ratio_g_kg, 12.60, 0.005);
    near(air.relative_humidity_percent, 63.5, 0.05);
    near(air.dew_point_c.unwrap(), 17.59, 0.005);
    near(air.enthalpy_kj_kg, 57.25, 0.005);
    near(air.specific_volume_m3_kg, 0.8617, 5e-5);
    for (flags, wet_bulb) in [
        ("dry-bulb 150; humidity-ratio 1 kg/kg", 87.69),
        ("dry-bulb 5; humidity-ratio 1.9 g/kg", 0.21),
        ("dry-bulb 4.1; humidity-ratio 1.91 g/kg", -0.61),
        ("dry-bulb 10; humidity-ratio 0.1 g/kg; pressure 80 kPa", -1.55),
        ("dry-bulb 30; relative-humidity 0", 10.53),
    ] {
        near(state(flags).unwrap().wet_bulb_c.unwrap(), wet_bulb, 0.005);
    }
    near(state("dry-bulb 40; wet-bulb 30; units ip").unwrap().humidity_ratio_g_kg, 1.461, 5e-4);
    near(state("dry-bulb 0 °F; relative-humidity 10").unwrap().dew_point_c.unwrap(), -40.06, 0.005);
    near(
        state("dry-bulb 0 °F; relative-humidity 10; over water").unwrap().dew_point_c.unwrap(),
        -42.10,
        0.005,
    );
    near(state("dew-point 10; relative-humidity 80").unwrap().dry_bulb_c, 13.37, 0.005);
    near(state("enthalpy 50; relative-humidity 50").unwrap().dry_bulb_c, 24.87, 0.005);
    assert_eq!(state("dry-bulb 30; relative-humidity 0").unwrap().dew_point_c, None);
    assert_eq!(state("dry-bulb 150; humidity-ratio 1 kg/kg").unwrap().degree_of_saturation, None);
}

#[test]
fn inch_pound_enthalpy_has_its_zero_at_zero_fahrenheit() {
    // 0.240 × 80 + 0.01 × (1061 + 0.444 × 80) = 30.1652 Btu/lb
    near(state("dry-bulb 80; enthalpy 30.1652; units ip").unwrap().humidity_ratio_g_kg, 10.0, 1e-6);
    assert!(
        airsheet::state(&[("dry-bulb", "80"), ("humidity-ratio", "70 gr/lb"), ("units", "ip")])
            .unwrap()
            .text
            .contains("30.17 Btu/lb")
    );
}

#[test]
fn impossible_states_are_refused_with_the_reason() {
    for (flags, reason) in [
        ("dry-bulb 101; relative-humidity 100", "above the boiling point"),
        ("dry-bulb 30; wet-bulb 5", "drier than dry air"),
        ("dew-point 10; humidity-ratio 7 g/kg", "not independent"),
        ("dry-bulb 20; dew-point 21", "supersaturated"),
        ("dry-bulb 20; humidity-ratio 20 g/kg", "supersaturated"),
        ("dry-bulb 250; relative-humidity 2", "limits"),
        ("dry-bulb -5; relative-humidity 50; formula kirchhoff", "no form for ice"),
        ("dry-bulb 20", "exactly two"),
    ] {
        let error = state(flags).unwrap_err();
        assert!(error.contains(reason), "{flags}: {error}");
    }
}

#[test]
fn the_real_gas_agrees_with_coolprop() {
    let table = Csv::reference("real-gas.csv");
    for row in &table.rows {
        let [pressure, t, humidity, ratio, enthalpy, volume, wet, dew] =
            std::array::from_fn(|i| number(&row[i]));
        let air = Air::new(Pressure::from_pascals(pressure)).unwrap().with_gas(Gas::Real);
        let found = air
            .state(Given::dry_bulb(celsius(t)), Given::relative_humidity_percent(humidity))
            .unwrap()
            .properties();
        near(found.humidity_ratio_g_kg / ratio, 1.0, 1e-3);
        near(found.specific_volume_m3_kg / volume, 1.0, 5e-4);
        near(found.enthalpy_kj_kg, enthalpy, (1e-3 * enthalpy).max(0.15));
        near(found.dew_point_c.unwrap(), dew, 0.01);
        // Just below freezing CoolProp takes the iced bulb where a liquid one also fits.
        if !(-0.5..0.0).contains(&wet) {
            near(found.wet_bulb_c.unwrap(), wet, 0.01);
        }
    }
    assert_eq!(table.rows.len(), 90);
}

#[test]
fn the_standard_atmosphere() {
    let standard = Atmosphere::standard();
    for (metres, pascals) in
        [(-500.0, 107_477.5), (3640.0, 64_587.5), (11e3, 22_632.0), (20e3, 5474.9), (32e3, 868.0)]
    {
        near(standard.pressure(Height::from_metres(metres)).unwrap().pascals(), pascals, 0.06);
    }
    near(standard.height(Pressure::from_hectopascals(500.0)).unwrap().metres(), 5574.4, 0.05);
    near(standard.temperature(Height::from_feet(40_000.0)).unwrap().celsius(), -56.5, 1e-9);
    assert_eq!(standard.pressure(Height::from_metres(48e3)), None);
}

fn givens(state: &Properties) -> [Option<Given>; 8] {
    [
        Some(Given::dry_bulb(celsius(state.dry_bulb_c))),
        state.wet_bulb_c.map(|t| Given::wet_bulb(celsius(t))),
        Some(Given::relative_humidity_percent(state.relative_humidity_percent)),
        Some(Given::enthalpy_kj_kg(state.enthalpy_kj_kg)),
        Some(Given::specific_volume_m3_kg(state.specific_volume_m3_kg)),
        state.dew_point_c.map(|t| Given::dew_point(celsius(t))),
        Some(Given::humidity_ratio_g_kg(state.humidity_ratio_g_kg)),
        Some(Given::vapour_pressure(Pressure::from_pascals(state.vapour_pressure_pa))),
    ]
}

#[test]
fn every_independent_pair_gives_the_state_back() {
    let temperatures =
        prop_oneof![-100.0..200.0, -3.0..12.0, 55.0..125.0, Just(0.0), Just(-100.0), Just(200.0)];
    let shares = prop_oneof![4 => 0.01..1.0, 1 => Just(1.0)];
    let cases = (temperatures, shares, 20e3..200e3, any::<bool>(), 0..8_u8, 0..5_usize);
    let round_trip = |(t, share, pressure, is_ice, variety, instrument): (f64, f64, f64, bool, u8, usize)| {
        let over = if is_ice { Phase::Ice } else { Phase::Water };
        let psychrometer = [Psychrometer::ASSMANN, Psychrometer::WMO]
            .get(instrument)
            .copied()
            .unwrap_or(Psychrometer::THERMODYNAMIC);
        let air =
            Air::new(Pressure::from_pascals(pressure)).unwrap().over(over).with_psychrometer(psychrometer);
        let air = air.with_gas(if variety == 0 { Gas::Real } else { Gas::Ideal });
        // Above the boiling point, the share is of nearly pure steam.
        let saturation = Formula::default().saturation_pressure(celsius(t), over).unwrap().pascals();
        let humidity = 100.0 * share * (0.9 * pressure / saturation).min(1.0);
        let state = air
            .state(Given::dry_bulb(celsius(t)), Given::relative_humidity_percent(humidity))
            .unwrap()
            .properties();
        let known = givens(&state);
        for (first, second) in (0..5).flat_map(|first| (first + 1..8).map(move |second| (first, second))) {
            let found = match air.state(known[first].unwrap(), known[second].unwrap()) {
                Ok(found) => found.properties(),
                // A wet-bulb line may run along a line of enthalpy, or meet one of volume twice.
                Err(error)
                    if first == 1
                        && (second == 3 || second == 4)
                        && error.to_string().contains("not independent") =>
                {
                    continue;
                }
                Err(error) => return Err(TestCaseError::fail(format!("pair {first}, {second}: {error}"))),
            };
            prop_assert!((found.dry_bulb_c - t).abs() < 1e-4, "pair {first}, {second}: {found:?}");
            prop_assert!(
                (found.vapour_pressure_pa / state.vapour_pressure_pa - 1.0).abs() < 1e-4,
                "pair {first}, {second}: {found:?}"
            );
        }
        Ok(())
    };
    seeded(400).run(&cases, round_trip).unwrap();
}

#[test]
fn a_dew_point_converges_where_a_formula_jumps() {
    // Goff and Gratch's curves for water and ice miss each other at the triple point.
    let air = Air::new(Pressure::from_hectopascals(1000.0))
        .unwrap()
        .with_formula(Formula::named("goff-gratch").unwrap());
    let state = air
        .state(Given::dry_bulb(celsius(5.0)), Given::vapour_pressure(Pressure::from_pascals(610.9)))
        .unwrap();
    near(state.properties().dew_point_c.unwrap(), 0.01, 1e-6);
}
