//! Workbooks, data frames, the rarer packings and legacy code pages, turned into plain text.
//!
//! Their libraries would make the page's download twice as large. So nothing here uses the
//! rest of the crate, and the page has it as a second wasm module, `main.rs`, loaded when needed.

#[cfg(not(target_arch = "wasm32"))]
mod frames;
#[cfg(not(target_arch = "wasm32"))]
mod legacy;
#[cfg(not(target_arch = "wasm32"))]
mod packed;
#[cfg(not(target_arch = "wasm32"))]
mod workbook;
#[cfg(not(target_arch = "wasm32"))]
pub use {frames::frames, legacy::decode, packed::unpack, workbook::sheets};

#[cfg(target_arch = "wasm32")]
mod lent;
#[cfg(target_arch = "wasm32")]
pub use lent::{decode, frames, sheets, unpack};

#[cfg(target_arch = "wasm32")]
mod panics;

/// Unicode's form NFKD, in which accents stand apart from their letters.
pub fn decomposed(text: &str) -> String {
    #[cfg(target_arch = "wasm32")]
    return js_sys::JsString::from(text).normalize("NFKD").into();
    #[cfg(not(target_arch = "wasm32"))]
    unicode_normalization::UnicodeNormalization::nfkd(text).collect()
}
