//! Tables with no written dates: their dates are numbers, or their rows are numbered or counted.

use crate::finding::{Diagnostic, Findings, note, warning};
use crate::input::Options;
use crate::sheet::numbers::{is_number, is_text};
use crate::sheet::timeline::{self, Timeline};
use crate::sheet::vendors::Words;
use crate::sheet::vendors::headings::DATE;
use crate::sheet::{Role, Sheet};

/// Numbers with no dates are a table if they have this many rows, and text in under one in so many.
const LEAST_COUNTED_ROWS: usize = 10;
const ONE_TEXT_ROW_IN: usize = 10;

pub struct DateColumns {
    pub columns: Vec<usize>,
    /// The first row of the body.
    pub start: usize,
    pub timeline: Timeline,
}

/// `sample` is the first filled rows.
pub fn find(
    sheet: &Sheet,
    sample: &[usize],
    options: &Options,
    findings: &mut Findings,
) -> Option<DateColumns> {
    let Some(mut found) = numeric(sheet, sample) else {
        return counted(sheet, sample)
            .inspect(|_| findings.add_about(rows_numbered(), &sheet.name));
    };
    found.timeline = found.timeline.in_its_zone(sheet, found.columns[0], found.start..sheet.rows());
    match found.timeline {
        Timeline::UnixEast(_) => findings.add_about(zone_inferred(), &sheet.name),
        // Only years run across unasked.
        Timeline::Numbered if sheet.is_transposed() && options.layout.is_none() => {
            found.timeline = Timeline::Year
        }
        _ => {}
    }
    Some(found)
}

/// A header over nothing but numbers. Its date column is an imaginary one, beyond the last.
fn counted(sheet: &Sheet, sample: &[usize]) -> Option<DateColumns> {
    let first = sample.iter().position(|&row| {
        Some(row) > sheet.dialect.header && sheet.filled(row).all(|(_, cell)| !is_text(cell))
    })?;
    let (header, body) = (sample[first.checked_sub(1)?], &sample[first..]);
    let has_text = |&&row: &&usize| sheet.filled(row).any(|(_, cell)| is_text(cell));
    // Dates that could not be read, or row numbers with gaps, must not become a stock.
    let steps = timeline::steps(&numbers_in(sheet, body, sheet.filled(body[0]).next()?.0));
    let only_advances = steps.iter().all(|step| step * steps[0] > 0.0);
    let heads_dates = sheet.filled(header).any(|(_, cell)| cell.len() > 3 && DATE.has(cell));
    let is_table = body.len() >= LEAST_COUNTED_ROWS
        && ONE_TEXT_ROW_IN * body.iter().filter(has_text).count() < body.len();
    let timeline = Timeline::Counted(body[0]);
    (is_table && !only_advances && !heads_dates && !sheet.is_transposed()).then(|| DateColumns {
        columns: vec![sheet.columns()],
        start: body[0],
        timeline,
    })
}

/// Dates or row numbers that only their heading, or their place and order, gives away.
fn numeric(sheet: &Sheet, sample: &[usize]) -> Option<DateColumns> {
    let first = sample.iter().position(|&row| could_start_a_body(sheet, row))?;
    let (header, start) = (sample[first.checked_sub(1)?], sample[first]);
    let body = &sample[first..];
    let found = |column, timeline| Some(DateColumns { columns: vec![column], start, timeline });
    let headed = |words| Words(words).find(sheet.filled(header));

    if let (Some(year), Some(month)) = (headed("year yyyy jahr"), headed("month mm monat")) {
        return found(year, Timeline::Split(month, headed("day dd tag")));
    }
    let stated = sheet.stated_as(Some(Role::Date));
    let heads_dates = |&(column, heading): &(usize, &str)| {
        DATE.has(heading) && (column == 0 || heading.len() > 3)
    };
    for column in stated.chain(sheet.filled(header).filter(heads_dates).map(|(column, _)| column)) {
        let numbers = numbers_in(sheet, body, column);
        if let Some(timeline) = Timeline::of_numbers(&numbers) {
            let are_years = headed("year jahr") == Some(column) && numbers[0] > 1600.0;
            return found(column, if are_years { Timeline::Year } else { timeline });
        }
    }
    let (column, _) = sheet.filled(start).next()?;
    let numbers = numbers_in(sheet, body, column);
    let first =
        Timeline::of_numbers(&numbers).filter(|&timeline| advance_regularly(&numbers, timeline));
    if let Some(timeline) = first {
        return found(column, timeline);
    }
    (0..sheet.length(start).min(8))
        .find_map(|column| found(column, calendar_in(&numbers_in(sheet, body, column))?))
}

/// Numbers that step as trading days do, though a long table repeats them or starts them again.
fn calendar_in(numbers: &[f64]) -> Option<Timeline> {
    let timeline = Timeline::of_numbers(numbers)?;
    let day = match timeline {
        Timeline::Serial => 1.0,
        Timeline::Unix(unit) => unit * 86_400.0,
        _ => return None,
    };
    let steps = timeline::steps(numbers);
    let days: Vec<f64> = steps.iter().map(|step| step / day * steps[0].signum()).collect();
    let is_usual = |days: &&f64| (0.9..35.0).contains(*days) && (*days - days.round()).abs() < 0.05;
    // Codes may go up by ones too, but they have no weekends.
    let has_breaks = days.iter().filter(is_usual).any(|&days| days > 1.5);
    (days.len() >= 4 && has_breaks && 10 * days.iter().filter(is_usual).count() >= 9 * days.len())
        .then_some(timeline)
}

fn could_start_a_body(sheet: &Sheet, row: usize) -> bool {
    let has_two_numbers = sheet.filled(row).filter(|(_, cell)| is_number(cell)).nth(1).is_some();
    let heads_dates =
        |(column, cell): (usize, &str)| column <= 1 && cell.len() > 1 && DATE.has(cell);
    has_two_numbers && !sheet.filled(row).any(heads_dates)
}

fn numbers_in(sheet: &Sheet, rows: &[usize], column: usize) -> Vec<f64> {
    rows.iter().filter_map(|&row| timeline::number(sheet.cell(row, column))).collect()
}

/// In one direction and by whole steps, which for row numbers must be ones.
fn advance_regularly(numbers: &[f64], timeline: Timeline) -> bool {
    let steps: Vec<f64> = numbers.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let is_regular = |step: &f64| {
        let is_sized = timeline != Timeline::Numbered || step.abs() == 1.0;
        step * steps[0] > 0.0 && step.fract() == 0.0 && is_sized
    };
    steps.len() > 1 && steps.iter().all(is_regular)
}

fn rows_numbered() -> Diagnostic {
    warning("rows_numbered")
        .in_files("No column holds dates, so the rows were numbered from the top, as the oldest,")
}

fn zone_inferred() -> Diagnostic {
    note("zone_inferred")
        .in_files("Unix times fall on Sundays in UTC, so they were read as days east of Greenwich")
}
