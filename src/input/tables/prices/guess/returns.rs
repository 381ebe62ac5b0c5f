//! Whether a table's numbers are prices or returns, and which kind of returns.

use crate::input::Values;
use crate::input::series::{Point, Series};
use crate::input::tables::prices::frame::Frame;
use crate::linalg::median;
use crate::market::Stamp;
use crate::market::calendar::typical_step;
use crate::sheet::vendors::{Field, Words, squashed};

const LOG_PHRASES: Words =
    Words("logret logarithmicret lnret continuouslycompounded returnslog returnlog logrendite");

/// Squared moves from row to row, over squared distances from the mean. It is near 2 for returns, and near 0 for
/// levels. It takes this many values to tell.
const RESTLESS: f64 = 1.2;
const STEADY: f64 = 0.3;
const LEAST_STEADY: usize = 12;

pub fn values_of(all: &[&Series], frame: &Frame) -> Values {
    let sample = Sample::of(all);
    if sample.are_gross_returns() {
        return Values::GrossReturns;
    }
    let has_signs = all.iter().any(|series| series.percent_signs);
    let are_named = all.iter().any(|series| series.field == Some(Field::Return));
    // A vendor that takes dividends off its closes can bring them below zero.
    let are_closes =
        all.iter().all(|series| series.field.is_some_and(|field| field <= Field::Price));
    let are_levels =
        are_closes && sample.values.len() >= LEAST_STEADY && sample.restlessness() < STEADY;
    let look_like_returns = !are_levels
        && sample.signs_are_mixed()
        && sample.share_below(0.0) >= 0.15
        && sample.size < 30.0;
    if !(has_signs || (are_named && sample.size < 5.0) || look_like_returns) {
        return Values::Prices;
    }

    let days = if frame.timeline.is_dated() { sample.step() } else { 7.0 };
    let has_identifiers = all.iter().any(|series| series.id.is_some());
    // A typical daily move is near 0.01 as a fraction and near 1 in percent.
    let in_percent = !has_signs && !has_identifiers && sample.size > 0.08 * libm::pow(days, 0.45);
    match (mentions_logs(frame), in_percent) {
        (false, false) => Values::Returns,
        (false, true) => Values::PercentReturns,
        (true, false) => Values::LogReturns,
        (true, true) => Values::PercentLogReturns,
    }
}

/// The start of up to 200 series.
struct Sample<'a> {
    series: Vec<&'a [Point]>,
    /// Without zeros, and without the codes for a missing value.
    values: Vec<f64>,
    /// The median magnitude of the values.
    size: f64,
}

impl<'a> Sample<'a> {
    fn of(all: &[&'a Series]) -> Self {
        let some = all.iter().step_by(all.len().div_ceil(200).max(1));
        let series: Vec<&[Point]> =
            some.map(|series| &series.points[..series.points.len().min(2000)]).collect();
        let values = series.iter().copied().flatten().map(|point| point.value);
        let values: Vec<f64> = values.filter(|&value| value != 0.0 && value > -55.0).collect();
        let mut magnitudes: Vec<f64> = values.iter().map(|value| value.abs()).collect();
        let size = median(&mut magnitudes).unwrap_or(0.0);
        Self { series, values, size }
    }

    fn share_below(&self, bound: f64) -> f64 {
        let below = self.values.iter().filter(|&&value| value < bound).count();
        below as f64 / self.values.len().max(1) as f64
    }

    /// Prices near 1 move little from row to row; gross returns jump about as far as they are from 1.
    fn are_gross_returns(&self) -> bool {
        let around_one = (0.9..1.1).contains(&self.size)
            && (0.25..0.75).contains(&self.share_below(1.0))
            && self.share_below(0.0) == 0.0;
        self.values.len() >= 30 && around_one && self.restlessness() > RESTLESS
    }

    fn restlessness(&self) -> f64 {
        let mean = self.values.iter().sum::<f64>() / self.values.len() as f64;
        let pairs = self.series.iter().flat_map(|points| points.windows(2));
        let moves: f64 = pairs.map(|pair| (pair[1].value - pair[0].value).powi(2)).sum();
        moves / self.values.iter().map(|value| (value - mean).powi(2)).sum::<f64>()
    }

    /// In most series. One stock with the wrong sign throughout is a fault in prices.
    fn signs_are_mixed(&self) -> bool {
        let (mut filled, mut mixed) = (0, 0);
        for points in &self.series {
            let has_losses = points.iter().any(|point| point.value < 0.0);
            let has_gains = points.iter().any(|point| point.value > 0.0);
            filled += usize::from(!points.is_empty());
            mixed += usize::from(has_losses && has_gains);
        }
        2 * mixed > filled
    }

    /// The usual number of days between rows.
    fn step(&self) -> f64 {
        let longest = self.series.iter().copied().max_by_key(|points| points.len());
        let stamps: Vec<Stamp> =
            longest.unwrap_or_default().iter().map(|point| point.stamp).collect();
        typical_step(&stamps)
    }
}

/// Log returns look like simple ones, so only a title, a heading or the file's name can tell.
fn mentions_logs(frame: &Frame) -> bool {
    let cells = frame.headers.iter().flat_map(|&row| frame.sheet.filled(row).take(20));
    says_log(&frame.sheet.title) || cells.map(|(_, cell)| cell).any(says_log)
}

fn says_log(text: &str) -> bool {
    let text = squashed(text);
    LOG_PHRASES.iter().any(|phrase| text.contains(phrase))
}
