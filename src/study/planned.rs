//! A planned study, which answers questions about one date without running the backtest.
//! `clustering`, `exposure` and `lesson` each add theirs.

use super::Plan;
use crate::backtest::{Fitter, Rebalance, nothing_eligible};
use crate::cluster::Clustering;
use crate::fault::{Fault, Result};
use crate::market::{Market, Window};
use crate::method::{ClusterCache, Grouping, Held, RiskSettings, Strategy, Workspace};

pub struct Planned<'a> {
    pub market: &'a Market,
    pub plan: Plan,
    pub clusters: &'a mut ClusterCache,
}

impl<'a> Planned<'a> {
    /// A method's portfolio on one date, starting from cash.
    pub fn preview(&mut self, method: usize, date: &str) -> Result<Rebalance> {
        let (rules, strategy) = (&self.plan.rules, self.strategy(method)?);
        let window = self.window_of(method, date)?;
        let held = Held::only_cash(&window, rules.capital, rules.costs);
        let mut fitter = Fitter::new(self.market, &self.plan.rules, &*strategy.method);
        let fit = fitter.fit(&window, &held, &mut Workspace::new(self.clusters));
        Ok(fitter.record(&window, &fit.map_err(|fault| fault.in_method(method))?))
    }

    /// The window that a method sees on a date.
    pub fn window_of(&self, method: usize, date: &str) -> Result<Window<'a>> {
        self.window(date, self.strategy(method)?.method.admits_young())
    }

    pub(super) fn window(&self, date: &str, admits_young: bool) -> Result<Window<'a>> {
        let (market, length) = (self.market, self.plan.rules.window);
        let row = (length..market.rows()).rfind(|&row| market.calendar.label(row) == date);
        let row = row.ok_or_else(|| nothing_eligible(date))?;
        self.plan.rules.tradable_window(market, row, admits_young)
    }

    pub(super) fn strategy(&self, method: usize) -> Result<Strategy> {
        let missing = || Fault::setting("methods", format!("there is no method number {method}."));
        self.plan.strategies.get(method).cloned().ok_or_else(missing)
    }

    /// A method's risk model, or else the usual one.
    pub fn risk(&self, method: usize) -> Result<RiskSettings> {
        let usual = RiskSettings::usual(self.plan.rules.periods_per_year);
        Ok(self.strategy(method)?.method.risk().unwrap_or(usual))
    }

    /// The way of clustering that a method uses, or else another method, or else the default.
    pub(super) fn clustering(&self, method: Option<usize>) -> Clustering {
        let strategies = &self.plan.strategies;
        let preferred = method.and_then(|method| strategies.get(method));
        for strategy in preferred.into_iter().chain(strategies) {
            if let Grouping::Clusters(clustering) = strategy.method.grouping() {
                return clustering;
            }
        }
        Clustering { seed: self.plan.settings.seed.unwrap_or(0), ..Clustering::default() }
    }
}
