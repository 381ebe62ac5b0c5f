//! The best weights for a chosen set of stocks.

use super::limits::SLACK;
use super::region::Region;
use crate::linalg::{Matrix, quadratic_form, submatrix};
use crate::market::Groups;
use crate::qp::{DUST, Problem, Program, Solver};

/// How far the limits are eased for the solver: at first, and when that leaves it too little room.
pub const EASES: [f64; 2] = [SLACK / 10.0, 10.0 * SLACK];

pub struct Portfolio {
    pub stocks: Vec<usize>,
    pub weights: Vec<f64>,
    pub cost: f64,
    /// A limit shaped the weights.
    pub limited: bool,
    /// They meet the limits, but no solver found them.
    pub is_fallback: bool,
}

/// The least squared error on `stocks`, without those that earn no weight. Clarabel takes over
/// when the plain simplex answer breaks a limit. `None` if it does not settle within the limits.
pub fn best_on(form: &Matrix, region: &Region, stocks: &[usize]) -> Option<Portfolio> {
    best_with_ease(form, region, stocks, EASES[0])
}

/// The same for a feasible set, which always gets weights.
pub fn surely_on(form: &Matrix, region: &Region, stocks: &[usize]) -> Portfolio {
    for ease in EASES {
        if let Some(portfolio) = best_with_ease(form, region, stocks, ease) {
            return portfolio;
        }
    }
    let own = submatrix(form, stocks);
    let weights =
        region.nearest(stocks, &unlimited(&own).unwrap_or_else(|| region.held_of(stocks)));
    let cost = quadratic_form(&own, &weights);
    Portfolio { stocks: stocks.to_vec(), weights, cost, limited: true, is_fallback: true }
}

fn best_with_ease(
    form: &Matrix,
    region: &Region,
    stocks: &[usize],
    ease: f64,
) -> Option<Portfolio> {
    let own = submatrix(form, stocks);
    let mut weights = unlimited(&own)?;
    let limited = !region.admits(stocks, &weights, SLACK);
    if limited {
        weights = solve(squared(&own), region, stocks, &[], ease)?;
    }
    let cost = quadratic_form(&own, &weights);
    let whole = Portfolio { stocks: stocks.to_vec(), weights, cost, limited, is_fallback: false };

    let seats = stocks.iter().copied().zip(whole.weights.iter().copied());
    let held = seats.filter(|&(asset, weight)| weight > DUST || region.required[asset]);
    let (kept, weights): (Vec<usize>, Vec<f64>) = held.unzip();
    if kept.len() == stocks.len() || region.shortfall(&kept).weight > 0.0 {
        return Some(whole);
    }
    // Dust that is dropped must go somewhere, and that too is subject to the limits.
    let is_short = (1.0 - weights.iter().sum::<f64>()).abs() > 1e-9;
    let solved_again = is_short.then(|| best_with_ease(form, region, &kept, ease)).flatten();
    solved_again.or(Some(Portfolio { stocks: kept, weights, ..whole }))
}

/// The optimum on the simplex.
fn unlimited(form: &Matrix) -> Option<Vec<f64>> {
    let (all, groups): (Vec<usize>, _) =
        ((0..form.nrows()).collect(), Groups::singletons(form.nrows()));
    Solver::default().solve(&Problem::new(form, &groups, 0.0, 0.0), &all)
}

/// The program that minimises `wᵀ form w`.
pub fn squared(form: &Matrix) -> Program {
    let n = form.nrows();
    Program::new(form.clone(), vec![0.0; n], (form.trace() / (n * n) as f64).max(1e-300))
}

/// A program's optimum within the limits, with the `frozen` seats as they are held. An answer
/// counts only if it passes the limits' own check.
pub fn solve(
    mut program: Program,
    region: &Region,
    stocks: &[usize],
    frozen: &[usize],
    ease: f64,
) -> Option<Vec<f64>> {
    let held = region.held_of(stocks);
    let weights = region.only_point(stocks).or_else(|| {
        region.constrain(&mut program, stocks, ease);
        for &k in frozen {
            program.equal(vec![(k, 1.0)], held[k]);
        }
        program.solve()
    })?;
    let stay = frozen.iter().all(|&k| (weights[k] - held[k]).abs() <= DUST);
    (stay && region.admits(stocks, &weights, DUST)).then_some(weights)
}
