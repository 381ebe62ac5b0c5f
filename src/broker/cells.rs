//! One row's cells, as brokers write them.

use crate::market::Stamp;
use crate::sheet::dates::is_date;
use crate::sheet::numbers::{Number, is_number};
use crate::sheet::timeline::day_of_serial;
use crate::sheet::{Columns, Role, Sheet};

/// No account has a larger figure.
const MOST: f64 = 1e15;

#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub sheet: &'a Sheet,
    pub row: usize,
    pub columns: &'a Columns,
}

impl<'a> Cells<'a> {
    pub fn text(&self, role: Role) -> &'a str {
        self.columns.cell(self.sheet, self.row, role)
    }

    pub fn text_at(&self, column: Option<usize>) -> &'a str {
        column.map_or("", |column| self.sheet.cell(self.row, column))
    }

    /// Of all the columns with a role, the most trusted first.
    pub fn texts(&self, role: Role) -> impl Iterator<Item = &'a str> {
        self.columns.all(role).map(|column| self.sheet.cell(self.row, column))
    }

    pub fn number(&self, role: Role) -> Option<f64> {
        self.number_at(self.columns.get(role))
    }

    pub fn number_at(&self, column: Option<usize>) -> Option<f64> {
        amount(self.sheet.number(self.row, column?))
    }

    pub fn day(&self, role: Role) -> Option<Stamp> {
        let cell = self.text(role);
        self.sheet.day_in(date_in(cell)).or_else(|| serial_day(cell))
    }
}

pub fn amount(number: Number) -> Option<f64> {
    match number {
        Number::Plain(number) if number.abs() < MOST => Some(number),
        _ => None,
    }
}

/// `07/15/2024 as of 07/12/2024` counts on the second, and a time may follow a comma or a semicolon.
pub fn date_in(cell: &str) -> &str {
    let last = cell.rsplit(" as of ").next().unwrap_or(cell);
    if is_date(last) { last } else { last.split([',', ';']).next().unwrap_or(last) }
}

/// A spreadsheet's count of days, from 1970 to 2050.
pub fn serial_day(cell: &str) -> Option<Stamp> {
    let count = cell.parse::<Stamp>().ok().filter(|count| (25_569..=55_153).contains(count))?;
    day_of_serial(count.into())
}

/// In a statement, every row starts with its section and then one of these.
pub fn statement_role(sheet: &Sheet, row: usize) -> Option<&str> {
    Some(sheet.cell(row, 1))
        .filter(|role| matches!(*role, "Header" | "Data" | "Total" | "SubTotal"))
}

pub fn has_numbers(sheet: &Sheet, row: usize) -> bool {
    sheet.filled(row).any(|(_, cell)| is_number(cell))
}
