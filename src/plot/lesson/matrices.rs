//! Matrices of the stocks, sorted by cluster. Large ones are averaged in blocks.

use crate::linalg::{Matrix, mean, sorted_by};
use crate::plot::Chart;
use crate::plot::axis::{Axis, Unit};
use crate::plot::chart::{Heat, Ink, Layer, Mark, Panel};
use crate::report::preview::lesson::{Facts, Lesson};

/// The most cells along an edge. A chart that follows a slider has fewer.
const CELLS: usize = 150;
const QUICK_CELLS: usize = 60;

pub fn correlations(lesson: &Lesson) -> Chart {
    let size = lesson.order.len().div_ceil(CELLS);
    heat_map("Correlations, sorted by cluster", "ρ", &lesson.correlations, lesson, size)
}

/// Each holding is a dot on the diagonal, above a bar of its weight.
pub fn similarity(lesson: &Lesson, facts: &Facts) -> Chart {
    let size = lesson.order.len().div_ceil(QUICK_CELLS);
    let title = "The similarity matrix, and the portfolio on it";
    let mut chart = heat_map(title, "Similarity, cubed", &lesson.diversity.affinity, lesson, size);
    let Some([portfolio, _]) = &facts.diverse else { return chart };
    let (groups, blocks) = (&lesson.clusters.groups, lesson.order.chunks(size));
    let mut bars = vec![vec![]; groups.sizes.len()];
    for (place, block) in blocks.enumerate() {
        let weight: f64 = block.iter().map(|&stock| portfolio.weights[stock]).sum();
        if weight > 0.0 {
            bars[groups.labels[block[0]]].push([place as f64, weight]);
        }
    }
    if let Some(heat) = &mut chart.panels[0].heat {
        let on_diagonal = |&[place, _]: &[f64; 2]| {
            (heat.columns - 1 - place as usize) * heat.columns + place as usize
        };
        heat.dotted = bars.iter().flatten().map(on_diagonal).collect();
    }
    let layer = |(k, points): (usize, Vec<[f64; 2]>)| {
        Layer::new(&groups.names[k], Ink::Group(k), Mark::Bars, points)
    };
    let layers = bars.into_iter().enumerate().map(layer).collect();
    chart.panels.push(Panel::new(Axis::new("Weight", Unit::Percent), layers).with_share(0.3));
    chart
}

/// Each cell stands for `size` stocks by as many.
fn heat_map(title: &str, measure: &str, matrix: &Matrix, lesson: &Lesson, size: usize) -> Chart {
    let blocks: Vec<&[usize]> = lesson.order.chunks(size).collect();
    let mut values = vec![];
    for rows in blocks.iter().rev() {
        values.extend(blocks.iter().map(|columns| mean_between(matrix, rows, columns)));
    }
    let heat = Heat {
        value: Axis::new(measure, Unit::Number),
        columns: blocks.len(),
        cells: values.iter().copied().map(Some).collect(),
        scale: colour_scale(&values),
        winner: None,
        dotted: vec![],
        borders: borders(&lesson.clusters.groups.sizes, size),
    };

    let short_name = |block: &&[usize]| lesson.names[block[0]].chars().take(12).collect();
    let names: Vec<String> = blocks.iter().map(short_name).collect();
    let y = Axis::new("Stock", Unit::Names(names.iter().rev().cloned().collect()));
    let label = if size > 1 { "Stock (the first of each block)" } else { "Stock" };
    Chart {
        title: title.into(),
        x: Axis::new(label, Unit::Names(names)),
        panels: vec![Panel::of_heat(y, heat)],
    }
}

/// Between two blocks of stocks, without each stock's entry for itself.
fn mean_between(matrix: &Matrix, rows: &[usize], columns: &[usize]) -> f64 {
    let mut values = vec![];
    for &i in rows {
        let others = columns.iter().filter(|&&j| j != i);
        values.extend(others.map(|&j| matrix[(j, i)]));
    }
    if values.is_empty() { 1.0 } else { mean(&values) }
}

/// The first and the last percentile, without the diagonal.
fn colour_scale(values: &[f64]) -> [f64; 2] {
    let mut sorted = sorted_by(values, |&value| value);
    sorted.retain(|&value| value < 1.0);
    [0.01, 0.99].map(|part| match sorted.get((part * sorted.len() as f64) as usize) {
        Some(value) => (value * 100.0).round() / 100.0,
        None => part,
    })
}

/// Where each cluster but the last ends, among cells of `block` stocks.
fn borders(sizes: &[usize], block: usize) -> Vec<f64> {
    let mut borders = vec![];
    let mut end = 0;
    for size in sizes {
        end += size;
        borders.push(end as f64 / block as f64 - 0.5);
    }
    borders.pop();
    borders
}
