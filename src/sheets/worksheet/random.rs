//! The random numbers behind the questions.
//!
//! SplitMix64 is written out here because a seed must give the same questions in every release,
//! which no crate's sampling promises. Nothing in this file, and no order of calls to it, may change.

use crate::math::Interval;
pub struct Dice(u64);

impl Dice {
    /// Each question has dice of its own, so that adding one changes no other.
    pub fn new(parts: [usize; 4]) -> Self {
        parts.into_iter().fold(Self(0), |mut dice, part| Self(dice.next() ^ part as u64))
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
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

    /// A multiple of `step` within a range.
    pub fn multiple(&mut self, range: Interval, step: f64) -> Option<f64> {
        self.pick(&crate::plot::ticks::multiples(range, step).collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn is_splitmix64() {
        // The first outputs of Vigna's reference implementation from the seed 0.
        let mut dice = super::Dice(0);
        assert_eq!([dice.next(), dice.next()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    }
}
