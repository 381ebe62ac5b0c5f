//! Trading, the second stage: choose the share counts, weighing tracking error against fees and
//! idle cash.
//!
//! `objective` prices any set of share counts, limits included. A `candidate` is one such set.
//! `moves` proposes changes to one or two of its counts, and `search` makes those that pay.
//! `cash` and `planner` check the answer, and correct it if it leans on cash or would not last.

mod candidate;
mod cash;
mod moves;
mod objective;
mod planner;
mod search;

pub(super) use planner::Planner;

use super::constraints::band_gave_way;
use super::limits::Limit;
use super::stages::Selection;
use super::{Loss, TradeCost};
use crate::finding::{Diagnostic, Remedy, warning};
use crate::method::{Fit, Overrun};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Trading {
    /// Every holding goes to its best weight, whatever that costs.
    All,
    /// Only the trades that are worth their fees.
    Worthwhile,
    /// The same, but nothing is sold unless it must be.
    BuyOnly,
}

pub(super) fn choose_trades(planner: &Planner, selection: &Selection) -> Fit {
    let (compact, held) = (planner.stages.compact, selection.constraints.held);
    let objective = planner.objective(selection);
    let best = planner.plan(&objective, &selection.ideal);

    let is_unsellable = |cost: &TradeCost| cost.tax.as_ref().is_some_and(|tax| !tax.may_sell);
    let obstacle = match (compact.trading, held.costs.round_lot) {
        _ if selection.trade_costs.iter().any(is_unsellable) => Obstacle::UnknownCost,
        (Trading::BuyOnly, _) => Obstacle::BuyOnly,
        (_, Some(_)) => Obstacle::WholeShares,
        (_, None) => Obstacle::FeesOrQuotes,
    };
    let unreached = best.broken_limits().into_iter();
    let mut remarks: Vec<Diagnostic> =
        unreached.map(|limit| out_of_reach(limit, obstacle)).collect();
    if best.has_small_trade() {
        remarks.push(band_gave_way());
    }
    if compact.loss != Loss::Squared {
        remarks.push(loss_unused());
    }
    let is_withdrawal = held.outside.cash < 0.0;
    let cause = if is_withdrawal { Overrun::Withdrawal } else { Overrun::OtherLimits };
    let overrun = compact
        .limits
        .max_turnover
        .filter(|&cap| best.turnover() > cap)
        .map(|_| selection.overrun.unwrap_or(cause));
    Fit { weights: best.weights(), shares: Some(best.counts), remarks, overrun, ..Fit::default() }
}

/// What can put a limit out of reach.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Obstacle {
    WholeShares,
    BuyOnly,
    UnknownCost,
    FeesOrQuotes,
}

impl Obstacle {
    fn in_words(self) -> &'static str {
        match self {
            Self::WholeShares => "with whole shares",
            Self::BuyOnly => "with purchases alone",
            Self::UnknownCost => "without selling stocks of unknown cost",
            Self::FeesOrQuotes => "with the fees, and the stocks that had a quote",
        }
    }
}

fn out_of_reach(limit: Limit, obstacle: Obstacle) -> Diagnostic {
    warning("limit_out_of_reach").listing(format!(
        "{} was out of reach {}",
        limit.in_words(),
        obstacle.in_words()
    ))
}

pub(super) fn tax_not_weighed() -> Diagnostic {
    warning("tax_not_weighed")
        .sentence("Every holding is traded, so tax is counted but not avoided.")
        .offering([Remedy::apply("trading", "worthwhile", "weigh the tax")])
}

fn loss_unused() -> Diagnostic {
    warning("loss_unused")
        .sentence("Trades are weighed by squared error, so the chosen loss was not used.")
        .offering([Remedy::apply("trading", "all", "trade every holding")])
}

#[cfg(test)]
mod tests;
