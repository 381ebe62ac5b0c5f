//! The local search: resize the trades, rearrange them, and repeat while that pays.

use super::draft::Draft;
use super::moves::{Move, Scope};
use crate::linalg::{Columns, sorted_by};
use crate::random::Random;

/// Rearrangements that are tried with resizing, when none pays by itself.
const TRIALS: usize = 5;
const STARTS: usize = 12;
const SWEEPS: usize = 12;
/// Among more stocks than this, each is tried against a short list of partners.
const MANY: usize = 64;
const SHORT_LIST: usize = 8;
/// A smaller fall in cost is rounding.
const LEAST_GAIN: f64 = 1e-9;

/// Weights are fractions of the value after fees, so the search runs again until the fees settle.
pub fn improve(mut draft: Draft) -> Draft {
    let mut best = draft.clone();
    for _ in 0..12 {
        let base = draft.base;
        descend(&mut draft);
        draft = Draft::of(draft.objective, draft.counts);
        if draft.cost() < best.cost() {
            best = draft.clone();
        }
        let is_settled = (draft.base / base - 1.0).abs() < 1e-11;
        if is_settled || draft.is_within_limits() && !has_limits(&draft) {
            break;
        }
    }
    best
}

/// Other places to start from: seeded random portfolios of a draft's stocks and the best outsiders.
pub fn scattered<'a>(draft: &Draft<'a>) -> Vec<Draft<'a>> {
    let objective = draft.objective;
    let (mut pool, mut outside): (Vec<usize>, Vec<usize>) =
        (0..draft.counts.len()).partition(|&asset| draft.counts[asset] > 0.0);
    outside.retain(|&asset| objective.reach[asset].1 > 0.0);
    pool.extend(least(&outside, 6, &|asset| objective.outlook.stocks.col(asset)[asset]));
    let (mut random, mut starts) = (Random::new(0), vec![]);
    for _ in 0..STARTS {
        let (mut left, mut stocks, mut weights) = (pool.clone(), vec![], vec![]);
        while !left.is_empty() && stocks.len() < objective.region.limits.max_holdings {
            stocks.push(left.swap_remove(random.below(left.len())));
            weights.push(0.2 + random.uniform());
        }
        let total: f64 = weights.iter().sum();
        for weight in &mut weights {
            *weight /= total;
        }
        starts.push(Draft::near(objective, &stocks, &weights));
    }
    starts
}

fn has_limits(draft: &Draft) -> bool {
    let (region, limits) = (draft.objective.region, draft.objective.region.limits);
    region.groups() > 1
        || region.turnover.is_finite()
        || limits.min_weight > 0.0
        || limits.max_weight < 1.0
        || !limits.always_hold.is_empty()
        || draft.objective.no_trade_band > 0.0
}

fn descend(draft: &mut Draft) {
    resize(draft, SWEEPS);
    for _ in 0..20 + 2 * draft.objective.region.limits.max_holdings.min(draft.counts.len()) {
        let moves = rearrangements(draft);
        if !make_those_that_pay(draft, &moves) && !try_with_resizing(draft, &moves) {
            return;
        }
        resize(draft, SWEEPS);
    }
}

/// Sweeps over the pairs of traded stocks, and each with cash.
fn resize(draft: &mut Draft, sweeps: usize) {
    let with_limits = has_limits(draft);
    let mut traded: Vec<usize> = (0..draft.counts.len()).collect();
    traded.retain(|&asset| draft.is_traded(asset) && draft.counts[asset] > 0.0);
    // Without kinks or lots, a pair gives the same move whichever stock leads.
    let is_symmetric = !with_limits && draft.objective.costs.round_lot.is_none();
    for _ in 0..sweeps {
        let before = draft.cost();
        for &lead in &traded {
            let mut others = partners(draft, lead, &traded);
            if is_symmetric && traded.len() <= MANY {
                others.retain(|&other| other > lead);
            }
            for partner in [None].into_iter().chain(others.into_iter().map(Some)) {
                let found = draft.best_move(lead, partner, Scope::Resizing, with_limits);
                make_if_better(draft, found);
            }
        }
        if before - draft.cost() < draft.objective.trade_hurdle / 10.0 {
            return;
        }
    }
}

/// The stocks of a pool to try against `lead`. A large pool gives those whose exchange with it
/// would gain most, and as many from all over, since a limit may block the first.
fn partners(draft: &Draft, lead: usize, pool: &[usize]) -> Vec<usize> {
    let mut others = pool.to_vec();
    others.retain(|&other| other != lead);
    if pool.len() <= MANY {
        return others;
    }
    let covariances = &draft.objective.outlook.stocks;
    let (own, pull) = (covariances.col(lead), draft.pull(lead));
    let change_in_variance = |other: usize| {
        let curvature = own[lead] + covariances.col(other)[other] - 2.0 * own[other];
        -(draft.pull(other) - pull).powi(2) / curvature.max(1e-18)
    };
    let mut chosen = least(&others, SHORT_LIST, &change_in_variance);
    let stride = others.len() / SHORT_LIST;
    chosen.extend(others.iter().skip(lead % stride).step_by(stride));
    chosen
}

fn make_if_better(draft: &mut Draft, found: Option<Move>) -> bool {
    let better = found.filter(|found| found.cost < draft.cost() - LEAST_GAIN);
    better.inspect(|better| draft.make(better.changes())).is_some()
}

