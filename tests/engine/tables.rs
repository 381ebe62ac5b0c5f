//! Tables that are easy to misread, from `tests/tables`, and others of their kinds.

use crate::common::orders::{ask, held};
use crate::common::*;
use fewfolio::{File, OrderRequest, Orders};
use serde_json::{Value, json};

/// A case's files, and its settings.
fn case(name: &str) -> (Vec<File>, Value) {
    let mut files = folder(&root().join("tests/tables").join(name));
    let own = files.extract_if(.., |file| file.name == "settings.json").next();
    (files, own.map_or(json!({}), |file| serde_json::from_slice(&file.bytes).unwrap()))
}

fn inspected(name: &str) -> Value {
    let (files, settings) = case(name);
    inspect(&files, settings).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn rewritten(file: &File, change: impl Fn(&str) -> String) -> File {
    File::new(&file.name, change(str::from_utf8(&file.bytes).unwrap()))
}

fn span(found: &Value) -> [&str; 2] {
    ["first_date", "last_date"].map(|key| found[key].as_str().unwrap())
}

/// The first of the files is the account's.
fn listed(
    files: &[File],
    settings: &Value,
    cash: Option<f64>,
    today: &str,
) -> Result<Orders, String> {
    let mut request = OrderRequest::default();
    (request.holdings, request.cash, request.today) =
        (files[..1].to_vec(), cash, Some(today.into()));
    ask(&files[1..], settings, &request)
}

#[test]
fn typed_cells_keep_their_dates_zones_and_names() {
    for name in ["closing_times_move_a_day", "r_integer_row_names"] {
        assert_eq!(span(&inspected(name)), ["2024-01-02", "2024-04-30"], "{name}");
    }
    assert_eq!(span(&inspected("pandas_period_index"))[1], "2026-12-31");
    assert_eq!(
        of_assets(&inspected("r_numbers_as_names"), "name"),
        ["6758", "7203", "8306", "9984"]
    );
}

#[test]
fn a_period_is_dated_by_its_last_day() {
    for (name, ends) in [
        ("weeks", ["2020-06-12", "2020-07-31"]),
        ("months", ["2020-06-30", "2021-01-31"]),
        ("quarters", ["2020-08-31", "2022-05-31"]),
        ("years", ["2020-12-31", "2027-12-31"]),
    ] {
        let file = load(&root().join(format!("tests/tables/periods/{name}.parquet")));
        assert_eq!(span(&inspect(&[file], json!({})).unwrap()), ends, "{name}");
    }
    let weeks = File::new("a.csv", "Week,SPX,A\n2020-W52,10,1\n2020-W53,11,2\n2021-W01,12,3");
    assert_eq!(span(&inspect(&[weeks], json!({})).unwrap()), ["2020-12-25", "2021-01-08"]);
    let (files, _) = case("weeks_as_date_ranges");
    for mark in ["/", " - ", " to ", "–"] {
        let found =
            inspect(&[rewritten(&files[0], |text| text.replace('/', mark))], json!({})).unwrap();
        assert_eq!(
            (&found["dates"][0], &found["stocks"]),
            (&json!("2025-12-12"), &json!(8)),
            "{mark}"
        );
        assert_close(found["index"]["returns"][0].as_f64().unwrap(), 0.00881, 1e-9);
    }
}

#[test]
fn a_table_with_an_ex_date_and_an_amount_is_of_dividends() {
    let (mut files, mut settings) = case("dividend_table_cash_amount");
    settings["whole_shares"] = json!(false);
    let original = files[0].clone();
    for (amount, ex_date) in
        [("cash_amount", "ex_dividend_date"), ("Amount", "Ex-Date"), ("value", "exDate")]
    {
        files[0] = rewritten(&original, |text| {
            text.replace("cash_amount", amount).replace("ex_dividend_date", ex_date)
        });
        let paid = json!(run(&files, settings.clone()))["methods"][0]["dividends"].as_f64();
        assert_close(paid.unwrap(), 18_533.0, 0.5);
    }
}

#[test]
fn one_stocks_dividends_may_stand_beside_its_splits() {
    let actions = File::new(
        "ALFA.csv",
        "Date,Dividends,Stock Splits\n2024-01-17,0.24,0.0\n2024-02-14,0.0,4.0",
    );
    let found = inspect(&[clean::file(), actions], json!({})).unwrap();
    assert_eq!(found["files"][0]["holds"], "dividends of 1 stock");
}

#[test]
fn titles_and_units_are_passed_over_in_every_kind_of_list() {
    let found = inspected("fund_units_row");
    assert_eq!(
        (&found["files"][0]["holds"], &found["stocks"]),
        (&json!("a fund of 3 stocks, with sectors"), &json!(3))
    );

    let (mut files, settings) = case("own_weights_with_a_title");
    let original = files[0].clone();
    for title in ["My portfolio,", "sep=,", "# Exported", "Weights,2026-01-05"] {
        files[0] = rewritten(&original, |text| text.replace("My portfolio,", title));
        let report = json!(run(&files, settings.clone()));
        let first = &report["methods"][0]["rebalances"][0]["weights"];
        for (name, weight) in [("ALFA", 0.5), ("BRAV", 0.3), ("CHAR", 0.2)] {
            assert_close(first[name].as_f64().unwrap(), weight, 1e-3);
        }
    }
}

#[test]
fn a_dividends_quantity_adds_no_shares_to_a_history() {
    let (files, settings) = case("history_headed_timestamp");
    let orders = listed(&files, &settings, None, "2026-11-30").unwrap();
    assert_eq!(held(&orders), "ALFA 100, BRAV 50");
    let lots = &json!(orders)["lots"];
    assert_eq!([&lots[0]["cost"], &lots[1]["cost"]], [30.0, 70.0]);
    assert!(orders.findings.iter().all(|found| found.kind != "action_not_understood"));
}

#[test]
fn lots_whose_dates_could_be_either_way_are_asked_about_with_or_without_tax() {
    let (files, mut settings) = case("lot_dates_day_first");
    let list = |settings: &Value| listed(&files, settings, Some(-15_000.0), "2026-06-30");
    for settings in [&settings, &json!({"window": 60})] {
        assert_names(&list(settings).unwrap_err(), &["lots.csv", "day or the month first?"]);
    }
    for input in
        [json!({"date_order": "dmy"}), json!({"files": {"lots.csv": {"date_order": "dmy"}}})]
    {
        settings["input"] = input;
        assert_close(json!(list(&settings).unwrap())["tax"].as_f64().unwrap(), 2122.61, 0.005);
    }
}

#[test]
fn adjusted_closes_below_zero_are_no_returns() {
    let (files, settings) = case("negative_adj_close_as_returns");
    assert_names(&inspect(&files, settings).unwrap_err(), &["ALFA.csv, row 2", "not above zero"]);
    let found = inspect(
        &files,
        json!({"input": {"files": {"ALFA.csv": {"columns": {"Adj Close": "ignore"}}}}}),
    )
    .unwrap();
    let alfa =
        found["assets"].as_array().unwrap().iter().find(|asset| asset["name"] == "ALFA").unwrap();
    let growth: f64 = alfa["returns"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(Value::as_f64)
        .map(|one| 1.0 + one)
        .product();
    assert_close(growth, 0.5 / 0.5106, 1e-6);
}

#[test]
fn a_table_of_splits_leaves_the_returns_as_they_are() {
    let (files, _) = case("splits_table_read_as_prices");
    let alone = inspect(&files[..1], json!({})).unwrap();
    for (name, text) in [
        ("splits.csv", str::from_utf8(&files[1].bytes).unwrap()),
        ("actions.csv", "Symbol,Ex-Date,Split Ratio\nALFA,2026-08-17,4:1\nBRAV,2019-05-06,2-for-1"),
        (
            "a.csv",
            "execution_date,split_from,split_to,ticker\n2026-08-17,1,4,ALFA\n2019-05-06,1,2,BRAV",
        ),
        ("splits.csv", "symbol,date,value\nALFA,2026-08-17,4\nBRAV,2019-05-06,2"),
        ("ALFA.csv", "Date,Stock Splits\n2026-08-17,4:1\n2019-05-06,2:1"),
    ] {
        let found = inspect(&[files[0].clone(), File::new(name, text)], json!({})).unwrap();
        assert!(same_returns(&found, &alone), "{name}");
        assert!(
            found["files"].as_array().unwrap().iter().any(|file| file["holds"] == "2 splits"),
            "{name}"
        );
    }
}

#[test]
fn points_that_may_part_thousands_are_asked_about() {
    let (files, mut settings) = case("thousands_points");
    let mut request = OrderRequest::default();
    (request.cash, request.today) = (Some(2e6), Some("2026-12-31".into()));
    assert_names(
        &ask(&files, &settings, &request).unwrap_err(),
        &["prices.csv", "\"40.000\"", "as 40000"],
    );
    settings["input"] = json!({"decimal": ","});
    let orders = json!(ask(&files, &settings, &request).unwrap());
    assert_eq!(
        orders["lines"].as_array().unwrap().iter().find(|line| line["name"] == "ALFA").unwrap()["price"],
        11_183.0
    );
}

#[test]
fn a_fund_past_a_limit_is_refused_as_that() {
    let long =
        (0..200_001).fold("Ticker,Weight".to_string(), |text, k| text + &format!("\nS{k},1.5"));
    let extra: String = (0..300).map(|k| format!(",note {k}")).collect();
    let wide = format!("Ticker,Weight{extra}\nALFA,60.5{extra}\nBRAV,39.5{extra}");
    for (text, what) in [(long, "rows"), (wide, "columns")] {
        let refused =
            inspect(&[clean::only(&[1, 2]), File::new("fund.csv", text)], json!({})).unwrap_err();
        assert_names(&refused, &["fund.csv", "fund", "limit", what]);
    }
}
