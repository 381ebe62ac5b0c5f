//! Dividends: every way to give them, the books that pay them, and the index fund.

use crate::common;
use crate::common::paying::*;
use crate::common::*;
use fewfolio::{File, Report};
use serde_json::{Value, json};

fn study(more: Value) -> Value {
    let mut settings = json!({
        "dividends": "paid", "window": 30, "rebalance": {"rows": 10}, "fee_per_trade": 0,
        "methods": [{"kind": "compact", "max_holdings": STOCKS}],
    });
    settings.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    settings
}

fn index(name: &str, levels: Vec<f64>) -> File {
    wide("index.csv", &[(name.into(), levels)])
}

fn with_table(market: &Paying, index: File) -> [File; 3] {
    [wide("closes.csv", &named(&market.closes)), market.table_of_dividends(), index]
}

fn caveats(report: &Report) -> Vec<&str> {
    let with_caveat = report.findings.iter().filter(|found| !json!(found)["caveat"].is_null());
    with_caveat.map(|found| found.kind.as_str()).collect()
}

#[test]
fn the_indexs_own_basket_has_no_tracking_difference_from_either_index() {
    for seed in 0..5 {
        let market = Paying::new(seed);
        for (name, levels) in [("SP500", market.price_index()), ("^SP500TR", market.total_index())]
        {
            let report = run(
                &with_table(&market, index(name, levels)),
                study(
                    json!({"whole_shares": false, "methods": [{"kind": "largest", "max_holdings": STOCKS}]}),
                ),
            );
            let method = &report.methods[0];
            let shares = &method.rebalances[0].shares;
            assert_close(shares["S2"] / shares["S1"], BASKET[2] / BASKET[1], 1e-6);
            assert_close(method.metrics.tracking_difference, 0.0, 1e-9);
            assert!(method.dividends > 0.01 * 1e6 && caveats(&report).is_empty());
        }
    }
}

#[test]
fn random_accounts_replay_with_their_dividends() {
    for seed in cases(30) {
        let (mut market, mut dice) = (Paying::new(seed), Dice::new(seed));
        market.dividends[3][33 + dice.below(80)] = 0.77;
        let is_price = dice.coin();
        let index = if is_price {
            index("SP500", market.price_index())
        } else {
            index("DAX", market.total_index())
        };
        let deposit = dice.pick(&[0.0, 900.0, -300.0]);
        let settings = study(json!({
            "capital": 20_000, "deposit": deposit, "fee_per_trade": 2, "fee_bps": 10, "lag": dice.below(3),
            "whole_shares": dice.coin(), "rebalance": {"rows": 7 + dice.below(9)}, "preset": "practical",
            "methods": [{"kind": "compact", "max_holdings": 3}, {"kind": "ridge", "tune": {}}],
        }));
        let report = run(&with_table(&market, index), settings);
        let of = |figures: &[Vec<f64>], name: &str, day: &str| {
            figures[name[1..].parse::<usize>().unwrap()]
                [(0..ROWS).position(|row| date(row) == day).unwrap()]
        };
        for method in 0..2 {
            let (price, paid) = (
                |name: &str, day: &str| of(&market.closes, name, day),
                |name: &str, day: &str| of(&market.dividends, name, day),
            );
            books::replay_dividends(&report, method, deposit, is_price, &price, &paid);
        }
    }
}

