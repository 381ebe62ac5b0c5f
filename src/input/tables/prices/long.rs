//! Reads tables with a row for each security and date.

use super::frame::Frame;
use super::long_table::LongTable;
use super::rows::Rows;
use super::segments::Segments;
use super::{Found, beside, clues};
use crate::finding::{Findings, Result};
use crate::input::identity::currency;
use crate::input::series::{Point, Series};
use crate::market::Stamp;
use crate::sheet::names::{is_index, without_decimal};
use crate::sheet::vendors::Field;
use crate::sheet::vendors::headings::{
    DELISTING_RETURN, INDEX_CODE, SECTOR, SPLIT_FACTOR, WITH_DELISTING,
};
use crate::sheet::{Columns, Heading, Role, Sheet, limits};
use std::collections::HashMap;

pub fn read<'a>(
    frame: &Frame<'a>,
    table: &LongTable<'a>,
    columns: &mut Columns,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Found<'a>> {
    let sheet = frame.sheet;
    let mut cells = Cells::new(frame, table);
    let mut securities = Securities::new(frame, table);
    let mut indices = indices_beside(frame, table);
    let mut segments = Segments::find(frame, table);
    columns.add(Role::of_field(cells.field), [table.value.column]);
    columns.add(Role::Stock, indices.iter().map(|index| index.column));
    columns.add(Role::Ticker, securities.ticker);
    columns.add(Role::Sector, securities.sector);
    columns.merge(&cells.beside);
    for row in frame.body.start..sheet.rows() {
        if row % 65_536 == 0 {
            progress(row as f64 / sheet.rows() as f64);
        }
        let Some(stamp) = cells.stamp(row)? else { continue };
        if table.field_names.is_some_and(|column| sheet.cell(row, column) != table.value.text) {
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
    series.iter_mut().for_each(|series| clues::read(frame, &cells.beside, series));
    series.append(&mut indices);
    cells.rows.finish(&mut series, findings);
    let is_field = |heading: &&Heading| {
        heading.column != table.id && !heading.text.is_empty() && !frame.is_wordy(heading.column)
    };
    Ok(Found {
        series,
        layout: table
            .identifier
            .map_or("long".into(), |identifier| format!("long, by {}", identifier.name)),
        field: Some(table.value),
        fields: table.headings.iter().filter(is_field).map(|heading| heading.text.into()).collect(),
    })
}

/// An empty series for each index that has a column of its own.
fn indices_beside(frame: &Frame, table: &LongTable) -> Vec<Series> {
    let is_an_index = |&&Heading { column, text, role }: &&Heading| {
        let is_named = column != table.value.column
            && role.map_or_else(|| is_index(text), |role| role == Role::Stock);
        is_named && !frame.is_wordy(column) && !frame.is_counter(column)
    };
    let indices = table.headings.iter().filter(is_an_index);
    indices.map(|heading| Series::new(heading.text, &frame.sheet.name, heading.column)).collect()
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
    table: &'a LongTable<'a>,
    rows: Rows<'a>,
    merged_dates: bool,
    last_stamp: Option<Stamp>,
    delisting_return: Option<usize>,
    split_factor: Option<usize>,
    field: Option<Field>,
    beside: Columns,
    /// The ordinary ones, and any others.
    dividends: [Option<usize>; 2],
    /// The same factor, for the columns beside a series that needs none itself.
    split_factor_beside: Option<usize>,
    reads_dividends: bool,
}

impl<'a> Cells<'a> {
    fn new(frame: &'a Frame, table: &'a LongTable) -> Self {
        let field = table.value.field();
        let (delisting_return, split_factor) = match field {
            Some(Field::Return) if WITH_DELISTING.has(table.value.text) => (None, None),
            Some(Field::Return) => (Heading::unstated(&table.headings, *DELISTING_RETURN), None),
            Some(Field::Adjusted) => (None, None),
            _ => (None, Heading::unstated(&table.headings, *SPLIT_FACTOR)),
        };
        let headings = if table.field_names.is_none() { &table.headings[..] } else { &[] };
        let beside = beside::columns(headings, table.value.column, field);
        Self {
            dividends: [0, 1].map(|place| beside.all(Role::Dividend).nth(place)),
            beside,
            split_factor_beside: Heading::unstated(&table.headings, *SPLIT_FACTOR),
            reads_dividends: frame.options.reads_dividends,
            sheet: frame.sheet,
            table,
            field,
            rows: Rows::new(frame),
            merged_dates: is_merged(frame, table.date),
            last_stamp: None,
            delisting_return,
            split_factor,
        }
    }

    /// `None` for a row to skip.
    fn stamp(&mut self, row: usize) -> Result<Option<Stamp>> {
        let LongTable { date, id, value, .. } = *self.table;
        let is_blank = |column| self.sheet.cell(row, column).is_empty();
        if self.merged_dates && is_blank(date) && !is_blank(id) {
            return Ok(self.last_stamp);
        }
        let stamp = self.rows.stamp(row, date, &[value.column])?;
        self.last_stamp = stamp.or(self.last_stamp);
        Ok(stamp)
    }

    /// The row's price or return, with any delisting return or split factor applied.
    fn value(&mut self, row: usize, name: &str) -> Result<Option<f64>> {
        let mut value = self.number(row, self.table.value.column, name)?;
        if let Some(column) = self.delisting_return
            && let Some(last) = self.number(row, column, name)?
        {
            value = Some((1.0 + value.unwrap_or(0.0)) * (1.0 + last) - 1.0);
        }
        if self.field == Some(Field::SignedPrice) {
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
            beside::describe(&self.table.headings, &self.beside, &mut series.beside);
            let stated = self.beside.get(Role::Currency).map(|column| self.sheet.cell(row, column));
            series.currency = series.currency.or(stated.and_then(currency::unit_of_code));
        }
        let (name, beside) = (&series.name, &mut series.beside);
        let point = |value: f64| Point { stamp, row: row as u32, value };
        beside.factors.extend(self.filled(row, self.beside.get(Role::Factor), name)?.map(point));
        if !self.reads_dividends || !beside.tells_dividends {
            return Ok(());
        }
        let splits = self.filled(row, self.split_factor_beside, name)?.unwrap_or(1.0);
        // CRSP's price is negative where it is the middle of bid and ask.
        beside.closes.extend(
            self.filled(row, self.beside.get(Role::Price), name)?
                .map(|close| point(close.abs() / splits)),
        );
        let mut paid = 0.0;
        for column in self.dividends {
            paid += self.filled(row, column, name)?.unwrap_or(0.0);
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
        let Some(identifier) = self.table.identifier else {
            return self.rows.value(row, column, name);
        };
        let cell = self.sheet.cell(row, column).as_bytes();
        if identifier.missing_letters && matches!(cell, [b'A'..=b'Z'] | [b'.', b'A'..=b'Z']) {
            return Ok(None);
        }
        let is_price = (column == self.table.value.column && self.field != Some(Field::Return))
            || Some(column) == self.beside.get(Role::Price);
        let number = self.rows.value(row, column, name)?;
        Ok(number.filter(|number| is_price || !identifier.missing_codes.contains(number)))
    }

    /// A row with no ticker must have no value either.
    fn check_valueless(&mut self, row: usize) -> Result<()> {
        if self.number(row, self.table.value.column, "")?.is_none() {
            return Ok(());
        }
        let cause = "this row has a value but no ticker. Add it or remove the row.";
        Err(self.sheet.error(row, self.table.id, "", cause))
    }
}

/// The securities met so far.
struct Securities<'a> {
    sheet: &'a Sheet,
    table: &'a LongTable<'a>,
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
    fn new(frame: &'a Frame, table: &'a LongTable) -> Self {
        Self {
            sheet: frame.sheet,
            table,
            merged_ids: is_merged(frame, table.id),
            are_indices: Heading::unstated(&table.headings, INDEX_CODE) == Some(table.id),
            ticker: table
                .identifier
                .and_then(|identifier| Heading::unstated(&table.headings, identifier.tickers)),
            sector: Heading::exactly(&table.headings, Role::Sector, *SECTOR),
            all: vec![],
            named_on: vec![],
            places: HashMap::new(),
            last: ("", 0),
        }
    }

    /// The series that a row belongs to, with what the row says of its ticker and sector.
    fn of_row(&mut self, row: usize, stamp: Stamp) -> Result<Option<&mut Series>> {
        let mut id = self.sheet.cell(row, self.table.id);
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
                id: self.table.identifier.map(|_| name.into()),
                field: self.table.value.field(),
                is_stated_index: self.are_indices,
                ..Series::new(name, &self.sheet.name, self.table.value.column)
            });
            self.named_on.push(Stamp::MIN);
        }
        Ok(place)
    }
}
