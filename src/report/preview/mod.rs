//! Questions about one date of a study, answered without running its backtest.

pub mod diversity;
pub mod exposure;
pub mod lesson;

use crate::backtest::{Fitter, Rebalance, nothing_eligible};
use crate::cluster::Clustering;
use crate::finding::Result;
use crate::market::{Market, Window};
use crate::method::{ClusterCache, Grouping, Held, RiskSettings, Workspace};
use crate::study::Study;

pub struct Preview<'a> {
    pub market: &'a Market,
    pub study: &'a Study,
    pub clusters: &'a mut ClusterCache,
}

impl<'a> Preview<'a> {
    /// A method's portfolio on one date, starting from cash.
    pub fn portfolio(&mut self, method: usize, date: &str) -> Result<Rebalance> {
        let (rules, strategy) = (&self.study.rules, self.study.strategy(method)?);
        let window = self.window_of(method, date)?;
        let held = Held::only_cash(&window, rules.capital, rules.costs());
        let mut fitter = Fitter::new(self.market, &self.study.rules, &*strategy.method);
        let fit = fitter.fit(&window, &held, &mut Workspace::new(self.clusters));
        Ok(fitter.record(&window, &fit.map_err(|fault| fault.in_method(method))?))
    }

    /// The window that a method sees on a date.
    pub fn window_of(&self, method: usize, date: &str) -> Result<Window<'a>> {
        let method = &self.study.strategy(method)?.method;
        let row = self.window(date, method.admits_young() || method.needs_no_history())?.span().end;
        Ok(self.study.rules.window_of(self.market, row, &**method))
    }

    fn window(&self, date: &str, admits_young: bool) -> Result<Window<'a>> {
        let (market, length) = (self.market, self.study.rules.window);
        let row = (length..market.rows()).rfind(|&row| market.calendar.label(row) == date);
        let row = row.ok_or_else(|| nothing_eligible(date))?;
        self.study.rules.tradable_window(market, row, admits_young)
    }

    /// A method's risk model, or else the usual one.
    pub fn risk(&self, method: usize) -> Result<RiskSettings> {
        let usual = RiskSettings::usual(self.study.rules.periods_per_year);
        Ok(self.study.strategy(method)?.method.risk().unwrap_or(usual))
    }

    /// The way of clustering that a method uses, or else another method, or else the default.
    fn clustering(&self, method: Option<usize>) -> Clustering {
        let preferred = method.and_then(|method| self.study.strategy(method).ok());
        for strategy in preferred.into_iter().chain(self.study.strategies()) {
            if let Grouping::Clusters(clustering) = strategy.method.grouping() {
                return clustering;
            }
        }
        Clustering { seed: self.study.rules.seed, ..Clustering::default() }
    }
}
