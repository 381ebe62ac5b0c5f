//! Defaults follow the data, and bad settings are refused by name.

use crate::common::*;
use serde_json::json;

#[test]
fn defaults_follow_the_data_and_are_written_out() {
    let (index, stocks) = Dice::new(0).market(10, 101);
    let files = [table(&index, &stocks)];
    let report = run(&files, json!({}));
    assert_names(&messages(&report), &["half of it (50 returns)", "Sector was not run"]);
    let resolved = serde_json::to_value(&report.settings).unwrap();
    assert_eq!(
        (&resolved["window"], &resolved["methods"][2]["lambda2"]),
        (&json!(50), &json!(16.0))
    );
    assert_eq!(run(&files, resolved).fingerprint, report.fingerprint);
    assert_ne!(run(&files, json!({"fee_per_trade": 6})).fingerprint, report.fingerprint);
}

#[test]
fn bad_settings_name_their_key() {
    let (index, stocks) = Dice::new(0).market(4, 60);
    let cases = [
        (json!({"windw": 3}), "unknown field `windw`"),
        (json!({"tax": {"rate": 0.2}}), "\"tax.rate\""),
        (json!({"tax": {"aversion": 11}}), "\"tax.aversion\""),
        (json!({"input": {"files": {"a.csv": {"decimal": 1}}}}), "input.files.a.csv.decimal"),
        (json!({"methods": [{"kind": "ridge", "tune": {"every": 1}}]}), "methods[0].tune.every"),
        (json!({"methods": [{"kind": "ridge"}, {}]}), "methods[1].kind"),
        (json!({"methods": [3]}), "methods[0]"),
        (json!([]), "as an object"),
        (json!({"window": 4e9 as u64}), "\"window\""),
        (json!({"window": -1}), "\"window\""),
        (json!({"capital": "NaN"}), "\"capital\""),
        (json!({"fee_bps": -1}), "\"fee_bps\""),
        (json!({"lag": 59}), "\"lag\""),
        (json!({"rebalance": {"rows": 0}}), "\"rebalance.rows\""),
        (json!({"rebalance": "hourly"}), "\"monthly\""),
        (json!({"index": "NOPE"}), "no series is named \"NOPE\""),
        (json!({"methods": []}), "\"methods\""),
        (json!({"methods": [{"kind": "sector"}]}), "needs a table of each stock's sector"),
        (json!({"methods": [{"kind": "baseline", "lambda1": 1}]}), "methods[0].lambda1"),
        (json!({"methods": [{"kind": "cluster", "sigma": 0}]}), "methods[0].sigma"),
        (
            json!({"methods": [{"kind": "cluster", "tune": {"lambda1": [1, 2, 99999], "lambda2": [1, 2, 99999]}}]}),
            "pairs",
        ),
    ];
    for (settings, cause) in cases {
        assert_names(&refusal(&[table(&index, &stocks)], settings), &[cause]);
    }
}

#[test]
fn a_key_that_is_given_twice_is_refused() {
    for json in
        [r#"{"lag": 1, "lag": 2}"#, r#"{"methods": [{"kind": "ridge", "kind": "cluster"}]}"#]
    {
        let error = fewfolio::Settings::from_json(json).unwrap_err();
        assert_names(&error.to_string(), &["duplicate field", "line 1"]);
    }
}

#[test]
fn extreme_settings_give_a_finite_result_or_a_message() {
    for seed in 0..150 {
        let mut dice = Dice::new(seed);
        let (stocks, rows) = (1 + dice.below(8), 4 + dice.below(30));
        let (index, mut prices) = dice.market(stocks, rows);
        prices[0][dice.below(rows)] *= dice.pick(&[1.0, 1e-20, 1e20, f64::NAN]);
        let mut penalty = || dice.pick(&[0.0, 1e-300, 1.0, 1e9]);
        let methods = json!([{"kind": "cluster", "lambda1": penalty(), "lambda2": penalty(), "sigma": dice.pick(&[1e-3, 1.0, 1e3]), "clusters": dice.pick(&[1, 3, 200])},
            {"kind": "compact", "max_holdings": dice.pick(&[1, 3, 10_000]), "shrinkage": dice.pick(&[0, 1]), "max_turnover": dice.pick(&[0, 1]), "loss": dice.pick(&["squared", "absolute"])}]);
        let json = json!({"window": 2 + dice.below(rows - 3), "rebalance": {"rows": 1}, "capital": dice.pick(&[1e-6, 1e4, 1e15]),
            "fee_per_trade": dice.pick(&[0, 5]), "fee_bps": dice.pick(&[0, 5000]), "whole_shares": dice.coin(), "methods": methods});
        match fewfolio::run(&[table(&index, &prices)], &settings(&json)) {
            Ok(report) => assert!(
                report
                    .methods
                    .iter()
                    .flat_map(|method| &method.value)
                    .all(|value| value.is_finite() && *value > 0.0),
                "{json}"
            ),
            Err(error) => assert!(*error.site() == fewfolio::Site::Backtest, "{error}"),
        }
    }
}
