//! Lines read back from the SVG lie within 0.05 mm of the physics. The projection is calibrated on
//! two straight families, and everything else is worked out here, apart from the crate.

use kurbo::{Affine, Point, Vec2};

use crate::page::{Line, Page};
use crate::support::{
    bisect, enthalpy, humidity_ratio, ln, near, page, pow, pseudo_adiabat, saturation, standard_pressure,
    wet_bulb_ratio,
};

const TOLERANCE: f64 = 0.05;

/// The affine map that takes three points to three others.
fn through(from: [Point; 3], to: [Point; 3]) -> Affine {
    let frame = |[a, b, c]: [Point; 3]| Affine::new([b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y, a.x, a.y]);
    frame(to) * frame(from).inverse()
}

/// Millimetres from a point to where `miss` is zero.
fn distance(point: Point, miss: impl Fn(Point) -> f64) -> f64 {
    let slope = |step: Vec2| (miss(point + step * 0.01) - miss(point - step * 0.01)) / 0.02;
    miss(point).abs() / Vec2::new(slope(Vec2::new(1.0, 0.0)), slope(Vec2::new(0.0, 1.0))).length()
}

#[track_caller]
fn assert_on_curve(lines: &[&Line], least: usize, miss: impl Fn(f64, Point) -> f64) {
    assert!(lines.len() >= least, "only {} lines", lines.len());
    for line in lines {
        let worst = line
            .probes()
            .into_iter()
            .map(|point| distance(point, |point| miss(line.value.unwrap(), point)))
            .fold(0.0, f64::max);
        assert!(worst < TOLERANCE, "{} {:?} is {worst} mm out", line.family, line.value);
    }
}

/// Dry bulb and humidity ratio at a point of a psychrometric chart.
fn states(page: &Page, is_oblique: bool, pressure: f64) -> impl Fn(Point) -> (f64, f64) {
    let axes = move |t: f64, ratio: f64| Point::new(if is_oblique { enthalpy(t, ratio) } else { t }, ratio);
    let saturated = humidity_ratio(saturation(20.0, true), pressure);
    let [dry, wet] = page.line("dry-bulb", 20.0).ends();
    let inverse = through(
        [dry, wet, page.line("dry-bulb", 40.0).ends()[0]],
        [axes(20.0, 0.0), axes(20.0, saturated), axes(40.0, 0.0)],
    );
    move |point: Point| {
        let Point { x, y: ratio } = inverse * point;
        (if is_oblique { (x - 2501.0 * ratio) / (1.006 + 1.86 * ratio) } else { x }, ratio)
    }
}

#[test]
fn psychrometric_lines_lie_on_the_physics() {
    for (style, altitude, paper) in
        [("ashrae", 0.0, "a4"), ("ashrae", 3640.0, "a0"), ("carrier", 3640.0, "a3"), ("mollier", 0.0, "a4")]
    {
        let page = page(&format!(
            "kind: psychrometric-chart, style: {style}, formula: hyland-wexler, site: {{ altitude: {altitude} }}, page: {{ size: {paper} }}, \
             dry-bulb: {{ from: -10, to: 45 }}, lines: {{ degree-of-saturation: 25, vapour-deficit: 1 kPa, density: true }}"
        ));
        let pressure = standard_pressure(altitude);
        let state = states(&page, style != "carrier", pressure);
        let vapour = |ratio: f64| pressure * ratio / (0.621945 + ratio);
        let volume = |t: f64, ratio: f64| 287.042 * (t + 273.15) * (1.0 + 1.607858 * ratio) / pressure;
        let check = |family: &str, least: usize, miss: &dyn Fn(f64, f64, f64) -> f64| {
            assert_on_curve(&page.family(family), least, |value, point| {
                miss(value, state(point).0, state(point).1)
            });
        };
        check("dry-bulb", 20, &|value, t, _| t - value);
        check("humidity-ratio", 20, &|value, _, ratio| 1e3 * ratio - value);
        check("relative-humidity", 10, &|value, t, ratio| {
            vapour(ratio) - value / 100.0 * saturation(t, true)
        });
        check("wet-bulb", 20, &|value, t, ratio| ratio - wet_bulb_ratio(t, value, pressure));
        check("enthalpy", 10, &|value, t, ratio| enthalpy(t, ratio) - value);
        check("specific-volume", 3, &|value, t, ratio| volume(t, ratio) - value);
        check("density", 3, &|value, t, ratio| (1.0 + ratio) / volume(t, ratio) - value);
        check("degree-of-saturation", 3, &|value, t, ratio| {
            ratio - value / 100.0 * humidity_ratio(saturation(t, true), pressure)
        });
        check("vapour-deficit", 5, &|value, t, ratio| saturation(t, true) - vapour(ratio) - 1e3 * value);
        let end = page.line("enthalpy", 40.0).ends()[0];
        assert!(distance(end, |point| vapour(state(point).1) - saturation(state(point).0, true)) < 0.005);
    }
}

