//! The values that tuning tries, for any method. `backtest::tuning` does the search.

use super::Context;
use crate::finding::{Error, Remedy, Result};
use crate::text::grouped;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub const MOST_POINTS: f64 = 1e5;
/// Points over all the searches of one method.
const MOST_SOLVES: f64 = 1e7;

/// One value for each tuned setting, by its key.
pub type Point = BTreeMap<String, f64>;
/// The values to try for each tuned setting, by its key.
pub type Axes = BTreeMap<String, Vec<f64>>;

/// When a search is made.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Every {
    Once,
    Yearly,
    Rebalance,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Score {
    Sum,
    Negative,
    TrackingError,
}

/// Every combination of the axes' values. Points are numbered with the last key varying fastest.
#[derive(Clone, Debug)]
pub struct Grid {
    pub axes: Axes,
    pub every: Every,
    pub score: Score,
}

impl Grid {
    /// Checks that the search can be made.
    pub(super) fn new(axes: Axes, every: Every, score: Score, context: &Context) -> Result<Self> {
        if context.window < 6 {
            let cause = "tuning splits the window, so it needs a window of 6 or more.";
            return Err(Error::setting("tune", cause).or(Remedy::raise_to("window", 6)));
        }
        let grid = Self { axes, every, score };
        grid.check_size(context)?;
        Ok(grid)
    }

    pub fn points(&self) -> usize {
        self.axes.values().map(Vec::len).product()
    }

    pub fn point(&self, mut number: usize) -> Point {
        let mut point = Point::new();
        for (key, values) in self.axes.iter().rev() {
            point.insert(key.clone(), values[number % values.len()]);
            number /= values.len();
        }
        point
    }

    fn check_size(&self, context: &Context) -> Result<()> {
        let pairs: f64 = self.axes.values().map(|values| values.len() as f64).product();
        let years = context.market.rows() as f64 / context.periods_per_year;
        let searches = match self.every {
            Every::Once => 1.0,
            Every::Yearly => years.min(context.rebalances as f64),
            Every::Rebalance => context.rebalances as f64,
        };
        if pairs <= MOST_POINTS && pairs * searches <= MOST_SOLVES {
            return Ok(());
        }
        let [pairs, most, solves] = [pairs, MOST_POINTS, MOST_SOLVES].map(|size| grouped(size, 0));
        let cause = format!(
            "a grid of {pairs} pairs is too much: the limit is {most} pairs, and {solves} over all \
             searches."
        );
        Err(Error::setting("tune", cause)
            .or(Remedy::other("use fewer steps"))
            .or(Remedy::other("tune less often")))
    }
}
