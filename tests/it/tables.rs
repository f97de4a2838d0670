//! Tables against published ones, and how they are laid out.

use crate::support::{Csv, exp, near, number, page, pages};

/// Holds a table to a published one, but for its misprints, which must really disagree.
fn agrees(sheet: &str, reference: &str, misprints: usize, tolerance: impl Fn(f64, &str) -> f64) {
    let (ours, mut seen) = (Csv::of(sheet), 0);
    for row in Csv::reference(reference).rows {
        let (found, printed) = (number(&ours.row(&[&row[0]]).unwrap()[1]), number(&row[1]));
        let is_close = (found - printed).abs() <= tolerance(printed, &row[1]) + 1e-9;
        assert_eq!(is_close, row[2] != "misprint", "{row:?}: {found}");
        seen += usize::from(!is_close);
    }
    assert_eq!(seen, misprints);
}

#[test]
fn agrees_with_van_wylen_and_sonntag() {
    let sheet = "kind: saturation-table, formula: hyland-wexler, unit: kPa, decimals: 6, temperature: { from: 0, to: 119 }";
    let last_digit = |text: &str| {
        crate::support::pow(0.1, text.split_once('.').map_or(0, |(_, decimals)| decimals.len()) as f64)
    };
    agrees(sheet, "saturation-kpa.csv", 3, |printed, text| (1e-4 * printed).max(last_digit(text)));
}

#[test]
fn agrees_with_doorenbos() {
    let sheet = "kind: saturation-table, formula: wmo, unit: mbar, decimals: 1, temperature: { from: 0, to: 39.9, step: 0.1 }";
    agrees(sheet, "saturation-mbar.csv", 3, |_, _| 0.1);
    agrees(
        "kind: altitude-table, unit: mbar, decimals: 2, altitude: { from: 0, to: 5900, step: 100 }",
        "altitude-mbar.csv",
        1,
        |_, _| 1.3,
    );
}

#[test]
fn agrees_with_centreinar() {
    let ours = Csv::of(
        "kind: humidity-table, dry-bulb: { from: 10, to: 50 }, depression: { from: 0.5, to: 8.5, step: 0.5 }",
    );
    let published = Csv::reference("humidity-sea-level.csv");
    for row in &published.rows {
        near(ours.get(&[&row[0], &row[1]], "relative_humidity_percent"), number(&row[2]), 1.0);
    }
    assert_eq!(
        (published.rows.len(), ours.header.join(",").as_str()),
        (658, "dry_bulb_c,depression_k,relative_humidity_percent")
    );
}

#[test]
fn saturation_lists_convert_and_compare() {
    let units = Csv::of(
        "kind: saturation-table, unit: [Pa, mmHg, mbar, inHg, psi], decimals: 5, temperature: { from: 20, to: 20 }",
    );
    for (column, pascals) in [
        ("water_mmhg", 133.322),
        ("water_mbar", 100.0),
        ("water_inhg", 3386.39),
        ("water_psi", 101_325.0 / 14.695_95),
    ] {
        near(units.get(&["20"], column) * pascals, 2339.194, 0.04);
    }
    let formulas =
        Csv::of("kind: saturation-table, formula: [iapws, kirchhoff], temperature: { from: 40, to: 40 }");
    near(formulas.get(&["40"], "water_kirchhoff_error_percent"), 100.0 * (7303.943 / 7385.11 - 1.0), 5e-4);
    let both = Csv::of("kind: saturation-table, over: both, unit: Pa, temperature: { from: -15, to: 1 }");
    near(both.get(&["-12"], "difference_pa"), 26.9, 0.1);
    near(both.get(&["-15"], "ratio") * 165.2737, both.get(&["-15"], "water_pa"), 0.02);
    assert_eq!(both.row(&["1"]).unwrap()[2..], ["", "", ""]);
    let extras =
        Csv::of("kind: saturation-table, formula: tetens, columns: [slope, latent-heat, absolute-humidity]");
    near(extras.get(&["20"], "slope_kpa_k"), 17.27 * 237.3 * 2.338_205 / (257.3 * 257.3), 1e-4);
    near(extras.get(&["20"], "latent_heat_kj_kg"), 3139.0 - 2.336 * 293.15, 0.5);
    near(extras.get(&["20"], "absolute_humidity_g_m3"), 2_338_205.0 / (461.52 * 293.15), 0.005);
}

