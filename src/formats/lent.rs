//! Stands in for the other modules here by calling the page's second wasm module.

use super::{Refusal, Table};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = fewfolioFormats)]
extern "C" {
    #[wasm_bindgen(catch, js_name = tables)]
    fn lent_tables(
        bytes: &[u8],
        format: &str,
        most_cells: usize,
        most_bytes: usize,
    ) -> Result<Vec<u8>, JsValue>;

    #[wasm_bindgen(catch, js_name = unpack)]
    fn lent_unpack(bytes: &[u8], packing: &str, most_bytes: usize) -> Result<Vec<u8>, JsValue>;
}

fn cause(thrown: JsValue) -> String {
    thrown.as_string().unwrap_or_else(|| {
        "it is damaged, or too large for the memory. Save it again, or as CSV.".into()
    })
}

pub fn tables(
    bytes: &[u8],
    format: &str,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<Table>, Refusal> {
    postcard::from_bytes(&lent_tables(bytes, format, most_cells, most_bytes).map_err(cause)?)?
}

pub fn unpack(bytes: &[u8], packing: &str, most_bytes: usize) -> Result<Vec<u8>, String> {
    lent_unpack(bytes, packing, most_bytes).map_err(cause)
}
