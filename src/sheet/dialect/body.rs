//! The rows of a table, without the units under its header, or the totals and footnotes below it.

use crate::sheet::cells::Cells;
use crate::sheet::dates::is_figure;
use crate::sheet::names::is_like_a_ticker;
use crate::sheet::numbers::{self, Decimal, is_number, is_text};
use crate::sheet::vendors::brokers::TOTAL;
use std::ops::Range;

/// A lone cell of this length is no ticker.
const SHORTEST_FOOTNOTE: usize = 12;
/// How far a total may be from the sum above it, as a share of that sum.
const TOTAL_TOLERANCE: f64 = 0.01;
/// Totals and footnotes are among this many last rows.
const LAST_ROWS: usize = 60;

pub fn find(cells: &Cells, header: Option<usize>, decimal: Decimal) -> Range<usize> {
    let first_line = || cells.lines(0..cells.rows()).next().unwrap_or(0);
    let mut body = header.map_or_else(first_line, |row| row + 1)..cells.rows();
    let mut first_rows = cells.filled_rows(body.start);
    if let (Some(_), Some(first), Some(second)) = (header, first_rows.next(), first_rows.next())
        && holds_units(cells, first, second)
    {
        body.start = second;
    }
    let last_rows = body.clone().rev().filter(|&row| cells.filled(row).next().is_some());
    for row in last_rows.take(LAST_ROWS) {
        if !is_footnote(cells, row) && !is_total(cells, body.start..row, decimal) {
            break;
        }
        body.end = row;
    }
    body
}

/// Such as `,,%` or `text,USD`: words where the next row has numbers, and no ticker beside them.
fn holds_units(cells: &Cells, row: usize, next: usize) -> bool {
    let (over_numbers, others): (Vec<_>, Vec<_>) =
        cells.filled(row).partition(|&(column, _)| is_number(cells.cell(next, column)));
    let is_unit =
        |&(_, cell): &(usize, &str)| !is_figure(cell) && (is_text(cell) || cell.len() < 4);
    let is_ticker = |&(_, cell): &(usize, &str)| {
        is_figure(cell) || (is_like_a_ticker(cell) && cell.contains(char::is_alphanumeric))
    };
    !over_numbers.is_empty() && over_numbers.iter().all(is_unit) && !others.iter().any(is_ticker)
}

fn is_footnote(cells: &Cells, row: usize) -> bool {
    let mut filled = cells.filled(row);
    let is_prose = filled.next().is_some_and(|(_, cell)| {
        cell.len() >= SHORTEST_FOOTNOTE || !cell.contains(char::is_alphanumeric)
    });
    is_prose && filled.next().is_none()
}

/// Whether the row after these is called a total, and has their sum. Total is a company too.
fn is_total(cells: &Cells, above: Range<usize>, decimal: Decimal) -> bool {
    let number = |row, column| numbers::read(cells.cell(row, column), decimal).value();
    let has_the_sum = |(column, _)| {
        let sum = || above.clone().filter_map(|row| number(row, column)).sum::<f64>();
        number(above.end, column).is_some_and(|total| (total / sum() - 1.0).abs() < TOTAL_TOLERANCE)
    };
    cells.filled(above.end).any(|(_, cell)| TOTAL.has(cell))
        && cells.filled(above.end).any(has_the_sum)
}
