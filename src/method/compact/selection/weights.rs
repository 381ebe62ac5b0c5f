//! The best weights for a chosen set of stocks.

use crate::linalg::{Matrix, quadratic_form, submatrix};
use crate::method::compact::Constraints;
use crate::method::compact::limits::SLACK;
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
pub fn best_on(form: &Matrix, constraints: &Constraints, stocks: &[usize]) -> Option<Portfolio> {
    best_with_ease(form, constraints, stocks, EASES[0])
}

/// As `best_on`, for a feasible set. If no solver settles, it gives the nearest feasible weights.
pub fn best_or_nearest(form: &Matrix, constraints: &Constraints, stocks: &[usize]) -> Portfolio {
    for ease in EASES {
        if let Some(portfolio) = best_with_ease(form, constraints, stocks, ease) {
            return portfolio;
        }
    }
    let own = submatrix(form, stocks);
    let weights = constraints
        .nearest(stocks, &unlimited(&own).unwrap_or_else(|| constraints.held_of(stocks)));
    let cost = quadratic_form(&own, &weights);
    Portfolio { stocks: stocks.to_vec(), weights, cost, limited: true, is_fallback: true }
}

fn best_with_ease(
    form: &Matrix,
    constraints: &Constraints,
    stocks: &[usize],
    ease: f64,
) -> Option<Portfolio> {
    let own = submatrix(form, stocks);
    let mut weights = unlimited(&own)?;
    let limited = !constraints.admits(stocks, &weights, SLACK);
    if limited {
        weights = solve(squared(&own), constraints, stocks, &[], ease)?;
    }
    let cost = quadratic_form(&own, &weights);
    let whole = Portfolio { stocks: stocks.to_vec(), weights, cost, limited, is_fallback: false };

    let weighted = stocks.iter().copied().zip(whole.weights.iter().copied());
    let held = weighted.filter(|&(asset, weight)| weight > DUST || constraints.required[asset]);
    let (kept, weights): (Vec<usize>, Vec<f64>) = held.unzip();
    if kept.len() == stocks.len() || constraints.shortfall(&kept).weight > 0.0 {
        return Some(whole);
    }
    // Dust that is dropped must go somewhere, and that too is subject to the limits.
    let is_short = (1.0 - weights.iter().sum::<f64>()).abs() > 1e-9;
    let solved_again = is_short.then(|| best_with_ease(form, constraints, &kept, ease)).flatten();
    solved_again.or(Some(Portfolio { stocks: kept, weights, ..whole }))
}

/// The optimum on the simplex, with no other limit.
fn unlimited(form: &Matrix) -> Option<Vec<f64>> {
    let all: Vec<usize> = (0..form.nrows()).collect();
    Solver::default().solve(&Problem::new(form), &all)
}

/// The program that minimises `wᵀ form w`.
pub fn squared(form: &Matrix) -> Program {
    let n = form.nrows();
    Program::new(form.clone(), vec![0.0; n], (form.trace() / (n * n) as f64).max(1e-300))
}

/// A program's optimum within the limits, with the stocks in the `frozen` places as they are held. An answer
/// counts only if it passes the limits' own check.
pub fn solve(
    mut program: Program,
    constraints: &Constraints,
    stocks: &[usize],
    frozen: &[usize],
    ease: f64,
) -> Option<Vec<f64>> {
    let held = constraints.held_of(stocks);
    let weights = constraints.only_point(stocks).or_else(|| {
        constraints.constrain(&mut program, stocks, ease);
        for &k in frozen {
            program.equal(vec![(k, 1.0)], held[k]);
        }
        program.solve()
    })?;
    let stay = frozen.iter().all(|&k| (weights[k] - held[k]).abs() <= DUST);
    (stay && constraints.admits(stocks, &weights, DUST)).then_some(weights)
}
