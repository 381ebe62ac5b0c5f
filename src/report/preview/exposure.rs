//! A portfolio beside the estimate of the index: stock by stock, and group by group.

use super::Preview;
use crate::backtest::{Budget, Rebalance};
use crate::finding::Result;
use crate::linalg::descending;
use crate::market::{Asset, Groups};
use crate::method::{Estimate, Grouping, Memory, Workspace};
use crate::qp::Algorithm;
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Exposure {
    sectors: Vec<Budget>,
    clusters: Vec<Budget>,
    /// Those held, from the largest down.
    stocks: Vec<Stock>,
    /// The share of the account that is in cash.
    cash: f64,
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

    /// Each stock's weight by its market id, and the weight of the cash: as they were held after the
    /// trades, or else as the targets are.
    fn weights_after(&self, rebalance: &Rebalance) -> (Vec<f64>, f64) {
        let (calendar, assets) = (&self.market.calendar, self.market.assets.iter());
        let traded =
            (0..self.market.rows()).rfind(|&row| calendar.label(row) == rebalance.trade_date);
        let Some(row) = traded else {
            let target = |asset: &Asset| rebalance.weights.get(&asset.name).copied().unwrap_or(0.0);
            return (assets.map(target).collect(), 0.0);
        };
        let worth = |asset: &Asset| {
            rebalance.shares.get(&asset.name).map_or(0.0, |shares| shares * asset.last_price(row))
        };
        let worths: Vec<f64> = assets.map(worth).collect();
        let value = rebalance.cash + worths.iter().sum::<f64>();
        (worths.iter().map(|worth| worth / value).collect(), rebalance.cash / value)
    }

    pub fn exposure(
        &mut self,
        method: usize,
        rebalance: &Rebalance,
        index: &[f64],
    ) -> Result<Exposure> {
        let window = self.window_of(method, &rebalance.date)?;
        let (by_id, cash) = self.weights_after(rebalance);
        let weights: Vec<f64> = window.ids().iter().map(|&id| by_id[id]).collect();
        let grouping = Grouping::Clusters(self.clustering(Some(method)));
        let clusters = Workspace::new(self.clusters).groups(&window, &grouping)?;

        let mut stocks = vec![];
        for id in descending(&by_id).into_iter().filter(|&id| by_id[id] > 0.0) {
            // A holding that could not be sold may be outside the window.
            let (asset, place) = (&self.market.assets[id], window.place_of(id));
            stocks.push(Stock {
                name: asset.name.clone(),
                weight: by_id[id],
                index_weight: place.map_or(0.0, |place| index[place]),
                sector: asset.sector.clone(),
                cluster: place.map_or("–", |place| &clusters.names[clusters.labels[place]]).into(),
            });
        }
        let budgets = |groups: &Groups| Budget::of(groups, &weights, Some(index));
        let sectors =
            if self.market.has_sectors() { budgets(&Groups::sectors(&window)) } else { vec![] };
        Ok(Exposure { sectors, clusters: budgets(&clusters), stocks, cash })
    }
}
