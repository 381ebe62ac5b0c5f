//! Where the table is in a sheet: its date columns, its header rows and its body.

use crate::fault::Result;
use crate::finding::Findings;
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::numbers::{is_missing, is_number, is_text};
use crate::input::timeline::{self, Timeline};
use crate::input::vocabulary::{DATE, Words, squashed};
use std::ops::Range;

/// Filled rows that may stand above a table.
const PREAMBLE: usize = 60;

pub struct Table<'a> {
    pub sheet: &'a Sheet,
    pub options: &'a Options,
    /// The filled rows above the body, nearest first.
    pub headers: Vec<usize>,
    pub body: Range<usize>,
    pub dates: Vec<usize>,
    pub timeline: Timeline,
    /// 1 where the header has no cell above the row names, as R writes it.
    shift: usize,
}

impl<'a> Table<'a> {
    pub fn find(
        sheet: &'a Sheet,
        options: &'a Options,
        findings: &mut Findings,
    ) -> Result<Option<Self>> {
        let sample: Vec<usize> = sheet.filled_rows(0).take(2 * PREAMBLE).collect();
        let (dates, start, timeline) = match written_dates(sheet, &sample) {
            Some((dates, start)) => {
                let (timeline, note) =
                    Timeline::of_written(sheet, &dates, start..sheet.rows(), options.date_order)?;
                if let Some(kind) = note {
                    findings.add_about(kind, &sheet.name);
                }
                (dates, start, timeline)
            }
            None => match numeric_dates(sheet, &sample) {
                Some(found) => found,
                None => return Ok(None),
            },
        };
        let dated =
            |row: &usize| dates.iter().any(|&column| timeline.read(sheet, *row, column).is_some());
        let body = start..(start..sheet.rows()).rfind(dated).unwrap_or(start) + 1;
        let is_rule = |row: &usize| {
            sheet.filled(*row).all(|(_, cell)| cell.chars().all(|c| "-=:+".contains(c)))
        };
        let above = sample.iter().copied().filter(|row| *row < start && !is_rule(row));
        let headers: Vec<usize> = above
            .rev()
            .filter(|row| !dated(row) || sheet.filled(*row).any(|(_, c)| is_text(c) && !is_date(c)))
            .collect();
        let shifted = headers.iter().find(|&&row| sheet.length(row) > 1).is_some_and(|&row| {
            let first = sheet.cell(row, 0);
            let unnamed = !first.is_empty() && (dates[0] == 1 || !DATE.has(first));
            let longer = |&below: &usize| !sheet.cell(below, sheet.length(row)).is_empty();
            sheet.separator.is_some()
                && unnamed
                && sheet.length(row) + 1 == sheet.length(start)
                && sample.iter().any(longer)
        });
        let mut table =
            Self { sheet, options, headers, body, dates, timeline, shift: shifted.into() };
        table.add_late_date_columns();
        Ok(Some(table))
    }

    /// Securities whose own dates begin below the sample, or are written as numbers.
    fn add_late_date_columns(&mut self) {
        let Some(&row) = self.headers.first() else { return };
        let word = |column| {
            squashed(self.heading(row, column)).trim_end_matches(char::is_numeric).to_string()
        };
        let first = word(self.dates[0]);
        let repeats =
            |column: &usize| first.len() > 3 && DATE.has(&first) && word(*column) == first;
        self.dates = (0..self.sheet.columns())
            .filter(|c| repeats(c) || self.dates.binary_search(c).is_ok())
            .collect();
    }

    pub fn heading(&self, row: usize, column: usize) -> &'a str {
        let cell = column.checked_sub(self.shift).map_or("", |column| self.sheet.cell(row, column));
        // pandas names the columns that had no name.
        if cell.starts_with("Unnamed: ") { "" } else { cell.trim_start_matches("# ") }
    }

    /// The number of cells that the header gives a row.
    pub fn width(&self) -> usize {
        self.headers
            .iter()
            .take(4)
            .map(|&row| self.sheet.length(row) + self.shift)
            .max()
            .unwrap_or(self.sheet.columns())
    }

    /// The columns that are no part of a date.
    pub fn other_columns(&self) -> impl Iterator<Item = usize> {
        let is_part = |column| matches!(self.timeline, Timeline::Split(month, day) if column == month || Some(column) == day);
        (0..self.sheet.columns())
            .filter(move |&column| self.dates.binary_search(&column).is_err() && !is_part(column))
    }

    /// Up to 200 cells of a column that are not missing, spread over the body.
    pub fn sample(&self, column: usize) -> impl Iterator<Item = &'a str> {
        let rows = self.body.clone().step_by((self.body.len() / 200) | 1);
        rows.map(move |row| self.sheet.cell(row, column)).filter(|cell| !is_missing(cell))
    }

    /// Whether a column holds words, where a price column would hold mostly numbers.
    pub fn is_wordy(&self, column: usize) -> bool {
        self.sample(column).next().is_some() && self.sample(column).all(|cell| !is_number(cell))
    }

    /// Whether a column counts the rows, as pandas and R do when they save a table.
    pub fn is_counter(&self, column: usize) -> bool {
        let numbers: Vec<_> = self
            .body
            .clone()
            .take(30)
            .map(|row| self.sheet.cell(row, column).parse::<i64>().ok())
            .collect();
        let step =
            |pair: &[Option<i64>]| pair[0].zip(pair[1]).is_some_and(|(a, b)| a.abs_diff(b) == 1);
        numbers.windows(2).all(step)
            && numbers[0].is_some_and(|first| first <= 1 || first as usize + 1 >= self.body.len())
    }
}

