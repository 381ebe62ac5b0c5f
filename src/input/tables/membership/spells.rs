//! A row for each spell in the index: a ticker, a start and perhaps an end.

use super::Membership;
use super::dates::Dates;
use crate::finding::Result;
use crate::input::Options;
use crate::input::names::without_decimal;
use crate::input::tables::list::Header;
use crate::input::vendors::headings::{END, SECTOR, START};
use crate::market::Stamp;

/// A lone cell of this length is no ticker.
const SHORTEST_FOOTNOTE: usize = 12;

pub struct Columns {
    pub names: usize,
    pub start: usize,
    pub end: Option<usize>,
}

impl Columns {
    pub fn find(header: &Header) -> Option<Self> {
        let (names, start, end) = (header.tickers()?, header.column(*START)?, header.column(*END));
        // A list of today's members, with their sectors and the day each was added, is no history.
        let is_history = end.is_some() || header.column(*SECTOR).is_none();
        is_history.then_some(Self { names, start, end })
    }

    pub fn read(&self, header: &Header, options: &Options) -> Result<Membership> {
        let sheet = header.sheet;
        let mut columns = vec![self.start];
        columns.extend(self.end);
        let dates = Dates::new(header, &columns, options)?;
        let mut members = dates.empty_history();
        for row in header.rows() {
            let cell = sheet.cell(row, self.names);
            let is_footnote = sheet.filled(row).count() == 1 && cell.len() >= SHORTEST_FOOTNOTE;
            if cell.is_empty() || is_footnote {
                continue;
            }
            let name = without_decimal(cell);
            let first = dates.at(row, self.start)?.unwrap_or(Stamp::MIN);
            let last = match self.end {
                Some(end) => dates.at(row, end)?.unwrap_or(Stamp::MAX),
                None => Stamp::MAX,
            };
            if last < first {
                let cause = "this spell ends before it starts. Correct its dates.";
                return Err(sheet.error(row, self.start, name, cause));
            }
            members.add_spell(name, first, last);
        }
        Ok(members)
    }
}
