//! Several strategies' backtests, taken through the rebalances together so that they share the work on each window.

use super::runner::Runner;
use super::{Outcome, Rules, fund};
use crate::account::Ledger;
use crate::market::Market;
use crate::method::{ClusterCache, Contender, Grams, Workspace};
use std::mem::take;

/// They can pause after any rebalance, with no effect on their outcomes. One that fails does not stop the others.
pub struct Backtests<'a> {
    market: &'a Market,
    rules: &'a Rules,
    lineup: Vec<&'a Contender>,
    /// Of those that hold stocks.
    runners: Vec<Runner<'a>>,
    grams: Grams,
    /// The number of rebalances that have been made.
    done: usize,
}

impl<'a> Backtests<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules, lineup: Vec<&'a Contender>) -> Self {
        let of_stocks = lineup.iter().filter_map(|one| one.strategy());
        let runners = of_stocks.map(|strategy| Runner::new(market, rules, strategy)).collect();
        Self { market, rules, lineup, runners, grams: Grams::default(), done: 0 }
    }

    /// Goes on until so many rebalances have been made. `progress` hears the fraction of them all.
    pub fn advance(&mut self, until: usize, clusters: &mut ClusterCache, progress: &dyn Fn(f64)) {
        let mut workspace = Workspace::resume(clusters, take(&mut self.grams));
        let (rows, count) = (&self.rules.rows, self.runners.len());
        while self.done < until.min(rows.len()) {
            for (k, runner) in self.runners.iter_mut().enumerate() {
                runner.rebalance(rows[self.done], &mut workspace);
                progress((self.done as f64 + (k + 1) as f64 / count as f64) / rows.len() as f64);
            }
            self.done += 1;
        }
        self.grams = workspace.pause();
    }

    pub fn finish(
        mut self,
        clusters: &mut ClusterCache,
        progress: &dyn Fn(f64),
    ) -> Vec<(Outcome, Ledger)> {
        self.advance(usize::MAX, clusters, progress);
        let Self { market, rules, lineup, runners, grams, .. } = self;
        let mut workspace = Workspace::resume(clusters, grams);
        let mut finished = runners.into_iter().map(Runner::finish);
        let outcome_of = |contender: &Contender| match contender {
            Contender::Fund(fund) => {
                let outcome = fund::backtest(market, rules, fund, &mut workspace);
                // Its trades are of no asset of this market, so they stay out of the ledger.
                Some((outcome, Ledger::new(0)))
            }
            Contender::Stocks(_) => finished.next(),
        };
        lineup.into_iter().filter_map(outcome_of).collect()
    }
}
