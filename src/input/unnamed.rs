//! Tables that read as prices, though no heading says so. Beside the other files, they may prove to be something else.

use super::merge::Gathered;
use super::tables::Prices;
use crate::sheet::names::is_like_a_ticker;
use crate::sheet::numbers::is_text;
use crate::sheet::{Columns, Sheet};
use crate::text::distinct;

/// So many rows and columns are searched for tickers.
const SAMPLE: usize = 30;

pub struct Unnamed {
    pub sheet: Sheet,
    pub columns: Columns,
    pub prices: Prices,
}

impl Unnamed {
    /// Whether a table has to wait for the others.
    pub fn may_be(sheet: &Sheet, columns: &Columns, prices: &Prices) -> bool {
        prices.are_unnamed
            || (prices.source.field.is_none() && tickers_left_out(sheet, columns).next().is_some())
    }

    /// Its values are far from the same stocks' prices, or it is a list of those stocks that was read as a wide table.
    pub fn is_strange_beside(&self, known: &Gathered) -> bool {
        let are_stocks = |names: Vec<&str>| {
            2 * names.iter().filter(|name| known.has(name)).count() > names.len()
        };
        match self.prices.are_unnamed {
            true => known.contradict(&self.prices.series),
            false => tickers_left_out(&self.sheet, &self.columns).any(are_stocks),
        }
    }
}

/// The cells of each column that has no role, and looks like several tickers.
fn tickers_left_out<'a>(
    sheet: &'a Sheet,
    columns: &'a Columns,
) -> impl Iterator<Item = Vec<&'a str>> {
    let unused =
        (0..sheet.columns().min(SAMPLE)).filter(|&column| columns.role_of(column).is_none());
    let tickers = |column| {
        let cells = sheet.filled_rows(columns.body).take(SAMPLE).map(|row| sheet.cell(row, column));
        distinct(cells.filter(|cell| is_text(cell) && is_like_a_ticker(cell)))
    };
    unused.map(tickers).filter(|names| names.len() > 1)
}
