//! Parts one stock's real closes from its dividends, whichever two of those and the adjusted closes
//! are given.

use crate::input::series::{Point, Series};
use crate::linalg::median;

/// A step in the ratio of two series is no dividend unless it is above this, and above their rounding.
const LEAST_YIELD: f64 = 1e-5;
/// A step by nearly one of these ratios, or by a whole number, is a split.
const SPLITS: [f64; 5] = [1.25, 4.0 / 3.0, 1.5, 5.0 / 3.0, 2.5];
const SPLIT_TOLERANCE: f64 = 0.02;
/// Where a factor is known to undo splits, any step above this is one: ten shares for each nine.
const LARGEST_BESIDE_SPLITS: f64 = 1.09;
/// A step down of more than this is a reverse split.
const REVERSE_SPLIT: f64 = 0.95;

/// Closes that are adjusted for splits alone, and the dividends that go with them.
pub struct Parted {
    pub closes: Vec<Point>,
    pub dividends: Vec<Point>,
    /// On each date, what an earlier share's figures are divided by.
    splits: Vec<Point>,
}

impl Parted {
    /// From a series that includes its dividends, and the closes beside it.
    pub fn of(series: &Series) -> Self {
        let steps = steps(series);
        let noise = noise_of(series, &steps);
        let mut parted = Self { closes: vec![], dividends: vec![], splits: vec![] };
        for Step { before, close, growth } in steps {
            parted.closes.push(close);
            let Some(before) = before else { continue };
            let ratio = growth * before / close.value;
            if is_split(ratio, series.beside.factors_have_splits) {
                parted.splits.push(Point { value: ratio, ..close });
            } else if ratio - 1.0 > noise(before, close.value) {
                // A return has the dividend added to the close. An adjusted close takes it off the one before.
                let value = if series.returns {
                    close.value * (ratio - 1.0)
                } else {
                    before * (1.0 - 1.0 / ratio)
                };
                parted.dividends.push(Point { value, ..close });
            }
        }
        parted.closes = parted.after_splits(&parted.closes);
        parted.dividends = parted.after_splits(&parted.dividends);
        parted
    }

    /// Figures for the shares of their own day, as figures for today's shares.
    pub fn after_splits(&self, points: &[Point]) -> Vec<Point> {
        let mut points = points.to_vec();
        for split in &self.splits {
            for point in points.iter_mut().filter(|point| point.stamp < split.stamp) {
                point.value /= split.value;
            }
        }
        points
    }
}

/// From one close to the next.
struct Step {
    before: Option<f64>,
    close: Point,
    /// With dividends.
    growth: f64,
}

/// A day with no close of its own, such as that of a delisting, moves as the series does.
fn steps(series: &Series) -> Vec<Step> {
    let closes = &series.beside.closes;
    let close_on = |point: &Point| {
        closes
            .binary_search_by_key(&point.stamp, |close| close.stamp)
            .ok()
            .map(|place| closes[place])
    };
    let mut steps: Vec<Step> = vec![];
    if series.returns {
        let first = closes.partition_point(|close| close.stamp < series.span().0).checked_sub(1);
        steps.extend(first.map(|place| Step { before: None, close: closes[place], growth: 1.0 }));
    }
    for (place, point) in series.points.iter().enumerate() {
        let growth = match series.returns {
            true => 1.0 + point.value,
            false => point.value / series.points[place.saturating_sub(1)].value,
        };
        let before = steps.last().map(|step| step.close.value);
        let moved = before.map(|before| Point { value: before * growth, ..*point });
        steps.extend(close_on(point).or(moved).map(|close| Step { before, close, growth }));
    }
    steps
}

