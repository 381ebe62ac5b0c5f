//! From bytes to cells: unpack, decode and split. Libraries do each step.

mod container;
mod form;
mod separator;
mod split;
mod text;
mod typed;
mod unpack;

pub use container::Unpacker;
pub use unpack::needs_formats;
