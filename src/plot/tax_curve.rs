//! The chart of tax now against tracking error.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Ink, Layer, Mark, Panel};
use crate::linalg::sorted_by;
use crate::orders::CurvePoint;
use crate::text::brief;

/// `own` is the aversion of the list on display.
pub fn chart(points: &[CurvePoint], own: f64) -> Chart {
    let layer = |name: &str, ink, mark, points: &[CurvePoint]| Layer {
        labels: points
            .iter()
            .map(|point| format!("Aversion {}", brief(point.aversion, 2)))
            .collect(),
        ..Layer::new(name, ink, mark, points.iter().map(|point| [point.tax, point.tracking_error]))
    };
    let points = sorted_by(points, |point| point.tracking_error);
    let chosen: Vec<CurvePoint> =
        points.iter().copied().filter(|point| point.aversion == own).collect();
    let layers = vec![
        layer("Other lists", Ink::Muted, Mark::Beads, &points),
        layer("This list", Ink::Method("compact".into()), Mark::Dots, &chosen),
    ];
    let error = Axis::new("Expected tracking error a year", Unit::Percent).with_zero();
    Chart {
        title: "Tax now against tracking error".into(),
        x: Axis::new("Tax now", Unit::Money),
        panels: vec![Panel::new(error, layers)],
    }
}
