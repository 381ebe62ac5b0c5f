//! From a window to weights: the paper's four methods, and Compact.

pub mod compact;
mod gram;
mod paper;
mod workspace;

pub use compact::Compact;
pub use paper::Penalties;
pub use workspace::{ClusterCache, Grouping, Workspace};

use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::linalg::{add_scaled, covariance};
use crate::market::{Groups, Window};
use crate::qp::{Algorithm, Solver};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Method {
    /// Baseline, Ridge, Sector or Cluster, by the grouping and the penalties.
    Paper(Grouping, Penalties),
    Compact(Compact),
}

/// A method's answer for one window. Vectors follow the window's assets.
pub struct Fit {
    pub weights: Vec<f64>,
    /// Holdings to leave exactly as they are.
    pub kept: Vec<usize>,
    /// The groups that the method worked with.
    pub groups: Option<Rc<Groups>>,
    /// The method's estimate of the index's own weights.
    pub index_weights: Option<Vec<f64>>,
}

/// The portfolio that a fit starts from, as fractions of its value.
#[derive(Clone, Debug)]
pub struct Held {
    pub weights: Vec<f64>,
    /// What is held outside the window, and so must be sold.
    pub ineligible: f64,
}

impl Held {
    pub fn nothing(window: &Window) -> Self {
        Self { weights: vec![0.0; window.assets()], ineligible: 0.0 }
    }

    /// From weights by market id.
    pub fn of(window: &Window, by_id: &[f64]) -> Self {
        let outside = (0..by_id.len()).filter(|&id| window.place_of(id).is_none());
        let ineligible = outside.map(|id| by_id[id]).sum();
        Self { weights: window.ids().iter().map(|&id| by_id[id]).collect(), ineligible }
    }

    pub fn is_empty(&self) -> bool {
        self.ineligible == 0.0 && self.weights.iter().all(|&weight| weight == 0.0)
    }
}

/// A method, with the warm starts that it carries from one window to the next.
pub struct Fitter {
    pub method: Method,
    pub solver: Solver,
    warm: compact::Warm,
}

impl Fitter {
    pub fn new(method: Method, algorithm: Algorithm) -> Self {
        Self { method, solver: Solver::new(algorithm), warm: compact::Warm::default() }
    }

    pub fn fit(&mut self, window: &Window, held: &Held, workspace: &mut Workspace) -> Result<Fit> {
        match &self.method {
            Method::Paper(grouping, penalties) => {
                paper::fit(window, grouping, *penalties, held, workspace, &mut self.solver)
            }
            Method::Compact(compact) => {
                compact.fit(window, held, workspace, &mut self.warm, &mut self.solver)
            }
        }
    }
}

/// The standard deviation of `Xw − y`, for one row.
pub fn in_sample_error(window: &Window, weights: &[f64]) -> f64 {
    let mut errors: Vec<f64> = window.index_log_returns().iter().map(|y| -y).collect();
    for (asset, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
        add_scaled(&mut errors, weight, window.log_returns(asset));
    }
    covariance(&errors, &errors).unwrap_or(0.0).sqrt()
}

pub fn unsolved(window: &Window) -> Fault {
    Fault::backtest(format!("The weights for {} could not be solved accurately.", window.date()))
        .or(Remedy::other("look for extreme prices before that date"))
        .or(Remedy::other("use smaller penalties"))
}
