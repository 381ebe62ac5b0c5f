//! A user's weights: `ticker,weight`, `date,ticker,weight`, or a row for each date.

use super::{Cells, OwnKind, first_line};
use crate::finding::{Diagnostic, Error, Findings, Result, warning};
use crate::input::tables::list_dates::Dates;
use crate::market::Stamp;
use crate::market::calendar::label;
use crate::market::own_table::WeightSet;
use crate::sheet::numbers::{is_missing, is_number};
use crate::sheet::vendors::Words;
use crate::sheet::vendors::funds::WEIGHT_PARTS;
use crate::sheet::vendors::headings::{DATE, TICKER};
use crate::sheet::{Columns, Header, Role, Sheet};
use crate::text::{brief, distinct, some_of};
use std::collections::BTreeMap;

/// The sums that are taken for one: rounding may add a little, and fees and cash take a little.
const SUMS: [f64; 2] = [0.98, 1.01];
/// A sum that is further from one than this is named.
const ROUNDING: f64 = 1e-3;
const METHOD: Words = Words("method");
const SHAPES: &str =
    "its weights were not found. Head its columns \"ticker\" and \"weight\", and perhaps \"date\".";

/// With no column of tickers, each column but the date's is a stock's.
pub fn find_columns(sheet: &Sheet) -> Option<(Header<'_>, Columns)> {
    let header = first_line(sheet);
    let filled: Vec<usize> = sheet.filled(header.row?).map(|(column, _)| column).collect();
    let last = *filled.last()?;
    let list = |header: &Header, date, ticker, weight| {
        Columns::under(header)
            .with(Role::Date, date)
            .with(Role::Ticker, [ticker])
            .with(Role::Weight, [weight])
    };
    let date = header.find(Role::Date, *DATE);
    let is_a_line = date.is_none() && is_number(sheet.cell(header.row?, last));
    if let (true, [date @ .., ticker, weight]) = (is_a_line && filled.len() <= 3, &filled[..]) {
        let header = Header::blank(sheet, header.row?);
        let columns = list(&header, date.first().copied(), *ticker, *weight);
        return Some((header, columns));
    }
    let weights =
        || header.headings.iter().filter(|heading| heading.mentions(Role::Weight, WEIGHT_PARTS));
    let weight = header.stated(Role::Weight).or(weights().next().map(|heading| heading.column));
    let ticker =
        header.ranked(Role::Ticker, *TICKER).into_iter().find(|&column| Some(column) != weight);
    let first = sheet.filled(header.rows().next()?).next()?.0;
    let columns = match ticker {
        Some(ticker) => list(&header, date, ticker, weight.unwrap_or(last)),
        None if last == first + 1 && date.is_none() => list(&header, None, first, last),
        None => {
            let date =
                date.or(Some(first).filter(|&column| header.heading(column).text.is_empty()))?;
            let stocks = filled.iter().copied().filter(|&column| column != date);
            Columns::under(&header).with(Role::Date, [date]).with(Role::Stock, stocks)
        }
    };
    Some((header, columns))
}

/// Of a list with nothing beside its weights. An issuer's has names, sectors or values too.
pub fn kind_if_plain(sheet: &Sheet) -> Option<OwnKind> {
    let (header, columns) = find_columns(sheet)?;
    let is_named = header.heading(columns.get(Role::Weight)?).mentions(Role::Weight, WEIGHT_PARTS);
    let mut others =
        header.headings.iter().filter(|heading| columns.role_of(heading.column).is_none());
    let kind = if columns.has(Role::Date) { OwnKind::DatedWeights } else { OwnKind::Weights };
    (is_named && others.all(|heading| METHOD.has(heading.text))).then_some(kind)
}

/// One date's weights, and the row where they start.
type Listed = (usize, BTreeMap<String, f64>);

