//! The one function that the WebAssembly module exports.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn answer(message: &[u8]) -> Vec<u8> {
    super::answer(message)
}
