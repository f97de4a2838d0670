//! The table of how each family of lines is drawn. A quantity that has no row is drawn as [`PLAIN`].
//!
//! Gaps and distances are in millimetres.

use crate::physics::Property;
use crate::plot::Pen;
use crate::plot::theme::{BLUE, GREEN, GREY, GRID, OCHRE, PURPLE, RED, RUST};
use crate::units::System;

pub const SATURATION_PEN: Pen = Pen::new(BLUE, 0.55);
pub const FOG_PEN: Pen = Pen::dashed(GREY, 0.18, &[0.9, 0.45]);

pub struct FamilyStyle {
    pub drawn: Drawn,
    pub steps: Steps,
    /// The least gap between labelled lines.
    pub label_gap: f64,
    /// Whether all labels have the same number of decimals, as in 0.80, 0.85.
    pub has_equal_decimals: bool,
    pub pen: &'static Pen,
    pub label_runs: &'static [LabelRun],
    /// How far along its line a label goes that is in no run, as a share of the line's length.
    pub other_labels_at: f64,
    /// Where the family's name is written, if it is.
    pub name_near: Option<Position>,
}

/// Whether a family is drawn when `lines` does not mention it.
#[derive(Clone, Copy)]
pub enum Drawn {
    Always,
    OnMollier,
    OnRequest,
}

/// How the values of the lines are chosen when the spec gives no step.
#[derive(Clone, Copy, PartialEq)]
pub enum Steps {
    /// One round step, with lines at least `gap` apart.
    Even { gap: f64, gap_on_mollier: f64 },
    /// The same, but large paper gets more lines.
    EvenByPaper { gap: f64 },
    /// Every 10 % from dry to saturated air, and more where there is room.
    Percentages,
    /// Finer in warm air, where the lines lie further apart.
    WetBulbs,
    /// Finer near saturation, where the lines lie further apart.
    Deficits,
}

/// A row of labels, one on each major line.
pub struct LabelRun {
    pub anchor: Anchor,
    /// How far a label may slide along its line to find room.
    pub slide: f64,
}

/// Where on its line a label goes. A line starts at its cold end.
#[derive(Clone, Copy)]
pub enum Anchor {
    /// Where it crosses a straight guide, which runs from `height` up the saturation curve
    /// to `warmth` along the dry edge. Both are shares of the chart's ranges.
    OnGuide {
        height: f64,
        warmth: f64,
    },
    /// On a short line, at its middle.
    AfterStart {
        distance: f64,
    },
    BeforeEnd {
        distance: f64,
    },
    /// On a short line, no nearer to its start than `least_share` of its length.
    BeforeEndOrAt {
        distance: f64,
        least_share: f64,
    },
    /// Only on lines that are longer than `longer_than`.
    BeforeEndIfLong {
        distance: f64,
        longer_than: f64,
    },
}

/// A place on the chart, as shares: `height` of the vapour pressures, and `warmth` of the temperatures there.
#[derive(Clone, Copy)]
pub struct Position {
    pub warmth: f64,
    pub height: f64,
}

const PLAIN: FamilyStyle = FamilyStyle {
    drawn: Drawn::OnRequest,
    steps: Steps::Even { gap: 10.0, gap_on_mollier: 10.0 },
    label_gap: 10.5,
    has_equal_decimals: false,
    pen: &Pen::dashed(RED, 0.28, &[2.6, 0.7, 0.9, 0.7]),
    label_runs: &[],
    other_labels_at: 0.5,
    name_near: Some(Position { warmth: 0.6, height: 0.4 }),
};

/// The two families that have their numbers and names on the axes.
const AXIS_GRID: FamilyStyle = FamilyStyle {
    drawn: Drawn::Always,
    steps: Steps::EvenByPaper { gap: 2.1 },
    pen: &GRID,
    name_near: None,
    ..PLAIN
};

