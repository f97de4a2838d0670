//! The psychrometric chart as a tool: scales that a rule can be set by, and lines that suit the paper.

use kurbo::{Point, Vec2};

use crate::page::Page;
use crate::support::{enthalpy, humidity_ratio, near, page, saturation};

fn steps(page: &Page, family: &str) -> f64 {
    page.values(family).windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min)
}

#[test]
fn larger_paper_has_finer_lines_and_larger_letters() {
    let [a4, a3, a0] =
        ["a4", "a3", "a0"].map(|size| page(&format!("kind: psychrometric-chart, page: {{ size: {size} }}")));
    assert_eq!([&a4, &a3, &a0].map(|page| steps(page, "relative-humidity")), [10.0, 5.0, 2.0]);
    let label = |page: &Page| {
        page.texts.iter().find(|text| text.text == "50 %" || text.text == "50\u{a0}%").unwrap().size
    };
    assert!(label(&a0) > 2.5 * label(&a4));
    let form = page("kind: tephigram, page: { size: a3 }");
    assert!(
        steps(&form, "isotherm") == 1.0
            && [990.0, 710.0, 310.0].iter().all(|isobar| form.values("isobar").contains(isobar))
    );
}

#[test]
fn an_inch_pound_chart_has_a_wet_bulb_each_degree() {
    let values =
        page("kind: psychrometric-chart, units: ip, site: { altitude: 5280 }, page: { size: letter }")
            .values("wet-bulb");
    assert!((30..=80).all(|degree| values.contains(&f64::from(degree))), "{values:?}");
}

#[test]
fn a_hot_charts_isotherms_stand_upright_and_are_numbered_at_both_ends() {
    for (style, most_lean) in [("", 0.0), ("style: ashrae", 0.3)] {
        let page = page(&format!("kind: psychrometric-chart, dry-bulb: {{ from: 40, to: 120 }}, {style}"));
        let [foot, head] = page.line("dry-bulb", 80.0).ends();
        assert!((head.x - foot.x).abs() <= most_lean * (foot.y - head.y) + 1e-9);
        for end in [foot, head] {
            assert!(
                page.texts.iter().any(|text| text.text == "80" && text.centre().distance(end) < 4.0),
                "{style}"
            );
        }
    }
}

#[test]
fn the_carrier_scale_gives_the_slope_of_its_ratio() {
    let page = page("kind: psychrometric-chart, style: carrier");
    let [x0, x1] = [20.0, 30.0].map(|t| page.line("dry-bulb", t).ends()[0].x);
    let [y0, y1] = [2.0, 12.0].map(|ratio| page.line("humidity-ratio", ratio).ends()[0].y);
    let per_unit = Vec2::new((x1 - x0) / 10.0, (y1 - y0) / 0.01);
    let ratio = humidity_ratio(0.5 * saturation(24.0, false), 101_325.0);
    let pivot = Point::new(x0 + 4.0 * per_unit.x, y0 + (ratio - 0.002) * per_unit.y);
    for printed in ["0.50", "0.70", "0.90"] {
        let label = page.texts.iter().find(|text| text.text == printed && text.origin.x > x1 + 60.0).unwrap();
        // The tick's foot lies before its label.
        let way = Point::new(label.origin.x - 1.9, label.centre().y) - pivot;
        let (warmer, moister) = (1e-3 * way.x / per_unit.x, 1e-3 * way.y / per_unit.y);
        let gain = |moister: f64| enthalpy(24.0 + warmer, ratio + moister) - enthalpy(24.0, ratio);
        near(gain(0.0) / gain(moister), printed.parse().unwrap(), 0.005);
    }
}

#[test]
fn the_protractor_is_large_and_has_the_ratios_of_real_processes() {
    let page = page("kind: psychrometric-chart");
    let left = page.line("dry-bulb", 20.0).ends()[0].x;
    let label = |text: &str| {
        page.texts
            .iter()
            .find(|label| label.text == text && label.origin.x < left && label.origin.y < 90.0)
            .unwrap()
            .centre()
    };
    let heights = ["0.9", "0.8", "0.7", "0.6", "0.5"].map(|ratio| label(ratio).y);
    assert!(heights.is_sorted() && heights[4] - heights[0] > 14.0, "{heights:?}");
}

#[test]
fn every_line_is_dark_enough_for_a_photocopier() {
    for (kind, ink, lightest) in [
        ("psychrometric-chart", "colour", 127.0),
        ("psychrometric-chart", "mono", 0.0),
        ("tephigram", "mono", 0.0),
    ] {
        let page = page(&format!("kind: {kind}, page: {{ ink: {ink} }}"));
        for path in page.source.lines().filter(|line| line.contains("data-line")) {
            let colour = &path.split("stroke=\"#").nth(1).unwrap()[..6];
            let [red, green, blue] =
                [0, 2, 4].map(|at| f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap()));
            assert!(0.3 * red + 0.59 * green + 0.11 * blue <= lightest, "{kind} {ink} {colour}");
        }
    }
}
