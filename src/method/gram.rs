//! The Gram matrix of a window's excess returns, rolled forward from the window before.

use super::rows::Rows;
use crate::linalg::{Columns, Matrix, dot, mirror};
use crate::market::Window;
use std::ops::Range;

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
                self.matrix = self.rows.sample(window, span.clone()).panels(&[]).gram();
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
            self.rows.sample(window, rows).panels(&joined).add_to_lower(&mut self.matrix, sign);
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
        let sample = self.rows.sample(window, window.span());
        let mut column = vec![0.0; window.rows()];
        let mut theirs = Matrix::zeros(window.rows(), joiners.len());
        for (k, &joiner) in joiners.iter().enumerate() {
            sample.fill(joiner, theirs.col_mut(k));
        }
        for asset in 0..window.assets() {
            sample.fill(asset, &mut column);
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
    use crate::method::rows::Series;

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
