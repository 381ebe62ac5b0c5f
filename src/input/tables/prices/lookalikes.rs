//! Tickers that look like fields, and the reverse: OPEN, LOW and CLOSE may be three stocks or one
//! stock's day, and MA10 and RSI may be no stocks.

use super::frame::Frame;
use super::sample::Sample;
use crate::sheet::names::{from_title, is_index, is_like_a_ticker};
use crate::sheet::vendors::headings::{INDICATORS, field};
use crate::sheet::vendors::{Field, Words};
use crate::text::distinct;

const RANGE: Words = Words("open high low");
/// Nobody computes more figures from one price.
const MOST_INDICATORS: usize = 150;

/// Whether a header row names securities, though some of them are named like fields.
pub fn are_tickers(frame: &Frame, row: usize, columns: &[usize]) -> bool {
    let heading = |column: usize| frame.heading(row, column);
    let (fields, mut others): (Vec<usize>, Vec<usize>) =
        columns.iter().partition(|&&column| field(heading(column)).is_some());
    let names = distinct(fields.iter().map(|&column| heading(column)));
    others.retain(|&column| !heading(column).is_empty());
    // A stock has one column, but a field has one for each stock.
    if names.len() < fields.len() || !others.iter().any(|&column| !frame.is_wordy(column)) {
        return false;
    }
    let are_capitals = !names.iter().any(|name| name.chars().any(char::is_lowercase));
    let has_index = others.iter().any(|&column| is_index(heading(column)));

    let (ranges, closes): (Vec<usize>, Vec<usize>) =
        fields.iter().partition(|&&column| RANGE.has(heading(column)));
    let is_price =
        |&column: &usize| field(heading(column)).is_some_and(|field| field <= Field::Price);
    let prices: Vec<usize> =
        closes.into_iter().filter(is_price).chain(ranges.clone()).take(8).collect();
    let mut verdicts = vec![];
    for &range in ranges.iter().take(3) {
        let partners = prices.iter().filter(|&&price| price != range);
        verdicts.extend(partners.filter_map(|&price| move_as_one(frame, range, price)));
    }
    match verdicts.iter().max() {
        Some(true) => false,
        Some(false) => are_capitals || has_index,
        None => are_capitals && has_index,
    }
}

/// Whether a header row names one price, and figures that were computed from it.
pub fn is_price_beside_indicators(frame: &Frame, row: usize, columns: &[usize]) -> bool {
    if columns.len() > MOST_INDICATORS {
        return false;
    }
    let heading = |column: usize| frame.heading(row, column);
    let is_price =
        |&column: &usize| field(heading(column)).is_some_and(|field| field <= Field::Price);
    let (prices, others): (Vec<usize>, Vec<usize>) = columns.iter().copied().partition(is_price);
    let [price] = prices[..] else { return false };
    if heading(price).len() <= 4 || others.iter().any(|&column| is_index(heading(column))) {
        return false;
    }
    let title = from_title(&frame.sheet.title);
    let is_named_after_one = is_like_a_ticker(title) || is_index(title);
    let is_indicator = |&&column: &&usize| {
        let name = heading(column);
        let word = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name);
        let falls_to_zero = || frame.numbers(column, frame.body.clone()).iter().any(|&x| x <= 0.0);
        INDICATORS.has(word)
            || (is_named_after_one && name.contains(char::is_lowercase))
            || falls_to_zero()
            || move_as_one(frame, column, price) == Some(true)
    };
    2 * others.iter().filter(is_indicator).count() > others.len()
}

fn move_as_one(frame: &Frame, one: usize, price: usize) -> Option<bool> {
    Sample::of(frame, one).keeps_to(&Sample::of(frame, price))
}
