//! Membership with no header, or with one in unknown words: nothing but dates and tickers.

use super::dates::STILL_IN;
use super::{Columns, Membership, dated, spells};
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::numbers::{is_missing, is_number};
use crate::input::tables::list::{HEADER_ROWS, Header};

/// A line's date is among its first cells.
const CELLS_WITH_DATE: usize = 3;
/// The part of the sheet that must be all dates and tickers.
const SAMPLE_ROWS: usize = 100;
const SAMPLE_COLUMNS: usize = 6;

/// Such a table could be many things, so it counts only if it fits the prices: see `Membership::fits`.
pub fn read(sheet: &Sheet, options: &Options) -> Option<(Membership, &'static str)> {
    let (header, columns) = columns(sheet)?;
    let (members, layout) = columns.read(&header, options).ok()?;
    (matches!(columns, Columns::Spells(_)) || members.lists_overlap()).then_some((members, layout))
}

/// One column of dates makes dated lists, and two make spells.
pub(super) fn columns(sheet: &Sheet) -> Option<(Header<'_>, Columns)> {
    let is_a_line = |&row: &usize| {
        sheet.filled(row).count() > 1
            && sheet.filled(row).take(CELLS_WITH_DATE).any(|(_, cell)| is_date(cell))
    };
    let header = Header::blank(sheet, sheet.filled_rows(0).take(HEADER_ROWS).find(is_a_line)?);
    let rows: Vec<usize> =
        header.rows().filter(|&row| sheet.filled(row).count() > 1).take(SAMPLE_ROWS).collect();
    let (mut dates, mut names) = (vec![], vec![]);
    for column in 0..sheet.columns().min(SAMPLE_COLUMNS) {
        let mut cells: Vec<&str> = rows.iter().map(|&row| sheet.cell(row, column)).collect();
        cells.retain(|cell| !is_missing(cell) && !STILL_IN.has(cell));
        if cells.iter().all(|cell| is_date(cell)) {
            dates.extend(cells.first().and(Some(column)));
        } else if cells.iter().any(|cell| is_number(cell)) {
            return None;
        } else {
            names.push(column);
        }
    }
    let columns = match (&dates[..], *names.first()?) {
        (&[date], names) => Columns::Dated(dated::Columns::of_lists(date, names)),
        (&[start, end], names) => Columns::Spells(spells::Columns { names, start, end: Some(end) }),
        _ => return None,
    };
    Some((header, columns))
}
