//! What a set of trades costs, in units of yearly tracking error:
//!
//! `error + FEES × fees / value + CASH × cash / value + hurdles + breaches of the limits`.

use super::Trading;
use crate::account::Costs;
use crate::linalg::dot;
use crate::market::Window;
use crate::method::compact::region::{Region, Span};
use crate::method::compact::weights::Portfolio;
use crate::method::compact::{Compact, Outlook};

// docs/results.md says how these were chosen.
/// A fee is paid once, while the closer tracking that it buys lasts.
const FEES: f64 = 0.6;
/// The yearly cost of idle cash, beside its tracking error.
const CASH: f64 = 0.02;
/// Cash beyond this share of the account is never kept for the sake of tracking.
const MOST_SPARE_CASH: f64 = 0.02;
/// What any trade must gain, as a share of the error.
const TRADE_HURDLE: f64 = 0.001;
/// What selling out of a stock must gain, beyond `swap_gain`.
const SWAP_HURDLE: f64 = 0.005;
/// With more holdings than this each one matters less, and the hurdles shrink to match.
const USUAL_HOLDINGS: f64 = 48.0;

/// A breach costs a step and a slope, both far above any gain. The steps keep the order in which
/// limits give way.
#[derive(Clone, Copy)]
pub struct Breach(f64);

impl Breach {
    pub const SMALL_TRADE: Self = Self(0.03);
    pub const TURNOVER: Self = Self(0.3);
    pub const WEIGHT: Self = Self(3.0);
    pub const DEBT: Self = Self(1e4);
    /// Rounding, as a weight.
    const SLACK: f64 = 1e-10;

    pub fn by(self, excess: f64) -> f64 {
        if excess > Self::SLACK { self.0 * (1.0 + 10.0 * excess) } else { 0.0 }
    }

    pub fn outside(self, weight: f64, (low, high): Span) -> f64 {
        self.by((low - weight).max(weight - high))
    }
}

pub struct Objective<'a> {
    pub outlook: &'a Outlook,
    pub region: &'a Region<'a>,
    pub costs: Costs,
    pub prices: Vec<f64>,
    /// The least and the most shares that each stock may have, whatever the limits want.
    pub reach: Vec<Span>,
    pub no_trade_band: f64,
    /// What each part of the account that is left in cash costs, beside its tracking error.
    cash_cost: f64,
    /// The share of cash that rounding down to whole lots would leave anyway.
    cash_allowance: f64,
    /// What cash saves in tracking error. Beyond the allowance, that is charged back.
    as_a_hedge: f64,
    pub fee_cost: f64,
    /// What any trade must gain beyond its fee, since the model's gains are partly noise.
    pub trade_hurdle: f64,
    /// What selling out of a stock by choice must gain as well.
    swap_hurdle: f64,
}

impl<'a> Objective<'a> {
    pub fn new(
        compact: &Compact,
        window: &Window,
        outlook: &'a Outlook,
        region: &'a Region<'a>,
        ideal: &Portfolio,
    ) -> Self {
        let held = region.held;
        let is_buy_only = compact.trading == Trading::BuyOnly;
        let only_raises_cash = is_buy_only && held.outside.cash < 0.0;
        let mut reach = vec![];
        for (asset, &shares) in held.shares.iter().enumerate() {
            let may_sell = window.is_quoted(asset) && (!is_buy_only || only_raises_cash);
            let may_buy = window.is_quoted(asset) && region.allowed[asset] && !only_raises_cash;
            reach.push((
                if may_sell { 0.0 } else { shares },
                if may_buy { f64::MAX } else { shares },
            ));
        }
        let mut weights = vec![0.0; window.assets()];
        for (&asset, &weight) in ideal.stocks.iter().zip(&ideal.weights) {
            weights[asset] = weight;
        }
        let error = outlook.error(&weights, 0.0, &[]).max(1e-4);
        let mut as_a_hedge = saved_by_cash(outlook, &weights);
        if held.weights.iter().any(|&weight| weight > 0.0) {
            as_a_hedge = as_a_hedge.max(saved_by_cash(outlook, &held.rescaled()));
        }
        let lots: f64 = ideal.stocks.iter().map(|&asset| window.latest_price(asset)).sum();
        let rounding = held.costs.round_lot.unwrap_or(0.0) * lots / 2.0 / held.value;
        let crowding = (USUAL_HOLDINGS / ideal.stocks.len() as f64).min(1.0).powi(2);
        Self {
            outlook,
            region,
            costs: held.costs,
            prices: (0..window.assets()).map(|asset| window.latest_price(asset)).collect(),
            reach,
            no_trade_band: compact.no_trade_band,
            // Then no limit is worth a sale beyond what the withdrawal needs.
            cash_cost: if only_raises_cash { 1e3 } else { CASH },
            as_a_hedge,
            // A saver wants each deposit spent.
            cash_allowance: if is_buy_only { 0.0 } else { rounding.min(MOST_SPARE_CASH) },
            fee_cost: FEES,
            trade_hurdle: TRADE_HURDLE * crowding * error,
            swap_hurdle: (compact.swap_gain / 2.0 + SWAP_HURDLE * crowding) * error,
        }
    }

