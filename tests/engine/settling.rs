//! A list of orders invests the cash, and leaves nothing worth trading.
//!
//! `FEWFOLIO_CASES=3000 cargo test --test engine settling::` tries more random accounts.

use crate::common::settling::Investor;
use crate::common::*;
use fewfolio::File;
use serde_json::json;

#[test]
fn random_lists_invest_the_cash_settle_and_pay_small_withdrawals_from_cash() {
    let mut failures = vec![];
    for seed in cases(300) {
        let mut dice = Dice::new(seed);
        let stocks = dice.pick(&[6, 12, 12, 30, 60]);
        let (mut index, mut prices) = dice.market(stocks, 70);
        if dice.coin() {
            // Betas far from one, and an index that the stocks do not make up: cash then helps to track.
            for series in prices.iter_mut().chain([&mut index]) {
                let (first, beta) = (series[0], dice.between(0.6, 1.6));
                series.iter_mut().for_each(|price| *price = first * (*price / first).powf(beta));
            }
        }
        let names: Vec<String> = (0..stocks).map(|k| format!("S{k}")).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let files = [table(&index, &prices), sectors(stocks)];
        let investor = Investor::random(&files, &json!({"window": 60}), &names, &mut dice);
        for promise in investor.broken_promises(&mut dice) {
            failures.push(format!("{promise}, seed {seed}: {}", investor.settings));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_backtest_invests_its_cash_as_a_list_does() {
    let files = [load(&root().join("tests/order_faults/first_list_leaves_cash/prices.csv"))];
    // One more row makes the last day a rebalance.
    let mut text = String::from_utf8(files[0].bytes.clone()).unwrap();
    text += &text.lines().last().unwrap().replace("2026-12-23", "2026-12-24");
    let files = [File::new("prices.csv", text)];
    let settings = json!({
        "window": 60, "start": "2026-12-23", "rebalance": {"rows": 1},
        "methods": [{"kind": "compact", "max_holdings": 4}],
    });
    let settled = run(&files, settings);
    assert!(settled.methods[0].rebalances[0].cash <= 20_000.0 && warnings(&settled).is_empty());
}
