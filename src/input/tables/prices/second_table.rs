//! Where a second table starts below the first, as yearly returns do below monthly ones.

use crate::sheet::Sheet;
use crate::sheet::dates::is_date;
use crate::sheet::numbers::{is_number, is_text};

/// The first row that is not the first table's. A header repeated on a new page starts no table.
pub fn start(sheet: &Sheet) -> Option<usize> {
    let is_data = |row: usize| {
        let mut cells =
            sheet.filled(row).take(8).filter(|(_, cell)| is_number(cell) || is_date(cell));
        cells.nth(1).is_some()
    };
    let first = sheet.filled_rows(0).find(|&row| is_data(row))?;
    let header = sheet.filled_rows(0).take_while(|&row| row < first).last()?;
    let mut end = first + 1;
    for row in sheet.filled_rows(end).filter(|&row| is_data(row)) {
        if row > end + 1 && stands_apart(sheet, [header, first], end, row) {
            return Some(end);
        }
        end = row + 1;
    }
    None
}

/// Whether the rows from `gap` to `next` hold a header, and something shows it to be another table's.
fn stands_apart(sheet: &Sheet, [header, first]: [usize; 2], gap: usize, next: usize) -> bool {
    let words_in = |row: usize| sheet.filled(row).filter(|(_, cell)| is_text(cell)).count();
    let Some(second) = (gap..next).rfind(|&row| words_in(row) > 1) else { return false };
    let has_title = (gap..second).any(|row| words_in(row) == 1);
    let has_space = second > gap;
    let differs = !sheet.filled(second).eq(sheet.filled(header));
    let other_dates = sheet.cell(next, 0).len().abs_diff(sheet.cell(first, 0).len()) > 1;
    has_space && (has_title || differs || other_dates)
}
