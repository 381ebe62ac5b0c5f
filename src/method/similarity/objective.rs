//! `wᵀGw + λ (w − b)ᵀA(w − b)`, with `G` in units of the median stock's own squared error.

use crate::linalg::{Columns, Matrix, dot, median};
use crate::qp::{Problem, Similarity, Solver, without_dust};

/// Added to the diagonal of `G` for the centre, which spreads it as an index is spread.
const CENTRE_RIDGE: f64 = 0.05;
/// Keeps the form definite when some stocks reproduce the index or each other.
const LEAST_RIDGE: f64 = 1e-10;

pub struct Objective<'a> {
    gram: &'a Matrix,
    unit: f64,
    lambda: f64,
    similarity: Similarity<'a>,
    /// `Ab`.
    pull: Vec<f64>,
    /// `bᵀAb`.
    level: f64,
}

/// The median of the diagonal, unless most stocks are the index itself.
fn unit_of(gram: &Matrix) -> f64 {
    let mut diagonal: Vec<f64> = (0..gram.nrows()).map(|i| gram[(i, i)]).collect();
    let mean = gram.trace() / gram.nrows() as f64;
    median(&mut diagonal).unwrap_or(0.0).max(1e-9 * mean).max(1e-30)
}

/// `b`, an estimate of the index's mean weights over the window.
pub fn centre(gram: &Matrix, guess: &[usize], solver: &mut Solver) -> Option<Vec<f64>> {
    let ridge = CENTRE_RIDGE * unit_of(gram);
    solver.solve(&Problem::new(gram).with_diversity(ridge, Similarity::Identity), guess)
}

impl<'a> Objective<'a> {
    /// With no centre, `b` is zero, as in the paper.
    pub fn new(
        gram: &'a Matrix,
        lambda: f64,
        similarity: Similarity<'a>,
        centre: Option<&[f64]>,
    ) -> Self {
        let pull = centre.map_or(vec![0.0; gram.nrows()], |centre| similarity.times(centre));
        let level = centre.map_or(0.0, |centre| dot(centre, &pull));
        Self { gram, unit: unit_of(gram), lambda, similarity, pull, level }
    }

    /// `Q` on some assets, such that the objective is `wᵀQw` wherever the weights sum to one.
    pub fn form(&self, assets: &[usize]) -> Matrix {
        let Self { gram, unit, lambda, similarity, pull, level } = self;
        let mut form = Matrix::zeros(assets.len(), assets.len());
        for (column, &j) in assets.iter().enumerate() {
            let of_gram = gram.col(j);
            for (entry, &i) in form.col_mut(column).iter_mut().zip(assets) {
                let diversity = similarity.entry(i, j) + level - (pull[i] + pull[j]);
                *entry = of_gram[i] / unit + lambda * diversity;
            }
            form[(column, column)] += LEAST_RIDGE;
        }
        form
    }

    /// The best weights of all the assets, when only `assets` may have any. `last` is a guess.
    pub fn best_on(&self, assets: &[usize], last: &[f64], solver: &mut Solver) -> Option<Vec<f64>> {
        let guess: Vec<usize> = (0..assets.len()).filter(|&k| last[assets[k]] > 0.0).collect();
        let own = solver.solve(&Problem::new(&self.form(assets)), &guess)?;
        let mut weights = vec![0.0; self.gram.nrows()];
        for (&asset, weight) in assets.iter().zip(without_dust(own)) {
            weights[asset] = weight;
        }
        Some(weights)
    }
}
