//! Selection, the first stage: add stocks greedily, repair what the limits forbid, then swap while
//! it pays.
//!
//! Closed forms rank the moves. A move is taken only on its true cost under the limits. A `place`
//! is a position in the list of selected stocks, and an `asset` is one in the window.

mod finish;
mod weights;

pub(super) use finish::finish;
pub use weights::{Portfolio, squared};

use super::{Constraints, TradeCost};
use crate::linalg::{Columns, Matrix, add_scaled, descending, sorted_by};
use crate::method::Overrun;
use crate::method::tableau::Tableau;
use crate::qp::DUST;
use weights::{best_on, best_or_nearest};

/// Moves of each kind whose true cost is computed before the search gives up.
const TRIES: usize = 3;
/// The least saving that counts, even before anything is held.
const LEAST_GAIN: f64 = 1e-6;

/// The place of a stock to drop, an asset to add, or both.
#[derive(Clone, Copy, PartialEq)]
struct Move {
    out: Option<usize>,
    into: Option<usize>,
}

/// The stocks to hold and their weights, and why the cap on turnover gave way if it did. `None`
/// if the limits conflict.
pub fn select(
    form: &Matrix,
    constraints: &mut Constraints,
    trade_costs: &[TradeCost],
) -> Option<(Portfolio, Option<Overrun>)> {
    let priority =
        |i: usize| if constraints.required[i] { 2.0 } else { constraints.held.weights[i] };
    let priorities: Vec<f64> = (0..form.nrows()).map(priority).collect();
    let mut start = descending(&priorities);
    start.retain(|&asset| priorities[asset] > 0.0 && constraints.allowed[asset]);
    start.truncate(constraints.limits.max_holdings);

    let mut search = Search { form, trade_costs, tableau: Tableau::new(form, &start) };
    search.add_greedily(constraints);
    search.repair(constraints);
    let stocks = &search.tableau.stocks;
    if constraints.shortfall(stocks).weight > 0.0 || !constraints.admits_set(stocks) {
        let group_counts = constraints.make_feasible()?;
        search.repair(constraints);
        if constraints.shortfall(&search.tableau.stocks).weight > 0.0 {
            search.restart_with(constraints, group_counts);
            search.repair(constraints);
        }
    }
    let overrun = constraints.allow_turnover_to(&search.tableau.stocks);
    let first = best_or_nearest(form, constraints, &search.tableau.stocks);
    Some((search.improve(constraints, first), overrun))
}

struct Search<'a> {
    form: &'a Matrix,
    trade_costs: &'a [TradeCost],
    tableau: Tableau<'a>,
}

