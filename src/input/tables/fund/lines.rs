//! The lines of a list that may be a fund's, and what their numbers show.

use crate::input::tables::list::{SAMPLE_CELLS, tickers};
use crate::sheet::dates::is_date;
use crate::sheet::names::is_like_a_ticker;
use crate::sheet::numbers::{is_number, is_text};
use crate::sheet::vendors::headings::DATE;
use crate::sheet::{Header, Role, Sheet};
use crate::text::distinct;

/// Dates that differ in one of this many first columns are those of a table of prices.
const LEADING_COLUMNS: usize = 3;
/// How far from the whole a column of weights may add up to, and how far a total from its sum.
const WEIGHTS_TOLERANCE: f64 = 0.015;
const TOTAL_TOLERANCE: f64 = 0.01;
/// Market values are at least this many times their weights, and give them within this share.
const LEAST_VALUE_PER_WEIGHT: f64 = 100.0;
const MOST_MISFIT: f64 = 0.01;

/// The lines under a header, all of one day.
pub struct List<'a> {
    sheet: &'a Sheet,
    pub rows: Vec<usize>,
    pub date: Option<usize>,
}

impl<'a> List<'a> {
    /// `None` if the first columns have dates that differ, as prices do.
    pub fn below(header: &Header<'a>) -> Option<Self> {
        let sheet = header.sheet;
        let tickers = tickers(header);
        // A holding whose amount is blank has a ticker and no number.
        let lacks_amount = |&row: &usize| {
            let ticker = tickers.map_or("", |column| sheet.cell(row, column));
            let mut others = sheet.filled(row).filter(|&(column, _)| Some(column) != tickers);
            !ticker.is_empty()
                && is_like_a_ticker(ticker)
                && !others.any(|(_, cell)| is_number(cell))
        };
        let first = header.rows().take(SAMPLE_CELLS).find(|row| !lacks_amount(row))?;
        let width = header.headings.len();
        if !sheet.filled(first).any(|(_, cell)| is_number(cell))
            || 2 * sheet.filled(first).count() < width
        {
            return None;
        }
        let mut date = None;
        for (column, _) in sheet.filled(first).filter(|(_, cell)| is_date(cell)) {
            let day = sheet.cell(first, column);
            let varies = header.below(column).any(|cell| cell != day && is_date(cell));
            let heads_dates = header.heading(column).is(Role::Date, *DATE);
            if varies && (heads_dates || column < LEADING_COLUMNS) {
                return None;
            }
            date = date.or((!varies).then_some(column));
        }
        let rows: Vec<usize> = header
            .rows()
            .filter(|row| sheet.filled(*row).nth(1).is_some() || lacks_amount(row))
            .collect();
        let has_words = |&row: &usize| sheet.filled(row).any(|(_, cell)| is_text(cell));
        let is_a_list = rows.len() > 1 && (tickers.is_some() || rows.iter().take(2).all(has_words));
        is_a_list.then_some(Self { sheet, rows, date })
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        let has_figures = |&&row: &&usize| self.sheet.filled(row).nth(1).is_some();
        let rows = || self.rows.iter().filter(has_figures).take(SAMPLE_CELLS);
        let cells = rows().map(|&row| self.sheet.cell(row, column));
        2 * cells.filter(|cell| is_number(cell) && !is_date(cell)).count() > rows().count()
    }

    /// One for each line, NaN where there is none.
    pub fn numbers(&self, column: usize) -> Vec<f64> {
        let number = |&row: &usize| {
            self.sheet.number(row, column).value().filter(|amount| amount.abs() < 1e30)
        };
        self.rows.iter().map(|row| number(row).unwrap_or(f64::NAN)).collect()
    }

    /// Whether a column adds up to 1 or to 100, leaving aside a line that is their total.
    pub fn sums_to_all(&self, column: usize) -> bool {
        let mut numbers = self.numbers(column);
        numbers.retain(|number| number.is_finite());
        let (sum, last) = (numbers.iter().sum::<f64>(), numbers.last().copied().unwrap_or(0.0));
        let parts = if (sum - 2.0 * last).abs() < TOTAL_TOLERANCE * sum { last } else { sum };
        numbers.len() > 2
            && [1.0, 100.0].iter().any(|whole| (parts / whole - 1.0).abs() < WEIGHTS_TOLERANCE)
    }

    /// Whether a column gives the weights again, but with more digits. Values in several
    /// currencies do not.
    pub fn refines(&self, column: usize, weight: usize) -> bool {
        let variety =
            |column| distinct(self.rows.iter().map(|&row| self.sheet.cell(row, column))).len();
        let pairs = self.numbers(column).into_iter().zip(self.numbers(weight));
        let pairs: Vec<(f64, f64)> = pairs.filter(|(_, weight)| *weight > 0.0).collect();
        let (values, weights) =
            pairs.iter().fold((0.0, 0.0), |sums, pair| (sums.0 + pair.0, sums.1 + pair.1));
        let is_multiple = |unit: &f64| {
            pairs.iter().all(|pair| (pair.1 / unit - (pair.1 / unit).round()).abs() < 1e-6)
        };
        let unit = [0.1, 0.01, 1e-3, 1e-4].into_iter().find(is_multiple).unwrap_or(0.0);
        let beyond_rounding = |&(value, weight): &(f64, f64)| {
            ((value * weights / values - weight).abs() - unit / 2.0).max(0.0)
        };
        let misfit: f64 = pairs.iter().map(beyond_rounding).sum();
        values > LEAST_VALUE_PER_WEIGHT * weights
            && misfit < MOST_MISFIT * weights
            && variety(column) >= variety(weight).max(2)
    }
}
