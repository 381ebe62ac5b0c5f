//! What a set of trades costs, in units of yearly tracking error:
//!
//! `error + FEES × fees / value + CASH × cash / value + aversion × tax / value + hurdles + breaches of the limits`.

use super::Trading;
use crate::linalg::{at_least, at_most, dot};
use crate::market::Window;
use crate::method::compact::constraints::Span;
use crate::method::compact::stages::Selection;
use crate::method::compact::{Compact, Constraints, RiskModel, TradeCost};
use crate::qp::support;

// docs/results.md says how these were chosen.
/// A fee is paid once, while the closer tracking that it buys lasts.
const FEES: f64 = 0.6;
/// The yearly cost of idle cash, beside its tracking error.
const CASH: f64 = 0.02;
/// Cash beyond this share of the account is never kept for the sake of tracking.
pub const MOST_SPARE_CASH: f64 = 0.02;
/// What any trade must gain, as a share of the error.
const TRADE_HURDLE: f64 = 0.001;
/// What selling out of a stock must gain, beyond `swap_gain`.
const SWAP_HURDLE: f64 = 0.005;
/// With more holdings than this each one matters less, and the hurdles shrink to match.
const USUAL_HOLDINGS: f64 = 48.0;

/// The penalty for breaking a limit: a fixed part, and a part in proportion to the excess. Each
/// is far above any gain. Their sizes set the order in which limits are relaxed.
#[derive(Clone, Copy)]
pub struct Breach(f64);

impl Breach {
    pub const SMALL_TRADE: Self = Self(0.03);
    pub const SPARE_CASH: Self = Self(0.1);
    pub const WASH_SALE: Self = Self(0.2);
    pub const TURNOVER: Self = Self(0.3);
    pub const WEIGHT: Self = Self(3.0);
    pub const DEBT: Self = Self(1e4);
    /// Rounding, as a weight.
    const SLACK: f64 = 1e-10;

    pub fn by(self, excess: f64) -> f64 {
        if excess > Self::SLACK { self.0 * (1.0 + 10.0 * excess) } else { 0.0 }
    }
}

#[derive(Clone)]
pub struct Objective<'a> {
    pub risk_model: &'a RiskModel,
    pub constraints: &'a Constraints<'a>,
    pub trade_costs: &'a [TradeCost],
    /// Shares are traded in multiples of this. `None` allows fractions.
    pub round_lot: Option<f64>,
    /// The least and the most shares of each stock that trading can reach, limits aside.
    pub share_bounds: Vec<Span>,
    pub no_trade_band: f64,
    /// How many stocks are held before the trades, if their sales are taxed.
    pub taxed_holdings: usize,
    /// What each part of the account that is left in cash costs, beside its tracking error.
    cash_cost: f64,
    /// The share of cash that rounding down to round lots would leave anyway.
    cash_allowance: f64,
    /// Cash can lower the tracking error. Beyond the allowance it is charged that much, so that
    /// it is never kept for that reason.
    excess_cash_charge: f64,
    /// A share of cash beyond this is a breach.
    most_cash: f64,
    pub fee_cost: f64,
    /// What any trade must gain beyond its fee, since the model's gains are partly noise.
    pub trade_hurdle: f64,
    /// For each stock, what selling all of it by choice must gain as well.
    exit_hurdles: Vec<f64>,
}

impl<'a> Objective<'a> {
    pub(in crate::method::compact) fn new(
        compact: &Compact,
        window: &Window,
        risk_model: &'a RiskModel,
        selection: &'a Selection,
    ) -> Self {
        let Selection { constraints, trade_costs, ideal, .. } = selection;
        let held = constraints.held;
        let is_buy_only = compact.trading == Trading::BuyOnly;
        let only_raises_cash = is_buy_only && held.outside.cash < 0.0;
        let mut share_bounds = vec![];
        for (asset, &shares) in held.shares.iter().enumerate() {
            let mut may_sell = window.is_quoted(asset) && (!is_buy_only || only_raises_cash);
            let mut may_buy =
                window.is_quoted(asset) && constraints.allowed[asset] && !only_raises_cash;
            if let Some(tax) = &trade_costs[asset].tax {
                (may_sell, may_buy) = (may_sell && tax.may_sell, may_buy && tax.may_buy);
            }
            share_bounds.push((
                if may_sell { 0.0 } else { shares },
                if may_buy { f64::MAX } else { shares },
            ));
        }
        let mut weights = vec![0.0; window.assets()];
        for (&asset, &weight) in ideal.stocks.iter().zip(&ideal.weights) {
            weights[asset] = weight;
        }
        let error = risk_model.error(&weights, 0.0, &[]).max(1e-4);
        let mut excess_cash_charge = saved_by_cash(risk_model, &weights);
        if held.weights.iter().any(|&weight| weight > 0.0) {
            excess_cash_charge =
                excess_cash_charge.max(saved_by_cash(risk_model, &held.rescaled()));
        }
        let prices: f64 = ideal.stocks.iter().map(|&asset| trade_costs[asset].price).sum();
        let rounding = held.costs.round_lot.unwrap_or(0.0) * prices / 2.0 / held.value;
        let crowding = (USUAL_HOLDINGS / ideal.stocks.len() as f64).min(1.0).powi(2);
        // The hurdle is a share of the squared error, so half of it is the share of the error.
        let exit_hurdle = |cost: &TradeCost| {
            // A harvest would otherwise keep one share, only to avoid the hurdle.
            let is_harvest = cost.tax_on_sale(0.0).0 < 0.0;
            if is_harvest { 0.0 } else { (cost.exit_hurdle / 2.0 + SWAP_HURDLE * crowding) * error }
        };
        Self {
            risk_model,
            constraints,
            trade_costs,
            round_lot: held.costs.round_lot,
            share_bounds,
            no_trade_band: compact.no_trade_band,
            taxed_holdings: held.lots.as_ref().map_or(0, |_| support(&held.shares).len()),
            // A buy-only withdrawal must sell no more than it needs, even to meet a limit.
            cash_cost: if only_raises_cash { 1e3 } else { CASH },
            excess_cash_charge,
            // A saver wants each deposit spent.
            cash_allowance: if is_buy_only { 0.0 } else { rounding.min(MOST_SPARE_CASH) },
            most_cash: f64::INFINITY,
            fee_cost: FEES,
            trade_hurdle: TRADE_HURDLE * crowding * error,
            exit_hurdles: trade_costs.iter().map(exit_hurdle).collect(),
        }
    }

