//! Stands in for `legacy` and `workbook` by calling the page's second wasm module.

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
