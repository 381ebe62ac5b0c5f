//! Correlations between the assets of a window.

use super::kendall;
use super::ranks::RollingRanks;
use crate::linalg::{Matrix, Panels, mean, scale_lower, whole_gram};
use crate::market::Window;
use serde::{Deserialize, Serialize};

/// Doubled, centred ranks have squares that sum to about `rows³ / 3`, which must fit an `i32`.
const INTEGER_ROWS: usize = 1800;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Correlation {
    #[default]
    Spearman,
    Kendall,
    Pearson,
}

/// Computes correlations, carrying sort orders from one window to the next.
#[derive(Default)]
pub struct Correlator {
    ranks: RollingRanks,
}

impl Correlator {
    /// The correlation matrix, valid on and below the diagonal. A series with no spread is
    /// uncorrelated with the others.
    pub fn lower(&mut self, window: &Window, kind: Correlation) -> Matrix {
        let (rows, assets) = (window.rows(), window.assets());
        let mut products = match kind {
            Correlation::Spearman if rows <= INTEGER_ROWS => {
                whole_gram(rows, assets, |i, out| self.ranks.centred(window, i, out, |r| r as i16))
            }
            Correlation::Spearman => {
                let ranks = |i, out: &mut [f64]| self.ranks.centred(window, i, out, f64::from);
                Panels::new(rows, assets, ranks).lower_gram()
            }
            Correlation::Kendall => kendall::sign_products(window),
            Correlation::Pearson => {
                let centred = |asset, out: &mut [f64]| {
                    let returns = window.log_returns(asset);
                    let centre = mean(returns);
                    for (out, value) in out.iter_mut().zip(returns) {
                        *out = value - centre;
                    }
                };
                Panels::new(rows, assets, centred).lower_gram()
            }
        };
        let scale = |i| if products[(i, i)] > 0.0 { 1.0 / products[(i, i)].sqrt() } else { 0.0 };
        let scales: Vec<f64> = (0..assets).map(scale).collect();
        scale_lower(&mut products, &scales);
        products.fill_diagonal(1.0);
        products
    }
}
