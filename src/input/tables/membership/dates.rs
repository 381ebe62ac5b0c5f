//! The date columns of a membership table.

use super::Membership;
use crate::finding::Result;
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::numbers::is_missing;
use crate::input::tables::list::Header;
use crate::input::timeline::{self, Timeline};
use crate::input::vendors::Words;
use crate::market::Stamp;

pub const STILL_IN: Words =
    Words("present current now today ongoing active 99991231 31129999 12319999 99991231000000");

pub struct Dates<'a> {
    sheet: &'a Sheet,
    timeline: Timeline,
}

impl<'a> Dates<'a> {
    pub fn new(header: &Header<'a>, columns: &[usize], options: &Options) -> Result<Self> {
        let sheet = header.sheet;
        let sample: Vec<&str> =
            columns.iter().flat_map(|&column| header.below(column)).take(200).collect();
        if !sample.iter().copied().any(is_date) {
            let numbers: Vec<f64> = sample.into_iter().filter_map(timeline::number).collect();
            if let Some(timeline) = Timeline::of_numbers(&numbers) {
                return Ok(Self { sheet, timeline });
            }
        }
        let rows = header.body..sheet.rows();
        let (timeline, _) = Timeline::of_written(sheet, columns, rows, options.date_order)?;
        Ok(Self { sheet, timeline })
    }

    pub fn are_dated(&self) -> bool {
        self.timeline != Timeline::Numbered
    }

    /// A history with nothing in it yet, on these dates.
    pub fn empty_history(&self) -> Membership {
        Membership::from_source(&self.sheet.name, self.are_dated())
    }

    /// `None` for an open end.
    pub fn at(&self, row: usize, column: usize) -> Result<Option<Stamp>> {
        let cell = self.sheet.cell(row, column);
        let stamp = self.timeline.read(self.sheet, row, column);
        if stamp.is_none() && !is_missing(cell) && !STILL_IN.has(cell) {
            return Err(self.sheet.error(row, column, "", self.timeline.refusal(cell)));
        }
        Ok(stamp)
    }
}