pub(super) fn read(cells: &Cells, findings: &mut Findings) -> Result<Vec<WeightSet>> {
    let sheet = cells.sheet;
    let (header, columns) = find_columns(sheet).ok_or_else(|| Error::file(&sheet.name, SHAPES))?;
    check_one_method(&header)?;
    let mut sets = vec![];
    for (from, (first_row, weights)) in by_date(cells, &header, &columns)? {
        let on = from.map_or(String::new(), |from| {
            format!(" of {}", label(from, cells.stocks.calendar.dated))
        });
        let written: f64 = weights.values().sum();
        let unit = if written > 50.0 { 100.0 } else { 1.0 };
        if !(SUMS[0]..=SUMS[1]).contains(&(written / unit)) {
            let cause = format!(
                "the weights{on} add up to {}. They must add up to 1, or to 100.",
                brief(written, 4)
            );
            return Err(Error::at(&sheet.name, format!("from row {}", first_row + 1), cause));
        } else if (written / unit - 1.0).abs() > ROUNDING {
            findings.add_about(not_quite_one(), &sheet.name);
        }
        let held = weights.into_iter().filter(|&(_, weight)| weight > 0.0);
        sets.push(WeightSet {
            from,
            weights: held.map(|(name, weight)| (name, weight / unit)).collect(),
        });
    }
    Ok(sets)
}

fn by_date(
    cells: &Cells,
    header: &Header,
    columns: &Columns,
) -> Result<BTreeMap<Option<Stamp>, Listed>> {
    let (sheet, calendar, date) = (cells.sheet, cells.stocks.calendar, columns.get(Role::Date));
    let dates = Dates::of(header, columns, &[Role::Date]);
    if date.is_some() && dates.are_dated() != calendar.dated {
        return Err(Error::file(
            &sheet.name,
            "this file and the prices must both have dates, or both have row numbers.",
        ));
    }
    let mut sets = BTreeMap::<_, Listed>::new();
    for row in header.rows() {
        let from = dates.at(row, Role::Date)?;
        if let (None, Some(column)) = (from, date) {
            return Err(sheet.error(row, column, "", "this row has no date. Add it."));
        }
        // Each stock's cell, and the column of its weight.
        let entries: Vec<((usize, usize), usize)> =
            match columns.get(Role::Ticker).zip(columns.get(Role::Weight)) {
                Some((ticker, weight)) => vec![((row, ticker), weight)],
                None => {
                    let is_weight =
                        |&(column, cell): &(usize, &str)| Some(column) != date && !is_missing(cell);
                    sheet
                        .filled(row)
                        .filter(is_weight)
                        .map(|(k, _)| ((header.row.unwrap_or(0), k), k))
                        .collect()
                }
            };
        // Stocks that list after the last price are not known, and not needed.
        if from > calendar.stamps.last().copied() {
            continue;
        }
        for ((name_row, name_column), column) in entries {
            let name = cells.stock(name_row, name_column)?;
            let weight = cells.number(row, column, &name)?;
            if weight < 0.0 {
                let cause = "a weight cannot be negative, since nothing is sold short.";
                return Err(sheet.error(row, column, &name, cause));
            } else if sets
                .entry(from)
                .or_insert((row, BTreeMap::new()))
                .1
                .insert(name.clone(), weight)
                .is_some()
            {
                return Err(cells.listed_twice(row, name_column, &name));
            }
        }
    }
    Ok(sets)
}

/// The page exports the weights of all its methods in one file.
fn check_one_method(header: &Header) -> Result<()> {
    let names = header.unstated(METHOD).map_or(vec![], |column| distinct(header.below(column)));
    if names.len() > 1 {
        let cause = format!("it has the weights of {}. Keep the rows of one.", some_of(&names));
        return Err(Error::file(&header.sheet.name, cause));
    }
    Ok(())
}

fn not_quite_one() -> Diagnostic {
    warning("weights_rescaled")
        .in_files("Weights that do not quite add up to 1 were rescaled, or leave the rest in cash,")
}
