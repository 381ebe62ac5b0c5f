//! Signs that data which reads well will still mislead a backtest.

use super::vocabulary::squashed;
use crate::finding::{Findings, Kind};
use crate::market::{Asset, Market};

const SPLITS: [f64; 11] = [2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 15.0, 20.0, 50.0];
/// Equal prices in a row that count as stale.
const STALE: usize = 10;

/// `adjusted`: the stocks' values include dividends.
pub fn check(market: &Market, adjusted: bool, has_membership: bool, findings: &mut Findings) {
    for asset in market.as_listed() {
        if let Some(row) = likely_split(asset, &market.index) {
            findings.add_event(Kind::LikelySplit, &asset.name, &market.calendar.label(row));
        }
        if asset.prices.chunk_by(|a, b| a == b).any(|run| run.len() >= STALE) {
            findings.add_about(Kind::StalePrices { rows: STALE }, &asset.name);
        }
    }
    let rows = market.rows();
    let years = rows as f64 / market.calendar.periods_per_year().unwrap_or(252.0);
    let survives =
        |asset: &Asset| asset.prices[rows.saturating_sub(6)..].iter().any(|price| !price.is_nan());
    let leaves = |asset: &Asset| {
        asset.spells.as_ref().is_some_and(|spells| {
            !spells.is_empty() && !asset.is_member(market.calendar.stamps[rows - 1])
        })
    };
    if years >= 2.0
        && market.assets.len() >= 10
        && market.assets.iter().all(survives)
        && !(has_membership && market.assets.iter().any(leaves))
    {
        findings.add(Kind::SurvivorsOnly);
    }
    let name = squashed(&market.index_name);
    let total =
        ["total", "vwretd", "ewretd", "dax", "spxt", "spy", "ivv", "voo", "qqq", "equalweight"]
            .iter()
            .any(|word| name.contains(word))
            || name.ends_with("tr");
    let price = [
        "sp500", "gspc", "spx", "sprtrn", "spindx", "dji", "ndx", "ixic", "rut", "ftse", "n225",
        "stoxx", "fchi", "hsi",
    ]
    .iter()
    .any(|word| name.contains(word));
    if price && !total && (adjusted || (years >= 2.0 && outruns(market, years))) {
        let index = &market.index_name;
        let kind = Kind::DividendsAgainstPriceIndex { index: index.clone(), certain: adjusted };
        findings.add_about(kind, index);
    }
}

/// The first row on which a price falls, or rises, by a split's ratio while the index does not.
fn likely_split(asset: &Asset, index: &[f64]) -> Option<usize> {
    (1..index.len()).find(|&row| {
        let growth = asset.prices[row] / asset.prices[row - 1] * index[row - 1] / index[row];
        let ratio = growth.max(1.0 / growth);
        ratio > 1.9 && SPLITS.iter().any(|split| (ratio / split - 1.0).abs() < 0.04)
    })
}

/// Whether the average stock beats the index by as much as a usual dividend yield.
fn outruns(market: &Market, years: f64) -> bool {
    let last = market.rows() - 1;
    let growths: Vec<f64> = market
        .assets
        .iter()
        .map(|asset| asset.prices[last] / asset.prices[0])
        .filter(|growth| !growth.is_nan())
        .collect();
    libm::log(crate::linalg::mean(&growths) * market.index[0] / market.index[last]) > 0.015 * years
}
