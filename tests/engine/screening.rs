//! Damaged prices are found and mended, and true moves are left alone.

use crate::common::*;
use serde_json::{Value, json};

const ROWS: usize = 160;

/// The index is the last series.
fn market(seed: u64, stocks: usize) -> Vec<Vec<f64>> {
    let (index, mut series) = Dice::new(seed).market(stocks, ROWS);
    series.push(index);
    series
}

fn read(series: &[Vec<f64>], input: Value) -> Result<Value, String> {
    let (index, stocks) = series.split_last().unwrap();
    inspect(&[table(index, stocks)], json!({"input": input}))
}

fn found(inspection: &Value, kind: &str) -> Vec<String> {
    let findings = inspection["findings"].as_array().unwrap().iter();
    let of_kind = findings.filter(|finding| finding["kind"] == kind);
    of_kind.map(|finding| finding["message"].as_str().unwrap().into()).collect()
}

fn suspects(series: &[Vec<f64>], input: Value) -> Vec<String> {
    found(&read(series, input).unwrap(), "suspect_price")
}

fn scale(prices: &mut [f64], factor: f64) {
    prices.iter_mut().for_each(|price| *price *= factor);
}

#[test]
fn bad_prints_and_changes_of_unit_are_found_and_repaired_in_any_series() {
    for seed in 0..200 {
        let mut dice = Dice::new(seed);
        let stocks = dice.pick(&[1, 2, 3, 12, 80]);
        let (clean, damaged) = (market(seed, stocks), dice.pick(&[0, stocks]));
        let (row, size) = (1 + dice.below(ROWS - 8), dice.pick(&[5.0, 10.0, 25.0, 100.0, 1000.0]));
        let end = dice.pick(&[row + 1, row + 5, ROWS]);
        let mut series = clean.clone();
        scale(&mut series[damaged][row..end], dice.pick(&[size, 1.0 / size]));

        let name = if damaged == 0 { "S0" } else { "index" };
        let said = suspects(&series, json!({}));
        assert!(said.len() == 1 && said[0].starts_with(name), "seed {seed}: {said:?}");
        assert_names(&said[0], &[&format!(" on {row}")]);

        let mut expected = clean;
        if end < ROWS {
            expected[damaged][row..end].fill(f64::NAN);
        }
        let repaired = read(&series, json!({"repair": true})).unwrap();
        assert!(
            same_returns(&repaired, &read(&expected, json!({})).unwrap()),
            "seed {seed}: {said:?}"
        );
        assert_eq!(found(&repaired, "price_repaired").len(), 1);
        assert_eq!(found(&repaired, "suspect_price"), [""; 0]);
    }
}

#[test]
fn splits_are_named_with_their_ratio_and_never_repaired() {
    let ratios = [
        (1.5, "3-for-2"),
        (2.0, "2-for-1"),
        (3.0, "3-for-1"),
        (0.5, "1-for-2 reverse"),
        (0.125, "1-for-8"),
    ];
    for (seed, (ratio, words)) in (0..50).zip(ratios.into_iter().cycle()) {
        let clean = market(seed, 12);
        let mut series = clean.clone();
        scale(&mut series[3][70..], 1.0 / ratio);
        assert_names(&suspects(&series, json!({"repair": true})).concat(), &["S3", "on 70", words]);
        let splits = json!({"splits": [{"name": "S3", "date": "70", "ratio": ratio}]});
        assert!(same_returns(&read(&series, splits).unwrap(), &read(&clean, json!({})).unwrap()));
    }
}

#[test]
fn a_day_on_which_the_whole_market_jumps_raises_nothing() {
    for (seed, factor) in (0..60).zip([0.5, 0.66, 0.2, 2.0, 0.1].into_iter().cycle()) {
        let mut series = market(seed, [1, 4, 70][seed as usize % 3]);
        let end = if seed % 2 == 0 { ROWS } else { 81 };
        series.iter_mut().for_each(|prices| scale(&mut prices[80..end], factor));
        let inspection = read(&series, json!({"repair": true})).unwrap();
        assert_eq!(inspection["findings"], json!([]), "seed {seed}");
    }
}

