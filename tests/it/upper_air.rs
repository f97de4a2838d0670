//! A sounding's page: its traces, barbs, constructions, indices and hodograph.

use airsheet::SoundingSummary;
use kurbo::Point;

use crate::page::Page;
use crate::support::{Csv, bisect, humidity_ratio, near, number, page, pages, pow, root, saturation};

const EVERYTHING: &str = "show: [wet-bulb, convection, hodograph, indices]";

fn case(name: &str) -> String {
    format!("sounding: ../cases/soundings/{name}")
}

fn summary(name: &str, flags: &[(&str, &str)]) -> SoundingSummary {
    airsheet::sounding(root().join("tests/cases/soundings").join(name), flags).unwrap().values
}

fn words(sheet: &str) -> String {
    page(&format!("kind: tephigram, {sheet}")).words()
}

/// The folder of real soundings is not part of the project; `.ci/run` runs this where it is present.
#[test]
#[ignore = "needs the real soundings in ../shared/soundings"]
fn real_soundings_have_metpys_indices() {
    let folder = root().join("../shared/soundings");
    let expected = Csv::parse(&std::fs::read(folder.join("indices.csv")).unwrap());
    for row in &expected.rows {
        let found = serde_json::json!(
            airsheet::sounding(folder.join(&row[0]), &[("index", &row[1])]).unwrap().values
        );
        // Showalter's index has MetPy's own pseudo-adiabat. A blank is a value that was not computed.
        for (index, tolerance) in
            (2..).zip([0.3, 0.3, 0.7, 8.0, 0.3, 8.0, 0.5]).filter(|(index, _)| !row[*index].is_empty())
        {
            near(found[&expected.header[index]].as_f64().unwrap(), number(&row[index]), tolerance);
        }
    }
    assert_eq!(expected.rows.len(), 8);
}

#[test]
fn indices_are_those_worked_by_hand() {
    let base = summary("base.csv", &[]);
    near(base.k_index_c.unwrap(), 17.4 + 11.6 + 12.0 - (7.2 + 3.6), 1e-9);
    near(base.total_totals_k.unwrap(), 17.4 + 12.0 + 2.0 * 11.6, 1e-9);
    // The surface's vapour saturates between 850 and 780 hPa, where the air cools from 17.4 to 13.6 °C.
    let share = humidity_ratio(saturation(19.0, false), 98_500.0);
    let at =
        |pressure: f64| 17.4 - 3.8 * crate::support::ln(850.0 / pressure) / crate::support::ln(850.0 / 780.0);
    let level = bisect(780.0, 850.0, |pressure| {
        humidity_ratio(saturation(at(pressure), false), 100.0 * pressure) - share
    });
    near(base.ccl_hpa.unwrap(), level, 1.0);
    near(
        base.convective_temperature_c.unwrap(),
        (at(level) + 273.15) * pow(985.0 / level, 0.2857) - 273.15,
        0.1,
    );
    // The file puts 1240 m 0.616 of the way from 22 kt at 190° to 28 kt at 215°; the ground has 10 kt at 170°.
    // That is 13.1 kt more to the east, and 12.6 to the north.
    near(base.shear_1km_m_s.unwrap(), 9.35, 0.1);
    // Above 200 hPa the air cools by 2.1 K/km, and above 150 by 1.1.
    assert_eq!(base.tropopause_hpa, Some(150.0));
    let inversions = summary("all_frozen.csv", &[]).inversions;
    assert_eq!((inversions.len(), inversions[0].top_hpa, inversions[0].strength_k), (1, 660.0, 14.0));
}

#[test]
fn what_is_not_known_is_not_printed_as_a_number() {
    assert!(words(&case("ends_while_buoyant.csv")).contains("at least 1522 J/kg"));
    let frozen = page(&format!("kind: tephigram, {}", case("all_frozen.csv")));
    let row = |name: &str| frozen.rows().into_iter().find(|row| row.contains(name)).unwrap();
    assert!(row("Freezing level").contains("below 0 °C throughout") && row("(CIN)").contains("(CIN) –"));
    assert_eq!(summary("all_frozen.csv", &[]).freezing_level_hpa, None);
    let high = words(&format!("{}, show: indices", case("all_frozen.csv")));
    assert_eq!(high.matches("850 hPa is below ground").count(), 3, "{high}");
}

