//! The columns beside a security's price, which tell of its dividends, its splits and its currency.

use super::frame::Frame;
use super::rows::Rows;
use crate::finding::Result;
use crate::input::identity::currency;
use crate::input::series::{Beside, Point, Series};
use crate::sheet::vendors::headings::{DIVIDEND, LAST_TRADE, RETURN_FACTOR, SPLITS, VOLUME};
use crate::sheet::vendors::{Field, securities};
use crate::sheet::{Columns, Heading, Role};

/// The roles of one security's columns. `Price` is the real close, where the series is adjusted or is of returns.
pub fn columns(headings: &[Heading], value: usize, field: Option<Field>) -> Columns {
    let mut others = headings.to_vec();
    others.retain(|heading| heading.column != value);
    let of_field = |wanted| {
        headings.iter().find(|heading| heading.field() == Some(wanted)).map(|found| found.column)
    };
    let mut columns = Columns::default()
        .with(Role::Close, of_field(Field::Close))
        .with(Role::AdjustedClose, of_field(Field::Adjusted))
        .with(Role::Split, Heading::exactly(headings, Role::Split, SPLITS))
        .with(Role::Volume, Heading::exactly(headings, Role::Volume, VOLUME))
        .with(Role::Currency, Heading::exactly(&others, Role::Currency, securities::CURRENCY));

    // CRSP lists ordinary dividends and others apart. Any other table gives the same ones twice.
    let (special, usual): (Vec<Heading>, Vec<Heading>) =
        others.iter().partition(|heading| heading.text.to_lowercase().contains("nonord"));
    for headings in [usual, special] {
        columns.add(Role::Dividend, Heading::exactly(&headings, Role::Dividend, *DIVIDEND));
    }
    if matches!(field, Some(Field::Adjusted | Field::Return)) {
        let closes = others.iter().filter(|heading| {
            matches!(heading.field(), Some(Field::Close | Field::Price | Field::SignedPrice))
        });
        let close = closes.min_by_key(|heading| {
            (heading.role.is_none(), heading.field(), LAST_TRADE.has(heading.text))
        });
        columns.with(Role::Price, close.map(|found| found.column))
    } else {
        let factor = others.iter().find(|heading| heading.is_exactly(Role::Factor, *RETURN_FACTOR));
        columns.with(Role::Factor, factor.map(|found| found.column))
    }
}

/// Notes in a new series what its columns offer.
pub fn describe(headings: &[Heading], columns: &Columns, beside: &mut Beside) {
    let factor = headings.iter().find(|heading| columns.get(Role::Factor) == Some(heading.column));
    beside.factors_have_splits = factor.copied().is_some_and(has_splits);
    beside.tells_dividends =
        [Role::Price, Role::Factor, Role::Dividend].into_iter().any(|role| columns.has(role));
}

/// Tushare's factor undoes splits too. Compustat's is applied after its factor for splits.
pub fn has_splits(factor: Heading) -> bool {
    !factor.text.to_lowercase().starts_with("trf")
}

/// Reads those columns of a wide table.
pub fn read_wide(
    frame: &Frame,
    columns: &Columns,
    series: &mut Series,
    rows: &mut Rows,
) -> Result<()> {
    series.currency = stated_currency(frame, series, columns.get(Role::Currency));
    let mut read = |role: Role, into: &mut Vec<Point>| -> Result<()> {
        let Some(column) = columns.get(role) else { return Ok(()) };
        for &point in &series.points {
            let value = rows.value(point.row as usize, column, &series.name)?;
            into.extend(value.filter(|&value| value != 0.0).map(|value| Point { value, ..point }));
        }
        Ok(())
    };
    read(Role::Factor, &mut series.beside.factors)?;
    if frame.options.reads_dividends {
        read(Role::Price, &mut series.beside.closes)?;
        read(Role::Dividend, &mut series.beside.dividends)?;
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
