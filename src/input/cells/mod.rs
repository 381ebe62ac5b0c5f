//! From bytes to sheets of cells: unpack, decode and split.

mod container;
mod decode;
mod separator;
mod sheet;
mod split;
mod zip;

pub use container::Unpacker;
pub use sheet::{NATIVE, Sheet};
