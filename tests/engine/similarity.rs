//! The diversity term with any matrix, and the measures of diversity.

use crate::common::*;
use fewfolio::{File, Report};
use serde_json::{Value, json};

const STOCKS: usize = 24;

fn market(seed: u64) -> (Vec<f64>, Vec<Vec<f64>>) {
    Dice::new(seed).market(STOCKS, 140)
}

fn files(seed: u64) -> Vec<File> {
    let (index, stocks) = market(seed);
    vec![table(&index, &stocks), sectors(STOCKS)]
}

fn backtest(files: &[File], methods: Value) -> Report {
    run(files, json!({"window": 90, "rebalance": {"rows": 20}, "methods": methods}))
}

fn log_returns(prices: &[f64]) -> Vec<f64> {
    prices[..=90].windows(2).map(|pair| (pair[1] / pair[0]).ln()).collect()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

/// The affinity of the first window, from the definitions.
fn affinity(stocks: &[Vec<f64>], sharpness: f64) -> Vec<Vec<f64>> {
    let ranks = |prices: &Vec<f64>| -> Vec<f64> {
        let returns = log_returns(prices);
        returns
            .iter()
            .map(|own| returns.iter().filter(|other| *other < own).count() as f64 - 44.5)
            .collect()
    };
    let ranks: Vec<_> = stocks.iter().map(ranks).collect();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let squared =
        |i: usize, j: usize| 2.0 * (1.0 - dot(&ranks[i], &ranks[j]) / dot(&ranks[i], &ranks[i]));
    let width =
        median((0..STOCKS).flat_map(|i| (0..i).map(move |j| squared(i, j).sqrt())).collect());
    (0..STOCKS)
        .map(|i| (0..STOCKS).map(|j| (-sharpness * squared(i, j) / width.powi(2)).exp()).collect())
        .collect()
}

fn matrix_file(matrix: &[Vec<f64>]) -> File {
    let mut text: String = (0..matrix.len()).map(|k| format!(",S{k}")).collect();
    for (k, row) in matrix.iter().enumerate().rev() {
        text += &row.iter().fold(format!("\nS{k}"), |line, entry| format!("{line},{entry}"));
    }
    File::new("a.csv", text)
}

#[track_caller]
fn assert_same_weights(report: &Report) {
    let [one, other] = [0, 1].map(|k| &report.methods[k].rebalances[0].weights);
    for name in one.keys().chain(other.keys()) {
        assert_close(*one.get(name).unwrap_or(&0.0), *other.get(name).unwrap_or(&0.0), 1e-6);
    }
}

#[test]
fn with_no_centre_and_no_limit_it_is_ridge_or_sector() {
    for seed in 0..10 {
        let (index, stocks) = market(seed);
        let own_error = |prices: &Vec<f64>| {
            log_returns(prices).iter().zip(log_returns(&index)).map(|(x, y)| (x - y).powi(2)).sum()
        };
        let unit = median(stocks.iter().map(own_error).collect());
        let lambda1 = Dice::new(seed).pick(&[1e-4, 0.01, 1.0]);
        let general = |matrix| json!({"kind": "similarity", "matrix": matrix, "centre": "none", "max_holdings": null, "lambda": lambda1 / unit});
        assert_same_weights(&backtest(
            &files(seed),
            json!([general("identity"), {"kind": "ridge", "lambda1": lambda1}]),
        ));
        assert_same_weights(&backtest(
            &files(seed),
            json!([general("sectors"), {"kind": "sector", "lambda1": lambda1, "lambda2": 0}]),
        ));
        assert_same_weights(&backtest(
            &files(seed),
            json!([general("clusters"), {"kind": "cluster", "lambda1": lambda1, "lambda2": 0}]),
        ));
    }
}

#[test]
fn the_limit_holds_for_every_matrix_and_centre_and_none_survives_a_round_trip() {
    for seed in cases(40) {
        let mut dice = Dice::new(seed);
        let limit = dice.pick(&[1, 2, 7, 23, 24, 500]);
        let method = json!({
            "kind": "similarity", "max_holdings": limit, "lambda": dice.pick(&[0.0, 3.0, 1e4]),
            "matrix": dice.pick(&["affinity", "clusters", "sectors", "identity"]),
            "centre": dice.pick(&["index", "none"]), "sharpness": dice.pick(&[0.0, 3.0, 1e3]),
        });
        let (index, mut stocks) = market(seed);
        stocks[1] = stocks[0].clone();
        stocks[2][100 + dice.below(30)] = f64::NAN;
        let settings = json!({"window": dice.pick(&[5, 90]), "rebalance": {"rows": 9}, "unquoted": dice.pick(&["keep", "sell"]), "methods": [method]});
        let report = run(&[table(&index, &stocks), sectors(STOCKS)], settings);
        assert!(
            report.methods[0]
                .rebalances
                .iter()
                .all(|rebalance| (1..=limit).contains(&rebalance.holdings)),
            "seed {seed}"
        );
    }
    let unlimited = backtest(&files(0), json!([{"kind": "similarity", "max_holdings": null}]));
    assert_eq!(
        fewfolio::run(&files(0), &unlimited.settings).unwrap().fingerprint,
        unlimited.fingerprint
    );
    assert!(unlimited.methods[0].metrics.holdings > 12.0);
}

#[test]
fn diversity_is_measured_as_the_method_defines_it() {
    let (index, stocks) = market(1);
    let yardstick = affinity(&stocks, 1.0);
    let methods = json!([{"kind": "baseline"}, {"kind": "cluster"}, {"kind": "compact", "max_holdings": 5}, {"kind": "index_fund"}]);
    let report = run(
        &[table(&index, &stocks)],
        json!({"preset": "paper", "window": 90, "rebalance": {"rows": 999}, "methods": methods}),
    );
    for method in &report.methods[..3] {
        let held: Vec<(usize, f64)> = method.rebalances[0]
            .weights
            .iter()
            .map(|(name, &w)| (name[1..].parse().unwrap(), w))
            .collect();
        let pairs = held.iter().flat_map(|&(i, a)| held.iter().map(move |&(j, b)| (i, j, a * b)));
        assert_close(
            method.metrics.similarity.unwrap(),
            pairs.map(|(i, j, both)| both * yardstick[i][j]).sum(),
            1e-9,
        );
        assert_close(
            method.metrics.effective_holdings.unwrap(),
            1.0 / held.iter().map(|(_, w)| w * w).sum::<f64>(),
            1e-9,
        );
    }
    assert_eq!(report.methods[3].metrics.similarity, None);
}

#[test]
fn a_matrix_or_clusters_from_a_file_are_read_as_that_and_nothing_else() {
    let mut all = files(2);
    all.push(matrix_file(&affinity(&market(2).1, 3.0)));
    let groups: String = (0..STOCKS).map(|k| format!("\nS{k},{}", k % 3)).collect();
    all.push(File::new("folder/mine.csv", format!("ticker,cluster{groups}")));
    let with = |one: Value, other: Value| {
        let readers = [
            json!({"kind": "cluster", "file": "mine.csv"}),
            json!({"kind": "similarity", "matrix": {"file": "a.csv"}}),
        ];
        let report = backtest(&all, [&[one, other], &readers[..]].concat().into());
        assert_eq!(warnings(&report), [""; 0]);
        assert_same_weights(&report);
    };
    let similarity =
        |matrix: Value| json!({"kind": "similarity", "matrix": matrix, "max_holdings": 8});
    with(similarity(json!({"file": "a.csv"})), similarity("affinity".into()));
    with(similarity(json!({"file": "mine.csv"})), similarity("sectors".into()));
    with(json!({"kind": "cluster", "file": "mine.csv"}), json!({"kind": "sector", "lambda1": 1}));
}

#[test]
fn a_bad_matrix_is_refused_at_its_place_and_an_indefinite_one_is_mended() {
    let settings =
        json!({"window": 90, "methods": [{"kind": "similarity", "matrix": {"file": "a.csv"}}]});
    let with = |text: &str| [files(0).remove(0), File::new("a.csv", text)];
    for (text, parts) in [
        (",S0,S1\nS0,1,0.5\nS1,0.4,1", ["row 3, column 2", "not symmetric"]),
        (",S0,S1,S2\nS0,1,0,0\nS1,0,1,0", ["2 rows and 3 columns", "not square"]),
        (",S0,NOPE\nS0,1,0\nNOPE,0,1", ["row 1, column 3", "no stock named \"NOPE\""]),
        (",S0,S1\nS0,1,0\nS2,0,1", ["row 3, column 1", "S2 has a row but no column"]),
        (",S0,S1\nS0,1,\nS1,0,1", ["row 2, column 3", "not a number"]),
        (",S0,S0\nS0,1,0\nS0,0,1", ["row 1, column 3", "twice"]),
    ] {
        assert_names(&refusal(&with(text), settings.clone()), &[&["a.csv"], &parts[..]].concat());
    }
    assert_names(
        &refusal(&files(0), settings.clone()),
        &["methods[0].matrix.file", "no file is named"],
    );

    // Its eigenvalues are 1 and 1 ± √2.
    let report = run(&with("S0,S1,S2\nS0,1,1,0\nS1,1,1,1\nS2,0,1,1"), settings);
    assert_names(&of_kind(&report, "matrix_not_semidefinite").message, &["−0.414214", "a.csv"]);
    assert_eq!(of_kind(&report, "not_in_own_table").subjects.len(), STOCKS - 3);
}

#[test]
fn tuning_learns_sharpness_and_lambda_and_then_uses_them() {
    let tuned = backtest(&files(3), json!([{"kind": "similarity", "max_holdings": 6, "tune": {}}]));
    let search = &serde_json::to_value(&tuned).unwrap()["methods"][0]["tunings"][0];
    assert_eq!(search["surface"]["scores"].as_array().unwrap().len(), 30);
    let winner = json!({"kind": "similarity", "max_holdings": 6, "lambda": search["lambda"], "sharpness": search["sharpness"]});
    assert_eq!(backtest(&files(3), json!([winner])).fingerprint, tuned.fingerprint);
}

#[test]
fn the_scorecard_compares_diversity_only_at_equal_limits() {
    let verdicts = |limit: usize| {
        let plain = json!({"kind": "similarity", "lambda": 0, "max_holdings": limit});
        let papers = json!({"kind": "similarity", "matrix": "identity", "centre": "none", "lambda": 1e4, "max_holdings": 23});
        let report = serde_json::to_value(backtest(&files(0), json!([plain, papers]))).unwrap();
        [6, 7].map(|claim| report["scorecard"][claim]["verdict"].clone())
    };
    assert_eq!(verdicts(23), ["does_not_hold", "not_tested"]);
    assert_eq!(verdicts(5), ["not_tested", "not_tested"]);
}
