//! One strategy's way through a backtest.

use super::fitter::Fitter;
use super::playback::Playback;
use super::{MethodReport, Metrics, Rebalance, Rules};
use crate::account::Journal;
use crate::fault::{Fault, Result, Site};
use crate::finding::{Finding, Findings, Kind};
use crate::market::{Market, Window};
use crate::method::{Held, Strategy, Workspace};
use crate::text::percent;

pub struct Runner<'a> {
    market: &'a Market,
    rules: &'a Rules,
    strategy: &'a Strategy,
    fitter: Fitter<'a>,
    playback: Playback<'a>,
    rebalances: Vec<Rebalance>,
    /// Dates with nothing to choose from.
    skipped: Vec<String>,
    /// "Always held" stocks that could not be, each with its first such date.
    unavailable: Vec<(usize, String)>,
}

impl<'a> Runner<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules, strategy: &'a Strategy) -> Self {
        Self {
            market,
            rules,
            strategy,
            fitter: Fitter::new(market, rules, &*strategy.method),
            playback: Playback::new(market, rules),
            rebalances: vec![],
            skipped: vec![],
            unavailable: vec![],
        }
    }

    pub fn rebalance(&mut self, window: &Window, workspace: &mut Workspace) -> Result<()> {
        self.step(window, workspace).map_err(|fault| self.named(fault))
    }

    fn step(&mut self, window: &Window, workspace: &mut Workspace) -> Result<()> {
        let row = window.span().end;
        self.playback.advance(row)?;
        if window.assets() == 0 {
            self.skipped.push(window.date());
            return Ok(());
        }
        let held = Held::of(window, &self.playback.account.weights());
        let fit = self.fitter.fit(window, &held, workspace)?;
        for &id in &fit.unavailable {
            if self.unavailable.iter().all(|known| known.0 != id) {
                self.unavailable.push((id, window.date()));
            }
        }
        self.rebalances.push(self.fitter.record(window, &fit));
        self.playback.order(row, fit.target(window, self.market.assets.len()))
    }

    pub fn finish(mut self) -> Result<(MethodReport, Journal)> {
        self.playback.advance(self.market.rows() - 1).map_err(|fault| self.named(fault))?;
        self.record_trades();
        let (index, values) = (self.rules.index(self.market), &self.playback.values);
        let report = MethodReport {
            kind: self.strategy.kind.into(),
            name: self.strategy.name.clone(),
            metrics: Metrics::of(values, &index, &self.rebalances, self.rules.periods_per_year),
            findings: self.findings(),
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
        }
    }

    fn findings(&self) -> Vec<Finding> {
        let mut findings = Findings::default();
        let journal = self.playback.account.journal();
        let name = |id: usize| &self.market.assets[id].name;
        let date = |row: usize| self.market.calendar.label(row);
        for entry in journal {
            for &id in &entry.sold_unquoted {
                findings.add_event(Kind::SoldUnquoted, name(id), &date(entry.row));
            }
        }
        for entry in journal {
            for &id in &entry.not_bought {
                findings.add_event(Kind::NotBought, name(id), &date(entry.row));
            }
        }
        for date in &self.skipped {
            findings.add_date(Kind::NothingEligible, date);
        }
        for (id, date) in &self.unavailable {
            findings.add_event(Kind::AlwaysHeldIneligible, name(*id), date);
        }
        if let Some(cap) = self.strategy.method.max_turnover() {
            let exact = self.rules.lag == 0 && !self.rules.costs.whole_shares;
            for entry in journal.iter().skip(1).filter(|entry| breaks_cap(entry.turnover, cap)) {
                let when = format!("{} ({})", date(entry.row), percent(entry.turnover));
                findings.add_date(Kind::TurnoverAboveCap { cap, exact }, &when);
            }
        }
        let answers = self.fitter.memory.solver.fallbacks;
        if answers > 0 {
            findings.add(Kind::SolverFallback { answers });
        }
        let findings = findings.finish().into_iter();
        findings.map(|finding| finding.of_method(&self.strategy.name)).collect()
    }

    fn named(&self, mut fault: Fault) -> Fault {
        if fault.site == Site::Backtest {
            fault.cause = format!("{}: {}", self.strategy.name, fault.cause);
        }
        fault.in_method(self.strategy.place)
    }
}

/// Whether a turnover is above its cap by enough to show in a percentage.
pub fn breaks_cap(turnover: f64, cap: f64) -> bool {
    turnover > cap + 5e-5
}
