//! Compact on one date: its model of that window, and its first stage for any account.

use super::selection::{self, Portfolio};
use super::{Compact, Constraints, TradeCost, Trading};
use crate::finding::Result;
use crate::linalg::Matrix;
use crate::market::{Groups, Window};
use crate::method::{Held, Overrun};

/// All that a fit needs but the account.
pub(super) struct Stages<'a> {
    pub compact: &'a Compact,
    pub window: &'a Window<'a>,
    /// The modelled squared error, as a quadratic form in the weights.
    pub form: &'a Matrix,
    pub groups: Option<&'a Groups>,
    pub index_weights: &'a [f64],
}

/// What selection found for one account.
pub(super) struct Selection<'a> {
    pub constraints: Constraints<'a>,
    pub trade_costs: Vec<TradeCost>,
    /// The best stocks and weights, were trading free.
    pub ideal: Portfolio,
    /// Why that is beyond the cap on turnover, if it is.
    pub overrun: Option<Overrun>,
}

impl<'a> Stages<'a> {
    pub fn select(&self, held: &'a Held) -> Result<Selection<'a>> {
        let Self { compact, window, form, groups, index_weights } = *self;
        let mut usual = Constraints::new(&compact.limits, window, held, groups, index_weights);
        if compact.trading != Trading::All {
            usual.allow_for_rounded_cash();
        }
        let trade_costs = TradeCost::of_each(window, held, compact.swap_gain);

        // A pause in a stock's quotes must not end the run. If the limits cannot be met with that
        // stock fixed, they are met as if it could be traded.
        for mut constraints in usual.with_pauses(window).into_iter().chain([usual.clone()]) {
            if let Some((ideal, overrun)) = selection::select(form, &mut constraints, &trade_costs)
            {
                return Ok(Selection { constraints, trade_costs, ideal, overrun });
            }
        }
        Err(usual.conflict(window))
    }
}
