//! Tax now against tracking error: the same account's list, at several aversions to tax.

use crate::fault::Result;
use crate::report::write_aligned;
use crate::text::{brief, exact_percent, grouped};
use serde::Serialize;
use std::fmt;

const AVERSIONS: [f64; 6] = [0.0, 0.1, 0.3, 1.0, 3.0, 10.0];
/// One large holding is sold all at once below some aversion, so further points go where the tax jumps most.
const FURTHER_POINTS: usize = 5;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CurvePoint {
    pub aversion: f64,
    pub tax: f64,
    /// What the model expects after the trades, a year.
    pub tracking_error: f64,
    pub trades: usize,
}

/// By aversion, with `own` among them. Of points that are the same list, one is kept.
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
            places.filter(|place| jump(place) > 0.005).max_by(|a, b| jump(a).total_cmp(&jump(b)))
        else {
            break;
        };
        let middle = ((points[place - 1].aversion + points[place].aversion) * 50.0).round() / 100.0;
        points.insert(place, plan(middle)?);
    }
    let is_same = |one: &CurvePoint, other: &CurvePoint| {
        (one.tax, one.tracking_error) == (other.tax, other.tracking_error)
    };
    points.retain(|point| point.aversion == own.aversion || !is_same(point, &own));
    points.dedup_by(|next, last| is_same(next, last));
    Ok(points)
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
