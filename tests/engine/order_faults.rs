//! Each upload in `tests/order_faults` has a trap, and gets the right answer.

use crate::common::orders::*;
use crate::common::*;
use fewfolio::{File, OrderRequest, Orders};
use serde_json::{Value, json};

fn file(case: &str, name: &str) -> File {
    load(&root().join("tests/order_faults").join(case).join(name))
}

fn settings_of(case: &str) -> Value {
    serde_json::from_slice(&file(case, "settings.json").bytes).unwrap()
}

fn ask_case(case: &str, request: &OrderRequest) -> Result<Orders, String> {
    let (prices, mut request) = (file(case, "prices.csv"), request.clone());
    let last_row = str::from_utf8(&prices.bytes).unwrap().lines().last().unwrap();
    request.today = last_row.split(',').next().map(String::from);
    ask(&[prices], &settings_of(case), &request)
}

fn from_file(case: &str, name: &str, cash: Option<f64>) -> Result<Orders, String> {
    let mut request = OrderRequest::default();
    (request.holdings, request.cash) = (vec![file(case, name)], cash);
    ask_case(case, &request)
}

fn orders(case: &str) -> Orders {
    from_file(case, "positions.csv", None).unwrap()
}

fn withdrawing(case: &str, amount: f64) -> Result<Orders, String> {
    from_file(case, "holdings.txt", Some(-amount))
}

fn inspect_fund(case: &str, fund: &str) -> Value {
    inspect(&[file(case, "prices.csv"), file(case, fund)], json!({})).unwrap()
}

#[test]
fn a_brokers_ticker_finds_its_suffix() {
    let orders = orders("broker_ticker_without_suffix");
    assert_eq!(held(&orders), "BRAV.TO 40, CHAR.TO 4, DELT.TO 200, ECHO.TO 15, NA.TO 100");
    assert_eq!(orders.left_alone, [""; 0]);
}

#[test]
fn yen_are_not_added_to_dollars() {
    let orders = orders("cash_in_two_currencies");
    assert_eq!(
        (cash_before(&orders), &orders.left_alone[..]),
        (500.0, &["Cash in JPY".into()][..])
    );
    assert_names(&warning_of(&orders, "other_currency").unwrap().message, &["JPY", "300,000"]);
}

#[test]
fn an_option_is_left_alone_short_or_long() {
    let written = orders("covered_call_refuses_file");
    assert_eq!(held(&written), "ALFA 200, BRAV 40");
    assert_eq!(written.left_alone, ["ALFA 06/21/2024 45.00 C"]);
    let bought = orders("option_row_added_to_shares");
    assert_eq!(held(&bought), "ALFA 100, BRAV 40");
    assert_names(&bought.to_string(), &["ALFA (option)"]);
}

#[test]
fn a_dot_under_a_german_heading_marks_thousands() {
    let orders = orders("german_thousands_dot");
    assert_eq!(held(&orders), "ALFA 1200, BRAV 40");
    assert!(orders.findings.iter().any(|found| found.kind == "decimal_inferred"));
}

#[test]
fn a_residue_of_either_sign_is_no_holding() {
    let case = "residue_quantity";
    let negative = ask_case(case, &holding("Symbol,Quantity\nALFA,100\nBRAV,-8.5e-16\nDELT,200"));
    for orders in [orders(case), negative.unwrap()] {
        assert_eq!((held(&orders).as_str(), trades(&orders)), ("ALFA 100, DELT 200", 0));
    }
}

#[test]
fn a_watch_list_row_is_skipped() {
    let orders = orders("yahoo_portfolio_export");
    assert_eq!((held(&orders).as_str(), cash_before(&orders)), ("ALFA 120, BRAV 40", 2500.0));
    assert_eq!(json!(orders)["read"]["skipped"][0]["name"], "CHAR");
}

#[test]
fn a_typed_line_may_hold_the_whole_account() {
    let orders = from_file("typed_line_drops_holdings", "holdings.txt", None).unwrap();
    assert_eq!(held(&orders), "S01 10, S02 5, S03 7");
}

