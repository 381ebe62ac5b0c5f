//! Today's orders, from the library and from the command line.

use crate::common::*;
use fewfolio::{File, OrderRequest, Orders};
use serde_json::{Value, json};
use std::process::Command;

const CLEAN: &str = "tests/inputs/clean/prices.csv";

fn request(holdings: &str, cash: Option<f64>) -> OrderRequest {
    let mut request = OrderRequest::default();
    request.holdings.extend((!holdings.is_empty()).then(|| File::new("positions.txt", holdings)));
    request.cash = cash;
    request
}

fn ask(json: Value, request: &OrderRequest) -> Result<Orders, String> {
    fewfolio::orders(&[load(&root().join(CLEAN))], &settings(&json), request)
        .map_err(|error| error.to_string())
}

fn practical() -> Value {
    json!({"preset": "practical", "window": 30, "capital": 10_000, "fee_per_trade": 5})
}

#[test]
fn a_first_purchase_is_in_whole_shares_and_adds_up_to_the_capital() {
    for kind in ["compact", "ridge", "cluster", "largest"] {
        let mut settings = practical();
        settings["methods"] = json!([{"kind": kind}]);
        let orders = ask(settings, &request("", None)).unwrap();
        assert!(orders.lines.iter().all(|line| line.trade > 0.0 && line.trade.fract() == 0.0));
        assert_close(orders.fees, 5.0 * orders.lines.len() as f64, 1e-9);
        let invested: f64 = orders.lines.iter().map(|line| line.trade * line.price).sum();
        assert_close(invested + orders.fees + orders.cash, 10_000.0, 1e-7);
        assert!(orders.cash >= 0.0);
    }
}

#[test]
fn sales_come_first_and_afterwards_nothing_is_worth_trading() {
    let orders = ask(practical(), &request("ALFA 200", None)).unwrap();
    assert!(orders.lines[0].trade < 0.0 && orders.lines[1..].iter().all(|line| line.trade > 0.0));
    let (trades, fees) = (orders.lines.len(), orders.fees);
    assert_names(&orders.summary, &[&format!("Make {trades} trades for {fees} in fees"), "falls"]);

    let lines = orders.lines.iter().map(|line| format!("{} {}\n", line.name, line.quantity));
    let after = format!("{}cash {}", lines.collect::<String>(), orders.cash);
    let again = ask(practical(), &request(&after, None)).unwrap();
    assert_names(&again.summary, &["Nothing is worth trading"]);
    assert!(again.fees == 0.0 && again.lines.iter().all(|line| line.trade == 0.0));
}

#[test]
fn a_part_of_a_share_is_kept_or_sold_out_but_never_bought() {
    let orders = ask(practical(), &request("ALFA 100.37\nBRAV 2.5", Some(900.0))).unwrap();
    assert!(orders.lines.iter().all(|line| line.trade.fract() == 0.0 || line.quantity == 0.0));
}

#[test]
fn a_withdrawal_is_raised_by_sales_or_refused() {
    let orders = ask(practical(), &request("ALFA 100\nBRAV 40", Some(-3000.0))).unwrap();
    let raised: f64 = orders.lines.iter().map(|line| -line.trade * line.price).sum();
    assert_close(raised - orders.fees - orders.cash, 3000.0, 1e-7);
    assert!(orders.cash >= 0.0);
    let message = ask(practical(), &request("ALFA 1", Some(-3000.0))).unwrap_err();
    assert_names(&message, &["cash", "withdrawal", "3,000"]);
    assert_names(&ask(practical(), &request("VOO 2", None)).unwrap_err(), &["no prices for VOO"]);
}

#[test]
fn prices_over_a_week_old_give_a_warning() {
    let is_old = |days: u64| {
        let mut request = request("", None);
        request.today = Some(format!("2024-03-0{days}"));
        let findings = ask(practical(), &request).unwrap().findings;
        findings.iter().any(|finding| finding.message.contains(&format!("{days} days")))
    };
    assert_eq!([is_old(7), is_old(8)], [false, true]);
}

#[test]
fn the_day_of_a_list_is_the_clocks_unless_it_is_given() {
    let by_the_clock = ask(practical(), &OrderRequest::default()).unwrap();
    assert!(orders::warning_of(&by_the_clock, "old_price").is_some());
    let on = |day: &str| {
        let mut request = OrderRequest::default();
        request.today = Some(day.into());
        ask(practical(), &request).map(|orders| json!(orders))
    };
    assert_eq!(on(&by_the_clock.today), Ok(json!(by_the_clock)));
    for day in ["2024-02-30", "2024-03", "03-01-24", "1/3/2024", "99999999999-01-01", ""] {
        assert_names(&on(day).unwrap_err(), &["today", "is not a day", "2026-12-31"]);
    }
}

#[test]
fn returns_give_amounts_and_not_shares() {
    let files = folder(&root().join("tests/inputs/percent_returns"));
    let orders = fewfolio::orders(&files, &settings(&practical()), &request("ALFA 5000", None));
    let orders = orders.unwrap();
    assert!(orders.amounts && orders.lines.iter().all(|line| line.price == 1.0));
    let held: f64 = orders.lines.iter().map(|line| line.quantity).sum();
    assert_close(held + orders.fees + orders.cash, 5000.0, 1e-6);
}

