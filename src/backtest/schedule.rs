//! The rows on which a portfolio is fitted again.

use crate::market::calendar::civil;
use crate::market::{Calendar, Stamp};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Period {
    Weekly,
    Monthly,
    Quarterly,
    Yearly,
}

impl Period {
    pub fn per_year(self) -> f64 {
        match self {
            Self::Weekly => 52.0,
            Self::Monthly => 12.0,
            Self::Quarterly => 4.0,
            Self::Yearly => 1.0,
        }
    }

    /// A number that all the days of one period share. Weeks start on Monday.
    fn of(self, stamp: Stamp) -> i32 {
        let (year, month, _) = civil(stamp);
        match self {
            Self::Weekly => stamp.div_euclid(7),
            Self::Monthly => 12 * year + month as i32,
            Self::Quarterly => 4 * year + (month as i32 - 1) / 3,
            Self::Yearly => year,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "expected \"weekly\", \"monthly\", \"quarterly\", \"yearly\" or {\"rows\": 4}"
)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Schedule {
    /// The last row of each period.
    Period(Period),
    Rows {
        rows: u32,
    },
}

impl Schedule {
    /// The rows with a full window behind them, and a row left after their trade.
    /// A period needs a dated calendar.
    pub fn rows(self, calendar: &Calendar, window: usize, lag: usize) -> Vec<usize> {
        let stamps = &calendar.stamps;
        let possible = window..stamps.len().saturating_sub(1).saturating_sub(lag);
        match self {
            Self::Period(period) => possible
                .filter(|&row| period.of(stamps[row]) != period.of(stamps[row + 1]))
                .collect(),
            Self::Rows { rows } => possible.step_by(rows.max(1) as usize).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::market::calendar::{day, is_weekend};

    #[test]
    fn each_period_ends_on_its_last_trading_day() {
        let days = day(2023, 12, 1).unwrap()..=day(2024, 7, 31).unwrap();
        let stamps = days.filter(|&day| !is_weekend(day)).collect();
        let calendar = Calendar { stamps, dated: true, stated_periods: None };
        let dates = |period| -> Vec<String> {
            Schedule::Period(period)
                .rows(&calendar, 10, 0)
                .iter()
                .map(|&row| calendar.label(row))
                .collect()
        };
        assert_eq!(dates(Period::Yearly), ["2023-12-29"]);
        assert_eq!(dates(Period::Quarterly), ["2023-12-29", "2024-03-29", "2024-06-28"]);
        assert_eq!(dates(Period::Monthly).len(), 7);
        assert_eq!(dates(Period::Weekly)[..3], ["2023-12-15", "2023-12-22", "2023-12-29"]);
        assert_eq!(Schedule::Rows { rows: 81 }.rows(&calendar, 10, 0), [10, 91, 172]);
        assert_eq!(Schedule::Rows { rows: 81 }.rows(&calendar, 10, 1), [10, 91]);
    }
}