#[test]
fn a_crash_of_many_stocks_is_no_split_but_a_bad_print_on_that_day_is_found() {
    let mut series = market(0, 20);
    series[..6].iter_mut().for_each(|prices| scale(&mut prices[80..], 0.5));
    scale(&mut series[20][80..], 0.85);
    assert_eq!(suspects(&series, json!({})), [""; 0]);
    series[9][80] *= 100.0;
    assert_eq!(suspects(&series, json!({})).len(), 1);
}

#[test]
fn every_stock_changing_its_unit_without_the_index_is_found() {
    let clean = market(0, 60);
    let mut series = clean.clone();
    series[..60].iter_mut().for_each(|prices| scale(&mut prices[80..], 0.01));
    let said = suspects(&series, json!({}));
    assert!(said.len() == 41 && said[40].contains("and 15 more"), "{said:?}");
    let repaired = read(&series, json!({"repair": true})).unwrap();
    assert!(same_returns(&repaired, &read(&clean, json!({})).unwrap()));
    assert_eq!(found(&repaired, "price_repaired").len(), 60);
}

#[test]
fn a_bad_last_price_is_blanked_and_the_history_is_not_rescaled() {
    let mut series = market(0, 5);
    series[2][ROWS - 1] *= 100.0;
    let repaired = read(&series, json!({"repair": true})).unwrap();
    assert_eq!(
        found(&repaired, "price_repaired"),
        ["S2 was repaired: the price on 159 was blanked."]
    );
}

#[test]
fn a_move_can_be_accepted_or_its_stock_left_out() {
    let mut series = market(0, 5);
    scale(&mut series[2][50..], 0.2);
    let accepted = json!({"repair": true, "splits": [{"name": "S2", "date": "50", "ratio": 1}]});
    let inspection = read(&series, accepted).unwrap();
    assert!(same_returns(&inspection, &read(&series, json!({})).unwrap()));
    assert_eq!(messages_of(&inspection), "These moves were accepted as real: S2 (50).");

    let without = read(&series, json!({"exclude": ["s2"]})).unwrap();
    assert_eq!(
        (&without["stocks"], messages_of(&without).as_str()),
        (&json!(4), "Stocks were left out, as set: S2.")
    );
}

#[test]
fn corrections_that_cannot_be_made_are_refused_or_listed() {
    let series = market(0, 2);
    let split =
        |name: &str, date: &str, ratio: f64| json!({"name": name, "date": date, "ratio": ratio});
    for (input, parts) in [
        (json!({"splits": [split("NOPE", "5", 2.0)]}), ["input.splits[0].name", "NOPE"]),
        (json!({"splits": [split("S0", "May", 2.0)]}), ["input.splits[0].date", "no date"]),
        (json!({"splits": [split("S0", "5", 0.0)]}), ["input.splits[0].ratio", "out of range"]),
        (
            json!({"splits": [split("S0", "5", 2.0), split("s0", "5", 2.0)]}),
            ["splits[1]", "another"],
        ),
        (json!({"exclude": ["S0", "S1"]}), ["input.exclude", "no stock"]),
        (json!({"index_shift": 2}), ["input.index_shift", "out of range"]),
        (
            json!({"files": {"prices.csv": {"repair": true}}}),
            ["input.files.prices.csv", "all the files"],
        ),
    ] {
        assert_names(&read(&series, input).unwrap_err(), &parts);
    }
    let late = read(&series, json!({"splits": [split("S0", "999", 2.0)]})).unwrap();
    assert_eq!(found(&late, "split_unused").len(), 1);
}

#[test]
fn an_index_that_is_a_row_off_either_way_or_for_a_season_is_found() {
    for seed in 0..30 {
        let clean = market(seed, 10);
        let shifted =
            |series: &[Vec<f64>], input| found(&read(series, input).unwrap(), "dates_shifted");
        assert_eq!(shifted(&clean, json!({})), [""; 0]);
        for (shift, words) in [(1, "before"), (-1, "after")] {
            let mut series = clean.clone();
            let source = |row: usize| row.saturating_add_signed(shift).min(ROWS - 1);
            series[10] = (0..ROWS).map(|row| clean[10][source(row)]).collect();
            assert_names(&shifted(&series, json!({})).concat(), &[words]);
            assert_eq!(shifted(&series, json!({"index_shift": shift})), [""; 0]);
        }
        let mut series = clean.clone();
        series[10].copy_within(61..122, 60);
        assert_names(&shifted(&series, json!({})).concat(), &["a day off around 90"]);
    }
}
