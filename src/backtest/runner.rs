//! One strategy's way through a backtest.

use super::fitter::Fitter;
use super::review::Review;
use super::simulator::Simulator;
use super::{MethodReport, Metrics, Rebalance, Rules, Taxes};
use crate::account::{Balances, Ledger};
use crate::finding::{Diagnostic, Error, Finding, Result, note, warning};
use crate::market::Market;
use crate::method::{Held, Overrun, Strategy, Workspace};
use crate::text::count;
use serde::{Deserialize, Serialize};
use std::mem::take;

pub struct Runner<'a> {
    market: &'a Market,
    rules: &'a Rules,
    strategy: &'a Strategy,
    fitter: Fitter<'a>,
    simulator: Simulator<'a>,
    review: Review<'a>,
    rebalances: Vec<Rebalance>,
    /// Of each rebalance's fit.
    overruns: Vec<Option<Overrun>>,
    stopped: Option<Box<Stop>>,
}

/// Why a method did not finish.
#[derive(Debug, Serialize, Deserialize)]
pub struct Stop {
    /// The method's name.
    pub name: String,
    /// The row that it had reached.
    pub row: usize,
    pub fault: Error,
}

/// A method's report, or why there is none.
pub type Outcome = std::result::Result<MethodReport, Box<Stop>>;

impl<'a> Runner<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules, strategy: &'a Strategy) -> Self {
        Self {
            market,
            rules,
            strategy,
            fitter: Fitter::new(market, rules, &*strategy.method),
            simulator: Simulator::new(market, rules),
            review: Review::new(market, strategy.method.caps(), rules.costs()),
            rebalances: vec![],
            overruns: vec![],
            stopped: None,
        }
    }

    pub fn rebalance(&mut self, row: usize, workspace: &mut Workspace) {
        if self.stopped.is_none()
            && let Err(fault) = self.step(row, workspace)
        {
            self.stopped = Some(self.stop(row, fault));
        }
    }

    fn step(&mut self, row: usize, workspace: &mut Workspace) -> Result<()> {
        let method = &self.strategy.method;
        let window = &self.rules.window_of(self.market, row, &**method);
        self.simulator.advance(row)?;
        if window.quoted().is_empty() {
            self.review.findings.add_date(nothing_eligible(), &window.date());
            return Ok(());
        }
        // Trades, unlike weights, add up, so they must allow for those that are still waiting.
        let account = self.simulator.projected(row, method.chooses_trades())?;
        let held = Held::of(window, &account, &self.simulator.quotes(row));
        let fit = self.fitter.fit(window, &held, workspace)?;
        self.review.fit(&fit, &window.date());
        let similarity = workspace.similarity(window, &fit.weights);
        self.rebalances.push(Rebalance { similarity, ..self.fitter.record(window, &fit) });
        self.overruns.push(fit.overrun);
        self.simulator.order(row, fit.target(window, &account, method.caps()))
    }

    /// The ledger of a method that stopped goes as far as the method did.
    pub fn finish(mut self) -> (Outcome, Ledger) {
        (self.outcome(), self.simulator.account.into_ledger())
    }

    fn outcome(&mut self) -> Outcome {
        if let Some(stop) = self.stopped.take() {
            return Err(stop);
        }
        let last = self.market.rows() - 1;
        self.simulator.advance(last).map_err(|fault| self.stop(last, fault))?;
        self.record_trades();
        let findings = self.findings();
        let (index, values) = (self.rules.index(self.market), &self.simulator.values);
        let book = self.simulator.account.ledger().tax_on(last);
        Ok(MethodReport {
            taxes: book.map(|(book, _)| {
                Taxes::of(book, self.market, self.rules, &self.simulator.balances)
            }),
            kind: self.strategy.kind.into(),
            name: self.strategy.name.clone(),
            metrics: Metrics::of(values, &index, &self.rebalances, self.rules.rows_per_year),
            findings,
            value: take(&mut self.simulator.values),
            balance: take(&mut self.simulator.balances),
            dividends: self.simulator.account.ledger().dividends(),
            expenses: None,
            rebalances: take(&mut self.rebalances),
            intervals: None,
            years: vec![],
            tunings: take(&mut self.fitter.tunings),
        })
    }

    /// Completes each rebalance by replaying the ledger.
    fn record_trades(&mut self) {
        let name = |&id: &usize| self.market.assets[id].name.clone();
        let ledger = self.simulator.account.ledger();
        let mut balances = Balances::empty(self.market.assets.len());
        let mut entries = ledger.entries().iter().peekable();
        for (record, fill) in self.rebalances.iter_mut().zip(&self.simulator.fills) {
            while let Some(entry) = entries.next_if(|entry| entry.row <= fill.row) {
                balances.apply(&entry.event);
            }
            for id in balances.held() {
                record.shares.insert(name(&id), balances.shares()[id]);
            }
            record.holdings = record.shares.len();
            record.cash = balances.cash();
            record.fees = ledger.fees_on(fill.row);
            record.trade_date = self.market.calendar.label(fill.row);
            record.turnover = fill.turnover;
            record.sold_unquoted = fill.sold_unquoted.iter().map(name).collect();
            record.kept_unquoted = fill.kept_unquoted.iter().map(name).collect();
        }
    }

    fn findings(&mut self) -> Vec<Finding> {
        for (fill, &overrun) in self.simulator.fills.iter().zip(&self.overruns) {
            self.review.trades(fill, overrun);
        }
        let mut findings = take(&mut self.review.findings);
        let answers = self.fitter.memory.solver.fallbacks;
        if answers > 0 {
            findings.add(solver_fallback(answers));
        }
        let findings = findings.finish().into_iter();
        findings.map(|finding| finding.of_method(&self.strategy.name)).collect()
    }

    fn stop(&self, row: usize, mut fault: Error) -> Box<Stop> {
        fault.cause = format!("{}: {}", self.strategy.name, fault.cause);
        Box::new(Stop { name: self.strategy.name.clone(), row, fault })
    }
}

fn nothing_eligible() -> Diagnostic {
    warning("nothing_eligible").listing("No stock was eligible, so nothing was traded")
}

fn solver_fallback(answers: usize) -> Diagnostic {
    note("solver_fallback").sentence(format!(
        "Clarabel replaced {} that failed the fast solver's optimality check.",
        count(answers, "answer")
    ))
}
