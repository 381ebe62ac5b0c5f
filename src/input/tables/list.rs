//! The header of a table that lists securities, as those of sectors and membership do.

use crate::input::cells::Sheet;
use crate::input::numbers::is_number;
use crate::input::vendors::Words;
use crate::input::vendors::headings::{TICKER, usable_field};

/// A row that may be the header of a list.
pub struct Header<'a> {
    pub sheet: &'a Sheet,
    pub row: usize,
}

impl<'a> Header<'a> {
    pub fn candidates(sheet: &'a Sheet) -> impl Iterator<Item = Self> {
        let rows = sheet.filled_rows(0).take(30).filter(|&row| sheet.length(row) <= 200);
        rows.map(move |row| Self { sheet, row })
    }

    /// The column under one of these words, unless it holds prices: ID, END and OUT are tickers too.
    pub fn column(&self, words: Words) -> Option<usize> {
        let is_listed = |&(column, heading): &(usize, &str)| {
            words.has(heading) && !self.below(column).take(50).any(is_price)
        };
        words.find(self.headings().filter(is_listed))
    }

    pub fn tickers(&self) -> Option<usize> {
        self.column(*TICKER)
    }

    pub fn headings(&self) -> impl Iterator<Item = (usize, &'a str)> {
        self.sheet.filled(self.row)
    }

    /// The cells of a column that are not blank.
    pub fn below(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows().map(move |row| self.sheet.cell(row, column)).filter(|cell| !cell.is_empty())
    }

    pub fn rows(&self) -> impl Iterator<Item = usize> + use<'a> {
        self.sheet.filled_rows(self.row + 1)
    }

    pub fn has_prices(&self) -> bool {
        self.headings().any(|(_, heading)| usable_field(heading).is_some())
    }
}

fn is_price(cell: &str) -> bool {
    cell.contains(['.', ',']) && !cell.ends_with(".0") && is_number(cell)
}
