//! The paper's methods: formulations that must agree, awkward markets, and tuning.

use crate::common::*;
use fewfolio::{File, MethodReport};
use serde_json::{Value, json};

fn assert_same_weights(a: &MethodReport, b: &MethodReport) {
    for (a, b) in a.rebalances.iter().zip(&b.rebalances) {
        assert!(a.weights.keys().eq(b.weights.keys()), "{}", a.date);
        a.weights.values().zip(b.weights.values()).for_each(|(a, b)| assert_close(*a, *b, 1e-6));
    }
}

#[test]
fn equivalent_formulations_agree() {
    let (index, stocks) = Dice::new(1).market(15, 120);
    let own_sectors = File::new(
        "sectors.csv",
        (0..12).fold("ticker,sector".to_string(), |text, k| format!("{text}\nS{k},G{k}")),
    );
    let files = [table(&index, &stocks[..12]), own_sectors];
    let methods = json!([
        {"kind": "ridge", "lambda1": 0.02}, {"kind": "sector", "lambda1": 0.02, "lambda2": 7},
        {"kind": "baseline"}, {"kind": "cluster", "clusters": 1}, {"kind": "cluster"},
    ]);
    let fast = run(&files, json!({"methods": methods}));
    assert_same_weights(&fast.methods[0], &fast.methods[1]);
    assert_same_weights(&fast.methods[2], &fast.methods[3]);
    let slow = run(&files, json!({"methods": methods, "solver": "clarabel"}));
    fast.methods.iter().zip(&slow.methods).for_each(|(fast, slow)| assert_same_weights(fast, slow));
}

#[test]
fn where_the_optimum_is_not_unique_the_solvers_agree_on_the_error_alone() {
    let (index, stocks) = Dice::new(1).market(6, 120);
    let files = [table(&index, &[&stocks[..4], &stocks[..1]].concat())];
    let methods = json!([{"kind": "baseline"}, {"kind": "ridge"}]);
    let [fast, slow] = ["active_set", "clarabel"]
        .map(|solver| run(&files, json!({"methods": methods, "solver": solver})).methods);
    for (fast, slow) in fast[0].rebalances.iter().zip(&slow[0].rebalances) {
        assert_close(fast.in_sample_error, slow.in_sample_error, 1e-8);
        assert_eq!((fast.holdings, slow.holdings), (4, 5), "S0 and S4 are twins");
    }
    assert_same_weights(&fast[1], &slow[1]);
}

#[test]
fn awkward_markets_give_valid_portfolios() {
    let (index, stocks) = Dice::new(2).market(70, 40);
    let twins = [&stocks[..3], &stocks[..3], &stocks[..1]].concat();
    let constant = [&stocks[..4], &[vec![7.0; 40]]].concat();
    for stocks in [
        twins,
        constant,
        stocks.clone(),
        stocks[..2].to_vec(),
        stocks[..1].to_vec(),
        vec![index.clone(); 3],
    ] {
        for correlation in ["spearman", "kendall", "pearson"] {
            let methods = json!([{"kind": "baseline"}, {"kind": "ridge", "tune": {}}, {"kind": "sector"},
                {"kind": "cluster", "correlation": correlation}, {"kind": "compact", "loss": "huber"}]);
            let report = run(
                &[table(&index, &stocks), sectors(stocks.len())],
                json!({"preset": "paper", "rebalance": {"rows": 5}, "methods": methods}),
            );
            for rebalance in report.methods.iter().flat_map(|method| &method.rebalances) {
                assert_close(rebalance.weights.values().sum(), 1.0, 1e-9);
                assert!(rebalance.weights.values().all(|&weight| weight > 1e-6));
                assert!(stocks.len() != 5 || !rebalance.weights.contains_key("S4"));
            }
        }
    }
}

#[test]
fn a_method_is_unaffected_by_the_others_that_run_beside_it() {
    let files = fewfolio::example("quick", 5).unwrap();
    for method in run(&files, json!({"rebalance": "quarterly"})).methods {
        let alone =
            run(&files, json!({"rebalance": "quarterly", "methods": [{"kind": method.kind}]}));
        assert_eq!(alone.methods[0].value, method.value, "{}", method.kind);
    }
}

#[test]
fn each_tuning_score_is_a_backtest_of_the_last_third_of_the_window() {
    let (index, stocks) = Dice::new(3).market(24, 140);
    let stocks = &stocks[..20];
    let tune = json!({"lambda1": [0.01, 0.05, 2], "lambda2": [0, 6, 3]});
    let report = run(
        &[table(&index, stocks)],
        json!({"window": 90, "methods": [{"kind": "cluster", "tune": tune}]}),
    );
    let tunings = serde_json::to_value(&report.methods[0]).unwrap()["tunings"].clone();
    assert_eq!(tunings.as_array().unwrap().len(), 1);

    let window = [table(
        &index[..=90],
        &stocks.iter().map(|prices| prices[..=90].to_vec()).collect::<Vec<_>>(),
    )];
    let mut least = f64::INFINITY;
    for (k, (lambda1, lambda2)) in
        [0.01, 0.05].into_iter().flat_map(|a| [0, 3, 6].map(|b| (a, b))).enumerate()
    {
        let method = json!({"kind": "cluster", "lambda1": lambda1, "lambda2": lambda2});
        let held =
            run(&window, json!({"window": 60, "rebalance": {"rows": 99}, "methods": [method]}));
        assert_close(
            tunings[0]["surface"]["scores"][k].as_f64().unwrap(),
            held.methods[0].metrics.sum,
            1e-8,
        );
        least = least.min(held.methods[0].metrics.sum);
    }
    assert_close(tunings[0]["score"].as_f64().unwrap(), least, 1e-8);
}

#[test]
fn tuning_covers_the_whole_grid_as_often_as_asked() {
    let files = fewfolio::example("quick", 0).unwrap();
    let tunings = |every: &str| -> Vec<Value> {
        let report = run(
            &files,
            json!({"rebalance": "quarterly", "methods": [{"kind": "sector", "tune": {"every": every}}]}),
        );
        serde_json::to_value(&report.methods[0]).unwrap()["tunings"].as_array().unwrap().clone()
    };
    assert_eq!(tunings("once")[0]["surface"]["scores"].as_array().unwrap().len(), 4000);
    assert_eq!([tunings("yearly").len(), tunings("rebalance").len()], [4, 16]);
}

#[test]
fn largest_holds_the_largest_stocks_in_proportion() {
    // The index holds one share of each stock, so its largest are the dearest.
    let (index, stocks) = Dice::new(7).market(12, 200);
    let files = [table(&index, &stocks)];
    let report = run(&files, json!({"methods": [{"kind": "largest", "max_holdings": 4}]}));
    assert!(report.methods[0].rebalances.len() > 2);
    for rebalance in &report.methods[0].rebalances {
        let row: usize = rebalance.date.parse().unwrap();
        let mut dearest: Vec<usize> = (0..12).collect();
        dearest.sort_by(|&a, &b| stocks[b][row].total_cmp(&stocks[a][row]));
        let total: f64 = dearest[..4].iter().map(|&k| stocks[k][row]).sum();
        assert_eq!(rebalance.weights.len(), 4);
        for &k in &dearest[..4] {
            assert_close(rebalance.weights[&format!("S{k}")], stocks[k][row] / total, 1e-6);
        }
    }
    let none = json!({"methods": [{"kind": "largest", "max_holdings": 0}]});
    assert_names(&refusal(&files, none), &["methods[0].max_holdings"]);
}