    /// With so few holdings each choice matters more, and a longer search is still quick.
    pub fn is_small(&self) -> bool {
        self.region.limits.max_holdings.min(self.prices.len()) <= 10
    }

    /// The cost of leaving this share of the account in cash.
    pub fn idle(&self, cash: f64) -> f64 {
        self.cash_cost * cash.max(0.0) + self.as_a_hedge * (cash - self.cash_allowance).max(0.0)
    }

    /// The slope of that cost.
    pub fn idle_slope(&self, cash: f64) -> f64 {
        let is_beyond = cash > self.cash_allowance - 1e-12;
        self.cash_cost + if is_beyond { self.as_a_hedge } else { 0.0 }
    }

    /// The hurdles and breaches of one stock at this count and weight.
    pub fn charge(&self, asset: usize, count: f64, weight: f64) -> f64 {
        let (region, held) = (self.region, self.region.held.shares[asset]);
        let mut charge = Breach::WEIGHT.outside(weight, self.bounds(asset, count));
        if count != held {
            charge += self.trade_hurdle;
            if count == 0.0 && region.allowed[asset] {
                charge += self.swap_hurdle;
            } else if self.is_small_trade(asset, count) {
                charge += Breach::SMALL_TRADE.0;
            }
        }
        charge
    }

    /// Of a stock's weight at this count.
    pub fn bounds(&self, asset: usize, count: f64) -> Span {
        let region = self.region;
        let is_stuck =
            self.reach[asset].0 == self.reach[asset].1 && region.held.paused.contains(&asset);
        if is_stuck || (count == 0.0 && !region.required[asset]) {
            (0.0, f64::MAX)
        } else if region.allowed[asset] {
            region.bounds[asset]
        } else {
            (0.0, 0.0)
        }
    }

    /// Whether a holding changes by less than the no-trade band.
    pub fn is_small_trade(&self, asset: usize, count: f64) -> bool {
        let held = self.region.held;
        let change = (count - held.shares[asset]).abs() * self.prices[asset] / held.value;
        change > 0.0
            && change < self.no_trade_band - 1e-12
            && count > 0.0
            && held.shares[asset] > 0.0
    }

    /// The nearest count up to `wanted` that a stock can have. Dust is neither traded nor held.
    pub fn count_below(&self, asset: usize, wanted: f64) -> f64 {
        let (held, (least, most)) = (self.region.held.shares[asset], self.reach[asset]);
        let dust = crate::qp::DUST * self.region.held.value / self.prices[asset];
        let count = self.costs.count_below(wanted, held);
        let count = match count {
            _ if (count - held).abs() <= dust => held,
            _ if count <= dust => 0.0,
            _ => count,
        };
        count.max(least).min(most)
    }
}

/// How fast the error falls as these weights give way to cash, which dilutes the stocks' own error
/// and offsets a high beta.
fn saved_by_cash(outlook: &Outlook, weights: &[f64]) -> f64 {
    let error = outlook.error(weights, 0.0, &[]).max(1e-4);
    (error - dot(&outlook.with_cash, weights) / error).max(0.0)
}
