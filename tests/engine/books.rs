//! The backtest's arithmetic, on markets small enough to work out on paper.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};

const BLANK: f64 = f64::NAN;

/// Two returns of history in which the index is exactly the even mix of two stocks, then `after`.
fn even_mix(after: [&[f64]; 2]) -> File {
    let stocks =
        [[&[100.0, 125.0, 100.0], after[0]].concat(), [&[100.0, 80.0, 100.0], after[1]].concat()];
    table(&vec![100.0; stocks[0].len()], &stocks)
}

fn free(every: usize) -> Value {
    json!({"preset": "paper", "window": 2, "rebalance": {"rows": every}, "capital": 1, "fee_per_trade": 0, "methods": [{"kind": "baseline"}]})
}

#[test]
fn shares_stay_fixed_between_rebalances() {
    let report = run(&[even_mix([&[110.0, 121.0, 133.1], &[90.0, 81.0, 72.9]])], free(9));
    assert_close(report.methods[0].metrics.final_value, 1.03, 1e-9);
}

#[test]
fn a_blank_price_loses_no_return() {
    let report = run(&[even_mix([&[BLANK, 110.0], &[100.0, 110.0]])], free(9));
    assert_close(report.methods[0].value[1], 1.0, 1e-9);
    assert_close(report.methods[0].value[2], 1.1, 1e-9);
}

#[test]
fn members_that_leave_and_join_change_no_value_when_prices_are_flat() {
    let flat = |start: [f64; 4]| [&start[..], &[start[3]; 4]].concat();
    let stocks =
        [flat([9.0, 11.0, 9.5, 10.0]), flat([21.0, 19.0, 22.0, 20.0]), flat([4.0, 6.0, 4.5, 5.0])];
    let members = File::new("members.csv", "ticker,start,end\nS0,0,3\nS1,0,\nS2,4,");
    let mut settings = free(1);
    settings["window"] = json!(3);
    let report = run(&[table(&[50.0; 8], &stocks), members], settings);
    let held =
        |k: usize| report.methods[0].rebalances[k].weights.keys().cloned().collect::<Vec<_>>();
    assert_eq!([held(0), held(1)], [["S0", "S1"], ["S1", "S2"]]);
    report.methods[0].value.iter().for_each(|&value| assert_close(value, 1.0, 1e-12));
}

#[test]
fn a_delisted_holding_is_sold_at_its_last_price_and_reported() {
    let mut settings = free(2);
    (settings["capital"], settings["fee_per_trade"]) = (json!(1010), json!(5));
    let report = run(&[even_mix([&[80.0, BLANK, BLANK], &[110.0, 100.0, 100.0]])], settings);
    assert_close(report.methods[0].metrics.final_value, 400.0 + 500.0 - 10.0, 1e-6);
    assert_names(&messages(&report), &["sold at their last price: S0 (4)"]);
}

#[test]
fn a_lag_trades_the_same_weights_at_later_prices() {
    let mut settings = free(9);
    settings["lag"] = json!(1);
    let report = run(&[even_mix([&[200.0, 220.0], &[50.0, 50.0]])], settings);
    assert_eq!(report.dates, ["3", "4"]);
    assert_close(report.methods[0].metrics.final_value, 1.05, 1e-9);
}

#[test]
fn whole_shares_leave_cash() {
    let mut settings = free(9);
    (settings["capital"], settings["whole_shares"]) = (json!(1050), json!(true));
    let report = run(&[even_mix([&[200.0], &[200.0]])], settings);
    assert_close(report.methods[0].rebalances[0].cash, 50.0, 1e-9);
    assert_close(report.methods[0].metrics.final_value, 2050.0, 1e-9);
}

#[test]
fn fees_beyond_the_capital_are_an_error() {
    let mut settings = free(9);
    settings["fee_per_trade"] = json!(5);
    assert_names(
        &refusal(&[even_mix([&[100.0], &[100.0]])], settings),
        &["Baseline", "fees of 10.00 exceed the capital"],
    );
}

