//! From tickers to a script and a notebook that ask Yahoo for the prices. Fewfolio asks nobody.

mod markets;
mod notebook;

pub use markets::MARKETS;
#[cfg(test)]
pub use markets::RecipeMarket;

use crate::input::{ListedStock, at_yahoo, with_suffix};
use crate::text::each_once;
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::collections::BTreeMap;

const SCRIPT: &str = include_str!("get_prices.py");
const HEADINGS: [&str; 4] = ["TICKER", "TICKERS", "SYMBOL", "SYMBOLS"];

/// The prices that a person wants.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Wish {
    /// Tickers with spaces, commas, semicolons or lines between them.
    text: String,
    /// Its place in `MARKETS`.
    market: usize,
    with_index: bool,
    years: u8,
    /// The account's, if it is set.
    currency: Option<String>,
    /// Those whose sectors are known.
    stocks: Vec<ListedStock>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Recipe {
    /// As Yahoo spells them.
    symbols: Vec<String>,
    /// Words that are no tickers.
    refused: Vec<String>,
    script: String,
    notebook: String,
}

impl Recipe {
    pub fn of(wish: &Wish) -> Self {
        let market = MARKETS.get(wish.market).unwrap_or(&MARKETS[MARKETS.len() - 1]);
        let spelt = |ticker: &str| at_yahoo(ticker, with_suffix(market.suffix));
        let indices: Vec<&str> =
            market.indices.split_whitespace().filter(|_| wish.with_index).collect();
        let (tickers, refused): (Vec<String>, Vec<String>) =
            words(&wish.text).into_iter().partition(|word| is_a_ticker(word));
        let mut symbols = each_once(tickers.iter().map(|ticker| spelt(ticker)).collect());
        symbols.retain(|symbol| !indices.contains(&symbol.as_str()));

        let known = wish
            .stocks
            .iter()
            .filter_map(|stock| Some((spelt(&stock.symbol), stock.sector.as_ref()?)));
        let sectors: BTreeMap<_, _> =
            known.filter(|(symbol, _)| symbols.contains(symbol)).collect();
        let sectors =
            sectors.iter().map(|(symbol, sector)| format!("{}: {}", json!(symbol), json!(sector)));
        // JSON's strings are Python's too, so no text can become code.
        let wished = [
            format!(
                "TICKERS = [{}]",
                lines(symbols.iter().map(|symbol| json!(symbol).to_string()))
            ),
            format!("SECTORS = {{{}}}", lines(sectors)),
            format!("# The first of these that Yahoo has.\nINDICES = {}", json!(indices)),
            format!("YEARS = {}", wish.years.max(1)),
            "# Your account's, as \"EUR\", if it is not the stocks'.".into(),
            format!(
                "CURRENCY = {}",
                wish.currency
                    .as_ref()
                    .map_or("None".into(), |code| json!(code.to_uppercase()).to_string())
            ),
        ];
        let script = SCRIPT.replacen("# WISH", &wished.join("\n"), 1);
        Self { symbols, refused, notebook: notebook::around(&script), script }
    }
}

/// In capitals, each once, and without the marks of a list that was pasted from a program.
fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';'));
    let bare = words.map(|word| word.trim_matches(['[', ']', '"', '\'']).to_uppercase());
    each_once(bare.filter(|word| !word.is_empty() && !HEADINGS.contains(&word.as_str())).collect())
}

fn is_a_ticker(word: &str) -> bool {
    let is_inside = |c: char| c.is_ascii_alphanumeric() || ".:&_/=-".contains(c);
    let rest = word.strip_prefix('^').unwrap_or(word);
    word.len() <= 30
        && rest.starts_with(|c: char| c.is_ascii_alphanumeric())
        && rest.chars().all(is_inside)
}

/// The items of a list of Python's, one on each line.
fn lines(items: impl Iterator<Item = String>) -> String {
    let text: String = items.map(|item| format!("\n    {item},")).collect();
    if text.is_empty() { text } else { text + "\n" }
}
