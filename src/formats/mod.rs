//! Workbooks and legacy code pages, turned into plain text.
//!
//! Their libraries would make the page's download half as large again. So nothing here uses the
//! rest of the crate, and the page has it as a second wasm module, `main.rs`, loaded when needed.

mod legacy;
mod workbook;

pub use legacy::decode;
pub use workbook::sheets;
