//! The one function that the WebAssembly module exports.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn answer(packet: &[u8]) -> Vec<u8> {
    super::answer(packet)
}
