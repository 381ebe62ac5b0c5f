//! `minimise wᵀGw + λ1 |Zw|² + λ2 Σ (Zw)_g / n_g` over the simplex.
//!
//! `G` is the Gram matrix of excess returns, since `Xw − y = (X − y1ᵀ)w` when `Σw = 1`.

use crate::linalg::{Columns, Matrix, add_terms};
use crate::market::Groups;

pub struct Problem<'a> {
    gram: &'a Matrix,
    groups: &'a Groups,
    lambda1: f64,
    /// The λ2 term for each asset, less its least value, which is constant on the simplex.
    pub(super) linear: Vec<f64>,
    /// The mean diagonal of `G`. The penalties dwarf it, so tolerances must follow it, not them.
    pub(super) scale: f64,
    /// The rounding error to expect in a gradient, from the size of the penalties.
    pub(super) noise: f64,
}

impl<'a> Problem<'a> {
    pub fn new(gram: &'a Matrix, groups: &'a Groups, lambda1: f64, lambda2: f64) -> Self {
        let largest = groups.sizes.iter().copied().max().unwrap_or(1) as f64;
        let price = |&group: &usize| lambda2 / groups.sizes[group] as f64 - lambda2 / largest;
        let linear: Vec<f64> = groups.labels.iter().map(price).collect();
        let scale = Some(gram.trace() / gram.nrows() as f64).filter(|&s| s > 1e-30).unwrap_or(1.0);
        Self { gram, groups, lambda1, linear, scale, noise: 1e-14 * lambda1 }
    }

    pub fn assets(&self) -> usize {
        self.linear.len()
    }

    /// An entry of `G + λ1 ZᵀZ`.
    #[inline]
    pub(super) fn quadratic(&self, i: usize, j: usize) -> f64 {
        let same_group = self.groups.labels[i] == self.groups.labels[j];
        self.gram[(i, j)] + if same_group { self.lambda1 } else { 0.0 }
    }

    /// How fast the objective rises as weight moves from the whole portfolio into each asset.
    /// At the optimum this is zero for the assets held, and not negative for the others.
    pub(super) fn slopes(&self, weights: &[f64]) -> Vec<f64> {
        let budgets = self.groups.budgets(weights);
        let penalty = |(c, &group): (&f64, &usize)| c + 2.0 * self.lambda1 * budgets[group];
        let mut slopes: Vec<f64> =
            self.linear.iter().zip(&self.groups.labels).map(penalty).collect();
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
