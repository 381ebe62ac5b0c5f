//! Accounts that choose their trades: deposits, lots, limits, and orders that equal the backtest.
//!
//! `FEWFOLIO_CASES=3000 cargo test --test engine accounts:: -- --nocapture` tries more random ones.

use crate::common::books::{replay_shares, sales};
use crate::common::*;
use fewfolio::{File, OrderRequest, Rebalance, Report};
use serde_json::{Value, json};
use std::collections::BTreeMap;

const STOCKS: usize = 24;
const ROWS: usize = 100;

/// A random account on a random market.
struct Case {
    index: Vec<f64>,
    prices: Vec<Vec<f64>>,
    settings: Value,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let (index, mut prices) = dice.market(STOCKS, ROWS);
        if dice.below(4) == 0 {
            // Holidays on rebalance rows.
            for _ in 0..6 {
                prices[dice.below(STOCKS)][50 + 10 * dice.below(4)] = f64::NAN;
            }
        }
        let most = dice.pick(&[1, 3, 5, 8, 12, 20]);
        let even = 1.0 / f64::from(most);
        let mut method = json!({
            "kind": "compact", "max_holdings": most,
            "trading": dice.pick(&["worthwhile", "worthwhile", "buy_only"]),
        });
        if dice.coin() {
            method["max_weight"] = json!(dice.pick(&[1.0, 1.3 * even, 2.0 * even]).min(1.0));
            method["min_weight"] = json!(dice.pick(&[0.0, 0.3 * even]));
            method["group_band"] = json!(dice.pick(&[None, Some(0.1)]).filter(|_| most > 3));
            method["max_turnover"] = json!(dice.pick(&[None, Some(0.0), Some(0.05)]));
            method["no_trade_band"] = json!(dice.pick(&[0.0, 0.0, 0.01]));
            method["always_hold"] = json!(["S7"][..dice.below(2)]);
            method["exclude"] = json!(["S1", "S2"][..dice.below(3)]);
        }
        let (capital, whole) = (dice.pick(&[600.0, 5e3, 5e4, 1e7]), dice.below(3) > 0);
        let settings = json!({
            "window": 40, "rebalance": {"rows": 10},
            "capital": capital,
            "deposit": capital * dice.pick(&[0.0, 0.0, 0.001, 0.1, 2.0, -0.05]),
            "fee_per_trade": dice.pick(&[0.0, 1.0, 5.0]), "fee_bps": dice.pick(&[0.0, 0.0, 25.0]),
            "whole_shares": whole, "lot_size": if whole { dice.pick(&[1, 1, 10]) } else { 1 },
            "methods": [method],
        });
        Self { index, prices, settings }
    }

    /// The market's first rows.
    fn files(&self, rows: usize) -> [File; 2] {
        [table(&self.index[..rows], &self.prices), sectors(STOCKS)]
    }

    fn run(&self) -> Report {
        run(&self.files(ROWS), self.settings.clone())
    }

    fn price(&self, name: &str, date: &str) -> f64 {
        let (stock, row) = (name[1..].parse::<usize>().unwrap(), date.parse::<usize>().unwrap());
        *self.prices[stock][..=row].iter().rfind(|price| !price.is_nan()).unwrap()
    }

    fn is_holiday(&self, name: &str, date: &str) -> bool {
        self.prices[name[1..].parse::<usize>().unwrap()][date.parse::<usize>().unwrap()].is_nan()
    }

    /// Worked out from the shares, so that Compact's own check is not trusted.
    fn broken_limits(&self, rebalance: &Rebalance) -> Vec<&'static str> {
        let method = &self.settings["methods"][0];
        let limit = |key: &str, usual: f64| method[key].as_f64().unwrap_or(usual);
        let worth = |(name, count): (&String, &f64)| count * self.price(name, &rebalance.date);
        let value = rebalance.cash + rebalance.shares.iter().map(worth).sum::<f64>();
        let (mut broken, mut budgets) = (vec![], [0.0; 3]);
        for holding in &rebalance.shares {
            let (name, weight) = (holding.0, worth(holding) / value);
            budgets[name[1..].parse::<usize>().unwrap() % 3] += weight;
            if self.is_holiday(name, &rebalance.date) {
                continue;
            }
            broken.extend((weight > limit("max_weight", 1.0) + 1e-6).then_some("maximum weight"));
            broken.extend((weight < limit("min_weight", 0.0) - 1e-6).then_some("minimum weight"));
        }
        if method["always_hold"][0] == "S7" && !self.is_holiday("S7", &rebalance.date) {
            broken.extend((!rebalance.shares.contains_key("S7")).then_some("always-held"));
        }
        let groups = json!(rebalance)["groups"].clone();
        for (k, budget) in budgets.iter().enumerate() {
            let gap = (budget - groups[k]["index_weight"].as_f64().unwrap()).abs();
            broken.extend((gap > limit("group_band", 1.0) + 1e-6).then_some("band on groups"));
        }
        broken
    }

    fn check(&self, report: &Report) {
        replay_shares(report, &self.settings, &|name, date| self.price(name, date));
        let method = &self.settings["methods"][0];
        let said = |kind: &str| {
            let findings = report.findings.iter().filter(|finding| finding.kind == kind);
            findings.map(|finding| finding.message.as_str()).collect::<String>()
        };
        for (step, rebalance) in report.methods[0].rebalances.iter().enumerate() {
            assert!(rebalance.shares.len() as u64 <= method["max_holdings"].as_u64().unwrap());
            let excluded = method["exclude"].as_array().into_iter().flatten();
            assert!(
                excluded.flat_map(Value::as_str).all(|name| !rebalance.shares.contains_key(name))
            );
            if self.settings["whole_shares"] == true {
                let lot = self.settings["lot_size"].as_f64().unwrap();
                assert!(rebalance.shares.values().all(|count| count % lot == 0.0));
            }
            for limit in self.broken_limits(rebalance) {
                assert_names(&said("limit_out_of_reach"), &[limit]);
            }
            let cap = method["max_turnover"].as_f64().unwrap_or(f64::INFINITY);
            if step > 0 && rebalance.turnover > cap + 1e-4 {
                let was_empty = report.methods[0].rebalances[step - 1].shares.is_empty();
                assert!(was_empty || !said("turnover_above_cap").is_empty(), "{}", rebalance.date);
            }
        }
        if method["trading"] == "buy_only" && self.settings["deposit"].as_f64().unwrap() >= 0.0 {
            assert_eq!(sales(report), [""; 0]);
        }
    }

    /// Large, and free to sell: then nothing stands in the way of the limits.
    fn is_unhindered(&self) -> bool {
        self.settings["capital"] == 1e7
            && self.settings["methods"][0]["trading"] == "worthwhile"
            && !self.prices.iter().flatten().any(|price| price.is_nan())
    }
}

