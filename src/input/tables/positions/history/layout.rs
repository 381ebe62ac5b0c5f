//! What shows that a dated table lists trades. Read as positions, its sales would count as shares that are held.

use super::action::{Action, Kind};
use crate::input::cells::Sheet;
use crate::input::tables::positions::columns::{Columns, ranked};
use crate::input::vendors::{brokers, lots};

/// How many rows are looked at, to tell what a column holds.
const SAMPLE_ROWS: usize = 200;

fn sample(sheet: &Sheet, header: usize) -> impl Iterator<Item = usize> {
    sheet.filled_rows(header + 1).take(SAMPLE_ROWS)
}

/// The column that says what each row does: by its heading, or else because most of its cells say so.
pub fn actions(
    sheet: &Sheet,
    header: usize,
    headings: &[(usize, &str)],
    common: &Columns,
) -> Option<usize> {
    let below = |column: usize| sample(sheet, header).map(move |row| sheet.cell(row, column));
    let is_trade = |cell: &str| matches!(Action::of(cell).kind(), Kind::Buy | Kind::Sell);
    let has_trades = |&column: &usize| below(column).any(is_trade);
    let is_named_so = |&column: &usize| brokers::TRANSACTION.has(sheet.cell(header, column));
    let is_mostly_trades = |&&(column, heading): &&(usize, &str)| {
        let is_other = common.names.contains(&column) || lots::OPINION_PARTS.are_in(heading);
        let trades = below(column).filter(|cell| cell.len() > 1 && is_trade(cell)).count();
        !is_other && 2 * trades > below(column).count()
    };
    let headed_so = ranked(headings, lots::ACTION);
    let by_heading = headed_so.iter().copied().find(has_trades);
    by_heading
        .or_else(|| headed_so.iter().copied().find(is_named_so))
        .or_else(|| headings.iter().find(is_mostly_trades).map(|found| found.0))
}

/// With no such column, a stock has a positive quantity on one date and a negative one on another.
pub fn has_signed_trades(sheet: &Sheet, header: usize, date: usize, common: &Columns) -> bool {
    let (Some(&name), Some(quantity)) = (common.names.first(), common.quantity) else {
        return false;
    };
    let is_sale = |&row: &usize| sheet.cell(row, quantity).starts_with(['-', '(']);
    let was_bought = |sale: usize| {
        let agrees =
            |row: usize, column: usize| sheet.cell(row, column) == sheet.cell(sale, column);
        sample(sheet, header).any(|row| !is_sale(&row) && agrees(row, name) && !agrees(row, date))
    };
    sample(sheet, header).filter(is_sale).any(was_bought)
}