#[test]
fn an_instruments_wet_bulb_lines_follow_its_own_equation() {
    let page = page(
        "kind: psychrometric-chart, formula: hyland-wexler, site: { altitude: 3640 }, psychrometer: screen, wet-bulb: instrument",
    );
    let (pressure, state) = (standard_pressure(3640.0), states(&page, true, standard_pressure(3640.0)));
    assert_on_curve(&page.family("wet-bulb"), 20, |wet, point| {
        let ((t, ratio), coefficient) = (state(point), if wet < 0.0 { 8e-4 * 2501.0 / 2834.0 } else { 8e-4 });
        pressure * ratio / (0.621945 + ratio) - saturation(wet, true) + coefficient * pressure * (t - wet)
    });
}

const KAPPA: f64 = 287.04 / 1004.67;

/// Temperature and pressure at a point of a diagram.
fn levels(page: &Page, kind: &'static str) -> impl Fn(Point) -> (f64, f64) + use<> {
    let axes = move |t: f64, pressure: f64| match kind {
        "tephigram" => Point::new(t, ln(t + 273.15) - KAPPA * ln(pressure)),
        "stuve" => Point::new(t, pow(pressure, KAPPA)),
        _ => Point::new(t, ln(pressure)),
    };
    let isobars = page.values("isobar");
    let (top, bottom) = (100.0 * isobars[0], 100.0 * isobars[isobars.len() - 1]);
    let high = if kind == "tephigram" || kind == "skew-t" { -70.0 } else { -40.0 };
    let known = [
        page.line("isotherm", -10.0).ends()[0],
        page.line("isotherm", 10.0).ends()[0],
        page.line("isotherm", high).ends()[1],
    ];
    let inverse = through(known, [axes(-10.0, bottom), axes(10.0, bottom), axes(high, top)]);
    move |point: Point| {
        let Point { x: t, y } = inverse * point;
        (
            t,
            bisect(1e2, 3e5, |pressure| {
                (axes(t, pressure).y - y) * if kind == "tephigram" { -1.0 } else { 1.0 }
            }),
        )
    }
}

#[test]
fn aerological_lines_lie_on_the_physics() {
    for (kind, altitude) in
        [("tephigram", 0), ("tephigram", 3640), ("skew-t", 3640), ("emagram", 0), ("stuve", 0)]
    {
        let page = page(&format!("kind: {kind}, formula: hyland-wexler, site: {{ altitude: {altitude} }}"));
        let level = levels(&page, kind);
        let check = |lines: &[&Line], least: usize, miss: &dyn Fn(f64, f64, f64) -> f64| {
            assert_on_curve(lines, least, |value, point| miss(value, level(point).0, level(point).1));
        };
        check(&page.family("isotherm"), 20, &|value, t, _| t - value);
        check(&page.family("isobar"), 10, &|value, _, pressure| pressure - 100.0 * value);
        check(&page.family("dry-adiabat"), 15, &|value, t, pressure| {
            (t + 273.15) * pow(1e5 / pressure, KAPPA) - 273.15 - value
        });
        check(&page.family("mixing-ratio"), 10, &|value, t, pressure| {
            ln(622.0 * saturation(t, false) / (pressure - saturation(t, false)) / value)
        });
        check(&[page.line("pseudo-adiabat", 20.0)], 1, &|value, t, pressure| {
            t - pseudo_adiabat(value, pressure)
        });
    }
}

