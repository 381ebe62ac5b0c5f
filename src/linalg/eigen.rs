//! The largest eigenpairs of a symmetric matrix, by Lanczos iteration.

use super::vector::symmetric_product;
use super::{Columns, Matrix, add_scaled, descending, dot, mirror};
use crate::random::Random;
use nalgebra::SymmetricEigen;

/// Up to this size the full decomposition is as quick as iterating.
const DENSE_UP_TO: usize = 48;
const MOST_STEPS: usize = 320;
/// The most steps spent looking for an eigenvalue that the first run could not see.
const PROBE_STEPS: usize = 14;
/// About the chance that a probe which ends early has missed one.
const PROBE_RISK: f64 = 1e-5;

#[derive(Clone, Copy)]
pub struct Effort {
    /// Residuals end below this times the largest eigenvalue.
    pub tolerance: f64,
    /// Before the first look at them.
    pub first_steps: usize,
}

/// Eigenvalues from the largest down, each with its unit vector.
pub struct Eigenpairs {
    pub values: Vec<f64>,
    pub vectors: Vec<Vec<f64>>,
}

/// The leading eigenpairs, from the lower triangle alone.
///
/// `needed` sees estimates of the eigenvalues, each a lower bound, and their residuals. It says how
/// many pairs are wanted, so that a caller can stop as soon as it has seen enough. The result is
/// `None` only if the matrix is not finite.
pub fn leading_eigenpairs(
    matrix: &Matrix,
    effort: Effort,
    needed: &dyn Fn(&[f64], &[f64]) -> usize,
) -> Option<Eigenpairs> {
    if matrix.nrows() > DENSE_UP_TO
        && let Some(pairs) = iterate(matrix, effort, needed)
        && !hides_a_repeat(matrix, &pairs)
    {
        return Some(pairs);
    }
    let mut whole = matrix.clone();
    mirror(&mut whole);
    let mut pairs = decompose(whole)?;
    let count = needed(&pairs.values, &vec![0.0; pairs.values.len()]);
    pairs.values.truncate(count);
    pairs.vectors.truncate(count);
    Some(pairs)
}

fn decompose(matrix: Matrix) -> Option<Eigenpairs> {
    let sweeps = 100 * matrix.nrows() + 100;
    let eigen = SymmetricEigen::try_new(matrix, f64::EPSILON, sweeps)?;
    let order = descending(eigen.eigenvalues.as_slice());
    Some(Eigenpairs {
        values: order.iter().map(|&k| eigen.eigenvalues[k]).collect(),
        vectors: order.iter().map(|&k| eigen.eigenvectors.col(k).to_vec()).collect(),
    })
}

fn iterate(
    matrix: &Matrix,
    effort: Effort,
    needed: &dyn Fn(&[f64], &[f64]) -> usize,
) -> Option<Eigenpairs> {
    let most = MOST_STEPS.min(matrix.nrows());
    let mut lanczos = Lanczos::new(matrix, &[], 0);
    let mut steps = effort.first_steps;
    loop {
        let complete = lanczos.extend(steps);
        let ritz = lanczos.ritz()?;
        let residual = |vector: &Vec<f64>| {
            (lanczos.off_diagonal.last().unwrap_or(&0.0) * vector[vector.len() - 1]).abs()
        };
        let residuals: Vec<f64> = ritz.vectors.iter().map(residual).collect();
        let count = needed(&ritz.values, &residuals).min(matrix.nrows());
        let limit = effort.tolerance * ritz.values[0].abs();
        if count <= ritz.values.len() && residuals[..count].iter().all(|&size| size <= limit) {
            let vectors = ritz.vectors[..count].iter().map(|v| lanczos.combine(v)).collect();
            return Some(Eigenpairs { values: ritz.values[..count].to_vec(), vectors });
        }
        if !complete || steps == most || 3 * count > 2 * most {
            return None;
        }
        steps = (steps + steps / 3).max(2 * count).min(most);
    }
}

/// One Lanczos run finds a repeated eigenvalue only once, so a second run looks among the rest.
///
/// It follows its polynomial `p` at the least eigenvalue found. A change of sign shows a larger
/// one. Otherwise the random start has at most `1 / p` of any such eigenvector.
fn hides_a_repeat(matrix: &Matrix, pairs: &Eigenpairs) -> bool {
    let Some(&least) = pairs.values.last().filter(|_| pairs.values.len() < matrix.nrows()) else {
        return false;
    };
    let (at, enough) =
        (least + 1e-9 * pairs.values[0].abs(), (matrix.nrows() as f64).sqrt() / PROBE_RISK);
    let mut probe = Lanczos::new(matrix, &pairs.vectors, 1);
    let (mut p, mut carried) = (1.0, 0.0);
    for step in 0..PROBE_STEPS {
        if p > enough || !probe.extend(step + 1) {
            return false;
        }
        let (alpha, beta) = (probe.diagonal[step], probe.off_diagonal[step]);
        (p, carried) = (((at - alpha) * p - carried) / beta, beta * p);
        if p < 0.0 {
            return true;
        }
    }
    false
}

