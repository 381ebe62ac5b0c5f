//! Tax: a model of lots, wash sales and each year's bill. It is no tax advice.
//!
//! A `Position` is one stock's lots and sales. The `Book` folds the ledger's trades into positions,
//! and `years` nets their gains.

mod book;
mod lot;
mod position;
mod rules;
mod years;

pub use book::Book;
pub use lot::{Lot, Sale, Term};
pub use position::{DUST, Position, WASH_DAYS};
pub use rules::{LotOrder, TaxRules};
pub use years::TaxYear;

#[cfg(test)]
mod tests;
