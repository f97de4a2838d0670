//! Flows, coils, loads and recovery; comfort zones; and hours of weather.

use airsheet::Format;
use proptest::sample::select;

use crate::page::Page;
use crate::support::{
    Csv, Desk, enthalpy, error, files, humidity_ratio, near, number, page, saturation, seeded,
};

const STREAMS: &str = "points: [{ name: Outdoor, dry-bulb: 30 °C, relative-humidity: 50, flow: 1000 m3/h },
    { name: Room, dry-bulb: 24 °C, relative-humidity: 50, flow: 3000 m3/h }]";
const MIX_AND_COIL: &str = "{ kind: mix, from: [Outdoor, Room], name: Mixed },
    { kind: coil, from: Mixed, name: Supply, until: { dry-bulb: 12 °C, relative-humidity: 90 } }";

/// Its points and its processes.
fn tables(keys: &str) -> [Csv; 2] {
    let files = files(&format!("sheets: {{ kind: psychrometric-chart, name: s, {keys} }}"), &[Format::Csv]);
    ["s.csv", "s-processes.csv"].map(|name| Csv::parse(&files[name]))
}

#[test]
fn a_mix_and_a_coil_have_psychrolibs_duties() {
    for (altitude, dry_air, ratio, power, water) in
        [(0, 1.292, 10.28, -25.79, -11.33), (2600, 0.935, 14.21, -20.99, -11.38)]
    {
        let [points, legs] =
            tables(&format!("site: {{ altitude: {altitude} }}, {STREAMS}, processes: [{MIX_AND_COIL}]"));
        near(points.get(&["Mixed"], "dry_bulb_c"), 25.48, 0.05);
        near(points.get(&["Mixed"], "humidity_ratio_g_kg"), ratio, 0.01);
        let coil = |column: &str| legs.get(&["coil"], column);
        near(coil("dry_air_kg_s"), dry_air, 0.001);
        near(coil("power_kw"), power, 0.01);
        near(coil("water_kg_h"), water, 0.01);
        near(coil("apparatus_dew_point_c"), 9.57, 0.01);
        near(coil("bypass_factor"), 0.152, 0.001);
    }
}

#[test]
fn inch_pound_duties_are_the_same_ones() {
    let [_, legs] = tables(&format!("units: ip, {STREAMS}, processes: [{MIX_AND_COIL}]"));
    // The inch-pound formula for enthalpy has its own rounding, of a thousandth.
    near(legs.get(&["coil"], "power_btu_h"), -25.79 * 3412.14, 130.0);
    near(legs.get(&["coil"], "power_tons"), -25.79 / 3.516_85, 0.015);
    near(legs.get(&["coil"], "water_lb_h"), -11.33 / 0.453_592, 0.03);
}

#[test]
fn a_coil_is_the_same_however_it_is_given() {
    for keys in [
        "apparatus-dew-point: 9.57, bypass-factor: 0.152",
        "apparatus-dew-point: 9.57, until: { dry-bulb: 12 }",
        "bypass-factor: 15.2 %, until: { dry-bulb: 12 }",
    ] {
        let coil = format!(
            "{{ kind: mix, from: [Outdoor, Room], name: M }}, {{ kind: coil, from: M, name: S, {keys} }}"
        );
        let [points, _] = tables(&format!("{STREAMS}, processes: [{coil}]"));
        near(points.get(&["S"], "dry_bulb_c"), 12.0, 0.0);
        near(points.get(&["S"], "relative_humidity_percent"), 90.0, 0.15);
    }
}

#[test]
fn a_coil_whose_line_misses_saturation_has_no_apparatus_dew_point() {
    let keys = format!(
        "{STREAMS}, processes: {{ kind: coil, from: Outdoor, until: {{ dry-bulb: 26, relative-humidity: 20 }} }}"
    );
    let [_, legs] = tables(&keys);
    assert_eq!(legs.rows[0][legs.header.len() - 2..], ["", ""]);
    assert!(page(&format!("kind: psychrometric-chart, {keys}")).words().contains("never meets saturation"));
}

