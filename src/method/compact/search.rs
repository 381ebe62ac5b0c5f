//! The choice of stocks: add greedily, repair what the limits forbid, then swap while it pays.
//!
//! Closed forms rank the moves. A move is taken only on its true cost under the limits.

use super::region::Region;
use super::tableau::Tableau;
use super::weights::{Portfolio, best_on, surely_on};
use crate::linalg::{Columns, Matrix, add_scaled, descending, sorted_by};
use crate::method::Overrun;
use crate::qp::DUST;

/// Moves of each kind whose true cost is computed before the search gives up.
const TRIES: usize = 3;
/// The least saving that counts, even before anything is held.
const LEAST_GAIN: f64 = 1e-6;

/// A seat to empty, an asset to add, or both.
#[derive(Clone, Copy, PartialEq)]
struct Move {
    out: Option<usize>,
    into: Option<usize>,
}

/// The stocks to hold and their weights, and why the cap on turnover gave way if it did. A swap
/// must save the share `threshold` of the cost. `None` if the limits conflict.
pub fn choose(
    form: &Matrix,
    region: &mut Region,
    threshold: f64,
) -> Option<(Portfolio, Option<Overrun>)> {
    let priority = |i: usize| if region.required[i] { 2.0 } else { region.held.weights[i] };
    let priorities: Vec<f64> = (0..form.nrows()).map(priority).collect();
    let mut start = descending(&priorities);
    start.retain(|&asset| priorities[asset] > 0.0 && region.allowed[asset]);
    start.truncate(region.limits.max_holdings);

    let mut search = Search { form, tableau: Tableau::new(form, &start) };
    search.add_greedily(region);
    search.repair(region);
    let stocks = &search.tableau.stocks;
    if region.shortfall(stocks).weight > 0.0 || !region.admits_set(stocks) {
        let seating = region.make_feasible()?;
        search.repair(region);
        if region.shortfall(&search.tableau.stocks).weight > 0.0 {
            search.reseat(region, seating);
            search.repair(region);
        }
    }
    let overrun = region.allow_turnover_to(&search.tableau.stocks);
    let first = surely_on(form, region, &search.tableau.stocks);
    Some((search.improve(region, first, threshold.max(LEAST_GAIN)), overrun))
}

struct Search<'a> {
    form: &'a Matrix,
    tableau: Tableau<'a>,
}

