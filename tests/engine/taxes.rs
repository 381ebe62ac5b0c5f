//! Tax in a backtest and in a list of orders.

use crate::common::orders::{ask, holding, trades, warning_of};
use crate::common::*;
use fewfolio::{File, OrderRequest, Orders};
use jiff::{Span, civil};
use serde_json::{Value, json};

/// A market of 24 stocks with a row every third day, for about three years.
fn dated_market(seed: u64) -> File {
    let (index, stocks) = Dice::new(seed).market(24, 360);
    dated_table(&index, &stocks)
}

fn date_of(row: usize) -> String {
    let first = civil::date(2020, 1, 1);
    (first + Span::new().days(3 * row as i64)).to_string()
}

fn dated_table(index: &[f64], stocks: &[Vec<f64>]) -> File {
    let text = String::from_utf8(table(index, stocks).bytes).unwrap();
    let dated = |line: &str| {
        let (row, rest) = line.split_once(',').unwrap();
        let date = row.parse().map_or("date".into(), date_of);
        format!("{date},{rest}\n")
    };
    File::new("prices.csv", text.lines().map(dated).collect::<String>())
}

fn total(method: &Value, key: &str) -> f64 {
    method["taxes"]["years"]
        .as_array()
        .unwrap()
        .iter()
        .map(|year| year[key].as_f64().unwrap())
        .sum()
}

#[test]
fn the_planner_causes_no_wash_sale_and_keeps_its_limits() {
    for seed in cases(24) {
        let mut dice = Dice::new(seed);
        let (trading, cap) =
            (dice.pick(&["worthwhile", "worthwhile", "buy_only"]), dice.pick(&[0.25, 1.0]));
        let settings = json!({
            "window": 80, "rebalance": {"rows": dice.pick(&[3, 10, 11])}, "whole_shares": dice.coin(),
            "fee_per_trade": dice.pick(&[0, 5]), "deposit": dice.pick(&[0, 20_000]),
            "tax": {"aversion": dice.pick(&[0.0, 0.3, 10.0]), "lots": dice.pick(&["least_tax", "fifo", "highest_cost", "average"])},
            "methods": [{"kind": "compact", "max_holdings": 8, "trading": trading, "max_weight": cap}],
        });
        let report = run(&[dated_market(seed)], settings.clone());
        let method = json!(report.methods[0]);
        assert_eq!(total(&method, "disallowed"), 0.0, "seed {seed}: {settings}");
        for rebalance in &report.methods[0].rebalances {
            assert!(rebalance.holdings <= 8 && rebalance.cash >= 0.0, "seed {seed}");
            assert!(
                trading == "buy_only"
                    || rebalance.weights.values().all(|&weight| weight <= cap + 1e-6),
                "seed {seed}"
            );
        }
        assert!(trading != "buy_only" || method["taxes"]["years"] == json!([]), "seed {seed}");
    }
}

#[test]
fn the_list_of_a_large_account_harvests_within_its_limits_and_settles() {
    for seed in cases(8) {
        let mut dice = Dice::new(seed);
        let (index, stocks) = dice.market(90, 360);
        let mut lots = String::from("Ticker,Quantity,Date acquired,Cost per share");
        for (k, prices) in stocks.iter().enumerate() {
            for row in [dice.below(200), 200 + dice.below(140), 345 + dice.below(14)] {
                lots +=
                    &format!("\nS{k},{},{},{:.2}", 5 + dice.below(40), date_of(row), prices[row]);
            }
        }
        let (most, files) = (dice.pick(&[20, 70, 90]), [dated_table(&index, &stocks)]);
        let fee = dice.pick(&[0, 2]);
        let list = |aversion: f64, request: &OrderRequest| {
            let settings = json!({
                "window": 250, "fee_per_trade": fee, "tax": {"loss_limit": null, "aversion": aversion},
                "methods": [{"kind": "compact", "max_holdings": most}],
            });
            ask(&files, &settings, request).unwrap()
        };
        let sum_of = |orders: &Orders, key: &str| -> f64 {
            json!(orders)["sold_lots"]
                .as_array()
                .unwrap()
                .iter()
                .map(|lot| lot[key].as_f64().unwrap())
                .sum()
        };
        let [blind, first] = [0.0, 0.3].map(|aversion| list(aversion, &holding(&lots)));
        assert_eq!(sum_of(&first, "disallowed"), 0.0, "seed {seed}");
        assert!(sum_of(&first, "tax") < sum_of(&blind, "tax"), "seed {seed}");
        let holdings = first.lines.iter().filter(|line| line.quantity > 0.0).count();
        assert!(holdings <= most && first.cash >= 0.0, "seed {seed}");

        let mut next = holding(&orders::positions(&first, &mut |count| count));
        next.holdings.push(File::new("lots.csv", first.lots_csv().unwrap()));
        assert_eq!(trades(&list(0.3, &next)), 0, "seed {seed}");
    }
}

