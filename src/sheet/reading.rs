//! A sheet: cells, with the dialect by which each is read as a number or a day.

use super::cells::Cells;
use super::dates::{is_figure, readings};
use super::dialect::Dialect;
use super::file::is_documentation;
use super::names::is_like_a_ticker;
use super::numbers::{self, Number};
use super::role::{Heading, Role};
use super::stated::Stated;
use crate::formats::Stored;
use crate::market::Stamp;
use crate::market::calendar::{EPOCH, YEARS_READ};
use crate::text::distinct;
use std::ops::Deref;

/// So many rows and columns show whether a sheet is a table.
const SAMPLE: usize = 100;

pub struct Sheet {
    cells: Cells,
    pub dialect: Dialect,
}

impl Deref for Sheet {
    type Target = Cells;

    fn deref(&self) -> &Cells {
        &self.cells
    }
}

impl Sheet {
    pub(super) fn new(mut cells: Cells, stated: &Stated) -> Self {
        Self { dialect: Dialect::of(&mut cells, stated), cells }
    }

    /// Swaps rows and columns, for a table whose dates run across.
    pub fn transpose(&mut self, stated: &Stated) {
        self.cells.transpose();
        self.dialect = Dialect::of(&mut self.cells, stated);
    }

    /// A broker's file has more to show the order of its dates than a table of prices has.
    pub fn date_as_trades(&mut self) {
        self.dialect.date_as_trades(&self.cells);
    }

    /// Drops the rows from this one on.
    pub fn cut_at(&mut self, row: usize) {
        self.cells.cut_at(row);
    }

    #[inline(always)]
    pub fn number(&self, row: usize, column: usize) -> Number {
        match self.stored(row, column) {
            Stored::Number(number) => Number::Plain(number),
            Stored::Day(_) => Number::Text,
            Stored::Text => self.number_in(self.cell(row, column)),
        }
    }

    /// Of a cell's text, or a part of it.
    #[inline]
    pub fn number_in(&self, text: &str) -> Number {
        let decimal = &self.dialect.decimal;
        let number = numbers::read(text, decimal.value);
        if !decimal.is_settled() && numbers::reads_either_way(text) {
            decimal.doubt(text);
        }
        number
    }

    /// Of a cell that holds a date, and not a count of days.
    #[inline]
    pub fn day(&self, row: usize, column: usize) -> Option<Stamp> {
        match self.stored(row, column) {
            Stored::Day(days) => Some(EPOCH + days).filter(|day| YEARS_READ.contains(day)),
            _ => self.day_in(self.cell(row, column)),
        }
    }

    /// Of a cell's text, or a part of it.
    #[inline]
    pub fn day_in(&self, text: &str) -> Option<Stamp> {
        let (order, days) = (&self.dialect.date_order, readings(text));
        let day = days[order.value as usize];
        if !order.is_settled() && days.iter().flatten().any(|&other| Some(other) != day) {
            order.doubt(text);
        }
        day
    }

    /// Whether a person could give it roles. Prose is split at its spaces, and has none.
    pub fn has_columns(&self) -> bool {
        self.is_a_table()
            || (self.separator != Some(b' ') && self.lines(0..self.rows()).nth(1).is_some())
    }

    /// Whether it has the look of data: lines of one length, with a column of figures, or with tickers beside
    /// words that come again. Prose, code and a bare list of names have not.
    pub fn is_a_table(&self) -> bool {
        let rows: Vec<usize> = self.lines(self.dialect.body.clone()).take(SAMPLE).collect();
        let most = |test: &dyn Fn(usize) -> bool| {
            2 * rows.iter().filter(|&&row| test(row)).count() > rows.len()
        };
        let columns = || 0..self.columns().min(SAMPLE);
        let holds = |test: fn(&str) -> bool| {
            columns().any(|column| most(&|row| test(self.cell(row, column))))
        };
        let repeats = |column| {
            let words = distinct(rows.iter().map(|&row| self.cell(row, column))).len();
            (2..rows.len()).contains(&words)
        };
        let is_even = self.separator != Some(b' ')
            || rows.iter().all(|&row| self.length(row) == self.length(rows[0]));
        let is_data = holds(is_figure)
            || (holds(|cell| !cell.is_empty() && is_like_a_ticker(cell)) && columns().any(repeats));
        let has_enough = rows.len() + usize::from(self.dialect.header.is_some()) > 1;
        has_enough
            && !is_documentation(&self.name)
            && (self.dialect.has_stated_roles() || (is_even && is_data))
    }

    /// The columns that the person has given a role, or with `None` those that have been given none.
    pub fn stated_as(&self, role: Option<Role>) -> impl Iterator<Item = usize> {
        (0..self.columns()).filter(move |&column| self.dialect.stated_role_at(column) == role)
    }

    /// A column's heading, with the role that the person has given it.
    pub fn heading<'a>(&self, column: usize, text: &'a str) -> Heading<'a> {
        Heading { column, text, role: self.dialect.stated_role(column, text) }
    }
}
