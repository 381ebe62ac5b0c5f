//! Compact: the index with at most a stated number of stocks. It is ours, not the paper's.

mod conflict;
mod finish;
mod limits;
mod loss;
mod model;
mod nearest;
mod outlook;
mod planner;
mod region;
mod search;
mod seating;
mod settings;
mod tableau;
mod weights;
mod yielding;

pub use outlook::{Outlook, Risk};
pub use planner::Trading;
pub use settings::CompactSettings;

use super::{Fit, Grouping, Held, Memory, Method, Workspace, unsolved};
use crate::account::Caps;
use crate::fault::Result;
use crate::market::Window;
use limits::Limits;
use loss::Loss;
use model::Model;
use region::Region;

#[derive(Clone, Debug)]
struct Compact {
    limits: Limits,
    /// The groups that the band and the diversity term act on, if either is in use.
    grouping: Option<Grouping>,
    /// The paper's `λ1 |Z(w − b)|²`, in units of a typical stock's squared tracking error.
    diversity: f64,
    risk: Risk,
    /// The share of the modelled error that a swap must save once stocks are held.
    swap_gain: f64,
    /// Trades smaller than this weight are skipped.
    no_trade_band: f64,
    loss: Loss,
    trading: Trading,
}

impl Method for Compact {
    fn fit(
        &self,
        window: &Window,
        held: &Held,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Fit> {
        let groups =
            self.grouping.map(|grouping| workspace.groups(window, &grouping)).transpose()?;
        let (model, index) =
            Model::new(self.risk, self.diversity, window, groups.as_deref(), workspace, memory)?;
        let usual = Region::new(&self.limits, window, held, groups.as_deref(), &index.weights);
        let threshold = if held.is_empty() { 0.0 } else { self.swap_gain };

        // A pause must not end the run, so limits that it puts out of reach are met without it.
        let mut regions = usual.with_pauses(window).into_iter().chain([usual.clone()]);
        let found = regions.find_map(|mut region| {
            let (chosen, overrun) = search::choose(&model.form, &mut region, threshold)?;
            Some((region, chosen, overrun))
        });
        let (region, chosen, overrun) = found.ok_or_else(|| usual.conflict(window))?;

        let fit = if self.trading == Trading::All {
            let fit = finish::finish(self, window, &model, &region, &chosen);
            Fit { overrun, ..fit.ok_or_else(|| unsolved(window))? }
        } else {
            let outlook = Outlook::of(model, self.risk, window, &index.weights);
            planner::plan(self, window, &outlook, &region, &chosen, overrun)
        };
        let mut unavailable = self.limits.always_hold.clone();
        unavailable.retain(|&id| window.place_of(id).is_none_or(|asset| !region.required[asset]));
        Ok(Fit { groups: groups.clone(), index_weights: Some(index.weights), unavailable, ..fit })
    }

    fn grouping(&self) -> Grouping {
        self.grouping.unwrap_or(Grouping::Singletons)
    }

    fn caps(&self) -> Caps {
        Caps { holdings: Some(self.limits.max_holdings), turnover: self.limits.max_turnover }
    }

    fn chooses_trades(&self) -> bool {
        self.trading != Trading::All
    }

    fn admits_young(&self) -> bool {
        true
    }

    fn risk(&self) -> Option<Risk> {
        Some(self.risk)
    }
}

#[cfg(test)]
mod tests;
