//! From bytes to sheets of cells: unpack, decode and split.

mod container;
mod decode;
mod file_name;
mod form;
mod full_width;
mod gzip;
mod legacy;
mod separator;
mod sheet;
mod split;
mod typed;
mod zip;

pub use container::Unpacker;
pub use file_name::stem;
pub use sheet::{NATIVE, Sheet};
