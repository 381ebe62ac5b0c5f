//! The lesson on diversity: stocks that are alike, and a portfolio under the similarity term.

use crate::cluster::{Correlator, Distances};
use crate::finding::Result;
use crate::linalg::{Columns, Matrix, descending, quadratic_form};
use crate::market::Window;
use crate::method::similarity::{Objective, best_stocks, centre};
use crate::method::{in_sample_error, unsolved};
use crate::qp::{Solver, support};
use serde::{Deserialize, Serialize};

/// The size of the two portfolios that open the lesson.
const FEW: usize = 10;
/// The lesson calls this affinity the similarity, cubed.
const SHARPNESS: f64 = 3.0;

/// What does not depend on the sliders.
pub struct Diversity {
    pub affinity: Matrix,
    /// The affinity at sharpness 1, by which every portfolio is measured.
    yardstick: Matrix,
    centre: Vec<f64>,
}

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sliders {
    stocks: usize,
    lambda: f64,
    is_centred: bool,
}

impl Sliders {
    pub fn without_term(self) -> Self {
        Self { lambda: 0.0, ..self }
    }
}

/// A portfolio on one window.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Measured {
    holdings: usize,
    effective_holdings: f64,
    similarity: f64,
    /// In sample, a year.
    error: f64,
    #[serde(skip)]
    pub weights: Vec<f64>,
}

impl Diversity {
    pub fn of(window: &Window, gram: &Matrix, correlator: &mut Correlator) -> Result<Self> {
        let distances = Distances::of(window, correlator);
        let width = distances.width();
        Ok(Self {
            affinity: distances.clone().affinity(SHARPNESS, width),
            yardstick: distances.affinity(1.0, width),
            centre: centre(gram, &[], &mut Solver::default()).ok_or_else(|| unsolved(window))?,
        })
    }

    pub fn measure(&self, weights: Vec<f64>, window: &Window, rows_per_year: f64) -> Measured {
        Measured {
            holdings: support(&weights).len(),
            effective_holdings: 1.0 / weights.iter().map(|weight| weight * weight).sum::<f64>(),
            similarity: quadratic_form(&self.yardstick, &weights),
            error: in_sample_error(window, &weights) * rows_per_year.sqrt(),
            weights,
        }
    }

    pub fn portfolio(&self, gram: &Matrix, sliders: Sliders) -> Option<Vec<f64>> {
        let centre = sliders.is_centred.then_some(&self.centre[..]);
        let objective = Objective::new(gram, sliders.lambda, (&self.affinity).into(), centre);
        let all: Vec<usize> = (0..gram.nrows()).collect();
        let stocks = best_stocks(&objective.form(&all), sliders.stocks.clamp(1, all.len()), &[]);
        objective.best_on(&stocks, &vec![1.0; all.len()], &mut Solver::default())
    }

    /// Equal weights in the index's largest stock and those most like it, and in as many stocks
    /// from across `order`. Neither is chosen for its error.
    pub fn alike_and_spread(&self, order: &[usize]) -> [Vec<f64>; 2] {
        let count = FEW.min(order.len().div_ceil(3));
        let largest = descending(&self.centre)[0];
        let alike = descending(self.yardstick.col(largest))[..count].to_vec();
        let spread = (0..count).map(|k| order[(2 * k + 1) * order.len() / (2 * count)]).collect();
        [alike, spread].map(|stocks| {
            let mut weights = vec![0.0; order.len()];
            stocks.into_iter().for_each(|stock| weights[stock] = 1.0 / count as f64);
            weights
        })
    }
}
