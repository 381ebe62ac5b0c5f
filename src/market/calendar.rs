//! The rows of a market: days, or plain numbers when the files have no dates.

use crate::linalg::median;
use serde::{Deserialize, Serialize};
use time::{Date, Month};

/// A Julian day number, or a row's own number.
pub type Stamp = i32;

/// The stamp of a calendar day between the years 1600 and 2400.
pub fn day(year: i32, month: u32, day: u32) -> Option<Stamp> {
    let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
    let date = Date::from_calendar_date(year, month, u8::try_from(day).ok()?).ok()?;
    (1600..=2400).contains(&year).then(|| date.to_julian_day())
}

/// Year, month and day.
pub fn civil(stamp: Stamp) -> (i32, u32, u32) {
    let (year, month, day) = Date::from_julian_day(stamp).unwrap_or(Date::MIN).to_calendar_date();
    (year, u8::from(month).into(), day.into())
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
