//! The portfolio that a fit starts from.

use crate::account::tax::{Position, TaxRules};
use crate::account::{Account, Costs, Quote, Quotes};
use crate::market::{Stamp, Window};
use crate::qp::support;

/// Vectors follow the window's assets, and weights are fractions of `value`.
#[derive(Clone, Debug)]
pub struct Held {
    pub weights: Vec<f64>,
    /// What is held outside the window, and so is to be sold.
    pub ineligible: f64,
    /// The holdings that have no quote, and so cannot be traded.
    pub paused: Vec<usize>,
    pub shares: Vec<f64>,
    pub value: f64,
    pub costs: Costs,
    /// What the holdings outside the window come to.
    pub outside: Outside,
    /// `None` unless the account is taxed.
    pub lots: Option<HeldLots>,
}

#[derive(Clone, Debug)]
pub struct HeldLots {
    pub rules: TaxRules,
    pub today: Stamp,
    /// The losses so far are more than a year may deduct.
    pub has_spare_losses: bool,
    pub positions: Vec<Position>,
}

impl HeldLots {
    fn of(window: &Window, account: &Account) -> Option<Self> {
        let (book, today) = account.ledger().tax_on(window.span().end)?;
        let position = |id: &usize| book.positions.get(id).cloned().unwrap_or_default();
        Some(Self {
            rules: book.rules,
            today,
            has_spare_losses: book.years(today).last().is_some_and(|year| year.carried > 0.0),
            positions: window.ids().iter().map(position).collect(),
        })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Outside {
    /// The account's cash once those that can be sold are.
    pub cash: f64,
    /// Of those sales.
    pub fees: f64,
    /// The weight that they sell.
    pub sold: f64,
    /// How many cannot be sold, and so count against the limit on holdings.
    pub stuck: usize,
}

impl Held {
    pub fn of(window: &Window, account: &Account, quote: Quotes) -> Self {
        let (by_id, costs) = (account.weights(), account.costs);
        let (mut outside, mut ineligible) =
            (Outside { cash: account.cash(), ..Outside::default() }, 0.0);
        for id in account.held().into_iter().filter(|&id| window.place_of(id).is_none()) {
            let (shares, price) = (account.shares(id), account.price(id));
            ineligible += by_id[id];
            if quote(id) == Quote::Paused {
                outside.stuck += 1;
            } else {
                outside.cash -= costs.outlay(-shares, price);
                outside.fees += costs.fee(shares, price);
                outside.sold += by_id[id];
            }
        }
        let weights: Vec<f64> = window.ids().iter().map(|&id| by_id[id]).collect();
        let mut paused = support(&weights);
        paused.retain(|&asset| !window.is_quoted(asset));
        let shares = window.ids().iter().map(|&id| account.shares(id)).collect();
        let lots = HeldLots::of(window, account);
        Self { weights, ineligible, paused, shares, value: account.value(), costs, outside, lots }
    }

    pub fn only_cash(window: &Window, cash: f64, costs: Costs) -> Self {
        let (nothing, outside) =
            (vec![0.0; window.assets()], Outside { cash, ..Outside::default() });
        let (weights, shares) = (nothing.clone(), nothing);
        Self {
            weights,
            ineligible: 0.0,
            paused: vec![],
            shares,
            value: cash,
            costs,
            outside,
            lots: None,
        }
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
