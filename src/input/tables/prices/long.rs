//! Reads tables with a row for each security and date.

use super::beside::BesideColumns;
use super::clues::ClueColumns;
use super::frame::Frame;
use super::long_columns::Columns;
use super::rows::Rows;
use super::segments::Segments;
use super::{Found, Point, Series};
use crate::finding::{Findings, Result};
use crate::input::cells::Sheet;
use crate::input::identity::currency;
use crate::input::limits;
use crate::input::names::{is_index, without_decimal};
use crate::input::vendors::headings::{
    DELISTING_RETURN, INDEX_CODE, SECTOR, SPLIT_FACTOR, WITH_DELISTING,
};
use crate::input::vendors::{Field, Words};
use crate::market::Stamp;
use std::collections::HashMap;

pub fn read(
    frame: &Frame,
    columns: &Columns,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Found> {
    let sheet = frame.sheet;
    let mut cells = Cells::new(frame, columns, findings);
    let mut securities = Securities::new(frame, columns);
    let mut indices = indices_beside(frame, columns);
    let mut segments = Segments::find(frame, columns);
    for row in frame.body.start..sheet.rows() {
        if row % 65_536 == 0 {
            progress(row as f64 / sheet.rows() as f64);
        }
        let Some(stamp) = cells.stamp(row)? else { continue };
        if columns.field_names.is_some_and(|column| sheet.cell(row, column) != columns.heading) {
            continue;
        }
        if segments.as_mut().is_some_and(|segments| segments.skips(sheet, row)) {
            continue;
        }
        let Some(series) = securities.of_row(row, stamp)? else {
            cells.check_valueless(row)?;
            continue;
        };
        let value = cells.value(row, &series.name)?;
        series.add(stamp, row, value);
        cells.read_beside(row, stamp, series)?;
        for index in &mut indices {
            let value = cells.number(row, index.column, &index.name)?;
            index.add(stamp, row, value);
        }
    }

    if let Some(segments) = segments {
        segments.report(findings);
    }
    let mut series = securities.all;
    if columns.field_names.is_none() {
        let clues = ClueColumns::among(&columns.headings);
        series.iter_mut().for_each(|series| clues.read(frame, series));
    }
    series.append(&mut indices);
    let is_field = |&&(column, heading): &&(usize, &str)| {
        column != columns.id && !heading.is_empty() && !frame.is_wordy(column)
    };
    let fields = columns.headings.iter().filter(is_field);
    Ok(Found {
        decimal: cells.rows.finish(&mut series, findings),
        series,
        layout: match columns.identifier {
            Some(identifier) => format!("long, by {}", identifier.name),
            None => "long".into(),
        },
        field: Some(columns.heading.into()),
        fields: fields.map(|&(_, heading)| heading.into()).collect(),
    })
}

/// An empty series for each index that has a column of its own.
fn indices_beside(frame: &Frame, columns: &Columns) -> Vec<Series> {
    let mut indices = vec![];
    for &(column, heading) in &columns.headings {
        let is_named = column != columns.value && is_index(heading);
        if is_named && !frame.is_wordy(column) && !frame.is_counter(column) {
            indices.push(Series::new(heading, &frame.sheet.name, column));
        }
    }
    indices
}

fn column_of(words: Words, columns: &Columns) -> Option<usize> {
    words.find(columns.headings.iter().copied())
}

/// A spreadsheet writes a merged cell's value on its first row alone.
fn is_merged(frame: &Frame, column: usize) -> bool {
    let rows = frame.body.clone().take(200);
    let blanks = rows.filter(|&row| frame.sheet.cell(row, column).is_empty()).count();
    3 * blanks >= frame.body.len().min(200)
}

/// Reads each row's date and value.
struct Cells<'a> {
    sheet: &'a Sheet,
    columns: &'a Columns<'a>,
    rows: Rows<'a>,
    merged_dates: bool,
    last_stamp: Option<Stamp>,
    delisting_return: Option<usize>,
    split_factor: Option<usize>,
    beside: BesideColumns,
    /// The same factor, for the columns beside a series that needs none itself.
    split_factor_beside: Option<usize>,
    reads_dividends: bool,
}

