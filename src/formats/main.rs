//! The page's second wasm module. `www/work/lender.js` lends it to the first.

mod clock;
mod packed;
#[cfg(target_arch = "wasm32")]
mod panics;
mod parquet;
mod r;
mod table;
mod typed;
mod workbook;
mod writer;

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

/// A file's tables, or the refusal of it, in Postcard's encoding.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn tables(bytes: &[u8], format: &str, most_cells: usize, most_bytes: usize) -> Vec<u8> {
    postcard::to_allocvec(&typed::tables(bytes, format, most_cells, most_bytes)).unwrap_or_default()
}

/// The content of a compressed stream.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn unpack(bytes: &[u8], packing: &str, most_bytes: usize) -> Result<Vec<u8>, String> {
    packed::unpack(bytes, packing, most_bytes)
}

fn main() {}
