//! Tickers: which spellings are the same, and which name an index.

use super::vendors::headings::AROUND_TICKER;
use super::vendors::indices::{ENDINGS, GAUGES, INDICES, PERHAPS, PUBLISHERS, RATES};
use super::vendors::{self, squashed};
use crate::formats::decomposed;

/// How much a name looks like an index's. A smaller rank is surer.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum Likeness {
    Index(usize),
    Perhaps(usize),
    Gauge,
    Stock,
}

pub fn likeness(name: &str) -> Likeness {
    let word = squashed(unbracketed(without_publisher(name)));
    let without_endings = ENDINGS.iter().filter_map(|ending| word.strip_suffix(ending));
    let mut stems = [word.as_str()].into_iter().chain(without_endings);
    if let Some(rank) = stems.find_map(|stem| INDICES.rank(stem)) {
        return Likeness::Index(rank);
    }
    let lower = name.to_lowercase();
    let is_tagged = vendors::all(|vendor| vendor.index_tags).any(|tag| lower.ends_with(tag));
    let is_styled = name.starts_with('^') || is_tagged || is_googles_index(name);
    if word == "vix"
        || RATES.lists(&word)
        || (is_styled && GAUGES.has(word.trim_end_matches("index")))
    {
        Likeness::Gauge
    } else if is_styled {
        Likeness::Index(usize::MAX)
    } else {
        PERHAPS.rank(&loose_key(name)).map_or(Likeness::Stock, Likeness::Perhaps)
    }
}

/// Such as `INDEXSP:.INX`.
fn is_googles_index(name: &str) -> bool {
    name.starts_with("INDEX") && name.contains(':')
}

/// `SPX` of `SP_SPX`, but all of `SP_500`.
fn without_publisher(name: &str) -> &str {
    match name.split_once([':', '_']) {
        Some((_, symbol)) if is_googles_index(name) => symbol,
        Some((publisher, symbol)) if PUBLISHERS.has(publisher) && INDICES.has(symbol) => symbol,
        _ => name,
    }
}

/// Short and in capitals, before any exchange.
pub fn is_like_a_ticker(name: &str) -> bool {
    let ticker = name.split(['.', '-']).next().unwrap_or(name);
    ticker.len() <= 6 && ticker.bytes().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit())
}

/// In lower case, without accents, and with single spaces.
pub fn folded(text: &str) -> String {
    let mut plain = if text.is_ascii() { text.into() } else { decomposed(text) };
    plain.retain(|c| !('\u{300}'..'\u{370}').contains(&c));
    plain.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn is_index(name: &str) -> bool {
    matches!(likeness(name), Likeness::Index(_))
}

/// The plain form of a full-width character.
pub fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - 0xfee0) as u8),
        '\u{3000}' => ' ',
        '￥' => '¥',
        _ => c,
    }
}

/// `BRK.B`, `BRK-B`, `BRK_B`, `BRK/B` and `brk b` share a key.
pub fn key(name: &str) -> String {
    let dotted = |c| if matches!(c, '-' | '_' | '/' | ' ') { '.' } else { c };
    name.chars().map(narrow).flat_map(char::to_uppercase).map(dotted).collect()
}

/// Also without marks and a vendor's suffix, so that `BRKB` meets `BRK/B US Equity`.
pub fn loose_key(name: &str) -> String {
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
    let unmarked = name.trim_matches(TITLE_MARKS);
    if unmarked.is_empty() { name } else { unmarked }
}

const TITLE_MARKS: [char; 6] = [' ', '_', '-', ',', '–', '—'];

/// A title without its last word, or else its first, if that word is no part of a ticker.
fn without_one_wrapping(title: &str) -> Option<&str> {
    // Chinese sets no space before it.
    let mut unspaced = AROUND_TICKER.iter().filter(|word| word.starts_with(|c| c > '\u{2e80}'));
    if let Some(rest) = unspaced.find_map(|word| title.strip_suffix(word)) {
        return Some(rest);
    }
    let is_wrapping = |word: &str| {
        AROUND_TICKER.has(word) || is_wrapping_unaccented(word) || squashed(word).is_empty()
    };
    let (rest, last) = title.rsplit_once(TITLE_MARKS)?;
    // A browser numbers a second download: `ALFA (1)`.
    let is_copy = last.starts_with('(') && last.trim_matches(['(', ')']).parse::<u8>().is_ok();
    let is_date = matches!(last.parse::<u32>(), Ok(1950..2050 | 19_500_000..20_500_000));
    if is_wrapping(last) || is_copy || (is_date && !is_wrapping(rest)) {
        return Some(rest);
    }
    let (first, rest) = title.split_once(TITLE_MARKS)?;
    is_wrapping(first).then_some(rest)
}

/// A Mac stores a file's name with the accents apart from their letters.
fn is_wrapping_unaccented(word: &str) -> bool {
    let word = (!word.is_ascii()).then(|| folded(word));
    word.is_some_and(|word| AROUND_TICKER.iter().any(|known| folded(known) == word))
}

/// Without a unit or a code in brackets, as in `SP500 (USD)`.
pub fn unbracketed(name: &str) -> &str {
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
            "Dados Histo\u{301}ricos - Ibovespa",
            "沪深300历史数据",
            "코스피 과거 데이터",
        ];
        assert_eq!(
            titles.map(from_title),
            [
                "BRK-B",
                "BRK_B",
                "AAPL",
                "NASDAQ 100",
                "Russell 2000",
                "DATA",
                "aapl",
                "KO",
                "Ibovespa",
                "沪深300",
                "코스피"
            ]
        );
    }

    #[test]
    fn indices_are_known_by_name_or_style() {
        for name in [
            "S&P 500",
            "^GSPC",
            "SPX Index",
            ".SPX",
            "index",
            "^BFX",
            "FTSE 100",
            "SP_SPX",
            "SP_500",
            "INDEXSP:.INX",
        ] {
            assert!(matches!(likeness(name), Likeness::Index(_)), "{name}");
        }
        assert_eq!(
            ["DOW", "RF", "^VIX"].map(likeness),
            [Likeness::Stock, Likeness::Stock, Likeness::Gauge]
        );
    }
}