#[test]
fn recovery_is_reckoned_on_the_smaller_stream() {
    let recover = |from: &str, with: &str| {
        let process = format!(
            "{{ kind: recover, from: {from}, with: {with}, name: R, effectiveness: {{ sensible: 0.8, latent: 50 % }} }}"
        );
        let streams = STREAMS.replace("1000 m3/h", "1 kg/s").replace("3000 m3/h", "2 kg/s");
        let [points, _] = tables(&format!("{streams}, processes: {process}"));
        ["dry_bulb_c", "humidity_ratio_g_kg"].map(|column| points.get(&["R"], column))
    };
    let [outdoor, room] = [30.0, 24.0].map(|t| 1e3 * humidity_ratio(0.5 * saturation(t, false), 101_325.0));
    let [t, ratio] = recover("Outdoor", "Room");
    near(t, 25.2, 0.0);
    near(ratio, 0.5 * (outdoor + room), 0.01);
    near(recover("Room", "Outdoor")[0], 26.4, 0.0);
}

#[test]
fn an_impossible_process_is_refused_with_the_reason() {
    for (process, reason) in [
        (
            "kind: coil, from: Room, until: { dry-bulb: 28, relative-humidity: 30 }",
            "cannot take the air from 24.0",
        ),
        ("kind: coil, from: Room, until: { dry-bulb: 20, relative-humidity: 90 }", "cannot add water"),
        ("kind: coil, from: Room, apparatus-dew-point: 26, bypass-factor: 0.1", "cannot cool air"),
        ("kind: coil, from: Room, apparatus-dew-point: 9, bypass-factor: 1.5", "no share from 0 to 1"),
        ("kind: coil, from: Room, apparatus-dew-point: 9, until: { dry-bulb: 5 }", "cannot bring the air"),
        ("kind: load, from: Room, latent: 500 kW", "raise its `flow`"),
        ("kind: load, from: Room, latent: -500 kW", "raise its `flow`"),
        ("kind: load, from: Room, sensible: 10", "needs its unit"),
        ("kind: load, from: Still, sensible: 10 kW", "`Still` has no flow"),
        ("kind: mix, from: [Room, Still]", "`Still` has no flow"),
        ("kind: recover, from: Outdoor, with: Still, effectiveness: 0.9", "would condense"),
        ("kind: heat, from: Room, sensible: 1 kW", "takes no `sensible`"),
    ] {
        let streams = STREAMS.replace("}]", "}, { name: Still, dry-bulb: 5, relative-humidity: 50 }]");
        let message =
            error(&format!("sheets: {{ kind: psychrometric-chart, {streams}, processes: {{ {process} }} }}"));
        assert!(message.contains(reason) && message.contains("processes"), "{message}");
    }
}

