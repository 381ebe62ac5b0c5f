//! Notices are findings with a kind, a severity and subjects, and errors offer their remedies.

use crate::common::*;
use fewfolio::{File, Remedy, Severity, Site};
use serde_json::json;

/// S1 splits on row 30, and S0 is delisted on row 45.
fn troubled() -> [File; 1] {
    let (index, mut stocks) = Dice::new(0).market(4, 60);
    stocks[1][30..].iter_mut().for_each(|price| *price /= 10.0);
    stocks[0][45..].fill(f64::NAN);
    [table(&index, &stocks)]
}

#[test]
fn a_finding_names_its_subjects() {
    let settings = json!({"preset": "paper", "rebalance": {"rows": 10}, "methods": [{"kind": "ridge", "name": "Mine"}]});
    let report = run(&troubled(), settings);

    let split = of_kind(&report, "suspect_price");
    assert_eq!((split.severity, &split.subjects), (Severity::Warning, &vec!["S1".to_string()]));
    let sale = of_kind(&report, "sold_unquoted");
    assert_eq!(sale.severity, Severity::Note);
    assert_eq!(sale.subjects, ["Mine", "S0"]);
    assert_eq!(
        sale.message,
        "Mine: Holdings with no quote were sold at their last price: S0 (49)."
    );
}

#[test]
fn an_inspection_has_findings_too() {
    let inspection = inspect(&troubled(), json!({})).unwrap();
    let finding = &inspection["findings"][0];
    assert_eq!(inspection["findings"].as_array().unwrap().len(), 1);
    assert_eq!([&finding["kind"], &finding["severity"]], ["suspect_price", "warning"]);
    assert_eq!(finding["subjects"], json!(["S1"]));
    assert_names(finding["message"].as_str().unwrap(), &["S1 falls", "on 30", "10-for-1 split"]);
}

#[test]
fn the_most_serious_findings_come_first() {
    let method = json!({"kind": "compact", "always_hold": ["S0"]});
    let report = run(
        &troubled(),
        json!({"preset": "paper", "rebalance": {"rows": 10}, "methods": [method]}),
    );
    let text = report.to_string();
    let labels: Vec<&str> =
        text.lines().filter_map(|line| Some(line.split_once(": ")?.0)).collect();
    assert_eq!(labels, ["Warning", "Warning", "Note", "Note", "Fingerprint"]);
    assert_eq!(report.findings[0].kind, "suspect_price");
}

#[test]
fn a_remedy_is_data_and_the_message_words_it_as_a_key() {
    let text = "row,index,A\n0,10,5\n1,11,6\n2,12,5.5\n3,11,6.5\n4,13,7";
    let report = run(&[File::new("prices.csv", text)], json!({}));
    let finding = serde_json::to_value(of_kind(&report, "year_assumed")).unwrap();
    assert_eq!(finding["remedies"], json!([{"action": "override", "key": "periods_per_year"}]));
    assert_names(finding["message"].as_str().unwrap(), &["252 rows. Set periods_per_year if"]);
}

#[test]
fn an_error_names_its_setting_and_words_its_remedies_as_keys() {
    let methods =
        json!([{"kind": "ridge"}, {"kind": "compact", "max_holdings": 2, "max_weight": 0.3}]);
    let error = fewfolio::run(&troubled(), &settings(&json!({"methods": methods}))).unwrap_err();
    assert_eq!(
        (error.site(), error.method),
        (&Site::Setting { key: "max_weight".into() }, Some(1))
    );
    assert_eq!(error.remedies[1], Remedy::Raise { key: "max_holdings".into(), to: Some(4) });
    let advice = "reach only 60%. Raise max_weight, or raise max_holdings to 4.";
    assert_names(&error.to_string(), &["methods[1].max_weight", advice]);
}

/// The text between each `opening` and the next quote, in every source file under `folder`.
fn quoted_after(opening: &str, folder: &std::path::Path) -> Vec<String> {
    let mut found = vec![];
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(quoted_after(opening, &path));
            continue;
        }
        let source = std::fs::read_to_string(path).unwrap();
        found.extend(
            source.split(opening).skip(1).map(|rest| rest.split('"').next().unwrap().to_string()),
        );
    }
    found
}

#[test]
fn the_manual_lists_every_kind_that_the_source_raises() {
    let manual = std::fs::read_to_string(root().join("docs/settings.md")).unwrap();
    let kinds = ["note(\"", "warning(\"", "question(\""]
        .map(|opening| quoted_after(opening, &root().join("src")))
        .concat();
    assert!(kinds.len() > 60, "{kinds:?}");
    let unlisted: Vec<_> =
        kinds.iter().filter(|kind| !manual.contains(&format!("`{kind}`"))).collect();
    assert!(unlisted.is_empty(), "{unlisted:?}");
}
