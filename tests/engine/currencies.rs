//! Markets in several currencies, and the rates that convert them.

use crate::common::orders::{ask, cash_before, held, holding, warning_of};
use crate::common::paying::*;
use crate::common::*;
use fewfolio::{File, Orders};
use serde_json::{Value, json};

const NAMES: [&str; STOCKS] = ["BA.L", "SAP.DE", "7203.T", "KO"];

/// One market in euros, and the same as its exchanges quote it.
struct World {
    market: Paying,
    /// Pounds, yen and dollars for one euro.
    rates: [Vec<f64>; 3],
}

impl World {
    fn new(seed: u64) -> Self {
        let mut dice = Dice::new(100 + seed);
        let mut walk = |mut rate: f64| {
            (0..ROWS)
                .map(|_| {
                    rate *= 1.0 + dice.between(-0.006, 0.006);
                    rate
                })
                .collect()
        };
        Self { market: Paying::new(seed), rates: [walk(0.87), walk(150.0), walk(1.04)] }
    }

    fn per_euro(&self, stock: usize, row: usize) -> f64 {
        [100.0 * self.rates[0][row], 1.0, self.rates[1][row], self.rates[2][row]][stock]
    }

    fn files(&self, are_quoted: bool) -> Vec<File> {
        let unit =
            |stock: usize, row: usize| if are_quoted { self.per_euro(stock, row) } else { 1.0 };
        let of = |figures: &[f64], stock: usize| {
            (0..ROWS).map(|row| figures[row] * unit(stock, row)).collect::<Vec<f64>>()
        };
        let table = |all: &[Vec<f64>]| {
            (0..STOCKS).map(|k| (NAMES[k].to_string(), of(&all[k], k))).collect::<Vec<_>>()
        };
        let index = ("Basket TR".to_string(), of(&self.market.total_index(), 3));
        vec![
            wide("prices.csv", &[table(&self.market.closes), vec![index]].concat()),
            wide("dividends.csv", &table(&self.market.dividends)),
        ]
    }

    fn rate_files(&self) -> [File; 4] {
        let [pounds, yen, dollars] = self.rates.clone();
        let ratio = |top: &[f64], bottom: &[f64]| {
            top.iter().zip(bottom).map(|(a, b)| a / b).collect::<Vec<f64>>()
        };
        let yahoo = [
            ("EURUSD=X".into(), dollars.clone()),
            ("JPY=X".into(), ratio(&yen, &dollars)),
            ("GBPUSD=X".into(), ratio(&dollars, &pounds)),
        ];
        let ecb = [
            ("USD".into(), dollars.clone()),
            ("JPY".into(), yen.clone()),
            ("CYP".into(), vec![f64::NAN; ROWS]),
            ("GBP".into(), pounds.clone()),
        ];
        let plain =
            [("EUR/USD".into(), dollars), ("EUR/JPY".into(), yen), ("EUR/GBP".into(), pounds)];
        let rows = (0..ROWS).flat_map(|row| {
            plain.iter().map(move |(pair, rates): &(String, Vec<f64>)| {
                format!("{},{pair},{}\n", date(row), rates[row])
            })
        });
        let long = File::new("long.csv", format!("date,pair,rate\n{}", rows.collect::<String>()));
        [
            wide("yahoo.csv", &yahoo),
            wide("eurofxref-hist.csv", &ecb),
            wide("plain.csv", &plain),
            long,
        ]
    }

    fn quoted(&self) -> Vec<File> {
        [self.files(true), self.rate_files()[..1].to_vec()].concat()
    }
}

fn study(currency: Option<&str>) -> Value {
    json!({
        "index": "Basket TR", "dividends": "paid", "currency": currency, "window": 30, "rebalance": {"rows": 10},
        "preset": "practical", "capital": 30_000, "whole_shares": true,
        "input": {"currencies": {"*": "USD"}},
        "methods": [{"kind": "compact", "max_holdings": 4}, {"kind": "ridge"}],
    })
}

fn in_euros() -> Value {
    let mut settings = study(None);
    settings["input"] = json!({});
    settings
}

#[test]
fn a_market_in_four_currencies_gives_the_weights_and_orders_of_the_same_converted_beforehand() {
    for seed in 0..3 {
        let world = World::new(seed);
        let request = holding("BA 40\nKO 25\ncash 9000");
        let expected = (
            run(&world.files(false), in_euros()),
            ask(&world.files(false), &in_euros(), &request).unwrap(),
        );
        for rates in world.rate_files() {
            let (name, files) = (rates.name.clone(), [world.files(true), vec![rates]].concat());
            let report = run(&files, study(Some("EUR")));
            assert_eq!(
                (&report.fingerprint, warnings(&report)),
                (&expected.0.fingerprint, vec![]),
                "{name}"
            );

            let orders = ask(&files, &study(Some("EUR")), &request).unwrap();
            assert_close(orders.cash, expected.1.cash, 1e-7);
            assert_eq!(orders.lines.len(), expected.1.lines.len());
            for (line, same) in orders.lines.iter().zip(&expected.1.lines) {
                let stock = NAMES.iter().position(|&name| name == line.name).unwrap();
                assert_eq!((&line.name, line.trade), (&same.name, same.trade), "{name}");
                assert_eq!(line.currency.as_deref(), Some(["GBX", "EUR", "JPY", "USD"][stock]));
                assert_close(
                    line.price / (same.price * world.per_euro(stock, ROWS - 1)),
                    1.0,
                    1e-10,
                );
                assert_close(line.trade_amount, same.trade * same.price, 1e-7);
            }
        }
    }
}

