//! Stands in for the other modules here by calling the page's second wasm module.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = fewfolioFormats)]
extern "C" {
    #[wasm_bindgen(catch, js_name = decode)]
    fn lent_decode(bytes: &[u8], label: &str) -> Result<Vec<String>, JsValue>;

    #[wasm_bindgen(catch, js_name = sheets)]
    fn lent_sheets(
        bytes: &[u8],
        number_mark: char,
        most_cells: usize,
        most_bytes: usize,
    ) -> Result<Vec<String>, JsValue>;

    #[wasm_bindgen(catch, js_name = frames)]
    fn lent_frames(
        bytes: &[u8],
        number_mark: char,
        most_cells: usize,
        most_bytes: usize,
    ) -> Result<Vec<String>, JsValue>;

    #[wasm_bindgen(catch, js_name = unpack)]
    fn lent_unpack(bytes: &[u8], packing: &str, most_bytes: usize) -> Result<Vec<u8>, JsValue>;
}

fn cause(thrown: JsValue) -> String {
    thrown.as_string().unwrap_or_else(|| {
        "it is damaged, or too large for the memory. Save it again, or as CSV.".into()
    })
}

pub fn decode(bytes: &[u8], label: &str) -> Result<Vec<String>, String> {
    lent_decode(bytes, label).map_err(cause)
}

pub fn sheets(
    bytes: &[u8],
    number_mark: char,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<String>, String> {
    lent_sheets(bytes, number_mark, most_cells, most_bytes).map_err(cause)
}

pub fn frames(
    bytes: &[u8],
    number_mark: char,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<String>, String> {
    lent_frames(bytes, number_mark, most_cells, most_bytes).map_err(cause)
}

pub fn unpack(bytes: &[u8], packing: &str, most_bytes: usize) -> Result<Vec<u8>, String> {
    lent_unpack(bytes, packing, most_bytes).map_err(cause)
}
