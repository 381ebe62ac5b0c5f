//! One method's failure loses only that method.

use crate::common::*;
use fewfolio::Remedy;
use serde_json::{Value, json};
use std::process::Command;

/// The capital covers Compact's three fees, but not those of the others, which hold most stocks.
fn poor(kinds: &[&str]) -> Value {
    let method = |&kind: &&str| match kind {
        "compact" => json!({"kind": kind, "max_holdings": 3}),
        _ => json!({"kind": kind}),
    };
    json!({"capital": 90, "whole_shares": false, "rebalance": {"rows": 999}, "methods": kinds.iter().map(method).collect::<Vec<_>>()})
}

fn market() -> [fewfolio::File; 1] {
    let (index, stocks) = Dice::new(1).market(30, 200);
    [table(&index, &stocks)]
}

#[test]
fn the_others_finish_as_they_would_alone() {
    let error = fewfolio::run(&market(), &settings(&poor(&["ridge", "compact"]))).unwrap_err();
    let report = error.report().unwrap();
    assert_eq!(
        (error.method, &error.remedies[0]),
        (Some(0), &Remedy::Raise { key: "capital".into(), to: None })
    );
    assert_eq!(report.fingerprint, run(&market(), poor(&["compact"])).fingerprint);
    assert_eq!((report.failures.len(), report.failures[0].name.as_str()), (1, "Ridge"));
    assert_eq!(report.failures[0].message, refusal(&market(), poor(&["compact", "ridge"])));
    assert_names(&report.to_string(), &["Failed: Ridge: On 99 the fees of 150.00 exceed"]);
}

#[test]
fn with_no_method_left_there_is_no_report() {
    let error = fewfolio::run(&market(), &settings(&poor(&["ridge", "baseline"]))).unwrap_err();
    assert_names(&error.to_string(), &["Ridge", "exceed the capital"]);
    assert!(error.report().is_none());
}

#[test]
fn a_failure_at_one_value_of_a_sweep_carries_the_whole_sweep() {
    let mut swept = poor(&["ridge", "compact"]);
    swept["capital"] = json!(1e5);
    swept["sweep"] = json!({"key": "capital", "values": [90, 1e4]});
    let error = fewfolio::run(&market(), &settings(&swept)).unwrap_err();
    assert_names(&error.to_string(), &["sweep.values[0]", "Ridge"]);
    let points = error.report().unwrap().sweep.iter();
    let counts: Vec<_> = points.map(|point| (point.methods.len(), point.failures.len())).collect();
    assert_eq!(counts, [(1, 1), (2, 0)]);
}

#[test]
fn the_command_line_prints_the_report_and_exits_with_2() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("failures");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("prices.csv"), &market()[0].bytes).unwrap();
    std::fs::write(folder.join("poor.json"), poor(&["ridge", "compact"]).to_string()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fewfolio"));
    command.current_dir(folder).args(["run", "prices.csv", "--settings", "poor.json", "--json"]);
    let output = command.output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(
        [&report["methods"][0]["name"], &report["failures"][0]["name"]],
        ["Compact", "Ridge"]
    );
    assert_names(&String::from_utf8_lossy(&output.stderr), &["error: Ridge: "]);
}
