//! Tax now against tracking error: the same account's list, at several aversions to tax.

use crate::finding::Result;
use crate::linalg::sorted_by;
use crate::report::write_aligned;
use crate::text::{brief, exact_percent, grouped};
use serde::Serialize;
use std::fmt;

const AVERSIONS: [f64; 6] = [0.0, 0.1, 0.3, 1.0, 3.0, 10.0];
/// One large holding is sold all at once below some aversion, so further points go where the tax jumps most.
const FURTHER_POINTS: usize = 5;
/// Amounts of tax that differ by less round to the same cent.
const CENT: f64 = 0.005;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CurvePoint {
    pub aversion: f64,
    pub tax: f64,
    /// What the model expects after the trades, a year.
    pub tracking_error: f64,
    pub trades: usize,
}

/// By aversion, with `own` among them. Another point is left out if some other is no worse in
/// either way, as when losses beyond the year's limit save no more tax now.
pub fn trace(
    own: CurvePoint,
    plan: &mut dyn FnMut(f64) -> Result<CurvePoint>,
) -> Result<Vec<CurvePoint>> {
    let mut points = vec![own];
    for aversion in AVERSIONS.into_iter().filter(|&aversion| aversion != own.aversion) {
        points.insert(points.partition_point(|point| point.aversion < aversion), plan(aversion)?);
    }
    for _ in 0..FURTHER_POINTS {
        let jump = |&place: &usize| (points[place].tax - points[place - 1].tax).abs();
        let places = (1..points.len())
            .filter(|&place| points[place].aversion - points[place - 1].aversion > 0.025);
        let Some(place) =
            places.filter(|place| jump(place) > CENT).max_by(|a, b| jump(a).total_cmp(&jump(b)))
        else {
            break;
        };
        let middle = ((points[place - 1].aversion + points[place].aversion) * 50.0).round() / 100.0;
        points.insert(place, plan(middle)?);
    }
    let is_as_good = |one: &CurvePoint, other: &CurvePoint| {
        one.tax <= other.tax + CENT && one.tracking_error <= other.tracking_error
    };
    let mut kept = vec![own];
    for point in sorted_by(&points, |point| point.tracking_error) {
        if !kept.iter().any(|better| is_as_good(better, &point)) {
            kept.push(point);
        }
    }
    Ok(sorted_by(&kept, |point| point.aversion))
}

pub fn write(points: &[CurvePoint], out: &mut fmt::Formatter) -> fmt::Result {
    let mut rows =
        vec![["Aversion", "Tax now", "Tracking error", "Trades"].map(String::from).to_vec()];
    for point in points {
        let error = exact_percent(point.tracking_error);
        rows.push(vec![
            brief(point.aversion, 2),
            grouped(point.tax, 2),
            error,
            point.trades.to_string(),
        ]);
    }
    write_aligned(&rows, out)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_that_tracks_worse_for_no_less_tax_is_not_offered() {
        let point = |aversion: f64| {
            let tax = (500.0 - 1000.0 * aversion).max(-500.0);
            CurvePoint { aversion, tax, tracking_error: 0.02 + 0.01 * aversion, trades: 3 }
        };
        let last = |own: f64| {
            let curve = trace(point(own), &mut |aversion| Ok(point(aversion))).unwrap();
            curve.iter().rev().take(2).map(|point| point.aversion).collect::<Vec<_>>()
        };
        assert_eq!(last(0.3)[0], 1.0);
        assert_eq!(last(10.0), [10.0, 1.0], "the list on display is always a point");
    }
}
