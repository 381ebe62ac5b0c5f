//! Tables about securities rather than their prices: sectors and index membership.

mod membership;
#[cfg(any(target_arch = "wasm32", test))]
mod positions;
mod sectors;

pub use membership::Membership;
#[cfg(any(target_arch = "wasm32", test))]
pub use positions::Positions;
pub use sectors::Sectors;

use super::cells::Sheet;
use super::numbers::is_number;
use super::vocabulary::{Field, TICKER, Words, field};

/// A row that may be the header of a list.
struct Header<'a> {
    sheet: &'a Sheet,
    row: usize,
}

impl<'a> Header<'a> {
    fn candidates(sheet: &'a Sheet) -> impl Iterator<Item = Self> {
        sheet
            .filled_rows(0)
            .take(30)
            .filter(|&row| sheet.length(row) <= 200)
            .map(move |row| Self { sheet, row })
    }

    /// The column under one of these words, unless it holds prices: ID, END and OUT are tickers too.
    fn column(&self, words: Words) -> Option<usize> {
        let is_price =
            |cell: &str| cell.contains(['.', ',']) && !cell.ends_with(".0") && is_number(cell);
        let listed = |&(column, heading): &(usize, &str)| {
            words.has(heading) && !self.below(column).take(50).any(is_price)
        };
        words.find(self.sheet.filled(self.row).filter(listed))
    }

    fn tickers(&self) -> Option<usize> {
        self.column(TICKER)
    }

    fn below(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows().map(move |row| self.sheet.cell(row, column)).filter(|cell| !cell.is_empty())
    }

    fn rows(&self) -> impl Iterator<Item = usize> + use<'a> {
        self.sheet.filled_rows(self.row + 1)
    }

    fn has_prices(&self) -> bool {
        self.sheet
            .filled(self.row)
            .any(|(_, heading)| field(heading).is_some_and(|field| field != Field::Other))
    }
}

/// A ticker without the `.0` that pandas gives a number in a column with blanks.
fn ticker(cell: &str) -> &str {
    cell.strip_suffix(".0").filter(|rest| rest.parse::<u64>().is_ok()).unwrap_or(cell)
}
