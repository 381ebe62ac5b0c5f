//! Exchange rates on a market's rows, taken directly or crossed through a third currency.

use crate::input::series::Series;
use crate::market::calendar::typical_step;
use crate::market::{FILL_ROWS, Stamp};
use crate::text::distinct;

/// Series that each have a `pair`.
#[derive(Default)]
pub struct Rates(pub Vec<Series>);

impl Rates {
    /// Those that any rate is of.
    pub fn currencies(&self) -> Vec<&str> {
        let pairs = self.0.iter().filter_map(|series| series.pair.as_ref());
        distinct(pairs.flat_map(|pair| [pair.base.as_str(), &pair.quote]))
    }

    /// What one unit of `from` is worth in `to` on each of these rows; NaN where no rate says.
    pub fn between(&self, from: &str, to: &str, stamps: &[Stamp]) -> Vec<f64> {
        if from == to {
            return vec![1.0; stamps.len()];
        }
        let mut rates = self.direct(from, to, stamps);
        for third in self.currencies().into_iter().filter(|&third| third != from && third != to) {
            if !rates.iter().any(|rate| rate.is_nan()) {
                break;
            }
            let crossed =
                self.direct(from, third, stamps).into_iter().zip(self.direct(third, to, stamps));
            fill(&mut rates, crossed.map(|(first, second)| first * second));
        }
        rates
    }

    fn direct(&self, from: &str, to: &str, stamps: &[Stamp]) -> Vec<f64> {
        let mut rates = vec![f64::NAN; stamps.len()];
        for (series, pair) in
            self.0.iter().filter_map(|series| Some((series, series.pair.as_ref()?)))
        {
            if pair.base == from && pair.quote == to {
                fill(&mut rates, on_rows(series, stamps));
            } else if pair.base == to && pair.quote == from {
                fill(&mut rates, on_rows(series, stamps).map(|rate| 1.0 / rate));
            }
        }
        rates
    }
}

fn fill(rates: &mut [f64], others: impl Iterator<Item = f64>) {
    for (rate, other) in rates.iter_mut().zip(others).filter(|(rate, _)| rate.is_nan()) {
        *rate = other;
    }
}

/// A missing rate repeats the last one for up to five rows.
fn on_rows(series: &Series, stamps: &[Stamp]) -> impl Iterator<Item = f64> {
    // Daily rows skip weekends, so five of them can reach back a week.
    let step = (typical_step(stamps) as Stamp).max(1);
    let before_first = move |rows: usize| {
        stamps[0].saturating_sub(step.saturating_mul(rows as Stamp).saturating_add(2))
    };
    (0..stamps.len()).map(move |row| {
        let oldest = row
            .checked_sub(FILL_ROWS)
            .map_or_else(|| before_first(FILL_ROWS - row), |row| stamps[row]);
        let known =
            &series.points[..series.points.partition_point(|point| point.stamp <= stamps[row])];
        known.last().filter(|last| last.stamp >= oldest).map_or(f64::NAN, |last| last.value)
    })
}
