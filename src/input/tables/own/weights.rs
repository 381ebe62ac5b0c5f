//! A user's weights: `ticker,weight`, `date,ticker,weight`, or a row for each date.

use super::{Cells, OwnKind};
use crate::finding::{Diagnostic, Error, Findings, Result, warning};
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::numbers::{is_missing, is_number};
use crate::input::tables::list::Header;
use crate::input::tables::membership::Dates;
use crate::input::vendors::Words;
use crate::input::vendors::funds::WEIGHT_PARTS;
use crate::input::vendors::headings::{DATE, TICKER};
use crate::market::Stamp;
use crate::market::calendar::label;
use crate::market::own_table::WeightSet;
use crate::text::{brief, distinct, some_of};
use std::collections::BTreeMap;

/// The sums that are taken for one: rounding may add a little, and fees and cash take a little.
const SUMS: [f64; 2] = [0.98, 1.01];
/// A sum that is further from one than this is named.
const ROUNDING: f64 = 1e-3;
const METHOD: Words = Words("method");
const SHAPES: &str =
    "its weights were not found. Head its columns \"ticker\" and \"weight\", and perhaps \"date\".";

struct Columns<'a> {
    header: Header<'a>,
    date: Option<usize>,
    /// Those of tickers and of weights. Without them, each other column is a stock's.
    list: Option<(usize, usize)>,
}

impl<'a> Columns<'a> {
    fn find(sheet: &'a Sheet) -> Option<Self> {
        let row = sheet.filled_rows(0).next()?;
        let header = Header { sheet, row, body: row + 1 };
        let last = sheet.length(row) - 1;
        if matches!(last, 1 | 2) && is_number(sheet.cell(row, last)) {
            let (header, date) = (Header::blank(sheet, row), (last == 2).then_some(0));
            return Some(Self { header, date, list: Some((last - 1, last)) });
        }
        let date = DATE.find(header.headings());
        let weight = header
            .headings()
            .find(|(_, heading)| WEIGHT_PARTS.are_in(heading))
            .map(|found| found.0);
        let is_unheaded = |&column: &usize| sheet.cell(row, column).is_empty();
        let ticker = TICKER.find(header.headings().filter(|found| Some(found.0) != weight));
        match (ticker, weight) {
            (Some(ticker), weight) => {
                Some(Self { header, date, list: Some((ticker, weight.unwrap_or(last))) })
            }
            (None, _) if last == 1 && date.is_none() => {
                Some(Self { header, date, list: Some((0, 1)) })
            }
            (None, _) => {
                Some(Self { header, date: Some(date.or(Some(0).filter(is_unheaded))?), list: None })
            }
        }
    }
}

/// Of a list with nothing beside its weights. An issuer's has names, sectors or values too.
pub fn kind_if_plain(sheet: &Sheet) -> Option<OwnKind> {
    let Columns { header, date, list } = Columns::find(sheet)?;
    let (ticker, weight) = list?;
    let is_plain = header.headings().all(|(k, heading)| {
        [Some(ticker), Some(weight), date].contains(&Some(k)) || METHOD.has(heading)
    });
    let kind = if date.is_some() { OwnKind::DatedWeights } else { OwnKind::Weights };
    (is_plain && WEIGHT_PARTS.are_in(sheet.cell(header.row, weight))).then_some(kind)
}

/// One date's weights, and the row where they start.
type Listed = (usize, BTreeMap<String, f64>);

pub(super) fn read(
    cells: &Cells,
    options: &Options,
    findings: &mut Findings,
) -> Result<Vec<WeightSet>> {
    let sheet = cells.sheet;
    let columns = Columns::find(sheet).filter(|columns| columns.header.rows().next().is_some());
    let columns = columns.ok_or_else(|| Error::file(&sheet.name, SHAPES))?;
    check_one_method(&columns.header)?;
    let mut sets = vec![];
    for (from, (first_row, weights)) in by_date(cells, &columns, options)? {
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
    columns: &Columns,
    options: &Options,
) -> Result<BTreeMap<Option<Stamp>, Listed>> {
    let (sheet, header, calendar) = (cells.sheet, &columns.header, cells.stocks.calendar);
    let dates = columns.date.map(|column| Dates::new(header, &[column], options)).transpose()?;
    if dates.as_ref().is_some_and(|dates| dates.are_dated() != calendar.dated) {
        return Err(Error::file(
            &sheet.name,
            "this file and the prices must both have dates, or both have row numbers.",
        ));
    }
    let mut sets = BTreeMap::<_, Listed>::new();
    for row in header.rows() {
        let mut from = None;
        if let Some((dates, column)) = dates.as_ref().zip(columns.date) {
            let undated = || sheet.error(row, column, "", "this row has no date. Add it.");
            from = Some(dates.at(row, column)?.ok_or_else(undated)?);
        }
        // Each stock's cell, and the column of its weight.
        let entries: Vec<((usize, usize), usize)> = match columns.list {
            Some((ticker, weight)) => vec![((row, ticker), weight)],
            None => {
                let is_weight = |&(column, cell): &(usize, &str)| {
                    Some(column) != columns.date && !is_missing(cell)
                };
                sheet.filled(row).filter(is_weight).map(|(k, _)| ((header.row, k), k)).collect()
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
    let names = header.column(METHOD).map_or(vec![], |column| distinct(header.below(column)));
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
