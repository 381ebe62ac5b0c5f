//! What is known of each source of data, as tables: a row for each vendor in `sources`, and for each
//! language in `languages`. The readers ask these tables, and name no vendor themselves.

pub mod brokers;
pub mod exchanges;
pub mod funds;
pub mod headings;
pub mod indices;
mod languages;
pub mod lots;
pub mod securities;
mod sources;
mod words;

pub use headings::Field;
pub use languages::{ERAS, MONTHS, WEEKDAYS, WITH_DECIMAL_COMMA};
pub use words::{Words, squashed};

use headings::Meaning;
use sources::VENDORS;
use std::sync::LazyLock;

/// A database, a web site or a program, and how its files differ from plain ones.
pub struct Vendor {
    /// Its own words for each role, squashed.
    words: &'static [(Meaning, &'static str)],
    identifier: Option<Identifier>,
    /// Numbers that stand for a missing value in any table.
    missing_codes: &'static [f64],
    /// Numbers that stand for a missing value in a table of simple returns.
    pub missing_returns: &'static [f64],
    /// How a cell starts that holds an error in place of a value.
    error_marks: &'static [&'static str],
    /// How the heading starts that it gives a column with no name.
    pub blank_headings: &'static [&'static str],
    /// What it puts before a heading.
    pub heading_marks: &'static [&'static str],
    /// What it puts before a heading that starts with a digit, such as a date.
    pub digit_marks: &'static [&'static str],
    /// Words in the short rows that it lists among the prices.
    pub event_words: &'static [&'static str],
    /// Endings that show a heading to be a security.
    pub security_tags: &'static [&'static str],
    /// Endings that show a name to be an index, in lower case.
    pub index_tags: &'static [&'static str],
    /// Endings that are no part of a ticker, as `names::key` spells them.
    pub ticker_suffixes: &'static [&'static str],
    /// The same, for those that may follow the two letters of an exchange.
    pub exchange_suffixes: &'static [&'static str],
    /// Endings of a file's name that are no part of the ticker.
    pub title_suffixes: &'static [&'static str],
    /// How the sector of a fund's cash starts. Its ticker may be a stock's too.
    pub cash_sectors: &'static [&'static str],
    /// The segments in which ordinary shares trade, the main one first.
    pub share_segments: &'static [&'static str],
}

/// A number that a vendor gives a security for life, while tickers come and go. Long tables that
/// have it are read by it, with returns in preference to prices.
pub struct Identifier {
    /// As the description of a file calls it.
    pub name: &'static str,
    pub headings: Words,
    /// The headings of the tickers beside it.
    pub tickers: Words,
    /// What such tables write for a missing value other than a price.
    pub missing_codes: &'static [f64],
    /// Whether a lone capital, with or without a dot before it, is a missing value.
    pub missing_letters: bool,
}

/// One quirk, of all the vendors that have it.
pub fn all<T: Copy>(quirk: fn(&Vendor) -> &'static [T]) -> impl Iterator<Item = T> {
    VENDORS.iter().flat_map(quirk).copied()
}

// These are asked of many cells, so they are gathered once.
pub static MISSING_CODES: LazyLock<Vec<f64>> =
    LazyLock::new(|| all(|vendor| vendor.missing_codes).collect());
pub static ERROR_MARKS: LazyLock<Vec<&str>> =
    LazyLock::new(|| all(|vendor| vendor.error_marks).collect());
pub static DIGIT_MARKS: LazyLock<Vec<&str>> =
    LazyLock::new(|| all(|vendor| vendor.digit_marks).collect());

/// The column that holds a vendor's identifier, if one does.
pub fn find_identifier(headings: &[(usize, &str)]) -> Option<(usize, &'static Identifier)> {
    for identifier in VENDORS.iter().filter_map(|vendor| vendor.identifier.as_ref()) {
        if let Some(column) = identifier.headings.find(headings.iter().copied()) {
            return Some((column, identifier));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_of_every_row_is_found_in_its_role() {
        let of_vendors = VENDORS.iter().flat_map(|vendor| vendor.words);
        let of_languages = languages::LANGUAGES.iter().flat_map(|language| language.words);
        assert!(MISSING_CODES.iter().all(|&code| code < 0.0));
        for &(role, words) in of_vendors.chain(of_languages) {
            for word in words.split(' ') {
                let found = match role {
                    Meaning::Holds(field) => headings::field(word) == Some(field),
                    Meaning::Date => headings::DATE.has(word),
                    Meaning::Ticker => headings::TICKER.has(word),
                    Meaning::Sector => headings::SECTOR.has(word),
                    Meaning::Start => headings::START.has(word),
                    Meaning::End => headings::END.has(word),
                    Meaning::DelistingReturn => headings::DELISTING_RETURN.has(word),
                    Meaning::WithDelisting => headings::WITH_DELISTING.has(word),
                    Meaning::Segment => headings::SEGMENT.has(word),
                    Meaning::SplitFactor => headings::SPLIT_FACTOR.has(word),
                    Meaning::Dividend => headings::DIVIDEND.has(word),
                    Meaning::ReturnFactor => headings::RETURN_FACTOR.has(word),
                    Meaning::AroundTicker => headings::AROUND_TICKER.has(word),
                    Meaning::UnnamedSheet => headings::UNNAMED_SHEET.has(word),
                };
                assert!(found && !word.is_empty(), "{word:?} as {role:?}");
            }
        }
    }
}
