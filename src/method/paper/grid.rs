//! The `tune` setting, and the grid that it asks for. `backtest::tuning` does the search.

use super::penalty::Penalty;
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::method::Context;
use crate::text::grouped;
use serde::{Deserialize, Serialize};

pub const MOST_PAIRS: f64 = 1e5;
/// Pairs over all the searches of one method.
const MOST_SOLVES: f64 = 1e7;

/// From, to, and the number of steps.
pub type Axis = (f64, f64, u32);

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object of settings")]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Tune {
    lambda1: Option<Axis>,
    lambda2: Option<Axis>,
    every: Option<Every>,
    score: Option<Score>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Every {
    #[default]
    Once,
    #[serde(alias = "year")]
    Yearly,
    #[serde(alias = "always")]
    Rebalance,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Score {
    #[default]
    Sum,
    Negative,
    TrackingError,
}

#[derive(Clone, Debug)]
pub struct Grid {
    pub lambda1: Vec<f64>,
    pub lambda2: Vec<f64>,
    pub every: Every,
    pub score: Score,
}

impl Tune {
    /// Checks the settings and writes their defaults into them.
    pub fn resolve(
        &mut self,
        lambda1: Penalty,
        lambda2: Option<Penalty>,
        context: &Context,
    ) -> Result<Grid> {
        if context.window < 6 {
            let cause = "tuning splits the window, so it needs a window of 6 or more.";
            return Err(Fault::setting("tune", cause).or(Remedy::raise_to("window", 6)));
        } else if lambda2.is_none() && self.lambda2.is_some() {
            let cause = "this method has no such setting. Remove it.";
            return Err(Fault::setting("tune.lambda2", cause));
        }
        let grid = Grid {
            lambda1: lambda1.steps(&mut self.lambda1)?,
            lambda2: match lambda2 {
                Some(lambda2) => lambda2.steps(&mut self.lambda2)?,
                None => vec![0.0],
            },
            every: *self.every.get_or_insert_default(),
            score: *self.score.get_or_insert_default(),
        };
        grid.check_size(context)?;
        Ok(grid)
    }
}

impl Grid {
    fn check_size(&self, context: &Context) -> Result<()> {
        let pairs = self.lambda1.len() as f64 * self.lambda2.len() as f64;
        let years = context.market.rows() as f64 / context.periods_per_year;
        let searches = match self.every {
            Every::Once => 1.0,
            Every::Yearly => years.min(context.rebalances as f64),
            Every::Rebalance => context.rebalances as f64,
        };
        if pairs <= MOST_PAIRS && pairs * searches <= MOST_SOLVES {
            return Ok(());
        }
        let [pairs, most, solves] = [pairs, MOST_PAIRS, MOST_SOLVES].map(|size| grouped(size, 0));
        let cause = format!(
            "a grid of {pairs} pairs is too much: the limit is {most} pairs, and {solves} over all \
             searches."
        );
        Err(Fault::setting("tune", cause)
            .or(Remedy::other("use fewer steps"))
            .or(Remedy::other("tune less often")))
    }
}