impl<'a> Cells<'a> {
    fn new(frame: &'a Frame, columns: &'a Columns, findings: &mut Findings) -> Self {
        let (delisting_return, split_factor) = match columns.field {
            Some(Field::Return) if WITH_DELISTING.has(columns.heading) => (None, None),
            Some(Field::Return) => (column_of(*DELISTING_RETURN, columns), None),
            Some(Field::Adjusted) => (None, None),
            _ => (None, column_of(*SPLIT_FACTOR, columns)),
        };
        let mut others = columns.headings.clone();
        others.retain(|&(column, _)| column != columns.value && columns.field_names.is_none());
        Self {
            beside: BesideColumns::among(&others, columns.field),
            split_factor_beside: column_of(*SPLIT_FACTOR, columns),
            reads_dividends: frame.options.reads_dividends,
            sheet: frame.sheet,
            columns,
            rows: Rows::new(frame, &[columns.value], findings),
            merged_dates: is_merged(frame, columns.date),
            last_stamp: None,
            delisting_return,
            split_factor,
        }
    }

    /// `None` for a row to skip.
    fn stamp(&mut self, row: usize) -> Result<Option<Stamp>> {
        let Columns { date, id, value, .. } = *self.columns;
        let is_blank = |column| self.sheet.cell(row, column).is_empty();
        if self.merged_dates && is_blank(date) && !is_blank(id) {
            return Ok(self.last_stamp);
        }
        let stamp = self.rows.stamp(row, date, &[value])?;
        self.last_stamp = stamp.or(self.last_stamp);
        Ok(stamp)
    }

    /// The row's price or return, with any delisting return or split factor applied.
    fn value(&mut self, row: usize, name: &str) -> Result<Option<f64>> {
        let mut value = self.number(row, self.columns.value, name)?;
        if let Some(column) = self.delisting_return
            && let Some(last) = self.number(row, column, name)?
        {
            value = Some((1.0 + value.unwrap_or(0.0)) * (1.0 + last) - 1.0);
        }
        if self.columns.field == Some(Field::SignedPrice) {
            value = value.map(f64::abs).filter(|&price| price > 0.0);
        }
        if let Some(column) = self.split_factor
            && let Some(factor) = self.number(row, column, name)?
        {
            value = if factor > 0.0 { value.map(|price| price / factor) } else { None };
        }
        Ok(value)
    }

    /// What the row's other columns tell of a series' dividends and its currency.
    fn read_beside(&mut self, row: usize, stamp: Stamp, series: &mut Series) -> Result<()> {
        if series.points.len() <= 1 {
            self.beside.describe(&mut series.beside);
            let stated = self.beside.currency.map(|column| self.sheet.cell(row, column));
            series.currency = series.currency.or(stated.and_then(currency::unit_of_code));
        }
        let (name, beside) = (&series.name, &mut series.beside);
        let point = |value: f64| Point { stamp, row: row as u32, value };
        beside.factors.extend(self.filled(row, self.beside.factor, name)?.map(point));
        if !self.reads_dividends || !beside.tells_dividends {
            return Ok(());
        }
        let splits = self.filled(row, self.split_factor_beside, name)?.unwrap_or(1.0);
        // CRSP's price is negative where it is the middle of bid and ask.
        beside.closes.extend(
            self.filled(row, self.beside.close, name)?.map(|close| point(close.abs() / splits)),
        );
        let mut paid = 0.0;
        for place in 0..self.beside.dividends.len() {
            paid += self.filled(row, Some(self.beside.dividends[place]), name)?.unwrap_or(0.0);
        }
        beside.dividends.extend((paid != 0.0).then(|| point(paid / splits)));
        Ok(())
    }

    /// The number in a column that the table may lack, unless it is zero.
    fn filled(&mut self, row: usize, column: Option<usize>, name: &str) -> Result<Option<f64>> {
        let Some(column) = column else { return Ok(None) };
        Ok(self.number(row, column, name)?.filter(|&number| number != 0.0))
    }

