//! How alike two assets are: the matrix `S` of the diversity penalty `λ1 wᵀSw`.

use crate::linalg::{Columns, Matrix, dot};
use crate::market::Groups;

#[derive(Clone, Copy)]
pub enum Similarity<'a> {
    /// Each asset is like itself alone, so the penalty is Ridge's `Σ w²`.
    Identity,
    /// One within a group and zero across groups: the paper's `ZᵀZ`.
    Groups(&'a Groups),
    /// Any symmetric, positive semidefinite matrix.
    Dense(&'a Matrix),
}

impl<'a> From<&'a Groups> for Similarity<'a> {
    fn from(groups: &'a Groups) -> Self {
        Self::Groups(groups)
    }
}

impl<'a> From<&'a Matrix> for Similarity<'a> {
    fn from(matrix: &'a Matrix) -> Self {
        Self::Dense(matrix)
    }
}

impl Similarity<'_> {
    #[inline(always)]
    pub fn entry(self, i: usize, j: usize) -> f64 {
        match self {
            Self::Identity => f64::from(i == j),
            Self::Groups(groups) => f64::from(groups.labels[i] == groups.labels[j]),
            Self::Dense(matrix) => matrix[(i, j)],
        }
    }

    /// `Sw`.
    pub fn times(self, weights: &[f64]) -> Vec<f64> {
        match self {
            Self::Identity => weights.to_vec(),
            Self::Groups(groups) => {
                let budgets = groups.budgets(weights);
                groups.labels.iter().map(|&group| budgets[group]).collect()
            }
            Self::Dense(matrix) => {
                (0..weights.len()).map(|i| dot(matrix.col(i), weights)).collect()
            }
        }
    }
}
