//! The charts of the lesson, one for each of its stages.

mod budgets;
mod matrices;

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Ink, Layer, Mark, Panel};
use crate::linalg::descending;
use crate::market::Groups;
use crate::report::preview::lesson::{Facts, Lesson};
use serde::Deserialize;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Stage {
    Alike,
    Returns,
    Correlations,
    Similarity,
    Eigenvalues,
    Embedding,
    Budgets,
    BudgetPath,
    Weights,
}

/// `by_sector` colours the embedding by sector instead of by cluster.
pub fn chart(stage: Stage, lesson: &Lesson, facts: &Facts, by_sector: bool) -> Chart {
    match stage {
        Stage::Returns => returns(lesson),
        Stage::Alike => alike(lesson),
        Stage::Correlations => matrices::correlations(lesson),
        Stage::Similarity => matrices::similarity(lesson, facts),
        Stage::Eigenvalues => eigenvalues(lesson),
        Stage::Embedding => embedding(lesson, by_sector),
        Stage::Budgets => budgets::bars(facts),
        Stage::BudgetPath => budgets::path(facts),
        Stage::Weights => weights(lesson, facts),
    }
}

fn alike(lesson: &Lesson) -> Chart {
    let [alike, spread] = &lesson.gaps;
    let layers = vec![
        Layer::series("A few that are alike", Ink::Group(1), Mark::Line, alike.iter().copied()),
        Layer::series("As many that differ", Ink::Group(0), Mark::Line, spread.iter().copied()),
    ];
    let panel = Panel::new(Axis::new("Gap to the index", Unit::Percent).with_zero(), layers);
    Chart {
        title: "Two small portfolios".into(),
        x: Axis::dates(&lesson.dates),
        panels: vec![panel],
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

fn coordinate(lesson: &Lesson, eigenvector: usize, stock: usize) -> f64 {
    lesson.clusters.eigenvectors.get(eigenvector).map_or(0.0, |vector| vector[stock])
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
