//! One strategy's way through a backtest.

use super::{
    Account, Budget, Every, MethodReport, Metrics, Rebalance, Rules, Strategy, Target, Tuning,
};
use crate::fault::{Fault, Result, Site};
use crate::finding::{Finding, Findings, Kind};
use crate::market::{Groups, Market, Window};
use crate::method::{Fit, Fitter, Held, Method, Penalties, Workspace, in_sample_error};
use crate::qp::support;
use crate::text::percent;

/// Searches after this many scores keep only their winner, which bounds the report.
const MOST_SCORES: usize = 200_000;

pub struct Runner<'a> {
    market: &'a Market,
    rules: &'a Rules,
    strategy: &'a Strategy,
    fitter: Fitter,
    account: Account<'a>,
    rebalances: Vec<Rebalance>,
    tunings: Vec<Tuning>,
    tuned_on: Option<usize>,
    /// Dates with nothing to choose from.
    skipped: Vec<String>,
    /// "Always held" stocks that could not be, each with its first such date.
    unavailable: Vec<(usize, String)>,
}

/// One fit outside a backtest, tuned on its own window if the strategy has a grid.
pub fn fit_once(
    market: &Market,
    rules: &Rules,
    strategy: &Strategy,
    window: &Window,
    held: &Held,
    workspace: &mut Workspace,
) -> Result<(Fit, Rebalance)> {
    let mut runner = Runner::new(market, rules, strategy);
    runner.tune_if_due(window, workspace)?;
    let fit = runner.fitter.fit(window, held, workspace)?;
    let record = runner.record(window, &fit);
    Ok((fit, record))
}

