//! Membership with no header, or with one in unknown words: nothing but dates and tickers.

use crate::input::tables::list_dates::STILL_IN;
use crate::sheet::dates::is_date;
use crate::sheet::numbers::{is_missing, is_number};
use crate::sheet::{Columns, Header, Role, Sheet};

/// A line's date is among its first cells.
const CELLS_WITH_DATE: usize = 3;
/// The part of the sheet that must be all dates and tickers.
const SAMPLE_ROWS: usize = 100;
const SAMPLE_COLUMNS: usize = 6;

/// One column of dates makes dated lists, and two make spells.
pub fn find_columns(sheet: &Sheet) -> Option<(Header<'_>, Columns)> {
    let is_a_line = |&row: &usize| {
        sheet.filled(row).count() > 1
            && sheet.filled(row).take(CELLS_WITH_DATE).any(|(_, cell)| is_date(cell))
    };
    let header = Header::blank(sheet, sheet.filled_rows(0).take(SAMPLE_ROWS).find(is_a_line)?);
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
    let (columns, names) = (Columns::under(&header), *names.first()?);
    let columns = match dates[..] {
        [date] if names > date => {
            columns.with(Role::Date, [date]).with(Role::Members, names..sheet.columns())
        }
        [date] => columns.with(Role::Date, [date]).with(Role::Members, [names]),
        [start, end] => {
            columns.with(Role::Ticker, [names]).with(Role::Start, [start]).with(Role::End, [end])
        }
        _ => return None,
    };
    Some((header, columns))
}
