//! Books of the tests' own, kept from a report's `shares` and the prices alone.

use super::assert_close;
use fewfolio::Report;
use serde_json::Value;
use std::collections::BTreeMap;

/// `price` gives a stock's last price on or before a date.
pub fn replay_shares(report: &Report, settings: &Value, price: &dyn Fn(&str, &str) -> f64) {
    let number = |key: &str| settings[key].as_f64().unwrap_or(0.0);
    for method in &report.methods {
        let (mut cash, mut shares) = (number("capital"), BTreeMap::<String, f64>::new());
        // Deposits buy units of the account, as in a fund, and `value` is the worth of the first.
        let (mut units, mut all_fees) = (1.0, 0.0);
        for (row, date) in report.dates.iter().enumerate() {
            let invested: f64 = shares.iter().map(|(name, count)| count * price(name, date)).sum();
            let tolerance = 1e-8 * (cash + invested);
            assert_close(method.value[row], (cash + invested) / units, tolerance / units);
            let step = method.rebalances.iter().position(|step| step.trade_date == *date);
            if step.is_some_and(|step| step > 0) {
                units *= 1.0 + number("deposit") / (cash + invested);
                cash += number("deposit");
            }
            assert_close(method.balance[row], cash + invested, tolerance);

            let Some(rebalance) = step.map(|step| &method.rebalances[step]) else { continue };
            let mut changes = rebalance.shares.clone();
            for (name, count) in &shares {
                *changes.entry(name.clone()).or_default() -= count;
            }
            let mut fees = 0.0;
            for (name, change) in changes.into_iter().filter(|(_, change)| *change != 0.0) {
                let amount = change * price(&name, date);
                fees += number("fee_per_trade") + number("fee_bps") * 1e-4 * amount.abs();
                cash -= amount;
            }
            cash -= fees;
            all_fees += fees;
            assert_close(rebalance.fees, fees, tolerance);
            assert_close(rebalance.cash, cash, tolerance);
            assert!(rebalance.cash >= 0.0, "{} of cash on {date}", rebalance.cash);
            shares = rebalance.shares.clone();
        }
        assert_close(method.metrics.fees, all_fees, 1e-6 * all_fees);
    }
}

/// Every share count that fell, as `stock on date`.
pub fn sales(report: &Report) -> Vec<String> {
    let mut sales = vec![];
    for pair in report.methods[0].rebalances.windows(2) {
        for (name, before) in &pair[0].shares {
            if pair[1].shares.get(name).is_none_or(|after| after < before) {
                sales.push(format!("{name} on {}", pair[1].date));
            }
        }
    }
    sales
}

/// Replays a method's reported shares with the dividends of each date, and checks its `dividends`,
/// `balance` and `value` within 1e-8. `paid` is for one share since the date before.
pub fn replay_dividends(
    report: &Report,
    method: usize,
    deposit: f64,
    is_price_index: bool,
    price: &dyn Fn(&str, &str) -> f64,
    paid: &dyn Fn(&str, &str) -> f64,
) {
    let method = &report.methods[method];
    let mut rebalances = method.rebalances.iter().peekable();
    let mut held = &std::collections::BTreeMap::<String, f64>::new();
    let capital = report.index[0];
    let (mut cash, mut value, mut before, mut total) = (capital, capital, capital, 0.0);
    for (row, date) in report.dates.iter().enumerate() {
        let dividends: f64 = held.iter().map(|(name, shares)| shares * paid(name, date)).sum();
        (cash, total) = (cash + dividends, total + dividends);
        let worth = |held: &std::collections::BTreeMap<String, f64>| -> f64 {
            held.iter().map(|(name, shares)| shares * price(name, date)).sum()
        };
        let mut balance = cash + worth(held);
        value *= (balance - if is_price_index { dividends } else { 0.0 }) / before;
        if let Some(rebalance) = rebalances.next_if(|rebalance| rebalance.trade_date == *date) {
            balance += if row > 0 { deposit } else { 0.0 };
            held = &rebalance.shares;
            cash = balance - rebalance.fees - worth(held);
        }
        assert_close(method.balance[row] / balance, 1.0, 1e-8);
        assert_close(method.value[row] / value, 1.0, 1e-8);
        before = balance;
    }
    assert!(total > 0.0);
    assert_close(method.dividends / total, 1.0, 1e-8);
}
