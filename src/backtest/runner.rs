//! One strategy's way through a backtest.

use super::fitter::Fitter;
use super::playback::Playback;
use super::review::Review;
use super::{MethodReport, Metrics, Rebalance, Rules};
use crate::account::Journal;
use crate::fault::{Fault, Result};
use crate::finding::{Finding, Kind, Overrun};
use crate::market::{Market, Window};
use crate::method::{Held, Strategy, Workspace};

pub struct Runner<'a> {
    market: &'a Market,
    rules: &'a Rules,
    strategy: &'a Strategy,
    fitter: Fitter<'a>,
    playback: Playback<'a>,
    review: Review<'a>,
    rebalances: Vec<Rebalance>,
    /// Of each rebalance's fit.
    overruns: Vec<Option<Overrun>>,
    stopped: Option<Stop>,
}

/// Why a method did not finish.
#[derive(Debug)]
pub struct Stop {
    /// The row that it had reached.
    pub row: usize,
    pub fault: Fault,
}

/// A method's report and its trades, or why there are none.
pub type Outcome = std::result::Result<(MethodReport, Journal), Stop>;

impl<'a> Runner<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules, strategy: &'a Strategy) -> Self {
        Self {
            market,
            rules,
            strategy,
            fitter: Fitter::new(market, rules, &*strategy.method),
            playback: Playback::new(market, rules),
            review: Review::new(market, strategy.method.caps(), rules.costs),
            rebalances: vec![],
            overruns: vec![],
            stopped: None,
        }
    }

    pub fn rebalance(&mut self, window: &Window, workspace: &mut Workspace) {
        if self.stopped.is_none()
            && let Err(fault) = self.step(window, workspace)
        {
            self.stopped = Some(self.stop(window.span().end, fault));
        }
    }

    fn step(&mut self, window: &Window, workspace: &mut Workspace) -> Result<()> {
        let row = window.span().end;
        self.playback.advance(row)?;
        if window.quoted().is_empty() {
            self.review.findings.add_date(Kind::NothingEligible, &window.date());
            return Ok(());
        }
        let held = Held::of(window, &self.playback.account.weights());
        let fit = self.fitter.fit(window, &held, workspace)?;
        self.review.fit(&fit, &window.date());
        self.rebalances.push(self.fitter.record(window, &fit));
        self.overruns.push(fit.overrun);
        let target = fit.target(window, self.market.assets.len(), self.strategy.method.caps());
        self.playback.order(row, target)
    }

    pub fn finish(mut self) -> Outcome {
        if let Some(stop) = self.stopped {
            return Err(stop);
        }
        let last = self.market.rows() - 1;
        self.playback.advance(last).map_err(|fault| self.stop(last, fault))?;
        self.record_trades();
        let findings = self.findings();
        let (index, values) = (self.rules.index(self.market), &self.playback.values);
        let report = MethodReport {
            kind: self.strategy.kind.into(),
            name: self.strategy.name.clone(),
            metrics: Metrics::of(values, &index, &self.rebalances, self.rules.rows_per_year),
            findings,
            value: self.playback.values,
            rebalances: self.rebalances,
            tunings: self.fitter.tunings,
        };
        Ok((report, self.playback.account.into_journal()))
    }

    /// Completes each rebalance from the journal.
    fn record_trades(&mut self) {
        let name = |&id: &usize| self.market.assets[id].name.clone();
        for (record, entry) in self.rebalances.iter_mut().zip(self.playback.account.journal()) {
            record.trade_date = self.market.calendar.label(entry.row);
            record.holdings = entry.holdings;
            record.turnover = entry.turnover;
            record.fees = entry.fees();
            record.cash = entry.cash;
            record.sold_unquoted = entry.sold_unquoted.iter().map(name).collect();
            record.kept_unquoted = entry.kept_unquoted.iter().map(name).collect();
        }
    }

    fn findings(&mut self) -> Vec<Finding> {
        for (entry, &overrun) in self.playback.account.journal().iter().zip(&self.overruns) {
            self.review.trades(entry, overrun);
        }
        let mut findings = std::mem::take(&mut self.review.findings);
        let answers = self.fitter.memory.solver.fallbacks;
        if answers > 0 {
            findings.add(Kind::SolverFallback { answers });
        }
        let findings = findings.finish().into_iter();
        findings.map(|finding| finding.of_method(&self.strategy.name)).collect()
    }

    fn stop(&self, row: usize, mut fault: Fault) -> Stop {
        fault.cause = format!("{}: {}", self.strategy.name, fault.cause);
        Stop { row, fault: fault.in_method(self.strategy.place) }
    }
}
