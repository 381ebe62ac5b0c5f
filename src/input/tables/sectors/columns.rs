//! Which columns of a list hold the tickers and the sectors.

use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::numbers::{is_missing, is_number};
use crate::input::tables::list::{Header, likeliest_names};
use crate::input::vendors::headings::{DATE, SECTOR, is_known};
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

pub struct Columns<'a> {
    pub header: Header<'a>,
    pub rows: Vec<usize>,
    pub names: usize,
    pub sectors: usize,
}

impl<'a> Columns<'a> {
    /// Of a sheet whose header names a sector.
    pub fn by_headings(sheet: &'a Sheet) -> Option<Self> {
        for header in Header::candidates(sheet) {
            let Some(sectors) = header.column(*SECTOR) else { continue };
            let has_row_names = sheet.cell(header.row, 0).is_empty() && sectors == 1;
            let rows: Vec<usize> = header.rows().collect();
            let by_cells = || {
                let is_header = header.headings().count() > 1
                    && !header.headings().any(|(_, cell)| is_number(cell));
                let is_list = is_header && !is_date(sheet.cell(*rows.first()?, 0));
                likeliest_names(sheet, &rows).filter(|&names| is_list && names != sectors)
            };
            if let Some(names) = header.tickers().or(has_row_names.then_some(0)).or_else(by_cells) {
                return (!heads_prices(&header)).then_some(Self { header, rows, names, sectors });
            }
        }
        None
    }

    /// The first two columns, with no header.
    pub fn first_two(sheet: &'a Sheet) -> Self {
        Self {
            header: Header::blank(sheet, 0),
            rows: lines(sheet, 0).collect(),
            names: 0,
            sectors: 1,
        }
    }

    /// The same, if the sheet has only those, and the second repeats its words as sectors do.
    pub fn bare(sheet: &'a Sheet) -> Option<Self> {
        let is_pair = |row: usize| sheet.filled(row).count() == 2 && !is_date(sheet.cell(row, 0));
        if sheet.separator == Some(b' ') || !lines(sheet, 0).all(is_pair) {
            return None;
        }
        let columns = Self::first_two(sheet);
        let sectors = distinct(columns.rows.iter().map(|&row| sheet.cell(row, 1)));
        let are_words = !sectors.iter().any(|cell| is_number(cell) || is_date(cell));
        (are_words && sectors.len() < columns.rows.len()).then_some(columns)
    }

    /// Of a list whose headings are all unknown words, by the column that repeats as sectors do.
    pub fn by_cells(header: &Header<'a>) -> Option<Self> {
        let sheet = header.sheet;
        if header.headings().any(|(_, heading)| is_known(heading)) || sheet.separator == Some(b' ')
        {
            return None;
        }
        let rows: Vec<usize> = lines(sheet, header.body).collect();
        let names = likeliest_names(sheet, &rows)?;
        let groups = |(column, _)| Some((largest_group(sheet, &rows, column)?, column));
        let (_, sectors) = header.headings().filter_map(groups).min()?;
        Some(Self { header: *header, rows, names, sectors })
    }
}

/// The rows from `first` on that have more than one cell.
fn lines(sheet: &Sheet, first: usize) -> impl Iterator<Item = usize> {
    sheet.filled_rows(first).filter(|&row| sheet.filled(row).nth(1).is_some())
}

/// The size of the largest group, if a column holds a few words that each come again.
fn largest_group(sheet: &Sheet, rows: &[usize], column: usize) -> Option<usize> {
    let mut sizes = BTreeMap::<&str, usize>::new();
    for &row in rows {
        let cell = sheet.cell(row, column);
        *sizes.entry(cell).or_default() += 1;
        let is_a_word = cell.len() > LONGEST_CODE && !is_number(cell) && !is_date(cell);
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
    let dates_across = header.headings().filter(|(_, heading)| is_date(heading)).count() > 2;
    let dates_down =
        header.column(*DATE).is_some_and(|date| distinct(header.below(date)).len() > 1);
    dates_across || (dates_down && header.has_prices())
}
