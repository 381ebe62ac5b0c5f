//! A fund's holdings as the index.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};

const SHARES: [f64; 5] = [900_000.0, 250_000.0, 12_000.0, 400_000.0, 30_000.0];
const SECTORS: [&str; 5] = ["Energy", "Utilities", "Financials", "Energy", "Financials"];

fn issuers(name: &str) -> File {
    folder(&root().join("tests/funds").join(name)).remove(0)
}

fn with_stocks(fund: File) -> [File; 2] {
    [fund, clean::only(&[1, 2, 3, 4, 5])]
}

/// The index must be the worth of these shares.
#[track_caller]
fn assert_holds(found: &Value, shares: [f64; 5]) {
    let bars: Vec<_> = (1..6).map(clean::bars).collect();
    let worth = |row: usize| (0..5).map(|k| shares[k] * bars[k][row].close).sum::<f64>();
    let returns = found["index"]["returns"].as_array().unwrap();
    assert_eq!(returns.len(), 40);
    for (row, found) in returns.iter().enumerate() {
        assert_close(found.as_f64().unwrap(), worth(row + 1) / worth(row) - 1.0, 2e-5);
    }
}

/// A line for each holding, from its place, its value and its percentage on the day of `row`.
fn list(above: &str, row: usize, line: impl Fn(usize, f64, f64) -> String) -> String {
    let values: Vec<f64> = (0..5).map(|k| SHARES[k] * clean::bars(k + 1)[row].close).collect();
    let total: f64 = values.iter().sum();
    let lines: Vec<String> =
        (0..5).map(|k| line(k, values[k], 100.0 * values[k] / total)).collect();
    format!("{above}\n{}\n", lines.join("\n"))
}

fn ticker(k: usize) -> &'static str {
    clean::NAMES[k + 1]
}

#[test]
fn each_issuers_file_gives_the_worth_of_its_shares() {
    for issuer in ["invesco", "ishares_us", "spdr", "plain"] {
        let found = inspect(&with_stocks(issuers(issuer)), json!({})).unwrap();
        assert_holds(&found, SHARES);
        assert_eq!(found["stocks"], 5);
        assert_names(
            &finding(&found, "fund_index")["message"].to_string(),
            &["flatter a backtest"],
        );
        if ["invesco", "ishares_us"].contains(&issuer) {
            assert_eq!(of_assets(&found, "sector"), SECTORS, "{issuer}");
        }
    }
}

#[test]
fn other_issuers_and_languages_give_the_same() {
    let comma = |number: f64, places: usize| format!("{number:.places$}").replace('.', ",");
    let german = "Fondsposition per,\"31.Jan.2024\"\n\u{a0}\nEmittententicker,Name,Sektor,Anlageklasse,Marktwert,Gewichtung (%),Kurs";
    let vanguard = "Holdings details\nAs at 31 Jan 2024\n\nTicker,Holding name,% of market value,Sector,Region,Market value,Shares";
    let japanese = "基準日,2024年1月31日\n\n銘柄コード,銘柄名,業種,評価額,構成比率";
    let unknown = "Päivä;31.1.2024\nTunnus;Yhtiö;Toimiala;Osuus";
    let files = [
        list(german, 20, |k, value, percent| {
            let (value, percent) = (comma(value, 2), comma(percent, 2));
            format!(
                "{0},{0} AG,{1},Aktien,\"{value}\",\"{percent}\",\"9,50\"",
                ticker(k),
                SECTORS[k]
            )
        }) + "EUR,EUR CASH,Cash und/oder Derivate,Geldmarkt,\"900,00\",\"0,00\",\"100,00\"",
        list(vanguard, 20, |k, value, percent| {
            format!(
                "{0},{0} Inc,{percent:.4}%,{1},US,US${value:.2},{2}",
                ticker(k),
                SECTORS[k],
                SHARES[k]
            )
        }),
        list(japanese, 20, |k, value, percent| {
            format!("{0},{0}株式会社,{1},{value:.0},{percent:.2}", ticker(k), SECTORS[k])
        }),
        list(unknown, 20, |k, _, percent| {
            format!("{0};{0} Oyj;{1};{2}", ticker(k), SECTORS[k], comma(percent, 5))
        }),
    ];
    assert_eq!(clean::bars(0)[20].date.to_string(), "2024-01-31");
    for text in files {
        let found = inspect(&with_stocks(File::new("fund.csv", text.clone())), json!({}))
            .unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_holds(&found, SHARES);
        assert_eq!(of_assets(&found, "sector"), SECTORS, "{text}");
    }
}

#[test]
fn values_win_over_counts_that_adjusted_prices_do_not_match() {
    let before_a_split = list("Ticker,Shares,Market Value", 40, |k, value, _| {
        format!("{},{},{value:.2}", ticker(k), SHARES[k] / (k + 1) as f64)
    });
    let counts = list("Ticker,Shares", 40, |k, _, _| format!("{},{}", ticker(k), SHARES[k]));
    for text in [before_a_split, counts] {
        assert_holds(&inspect(&with_stocks(File::new("f.csv", text)), json!({})).unwrap(), SHARES);
    }
}

#[test]
fn the_share_with_no_prices_is_said() {
    let found = inspect(&[issuers("ishares_us"), clean::only(&[1, 2, 4, 5])], json!({})).unwrap();
    assert_holds(&found, [SHARES[0], SHARES[1], 0.0, SHARES[3], SHARES[4]]);
    let unpriced = finding(&found, "fund_unpriced");
    assert_eq!([&unpriced["severity"], &unpriced["subjects"][0]], ["warning", "CHAR"]);
    assert_names(&unpriced["message"].to_string(), &["13.7"]);
}

#[test]
fn an_index_series_wins_unless_the_fund_is_chosen() {
    let files = [issuers("ishares_us"), clean::file()];
    finding(&clean::assert_is_read_from(&files), "fund_unused");
    let chosen = inspect(&files, json!({"index": "fund"})).unwrap();
    assert_holds(&chosen, SHARES);
    assert_eq!(
        [&chosen["index"]["name"], &chosen["stocks"]],
        [&json!("Example Core Fund index"), &json!(5)]
    );
}

#[test]
fn a_fund_that_cannot_be_the_index_says_why() {
    let cases = [
        (
            "ticker,weight\nALFA,0.5\nBRAV,O.3\nCHAR,0.2\nDELT,0.1",
            "fund.csv, row 3, column 2 (BRAV)",
        ),
        ("ticker,weight\nXXX,0.5\nYYY,0.5", "none of the fund's holdings matches"),
    ];
    for (text, cause) in cases {
        let refused = inspect(&with_stocks(File::new("fund.csv", text)), json!({})).unwrap_err();
        assert_names(&refused, &[cause]);
    }
    let alone = inspect(&[issuers("ishares_us")], json!({})).unwrap_err();
    assert_names(&alone, &["FUND_holdings.csv", "no prices"]);
}

#[test]
fn a_persons_positions_are_never_the_index() {
    for broker in folder(&root().join("tests/brokers")).into_iter().skip(1) {
        let name = broker.name.clone();
        let found = inspect(&with_stocks(broker), json!({}));
        assert!(found.is_err(), "{name} gave {}", found.unwrap()["index"]["name"]);
    }
}
