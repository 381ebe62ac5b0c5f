//! Rows that each have a date: the members from then on, or those who joined and left that day.

use super::Membership;
use crate::finding::Result;
use crate::input::tables::list::{self, SAMPLE_CELLS, listed};
use crate::input::tables::list_dates::Dates;
use crate::market::Stamp;
use crate::sheet::names::without_decimal;
use crate::sheet::numbers::{is_missing, is_number};
use crate::sheet::vendors::Words;
use crate::sheet::vendors::headings::{ACTION, ADDED, DATE, MEMBERS, REMOVED};
use crate::sheet::{Columns, Header, Role, Sheet};
use crate::text::quoted;

/// A column of actions shows itself within this many cells.
const SAMPLE_ACTIONS: usize = 5;
/// A cell with more words is a list of tickers, and not one name such as "BRK B US".
const MOST_WORDS_IN_NAME: usize = 3;

/// Tickers with a word that says whether they joined or left, or those who joined beside those who left, or lists.
pub fn find_columns(header: &Header, date: usize) -> Option<Columns> {
    if header.has_prices() {
        return None;
    }
    let columns = Columns::under(header).with(Role::Date, [date]);
    let lists = listed(header, Role::Members, MEMBERS);
    let names = lists.or(list::tickers(header));
    let holds_actions = |&column: &usize| {
        header.below(column).take(SAMPLE_ACTIONS).any(|cell| joins(cell).is_some())
    };
    if let Some((names, action)) =
        names.zip(listed(header, Role::Action, ACTION).filter(holds_actions))
    {
        return Some(columns.with(Role::Ticker, [names]).with(Role::Action, [action]));
    }
    if let Some((added, removed)) =
        listed(header, Role::Added, ADDED).zip(listed(header, Role::Removed, REMOVED))
    {
        return Some(columns.with(Role::Added, [added]).with(Role::Removed, [removed]));
    }
    let names = names.filter(|&names| !has_other_numbers(header, [date, names]))?;
    // A list that is not in quotes runs on beyond the header.
    let width = header.sheet.columns();
    let beyond =
        header.row.filter(|_| lists.is_some()).map_or(width, |row| header.sheet.length(row));
    Some(columns.with(Role::Members, [names].into_iter().chain(beyond..width)))
}

pub fn read(header: &Header, columns: &Columns) -> Result<Membership> {
    let (sheet, dates) = (header.sheet, Dates::of(header, columns, &[Role::Date]));
    let mut members = Membership::from_source(&sheet.name, dates.are_dated());
    let mut latest = None;
    for row in header.rows() {
        let date = columns.cell(sheet, row, Role::Date);
        let has_only_a_date = !date.is_empty() && sheet.filled(row).count() == 1;
        if DATE.has(date) || has_only_a_date {
            continue;
        }
        // Merged cells leave the date on the first of their rows.
        latest = dates.at(row, Role::Date)?.or(latest);
        if let Some(stamp) = latest {
            read_row(sheet, row, columns, stamp, &mut members)?;
        }
    }
    Ok(members)
}

fn read_row(
    sheet: &Sheet,
    row: usize,
    columns: &Columns,
    stamp: Stamp,
    members: &mut Membership,
) -> Result<()> {
    let named = |role| columns.all(role).flat_map(move |column| tickers(sheet.cell(row, column)));
    if let Some(column) = columns.get(Role::Action) {
        let word = sheet.cell(row, column);
        let cause = || {
            format!(
                "{} is neither an addition nor a removal. Write \"added\" or \"removed\".",
                quoted(word)
            )
        };
        let joined = joins(word).ok_or_else(|| sheet.error(row, column, "", cause()))?;
        members.add_changes(named(Role::Ticker), stamp, joined);
    } else if columns.has(Role::Added) {
        members.add_changes(named(Role::Added), stamp, true);
        members.add_changes(named(Role::Removed), stamp, false);
    } else {
        members.list_on(stamp).extend(named(Role::Members).map(String::from));
    }
    Ok(())
}

/// Numbers other than weights, outside the `known` columns, make a table one of prices.
fn has_other_numbers(header: &Header, known: [usize; 2]) -> bool {
    header.headings.iter().any(|heading| {
        let is_other =
            !known.contains(&heading.column) && !heading.mentions(Role::Weight, Words("weight"));
        is_other && header.below(heading.column).take(SAMPLE_CELLS).any(is_number)
    })
}

fn joins(action: &str) -> Option<bool> {
    let word = action.to_lowercase();
    let starts_with = |start: &str| word.starts_with(start);
    if ["add", "in", "join", "ent", "+"].into_iter().any(starts_with) {
        Some(true)
    } else if ["rem", "del", "out", "drop", "le", "ex", "-"].into_iter().any(starts_with) {
        Some(false)
    } else {
        None
    }
}

/// The tickers of one cell, which may be a list in brackets.
fn tickers(cell: &str) -> impl Iterator<Item = &str> {
    const WRAPPING: [char; 7] = [' ', '[', ']', '{', '}', '\'', '"'];
    let spaced = !cell.contains([',', ';', '|']) && cell.split(' ').count() > MOST_WORDS_IN_NAME;
    let parts = cell.split(move |c| matches!(c, ',' | ';' | '|' | '\n') || (spaced && c == ' '));
    let names = parts.map(|part| without_decimal(part.trim_matches(WRAPPING)));
    names.filter(|name| !is_missing(name) || *name == "NA")
}
