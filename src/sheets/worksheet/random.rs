//! The random numbers behind the questions.
//!
//! SplitMix64 is written out here because a seed must give the same questions in every release,
//! which no crate's sampling promises. No result of this file, and no order of calls to it, may change.

use crate::math::Interval;
use crate::plot::ticks::multiples;
use crate::units::Unit;

pub struct Rng {
    state: u64,
}

impl Rng {
    pub fn new(seed_parts: [usize; 4]) -> Self {
        let mut rng = Self { state: 0 };
        for part in seed_parts {
            rng.state = rng.next() ^ part as u64;
        }
        rng
    }

    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// From 0 to `count − 1`.
    pub fn below(&mut self, count: usize) -> usize {
        (self.next() % count.max(1) as u64) as usize
    }

    pub fn pick(&mut self, values: &[f64]) -> Option<f64> {
        values.get(self.below(values.len())).copied()
    }

    /// A multiple of `step` within `range`, if there is one.
    pub fn multiple(&mut self, range: Interval, step: f64) -> Option<f64> {
        self.pick(&multiples(range, step).collect::<Vec<_>>())
    }

    /// A value that is a multiple of `step` when it is written in `unit`. The range and the value are in base units.
    pub fn round_value(&mut self, range: Interval, step: f64, unit: Unit) -> Option<f64> {
        let value = self.multiple(range.map(|end| unit.of(end)), step)?;
        Some(unit.base(value))
    }
}

/// One try at drawing a question.
pub struct Attempt<'a> {
    pub rng: &'a mut Rng,
    /// Whether to keep to everyday air and round numbers.
    pub is_strict: bool,
    /// How many random questions on this topic came before.
    pub index: usize,
}

#[cfg(test)]
mod tests {
    #[test]
    fn is_splitmix64() {
        // The first outputs of Vigna's reference implementation from the seed 0.
        let mut rng = super::Rng { state: 0 };
        assert_eq!([rng.next(), rng.next()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    }
}
