//! Signs that data which reads well will still mislead a backtest.

use crate::finding::{Diagnostic, Findings, note, warning};
use crate::input::vendors::indices::{WITH_DIVIDENDS, WITHOUT_DIVIDENDS};
use crate::input::vendors::squashed;
use crate::linalg::mean;
use crate::market::{Asset, Market};

/// Equal prices in a row that count as stale.
const STALE: usize = 10;

/// `with_dividends`: the stocks' values are known to include them. `None` if the index is made of
/// the same values.
pub fn check(market: &Market, with_dividends: Option<bool>, findings: &mut Findings) {
    for asset in market.as_listed() {
        if asset.prices.chunk_by(|a, b| a == b).any(|run| run.len() >= STALE) {
            findings.add_about(stale_prices(), &asset.name);
        }
    }
    let years = market.rows() as f64 / market.calendar.periods_per_year().unwrap_or(252.0);
    let all_survive = market.assets.iter().all(|asset| survives(asset, market));
    if years >= 2.0 && market.assets.len() >= 10 && all_survive {
        findings.add(survivors_only());
    }
    let index = &market.index_name;
    if let Some(with_dividends) = with_dividends
        && is_price_index(index)
        && (with_dividends || (years >= 2.0 && outruns(market, years)))
    {
        findings.add_about(against_a_price_index(index, with_dividends), index);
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

fn is_price_index(name: &str) -> bool {
    let name = squashed(name);
    let is_total = WITH_DIVIDENDS.iter().any(|word| name.contains(word)) || name.ends_with("tr");
    !is_total && WITHOUT_DIVIDENDS.iter().any(|word| name.contains(word))
}

/// Whether the average stock beats the index by as much as a usual dividend yield.
fn outruns(market: &Market, years: f64) -> bool {
    let last = market.rows() - 1;
    let growths = market.assets.iter().map(|asset| asset.prices[last] / asset.prices[0]);
    let known: Vec<f64> = growths.filter(|growth| !growth.is_nan()).collect();
    libm::log(mean(&known) * market.index[0] / market.index[last]) > 0.015 * years
}

fn stale_prices() -> Diagnostic {
    warning("stale_price")
        .listing(format!("Prices that stay the same for {STALE} rows or more may be stale"))
}

fn survivors_only() -> Diagnostic {
    note("survivors_only").sentence(
        "No stock delists or leaves the index. If these are today's members, the data holds \
         survivors only, which flatters returns.",
    )
}

fn against_a_price_index(index: &str, is_certain: bool) -> Diagnostic {
    let include = if is_certain { "include" } else { "may include" };
    note("price_index").sentence(format!(
        "The stocks {include} dividends and {index} is a price index, so a tracker can drift above \
         it by the dividend yield."
    ))
}