#[test]
fn random_accounts_keep_right_books_and_their_limits_or_say_why_not() {
    let mut tally = BTreeMap::<String, u64>::new();
    for seed in cases(250) {
        let case = Case::new(seed);
        let checked = std::panic::catch_unwind(|| {
            let report = case.run();
            case.check(&report);
            let is_within = report.findings.iter().all(|f| f.kind != "limit_out_of_reach");
            assert!(is_within || !case.is_unhindered(), "{}", messages(&report));
            report
        });
        let report = checked.unwrap_or_else(|_| panic!("seed {seed}: {}", case.settings));
        for finding in report.findings {
            *tally.entry(finding.kind).or_default() += 1;
        }
    }
    println!("{tally:?}");
}

#[test]
fn the_backtests_trades_are_the_orders_for_the_same_holdings_and_data() {
    let mut trades = 0;
    for seed in cases(60) {
        let case = Case::new(seed);
        let report = case.run();
        let mut before: Option<&Rebalance> = None;
        for after in &report.methods[0].rebalances {
            let mut request = OrderRequest::default();
            request.fractional = case.settings["whole_shares"] == false;
            if let Some(before) = before {
                let lines = before.shares.iter().map(|(name, count)| format!("{name} {count}\n"));
                let list = format!("{}cash {:.12}", lines.collect::<String>(), before.cash);
                request.holdings = vec![File::new("positions.txt", list)];
                request.cash = case.settings["deposit"].as_f64();
            }
            let files = case.files(after.date.parse::<usize>().unwrap() + 1);
            let orders = fewfolio::orders(&files, &settings(&case.settings), &request).unwrap();
            let place = format!("seed {seed}, {}: {}", after.date, case.settings);
            let held = orders.lines.iter().filter(|line| line.quantity > 0.0);
            assert_eq!(held.count(), after.shares.len(), "{place}");
            for line in &orders.lines {
                let count = after.shares.get(&line.name).copied().unwrap_or(0.0);
                assert!((line.quantity - count).abs() <= 1e-6 * count, "{}, {place}", line.name);
                trades += usize::from(before.is_some() && line.trade != 0.0);
            }
            assert_close(orders.fees, after.fees, 1e-6 * after.fees);
            before = Some(after);
        }
    }
    assert!(trades > 200, "{trades} trades prove little");
}

