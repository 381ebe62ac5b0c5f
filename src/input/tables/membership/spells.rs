//! A row for each spell in the index: a ticker, a start and perhaps an end.

use super::Membership;
use crate::finding::Result;
use crate::input::tables::list::{listed, tickers};
use crate::input::tables::list_dates::Dates;
use crate::market::Stamp;
use crate::sheet::names::without_decimal;
use crate::sheet::vendors::headings::{END, SECTOR, START};
use crate::sheet::{Columns, Header, Role};

pub fn find_columns(header: &Header) -> Option<Columns> {
    let columns = Columns::under(header)
        .with(Role::Ticker, [tickers(header)?])
        .with(Role::Start, [listed(header, Role::Start, *START)?])
        .with(Role::End, listed(header, Role::End, *END));
    // A list of today's members, with their sectors and the day each was added, is no history.
    let is_history = columns.has(Role::End)
        || header.stated(Role::Start).is_some()
        || listed(header, Role::Sector, *SECTOR).is_none();
    is_history.then_some(columns)
}

pub fn read(header: &Header, columns: &Columns) -> Result<Membership> {
    let (sheet, dates) = (header.sheet, Dates::of(header, columns, &[Role::Start, Role::End]));
    let mut members = Membership::from_source(&sheet.name, dates.are_dated());
    for row in header.rows() {
        let name = without_decimal(columns.cell(sheet, row, Role::Ticker));
        if name.is_empty() {
            continue;
        }
        let first = dates.at(row, Role::Start)?.unwrap_or(Stamp::MIN);
        let last = dates.at(row, Role::End)?.unwrap_or(Stamp::MAX);
        if last < first {
            let cause = "this spell ends before it starts. Correct its dates.";
            return Err(sheet.error(row, columns.get(Role::Start).unwrap_or(0), name, cause));
        }
        members.add_spell(name, first, last);
    }
    Ok(members)
}
