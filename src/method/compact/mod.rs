//! Compact: the index with at most a stated number of stocks. It is ours, not the paper's.

mod index;
mod limits;
mod loss;
mod model;
mod region;
mod search;
mod tableau;
mod weights;

pub use index::{Estimate, Warm};
pub use limits::Limits;
pub use loss::Loss;

use super::{Fit, Grouping, Held, Workspace, unsolved};
use crate::fault::Result;
use crate::market::Window;
use crate::qp::Solver;
use model::Model;
use region::Region;

#[derive(Clone, Debug)]
pub struct Compact {
    pub limits: Limits,
    /// The groups that the band and the diversity term act on, if either is in use.
    pub grouping: Option<Grouping>,
    /// The paper's `λ1 |Z(w − b)|²`, in units of a typical stock's squared tracking error.
    pub diversity: f64,
    /// How far to trust the factor model over the sample, from 0 to 1.
    pub shrinkage: f64,
    /// The share of the modelled error that a swap must save once stocks are held.
    pub swap_gain: f64,
    /// Trades smaller than this weight are skipped.
    pub no_trade_band: f64,
    pub loss: Loss,
    /// Rows in which a return's weight halves.
    pub half_life: f64,
}

impl Compact {
    pub const SHRINKAGE: f64 = 0.8;
    pub const SWAP_GAIN: f64 = 0.01;
    pub const HALF_LIFE_YEARS: f64 = 1.0;

    /// A half-life in rows. Yearly or quarterly data would otherwise leave only a row or two.
    pub fn half_life(years: f64, periods_per_year: f64) -> f64 {
        (years * periods_per_year).max(12.0)
    }

    pub(super) fn fit(
        &self,
        window: &Window,
        held: &Held,
        workspace: &mut Workspace,
        warm: &mut Warm,
        solver: &mut Solver,
    ) -> Result<Fit> {
        let groups =
            self.grouping.map(|grouping| workspace.groups(window, &grouping)).transpose()?;
        let index = Estimate::new(window, self.half_life, workspace, warm, solver)?;
        let model = Model::new(self, window, &index, groups.as_deref(), workspace)?;
        let mut region =
            Region::new(&self.limits, window, held, groups.as_deref(), &index.weights)?;
        let threshold = if held.is_empty() { 0.0 } else { self.swap_gain };
        let chosen = search::choose(&model.form, &mut region, threshold, window)?;
        let (weights, kept) = weights::finish(self, window, &model, &region, chosen)
            .ok_or_else(|| unsolved(window))?;
        Ok(Fit { weights, kept, groups, index_weights: Some(index.weights) })
    }
}

#[cfg(test)]
mod tests;
