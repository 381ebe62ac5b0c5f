//! One method's fits, window after window, with a grid search whenever one is due.

use super::record::Budget;
use super::tuning::{Tuning, search};
use super::{Rebalance, Rules};
use crate::finding::Result;
use crate::market::{Groups, Market, Window};
use crate::method::{Every, Fit, Held, Memory, Method, Workspace, in_sample_error, unsolved};
use crate::qp::support;

/// Searches after this many scores keep only their winner, which bounds the report.
const MOST_SCORES: usize = 200_000;

pub struct Fitter<'a> {
    market: &'a Market,
    rules: &'a Rules,
    method: &'a dyn Method,
    pub memory: Memory,
    pub tunings: Vec<Tuning>,
    /// The row of the latest search.
    tuned_on: Option<usize>,
}

impl<'a> Fitter<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules, method: &'a dyn Method) -> Self {
        let memory = Memory::new(rules.solver);
        Self { market, rules, method, memory, tunings: vec![], tuned_on: None }
    }

    pub fn fit(&mut self, window: &Window, held: &Held, workspace: &mut Workspace) -> Result<Fit> {
        self.tune_if_due(window, workspace)?;
        let fit = self.method.fit(window, held, workspace, &mut self.memory)?;
        if fit.is_a_portfolio(self.method.caps()) { Ok(fit) } else { Err(unsolved(window)) }
    }

    fn tune_if_due(&mut self, window: &Window, workspace: &mut Workspace) -> Result<()> {
        let row = window.span().end;
        let Some(grid) = self.method.grid().filter(|grid| self.is_due(grid.every, row)) else {
            return Ok(());
        };
        let mut tuning =
            search(self.method, grid, window, self.rules, workspace, &mut self.memory.solver)?;
        self.memory.tuned = Some(tuning.winner.clone());
        if self.tunings.len() * grid.points() >= MOST_SCORES {
            tuning.surface = None;
        }
        self.tunings.push(tuning);
        self.tuned_on = Some(row);
        Ok(())
    }

    fn is_due(&self, every: Every, row: usize) -> bool {
        let Some(last) = self.tuned_on else { return true };
        let calendar = &self.market.calendar;
        match every {
            Every::Once => false,
            // Month ends a year apart can fall a few days short of it.
            Every::Yearly if calendar.dated => calendar.stamps[row] - calendar.stamps[last] >= 360,
            Every::Yearly => (row - last) as f64 >= self.rules.periods_per_year,
            Every::Rebalance => true,
        }
    }

    /// A rebalance, as far as it is known before trading.
    pub fn record(&self, window: &Window, fit: &Fit) -> Rebalance {
        let budgets =
            |groups: &Groups| Budget::of(groups, &fit.weights, fit.index_weights.as_deref());
        let mut record = Rebalance {
            date: window.date(),
            in_sample_error: in_sample_error(window, &fit.weights)
                * self.rules.rows_per_year.sqrt(),
            eligible: window.assets(),
            lambda1: fit.penalties.map(|penalties| penalties.lambda1),
            lambda2: fit.penalties.map(|penalties| penalties.lambda2),
            groups: match &fit.groups {
                Some(groups) => budgets(groups),
                None if self.market.has_sectors() => budgets(&Groups::sectors(window)),
                None => vec![],
            },
            kept: fit.kept.iter().map(|&asset| window.name(asset).into()).collect(),
            ..Rebalance::default()
        };
        for asset in support(&fit.weights) {
            record.weights.insert(window.name(asset).into(), fit.weights[asset]);
        }
        record.holdings = record.weights.len();
        record
    }
}