fn keeping(mut settings: Value) -> Value {
    settings["unquoted"] = json!("keep");
    settings
}

#[test]
fn a_paused_holding_keeps_its_shares_under_every_method_and_on_a_lagged_trade() {
    for (kind, lag) in ["baseline", "cluster", "compact", "largest"]
        .into_iter()
        .zip([0, 2, 0, 2])
        .chain([("compact", 2), ("largest", 0)])
    {
        let (index, mut stocks) = Dice::new(3).market(8, 70);
        let settings = json!({"preset": "paper", "window": 40, "rebalance": {"rows": 20}, "lag": lag, "methods": [{"kind": kind}]});
        let before = run(&[table(&index, &stocks)], settings.clone());
        let held = before.methods[0].rebalances[0].weights.iter().max_by(|a, b| a.1.total_cmp(b.1));
        let (name, weight) = held.unwrap();
        let stock: usize = name[1..].parse().unwrap();
        stocks[stock][59..=60 + lag].fill(BLANK);

        let sold = run(&[table(&index, &stocks)], settings.clone());
        assert_eq!(json!(sold.methods[0].rebalances[1])["sold_unquoted"], json!([name]));
        // Its last price rises by 1, which shows how many shares there are.
        let last_value = |rise: f64| {
            let mut stocks = stocks.clone();
            stocks[stock][69] += rise;
            let report = run(&[table(&index, &stocks)], keeping(settings.clone()));
            assert_eq!(json!(report.methods[0].rebalances[1])["kept_unquoted"], json!([name]));
            assert_eq!(report.methods[0].rebalances[1].cash, 0.0);
            report.methods[0].metrics.final_value
        };
        let first_fees = before.methods[0].rebalances[0].fees;
        let bought = weight * (1e6 - first_fees) / stocks[stock][40 + lag];
        assert_close(last_value(1.0) - last_value(0.0), bought, 1e-4);
    }
}

#[test]
fn a_halt_of_over_five_rows_is_sold_even_when_holdings_are_kept() {
    let halted = [&[80.0][..], &[BLANK; 7]].concat();
    let report = run(&[even_mix([&halted, &[110.0, 100.0].repeat(4)])], keeping(free(7)));
    assert_names(&messages(&report), &["sold at their last price: S0 (9)"]);
}

#[test]
fn holdings_that_cannot_be_sold_on_a_lagged_trade_keep_their_places() {
    let mut put_off = 0;
    for seed in 0..20 {
        let (index, mut stocks) = Dice::new(seed).market(12, 100);
        for prices in &mut stocks[..6] {
            (21..100).step_by(10).skip(1).for_each(|row| prices[row] = BLANK);
        }
        let method = json!({"kind": "compact", "max_holdings": 3, "swap_gain": 0});
        let settings =
            json!({"window": 20, "rebalance": {"rows": 10}, "lag": 1, "methods": [method]});
        let report = run(&[table(&index, &stocks)], keeping(settings));
        assert!(report.methods[0].rebalances.iter().all(|rebalance| rebalance.holdings <= 3));
        put_off += usize::from(messages(&report).contains("put off"));
    }
    assert!(put_off > 0);
}

#[test]
fn a_missing_year_still_counts_as_a_year() {
    let mut text = "date,index,A,B".to_string();
    for month in (0..60).filter(|month| month / 12 != 3) {
        let level = 100.0 * 1.1_f64.powf(f64::from(month) / 12.0);
        let wobble = f64::from(month % 3);
        text += &format!(
            "\n{}-{:02}-15,{level},{},{}",
            2010 + month / 12,
            month % 12 + 1,
            level + wobble,
            level - wobble
        );
    }
    let report = run(&[File::new("prices.csv", text)], json!({"window": 11}));
    assert_close(json!(report)["index_metrics"]["return"].as_f64().unwrap(), 0.1, 1e-4);
    assert_eq!(of_kind(&report, "calendar_years").subjects, [""; 0]);
}
