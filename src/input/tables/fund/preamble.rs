//! What a fund's file says of itself above its list: the fund's name, and the day.

use crate::market::Stamp;
use crate::sheet::Header;
use crate::sheet::dates::{is_date, readings};
use crate::sheet::numbers::is_text;
use crate::sheet::vendors::funds::{AS_OF_PARTS, NAME_LABELS, OTHER_DAY_PARTS};

/// The cells of each row above the list.
fn lines<'a>(header: &Header<'a>) -> Vec<Vec<&'a str>> {
    let sheet = header.sheet;
    header.titles().map(|row| sheet.filled(row).map(|(_, cell)| cell).collect()).collect()
}

pub fn name(header: &Header) -> String {
    let lines = lines(header);
    let name = lines.iter().enumerate().find_map(|(place, line)| match line[..] {
        [label, name] if NAME_LABELS.has(label) => Some(name),
        [name]
            if place == 0
                && is_text(name)
                && date_in(name).is_none()
                && !name.starts_with("sep=") =>
        {
            Some(name)
        }
        _ => None,
    });
    name.unwrap_or(&header.sheet.title).chars().filter(|c| !c.is_control()).take(60).collect()
}

/// The days that the list's date could mean, whether it has a column or a line of its own.
pub fn days(header: &Header, column: Option<usize>) -> Vec<Stamp> {
    let mut lines = lines(header);
    lines.retain(|line| !OTHER_DAY_PARTS.are_in(line[0]));
    let dates_of = |line: &Vec<&'_ str>| line.iter().find_map(|cell| date_in(cell)).map(readings);
    let in_column = column.and_then(|column| header.below(column).next()).map(readings);
    let labelled = lines.iter().filter(|line| AS_OF_PARTS.are_in(line[0])).find_map(dates_of);
    let latest = lines.iter().filter_map(dates_of).max();
    let days = labelled.or(in_column).or(latest).unwrap_or_default();
    let order = &header.sheet.dialect.date_order;
    match days[order.value as usize].filter(|_| order.is_settled()) {
        Some(day) => vec![day],
        None => days.into_iter().flatten().collect(),
    }
}

/// The date that a cell ends with, as in "As of 29-Feb-2024".
fn date_in(cell: &str) -> Option<&str> {
    let starts = cell.match_indices([' ', ':', '(']).map(|(at, _)| at + 1).take(40);
    let mut ends = [0].into_iter().chain(starts).map(|at| cell[at..].trim_matches([' ', ')']));
    ends.find(|end| is_date(end))
}
