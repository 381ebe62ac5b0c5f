//! Tickers: which spellings are the same, and which name an index.

use super::vendors::headings::AROUND_TICKER;
use super::vendors::indices::{ENDINGS, GAUGES, INDICES, PERHAPS};
use super::vendors::{self, squashed};
use std::collections::BTreeMap;

/// How much a name looks like an index's. A smaller rank is surer.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum Likeness {
    Index(usize),
    Perhaps(usize),
    Gauge,
    Stock,
}

pub fn likeness(name: &str) -> Likeness {
    let word = squashed(unbracketed(name));
    let without_endings = ENDINGS.iter().filter_map(|ending| word.strip_suffix(ending));
    let mut stems = [word.as_str()].into_iter().chain(without_endings);
    if let Some(rank) = stems.find_map(|stem| INDICES.rank(stem)) {
        return Likeness::Index(rank);
    }
    let lower = name.to_lowercase();
    let is_tagged = vendors::all(|vendor| vendor.index_tags).any(|tag| lower.ends_with(tag));
    let is_styled = name.starts_with('^') || is_tagged;
    if word == "vix" || (is_styled && GAUGES.has(word.trim_end_matches("index"))) {
        Likeness::Gauge
    } else if is_styled {
        Likeness::Index(usize::MAX)
    } else {
        PERHAPS.rank(&loose_key(name)).map_or(Likeness::Stock, Likeness::Perhaps)
    }
}

pub fn is_index(name: &str) -> bool {
    matches!(likeness(name), Likeness::Index(_))
}

/// `BRK.B`, `BRK-B`, `BRK_B`, `BRK/B` and `brk b` share a key.
pub fn key(name: &str) -> String {
    let dotted = |c| if matches!(c, '-' | '_' | '/' | ' ') { '.' } else { c };
    name.chars().flat_map(char::to_uppercase).map(dotted).collect()
}

/// Also without marks and a vendor's suffix, so that `BRKB` meets `BRK/B US Equity`.
fn loose_key(name: &str) -> String {
    let after_exchange = unbracketed(name).rsplit(':').next().unwrap_or(name);
    let key = key(after_exchange);
    without_suffix(&key).chars().filter(|c| c.is_alphanumeric()).collect()
}

fn without_suffix(key: &str) -> &str {
    let strip = |suffix: &str| key.strip_suffix(suffix);
    if let Some(rest) = vendors::all(|vendor| vendor.exchange_suffixes).find_map(strip) {
        return match rest.rsplit_once('.') {
            Some((ticker, exchange)) if exchange.len() == 2 => ticker,
            _ => rest,
        };
    }
    vendors::all(|vendor| vendor.ticker_suffixes).find_map(strip).unwrap_or(key)
}

/// A ticker without the `.0` that a number gets in a column with blanks.
pub fn without_decimal(cell: &str) -> &str {
    cell.strip_suffix(".0").filter(|rest| rest.parse::<u64>().is_ok()).unwrap_or(cell)
}

/// Finds a name among others by its closest spelling.
#[derive(Default)]
pub struct Directory([BTreeMap<String, Option<usize>>; 3]);

impl Directory {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut directory = Self::default();
        for (place, name) in names.into_iter().enumerate() {
            directory.add(name, place);
        }
        directory
    }

    pub fn add(&mut self, name: &str, place: usize) {
        for (known, spelling) in self.0.iter_mut().zip(spellings(name)) {
            let owner = known.entry(spelling).or_insert(Some(place));
            // A spelling that two names share finds neither.
            if *owner != Some(place) {
                *owner = None;
            }
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        for (known, spelling) in self.0.iter().zip(spellings(name)) {
            if let Some(&Some(place)) = known.get(&spelling)
                && !spelling.is_empty()
            {
                return Some(place);
            }
        }
        None
    }
}

fn spellings(name: &str) -> [String; 3] {
    [name.into(), key(name), loose_key(name)]
}

/// The security that a file is named after.
pub fn from_title(title: &str) -> &str {
    let mut suffixes = vendors::all(|vendor| vendor.title_suffixes);
    let mut name = suffixes.find_map(|suffix| title.strip_suffix(suffix)).unwrap_or(title);
    while !INDICES.has(name) {
        match without_one_wrapping(name) {
            Some(rest) if !rest.is_empty() => name = rest,
            _ => break,
        }
    }
    name
}

/// A title without its last word, or else its first, if that word is no part of a ticker.
fn without_one_wrapping(title: &str) -> Option<&str> {
    const MARKS: [char; 4] = [' ', '_', '-', ','];
    let is_wrapping = |word: &str| AROUND_TICKER.has(word) || squashed(word).is_empty();
    let (rest, last) = title.rsplit_once(MARKS)?;
    // A browser numbers a second download: `ALFA (1)`.
    let is_copy = last.starts_with('(') && last.trim_matches(['(', ')']).parse::<u8>().is_ok();
    let is_date = matches!(last.parse::<u32>(), Ok(1950..2050 | 19_500_000..20_500_000));
    if is_wrapping(last) || is_copy || (is_date && !is_wrapping(rest)) {
        return Some(rest);
    }
    let (first, rest) = title.split_once(MARKS)?;
    is_wrapping(first).then_some(rest)
}

/// Without a unit or a code in brackets, as in `SP500 (USD)`.
fn unbracketed(name: &str) -> &str {
    let bracketed = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    match bracketed {
        Some((before, unit)) if !before.is_empty() && unit.len() <= 4 => before.trim_end(),
        _ => name,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn share_classes_match_in_any_spelling_but_never_by_accident() {
        let directory = Directory::of(["BRK_B", "A.B", "AB", "MMM US Equity"]);
        for name in ["BRK.B", "brk-b", "BRK/B", "BRKB", "BRK-B.US"] {
            assert_eq!(directory.find(name), Some(0), "{name}");
        }
        assert_eq!(
            ["A-B", "ab", "MMM", "BRK.A"].map(|name| directory.find(name)),
            [Some(1), Some(2), Some(3), None]
        );
    }

    #[test]
    fn a_file_is_named_after_what_is_left_of_its_title() {
        let titles = [
            "BRK-B (1)",
            "daily_adjusted_BRK_B",
            "NASDAQ_AAPL, 1D",
            "NASDAQ 100 Historical Data",
            "Russell 2000",
            "DATA",
            "aapl_us_d",
            "KO_2023",
        ];
        assert_eq!(
            titles.map(from_title),
            ["BRK-B", "BRK_B", "AAPL", "NASDAQ 100", "Russell 2000", "DATA", "aapl", "KO"]
        );
    }

    #[test]
    fn indices_are_known_by_name_or_style() {
        for name in ["S&P 500", "^GSPC", "SPX Index", ".SPX", "index", "^BFX", "FTSE 100"] {
            assert!(matches!(likeness(name), Likeness::Index(_)), "{name}");
        }
        assert_eq!(
            ["DOW", "RF", "^VIX"].map(likeness),
            [Likeness::Stock, Likeness::Stock, Likeness::Gauge]
        );
    }
}
