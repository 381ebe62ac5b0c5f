//! The charts of the lesson, one for each stage of the Cluster method.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Heat, Ink, Layer, Mark, Panel};
use crate::linalg::{ascending, descending, mean, sorted_by};
use crate::market::Groups;
use crate::report::preview::lesson::{Facts, Lesson};
use serde::Deserialize;

/// Larger correlation matrices are averaged in blocks down to this size.
const CELLS: usize = 150;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Stage {
    Returns,
    Correlations,
    Eigenvalues,
    Embedding,
    Budgets,
    Weights,
}

/// `by_sector` colours the embedding by sector instead of by cluster.
pub fn chart(stage: Stage, lesson: &Lesson, facts: &Facts, by_sector: bool) -> Chart {
    match stage {
        Stage::Returns => returns(lesson),
        Stage::Correlations => correlations(lesson),
        Stage::Eigenvalues => eigenvalues(lesson),
        Stage::Embedding => embedding(lesson, by_sector),
        Stage::Budgets => budgets(facts),
        Stage::Weights => weights(lesson, facts),
    }
}

/// The index comes first.
fn returns(lesson: &Lesson) -> Chart {
    let mut panels = vec![];
    for (k, (name, returns)) in lesson.returns.iter().enumerate() {
        let ink = if k == 0 { Ink::Index } else { Ink::Group(k - 1) };
        let layer = Layer::series(name, ink, Mark::Bars, returns.iter().copied());
        panels.push(Panel::new(Axis::new("Log return", Unit::Percent), vec![layer]));
    }
    Chart { title: "Returns in the window".into(), x: Axis::dates(&lesson.dates), panels }
}

fn correlations(lesson: &Lesson) -> Chart {
    let order = in_order_of_cluster(lesson);
    let size = order.len().div_ceil(CELLS);
    let blocks: Vec<&[usize]> = order.chunks(size).collect();
    let mut values = vec![];
    for rows in blocks.iter().rev() {
        values.extend(blocks.iter().map(|columns| mean_correlation(lesson, rows, columns)));
    }
    let heat = Heat {
        value: Axis::new("ρ", Unit::Number),
        columns: blocks.len(),
        cells: values.iter().copied().map(Some).collect(),
        scale: colour_scale(&values),
        winner: None,
        borders: borders(&lesson.clusters.groups.sizes, size),
    };

    let short_name = |block: &&[usize]| lesson.names[block[0]].chars().take(12).collect();
    let names: Vec<String> = blocks.iter().map(short_name).collect();
    let y = Axis::new("Stock", Unit::Names(names.iter().rev().cloned().collect()));
    let label = if size > 1 { "Stock (the first of each block)" } else { "Stock" };
    Chart {
        title: "Correlations, sorted by cluster".into(),
        x: Axis::new(label, Unit::Names(names)),
        panels: vec![Panel::of_heat(y, heat)],
    }
}

/// Within a cluster, by the second eigenvector.
fn in_order_of_cluster(lesson: &Lesson) -> Vec<usize> {
    let labels = &lesson.clusters.groups.labels;
    let key = |stock: usize| 4.0 * labels[stock] as f64 + coordinate(lesson, 1, stock);
    let keys: Vec<f64> = (0..labels.len()).map(key).collect();
    ascending(&keys)
}

fn coordinate(lesson: &Lesson, eigenvector: usize, stock: usize) -> f64 {
    lesson.clusters.eigenvectors.get(eigenvector).map_or(0.0, |vector| vector[stock])
}

