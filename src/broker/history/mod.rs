//! What happened to an account's stocks, from a list of transactions or of lots that were sold.
//!
//! `layout` tells such a table by its cells. `rows` reads each row as an `Event`, by the `action` that it names.
//! `order` puts one stock's events in order of time, and `replay` makes lots and sales of them.

mod action;
mod layout;
mod order;
mod replay;
mod rows;

pub use layout::table;
pub use replay::{Replay, securities};
pub use rows::event;

use crate::account::tax::{Lot, Sale};
use crate::input::identity::{Currency, Identity};
use crate::market::Stamp;

#[derive(Clone)]
pub struct Event {
    pub identity: Identity,
    /// That of its prices, if the file says.
    pub currency: Option<Currency>,
    pub day: Stamp,
    /// The change in the shares that are held.
    pub shares: f64,
    pub deed: Deed,
    /// It is from Fewfolio's own list of lots, which may be older than the account and so gives no shares.
    pub is_recorded: bool,
    /// Its action, file and row, for messages.
    pub place: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Deed {
    Trade {
        price: f64,
        fee: f64,
    },
    Split {
        is_reverse: bool,
    },
    /// A transfer, a merger, or whatever else moves shares at no known cost.
    Other,
    /// These two are from a list of lots, and so need no replay.
    Open(Lot),
    Closed(Sale),
}

impl Event {
    fn is_split(&self) -> bool {
        matches!(self.deed, Deed::Split { .. })
    }

    fn is_of_a_lot(&self) -> bool {
        matches!(self.deed, Deed::Open(_) | Deed::Closed(_))
    }
}
