//! The paper's claims, and the gaps between methods, on markets built to deserve each verdict.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};

const STOCKS: usize = 18;
const BEATS_SECTORS: usize = 1;

fn sector_table(sector_of: fn(usize) -> usize) -> File {
    let lines: String = (0..STOCKS).map(|k| format!("\nS{k},G{}", sector_of(k))).collect();
    File::new("sectors.csv", format!("ticker,sector{lines}"))
}

/// Both methods give each of their groups the same budget.
fn even_budgets(prices: File, sectors: File) -> Value {
    let methods = json!([
        {"kind": "sector", "lambda1": 10, "lambda2": 0},
        {"kind": "cluster", "lambda1": 10, "lambda2": 0, "clusters": 3},
    ]);
    json!(run(&[prices, sectors], json!({"window": 200, "methods": methods})))
}

#[test]
fn each_verdict_is_given_where_it_is_deserved() {
    for seed in 0..4 {
        // Stock k moves with the others of group k % 3.
        let (index, stocks) = Dice::new(seed).market(STOCKS, 500);
        let verdict = |report: Value| report["scorecard"][BEATS_SECTORS]["verdict"].clone();

        let one_stock_is_a_sector = sector_table(|k| k.min(1));
        assert_eq!(verdict(even_budgets(table(&index, &stocks), one_stock_is_a_sector)), "holds");

        let level = |row: usize| stocks.iter().step_by(3).map(|prices| prices[row]).sum();
        let of_one_group: Vec<f64> = (0..index.len()).map(level).collect();
        let across_groups = sector_table(|k| k / 6);
        let report = even_budgets(table(&of_one_group, &stocks), across_groups);
        assert_names(report["gaps"][0]["message"].as_str().unwrap(), &["Sector tracks more"]);
        assert_eq!(verdict(report), "does_not_hold");

        let report = even_budgets(table(&index, &stocks), sector_table(|k| k % 3));
        assert_names(report["gaps"][0]["message"].as_str().unwrap(), &["cannot be told apart"]);
        assert_names(&report["scorecard"][0].to_string(), &["not_tested", "needs Baseline"]);
        assert_eq!(verdict(report), "too_close");
    }
}

#[test]
fn an_interval_does_not_depend_on_the_other_methods() {
    let (index, stocks) = Dice::new(9).market(STOCKS, 300);
    let files = [table(&index, &stocks)];
    let alone = json!(run(&files, json!({"methods": [{"kind": "ridge"}]})).methods[0]);
    let among_others = json!(run(&files, json!({})).methods[1]);
    assert_eq!(alone["intervals"], among_others["intervals"]);
    for key in ["tracking_error", "tracking_difference"] {
        let [low, high] = [0, 1].map(|end| alone["intervals"][key][end].as_f64().unwrap());
        assert!((low..high).contains(&alone["metrics"][key].as_f64().unwrap()), "{key}");
    }
}
