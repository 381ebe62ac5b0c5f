//! An axis: its unit, its ticks, and how its values are written.

use crate::text::{brief, grouped};
use serde::{Deserialize, Serialize};

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub unit: Unit,
    pub logarithmic: bool,
    pub from_zero: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Unit {
    Number,
    Count,
    Percent,
    Money,
    /// Positions in a list of dates or row numbers.
    Dates(Vec<String>),
    /// Positions in a list of names.
    Names(Vec<String>),
}

impl Axis {
    pub fn new(label: &str, unit: Unit) -> Self {
        Self { label: label.into(), unit, logarithmic: false, from_zero: false }
    }

    pub fn dates(dates: &[String]) -> Self {
        let dated = dates.first().is_some_and(|date| date.len() == 10);
        Self::new(if dated { "" } else { "Row" }, Unit::Dates(dates.to_vec()))
    }

    pub fn with_zero(self) -> Self {
        Self { from_zero: true, ..self }
    }

    pub fn in_logs(self, logarithmic: bool) -> Self {
        Self { logarithmic, ..self }
    }

    /// Where a value lies along the axis.
    pub fn scaled(&self, value: f64) -> f64 {
        if self.logarithmic { libm::log10(value.max(1e-300)) } else { value }
    }

    /// A value in full, for a read-out or a table.
    pub fn write(&self, value: f64) -> String {
        match &self.unit {
            Unit::Number => significant(value),
            Unit::Count => brief(value, 1),
            Unit::Percent => grouped(100.0 * value, 2) + "%",
            Unit::Money => grouped(value, if value.abs() < 100.0 { 2 } else { 0 }),
            Unit::Dates(names) | Unit::Names(names) => {
                names.get(value.round() as usize).cloned().unwrap_or_default()
            }
        }
    }

    /// About `count` scaled positions within the scaled `range`, with their labels.
    pub fn ticks(&self, [low, high]: [f64; 2], count: f64) -> Vec<(f64, String)> {
        let values = match &self.unit {
            Unit::Dates(dates) if self.label.is_empty() => return date_ticks(dates, count),
            Unit::Dates(names) | Unit::Names(names) => {
                let places = spread(names.len(), count);
                return places.map(|at| (at as f64, names[at].clone())).collect();
            }
            _ if self.logarithmic && high - low > 0.7 => decades([low, high], count),
            _ if self.logarithmic => self.round_values([low, high].map(libm::exp10), count),
            _ => self.round_values([low, high], count),
        };
        let range = low..=high + 1e-9 * (high - low);
        let inside = values.into_iter().filter(|&value| range.contains(&self.scaled(value)));
        inside.map(|value| (self.scaled(value), self.write_briefly(value))).collect()
    }

    /// Multiples of 1, 2 or 5 times a power of ten, from `low` to beyond `high`.
    fn round_values(&self, [low, high]: [f64; 2], count: f64) -> Vec<f64> {
        let least = if matches!(self.unit, Unit::Count) { 1.0 } else { 1e-300 };
        let rough = ((high - low) / count).max(least);
        let decade = libm::exp10(libm::log10(rough).floor());
        let lead = [1.0, 2.0, 5.0].into_iter().find(|lead| lead * decade >= 0.8 * rough);
        let step = lead.unwrap_or(10.0) * decade;
        let first = (low / step).ceil();
        (0..40).map(|k| (first + f64::from(k)) * step).collect()
    }

    fn write_briefly(&self, value: f64) -> String {
        match (&self.unit, value.abs()) {
            (_, 1e15..) => format!("{value:.0e}"),
            (Unit::Percent, _) => brief(100.0 * value, 4) + "%",
            (Unit::Money, 1e9..) => brief(value / 1e9, 3) + "B",
            (Unit::Money, 1e6..) => brief(value / 1e6, 3) + "M",
            (Unit::Money, 1e3..) => brief(value / 1e3, 2) + "k",
            _ => brief(value, 6),
        }
    }
}

/// Four significant digits, or all of the whole part.
pub fn significant(value: f64) -> String {
    brief(value, (3.0 - libm::log10(value.abs().max(1e-9)).floor()).clamp(0.0, 9.0) as usize)
}

/// About `count` of so many places, evenly spread.
fn spread(places: usize, count: f64) -> impl Iterator<Item = usize> {
    let stride = (places as f64 / count).ceil().max(1.0);
    (0..places).step_by(stride as usize)
}

/// Powers of ten between two exponents, with their doubles and halves if there is room.
fn decades([low, high]: [f64; 2], count: f64) -> Vec<f64> {
    let leads: &[f64] = if 3.0 * (high - low) <= 1.5 * count { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let stride = ((high - low) / count).ceil().max(1.0) as usize;
    let mut values = vec![];
    for power in (low.floor() as i32..=high.ceil() as i32).step_by(stride) {
        values.extend(leads.iter().map(|lead| lead * libm::exp10(power.into())));
    }
    values
}

/// The year, the month or the day of `2024-01-02`.
fn part(date: &str, digits: std::ops::Range<usize>) -> usize {
    date.get(digits).and_then(|digits| digits.parse().ok()).unwrap_or(1)
}

/// The first rows of years, of months or of days: the finest that fit.
fn date_ticks(dates: &[String], count: f64) -> Vec<(f64, String)> {
    let year = |row: usize| part(&dates[row], 0..4);
    let months = |row: usize| 12 * year(row) + part(&dates[row], 5..7).max(1) - 1;
    let month = |row: usize| MONTHS[months(row) % 12];
    let span = months(dates.len() - 1) - months(0);
    if span < 3 {
        let tick =
            |row: usize| (row as f64, format!("{} {}", part(&dates[row], 8..10), month(row)));
        return spread(dates.len(), count).map(tick).collect();
    }
    let mut strides = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600].into_iter();
    let stride = strides.find(|&stride| (span / stride) as f64 <= count).unwrap_or(2400);
    let starts = (1..dates.len()).filter(|&row| months(row) / stride != months(row - 1) / stride);
    let label = |row: usize| match stride {
        12.. => year(row).to_string(),
        _ => format!("{} {}", month(row), year(row)),
    };
    starts.map(|row| (row as f64, label(row))).collect()
}
