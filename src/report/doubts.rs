//! Suspect prices, weighed by what the methods held when they jumped.

use super::Report;
use crate::finding::Finding;
use crate::input::{Data, Suspect, weighed};
use serde::{Deserialize, Serialize};

/// They wait in a report's outline until its methods have run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Doubts {
    suspects: Vec<Suspect>,
    /// Then every stock touches the result, held or not.
    is_index_of_stocks: bool,
}

impl Doubts {
    pub fn of(data: &Data) -> Self {
        Self { suspects: data.suspects.clone(), is_index_of_stocks: data.is_index_of_stocks }
    }

    pub fn about(&self, report: &Report) -> Vec<Finding> {
        weighed(&self.suspects, &|suspect| self.weight_in(report, suspect))
    }

    /// The largest of the methods' weights. `None` if the jump touched nothing that was held.
    fn weight_in(&self, report: &Report, suspect: &Suspect) -> Option<f64> {
        if !report.dates.contains(&suspect.date) {
            return None;
        }
        let mut weights = vec![];
        for method in &report.methods {
            let rebalances = &method.rebalances;
            let before =
                rebalances.partition_point(|one| is_before(&one.trade_date, &suspect.date));
            let over_the_jump = rebalances[..before].last();
            let at_its_price = rebalances.get(before).filter(|one| one.trade_date == suspect.date);
            for rebalance in over_the_jump.into_iter().chain(at_its_price) {
                if rebalance.shares.contains_key(&suspect.name) {
                    weights.push(rebalance.weights.get(&suspect.name).copied().unwrap_or(0.0));
                }
            }
        }
        weights.into_iter().reduce(f64::max).or(self.is_index_of_stocks.then_some(0.0))
    }
}

/// Of two dates, or two numbers of rows.
fn is_before(one: &str, other: &str) -> bool {
    (one.len(), one) < (other.len(), other)
}
