//! A user's own weights go through the same books, and a sweep is a run at each value.

use crate::common::*;
use fewfolio::{File, MethodReport};
use serde_json::{Value, json};

fn prices(seed: u64) -> File {
    let (index, mut stocks) = Dice::new(seed).market(14, 150);
    stocks[3][..30].fill(f64::NAN);
    stocks[4][120..].fill(f64::NAN);
    table(&index, &stocks)
}

fn weights_file(method: &MethodReport) -> File {
    let mut text = "date,ticker,weight".to_string();
    for rebalance in &method.rebalances {
        text.extend(
            rebalance
                .weights
                .iter()
                .map(|(name, weight)| format!("\n{},{name},{weight}", rebalance.date)),
        );
    }
    File::new("mine.csv", text)
}

fn given() -> Value {
    json!({"kind": "given", "file": "mine.csv"})
}

#[test]
fn a_methods_weights_fed_back_give_its_value() {
    for seed in cases(60) {
        let mut dice = Dice::new(seed);
        let methods = [
            json!({"kind": "baseline"}),
            json!({"kind": "cluster"}),
            json!({"kind": "similarity", "max_holdings": 5}),
            json!({"kind": "largest", "max_holdings": 5}),
            json!({"kind": "compact", "max_holdings": 5}),
            json!({"kind": "compact", "max_holdings": 5, "trading": "worthwhile"}),
        ];
        let mut settings = json!({
            "window": 60, "min_history": dice.pick(&[20, 60]), "rebalance": {"rows": 11},
            "fee_bps": dice.pick(&[0, 10]), "whole_shares": dice.coin(), "deposit": dice.pick(&[0, 5000]),
            "methods": [methods[seed as usize % 6]],
        });
        let own = run(&[prices(seed)], settings.clone()).methods.remove(0);
        settings["methods"] = json!([given()]);
        let again = run(&[prices(seed), weights_file(&own)], settings.clone()).methods.remove(0);
        for (again, own) in again.value.iter().zip(&own.value) {
            assert!((again / own - 1.0).abs() < 1e-8, "seed {seed}: {settings}");
        }
    }
}

#[test]
fn named_weights_change_no_other_method_and_unnamed_ones_are_a_warning() {
    let settings =
        |methods: Value| json!({"window": 60, "rebalance": {"rows": 20}, "methods": methods});
    let alone = run(&[prices(0)], settings(json!([{"kind": "ridge"}])));
    for text in ["ticker,weight\nS0,0.5\nS1,0.5", "date,ticker,weight\n0,S0,0.5\n0,S1,0.5\n90,S2,1"]
    {
        let files = [prices(0), File::new("mine.csv", text)];
        let both = run(&files, settings(json!([{"kind": "ridge"}, given()])));
        assert_eq!((&both.methods[0].value, warnings(&both)), (&alone.methods[0].value, vec![]));
    }
    for text in [
        "ticker,weight\nALFA,0.5\nBRAV,0.5",
        "date,ticker,weight\n2024-01-02,ALFA,0.5\n2024-01-02,BRAV,0.5",
    ] {
        let found = inspect(&[clean::file(), File::new("mine.csv", text)], json!({})).unwrap();
        assert_eq!(finding(&found, "whose_weights")["severity"], "warning");
    }
}

