//! The best change to one stock, paid for by another stock or by cash.
//!
//! The stock that changes is the `lead`, and the one that pays is its `partner`.
//! As more is moved between them, the cost follows a smooth curve with kinks and steps.
//! Its least value is at the curve's optimum or at one of those, and each is priced exactly.

use super::candidate::{Candidate, Change};
use crate::linalg::{Columns, at_least};

#[derive(Clone, Copy)]
pub struct Move {
    pub cost: f64,
    changes: [Change; 2],
    length: usize,
}

impl Move {
    pub fn changes(&self) -> &[Change] {
        &self.changes[..self.length]
    }

    pub fn lead(&self) -> usize {
        self.changes[0].0
    }

    /// Takes the place of the best so far, if it costs less.
    #[inline(always)]
    fn offer(self, best: &mut Option<Self>) {
        if best.as_ref().is_none_or(|best| self.cost < best.cost) {
            *best = Some(self);
        }
    }
}

/// Which moves to consider.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// Those that change only the size of trades.
    Resizing,
    /// Those that make the lead a trade, stop it being one, or sell it out.
    Rearranging,
}

impl Candidate<'_> {
    /// `partner` is a stock, or else cash. `with_limits` also tries the counts at which limits bind.
    pub fn best_move(
        &self,
        lead: usize,
        partner: Option<usize>,
        scope: Scope,
        with_limits: bool,
    ) -> Option<Move> {
        let objective = self.objective;
        let (now, held) = (self.counts[lead], objective.constraints.held.shares[lead]);
        let mut best: Option<Move> = None;
        let mut try_count = |count: f64| {
            let rearranges = count == held || count == 0.0 || now == held || now == 0.0;
            if count != now && rearranges == (scope == Scope::Rearranging) {
                self.pay_for((lead, count), partner, scope, &mut best);
            }
        };
        let mut try_near =
            |wanted: f64| {
                let below = objective.count_below(lead, wanted);
                try_count(below);
                if objective.round_lot.is_some() && below < wanted {
                    try_count(objective.count_below(
                        lead,
                        objective.constraints.held.costs.count_above(below, held),
                    ));
                }
            };

        try_near(now + self.best_step(lead, partner) / self.share_weight(lead));
        if partner.is_none() {
            try_near(self.count_spending(lead, self.totals.cash));
        }
        if scope == Scope::Rearranging {
            try_near(held);
            try_near(0.0);
        }
        if let Some(kinks) = objective.trade_costs[lead].tax_kinks(now) {
            for (place, &count) in kinks.iter().enumerate() {
                if count != now && !kinks[..place].contains(&count) {
                    try_near(count);
                }
            }
        }
        if with_limits {
            for weight in self.kinks(lead) {
                try_near(weight / self.share_weight(lead));
            }
        }
        best
    }

    /// Tries the partner's counts that pay for a change: with the cash as it was, with none left,
    /// or by taking back its own trade.
    fn pay_for(&self, lead: Change, partner: Option<usize>, scope: Scope, best: &mut Option<Move>) {
        let with_lead = self.totals_with(&self.totals, None, lead);
        let Some(partner) = partner else {
            return Move { cost: self.cost_of(&with_lead), changes: [lead; 2], length: 1 }
                .offer(best);
        };
        let objective = self.objective;
        let (now, held) = (self.counts[partner], objective.constraints.held.shares[partner]);
        let freed = self.outlay(lead.0, self.counts[lead.0]) - self.outlay(lead.0, lead.1);

        let matching = self.count_spending(partner, freed);
        let spare = self.totals.cash;
        let mut wanted = [matching, f64::NAN, f64::NAN, f64::NAN];
        if spare.abs() > 1e-12 * self.base {
            wanted[1] = self.count_spending(partner, freed + spare);
        }
        if let Some(round_lot) = objective.round_lot {
            wanted[2] = matching + round_lot;
        }
        if scope == Scope::Rearranging {
            wanted[3] = held;
        }
        let mut last = now;
        for &wanted in &wanted {
            if wanted.is_nan() {
                continue;
            }
            let count = objective.count_below(partner, wanted);
            if count != now && count != last {
                let cost =
                    self.cost_of(&self.totals_with(&with_lead, Some(lead), (partner, count)));
                Move { cost, changes: [lead, (partner, count)], length: 2 }.offer(best);
            }
            last = count;
        }
    }

    /// The count at which a stock takes `more` from the cash than it does now.
    #[inline(always)]
    fn count_spending(&self, asset: usize, more: f64) -> f64 {
        let cost = &self.objective.trade_costs[asset];
        cost.count_for(cost.outlay(self.counts[asset]) + more)
    }

    /// The weight to move into `lead` from the partner, were there no limits and no fixed fees.
    fn best_step(&self, lead: usize, partner: Option<usize>) -> f64 {
        let (objective, risk_model) = (self.objective, self.objective.risk_model);
        let own = risk_model.stocks.col(lead);
        let (partner_risk, partner_variance, joint) = match partner {
            Some(other) => (self.marginal_risk(other), risk_model.variances[other], own[other]),
            None => {
                let cash = self.totals.cash / self.base;
                let of_error = self.totals.with_cash + risk_model.cash * cash;
                (
                    of_error + objective.idle_slope(cash) * self.error(),
                    risk_model.cash,
                    risk_model.with_cash[lead],
                )
            }
        };
        let slope = partner_risk - self.marginal_risk(lead);

        // A proportional fee tilts the curve, one way for a purchase and the other for a sale.
        let signed_fee = |asset: usize, direction: f64| {
            let change = self.counts[asset] - objective.constraints.held.shares[asset];
            let side = if change == 0.0 { direction.signum() } else { change.signum() };
            side * objective.trade_costs[asset].marginal_fee()
        };
        let fees = signed_fee(lead, slope) - partner.map_or(0.0, |other| signed_fee(other, -slope));
        let mut tilt = fees * objective.fee_cost * self.error();
        if objective.constraints.held.lots.is_some() {
            let tax = |asset: usize, direction: f64| {
                objective.trade_costs[asset].marginal_tax(self.counts[asset], direction)
            };
            tilt -=
                (tax(lead, slope) - partner.map_or(0.0, |other| tax(other, -slope))) * self.error();
        }
        (slope - tilt) / at_least(own[lead] + partner_variance - 2.0 * joint, 1e-18)
    }

    /// Half the slope of the variance in a stock's weight.
    #[inline(always)]
    pub fn marginal_risk(&self, asset: usize) -> f64 {
        self.covariances[asset]
            + self.objective.risk_model.with_cash[asset] * self.totals.cash / self.base
    }

    /// The weights of a stock at which a limit starts to bind.
    fn kinks(&self, asset: usize) -> impl Iterator<Item = f64> {
        let (objective, constraints) = (self.objective, self.objective.constraints);
        let (weight, group) = (self.weight(asset), constraints.labels[asset]);
        let (low, high) = constraints.bounds[asset];
        let mut kinks = [low, high, -1.0, -1.0, -1.0, -1.0, -1.0, -1.0, -1.0, -1.0];
        if constraints.groups() > 1 {
            let others = self.budgets[group] - weight;
            (kinks[2], kinks[3]) =
                (constraints.bands[group].0 - others, constraints.bands[group].1 - others);
        }
        if objective.no_trade_band > 0.0 {
            let (held, band) = (constraints.held.weights[asset], objective.no_trade_band);
            let scale = constraints.held.value / self.base;
            (kinks[4], kinks[5]) = ((held - band) * scale, (held + band) * scale);
        }
        if constraints.turnover.is_finite() {
            // Against another stock a step counts whole, and against cash half.
            let room = constraints.turnover - self.turnover();
            kinks[6..].copy_from_slice(&[-2.0, -1.0, 1.0, 2.0].map(|times| weight + times * room));
        }
        kinks.into_iter().filter(|&weight| weight > 0.0 && weight < 1.0)
    }
}