#[test]
fn mass_and_energy_balance_round_any_cycle() {
    let streams = (26.0..40.0, 30.0..60.0, 0.2..2.0, 0.5..3.0);
    let plant = (0.3..0.8, 4.0..9.0, 0.05..0.3, 1.0..6.0, 0.0..2.0);
    let balance = |(
        altitude,
        (t, humidity, fresh, returned),
        (effectiveness, surface, bypass, sensible, latent),
    )| {
        let [points, legs] = tables(&format!(
            "site: {{ altitude: {altitude} }},
            points: [{{ name: O, dry-bulb: {t}, relative-humidity: {humidity}, flow: {fresh} kg/s }},
              {{ name: R, dry-bulb: 24, relative-humidity: 50, flow: {returned} kg/s }}],
            processes: [{{ kind: recover, from: O, with: R, name: E, effectiveness: {{ sensible: {effectiveness}, latent: {effectiveness} }} }},
              {{ kind: mix, from: [E, R], name: M }},
              {{ kind: coil, from: M, name: C, apparatus-dew-point: {surface}, bypass-factor: {bypass} }},
              {{ kind: heat, from: C, name: H, until: {{ dry-bulb: 19 }} }},
              {{ kind: load, from: H, name: L, sensible: {sensible} kW, latent: {latent} kW }}]"
        ));
        let sum = |column: &str| {
            let index = legs.header.iter().position(|name| name == column).unwrap();
            legs.rows.iter().map(|row| number(&row[index])).sum::<f64>()
        };
        let pressure = crate::support::standard_pressure(f64::from(altitude));
        let carried = |flow: f64, t: f64, humidity: f64| {
            let ratio = humidity_ratio(0.01 * humidity * saturation(t, false), pressure);
            [flow * enthalpy(t, ratio), 3600.0 * flow * ratio]
        };
        let [outdoor, room] = [carried(fresh, t, humidity), carried(returned, 24.0, 50.0)];
        let total: f64 = fresh + returned;
        near(legs.get(&["load"], "dry_air_kg_s"), total, 0.0005);
        near(legs.get(&["load"], "power_kw"), sensible + latent, 0.005);
        near(legs.get(&["load"], "sensible_heat_ratio"), sensible / (sensible + latent), 0.005);
        // Six rows are rounded to 0.005, and so is the last state; the two formulas differ by 0.02 %.
        let leaving = [
            total * points.get(&["L"], "enthalpy_kj_kg"),
            3.6 * total * points.get(&["L"], "humidity_ratio_g_kg"),
        ];
        near(outdoor[0] + room[0] + sum("power_kw"), leaving[0], 0.03 + 0.02 * total);
        near(outdoor[1] + room[1] + sum("water_kg_h"), leaving[1], 0.03 + 0.04 * total);
        Ok(())
    };
    seeded(24).run(&(0..3500_i32, streams, plant), balance).unwrap();
}

#[test]
fn comfort_zones_end_where_pythermalcomforts_do() {
    let reference = Csv::reference("comfort.csv");
    for person in reference.rows.chunks(5) {
        let [clothing, activity, speed] = [0, 1, 2].map(|column| &person[0][column]);
        let desk = Desk::with(&format!(
            "sheets: {{ kind: psychrometric-chart, name: s, formats: csv, readings: r.csv, zones: [{}] }}",
            format_args!(
                "{{ name: Z, comfort: {{ clothing: {clothing}, activity: {activity}, air-speed: {speed} }} }}"
            )
        ));
        for (inwards, expected) in [(0.05, 10.0), (-0.05, 0.0)] {
            let ends = |row: &Vec<String>| {
                [number(&row[4]) + inwards, number(&row[5]) - inwards].map(|t| format!("{t:.2},{}\n", row[3]))
            };
            desk.write(
                "r.csv",
                format!(
                    "temperature (°C),relative humidity (%)\n{}",
                    person.iter().flat_map(ends).collect::<String>()
                ),
            );
            desk.ok("build s.yaml");
            near(
                Csv::parse(desk.read("output/s/s-zones.csv").as_bytes()).get(&["Z"], "readings"),
                expected,
                0.0,
            );
        }
    }
}

#[test]
fn a_comfort_zone_at_altitude_comes_with_a_caution() {
    let words = |altitude: i32| {
        page(&format!("kind: psychrometric-chart, site: {{ altitude: {altitude} }}, zones: {{ name: Z, comfort: {{ clothing: 1 }} }}")).words()
    };
    assert!(words(2600).contains("no term for pressure") && !words(100).contains("no term for pressure"));
}

