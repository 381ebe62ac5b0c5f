//! What the wide and the long reader share: each row's date and shape, and each cell's number.

use super::table::Table;
use crate::fault::Result;
use crate::finding::{Findings, Kind};
use crate::input::Decimal;
use crate::input::numbers::{self, Number, decimal_mark, is_missing, is_number, is_text};
use crate::market::Stamp;
use crate::text::quoted;

/// Written where a value is missing by Kenneth French's library and others.
const MISSING_CODES: [f64; 4] = [-99.99, -999.0, -9999.0, -999.99];

pub struct Rows<'a> {
    table: &'a Table<'a>,
    pub decimal: Decimal,
    width: usize,
    /// Some cell had a percent sign.
    pub percent_signs: bool,
    skipped: usize,
}

impl<'a> Rows<'a> {
    pub fn new(table: &'a Table<'a>, values: &[usize], findings: &mut Findings) -> Self {
        let sheet = table.sheet;
        let cells = table
            .body
            .clone()
            .flat_map(|row| values.iter().map(move |&column| sheet.raw(row, column)));
        let (decimal, guessed) = table.options.decimal.map_or_else(
            || decimal_mark(cells.take(200_000), sheet.separator),
            |mark| (mark, false),
        );
        if guessed {
            let mark = if decimal == Decimal::Point { "point" } else { "comma" };
            findings.add_about(Kind::DecimalGuessed { mark }, &sheet.name);
        }
        Self { table, decimal, width: table.width(), percent_signs: false, skipped: 0 }
    }

    /// The date of a row in the body or below it; `None` for a row to skip.
    #[inline]
    pub fn stamp(&mut self, row: usize, date: usize, values: &[usize]) -> Result<Option<Stamp>> {
        match self.table.timeline.read(self.table.sheet, row, date) {
            Some(stamp) if self.table.sheet.length(row) == self.width => Ok(Some(stamp)),
            Some(_) if self.is_event(row) => Ok(None),
            Some(stamp) => self.check_length(row).map(|()| Some(stamp)),
            None => self.check_undated(row, date, values).map(|()| None),
        }
    }

    /// Web pages list dividends and splits among the prices.
    fn is_event(&self, row: usize) -> bool {
        let sheet = self.table.sheet;
        sheet.length(row) < self.width
            && sheet
                .filled(row)
                .take(3)
                .any(|(_, cell)| cell.contains("Dividend") || cell.contains("Split"))
    }

    /// A stray or lost separator moves every later value under another stock's name.
    fn check_length(&self, row: usize) -> Result<()> {
        let (sheet, body) = (self.table.sheet, &self.table.body);
        let (length, width) = (sheet.length(row), self.width);
        if sheet.separator.is_none() || sheet.is_transposed() {
            return Ok(());
        }
        let is_short = |row: usize| body.contains(&row) && (1..width).contains(&sheet.length(row));
        // Some programs leave off the blanks at the end of a row, which shows as a run of short rows.
        let trimmed =
            sheet.separator != Some(b' ') && (is_short(row + 1) || is_short(row.wrapping_sub(1)));
        let only_date = || sheet.filled(row).count() == 1;
        let unnamed_rest = || {
            (length..width).all(|column| {
                self.table
                    .headers
                    .iter()
                    .all(|&header| self.table.heading(header, column).is_empty())
            })
        };
        let fits = if length > width {
            sheet.filled(row).all(|(column, _)| column < width)
        } else {
            trimmed || only_date() || unnamed_rest()
        };
        if fits {
            return Ok(());
        }
        let cause = format!(
            "this row has {length} cells and the header has {width}, so its values cannot be placed."
        );
        Err(sheet.error(
            row,
            length.min(width),
            "",
            cause + " Look for a stray or missing separator, or a file that was cut short.",
        ))
    }

    fn check_undated(&mut self, row: usize, date: usize, values: &[usize]) -> Result<()> {
        let (table, sheet) = (self.table, self.table.sheet);
        let (cell, footer) = (sheet.cell(row, date), row >= table.body.end);
        let cells = || values.iter().map(|&column| sheet.cell(row, column));
        let repeats = |&header: &usize| {
            values.iter().all(|&column| sheet.cell(row, column) == sheet.cell(header, column))
        };
        if (is_missing(cell) && cells().all(is_missing)) || table.headers.iter().any(repeats) {
            return Ok(());
        }
        let mistyped = cell.len() < 30
            && cell.bytes().filter(u8::is_ascii_digit).count() >= 4
            && cell.starts_with(|c: char| c.is_ascii_digit());
        if cells().any(is_number) && (!footer || mistyped) {
            return Err(sheet.error(row, date, "", table.timeline.refusal(cell)));
        }
        if !footer && cells().filter(|cell| is_text(cell)).count() >= values.len().max(2) {
            return Err(sheet.error(row, date, "", "a second table with other headings starts here. Give each table a file of its own."));
        }
        self.skipped += usize::from(!footer || cells().any(is_number));
        Ok(())
    }

    /// A cell's value; `None` if it is missing. `name` is whose it is.
    #[inline]
    pub fn value(&mut self, row: usize, column: usize, name: &str) -> Result<Option<f64>> {
        let (sheet, marks) = (self.table.sheet, &self.table.options.missing);
        let (raw, cell) = (sheet.raw(row, column), sheet.cell(row, column));
        if cell.is_empty() || marks.iter().any(|mark| mark == cell) {
            return Ok(None);
        }
        match numbers::read(
            if raw.starts_with(crate::input::cells::NATIVE) { raw } else { cell },
            self.decimal,
        ) {
            Number::Plain(value) => Ok(Some(value).filter(|value| !MISSING_CODES.contains(value))),
            Number::Percent(value) => {
                self.percent_signs = true;
                Ok(Some(value))
            }
            Number::Missing => Ok(None),
            Number::Text => {
                let hint = if is_number(cell) {
                    " with the decimal mark of the rest of the file"
                } else {
                    ""
                };
                let cause = format!(
                    "{} is not a number{hint}. Correct it, or leave the cell empty.",
                    quoted(cell)
                );
                Err(sheet.error(row, column, name, cause))
            }
        }
    }

    pub fn finish(self, findings: &mut Findings) -> Decimal {
        if self.skipped > 0 {
            findings.add_about(Kind::UndatedRowsSkipped, &self.table.sheet.name);
        }
        self.decimal
    }
}
