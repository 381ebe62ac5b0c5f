//! From sheets to a market: each sheet to one kind of table, and all the tables to one market.

// Each module uses only those above it.
pub mod identity;
mod options;

mod choices;
mod overrides;
mod series;
mod source;

mod tables;

mod align;
mod benchmark;
mod namesakes;
mod skipped;

mod merge;
mod money;
mod screen;

mod contents;
mod data;
mod unnamed;

mod assembly;
mod gather;

mod listed;
mod reader;

mod survey;

pub use benchmark::EQUAL_WEIGHT;
pub use choices::{Choices, Dividends};
pub use data::Data;
pub use identity::{Directory, at_yahoo, with_suffix};
pub use listed::{ListedStock, listed_stocks};
pub use options::{Layout, Named, Options, Values};
pub use overrides::{Overrides, may_be_of};
pub use reader::read;
pub use screen::{Suspect, weighed};
pub use source::Source;
pub use survey::{OpenMarket, Survey};
pub use tables::own::OwnKind;
