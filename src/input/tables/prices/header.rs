//! The header rows of a wide table: which security and which field each column holds.

use super::frame::Frame;
use super::lookalikes::{are_tickers, is_price_beside_indicators};
use super::rank::is_asked_for;
use crate::finding::{Error, Result};
use crate::sheet::Heading;
use crate::sheet::names::from_title;
use crate::sheet::numbers::is_number;
use crate::sheet::vendors::headings::{DATE, SECTOR, TICKER, field, name_and_field, original_of};
use crate::sheet::vendors::{self, Field, Words};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub column: usize,
    pub name: &'a str,
    /// The heading of the column's field, if the header has fields.
    pub heading: Option<Heading<'a>>,
    pub sector: Option<&'a str>,
}

impl<'a> Label<'a> {
    pub fn new(frame: &Frame<'a>, column: usize, name: &'a str, field: Option<&'a str>) -> Self {
        Self { column, name, heading: field.map(|text| frame.headed(column, text)), sector: None }
    }
}

/// A label for each of `columns`.
pub fn labels<'a>(frame: &Frame<'a>, columns: &[usize]) -> Result<Vec<Label<'a>>> {
    let header = Header { frame, columns, rows: &frame.headers[..frame.headers.len().min(12)] };
    let are_stocks = frame.has_stated_stocks(columns);
    let mut labels = match header.row_of_fields().filter(|_| !are_stocks) {
        Some(fields) => header.labels_with_fields(fields)?,
        None => header.labels_from_names(are_stocks)?,
    };
    if let Some(&row) = header.rows.iter().find(|&&row| SECTOR.has(header.corner(row))) {
        for label in &mut labels {
            let sector = frame.heading(row, label.column);
            label.sector = (!sector.is_empty()).then_some(sector);
        }
    }
    Ok(labels)
}

struct Header<'a, 'b> {
    frame: &'b Frame<'a>,
    columns: &'b [usize],
    /// Nearest to the body first.
    rows: &'b [usize],
}

impl<'a> Header<'a, '_> {
    /// A row's cell above the dates, which may say what the row holds.
    fn corner(&self, row: usize) -> &'a str {
        self.frame.heading(row, self.frame.dates[0])
    }

    /// A row's heading for each column.
    fn cells(&self, row: usize) -> Vec<&'a str> {
        self.columns.iter().map(|&column| self.frame.heading(row, column)).collect()
    }

    /// The same without the blanks.
    fn filled(&self, row: usize) -> Vec<&'a str> {
        let mut cells = self.cells(row);
        cells.retain(|cell| !cell.is_empty());
        cells
    }

    fn spanning(&self, row: usize) -> Vec<&'a str> {
        spanning(self.frame, self.columns, row)
    }

    fn row_of_fields(&self) -> Option<usize> {
        self.rows.iter().copied().find(|&row| self.holds_fields(row))
    }

    fn holds_fields(&self, row: usize) -> bool {
        let headings = self.filled(row);
        if headings.iter().any(|cell| is_asked_for(cell, self.frame)) {
            return true;
        }
        let is_captioned =
            self.rows.len() > 1 && Words("ticker tickers symbol symbols").has(self.corner(row));
        let are_fields = names_fields(&headings) && !are_tickers(self.frame, row, self.columns);
        !is_captioned && (are_fields || is_price_beside_indicators(self.frame, row, self.columns))
    }

    /// The rows that could hold the securities' names.
    fn other_rows(&self, fields: Option<usize>) -> Vec<usize> {
        let is_other = |&row: &usize| Some(row) != fields && !SECTOR.has(self.corner(row));
        self.rows.iter().copied().filter(is_other).collect()
    }

    /// The row whose corner says that it holds tickers.
    fn captioned_row(&self, rows: &[usize]) -> Option<usize> {
        let filled = rows.iter().copied().filter(|&row| !self.filled(row).is_empty());
        TICKER.find(filled.map(|row| (row, self.corner(row))))
    }

    fn labels_with_fields(&self, fields: usize) -> Result<Vec<Label<'a>>> {
        // Mostly blank fields are merged cells, each over several securities.
        let is_merged = 2 * self.filled(fields).len() <= self.columns.len();
        let headings = if is_merged { self.spanning(fields) } else { self.cells(fields) };
        let securities = most_repeats(&headings, self.frame);
        let holds_names = |&row: &usize| match securities {
            0 | 1 => self.names_one_security(row, fields),
            _ => variety(&self.spanning(row)) >= securities,
        };
        let rows = self.other_rows(Some(fields));
        let row = self.captioned_row(&rows).or(rows.iter().copied().find(holds_names));
        let names = match row {
            Some(row) => self.spanning(row),
            None if securities > 1 => return Err(Error::unclear_columns(&[])),
            None => vec![from_title(&self.frame.sheet.title); self.columns.len()],
        };
        let label = |(k, &column): (usize, &usize)| {
            Label::new(self.frame, column, names[k], Some(headings[k]))
        };
        Ok(self.columns.iter().enumerate().map(label).collect())
    }

    /// Whether a row has a vendor's tag throughout, or one name over every field.
    fn names_one_security(&self, row: usize, fields: usize) -> bool {
        let filled = self.filled(row);
        let is_one_name = filled.len() == self.columns.len() && variety(&filled) == 1;
        let is_beside_fields = row.abs_diff(fields) == 1 && !DATE.has(self.corner(row));
        self.spanning(row).into_iter().all(is_tagged) || (is_one_name && is_beside_fields)
    }

    /// With no row of fields, most names may still hold one, as `ALFA.Close` does.
    fn labels_from_names(&self, are_stocks: bool) -> Result<Vec<Label<'a>>> {
        let names = self.names_alone()?;
        let splits: Vec<_> = names.iter().map(|name| name_and_field(name)).collect();
        let are_combined = !are_stocks && 3 * splits.iter().flatten().count() >= 2 * names.len();
        let label = |(k, &column): (usize, &usize)| match splits[k] {
            Some((name, heading)) if are_combined => {
                Label::new(self.frame, column, name, Some(heading))
            }
            _ => Label::new(self.frame, column, names[k], None),
        };
        Ok(self.columns.iter().enumerate().map(label).collect())
    }

    fn names_alone(&self) -> Result<Vec<&'a str>> {
        let rows = self.other_rows(None);
        let likeliest = self.likeliest_names(&rows);
        if let Some(row) = likeliest
            && are_prices(&self.filled(row))
        {
            let Frame { sheet, dates, timeline, .. } = self.frame;
            return Err(sheet.error(row, dates[0], "", timeline.refusal(sheet, self.corner(row))));
        }
        // Where each security has its own dates, its name may stand above those.
        let names_each = |&&row: &&usize| variety(&self.spanning(row)) == self.columns.len();
        if self.frame.dates.len() > 1
            && let Some(&row) = rows.iter().find(names_each)
        {
            return Ok(self.spanning(row));
        }
        match likeliest {
            Some(row) => Ok(self.cells(row)),
            None if self.columns.len() == 1 => Ok(vec![from_title(&self.frame.sheet.title)]),
            None => Err(Error::unclear_columns(&[])),
        }
    }

    fn likeliest_names(&self, rows: &[usize]) -> Option<usize> {
        let captioned = self.captioned_row(rows);
        let tickers = captioned.filter(|&row| !Words("name company").has(self.corner(row)));
        // Units and currencies repeat, and titles are sparse.
        let quality = |&row: &usize| (variety(&self.filled(row)), DATE.has(self.corner(row)), row);
        let filled = rows.iter().copied().filter(|&row| !self.filled(row).is_empty());
        tickers.or(filled.max_by_key(quality))
    }
}