impl Search<'_> {
    /// The assets that could be added.
    fn outsiders(&self, constraints: &Constraints) -> Vec<usize> {
        let mut open = constraints.allowed.clone();
        for &asset in self.tableau.stocks.iter() {
            open[asset] = false;
        }
        (0..open.len()).filter(|&asset| open[asset]).collect()
    }

    /// The places of the stocks that may be dropped.
    fn removable(&self, constraints: &Constraints) -> Vec<usize> {
        (0..self.tableau.stocks.len())
            .filter(|&k| !constraints.required[self.tableau.stocks[k]])
            .collect()
    }

    /// The share of the cost that a move must save to sell the stock in this place.
    fn hurdle(&self, place: usize) -> f64 {
        self.trade_costs[self.tableau.stocks[place]].exit_hurdle.max(LEAST_GAIN)
    }

    fn has_room(&self, constraints: &Constraints) -> bool {
        self.tableau.stocks.len() < constraints.limits.max_holdings
    }

    fn after(&self, step: Move) -> Vec<usize> {
        let mut stocks = self.tableau.stocks.clone();
        if let Some(place) = step.out {
            stocks.remove(place);
        }
        stocks.extend(step.into);
        stocks
    }

    fn make(&mut self, step: Move) {
        if let Some(place) = step.out {
            self.tableau.remove(place);
        }
        if let Some(asset) = step.into {
            self.tableau.add(asset);
        }
    }

    /// Outsiders that would earn a weight worth holding, with their gains.
    fn additions(&self, constraints: &Constraints) -> Vec<(f64, Move)> {
        let (score, least) =
            (self.tableau.score(), (constraints.limits.min_weight / 2.0).max(10.0 * DUST));
        let earns = |&asset: &usize| {
            self.has_room(constraints) && self.tableau.entry_weight(asset, score) > least
        };
        let addition = |asset| (self.tableau.gain(asset), Move { out: None, into: Some(asset) });
        self.outsiders(constraints).into_iter().filter(earns).map(addition).collect()
    }

    fn add_greedily(&mut self, constraints: &Constraints) {
        // Under a cap on turnover a holding may be too large to sell, whatever its best weight.
        let may_sell = constraints.turnover.is_infinite();
        for _ in 0..4 * constraints.limits.max_holdings.min(self.form.nrows()) {
            let weights = self.tableau.weights();
            let negative =
                self.removable(constraints).into_iter().filter(|&k| may_sell && weights[k] <= 0.0);
            let drops = negative.map(|k| (-weights[k], Move { out: Some(k), into: None }));
            match best(drops).or_else(|| best(self.additions(constraints).into_iter())) {
                Some(step) => self.make(step),
                None => return,
            }
        }
    }

    /// Moves toward a set that can meet the limits, for as long as a move helps.
    fn repair(&mut self, constraints: &Constraints) {
        while let Some(step) = self.best_repair(constraints) {
            self.make(step);
        }
    }

    /// Starts again with this many chosen stocks in each group: the largest holdings, then those
    /// that were selected, then those that gain most.
    fn restart_with(&mut self, constraints: &Constraints, mut group_counts: Vec<usize>) {
        let outsiders = sorted_by(&self.outsiders(constraints), |&asset| -self.tableau.gain(asset));
        let candidates = [self.tableau.stocks.clone(), outsiders].concat();
        let mut stocks = vec![];
        for asset in sorted_by(&candidates, |&asset| -constraints.held.weights[asset]) {
            let left_in_group = &mut group_counts[constraints.labels[asset]];
            if constraints.required[asset] {
                stocks.push(asset);
            } else if *left_in_group > 0 {
                *left_in_group -= 1;
                stocks.push(asset);
            }
        }
        self.tableau = Tableau::new(self.form, &stocks);
    }

    /// The move that leaves the least shortfall, and of those the one that gains most.
    fn best_repair(&self, constraints: &Constraints) -> Option<Move> {
        let shortfall = constraints.shortfall(&self.tableau.stocks).total();
        if shortfall == 0.0 {
            return None;
        }
        let mut outs: Vec<Option<usize>> =
            self.removable(constraints).into_iter().map(Some).collect();
        if self.has_room(constraints) {
            outs.push(None);
        }
        let mut ins: Vec<Option<usize>> =
            self.representatives(constraints).into_iter().map(Some).collect();
        ins.push(None);

        let (mut least_left, mut most_gain, mut chosen) = (shortfall - 1e-10, f64::INFINITY, None);
        for out in outs {
            let loss = out.map_or(0.0, |place| self.tableau.loss(place));
            for &into in &ins {
                let step = Move { out, into };
                let left = constraints.shortfall(&self.after(step)).total();
                let gain = into.map_or(0.0, |asset| self.tableau.gain(asset)) - loss;
                if left < least_left - 1e-12 || (left <= least_left + 1e-12 && gain > most_gain) {
                    (least_left, most_gain, chosen) = (left, gain, Some(step));
                }
            }
        }
        chosen
    }

    /// The outsiders worth trying in a repair: those that are held, and the best other one in each
    /// group. To the limits, the rest of a group are all alike.
    fn representatives(&self, constraints: &Constraints) -> Vec<usize> {
        let mut seen = vec![false; constraints.groups()];
        let mut chosen = vec![];
        for asset in sorted_by(&self.outsiders(constraints), |&asset| -self.tableau.gain(asset)) {
            let group = constraints.labels[asset];
            if constraints.held.weights[asset] > 0.0 {
                chosen.push(asset);
            } else if !seen[group] {
                seen[group] = true;
                chosen.push(asset);
            }
        }
        chosen
    }

    fn improve(mut self, constraints: &Constraints, mut portfolio: Portfolio) -> Portfolio {
        for _ in 0..20 + 5 * portfolio.stocks.len() {
            for place in (0..self.tableau.stocks.len()).rev() {
                if !portfolio.stocks.contains(&self.tableau.stocks[place]) {
                    self.tableau.remove(place);
                }
            }
            let Some((step, next)) = self.first_better(constraints, &portfolio) else {
                break;
            };
            self.make(step);
            portfolio = next;
        }
        portfolio
    }

    /// Tries the most promising moves of each kind, until one truly saves enough.
    fn first_better(
        &self,
        constraints: &Constraints,
        portfolio: &Portfolio,
    ) -> Option<(Move, Portfolio)> {
        let mut kinds = vec![self.additions(constraints), self.swaps(constraints)];
        if portfolio.limited {
            kinds.extend([self.replacements(constraints, portfolio), self.drops(constraints)]);
        }
        let is_feasible = |step: &Move| constraints.shortfall(&self.after(*step)).total() == 0.0;
        for moves in kinds {
            for step in ranked(moves).filter(is_feasible).take(TRIES) {
                let needed = step.out.map_or(LEAST_GAIN, |place| self.hurdle(place));
                if let Some(next) = best_on(self.form, constraints, &self.after(step))
                    && next.cost < portfolio.cost * (1.0 - needed)
                {
                    return Some((step, next));
                }
            }
        }
        None
    }

    /// For each selected stock, the best swap with all weights free to adjust.
    fn swaps(&self, constraints: &Constraints) -> Vec<(f64, Move)> {
        let outsiders = self.outsiders(constraints);
        let score = self.tableau.score();
        let mut gains = vec![0.0; self.form.nrows()];
        let mut swaps = vec![];
        for place in self.removable(constraints) {
            self.tableau.swap_gains(place, &mut gains);
            if let Some(asset) = best(outsiders.iter().map(|&asset| (gains[asset], asset)))
                && gains[asset] > self.hurdle(place) * score
            {
                swaps.push((gains[asset], Move { out: Some(place), into: Some(asset) }));
            }
        }
        swaps
    }

    /// For each selected stock, the best of the same group to take over its weight unchanged. Bounds
    /// and bands always allow that, so this still finds gains when they bind.
    fn replacements(&self, constraints: &Constraints, portfolio: &Portfolio) -> Vec<(f64, Move)> {
        let (form, outsiders) = (self.form, self.outsiders(constraints));
        let mut slopes = vec![0.0; form.nrows()];
        for (&asset, &weight) in portfolio.stocks.iter().zip(&portfolio.weights) {
            add_scaled(&mut slopes, 2.0 * weight, form.col(asset));
        }
        let mut replacements = vec![];
        for place in self.removable(constraints) {
            let (i, w) = (portfolio.stocks[place], portfolio.weights[place]);
            let saving = |j: usize| {
                w * (slopes[i] - slopes[j])
                    - w * w * (form[(i, i)] + form[(j, j)] - 2.0 * form[(j, i)])
            };
            let same_group =
                outsiders.iter().filter(|&&j| constraints.labels[j] == constraints.labels[i]);
            if let Some(asset) = best(same_group.map(|&j| (saving(j), j))) {
                replacements.push((saving(asset), Move { out: Some(place), into: Some(asset) }));
            }
        }
        replacements
    }

    /// Stocks that the minimum weight holds far above their best weight.
    fn drops(&self, constraints: &Constraints) -> Vec<(f64, Move)> {
        let (weights, least) = (self.tableau.weights(), constraints.limits.min_weight / 2.0);
        let small = self
            .removable(constraints)
            .into_iter()
            .filter(|&place| least > 0.0 && weights[place] < least);
        small.map(|place| (-weights[place], Move { out: Some(place), into: None })).collect()
    }
}

/// The first item with the highest score.
fn best<T>(scored: impl Iterator<Item = (f64, T)>) -> Option<T> {
    scored.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|best| best.1)
}

fn ranked(moves: Vec<(f64, Move)>) -> impl Iterator<Item = Move> {
    let scores: Vec<f64> = moves.iter().map(|&(score, _)| score).collect();
    descending(&scores).into_iter().map(move |k| moves[k].1)
}

#[cfg(test)]
mod tests;
