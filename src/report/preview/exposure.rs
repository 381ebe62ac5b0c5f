//! A portfolio beside the estimate of the index: stock by stock, and group by group.

use super::Preview;
use crate::backtest::Budget;
use crate::fault::Result;
use crate::linalg::descending;
use crate::market::Groups;
use crate::method::{Estimate, Grouping, Memory, Workspace};
use crate::qp::Algorithm;
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Exposure {
    sectors: Vec<Budget>,
    clusters: Vec<Budget>,
    /// Those held, from the largest down.
    stocks: Vec<Stock>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Stock {
    name: String,
    weight: f64,
    index_weight: f64,
    sector: Option<String>,
    cluster: String,
}

impl Preview<'_> {
    /// The index's weights on a date, as a method would estimate them.
    pub fn index_weights(&mut self, method: usize, date: &str) -> Result<Vec<f64>> {
        let (window, half_life) = (self.window_of(method, date)?, self.risk(method)?.half_life);
        let mut workspace = Workspace::new(self.clusters);
        let mut memory = Memory::new(Algorithm::default());
        Ok(Estimate::new(&window, half_life, &mut workspace, &mut memory)?.weights)
    }

    pub fn exposure(
        &mut self,
        method: usize,
        date: &str,
        held: &BTreeMap<String, f64>,
        index: &[f64],
    ) -> Result<Exposure> {
        let window = self.window_of(method, date)?;
        let weight = |asset| held.get(window.name(asset)).copied().unwrap_or(0.0);
        let weights: Vec<f64> = (0..window.assets()).map(weight).collect();
        let grouping = Grouping::Clusters(self.clustering(Some(method)));
        let clusters = Workspace::new(self.clusters).groups(&window, &grouping)?;

        let mut stocks = vec![];
        for asset in descending(&weights).into_iter().filter(|&asset| weights[asset] > 0.0) {
            stocks.push(Stock {
                name: window.name(asset).into(),
                weight: weights[asset],
                index_weight: index[asset],
                sector: window.sector(asset).map(String::from),
                cluster: clusters.names[clusters.labels[asset]].clone(),
            });
        }
        let budgets = |groups: &Groups| Budget::of(groups, &weights, Some(index));
        let sectors =
            if self.market.has_sectors() { budgets(&Groups::sectors(&window)) } else { vec![] };
        Ok(Exposure { sectors, clusters: budgets(&clusters), stocks })
    }
}
