//! The tracking problem on the simplex, and its two solvers.

mod active_set;
mod path;
mod problem;
mod program;
mod similarity;

pub use path::Waypoint;
pub use problem::Problem;
pub use program::Program;
pub use similarity::Similarity;

use crate::linalg::Matrix;
use active_set::ActiveSet;
use serde::{Deserialize, Serialize};

/// Weights this small are dropped.
pub const DUST: f64 = 1e-6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Algorithm {
    /// The warm-started active set, checked, with Clarabel behind it.
    #[default]
    ActiveSet,
    Clarabel,
}

/// Solves a run of similar problems, each starting from the last answer.
#[derive(Default)]
pub struct Solver {
    algorithm: Algorithm,
    active_set: ActiveSet,
    /// How many answers failed their check and came from Clarabel instead.
    pub fallbacks: usize,
}

impl Solver {
    pub fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, ..Self::default() }
    }

    /// Another of the same algorithm, with nothing solved.
    pub fn fork(&self) -> Self {
        Self::new(self.algorithm)
    }

    /// The optimal weights, starting from the assets in `guess`; `None` if neither solver settles.
    pub fn solve(&mut self, problem: &Problem, guess: &[usize]) -> Option<Vec<f64>> {
        if self.algorithm == Algorithm::ActiveSet {
            self.active_set.start(problem, guess);
        }
        self.solve_again(problem)
    }

    /// Solves a problem that differs from the last in λ2 alone, keeping the factorisation.
    fn solve_again(&mut self, problem: &Problem) -> Option<Vec<f64>> {
        if self.algorithm == Algorithm::ActiveSet {
            if let Some(weights) = self.active_set.settle(problem) {
                return Some(weights);
            }
            self.fallbacks += 1;
            self.active_set.start(problem, &[]);
        }
        by_clarabel(problem)
    }
}

fn by_clarabel(problem: &Problem) -> Option<Vec<f64>> {
    let n = problem.assets();
    let quadratic = Matrix::from_fn(n, n, |i, j| problem.quadratic(i, j));
    let mut program = Program::new(quadratic, problem.linear.clone(), problem.scale);
    program.equal((0..n).map(|i| (i, 1.0)).collect(), 1.0);
    for i in 0..n {
        program.at_most(vec![(i, -1.0)], 0.0);
    }
    program.solve()
}

/// Drops the dust and rescales the rest to sum to one.
pub fn without_dust(mut weights: Vec<f64>) -> Vec<f64> {
    let total: f64 = weights.iter().filter(|&&w| w > DUST).sum();
    weights.iter_mut().for_each(|w| *w = if *w > DUST { *w / total } else { 0.0 });
    weights
}

/// The positions of the positive weights.
pub fn support(weights: &[f64]) -> Vec<usize> {
    (0..weights.len()).filter(|&i| weights[i] > 0.0).collect()
}

#[cfg(test)]
mod tests;
