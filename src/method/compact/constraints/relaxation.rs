//! The limits that are relaxed when they cannot all be met: first the default floor (0.5%) of an
//! always-held stock, then the cap on turnover. The no-trade band is relaxed before both, in
//! `selection::finish`.

use super::Constraints;
use crate::finding::{Diagnostic, note};
use crate::method::Overrun;
use crate::method::compact::limits::SLACK;
use crate::qp::DUST;
use crate::text::percent;

/// Below this, a stock is hardly held.
const LEAST_FLOOR: f64 = 10.0 * DUST;

impl Constraints<'_> {
    /// Halves the default floors until the limits can be met, and gives the `group_counts` that do.
    pub fn make_feasible(&mut self) -> Option<Vec<usize>> {
        loop {
            if let Some(group_counts) = self.group_counts() {
                return Some(group_counts);
            }
            let mut lowered = self.with_default_floor();
            lowered.retain(|&asset| self.bounds[asset].0 >= 2.0 * LEAST_FLOOR);
            if lowered.iter().any(|&asset| self.is_crowded(self.labels[asset])) {
                lowered.retain(|&asset| self.is_crowded(self.labels[asset]));
            }
            if lowered.is_empty() {
                return None;
            }
            for asset in lowered {
                self.bounds[asset].0 /= 2.0;
            }
        }
    }

    /// Relaxes the limits until `stocks` can be reached from the holdings. If that raises the cap
    /// on turnover, it gives the cause.
    pub fn allow_turnover_to(&mut self, stocks: &[usize]) -> Option<Overrun> {
        let excess = self.shortfall(stocks).turnover;
        if excess == 0.0 {
            return None;
        }
        let mut gentler = self.clone();
        for asset in self.with_default_floor() {
            let held = self.held.weights[asset];
            gentler.bounds[asset].0 = self.bounds[asset].0.min(held.max(LEAST_FLOOR));
        }
        if gentler.shortfall(stocks).turnover < excess - SLACK {
            *self = gentler;
        }
        let (excess, cause) = (self.shortfall(stocks).turnover, self.cause_of_overrun());
        self.turnover += excess;
        (excess > 0.0).then_some(cause)
    }

    /// The always-held stocks whose floor is the default one, and not the user's `min_weight`.
    pub fn with_default_floor(&self) -> Vec<usize> {
        let has_default = |&asset: &usize| {
            self.required[asset] && self.limits.min_weight == 0.0 && !self.pinned.contains(&asset)
        };
        (0..self.required.len()).filter(has_default).collect()
    }

    /// Whether a group's required stocks alone are above its band.
    fn is_crowded(&self, group: usize) -> bool {
        let required =
            (0..self.labels.len()).filter(|&i| self.required[i] && self.labels[i] == group);
        required.map(|asset| self.bounds[asset].0).sum::<f64>() > self.bands[group].1
    }

    /// The first need that takes the turnover past the cap.
    fn cause_of_overrun(&self) -> Overrun {
        let (weights, ineligible) = (&self.held.weights, self.held.ineligible);
        let barred = (0..weights.len()).filter(|&asset| !self.allowed[asset]);
        let forced = ineligible + barred.map(|asset| weights[asset]).sum::<f64>();
        let cash = 1.0 - ineligible - weights.iter().sum::<f64>();
        if forced > self.turnover + SLACK {
            Overrun::ForcedSales
        } else if forced + cash / 2.0 > self.turnover + SLACK {
            Overrun::Cash
        } else if forced - cash / 2.0 > self.turnover + SLACK {
            Overrun::Withdrawal
        } else {
            Overrun::OtherLimits
        }
    }
}

pub fn band_gave_way() -> Diagnostic {
    note("limit_gave_way").listing(
        "Staying fully invested within the other limits took trades inside the no-trade band",
    )
}

pub fn floor_gave_way(floor: f64) -> Diagnostic {
    note("limit_gave_way")
        .listing(format!("The other limits left an always-held stock less than {}", percent(floor)))
}
