//! How a day's tracking error is charged.

use super::model::QuadraticModel;
use super::selection::{Portfolio, squared};
use crate::linalg::{Columns, Matrix, Panels, add_scaled, dot, submatrix};
use crate::market::Window;
use crate::method::estimate::units;
use crate::qp::Program;
use serde::{Deserialize, Serialize};

/// Huber's usual threshold, in standard deviations.
const HUBER: f64 = 1.345;

/// Each loss is scaled to cost about what the squared loss does when errors are normal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Loss {
    Squared,
    /// Squared, on the rows where the portfolio falls behind.
    Downside,
    /// Squared for small errors, and linear for large ones.
    Huber,
    Absolute,
}

impl Loss {
    /// The model on the chosen stocks, with this loss in place of the sample's squared error.
    pub(super) fn program(
        self,
        shrinkage: f64,
        window: &Window,
        model: &QuadraticModel,
        chosen: &Portfolio,
    ) -> Program {
        let form = submatrix(&model.form, &chosen.stocks);
        if self == Self::Squared {
            return squared(&form);
        }
        let (rows, stocks) = (window.rows(), chosen.stocks.len());
        let returns = model.rows.sample(window, window.span());
        let units = units(window, model.rows);
        let (mut sample, mut errors) = (Matrix::zeros(rows, stocks), vec![0.0; rows]);
        for (k, &asset) in chosen.stocks.iter().enumerate() {
            returns.fill(asset, sample.col_mut(k));
            for entry in sample.col_mut(k).iter_mut() {
                *entry *= units[asset];
            }
            add_scaled(&mut errors, chosen.weights[k], sample.col(k));
        }
        let trust = 1.0 - shrinkage;
        let gram = Panels::new(rows, stocks, |k, out| out.copy_from_slice(sample.col(k))).gram();
        let mut program = squared(&form).with_dense(form - &gram * trust);
        // Errors are counted in standard deviations, which keeps the program well scaled.
        let squares = dot(&errors, &errors).max(1e-8 * gram.trace() / stocks as f64);
        let variance = squares / dot(&returns.roots, &returns.roots);
        let (spread, unit) = (variance.sqrt().max(1e-15), trust * variance);
        for (t, root) in returns.roots.iter().enumerate().filter(|(_, root)| **root > 1e-6) {
            let error = |sign: f64| {
                (0..stocks).map(|k| (k, sign * sample[(t, k)] / root / spread)).collect()
            };
            self.charge(&mut program, &error, unit * root * root);
        }
        program
    }

    /// Adds one row's loss. `error(sign)` is that row's error, times the sign.
    fn charge(self, program: &mut Program, error: &dyn Fn(f64) -> Vec<(usize, f64)>, weight: f64) {
        if self == Self::Downside {
            let behind = program.variable(2.0 * weight, 0.0);
            program.at_most([error(-1.0), vec![(behind, -1.0)]].concat(), 0.0);
            return;
        }
        let slope =
            if self == Self::Huber { 2.0 * HUBER } else { std::f64::consts::FRAC_PI_2.sqrt() };
        let [above, below] = [(); 2].map(|()| program.variable(0.0, slope * weight));
        let mut parts = vec![(above, -1.0), (below, 1.0)];
        if self == Self::Huber {
            parts.push((program.variable(weight, 0.0), -1.0));
        }
        program.equal([error(1.0), parts].concat(), 0.0);
        program.at_most(vec![(above, -1.0)], 0.0);
        program.at_most(vec![(below, -1.0)], 0.0);
    }
}
