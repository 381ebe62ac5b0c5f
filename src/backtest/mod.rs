//! The rolling backtest: fit on the past, trade, and keep the books.

mod fitter;
mod metrics;
mod playback;
mod record;
mod review;
mod runner;
mod schedule;
mod tuning;

pub use metrics::Metrics;
pub use record::{MethodReport, Rebalance};
pub use runner::Outcome;
pub use schedule::{Period, Schedule};

#[cfg(any(target_arch = "wasm32", test))]
pub use {
    fitter::Fitter,
    metrics::{errors, tracking_error},
    record::Budget,
    review::Review,
};

use crate::account::{Costs, Unquoted};
use crate::market::{Market, Window};
use crate::method::{ClusterCache, Strategy, Workspace};
use crate::qp::Algorithm;
use runner::Runner;

/// What every method in a study shares.
#[derive(Clone, Debug)]
pub struct Rules {
    /// Returns in each fit.
    pub window: usize,
    /// The rows of the fits, ascending. Each trade happens before the last row.
    pub rows: Vec<usize>,
    /// Rows from a fit to its trade.
    pub lag: usize,
    /// As the spacing of the rows suggests.
    pub periods_per_year: f64,
    /// What makes figures yearly: the same, or else the calendar's count.
    pub rows_per_year: f64,
    pub capital: f64,
    pub costs: Costs,
    pub unquoted: Unquoted,
    pub algorithm: Algorithm,
}

impl Rules {
    /// The row of the first trade, where the value series starts.
    pub fn start(&self) -> usize {
        self.rows[0] + self.lag
    }

    /// What a method sees on a row.
    pub fn window<'a>(&self, market: &'a Market, row: usize) -> Window<'a> {
        match self.unquoted {
            Unquoted::Sell => Window::new(market, row, self.window),
            Unquoted::Keep => Window::with_paused(market, row, self.window),
        }
    }

    /// The index from the first trade on, scaled to start at the capital.
    pub fn index(&self, market: &Market) -> Vec<f64> {
        let levels = &market.index[self.start()..];
        levels.iter().map(|level| level / levels[0] * self.capital).collect()
    }
}

/// Backtests the strategies side by side, so that they share the work on each window.
/// One that fails does not stop the others. `progress` hears the fraction done.
pub fn run(
    market: &Market,
    rules: &Rules,
    strategies: &[Strategy],
    clusters: &mut ClusterCache,
    progress: &dyn Fn(f64),
) -> Vec<Outcome> {
    let mut workspace = Workspace::new(clusters);
    let mut runners: Vec<Runner> =
        strategies.iter().map(|s| Runner::new(market, rules, s)).collect();
    for (step, &row) in rules.rows.iter().enumerate() {
        let window = rules.window(market, row);
        for (k, runner) in runners.iter_mut().enumerate() {
            runner.rebalance(&window, &mut workspace);
            let steps_done = step as f64 + (k + 1) as f64 / strategies.len() as f64;
            progress(steps_done / rules.rows.len() as f64);
        }
    }
    runners.into_iter().map(Runner::finish).collect()
}