#[test]
fn every_methods_shares_replay_with_deposits_and_a_lag() {
    for seed in 0..12 {
        let mut case = Case::new(seed);
        let trading = ["all", "worthwhile", "buy_only"][seed as usize % 3];
        case.settings["methods"] = json!([
            {"kind": "ridge"}, {"kind": "sector"}, {"kind": "compact", "trading": trading},
        ]);
        (case.settings["capital"], case.settings["lag"]) = (json!(1e5), json!(seed % 2));
        case.settings["deposit"] = json!([700, -700][seed as usize / 6]);
        replay_shares(&case.run(), &case.settings, &|name, date| case.price(name, date));
    }
}

fn flat_after_the_window() -> File {
    let (mut index, mut prices) = Dice::new(1).market(6, 61);
    for series in prices.iter_mut().chain([&mut index]) {
        let last = series[30];
        series[30..].fill(last);
    }
    table(&index, &prices)
}

fn saving(deposit: f64, trading: &str) -> Value {
    json!({
        "window": 30, "rebalance": {"rows": 7}, "capital": 1000, "fee_per_trade": 0,
        "deposit": deposit, "methods": [{"kind": "compact", "trading": trading}],
    })
}

#[test]
fn with_flat_prices_and_no_fees_deposits_change_the_balance_and_not_the_value() {
    for trading in ["all", "worthwhile", "buy_only"] {
        for deposit in [500.0, -200.0] {
            let report = run(&[flat_after_the_window()], saving(deposit, trading));
            let method = &report.methods[0];
            method.value.iter().for_each(|&value| assert_close(value, 1000.0, 1e-7));
            for (row, &balance) in method.balance.iter().enumerate() {
                assert_close(balance, 1000.0 + deposit * (row / 7) as f64, 1e-7);
            }
            assert_close(method.metrics.final_value, 1000.0, 1e-7);
        }
    }
}

#[test]
fn a_withdrawal_beyond_the_balance_is_refused_with_its_date() {
    for trading in ["all", "worthwhile", "buy_only"] {
        let message = refusal(&[flat_after_the_window()], saving(-400.0, trading));
        assert_names(&message, &["51", "withdrawal", "400", "200", "withdraw less"]);
    }
}

#[test]
fn a_young_stock_is_eligible_for_compact_alone_and_only_after_min_history() {
    let (index, mut prices) = Dice::new(2).market(5, 100);
    prices[0][..45].fill(f64::NAN);
    let first_held = |min_history: Value, method: usize| {
        let settings = json!({
            "window": 40, "rebalance": {"rows": 10}, "min_history": min_history,
            "methods": [{"kind": "compact", "max_holdings": 5}, {"kind": "ridge"}],
        });
        let report = run(&[table(&index, &prices)], settings);
        let mut rebalances = report.methods[method].rebalances.iter();
        let first = rebalances.find(|step| step.shares.contains_key("S0"));
        first.unwrap().date.clone()
    };
    assert_eq!(first_held(json!(20), 0), "70");
    assert_eq!(first_held(json!(20), 1), "90");
    assert_eq!(first_held(Value::Null, 0), "90");
}
