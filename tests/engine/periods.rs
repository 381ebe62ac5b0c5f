//! `start` and `end`, and the figures for each year.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};

fn simulated() -> Vec<File> {
    fewfolio::example("quick", 0).unwrap()
}

fn yearly(key: &str, bound: Value) -> Value {
    json!({key: bound, "window": 250, "methods": [{"kind": "ridge"}]})
}

#[test]
fn with_an_end_later_rows_change_no_weight_or_value() {
    for seed in 0..8 {
        let mut dice = Dice::new(seed);
        let (mut index, mut stocks) = dice.market(12, 160);
        let end = 80 + dice.below(60);
        // Only the rows after the end could show this to be a bad print.
        stocks[0][end] *= 7.0;
        let mut settings = json!({
            "end": end, "preset": dice.pick(&["paper", "practical"]), "lag": seed % 3,
            "rebalance": {"rows": 7}, "periods_per_year": 52, "input": {"repair": dice.coin()},
        });
        let before = run(&[table(&index, &stocks)], settings.clone());
        assert_eq!(before.dates.last(), Some(&end.to_string()));

        for prices in stocks.iter_mut().chain([&mut index]) {
            prices[end + 1..].iter_mut().for_each(|price| *price *= dice.between(0.1, 9.0));
        }
        stocks[3][end + 1..].fill(f64::NAN);
        let after = run(&[table(&index, &stocks)], settings.clone());
        assert_eq!(json!(before.methods), json!(after.methods), "seed {seed}");

        stocks.iter_mut().for_each(|prices| prices.truncate(end + 1));
        settings["end"] = Value::Null;
        let cut = run(&[table(&index[..=end], &stocks)], settings);
        assert_eq!(before.fingerprint, cut.fingerprint, "seed {seed}");
    }
}

#[test]
fn the_first_trade_is_the_first_rebalance_on_or_after_the_start() {
    let files = simulated();
    let whole = run(&files, yearly("start", Value::Null));
    for (start, first) in [
        (json!("2003-06-30"), "2003-06-30"),
        (json!("2003-07-01"), "2003-07-31"),
        (json!("2003-09"), "2003-09-30"),
        (json!(2003), "2003-01-31"),
    ] {
        let report = run(&files, yearly("start", start));
        assert_eq!(report.dates[0], first);
        // The rows before the start still fill the window.
        let same_day = whole.methods[0].rebalances.iter().find(|one| one.date == first).unwrap();
        for (name, &weight) in &report.methods[0].rebalances[0].weights {
            assert_close(weight, same_day.weights[name], 1e-8);
        }
    }
}

#[test]
fn a_period_that_cannot_be_met_says_so() {
    let files = simulated();
    let early = run(&files, yearly("start", json!(1990)));
    assert_names(&of_kind(&early, "late_start").message, &[&early.dates[0]]);
    for (key, bound, cause) in [
        ("start", json!(2100), "after the last rebalance"),
        ("end", json!("1990-01"), "too little data"),
        ("end", json!("2003-02-30"), "is not a date"),
        ("start", json!("31/12/2003"), "is not a date"),
        ("start", json!(""), "is not a date"),
        ("end", json!([2003]), "expected a date"),
    ] {
        assert_names(&refusal(&files, yearly(key, bound)), &[key, cause]);
    }
}

#[test]
fn the_years_add_up_to_the_whole() {
    let report = run(&simulated(), yearly("end", json!("2004-05")));
    let (method, index) = (&report.methods[0], &report.index);
    let years = json!(method)["years"].as_array().unwrap().clone();
    assert_eq!(years.last().unwrap()["year"], 2004);
    let mut growth = 1.0;
    for year in &years {
        let is_inside = |&row: &usize| report.dates[row].starts_with(&year["year"].to_string());
        let gap =
            |row: usize| method.value[row] / method.value[row - 1] - index[row] / index[row - 1];
        let gaps: Vec<f64> = (1..index.len()).filter(is_inside).map(gap).collect();
        let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
        let squares: f64 = gaps.iter().map(|gap| (gap - mean).powi(2)).sum();
        let error = (252.0 * squares / (gaps.len() - 1) as f64).sqrt();
        assert_eq!(year["rows"], gaps.len());
        assert_close(year["tracking_error"].as_f64().unwrap(), error, 1e-12);
        growth *= 1.0 + year["tracking_difference"].as_f64().unwrap();
    }
    assert_close(growth, method.value.last().unwrap() / index.last().unwrap(), 1e-12);
}
