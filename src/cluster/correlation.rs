//! Correlations between the assets of a window.

use super::kendall;
use crate::linalg::{Matrix, Panels, mean, scale_lower, submatrix, whole_gram};
use crate::market::{Ranks, Window};
use serde::{Deserialize, Serialize};
use std::mem::take;
use std::ops::Range;

/// Doubled, centred ranks have squares that sum to about `rows³ / 3`, which must fit an `i32`.
const INTEGER_ROWS: usize = 1800;
/// The matrix of more stocks than this is not worth its memory.
const MOST_KEPT: usize = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Correlation {
    #[default]
    Spearman,
    Kendall,
    Pearson,
}

/// Computes the correlations of one market, carrying sort orders from one window to the next.
#[derive(Default)]
pub struct Correlator {
    ranks: Ranks,
    /// Each method measures the diversity of its holdings, which are a part of the same window.
    latest: Option<Spearman>,
    is_asked_once: bool,
}

struct Spearman {
    span: Range<usize>,
    ids: Vec<usize>,
    lower: Matrix,
}

impl Spearman {
    /// An entry depends on its two stocks alone, so this has the bits of a fresh computation.
    fn part_for(&self, window: &Window) -> Option<Matrix> {
        let places = window.ids().iter().map(|id| self.ids.binary_search(id).ok());
        let places: Vec<usize> = places.collect::<Option<_>>()?;
        Some(submatrix(&self.lower, &places))
    }
}

impl Correlator {
    /// For work that meets each window once, and so need not keep its matrix.
    pub fn for_one_pass() -> Self {
        Self { is_asked_once: true, ..Self::default() }
    }

    /// Lends its sort orders to such work.
    pub fn in_one_pass<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut borrower = Self { ranks: take(&mut self.ranks), ..Self::for_one_pass() };
        let done = work(&mut borrower);
        self.ranks = borrower.ranks;
        done
    }

    /// The correlation matrix, valid on and below the diagonal. A series with no spread is
    /// uncorrelated with the others.
    pub fn lower(&mut self, window: &Window, kind: Correlation) -> Matrix {
        if kind != Correlation::Spearman || self.is_asked_once || window.assets() > MOST_KEPT {
            return self.compute(window, kind);
        }
        self.latest.take_if(|known| known.span != window.span());
        if let Some(part) = self.latest.as_ref().and_then(|known| known.part_for(window)) {
            return part;
        }
        let lower = self.compute(window, kind);
        if self.latest.as_ref().is_none_or(|known| known.ids.len() < window.assets()) {
            let (span, ids) = (window.span(), window.ids().to_vec());
            self.latest = Some(Spearman { span, ids, lower: lower.clone() });
        }
        lower
    }

    fn compute(&mut self, window: &Window, kind: Correlation) -> Matrix {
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
