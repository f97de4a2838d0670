//! Keeps a long document small. An answer key shows one diagram and one set of formulas hundreds
//! of times, so frames that are alike are stored once.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use typst::layout::Frame;
use typst::utils::hash128;

/// Most sheets have a page or two, and comparing their frames would save nothing.
const FEWEST_PAGES_TO_SHARE: usize = 3;

/// The default shares nothing.
#[derive(Default)]
pub struct SharedFrames {
    by_hash: Option<Mutex<HashMap<u128, Frame>>>,
}

impl SharedFrames {
    pub fn for_pages(count: usize) -> Self {
        if count >= FEWEST_PAGES_TO_SHARE {
            Self { by_hash: Some(Mutex::default()) }
        } else {
            Self::default()
        }
    }

    /// Returns an equal frame, which shares its memory with any that came before.
    pub fn share(&self, frame: Frame) -> Frame {
        let Some(by_hash) = &self.by_hash else { return frame };
        let hash = hash128(&frame);
        let mut known = by_hash.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(hash).or_insert_with(|| shrunk_to_fit(&frame)).clone()
    }
}

/// A frame has no `shrink_to_fit`, but one that is edited while it is shared is copied at its exact size.
fn shrunk_to_fit(frame: &Frame) -> Frame {
    let mut copy = frame.clone();
    copy.retain(|_| true);
    copy
}
