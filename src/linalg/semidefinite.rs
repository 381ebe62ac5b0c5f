//! The nearest positive semidefinite matrix.

use super::{Cholesky, Columns, Matrix, Panels};
use nalgebra::SymmetricEigen;

/// A symmetric matrix with its negative eigenvalues set to zero, and the lowest of them or else zero.
pub fn without_negative_eigenvalues(matrix: Matrix) -> Option<(Matrix, f64)> {
    let size = matrix.nrows();
    // A factorisation is far quicker than the eigenvalues, and settles the usual case.
    let (mut factor, slack) = (Cholesky::default(), 1e-11 * matrix.amax());
    if (0..size)
        .all(|j| factor.push(matrix.col(j)[..j].into(), matrix[(j, j)] + slack, 0.0).is_ok())
    {
        return Some((matrix, 0.0));
    }
    let SymmetricEigen { eigenvalues, eigenvectors } =
        SymmetricEigen::try_new(matrix, f64::EPSILON, 100 * size)?;
    let loadings = |row: usize, out: &mut [f64]| {
        for (k, out) in out.iter_mut().enumerate() {
            *out = eigenvalues[k].max(0.0).sqrt() * eigenvectors[(row, k)];
        }
    };
    Some((
        Panels::new(size, size, loadings).gram(),
        eigenvalues.iter().copied().fold(0.0, f64::min),
    ))
}
