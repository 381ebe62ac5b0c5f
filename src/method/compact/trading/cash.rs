//! Cash is never kept, or raised, for the sake of tracking.
//!
//! Cash dilutes the stocks' own errors and offsets a high beta. The objective charges that saving
//! back, but at one rate, taken at the ideal weights and the present ones. The search can find other
//! stocks, which gain more from cash than it is charged. So its answer is checked, and if it leans
//! on cash, the search runs again under a stricter objective.

use super::candidate::Candidate;
use super::objective::{MOST_SPARE_CASH, Objective};
use super::search;
use crate::method::compact::selection::Portfolio;

/// The weight that stands for a round lot, where shares are fractional.
const SMALLEST_TOP_UP: f64 = 1e-3;
/// A round lot can be a speck of the account. After this many, each top-up has at least that weight.
const MOST_SINGLE_LOTS: usize = 5_000;
const MOST_TOP_UPS: usize = MOST_SINGLE_LOTS + (1.0 / SMALLEST_TOP_UP) as usize;

/// These counts, unless they leave spare cash that one of their trades could take up.
pub fn invested(objective: &Objective, ideal: &Portfolio, counts: Vec<f64>) -> Vec<f64> {
    let draft = Candidate::of(objective, counts);
    let spent = |top_up: &Candidate| draft.cash_weight() - top_up.cash_weight();
    let Some(cheapest) = top_ups(&draft, 0.0).iter().map(spent).reduce(f64::min) else {
        return draft.counts;
    };
    let stricter = objective.with_most_cash(MOST_SPARE_CASH.max(cheapest - 1e-9));
    let from_draft = search::improve(Candidate::of(&stricter, draft.counts));
    topped_up(search::cheaper(search::best_candidate(&stricter, ideal), from_draft)).counts
}

/// Adds the best round lot to one of the trades, for as long as spare cash pays for one.
pub fn topped_up(mut draft: Candidate) -> Candidate {
    for made in 0..MOST_TOP_UPS {
        let least_weight = if made < MOST_SINGLE_LOTS { 0.0 } else { SMALLEST_TOP_UP };
        let all = top_ups(&draft, least_weight)
            .into_iter()
            .map(|top_up| with_weights_kept(top_up, draft.base));
        let allowed = all.filter(|top_up| top_up.keeps_limits_as_well_as(&draft));
        let Some(best) = allowed.reduce(search::cheaper) else { break };
        draft = best;
    }
    draft
}

/// A top-up's fee raises every weight a little, which may break a cap. Fractional trades can give
/// that back. `base` is the value before the fee.
fn with_weights_kept(top_up: Candidate, base: f64) -> Candidate {
    if top_up.objective.round_lot.is_some() {
        return top_up;
    }
    let mut counts = top_up.counts.clone();
    for asset in top_up.open_trades() {
        let least = top_up.objective.share_bounds[asset].0;
        counts[asset] = (counts[asset] * top_up.base / base).max(least);
    }
    Candidate::of(top_up.objective, counts)
}

/// The draft with one more round lot of each stock that it trades anyway, where the cash pays for
/// that and the limits allow it. There are none unless over 2% of the account is in cash. More lots
/// are taken if one has less than `least_weight`.
fn top_ups<'a>(draft: &Candidate<'a>, least_weight: f64) -> Vec<Candidate<'a>> {
    let objective = draft.objective;
    if draft.cash_weight() <= MOST_SPARE_CASH + 1e-9 {
        return vec![];
    }
    let mut top_ups = vec![];
    // The sales of a withdrawal are rounded up to cover it, so only its purchases can grow.
    let held = objective.constraints.held;
    let may_grow =
        |&asset: &usize| held.outside.cash >= 0.0 || draft.counts[asset] > held.shares[asset];
    for asset in draft.open_trades().into_iter().filter(may_grow) {
        let mut counts = draft.counts.clone();
        let share_weight = draft.share_weight(asset);
        counts[asset] += match objective.round_lot {
            Some(lot) => lot * (least_weight / (lot * share_weight)).ceil().max(1.0),
            None => SMALLEST_TOP_UP / share_weight,
        };
        if objective.is_small_trade(asset, counts[asset]) {
            // A sale that would shrink into the no-trade band is taken back.
            counts[asset] = counts[asset].max(held.shares[asset]);
        }
        let count = counts[asset];
        if count <= objective.share_bounds[asset].1 && draft.has_room_for((asset, count)) {
            top_ups.push(Candidate::of(objective, counts));
        }
    }
    top_ups.retain(|top_up| top_up.cash_weight() >= 0.0);
    top_ups
}

/// These counts, unless their trades pay only by the cash that they raise.
pub fn not_raised(objective: &Objective, ideal: &Portfolio, counts: Vec<f64>) -> Vec<f64> {
    let stricter = objective.allowing_no_more_cash();
    let (draft, untraded) = (Candidate::of(&stricter, counts), Candidate::untraded(&stricter));
    if draft.has_trades() && draft.cost() >= untraded.cost() {
        search::best_candidate(&stricter, ideal).counts
    } else {
        draft.counts
    }
}
