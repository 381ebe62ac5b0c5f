//! The local search: resize the trades, rearrange them, and repeat while that pays.

use super::candidate::Candidate;
use super::moves::{Move, Scope};
use super::objective::Objective;
use crate::linalg::{Columns, at_least, sorted_by};
use crate::method::compact::selection::Portfolio;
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
/// A coarse search stops resizing once a sweep gains less than this tenth of a basis point.
const COARSE_GAIN: f64 = 1e-5;

/// Starts from the holdings, which suits a few trades, or from the ideal, which suits many. A
/// small problem gets both starts, and random ones too.
pub fn best_candidate<'a>(objective: &'a Objective, ideal: &Portfolio) -> Candidate<'a> {
    let near_ideal = Candidate::near(objective, &ideal.stocks, &ideal.weights);
    let (first, second) = match objective.constraints.held.is_empty() {
        true => (near_ideal, Candidate::untraded(objective)),
        false => (Candidate::untraded(objective), near_ideal),
    };
    let mut best = improve(first);
    if objective.is_small() || !best.is_within_limits() {
        best = cheaper(improve(second), best);
    }
    if objective.is_small() && best.has_few_round_lots() {
        for start in random_starts(&best) {
            best = cheaper(improve(start), best);
        }
    }
    best
}

/// The second, if they cost the same.
pub fn cheaper<'a>(first: Candidate<'a>, second: Candidate<'a>) -> Candidate<'a> {
    if first.cost() < second.cost() { first } else { second }
}

pub fn improve(candidate: Candidate) -> Candidate {
    until_fees_settle(candidate, descend)
}

/// The best sizes for a candidate's trades, with no trade added or taken away.
pub fn resized(candidate: Candidate) -> Candidate {
    until_fees_settle(candidate, |candidate| resize(candidate, SWEEPS))
}

/// Weights are fractions of the value after fees, so a search runs again until the fees settle.
fn until_fees_settle(mut candidate: Candidate, search: fn(&mut Candidate)) -> Candidate {
    let mut best = candidate.clone();
    for _ in 0..12 {
        let base = candidate.base;
        search(&mut candidate);
        candidate = Candidate::of(candidate.objective, candidate.counts);
        if candidate.cost() < best.cost() {
            best = candidate.clone();
        }
        let is_settled = (candidate.base / base - 1.0).abs() < 1e-11;
        if is_settled || candidate.is_within_limits() && !candidate.objective.has_limits() {
            break;
        }
    }
    best
}

/// Other places to start from: seeded random portfolios of a candidate's stocks and the best outsiders.
fn random_starts<'a>(candidate: &Candidate<'a>) -> Vec<Candidate<'a>> {
    let objective = candidate.objective;
    let (mut pool, mut outside): (Vec<usize>, Vec<usize>) =
        (0..candidate.counts.len()).partition(|&asset| candidate.counts[asset] > 0.0);
    outside.retain(|&asset| objective.share_bounds[asset].1 > 0.0);
    pool.extend(least(&outside, 6, &|asset| objective.risk_model.variances[asset]));
    let (mut random, mut starts) = (Random::new(0), vec![]);
    for _ in 0..STARTS {
        let (mut left, mut stocks, mut weights) = (pool.clone(), vec![], vec![]);
        while !left.is_empty() && stocks.len() < objective.constraints.limits.max_holdings {
            stocks.push(left.swap_remove(random.below(left.len())));
            weights.push(0.2 + random.uniform());
        }
        let total: f64 = weights.iter().sum();
        for weight in &mut weights {
            *weight /= total;
        }
        starts.push(Candidate::near(objective, &stocks, &weights));
    }
    starts
}

/// Under tax, most of a large account can be worth trading at once. So many trades are searched
/// coarsely, since the last refinements would take most of the time.
fn is_coarse(candidate: &Candidate) -> bool {
    candidate.objective.taxed_holdings > MANY
}

fn descend(candidate: &mut Candidate) {
    resize(candidate, SWEEPS);
    for _ in
        0..20 + 2 * candidate.objective.constraints.limits.max_holdings.min(candidate.counts.len())
    {
        let moves = rearrangements(candidate);
        if !make_those_that_pay(candidate, &moves) && !try_with_resizing(candidate, &moves) {
            return;
        }
        resize(candidate, SWEEPS);
    }
}

