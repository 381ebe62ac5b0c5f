//! Long tables, sectors, membership and funds give the same result however they are saved.

use crate::common::*;
use fewfolio::File;
use serde_json::json;

const SECTORS: [&str; 2] = [
    "Ticker,Sector\nALFA,Énergie\nBRAV,Utilities\nCHAR,Financials\nDELT,Énergie\nECHO,Financials",
    "Name,Sector,Symbol\nAlfa Works,Énergie,ALFA\nBravo,Utilities,BRAV\nCharlie Bank,Financials,CHAR\n\
     Delta,Énergie,DELT\nEcho Trust,Financials,ECHO",
];
const MEMBERS: [&str; 4] = [
    "Ticker,Start,End\nALFA,2020-01-01,\nBRAV,2020-01-01,\nCHAR,2020-01-01,\nDELT,2020-01-01,2024-02-14\nECHO,2024-02-15,",
    "Date,Tickers\n2020-01-01,ALFA+BRAV+CHAR+DELT\n2024-02-15,ALFA+BRAV+CHAR+ECHO",
    "Date,Added,Removed\n2024-02-15,ECHO,DELT",
    "Date,Ticker,Action\n2024-02-15,ECHO,added\n2024-02-15,DELT,removed",
];
const FUND: &str = "Ticker,Weight\nALFA,39.8\nBRAV,30.8\nCHAR,13.7\nDELT,7.3\nECHO,8.4";

/// A table as someone might save it. A `+` joins the tickers of one cell.
fn saved(name: &str, table: &str, dice: &mut Dice) -> File {
    let (separator, quotes_all) = (dice.pick(&[",", ";", "\t", "|"]), dice.coin());
    let (case, padding) = (dice.below(3), dice.pick(&["", "", " "]));
    let width = table.lines().next().unwrap().matches(',').count();
    let blank = separator.repeat(dice.pick(&[0, width]));
    let mut lines = vec![];
    if dice.coin() {
        let title = dice.pick(&["Index data", "Exported on 3 March 2025", "Sector and members"]);
        lines
            .extend([format!("{title}{blank}"), blank.clone()].into_iter().take(1 + dice.below(2)));
    }
    let margin = dice.pick(&["", "", separator]);
    for line in table.lines() {
        let line = [line.into(), line.to_uppercase(), line.to_lowercase()][case].clone();
        let written = |cell: &str| match cell.replace('+', ",") {
            cell if quotes_all || cell.contains(',') => format!("\"{cell}\""),
            cell => format!("{cell}{padding}"),
        };
        lines.push(
            margin.to_string() + &line.split(',').map(written).collect::<Vec<_>>().join(separator),
        );
        if dice.below(5) == 0 {
            lines.push(blank.clone());
        }
    }
    let text = lines.join(dice.pick(&["\n", "\r\n", "\r"]));
    let bytes = match dice.below(4) {
        0 => text.into_bytes(),
        1 => format!("\u{feff}{text}").into_bytes(),
        2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
    };
    File::new(name, bytes)
}

#[test]
fn lists_give_the_same_market_however_they_are_saved() {
    let prices = clean::table("Date,Ticker,Close", &[0, 1, 2, 3, 4, 5], |k, bar| {
        format!("{},{},{}", bar.date, clean::NAMES[k], bar.close)
    });
    for seed in 0..600 {
        let mut dice = Dice::new(seed);
        let settings = if dice.coin() { json!({"index": "fund"}) } else { json!({}) };
        let tables =
            [("a", &*prices), ("b", dice.pick(&SECTORS)), ("c", dice.pick(&MEMBERS)), ("d", FUND)];
        let plain = tables.map(|(name, table)| File::new(name, table.replace('+', " ")));
        let expected = inspect(&plain, settings.clone()).unwrap();
        assert_eq!(expected["coverage"][0]["members"], 4);

        let files = tables.map(|(name, table)| saved(name, table, &mut dice));
        let found =
            inspect(&files, settings).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let case = format!("seed {seed}: {}", found["findings"]);
        assert!(same_returns(&found, &expected), "{case}");
        assert_eq!(found["coverage"], expected["coverage"], "{case}");
        let sectors = |inspection| of_assets(inspection, "sector").join(",").to_uppercase();
        assert_eq!(sectors(&found), sectors(&expected), "{case}");
    }
}
