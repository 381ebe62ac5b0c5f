//! With no settings, a study is the one that a real account wants. The uploads are in `tests/defaults`.

use crate::common::orders::{ask, trades};
use crate::common::*;
use fewfolio::{File, OrderRequest, Orders, Report};
use serde_json::{Value, json};

/// A case's files, and its settings, which give at most the window and the tax.
fn case(name: &str) -> (Vec<File>, Value) {
    let path = root().join("tests/defaults").join(name);
    let has_folder = path.join("prices").is_dir();
    let mut files = folder(&if has_folder { path.join("prices") } else { path.clone() });
    files.retain(|file| file.name.ends_with(".csv"));
    (files, serde_json::from_slice(&load(&path.join("settings.json")).bytes).unwrap())
}

fn report_of(name: &str) -> Report {
    let (files, settings) = case(name);
    run(&files, settings)
}

fn in_parts_of_shares(name: &str) -> Report {
    let (files, mut settings) = case(name);
    settings["whole_shares"] = json!(false);
    run(&files, settings)
}

fn list_of(name: &str) -> Orders {
    let ((files, settings), mut request) = (case(name), OrderRequest::default());
    request.holdings = vec![load(&root().join("tests/defaults").join(name).join("positions.txt"))];
    request.today = Some("2026-12-31".into());
    ask(&files, &settings, &request).unwrap()
}

fn kinds(report: &Report) -> Vec<&str> {
    report.methods.iter().map(|method| method.kind.as_str()).collect()
}

#[test]
fn each_preset_has_its_rules_and_its_methods() {
    let (files, _) = case("dividends_unpaid");
    let rules = |report: &Report| {
        let paths =
            ["/dividends", "/whole_shares", "/unquoted", "/min_history", "/methods/3/trading"];
        json!(paths.map(|path| json!(report.settings).pointer(path).cloned()))
    };
    let usual = run(&files, json!({"window": 80}));
    assert_eq!(rules(&usual), json!(["paid", true, "keep", 63, "worthwhile"]));
    assert_eq!(kinds(&usual), ["baseline", "ridge", "cluster", "compact", "largest", "index_fund"]);
    assert_eq!(
        run(&files, json!({"window": 80, "preset": "practical"})).fingerprint,
        usual.fingerprint
    );

    let papers = run(&files, json!({"window": 80, "preset": "paper"}));
    assert_eq!(rules(&papers), json!(["as_given", false, "sell", 80, "all"]));
    assert_eq!(kinds(&papers), ["baseline", "ridge", "cluster", "compact"]);
}

/// The link was made by dropping these files on the page. The browser tests hold every other interface to it.
#[test]
fn the_default_settings_give_the_result_of_a_drop_on_the_page() {
    let link = load(&root().join("tests/fixtures/v3/dividends.link")).bytes;
    let of_the_page = fewfolio::replay(&link, &[]).unwrap().expected_fingerprint;
    let report = fewfolio::run(&case("dividends_unpaid").0, &Default::default()).unwrap();
    assert_eq!(Some(report.fingerprint), of_the_page);
}

#[test]
fn returns_count_no_shares() {
    let report = run(&folder(&root().join("tests/inputs/percent_returns")), json!({}));
    assert_eq!(json!(report.settings)["whole_shares"], false);
}

#[test]
fn dividends_that_are_given_are_paid() {
    let report = report_of("dividends_unpaid");
    assert_close(report.methods[0].metrics.tracking_difference, 0.0017, 1e-4);
    assert_close(report.methods[0].metrics.final_value, 848_730.0, 1.0);
    assert_close(
        in_parts_of_shares("dividends_unpaid").methods[0].metrics.final_value,
        848_721.0,
        1.0,
    );
}

#[test]
fn dividends_that_are_given_are_taxed() {
    let name = "dividends_untaxed";
    for (report, tax) in [(report_of(name), 3_094.77), (in_parts_of_shares(name), 3_094.67)] {
        let compact = json!(report.methods[3]);
        assert_close(compact["dividends"].as_f64().unwrap(), 27_631.0, 1.0);
        assert_close(compact["taxes"]["kept"]["tax"].as_f64().unwrap(), tax, 0.01);
    }
}

#[test]
fn a_price_index_is_compared_with_plain_closes() {
    let metrics = report_of("adjusted_against_price_index").methods.remove(0).metrics;
    assert_close(metrics.tracking_difference, 0.0026, 1e-4);
    assert_close(metrics.tracking_error.unwrap(), 0.0020, 1e-4);
}

#[test]
fn a_holding_that_lacks_one_quote_is_kept() {
    let list = list_of("sold_on_a_holiday");
    assert_eq!(trades(&list), 0, "{list}");
    assert_eq!(list.lines.iter().find(|line| line.name == "ALFA").unwrap().quantity, 50.0);
}

#[test]
fn no_trade_is_listed_that_gains_nothing() {
    assert_names(&list_of("trades_that_gain_nothing").summary, &["Nothing is worth trading"]);
}

#[test]
fn an_index_fund_has_no_list_of_orders() {
    let (files, _) = case("sold_on_a_holiday");
    let fund = json!({"methods": [{"kind": "index_fund"}]});
    let refusal = ask(&files, &fund, &OrderRequest::default()).unwrap_err();
    assert_names(&refusal, &["no stocks to list", "another method"]);
}
