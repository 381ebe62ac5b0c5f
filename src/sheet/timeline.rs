//! How a column says when each row is: by dates, or by numbers that stand for them.

use super::dates::month_end;
use super::dialect::Basis;
use super::numbers::is_number;
use super::reading::Sheet;
use crate::market::Stamp;
use crate::market::calendar::{day, is_weekend};
use crate::text::quoted;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timeline {
    /// As dates, in the order that the dialect gives.
    Written,
    /// Days since 1899-12-30.
    Serial,
    /// Since 1970, in this many parts of a second.
    Unix(f64),
    /// The same, of days that begin before they do in UTC.
    UnixEast(f64),
    YearMonth,
    /// Such as 240102.
    Short,
    Year,
    /// A year, with the month and perhaps the day in these columns.
    Split(usize, Option<usize>),
    Numbered,
    /// No column says when. The rows are counted from this one.
    Counted(usize),
}

/// How far ahead of UTC a zone can be, in days.
const FARTHEST_EAST: f64 = 14.0 / 24.0;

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
        } else if are_whole && within(-1e4, 1e4) {
            Some(Self::Numbered)
        } else {
            Self::of_early_unix(numbers)
        }
    }

    /// Times before 1973 are small or negative, and show what they are by steps of whole days.
    fn of_early_unix(numbers: &[f64]) -> Option<Self> {
        let fits = |unit: &f64| all_within(numbers, -5e9 * unit..5e9 * unit);
        let unit = [1.0, 1e3, 1e6, 1e9].into_iter().find(fits)?;
        let days = steps(numbers).into_iter().map(|step| step.abs() / unit / 86_400.0);
        let are_whole: Vec<bool> =
            days.map(|days| days > 0.9 && (days - days.round()).abs() < 0.05).collect();
        let whole = are_whole.iter().filter(|&&is_whole| is_whole).count();
        (whole > 0 && 5 * whole >= 4 * are_whole.len()).then_some(Self::Unix(unit))
    }

    /// Unix times are read in UTC, unless that puts a market's Mondays on Sundays.
    pub fn in_its_zone(self, sheet: &Sheet, column: usize, rows: Range<usize>) -> Self {
        let Self::Unix(unit) = self else { return self };
        let weekends = |timeline: Self| {
            let some = rows.clone().step_by(if rows.len() > 20_000 { 11 } else { 1 });
            some.filter_map(|row| timeline.read(sheet, row, column))
                .filter(|&day| is_weekend(day))
                .count()
        };
        let east = Self::UnixEast(unit);
        if 10 * weekends(east) < weekends(self) { east } else { self }
    }

    pub fn is_dated(self) -> bool {
        !matches!(self, Self::Numbered | Self::Counted(_))
    }

    #[inline]
    pub fn read(self, sheet: &Sheet, row: usize, column: usize) -> Option<Stamp> {
        let cell = sheet.cell(row, column);
        let part = |column| Some(whole(sheet.cell(row, column))? as u32);
        match self {
            Self::Written => sheet.day(row, column),
            Self::Serial => day_of_serial(number(cell)?),
            Self::Unix(unit) => days_after(1970, number(cell)? / unit / 86_400.0),
            Self::UnixEast(unit) => {
                days_after(1970, number(cell)? / unit / 86_400.0 + FARTHEST_EAST)
            }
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
            Self::Counted(first) => {
                let has_numbers = sheet.filled(row).any(|(_, cell)| is_number(cell));
                row.checked_sub(first).filter(|_| has_numbers).map(|count| count as Stamp)
            }
        }
    }

    /// Whether a column holds the month or the day that goes with a year.
    pub fn uses(self, column: usize) -> bool {
        matches!(self, Self::Split(month, day) if column == month || Some(column) == day)
    }

    pub fn describe(self, sheet: &Sheet) -> &'static str {
        let order = &sheet.dialect.date_order;
        match self {
            Self::Written if order.basis == Basis::Unneeded => "as written",
            Self::Written => order.value.describe(),
            Self::Short => "year first",
            Self::Serial => "as spreadsheet serials",
            Self::Unix(_) => "as Unix times, in UTC",
            Self::UnixEast(_) => "as Unix times, east of Greenwich",
            Self::YearMonth => "as months",
            Self::Year => "as years",
            Self::Split(..) => "from year, month and day columns",
            Self::Numbered => "as row numbers",
            Self::Counted(_) => "by counting the rows",
        }
    }

    /// Why a cell was refused.
    pub fn refusal(self, sheet: &Sheet, cell: &str) -> String {
        match self {
            _ if cell.is_empty() => {
                "this row has values but no date. Add the date or remove the row.".into()
            }
            Self::Written if sheet.dialect.date_order.basis == Basis::Unneeded => {
                format!("{} is not a date. Correct it or remove the row.", quoted(cell))
            }
            _ => format!(
                "{} is not a date when read {}, like the others. Correct it or remove the row.",
                quoted(cell),
                self.describe(sheet)
            ),
        }
    }
}

pub fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// From each number to the next that differs from it.
pub fn steps(numbers: &[f64]) -> Vec<f64> {
    numbers.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step != 0.0).collect()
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

/// The day of a spreadsheet's count.
pub fn day_of_serial(count: f64) -> Option<Stamp> {
    days_after(1900, count - 2.0)
}

/// The day that is so many after New Year's Day.
fn days_after(year: i32, days: f64) -> Option<Stamp> {
    let new_year = day(year, 1, 1)?;
    (-6e4..1e5).contains(&days).then(|| new_year + days.floor() as Stamp)
}
