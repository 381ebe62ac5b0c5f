//! The distances between a window's stocks by rank correlation, and the affinities that they give.

use super::affinity::{median_distance, squared_distances};
use super::{Correlation, Correlator};
use crate::linalg::{Columns, Matrix, decay, mirror};
use crate::market::Window;

#[derive(Clone)]
pub struct Distances {
    /// `d²`, valid on and below the diagonal.
    squared: Matrix,
}

impl Distances {
    pub fn of(window: &Window, correlator: &mut Correlator) -> Self {
        Self { squared: squared_distances(correlator.lower(window, Correlation::Spearman)) }
    }

    /// The median distance, σ.
    pub fn width(&self) -> f64 {
        median_distance(&self.squared)
    }

    /// `exp(−sharpness · d² / σ²)`, with ones on the diagonal.
    pub fn affinity(self, sharpness: f64, width: f64) -> Matrix {
        let mut affinity = self.squared;
        for j in 0..affinity.ncols() {
            decay(&mut affinity.col_mut(j)[j..], -sharpness / (width * width));
        }
        mirror(&mut affinity);
        affinity
    }
}