#[test]
fn hours_are_chosen_counted_and_binned_below_saturation() {
    // January and February, each half hour: warm from 12:00 to 15:30, and otherwise cold and saturated.
    let row = |index: usize| {
        let (day, half_hour) = (index / 48, index % 48);
        let (month, day) = if day < 31 { (1, day + 1) } else { (2, day - 30) };
        let air = if (24..32).contains(&half_hour) { "22.4,50" } else { "10.7,100" };
        format!("2025-{month:02}-{day:02} {:02}:{:02},{air}\n", half_hour / 2, half_hour % 2 * 30)
    };
    let build = |period: &str| {
        let desk = Desk::with(&format!(
            "sheets: {{ kind: psychrometric-chart, name: s, formats: [csv, svg], readings: {{ file: r.csv, {period} }},
              zones: {{ name: Warm, dry-bulb: {{ from: 20, to: 26 }} }} }}"
        ));
        desk.write("r.csv", format!("time,temperature,rh\n{}", (0..59 * 48).map(row).collect::<String>()));
        desk.ok("build s.yaml");
        (desk.read("output/s/s-zones.csv"), Page::parse(desk.read("output/s/s.svg").as_bytes()))
    };
    assert_eq!(
        build("months: 2, hours: { from: 8, to: '12:30' }").0,
        "zone,readings,percent\nWarm,56,20.0\n"
    );
    assert!(build("hours: { from: 15, to: 2 }").0.contains("Warm,118,8.7"));
    let (zones, page) = build("");
    assert!(zones.contains("Warm,472,16.7") && page.rows().contains(&"Warm 472 236 16.7".into()));
    assert!(page.words().contains("Hours in a bin of 0.5 K × 0.5 g/kg"), "{}", page.words());
    let curve: Vec<_> = page.line("relative-humidity", 100.0).points().collect();
    for corner in page.family("readings").iter().flat_map(|bins| bins.points()) {
        let Some(pair) = curve.windows(2).find(|pair| (pair[0].x..=pair[1].x).contains(&corner.x)) else {
            continue;
        };
        let height = pair[0].lerp(pair[1], (corner.x - pair[0].x) / (pair[1].x - pair[0].x)).y;
        assert!(corner.y > height - 0.05, "{corner:?}");
    }
}

#[test]
fn an_automatic_range_frames_the_cycle_and_leaves_a_worksheets_questions_alone() {
    let chart = format!("kind: psychrometric-chart, {STREAMS}");
    let framed = page(&format!("{chart}, processes: [{MIX_AND_COIL}]")).values("dry-bulb");
    assert_eq!((framed[0], framed[framed.len() - 1]), (5.0, 35.0));
    let questions = |chart: &str| {
        let spec = format!("sheets: [{{ {chart} }}, {{ kind: worksheet, questions: [state, process] }}]");
        let words = Page::parse(&files(&spec, &[Format::Svg])["worksheet.svg"]).words();
        words.split("Page").next().unwrap().to_owned()
    };
    assert_eq!(questions(&format!("{chart}, processes: [{MIX_AND_COIL}]")), questions(&chart));
}

