//! The backtest's arithmetic, on markets small enough to work out on paper.

mod common;
use common::*;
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
    json!({"window": 2, "rebalance": {"rows": every}, "capital": 1, "fee_per_trade": 0, "methods": [{"kind": "baseline"}]})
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
    assert_names(&report.notices.join("\n"), &["sold at their last price: S0 (4)"]);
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
