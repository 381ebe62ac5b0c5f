//! Compact: the index with at most a stated number of stocks. It is ours, not the paper's.
//!
//! It works in two stages, which share one set of `constraints` and one `trade_cost` a stock:
//!
//! 1. `selection` finds the best stocks and weights, as if trading were free of fees.
//! 2. `trading` finds the share counts that are worth their fees. It runs only if asked to.

mod constraints;
mod limits;
mod loss;
mod model;
mod risk;
mod selection;
mod settings;
mod stages;
mod tax_cost;
mod trade_cost;
mod trading;

pub use risk::{RiskModel, RiskSettings};
pub use settings::CompactSettings;
pub use trading::Trading;

use super::{Fit, Grouping, Held, Memory, Method, Workspace, unsolved};
use crate::account::Caps;
use crate::finding::Result;
use crate::market::Window;
use constraints::Constraints;
use limits::Limits;
use loss::Loss;
use model::QuadraticModel;
use stages::{Selection, Stages};
use trade_cost::TradeCost;
use trading::Planner;

#[derive(Clone, Debug)]
struct Compact {
    limits: Limits,
    /// The groups that the band and the diversity term act on, if either is in use.
    grouping: Option<Grouping>,
    /// The paper's `λ1 |Z(w − b)|²`, in units of a typical stock's squared tracking error.
    diversity: f64,
    risk: RiskSettings,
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
        let (model, index) = QuadraticModel::new(
            self.risk,
            self.diversity,
            window,
            groups.as_deref(),
            workspace,
            memory,
        )?;
        let stages = Stages {
            compact: self,
            window,
            form: &model.form,
            groups: groups.as_deref(),
            index_weights: &index.weights,
        };
        let selection = stages.select(held)?;
        let Selection { constraints, ideal, overrun, .. } = &selection;

        let fit = if self.trading == Trading::All {
            let fit = selection::finish(self, window, &model, constraints, ideal);
            let mut fit = Fit { overrun: *overrun, ..fit.ok_or_else(|| unsolved(window))? };
            fit.remarks.extend(held.lots.is_some().then(trading::tax_not_weighed));
            fit
        } else {
            let risk_model = RiskModel::of(&model, self.risk, window, &index.weights);
            trading::choose_trades(
                &Planner { stages: &stages, risk_model: &risk_model },
                &selection,
            )
        };
        let can_be_held =
            |&id: &usize| window.place_of(id).is_some_and(|asset| constraints.required[asset]);
        let (required, unavailable) =
            self.limits.always_hold.iter().copied().partition(can_be_held);
        let (groups, index_weights) = (groups.clone(), Some(index.weights.clone()));
        Ok(Fit { groups, index_weights, required, unavailable, ..fit })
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

    fn risk(&self) -> Option<RiskSettings> {
        Some(self.risk)
    }
}
