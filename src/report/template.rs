//! A market as the plainest files that read back to it.

use super::csv::Csv;
use crate::market::calendar::label;
use crate::market::{Market, Stamp};
use crate::sheet::File;

/// Prices, then any sectors and membership, with names that start with `prefix`.
pub fn template(market: &Market, prefix: &str) -> Vec<File> {
    let tables = [
        ("prices", prices(market)),
        ("sectors", sectors(market)),
        ("membership", membership(market)),
    ];
    let mut files = vec![];
    for (name, text) in tables {
        let has_rows = text.lines().nth(1).is_some();
        if has_rows {
            files.push(File::new(format!("{prefix}_{name}.csv"), text));
        }
    }
    files
}

fn prices(market: &Market) -> String {
    let assets = market.as_listed();
    let names = assets.iter().map(|asset| asset.name.as_str());
    let mut csv = Csv::new(["Date", &market.index_name].into_iter().chain(names));
    for row in 0..market.rows() {
        csv.text(&market.calendar.label(row)).number(market.index[row]);
        for asset in &assets {
            csv.number(asset.prices[row]);
        }
        csv.end();
    }
    csv.finish()
}

fn sectors(market: &Market) -> String {
    let mut csv = Csv::new(["ticker", "sector"]);
    for asset in market.as_listed() {
        if let Some(sector) = &asset.sector {
            csv.text(&asset.name).text(sector).end();
        }
    }
    csv.finish()
}

fn membership(market: &Market) -> String {
    let date = |stamp| match stamp {
        Stamp::MIN | Stamp::MAX => String::new(),
        _ => label(stamp, market.calendar.dated),
    };
    let mut csv = Csv::new(["ticker", "start", "end"]);
    for asset in market.as_listed() {
        for &(first, last) in asset.spells.iter().flatten() {
            csv.text(&asset.name).text(&date(first)).text(&date(last)).end();
        }
    }
    csv.finish()
}