/// Between two blocks of stocks, without each stock's correlation with itself.
fn mean_correlation(lesson: &Lesson, rows: &[usize], columns: &[usize]) -> f64 {
    let mut values = vec![];
    for &i in rows {
        let others = columns.iter().filter(|&&j| j != i);
        values.extend(others.map(|&j| lesson.correlations[(i, j)]));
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

fn eigenvalues(lesson: &Lesson) -> Chart {
    let count = lesson.clusters.groups.sizes.len();
    let all = &lesson.clusters.eigenvalues;
    let shown = &all[..all.len().min((count + 4).max(16))];
    let ranks = (1..=shown.len()).map(|rank| rank.to_string()).collect();
    let whole = spectrum("Eigenvalue", shown, 0, count);
    let close_up = spectrum("Close-up without the first", shown, 1, count);
    Chart {
        title: "Eigenvalues and the gap".into(),
        x: Axis::new("Rank k", Unit::Names(ranks)),
        panels: vec![whole, close_up.with_share(1.5)],
    }
}

/// The values from place `first` on. Those before place `kept` are kept.
fn spectrum(label: &str, values: &[f64], first: usize, kept: usize) -> Panel {
    let bars = (first..values.len()).map(|k| [k as f64, values[k]]);
    let kept = kept.saturating_sub(first);
    let layers = vec![
        Layer::new("Kept", Ink::Method("cluster".into()), Mark::Bars, bars.clone().take(kept)),
        Layer::new("Left out", Ink::Muted, Mark::Bars, bars.skip(kept)),
    ];
    Panel::new(Axis::new(label, Unit::Number), layers)
}

/// A layer for each group, from a point for each of some stocks.
fn by_group(
    lesson: &Lesson,
    groups: &Groups,
    mark: Mark,
    points: &[(usize, [f64; 2])],
) -> Vec<Layer> {
    let mut layers = vec![];
    for (group, name) in groups.names.iter().enumerate() {
        let own = points.iter().filter(|&&(stock, _)| groups.labels[stock] == group);
        let mut layer =
            Layer::new(name, Ink::Group(group), mark, own.clone().map(|&(_, point)| point));
        layer.labels = own.map(|&(stock, _)| lesson.names[stock].clone()).collect();
        layers.push(layer);
    }
    layers
}

/// The first eigenvector is nearly constant, so the picture is of the second and third.
fn embedding(lesson: &Lesson, by_sector: bool) -> Chart {
    let groups = match &lesson.sectors {
        Some(sectors) if by_sector => sectors,
        _ => &lesson.clusters.groups,
    };
    let placed = |stock| (stock, [coordinate(lesson, 1, stock), coordinate(lesson, 2, stock)]);
    let points: Vec<_> = (0..lesson.names.len()).map(placed).collect();
    let layers = by_group(lesson, groups, Mark::Dots, &points);
    Chart {
        title: "The spectral embedding".into(),
        x: Axis::new("Second eigenvector", Unit::Number),
        panels: vec![Panel::new(Axis::new("Third eigenvector", Unit::Number), layers)],
    }
}

fn budgets(facts: &Facts) -> Chart {
    let (mut names, mut bars) = (vec![], vec![]);
    for (k, (size, &budget)) in facts.sizes.iter().zip(&facts.budgets).enumerate() {
        names.push(format!("{} ({size})", k + 1));
        bars.push(Layer::new("", Ink::Group(k), Mark::Bars, [[k as f64, budget]]));
    }
    Chart {
        title: "Group budgets".into(),
        x: Axis::new("Cluster (and its stocks)", Unit::Names(names)),
        panels: vec![Panel::new(Axis::new("Budget", Unit::Percent), bars)],
    }
}

fn weights(lesson: &Lesson, facts: &Facts) -> Chart {
    let mut points = vec![];
    for (rank, stock) in descending(&facts.weights).into_iter().enumerate() {
        if facts.weights[stock] > 0.0 {
            points.push((stock, [rank as f64 + 1.0, facts.weights[stock]]));
        }
    }
    let mut layers = by_group(lesson, &lesson.clusters.groups, Mark::Bars, &points);
    layers.retain(|layer| !layer.points.is_empty());
    Chart {
        title: "Holdings, from the largest down".into(),
        x: Axis::new("Holding", Unit::Count),
        panels: vec![Panel::new(Axis::new("Weight", Unit::Percent), layers)],
    }
}