    #[inline]
    fn number(&mut self, row: usize, column: usize, name: &str) -> Result<Option<f64>> {
        let Some(identifier) = self.columns.identifier else {
            return self.rows.value(row, column, name);
        };
        let cell = self.sheet.cell(row, column).as_bytes();
        if identifier.missing_letters && matches!(cell, [b'A'..=b'Z'] | [b'.', b'A'..=b'Z']) {
            return Ok(None);
        }
        let is_price = (column == self.columns.value && self.columns.field != Some(Field::Return))
            || Some(column) == self.beside.close;
        let number = self.rows.value(row, column, name)?;
        Ok(number.filter(|number| is_price || !identifier.missing_codes.contains(number)))
    }

    /// A row with no ticker must have no value either.
    fn check_valueless(&mut self, row: usize) -> Result<()> {
        if self.number(row, self.columns.value, "")?.is_none() {
            return Ok(());
        }
        let cause = "this row has a value but no ticker. Add it or remove the row.";
        Err(self.sheet.error(row, self.columns.id, "", cause))
    }
}

/// The securities met so far.
struct Securities<'a> {
    sheet: &'a Sheet,
    columns: &'a Columns<'a>,
    merged_ids: bool,
    are_indices: bool,
    /// The column of tickers beside a vendor's identifier.
    ticker: Option<usize>,
    sector: Option<usize>,
    all: Vec<Series>,
    /// The date of the latest ticker seen for each.
    named_on: Vec<Stamp>,
    places: HashMap<&'a str, usize>,
    /// The id of the row before, and its place. Runs of one id need no search.
    last: (&'a str, usize),
}

impl<'a> Securities<'a> {
    fn new(frame: &'a Frame, columns: &'a Columns) -> Self {
        Self {
            sheet: frame.sheet,
            columns,
            merged_ids: is_merged(frame, columns.id),
            are_indices: column_of(INDEX_CODE, columns) == Some(columns.id),
            ticker: columns
                .identifier
                .and_then(|identifier| column_of(identifier.tickers, columns)),
            sector: column_of(*SECTOR, columns),
            all: vec![],
            named_on: vec![],
            places: HashMap::new(),
            last: ("", 0),
        }
    }

    /// The series that a row belongs to, with what the row says of its ticker and sector.
    fn of_row(&mut self, row: usize, stamp: Stamp) -> Result<Option<&mut Series>> {
        let mut id = self.sheet.cell(row, self.columns.id);
        if id.is_empty() && self.merged_ids {
            id = self.last.0;
        }
        if id.is_empty() {
            return Ok(None);
        }
        if id != self.last.0 {
            self.last = (id, self.place_of(id)?);
        }
        let place = self.last.1;
        if let Some(ticker) = self.text(row, self.ticker) {
            self.all[place].know_as(ticker, stamp >= self.named_on[place]);
            self.named_on[place] = stamp.max(self.named_on[place]);
        }
        if self.all[place].sector.is_none() {
            self.all[place].sector = self.text(row, self.sector).map(String::from);
        }
        Ok(Some(&mut self.all[place]))
    }

    fn text(&self, row: usize, column: Option<usize>) -> Option<&'a str> {
        Some(self.sheet.cell(row, column?)).filter(|cell| !cell.is_empty())
    }

    fn place_of(&mut self, id: &'a str) -> Result<usize> {
        let place = *self.places.entry(id).or_insert(self.all.len());
        if place == self.all.len() {
            limits::check_series(&self.sheet.name, place + 1)?;
            let name = without_decimal(id);
            self.all.push(Series {
                id: self.columns.identifier.map(|_| name.into()),
                field: self.columns.field,
                is_stated_index: self.are_indices,
                ..Series::new(name, &self.sheet.name, self.columns.value)
            });
            self.named_on.push(Stamp::MIN);
        }
        Ok(place)
    }
}
