//! How a whole file writes its dates, decided from all of them.

use super::DateOrder;
use super::cells::Sheet;
use super::date_order::Trials;
use super::dates::{month_end, readings};
use crate::fault::{Fault, Result};
use crate::finding::Kind;

use crate::market::Stamp;
use crate::market::calendar::day;
use crate::text::quoted;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timeline {
    /// Dates that read the same in any order, such as ISO dates.
    Plain,
    Ordered(DateOrder),
    /// Days since 1899-12-30.
    Serial,
    /// Since 1970, in this many parts of a second.
    Unix(f64),
    YearMonth,
    /// Such as 240102.
    Short,
    Year,
    /// A year, with the month and perhaps the day in these columns.
    Split(usize, Option<usize>),
    Numbered,
}

impl Timeline {
    /// What a column of bare numbers under a date's heading stands for.
    pub fn of_numbers(numbers: &[f64]) -> Option<Self> {
        if numbers.is_empty() {
            return None;
        }
        let within = |low: f64, high: f64| all_within(numbers, low..high);
        let are_whole = numbers.iter().all(|number| number.fract() == 0.0);
        let end_in_months = numbers.iter().all(|&number| ends_in_a_month(number));
        let have_months = numbers.iter().all(|number| ends_in_a_month((number / 100.0).floor()));
        let unit = [1.0, 1e3, 1e6, 1e9].into_iter().find(|unit| within(1e8 * unit, 5e9 * unit));
        if let Some(unit) = unit {
            Some(Self::Unix(unit))
        } else if are_whole && within(180_001.0, 220_013.0) && end_in_months {
            Some(Self::YearMonth)
        } else if are_whole && within(100_101.0, 991_232.0) && have_months {
            Some(Self::Short)
        } else if within(10_000.0, 80_000.0) {
            Some(Self::Serial)
        } else {
            (are_whole && within(-1e4, 1e4)).then_some(Self::Numbered)
        }
    }

    /// Settles day or month first for these cells of a sheet.
    pub fn of_written(
        sheet: &Sheet,
        columns: &[usize],
        rows: Range<usize>,
        stated: Option<DateOrder>,
    ) -> Result<(Self, Option<Kind>)> {
        let Some(trials) = Trials::run(sheet, columns, rows) else {
            return Ok((Self::Plain, None));
        };
        if let Some(order) = stated {
            return Ok((Self::Ordered(order), None));
        }
        let Some((order, by_spacing)) = trials.verdict() else {
            return Err(Fault::ambiguous_dates(&sheet.name, trials.example));
        };
        let timeline = Self::Ordered(order);
        let inferred = Kind::DateOrderBySpacing { order: timeline.describe() };
        Ok((timeline, by_spacing.then_some(inferred)))
    }

    #[inline]
    pub fn read(self, sheet: &Sheet, row: usize, column: usize) -> Option<Stamp> {
        let cell = sheet.cell(row, column);
        let part = |column| Some(whole(sheet.cell(row, column))? as u32);
        match self {
            Self::Plain => readings(cell)[0],
            Self::Ordered(order) => readings(cell)[order as usize],
            Self::Serial => days_after(1900, number(cell)? - 2.0),
            Self::Unix(unit) => days_after(1970, number(cell)? / unit / 86_400.0),
            Self::YearMonth => {
                let digits = whole(cell)?;
                month_end(digits as i32 / 100, digits as u32 % 100)
            }
            Self::Short => {
                let digits = whole(cell)? as u32;
                let year = (digits as i32 / 10_000 + 50) % 100 + 1950;
                day(year, digits / 100 % 100, digits % 100)
            }
            Self::Year => month_end(whole(cell)? as i32, 12),
            Self::Split(month, None) => month_end(whole(cell)? as i32, part(month)?),
            Self::Split(month, Some(date)) => day(whole(cell)? as i32, part(month)?, part(date)?),
            Self::Numbered => Some(whole(cell)? as Stamp),
        }
    }

    /// Whether a column holds the month or the day that goes with a year.
    pub fn uses(self, column: usize) -> bool {
        matches!(self, Self::Split(month, day) if column == month || Some(column) == day)
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Plain => "as written",
            Self::Ordered(DateOrder::Dmy) => "day first",
            Self::Ordered(DateOrder::Mdy) => "month first",
            Self::Ordered(DateOrder::Ymd) | Self::Short => "year first",
            Self::Serial => "as spreadsheet serials",
            Self::Unix(_) => "as Unix times, in UTC",
            Self::YearMonth => "as months",
            Self::Year => "as years",
            Self::Split(..) => "from year, month and day columns",
            Self::Numbered => "as row numbers",
        }
    }

    /// Why a cell was refused.
    pub fn refusal(self, cell: &str) -> String {
        match self {
            _ if cell.is_empty() => {
                "this row has values but no date. Add the date or remove the row.".into()
            }
            Self::Plain => format!("{} is not a date. Correct it or remove the row.", quoted(cell)),
            _ => format!(
                "{} is not a date when read {}, like the others. Correct it or remove the row.",
                quoted(cell),
                self.describe()
            ),
        }
    }
}

pub fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

fn whole(cell: &str) -> Option<f64> {
    number(cell).filter(|number| number.fract() == 0.0 && number.abs() < 1e9)
}

fn all_within(numbers: &[f64], range: Range<f64>) -> bool {
    numbers.iter().all(|number| range.contains(number))
}

fn ends_in_a_month(number: f64) -> bool {
    (1.0..=12.0).contains(&(number % 100.0))
}

/// The day that is so many after New Year's Day.
fn days_after(year: i32, days: f64) -> Option<Stamp> {
    let new_year = day(year, 1, 1)?;
    (-3e4..1e5).contains(&days).then(|| new_year + days.floor() as Stamp)
}
