//! From bytes to sheets of cells: unpack, decode and split.

mod container;
mod decode;
mod gzip;
mod legacy;
mod separator;
mod sheet;
mod split;
mod zip;

pub use container::{Unpacker, stem};
pub use sheet::{NATIVE, Sheet};
