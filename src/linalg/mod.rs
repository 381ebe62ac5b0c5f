//! Dense kernels.
//!
//! Sums run in a fixed order on 128-bit lanes, with no fused multiply-add, so that native and
//! wasm builds give the same bits. Loops are unrolled by hand, because the page is built for size.
//! A browser optimises a function for its next call, so the body of a long loop is `#[inline(never)]`.

mod cholesky;
mod eigen;
mod exp;
mod gram;
mod semidefinite;
mod tile;
mod vector;
mod whole_gram;

pub use cholesky::Cholesky;
pub use eigen::{Effort, Eigenpairs, leading_eigenpairs};
pub use exp::decay;
pub use gram::Panels;
pub use semidefinite::without_negative_eigenvalues;
pub use vector::{
    add_scaled, add_terms, dot, excess_growth, map_pairs, scale_by, scale_by_ratios,
    symmetric_product,
};
pub use whole_gram::whole_gram;

pub type Matrix = nalgebra::DMatrix<f64>;

/// A matrix's columns as plain slices.
pub trait Columns {
    fn col(&self, column: usize) -> &[f64];
    fn col_mut(&mut self, column: usize) -> &mut [f64];
}

impl Columns for Matrix {
    #[inline]
    fn col(&self, column: usize) -> &[f64] {
        &self.as_slice()[column * self.nrows()..][..self.nrows()]
    }

    #[inline]
    fn col_mut(&mut self, column: usize) -> &mut [f64] {
        let rows = self.nrows();
        &mut self.as_mut_slice()[column * rows..][..rows]
    }
}

/// `wᵀAw`.
pub fn quadratic_form(matrix: &Matrix, weights: &[f64]) -> f64 {
    let held = weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
    held.map(|(j, weight)| weight * dot(matrix.col(j), weights)).sum()
}

/// The rows and columns `picked` of a square matrix.
pub fn submatrix(matrix: &Matrix, picked: &[usize]) -> Matrix {
    let mut part = Matrix::zeros(picked.len(), picked.len());
    for (k, &j) in picked.iter().enumerate() {
        let column = matrix.col(j);
        for (entry, &i) in part.col_mut(k).iter_mut().zip(picked) {
            *entry = column[i];
        }
    }
    part
}

/// A copy of a square matrix, scaled on both sides.
pub fn scaled(matrix: &Matrix, scales: &[f64]) -> Matrix {
    let n = scales.len();
    let mut values = Vec::with_capacity(n * n);
    for (j, &own) in scales.iter().enumerate() {
        values.extend_from_slice(matrix.col(j));
        scale_by(&mut values[j * n..], own, scales);
    }
    Matrix::from_vec(n, n, values)
}

/// Scales a square matrix on both sides, on and below its diagonal.
pub fn scale_lower(matrix: &mut Matrix, scales: &[f64]) {
    for (j, &own) in scales.iter().enumerate() {
        scale_by(&mut matrix.col_mut(j)[j..], own, &scales[j..]);
    }
}

/// Copies the lower triangle of a square matrix over the upper, eight columns at a time.
pub fn mirror(matrix: &mut Matrix) {
    let n = matrix.nrows();
    let values = matrix.as_mut_slice();
    for first in (0..n).step_by(8) {
        let end = n.min(first + 8);
        for j in first..end {
            for i in first..j {
                values[j * n + i] = values[i * n + j];
            }
        }
        if end == n {
            return;
        }
        let (earlier, later) = values.split_at_mut(end * n);
        let [a, b, c, d, e, f, g, h] = std::array::from_fn(|k| &earlier[(first + k) * n..][..n]);
        for (j, column) in (end..n).zip(later.chunks_exact_mut(n)) {
            column[first..first + 8]
                .copy_from_slice(&[a[j], b[j], c[j], d[j], e[j], f[j], g[j], h[j]]);
        }
    }
}

/// `value.max(floor)`, for a floor that is a number. In wasm that is a call, and this is not.
#[inline(always)]
pub fn at_least(value: f64, floor: f64) -> f64 {
    if value > floor { value } else { floor }
}

/// The same for `value.min(ceiling)`.
#[inline(always)]
pub fn at_most(value: f64, ceiling: f64) -> f64 {
    if value < ceiling { value } else { ceiling }
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

/// The sample covariance, if there are two rows or more.
pub fn covariance(a: &[f64], b: &[f64]) -> Option<f64> {
    let (mean_a, mean_b) = (mean(a), mean(b));
    let total: f64 = a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b)).sum();
    (a.len() > 1).then(|| total / (a.len() - 1) as f64)
}

/// The value with `rank` others below it, reordering `values`.
pub fn nth_smallest(values: &mut [f64], rank: usize) -> f64 {
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// The median, reordering `values`.
pub fn median(values: &mut [f64]) -> Option<f64> {
    let count = values.len();
    if count == 0 {
        return None;
    }
    let (below, &mut upper, _) = values.select_nth_unstable_by(count / 2, f64::total_cmp);
    let lower = if count % 2 == 1 { upper } else { below.iter().copied().fold(f64::MIN, f64::max) };
    Some((lower + upper) / 2.0)
}

/// Positions by ascending key; ties go by position.
pub fn ascending(keys: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_unstable_by(|&a, &b| keys[a].total_cmp(&keys[b]).then(a.cmp(&b)));
    order
}

/// A stable sort by a number. All such sorts share one compiled routine, which keeps the page small.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    ascending(&items.iter().map(key).collect::<Vec<_>>())
        .into_iter()
        .map(|place| items[place])
        .collect()
}

/// Positions by descending key; ties go by position.
pub fn descending(keys: &[f64]) -> Vec<usize> {
    ascending(&keys.iter().map(|key| -key).collect::<Vec<_>>())
}
