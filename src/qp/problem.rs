//! `minimise wᵀGw + λ1 wᵀSw + λ2 Σ (Zw)_g / n_g` over the simplex.
//!
//! `G` is the Gram matrix of excess returns, since `Xw − y = (X − y1ᵀ)w` when `Σw = 1`. `S` is a
//! `Similarity`, and `Z` assigns the assets to groups of `n_g`. Each penalty is optional.

use super::Similarity;
use crate::linalg::{Columns, Matrix, add_terms};
use crate::market::Groups;

pub struct Problem<'a> {
    gram: &'a Matrix,
    similarity: Similarity<'a>,
    lambda1: f64,
    /// The λ2 term for each asset, less its least value, which is constant on the simplex.
    pub(super) linear: Vec<f64>,
    /// The mean diagonal of `G`. The penalties dwarf it, so tolerances must follow it, not them.
    pub(super) scale: f64,
    /// The rounding error to expect in a gradient, from the size of the penalties.
    pub(super) noise: f64,
}

impl<'a> Problem<'a> {
    /// With no penalty.
    pub fn new(gram: &'a Matrix) -> Self {
        let scale = Some(gram.trace() / gram.nrows() as f64).filter(|&s| s > 1e-30).unwrap_or(1.0);
        let linear = vec![0.0; gram.nrows()];
        Self { gram, similarity: Similarity::Identity, lambda1: 0.0, linear, scale, noise: 0.0 }
    }

    /// Adds `λ1 wᵀSw`, which spreads weight over assets that are unlike.
    pub fn with_diversity(self, lambda1: f64, similarity: impl Into<Similarity<'a>>) -> Self {
        Self { lambda1, similarity: similarity.into(), noise: 1e-14 * lambda1, ..self }
    }

    /// Adds `λ2 Σ (Zw)_g / n_g`, which takes weight from the small groups.
    pub fn with_sparsity(mut self, lambda2: f64, groups: &Groups) -> Self {
        let largest = groups.sizes.iter().copied().max().unwrap_or(1) as f64;
        for (price, &group) in self.linear.iter_mut().zip(&groups.labels) {
            *price = lambda2 / groups.sizes[group] as f64 - lambda2 / largest;
        }
        self
    }

    pub fn assets(&self) -> usize {
        self.linear.len()
    }

    /// An entry of `G + λ1 S`.
    #[inline(always)]
    pub(super) fn quadratic(&self, i: usize, j: usize) -> f64 {
        self.gram.as_slice()[j * self.linear.len() + i] + self.lambda1 * self.similarity.entry(i, j)
    }

    /// How fast the objective rises as weight moves from the whole portfolio into each asset.
    /// At the optimum this is zero for the assets held, and not negative for the others.
    pub(super) fn slopes(&self, weights: &[f64]) -> Vec<f64> {
        let mut slopes = self.similarity.times(weights);
        for (slope, linear) in slopes.iter_mut().zip(&self.linear) {
            *slope = linear + 2.0 * self.lambda1 * *slope;
        }
        let held = (0..weights.len()).filter(|&asset| weights[asset] != 0.0);
        let terms: Vec<_> =
            held.map(|asset| (2.0 * weights[asset], self.gram.col(asset))).collect();
        add_terms(&mut slopes, &terms);
        let level = crate::linalg::dot(&slopes, weights);
        for slope in slopes.iter_mut() {
            *slope -= level;
        }
        slopes
    }

    /// The optimality conditions, from the problem itself and not from any factorisation.
    pub(super) fn is_optimal(&self, weights: &[f64], slopes: &[f64]) -> bool {
        let tolerance = 1e-9 * self.scale + 100.0 * self.noise;
        let settled = |(&weight, &slope): (&f64, &f64)| {
            weight >= 0.0 && slope >= -tolerance && (weight == 0.0 || slope <= tolerance)
        };
        (weights.iter().sum::<f64>() - 1.0).abs() < 1e-9 && weights.iter().zip(slopes).all(settled)
    }
}
