//! The yearly tracking error to expect of any account, with its cash as an asset that earns nothing.

use super::model::QuadraticModel;
use super::settings::SHRINKAGE;
use crate::finding::Result;
use crate::linalg::{Matrix, dot};
use crate::market::{Window, simple_returns};
use crate::method::estimate::{HALF_LIFE_YEARS, half_life_in_rows, units};
use crate::method::{Memory, Workspace};
use crate::qp::Algorithm;

/// The settings of the risk model.
#[derive(Clone, Copy, Debug)]
pub struct RiskSettings {
    /// Rows in which a return's weight halves.
    pub half_life: f64,
    /// How far to trust the factor model over the sample, from 0 to 1.
    pub shrinkage: f64,
    pub periods_per_year: f64,
    /// Raises each stock's own variance, for portfolios that are seldom traded.
    pub is_cautious: bool,
}

impl RiskSettings {
    pub fn usual(periods_per_year: f64) -> Self {
        let half_life = half_life_in_rows(HALF_LIFE_YEARS, periods_per_year);
        Self { half_life, shrinkage: SHRINKAGE, periods_per_year, is_cautious: false }
    }
}

/// Yearly covariances of returns less the index's.
pub struct RiskModel {
    pub stocks: Matrix,
    /// Its diagonal, which is slow to read in place.
    pub variances: Vec<f64>,
    /// Each stock's covariance with cash.
    pub with_cash: Vec<f64>,
    /// The variance of cash, which is that of the index.
    pub cash: f64,
}

impl RiskModel {
    /// The model, and the estimate of the index's weights.
    pub fn new(
        risk: RiskSettings,
        window: &Window,
        workspace: &mut Workspace,
    ) -> Result<(Self, Vec<f64>)> {
        let memory = &mut Memory::new(Algorithm::default());
        let (model, index) = QuadraticModel::new(risk, 0.0, window, None, workspace, memory)?;
        Ok((Self::of(&model, risk, window, &index.weights), index.weights))
    }

    pub(super) fn of(
        model: &QuadraticModel,
        risk: RiskSettings,
        window: &Window,
        index: &[f64],
    ) -> Self {
        let sample = model.rows.sample(window, window.span());
        let yearly = risk.periods_per_year / dot(&sample.roots, &sample.roots);
        let mut of_cash = simple_returns(window.index_levels(window.span()));
        for (entry, root) in of_cash.iter_mut().zip(&sample.roots) {
            *entry *= -root;
        }
        let (mut with_cash, mut entries) = (vec![], vec![0.0; window.rows()]);
        for (asset, unit) in units(window, model.rows).into_iter().enumerate() {
            sample.fill(asset, &mut entries);
            with_cash.push(yearly * unit * dot(&entries, &of_cash));
        }
        // The index has a beta of one by definition.
        let bias = dot(&with_cash, index);
        for entry in &mut with_cash {
            *entry -= bias;
        }
        let stocks = &model.form * yearly;
        let variances = (0..window.assets()).map(|asset| stocks[(asset, asset)]).collect();
        Self { stocks, variances, with_cash, cash: yearly * dot(&of_cash, &of_cash) }
    }

    /// `others` are the weights of holdings outside the window. Each counts as a typical stock.
    pub fn error(&self, weights: &[f64], cash: f64, others: &[f64]) -> f64 {
        let typical = self.stocks.trace() / self.stocks.nrows() as f64;
        let variance = crate::linalg::quadratic_form(&self.stocks, weights)
            + cash * (2.0 * dot(&self.with_cash, weights) + cash * self.cash)
            + typical * dot(others, others);
        variance.max(0.0).sqrt()
    }
}