impl<'a> Runner<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules, strategy: &'a Strategy) -> Self {
        Self {
            market,
            rules,
            strategy,
            fitter: Fitter::new(strategy.method.clone(), rules.algorithm),
            account: Account::new(market, rules),
            rebalances: vec![],
            tunings: vec![],
            tuned_on: None,
            skipped: vec![],
            unavailable: vec![],
        }
    }

    pub fn rebalance(&mut self, window: &Window, workspace: &mut Workspace) -> Result<()> {
        self.step(window, workspace).map_err(|error| self.named(error))
    }

    fn named(&self, mut fault: Fault) -> Fault {
        if fault.site == Site::Backtest {
            fault.cause = format!("{}: {}", self.strategy.name, fault.cause);
        }
        fault.in_method(self.strategy.place)
    }

    fn step(&mut self, window: &Window, workspace: &mut Workspace) -> Result<()> {
        let row = window.span().end;
        self.account.advance(row)?;
        if window.assets() == 0 {
            self.skipped.push(window.date());
            return Ok(());
        }
        self.tune_if_due(window, workspace)?;
        let fit = self.fitter.fit(window, &Held::of(window, &self.account.weights()), workspace)?;
        if let Method::Compact(compact) = &self.fitter.method {
            for &id in
                compact.limits.always_hold.iter().filter(|&&id| window.place_of(id).is_none())
            {
                if self.unavailable.iter().all(|known| known.0 != id) {
                    self.unavailable.push((id, window.date()));
                }
            }
        }
        self.rebalances.push(self.record(window, &fit));
        self.account.order(row, Target::of(&fit, window, self.market))
    }

    fn tune_if_due(&mut self, window: &Window, workspace: &mut Workspace) -> Result<()> {
        let (Some(grid), Method::Paper(grouping, penalties)) =
            (&self.strategy.grid, &mut self.fitter.method)
        else {
            return Ok(());
        };
        let (row, calendar) = (window.span().end, &self.market.calendar);
        let due = self.tuned_on.is_none_or(|last| match grid.every {
            Every::Once => false,
            // Month ends a year apart can fall a few days short of it.
            Every::Yearly if calendar.dated => calendar.stamps[row] - calendar.stamps[last] >= 360,
            Every::Yearly => (row - last) as f64 >= self.rules.periods_per_year,
            Every::Rebalance => true,
        });
        if due {
            let mut tuning =
                grid.search(window, grouping, self.rules, workspace, &mut self.fitter.solver)?;
            *penalties = Penalties { lambda1: tuning.lambda1, lambda2: tuning.lambda2 };
            if self.tunings.len() * grid.lambda1.len() * grid.lambda2.len() >= MOST_SCORES {
                tuning.surface = None;
            }
            self.tunings.push(tuning);
            self.tuned_on = Some(row);
        }
        Ok(())
    }

    /// A rebalance, as far as it is known before trading.
    fn record(&self, window: &Window, fit: &Fit) -> Rebalance {
        let budgets =
            |groups: &Groups| Budget::of(groups, &fit.weights, fit.index_weights.as_deref());
        let penalties = match self.fitter.method {
            Method::Paper(_, penalties) => Some(penalties),
            Method::Compact(_) => None,
        };
        let mut record = Rebalance {
            date: window.date(),
            in_sample_error: in_sample_error(window, &fit.weights)
                * self.rules.periods_per_year.sqrt(),
            eligible: window.assets(),
            lambda1: penalties.map(|penalties| penalties.lambda1),
            lambda2: penalties.map(|penalties| penalties.lambda2),
            groups: match &fit.groups {
                Some(groups) => budgets(groups),
                None if self.market.has_sectors() => budgets(&Groups::sectors(window)),
                None => vec![],
            },
            kept: fit.kept.iter().map(|&asset| window.name(asset).into()).collect(),
            ..Rebalance::default()
        };
        record
            .weights
            .extend(support(&fit.weights).iter().map(|&i| (window.name(i).into(), fit.weights[i])));
        record.holdings = record.weights.len();
        record
    }

    pub fn finish(mut self) -> Result<MethodReport> {
        self.account.advance(self.market.rows() - 1).map_err(|error| self.named(error))?;
        for (record, execution) in self.rebalances.iter_mut().zip(&self.account.executions) {
            record.trade_date = self.market.calendar.label(execution.row);
            record.holdings = execution.holdings;
            record.turnover = execution.turnover;
            record.fees = execution.trades.iter().fold(0.0, |fees, trade| fees + trade.fee);
            record.cash = execution.cash;
            record.sold_unquoted = execution
                .sold_unquoted
                .iter()
                .map(|&id| self.market.assets[id].name.clone())
                .collect();
        }
        let (index, per_year) = (self.rules.index(self.market), self.rules.periods_per_year);
        Ok(MethodReport {
            kind: self.strategy.kind.into(),
            name: self.strategy.name.clone(),
            metrics: Metrics::of(&self.account.values, &index, &self.rebalances, per_year),
            findings: self.findings(),
            value: self.account.values,
            rebalances: self.rebalances,
            tunings: self.tunings,
        })
    }

    fn findings(&self) -> Vec<Finding> {
        let mut findings = Findings::default();
        let name = |id: usize| &self.market.assets[id].name;
        let traded = || self.rebalances.iter().zip(&self.account.executions);
        for (record, execution) in traded() {
            for &id in &execution.sold_unquoted {
                findings.add_event(Kind::SoldUnquoted, name(id), &record.trade_date);
            }
        }
        for (record, execution) in traded() {
            for &id in &execution.not_bought {
                findings.add_event(Kind::NotBought, name(id), &record.trade_date);
            }
        }
        for date in &self.skipped {
            findings.add_date(Kind::NothingEligible, date);
        }
        for (id, date) in &self.unavailable {
            findings.add_event(Kind::AlwaysHeldIneligible, name(*id), date);
        }
        let cap = match &self.fitter.method {
            Method::Compact(compact) => compact.limits.max_turnover.unwrap_or(f64::INFINITY),
            Method::Paper(..) => f64::INFINITY,
        };
        let exact = self.rules.lag == 0 && !self.rules.costs.whole_shares;
        for record in self.rebalances.iter().skip(1).filter(|record| record.turnover > cap + 5e-5) {
            let when = format!("{} ({})", record.trade_date, percent(record.turnover));
            findings.add_date(Kind::TurnoverAboveCap { cap, exact }, &when);
        }
        if self.fitter.solver.fallbacks > 0 {
            findings.add(Kind::SolverFallback { answers: self.fitter.solver.fallbacks });
        }
        findings
            .finish()
            .into_iter()
            .map(|finding| finding.of_method(&self.strategy.name))
            .collect()
    }
}

impl Target {
    /// A fit's weights by market id.
    pub fn of(fit: &Fit, window: &Window, market: &Market) -> Self {
        let mut weights = vec![0.0; market.assets.len()];
        window.ids().iter().zip(&fit.weights).for_each(|(&id, &weight)| weights[id] = weight);
        Self { weights, kept: fit.kept.iter().map(|&asset| window.ids()[asset]).collect() }
    }
}