/// The same market as vendors give it. Where closes are raw, S0 splits two for one on row 55.
fn layouts(market: &Paying) -> Vec<(&'static str, Vec<File>)> {
    let (closes, dividends, adjusted) = (&market.closes, &market.dividends, market.adjusted());
    let split = |stock: usize, row: usize| if stock == 0 && row < 55 { 2.0 } else { 1.0 };
    let factor = |k: usize, t: usize| adjusted[k][t] / closes[k][t] * closes[k][0] / adjusted[k][0];
    let growth = |k: usize, t: usize| (closes[k][t] + dividends[k][t]) / closes[k][t.max(1) - 1];
    let long = |header, cells: &dyn Fn(usize, usize) -> String| {
        vec![market.long("prices.csv", header, &|k, t| Some(cells(k, t)))]
    };
    let per_stock = |fields: &dyn Fn(usize) -> Vec<(&'static str, Vec<f64>)>| -> Vec<File> {
        let file = |k| {
            wide(
                &format!("S{k}.csv"),
                &fields(k)
                    .into_iter()
                    .map(|(name, values)| (name.into(), values))
                    .collect::<Vec<_>>(),
            )
        };
        (0..STOCKS).map(file).collect()
    };
    let rounded = |values: &[f64], unit: f64| {
        values.iter().map(|value| (value * unit).round() / unit).collect::<Vec<_>>()
    };
    let blanks: Vec<Vec<f64>> = dividends
        .iter()
        .map(|own| own.iter().map(|&paid| if paid > 0.0 { paid } else { f64::NAN }).collect())
        .collect();
    let plain = || wide("closes.csv", &named(closes));
    let yahoos = |k: usize| {
        let rows = (0..ROWS)
            .filter(|&t| dividends[k][t] > 0.0)
            .map(|t| format!("{},{}\n", date(t), dividends[k][t]));
        File::new(
            format!("S{k}_dividends.csv"),
            format!("Date,Dividends\n{}", rows.collect::<String>()),
        )
    };
    let ret =
        |k: usize, t: usize| if t == 0 { "C".into() } else { (growth(k, t) - 1.0).to_string() };
    vec![
        ("a wide table with blanks", vec![plain(), wide("dividends.csv", &named(&blanks))]),
        ("a wide table with zeros", vec![plain(), wide("paid.csv", &named(dividends))]),
        (
            "a file for each stock",
            [plain()].into_iter().chain((0..STOCKS - 1).map(yahoos)).collect(),
        ),
        (
            "ex-dates and amounts",
            vec![
                plain(),
                market.long("dividends.csv", "ex_date,symbol,amount", &|k, t| {
                    (dividends[k][t] > 0.0).then(|| dividends[k][t].to_string())
                }),
            ],
        ),
        (
            "a column",
            per_stock(&|k| vec![("Close", closes[k].clone()), ("Dividends", dividends[k].clone())]),
        ),
        (
            "a column beside adjusted closes",
            per_stock(&|k| {
                vec![("Close", adjusted[k].clone()), ("Dividends", dividends[k].clone())]
            }),
        ),
        (
            "a table beside adjusted closes",
            [
                per_stock(&|k| vec![("Adj Close", adjusted[k].clone())]),
                vec![market.table_of_dividends()],
            ]
            .concat(),
        ),
        (
            "two closes",
            per_stock(&|k| {
                vec![("Close", closes[k].clone()), ("Adj Close", rounded(&adjusted[k], 1e6))]
            }),
        ),
        (
            "two closes in two files",
            vec![wide("Close.csv", &named(closes)), wide("Adj Close.csv", &named(&adjusted))],
        ),
        (
            "Tiingo",
            long("date,ticker,close,adjClose,divCash", &|k, t| {
                format!(
                    "{},{},{}",
                    closes[k][t] * split(k, t),
                    adjusted[k][t],
                    dividends[k][t] * split(k, t)
                )
            }),
        ),
        (
            "Tushare",
            long("trade_date,ts_code,close,adj_factor", &|k, t| {
                format!("{},{}", closes[k][t] * split(k, t), factor(k, t) / split(k, t))
            }),
        ),
        (
            "Tushare in two files",
            vec![
                market.long("daily.csv", "trade_date,ts_code,close", &|k, t| {
                    Some((closes[k][t] * split(k, t)).to_string())
                }),
                market.long("factors.csv", "trade_date,ts_code,adj_factor", &|k, t| {
                    Some((factor(k, t) / split(k, t)).to_string())
                }),
            ],
        ),
        (
            "Compustat",
            long("datadate,tic,prccd,ajexdi,trfd", &|k, t| {
                format!("{},{},{}", closes[k][t] * split(k, t), split(k, t), factor(k, t))
            }),
        ),
        (
            "CRSP",
            long("date,TICKER,PERMNO,PRC,RET,DIVAMT,CFACPR", &|k, t| {
                format!(
                    "1000{k},{},{},{},{}",
                    -closes[k][t] * split(k, t),
                    ret(k, t),
                    dividends[k][t] * split(k, t),
                    split(k, t)
                )
            }),
        ),
        (
            "CRSP's returns and prices",
            long("date,TICKER,PERMNO,PRC,RET", &|k, t| {
                format!("1000{k},{},{}", closes[k][t] * split(k, t), ret(k, t))
            }),
        ),
    ]
}

