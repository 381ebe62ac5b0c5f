//! The page's second wasm module. `www/work/lender.js` lends it to the first.

mod frames;
mod legacy;
mod packed;
#[cfg(target_arch = "wasm32")]
mod panics;
mod workbook;

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

/// The name of the encoding, then the text.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn decode(bytes: &[u8], label: &str) -> Result<Vec<String>, String> {
    legacy::decode(bytes, label)
}

/// Each sheet's name, then its cells as CSV.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn sheets(
    bytes: &[u8],
    number_mark: char,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<String>, String> {
    workbook::sheets(bytes, number_mark, most_cells, most_bytes)
}

/// Each data frame's name, then its cells as CSV.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn frames(
    bytes: &[u8],
    number_mark: char,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<String>, String> {
    frames::frames(bytes, number_mark, most_cells, most_bytes)
}

/// The content of a compressed stream.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn unpack(bytes: &[u8], packing: &str, most_bytes: usize) -> Result<Vec<u8>, String> {
    packed::unpack(bytes, packing, most_bytes)
}

fn main() {}