#[test]
fn a_textbooks_coefficients_agree_to_the_last_digit_and_are_typeset() {
    let sheet = "kind: saturation-table, decimals: 4, over: ice, temperature: { from: -10, to: 30 }, \
        formula: { e0: 0.6108 kPa, a: 7.5, b: 237.3, base: 10, ice: { a: 9.5, b: 265.5 } }";
    let (table, words) = (Csv::of(sheet), page(sheet).words());
    near(table.get(&["25"], "ice_kpa"), 0.6108 * crate::support::pow(10.0, 7.5 * 25.0 / 262.3), 5e-5);
    near(table.get(&["-10"], "ice_kpa"), 0.6108 * crate::support::pow(10.0, -95.0 / 255.5), 5e-5);
    assert!(
        ["610.8", "237.3", "265.5", "Largest departure from IAPWS"].iter().all(|text| words.contains(text)),
        "{words}"
    );
}

#[test]
fn a_formula_outside_its_range_warns_and_the_sheet_says_so() {
    let sheet = "kind: saturation-table, formula: magnus, temperature: { from: 0, to: 90 }";
    let built =
        crate::support::try_files(&format!("sheets: [{{ {sheet} }}]"), &[airsheet::Format::Csv]).unwrap();
    assert!(built.warnings[0].to_string().contains("stated for -40 to 50 °C"));
    assert!(page(sheet).words().contains("outside its stated range, −40 °C to 50 °C"));
}

#[test]
fn humidity_tables_show_each_quantity_by_either_bulb() {
    let keys = "kind: humidity-table, psychrometer: screen, site: { pressure: 94 kPa }, formula: { e0: 610.8 Pa, a: 17.3, b: 237.3 }, \
        show: [relative-humidity, dew-point, vapour-pressure, vapour-deficit], decimals: 2, depression: { from: 6.6, to: 6.6 }";
    for (rows, argument) in
        [("dry-bulb: { from: 28.2, to: 28.2 }", "28.2"), ("wet-bulb: { from: 21.6, to: 21.6 }", "21.6")]
    {
        let row = Csv::of(&format!("{keys}, {rows}")).rows.remove(0);
        assert_eq!([&row[0], &row[3], &row[4], &row[5]], [argument, "18.17", "2.09", "1.75"]);
        near(number(&row[2]), 54.5, 0.05);
    }
}

#[test]
fn the_ice_bulb_is_used_and_impossible_cells_are_left_out() {
    let keys = "kind: humidity-table, psychrometer: wmo, decimals: 1, dry-bulb: { from: -10, to: 0 }, depression: { from: 1, to: 5, step: 1 }";
    let iced = Csv::of(keys);
    near(iced.get(&["-10", "1"], "relative_humidity_percent"), 62.6, 0.0);
    assert!(iced.row(&["-10", "4"]).is_none() && iced.row(&["0", "5"]).is_some());
    assert!(Csv::of(&format!("{keys}, bulb: water")).get(&["-10", "1"], "relative_humidity_percent") > 68.0);
    assert!(page(keys).words().contains("Shaded figures in italics are for an iced bulb"));
}

#[test]
fn atmospheres() {
    for (atmosphere, pascals) in [
        ("standard", 70_108.5),
        ("isothermal", 70_998.0),
        ("adiabatic", 69_634.0),
        ("homogeneous", 65_285.6),
        ("6.5 K/km", 70_108.5),
    ] {
        let table = Csv::of(&format!(
            "kind: altitude-table, unit: Pa, decimals: 1, atmosphere: {atmosphere}, altitude: {{ from: 3000, to: 3000 }}"
        ));
        near(table.get(&["3000"], "pressure_pa"), pascals, 0.1);
    }
    let site = Csv::of(
        "kind: altitude-table, altitude: { from: 3640, to: 3640 }, columns: [temperature, density, boiling-point, psychrometric-constant]",
    );
    near(site.get(&["3640"], "boiling_point_c"), 87.83, 0.0);
    near(site.get(&["3640"], "density_kg_m3"), 64_587.5 / (287.053 * 264.49), 1e-5);
    near(site.get(&["3640"], "psychrometric_constant_kpa_k"), 6.62e-4 * 64.5875, 5e-5);
    near(
        Csv::of("kind: altitude-table, decimals: 1, pressure: { from: 500 hPa, to: 510 hPa }")
            .get(&["500"], "altitude_m"),
        5574.4,
        0.0,
    );
    let based = Csv::of(
        "kind: altitude-table, atmosphere: isothermal, base: { altitude: 1000, pressure: 900 hPa, temperature: 0 }, altitude: { from: 0, to: 0 }",
    );
    near(based.get(&["0"], "pressure_hpa"), 900.0 * exp(9806.65 / (287.053 * 273.15)), 0.05);
    assert!(
        crate::support::error(
            "sheets: [{ kind: altitude-table, atmosphere: homogeneous, altitude: { to: 9000 } }]"
        )
        .contains("8434.5")
    );
}

