//! Compact refuses limits that conflict, and finds an index that is made of few stocks.

use crate::common::*;
use serde_json::json;

#[test]
fn an_index_of_three_of_twenty_stocks_is_recovered() {
    for seed in 0..10 {
        let (_, stocks) = Dice::new(seed).market(20, 200);
        let by_shares: Vec<f64> =
            (0..200).map(|t| stocks[2][t] + 2.0 * stocks[5][t] + stocks[13][t]).collect();
        let growth = |t: usize| {
            [(2, 0.5), (5, 0.3), (13, 0.2)]
                .iter()
                .map(|&(k, w)| w * stocks[k][t] / stocks[k][t.max(1) - 1])
                .sum::<f64>()
        };
        let by_weights: Vec<f64> = (0..200)
            .scan(100.0, |level, t| Some(*level * growth(t)).inspect(|next| *level = *next))
            .collect();
        for index in [by_shares, by_weights] {
            let report = run(
                &[table(&index, &stocks)],
                json!({"methods": [{"kind": "compact", "max_holdings": 3}]}),
            );
            for rebalance in &report.methods[0].rebalances {
                assert_eq!(
                    rebalance.weights.keys().collect::<Vec<_>>(),
                    ["S13", "S2", "S5"],
                    "seed {seed}"
                );
            }
            assert!(report.methods[0].metrics.tracking_error.unwrap() < 0.01, "seed {seed}");
        }
    }
}

#[test]
fn conflicting_limits_are_refused_by_name() {
    let (index, stocks) = Dice::new(0).market(20, 60);
    let files = [table(&index, &stocks), sectors(20)];
    let cases = [
        (
            json!({"max_holdings": 10, "max_weight": 0.08}),
            "10 holdings capped at 8% reach only 80%",
        ),
        (json!({"min_weight": 0.3, "max_weight": 0.2}), "above the maximum"),
        (json!({"max_holdings": 1, "always_hold": ["S1", "S2"]}), "2 stocks are always held"),
        (json!({"exclude": ["S1"], "always_hold": ["S1"]}), "S1 is both excluded and always held"),
        (json!({"max_holdings": 2, "group_band": 0.01}), "it needs 3 holdings"),
        (
            json!({"exclude": ["S2", "S5", "S8", "S11", "S14", "S17"], "group_band": 0.01}),
            "G2 needs at least",
        ),
        (json!({"exclude": ["NOPE"]}), "no stock named \"NOPE\""),
    ];
    for (mut method, cause) in cases {
        method["kind"] = json!("compact");
        assert_names(&refusal(&files, json!({"methods": [method]})), &[cause]);
    }
}

#[test]
fn a_forced_sale_that_breaks_the_turnover_cap_is_reported() {
    let (index, mut stocks) = Dice::new(0).market(12, 100);
    stocks[0][75..].fill(f64::NAN);
    let method = json!({"kind": "compact", "max_holdings": 4, "min_weight": 0.15, "always_hold": ["S0"], "max_turnover": 0.05});
    let report = run(
        &[table(&index, &stocks)],
        json!({"window": 60, "rebalance": {"rows": 10}, "methods": [method]}),
    );
    assert_names(
        &messages(&report),
        &["Turnover broke the cap of 5% because of forced sales: 80 ("],
    );
}

#[test]
fn the_no_trade_band_saves_fees_and_diversity_steers_groups() {
    let methods = json!([{"kind": "compact"}, {"kind": "compact", "no_trade_band": 0.005}, {"kind": "compact", "diversity": 5}]);
    let report = run(
        &fewfolio::example("quick", 0).unwrap(),
        json!({"preset": "paper", "methods": methods}),
    );
    assert!(report.methods[1].metrics.fees < 0.7 * report.methods[0].metrics.fees);
    let groups = serde_json::to_value(&report.methods[2].rebalances[0]).unwrap()["groups"].clone();
    for group in groups.as_array().unwrap() {
        assert_close(
            group["weight"].as_f64().unwrap(),
            group["index_weight"].as_f64().unwrap(),
            0.005,
        );
    }
}

#[test]
fn a_broken_turnover_cap_is_put_down_to_its_true_cause() {
    let methods = json!([{"kind": "compact", "max_holdings": 5, "max_turnover": 0.01}]);
    for (lag, whole_shares, cause) in [(5, false, "during the lag"), (0, true, "whole shares")] {
        let mut said = String::new();
        for seed in 0..5 {
            let (index, stocks) = Dice::new(seed).market(12, 120);
            let settings = json!({"preset": "paper", "window": 40, "rebalance": {"rows": 10}, "methods": methods,
                "lag": lag, "whole_shares": whole_shares, "capital": 20_000, "fee_per_trade": 0});
            said += &warnings(&run(&[table(&index, &stocks)], settings)).concat();
        }
        assert_eq!(said.matches(cause).count(), said.matches("because of").count(), "{said}");
        assert!(said.contains(cause));
    }
}
