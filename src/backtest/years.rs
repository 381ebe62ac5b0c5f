//! Tracking, year by year.

use super::metrics::tracking_error;
use serde::{Deserialize, Serialize};

/// The returns that end in one year.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Year {
    /// Numbered rows count their years from 1.
    pub year: i32,
    pub rows: usize,
    /// As a yearly figure.
    pub tracking_error: Option<f64>,
    /// The growth of `value / index` over these rows, however few they are.
    pub tracking_difference: f64,
}

/// `dates` are ISO dates or row numbers, as a report has them.
pub fn by_year(dates: &[String], value: &[f64], index: &[f64], per_year: f64) -> Vec<Year> {
    let year_of = |row: usize| {
        let written = dates[row].split_once('-').and_then(|(year, _)| year.parse().ok());
        written.unwrap_or(((row - 1) as f64 / per_year) as i32 + 1)
    };
    let rows: Vec<(usize, i32)> = (1..dates.len()).map(|row| (row, year_of(row))).collect();
    let mut years = vec![];
    for run in rows.chunk_by(|a, b| a.1 == b.1) {
        let (before, last) = (run[0].0 - 1, run[run.len() - 1].0);
        years.push(Year {
            year: run[0].1,
            rows: run.len(),
            tracking_error: tracking_error(&value[before..=last], &index[before..=last], per_year),
            tracking_difference: value[last] / value[before] / (index[last] / index[before]) - 1.0,
        });
    }
    years
}