#[test]
fn the_handbook_tables() {
    let fitted = exp(2.29 + 0.086 * 20.0 - 0.5 + 0.15) - 1.82;
    near(
        Csv::of("kind: precipitable-water-table, method: fit").get(&["20", "1000"], "precipitable_water_mm"),
        fitted,
        0.05,
    );
    near(
        Csv::of("kind: precipitable-water-table, dew-point-at: sea-level")
            .get(&["20", "1000"], "precipitable_water_mm"),
        fitted,
        0.05 * fitted,
    );

    let constants = Csv::of("kind: constants-table");

    near(
        ["nitrogen", "oxygen", "argon", "carbon_dioxide", "other_gases"]
            .iter()
            .map(|gas| constants.get(&[gas], "value"))
            .sum(),
        100.0,
        1e-9,
    );
    let (real, reference) = (
        Csv::of("kind: moist-air-table, gas: real, site: { pressure: 80 kPa }"),
        Csv::reference("real-gas.csv"),
    );
    near(
        real.get(&["25"], "humidity_ratio_g_kg")
            / reference.get(&["80000", "25", "100"], "humidity_ratio_g_kg"),
        1.0,
        1e-3,
    );
    let ideal = Csv::of("kind: moist-air-table, formula: hyland-wexler");
    near(
        ideal.get(&["20"], "enthalpy_kj_kg"),
        crate::support::enthalpy(20.0, crate::support::humidity_ratio(2338.804, 101_325.0)),
        0.005,
    );
}

#[test]
fn a_grid_counts_away_from_zero_with_both_zero_rows() {
    let rows = page("kind: saturation-table, formula: tetens, unit: Pa, decimals: 0, temperature: { from: -1.9, to: 0.9, step: 0.1 }").rows();
    let expected = |name: &str, sign: f64, whole: f64| {
        let cells = (0..10)
            .map(|tenth| sign * (whole + f64::from(tenth) / 10.0))
            .map(|t| format!(" {:.0}", 610.78 * exp(17.27 * t / (t + 237.3))));
        name.to_owned() + &cells.collect::<String>()
    };
    let start = rows.iter().position(|row| row.starts_with("−1 ")).unwrap();
    assert_eq!(
        rows[start..start + 3],
        [expected("−1", -1.0, 1.0), expected("−0", -1.0, 0.0), expected("+0", 1.0, 0.0)]
    );
}

#[test]
fn ranges_do_not_drift_and_cold_tables_are_not_zeros() {
    let table = Csv::of("kind: saturation-table, temperature: { from: -60, to: 40, step: 0.1 }");
    assert_eq!(
        (table.rows.len(), table.rows[603][0].as_str(), table.rows[1000][0].as_str()),
        (1001, "0.3", "40.0")
    );
    assert!(table.rows[0][1].trim_start_matches(['0', '.']).len() >= 4, "{:?}", table.rows[0]);
}

#[test]
fn a_long_wide_table_keeps_every_cell_and_repeats_its_headings() {
    let sheet = "kind: humidity-table, dry-bulb: { from: 0, to: 45, step: 0.5 }, depression: { from: 0.25, to: 12, step: 0.25 }, page: { orientation: portrait }";
    let pages = pages(sheet);
    let mut printed = Vec::new();
    for page in &pages {
        page.assert_printable(sheet);
        let rows = page.rows();
        let is_figures =
            |row: &&String| row.split(' ').all(|word| word.parse::<f64>().is_ok()) && row.contains(' ');
        let body: Vec<&String> =
            rows.iter().filter(is_figures).filter(|row| row.matches('.').count() == 2).collect();
        assert!(
            body.len() > 20
                && page.words().contains("Wet-bulb depression (K)")
                && page.words().contains("Dry")
        );
        for row in body {
            let cells: Vec<&str> = row.split(' ').collect();
            let [heading, values @ .., repeated] = &cells[..] else { panic!("{row}") };
            assert_eq!(heading, repeated);
            printed.extend(values.iter().map(|cell| format!("{heading} {cell}")));
        }
    }
    let mut expected: Vec<String> =
        Csv::of(sheet).rows.iter().map(|row| format!("{} {}", row[0], row[2])).collect();
    printed.sort();
    expected.sort();
    assert!(pages.len() >= 4);
    assert_eq!(printed, expected);
}

#[test]
fn a_narrow_list_runs_in_several_columns() {
    let pages = pages("kind: saturation-table, layout: list, temperature: { from: 0, to: 149 }");
    assert_eq!(pages.len(), 1);
    assert!(pages[0].words().matches("Temperature").count() >= 3);
}
