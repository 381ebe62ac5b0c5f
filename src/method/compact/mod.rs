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
mod trade_cost;
mod trading;

pub use risk::{RiskModel, RiskSettings};
pub use settings::CompactSettings;
pub use trading::Trading;

use super::{Fit, Grouping, Held, Memory, Method, Workspace, unsolved};
use crate::account::Caps;
use crate::fault::Result;
use crate::market::Window;
use constraints::Constraints;
use limits::Limits;
use loss::Loss;
use model::QuadraticModel;
use trade_cost::TradeCost;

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
        let usual = Constraints::new(&self.limits, window, held, groups.as_deref(), &index.weights);
        let trade_costs = TradeCost::of_each(window, held, self.swap_gain);

        // A pause in a stock's quotes must not end the run. If the limits cannot be met with that
        // stock fixed, they are met as if it could be traded.
        let mut attempts = usual.with_pauses(window).into_iter().chain([usual.clone()]);
        let found = attempts.find_map(|mut constraints| {
            let (chosen, overrun) = selection::select(&model.form, &mut constraints, &trade_costs)?;
            Some((constraints, chosen, overrun))
        });
        let (constraints, chosen, overrun) = found.ok_or_else(|| usual.conflict(window))?;

        let fit = if self.trading == Trading::All {
            let fit = selection::finish(self, window, &model, &constraints, &chosen);
            Fit { overrun, ..fit.ok_or_else(|| unsolved(window))? }
        } else {
            let risk_model = RiskModel::of(model, self.risk, window, &index.weights);
            let objective = trading::Objective::new(
                self,
                window,
                &risk_model,
                &constraints,
                &trade_costs,
                &chosen,
            );
            trading::choose_trades(self, &objective, &chosen, overrun)
        };
        let mut unavailable = self.limits.always_hold.clone();
        unavailable
            .retain(|&id| window.place_of(id).is_none_or(|asset| !constraints.required[asset]));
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

    fn risk(&self) -> Option<RiskSettings> {
        Some(self.risk)
    }
}
