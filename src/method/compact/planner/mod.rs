//! Chooses the trades themselves, weighing tracking error against fees and idle cash.
//!
//! `objective` prices any set of share counts, limits included. `draft` is one such set, which can
//! price a change to two of its counts at once. `moves` proposes changes, and `search` makes them.

mod draft;
mod moves;
mod objective;
mod search;

use super::limits::Limit;
use super::region::Region;
use super::weights::Portfolio;
use super::yielding::band_gave_way;
use super::{Compact, Loss, Outlook};
use crate::finding::{Diagnostic, Remedy, warning};
use crate::market::Window;
use crate::method::{Fit, Overrun};
use draft::Draft;
use objective::Objective;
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

/// `ideal` is the best portfolio within the limits, were trading free, and `overrun` says why that
/// one is beyond the cap on turnover.
pub(super) fn plan(
    compact: &Compact,
    window: &Window,
    outlook: &Outlook,
    region: &Region,
    ideal: &Portfolio,
    overrun: Option<Overrun>,
) -> Fit {
    let objective = Objective::new(compact, window, outlook, region, ideal);
    let best = best_draft(&objective, ideal);

    let obstacle = match (compact.trading, region.held.costs.round_lot) {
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
    let is_withdrawal = region.held.outside.cash < 0.0;
    let cause = if is_withdrawal { Overrun::Withdrawal } else { Overrun::OtherLimits };
    let overrun = compact
        .limits
        .max_turnover
        .filter(|&cap| best.turnover() > cap)
        .map(|_| overrun.unwrap_or(cause));
    Fit { weights: best.weights(), shares: Some(best.counts), remarks, overrun, ..Fit::default() }
}

/// The search finds few trades best from the holdings, and many best from the ideal.
fn best_draft<'a>(objective: &'a Objective, ideal: &Portfolio) -> Draft<'a> {
    let near_ideal = Draft::near(objective, &ideal.stocks, &ideal.weights);
    let (first, second) = match objective.region.held.is_empty() {
        true => (near_ideal, Draft::untraded(objective)),
        false => (Draft::untraded(objective), near_ideal),
    };
    let mut best = search::improve(first);
    if objective.is_small() || !best.is_within_limits() {
        best = cheaper(search::improve(second), best);
    }
    if objective.is_small() && best.has_few_lots() {
        for start in search::scattered(&best) {
            best = cheaper(search::improve(start), best);
        }
    }
    best
}

/// The second, if they cost the same.
fn cheaper<'a>(first: Draft<'a>, second: Draft<'a>) -> Draft<'a> {
    if first.cost() < second.cost() { first } else { second }
}

/// What can put such a limit out of reach.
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
