//! The tephigram and its relatives: one drawing in four projections.
//!
//! `compose` turns the keys into an [`UpperAirChart`], and `section` draws that. `layout` divides the page,
//! and `fit` finds the projection that fills the diagram's part of it.

mod barbs;
mod blocks;
mod chart;
mod compose;
mod constructions;
mod diagram;
mod example;
mod families;
mod family_labels;
mod fit;
mod hodograph;
mod keys;
mod layout;
mod legend;
mod lifting;
mod line;
mod margins;
mod marks;
pub mod messages;
mod pens;
mod projection;
mod ranges;
mod section;
mod traces;
mod value_table;

pub use chart::UpperAirChart;
pub use diagram::Diagram;
pub use keys::Keys;
pub use ranges::{PRESSURE_LIMITS, TEMPERATURE_LIMITS};

use crate::compose::{Kind, kind};
use compose::compose;

pub const TEPHIGRAM: Kind =
    kind!("tephigram", Keys, WORDS, |keys, context| compose(Diagram::Tephigram, keys, context));
pub const SKEW_T: Kind = kind!("skew-t", Keys, WORDS, |keys, context| compose(Diagram::SkewT, keys, context));
pub const EMAGRAM: Kind =
    kind!("emagram", Keys, WORDS, |keys, context| compose(Diagram::Emagram, keys, context));
pub const STUVE: Kind = kind!("stuve", Keys, WORDS, |keys, context| compose(Diagram::Stuve, keys, context));
const WORDS: &str = include_str!("words.txt");

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn the_example_condenses_where_bolton_says() {
        // Bolton's (1980) equation 15 gives 2.9 °C for this air, which its dry adiabat reaches at 774 hPa.
        let words = TestSheet::of("kind: tephigram").words();
        assert!(
            words.contains("900 hPa and 15.0 °C with dew point 5.0 °C")
                && words.contains("774 hPa and 2.9 °C")
        );
    }
}