#[test]
fn a_partial_last_row_gives_the_orders_of_the_row_before() {
    let case = "partial_last_row_buys_one_stock";
    let whole = [clean_prices_named("ALFA,BRAV,CHAR,DELT,ECHO")];
    let expected = ask(&whole, &settings_of(case), &holding("cash 20000")).unwrap();
    let orders = orders(case);
    assert_eq!((&orders.date, json!(orders.lines)), (&expected.date, json!(expected.lines)));
    assert_names(
        &warning_of(&orders, "partial_row").unwrap().message,
        &["2024-03-01", "2024-02-29"],
    );
}

#[test]
fn a_first_list_invests_the_cash_and_a_second_has_no_trade() {
    let case = "first_list_leaves_cash";
    let first = ask_case(case, &OrderRequest::default()).unwrap();
    assert!(first.cash <= 20_000.0 && first.findings.is_empty(), "{first}");
    let second = ask_case(case, &holding(&positions(&first, &mut |count| count))).unwrap();
    assert_names(&second.summary, &["Nothing is worth trading"]);
}

#[test]
fn a_small_withdrawal_sells_nothing_then_or_later() {
    let case = "small_withdrawal_sells";
    let orders = withdrawing(case, 105.0).unwrap();
    assert_eq!(trades(&orders), 0);
    assert_close(orders.cash, 105.58, 1e-9);
    let later = ask_case(case, &holding(&positions(&orders, &mut |count| count))).unwrap();
    assert_eq!(trades(&later), 0);
}

#[test]
fn a_large_withdrawal_starts_from_the_error_of_the_account() {
    let summary = |amount| withdrawing("withdrawal_inflates_error_before", amount).unwrap().summary;
    assert_names(&summary(19_000.0), &["rises from 2.8% to 2.9%"]);
    assert_names(&summary(10_000.0), &["stays at 2.8%"]);
}

#[test]
fn a_stock_that_cannot_be_sold_is_named_with_a_withdrawal_that_works() {
    let case = "withdrawal_paused_stock_unnamed";
    let message = withdrawing(case, 17_000.0).unwrap_err();
    assert_names(&message, &["S11 (5,830.66) has no quote", "2026-12-23", "at most 14,196.6"]);
    assert!(withdrawing(case, 14_196.6).is_ok());
}

#[test]
fn a_conflict_names_its_method_once() {
    let case = "conflict_error_repeats_name";
    let message = refusal(&[file(case, "prices.csv")], settings_of(case));
    assert_eq!(message.matches("Compact").count(), 1, "{message}");
    assert_names(&message, &["9 stocks", "max_weight"]);
}

#[test]
fn a_blank_weight_is_named_in_any_row() {
    for (fund, blank) in [("fund.csv", "S00"), ("last.csv", "S02")] {
        let inspection = inspect_fund("fund_blank_weight", fund);
        assert_eq!(finding(&inspection, "fund_no_amount")["subjects"], json!([blank]));
    }
}

#[test]
fn a_stock_called_spx_is_not_the_index() {
    let inspection = inspect_fund("fund_stock_spx_taken_as_index", "fund.csv");
    assert_eq!(inspection["index"]["name"], "fund index");
    assert_eq!(of_assets(&inspection, "name"), ["ALFA", "BRAV", "CHAR", "DELT", "SPX"]);
}

#[test]
fn two_companies_with_one_ticker_stay_apart_in_a_fund() {
    let inspection = inspect_fund("fund_two_companies_one_ticker", "fund.csv");
    let last = inspection["index"]["returns"].as_array().unwrap().last().unwrap();
    assert_close(last.as_f64().unwrap(), 0.00415, 5e-6);
    assert_eq!(finding(&inspection, "shared_ticker")["subjects"], json!(["ALFA (Madrid)"]));
}

#[test]
#[cfg(target_os = "linux")]
fn ten_thousand_stocks_under_a_4_gb_cap_get_a_refusal_that_says_how_many_fit() {
    let (index, prices) = Dice::new(0).market(10_000, 12);
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("10000-stocks.csv");
    std::fs::write(&path, table(&index, &prices).bytes).unwrap();
    for command in ["orders", "run"] {
        let mut shell = std::process::Command::new("sh");
        shell.args([
            "-c",
            "ulimit -v 4000000; exec \"$@\"",
            "sh",
            env!("CARGO_BIN_EXE_fewfolio"),
            command,
        ]);
        let output = shell.arg(&path).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{message}");
        let (_, most) =
            message.split_once("10,000 stocks are eligible, and there is memory for ").unwrap();
        assert!(most.starts_with(['5', '6', '7']), "{message}");
    }
}
