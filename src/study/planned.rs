//! A planned study, which answers questions about one date without running the backtest.
//! `exposure`, `lesson` and `orders` each add theirs.

use super::Plan;
use crate::backtest::{Fitter, Rebalance};
use crate::cluster::Clustering;
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::market::{Market, Window};
use crate::method::{ClusterCache, Grouping, Held, Strategy, Workspace};

pub struct Planned<'a> {
    pub market: &'a Market,
    pub plan: Plan,
    pub clusters: &'a mut ClusterCache,
}

impl<'a> Planned<'a> {
    /// A method's portfolio on one date, starting from cash.
    pub fn preview(&mut self, method: usize, date: &str) -> Result<Rebalance> {
        let (window, strategy) = (self.window(date)?, self.strategy(method)?);
        let mut fitter = Fitter::new(self.market, &self.plan.rules, &*strategy.method);
        let fit = fitter.fit(&window, &Held::nothing(&window), &mut Workspace::new(self.clusters));
        Ok(fitter.record(&window, &fit.map_err(|fault| fault.in_method(method))?))
    }

    /// The window that ends on a date.
    pub(super) fn window(&self, date: &str) -> Result<Window<'a>> {
        let (market, length) = (self.market, self.plan.rules.window);
        let row = (length..market.rows()).rfind(|&row| market.calendar.label(row) == date);
        match row.map(|row| self.plan.rules.window(market, row)) {
            Some(window) if !window.quoted().is_empty() => Ok(window),
            _ => Err(Fault::backtest(format!("No stock is eligible on {date}."))
                .or(Remedy::lower("window"))
                .or(Remedy::other("check the membership table"))),
        }
    }

    pub(super) fn strategy(&self, method: usize) -> Result<Strategy> {
        let missing = || Fault::setting("methods", format!("there is no method number {method}."));
        self.plan.strategies.get(method).cloned().ok_or_else(missing)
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
