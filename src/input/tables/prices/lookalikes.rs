//! Tickers that look like fields, and the reverse: OPEN, LOW and CLOSE may be three stocks or one
//! stock's day, and MA10 and RSI may be no stocks.

use super::field_choice::MOST_FIELDS;
use super::frame::Frame;
use crate::input::Decimal;
use crate::input::names::{from_title, is_index, is_like_a_ticker};
use crate::input::numbers::{self, Number};
use crate::input::vendors::headings::{INDICATORS, field};
use crate::input::vendors::{Field, Words};
use crate::linalg::median;
use crate::text::distinct;

const RANGE: Words = Words("open high low");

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
    if columns.len() > 5 * MOST_FIELDS {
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

/// Whether two columns stay within a few rows' moves of each other, as one security's prices do.
fn move_as_one(frame: &Frame, one: usize, other: usize) -> Option<bool> {
    let (mut gaps, mut steps) = (vec![], vec![]);
    for row in frame.body.clone().skip(1).step_by((frame.body.len() / 100) | 1) {
        let price = number(frame, row, other);
        gaps.push((number(frame, row, one) / price - 1.0).abs());
        steps.push((number(frame, row - 1, other) / price - 1.0).abs());
    }
    gaps.retain(|gap| gap.is_finite());
    steps.retain(|step| step.is_finite());
    Some(median(&mut gaps)? <= 3.0 * median(&mut steps)? + 0.02)
}

fn number(frame: &Frame, row: usize, column: usize) -> f64 {
    for mark in [Decimal::Point, Decimal::Comma] {
        if let Number::Plain(value) = numbers::read(frame.sheet.cell(row, column), mark) {
            return value;
        }
    }
    f64::NAN
}