/// Sweeps over the pairs of traded stocks, and each with cash.
fn resize(candidate: &mut Candidate, sweeps: usize) {
    let with_limits = candidate.objective.has_limits();
    let traded = candidate.open_trades();
    // Without kinks or round lots, a pair gives the same move whichever stock leads.
    let is_taxed = candidate.objective.constraints.held.lots.is_some();
    let is_symmetric = !with_limits && !is_taxed && candidate.objective.round_lot.is_none();
    let enough =
        if is_coarse(candidate) { COARSE_GAIN } else { candidate.objective.trade_hurdle / 10.0 };
    for _ in 0..sweeps {
        let before = candidate.cost();
        for &lead in &traded {
            let mut others = partners(candidate, lead, &traded);
            if is_symmetric && traded.len() <= MANY {
                others.retain(|&other| other > lead);
            }
            for partner in [None].into_iter().chain(others.into_iter().map(Some)) {
                let found = candidate.best_move(lead, partner, Scope::Resizing, with_limits);
                make_if_better(candidate, found);
            }
        }
        if before - candidate.cost() < enough {
            return;
        }
    }
}

/// The stocks of a pool to try against `lead`. A large pool gives those whose exchange with it
/// would gain most, and as many again at even steps, since a limit may block the former.
fn partners(candidate: &Candidate, lead: usize, pool: &[usize]) -> Vec<usize> {
    let mut others = pool.to_vec();
    others.retain(|&other| other != lead);
    if pool.len() <= MANY {
        return others;
    }
    let risk_model = candidate.objective.risk_model;
    let (own, own_risk) = (risk_model.stocks.col(lead), candidate.marginal_risk(lead));
    let change_in_variance = |other: usize| {
        let curvature = own[lead] + risk_model.variances[other] - 2.0 * own[other];
        -(candidate.marginal_risk(other) - own_risk).powi(2) / at_least(curvature, 1e-18)
    };
    let mut chosen = least(&others, SHORT_LIST, &change_in_variance);
    let stride = others.len() / SHORT_LIST;
    chosen.extend(others.iter().skip(lead % stride).step_by(stride));
    chosen
}

fn make_if_better(candidate: &mut Candidate, found: Option<Move>) -> bool {
    let better = found.filter(|found| found.cost < candidate.cost() - LEAST_GAIN);
    better.inspect(|better| candidate.make(better.changes())).is_some()
}

/// For each stock that is in play, its best rearrangement, from the best down.
fn rearrangements(candidate: &Candidate) -> Vec<Move> {
    let (constraints, with_limits) =
        (candidate.objective.constraints, candidate.objective.has_limits());
    let in_play = |&asset: &usize| {
        candidate.counts[asset] > 0.0 || candidate.is_traded(asset) || constraints.required[asset]
    };
    let (inside, mut outside): (Vec<usize>, Vec<usize>) =
        (0..candidate.counts.len()).partition(in_play);
    outside.retain(|&asset| candidate.objective.share_bounds[asset].1 > 0.0);
    let additions = additions(candidate, &outside);
    let has_room = candidate.totals.holdings < constraints.limits.max_holdings;

    let mut moves = vec![];
    for &lead in inside.iter().chain(additions.iter().filter(|_| has_room)) {
        let best_of = |partners: &[usize], with_cash: bool| {
            let partners = partners.iter().copied().map(Some).chain(with_cash.then_some(None));
            let found = partners.filter_map(|other| {
                candidate.best_move(lead, other, Scope::Rearranging, with_limits)
            });
            found.min_by(|a, b| a.cost.total_cmp(&b.cost))
        };
        let mut others = partners(candidate, lead, &inside);
        // With no room, a stock can come back only in the place of one that is held.
        let needs_a_place = inside.len() > MANY
            && !has_room
            && candidate.counts[lead] == 0.0
            && !constraints.required[lead];
        if needs_a_place {
            others.retain(|&other| candidate.counts[other] > 0.0);
        }
        moves.extend(best_of(&others, !needs_a_place));
        if candidate.counts[lead] > 0.0 && candidate.objective.share_bounds[lead].0 == 0.0 {
            let mut substitutes = substitutes(candidate, lead, &outside);
            substitutes.extend(additions.iter().filter(|_| with_limits));
            moves.extend(best_of(&substitutes, false));
        }
    }
    sorted_by(&moves, |found| found.cost)
}