/// An orthonormal Krylov basis, and the tridiagonal matrix that the operator becomes in it.
struct Lanczos<'a> {
    matrix: &'a Matrix,
    avoided: &'a [Vec<f64>],
    basis: Vec<Vec<f64>>,
    diagonal: Vec<f64>,
    off_diagonal: Vec<f64>,
    next: Vec<f64>,
}

impl<'a> Lanczos<'a> {
    fn new(matrix: &'a Matrix, avoided: &'a [Vec<f64>], seed: u64) -> Self {
        let mut random = Random::new(seed);
        let next = (0..matrix.nrows()).map(|_| random.between(-1.0, 1.0)).collect();
        let mut lanczos =
            Self { matrix, avoided, basis: vec![], diagonal: vec![], off_diagonal: vec![], next };
        lanczos.orthogonalise();
        lanczos
    }

    /// Makes `next` orthogonal to all before it (twice is enough), and returns its length.
    fn orthogonalise(&mut self) -> f64 {
        for _ in 0..2 {
            for vector in self.avoided.iter().chain(self.basis.iter().rev()) {
                let overlap = dot(vector, &self.next);
                add_scaled(&mut self.next, -overlap, vector);
            }
        }
        dot(&self.next, &self.next).sqrt()
    }

    /// Grows the basis to `steps` vectors; false if the Krylov space ran out first.
    fn extend(&mut self, steps: usize) -> bool {
        while self.basis.len() < steps {
            let length = dot(&self.next, &self.next).sqrt();
            let size = self.diagonal.iter().fold(0.0, |size: f64, d| size.max(d.abs()));
            if length <= 1e-13 * size {
                return false;
            }
            let vector: Vec<f64> = self.next.iter().map(|x| x / length).collect();
            self.next = symmetric_product(self.matrix, &vector);
            self.diagonal.push(dot(&self.next, &vector));
            self.basis.push(vector);
            let length = self.orthogonalise();
            self.off_diagonal.push(length);
        }
        true
    }

    fn ritz(&self) -> Option<Eigenpairs> {
        let size = self.diagonal.len();
        decompose(Matrix::from_fn(size, size, |i, j| match i.abs_diff(j) {
            0 => self.diagonal[i],
            1 => self.off_diagonal[i.min(j)],
            _ => 0.0,
        }))
    }

    fn combine(&self, coefficients: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.matrix.nrows()];
        for (vector, &coefficient) in self.basis.iter().zip(coefficients) {
            add_scaled(&mut sum, coefficient, vector);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_matches_dense(matrix: &Matrix, count: usize) {
        let found =
            leading_eigenpairs(matrix, Effort { tolerance: 1e-10, first_steps: 24 }, &|_, _| count)
                .unwrap();
        let all = decompose(matrix.clone()).unwrap();
        assert_eq!(found.values.len(), count);
        for ((value, vector), expected) in found.values.iter().zip(&found.vectors).zip(all.values) {
            assert!((value - expected).abs() < 1e-8, "{value} against {expected}");
            let mut residual =
                (matrix * Matrix::from_vec(vector.len(), 1, vector.clone())).as_slice().to_vec();
            add_scaled(&mut residual, -value, vector);
            assert!(dot(&residual, &residual).sqrt() < 1e-6);
        }
    }

    #[test]
    fn iteration_agrees_with_the_full_decomposition() {
        let mut random = Random::new(2);
        for (rows, size) in [(200, 90), (5, 70), (60, 49)] {
            let a = Matrix::from_fn(rows, size, |_, _| random.normal());
            assert_matches_dense(&a.tr_mul(&a), 8);
        }
    }

    #[test]
    fn repeated_eigenvalues_are_all_found() {
        let mut random = Random::new(3);
        let a = Matrix::from_fn(60, 40, |_, _| random.uniform());
        let block = a.tr_mul(&a);
        let same_block = |i: usize, j: usize| f64::from(i / 40 == j / 40) * block[(i % 40, j % 40)];
        assert_matches_dense(&Matrix::from_fn(160, 160, same_block), 5);
    }
}
