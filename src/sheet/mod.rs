//! From bytes to sheets: typed cells, and one `Dialect` that says how they are written.

// Each module uses only those above it.
pub mod limits;
pub mod vendors;

mod file;
pub mod names;
pub mod numbers;
mod role;

pub mod dates;
mod full_width;

mod cells;
mod stated;

mod dialect;

mod reading;

mod header;
mod open;
pub mod timeline;

mod columns;

mod preview;

mod doubts;

pub use columns::Columns;
pub use dates::DateOrder;
pub use dialect::{Habits, by_place};
pub use doubts::{Accept, Doubts, naming_columns};
pub use file::{File, INSIDE, is_documentation, stem};
pub use header::Header;
pub use numbers::Decimal;
pub use open::{Unpacker, needs_formats};
pub use preview::Previews;
pub use reading::Sheet;
pub use role::{Heading, Owner, Role};
pub use stated::Stated;