const FAMILIES: &[(Property, FamilyStyle)] = &[
    (Property::DryBulb, AXIS_GRID),
    (Property::HumidityRatio, FamilyStyle { label_gap: 7.0, ..AXIS_GRID }),
    (
        Property::RelativeHumidity,
        FamilyStyle {
            drawn: Drawn::Always,
            steps: Steps::Percentages,
            label_gap: 4.0,
            pen: &Pen::new(BLUE, 0.3),
            label_runs: &[LabelRun { anchor: Anchor::OnGuide { height: 0.66, warmth: 1.12 }, slide: 9.0 }],
            other_labels_at: 0.8,
            name_near: Some(Position { warmth: 0.35, height: 0.8 }),
            ..PLAIN
        },
    ),
    (
        Property::WetBulb,
        FamilyStyle {
            drawn: Drawn::Always,
            steps: Steps::WetBulbs,
            label_gap: 7.0,
            pen: &Pen::dashed(GREEN, 0.24, &[1.7, 0.7]),
            label_runs: &[
                LabelRun { anchor: Anchor::AfterStart { distance: 17.0 }, slide: 6.0 },
                LabelRun {
                    anchor: Anchor::BeforeEndIfLong { distance: 30.0, longer_than: 110.0 },
                    slide: 6.0,
                },
            ],
            name_near: Some(Position { warmth: 0.5, height: 0.52 }),
            ..PLAIN
        },
    ),
    (
        // Rows are found by key, so this one serves either system of units.
        Property::Enthalpy(System::Si),
        FamilyStyle {
            drawn: Drawn::Always,
            steps: Steps::EvenByPaper { gap: 5.5 },
            pen: &Pen::new(RUST, 0.22),
            name_near: Some(Position { warmth: 0.75, height: 0.62 }),
            ..PLAIN
        },
    ),
    (
        Property::SpecificVolume,
        FamilyStyle {
            drawn: Drawn::Always,
            steps: Steps::Even { gap: 10.0, gap_on_mollier: 16.0 },
            label_gap: 16.0,
            has_equal_decimals: true,
            pen: &Pen::dashed(PURPLE, 0.24, &[4.2, 0.8, 0.6, 0.8]),
            label_runs: &[LabelRun {
                anchor: Anchor::BeforeEndOrAt { distance: 13.0, least_share: 0.5 },
                slide: 8.0,
            }],
            name_near: Some(Position { warmth: 0.8, height: 0.3 }),
            ..PLAIN
        },
    ),
    (
        Property::Density,
        FamilyStyle {
            drawn: Drawn::OnMollier,
            steps: Steps::Even { gap: 16.0, gap_on_mollier: 16.0 },
            label_gap: 16.0,
            has_equal_decimals: true,
            pen: &Pen::dashed(OCHRE, 0.28, &[0.3, 0.7]),
            label_runs: &[LabelRun {
                anchor: Anchor::BeforeEndOrAt { distance: 30.0, least_share: 0.35 },
                slide: 8.0,
            }],
            name_near: Some(Position { warmth: 0.55, height: 0.2 }),
            ..PLAIN
        },
    ),
    (
        Property::DegreeOfSaturation,
        FamilyStyle {
            steps: Steps::Percentages,
            label_gap: 4.0,
            pen: &Pen::dashed(OCHRE, 0.22, &[3.0, 0.7, 0.4, 0.7, 0.4, 0.7]),
            label_runs: &[LabelRun { anchor: Anchor::OnGuide { height: 0.42, warmth: 0.95 }, slide: 9.0 }],
            name_near: Some(Position { warmth: 0.7, height: 0.85 }),
            ..PLAIN
        },
    ),
    (
        Property::VapourDeficit,
        FamilyStyle {
            steps: Steps::Deficits,
            pen: &Pen::dashed(RED, 0.24, &[0.8, 0.6]),
            label_runs: &[LabelRun { anchor: Anchor::BeforeEnd { distance: 9.0 }, slide: 9.0 }],
            name_near: Some(Position { warmth: 0.7, height: 0.85 }),
            ..PLAIN
        },
    ),
];

pub fn style_of(property: Property) -> &'static FamilyStyle {
    let row = FAMILIES.iter().find(|(known, _)| known.key() == property.key());
    row.map_or(&PLAIN, |(_, style)| style)
}

pub fn pen(property: Property) -> Pen {
    style_of(property).pen.clone()
}
