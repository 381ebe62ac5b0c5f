//! A jump is judged by what else its file says, and ranked by what was held.

use crate::common::*;
use fewfolio::{File, Severity};
use serde_json::{Value, json};

const ROWS: usize = 160;
const DAY: usize = 100;

/// S0 falls to `1 / ratio` on `DAY`. `beside` gives its other cell from the row and its true price.
fn long_file(seed: u64, ratio: f64, heading: &str, beside: &dyn Fn(usize, f64) -> f64) -> File {
    let (index, stocks) = Dice::new(seed).market(8, ROWS);
    let mut lines = vec![];
    for (k, prices) in stocks.iter().chain([&index]).enumerate() {
        let name = if k == 8 { "SP500".into() } else { format!("S{k}") };
        for (row, &price) in prices.iter().enumerate() {
            let close = if k == 0 && row >= DAY { price / ratio } else { price };
            let other = beside(if k == 0 { row } else { 0 }, price);
            let date = jiff::civil::date(2021, 1, 1) + jiff::Span::new().days(row as i64);
            lines.push(format!("{date},{name},{close},{other}\n"));
        }
    }
    if seed % 2 == 1 {
        lines.reverse();
    }
    File::new("prices.csv", format!("Date,Ticker,Close,{heading}\n{}", lines.concat()))
}

fn said(file: File, input: Value) -> String {
    let found = inspect(&[file], json!({"input": input})).unwrap();
    let findings = found["findings"].as_array().unwrap().iter();
    let suspects = findings.filter(|finding| finding["kind"] == "suspect_price");
    suspects.map(|finding| format!("{}: {}", finding["severity"], finding["message"])).collect()
}

#[test]
fn volume_tells_a_split_from_a_crash() {
    for (seed, ratio) in (0..12).zip([1.5, 2.0, 3.0, 5.0].into_iter().cycle()) {
        let noise = |row: usize| 1e5 * (1.0 + 0.05 * (row % 5) as f64);
        let split = |row, _| noise(row) * if row >= DAY { ratio } else { 1.0 };
        let words = said(long_file(seed, ratio, "Volume", &split), json!({}));
        assert_names(&words, &["warning", "S0 falls", "split: its volume changes to match"]);
        let crash = |row, _| noise(row) * if (DAY..DAY + 3).contains(&row) { 8.0 } else { 1.2 };
        assert_eq!(said(long_file(seed, ratio, "Volume", &crash), json!({})), "");
    }
}

#[test]
fn a_column_of_splits_confirms_a_split_or_rules_it_out() {
    for (seed, ratio) in (0..6).zip([1.25, 2.0, 3.0].into_iter().cycle()) {
        let listed = |row, _| if row == DAY { ratio } else { 0.0 };
        let words = said(long_file(seed, ratio, "Stock Splits", &listed), json!({}));
        assert_names(
            &words,
            &["warning", &format!("That is an unadjusted {ratio}-for-1 split: the file lists")],
        );
        assert_eq!(said(long_file(seed, 1.0, "Stock Splits", &listed), json!({})), "");
        assert_eq!(said(long_file(seed, ratio, "Stock Splits", &|_, _| 0.0), json!({})), "");
    }
}

#[test]
fn an_adjusted_close_beside_the_close_is_evidence() {
    let smooth = long_file(0, 2.0, "Adj Close", &|_, price| price);
    assert_eq!(said(smooth.clone(), json!({})), "");
    assert_names(
        &said(smooth, json!({"field": "Close"})),
        &["warning", "other close does not jump"],
    );
    let falls_too =
        long_file(0, 2.0, "Adj Close", &|row, price| if row >= DAY { price / 2.0 } else { price });
    assert_names(&said(falls_too, json!({})), &["note", "probably true"]);
}

#[test]
fn doubts_are_ranked_by_their_effect_and_those_not_held_share_one_note() {
    let (index, mut stocks) = Dice::new(3).market(12, ROWS);
    let method = json!({"kind": "compact", "max_holdings": 4, "exclude": ["S2", "S3"], "always_hold": ["S0", "S1"]});
    let settings = json!({"window": 60, "rebalance": {"rows": 999}, "methods": [method]});
    let weights = run(&[table(&index, &stocks)], settings.clone())
        .methods
        .remove(0)
        .rebalances
        .remove(0)
        .weights;
    let (heavy, light) = if weights["S0"] > weights["S1"] { (0, 1) } else { (1, 0) };
    for (stock, ratio) in [(heavy, 2.0), (light, 2.0), (2, 3.0), (3, 2.0)] {
        stocks[stock][DAY + stock..].iter_mut().for_each(|price| *price /= ratio);
    }
    stocks[3][130] *= 100.0;

    let report = run(&[table(&index, &stocks)], settings);
    let suspects = report.findings.iter().filter(|finding| finding.kind == "suspect_price");
    let found: Vec<_> =
        suspects.map(|finding| (finding.severity, finding.subjects.join(" "))).collect();
    let warning = |stock: usize| (Severity::Warning, format!("S{stock}"));
    assert_eq!(
        found,
        [warning(3), warning(heavy), warning(light), (Severity::Note, "S2 S3".into())]
    );
}
