//! Membership with no header, or with one in unknown words: nothing but dates and tickers.

use super::dates::STILL_IN;
use super::{Membership, dated, spells};
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::numbers::{is_missing, is_number};
use crate::input::tables::list::Header;

/// Such a table could be many things, so it counts only if it fits the prices: see `Membership::fits`.
pub fn guess(sheet: &Sheet, options: &Options) -> Option<(Membership, &'static str)> {
    let is_a_line = |&row: &usize| {
        sheet.filled(row).count() > 1 && sheet.filled(row).take(3).any(|(_, cell)| is_date(cell))
    };
    let header = Header::blank(sheet, sheet.filled_rows(0).take(30).find(is_a_line)?);
    let rows: Vec<usize> =
        header.rows().filter(|&row| sheet.filled(row).count() > 1).take(100).collect();
    let (mut dates, mut names) = (vec![], vec![]);
    for column in 0..sheet.columns().min(6) {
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
    match (&dates[..], *names.first()?) {
        (&[date], names) => {
            let members = dated::Columns::of_lists(date, names).read(&header, options).ok()?;
            members.lists_overlap().then_some((members, "dated lists"))
        }
        (&[start, end], names) => {
            let columns = spells::Columns { names, start, end: Some(end) };
            Some((columns.read(&header, options).ok()?, "spells"))
        }
        _ => None,
    }
}