/// How far rounding alone can take the ratio of a step from one, given its two closes.
fn noise_of(series: &Series, steps: &[Step]) -> impl Fn(f64, f64) -> f64 + use<> {
    let slip = |step: &Step| Some((step.growth * step.before? / step.close.value - 1.0).abs());
    let usual = median(&mut steps.iter().filter_map(slip).collect::<Vec<_>>()).unwrap_or(0.0);
    let (of_closes, of_series) = (last_digit(&series.beside.closes), last_digit(&series.points));
    // An adjusted close is at its least, and so at its roughest, against its close at the start.
    let scale = steps
        .first()
        .filter(|_| !series.returns)
        .map(|first| first.close.value / series.points[0].value);
    move |before, close| {
        let per_unit = (1.0 / before + 1.0 / close) / 2.0;
        let rounding =
            of_closes * per_unit + of_series * scale.map_or(0.5, |scale| scale.max(1.0) * per_unit);
        // Where the two agree exactly, the closes' digits are not rounded ones.
        if usual < 1e-12 {
            LEAST_YIELD.max(rounding.min(1e-3))
        } else {
            LEAST_YIELD.max(rounding.min(12.0 * usual).max(4.0 * usual))
        }
    }
}

/// The unit of the last decimal place that a series is written to; zero beyond six places.
fn last_digit(points: &[Point]) -> f64 {
    let fits = |unit: &f64| points.iter().all(|point| is_multiple(point.value, *unit, 1e-6));
    [1e-2, 1e-3, 1e-4, 1e-5, 1e-6].into_iter().find(fits).unwrap_or(0.0)
}

fn is_multiple(value: f64, unit: f64, tolerance: f64) -> bool {
    (value / unit - (value / unit).round()).abs() < tolerance
}

fn is_split(ratio: f64, has_splits: bool) -> bool {
    let is_near = |split: f64| (ratio / split - 1.0).abs() < SPLIT_TOLERANCE;
    let is_round = (ratio > 1.5 && is_near(ratio.round())) || SPLITS.into_iter().any(is_near);
    is_round || ratio < REVERSE_SPLIT || (has_splits && ratio > LARGEST_BESIDE_SPLITS)
}

/// Adds the closes that the returns up to the first close tell, as if no dividend fell among them. Gives the
/// close that the first return starts from.
pub fn extend_back(closes: &mut Vec<Point>, returns: &[Point]) -> Option<f64> {
    let first = closes[0];
    let leading = &returns[..returns.partition_point(|point| point.stamp <= first.stamp)];
    leading.last().filter(|point| point.stamp == first.stamp)?;
    let (mut level, mut earlier) = (first.value, vec![]);
    for point in leading.iter().rev() {
        earlier.push(Point { value: level, ..*point });
        level = Some(level / (1.0 + point.value)).filter(|close| (1e-30..1e30).contains(close))?;
    }
    closes.splice(..1, earlier.into_iter().rev());
    Some(level)
}

/// The closes that adjusted ones were made of. `dividends` are in order.
pub fn unadjusted(adjusted: &[Point], dividends: &[Point]) -> Vec<Point> {
    let (mut closes, mut factor) = (adjusted.to_vec(), 1.0);
    let mut left = dividends.partition_point(|dividend| {
        adjusted.last().is_some_and(|last| dividend.stamp <= last.stamp)
    });
    for point in closes.iter_mut().rev() {
        let earlier = dividends[..left].partition_point(|dividend| dividend.stamp <= point.stamp);
        let paid: f64 = dividends[earlier..left].iter().map(|dividend| dividend.value).sum();
        let close = point.value / factor + paid;
        (factor, point.value, left) = (point.value / close, close, earlier);
    }
    closes
}

/// yfinance heads adjusted closes "Close" too. They are whole cents only since the last dividend.
pub fn seem_adjusted(closes: &[Point], dividends: &[Point]) -> bool {
    const ROWS: usize = 10;
    let Some(last) = dividends.last() else { return false };
    let (before, after) = closes.split_at(closes.partition_point(|close| close.stamp < last.stamp));
    // Yahoo's figures have only seven good digits.
    let in_cents = |close: &&Point| is_multiple(close.value, 0.01, 0.002 + 2e-5 * close.value);
    let (before, after) =
        (&before[before.len().saturating_sub(ROWS)..], &after[..after.len().min(ROWS)]);
    let [whole_before, whole_after] =
        [before, after].map(|closes| closes.iter().filter(in_cents).count());
    before.len() == ROWS
        && !after.is_empty()
        && 5 * whole_after >= 4 * after.len()
        && 5 * whole_before <= ROWS
}