/// The outsiders that would best take over a holding's weight, and whose round lot it can pay for.
fn substitutes(candidate: &Candidate, holding: usize, outside: &[usize]) -> Vec<usize> {
    let (risk_model, constraints) =
        (candidate.objective.risk_model, candidate.objective.constraints);
    let (weight, own) = (candidate.weight(holding), risk_model.stocks.col(holding));
    let most = weight + (candidate.totals.cash / candidate.base).max(0.0);
    let harm = |asset: usize| {
        let round_lot =
            candidate.objective.round_lot.unwrap_or(0.0) * candidate.share_weight(asset);
        let is_same_group = constraints.labels[asset] == constraints.labels[holding];
        let variance = risk_model.variances[asset];
        let harm = 2.0 * candidate.marginal_risk(asset) + weight * (variance - 2.0 * own[asset]);
        if round_lot <= most && is_same_group { harm } else { f64::INFINITY }
    };
    least(outside, 3, &harm)
}

/// The outsiders that would help most if they were added: a few overall, or one of each group.
fn additions(candidate: &Candidate, outside: &[usize]) -> Vec<usize> {
    let (risk_model, constraints) =
        (candidate.objective.risk_model, candidate.objective.constraints);
    let level = candidate.error() * candidate.error();
    let least_weight = constraints.limits.min_weight;
    let harm = |asset: usize| {
        let round_lot =
            candidate.objective.round_lot.unwrap_or(0.0) * candidate.share_weight(asset);
        let (slope, variance) =
            (candidate.marginal_risk(asset) - level, risk_model.variances[asset]);
        let weight = (-slope / variance).max(round_lot).max(least_weight).max(1e-4);
        if round_lot <= constraints.limits.max_weight {
            weight * (2.0 * slope + weight * variance)
        } else {
            f64::INFINITY
        }
    };
    let mut chosen = least(outside, 6, &harm);
    // What little cash there is may buy none of those.
    if let Some(round_lot) = candidate.objective.round_lot {
        let mut affordable = outside.to_vec();
        affordable.retain(|&asset| candidate.outlay(asset, round_lot) <= candidate.totals.cash);
        chosen.extend(least(&affordable, 2, &harm));
    }
    for group in (0..constraints.groups()).filter(|_| constraints.groups() > 1) {
        let mut members = outside.to_vec();
        members.retain(|&asset| constraints.labels[asset] == group);
        chosen.extend(least(&members, 1, &harm));
    }
    chosen
}

/// Up to `count` assets with the least finite scores.
fn least(assets: &[usize], count: usize, score: &impl Fn(usize) -> f64) -> Vec<usize> {
    let mut kept: Vec<(f64, usize)> = vec![];
    let mut to_beat = f64::INFINITY;
    for &asset in assets {
        let score = score(asset);
        if score < to_beat {
            kept.insert(kept.partition_point(|known| known.0 <= score), (score, asset));
            kept.truncate(count);
            to_beat = kept.get(count - 1).map_or(f64::INFINITY, |last| last.0);
        }
    }
    kept.into_iter().map(|(_, asset)| asset).collect()
}

/// Each move is worked out again, since those before it have changed the candidate.
fn make_those_that_pay(candidate: &mut Candidate, moves: &[Move]) -> bool {
    let (before, with_limits) = (candidate.cost(), candidate.objective.has_limits());
    let Some(best) = moves.first().map(|best| before - best.cost) else { return false };
    let mut any = false;
    // Gains under half the best are left for the next round, since the best may remove them.
    let enough = if is_coarse(candidate) { LEAST_GAIN } else { (best / 2.0).max(LEAST_GAIN) };
    for found in moves.iter().take_while(|found| before - found.cost > enough) {
        let partner = found.changes().get(1).map(|change| change.0);
        let again = candidate.best_move(found.lead(), partner, Scope::Rearranging, with_limits);
        any |= make_if_better(candidate, again);
    }
    any
}

fn try_with_resizing(candidate: &mut Candidate, moves: &[Move]) -> bool {
    if is_coarse(candidate) {
        return false;
    }
    let trials = if candidate.objective.is_small() { 4 * TRIALS } else { TRIALS };
    for found in moves.iter().take(trials) {
        let mut trial = candidate.clone();
        trial.make(found.changes());
        resize(&mut trial, 2);
        if trial.cost() < candidate.cost() - LEAST_GAIN {
            *candidate = trial;
            return true;
        }
    }
    false
}