#[test]
fn pseudo_adiabats_pass_through_the_check_values() {
    let page = page("kind: tephigram");
    let level = levels(&page, "tephigram");
    for (label, temperatures) in [
        (0.0, &[-8.74, -20.05, -41.07][..]),
        (10.0, &[2.63, -6.94, -25.82]),
        (20.0, &[13.89, 6.20, -8.68, -36.66]),
        (30.0, &[24.82, 18.54, 7.16, -12.62, -32.55]),
    ] {
        let points: Vec<Point> = page.line("pseudo-adiabat", label).points().collect();
        for (&expected, pressure) in temperatures.iter().zip([850e2, 700e2, 500e2, 300e2, 200e2]) {
            let pair = points.windows(2).find(|pair| level(pair[1]).1 <= pressure).unwrap();
            let share = bisect(0.0, 1.0, |share| pressure - level(pair[0].lerp(pair[1], share)).1);
            // A straight chord across a label's gap strays by a little more than the line.
            near(level(pair[0].lerp(pair[1], share)).0, expected, 0.03);
        }
    }
}

#[test]
fn a_tephigrams_isotherms_and_dry_adiabats_are_square_at_45_degrees() {
    let page = page("kind: tephigram");
    let [rising, falling] = [("isotherm", 0.0), ("dry-adiabat", 40.0)]
        .map(|(family, value)| page.line(family, value).ends())
        .map(|[a, b]| (b - a).normalize());
    near(rising.dot(falling), 0.0, 1e-4);
    near(rising.x, -rising.y, 1e-4);
}

#[test]
fn equal_areas_are_equal_energies_and_the_shading_is_the_printed_figure() {
    let summary = airsheet::sounding(
        crate::support::root().join("specs/data/afternoon.csv"),
        &[("parcel", "mixed-layer")],
    )
    .unwrap()
    .values;
    for kind in ["tephigram", "skew-t", "emagram"] {
        let page =
            page(&format!("kind: {kind}, sounding: ../../specs/data/afternoon.csv, parcel: mixed-layer"));
        let level = levels(&page, kind);
        // The work of a cycle is R ∮ T d ln p.
        let cycle = |ring: &[Point]| {
            let edges = ring.iter().zip(ring.iter().cycle().skip(1));
            let area: f64 = edges.clone().map(|(a, b)| a.to_vec2().cross(b.to_vec2()) / 2.0).sum();
            let steps = edges
                .flat_map(|(a, b)| (0..8).map(move |i| [i, i + 1].map(|i| a.lerp(*b, f64::from(i) / 8.0))));
            (
                area.abs(),
                steps
                    .map(|[a, b]| 287.04 * 0.5 * (level(a).0 + level(b).0) * ln(level(b).1 / level(a).1))
                    .sum::<f64>()
                    .abs(),
            )
        };
        let square = |x: f64, y: f64| {
            cycle(&[
                Point::new(x, y),
                Point::new(x + 5.0, y),
                Point::new(x + 5.0, y + 5.0),
                Point::new(x, y + 5.0),
            ])
            .1
        };
        near(square(50.0, 60.0) / square(140.0, 180.0), 1.0, 1e-3);
        let printed = page
            .texts
            .iter()
            .find_map(|text| text.text.strip_prefix("This area is ")?.strip_suffix(" J/kg"))
            .unwrap();
        near(crate::support::number(printed) / square(100.0, 100.0), 1.0, 5e-3);
        for (name, energy) in [("cape", summary.cape_j_kg.unwrap()), ("cin", -summary.cin_j_kg.unwrap())] {
            let area: f64 = page.family(name)[0].parts.iter().map(|ring| cycle(ring).0).sum();
            near(area / 25.0 * square(100.0, 100.0), energy, 0.5 + 1e-3 * energy);
            assert!(page.words().contains(&format!("{energy:.0} J/kg")));
        }
    }
}