/// Whether one of the first rows is a run of dates with numbers below it.
pub fn dates_run_across(sheet: &Sheet) -> bool {
    let rows: Vec<usize> = sheet.filled_rows(0).take(PREAMBLE).collect();
    rows.iter().enumerate().any(|(k, &row)| {
        let cells: Vec<(usize, &str)> = sheet.filled(row).take(40).collect();
        let corner = cells[0].0;
        let is_serial = |cell: &str| {
            DATE.has(cells[0].1)
                && timeline::number(cell)
                    .is_some_and(|n| Timeline::of_numbers(&[n]) == Some(Timeline::Serial))
        };
        let in_order = cells.len() > 10
            && cells[1..].windows(3).all(|three| {
                (three[0].1 < three[1].1) == (three[1].1 < three[2].1)
                    && is_near(three[0].1, three[1].1)
            });
        let dates: Vec<&(usize, &str)> = cells
            .iter()
            .filter(|cell| is_date(cell.1) || (in_order && is_serial(cell.1)))
            .collect();
        let below = |&&(column, _): &&(usize, &str)| {
            let mut cells = rows[k + 1..].iter().take(5).map(|&row| sheet.cell(row, column));
            cells.clone().any(is_number)
                && !cells.any(is_date)
                && !rows[k + 1..].iter().take(5).any(|&below| is_date(sheet.cell(below, corner)))
        };
        dates.len() >= 3 && 2 * dates.len() > cells.len() && dates.iter().any(below)
    })
}

/// Serial dates are days or weeks apart, where numeric tickers are not.
fn is_near(a: &str, b: &str) -> bool {
    timeline::number(a).zip(timeline::number(b)).is_some_and(|(a, b)| (a - b).abs() <= 35.0)
}

/// The columns that are mostly dates from some row on, and the first row of the body.
fn written_dates(sheet: &Sheet, sample: &[usize]) -> Option<(Vec<usize>, usize)> {
    let width = sample.iter().map(|&row| sheet.length(row)).max()?;
    let is_dated = |&column: &usize| {
        let cells =
            sample.iter().map(|&row| sheet.cell(row, column)).filter(|cell| !cell.is_empty());
        let (dates, numbers) = cells.fold((0, 0), |(dates, numbers), cell| match is_date(cell) {
            true => (dates + 1, numbers),
            false => (
                dates,
                numbers
                    + usize::from(dates > 0 && is_number(cell))
                    + usize::from(dates == 0 && cell.parse::<f64>().is_ok()),
            ),
        });
        dates > 2 * numbers
    };
    let mut dates: Vec<usize> = (0..width).filter(is_dated).collect();
    let has_date = |row: usize| dates.iter().any(|&column| is_date(sheet.cell(row, column)));
    let has_value =
        |row: usize| sheet.filled(row).any(|(_, cell)| is_number(cell) && !is_date(cell));
    let first_value = sample.iter().position(|&row| has_date(row) && has_value(row));
    // Rows of dates with no values yet belong to the body too.
    let known = first_value.or_else(|| {
        sample.iter().rposition(|&row| has_date(row)).filter(|_| sample.len() > PREAMBLE)
    })?;
    let start =
        sample[..known].iter().rposition(|&row| !has_date(row)).map_or(0, |above| above + 1);
    dates.retain(|&column| sample[start..].iter().any(|&row| is_date(sheet.cell(row, column))));
    Some((dates, sample[start]))
}

/// Dates or row numbers that only their heading, or their place and order, gives away.
fn numeric_dates(sheet: &Sheet, sample: &[usize]) -> Option<(Vec<usize>, usize, Timeline)> {
    let numbers_in =
        |row: usize| sheet.filled(row).filter(|(_, cell)| is_number(cell)).take(2).count();
    let is_header = |row: usize| {
        sheet.filled(row).any(|(column, cell)| column <= 1 && cell.len() > 1 && DATE.has(cell))
    };
    let first = sample.iter().position(|&row| numbers_in(row) == 2 && !is_header(row))?;
    let (header, start) = (sample[first.checked_sub(1)?], sample[first]);
    let numbers = |column: usize| -> Vec<f64> {
        sample[first..]
            .iter()
            .filter_map(|&row| timeline::number(sheet.cell(row, column)))
            .collect()
    };
    let part = |words| Words(words).find(sheet.filled(header));
    if let (Some(year), Some(month)) = (part("year yyyy jahr"), part("month mm monat")) {
        return Some((vec![year], start, Timeline::Split(month, part("day dd tag"))));
    }
    let named = sheet
        .filled(header)
        .filter(|(column, cell)| DATE.has(cell) && (*column == 0 || cell.len() > 3));
    if let Some((column, timeline)) =
        named.into_iter().find_map(|(c, _)| Some((c, Timeline::of_numbers(&numbers(c))?)))
    {
        let years = part("year jahr") == Some(column) && numbers(column)[0] > 1600.0;
        return Some((vec![column], start, if years { Timeline::Year } else { timeline }));
    }
    let column = sheet.filled(start).next()?.0;
    let steps: Vec<f64> = numbers(column).windows(2).map(|pair| pair[1] - pair[0]).collect();
    let timeline = Timeline::of_numbers(&numbers(column))?;
    let regular = |step: &f64| {
        step * steps[0] > 0.0
            && step.fract() == 0.0
            && (timeline != Timeline::Numbered || step.abs() == 1.0)
    };
    (steps.len() > 1 && steps.iter().all(regular)).then(|| (vec![column], start, timeline))
}