/// A row's heading for each column, with a merged cell repeated over the columns that it spans.
pub fn spanning<'a>(frame: &Frame<'a>, columns: &[usize], row: usize) -> Vec<&'a str> {
    let mut headings = vec![];
    let (mut next, mut last) = (0, "");
    for &wanted in columns {
        for column in next..=wanted {
            let cell = frame.heading(row, column);
            if !cell.is_empty() && !is_a_caption(frame, column, cell) {
                last = cell;
            }
        }
        next = wanted + 1;
        headings.push(last);
    }
    headings
}

/// Such as "Ticker" above a column of dates, where a security's name may stand too.
fn is_a_caption(frame: &Frame, column: usize, cell: &str) -> bool {
    frame.is_date_column(column) && cell.len() > 3 && (TICKER.has(cell) || DATE.has(cell))
}

/// Whether these headings are fields. LOW, OPEN and NAV are tickers too, so one is not enough.
fn names_fields(headings: &[&str]) -> bool {
    let (mut fields, mut has_usable, mut has_sure) = (0, false, false);
    for heading in headings {
        let Some(field) = field(heading) else { continue };
        fields += 1;
        has_usable |= field != Field::Other;
        has_sure |= field <= Field::Close && heading.len() > 4;
    }
    (has_sure && fields > 1) || (has_usable && 2 * fields > headings.len())
}

fn is_tagged(name: &str) -> bool {
    vendors::all(|vendor| vendor.security_tags).any(|tag| name.ends_with(tag))
}

/// A row of prices whose date is mistyped looks like a header.
fn are_prices(cells: &[&str]) -> bool {
    cells.iter().all(|cell| is_number(cell)) && cells.iter().any(|cell| cell.contains(['.', ',']))
}

/// How many different cells there are, blanks aside.
fn variety(cells: &[&str]) -> usize {
    crate::text::distinct(cells.iter().copied().filter(|cell| !cell.is_empty())).len()
}

/// How often the commonest field's heading occurs, counting `Close.1` as `Close`.
fn most_repeats(headings: &[&str], frame: &Frame) -> usize {
    let mut counts = HashMap::<&str, usize>::new();
    for heading in
        headings.iter().filter(|heading| field(heading).is_some() || is_asked_for(heading, frame))
    {
        *counts.entry(original_of(heading).unwrap_or(heading)).or_default() += 1;
    }
    counts.into_values().max().unwrap_or(0)
}
