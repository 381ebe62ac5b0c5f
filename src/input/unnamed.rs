//! Tables that read as prices, though no heading says so. Beside the other files, they may prove to be something else.

use super::merge::Gathered;
use super::series::{Point, Series};
use super::tables::{Holds, Prices};
use crate::sheet::names::{is_index, is_like_a_ticker};
use crate::sheet::numbers::is_text;
use crate::sheet::{Columns, Sheet};
use crate::text::distinct;
use std::collections::{BTreeMap, BTreeSet};

/// So many rows and columns are searched for tickers, and no security has more fields.
const SAMPLE: usize = 30;

pub struct Unnamed {
    pub sheet: Sheet,
    pub columns: Columns,
    pub prices: Prices,
}

impl Unnamed {
    /// Whether a table has to wait for the others.
    pub fn may_be(sheet: &Sheet, columns: &Columns, prices: &Prices) -> bool {
        let is_a_security =
            |series: &Series| is_like_a_ticker(&series.name) || is_index(&series.name);
        let may_be_fields =
            (2..=SAMPLE).contains(&prices.series.len()) && !prices.series.iter().any(is_a_security);
        let is_wide = prices.source.field.is_none()
            && prices.holds == Holds::Quotes
            && prices.timeline.is_dated();
        prices.are_unnamed
            || (is_wide && (may_be_fields || tickers_left_out(sheet, columns).next().is_some()))
    }

    /// The signatures under which wide tables disagree on most days. Their headings are fields, and no stocks.
    pub fn contested(all: &[Self]) -> BTreeSet<String> {
        let (mut firsts, mut contested) = (BTreeMap::new(), BTreeSet::new());
        // A lone series is named after its file instead.
        for table in
            all.iter().filter(|table| !table.prices.are_unnamed && table.prices.series.len() > 1)
        {
            let signature = &table.sheet.dialect.signature;
            let first = *firsts.entry(signature.as_str()).or_insert(table);
            if first
                .prices
                .series
                .iter()
                .zip(&table.prices.series)
                .any(|(one, other)| disagree(one, other))
            {
                contested.insert(signature.clone());
            }
        }
        contested
    }

    /// Its values are far from the same stocks' prices, or it is a list of those stocks that was read as a wide table.
    pub fn is_strange_beside(&self, known: &Gathered) -> bool {
        let are_stocks = |names: Vec<&str>| {
            2 * names.iter().filter(|name| known.has(name)).count() > names.len()
        };
        match self.prices.are_unnamed {
            true => known.contradict(&self.prices.series),
            false => tickers_left_out(&self.sheet, &self.columns).any(are_stocks),
        }
    }
}

fn disagree(one: &Series, other: &Series) -> bool {
    let differs = |point: &Point| {
        let twin = other.points.binary_search_by_key(&point.stamp, |twin| twin.stamp).ok()?;
        Some(other.points[twin].value != point.value)
    };
    let verdicts: Vec<bool> = one.points.iter().filter_map(differs).collect();
    2 * verdicts.iter().filter(|&&differs| differs).count() > verdicts.len() + 1
}

/// The cells of each column that has no role, and looks like several tickers.
fn tickers_left_out<'a>(
    sheet: &'a Sheet,
    columns: &'a Columns,
) -> impl Iterator<Item = Vec<&'a str>> {
    let unused =
        (0..sheet.columns().min(SAMPLE)).filter(|&column| columns.role_of(column).is_none());
    let tickers = |column| {
        let cells = sheet.filled_rows(columns.body).take(SAMPLE).map(|row| sheet.cell(row, column));
        distinct(cells.filter(|cell| is_text(cell) && is_like_a_ticker(cell)))
    };
    unused.map(tickers).filter(|names| names.len() > 1)
}