#[test]
fn with_no_currency_a_mixture_is_a_warning_and_a_rate_is_no_stock() {
    let inspection = inspect(&World::new(1).quoted(), json!({"index": "Basket TR"})).unwrap();
    assert_eq!(of_assets(&inspection, "name"), ["7203.T", "BA.L", "KO", "SAP.DE"]);
    let mixed = finding(&inspection, "mixed_currencies");
    assert_eq!(mixed["severity"], "warning");
    assert_names(mixed["message"].as_str().unwrap(), &["GBX", "JPY", "\"currency\""]);
}

#[test]
fn a_list_in_pence_says_so_and_in_pounds_it_spends_a_hundred_times_as_much() {
    let files = [orders::clean_prices_named("A.L,B.L,C.L,D.L,E.L")];
    let mut request = holding("cash 30000");
    request.today = Some("2024-03-01".into());
    let list = |currency: Option<&str>| {
        ask(
            &files,
            &json!({"window": 30, "currency": currency, "input": {"currencies": {"SP500": "GBP"}}}),
            &request,
        )
        .unwrap()
    };
    let pence_spent =
        |orders: &Orders| orders.lines.iter().map(|line| line.trade * line.price).sum::<f64>();
    assert_names(
        &warning_of(&list(None), "prices_in_hundredths").unwrap().message,
        &["pence", "GBP"],
    );
    assert!(list(Some("GBP")).findings.is_empty());
    assert_close(pence_spent(&list(Some("GBP"))), 3e6, 3e3);
}

#[test]
fn a_rate_is_repeated_for_five_rows_and_then_it_is_an_error_with_its_pair_and_dates() {
    let with_gap = |rows: usize| {
        let mut world = World::new(2);
        let files = world.files(true);
        world.rates[1][60..60 + rows].fill(f64::NAN);
        [files, vec![world.rate_files()[1].clone()]].concat()
    };
    run(&with_gap(5), study(Some("EUR")));
    assert_names(
        &refusal(&with_gap(7), study(Some("EUR"))),
        &["JPY/EUR", "7203.T", &date(65), &date(66)],
    );
    assert_names(
        &refusal(&World::new(2).files(true), study(Some("EUR"))),
        &["GBP/EUR", &date(0), &date(ROWS - 1)],
    );
    assert_names(&refusal(&with_gap(0), study(Some("euro"))), &["currency", "three letters"]);
}

#[test]
fn a_file_may_say_what_each_series_is_quoted_in() {
    let world = World::new(3);
    let cells = |k: usize, t: usize| {
        Some(format!(
            "{},{}",
            world.market.closes[k][t] * world.per_euro(k, t),
            ["GBp", "EUR", "JPY", "USD"][k]
        ))
    };
    let (rates, index) = (
        world.rate_files()[2].clone(),
        wide("index.csv", &[("Index".into(), world.market.price_index())]),
    );
    let found = inspect(
        &[
            world.market.long("prices.csv", "date,ticker,close,currency", &cells),
            rates,
            index.clone(),
        ],
        json!({"currency": "EUR"}),
    );
    let expected = inspect(&[wide("prices.csv", &named(&world.market.closes)), index], json!({}));
    assert!(same_returns(&found.unwrap(), &expected.unwrap()));
}

#[test]
fn a_brokers_cash_and_prices_in_other_currencies_are_converted() {
    let world = World::new(4);
    let pounds = world.market.closes[0][ROWS - 1] * world.rates[0][ROWS - 1];
    let positions = format!(
        "Symbol,Quantity,Price,Currency\nBA,40,{pounds},GBP\nKO,5,,USD\nCash,500,,EUR\nCash,300000,,JPY\nCash,70,,CHF"
    );
    let orders = ask(&world.quoted(), &study(Some("EUR")), &holding(&positions)).unwrap();
    assert_eq!(
        (held(&orders).as_str(), &orders.left_alone[..]),
        ("BA.L 40, KO 5", &["Cash in CHF".into()][..])
    );
    assert_close(cash_before(&orders), 500.0 + 300_000.0 / world.rates[1][ROWS - 1], 1e-7);
    assert_names(&warning_of(&orders, "other_currency").unwrap().message, &["CHF/EUR"]);
    assert!(warning_of(&orders, "price_differs").is_none());
}
