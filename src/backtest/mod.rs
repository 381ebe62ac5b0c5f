//! The rolling backtest: fit on the past, trade, and keep the books.

mod fitter;
mod fund;
pub mod intervals;
mod metrics;
mod record;
mod review;
mod runner;
mod schedule;
mod side_by_side;
mod simulator;
mod taxes;
mod tuning;
mod validation;
pub mod years;

pub use fitter::Fitter;
pub use metrics::{Metrics, errors, tracking_error};
pub use record::{Budget, MethodReport, Rebalance};
pub use review::Review;
pub use runner::Outcome;
pub use schedule::{Period, Schedule};
pub use side_by_side::Backtests;
pub use taxes::Taxes;

use crate::account::tax::TaxRules;
use crate::account::{Costs, Unquoted};
use crate::finding::{Error, Remedy, Result};
use crate::market::{Market, Window};
use crate::method::Method;
use crate::qp::Algorithm;

/// What every method in a study shares.
#[derive(Clone, Debug)]
pub struct Rules {
    /// Returns in each fit.
    pub window: usize,
    /// The returns that a stock needs, for the methods that admit young ones.
    pub min_history: usize,
    /// The rows of the fits, ascending. Each trade happens before the last row.
    pub rows: Vec<usize>,
    /// Rows from a fit to its trade.
    pub lag: usize,
    /// As the spacing of the rows suggests.
    pub periods_per_year: f64,
    /// What makes figures yearly: the same, or else the calendar's count.
    pub rows_per_year: f64,
    pub capital: f64,
    /// Added at each rebalance after the first; negative to withdraw.
    pub deposit: f64,
    pub costs: Costs,
    pub tax: Option<TaxRules>,
    pub unquoted: Unquoted,
    pub algorithm: Algorithm,
}

impl Rules {
    /// The row of the first trade, where the value series starts.
    pub fn start(&self) -> usize {
        self.rows[0] + self.lag
    }

    /// What a method sees on a row.
    pub fn window<'a>(&self, market: &'a Market, row: usize, admits_young: bool) -> Window<'a> {
        let history = if admits_young { self.min_history } else { self.window };
        Window::admitting(market, row, self.window, history, self.unquoted == Unquoted::Keep)
    }

    /// The same, by all that a method says of itself.
    pub fn window_of<'a>(&self, market: &'a Market, row: usize, method: &dyn Method) -> Window<'a> {
        if !method.needs_no_history() {
            return self.window(market, row, method.admits_young());
        }
        Window::admitting(market, row, self.window, 1, self.unquoted == Unquoted::Keep)
    }

    /// What a method sees on a row, if it has a stock that can be traded.
    pub fn tradable_window<'a>(
        &self,
        market: &'a Market,
        row: usize,
        admits_young: bool,
    ) -> Result<Window<'a>> {
        let window = self.window(market, row, admits_young);
        if window.quoted().is_empty() {
            return Err(nothing_eligible(&window.date()));
        }
        Ok(window)
    }

    /// The index from the first trade on, scaled to start at the capital.
    pub fn index(&self, market: &Market) -> Vec<f64> {
        let levels = &market.index[self.start()..];
        levels.iter().map(|level| level / levels[0] * self.capital).collect()
    }
}

pub fn nothing_eligible(date: &str) -> Error {
    Error::backtest(format!("No stock is eligible on {date}."))
        .or(Remedy::lower("window"))
        .or(Remedy::other("check the membership table"))
}

#[cfg(test)]
mod tests;
