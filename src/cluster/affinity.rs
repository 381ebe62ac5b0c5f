//! From correlations to the normalised affinity `L = Λ^−½ S Λ^−½`.
//! Matrices here are valid below the diagonal until `normalised` completes them.

use crate::linalg::{Columns, Matrix, mean, median, mirror};

/// `d² = 2(1 − ρ)`.
pub fn squared_distances(mut correlations: Matrix) -> Matrix {
    for j in 0..correlations.ncols() {
        correlations.col_mut(j)[j..].iter_mut().for_each(|rho| *rho = (2.0 - 2.0 * *rho).max(0.0));
    }
    correlations
}

/// The median of `d` over distinct pairs. If most assets are copies of one another that is zero,
/// so the mean stands in, and then 1.
pub fn median_distance(squared: &Matrix) -> f64 {
    let n = squared.ncols();
    let mut distances = Vec::with_capacity(n * n / 2);
    (0..n).for_each(|j| distances.extend_from_slice(&squared.col(j)[j + 1..]));
    distances.iter_mut().for_each(|d| *d = d.sqrt());
    let usable = |sigma: &f64| *sigma > 1e-6;
    let middle = median(&mut distances).filter(usable);
    middle.or_else(|| Some(mean(&distances)).filter(usable)).unwrap_or(1.0)
}

/// `S = exp(−d² / σ²)` with a zero diagonal, scaled on both sides by its row sums.
pub fn normalised(squared: Matrix, sigma: f64) -> Matrix {
    let (mut affinity, rate) = (squared, -1.0 / (sigma * sigma));
    let n = affinity.ncols();
    for j in 0..n {
        let column = &mut affinity.col_mut(j)[j..];
        column.iter_mut().for_each(|entry| *entry = libm::exp(*entry * rate));
        column[0] = 0.0;
    }
    mirror(&mut affinity);
    let scale = |degree: f64| if degree > 1e-290 { 1.0 / degree.sqrt() } else { 0.0 };
    let scales: Vec<f64> = (0..n).map(|j| scale(affinity.col(j).iter().sum())).collect();
    for j in 0..n {
        affinity.col_mut(j).iter_mut().zip(&scales).for_each(|(s, scale)| *s *= scale * scales[j]);
    }
    affinity
}
