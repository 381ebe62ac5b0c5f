//! The columns beside a security's price that tell of its dividends and its currency.

use super::clues::{Clue, ClueColumns};
use super::frame::Frame;
use super::header::Label;
use super::rows::Rows;
use super::{Point, Series};
use crate::finding::Result;
use crate::input::identity::currency;
use crate::input::vendors::headings::{DIVIDEND, LAST_TRADE, RETURN_FACTOR, field};
use crate::input::vendors::{Field, securities};

#[derive(Default)]
pub struct Beside {
    /// The real closes, where the series itself is adjusted or is of returns.
    pub closes: Vec<Point>,
    /// Each on its ex-date.
    pub dividends: Vec<Point>,
    /// What the series is multiplied by to include its dividends.
    pub factors: Vec<Point>,
    /// Those factors undo splits as well.
    pub factors_have_splits: bool,
    /// A column tells of its dividends, whether or not that was read.
    pub tells_dividends: bool,
    pub clues: Vec<Clue>,
}

impl Beside {
    /// Adds that of another part of the same series.
    pub fn append(&mut self, other: &mut Self) {
        self.closes.append(&mut other.closes);
        self.dividends.append(&mut other.dividends);
        self.factors.append(&mut other.factors);
        self.clues.append(&mut other.clues);
        self.factors_have_splits |= other.factors_have_splits;
        self.tells_dividends |= other.tells_dividends;
    }
}

/// Where one security's columns are.
pub struct BesideColumns {
    pub close: Option<usize>,
    pub dividends: Vec<usize>,
    pub factor: Option<usize>,
    pub currency: Option<usize>,
    factors_have_splits: bool,
}

impl BesideColumns {
    /// `main` is the field that the series itself is read from.
    pub fn among(headings: &[(usize, &str)], main: Option<Field>) -> Self {
        let is_close = |&&(_, heading): &&(usize, &str)| {
            matches!(field(heading), Some(Field::Close | Field::Price | Field::SignedPrice))
        };
        let close = headings
            .iter()
            .filter(is_close)
            .min_by_key(|(_, heading)| (field(heading), LAST_TRADE.has(heading)));
        let has_dividends = matches!(main, Some(Field::Adjusted | Field::Return));
        let factor =
            headings.iter().find(|(_, heading)| RETURN_FACTOR.has(heading) && !has_dividends);
        Self {
            close: close.map(|found| found.0).filter(|_| has_dividends),
            dividends: dividend_columns(headings),
            factor: factor.map(|found| found.0),
            factors_have_splits: factor.is_some_and(|(_, heading)| has_splits(heading)),
            currency: securities::CURRENCY.find(headings.iter().copied()),
        }
    }

    /// Notes in a new series what its columns offer.
    pub fn describe(&self, beside: &mut Beside) {
        beside.factors_have_splits = self.factors_have_splits;
        beside.tells_dividends =
            self.close.is_some() || self.factor.is_some() || !self.dividends.is_empty();
    }
}

/// Tushare's factor undoes splits too. Compustat's is applied after its factor for splits.
pub fn has_splits(factor_heading: &str) -> bool {
    !factor_heading.to_lowercase().starts_with("trf")
}

/// CRSP lists ordinary dividends and others apart. Any other table gives the same ones twice.
fn dividend_columns(headings: &[(usize, &str)]) -> Vec<usize> {
    let is_special = |heading: &str| heading.to_lowercase().contains("nonord");
    let usual = DIVIDEND.find(headings.iter().copied().filter(|(_, heading)| !is_special(heading)));
    let special =
        DIVIDEND.find(headings.iter().copied().filter(|(_, heading)| is_special(heading)));
    usual.into_iter().chain(special).collect()
}

/// Reads those columns of a wide table. `labels` has all its columns, by security and then by column.
pub fn read_wide(
    frame: &Frame,
    labels: &[&Label],
    series: &mut Series,
    rows: &mut Rows,
) -> Result<()> {
    let first = labels.partition_point(|label| label.name < series.name.as_str());
    let own = labels[first..].iter().take_while(|label| label.name == series.name);
    let mut headings: Vec<(usize, &str)> =
        own.filter_map(|label| Some((label.column, label.heading?))).collect();
    ClueColumns::among(&headings).read(frame, series);
    headings.retain(|&(column, _)| column != series.column);
    let columns = BesideColumns::among(&headings, series.field);
    columns.describe(&mut series.beside);
    series.currency = stated_currency(frame, series, columns.currency);

    let mut read = |column: Option<usize>, into: &mut Vec<Point>| -> Result<()> {
        let Some(column) = column else { return Ok(()) };
        for &Point { stamp, row, .. } in &series.points {
            let value = rows.value(row as usize, column, &series.name)?;
            into.extend(value.filter(|&value| value != 0.0).map(|value| Point {
                stamp,
                row,
                value,
            }));
        }
        Ok(())
    };
    read(columns.factor, &mut series.beside.factors)?;
    if frame.options.reads_dividends {
        read(columns.close, &mut series.beside.closes)?;
        read(columns.dividends.first().copied(), &mut series.beside.dividends)?;
    }
    Ok(())
}

/// In a column of its own, in a row of the header, or in brackets in a heading.
fn stated_currency(frame: &Frame, series: &Series, column: Option<usize>) -> Option<&'static str> {
    let in_column = column
        .zip(series.points.last())
        .map(|(column, point)| frame.sheet.cell(point.row as usize, column));
    let in_header = frame.headers.iter().take(12).filter_map(|&row| {
        let heading = frame.heading(row, series.column);
        let bracketed =
            heading.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
        let is_row_of_currencies = securities::CURRENCY.has(frame.heading(row, frame.dates[0]));
        bracketed.map(|(_, unit)| unit).or(is_row_of_currencies.then_some(heading))
    });
    in_column.into_iter().chain(in_header).find_map(currency::unit_of_code)
}
