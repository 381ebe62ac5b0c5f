//! Where the table is in a sheet: its date columns, its header rows and its body.

use super::date_columns::{self, PREAMBLE};
use super::date_numbers::DateColumns;
use crate::finding::{Findings, Result};
use crate::input::Options;
use crate::sheet::dates::is_date;
use crate::sheet::numbers::{is_missing, is_number, is_text};
use crate::sheet::timeline::Timeline;
use crate::sheet::vendors::headings::{AMOUNT, DATE, DIVIDEND, EX_DATE, OF_DIVIDENDS, is_known};
use crate::sheet::vendors::{self, MISSING_CODES, squashed};
use crate::sheet::{Columns, Heading, Role, Sheet};
use std::ops::Range;

/// No list of dividends has more columns.
const WIDEST_LIST: usize = 40;

pub struct Frame<'a> {
    pub sheet: &'a Sheet,
    pub options: &'a Options,
    /// The filled rows above the body, nearest first.
    pub headers: Vec<usize>,
    pub body: Range<usize>,
    pub dates: Vec<usize>,
    pub timeline: Timeline,
    /// 1 where the header has no cell above the names of the rows.
    shift: usize,
    /// The column that only the other headings show to hold dividends.
    amounts: Option<usize>,
}

impl<'a> Frame<'a> {
    pub fn find(
        sheet: &'a Sheet,
        options: &'a Options,
        findings: &mut Findings,
    ) -> Result<Option<Self>> {
        let sample: Vec<usize> = sheet.filled_rows(0).take(2 * PREAMBLE).collect();
        let Some(found) = date_columns::find(sheet, &sample, options, findings)? else {
            return Ok(None);
        };
        let DateColumns { columns: dates, start, timeline } = found;
        let mut frame = Self {
            sheet,
            options,
            headers: vec![],
            body: start..start,
            dates,
            timeline,
            shift: 0,
            amounts: None,
        };
        let last = (start..sheet.rows()).rfind(|&row| frame.is_dated(row)).unwrap_or(start);
        frame.body.end = last + 1;
        let above = sample.iter().copied().filter(|&row| row < start);
        frame.headers = above.rev().filter(|&row| frame.is_header(row)).collect();
        frame.shift = usize::from(frame.lacks_a_corner(&sample));
        frame.add_late_date_columns();
        frame.look_for_dividends();
        Ok(Some(frame))
    }

    /// With the roles that are known so far.
    pub fn columns(&self) -> Columns {
        let mut columns = Columns::default();
        (columns.header, columns.body, columns.shift) =
            (self.best_known_row(), self.body.start, self.shift);
        columns.with(
            Role::Date,
            (0..self.sheet.columns())
                .filter(|&column| self.is_date_column(column) || self.timeline.uses(column)),
        )
    }

    /// A table with an ex-date or a day of payment, and no prices, lists dividends. The ex-date is the one that counts.
    fn look_for_dividends(&mut self) {
        let Some(row) = self.best_known_row().filter(|_| self.sheet.columns() <= WIDEST_LIST)
        else {
            return;
        };
        let headings: Vec<Heading> = (0..self.sheet.columns())
            .map(|column| self.headed(column, self.heading(row, column)))
            .collect();
        let is_telling =
            |heading: &Heading| EX_DATE.has(heading.text) || OF_DIVIDENDS.has(heading.text);
        let is_price = |heading: &Heading| {
            heading.usable_field().is_some() && !heading.is(Role::Dividend, AMOUNT)
        };
        if !headings.iter().any(is_telling) || headings.iter().any(is_price) {
            return;
        }
        if Heading::exactly(&headings, Role::Dividend, *DIVIDEND).is_none() {
            self.amounts = Heading::best(headings.iter().copied(), Role::Dividend, AMOUNT);
        }
        let mut ex_dates = self.dates.clone();
        ex_dates.retain(|&column| {
            headings.get(column).is_some_and(|heading| heading.is(Role::Date, EX_DATE))
        });
        if !ex_dates.is_empty() {
            self.dates = ex_dates;
        }
    }

    /// The role that a column has, whatever its own heading says.
    pub fn role(&self, column: usize) -> Option<Role> {
        let implied = (self.amounts == Some(column)).then_some(Role::Dividend);
        self.sheet.dialect.stated_role_at(column).or(implied)
    }

