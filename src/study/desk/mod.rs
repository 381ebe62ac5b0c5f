//! Questions about one date, answered without running the backtest again.

mod holdings;
mod lesson;
mod orders;

pub use lesson::{Facts, Lesson};

use super::Plan;
use crate::backtest::{Budget, Rebalance, Strategy, fit_once};
use crate::cluster::Clustering;
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::market::{Groups, Market, Window};
use crate::method::compact::{Estimate, Warm};
use crate::method::{ClusterCache, Compact, Grouping, Held, Method, Workspace};
use crate::qp::Solver;
use serde::Serialize;
use std::collections::BTreeMap;

pub struct Desk<'a> {
    pub market: &'a Market,
    pub plan: &'a Plan,
    pub clusters: &'a mut ClusterCache,
}

/// A portfolio beside the estimate of the index.
#[derive(Serialize)]
pub struct Exposure {
    sectors: Vec<Budget>,
    clusters: Vec<Budget>,
    stocks: Vec<Stock>,
}

#[derive(Serialize)]
struct Stock {
    name: String,
    weight: f64,
    index_weight: f64,
    sector: Option<String>,
    cluster: String,
}

impl<'a> Desk<'a> {
    /// The window that ends on a date.
    fn window(&self, date: &str) -> Result<Window<'a>> {
        let (market, length) = (self.market, self.plan.rules.window);
        let row = (length..market.rows()).rfind(|&row| market.calendar.label(row) == date);
        let window =
            row.map(|row| Window::new(market, row, length)).filter(|window| window.assets() > 0);
        window.ok_or_else(|| {
            Fault::backtest(format!("No stock is eligible on {date}."))
                .or(Remedy::lower("window"))
                .or(Remedy::other("check the membership table"))
        })
    }

    fn strategy(&self, method: usize) -> Result<&'a Strategy> {
        self.plan.strategies.get(method).ok_or_else(|| {
            Fault::setting("methods", format!("there is no method number {method}."))
        })
    }

    /// The way of clustering that a method uses, or else another method, or else the default.
    fn clustering(&self, method: Option<usize>) -> Clustering {
        let strategies = &self.plan.strategies;
        let own = |strategy: &Strategy| match strategy.method {
            Method::Paper(Grouping::Clusters(own), _)
            | Method::Compact(Compact { grouping: Some(Grouping::Clusters(own)), .. }) => Some(own),
            _ => None,
        };
        let found = method
            .and_then(|method| strategies.get(method))
            .into_iter()
            .chain(strategies)
            .find_map(own);
        found.unwrap_or(Clustering {
            seed: self.plan.settings.seed.unwrap_or(0),
            ..Clustering::default()
        })
    }

    /// A method's portfolio on one date, starting from cash.
    pub fn preview(&mut self, method: usize, date: &str) -> Result<Rebalance> {
        let (window, strategy) = (self.window(date)?, self.strategy(method)?);
        let workspace = &mut Workspace::new(self.clusters);
        Ok(fit_once(
            self.market,
            &self.plan.rules,
            strategy,
            &window,
            &Held::nothing(&window),
            workspace,
        )?
        .1)
    }

    /// The half-life with which a method would estimate the index.
    pub fn half_life(&self, method: usize) -> Result<f64> {
        Ok(match &self.strategy(method)?.method {
            Method::Compact(compact) => compact.half_life,
            Method::Paper(..) => {
                Compact::half_life(Compact::HALF_LIFE_YEARS, self.plan.rules.periods_per_year)
            }
        })
    }

    /// The index's estimated weights on a date.
    pub fn index_weights(&mut self, method: usize, date: &str) -> Result<Vec<f64>> {
        let (window, half_life) = (self.window(date)?, self.half_life(method)?);
        Ok(Estimate::new(
            &window,
            half_life,
            &mut Workspace::new(self.clusters),
            &mut Warm::default(),
            &mut Solver::default(),
        )?
        .weights)
    }

    pub fn exposure(
        &mut self,
        method: usize,
        date: &str,
        held: &BTreeMap<String, f64>,
        index: &[f64],
    ) -> Result<Exposure> {
        let (window, grouping) =
            (self.window(date)?, Grouping::Clusters(self.clustering(Some(method))));
        let weights: Vec<f64> = (0..window.assets())
            .map(|asset| held.get(window.name(asset)).copied().unwrap_or(0.0))
            .collect();
        let clusters = Workspace::new(self.clusters).groups(&window, &grouping)?;
        let stock = |asset: usize| Stock {
            name: window.name(asset).into(),
            weight: weights[asset],
            index_weight: index[asset],
            sector: window.sector(asset).map(String::from),
            cluster: clusters.names[clusters.labels[asset]].clone(),
        };
        Ok(Exposure {
            sectors: if self.market.has_sectors() {
                Budget::of(&Groups::sectors(&window), &weights, Some(index))
            } else {
                vec![]
            },
            clusters: Budget::of(&clusters, &weights, Some(index)),
            stocks: crate::linalg::descending(&weights)
                .into_iter()
                .filter(|&asset| weights[asset] > 0.0)
                .map(stock)
                .collect(),
        })
    }
}