#[test]
fn every_layout_gives_the_same_dividends_and_trades_at_the_same_closes() {
    let market = Paying::new(7);
    let index = index("SP500", market.price_index());
    let settings = study(json!({"dividends": "auto"}));
    let expected = run(&with_table(&market, index.clone()), settings.clone()).methods.remove(0);
    for (layout, mut files) in layouts(&market) {
        files.push(index.clone());
        let report = fewfolio::run(&files, &common::settings(&settings))
            .unwrap_or_else(|error| panic!("{layout}: {error}"));
        assert_eq!(
            (json!(report.settings)["dividends"].as_str(), warnings(&report)),
            (Some("paid"), vec![]),
            "{layout}"
        );
        let found = &report.methods[0];
        let shares = |method: &fewfolio::MethodReport| method.rebalances[0].shares["S0"];
        for (own, other) in [
            (found.dividends, expected.dividends),
            (shares(found), shares(&expected)),
            (found.metrics.final_value, expected.metrics.final_value),
        ] {
            assert!((own / other - 1.0).abs() < 1e-5, "{layout}: {own} against {other}");
        }
    }
}

#[test]
fn rounding_is_no_dividend() {
    let market = Paying::new(2);
    let in_cents =
        |values: &[f64]| values.iter().map(|value| (value * 100.0).round() / 100.0).collect();
    let file = |(k, adjusted): (usize, &Vec<f64>)| {
        wide(
            &format!("S{k}.csv"),
            &[("Close".into(), market.closes[k].clone()), ("Adj Close".into(), in_cents(adjusted))],
        )
    };
    let index = index("SP500", market.price_index());
    let files: Vec<File> =
        market.adjusted().iter().enumerate().map(file).chain([index.clone()]).collect();
    let [found, exact] = [&files[..], &with_table(&market, index)]
        .map(|files| run(files, study(json!({}))).methods[0].dividends);
    assert_close(found / exact, 1.0, 0.01);
}

#[test]
fn factors_are_applied_even_when_dividends_are_not_paid() {
    let market = Paying::new(3);
    let index = index("SP500", market.price_index());
    let expected =
        inspect(&[wide("adjusted.csv", &named(&market.adjusted())), index.clone()], json!({}))
            .unwrap();
    for (layout, mut files) in layouts(&market)
        .into_iter()
        .filter(|(layout, _)| ["Tushare", "Tushare in two files", "Compustat"].contains(layout))
    {
        files.push(index.clone());
        let found = inspect(&files, json!({"dividends": "as_given"})).unwrap();
        assert!(same_returns(&found, &expected), "{layout}");
    }
}

#[test]
fn an_ex_date_that_is_no_row_counts_on_the_next() {
    let market = Paying::new(4);
    let paid_on = |day: &str| {
        let table = File::new(
            "dividends.csv",
            format!("Date,Ticker,Dividend\n2023-01-04,S1,0.2\n{day},S0,1.5\n2023-05-17,S2,0.4"),
        );
        run(
            &[
                wide("closes.csv", &named(&market.closes)),
                table,
                index("SP500", market.price_index()),
            ],
            study(json!({})),
        )
        .methods
        .remove(0)
        .balance
    };
    assert_eq!(paid_on("2023-03-11"), paid_on("2023-03-13"));
    assert_ne!(paid_on("2023-03-10"), paid_on("2023-03-13"));
}

