//! The chart of how many stocks the data has over time.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Ink, Layer, Mark, Panel};
use crate::report::Coverage;

pub fn chart(samples: &[Coverage]) -> Chart {
    let dates: Vec<String> = samples.iter().map(|sample| sample.date.clone()).collect();
    let quoted = samples.iter().map(|sample| sample.quoted as f64);
    let mut layers = vec![Layer::series("With a price", Ink::Group(0), Mark::Line, quoted)];
    if samples.iter().any(|sample| sample.members != sample.quoted) {
        let members = samples.iter().map(|sample| sample.members as f64);
        layers.push(Layer::series("Members with a price", Ink::Group(1), Mark::Line, members));
    }
    Chart {
        title: "Coverage over time".into(),
        x: Axis::dates(&dates),
        panels: vec![Panel::new(Axis::new("Stocks", Unit::Count).with_zero(), layers)],
    }
}
