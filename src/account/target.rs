//! What an account is asked to hold.

use crate::linalg::sorted_by;
use crate::qp::support;

/// Weights to move to. Whatever they leave short of one stays in cash.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub weights: Vec<f64>,
    /// Holdings whose share count must not change.
    pub kept: Vec<usize>,
    /// Those of them that cannot be traded at all.
    pub paused: Vec<usize>,
    /// Assets that the method must hold.
    pub required: Vec<usize>,
    pub caps: Caps,
    /// Changes in share counts that lead to the weights, if the method chose the trades itself.
    pub trades: Option<Vec<(usize, f64)>>,
}

/// The limits of a method that the trades themselves could break.
#[derive(Clone, Copy, Debug, Default)]
pub struct Caps {
    pub holdings: Option<usize>,
    /// One-way, at each rebalance after the first purchase.
    pub turnover: Option<f64>,
}

impl Caps {
    /// Whether a turnover is above its cap by enough to show in a percentage.
    pub fn are_broken_by(&self, turnover: f64) -> bool {
        self.turnover.is_some_and(|cap| turnover > cap + 5e-5)
    }
}

impl Target {
    /// Holdings that cannot be sold still count against the limit, so the smallest purchases wait.
    /// `shares` is what is held now. Gives the assets that wait.
    pub(super) fn make_room(&mut self, shares: &[f64]) -> Vec<usize> {
        let Some(most) = self.caps.holdings else { return vec![] };
        let mut wanted = support(&self.weights);
        let unwanted = self.kept.iter().filter(|&&id| self.weights[id] == 0.0).count();
        let surplus = (wanted.len() + unwanted).saturating_sub(most).min(unwanted);
        wanted.retain(|&id| shares[id] == 0.0);
        let mut waiting = sorted_by(&wanted, |&id| self.weights[id]);
        waiting.truncate(surplus);

        let freed: f64 = waiting.iter().map(|&id| self.weights[id]).sum();
        for &id in &waiting {
            self.weights[id] = 0.0;
        }
        // The unsold holdings tie up that money. Giving them its weight keeps it from being set
        // aside a second time, as cash.
        if let Some(&stuck) = self.kept.iter().find(|&&id| self.weights[id] == 0.0) {
            self.weights[stuck] = freed;
        }
        waiting
    }
}

/// `½ Σ |after − before|`.
pub fn turnover(before: &[f64], after: &[f64]) -> f64 {
    let moved: f64 = after.iter().zip(before).map(|(new, old)| (new - old).abs()).sum();
    moved / 2.0
}
