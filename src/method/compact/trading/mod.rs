//! Trading, the second stage: choose the share counts, weighing tracking error against fees and
//! idle cash.
//!
//! `objective` prices any set of share counts, limits included. A `candidate` is one such set.
//! `moves` proposes changes to one or two of its counts, and `search` makes those that pay.

mod candidate;
mod moves;
mod objective;
mod search;

pub use objective::Objective;

use super::constraints::band_gave_way;
use super::limits::Limit;
use super::selection::Portfolio;
use super::{Compact, Loss};
use crate::finding::{Diagnostic, Remedy, warning};
use crate::method::{Fit, Overrun};
use candidate::Candidate;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Trading {
    /// Every holding goes to its best weight, whatever that costs.
    #[default]
    All,
    /// Only the trades that are worth their fees.
    Worthwhile,
    /// The same, but nothing is sold unless it must be.
    BuyOnly,
}

/// `ideal` is what selection found. `overrun` says why that is beyond the cap on turnover, if it is.
pub(super) fn choose_trades(
    compact: &Compact,
    objective: &Objective,
    ideal: &Portfolio,
    overrun: Option<Overrun>,
) -> Fit {
    let best = best_candidate(objective, ideal);
    let held = objective.constraints.held;

    let obstacle = match (compact.trading, held.costs.round_lot) {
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
        .map(|_| overrun.unwrap_or(cause));
    Fit { weights: best.weights(), shares: Some(best.counts), remarks, overrun, ..Fit::default() }
}

/// Starts from the holdings, which suits a few trades, or from the ideal, which suits many. A
/// small problem gets both starts, and random ones too.
fn best_candidate<'a>(objective: &'a Objective, ideal: &Portfolio) -> Candidate<'a> {
    let near_ideal = Candidate::near(objective, &ideal.stocks, &ideal.weights);
    let (first, second) = match objective.constraints.held.is_empty() {
        true => (near_ideal, Candidate::untraded(objective)),
        false => (Candidate::untraded(objective), near_ideal),
    };
    let mut best = search::improve(first);
    if objective.is_small() || !best.is_within_limits() {
        best = cheaper(search::improve(second), best);
    }
    if objective.is_small() && best.has_few_round_lots() {
        for start in search::random_starts(&best) {
            best = cheaper(search::improve(start), best);
        }
    }
    best
}

/// The second, if they cost the same.
fn cheaper<'a>(first: Candidate<'a>, second: Candidate<'a>) -> Candidate<'a> {
    if first.cost() < second.cost() { first } else { second }
}

/// What can put a limit out of reach.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Obstacle {
    WholeShares,
    BuyOnly,
    FeesOrQuotes,
}

impl Obstacle {
    fn in_words(self) -> &'static str {
        match self {
            Self::WholeShares => "with whole shares",
            Self::BuyOnly => "with purchases alone",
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

fn loss_unused() -> Diagnostic {
    warning("loss_unused")
        .sentence("Trades are weighed by squared error, so the chosen loss was not used.")
        .offering([Remedy::apply("trading", "all", "trade every holding")])
}

#[cfg(test)]
mod tests;
