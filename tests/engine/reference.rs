//! The paper's methods against an independent statement of them in NumPy. `tests/reference/make.py` records its figures.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};

/// k-means may place a border stock otherwise, so Cluster is held to less.
pub fn assert_agrees(files: &[File], expected: &Value) {
    let methods = expected["methods"].as_array().unwrap();
    let settings = json!({"preset": "paper", "window": 750, "methods": methods.iter().map(|method| &method["settings"]).collect::<Vec<_>>()});
    let report = run(files, settings);
    assert!(!messages(&report).contains("Clarabel replaced"));
    assert_eq!(report.methods.len(), 4);
    for (found, method) in report.methods.iter().zip(methods) {
        assert_eq!(
            (json!(found.rebalances.len()), json!(found.rebalances[0].date)),
            (expected["rebalances"].clone(), expected["first_date"].clone())
        );
        let metrics = serde_json::to_value(&found.metrics).unwrap();
        for (key, value) in method["metrics"].as_object().unwrap() {
            let value = value.as_f64().unwrap();
            let tolerance = match (found.kind.as_str(), key.as_str()) {
                ("cluster", "tracking_error" | "holdings" | "fees" | "final_value") => 0.02 * value,
                ("cluster", _) => continue,
                (_, "negative" | "positive") => (0.001 * value).max(0.002),
                _ => 0.001 * value.abs(),
            };
            assert!(
                (metrics[key].as_f64().unwrap() - value).abs() <= tolerance,
                "{} {key}: {} against {value}",
                found.name,
                metrics[key]
            );
        }
        if found.kind != "cluster" {
            let (ours, theirs) =
                (&found.rebalances[0].weights, method["first_weights"].as_object().unwrap());
            assert_eq!(ours.len(), theirs.len());
            theirs.iter().for_each(|(name, weight)| {
                assert_close(ours[name], weight.as_f64().unwrap(), 1e-6)
            });
        }
    }
}

#[test]
fn the_simulated_market_has_the_weights_and_metrics_of_the_reference() {
    let mut files = fewfolio::example("quick", 0).unwrap();
    // The reference knows no membership.
    files.retain(|file| !file.name.contains("membership"));
    let expected = load(&root().join("tests/reference/simulated.json")).bytes;
    assert_agrees(&files, &serde_json::from_slice(&expected).unwrap());
}