#[test]
fn each_set_is_held_from_the_first_rebalance_on_or_after_its_date() {
    let held = |text: &str| -> Vec<String> {
        let settings = json!({"window": 60, "rebalance": {"rows": 30}, "methods": [given()]});
        let report = run(&[prices(0), File::new("mine.csv", text)], settings);
        report.methods[0].rebalances.iter().map(|one| format!("{:?}", one.weights)).collect()
    };
    let expected = [r#"{"S0": 0.25, "S3": 0.75}"#, r#"{"S1": 1.0}"#, r#"{"S2": 1.0}"#];
    assert_eq!(held("date,ticker,weight\n120,S2,1\n5,S0,0.25\n5,S3,0.75\n61,S1,1"), expected);
    assert_eq!(held("date,S0,S1,S2,S3\n5,25,,0,75\n61,0,100,0,0\n120,0,0,100,0"), expected);
    assert_eq!(held("s0;25%\ns3;75%")[2], expected[0]);
}

#[test]
fn bad_weights_are_refused_at_their_place() {
    for (text, parts) in [
        ("ticker,weight\nS0,0.5\nNOPE,0.5", ["row 3, column 1", "no stock named \"NOPE\""]),
        ("ticker,weight\nS0,1.5\nS1,-0.5", ["row 3, column 2 (S1)", "negative"]),
        ("date,ticker,weight\n1,S0,1\n9,S0,0.5\n9,S1,0.4", ["from row 3", "of 9 add up to 0.9"]),
        ("ticker,weight\nS0,0.5\nS0,0.5", ["row 3, column 1", "twice"]),
        ("ticker,weight\nS0,half", ["row 2, column 2", "not a number"]),
        ("date,ticker,weight\n70,S0,1", ["no weights on or before 60", "start later"]),
        ("method,ticker,weight\nA,S0,1\nB,S1,1", ["weights of A, B", "one"]),
        ("", ["weights were not found", "ticker"]),
    ] {
        let settings = json!({"window": 60, "rebalance": {"rows": 30}, "methods": [given()]});
        assert_names(
            &refusal(&[prices(0), File::new("mine.csv", text)], settings),
            &[&["mine.csv"], &parts[..]].concat(),
        );
    }
}

#[test]
fn each_point_of_a_sweep_is_a_run_of_its_own() {
    let base = json!({"window": 60, "rebalance": {"rows": 20}, "input": {}, "methods": [{"kind": "compact"}, {"kind": "cluster"}]});
    for (key, values) in [
        ("methods.0.max_holdings", json!([2, 5])),
        ("window", json!([40, 100])),
        ("rebalance.rows", json!([7, 30])),
        ("preset", json!(["paper", "practical"])),
        ("index_yield", json!([0, 0.05])),
        ("input.exclude", json!([[], ["S0", "S1"]])),
    ] {
        let mut swept = base.clone();
        swept["sweep"] = json!({"key": key, "values": values});
        let report = run(&[prices(1)], swept);
        assert_eq!(report.fingerprint, run(&[prices(1)], base.clone()).fingerprint);
        assert_eq!(report.sweep.len(), 2);
        assert_names(&report.to_string(), &[key]);
        for point in &report.sweep {
            let mut own = base.clone();
            let step = |outer, key: &str| match (outer, key.parse::<usize>()) {
                (outer, Ok(place)) => std::ops::IndexMut::index_mut(outer, place),
                (outer, _) => std::ops::IndexMut::index_mut(outer, key),
            };
            *key.split('.').fold::<&mut Value, _>(&mut own, step) = point.value.clone();
            for (swept, own) in point.methods.iter().zip(run(&[prices(1)], own).methods) {
                assert_eq!(json!(swept.metrics), json!(own.metrics), "{key}");
            }
        }
    }
}

#[test]
fn a_bad_sweep_names_its_key_or_its_value() {
    for (sweep, parts) in [
        (json!({"key": "fees", "values": [1]}), ["sweep.values[0]", "unknown field `fees`"]),
        (json!({"key": "methods.9.lambda1", "values": [1]}), ["sweep.key", "methods.9"]),
        (json!({"key": "capital", "values": [1e6, -5]}), ["sweep.values[1]", "capital at -5"]),
        (json!({"key": "capital", "values": []}), ["sweep.values", "1 to 50"]),
        (json!({"key": "sweep.key", "values": ["lag"]}), ["sweep.key", "another setting"]),
    ] {
        assert_names(&refusal(&[prices(0)], json!({"window": 60, "sweep": sweep})), &parts);
    }
}
