//! A list of orders invests the cash, and leaves nothing worth trading.
//!
//! `FEWFOLIO_CASES=3000 cargo test --test settling` tries more random accounts.

mod common;
use common::settling::Investor;
use common::*;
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
