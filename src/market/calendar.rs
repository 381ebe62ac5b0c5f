//! The rows of a market: days, or plain numbers when the files have no dates.

use crate::linalg::median;
use jiff::SignedDuration;
use jiff::civil::{Date, date};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// A Julian day number, or a row's own number.
pub type Stamp = i32;

/// The stamp of 1 January 1970.
pub const EPOCH: Stamp = 2_440_588;
/// From the first day of 1600 to the last of 2400.
pub const YEARS_READ: RangeInclusive<Stamp> = 2_305_448..=2_598_007;
const EPOCH_DATE: Date = date(1970, 1, 1);

/// The stamp of a calendar day between the years 1600 and 2400.
pub fn day(year: i32, month: u32, day: u32) -> Option<Stamp> {
    let date =
        Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    let stamp = EPOCH + (date.duration_since(EPOCH_DATE).as_hours() / 24) as Stamp;
    YEARS_READ.contains(&stamp).then_some(stamp)
}

/// Year, month and day.
pub fn civil(stamp: Stamp) -> (i32, u32, u32) {
    let since_1970 = SignedDuration::from_hours(24 * (i64::from(stamp) - i64::from(EPOCH)));
    let date = EPOCH_DATE.saturating_add(since_1970);
    (date.year().into(), date.month() as u32, date.day() as u32)
}

pub fn is_weekend(stamp: Stamp) -> bool {
    stamp.rem_euclid(7) >= 5
}

/// A stamp as an ISO date, or as its number.
pub fn label(stamp: Stamp, dated: bool) -> String {
    if !dated {
        return stamp.to_string();
    }
    let (year, month, day) = civil(stamp);
    format!("{year:04}-{month:02}-{day:02}")
}

/// The median step between ascending stamps.
pub fn typical_step(stamps: &[Stamp]) -> f64 {
    let mut steps: Vec<f64> =
        stamps.windows(2).map(|s| f64::from(s[1]) - f64::from(s[0])).collect();
    median(&mut steps).unwrap_or(1.0)
}

/// Strictly ascending stamps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calendar {
    pub stamps: Vec<Stamp>,
    pub dated: bool,
    /// Periods a year, when the heading of numbered rows tells it.
    pub stated_periods: Option<f64>,
}

impl Calendar {
    pub fn label(&self, row: usize) -> String {
        label(self.stamps[row], self.dated)
    }

    /// The calendar years from a row to the last, if the rows are dated.
    pub fn years_from(&self, row: usize) -> Option<f64> {
        let days = self.stamps.last()? - self.stamps[row];
        self.dated.then(|| f64::from(days) / 365.25)
    }

    /// Rows a year, if the calendar shows it.
    pub fn periods_per_year(&self) -> Option<f64> {
        if !self.dated {
            return self.stated_periods;
        }
        let weekends = self.stamps.iter().filter(|&&stamp| is_weekend(stamp)).count();
        Some(match typical_step(&self.stamps) {
            // Two days in seven, less a margin; a Sunday-to-Thursday week has one in five.
            ..4.0 if weekends * 4 > self.stamps.len() => 365.0,
            ..4.0 => 252.0,
            ..11.0 => 52.0,
            ..21.0 => 26.0,
            ..46.0 => 12.0,
            ..136.0 => 4.0,
            ..270.0 => 2.0,
            _ => 1.0,
        })
    }
}