#[test]
fn plain_buoyancy_puts_the_free_convection_on_the_bold_trace() {
    let plain = page(&format!("kind: tephigram, buoyancy: plain, {}", case("base.csv")));
    let usual = page(&format!("kind: tephigram, {}", case("base.csv")));
    let gap = |page: &Page| {
        let foot = page.family("cape")[0].parts[0][0];
        let trace = &page.family("temperature")[0].parts[0];
        let along = |pair: &[Point]| {
            (0..=200)
                .map(|step| pair[0].lerp(pair[1], f64::from(step) / 200.0).distance(foot))
                .fold(f64::MAX, f64::min)
        };
        trace.windows(2).map(along).fold(f64::MAX, f64::min)
    };
    assert!(gap(&plain) < 0.1 && gap(&usual) > 1.0);
    assert!(plain.family("virtual-parcel").is_empty() && !usual.family("virtual-parcel").is_empty());
    assert!(summary("base.csv", &[("buoyancy", "plain")]).cape_j_kg < summary("base.csv", &[]).cape_j_kg);
}

#[test]
fn feathers_change_sides_south_of_the_equator() {
    let side = |sounding: &str| {
        let page = page(&format!("kind: tephigram, {sounding}"));
        let strokes = &page.family("wind")[0].parts;
        (strokes[0][1] - strokes[0][0]).cross(strokes[1][1] - strokes[1][0]).signum()
    };
    let stated = "sounding: { file: ../cases/soundings/base.csv, hemisphere: south }".to_owned();
    for southern in
        [case("south_barbs.txt"), case("wyoming_wsgi.html"), case("wyoming_wsgi_pasted.txt"), stated]
    {
        assert_eq!(side(&southern), -1.0, "{southern}");
    }
    for northern in ["base.csv", "gsd.txt", "bufkit.buf"] {
        assert_eq!(side(&case(northern)), 1.0, "{northern}");
    }
}

#[test]
fn northerly_barbs_do_not_overlap() {
    let level = |step: i32| {
        format!(
            "{{ pressure: {} hPa, temperature: {}, wind-direction: 0, wind-speed: 35 }}",
            1000 - 10 * step,
            20 - step
        )
    };
    let page = page(&format!(
        "kind: skew-t, sounding: {{ levels: [{}] }}",
        (0..80).map(level).collect::<Vec<_>>().join(", ")
    ));
    let spans: Vec<Vec<f64>> =
        page.family("wind").iter().map(|barb| barb.points().map(|point| point.y).collect()).collect();
    assert!(spans.len() > 10);
    assert!(spans.windows(2).all(|pair| pair[0].iter().all(|low| pair[1].iter().all(|high| high < low))));
}

#[test]
fn a_shallow_ascent_gets_a_frame_of_its_own_size() {
    for kind in ["tephigram", "skew-t", "emagram", "stuve"] {
        let page = page(&format!("kind: {kind}, {}", case("shallow.csv")));
        page.assert_printable(kind);
        let [foot, head] = page.family("temperature")[0].ends();
        assert!(page.values("isobar")[0] >= 800.0 && foot.y - head.y > 30.0, "{kind} {foot:?} {head:?}");
    }
}

#[test]
fn the_page_has_the_ascents_own_time_and_heights() {
    let page = page(&format!("kind: tephigram, {}", case("south_barbs.txt")));
    assert!(page.words().contains("2021-07-14 12:00 UTC") && page.words().contains("1520 m"));
    assert!(page.values("isobar").contains(&925.0));
    let anchored = words(&format!("site: {{ altitude: 2835 m }}, {}", case("all_frozen.csv")));
    assert!(
        anchored.contains("lowest level at 2835 m") && anchored.contains("start from the site’s altitude")
    );
}

#[test]
fn everything_is_drawn_and_named_on_any_paper_and_nothing_unless_asked() {
    let names = [
        "Normand’s point",
        "CCL",
        "Convective temperature",
        "tropopause",
        "Hodograph",
        "Shear, 0–6 km",
        "most unstable",
        "K index",
    ];
    assert!(names.iter().all(|name| !words(&case("base.csv")).contains(name)));
    for (kind, paper) in [
        ("tephigram", "size: a4"),
        ("skew-t", "orientation: landscape"),
        ("emagram", "size: a5"),
        ("stuve", "size: a3"),
    ] {
        let pages = pages(&format!("kind: {kind}, page: {{ {paper} }}, {}, {EVERYTHING}", case("base.csv")));
        pages.iter().for_each(|page| page.assert_printable(kind));
        let all: String = pages.iter().map(Page::words).collect();
        assert!(names.iter().all(|name| all.contains(name)), "{kind}: {all}");
    }
    assert!(words(&format!("{}, show: inversions", case("all_frozen.csv"))).contains("inversion +14.0 K"));
}
