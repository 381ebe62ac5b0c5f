//! What the wide and the long reader share: each row's date and shape, and each cell's number.

use super::frame::Frame;
use crate::finding::{Diagnostic, Error, Findings, Result, note};
use crate::input::series::Series;
use crate::market::Stamp;
use crate::sheet::numbers::{Number, is_missing, is_number, is_text};
use crate::sheet::timeline::Timeline;
use crate::sheet::vendors::{self, MISSING_CODES};
use crate::text::quoted;

pub struct Rows<'a> {
    frame: &'a Frame<'a>,
    width: usize,
    /// A long table repeats a date on many rows.
    last_date: (&'a str, Option<Stamp>),
    /// Some cell had a percent sign.
    percent_signs: bool,
    skipped_some: bool,
}

impl<'a> Rows<'a> {
    pub fn new(frame: &'a Frame<'a>) -> Self {
        Self {
            frame,
            width: frame.width(),
            last_date: ("", None),
            percent_signs: false,
            skipped_some: false,
        }
    }

    /// The date of a row in the body or below it; `None` for a row to skip.
    #[inline]
    pub fn stamp(&mut self, row: usize, date: usize, values: &[usize]) -> Result<Option<Stamp>> {
        let Frame { sheet, timeline, .. } = self.frame;
        let cell = sheet.cell(row, date);
        if cell != self.last_date.0 || *timeline != Timeline::Written {
            self.last_date = (cell, timeline.read(sheet, row, date));
        }
        let stamp = self.last_date.1;
        if stamp.is_none() {
            self.check_undated(row, date, values)?;
        } else if self.frame.sheet.length(row) != self.width {
            if self.is_event(row) {
                return Ok(None);
            }
            self.check_length(row)?;
        }
        Ok(stamp)
    }

    /// Web pages list dividends and splits among the prices.
    fn is_event(&self, row: usize) -> bool {
        let sheet = self.frame.sheet;
        sheet.length(row) < self.width
            && sheet.filled(row).take(3).any(|(_, cell)| names_an_event(cell))
    }

    /// A stray or lost separator moves every later value under another stock's name.
    fn check_length(&self, row: usize) -> Result<()> {
        let sheet = self.frame.sheet;
        if sheet.separator.is_none() || sheet.is_transposed() {
            return Ok(());
        }
        let (length, width) = (sheet.length(row), self.width);
        let fits = if length > width {
            sheet.filled(row).all(|(column, _)| column < width)
        } else {
            self.may_be_short(row)
        };
        if fits {
            return Ok(());
        }
        let cause = format!(
            "this row has {length} cells and the header has {width}, so its values cannot be \
             placed. Look for a stray or missing separator, or a file that was cut short."
        );
        Err(sheet.error(row, length.min(width), "", cause))
    }

    fn may_be_short(&self, row: usize) -> bool {
        let Frame { sheet, body, .. } = self.frame;
        let is_short = |row| body.contains(&row) && (1..self.width).contains(&sheet.length(row));
        // Some programs leave off the blanks at the end of a row, which shows as a run of short rows.
        let is_trimmed =
            sheet.separator != Some(b' ') && (is_short(row + 1) || is_short(row.wrapping_sub(1)));
        let mut lacking = sheet.length(row)..self.width;
        is_trimmed
            || sheet.filled(row).count() == 1
            || lacking.all(|column| self.is_unnamed(column))
    }

    fn is_unnamed(&self, column: usize) -> bool {
        self.frame.headers.iter().all(|&row| self.frame.heading(row, column).is_empty())
    }

    /// A row with no date may be a blank, a total or a comment, but it may not hide values.
    fn check_undated(&mut self, row: usize, date: usize, values: &[usize]) -> Result<()> {
        let Frame { sheet, headers, body, timeline, .. } = self.frame;
        let cell = sheet.cell(row, date);
        let cells_of = |row| values.iter().map(move |&column| sheet.cell(row, column));
        let is_blank = is_missing(cell) && cells_of(row).all(is_missing);
        if is_blank || headers.iter().any(|&header| cells_of(row).eq(cells_of(header))) {
            return Ok(());
        }
        let is_footer = row >= body.end;
        let has_numbers = cells_of(row).any(is_number);
        if has_numbers && (!is_footer || is_mistyped_date(cell)) {
            return Err(sheet.error(row, date, "", timeline.refusal(sheet, cell)));
        }
        let words = cells_of(row).filter(|cell| is_text(cell)).count();
        if !is_footer && words >= values.len().max(2) {
            let cause = "a second table with other headings starts here. Give each table a file \
                of its own.";
            return Err(sheet.error(row, date, "", cause));
        }
        self.skipped_some |= !is_footer || has_numbers;
        Ok(())
    }

    /// A cell's value; `None` if it is missing. `name` is whose it is.
    #[inline(always)]
    pub fn value(&mut self, row: usize, column: usize, name: &str) -> Result<Option<f64>> {
        let (sheet, marks) = (self.frame.sheet, &self.frame.options.missing);
        if marks.iter().any(|mark| mark == sheet.cell(row, column)) {
            return Ok(None);
        }
        match sheet.number(row, column) {
            // The codes for a missing value are all negative.
            Number::Plain(value) if value < 0.0 && MISSING_CODES.contains(&value) => Ok(None),
            Number::Plain(value) => Ok(Some(value)),
            Number::Percent(value) => {
                self.percent_signs = true;
                Ok(Some(value))
            }
            Number::Missing => Ok(None),
            Number::Text => Err(self.not_a_number(row, column, name)),
        }
    }

    fn not_a_number(&self, row: usize, column: usize, name: &str) -> Error {
        let cell = self.frame.sheet.cell(row, column);
        let hint =
            if is_number(cell) { " with the decimal mark of the rest of the file" } else { "" };
        let cause =
            format!("{} is not a number{hint}. Correct it, or leave the cell empty.", quoted(cell));
        self.frame.sheet.error(row, column, name, cause)
    }

    /// Hands on what the cells showed.
    pub fn finish(self, all: &mut [Series], findings: &mut Findings) {
        for series in all {
            series.percent_signs = self.percent_signs;
        }
        if self.skipped_some {
            findings.add_about(undated_rows_skipped(), &self.frame.sheet.name);
        }
    }
}

fn names_an_event(cell: &str) -> bool {
    vendors::all(|vendor| vendor.event_words).any(|word| cell.contains(word))
}

fn is_mistyped_date(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    cell.len() < 30 && digits >= 4 && cell.starts_with(|c: char| c.is_ascii_digit())
}

fn undated_rows_skipped() -> Diagnostic {
    note("rows_skipped").in_files("Rows with no date, such as totals and comments, were skipped")
}
