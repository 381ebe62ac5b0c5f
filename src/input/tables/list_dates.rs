//! The date columns of a list.

use crate::finding::Result;
use crate::market::Stamp;
use crate::sheet::dates::is_date;
use crate::sheet::numbers::is_missing;
use crate::sheet::timeline::{self, Timeline};
use crate::sheet::vendors::Words;
use crate::sheet::{Columns, Header, Role, Sheet};

pub const STILL_IN: Words =
    Words("present current now today ongoing active 99991231 31129999 12319999 99991231000000");

pub struct Dates<'a> {
    sheet: &'a Sheet,
    columns: &'a Columns,
    timeline: Timeline,
}

impl<'a> Dates<'a> {
    /// Of the columns with these roles.
    pub fn of(header: &Header<'a>, columns: &'a Columns, roles: &[Role]) -> Self {
        let dated = roles.iter().filter_map(|&role| columns.get(role));
        let sample: Vec<&str> = dated.flat_map(|column| header.below(column)).take(200).collect();
        let numbers: Vec<f64> = sample.iter().copied().filter_map(timeline::number).collect();
        let by_numbers =
            Timeline::of_numbers(&numbers).filter(|_| !sample.iter().copied().any(is_date));
        Self { sheet: header.sheet, columns, timeline: by_numbers.unwrap_or(Timeline::Written) }
    }

    pub fn are_dated(&self) -> bool {
        self.timeline.is_dated()
    }

    /// `None` for an open end, and if no column has the role.
    pub fn at(&self, row: usize, role: Role) -> Result<Option<Stamp>> {
        let Some(column) = self.columns.get(role) else { return Ok(None) };
        let cell = self.sheet.cell(row, column);
        let stamp = self.timeline.read(self.sheet, row, column);
        if stamp.is_none() && !is_missing(cell) && !STILL_IN.has(cell) {
            return Err(self.sheet.error(row, column, "", self.timeline.refusal(self.sheet, cell)));
        }
        Ok(stamp)
    }
}