#[test]
fn every_name_is_nearest_its_own_point() {
    type Bounds = (f64, f64, f64, f64);
    let states = proptest::collection::vec((8.0..36.0_f64, 20.0..85.0_f64), 2..=15);
    let zones =
        proptest::collection::vec((10.0..28.0_f64, 3.0..12.0_f64, 15.0..50.0_f64, 15.0..40.0_f64), 0..=4);
    let sweep = |(style, states, zones): (&str, Vec<(f64, f64)>, Vec<Bounds>)| {
        let point = |(index, (t, humidity)): (usize, &(f64, f64))| {
            format!(
                "{{ name: Stream {}, dry-bulb: {t:.1}, relative-humidity: {humidity:.0} }}",
                char::from(b'a' + index as u8)
            )
        };
        let line = |index: usize| {
            let [from, to] = [index - 1, index].map(|index| char::from(b'a' + index as u8));
            format!("{{ kind: line, from: Stream {from}, to: Stream {to} }}")
        };
        let zone = |(index, (t, warmer, humidity, moister)): (usize, &Bounds)| {
            format!(
                "{{ name: Zone {index}, dry-bulb: {{ from: {t:.0}, to: {:.0} }}, relative-humidity: {{ from: {humidity:.0}, to: {:.0} }} }}",
                t + warmer,
                humidity + moister
            )
        };
        let sheet = format!(
            "kind: psychrometric-chart, style: {style}, points: [{}], processes: [{}], zones: [{}]",
            states.iter().enumerate().map(point).collect::<Vec<_>>().join(", "),
            (1..states.len()).map(line).collect::<Vec<_>>().join(", "),
            zones.iter().enumerate().map(zone).collect::<Vec<_>>().join(", ")
        );
        let page = page(&sheet);
        page.assert_printable(&sheet);
        let legs = &page.family("process")[0].parts;
        let dots: Vec<_> =
            legs.iter().map(|leg| leg[0]).chain(legs.last().unwrap().last().copied()).collect();
        // The names are the only text of their size.
        let names = page.texts.iter().filter(|text| (text.size - 8.5 * 25.4 / 72.0).abs() < 0.01);
        let mut named = Vec::new();
        for name in names.filter(|name| name.direction.y == 0.0) {
            let by_number = name
                .text
                .split([' ', ','])
                .filter_map(|word| word.parse::<usize>().ok())
                .map(|number| number - 1);
            let by_letter =
                name.text.split("Stream ").skip(1).map(|rest| usize::from(rest.as_bytes()[0] - b'a'));
            let nearest = dots.iter().map(|dot| dot.distance(name.centre())).fold(f64::MAX, f64::min);
            for own in by_number.chain(by_letter) {
                // Points under one dot share its label.
                assert!(dots[own].distance(name.centre()) < nearest + 0.7, "{sheet}: {name:?}");
                named.push(own);
            }
        }
        assert!((0..dots.len()).all(|dot| named.contains(&dot)), "{sheet}: {named:?}");
        assert!((0..zones.len()).all(|index| page.words().contains(&format!("Zone {index}"))));
        Ok(())
    };
    seeded(18).run(&(select(vec!["ashrae", "carrier", "mollier"]), states, zones), sweep).unwrap();
}

#[test]
fn a_nested_zone_is_named_where_only_it_lies() {
    let zone = |name: &str, margin: i32| {
        format!(
            "{{ name: {name}, dry-bulb: {{ from: {}, to: {} }}, relative-humidity: {{ from: {}, to: {} }} }}",
            22 - margin,
            28 + margin,
            40 - 2 * margin,
            55 + 2 * margin
        )
    };
    let page = page(&format!(
        "kind: psychrometric-chart, zones: [{}, {}, {}]",
        zone("Inner", 0),
        zone("Middle", 4),
        zone("Outer", 8)
    ));
    let outlines: Vec<kurbo::BezPath> = (page.family("zone").iter())
        .map(|zone| {
            zone.points()
                .enumerate()
                .map(
                    |(i, point)| {
                        if i == 0 { kurbo::PathEl::MoveTo(point) } else { kurbo::PathEl::LineTo(point) }
                    },
                )
                .collect()
        })
        .collect();
    for (name, expected) in [("Inner", 3), ("Middle", 2), ("Outer", 1)] {
        let covers = |text: &crate::page::Text| {
            outlines.iter().filter(|outline| kurbo::Shape::contains(*outline, text.centre())).count()
        };
        let mut found: Vec<usize> = page.texts.iter().filter(|text| text.text == name).map(covers).collect();
        found.sort_unstable();
        // Once in the key, and once on the chart.
        assert_eq!(found, [0, expected], "{name}");
    }
}

#[test]
fn labels_among_the_fullest_hours_stand_on_white() {
    let spec = "site: { altitude: 2130 m }
sheets: [{ kind: psychrometric-chart, name: s, readings: ../../specs/data/year.csv }]";
    let svg = &files(spec, &[Format::Svg])["s.svg"];
    let (page, raster) = (Page::parse(svg), crate::raster::Raster::of_svg(svg));
    let volumes: Vec<_> =
        page.texts.iter().filter(|text| ["1.00", "1.02", "1.04"].contains(&&*text.text)).collect();
    assert_eq!(volumes.len(), 3);
    for text in volumes {
        // Just before the first figure, where the label's line is cut.
        let beside = text.centre() - text.direction * (text.length / 2.0 + 0.25);
        let colour = raster.colour(beside.x as f32, beside.y as f32);
        assert!(colour[2] > 200, "{text:?} is on {colour:?}");
    }
}
