//! From correlations to the normalised affinity `L = Λ^−½ S Λ^−½`.
//! Matrices here are valid on and below the diagonal only.

use crate::linalg::{
    Columns, Matrix, decay, map_pairs, mean, nth_smallest, scale_lower, symmetric_product,
};
use wide::f64x2;

/// Two to this power of bins narrow the search for the median.
const BIN_BITS: u32 = 11;

pub struct Affinity {
    pub lower: Matrix,
    /// No eigenvalue is below this, since `S` with ones on its diagonal has none below zero.
    pub floor: f64,
}

/// `d² = 2(1 − ρ)`.
pub fn squared_distances(mut correlations: Matrix) -> Matrix {
    let two = f64x2::splat(2.0);
    for j in 0..correlations.ncols() {
        map_pairs(&mut correlations.col_mut(j)[j..], |rho| (two - two * rho).fast_max(f64x2::ZERO));
    }
    correlations
}

/// The median of `d` over distinct pairs. If most assets are copies of one another that is zero,
/// so the mean stands in, and then 1.
pub fn median_distance(squared: &Matrix) -> f64 {
    let columns: Vec<&[f64]> = (0..squared.ncols()).map(|j| &squared.col(j)[j + 1..]).collect();
    let usable = |sigma: &f64| *sigma > 1e-6;
    let middle = middle_two(&columns).map(|[low, high]| (low.sqrt() + high.sqrt()) / 2.0);
    let average = || mean(&columns.concat().into_iter().map(f64::sqrt).collect::<Vec<_>>());
    middle.filter(usable).or_else(|| Some(average()).filter(usable)).unwrap_or(1.0)
}

/// Squared distances lie between 0 and 4, so with 4 added they share an exponent.
#[inline(always)]
fn bin_of(squared: f64) -> usize {
    let above = (squared + 4.0).to_bits() - 4.0_f64.to_bits();
    (above >> (52 - BIN_BITS)).min(1 << BIN_BITS) as usize
}

/// The two middle values, which for an odd count are the same. Only their bins are sorted.
fn middle_two(columns: &[&[f64]]) -> Option<[f64; 2]> {
    let mut counts = [0_usize; (1 << BIN_BITS) + 1];
    for &column in columns {
        for &value in column {
            counts[bin_of(value)] += 1;
        }
    }
    for bin in 1..counts.len() {
        counts[bin] += counts[bin - 1];
    }
    let total = counts[counts.len() - 1];
    let ranks = [total.checked_sub(1)? / 2, total / 2];
    let [first, last] = ranks.map(|rank| counts.partition_point(|&up_to| up_to <= rank));
    let below = first.checked_sub(1).map_or(0, |before| counts[before]);

    let mut near = Vec::with_capacity(counts[last] - below);
    for &column in columns {
        for &value in column {
            if bin_of(value).wrapping_sub(first) <= last - first {
                near.push(value);
            }
        }
    }
    Some(ranks.map(|rank| nth_smallest(&mut near, rank - below)))
}

/// `S = exp(−d² / σ²)` with a zero diagonal, scaled on both sides by its row sums.
pub fn normalised(squared: Matrix, sigma: f64) -> Affinity {
    let (mut lower, rate) = (squared, -1.0 / (sigma * sigma));
    let n = lower.ncols();
    for j in 0..n {
        let column = &mut lower.col_mut(j)[j..];
        decay(column, rate);
        column[0] = 0.0;
    }
    let scale = |degree: f64| if degree > 1e-290 { 1.0 / degree.sqrt() } else { 0.0 };
    let scales: Vec<f64> =
        symmetric_product(&lower, &vec![1.0; n]).into_iter().map(scale).collect();
    scale_lower(&mut lower, &scales);
    Affinity { lower, floor: -scales.iter().copied().fold(0.0, f64::max).powi(2) }
}
