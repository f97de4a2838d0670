//! The four kinds of diagram.

use crate::math::Interval;

/// The cold end of a diagram with upright isotherms, in °C. It must hold the air at the top too.
pub const UPRIGHT_COLD_END: f64 = -80.0;

// The range of temperatures for a site's climate, in °C and kelvins.
const WARMEST_END: f64 = 60.0;
const WARM_MARGIN: f64 = 5.0;
const COLD_MARGIN: f64 = 10.0;
const NARROWEST_SKEWED: f64 = 55.0;
const NARROWEST: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagram {
    Tephigram,
    SkewT,
    Emagram,
    Stuve,
}

impl Diagram {
    const ALL: [Self; 4] = [Self::Tephigram, Self::SkewT, Self::Emagram, Self::Stuve];

    pub fn named(keyword: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|diagram| diagram.keyword() == keyword)
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Tephigram => "tephigram",
            Self::SkewT => "skew-t",
            Self::Emagram => "emagram",
            Self::Stuve => "stuve",
        }
    }

    /// The temperatures along the bottom edge, for a site's climate.
    /// Worksheets' questions depend on them, so they must not change.
    pub fn temperatures_for(self, climate: Interval) -> Interval {
        let warm_end = (climate.to + WARM_MARGIN).min(WARMEST_END);
        let cold_end = if self.is_skewed() {
            (climate.from - COLD_MARGIN).min(warm_end - NARROWEST_SKEWED)
        } else {
            UPRIGHT_COLD_END
        };
        Interval::new(cold_end.min(warm_end - NARROWEST), warm_end)
    }

    /// Whether the isotherms lean at 45°, so that both directions must have the same scale.
    pub fn is_skewed(self) -> bool {
        matches!(self, Self::Tephigram | Self::SkewT)
    }
}
