//! The small chart of the place that a finding is about.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Ink, Layer, Mark, Panel};
use crate::finding::{Excerpt, Line};

pub fn chart(excerpt: &Excerpt) -> Chart {
    let is_alone = excerpt.lines.len() == 1;
    let layer = |(line, ink): (&Line, Ink)| {
        let prices = line.prices.iter().map(|price| price.unwrap_or(f64::NAN));
        if is_alone {
            Layer::series("", ink, Mark::Beads, prices)
        } else {
            Layer::series(&line.name, ink, Mark::Line, prices)
        }
    };
    let layers = excerpt.lines.iter().zip([Ink::Index, Ink::Group(1)]).map(layer).collect();
    let name = excerpt.lines.first().map_or("", |line| &line.name);
    Chart {
        title: format!("Prices of {name} at the place in question"),
        x: Axis::dates(&excerpt.dates),
        panels: vec![Panel::new(Axis::new(if is_alone { name } else { "" }, Unit::Number), layers)],
    }
}
