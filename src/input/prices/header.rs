//! The header rows of a wide table: which security and which field each column holds.

use super::table::Table;
use crate::fault::{Fault, Result};
use crate::input::names::from_title;
use crate::input::numbers::is_number;
use crate::input::vocabulary::{DATE, Field, SECTOR, TICKER, Words, field, name_and_field};

pub struct Label<'a> {
    pub column: usize,
    pub name: &'a str,
    /// The heading of the column's field, if the header has fields.
    pub heading: Option<&'a str>,
    pub sector: Option<&'a str>,
}

/// A label for each of `columns`.
pub fn labels<'a>(table: &Table<'a>, columns: &[usize]) -> Result<Vec<Label<'a>>> {
    let own = |row: usize| {
        columns
            .iter()
            .map(move |&column| table.heading(row, column))
            .filter(|cell| !cell.is_empty())
    };
    let rows: Vec<usize> = table.headers.iter().copied().take(12).collect();
    let corner = |row: usize| table.heading(row, table.dates[0]);
    let fields =
        rows.iter().copied().find(|&row| names_fields(own(row), table.options.field.as_deref()));
    let others =
        || rows.iter().copied().filter(|&row| Some(row) != fields && !SECTOR.has(corner(row)));
    let by_corner = others()
        .filter(|&row| own(row).next().is_some())
        .filter_map(|row| Some((TICKER.rank(corner(row))?, row)))
        .min();
    let by_corner = by_corner.map(|best| best.1);

    // Mostly blank fields are merged cells, each over several securities.
    let merged = |row: usize| 2 * own(row).count() <= columns.len();
    let headings = fields.map_or(vec![], |row| {
        if merged(row) {
            spanning(table, row, columns)
        } else {
            columns.iter().map(|&column| table.heading(row, column)).collect()
        }
    });

    let names: Vec<&str> = if let Some(fields) = fields {
        let spread = |row: usize| spanning(table, row, columns);
        let securities =
            most_repeats(headings.iter().copied().filter(|heading| field(heading).is_some()));
        let enough = |&row: &usize| distinct(spread(row).into_iter()) >= securities;
        let is_ticker = |&row: &usize| {
            let tagged = spread(row)
                .iter()
                .all(|name| name.ends_with(" Equity") || name.ends_with(" Index"));
            tagged
                || (own(row).count() == columns.len()
                    && distinct(own(row)) == 1
                    && row.abs_diff(fields) == 1
                    && !DATE.has(corner(row)))
        };
        match by_corner.or_else(|| {
            if securities > 1 { others().find(enough) } else { others().find(is_ticker) }
        }) {
            Some(row) => spread(row),
            None if securities > 1 => return Err(unnamed(table)),
            None => vec![from_title(&table.sheet.title); columns.len()],
        }
    } else {
        let by_corner = by_corner.filter(|&row| !Words("name company").has(corner(row)));
        // Units and currencies repeat, and titles are sparse.
        let quality = |&row: &usize| (distinct(own(row)), DATE.has(corner(row)), row);
        let beside_dates = |&row: &usize| {
            table.dates.len() > 1
                && distinct(spanning(table, row, columns).into_iter()) == columns.len()
        };
        match (
            by_corner
                .or_else(|| others().filter(|&row| own(row).next().is_some()).max_by_key(quality)),
            others().find(beside_dates),
        ) {
            (Some(row), _)
                if own(row).any(|cell| is_number(cell) && cell.contains(['.', ',']))
                    && own(row).all(is_number) =>
            {
                return Err(table.sheet.error(
                    row,
                    table.dates[0],
                    "",
                    table.timeline.refusal(corner(row)),
                ));
            }
            (Some(row), None) => columns.iter().map(|&column| table.heading(row, column)).collect(),
            (_, Some(row)) => spanning(table, row, columns),
            (None, None) if columns.len() == 1 => vec![from_title(&table.sheet.title)],
            (None, None) => return Err(unnamed(table)),
        }
    };

    let splits: Vec<_> =
        names.iter().map(|name| name_and_field(name).filter(|_| fields.is_none())).collect();
    let combined = 3 * splits.iter().flatten().count() >= 2 * names.len();
    let sectors = rows.iter().copied().find(|&row| SECTOR.has(corner(row)));
    let label = |(k, &column): (usize, &usize)| {
        let split = splits[k].filter(|_| combined);
        Label {
            column,
            name: split.map_or(names[k], |split| split.0),
            heading: split.map(|split| split.1).or(headings.get(k).copied()),
            sector: sectors
                .map(|row| table.heading(row, column))
                .filter(|sector| !sector.is_empty()),
        }
    };
    Ok(columns.iter().enumerate().map(label).collect())
}

fn unnamed(table: &Table) -> Fault {
    let cause =
        "the columns from here on have no names. Add a header row with a ticker above each column.";
    Fault::at(&table.sheet.name, format!("row {}", table.body.start + 1), cause)
}

/// Whether these headings are fields. LOW, OPEN and NAV are tickers too, so one is not enough.
fn names_fields<'a>(headings: impl Iterator<Item = &'a str>, wanted: Option<&str>) -> bool {
    let headings: Vec<&str> = headings.collect();
    let fields: Vec<Field> = headings.iter().filter_map(|heading| field(heading)).collect();
    let is_sure = |heading: &&str| {
        field(heading).is_some_and(|field| field <= Field::Close) && heading.len() > 4
    };
    let usable = fields.iter().any(|&field| field != Field::Other);
    let chosen = headings
        .iter()
        .any(|heading| wanted.is_some_and(|wanted| heading.eq_ignore_ascii_case(wanted)));
    chosen
        || (headings.iter().any(is_sure) && fields.len() > 1)
        || (usable && 2 * fields.len() > headings.len())
}

/// A row's headings, with a merged cell repeated over the columns that it spans.
fn spanning<'a>(table: &Table<'a>, row: usize, columns: &[usize]) -> Vec<&'a str> {
    let (mut next, mut last) = (0, "");
    let heading = |&column: &usize| {
        for column in next..=column {
            let cell = table.heading(row, column);
            if !cell.is_empty()
                && !(table.dates.binary_search(&column).is_ok()
                    && (TICKER.has(cell) || DATE.has(cell))
                    && cell.len() > 3)
            {
                last = cell;
            }
        }
        next = column + 1;
        last
    };
    columns.iter().map(heading).collect()
}

fn distinct<'a>(cells: impl Iterator<Item = &'a str>) -> usize {
    crate::text::distinct(cells.filter(|cell| !cell.is_empty())).len()
}

/// How often the commonest heading occurs, counting `Close.1` as `Close`.
fn most_repeats<'a>(headings: impl Iterator<Item = &'a str>) -> usize {
    let stem = |heading: &'a str| {
        heading
            .rsplit_once('.')
            .filter(|(_, n)| n.parse::<u32>().is_ok())
            .map_or(heading, |parts| parts.0)
    };
    let mut counts = std::collections::HashMap::<&str, usize>::new();
    headings.for_each(|heading| *counts.entry(stem(heading)).or_default() += 1);
    counts.into_values().max().unwrap_or(0)
}