#[test]
fn any_method_is_taxed_without_a_change_in_value_and_all_sold_taxes_the_whole_gain() {
    let methods = json!([{"kind": "baseline"}, {"kind": "largest"}, {"kind": "index_fund"}]);
    let settings =
        |tax: Value| json!({"window": 80, "deposit": 1000, "tax": tax, "methods": methods});
    let plain = run(&[dated_market(1)], settings(Value::Null));
    let taxed = run(
        &[dated_market(1)],
        settings(json!({"short_rate": 0.2, "long_rate": 0.2, "loss_limit": null})),
    );
    assert_eq!(plain.fingerprint, taxed.fingerprint);
    assert!(json!(plain)["methods"][0].get("taxes").is_none());
    for method in &taxed.methods {
        let (sold, paid_in) =
            (&json!(method)["taxes"]["sold"], 1e6 + 1000.0 * (method.rebalances.len() - 1) as f64);
        let [tax, balance] = ["tax", "balance"].map(|key| sold[key].as_f64().unwrap());
        assert_close(tax, 0.2 * (balance + tax - paid_in), 1e-4);
    }
    assert!(total(&json!(taxed.methods[0]), "disallowed") > 0.0);
    assert_names(
        &taxed.to_string(),
        &["against an index fund's", "with all sold", "no tax advice"],
    );
    assert_eq!(of_kind(&taxed, "gains_overstated").severity, fewfolio::Severity::Warning);
}

#[test]
fn dividends_are_taxed_once_in_a_stock_and_in_the_fund() {
    let dividends: String =
        (0..24).map(|k| format!("\nS{k},2021-06-15,2\nS{k},2022-06-15,1")).collect();
    let files =
        [dated_market(2), File::new("dividends.csv", format!("ticker,date,dividend{dividends}"))];
    for index_returns in ["price", "total"] {
        let report = run(
            &files,
            json!({
                "window": 80, "dividends": "paid", "index_returns": index_returns, "methods": [{"kind": "compact"}, {"kind": "index_fund"}],
                "tax": {"short_rate": 0.2, "long_rate": 0.2, "loss_limit": null},
            }),
        );
        for method in json!(report.methods).as_array().unwrap() {
            assert!(total(method, "dividends") > 1e4);
            assert_close(total(method, "dividends"), method["dividends"].as_f64().unwrap(), 1e-6);
            let [tax, balance] =
                ["tax", "balance"].map(|key| method["taxes"]["sold"][key].as_f64().unwrap());
            assert_close(tax, 0.2 * (balance + tax - 1e6), 1e-4);
        }
    }
}

#[test]
fn undated_rows_and_bad_settings_are_refused() {
    let (index, stocks) = Dice::new(0).market(5, 60);
    assert_names(&refusal(&[table(&index, &stocks)], json!({"tax": {}})), &["tax", "no dates"]);
    for (tax, key) in [
        (json!({"long_rate": 15}), "tax.long_rate"),
        (json!({"lots": "lifo"}), "tax.lots"),
        (json!({"rate": 0.1}), "rate"),
    ] {
        assert_names(&refusal(&[clean::file()], json!({"tax": tax})), &[key]);
    }
}

/// On the clean market, where ALFA is at 40.65 on 2024-02-29.
fn listed(request: &OrderRequest, tax: Value) -> Orders {
    let settings = json!({"fee_per_trade": 0, "tax": tax, "methods": [{"kind": "compact", "max_holdings": 3}]});
    ask(&[clean::file()], &settings, request).unwrap()
}

fn trade_in(orders: &Orders, name: &str) -> f64 {
    orders.lines.iter().find(|line| line.name == name).map_or(0.0, |line| line.trade)
}