impl Search<'_> {
    /// The assets that could be added.
    fn outsiders(&self, region: &Region) -> Vec<usize> {
        let mut open = region.allowed.clone();
        for &asset in self.tableau.stocks.iter() {
            open[asset] = false;
        }
        (0..open.len()).filter(|&asset| open[asset]).collect()
    }

    /// The seats that could be emptied.
    fn seats(&self, region: &Region) -> Vec<usize> {
        (0..self.tableau.stocks.len())
            .filter(|&k| !region.required[self.tableau.stocks[k]])
            .collect()
    }

    fn has_room(&self, region: &Region) -> bool {
        self.tableau.stocks.len() < region.limits.max_holdings
    }

    fn after(&self, step: Move) -> Vec<usize> {
        let mut stocks = self.tableau.stocks.clone();
        if let Some(seat) = step.out {
            stocks.remove(seat);
        }
        stocks.extend(step.into);
        stocks
    }

    fn make(&mut self, step: Move) {
        if let Some(seat) = step.out {
            self.tableau.remove(seat);
        }
        if let Some(asset) = step.into {
            self.tableau.add(asset);
        }
    }

    /// Outsiders that would earn a weight worth holding, with their gains.
    fn additions(&self, region: &Region) -> Vec<(f64, Move)> {
        let (score, least) =
            (self.tableau.score(), (region.limits.min_weight / 2.0).max(10.0 * DUST));
        let earns = |&asset: &usize| {
            self.has_room(region) && self.tableau.entry_weight(asset, score) > least
        };
        let addition = |asset| (self.tableau.gain(asset), Move { out: None, into: Some(asset) });
        self.outsiders(region).into_iter().filter(earns).map(addition).collect()
    }

    fn add_greedily(&mut self, region: &Region) {
        // Under a cap on turnover a holding may be too large to sell, whatever its best weight.
        let may_sell = region.turnover.is_infinite();
        for _ in 0..4 * region.limits.max_holdings.min(self.form.nrows()) {
            let weights = self.tableau.weights();
            let negative =
                self.seats(region).into_iter().filter(|&k| may_sell && weights[k] <= 0.0);
            let drops = negative.map(|k| (-weights[k], Move { out: Some(k), into: None }));
            match best(drops).or_else(|| best(self.additions(region).into_iter())) {
                Some(step) => self.make(step),
                None => return,
            }
        }
    }

    /// Moves toward a set that can meet the limits, for as long as a move helps.
    fn repair(&mut self, region: &Region) {
        while let Some(step) = self.best_repair(region) {
            self.make(step);
        }
    }

    /// Starts again with this many chosen stocks in each group: the largest holdings, then those
    /// that were seated, then those that gain most.
    fn reseat(&mut self, region: &Region, mut seating: Vec<usize>) {
        let outsiders = sorted_by(&self.outsiders(region), |&asset| -self.tableau.gain(asset));
        let candidates = [self.tableau.stocks.clone(), outsiders].concat();
        let mut stocks = vec![];
        for asset in sorted_by(&candidates, |&asset| -region.held.weights[asset]) {
            let free_seats = &mut seating[region.labels[asset]];
            if region.required[asset] {
                stocks.push(asset);
            } else if *free_seats > 0 {
                *free_seats -= 1;
                stocks.push(asset);
            }
        }
        self.tableau = Tableau::new(self.form, &stocks);
    }

    /// The move that leaves the least shortfall, and of those the one that gains most.
    fn best_repair(&self, region: &Region) -> Option<Move> {
        let shortfall = region.shortfall(&self.tableau.stocks).total();
        if shortfall == 0.0 {
            return None;
        }
        let mut outs: Vec<Option<usize>> = self.seats(region).into_iter().map(Some).collect();
        if self.has_room(region) {
            outs.push(None);
        }
        let mut ins: Vec<Option<usize>> =
            self.representatives(region).into_iter().map(Some).collect();
        ins.push(None);

        let (mut least_left, mut most_gain, mut chosen) = (shortfall - 1e-10, f64::INFINITY, None);
        for out in outs {
            let loss = out.map_or(0.0, |seat| self.tableau.loss(seat));
            for &into in &ins {
                let step = Move { out, into };
                let left = region.shortfall(&self.after(step)).total();
                let gain = into.map_or(0.0, |asset| self.tableau.gain(asset)) - loss;
                if left < least_left - 1e-12 || (left <= least_left + 1e-12 && gain > most_gain) {
                    (least_left, most_gain, chosen) = (left, gain, Some(step));
                }
            }
        }
        chosen
    }

    /// The limits tell outsiders apart only by their group and by what is held of them. So these
    /// are the outsiders that are held, and the best of the others in each group.
    fn representatives(&self, region: &Region) -> Vec<usize> {
        let mut seen = vec![false; region.groups()];
        let mut chosen = vec![];
        for asset in sorted_by(&self.outsiders(region), |&asset| -self.tableau.gain(asset)) {
            let group = region.labels[asset];
            if region.held.weights[asset] > 0.0 {
                chosen.push(asset);
            } else if !seen[group] {
                seen[group] = true;
                chosen.push(asset);
            }
        }
        chosen
    }

    fn improve(mut self, region: &Region, mut portfolio: Portfolio, threshold: f64) -> Portfolio {
        for _ in 0..20 + 5 * portfolio.stocks.len() {
            for seat in (0..self.tableau.stocks.len()).rev() {
                if !portfolio.stocks.contains(&self.tableau.stocks[seat]) {
                    self.tableau.remove(seat);
                }
            }
            let Some((step, next)) = self.first_better(region, &portfolio, threshold) else {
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
        region: &Region,
        portfolio: &Portfolio,
        threshold: f64,
    ) -> Option<(Move, Portfolio)> {
        let mut kinds = vec![self.additions(region), self.swaps(region, threshold)];
        if portfolio.limited {
            kinds.extend([self.replacements(region, portfolio), self.drops(region)]);
        }
        let is_feasible = |step: &Move| region.shortfall(&self.after(*step)).total() == 0.0;
        for moves in kinds {
            for step in ranked(moves).filter(is_feasible).take(TRIES) {
                let needed = if step.out.is_some() { threshold } else { LEAST_GAIN };
                if let Some(next) = best_on(self.form, region, &self.after(step))
                    && next.cost < portfolio.cost * (1.0 - needed)
                {
                    return Some((step, next));
                }
            }
        }
        None
    }

    /// For each seat, the best swap with all weights free to adjust.
    fn swaps(&self, region: &Region, threshold: f64) -> Vec<(f64, Move)> {
        let outsiders = self.outsiders(region);
        let least = threshold * self.tableau.score();
        let mut gains = vec![0.0; self.form.nrows()];
        let mut swaps = vec![];
        for seat in self.seats(region) {
            self.tableau.swap_gains(seat, &mut gains);
            if let Some(asset) = best(outsiders.iter().map(|&asset| (gains[asset], asset)))
                && gains[asset] > least
            {
                swaps.push((gains[asset], Move { out: Some(seat), into: Some(asset) }));
            }
        }
        swaps
    }

    /// For each seat, the best stock of the same group to take over its weight unchanged. Bounds
    /// and bands always allow that, so this still finds gains when they bind.
    fn replacements(&self, region: &Region, portfolio: &Portfolio) -> Vec<(f64, Move)> {
        let (form, outsiders) = (self.form, self.outsiders(region));
        let mut slopes = vec![0.0; form.nrows()];
        for (&asset, &weight) in portfolio.stocks.iter().zip(&portfolio.weights) {
            add_scaled(&mut slopes, 2.0 * weight, form.col(asset));
        }
        let mut replacements = vec![];
        for seat in self.seats(region) {
            let (i, w) = (portfolio.stocks[seat], portfolio.weights[seat]);
            let saving = |j: usize| {
                w * (slopes[i] - slopes[j])
                    - w * w * (form[(i, i)] + form[(j, j)] - 2.0 * form[(j, i)])
            };
            let fellows = outsiders.iter().filter(|&&j| region.labels[j] == region.labels[i]);
            if let Some(asset) = best(fellows.map(|&j| (saving(j), j))) {
                replacements.push((saving(asset), Move { out: Some(seat), into: Some(asset) }));
            }
        }
        replacements
    }

    /// Stocks that the minimum weight holds far above their best weight.
    fn drops(&self, region: &Region) -> Vec<(f64, Move)> {
        let (weights, least) = (self.tableau.weights(), region.limits.min_weight / 2.0);
        let small =
            self.seats(region).into_iter().filter(|&seat| least > 0.0 && weights[seat] < least);
        small.map(|seat| (-weights[seat], Move { out: Some(seat), into: None })).collect()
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