    pub fn headed(&self, column: usize, text: &'a str) -> Heading<'a> {
        Heading { column, text, role: self.role(column) }
    }

    pub fn has_stated_stocks(&self, columns: &[usize]) -> bool {
        columns.iter().any(|&column| self.role(column) == Some(Role::Stock))
    }

    /// Whether the person says that a column is a stock, whatever it looks like.
    pub fn keeps(&self, column: usize, name: &str) -> bool {
        self.role(column) == Some(Role::Stock) || self.options.keeps(name)
    }

    fn is_dated(&self, row: usize) -> bool {
        self.dates.iter().any(|&column| self.timeline.read(self.sheet, row, column).is_some())
    }

    /// Of a row above the body: whether it is neither a ruled line nor a date with no words.
    fn is_header(&self, row: usize) -> bool {
        let cells = || self.sheet.filled(row).map(|(_, cell)| cell);
        let is_rule = cells().flat_map(str::chars).all(|c| "-=:+".contains(c));
        let has_words = cells().any(|cell| is_text(cell) && !is_date(cell));
        !is_rule && (has_words || !self.is_dated(row))
    }

    /// Whether the header is one cell shorter than the rows, with no heading for their names.
    fn lacks_a_corner(&self, sample: &[usize]) -> bool {
        let sheet = self.sheet;
        let Some(&row) = self.headers.iter().find(|&&row| sheet.length(row) > 1) else {
            return false;
        };
        let (first, length) = (sheet.cell(row, 0), sheet.length(row));
        let starts_with_a_name = !first.is_empty() && (self.dates[0] == 1 || !DATE.has(first));
        let is_one_short = length + 1 == sheet.length(self.body.start);
        let last_is_used = sample.iter().any(|&below| !sheet.cell(below, length).is_empty());
        sheet.separator.is_some() && starts_with_a_name && is_one_short && last_is_used
    }

    /// Securities whose own dates begin below the sample, or are written as numbers.
    fn add_late_date_columns(&mut self) {
        let word = |column| {
            let squashed = squashed(self.nearest_heading(column));
            squashed.trim_end_matches(char::is_numeric).to_string()
        };
        let first = word(self.dates[0]);
        if first.len() > 3 && DATE.has(&first) {
            let holds_dates = |&column: &usize| {
                (word(column) == first && self.role(column).is_none())
                    || self.is_date_column(column)
            };
            self.dates = (0..self.sheet.columns()).filter(holds_dates).collect();
        }
    }

    pub fn is_date_column(&self, column: usize) -> bool {
        self.dates.binary_search(&column).is_ok()
    }

    pub fn heading(&self, row: usize, column: usize) -> &'a str {
        let Some(column) = column.checked_sub(self.shift) else { return "" };
        let mut cell = self.sheet.cell(row, column);
        if vendors::all(|vendor| vendor.blank_headings).any(|start| cell.starts_with(start)) {
            return "";
        }
        for mark in vendors::all(|vendor| vendor.heading_marks) {
            cell = cell.trim_start_matches(mark);
        }
        cell
    }

    /// A column's heading in the row just above the body.
    pub fn nearest_heading(&self, column: usize) -> &'a str {
        self.headers.first().map_or("", |&row| self.heading(row, column))
    }

    /// The number of cells that the header gives a row.
    pub fn width(&self) -> usize {
        let lengths = self.headers.iter().take(4).map(|&row| self.sheet.length(row) + self.shift);
        lengths.max().unwrap_or(self.sheet.columns())
    }

    /// The columns that are no part of a date.
    pub fn other_columns(&self) -> impl Iterator<Item = usize> {
        let is_other = |&column: &usize| {
            !self.is_date_column(column)
                && !self.timeline.uses(column)
                && self.role(column) != Some(Role::Ignore)
        };
        (0..self.sheet.columns()).filter(is_other)
    }

    /// Up to 200 cells of a column that are not missing, spread over the body.
    pub fn sample(&self, column: usize) -> impl Iterator<Item = &'a str> {
        let rows = self.body.clone().step_by((self.body.len() / 200) | 1);
        rows.map(move |row| self.sheet.cell(row, column)).filter(|cell| !is_missing(cell))
    }

    /// The numbers of a column on these rows, NaN where there is none. For evidence only.
    pub fn numbers(&self, column: usize, rows: impl Iterator<Item = usize>) -> Vec<f64> {
        let number = |row| {
            self.sheet.number(row, column).value().filter(|value| !MISSING_CODES.contains(value))
        };
        rows.map(|row| number(row).unwrap_or(f64::NAN)).collect()
    }

    /// The same, with NaN for zero or less too, and throughout a column of changes or returns.
    pub fn positives(&self, column: usize, rows: impl Iterator<Item = usize>) -> Vec<f64> {
        let numbers = self.numbers(column, rows);
        let are_signed = 20 * numbers.iter().filter(|&&value| value < 0.0).count() > numbers.len();
        let positive = |value: f64| if value > 0.0 && !are_signed { value } else { f64::NAN };
        numbers.into_iter().map(positive).collect()
    }

    /// The date column that a column of values goes with: the nearest on its left.
    pub fn date_of(&self, column: usize) -> usize {
        let dates_before = self.dates.partition_point(|&date| date < column);
        self.dates[dates_before.saturating_sub(1)]
    }

    /// Of the rows just above the body, the one with the most known headings, or else the nearest.
    pub fn best_known_row(&self) -> Option<usize> {
        let known = |&row: &usize| {
            self.sheet.filled(row).take(60).filter(|(_, cell)| is_known(cell)).count()
        };
        let nearest = *self.headers.first()?;
        if self.headers.len() == 1 || known(&nearest) > 1 {
            return Some(nearest);
        }
        let best = self.headers.iter().copied().take(4).rev().max_by_key(known)?;
        Some(if known(&best) > 2 { best } else { nearest })
    }

    /// Whether a column has text, such as a vendor's error, and not one number.
    pub fn has_only_text(&self, column: usize) -> bool {
        let cells = || self.body.clone().map(|row| self.sheet.cell(row, column));
        !cells().any(is_number) && cells().any(|cell| !is_missing(cell))
    }

    /// Whether every cell of a column is empty, or marks a missing value or an error.
    pub fn is_blank(&self, column: usize) -> bool {
        self.body.clone().all(|row| is_missing(self.sheet.cell(row, column)))
    }

    pub fn has_values(&self, column: usize) -> bool {
        self.sample(column).next().is_some()
    }

    /// Whether a column holds words, where a price column would hold mostly numbers.
    pub fn is_wordy(&self, column: usize) -> bool {
        self.has_values(column) && !self.sample(column).any(is_number)
    }

    /// Whether a column counts the rows, as pandas and R do when they save a table.
    pub fn is_counter(&self, column: usize) -> bool {
        let mut numbers = vec![];
        for row in self.body.clone().take(30) {
            let Ok(number) = self.sheet.cell(row, column).parse::<i64>() else { return false };
            numbers.push(number);
        }
        let goes_by_ones = numbers.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1);
        let starts_at_an_end = numbers[0] <= 1 || numbers[0] as usize + 1 >= self.body.len();
        goes_by_ones && starts_at_an_end
    }
}
