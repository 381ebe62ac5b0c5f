//! From a target to a basket of trades, at the day's prices.

use super::sizing::Sizing;
use super::{Balances, Basket, Costs, Insolvency, Target, turnover};
use crate::linalg::sorted_by;

/// The target's own trades if it has any, or else those to `w × (value − fees) / price` shares.
pub fn basket_for<'a>(
    target: &Target,
    before: &'a Balances,
    prices: &'a [f64],
    costs: &'a Costs,
) -> Result<Basket<'a>, Insolvency> {
    let empty = Basket::empty(before, prices, costs);
    let mut basket = match &target.trades {
        Some(changes) => with_chosen_trades(empty, target, changes),
        None => sized_to_weights(target, before, prices, costs)?.unwrap_or(empty),
    };
    if basket.cash < 0.0 {
        cover_debt(&mut basket, &target.paused)?;
    }
    Ok(basket)
}

/// `None` if nothing is to be traded.
fn sized_to_weights<'a>(
    target: &Target,
    before: &'a Balances,
    prices: &'a [f64],
    costs: &'a Costs,
) -> Result<Option<Basket<'a>>, Insolvency> {
    let sizing = Sizing::new(before, target, prices, costs);
    let Some(basket) = sizing.basket()? else { return Ok(None) };
    // Fees that fall on a few positions move them further than the target asked.
    if target.caps.turnover.is_some() && !target.kept.is_empty() && costs.round_lot.is_none() {
        let (old, new) = (before.weights(prices), basket.after().weights(prices));
        let is_too_far = |weights| target.caps.are_broken_by(turnover(&old, weights));
        if is_too_far(&new) && !is_too_far(&target.weights) {
            return Ok(sizing.with_fees_from_purchases());
        }
    }
    Ok(Some(basket))
}

/// Makes the sales, and as much of the purchases as the cash then covers: prices may have moved
/// since the `changes` were chosen. Only what the target still wants is bought, and what it keeps
/// is not sold.
fn with_chosen_trades<'a>(
    mut basket: Basket<'a>,
    target: &Target,
    changes: &[(usize, f64)],
) -> Basket<'a> {
    let Basket { before, prices, costs, .. } = basket;
    let mut purchases = vec![];
    for &(asset, change) in changes.iter().filter(|(asset, _)| !target.kept.contains(asset)) {
        let (held, is_wanted) = (before.shares()[asset], target.weights[asset] > 0.0);
        if change > 0.0 && is_wanted {
            purchases.push((asset, change));
        } else if change < 0.0 && held > 0.0 {
            let count = if is_wanted { (held + change).max(0.0) } else { 0.0 };
            basket.cash -= costs.outlay(count - held, prices[asset]);
            basket.trade_to(asset, count);
        }
    }

    let rounding = 1e-12 * before.value(prices);
    let fixed = costs.fixed_fees(purchases.len());
    let cost: f64 =
        purchases.iter().map(|&(asset, change)| costs.outlay(change, prices[asset])).sum();
    // Fractional purchases shrink together. In round lots, the smallest ones are cut.
    let scale = match costs.round_lot {
        None => ((basket.cash - fixed) / (cost - fixed)).min(1.0),
        Some(_) => 1.0,
    };
    for (asset, change) in sorted_by(&purchases, |&(asset, change)| -change * prices[asset]) {
        let (held, price) = (before.shares()[asset], prices[asset]);
        let affordable = costs.change_for(basket.cash + rounding, price);
        let count = costs.count_below(held + affordable.min(scale * change), held);
        if count > held {
            basket.cash -= costs.outlay(count - held, price);
            basket.trade_to(asset, count);
        }
    }
    if basket.cash.abs() <= 10.0 * rounding {
        basket.cash = 0.0;
    }
    basket
}

/// Sells more until no cash is owed: first of what is being traded anyway, then of the largest
/// holdings. A withdrawal needs this when rounding, kept holdings or a lag leave it short.
fn cover_debt(basket: &mut Basket, paused: &[usize]) -> Result<(), Insolvency> {
    let Basket { before, prices, costs, .. } = *basket;
    let by_size =
        sorted_by(&basket.after().held(), |&asset| -basket.position(asset) * prices[asset]);
    let traded_first = sorted_by(&by_size, |&asset| f64::from(basket.trade_in(asset).is_none()));
    for asset in traded_first {
        let (held, price) = (before.shares()[asset], prices[asset]);
        let available = basket.cash + basket.trade_in(asset).map_or(0.0, |trade| trade.outlay());
        let count = costs.count_below(held + costs.change_for(available, price), held);
        let cash = available - costs.outlay(count - held, price);
        if basket.cash < 0.0 && cash > basket.cash && !paused.contains(&asset) {
            let is_rounding = cash.abs() <= 1e-9 * held * price;
            basket.cash = if is_rounding { 0.0 } else { cash };
            basket.trade_to(asset, count);
        }
    }
    if basket.cash >= 0.0 {
        return Ok(());
    }
    let paused =
        paused.iter().map(|&asset| (asset, before.shares()[asset] * prices[asset])).collect();
    Err(Insolvency::Debt { missing: -basket.cash, paused })
}
