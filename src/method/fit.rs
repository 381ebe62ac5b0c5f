//! What a method is given on one date, and what it answers.

use super::estimate::Warm;
use super::paper::{Grid, Penalties};
use super::{Grouping, Workspace};
use crate::account::{Caps, Target};
use crate::fault::{Fault, Result};
use crate::finding::{Kind, Overrun, Remedy};
use crate::linalg::{add_scaled, covariance};
use crate::market::{Groups, Window};
use crate::qp::{Algorithm, Solver, support};
use std::rc::Rc;

/// A way to choose weights, with checked settings. It sees a window and never the market, so it
/// cannot look ahead.
pub trait Method {
    fn fit(
        &self,
        window: &Window,
        held: &Held,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Fit>;

    /// How it groups the stocks.
    fn grouping(&self) -> Grouping {
        Grouping::Singletons
    }

    /// The grid that its penalties are tuned on.
    fn grid(&self) -> Option<&Grid> {
        None
    }

    /// Its limits that the trades must keep too.
    fn caps(&self) -> Caps {
        Caps::default()
    }

    /// The half-life, in rows, with which it estimates the index, if it has one of its own.
    #[cfg(any(target_arch = "wasm32", test))]
    fn half_life(&self) -> Option<f64> {
        None
    }
}

/// What a method carries from one window to the next.
pub struct Memory {
    pub solver: Solver,
    pub warm: Warm,
    /// The winner of the latest grid search.
    pub tuned: Option<Penalties>,
}

impl Memory {
    pub fn new(algorithm: Algorithm) -> Self {
        Self { solver: Solver::new(algorithm), warm: Warm::default(), tuned: None }
    }
}

/// A method's answer for one window. Vectors follow the window's assets.
#[derive(Default)]
pub struct Fit {
    pub weights: Vec<f64>,
    /// Holdings to leave exactly as they are.
    pub kept: Vec<usize>,
    /// The groups that the method worked with.
    pub groups: Option<Rc<Groups>>,
    /// The method's estimate of the index's own weights.
    pub index_weights: Option<Vec<f64>>,
    pub penalties: Option<Penalties>,
    /// The market ids of stocks that it was told to hold, but could not.
    pub unavailable: Vec<usize>,
    /// What gave way on this date.
    pub remarks: Vec<Kind>,
    /// Why the weights are beyond the cap on turnover, if they are.
    pub overrun: Option<Overrun>,
}

impl Fit {
    /// The same by market id, in a market of this many assets.
    pub fn target(&self, window: &Window, assets: usize, caps: Caps) -> Target {
        let mut weights = vec![0.0; assets];
        for (&id, &weight) in window.ids().iter().zip(&self.weights) {
            weights[id] = weight;
        }
        let kept = self.kept.iter().map(|&asset| window.ids()[asset]).collect();
        Target { weights, kept, caps }
    }

    /// What every method's answer must be: long only, fully invested, and within its holdings.
    pub fn is_a_portfolio(&self, caps: Caps) -> bool {
        let total: f64 = self.weights.iter().sum();
        self.weights.iter().all(|&weight| weight >= 0.0)
            && (total - 1.0).abs() <= 1e-8
            && caps.holdings.is_none_or(|most| support(&self.weights).len() <= most)
    }
}

/// The portfolio that a fit starts from, as fractions of its value.
#[derive(Clone, Debug)]
pub struct Held {
    pub weights: Vec<f64>,
    /// What is held outside the window, and so must be sold.
    pub ineligible: f64,
    /// The holdings that have no quote, and so cannot be traded.
    pub paused: Vec<usize>,
}

impl Held {
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn nothing(window: &Window) -> Self {
        Self { weights: vec![0.0; window.assets()], ineligible: 0.0, paused: vec![] }
    }

    /// From weights by market id.
    pub fn of(window: &Window, by_id: &[f64]) -> Self {
        let outside = (0..by_id.len()).filter(|&id| window.place_of(id).is_none());
        let ineligible = outside.map(|id| by_id[id]).sum();
        let weights: Vec<f64> = window.ids().iter().map(|&id| by_id[id]).collect();
        let mut paused = support(&weights);
        paused.retain(|&asset| !window.is_quoted(asset));
        Self { weights, ineligible, paused }
    }

    /// The paused holdings as they are, with the rest shared out as in `wanted`. `None` if that
    /// wants nothing else.
    pub fn around_paused(&self, mut wanted: Vec<f64>) -> Option<Vec<f64>> {
        if self.paused.is_empty() {
            return Some(wanted);
        }
        let mut left = 1.0;
        for &asset in &self.paused {
            wanted[asset] = 0.0;
            left -= self.weights[asset];
        }
        let total: f64 = wanted.iter().sum();
        for weight in &mut wanted {
            *weight *= if left > 1e-9 { left / total } else { 0.0 };
        }
        for &asset in &self.paused {
            wanted[asset] = self.weights[asset];
        }
        wanted.iter().all(|weight| weight.is_finite()).then_some(wanted)
    }

    /// The holdings in the window, fully invested.
    pub fn rescaled(&self) -> Vec<f64> {
        let total: f64 = self.weights.iter().sum();
        self.weights.iter().map(|weight| weight / total).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.ineligible == 0.0 && self.weights.iter().all(|&weight| weight == 0.0)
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