/// For each stock that is in play, its best rearrangement, from the best down.
fn rearrangements(draft: &Draft) -> Vec<Move> {
    let (region, with_limits) = (draft.objective.region, has_limits(draft));
    let in_play = |&asset: &usize| {
        draft.counts[asset] > 0.0 || draft.is_traded(asset) || region.required[asset]
    };
    let (inside, mut outside): (Vec<usize>, Vec<usize>) =
        (0..draft.counts.len()).partition(in_play);
    outside.retain(|&asset| draft.objective.reach[asset].1 > 0.0);
    let newcomers = newcomers(draft, &outside);
    let has_seat = draft.totals.holdings < region.limits.max_holdings;

    let mut moves = vec![];
    for &lead in inside.iter().chain(newcomers.iter().filter(|_| has_seat)) {
        let best_of = |partners: &[usize], with_cash: bool| {
            let partners = partners.iter().copied().map(Some).chain(with_cash.then_some(None));
            let found = partners
                .filter_map(|other| draft.best_move(lead, other, Scope::Rearranging, with_limits));
            found.min_by(|a, b| a.cost.total_cmp(&b.cost))
        };
        moves.extend(best_of(&partners(draft, lead, &inside), true));
        if draft.counts[lead] > 0.0 && draft.objective.reach[lead].0 == 0.0 {
            let mut heirs = heirs(draft, lead, &outside);
            heirs.extend(newcomers.iter().filter(|_| with_limits));
            moves.extend(best_of(&heirs, false));
        }
    }
    sorted_by(&moves, |found| found.cost)
}

/// The outsiders that would best take over a holding's weight, as near as their lots allow.
fn heirs(draft: &Draft, holding: usize, outside: &[usize]) -> Vec<usize> {
    let (outlook, region) = (draft.objective.outlook, draft.objective.region);
    let (weight, own) = (draft.weight(holding), outlook.stocks.col(holding));
    let most = weight + (draft.totals.cash / draft.base).max(0.0);
    let harm = |asset: usize| {
        let lot = draft.objective.costs.round_lot.unwrap_or(0.0) * draft.unit(asset);
        let is_kin = region.labels[asset] == region.labels[holding];
        let variance = outlook.stocks.col(asset)[asset];
        let harm = 2.0 * draft.pull(asset) + weight * (variance - 2.0 * own[asset]);
        if lot <= most && is_kin { harm } else { f64::INFINITY }
    };
    least(outside, 3, &harm)
}

/// The outsiders that would help most if they were added: a few overall, or one of each group.
fn newcomers(draft: &Draft, outside: &[usize]) -> Vec<usize> {
    let (outlook, region) = (draft.objective.outlook, draft.objective.region);
    let level = draft.error() * draft.error();
    let least_weight = region.limits.min_weight;
    let harm = |asset: usize| {
        let lot = draft.objective.costs.round_lot.unwrap_or(0.0) * draft.unit(asset);
        let (slope, variance) = (draft.pull(asset) - level, outlook.stocks.col(asset)[asset]);
        let weight = (-slope / variance).max(lot).max(least_weight).max(1e-4);
        if lot <= region.limits.max_weight {
            weight * (2.0 * slope + weight * variance)
        } else {
            f64::INFINITY
        }
    };
    let mut chosen = least(outside, 6, &harm);
    // What little cash there is may buy none of those.
    if let Some(lot) = draft.objective.costs.round_lot {
        let mut affordable = outside.to_vec();
        affordable.retain(|&asset| draft.outlay(asset, lot) <= draft.totals.cash);
        chosen.extend(least(&affordable, 2, &harm));
    }
    for group in (0..region.groups()).filter(|_| region.groups() > 1) {
        let mut members = outside.to_vec();
        members.retain(|&asset| region.labels[asset] == group);
        chosen.extend(least(&members, 1, &harm));
    }
    chosen
}

/// Up to `count` assets with the least finite scores.
fn least(assets: &[usize], count: usize, score: &dyn Fn(usize) -> f64) -> Vec<usize> {
    let mut kept: Vec<(f64, usize)> = vec![];
    for &asset in assets {
        let score = score(asset);
        if score < kept.get(count - 1).map_or(f64::INFINITY, |last| last.0) {
            kept.insert(kept.partition_point(|known| known.0 <= score), (score, asset));
            kept.truncate(count);
        }
    }
    kept.into_iter().map(|(_, asset)| asset).collect()
}

/// Each move is worked out again, since those before it have changed the draft.
fn make_those_that_pay(draft: &mut Draft, moves: &[Move]) -> bool {
    let (before, with_limits) = (draft.cost(), has_limits(draft));
    let Some(best) = moves.first().map(|best| before - best.cost) else { return false };
    let mut any = false;
    // The lesser gains wait for another look, in case the greater ones take them away.
    for found in moves.iter().take_while(|found| before - found.cost > (best / 2.0).max(LEAST_GAIN))
    {
        let partner = found.changes().get(1).map(|change| change.0);
        let again = draft.best_move(found.lead(), partner, Scope::Rearranging, with_limits);
        any |= make_if_better(draft, again);
    }
    any
}

fn try_with_resizing(draft: &mut Draft, moves: &[Move]) -> bool {
    let trials = if draft.objective.is_small() { 4 * TRIALS } else { TRIALS };
    for found in moves.iter().take(trials) {
        let mut trial = draft.clone();
        trial.make(found.changes());
        resize(&mut trial, 2);
        if trial.cost() < draft.cost() - LEAST_GAIN {
            *draft = trial;
            return true;
        }
    }
    false
}
