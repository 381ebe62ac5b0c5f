//! The rolling backtest: fit on the past, trade, and keep the books.

mod fitter;
mod fund;
pub mod intervals;
mod metrics;
mod record;
mod review;
mod rules;
mod runner;
mod schedule;
mod side_by_side;
mod simulator;
mod taxes;
mod timing;
mod tuning;
mod validation;
pub mod years;

pub use fitter::Fitter;
pub use metrics::{Metrics, errors, tracking_error};
pub use record::{Budget, MethodReport, Rebalance};
pub use review::Review;
pub use rules::Rules;
pub use runner::Outcome;
pub use schedule::Schedule;
pub use side_by_side::Backtests;
pub use taxes::Taxes;
pub use timing::Horizon;

use crate::finding::{Error, Remedy};

pub fn nothing_eligible(date: &str) -> Error {
    Error::backtest(format!("No stock is eligible on {date}."))
        .or(Remedy::lower("window"))
        .or(Remedy::other("check the membership table"))
}

#[cfg(test)]
mod tests;
