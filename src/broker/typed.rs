//! A list with no header: a ticker and a number, in either order, once or more on each line.
//! A lot has a date and the cost of one share too.

use crate::finding::Result;
use crate::input::Directory;
use crate::input::identity::currency;
use crate::sheet::dates::is_date;
use crate::sheet::names::is_like_a_ticker;
use crate::sheet::numbers::is_number;
use crate::sheet::vendors::brokers;
use crate::sheet::{Columns, Role, Sheet};
use crate::text::quoted;

/// The columns of each holding on a row.
pub fn holdings_on(sheet: &Sheet, row: usize, directory: &Directory) -> Result<Vec<Columns>> {
    let cell = |column: usize| sheet.cell(row, column);
    let is_known =
        |column| directory.find_listed(cell(column)).is_some() || brokers::CASH.has(cell(column));
    let is_name = |column: usize| {
        let is_a_word =
            !cell(column).is_empty() && !is_number(cell(column)) && !is_date(cell(column));
        is_known(column)
            || (is_a_word
                && is_like_a_ticker(cell(column))
                && currency::of_code(cell(column)).is_none())
    };
    let is_reversed = is_number(cell(0))
        && !is_number(cell(1))
        && (cell(1).starts_with(char::is_uppercase) || is_known(1));
    let pair = |first: usize| if is_reversed { (first + 1, first) } else { (first, first + 1) };

    let width = sheet.filled(row).last().map_or(0, |(column, _)| column + 1);
    let pairs: Vec<(usize, usize)> = (0..width).step_by(2).map(pair).collect();
    if pairs.len() > 1
        && pairs.iter().all(|&(name, number)| is_name(name) && is_number(cell(number)))
    {
        return Ok(pairs.into_iter().map(columns).collect());
    }
    let (name, mut number) = pair(0);
    if brokers::CASH.has(cell(name)) && currency::of_code(cell(number)).is_some() {
        number += 1;
    }
    check_for_a_split_number(sheet, row, number, brokers::CASH.has(cell(name)))?;
    // What follows may be a price or a remark, but not more of the account.
    let is_more = |&column: &usize| {
        !is_number(cell(column)) && is_known(column) && is_number(cell(column + 1))
    };
    if let Some(column) = (name.max(number) + 1..width).find(is_more) {
        let cause = format!(
            "{} seems to start another holding. Write each on a line of its own.",
            quoted(cell(column))
        );
        return Err(sheet.error(row, column, "", cause));
    }
    let mut own = columns((name, number));
    if let Some(bought) =
        (1..width).find(|&column| is_date(cell(column)) && !is_number(cell(column)))
    {
        let mut numbers = (0..width).filter(|&column| column != name && is_number(cell(column)));
        let (quantity, cost) = (numbers.next().unwrap_or(number), numbers.next().unwrap_or(width));
        own = columns((name, quantity)).with(Role::Bought, [bought]).with(Role::Cost, [cost]);
    }
    Ok(vec![own])
}

fn columns((name, number): (usize, usize)) -> Columns {
    Columns::default()
        .with(Role::Identifier, [name])
        .with(Role::Quantity, [number])
        .with(Role::Value, [number])
}

/// `ALFA,1,200` and `ALFA 1 200` would otherwise be one share.
fn check_for_a_split_number(sheet: &Sheet, row: usize, column: usize, is_cash: bool) -> Result<()> {
    let (number, next) = (sheet.cell(row, column), sheet.cell(row, column + 1));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let group = if is_cash { next.split('.').next().unwrap_or(next) } else { next };
    if number.len() <= 3 && is_digits(number) && group.len() == 3 && is_digits(group) {
        let cause = format!(
            "\"{number}\" and \"{next}\" could be one number or two. Write one, without thousands marks."
        );
        let label: String = sheet.cell(row, 0).chars().take(30).collect();
        return Err(sheet.error(row, column, &label, cause));
    }
    Ok(())
}
