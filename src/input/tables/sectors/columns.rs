//! Which columns of a list hold the tickers and the sectors.

use crate::input::tables::list::{likeliest_names, listed, tickers};
use crate::sheet::dates::{is_date, is_figure};
use crate::sheet::numbers::{is_missing, is_number};
use crate::sheet::vendors::headings::{DATE, SECTOR, is_known};
use crate::sheet::{Columns, Header, Role, Sheet};
use crate::text::distinct;
use std::collections::BTreeMap;

/// A column of sectors under an unknown heading has at most this many different words.
const MOST_SECTORS: usize = 40;
/// It has at most this many different words for each hundred rows, so words do come again.
const MOST_DISTINCT: usize = 80;
/// No word fills more than this part of it, as a country or an asset class would.
const LARGEST_SHARE: (usize, usize) = (2, 3);
/// A word this short is a code, such as a currency's.
const LONGEST_CODE: usize = 3;

fn of(header: &Header, names: usize, sectors: usize) -> Columns {
    Columns::under(header).with(Role::Ticker, [names]).with(Role::Sector, [sectors])
}

/// Of a table whose header names a sector.
pub fn by_headings(header: &Header) -> Option<Columns> {
    let (sheet, sectors) = (header.sheet, listed(header, Role::Sector, *SECTOR)?);
    let has_row_names = header.heading(0).text.is_empty() && sectors == 1;
    let by_cells = || {
        let rows: Vec<usize> = header.rows().collect();
        let has_numbers = header.headings.iter().any(|heading| is_number(heading.text));
        let is_list = !has_numbers && !is_date(sheet.cell(*rows.first()?, 0));
        likeliest_names(sheet, &rows).filter(|&names| is_list && names != sectors)
    };
    let names = tickers(header).or(has_row_names.then_some(0)).or_else(by_cells)?;
    (!heads_prices(header)).then(|| of(header, names, sectors))
}

/// The first two columns, with no header.
pub fn first_two(sheet: &Sheet) -> (Header<'_>, Columns) {
    let header = Header::blank(sheet, 0);
    let columns = of(&header, 0, 1);
    (header, columns)
}

/// Whether the sheet has only those, and the second repeats its words as sectors do.
pub fn is_bare(sheet: &Sheet) -> bool {
    let rows = || sheet.lines(0..sheet.rows());
    let is_pair = |row: usize| sheet.filled(row).count() == 2 && !is_date(sheet.cell(row, 0));
    if sheet.separator == Some(b' ') || !rows().all(is_pair) {
        return false;
    }
    let sectors = distinct(rows().map(|row| sheet.cell(row, 1)));
    !sectors.iter().any(|cell| is_figure(cell)) && sectors.len() < rows().count()
}

/// Of a list whose headings are all unknown words, by the column that repeats as sectors do.
pub fn by_cells(header: &Header) -> Option<Columns> {
    let sheet = header.sheet;
    if header.headings.iter().any(|heading| is_known(heading.text)) || sheet.separator == Some(b' ')
    {
        return None;
    }
    let rows: Vec<usize> = sheet.lines(header.body.clone()).collect();
    let names = tickers(header).or_else(|| likeliest_names(sheet, &rows))?;
    let open = header.headings.iter().filter(|heading| heading.role.is_none());
    let groups = open
        .filter_map(|heading| Some((largest_group(sheet, &rows, heading.column)?, heading.column)));
    Some(of(header, names, groups.min()?.1))
}

/// The size of the largest group, if a column holds a few words that each come again.
fn largest_group(sheet: &Sheet, rows: &[usize], column: usize) -> Option<usize> {
    let mut sizes = BTreeMap::<&str, usize>::new();
    for &row in rows {
        let cell = sheet.cell(row, column);
        *sizes.entry(cell).or_default() += 1;
        let is_a_word = cell.len() > LONGEST_CODE && !is_figure(cell);
        if sizes.len() > MOST_SECTORS || !(is_a_word || is_missing(cell)) {
            return None;
        }
    }
    let largest = *sizes.values().max()?;
    let repeats = sizes.len() > 1 && 100 * sizes.len() <= MOST_DISTINCT * rows.len();
    let (parts, whole) = LARGEST_SHARE;
    (repeats && whole * largest <= parts * rows.len()).then_some(largest)
}

/// Price tables may carry a sector too, and they keep it themselves.
fn heads_prices(header: &Header) -> bool {
    let dates_across = header.headings.iter().filter(|heading| is_date(heading.text)).count() > 2;
    let dates_down = listed(header, Role::Date, *DATE)
        .is_some_and(|date| distinct(header.below(date)).len() > 1);
    dates_across || (dates_down && header.has_prices())
}
