//! The weighted excess returns that a Gram matrix is made of.

use crate::linalg::{Panels, excess_growth, scale_by, scale_by_ratios};
use crate::market::Window;
use std::ops::Range;

/// What the rows hold. None of these depends on where the window ends, so rows can be added
/// and taken away.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Series {
    /// Log returns less the index's.
    #[default]
    Log,
    /// Simple returns less the index's.
    Simple,
    /// The same, times the asset's price relative to the index: the gain from holding one share.
    PerShare,
}

/// A series, with older rows counting less.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rows {
    pub series: Series,
    /// In rows; `None` counts all rows alike.
    pub half_life: Option<f64>,
}

impl Rows {
    pub fn decay(&self, age: f64) -> f64 {
        self.half_life.map_or(1.0, |half_life| libm::exp2(-age / half_life))
    }

    /// The square roots of the rows' weights.
    pub fn roots(&self, window: &Window, rows: Range<usize>) -> Vec<f64> {
        rows.map(|row| self.decay((window.span().end - 1 - row) as f64 / 2.0)).collect()
    }

    pub fn sample<'a>(&self, window: &'a Window, rows: Range<usize>) -> Sample<'a> {
        let index = window.index_levels(rows.clone());
        let index_growth = index.windows(2).map(|pair| pair[1] / pair[0]).collect();
        let roots = self.roots(window, rows.clone());
        Sample { window, series: self.series, rows, index_growth, roots }
    }
}

/// Some rows up to a window's end, with what all its assets have in common there.
pub struct Sample<'a> {
    window: &'a Window<'a>,
    series: Series,
    rows: Range<usize>,
    index_growth: Vec<f64>,
    /// The square roots of the rows' weights.
    pub roots: Vec<f64>,
}

impl Sample<'_> {
    /// One asset's entries, scaled by the roots.
    pub fn fill(&self, asset: usize, out: &mut [f64]) {
        let (window, rows) = (self.window, || self.rows.clone());
        if self.series == Series::Log {
            let [own, index] = window.past_log_returns(asset, rows());
            let known = own.iter().zip(index).zip(&self.roots);
            for (out, ((x, y), root)) in out.iter_mut().zip(known) {
                *out = (x - y) * root;
            }
            return;
        }
        let levels = window.levels(asset, rows());
        excess_growth(out, &levels, &self.index_growth);
        if self.series == Series::PerShare {
            // A stock's weight in the index follows its price, whether or not its returns have dividends.
            let other_prices = window.other_prices(asset, rows());
            let prices = other_prices.as_deref().unwrap_or(&levels);
            scale_by_ratios(out, prices, window.index_levels(rows()));
        }
        scale_by(out, 1.0, &self.roots);
        for gap in window.gaps(asset, rows()) {
            out[gap].fill(0.0);
        }
    }

    /// Every asset's entries, with zeros for those that are skipped.
    pub fn panels(&self, skipped: &[bool]) -> Panels {
        Panels::new(self.rows.len(), self.window.assets(), |asset, out| match skipped.get(asset) {
            Some(true) => out.fill(0.0),
            _ => self.fill(asset, out),
        })
    }
}
