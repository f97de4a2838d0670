//! Keeps a long document small. An answer key shows one diagram and one set of formulas hundreds
//! of times, so frames that are alike are stored once.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use typst::layout::Frame;

#[derive(Default)]
pub struct SharedFrames {
    by_hash: Option<Mutex<HashMap<u128, Frame>>>,
}

impl SharedFrames {
    /// Most sheets have a page or two, and are spared the comparing.
    pub fn for_pages(count: usize) -> Self {
        Self { by_hash: (count > 2).then(Mutex::default) }
    }

    pub fn share(&self, frame: Frame) -> Frame {
        let Some(by_hash) = &self.by_hash else { return frame };
        let hash = typst::utils::hash128(&frame);
        let mut known = by_hash.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(hash).or_insert_with(|| without_spare_room(&frame)).clone()
    }
}

/// A frame grows by doubling, but one that is edited while shared is copied at its exact size.
fn without_spare_room(frame: &Frame) -> Frame {
    let mut copy = frame.clone();
    copy.retain(|_| true);
    copy
}