#[test]
fn an_unlike_comparison_says_so_and_its_remedy_ends_it() {
    let market = Paying::new(5);
    let field = |heading: &str, all: &[Vec<f64>]| {
        market.long("prices.csv", &format!("Date,Ticker,{heading}"), &|k, t| {
            Some(all[k][t].to_string())
        })
    };
    let as_given = |more: Value| {
        let mut settings = study(more);
        settings["dividends"] = json!("auto");
        settings
    };
    for name in ["^GSPTSE", "^AXJO", "^NSEI"] {
        let files = [field("Adj Close", &market.adjusted()), index(name, market.price_index())];
        let report = run(&files, as_given(json!({})));
        assert_eq!(caveats(&report), ["price_index"], "{name}");
        assert_names(&report.to_string(), &["means little", "\"index_yield\": 0.02"]);
        let mended = run(&files, as_given(json!({"index_yield": 0.02})));
        assert!(caveats(&mended).is_empty());
        let rows = (report.dates.len() - 1) as f64;
        assert_close(
            mended.index.last().unwrap() / report.index.last().unwrap(),
            1.02_f64.powf(rows / 252.0),
            1e-12,
        );
    }
    for name in ["^GDAXI", "Ibovespa"] {
        let mut files = vec![field("Close", &market.closes), index(name, market.total_index())];
        assert_eq!(caveats(&run(&files, as_given(json!({})))), ["total_return_index"], "{name}");
        files.push(market.table_of_dividends());
        assert!(caveats(&run(&files, as_given(json!({})))).is_empty());
    }
    let unknown = with_table(&market, index("Index", market.price_index()));
    assert_eq!(caveats(&run(&unknown, as_given(json!({})))), ["index_returns_unknown"]);
    assert_names(&refusal(&unknown, study(json!({}))), &["index_returns", "price", "total"]);
}

#[test]
fn bad_dividends_are_refused_with_their_place_and_missing_ones_are_a_warning() {
    let market = Paying::new(6);
    let mut files = with_table(&market, index("SP500", market.price_index())).to_vec();
    files[1] = File::new("paid.csv", "Date,Ticker,Dividend\n2023-01-04,S1,0.2\n2023-03-13,S0,-1.5");
    assert_names(&refusal(&files, study(json!({}))), &["paid.csv", "row 3", "-1.5"]);
    files[1] = File::new("paid.csv", "Date,Ticker,Dividend\n2023-01-04,X,0.2\n2023-03-13,Y,1.5");
    assert_names(&refusal(&files, study(json!({}))), &["paid.csv", "same tickers"]);
    files.remove(1);
    assert_eq!(of_kind(&run(&files, study(json!({}))), "no_dividends").subjects.len(), STOCKS);
}

#[test]
fn an_index_fund_is_the_index_less_its_fee_with_one_trade_for_each_deposit() {
    let market = Paying::new(8);
    let files = with_table(&market, index("^SP500TR", market.total_index()));
    for deposit in [0.0, 500.0] {
        let report = run(
            &files,
            study(json!({
                "capital": 10_000, "deposit": deposit, "fee_per_trade": 3, "whole_shares": true,
                "methods": [{"kind": "index_fund", "expense_ratio": 0.01}, {"kind": "compact"}],
            })),
        );
        let fund = &report.methods[0];
        let (mut invested, mut trades) = (10_000.0 - 3.0, 1.0);
        for row in 1..report.dates.len() {
            invested *= report.index[row] / report.index[row - 1] * 0.99_f64.powf(1.0 / 252.0);
            let has_deposit = deposit > 0.0
                && fund.rebalances.iter().any(|one| one.trade_date == report.dates[row]);
            assert_close(
                fund.balance[row],
                invested + if has_deposit { deposit } else { 0.0 },
                1e-6,
            );
            if has_deposit {
                (invested, trades) = (invested + deposit - 3.0, trades + 1.0);
            }
        }
        assert_eq!(fund.metrics.fees, 3.0 * trades);
        assert_names(&report.to_string(), &["Paid in", "Dividends", "and an index fund"]);
    }
}

#[test]
fn beside_a_price_index_the_fund_gets_its_dividends_too() {
    let market = Paying::new(9);
    let fund = |index: File| {
        run(
            &with_table(&market, index),
            study(json!({"methods": [{"kind": "index_fund", "expense_ratio": 0}]})),
        )
    };
    let (price, total) =
        (fund(index("SP500", market.price_index())), fund(index("^SP500TR", market.total_index())));
    assert_close(price.methods[0].metrics.tracking_difference, 0.0, 1e-12);
    assert_close(price.methods[0].balance.last().unwrap() / total.index.last().unwrap(), 1.0, 1e-3);
    assert!(price.methods[0].dividends > 1e4);
    of_kind(&price, "fund_dividends_estimated");
}