    pub fn with_most_cash(&self, most_cash: f64) -> Self {
        Self { most_cash, ..self.clone() }
    }

    /// The same, but any cash that the trades raise is charged for what it saves.
    pub fn allowing_no_more_cash(&self) -> Self {
        let held = self.constraints.held;
        let present = (held.outside.cash / held.value).max(0.0);
        Self { cash_allowance: self.cash_allowance.min(present), ..self.clone() }
    }

    /// With so few holdings each choice matters more, and a longer search is still quick.
    pub fn is_small(&self) -> bool {
        self.constraints.limits.max_holdings.min(self.trade_costs.len()) <= 10
    }

    /// The cost of leaving this share of the account in cash.
    #[inline(always)]
    pub fn idle(&self, cash: f64) -> f64 {
        self.cash_cost * at_least(cash, 0.0)
            + self.excess_cash_charge * at_least(cash - self.cash_allowance, 0.0)
            + Breach::SPARE_CASH.by(cash - self.most_cash)
    }

    /// The slope of that cost.
    pub fn idle_slope(&self, cash: f64) -> f64 {
        let is_beyond = cash > self.cash_allowance - 1e-12;
        self.cash_cost + if is_beyond { self.excess_cash_charge } else { 0.0 }
    }

    /// The hurdles, tax and breaches of one stock at this count and weight.
    #[inline(always)]
    pub fn charge(&self, asset: usize, count: f64, weight: f64) -> f64 {
        let (constraints, held) = (self.constraints, self.constraints.held.shares[asset]);
        let mut charge = 0.0;
        if !self.is_paused(asset) {
            charge = Breach::WEIGHT.by(constraints.weight_excess(asset, weight, count != 0.0));
        }
        if count != held {
            charge += self.trade_hurdle;
            if count == 0.0 && constraints.allowed[asset] {
                charge += self.exit_hurdles[asset];
            } else if self.is_small_trade(asset, count) {
                charge += Breach::SMALL_TRADE.0;
            }
        }
        if count < held && self.trade_costs[asset].tax.is_some() {
            charge = self.with_tax_on_sale(charge, asset, count);
        }
        charge
    }

    #[inline(never)]
    fn with_tax_on_sale(&self, charge: f64, asset: usize, count: f64) -> f64 {
        let (tax, is_wash_sale) = self.trade_costs[asset].tax_on_sale(count);
        let breach = if is_wash_sale { Breach::WASH_SALE.0 } else { 0.0 };
        charge + tax / self.constraints.held.value + breach
    }

    /// A holding with no quote cannot be traded, so no limit on its weight applies.
    #[inline(always)]
    pub fn is_paused(&self, asset: usize) -> bool {
        self.constraints.held.paused.contains(&asset)
    }

    /// Whether any limit on weights or trades can bind.
    pub fn has_limits(&self) -> bool {
        self.constraints.bind_weights() || self.no_trade_band > 0.0
    }

    /// Whether a holding changes by less than the no-trade band.
    #[inline(always)]
    pub fn is_small_trade(&self, asset: usize, count: f64) -> bool {
        if self.no_trade_band == 0.0 {
            return false;
        }
        let held = self.constraints.held;
        let change =
            (count - held.shares[asset]).abs() * self.trade_costs[asset].price / held.value;
        change > 0.0
            && change < self.no_trade_band - 1e-12
            && count > 0.0
            && held.shares[asset] > 0.0
    }

    /// The nearest count up to `wanted` that a stock can have. Dust is neither traded nor held.
    #[inline(always)]
    pub fn count_below(&self, asset: usize, wanted: f64) -> f64 {
        let (held, (least, most)) = (self.constraints.held.shares[asset], self.share_bounds[asset]);
        let dust = self.trade_costs[asset].dust;
        let count = self.constraints.held.costs.count_below(wanted, held);
        let count = match count {
            _ if (count - held).abs() <= dust => held,
            _ if count <= dust => 0.0,
            _ => count,
        };
        at_most(at_least(count, least), most)
    }
}

/// How fast the error falls as these weights give way to cash, which dilutes the stocks' own error
/// and offsets a high beta.
fn saved_by_cash(risk_model: &RiskModel, weights: &[f64]) -> f64 {
    let error = risk_model.error(weights, 0.0, &[]).max(1e-4);
    (error - dot(&risk_model.with_cash, weights) / error).max(0.0)
}
