//! Workbooks, data frames and the rarer packings.
//!
//! Their libraries would make the page's download twice as large. So nothing here uses the
//! rest of the crate, and the page has it as a second wasm module, `main.rs`, loaded when needed.

mod table;

#[cfg(not(target_arch = "wasm32"))]
mod clock;
#[cfg(not(target_arch = "wasm32"))]
mod packed;
#[cfg(not(target_arch = "wasm32"))]
mod parquet;
#[cfg(not(target_arch = "wasm32"))]
mod r;
#[cfg(not(target_arch = "wasm32"))]
mod typed;
#[cfg(not(target_arch = "wasm32"))]
mod workbook;
#[cfg(not(target_arch = "wasm32"))]
mod writer;

#[cfg(target_arch = "wasm32")]
mod lent;
#[cfg(target_arch = "wasm32")]
mod panics;

#[cfg(target_arch = "wasm32")]
pub use lent::{tables, unpack};
pub use table::{Grid, Refusal, Stored, Table};
#[cfg(not(target_arch = "wasm32"))]
pub use {packed::unpack, typed::tables};

/// Unicode's form NFKD, in which accents stand apart from their letters.
pub fn decomposed(text: &str) -> String {
    #[cfg(target_arch = "wasm32")]
    return js_sys::JsString::from(text).normalize("NFKD").into();
    #[cfg(not(target_arch = "wasm32"))]
    unicode_normalization::UnicodeNormalization::nfkd(text).collect()
}