#[test]
fn the_command_line_lists_orders_and_refuses_bad_holdings() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("orders-settings.json");
    std::fs::write(&path, practical().to_string()).unwrap();
    let command = |more: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fewfolio"));
        command.current_dir(root()).args(["orders", CLEAN, "--settings"]).arg(&path);
        command.args(more).output().unwrap()
    };
    let holdings = ["--holdings", "tests/brokers/fidelity.csv"];
    let plain = String::from_utf8(command(&holdings).stdout).unwrap();
    assert_names(&plain, &["the expected tracking error", "VOO", "2024-02-29"]);

    let output = command(&[&holdings[..], &["--cash", "-100", "--fractional", "--json"]].concat());
    let orders: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((&orders["date"], &orders["left_alone"]), (&json!("2024-02-29"), &json!(["VOO"])));
    let lines = orders["lines"].as_array().unwrap();
    assert!(lines.iter().any(|line| line["quantity"].as_f64().unwrap().fract() != 0.0));

    let fresh = String::from_utf8(command(&["--today", "2024-03-01"]).stdout).unwrap();
    assert_eq!([&plain, &fresh].map(|list| list.contains("days ago")), [true, false]);

    let refused = command(&["--holdings", CLEAN]);
    assert_eq!((refused.status.code(), refused.stdout.len()), (Some(2), 0));
}

#[test]
fn a_withdrawal_that_idle_cash_can_pay_adds_no_trade() {
    let mut paid = 0;
    for seed in 0..60 {
        let (mut dice, mut settings) = (Dice::new(seed), practical());
        settings["methods"] = json!([{"kind": "compact", "max_holdings": 2 + dice.below(4)}]);
        let first = ask(settings.clone(), &request("", Some(dice.between(2e3, 3e4)))).unwrap();
        let lines = first.lines.iter().map(|line| format!("{} {}\n", line.name, line.quantity));
        let account = format!("{}cash {}", lines.collect::<String>(), first.cash);
        let usual = ask(settings.clone(), &request(&account, None)).unwrap();

        let amount = usual.cash.min(first.cash) * dice.between(0.3, 1.0);
        let withdrawn = ask(settings, &request(&account, Some(-amount))).unwrap();
        let trades =
            |orders: &Orders| -> Vec<f64> { orders.lines.iter().map(|line| line.trade).collect() };
        assert_eq!(trades(&withdrawn), trades(&usual), "seed {seed}");
        assert_close(withdrawn.cash, usual.cash - amount, 1e-9);
        paid += usize::from(amount > 10.0);
    }
    assert!(paid > 30, "{paid}");
}

#[test]
fn the_error_before_a_large_withdrawal_is_that_of_the_account_as_it_stands() {
    let error_before = |cash| {
        let orders = ask(practical(), &request("ALFA 100\nBRAV 40", cash)).unwrap();
        json!(orders)["balance"]["error_before"].as_f64().unwrap()
    };
    assert_eq!(error_before(Some(-8400.0)), error_before(None));
}

#[test]
fn high_fees_and_an_always_held_stock_with_no_shares_are_warnings() {
    for trading in ["all", "worthwhile"] {
        let mut settings = practical();
        settings["methods"] = json!([{"kind": "compact", "always_hold": ["CHAR"], "max_holdings": 3, "trading": trading}]);
        let kinds = |cash: f64| {
            let orders = ask(settings.clone(), &request("", Some(cash))).unwrap();
            ["high_fees", "always_held_not_bought"]
                .map(|kind| orders::warning_of(&orders, kind).map(|found| found.subjects.clone()))
        };
        assert_eq!(kinds(200.0), [Some(vec![]), Some(vec!["CHAR".into()])], "{trading}");
        assert_eq!(kinds(1e6), [None, None]);
    }
}

#[test]
fn a_last_row_is_used_unless_many_quotes_are_missing_and_either_way_that_is_said() {
    let (index, mut prices) = Dice::new(3).market(30, 50);
    for missing in 1..30 {
        prices[missing][49] = f64::NAN;
        let orders =
            orders::ask(&[table(&index, &prices)], &practical(), &request("", None)).unwrap();
        let (date, kind) = if missing <= 6 { ("49", "not_quoted") } else { ("48", "partial_row") };
        assert_eq!(orders.date, date, "{missing}");
        assert!(orders::warning_of(&orders, kind).is_some(), "{missing}");
    }
}

#[test]
fn a_list_that_nobody_could_place_is_a_demonstration() {
    let said = |files: &[File], day: &str| {
        let mut request = OrderRequest::default();
        request.today = Some(day.into());
        fewfolio::orders(files, &settings(&json!({})), &request).unwrap().demonstration
    };
    let (march_2024, june_2025) = ("2024-03-03", "2025-06-11");
    assert_eq!(said(&[clean::file()], march_2024), None);
    assert_names(&said(&[clean::file()], june_2025).unwrap(), &["demonstration", "from 2024-02-"]);
    let numbered = clean::text().replace("ALFA,BRAV,CHAR,DELT,ECHO", "s1,s2,s3,s4,s5");
    assert_names(&said(&[File::new("a.csv", numbered)], march_2024).unwrap(), &["anonymous"]);
    assert_names(
        &said(&fewfolio::example("quick", 0).unwrap(), march_2024).unwrap(),
        &["simulated"],
    );
    assert_eq!(said(&[clean::file()], "2024-02-28"), None);
    assert_names(&said(&[clean::file()], "2024-02-27").unwrap(), &["2024-02-29, a later day"]);
}
