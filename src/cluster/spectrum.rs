//! The eigengap rule, and the embedding that k-means works in.

use super::affinity::Affinity;
use crate::linalg::{Columns, Effort, Eigenpairs, Matrix, dot, leading_eigenpairs};
use std::cell::Cell;

/// The eigengap rule tries K from 2 up to this.
pub const MOST_AUTOMATIC: usize = 30;

const EFFORT: Effort = Effort { tolerance: 1e-9, first_steps: 15 };

/// The number of clusters, and at least that many (and at least `at_least`) eigenpairs.
pub fn leading(
    affinity: &Affinity,
    chosen: Option<usize>,
    at_least: usize,
) -> Option<(Eigenpairs, usize)> {
    let assets = affinity.lower.nrows();
    let known = Cell::new(chosen);
    let needed = |values: &[f64], residuals: &[f64]| {
        known.set(chosen.or_else(|| clear_gap(values, residuals, affinity.floor)));
        known.get().unwrap_or_else(|| needed_for_gap(values, affinity.floor)).max(at_least)
    };
    let pairs = leading_eigenpairs(&affinity.lower, EFFORT, &needed)?;
    let count = known.get().unwrap_or_else(|| widest_gap(&pairs.values).0);
    Some((pairs, count.min(assets)))
}

/// The `k` from 2 that maximises `e_k − e_(k+1)`, and that gap.
fn widest_gap(values: &[f64]) -> (usize, f64) {
    let gaps = (2..values.len().min(MOST_AUTOMATIC + 1)).map(|k| (k, values[k - 1] - values[k]));
    gaps.fold((2, 0.0), |best, gap| if gap.1 > best.1 { gap } else { best })
}

/// The widest gap, if it stays so with each eigenvalue up to twice its residual above its estimate.
/// The pairs after it then need not converge, which at the edge of the noise takes longest.
fn clear_gap(values: &[f64], residuals: &[f64], floor: f64) -> Option<usize> {
    let settled =
        Some(needed_for_gap(values, floor)).filter(|&m| m <= values.len().min(MOST_AUTOMATIC))?;
    let (count, _) = widest_gap(&values[..settled]);
    let highest = |k: usize| values[k - 1] + 2.0 * residuals[k - 1];
    let least = values[count - 1] - highest(count + 1);
    let is_narrower = |k: usize| k == count || highest(k) - values[k] < least;
    let floor = values.get(MOST_AUTOMATIC).map_or(floor, |estimate| estimate.max(floor));
    ((2..settled).all(is_narrower) && highest(settled) - floor < least).then_some(count)
}

/// How many eigenvalues settle the rule. No gap after `e_m` can exceed `e_m − e_31`, so the
/// search ends once that is narrower than the widest gap so far. Estimates are lower bounds,
/// so that of `e_31` is safe to use unconverged, as is any `floor` under all the eigenvalues.
fn needed_for_gap(values: &[f64], floor: f64) -> usize {
    let floor = values.get(MOST_AUTOMATIC).map_or(floor, |estimate| estimate.max(floor));
    let settles = |&m: &usize| values[m - 1] - floor < widest_gap(&values[..m]).1;
    (3..=MOST_AUTOMATIC.min(values.len())).find(settles).unwrap_or(MOST_AUTOMATIC + 1)
}

/// One unit-length column for each asset.
pub fn embedding(vectors: &[Vec<f64>]) -> Matrix {
    let assets = vectors[0].len();
    let mut points = Matrix::from_fn(vectors.len(), assets, |k, asset| vectors[k][asset]);
    for asset in 0..assets {
        let point = points.col_mut(asset);
        let length = dot(point, point).sqrt().max(1e-150);
        for x in point.iter_mut() {
            *x /= length;
        }
    }
    points
}
