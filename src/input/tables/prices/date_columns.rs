//! Which columns of a sheet hold its dates, or whether they run across it.

use super::date_numbers::{self, DateColumns};
use crate::finding::{Findings, Result};
use crate::input::Options;
use crate::sheet::dates::is_date;
use crate::sheet::numbers::{is_number, is_text};
use crate::sheet::timeline::{self, Timeline};
use crate::sheet::vendors::headings::DATE;
use crate::sheet::{Role, Sheet};

/// Filled rows that may stand above a table.
pub const PREAMBLE: usize = 60;

/// A row holds dates across if most of its first cells are dates, and at least a few.
const SAMPLE_ACROSS: usize = 40;
const LEAST_DATES_ACROSS: usize = 3;
/// Numbers must follow within this many rows of such a row.
const ROWS_BELOW: usize = 5;
/// Plain numbers are weaker signs, so it takes more of them.
const LEAST_SERIALS_ACROSS: usize = 10;
const LEAST_YEARS_ACROSS: usize = 5;
const YEARS: std::ops::Range<i32> = 1800..2200;
/// Serial dates are at most this many days apart, where numeric tickers are not.
const LONGEST_STEP: f64 = 35.0;
/// A column of dates has more than this many of them for each number.
const DATES_PER_NUMBER: usize = 2;

/// `sample` is the first filled rows.
pub fn find(
    sheet: &Sheet,
    sample: &[usize],
    options: &Options,
    findings: &mut Findings,
) -> Result<Option<DateColumns>> {
    let stated: Vec<usize> = sheet.stated_as(Some(Role::Date)).collect();
    let candidates =
        if stated.is_empty() { sheet.stated_as(None).collect() } else { stated.clone() };
    if let Some((columns, start)) = written(sheet, sample, candidates) {
        return Ok(Some(DateColumns { columns, start, timeline: Timeline::Written }));
    }
    let found = date_numbers::find(sheet, sample, options, findings);
    let is_missed = |column: &&usize| {
        found.as_ref().is_none_or(|found| {
            !stated.contains(&found.columns[0]) && !found.timeline.uses(**column)
        })
    };
    let no_date = |&column: &usize| {
        let row = sheet
            .lines(sheet.dialect.body.clone())
            .find(|&row| !is_date(sheet.cell(row, column)))?;
        Some(sheet.error(
            row,
            column,
            "",
            Timeline::Written.refusal(sheet, sheet.cell(row, column)),
        ))
    };
    stated.first().filter(is_missed).and_then(no_date).map_or(Ok(found), Err)
}

/// Whether one of the first rows is a run of dates with numbers below it.
pub fn run_across(sheet: &Sheet) -> bool {
    let rows: Vec<usize> = sheet.filled_rows(0).take(PREAMBLE).collect();
    for (k, &row) in rows.iter().enumerate() {
        let cells: Vec<(usize, &str)> = sheet.filled(row).take(SAMPLE_ACROSS).collect();
        let (dates, years) = (dates_among(&cells), years_among(&cells));
        let are_years = years.len() > dates.len();
        let dates = if are_years { years } else { dates };
        if dates.len() < LEAST_DATES_ACROSS || 2 * dates.len() <= cells.len() {
            continue;
        }
        let next_rows = &rows[k + 1..rows.len().min(k + 1 + ROWS_BELOW)];
        let below = |column| next_rows.iter().map(move |&row| sheet.cell(row, column));
        let heads_numbers =
            |&column: &usize| below(column).any(is_number) && !below(column).any(is_date);
        let corner = cells[0].0;
        // Over dates or row numbers, years are tickers.
        let are_tickers =
            are_years && !below(0).chain(below(1)).any(|cell| is_text(cell) && !is_date(cell));
        let are_tickers = are_tickers || (are_years && below(0).any(is_date));
        if !are_tickers && !below(corner).any(is_date) && dates.iter().any(heads_numbers) {
            return true;
        }
    }
    false
}

/// The columns of the dates in one row. Serials count only in order, after a date's heading.
fn dates_among(cells: &[(usize, &str)]) -> Vec<usize> {
    let keeps_order = |three: &[(usize, &str)]| {
        let (first, second, third) = (three[0].1, three[1].1, three[2].1);
        (first < second) == (second < third) && is_near(first, second)
    };
    let may_be_serials = cells.len() > LEAST_SERIALS_ACROSS
        && DATE.has(cells[0].1)
        && cells[1..].windows(3).all(keeps_order);
    let dates =
        cells.iter().filter(|(_, cell)| is_date(cell) || (may_be_serials && is_serial(cell)));
    dates.map(|&(column, _)| column).collect()
}

/// The columns of a row's years, if enough follow each other.
fn years_among(cells: &[(usize, &str)]) -> Vec<usize> {
    let year = |&(column, cell): &(usize, &str)| {
        Some((column, cell.parse().ok().filter(|year| YEARS.contains(year))?))
    };
    let years: Vec<(usize, i32)> = cells.iter().filter_map(year).collect();
    let follow = years.len() >= LEAST_YEARS_ACROSS
        && years.windows(2).all(|pair| pair[0].1.abs_diff(pair[1].1) == 1);
    if follow { years.into_iter().map(|(column, _)| column).collect() } else { vec![] }
}

fn is_serial(cell: &str) -> bool {
    let Some(number) = timeline::number(cell) else { return false };
    Timeline::of_numbers(&[number]) == Some(Timeline::Serial)
}

fn is_near(a: &str, b: &str) -> bool {
    match (timeline::number(a), timeline::number(b)) {
        (Some(a), Some(b)) => (a - b).abs() <= LONGEST_STEP,
        _ => false,
    }
}

/// The columns that are mostly dates from some row on, and the first row of the body.
fn written(
    sheet: &Sheet,
    sample: &[usize],
    mut columns: Vec<usize>,
) -> Option<(Vec<usize>, usize)> {
    let width = sample.iter().map(|&row| sheet.length(row)).max()?;
    columns.retain(|&column| column < width && is_mostly_dates(sheet, sample, column));
    let has_date = |row: usize| has_date_in(sheet, &[row], &columns);
    let first_value = sample.iter().position(|&row| has_date(row) && has_value(sheet, row));
    let inside = match first_value {
        Some(place) => place,
        // The values may begin below the sample.
        None if sample.len() > PREAMBLE => sample.iter().rposition(|&row| has_date(row))?,
        None => return None,
    };
    // Rows of dates with no values yet belong to the body too.
    let last_above = sample[..inside].iter().rposition(|&row| !has_date(row));
    let start = last_above.map_or(0, |place| place + 1);
    columns.retain(|&column| has_date_in(sheet, &sample[start..], &[column]));
    Some((columns, sample[start]))
}

fn has_date_in(sheet: &Sheet, rows: &[usize], columns: &[usize]) -> bool {
    rows.iter().any(|&row| columns.iter().any(|&column| is_date(sheet.cell(row, column))))
}

fn has_value(sheet: &Sheet, row: usize) -> bool {
    sheet.filled(row).any(|(_, cell)| is_number(cell) && !is_date(cell))
}

fn is_mostly_dates(sheet: &Sheet, sample: &[usize], column: usize) -> bool {
    let (mut dates, mut numbers) = (0, 0);
    for &row in sample {
        let cell = sheet.cell(row, column);
        if is_date(cell) {
            dates += 1;
        } else if dates > 0 {
            numbers += usize::from(is_number(cell));
        } else {
            // Above the first date only plain numbers count, since a title may hold others.
            numbers += usize::from(cell.parse::<f64>().is_ok());
        }
    }
    dates > DATES_PER_NUMBER * numbers
}