#[test]
fn a_harvest_names_its_lots_and_is_remembered_so_that_it_is_not_bought_back() {
    let first = listed(
        &holding("ALFA 1900 2023-11-02 54\nBRAV 700 2023-01-10 90\nECHO 300 2023-03-01 200"),
        json!({"loss_limit": null}),
    );
    let (found, loss) = (json!(first), 1900.0 * (40.65 - 54.0));
    let lot = &found["sold_lots"][0];
    assert_eq!(
        [&lot["name"], &lot["bought"], &lot["term"], &lot["quantity"]],
        [&json!("ALFA"), &json!("2023-11-02"), &json!("short"), &json!(1900.0)]
    );
    assert_close(lot["tax"].as_f64().unwrap(), 0.35 * loss, 1e-6);
    assert_eq!(found["do_not_buy"], json!([{"name": "ALFA", "until": "2024-03-30"}]));
    assert_names(
        first.gains_csv().unwrap(),
        &[
            "Date sold or disposed of",
            "1900 sh. ALFA,11/02/2023,02/29/2024,77235,102600,,,-25365,Short",
        ],
    );

    let mut next = holding(&orders::positions(&first, &mut |count| count));
    next.holdings.push(File::new("lots.csv", first.lots_csv().unwrap()));
    let second = listed(&next, json!({"loss_limit": null}));
    assert_eq!(
        (trades(&second), &json!(second)["do_not_buy"], &json!(second)["unknown_cost"]),
        (0, &found["do_not_buy"], &json!([]))
    );
    assert_eq!(second.gains_csv(), first.gains_csv());
}

#[test]
fn a_loss_in_the_last_thirty_days_of_a_history_forbids_a_purchase() {
    let bought_after = |sold: &str, price: u32, tax: Value| {
        let mut request = holding("cash 50000");
        let history = format!(
            "Date,Action,Symbol,Quantity,Price\n2023-06-01,Buy,DELT,5,120\n{sold},Sell,DELT,5,{price}"
        );
        request.holdings.push(File::new("history.csv", history));
        trade_in(&listed(&request, tax), "DELT") > 0.0
    };
    assert!(!bought_after("2024-01-30", 110, json!({})));
    assert!(
        bought_after("2024-01-29", 110, json!({})) && bought_after("2024-01-30", 130, json!({}))
    );
    assert!(bought_after("2024-01-30", 110, json!({"rules": "flat"})));
}

#[test]
fn a_stock_of_unknown_cost_is_sold_only_by_agreement() {
    let mut request = holding("ALFA 2000\nBRAV 7 2023-01-10 90");
    for kind in ["compact", "baseline"] {
        let settings = json!({"tax": {}, "methods": [{"kind": kind}]});
        let orders = ask(&[clean::file()], &settings, &request).unwrap();
        assert_eq!(
            (trade_in(&orders, "ALFA"), &warning_of(&orders, "cost_unknown").unwrap().subjects),
            (0.0, &vec!["ALFA".into()])
        );
        let mut withdrawal = request.clone();
        withdrawal.cash = Some(-5000.0);
        assert_names(
            &ask(&[clean::file()], &settings, &withdrawal).unwrap_err(),
            &["cost is not known: ALFA", "agree"],
        );
    }
    request.sell_unknown_cost = true;
    let orders = listed(&request, json!({}));
    assert!(trade_in(&orders, "ALFA") < 0.0);
    assert_eq!(json!(orders)["sold_lots"][0]["gain"], Value::Null);
}

#[test]
fn gains_are_held_back_more_as_the_aversion_rises_and_most_just_before_their_anniversary() {
    let sold = |bought: &str, aversion: f64| {
        -trade_in(
            &listed(&holding(&format!("ALFA 2000 {bought} 10")), json!({"aversion": aversion})),
            "ALFA",
        )
    };
    let [long, short, nearly_long] =
        ["2020-01-02", "2023-09-01", "2023-03-10"].map(|bought| sold(bought, 0.3));
    assert!(long > short && short > nearly_long, "{long} {short} {nearly_long}");

    let mut request = holding("ALFA 2000 2020-01-02 10");
    request.tax_curve = true;
    let curve = json!(listed(&request, json!({})))["tax_curve"].as_array().unwrap().clone();
    let figure = |point: &Value, key: &str| point[key].as_f64().unwrap();
    assert!(curve.len() >= 5 && figure(curve.last().unwrap(), "tax") == 0.0);
    for pair in curve.windows(2) {
        assert!(
            figure(&pair[0], "tax") >= figure(&pair[1], "tax")
                && figure(&pair[0], "tracking_error") <= figure(&pair[1], "tracking_error")
        );
        let own =
            listed(&holding("ALFA 2000 2020-01-02 10"), json!({"aversion": pair[1]["aversion"]}));
        assert_eq!(json!(own)["tax"], pair[1]["tax"]);
    }
}
