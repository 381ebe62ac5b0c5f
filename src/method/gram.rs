//! The Gram matrix of a window's excess returns, rolled forward from the window before.

use crate::linalg::{Columns, Matrix, Panels, dot, excess_growth, mirror, scale_by};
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
    fn decay(&self, age: f64) -> f64 {
        self.half_life.map_or(1.0, |half_life| libm::exp2(-age / half_life))
    }

    /// The square roots of the rows' weights.
    pub fn roots(&self, window: &Window, rows: Range<usize>) -> Vec<f64> {
        rows.map(|row| self.decay((window.span().end - 1 - row) as f64 / 2.0)).collect()
    }

    /// One asset's entries, scaled by `roots`.
    pub fn fill(
        &self,
        window: &Window,
        asset: usize,
        rows: Range<usize>,
        roots: &[f64],
        out: &mut [f64],
    ) {
        if self.series == Series::Log {
            let [own, index] = window.past_log_returns(asset, rows);
            for (out, ((x, y), root)) in out.iter_mut().zip(own.iter().zip(index).zip(roots)) {
                *out = (x - y) * root;
            }
            return;
        }
        let (levels, index) =
            (window.levels(asset, rows.clone()), window.index_levels(rows.clone()));
        excess_growth(out, &levels, index);
        if self.series == Series::PerShare {
            // A stock's weight in the index follows its price, whether or not its returns have dividends.
            let other_prices = window.other_prices(asset, rows.clone());
            let prices = other_prices.as_deref().unwrap_or(&levels);
            for (out, (price, level)) in out.iter_mut().zip(prices.iter().zip(index)) {
                *out *= price / level;
            }
        }
        scale_by(out, 1.0, roots);
        for gap in window.gaps(asset, rows) {
            out[gap].fill(0.0);
        }
    }

    fn panels(&self, window: &Window, rows: Range<usize>, skipped: &[bool]) -> Panels {
        let roots = self.roots(window, rows.clone());
        Panels::new(rows.len(), window.assets(), |asset, out| match skipped.get(asset) {
            Some(true) => out.fill(0.0),
            _ => self.fill(window, asset, rows.clone(), &roots, out),
        })
    }
}

pub struct RollingGram {
    pub rows: Rows,
    matrix: Matrix,
    ids: Vec<usize>,
    span: Range<usize>,
    /// Where the last full computation ended. The matrix is computed afresh once all the rows of
    /// that one are gone, so rounding errors cannot pile up.
    fresh_until: usize,
}

impl RollingGram {
    pub fn new(rows: Rows) -> Self {
        Self { rows, matrix: Matrix::zeros(0, 0), ids: vec![], span: 0..0, fresh_until: 0 }
    }

    pub fn of(&mut self, window: &Window) -> &Matrix {
        let span = window.span();
        if span != self.span || window.ids() != self.ids {
            let ahead = span.len() == self.span.len() && span.start >= self.span.start;
            let near = ahead && 3 * (span.start - self.span.start) < span.len();
            if !(near && span.start < self.fresh_until && self.roll(window)) {
                self.matrix = Matrix::zeros(0, 0);
                self.matrix = self.rows.panels(window, span.clone(), &[]).gram();
                self.fresh_until = span.end;
            }
            (self.span, self.ids) = (span, window.ids().to_vec());
        }
        &self.matrix
    }

    /// False if rolling would be slower or less accurate than starting again.
    fn roll(&mut self, window: &Window) -> bool {
        let (span, n) = (window.span(), window.assets());
        let places: Vec<_> = window.ids().iter().map(|id| self.ids.binary_search(id)).collect();
        let joined: Vec<bool> = places.iter().map(Result::is_err).collect();
        let joiners: Vec<usize> = (0..n).filter(|&asset| joined[asset]).collect();
        if 8 * joiners.len() > n {
            return false;
        }
        if window.ids() != self.ids {
            let places: Vec<usize> = places.iter().map(|place| place.unwrap_or(0)).collect();
            self.matrix = crate::linalg::submatrix(&self.matrix, &places);
        }
        if self.rows.half_life.is_some() {
            self.matrix *= self.rows.decay((span.end - self.span.end) as f64);
        }
        let before: Vec<f64> = (0..n).map(|i| self.matrix[(i, i)]).collect();
        for (rows, sign) in [(self.span.end..span.end, 1.0), (self.span.start..span.start, -1.0)] {
            self.rows.panels(window, rows, &joined).add_to_lower(&mut self.matrix, sign);
        }
        mirror(&mut self.matrix);
        self.admit(window, &joiners);
        // An outlier that leaves the window takes the accuracy of what remains with it.
        (0..n).all(|i| joined[i] || self.matrix[(i, i)] >= 1e-3 * before[i])
    }

    /// Computes the rows and columns of assets that were not in the window before.
    fn admit(&mut self, window: &Window, joiners: &[usize]) {
        if joiners.is_empty() {
            return;
        }
        let roots = self.rows.roots(window, window.span());
        let mut column = vec![0.0; window.rows()];
        let mut theirs = Matrix::zeros(window.rows(), joiners.len());
        for (k, &joiner) in joiners.iter().enumerate() {
            self.rows.fill(window, joiner, window.span(), &roots, theirs.col_mut(k));
        }
        for asset in 0..window.assets() {
            self.rows.fill(window, asset, window.span(), &roots, &mut column);
            for (k, &joiner) in joiners.iter().enumerate() {
                let product = dot(&column, theirs.col(k));
                (self.matrix[(asset, joiner)], self.matrix[(joiner, asset)]) = (product, product);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::market::simulated;

    #[test]
    fn rolling_does_not_drift_as_members_change_and_outliers_pass() {
        let mut market =
            simulated::market(&simulated::Size { stocks: 50, members: 30, years: 6 }, 1);
        market.assets[3].prices[400] *= 1e7;
        let kinds =
            [(Series::Log, None), (Series::Simple, Some(90.0)), (Series::PerShare, Some(90.0))];
        for (series, half_life) in kinds {
            let rows = Rows { series, half_life };
            let mut rolling = RollingGram::new(rows);
            for row in (200..market.rows()).step_by(3) {
                let window = Window::new(&market, row, 200);
                let fresh = RollingGram::new(rows).of(&window).clone();
                let rolled = rolling.of(&window);
                for (i, j) in (0..window.assets()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                    let size = (fresh[(i, i)] * fresh[(j, j)]).sqrt();
                    assert!(
                        (rolled[(j, i)] - fresh[(i, j)]).abs() < 1e-11 * size,
                        "{series:?} {row}"
                    );
                }
            }
        }
    }
}
