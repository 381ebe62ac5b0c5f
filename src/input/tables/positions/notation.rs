//! How one sheet of a broker's writes its numbers and its dates.

use crate::finding::{Diagnostic, Findings, Severity, warning};
use crate::input::cells::Sheet;
use crate::input::dates::{is_date, readings};
use crate::input::numbers::{self, Number, decimal_mark};
use crate::input::timeline::day_of_serial;
use crate::input::vendors::{Words, brokers};
use crate::input::{DateOrder, Decimal};
use crate::market::Stamp;

const MOST: f64 = 1e15;
/// The currencies of countries that write the day first.
const DAY_FIRST: Words = Words("GBP GBX EUR AUD NZD INR CHF");

#[derive(Clone, Copy)]
pub struct Notation {
    pub decimal: Decimal,
    order: DateOrder,
    /// How much to doubt that order, if the dates themselves leave it open.
    doubt: Option<Severity>,
}

impl Notation {
    pub fn of(sheet: &Sheet, findings: &mut Findings) -> Self {
        let decimal = decimal_of(sheet, findings);
        let (order, doubt) = match order_shown(sheet) {
            Some(order) => (order, None),
            None => order_guessed(sheet, decimal),
        };
        Self { decimal, order, doubt }
    }

    pub fn parse(&self, text: &str) -> Option<f64> {
        match numbers::read(text, self.decimal) {
            Number::Plain(number) if number.abs() < MOST => Some(number),
            _ => None,
        }
    }

    pub fn number(&self, sheet: &Sheet, row: usize, column: Option<usize>) -> Option<f64> {
        self.parse(sheet.raw(row, column?)).or_else(|| self.parse(sheet.cell(row, column?)))
    }

    pub fn day(&self, sheet: &Sheet, row: usize, column: Option<usize>) -> Option<Stamp> {
        let cell = sheet.cell(row, column?);
        readings(date_in(cell))[self.order as usize].or_else(|| serial_day(cell))
    }

    /// The finding for whoever relies on the dates.
    pub fn guess(&self) -> Option<Diagnostic> {
        let first = if self.order == DateOrder::Mdy { "month" } else { "day" };
        let lead =
            format!("The dates could be read either way, and were read with the {first} first");
        Some(warning("date_order_guessed").in_files(lead).with_severity(self.doubt?))
    }
}

/// `07/15/2024 as of 07/12/2024` counts on the second, and a time may follow a comma or a semicolon.
pub fn date_in(cell: &str) -> &str {
    let last = cell.rsplit(" as of ").next().unwrap_or(cell);
    if is_date(last) { last } else { last.split([',', ';']).next().unwrap_or(last) }
}

/// A spreadsheet's count of days, from 1970 to 2050.
pub fn serial_day(cell: &str) -> Option<Stamp> {
    let count = cell.parse::<Stamp>().ok().filter(|count| (25_569..=55_153).contains(count))?;
    day_of_serial(count.into())
}

fn cells(sheet: &Sheet) -> impl Iterator<Item = &str> {
    sheet.filled_rows(0).flat_map(|row| sheet.filled(row).map(|(_, cell)| cell))
}

/// A day over 12 shows the order, in a title too. So do rows that are sorted under one order alone.
fn order_shown(sheet: &Sheet) -> Option<DateOrder> {
    let has_marks = |word: &&str| word.matches(['/', '-', '.']).count() == 2;
    let words = cells(sheet).flat_map(|cell| cell.split([' ', ',', ';'])).filter(has_marks);
    let mut dates: Vec<_> = words.map(readings).filter(|[dmy, mdy, _]| dmy != mdy).collect();
    dates.dedup();
    let read = |order: DateOrder| {
        dates.iter().filter_map(|date| date[order as usize]).collect::<Vec<Stamp>>()
    };
    let (day_first, month_first) = (read(DateOrder::Dmy), read(DateOrder::Mdy));
    let is_sorted =
        |days: &[Stamp]| days.len() > 3 && (days.is_sorted() || days.iter().rev().is_sorted());
    let evidence = |days: &[Stamp]| (days.len(), is_sorted(days));
    match evidence(&day_first).cmp(&evidence(&month_first)) {
        std::cmp::Ordering::Greater => Some(DateOrder::Dmy),
        std::cmp::Ordering::Less => Some(DateOrder::Mdy),
        std::cmp::Ordering::Equal => dates.is_empty().then_some(DateOrder::Mdy),
    }
}

fn order_guessed(sheet: &Sheet, decimal: Decimal) -> (DateOrder, Option<Severity>) {
    let is_day_first = |cell: &str| {
        cell.contains(['£', '€', '₹'])
            || cell.split(' ').any(|word| DAY_FIRST.lists(word))
            || (cell.matches('.').count() == 2 && is_date(cell))
    };
    if decimal == Decimal::Comma || cells(sheet).any(is_day_first) {
        (DateOrder::Dmy, Some(Severity::Note))
    } else if cells(sheet).any(|cell| cell.contains('$') || cell == "USD") {
        (DateOrder::Mdy, Some(Severity::Note))
    } else {
        (DateOrder::Mdy, Some(Severity::Warning))
    }
}

/// Where every mark has three digits after it, as in "1,200" or "1.200", the separator and the
/// headings' language decide, with a warning. Only commas between the cells settle it.
fn decimal_of(sheet: &Sheet, findings: &mut Findings) -> Decimal {
    let cells = || {
        (0..sheet.rows())
            .flat_map(|row| (0..sheet.length(row)).map(move |column| sheet.raw(row, column)))
    };
    let has_semicolons = sheet.separator == Some(b';');
    let (usual, _) = decimal_mark(cells(), Some(if has_semicolons { b';' } else { b',' }));
    let readings =
        |cell: &str| [Decimal::Point, Decimal::Comma].map(|mark| numbers::read(cell, mark));
    let marked = || cells().map(readings).filter(|[point, comma]| point != comma);
    let is_open = marked().next().is_some() && marked().all(|both| !both.contains(&Number::Text));
    if !is_open {
        return usual;
    }
    let first_word = |cell: &'_ str| {
        brokers::WITH_DECIMAL_COMMA.has(cell.split(['/', '(']).next().unwrap_or(cell))
    };
    let is_continental = cells().any(first_word);
    let has_dots = marked().any(|[point, comma]| matches!((point, comma), (Number::Plain(a), Number::Plain(b)) if a.abs() < b.abs()));
    let decimal =
        if is_continental && sheet.separator != Some(b',') { Decimal::Comma } else { usual };
    if has_semicolons || is_continental || (has_dots && sheet.separator != Some(b',')) {
        findings.add_about(numbers::decimal_guessed(decimal), &sheet.name);
    }
    decimal
}
