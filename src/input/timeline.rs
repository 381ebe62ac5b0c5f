//! How a whole file writes its dates, decided from all of them.

use super::DateOrder;
use super::cells::Sheet;
use super::dates::{ORDERS, iso, month_end, readings};
use crate::fault::{Fault, Result};
use crate::finding::Kind;
use crate::linalg::sorted_by;
use crate::market::Stamp;
use crate::market::calendar::{day, typical_step};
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
        let all = |low: f64, high: f64| numbers.iter().all(|number| (low..high).contains(number));
        let whole = numbers.iter().all(|number| number.fract() == 0.0);
        let is_month = |number: &f64| (1.0..=12.0).contains(&(number % 100.0));
        let unix = [1.0, 1e3, 1e6, 1e9].into_iter().find(|unit| all(1e8 * unit, 5e9 * unit));
        Some(match unix {
            _ if numbers.is_empty() => return None,
            Some(unit) => Self::Unix(unit),
            _ if whole && all(180_001.0, 220_013.0) && numbers.iter().all(is_month) => {
                Self::YearMonth
            }
            _ if whole
                && all(100_101.0, 991_232.0)
                && numbers.iter().all(|n| is_month(&(n / 100.0).floor())) =>
            {
                Self::Short
            }
            _ if all(10_000.0, 80_000.0) => Self::Serial,
            _ if whole && all(-1e4, 1e4) => Self::Numbered,
            _ => return None,
        })
    }

    /// Settles day or month first for these cells of a sheet.
    pub fn of_written(
        sheet: &Sheet,
        columns: &[usize],
        rows: Range<usize>,
        stated: Option<DateOrder>,
    ) -> Result<(Self, Option<Kind>)> {
        let mut trials = ORDERS.map(|order| Trial { order, stamps: vec![], failures: 0 });
        let (mut example, mut last) = (None, "");
        for cell in
            columns.iter().flat_map(|&column| rows.clone().map(move |row| sheet.cell(row, column)))
        {
            if cell == std::mem::replace(&mut last, cell) || iso(cell).is_some() {
                continue;
            }
            let read = readings(cell);
            if read[0] != read[1] || read[1] != read[2] {
                example.get_or_insert(cell);
                trials.iter_mut().zip(read).for_each(|(trial, stamp)| trial.add(stamp));
            }
        }
        let Some(example) = example else { return Ok((Self::Plain, None)) };
        if let Some(order) = stated {
            return Ok((Self::Ordered(order), None));
        }
        let fewest = trials.iter().map(|trial| trial.failures).min();
        let mut left: Vec<&Trial> =
            trials.iter().filter(|trial| Some(trial.failures) == fewest).collect();
        let by_spacing = left.iter().filter(|trial| trial.order != DateOrder::Ymd).count() > 1;
        let rivals = left.clone();
        left.retain(|trial| !rivals.iter().any(|rival| rival.discredits(trial)));
        match left[..] {
            [first, ..] if left.iter().all(|trial| trial.stamps == first.stamps) => {
                let timeline = Self::Ordered(first.order);
                let kind = Kind::DateOrderBySpacing { order: timeline.describe() };
                Ok((timeline, (by_spacing && left.len() == 1).then_some(kind)))
            }
            _ => Err(Fault::ambiguous_dates(&sheet.name, example)),
        }
    }

    #[inline]
    pub fn read(self, sheet: &Sheet, row: usize, column: usize) -> Option<Stamp> {
        let cell = sheet.cell(row, column);
        let whole = |column: usize| {
            number(sheet.cell(row, column)).filter(|n| n.fract() == 0.0 && n.abs() < 1e9)
        };
        let after = |year, days: f64| {
            Some(day(year, 1, 1)? + Some(days).filter(|d| (-3e4..1e5).contains(d))?.floor() as i32)
        };
        match self {
            Self::Plain => readings(cell)[0],
            Self::Ordered(order) => readings(cell)[order as usize],
            Self::Serial => after(1900, number(cell)? - 2.0),
            Self::Unix(unit) => after(1970, number(cell)? / unit / 86_400.0),
            Self::YearMonth => {
                whole(column).and_then(|n| month_end(n as i32 / 100, n as u32 % 100))
            }
            Self::Short => whole(column)
                .map(|n| n as u32)
                .and_then(|n| day((n as i32 / 10_000 + 50) % 100 + 1950, n / 100 % 100, n % 100)),
            Self::Year => month_end(whole(column)? as i32, 12),
            Self::Split(month, None) => month_end(whole(column)? as i32, whole(month)? as u32),
            Self::Split(month, Some(date)) => {
                day(whole(column)? as i32, whole(month)? as u32, whole(date)? as u32)
            }
            Self::Numbered => whole(column).map(|n| n as Stamp),
        }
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

/// The dates of a file under one order.
struct Trial {
    order: DateOrder,
    stamps: Vec<Stamp>,
    failures: usize,
}

impl Trial {
    fn add(&mut self, stamp: Option<Stamp>) {
        self.stamps.extend(stamp);
        self.failures += usize::from(stamp.is_none());
    }

    /// Steps against the file's main direction.
    fn reversals(&self) -> usize {
        let steps =
            |wanted| self.stamps.windows(2).filter(|pair| pair[0].cmp(&pair[1]) == wanted).count();
        steps(std::cmp::Ordering::Less).min(steps(std::cmp::Ordering::Greater))
    }

    /// The whole span, and the longest gap over the usual one.
    fn spacing(&self) -> (Stamp, f64) {
        let mut sorted = sorted_by(&self.stamps, |&stamp| stamp.into());
        sorted.dedup();
        let gaps = || sorted.windows(2).map(|pair| pair[1] - pair[0]);
        (gaps().sum(), f64::from(gaps().max().unwrap_or(1)) / typical_step(&sorted))
    }

    /// Whether `other` is absurd beside this reading.
    fn discredits(&self, other: &Self) -> bool {
        let ((span, gap), (other_span, other_gap)) = (self.spacing(), other.spacing());
        let (reversals, other_reversals) = (self.reversals(), other.reversals());
        // Two-digit years are seldom written first, so that reading has to earn its place.
        let unusual =
            other.order == DateOrder::Ymd && self.order != DateOrder::Ymd && span <= other_span;
        let ample = self.stamps.len() >= 12 && gap < 10.0;
        // Read with the day as the year, a few weeks spread over decades and double back.
        let scattered = other_reversals > reversals && other_span > 20 * span;
        unusual
            || (ample
                && (scattered
                    || 4 * reversals < other_reversals
                    || (reversals <= other_reversals && other_gap > 100.0)))
    }
}
