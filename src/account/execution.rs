//! Trades that were chosen as share counts, carried out at prices that may since have moved.

use super::ledger::Counts;
use super::{Costs, Ledger, Ruin, Target};
use crate::linalg::sorted_by;

/// Makes the sales, and as much of the purchases as the cash then covers. Only what the target
/// still wants is bought, and what it keeps is not sold.
pub fn carry_out(ledger: &Ledger, target: &Target, prices: &[f64], costs: &Costs) -> Counts {
    let (mut counts, mut purchases) = (Counts { shares: vec![], cash: ledger.cash }, vec![]);
    for &(asset, change) in target.trades.iter().flatten() {
        let held = ledger.shares[asset];
        if change > 0.0 && target.weights[asset] > 0.0 && !target.kept.contains(&asset) {
            purchases.push((asset, change));
        } else if change < 0.0 && held > 0.0 && !target.kept.contains(&asset) {
            let count = if target.weights[asset] > 0.0 { (held + change).max(0.0) } else { 0.0 };
            counts.cash -= costs.outlay(count - held, prices[asset]);
            counts.shares.push((asset, count));
        }
    }

    let rounding = 1e-12 * ledger.value(prices);
    let fixed = costs.per_trade * purchases.len() as f64;
    let cost: f64 =
        purchases.iter().map(|&(asset, change)| costs.outlay(change, prices[asset])).sum();
    // Fractions shrink together. With lots, the smallest purchases go short.
    let share =
        if costs.lot.is_none() { ((counts.cash - fixed) / (cost - fixed)).min(1.0) } else { 1.0 };
    for (asset, change) in sorted_by(&purchases, |&(asset, change)| -change * prices[asset]) {
        let (held, price) = (ledger.shares[asset], prices[asset]);
        let affordable = costs.change_for(counts.cash + rounding, price);
        let count = costs.count_below(held + affordable.min(share * change), held);
        if count > held {
            counts.cash -= costs.outlay(count - held, price);
            counts.shares.push((asset, count));
        }
    }
    if counts.cash.abs() <= 10.0 * rounding {
        counts.cash = 0.0;
    }
    counts
}

/// Sells more until no cash is owed: first of what is being sold anyway, then of the largest
/// holdings. A withdrawal needs this when rounding, kept holdings or a lag leave it short.
pub fn cover_debt(
    after: &mut Ledger,
    before: &Ledger,
    paused: &[usize],
    prices: &[f64],
    costs: &Costs,
) -> Result<(), Ruin> {
    let is_traded = |asset: usize| after.shares[asset] != before.shares[asset];
    let by_size = sorted_by(&after.held(), |&asset| -after.shares[asset] * prices[asset]);
    for asset in sorted_by(&by_size, |&asset| if is_traded(asset) { 0.0 } else { 1.0 }) {
        let (held, price) = (before.shares[asset], prices[asset]);
        let available = after.cash + costs.outlay(after.shares[asset] - held, price);
        let count = costs.count_below(held + costs.change_for(available, price), held);
        let cash = available - costs.outlay(count - held, price);
        if after.cash < 0.0 && cash > after.cash && !paused.contains(&asset) {
            let is_rounding = cash.abs() <= 1e-9 * held * price;
            (after.shares[asset], after.cash) = (count, if is_rounding { 0.0 } else { cash });
        }
    }
    if after.cash < 0.0 { Err(Ruin::Debt { missing: -after.cash }) } else { Ok(()) }
}
