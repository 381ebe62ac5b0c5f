//! Signs that data which reads well will still mislead a backtest.

use crate::finding::{Diagnostic, Findings, Remedy, note, warning};
use crate::market::{Asset, Market};

/// Equal prices in a row that count as stale.
const STALE: usize = 10;

pub fn check(market: &Market, findings: &mut Findings) {
    for asset in market.as_listed() {
        if asset.prices.chunk_by(|a, b| a == b).any(|run| run.len() >= STALE) {
            findings.add_about(stale_prices(), &asset.name);
        }
    }
    let all_survive = market.assets.iter().all(|asset| survives(asset, market));
    if market.years() >= 2.0 && market.assets.len() >= 10 && all_survive {
        findings.add(survivors_only());
    }
}

/// Whether a stock is still quoted at the end, and has not left the index.
fn survives(asset: &Asset, market: &Market) -> bool {
    let rows = market.rows();
    let is_quoted = asset.prices[rows.saturating_sub(6)..].iter().any(|price| !price.is_nan());
    let was_member = asset.spells.as_ref().is_some_and(|spells| !spells.is_empty());
    let has_left = was_member && !asset.is_member(market.calendar.stamps[rows - 1]);
    is_quoted && !has_left
}

fn stale_prices() -> Diagnostic {
    warning("stale_price")
        .listing(format!("Prices that stay the same for {STALE} rows or more may be stale"))
}

fn survivors_only() -> Diagnostic {
    note("survivors_only")
        .sentence(
            "No stock delists or leaves the index. If these are today's members, the data holds \
         survivors only, which flatters returns.",
        )
        .with_caveat("the data seems to hold survivors only")
        .offering([Remedy::other(
            "add the stocks that have left the index, with a table of its members",
        )])
}
