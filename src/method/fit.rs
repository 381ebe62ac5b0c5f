//! What a method is given on one date, and what it answers.

use super::estimate::Warm;
use super::paper::Penalties;
use super::{Grid, Grouping, Held, Overrun, Point, RiskSettings, Workspace};
use crate::account::{Account, Caps, Target};
use crate::finding::{Diagnostic, Error, Remedy, Result};
use crate::linalg::{add_terms, covariance};
use crate::market::{Groups, Window};
use crate::qp::{Algorithm, Solver, Waypoint, support};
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

    /// The grid that it is tuned on. `fit` then finds the point to use in `Memory::tuned`.
    fn grid(&self) -> Option<&Grid> {
        None
    }

    /// Gives `take` a path through the points of the grid, in order. A method may have a quicker way.
    fn fit_grid(
        &self,
        grid: &Grid,
        window: &Window,
        held: &Held,
        workspace: &mut Workspace,
        solver: &mut Solver,
        take: &mut dyn FnMut(Waypoint),
    ) -> Result<()> {
        let mut memory = Memory { solver: solver.fork(), warm: Warm::default(), tuned: None };
        for number in 0..grid.points() {
            memory.tuned = Some(grid.point(number));
            let weights = self.fit(window, held, workspace, &mut memory)?.weights;
            take(Waypoint { weights, steps: 1 });
        }
        solver.fallbacks += memory.solver.fallbacks;
        Ok(())
    }

    /// Its limits that the trades must keep too.
    fn caps(&self) -> Caps {
        Caps::default()
    }

    /// Whether it answers with share counts, and not with weights alone.
    fn chooses_trades(&self) -> bool {
        false
    }

    /// Whether it takes stocks with only `min_history` rows.
    fn admits_young(&self) -> bool {
        false
    }

    /// Whether it takes any stock that has a price, since it fits nothing to their past.
    fn needs_no_history(&self) -> bool {
        false
    }

    /// How it models tracking error, if it has a model of its own.
    fn risk(&self) -> Option<RiskSettings> {
        None
    }
}

/// What a method carries from one window to the next.
pub struct Memory {
    pub solver: Solver,
    pub warm: Warm,
    /// The winner of the latest grid search.
    pub tuned: Option<Point>,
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
    /// The share counts that have those weights, if the method chose the trades itself. They may
    /// leave some cash.
    pub shares: Option<Vec<f64>>,
    /// Holdings to leave exactly as they are.
    pub kept: Vec<usize>,
    /// The groups that the method worked with.
    pub groups: Option<Rc<Groups>>,
    /// The method's estimate of the index's own weights.
    pub index_weights: Option<Vec<f64>>,
    pub penalties: Option<Penalties>,
    /// The market ids of the stocks that it was told to hold, and could.
    pub required: Vec<usize>,
    /// The same of those that it could not.
    pub unavailable: Vec<usize>,
    /// What concerns some stocks, each with its name.
    pub stock_remarks: Vec<(Diagnostic, String)>,
    /// What gave way on this date.
    pub remarks: Vec<Diagnostic>,
    /// Why the weights are beyond the cap on turnover, if they are.
    pub overrun: Option<Overrun>,
}

impl Fit {
    /// The same by market id, for the account that it was fitted to.
    pub fn target(&self, window: &Window, account: &Account, caps: Caps) -> Target {
        let mut weights = vec![0.0; account.assets()];
        for (&id, &weight) in window.ids().iter().zip(&self.weights) {
            weights[id] = weight;
        }
        let kept = self.kept.iter().map(|&asset| window.ids()[asset]).collect();
        let trades = self.shares.as_ref().map(|shares| {
            let wanted = |id| window.place_of(id).map_or(0.0, |asset| shares[asset]);
            let changes = (0..account.assets()).map(|id| (id, wanted(id) - account.shares(id)));
            changes.filter(|&(_, change)| change != 0.0).collect()
        });
        Target { weights, kept, paused: vec![], required: self.required.clone(), caps, trades }
    }

    /// What every method's answer must be: long only, and unless it counts shares, fully invested
    /// and within its holdings.
    pub fn is_a_portfolio(&self, caps: Caps) -> bool {
        let total: f64 = self.weights.iter().sum();
        let is_full = (total - 1.0).abs() <= 1e-8
            && caps.holdings.is_none_or(|most| support(&self.weights).len() <= most);
        self.weights.iter().all(|&weight| weight >= 0.0) && (is_full || self.shares.is_some())
    }
}

/// The standard deviation of `Xw − y`, for one row.
pub fn in_sample_error(window: &Window, weights: &[f64]) -> f64 {
    let mut errors: Vec<f64> = window.index_log_returns().iter().map(|y| -y).collect();
    let term = |asset: usize| (weights[asset], window.log_returns(asset));
    add_terms(&mut errors, &support(weights).into_iter().map(term).collect::<Vec<_>>());
    covariance(&errors, &errors).unwrap_or(0.0).sqrt()
}

pub fn unsolved(window: &Window) -> Error {
    Error::backtest(format!("The weights for {} could not be solved accurately.", window.date()))
        .or(Remedy::other("look for extreme prices before that date"))
        .or(Remedy::other("use smaller penalties"))
}
